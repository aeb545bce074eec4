//! The document's file format.

use super::json::{Json, Object, json_number};
use super::{equation_file, piece_json};
use crate::error::{Error, Result};
use crate::geometry::{Number, Shape, WEIGHT};
use crate::model::Document;
use crate::unit::Unit;

const FORMAT: usize = 1;
const KEYS: [&str; 6] = ["format", "points", "weights", "tolerance", "unit", "piece"];

impl Document {
    /// Reads the JSON format that `docs/formats.md` describes. Unknown keys are ignored.
    ///
    /// # Errors
    /// If the text is no such document. The message names the place and the cause.
    pub fn parse(text: &str) -> Result<Self> {
        read(&Json::parse(text.trim_start_matches('\u{feff}'))?.object()?, &mut Vec::new())
    }

    /// The document in that format, with every number as it was typed.
    pub fn to_json(&self) -> String {
        if let Some(analyzed) = self.equation() {
            return equation_file::write(&analyzed.equation);
        }
        let rows = |cell: &dyn Fn(&[Number; 4]) -> String, separator: &str| {
            let mut cells = self.entries().iter().map(cell);
            self.shape()
                .row_lengths()
                .map(|length| format!("[{}]", cells.by_ref().take(length).collect::<Vec<_>>().join(", ")))
                .join(separator)
        };
        let points = rows(
            &|entry| format!("[{}]", entry[..WEIGHT].iter().map(json_number).collect::<Vec<_>>().join(", ")),
            ",\n    ",
        );
        let weights = rows(&|entry| json_number(&entry[WEIGHT]), ", ");
        let tolerance =
            self.tolerance().map(|tolerance| format!(",\n  \"tolerance\": {tolerance:e}")).unwrap_or_default();
        let unit = self.unit.map(|unit| format!(",\n  \"unit\": \"{}\"", unit.symbol())).unwrap_or_default();
        let piece =
            self.blueprint.as_ref().map(|blueprint| format!(",\n  \"piece\": {}", piece_json::write(blueprint)));
        let piece = piece.unwrap_or_default();
        format!(
            "{{\n  \"format\": {FORMAT},\n  \"points\": [\n    {points}\n  ],\n  \"weights\": [{weights}]{tolerance}{unit}{piece}\n}}\n"
        )
    }
}

pub fn read(object: &Object, warnings: &mut Vec<String>) -> Result<Document> {
    if equation_file::is_meant(object) {
        return equation_file::read(object, warnings);
    }
    // First, since a newer format may differ in everything else.
    object.optional("format", |format| match format.whole()? {
        FORMAT => Ok(()),
        0 => Err(Error::new("formats are numbered from 1")),
        newer => Err(Error::new(format_args!(
            "format {newer} is newer than this version of Quadrica, which reads format {FORMAT}"
        ))),
    })?;
    warnings.extend(object.unknown_keys(&KEYS));

    let (shape, points) = object.required("points", rows)?;
    let weights = object.optional("weights", |weights| match rows(weights)? {
        (found, weights) if found == shape => Ok(weights),
        _ => Err(Error::new("the rows must be as long as those of the points")),
    })?;
    let coordinates = |(point, name): (&Json<'_>, &&str)| {
        let numbers = point.list().and_then(|list| match list.len() {
            3 => Ok(list.into_iter().map(Json::number).collect::<Vec<_>>()),
            count => Err(Error::new(format_args!("a point has 3 coordinates, not {count}"))),
        });
        numbers.map_err(|error| error.at(name))
    };
    let points: Vec<_> = points.iter().zip(shape.names()).map(coordinates).collect::<Result<_>>()?;
    let mut document = Document::from_fn(shape, |k, part| match &weights {
        _ if part != WEIGHT => points[k][part].clone(),
        Some(weights) => weights[k].number(),
        None => Number::parse("1"),
    })?;
    object.optional("tolerance", |tolerance| document.set_tolerance(Some(tolerance.number()?.value())))?;
    let unit = |name: Json| Unit::parse(&serde_json::from_str::<String>(name.text()).unwrap_or_default());
    document.unit = object.optional("unit", unit)?;
    document.blueprint = object.optional("piece", |piece| piece_json::read(piece, warnings))?.map(Box::new);
    if document.blueprint.is_some() && document.carry_piece(&document.analyze()) {
        warnings.push("The net does not lie on the piece's quadric, so the piece follows the net.".into());
    }
    Ok(document)
}

fn rows(value: Json) -> Result<(Shape, Vec<Json>)> {
    let numbered = value.list()?.into_iter().zip(1..);
    let rows: Vec<_> = numbered
        .map(|(row, n)| row.list().map_err(|error| error.at(format_args!("row {n}"))))
        .collect::<Result<_>>()?;
    let lengths: Vec<usize> = rows.iter().map(Vec::len).take(10).collect();
    match [Shape::Triangle, Shape::Tensor].into_iter().find(|shape| lengths == shape.row_lengths()) {
        Some(shape) => Ok((shape, rows.concat())),
        None => Err(Error::new(format_args!(
            "expected rows of [3, 2, 1] for a triangle or [3, 3, 3] for a tensor patch, not {lengths:?}"
        ))),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SAMPLE: &str = include_str!("../../tests/released/document-1.json");

    #[test]
    fn a_document_of_format_1_opens_whole_and_is_written_back_as_typed() {
        let document = Document::parse(SAMPLE).unwrap();
        assert_eq!(document.entries()[5].each_ref().map(Number::text), ["0", "4/3", "2/3", "sqrt(4)/2"]);
        assert_eq!(document.tolerance(), Some(1e-5));
        assert_eq!(document.to_json(), SAMPLE.replace("\r\n", "\n"));
    }

    #[test]
    fn faults_are_named_with_their_place() {
        for (from, to, message) in [
            ("\"1/3\"", "0", "weight of c101: a weight cannot be zero"),
            ("\"4/3\"", "\"4/\"", "y of c200: expected a number at the end"),
            ("[-2, 2, 3]", "[-2, 2]", "c101: a point has 3 coordinates, not 2"),
            ("[-2, 2, 3]", "[-2, 2, true]", "z of c101: expected a number, not “true”"),
            ("[-2, 2, 3], ", "", "points: expected rows of [3, 2, 1]"),
            ("\"format\": 1", "\"format\": 2", "format 2 is newer"),
            ("\"format\": 1", "\"points\": 1", "\"points\" appears twice"),
            ("\"format\": 1,", "\"format\": 1", "line 3, column 3"),
            ("1e-5", "-1", "tolerance: a tolerance is a fraction"),
        ] {
            let error = Document::parse(&SAMPLE.replace(from, to)).unwrap_err().to_string();
            assert!(error.contains(message), "{error}");
        }
    }

    #[test]
    fn a_misspelt_key_gets_a_warning_and_weights_default_to_one() {
        let (text, mut warnings) = (SAMPLE.replace("weights", "weight"), Vec::new());
        let document = read(&Json::parse(&text).unwrap().object().unwrap(), &mut warnings).unwrap();
        assert_eq!(document.patch().weights(), [1.0; 6]);
        assert_eq!(warnings, ["The unknown key “weight” was ignored."]);
    }
}
