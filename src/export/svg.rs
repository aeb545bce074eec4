//! SVG: a section at true size, to cut a template by. Figures are drawn in `scene`.

use super::Output;
use crate::error::{Error, Result};
use crate::geometry::{Vec3, bounding_box};
use crate::piece::{Figure, Knife, Section};
use crate::unit::Unit;
use crate::words::piece::quantity;
use std::fmt::Write;

/// The width of the line, as a share of the page: thin, and still seen when the page fills a screen.
const PEN: f64 = 1e-3;

/// As seen from the side of the plane's normal. One unit of the drawing is a millimetre, and the
/// page is as large as the curve.
pub fn write(section: &Section, knife: &Knife, unit: Option<Unit>) -> Result<Output> {
    let (name, dimensions) = section.in_words(unit);
    if section.curves.is_empty() {
        let what = if section.figure == Figure::Point { "only touches" } else { "misses" };
        return Err(Error::new(format_args!("the plane {what} the piece; move it so that it cuts through")));
    }
    let (axes, scale) = (knife.axes(), unit.map_or(1.0, Unit::millimetres));
    let on_page = |point: &Vec3| Vec3::new(axes.column(0).dot(point), -axes.column(1).dot(point), 0.0) * scale;
    let points: Vec<Vec3> = section.curves.iter().flatten().map(on_page).collect();
    let [low, high] = bounding_box(&points);
    let pen = (high - low).max() * PEN;
    // A millionth of the size, so that small sections keep their digits too.
    let places = (3.0 - pen.log10().floor()).clamp(0.0, 30.0) as usize;
    let [width, height] = [0, 1].map(|k| format!("{:.places$}", (high[k] - low[k]).max(pen)));

    let mut path = String::new();
    for curve in &section.curves {
        for (k, point) in curve.iter().map(|point| on_page(point) - low).enumerate() {
            let _ = write!(path, "{}{:.places$} {:.places$}", if k == 0 { "\nM" } else { " L" }, point.x, point.y);
        }
    }
    let svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}mm\" height=\"{height}mm\" \
             viewBox=\"0 0 {width} {height}\" overflow=\"visible\">\n<title>{name}: {dimensions}</title>\n\
             <path fill=\"none\" stroke=\"black\" stroke-width=\"{pen:.places$}\" stroke-linecap=\"round\" d=\"{path}\"/>\n</svg>\n"
    );
    let unit = Some(unit.unwrap_or(Unit::Millimetre));
    let [across, up] = [0, 1].map(|k| quantity((high[k] - low[k]) / scale, unit, 1));
    let remark = format!("The SVG is at true size: {across} by {up}.");
    Ok((svg.into_bytes(), Some(remark)))
}
