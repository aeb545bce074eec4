//! A surface as a STEP file: one exact rational surface, with a face for each span.

use super::step_writer::{Entities, Heading, list};
use crate::classify::{Accuracy, analyze_spans};
use crate::error::{Error, Result};
use crate::geometry::{Kind, Point, Rounding, Span, Spans, Vec3};
use crate::io::step_note;
use crate::io::step_note::real;
use crate::model::Subject;

/// In sizes of the surface: control points nearer than this are one point.
const RESOLUTION: f64 = 1e-9;
/// A proved verdict is declared with this tolerance, if the usual one would give a simpler surface.
const TOLERANCE_OF_A_PROOF: f64 = 1e-10;

/// Spans side by side, as the weighted control points of one B-spline surface.
struct Sheet {
    degrees: [usize; 2],
    /// The numbers of spans along u and v.
    layout: [usize; 2],
    /// Row by row.
    control: Vec<Point>,
}

pub fn step(subject: &Subject) -> Result<String> {
    let (surface, size) = (&subject.surface, subject.analysis.extent.size);
    if surface.spans.iter().any(|span| span.control.iter().any(|point| point.w * span.control[0].w < 0.0)) {
        return Err(Error::new("STEP needs positive weights, and this net has weights of both signs"));
    }
    if subject.analysis.kind == Kind::Degenerate {
        return Err(Error::new("the surface is collapsed to a curve or a point, which makes no face"));
    }
    let (mut out, resolution) = (Entities::default(), RESOLUTION * size);
    let apart =
        || surface.spans.iter().filter_map(|span| Sheet::joining(&Spans::from(span.clone()), resolution)).collect();
    let sheets: Vec<Sheet> = Sheet::joining(surface, resolution).map_or_else(apart, |sheet| vec![sheet]);
    let faces: Vec<_> = sheets.iter().flat_map(|sheet| sheet.write(&mut out, resolution)).collect();
    let shells: Vec<_> = faces.iter().map(|face| out.add(format!("OPEN_SHELL('',({face}))"))).collect();
    let model = out.add(format!("SHELL_BASED_SURFACE_MODEL('',({}))", shells.join(",\n")));

    let accuracy = declared_accuracy(subject);
    let heading = Heading {
        name: "patch",
        representation: "MANIFOLD_SURFACE_SHAPE_REPRESENTATION",
        millimetres: subject.millimetres,
        uncertainty: accuracy.rounding.coordinates.max(100.0 * resolution),
        note: &step_note::write(&accuracy),
    };
    Ok(out.finish(&[model], &heading))
}

/// The accuracy under which the file's floats get the verdict that the surface has now.
fn declared_accuracy(Subject { analysis, accuracy, surface, .. }: &Subject) -> Accuracy {
    let as_read = Accuracy { literal: false, ..*accuracy };
    let unrounded = Accuracy { rounding: Rounding::default(), ..as_read };
    if !accuracy.literal {
        return as_read;
    }
    // Numbers that could be meant literally may have been judged as they stand.
    let candidates = [unrounded, as_read, Accuracy { chosen: Some(TOLERANCE_OF_A_PROOF), ..unrounded }];
    let agrees = |candidate: &Accuracy| analyze_spans(&surface.spans, *candidate).name() == analysis.name();
    candidates.into_iter().find(agrees).unwrap_or(unrounded)
}

impl Sheet {
    /// `None` if the surface jumps between two spans, which a B-spline in STEP may not.
    fn joining(surface: &Spans, resolution: f64) -> Option<Self> {
        let degrees @ [p, q] = surface.spans[0].degrees;
        let layout = [surface.spans.len() / surface.columns, surface.columns];
        let columns = layout[1] * q + 1;
        let mut control: Vec<Option<Point>> = vec![None; (layout[0] * p + 1) * columns];
        for (n, Span { control: own, .. }) in surface.spans.iter().enumerate() {
            let first = n / layout[1] * p * columns + n % layout[1] * q;
            for (k, point) in own.iter().enumerate() {
                let shared = control[first + k / (q + 1) * columns + k % (q + 1)].get_or_insert(*point);
                if (position(shared) - position(point)).norm() > resolution
                    || (shared.w / point.w - 1.0).abs() > RESOLUTION
                {
                    return None;
                }
            }
        }
        Some(Self { degrees, layout, control: control.into_iter().collect::<Option<_>>()? })
    }

