//! Choosing one of a file's surfaces, or one of its spans.

use crate::classify::{Accuracy, analyze_net};
use crate::error::{Error, Result};
use crate::geometry::Net;
use crate::model::{AnalyzedFile, AnalyzedSurface, Document};
use crate::unit::Unit;
use crate::words::counted;

/// Which is meant, where there is more than one. Numbers count from 0.
#[derive(Clone, Copy, Debug, Default)]
pub struct Choice {
    pub surface: Option<usize>,
    pub span: Option<usize>,
}

impl AnalyzedFile {
    pub fn surface(&self, number: Option<usize>) -> Result<&AnalyzedSurface> {
        let count = self.surfaces.len();
        if self.verdict_without_net().is_some() {
            return Err(Error::new(format_args!(
                "{} surface has no edge; cut a piece of it first",
                if self.measured().is_some() { "a fitted" } else { "an equation's" }
            )));
        } else if count == 0 {
            return Err(Error::new("the file has no B-spline surface; the viewer exports any face as a mesh"));
        }
        let surface = number.or((count == 1).then_some(0)).and_then(|number| self.surfaces.get(number));
        surface.ok_or_else(|| Error::new(format_args!("the file has {}; choose one", counted(count, "surface"))))
    }

    /// The file's own document, or one span of a CAD surface.
    pub fn chosen_document(&self, choice: Choice) -> Result<Document> {
        if let Some(document) = &self.document {
            return Ok(document.clone());
        }
        let surface = self.surface(choice.surface)?;
        match (choice.span, surface.geometry.spans.len()) {
            (None, count @ 2..) => {
                Err(Error::new(format_args!("surface {} has {count} spans; choose one", surface.name)))
            }
            (span, _) => surface.span_document(span.unwrap_or(0)),
        }
    }
}

impl AnalyzedSurface {
    /// A span as a document, with the tolerance that the file's digits call for.
    pub fn span_document(&self, k: usize) -> Result<Document> {
        let spans = &self.geometry.spans;
        let span = spans
            .get(k)
            .ok_or_else(|| Error::new(format_args!("surface {} has {}", self.name, counted(spans.len(), "span"))))?;
        let net = Net::from(span);
        let mut document = match span.to_patch() {
            Some(patch) => Document::from_patch(&patch),
            None => Document::from_net(&net).map_err(|error| error.at(format_args!("surface {}", self.name))),
        }?;
        // Splitting fills up the digits from which the tolerance would be judged.
        let tolerance = analyze_net(&net, self.accuracy).tolerance;
        document.set_tolerance((tolerance != Accuracy::DEFAULT_TOLERANCE).then_some(tolerance))?;
        Ok(document.in_unit(self.millimetres.and_then(Unit::with_length)))
    }
}
