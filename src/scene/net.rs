//! The control net and the boundary conics, with the place where they fail the quadric test.

use super::{Ball, Body, Builder, Grip, MarkStyle, NEAR, Skin, clip};
use crate::geometry::{Conic, Patch, Place, Shape, Vec3};
use crate::paper::{Boundary, Construction, conics_from};
use crate::words::Element;
use crate::words::notation::subscripted;
use std::f64::consts::PI;

/// In sizes of the patch: long enough to show a tangent leaving a plane, and short enough not to hide the patch.
const HALF_TANGENT: f64 = 0.35;

impl Builder<'_> {
    /// The patch is in local coordinates.
    pub(super) fn add_net(&mut self, patch: &Patch) {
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
        let Body::Net(_) = self.motif.body else { return };
        if self.shows(Element::Patch) {
            let colour = self.colour(Element::Patch).mixed(self.motif.palette.ink(), 0.4);
            for edge in &edges {
                self.stroke(
                    Element::Patch,
                    clip::curve(&|t| edge.at(1.0 - t, t), Ball::about_origin(Skin::REACH)),
                    2.2,
                    colour,
                );
            }
        }
        self.add_control_points(patch);
    }

    fn add_control_points(&mut self, patch: &Patch) {
        let (shape, points, shown) = (patch.shape(), patch.points(), self.shows(Element::Net));
        if shown {
            let lines: &[&[usize]] = match shape {
                Shape::Triangle => &[&[0, 1, 2, 4, 5, 3, 0], &[1, 3, 4, 1]],
                Shape::Tensor => &[&[0, 1, 2, 5, 8, 7, 6, 3, 0], &[1, 4, 7], &[3, 4, 5]],
            };
            let lines = lines.iter().map(|line| line.iter().map(|&k| points[k]).collect());
            self.stroke(Element::Net, lines, 1.1, self.colour(Element::Net).faded(0.85));
        }
        for (k, &point) in points.iter().enumerate() {
            let grip = Some(Grip::Control(k));
            let label = match shape.corner_letter(k) {
                Some(letter) => letter.to_owned(),
                None if self.motif.selected == grip => subscripted(shape.names()[k]),
                None => String::new(),
            };
            if shown {
                self.mark(Element::Net, point, MarkStyle::Dot(5.0), &label, grip);
            } else if self.shows(Element::Patch) && shape.corner_letter(k).is_some() {
                self.mark(Element::Net, point, MarkStyle::Dot(2.5), &label, None);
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

/// Where a conic that starts in the plane of another returns to that plane, and its direction there.
fn return_to(conic: &Conic, other: &Conic) -> Option<(Vec3, Vec3)> {
    let plane = other.plane()?;
    let (s, t) = (plane.at(&conic.end), -2.0 * plane.at(&conic.middle));
    let (point, ahead) = (conic.at(s, t), conic.at(s - t, t + s) - conic.at(s + t, t - s));
    let direction = (ahead.xyz() * point.w - point.xyz() * ahead.w).try_normalize(0.0)?;
    Some((Place::of(&point).proper()?, direction))
}
