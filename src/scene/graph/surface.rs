//! The surface of an equation, of any of the seventeen kinds, with its centre and its own axes.

use super::Graph;
use crate::classify::Analysis;
use crate::geometry::{Kind, Principal, Quadric, Vec3, across};
use crate::scene::clip::{self, Ball};
use crate::scene::tube::Tube;
use crate::scene::{Builder, ClipBox, MarkStyle, TINY, to_corners};
use crate::words::{AXIS_LETTERS, Element};

/// In reaches: the sides of the box that are only there in case the surface is very wide.
const ROOMY: f64 = 1.7;
/// A rim may have this many times the girth of the waist, however wide that is.
const FLARE: f64 = 1.8;
/// In reaches: half the side of a piece of a plane, and half the length of a straight surface.
const STRAIGHT: f64 = 0.85;
/// In reaches: how far a saddle rises and falls.
const SADDLE_RISE: f64 = 0.75;
/// The lines across a piece of a plane cut it into so many strips.
const STRIPS: i32 = 6;
/// How much stronger the tint of such a plane is than that of a tangent plane.
const PLANE_STRENGTH: f32 = 1.9;

/// Each flat sheet of an equation's surface, as a point and a normal. The points are those nearest to `near`.
pub fn flat_sheets(analysis: &Analysis, near: &Vec3) -> Vec<(Vec3, Vec3)> {
    let Some(reduction) = &analysis.reduction else { return Vec::new() };
    let sheet = |normal: Vec3, height: f64| (near + normal * (height - normal.dot(near)), normal);
    if analysis.kind == Kind::Plane {
        let normal = (reduction.principal.axes * reduction.principal.b).normalize();
        return vec![sheet(normal, normal.dot(&analysis.extent.origin))];
    }
    reduction.planes.iter().map(|plane| sheet(plane.xyz(), -plane.w)).collect()
}

