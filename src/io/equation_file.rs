//! An equation in a file: as plain text, or as a document with the values of its letters.

use super::json::{Json, Object};
use crate::error::{Error, Result};
use crate::model::{Equation, equation_of_card};
use crate::words::excerpt;

const FORMAT: usize = 2;
const KEYS: [&str; 3] = ["format", "equation", "parameters"];
/// A table has at least four lines, and an equation that is pasted from LaTeX may have three.
const MOST_LINES: usize = 3;

pub fn looks_like_equation(text: &str) -> bool {
    let is_short = text.lines().filter(|line| !line.trim().is_empty()).nth(MOST_LINES).is_none();
    // JSON has quotation marks, whereas an equation may begin with a bracket or a brace.
    is_short && text.contains(['=', '^', '²', '＝']) && !text.contains('"') || equation_of_card(text).is_some()
}

pub fn read(object: &Object, warnings: &mut Vec<String>) -> Result<Equation> {
    object.optional("format", |format| match format.whole()? {
        0 => Err(Error::new("formats are numbered from 1")),
        1..=FORMAT => Ok(()),
        newer => Err(Error::new(format_args!(
            "format {newer} is newer than this version of Quadrica, which reads equations up to format {FORMAT}"
        ))),
    })?;
    warnings.extend(object.unknown_keys(&KEYS));
    let text = object.required("equation", |text| {
        serde_json::from_str(text.text()).map_err(|_| Error::new("expected text in quotation marks"))
    })?;
    let parameters = object.optional("parameters", |parameters| {
        let parameters = parameters.object()?;
        let parameter = |name: &str| match name.chars().collect::<Vec<_>>()[..] {
            [letter] if letter.is_alphabetic() && !"xyzXYZπ".contains(letter) => {
                Ok((letter, parameters.required(name, Json::number)?))
            }
            _ => Err(Error::new(format_args!("{} is not one letter other than x, y, z and π", excerpt(name)))),
        };
        parameters.keys().map(parameter).collect()
    })?;
    Ok(Equation { text, parameters: parameters.unwrap_or_default() })
}
