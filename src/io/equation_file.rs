//! An equation in a file: as plain text, or as a document with the values of its letters.

use super::json::{Json, Object, json_number};
use crate::error::{Error, Result};
use crate::geometry::Number;
use crate::model::{Document, Equation, equation_of_card};
use crate::words::excerpt;

const FORMAT: usize = 2;
const KEYS: [&str; 4] = ["format", "equation", "parameters", "unit"];
/// A table has at least four lines, and an equation that is pasted from LaTeX may have three.
const MOST_LINES: usize = 3;

pub fn looks_like_equation(text: &str) -> bool {
    let is_short = text.lines().filter(|line| !line.trim().is_empty()).nth(MOST_LINES).is_none();
    // JSON has quotation marks, whereas an equation may begin with a bracket or a brace.
    is_short && text.contains(['=', '^', '²', '＝']) && !text.contains('"') || equation_of_card(text).is_some()
}

/// The text of a small file that is nothing but an equation.
#[cfg(feature = "viewer")]
pub fn plain_text(bytes: &[u8]) -> Option<&str> {
    let text = str::from_utf8(bytes).ok().filter(|text| text.len() <= 4 * crate::geometry::MAX_LENGTH)?;
    let text = text.trim_start_matches('\u{feff}').trim();
    // A CAD file may have all its entities on one line.
    (looks_like_equation(text) && !text.contains('#')).then_some(text)
}

/// Whether a document has an equation in place of a net.
pub fn is_meant(object: &Object) -> bool {
    object.has("equation") && !object.has("points") && !object.has("homogeneous")
}

pub fn read(object: &Object, warnings: &mut Vec<String>) -> Result<Document> {
    warnings.extend(object.unknown_keys(&KEYS));
    let text = object.required("equation", |text| {
        serde_json::from_str(text.text()).map_err(|_| Error::new("expected text in quotation marks"))
    })?;
    let parameters = object.optional("parameters", read_parameters)?.unwrap_or_default();
    Document::of_equation(Equation { text, parameters }).map_err(|error| error.at("equation"))
}

pub fn read_parameters(parameters: Json) -> Result<Vec<(char, Number)>> {
    let parameters = parameters.object()?;
    let parameter = |name: &str| match Equation::letter_named(name) {
        Some(letter) => Ok((letter, parameters.required(name, Json::number)?)),
        None => Err(Error::new(format_args!("{} is not one letter other than x, y, z and π", excerpt(name)))),
    };
    parameters.keys().map(parameter).collect()
}

/// `unit` is that key with its comma, or nothing.
pub fn write(equation: &Equation, unit: &str) -> String {
    let values = equation.parameters.iter().map(|(letter, value)| format!("\"{letter}\": {}", json_number(value)));
    let (text, values) = (serde_json::Value::from(&*equation.text), values.collect::<Vec<_>>().join(", "));
    format!("{{\n  \"format\": {FORMAT},\n  \"equation\": {text},\n  \"parameters\": {{{values}}}{unit}\n}}\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    const SAMPLE: &str = include_str!("../../tests/released/document-2.json");

    #[test]
    fn a_document_of_format_2_opens_whole_and_is_written_back_as_typed() {
        let document = Document::parse(SAMPLE).unwrap();
        assert_eq!(document.analyze().kind, crate::Kind::HyperboloidTwoSheets);
        assert_eq!(document.to_json(), SAMPLE.replace("\r\n", "\n"));
        assert_eq!((document.to_numbers(), document.point_at(0.0, 0.0)), (Vec::new(), None));
    }

    #[test]
    fn an_equation_keeps_its_unit() {
        let sample = include_str!("../../tests/released/document-2-equation-unit.json");
        let document = Document::parse(sample).unwrap();
        assert_eq!(document.unit, Some(crate::unit::Unit::Inch));
        assert_eq!(document.to_json(), sample.replace("\r\n", "\n"));
    }
}
