//! What the writers need of a piece.

use super::step::{self, Heading, Sheet};
use super::{ExportOptions, Format, Output, obj, stl};
use crate::classify::Accuracy;
use crate::error::{Error, Result};
use crate::geometry::Mesh;
use crate::piece::Blueprint;

/// In sizes of the piece: the gap that readers of STEP may take for no gap.
const UNCERTAINTY: f64 = 1e-8;
/// The files declare that their nets lie this near the quadric, in sizes of the piece or of its
/// distance from the origin. With the usual tolerance, a shallow mirror would be read as a sphere.
const TOLERANCE: f64 = 1e-12;

pub fn write(
    blueprint: &Blueprint,
    name: &'static str,
    millimetres: Option<f64>,
    format: Format,
    options: ExportOptions,
) -> Result<Output> {
    let piece = &blueprint.piece;
    let (frame, rulings) = (piece.frame(), piece.rulings(blueprint.rulings));
    let tolerance = (TOLERANCE * (1.0 + frame.origin.norm() / frame.size)).min(Accuracy::DEFAULT_TOLERANCE);
    let accuracy = Accuracy { chosen: Some(tolerance), ..Accuracy::default() };
    let heading = Heading { name, millimetres, uncertainty: UNCERTAINTY * frame.size, accuracy };
    match format {
        // Neighbouring nets agree to the last bit along their common side.
        Format::Step => Ok(step::shells(&[piece.nets().iter().map(Sheet::of_net).collect()], &heading)),
        Format::Rulings if !piece.is_ruled() => Err(Error::new(
            "no straight line lies on this quadric; there are some on cones, cylinders, saddles and hyperboloids of one sheet",
        )),
        Format::Rulings if rulings.is_empty() => Err(Error::new("ask for one straight line or more")),
        Format::Rulings => Ok(step::lines(&rulings, &Heading { name: "rulings", ..heading })),
        Format::Obj => {
            let mesh = Mesh { lines: rulings.into_iter().map(Vec::from).collect(), ..piece.mesh() };
            Ok(obj::write(&mesh, "piece", millimetres))
        }
        Format::Stl => {
            let wall = piece.walls().check(options.thickness.unwrap_or_else(|| blueprint.wall()))?;
            stl::write(&piece.mesh_for_wall(wall), wall, piece.extent(), millimetres)
        }
        _ => Err(format.cannot_hold("a piece")),
    }
}
