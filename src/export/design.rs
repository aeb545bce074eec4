//! What the writers need of a design: a piece, with any that follow it, or a patch; and their copies.

use super::model::PrintModel;
use super::step::{self, Heading, SpanGrid};
use super::{ExportOptions, Format, Output, obj, shell};
use crate::classify::Accuracy;
use crate::error::{Error, Result};
use crate::geometry::{LocalFrame, Mesh, Vec3};
use crate::model::Document;
use crate::piece::{Blueprint, Cut, Piece};
use crate::unit::Unit;

/// In sizes of the piece: the gap that readers of STEP may take for no gap.
const UNCERTAINTY: f64 = 1e-8;
/// The files declare that their nets lie this near the quadric, in sizes of the piece or of its
/// distance from the origin. With the usual tolerance, a shallow mirror would be read as a sphere.
const TOLERANCE: f64 = 1e-12;

pub fn write(document: &Document, name: &'static str, format: Format, mut options: ExportOptions) -> Result<Output> {
    let (blueprint, millimetres) = (document.blueprint.as_deref(), document.unit.map(Unit::millimetres));
    let accuracy = Accuracy { chosen: document.tolerance(), ..Accuracy::default() };
    let mut heading = Heading { name, millimetres, uncertainty: 0.0, accuracy };
    if let Some(blueprint) = blueprint {
        let LocalFrame { origin, size } = blueprint.piece.frame();
        heading.uncertainty = UNCERTAINTY * size;
        heading.accuracy.chosen = Some((TOLERANCE * (1.0 + origin.norm() / size)).min(Accuracy::DEFAULT_TOLERANCE));
        options.thickness.get_or_insert_with(|| blueprint.wall());
    }
    let rulings = document.rulings();
    let lines = rulings.iter().map(|ends| ends.to_vec()).collect();
    match blueprint {
        _ if format == Format::Rulings => write_rulings(blueprint, &rulings, heading),
        Some(blueprint) if !document.is_assembly() && !options.need_a_shell(format) => {
            write_piece(&blueprint.piece, lines, &heading, format, options)
        }
        _ => shell::write(&document.shell()?, lines, &heading, format, options),
    }
}

fn write_rulings(blueprint: Option<&Blueprint>, rulings: &[[Vec3; 2]], heading: Heading) -> Result<Output> {
    if !blueprint.is_some_and(|blueprint| blueprint.piece.is_ruled()) {
        return Err(Error::new(
            "no straight line lies on this quadric; there are some on cones, cylinders, saddles and hyperboloids of one sheet",
        ));
    } else if rulings.is_empty() {
        return Err(Error::new("ask for one straight line or more"));
    }
    Ok(step::lines(rulings, &Heading { name: "rulings", ..heading }))
}

/// A lone piece has no creases, so its quadric's own normals give the wall.
fn write_piece(
    piece: &Piece,
    lines: Vec<Vec<Vec3>>,
    heading: &Heading,
    format: Format,
    options: ExportOptions,
) -> Result<Output> {
    let millimetres = heading.millimetres;
    match format {
        // The sums that lift a plan round differently in each sector.
        Format::Step if matches!(piece.cut(), Cut::Plan(_)) => {
            Ok(step::shells(&[shell::sewn(&piece.spans().spans, heading.uncertainty)], heading))
        }
        // Neighbouring nets agree to the last bit along their common side.
        Format::Step => Ok(step::shells(&[piece.nets().iter().map(SpanGrid::of_net).collect()], heading)),
        Format::Obj => Ok(obj::write(&Mesh { lines, ..piece.mesh() }, "piece", millimetres)),
        Format::Stl | Format::ThreeMf => {
            let wall = options.wall(piece.walls())?;
            let body = piece.mesh_for_wall(wall).thickened(wall);
            PrintModel { body, wall, extent: piece.extent(), millimetres }.write(format, options)
        }
        _ => Err(format.cannot_hold("a piece")),
    }
}
