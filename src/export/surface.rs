//! What the writers need of a patch or a CAD file's B-spline surface.

use super::model::PrintModel;
use super::step::{self, Heading, SpanGrid};
use super::{ExportOptions, Format, Output, obj, shell};
use crate::classify::{Accuracy, analyze_spans};
use crate::error::{Error, Result};
use crate::geometry::{Kind, LocalFrame, Mesh, Point, Rounding, Span, Spans, Vec3, first_near};
use crate::model::AnalyzedSurface;
use crate::piece::Walls;
use crate::shell::{Copies, Shell};

/// In sizes of the surface: control points nearer than this are one point.
const RESOLUTION: f64 = 1e-9;
/// In sizes of the surface: the least gap that readers of STEP may take for no gap. It is well above the resolution.
const UNCERTAINTY: f64 = 1e-7;
/// A proved verdict is declared with this tolerance, if the usual one would give a simpler surface.
const TOLERANCE_OF_A_PROOF: f64 = 1e-10;
/// Steps along a whole surface; a quarter circle is then within 1e-4 of its radius.
const STEPS: usize = 64;
/// In sizes of the surface, how far one that runs to infinity is followed.
const REACH: f64 = 5.0;
/// Border points of the mesh this near each other, in sizes of the surface, are one pole or lie on one seam.
const WELD: f64 = 1e-5;
/// In squares of the size: rounding gives the triangles along a curve no more area than this.
const NO_AREA: f64 = 1e-14;

pub fn write(surface: &AnalyzedSurface, format: Format, options: ExportOptions) -> Result<Output> {
    let (frame, millimetres) = (surface.analysis.extent, surface.millimetres);
    let in_world =
        |mesh: Mesh| Mesh { points: mesh.points.iter().map(|point| frame.world_from_local(point)).collect(), ..mesh };
    match format {
        _ if surface.analysis.kind == Kind::Degenerate => Err(collapsed()),
        _ if options.need_a_shell(format) => {
            let mut faces = surface.geometry.spans.iter().map(Shell::face).collect::<Result<Vec<_>>>()?;
            // The others are turned over to agree with it.
            faces[0] = faces[0].clone().facing_outwards();
            let heading =
                Heading { name: "patch", millimetres, uncertainty: 0.0, accuracy: declared_accuracy(surface) };
            shell::write(&Shell::new(&faces, &Copies::default()), Vec::new(), &heading, format, options)
        }
        Format::Step => {
            let (shells, accuracy) = (shells(surface)?, declared_accuracy(surface));
            let uncertainty = accuracy.rounding.coordinates.max(UNCERTAINTY * frame.size);
            Ok(step::shells(&shells, &Heading { name: "patch", millimetres, uncertainty, accuracy }))
        }
        Format::Obj => Ok(obj::write(&in_world(welded(&surface.geometry, &frame)?.0), "patch", millimetres)),
        Format::Stl | Format::ThreeMf => {
            let (mesh, is_clipped) = welded(&surface.geometry, &frame)?;
            if is_clipped {
                return Err(Error::new("the patch runs off towards infinity, so it cannot be printed"));
            }
            let wall = options.wall(Walls::new(frame.size, mesh.largest_curvature() / frame.size))?;
            PrintModel::thickened(&in_world(mesh), wall, millimetres).write(format, options)
        }
        _ => Err(format.cannot_hold("a patch")),
    }
}

/// One shell of one grid. If the surface jumps between two spans, which a B-spline in STEP may not, each span is a shell.
fn shells(AnalyzedSurface { geometry, analysis, .. }: &AnalyzedSurface) -> Result<Vec<Vec<SpanGrid>>> {
    if geometry.spans.iter().any(Span::has_weights_of_both_signs) {
        return Err(Error::new("STEP needs positive weights, and this net has weights of both signs"));
    }
    if geometry.spans.iter().flat_map(|span| &span.control).any(Point::is_at_infinity) {
        return Err(Error::new("STEP needs positive weights, and a corner of this net is a control vector"));
    }
    let shell = |spans: &Spans| Some(vec![joined(spans, RESOLUTION * analysis.extent.size)?]);
    let apart = || geometry.spans.iter().filter_map(|span| shell(&span.clone().into())).collect();
    Ok(shell(geometry).map_or_else(apart, |shell| vec![shell]))
}

/// `None` if two spans disagree along their common side.
fn joined(surface: &Spans, resolution: f64) -> Option<SpanGrid> {
    let degrees @ [p, q] = surface.spans[0].degrees;
    let layout = [surface.spans.len() / surface.columns, surface.columns];
    let columns = layout[1] * q + 1;
    let mut control: Vec<Option<Point>> = vec![None; (layout[0] * p + 1) * columns];
    for (n, span) in surface.spans.iter().enumerate() {
        let first = n / layout[1] * p * columns + n % layout[1] * q;
        for (k, point) in span.control.iter().enumerate() {
            let shared = control[first + k / (q + 1) * columns + k % (q + 1)].get_or_insert(*point);
            if (shared.position() - point.position()).norm() > resolution
                || (shared.w / point.w - 1.0).abs() > RESOLUTION
            {
                return None;
            }
        }
    }
    let (points, weights): (Vec<_>, _) =
        control.iter().flatten().map(|point| (point.position(), point.w.abs())).unzip();
    // Poles and seams must close to the last bit.
    let points = first_near(&points, resolution).into_iter().map(|k| points[k]).collect();
    Some(SpanGrid { degrees, layout, points, weights })
}

/// The accuracy under which the file's floats get the verdict that the surface has now.
fn declared_accuracy(AnalyzedSurface { analysis, accuracy, geometry, .. }: &AnalyzedSurface) -> Accuracy {
    let as_read = Accuracy { literal: false, ..*accuracy };
    let unrounded = Accuracy { rounding: Rounding::default(), ..as_read };
    if !accuracy.literal {
        return as_read;
    }
    // Numbers that could be meant literally may have been judged as they stand.
    let candidates = [unrounded, as_read, Accuracy { chosen: Some(TOLERANCE_OF_A_PROOF), ..unrounded }];
    let agrees = |candidate: &Accuracy| analyze_spans(&geometry.spans, *candidate).name() == analysis.name();
    candidates.into_iter().find(agrees).unwrap_or(unrounded)
}

/// The mesh in local coordinates, and whether triangles were left out because the surface runs towards infinity.
fn welded(surface: &Spans, extent: &LocalFrame) -> Result<(Mesh, bool)> {
    let steps = (2.0 * STEPS as f64 / (surface.spans.len() as f64).sqrt()).clamp(2.0, STEPS as f64) as usize;
    let (grid, [rows, columns]) = (Mesh::grid(surface, extent, [steps; 2], REACH), surface.grid_size([steps; 2]));
    let is_clipped = grid.triangles.len() < 2 * (rows - 1) * (columns - 1);
    let mesh = grid.welded(WELD);
    let area = |[a, b, c]: [Vec3; 3]| (b - a).cross(&(c - a)).norm();
    let has_area = mesh.triangles.iter().any(|triangle| area(triangle.map(|k| mesh.points[k])) > NO_AREA);
    has_area.then_some((mesh, is_clipped)).ok_or_else(collapsed)
}

fn collapsed() -> Error {
    Error::new("the patch is collapsed to a curve or a point, and makes no face to export")
}
