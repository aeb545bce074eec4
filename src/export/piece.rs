//! The files that are made of a piece.

use super::{mesh, piece_step};
use crate::error::{Error, Result};
use crate::geometry::{Mesh, Vec3};
use crate::piece::{Blueprint, Figure, Job, Knife, Section};
use crate::unit::Unit;
use crate::words::piece::{brief, quantity};
use std::fmt::Write;

/// Farther from the origin than this many of its sizes, single precision would merge a piece's points.
const TOO_FAR_FOR_STL: f64 = 10.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PieceFormat {
    Step,
    Stl,
    /// With the rulings as lines.
    Obj,
    /// The rulings alone, as STEP.
    Rulings,
}

/// A file, and a sentence that says what is in it.
pub struct Written {
    pub name: String,
    pub bytes: Vec<u8>,
    pub remark: String,
}

impl Blueprint {
    pub fn export(&self, format: PieceFormat, unit: Option<Unit>) -> Result<Written> {
        let name = self.trade().map_or("piece", |(job, _)| Job::key(job));
        let in_unit = format!("in {}", unit.unwrap_or(Unit::Millimetre).plural());
        let rulings = self.piece.rulings(self.rulings);
        let (ending, bytes, remark) = match format {
            PieceFormat::Step => {
                let remark = format!("The STEP file holds the exact surface as one shell, {in_unit}.");
                (".step", piece_step::shell(&self.piece, name, unit).into_bytes(), remark)
            }
            PieceFormat::Stl => return self.stl(name, unit),
            PieceFormat::Obj => {
                let remark = format!("OBJ has no unit: its numbers are {}.", numbers_in(unit));
                (".obj", obj(&self.piece.mesh(), &rulings, unit).into_bytes(), remark)
            }
            PieceFormat::Rulings if !self.piece.is_ruled() => {
                return Err(Error::new(
                    "no straight line lies on this quadric; there are some on cones, cylinders, saddles and hyperboloids of one sheet",
                ));
            }
            PieceFormat::Rulings if rulings.is_empty() => return Err(Error::new("ask for one straight line or more")),
            PieceFormat::Rulings => {
                let remark = format!("The STEP file holds {} straight lines, {in_unit}.", rulings.len());
                ("-rulings.step", piece_step::lines(&rulings, unit, self.piece.frame()).into_bytes(), remark)
            }
        };
        Ok(Written { name: format!("{name}{ending}"), bytes, remark })
    }

    fn stl(&self, name: &str, unit: Option<Unit>) -> Result<Written> {
        let (wall, frame, [low, high]) = (self.wall(), self.piece.frame(), self.piece.extent());
        let mut body = self.piece.walled(wall)?;
        let size = format!("{} × {} × {}", brief(high.x - low.x), brief(high.y - low.y), brief(high.z - low.z));
        let mut remark =
            format!("STL has no unit. Its numbers are {}: {size}, with a wall of {}.", numbers_in(unit), brief(wall));
        if let Some(unit) = unit.filter(|&unit| unit != Unit::Millimetre) {
            let _ = write!(
                remark,
                " A slicer takes them for millimetres, so scale by {} for true size.",
                unit.millimetres()
            );
        }
        if frame.origin.norm() > TOO_FAR_FOR_STL * frame.size {
            body.as_flattened_mut().iter_mut().for_each(|corner| *corner -= frame.origin);
            remark += " It was moved to the origin, to keep its precision.";
        }
        let header = format!("Written by Quadrica; unit: {}", unit.map_or("none", Unit::plural));
        Ok(Written { name: format!("{name}.stl"), bytes: mesh::binary_stl(&header, &body), remark })
    }
}

fn numbers_in(unit: Option<Unit>) -> &'static str {
    unit.map_or("those given", Unit::plural)
}

fn obj(mesh: &Mesh, lines: &[[Vec3; 2]], unit: Option<Unit>) -> String {
    let mut text = format!("# Written by Quadrica; unit: {}\no piece\n", unit.map_or("none", Unit::plural));
    for (point, normal) in mesh.points.iter().zip(&mesh.normals) {
        let _ =
            writeln!(text, "v {} {} {}\nvn {:.6} {:.6} {:.6}", point.x, point.y, point.z, normal.x, normal.y, normal.z);
    }
    for [a, b, c] in mesh.triangles.iter().map(|triangle| triangle.map(|k| k + 1)) {
        let _ = writeln!(text, "f {a}//{a} {b}//{b} {c}//{c}");
    }
    text += if lines.is_empty() { "" } else { "o rulings\n" };
    for (n, [from, to]) in lines.iter().enumerate() {
        let first = mesh.points.len() + 2 * n + 1;
        let _ =
            writeln!(text, "v {} {} {}\nv {} {} {}\nl {first} {}", from.x, from.y, from.z, to.x, to.y, to.z, first + 1);
    }
    text
}

impl Section {
    /// At true size, as seen from the side of the knife's normal. One unit of the drawing is a
    /// millimetre, and the page is as large as the curve.
    pub fn to_svg(&self, knife: &Knife, unit: Option<Unit>) -> Result<Written> {
        let (name, dimensions) = self.figure.in_words(unit);
        if self.curves.is_empty() {
            let what = if self.figure == Figure::Point { "only touches" } else { "misses" };
            return Err(Error::new(format_args!("the plane {what} the piece; move it so that it cuts through")));
        }
        let (axes, scale) = (knife.axes(), unit.map_or(1.0, Unit::millimetres));
        let on_page = |point: &Vec3| Vec3::new(axes.column(0).dot(point), -axes.column(1).dot(point), 0.0) * scale;
        let points: Vec<Vec3> = self.curves.iter().flatten().map(on_page).collect();
        let (low, high) =
            points.iter().fold((points[0], points[0]), |(low, high), point| (low.inf(point), high.sup(point)));
        let pen = (high - low).max() / 1000.0;
        // A millionth of the size, so that small sections keep their digits too.
        let places = (3.0 - pen.log10().floor()).clamp(0.0, 30.0) as usize;
        let [width, height] = [0, 1].map(|k| format!("{:.places$}", (high[k] - low[k]).max(pen)));

        let mut path = String::new();
        for curve in &self.curves {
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
        Ok(Written { name: "section.svg".into(), bytes: svg.into_bytes(), remark })
    }
}
