//! The control net and the boundary conics, with the place where they fail the quadric test.

use super::{Ball, Body, Builder, Grip, MarkStyle, NEAR, Skin, TINY, clip};
use crate::geometry::{Conic, Net, Patch, Place, Polygon, Shape, Span, Vec3};
use crate::paper::{Boundary, Construction, conics_from};
use crate::words::Element;
use crate::words::notation::subscripted;
use std::f64::consts::PI;

/// In sizes of the patch: long enough to show a tangent leaving a plane, and short enough not to hide the patch.
const HALF_TANGENT: f64 = 0.35;
/// A net of more points than this gets smaller dots.
const CROWDED: usize = 21;

impl Builder<'_> {
    /// The net is in local coordinates.
    pub(super) fn add_net(&mut self, net: &Net) {
        if let Some(patch) = net.to_patch() {
            self.add_boundary_conics(&patch);
        }
        let Body::Net(_) = self.motif.body else { return };
        if self.shows(Element::Patch) {
            let colour = self.colour(Element::Patch).mixed(self.motif.palette.ink(), 0.4);
            self.stroke(Element::Patch, edges(&net.balanced().polygon()), 2.2, colour);
        }
        self.add_control_points(net);
    }

    fn add_boundary_conics(&mut self, patch: &Patch) {
        let (shape, balanced) = (patch.shape(), patch.balanced());
        let edges: Vec<Conic> = (0..shape.edges().len()).map(|k| balanced.edge(k)).collect();
        let obstacle = self.motif.analysis.construction().and_then(Construction::boundary);
        let asked = self.shows(Element::Quadric) && self.shows(Element::Net) || self.shows(Element::S);
        let failure = obstacle.filter(|_| asked && !self.motif.analysis.kind.is_quadric());
        let failure = failure.filter(|obstacle| matches!(obstacle, Boundary::Miss | Boundary::TangentsNotCoplanar(_)));
        if self.shows(Element::BoundaryConics) || failure.is_some() {
            for edge in &edges {
                let whole = clip::curve(&|t| edge.at((PI * t).cos(), (PI * t).sin()), NEAR);
                self.stroke(Element::BoundaryConics, whole, 1.4, self.colour(Element::BoundaryConics).faded(0.85));
            }
        }
        if self.shows(Element::BoundaryConics) {
            self.add_aligned_points(patch);
        }
        match failure {
            Some(Boundary::Miss) => self.add_gaps(&balanced),
            Some(_) => self.add_tangents_at_s(&edges),
            None => {}
        }
    }

    /// On a cone or a cylinder, these take the place of S: one ruling, with a dot where it meets each boundary conic.
    fn add_aligned_points(&mut self, patch: &Patch) {
        let analysis = self.motif.analysis;
        if !analysis.kind.is_degenerate() || patch.shape() != Shape::Triangle {
            return;
        }
        let Some(Construction::FromTangents { frame, .. }) = analysis.local_construction() else { return };
        let Some(points) = frame.aligned_points(patch) else { return };
        let Some(start) = Place::of(&points[0]).proper() else { return };
        let along = frame.t.xyz() - start * frame.t.w;
        let ruling = clip::line(&start, &along, self.scene.ball);
        self.stroke(Element::S, ruling, 2.2, self.colour(Element::S));
        for position in points.iter().filter_map(|point| Place::of(point).proper()).filter(|point| NEAR.contains(point))
        {
            self.mark(Element::S, position, MarkStyle::Dot(4.0), "", None);
        }
    }

    fn add_control_points(&mut self, net: &Net) {
        let (layout, places, shown) = (net.layout(), net.places(), self.shows(Element::Net));
        if shown {
            self.stroke(Element::Net, polygon_lines(net), 1.1, self.colour(Element::Net).faded(0.85));
        }
        let radius = if places.len() > CROWDED { 3.8 } else { 5.0 };
        for (k, &place) in places.iter().enumerate() {
            let (grip, letter) = (Some(Grip::Control(k)), layout.corner_letter(k).filter(|_| !net.is_vector(k)));
            let label = match letter {
                Some(letter) => letter.to_owned(),
                None if self.motif.selected == grip => subscripted(&layout.name_of(k)),
                None => String::new(),
            };
            if shown {
                if let Some((tail, _)) = net.arrow(k).filter(|(tail, _)| (place - tail).norm() > TINY) {
                    self.mark(Element::Net, place, MarkStyle::Arrow(tail), "", None);
                }
                self.mark(Element::Net, place, MarkStyle::Dot(radius), &label, grip);
            } else if self.shows(Element::Patch) && letter.is_some() {
                self.mark(Element::Net, place, MarkStyle::Dot(2.5), &label, None);
            }
        }
    }

    /// Two conics from one corner each return to the line that their planes share. On a quadric
    /// they would do so at the same point, S.
    fn add_gaps(&mut self, patch: &Patch) {
        let corners = if patch.shape() == Shape::Triangle { 3 } else { 1 };
        for corner in 0..corners {
            let [first, second] = &conics_from(patch, corner);
            let ends =
                [return_to(first, second), return_to(second, first)].map(|end| end.filter(|(at, _)| NEAR.contains(at)));
            if let [Some((from, _)), Some((to, _))] = ends {
                self.stroke(Element::BoundaryConics, [vec![from, to]], 2.6, self.motif.palette.warning());
            }
            for ((end, _), label) in ends.into_iter().flatten().zip(["S?", ""]) {
                self.mark(Element::S, end, MarkStyle::Dot(3.5), label, None);
            }
        }
    }

    /// The plane of two tangents, and the third standing out of it.
    fn add_tangents_at_s(&mut self, edges: &[Conic]) {
        let pairs = [(&edges[0], &edges[1]), (&edges[1], &edges[0]), (&edges[2], &edges[0])];
        let [Some((s, a)), Some((_, b)), Some((_, c))] = pairs.map(|(conic, other)| return_to(conic, other)) else {
            return;
        };
        let warning = self.motif.palette.warning();
        let [a, b, c] = [a, b, c].map(|direction| direction * HALF_TANGENT);
        self.face(Element::S, vec![s + a, s + b, s - a, s - b], warning);
        self.stroke(Element::S, [a, b, c].map(|half| vec![s - half, s + half]), 2.4, warning);
        if !self.shows(Element::S) {
            self.mark(Element::S, s, MarkStyle::Dot(4.5), "S", None);
        }
    }
}