impl Builder<'_> {
    /// Returns the box that the surface is cut to.
    pub(super) fn add_surface(&mut self, graph: &Graph, quadric: &Quadric) -> ClipBox {
        let (kind, (focus, reach)) = (graph.analysis.kind, graph.focus());
        let (clip_box, colour) = (cut(quadric, &focus, reach), self.colour(Element::Quadric));
        let has_stack = graph.trace.as_ref().is_some_and(|trace| trace.has_stack);
        if kind.is_quadric() {
            self.ghost(Element::Quadric, quadric, clip_box, colour.faded(0.85));
            // They would be taken for traces.
            if graph.trace.is_none() {
                self.add_shape_curves(quadric, clip_box, colour.faded(0.85));
            }
            self.add_principal_planes(quadric, clip_box);
            self.add_straight_lines(quadric, clip_box);
            self.add_anchor(quadric);
            self.add_own_axes(graph, quadric.anchor, reach);
        }
        for (point, normal) in flat_sheets(graph.analysis, &graph.range.focus) {
            let flat = graph.rotation.column_iter().map(Vec3::from).rfind(|axis| axis.dot(&normal).abs() < TINY);
            let first = flat.unwrap_or_else(|| across(&normal).0);
            let sides = [first, normal.cross(&first)].map(|side| graph.turn() * side * STRAIGHT * reach);
            self.add_flat_sheet(graph.place(&point), sides, has_stack);
        }
        let (anchor, along) =
            (graph.place(&graph.analysis.extent.origin), Vec3::from(quadric.principal.axes.column(2)));
        let line = |reach: f64| clip::line(&anchor, &along, Ball { centre: focus, radius: reach });
        match kind {
            Kind::IntersectingPlanes => self.stroke(Element::Quadric, line(STRAIGHT * reach), 1.6, colour),
            Kind::Line => self.stroke(Element::Quadric, line(reach / STRAIGHT), 4.0, colour),
            Kind::Point => self.mark(Element::Quadric, anchor, MarkStyle::Dot(6.0), "", None),
            _ => {}
        }
        clip_box
    }

    fn add_flat_sheet(&mut self, middle: Vec3, [first, second]: [Vec3; 2], is_bare: bool) {
        let colour = self.colour(Element::Quadric);
        let corners = to_corners(first, second).map(|step| middle + step);
        self.tinted_face(Element::Quadric, corners.into(), colour, PLANE_STRENGTH);
        let shares = (1..STRIPS).filter(|_| !is_bare).map(|k| 2.0 * f64::from(k) / f64::from(STRIPS) - 1.0);
        let across = |share: f64, a: Vec3, b: Vec3| vec![middle + a * share - b, middle + a * share + b];
        let lines = shares.flat_map(|share| [across(share, first, second), across(share, second, first)]);
        self.stroke(Element::Quadric, lines, 0.8, colour.faded(0.3));
    }

    fn add_anchor(&mut self, quadric: &Quadric) {
        let element = if quadric.kind.is_paraboloid() { Element::Vertex } else { Element::Center };
        if self.shows(element) && !quadric.kind.is_cylinder() {
            self.mark(element, quadric.anchor, MarkStyle::Dot(4.0), "", None);
        }
    }

    /// X, Y and Z, unless they lie on x, y and z.
    fn add_own_axes(&mut self, graph: &Graph, anchor: Vec3, reach: f64) {
        let directions = graph.turn() * graph.rotation;
        let is_standard =
            directions.is_identity(TINY) && graph.cube().world_from_local(&anchor).norm() < TINY * graph.range.reach;
        if !self.shows(Element::Axes) || is_standard || anchor.amax() > ROOMY {
            return;
        }
        for (direction, letter) in directions.column_iter().zip(AXIS_LETTERS) {
            let [from, to] = [-reach, reach].map(|end| anchor + direction * end);
            let dashes = clip::dashes(&from, &to, Ball { centre: anchor, radius: reach });
            self.stroke(Element::Axes, dashes, 1.5, self.colour(Element::Axes));
            self.mark(Element::Axes, to, MarkStyle::Dot(2.5), &letter.to_string(), None);
        }
    }
}

/// Square to the surface's own axes, and so that it ends in whole rims, as books draw it.
fn cut(quadric: &Quadric, focus: &Vec3, reach: f64) -> ClipBox {
    let Principal { axes, a, b, .. } = quadric.principal;
    let middle = axes.tr_mul(focus);
    let mut halves = Vec3::repeat(STRAIGHT * reach);
    let boxed = |halves: Vec3| ClipBox { axes, low: middle - halves, high: middle + halves };
    if !quadric.kind.is_quadric() {
        return boxed(Vec3::repeat(reach));
    }
    let Some(tube) = Tube::of(quadric) else {
        (0..2).for_each(|k| halves[k] = halves[k].min((2.0 * SADDLE_RISE * reach * b[2] / a[k]).abs().sqrt()));
        halves[2] = ROOMY * reach;
        return boxed(halves);
    };
    tube.across.iter().for_each(|&k| halves[k] = ROOMY * reach);
    if quadric.kind == Kind::Ellipsoid {
        return boxed(Vec3::repeat(ROOMY * reach));
    }
    let mut clip_box = boxed(halves);
    let (low, high) = (clip_box.low[tube.axis], clip_box.high[tube.axis]);
    let waist = axes.tr_mul(&quadric.anchor)[tube.axis].clamp(low, high);
    let widest = (tube.flattest * (STRAIGHT * reach).powi(2)).max(FLARE * tube.girth(waist));
    let rims = || tube.heights_of(widest).filter(|height| (low..high).contains(height));
    if tube.girth(low) > widest {
        clip_box.low[tube.axis] = rims().next().unwrap_or(low);
    }
    if tube.girth(high) > widest {
        clip_box.high[tube.axis] = rims().next_back().unwrap_or(high);
    }
    clip_box
}
