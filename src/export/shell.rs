//! What the writers need of a shell: its faces as they are, or the body that a wall makes of them.

use super::model::PrintModel;
use super::step::{self, Heading, SpanGrid};
use super::{ExportOptions, Format, Output, obj};
use crate::error::Result;
use crate::geometry::{Mesh, Span, Vec3, first_near};
use crate::shell::{Shell, Side, Solid};
use crate::words::piece::brief;

/// `lines` go into an OBJ. The heading's uncertainty is raised to the shell's resolution.
pub fn write(
    shell: &Shell,
    lines: Vec<Vec<Vec3>>,
    heading: &Heading,
    format: Format,
    options: ExportOptions,
) -> Result<Output> {
    let heading = &Heading { uncertainty: heading.uncertainty.max(shell.resolution()), ..*heading };
    let grids = |faces: &[Span]| sewn(faces, shell.resolution());
    match format {
        Format::Step if !options.solid => {
            return Ok(step::shells(&shell.parts().iter().map(|part| grids(part)).collect::<Vec<_>>(), heading));
        }
        Format::Obj => return Ok(obj::write(&Mesh { lines, ..shell.mesh() }, heading.name, heading.millimetres)),
        Format::Step | Format::Stl | Format::ThreeMf => {}
        _ => return Err(format.cannot_hold("a shell")),
    }
    let body = shell.body(options.side)?;
    let wall = options.wall(body.walls())?;
    let (bytes, remark) = if format == Format::Step {
        let solids = body.solids(wall).into_iter().map(|Solid { faces, cavity }| [grids(&faces), grids(&cavity)]);
        step::solids(&solids.collect::<Vec<_>>(), heading, &brief(wall))
    } else {
        let model = PrintModel {
            body: body.mesh(wall).compacted(),
            wall,
            extent: shell.extent(),
            millimetres: heading.millimetres,
        };
        model.write(format, options)?
    };
    let side = match options.side {
        Side::Centred => "",
        Side::Outside => " The wall lies outside, so the inner face is the surface itself.",
        Side::Inside => " The wall lies inside, so the outer face is the surface itself.",
    };
    Ok((bytes, remark.map(|remark| remark + side)))
}

/// Neighbours then agree to the last bit along their common side.
pub fn sewn(faces: &[Span], resolution: f64) -> Vec<SpanGrid> {
    let points: Vec<Vec3> = faces.iter().flat_map(|face| &face.control).map(|point| point.position()).collect();
    let mut shared = first_near(&points, resolution).into_iter().map(|k| points[k]);
    let grid = |face: &Span| SpanGrid {
        degrees: face.degrees,
        layout: [1, 1],
        points: shared.by_ref().take(face.control.len()).collect(),
        weights: face.control.iter().map(|point| point.w).collect(),
    };
    faces.iter().map(grid).collect()
}
