//! The paper's points and planes, the conic on t and the tangent cone.

use super::{Body, Builder, Grip, MarkStyle, NEAR, clip};
use crate::geometry::{Patch, Place, Point, Vec3};
use crate::paper::{Frame, Tetrahedron};
use crate::words::Element;
use std::f64::consts::PI;

/// How far a piece of a tangent plane reaches to each side of its corner, at least and at most.
const HALF_WIDTHS: [f64; 2] = [0.16, 0.42];
/// Its length to each side when T is at infinity.
const OPEN_LENGTH: f64 = 0.4;

impl Builder<'_> {
    /// The patch is in local coordinates.
    pub(super) fn add_construction(&mut self, patch: &Patch) {
        let Some(construction) = self.motif.analysis.local_construction() else { return };
        let tetrahedron = construction.tetrahedron();
        let corners = patch.shape().corners_with_neighbours().map(|[corner, ..]| patch.points()[corner]);
        let middle = corners.iter().sum::<Vec3>() / 3.0;
        for (k, corner) in corners.iter().enumerate() {
            self.add_tangent_plane(&tetrahedron, k, corner);
        }
        if self.shows(Element::PlaneT) && tetrahedron.planes.t.is_some() {
            let hexagon = (0..6).map(|n| (n / 2, (n / 2 + 2 - n % 2) % 3));
            let hexagon =
                hexagon.map(|(k, next)| middle + (corners[k] - middle) * 1.9 + (corners[next] - corners[k]) * 0.4);
            let hexagon: Vec<_> = hexagon.collect();
            self.mark(Element::PlaneT, hexagon[0].lerp(&hexagon[1], 0.5), MarkStyle::LabelOnly, "t", None);
            self.face(Element::PlaneT, hexagon, self.colour(Element::PlaneT));
        }
        if let Some(frame) = construction.frame() {
            self.add_tangent_cone(frame);
        }

        let steerable = construction.frame().is_some() && matches!(self.motif.body, Body::Net(_));
        let points = Element::POINTS
            .into_iter()
            .zip(tetrahedron.points().map(|point| *point))
            .chain([(Element::S, construction.s().copied())]);
        for (k, (element, point)) in points.enumerate() {
            match point.filter(|_| self.shows(element)).as_ref().map(Place::of) {
                Some(Place::Proper(position)) => {
                    let grip = (steerable && k >= 3).then_some(Grip::Steer(element));
                    self.mark(element, position, MarkStyle::Dot(if k >= 3 { 5.5 } else { 4.0 }), element.key(), grip);
                    // U lies on the tangents of the conic on t at P and Q, and likewise V and W.
                    for corner in [[0, 1], [0, 2], [1, 2]].get(k).into_iter().flatten() {
                        self.stroke(
                            element,
                            clip::dashes(&corners[*corner], &position, NEAR),
                            1.0,
                            self.colour(element),
                        );
                    }
                }
                Some(Place::Infinite(along)) => {
                    self.mark_at_infinity(element, middle, &(along * along[along.iamax()].signum()), element.key());
                }
                None => {}
            }
        }
    }

    /// A piece that tapers towards T. Where the tetrahedron TUVW is small, the pieces are its faces.
    fn add_tangent_plane(&mut self, tetrahedron: &Tetrahedron, k: usize, corner: &Vec3) {
        let element = Element::PLANES[k];
        let Some(plane) = tetrahedron.planes.in_order()[k].filter(|_| self.shows(element)) else { return };
        let normal = plane.xyz().normalize();
        let level = tetrahedron.planes.t.and_then(|t| normal.cross(&t.xyz().normalize()).try_normalize(1e-6));
        let sideways = level.unwrap_or_else(|| clip::across(&normal).0);
        let apex = tetrahedron.t.filter(|t| level.is_some() && (t.xyz() - corner * t.w).norm() > 1e-6);
        let apex = apex.unwrap_or_else(|| Point::at_infinity(&normal.cross(&sideways)));

        let neighbours = [[0, 1], [0, 2], [1, 2]][k].map(|n| Place::of(tetrahedron.points()[n].as_ref()?).proper());
        let base = [1.0, -1.0].map(|side| {
            let reaches = neighbours.iter().flatten().map(|point| (point - corner).dot(&sideways) * side);
            let reach = reaches.filter(|&reach| reach > 0.0).fold(HALF_WIDTHS[1], f64::min);
            corner + sideways * side * reach.max(HALF_WIDTHS[0])
        });
        // As T runs off to infinity and returns from the other side, the piece changes continuously.
        let length = (apex.xyz() - corner * apex.w).norm();
        let distance = length / apex.w.abs();
        let nearness = (NEAR.radius / distance).min(1.0).powi(4);
        let ahead = OPEN_LENGTH + (distance.min(NEAR.radius) - OPEN_LENGTH) * nearness;
        let behind = OPEN_LENGTH + ((0.2 * distance).min(0.16) - OPEN_LENGTH) * nearness;
        let towards_apex = |from: &Vec3, by: f64| from + (apex.xyz() - from * apex.w) * (by / length);
        let corners = [(0, -behind), (1, -behind), (1, ahead), (0, ahead)].map(|(n, by)| towards_apex(&base[n], by));
        self.face(element, corners.to_vec(), self.colour(element));
        // The corner that is farther from the patch is less often in front of it.
        let outer = usize::from(corners[1].norm() > 1.1 * corners[0].norm());
        self.mark(element, corners[outer].lerp(&corners[outer + 2], 0.03), MarkStyle::LabelOnly, element.key(), None);
    }

    fn add_tangent_cone(&mut self, frame: &Frame) {
        let (conic, ball) = (frame.conic_on_t(), self.scene.ball);
        let on_conic = |t: f64| -> Point { conic.at((PI * t).cos(), (PI * t).sin()) };
        if self.shows(Element::ConicOnT) || self.shows(Element::TangentCone) || self.motif.member.is_some() {
            self.stroke(Element::ConicOnT, clip::curve(&on_conic, ball), 2.0, self.colour(Element::ConicOnT));
        }
        if self.shows(Element::TangentCone) {
            let (apex, colour) = (frame.t.normalised(), self.colour(Element::TangentCone));
            self.ghost(Element::TangentCone, &frame.pencil(0.0), colour.faded(0.45));
            let generator = |k: i32| {
                let touch = Place::of(&on_conic(f64::from(k) / 18.0)).proper().filter(|touch| ball.contains(touch))?;
                let towards = apex.xyz() - touch * apex.w;
                let [enter, leave] = clip::chord(&touch, &towards, ball)?;
                let end = if apex.w != 0.0 && NEAR.contains(&apex.xyz()) { 1.0 } else { leave };
                Some(vec![touch + towards * enter, touch + towards * end])
            };
            self.stroke(Element::TangentCone, (0..18).filter_map(generator), 0.8, colour.faded(0.5));
        }
    }
}
