//! The document's file format.

use super::json::{Json, Object, json_number};
use super::{copies_json, equation_file, measured_json, piece_json};
use crate::error::{Error, Result};
use crate::geometry::{Layout, Number, WEIGHT};
use crate::model::{Coordinates, Document};
use crate::unit::Unit;

/// The second has equations, nets of any degree, homogeneous nets, and designs of several pieces.
const FORMAT: usize = 2;
const KEYS: [&str; 8] = ["format", "points", "weights", "homogeneous", "tolerance", "unit", "piece", "copies"];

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
        let unit = self.unit.map(|unit| format!(",\n  \"unit\": \"{}\"", unit.symbol())).unwrap_or_default();
        if let Some(analyzed) = self.equation() {
            return equation_file::write(&analyzed.equation, &unit);
        }
        if let Some(measured) = self.measured() {
            return format!(
                "{{\n  \"format\": {FORMAT}{unit},{}\n}}\n",
                measured_json::write(measured, usize::MAX, "\n  ")
            );
        }
        let rows = |cell: &dyn Fn(&[Number; 4]) -> String, separator: &str| {
            let mut cells = self.entries().iter().map(cell);
            let row = |length| format!("[{}]", cells.by_ref().take(length).collect::<Vec<_>>().join(", "));
            self.layout().row_lengths().map(row).collect::<Vec<_>>().join(separator)
        };
        let lists = |count: usize| {
            let list = |entry: &[Number; 4]| entry[..count].iter().map(json_number).collect::<Vec<_>>().join(", ");
            format!("[\n    {}\n  ]", rows(&|entry| format!("[{}]", list(entry)), ",\n    "))
        };
        let net = match self.coordinates() {
            Coordinates::Homogeneous => format!("\"homogeneous\": {}", lists(4)),
            Coordinates::Cartesian => {
                format!(
                    "\"points\": {},\n  \"weights\": [{}]",
                    lists(3),
                    rows(&|entry| json_number(&entry[WEIGHT]), ", ")
                )
            }
        };
        let tolerance =
            self.tolerance().map(|tolerance| format!(",\n  \"tolerance\": {tolerance:e}")).unwrap_or_default();
        let piece =
            self.blueprint.as_ref().map(|blueprint| format!(",\n  \"piece\": {}", piece_json::write(blueprint)));
        let copies =
            (!self.copies.is_empty()).then(|| format!(",\n  \"copies\": {}", copies_json::write(&self.copies)));
        let (piece, copies) = (piece.unwrap_or_default(), copies.unwrap_or_default());
        let format = if self.fits_format_1() { 1 } else { FORMAT };
        format!("{{\n  \"format\": {format},\n  {net}{tolerance}{unit}{piece}{copies}\n}}\n")
    }
}

pub fn read(object: &Object, warnings: &mut Vec<String>) -> Result<Document> {
    // First, since a newer format may differ in everything else.
    object.optional("format", |format| match format.whole()? {
        0 => Err(Error::new("formats are numbered from 1")),
        1..=FORMAT => Ok(()),
        newer => Err(Error::new(format_args!(
            "format {newer} is newer than this version of Quadrica, which reads up to format {FORMAT}"
        ))),
    })?;
    let unit = |name: Json| Unit::parse(&serde_json::from_str::<String>(name.text()).unwrap_or_default());
    if equation_file::is_meant(object) {
        return Ok(equation_file::read(object, warnings)?.in_unit(object.optional("unit", unit)?));
    }
    if object.has("measured") {
        warnings.extend(object.unknown_keys(&measured_json::KEYS));
        return Ok(Document::of_measured(measured_json::read(object)?).in_unit(object.optional("unit", unit)?));
    }
    warnings.extend(object.unknown_keys(&KEYS));
    let mut document = read_net(object)?;
    object.optional("tolerance", |tolerance| document.set_tolerance(Some(tolerance.real()?)))?;
    document.unit = object.optional("unit", unit)?;
    document.blueprint = object.optional("piece", |piece| piece_json::read(piece, warnings))?.map(Box::new);
    document.copies = object.optional("copies", |copies| copies_json::read(copies, warnings))?.unwrap_or_default();
    if !document.is_quadratic() && document.blueprint.take().is_some() {
        warnings.push("The piece was ignored: it needs a net of degree two without control vectors.".into());
    }
    if document.blueprint.is_some() && document.carry_piece(&document.analyze()) {
        warnings.push("The net does not lie on the piece's quadric, so the piece follows the net.".into());
    }
    Ok(document)
}

