//! The faces of a file as CSV (RFC 4180), a row for each. `docs/reports.md` has the columns.

use super::printable;
use crate::classify::Analysis;
use crate::geometry::{Kind, Torus, Vec3};
use crate::words::faces::{name, sizes};

pub const HEADER: &str = "file,name,part,type,description,source,unit,area,centroid_x,centroid_y,centroid_z,\
    dimension,size_1,size_2,size_3,point_x,point_y,point_z,direction_x,direction_y,direction_z,deviation,tolerance\n";

/// One face in its place, or the patch of a file that has no faces.
pub struct FaceRow<'a> {
    pub name: &'a str,
    pub part: Option<&'a str>,
    pub source: &'a str,
    /// With its centroid.
    pub area: Option<(f64, Vec3)>,
    pub analysis: &'a Analysis,
    pub torus: Option<Torus>,
}

impl FaceRow<'_> {
    pub fn line(&self, file: &str, unit: Option<&str>) -> String {
        let Self { analysis, torus, .. } = *self;
        let plain = |text: &str| text.to_owned();
        let mut cells = vec![text_cell(file), plain(self.name), text_cell(self.part.unwrap_or_default())];
        cells.extend([analysis.kind.key(), name(analysis, torus), self.source, unit.unwrap_or_default()].map(plain));
        cells.push(self.area.map(|(area, _)| number_cell(area)).unwrap_or_default());
        cells.extend(three_cells(self.area.map(|(_, centroid)| centroid.into())));

        let (dimension, sizes) = torus.map_or_else(|| sizes(analysis), |torus| ("radii", torus.radii.into()));
        cells.push(dimension.into());
        cells.extend((0..3).map(|k| sizes.get(k).copied().map(number_cell).unwrap_or_default()));
        let axis = analysis.axis();
        let point = analysis.center().or(analysis.vertex()).or(axis.map(|axis| axis.point));
        cells.extend(three_cells(torus.map(|torus| torus.center.into()).or(point)));
        let plane = analysis.surface().filter(|surface| surface.kind == Kind::Plane);
        let normal = plane.map(|plane| plane.principal.normal(&Vec3::zeros()).normalize());
        let direction = torus.map(|torus| torus.direction).or(normal).map(Into::into);
        cells.extend(three_cells(direction.or(axis.map(|axis| axis.direction))));
        cells.extend([analysis.deviation(), analysis.tolerance * analysis.extent.size].map(number_cell));
        cells.join(",") + "\n"
    }
}

fn number_cell(number: f64) -> String {
    if number.is_finite() { format!("{:?}", number + 0.0) } else { String::new() }
}

fn three_cells(numbers: Option<[f64; 3]>) -> [String; 3] {
    numbers.map(|numbers| numbers.map(number_cell)).unwrap_or_default()
}

/// A spreadsheet would take `=A1` for a formula, `007` for 7 and `1-2` for a date. An apostrophe in front stops that.
fn text_cell(text: &str) -> String {
    let text = printable(text);
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@']);
    let is_number =
        text.contains(char::is_numeric) && text.chars().all(|sign| sign.is_numeric() || " .,:/-+eE%".contains(sign));
    let text = if is_formula || is_number { format!("'{text}") } else { text };
    if text.contains([',', ';', '"']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_stays_text() {
        for (name, cell) in [
            ("Bracket 2", "Bracket 2"),
            ("=HYPERLINK(\"x\",1)", "\"'=HYPERLINK(\"\"x\"\",1)\""),
            (" @a", "' @a"),
            ("007", "'007"),
            ("1-2", "'1-2"),
            ("a\n=b;=c", "\"a\\n=b;=c\""),
        ] {
            assert_eq!(text_cell(name), cell);
        }
    }
}