    /// Returns the faces.
    fn write(&self, out: &mut Entities, resolution: f64) -> Vec<String> {
        let ([p, q], [rows, columns]) = (self.degrees, self.layout);
        let point = |point| out.add(format!("CARTESIAN_POINT('',{})", list(position(point).iter().map(|&x| real(x)))));
        let points: Vec<_> = self.control.iter().map(point).collect();
        let weights: Vec<_> = self.control.iter().map(|point| real(point.w.abs())).collect();
        let width = columns * q + 1;
        let grid =
            |entries: &[String]| list(entries.chunks(width).map(|row| format!("\n{}", list(row.iter().cloned()))));
        let multiplicities = |degree: usize, spans: usize| {
            list((0..=spans).map(|k| (degree + usize::from(k == 0 || k == spans)).to_string()))
        };
        let knots = |spans: usize| list((0..=spans).map(|k| format!("{k}.")));
        let surface = out.add(format!(
            "(BOUNDED_SURFACE() B_SPLINE_SURFACE({p},{q},{},.UNSPECIFIED.,.F.,.F.,.F.)\n\
             B_SPLINE_SURFACE_WITH_KNOTS({},{},{},{},.UNSPECIFIED.)\n\
             GEOMETRIC_REPRESENTATION_ITEM() RATIONAL_B_SPLINE_SURFACE({})\nREPRESENTATION_ITEM('') SURFACE())",
            grid(&points),
            multiplicities(p, rows),
            multiplicities(q, columns),
            knots(rows),
            knots(columns),
            grid(&weights),
        ));

        let mut faces = Vec::new();
        for span in 0..rows * columns {
            // The border, anticlockwise in (u, v). A collapsed side has no edge.
            let at = |i: usize, j: usize| (span / columns * p + i) * width + span % columns * q + j;
            let mut sides: Vec<Vec<usize>> = vec![
                (0..=p).map(|i| at(i, 0)).collect(),
                (0..=q).map(|j| at(p, j)).collect(),
                (0..=p).rev().map(|i| at(i, q)).collect(),
                (0..=q).rev().map(|j| at(0, j)).collect(),
            ];
            let apart =
                |a: usize, b: usize| (position(&self.control[a]) - position(&self.control[b])).norm() > resolution;
            sides.retain(|side| side.iter().any(|&k| apart(k, side[0])));
            if !sides.is_empty() {
                let bound = write_bound(out, &sides, &points, &weights);
                faces.push(out.add(format!("ADVANCED_FACE('',({bound}),{surface},.T.)")));
            }
        }
        faces
    }
}

/// Each side is a Bézier curve, given by the numbers of its points and weights.
fn write_bound(out: &mut Entities, sides: &[Vec<usize>], points: &[String], weights: &[String]) -> String {
    let vertices: Vec<_> = sides.iter().map(|side| out.add(format!("VERTEX_POINT('',{})", points[side[0]]))).collect();
    let mut edges = Vec::new();
    for (n, side) in sides.iter().enumerate() {
        let along = |entries: &[String]| list(side.iter().map(|&k| entries[k].clone()));
        let curve = out.add(format!(
            "(BOUNDED_CURVE() B_SPLINE_CURVE({},{},.UNSPECIFIED.,.F.,.F.)\n\
             B_SPLINE_CURVE_WITH_KNOTS(({2},{2}),(0.,1.),.UNSPECIFIED.) CURVE()\n\
             GEOMETRIC_REPRESENTATION_ITEM() RATIONAL_B_SPLINE_CURVE({3})\nREPRESENTATION_ITEM(''))",
            side.len() - 1,
            along(points),
            side.len(),
            along(weights),
        ));
        let edge = out.add(format!("EDGE_CURVE('',{},{},{curve},.T.)", vertices[n], vertices[(n + 1) % sides.len()]));
        edges.push(out.add(format!("ORIENTED_EDGE('',*,*,{edge},.T.)")));
    }
    let border = out.add(format!("EDGE_LOOP('',({}))", edges.join(",")));
    out.add(format!("FACE_OUTER_BOUND('',{border},.T.)"))
}

fn position(point: &Point) -> Vec3 {
    point.xyz() / point.w
}