fn read_net(object: &Object) -> Result<Document> {
    if object.has("homogeneous") && (object.has("points") || object.has("weights")) {
        return Err(Error::new("homogeneous: it takes the place of points and weights, so remove those or it"));
    }
    let (key, coordinates, count) = if object.has("homogeneous") {
        ("homogeneous", Coordinates::Homogeneous, 4)
    } else {
        ("points", Coordinates::Cartesian, 3)
    };
    let (layout, points) = object.required(key, rows)?;
    let weights = object.optional("weights", |weights| match rows(weights)? {
        (found, weights) if found == layout => Ok(weights),
        _ => Err(Error::new("the rows must be as long as those of the points")),
    })?;
    let numbers = |(point, name): (&Json<'_>, String)| {
        let numbers = point.list().and_then(|list| match list.len() {
            found if found == count => Ok(list.into_iter().map(Json::number).collect::<Vec<_>>()),
            found => Err(Error::new(format_args!("a point has {count} coordinates, not {found}"))),
        });
        numbers.map_err(|error| error.at(name))
    };
    let points: Vec<_> = points.iter().zip(layout.names()).map(numbers).collect::<Result<_>>()?;
    Document::in_coordinates(layout, coordinates, |k, part| match &weights {
        _ if part < count => points[k][part].clone(),
        Some(weights) => weights[k].number(),
        None => Number::parse("1"),
    })
}

fn rows(value: Json) -> Result<(Layout, Vec<Json>)> {
    /// A longer list of lengths says no more.
    const NAMED: usize = 12;
    let rows = value.numbered("row", Json::list)?;
    let lengths: Vec<usize> = rows.iter().map(Vec::len).collect();
    match Layout::of_rows(&lengths) {
        Some(layout) => Ok((layout.within_limit()?, rows.concat())),
        None => Err(Error::new(format_args!(
            "expected rows of [3, 2, 1], [4, 3, 2, 1] and so on for a triangle, or at least two equal rows such as [3, 3, 3] for a tensor patch, not {:?}",
            &lengths[..lengths.len().min(NAMED)]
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
    fn a_homogeneous_net_of_format_2_opens_whole_and_is_written_back_as_typed() {
        let sample = include_str!("../../tests/released/document-2-homogeneous.json");
        let document = Document::parse(sample).unwrap();
        assert_eq!((document.point_at(1.0, 0.5), document.analyze().is_revolution()), (Some([0.0, 2.0, 5.0]), true));
        assert_eq!(document.to_json(), sample.replace("\r\n", "\n"));
        let too_high = format!("{{\"points\": {:?}}}", [[[0; 3]; 10]; 2]);
        assert!(Document::parse(&too_high).unwrap_err().to_string().contains("degree 9 is past the limit of 8"));
    }

    #[test]
    fn a_design_and_measured_points_of_format_2_open_whole_and_are_written_back() {
        let design = include_str!("../../tests/released/document-2-design.json");
        let points = include_str!("../../tests/released/document-2-points.json");
        for sample in [design, points] {
            assert_eq!(Document::parse(sample).unwrap().to_json(), sample.replace("\r\n", "\n"));
        }
        let inspection = Document::parse(design).unwrap().shell().unwrap().inspect();
        assert_eq!((inspection.parts, inspection.is_closed, inspection.crease), (6, true, Some(0.0)));
        assert!((Document::parse(points).unwrap().analyze().axes().unwrap()[0].semi_axis.unwrap() - 25.0).abs() < 0.05);
        for (from, to, message) in [
            (":3,", ":65,", "copies: the number of copies is a whole number from 2 to 64"),
            ("[0,0,2]", "[0,0,0]", "copies: a direction cannot be (0, 0, 0)"),
            (",\"length\":0.6", "", "piece: another piece goes on from this rim"),
        ] {
            let error = Document::parse(&design.replace(from, to)).unwrap_err().to_string();
            assert!(error.contains(message), "{error}");
        }
    }

    #[test]
    fn faults_are_named_with_their_place() {
        for (from, to, message) in [
            ("\"1/3\"", "0", "weight of c101: a weight cannot be zero"),
            ("\"4/3\"", "\"4/\"", "y of c200: expected a number at the end"),
            ("[-2, 2, 3]", "[-2, 2]", "c101: a point has 3 coordinates, not 2"),
            ("[-2, 2, 3]", "[-2, 2, true]", "z of c101: expected a number, not “true”"),
            ("[-2, 2, 3], ", "", "points: expected rows of [3, 2, 1]"),
            ("\"format\": 1", "\"format\": 3", "format 3 is newer"),
            ("\"weights\"", "\"homogeneous\"", "homogeneous: it takes the place of points"),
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
