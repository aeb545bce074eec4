//! The paper's points and planes, the conic on t and the tangent cone.

use super::ghost::quadric_of;
use super::{Body, Builder, ClipBox, Face, Grip, MarkStyle, NEAR, TINY, clip, rulings, to_corners};
use crate::geometry::{Kind, Net, Place, Point, Vec3, across};
use crate::paper::{Frame, Tetrahedron};
use crate::words::Element;
use std::f64::consts::PI;

/// Half the side of the square that stands for a tangent plane, in sizes of the patch.
const TILE: f64 = 0.15;

impl Builder<'_> {
    /// The net is in local coordinates.
    pub(super) fn add_construction(&mut self, net: &Net) {
        let Some(construction) = self.motif.analysis.local_construction() else { return };
        let tetrahedron = construction.tetrahedron();
        let corners = net.layout().corners_with_neighbours().map(|[corner, ..]| net.points()[corner]);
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

        let steerable =
            construction.frame().is_some() && matches!(self.motif.body, Body::Net(_)) && net.to_patch().is_some();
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
                        let dashes = clip::dashes(&corners[*corner], &position, NEAR);
                        self.stroke(element, dashes, 1.0, self.colour(element));
                    }
                }
                Some(Place::Infinite(along)) => {
                    self.mark_at_infinity(element, middle, &(along * along[along.iamax()].signum()), element.key());
                }
                None => {}
            }
        }
    }

    /// A square with the corner in its middle, from which a fainter strip tapers towards T.
    fn add_tangent_plane(&mut self, tetrahedron: &Tetrahedron, k: usize, corner: &Vec3) {
        let element = Element::PLANES[k];
        let Some(plane) = tetrahedron.planes.in_order()[k].filter(|_| self.shows(element)) else { return };
        let normal = plane.xyz().normalize();
        let level = tetrahedron.planes.t.and_then(|t| normal.cross(&t.xyz().normalize()).try_normalize(TINY));
        let sideways = level.unwrap_or_else(|| across(&normal).0);
        let apex = tetrahedron.t.filter(|t| level.is_some() && (t.xyz() - corner * t.w).norm() > TINY);
        let apex = apex.unwrap_or_else(|| Point::at_infinity(&normal.cross(&sideways)));

        let towards_apex = apex.xyz() - corner * apex.w;
        let onwards = normal.cross(&sideways) * normal.cross(&sideways).dot(&towards_apex).signum();
        let tile = to_corners(-sideways, -onwards).map(|step| corner + step * TILE);
        let colour = self.colour(element);
        self.tinted_face(element, tile.to_vec(), colour, 1.8);
        self.mark(element, tile[0].lerp(&tile[1], 0.5), MarkStyle::LabelOnly, element.key(), None);

        let Some(apex) = Place::of(&apex).proper() else { return };
        // As T runs off to infinity the strip shrinks, so that nothing jumps when T returns from the other side.
        let share = (NEAR.radius / (apex - corner).norm()).min(1.0).powi(4);
        self.stroke(element, clip::dashes(corner, &corner.lerp(&apex, share), NEAR), 1.0, colour.faded(0.8));
        if onwards.dot(&(apex - corner)) > TILE {
            let corners = vec![tile[3], tile[2], tile[2].lerp(&apex, share), tile[3].lerp(&apex, share)];
            self.scene.faces.push(Face { element, corners, colour: self.tint(element, colour, 0.7) });
        }
    }

    fn add_tangent_cone(&mut self, frame: &Frame) {
        let (conic, ball) = (frame.conic_on_t(), self.scene.ball);
        let on_conic = |t: f64| -> Point { conic.at((PI * t).cos(), (PI * t).sin()) };
        if self.shows(Element::ConicOnT) || self.shows(Element::TangentCone) || self.motif.member.is_some() {
            self.stroke(Element::ConicOnT, clip::curve(&on_conic, ball), 2.0, self.colour(Element::ConicOnT));
        }
        if self.shows(Element::TangentCone) {
            let cone = quadric_of(&frame.pencil(0.0), Frame { lambda_hat: 0.0, ..frame.clone() }.kind());
            let mut clip_box = ClipBox::of(&cone, &self.held);
            // Of a cone's two halves, one that is beyond T from the patch only takes room.
            let height = |point: &Vec3| cone.principal.axes.column(2).dot(point);
            let apex = height(&cone.anchor);
            if cone.kind == Kind::Cone && self.held.iter().all(|point| height(point) < apex) {
                clip_box.high[2] = clip_box.high[2].min(apex);
            } else if cone.kind == Kind::Cone && self.held.iter().all(|point| height(point) > apex) {
                clip_box.low[2] = clip_box.low[2].max(apex);
            }
            let colour = self.colour(Element::TangentCone).faded(0.45);
            self.ghost(Element::TangentCone, &cone, clip_box, colour);
            self.stroke(Element::TangentCone, rulings::of(&cone, clip_box, 16), 0.8, colour);
        }
    }
}