/// The boundary curves of a patch.
pub(super) fn edges(polygon: &Polygon) -> Vec<Vec<Vec3>> {
    let curves = polygon.edges().into_iter().map(|edge| Span { degrees: edge.layout.degrees(), control: edge.control });
    curves.flat_map(|span| clip::curve(&|t| span.at(0.0, t), Ball::about_origin(Skin::REACH))).collect()
}

/// The lines between neighbours in a net. None leads to a control vector.
pub(super) fn polygon_lines(net: &Net) -> Vec<Vec<Vec3>> {
    let lines = net.layout().lines();
    let runs = lines.iter().flat_map(|line| line.split(|&k| net.is_vector(k))).filter(|run| run.len() > 1);
    runs.map(|run| run.iter().map(|&k| net.points()[k]).collect()).collect()
}

/// Where a conic that starts in the plane of another returns to that plane, and its direction there.
fn return_to(conic: &Conic, other: &Conic) -> Option<(Vec3, Vec3)> {
    let plane = other.plane()?;
    let (s, t) = (plane.at(&conic.end), -2.0 * plane.at(&conic.middle));
    let (point, ahead) = (conic.at(s, t), conic.at(s - t, t + s) - conic.at(s + t, t - s));
    let direction = (ahead.xyz() * point.w - point.xyz() * ahead.w).try_normalize(0.0)?;
    Some((Place::of(&point).proper()?, direction))
}
