//! What the page's second program does, from text to text.
//!
//! A `source` is what `Page::working` gives: a document, and the topic at which its working stops.

use crate::error::{Error, Result};
use crate::model::Document;
use crate::teach::{Brief, Sheet, SheetParts};
use serde_json::{Value, json};

fn sheet(source: &str) -> Result<Sheet> {
    let source: Value = serde_json::from_str(source).map_err(Error::new)?;
    let document = Document::parse(source["document"].as_str().unwrap_or_default())?;
    let sheet = Sheet::working(&document);
    let last = sheet.steps.iter().map(|step| step.topic).find(|&topic| source["last"] == topic as u8);
    Ok(sheet.until(last))
}

/// The working for the panel, with each step's topic and the elements that it shows.
pub fn working(source: &str, unfolded: &[usize]) -> Result<String> {
    let sheet = sheet(source)?;
    let steps: Value =
        sheet.steps.iter().map(|step| json!({"topic": step.topic as u8, "show": step.layers.keys()})).collect();
    Ok(json!({"html": sheet.folded_html(unfolded), "steps": steps}).to_string())
}

/// With nothing folded, as LaTeX or for print.
pub fn whole_working(source: &str, as_latex: bool) -> Result<String> {
    let sheets = [sheet(source)?];
    Ok(if as_latex { Sheet::latex(&sheets) } else { Sheet::body_html(&sheets) })
}

/// Either exercises or their solutions, for print.
pub fn exercises(first: &str, count: u32, solutions: bool) -> Result<String> {
    let parts = SheetParts { questions: !solutions, solutions };
    Ok(Sheet::body_html(&Sheet::exercises(Brief::parse(first)?, count, parts)))
}
