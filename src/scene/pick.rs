//! What is under the pointer.

use super::{Grip, Overlay, Scene, TINY, Vec2, View};
use crate::geometry::Vec3;
use crate::words::Element;

/// How far the pointer may miss a line, in points.
const LINE_REACH: f64 = 4.0;
/// In sizes of the patch: a point on the patch may be this far behind the flat triangles that stand for it.
const OWN_PLACE: f64 = 0.02;

impl Overlay {
    /// The nearest point that can be dragged, within `radius`. Of several in one place, the `preferred`.
    pub fn grip_at(&self, at: Vec2, radius: f64, preferred: Option<Grip>) -> Option<(Grip, Vec2, Vec3)> {
        let distance = |entry: &(Grip, Vec2, Vec3)| (entry.1 - at).norm() - f64::from(Some(entry.0) == preferred);
        let nearest = self.grips.iter().copied().min_by(|a, b| distance(a).total_cmp(&distance(b)));
        nearest.filter(|entry| distance(entry) <= radius)
    }
}

impl Scene {
    /// Small things first, since they would otherwise be hard to point at.
    pub fn element_at(&self, view: &View, overlay: &Overlay, at: Vec2) -> Option<Element> {
        let flat = overlay.regions.iter().find(|(_, region)| region.contains(at)).map(|(element, _)| *element);
        let on_screen = |points: &[Vec3]| points.iter().filter_map(|point| view.project(point)).collect::<Vec<_>>();
        let stroke = || {
            let passes = |points: Vec<Vec2>| {
                points.windows(2).any(|ends| distance_to_segment(at, ends[0], ends[1]) < LINE_REACH)
            };
            self.strokes.iter().rev().find(|stroke| passes(on_screen(&stroke.points))).map(|stroke| stroke.element)
        };
        let point = view.unproject(at, &view.target);
        let direction = view.towards_eye(&point);
        let skin = || self.skin.as_ref()?.last_hit(&point, &direction).map(|_| Element::Patch);
        let face = || self.faces.iter().find(|face| surrounds(&on_screen(&face.corners), at)).map(|face| face.element);
        let ghost = || {
            let hit = self.ghosts.iter().find(|ghost| ghost.crossings(point, direction).next().is_some());
            hit.map(|ghost| ghost.element)
        };
        flat.or_else(stroke).or_else(skin).or_else(face).or_else(ghost)
    }

    /// The number of the CAD surface seen at a place.
    pub fn surface_at(&self, view: &View, at: Vec2) -> Option<usize> {
        let (skin, point) = (self.surroundings.as_ref()?, view.unproject(at, &view.target));
        let in_skin = skin.frame.local_from_world(&self.frame.world_from_local(&point));
        skin.last_hit(&in_skin, &view.towards_eye(&point)).map(|(_, surface)| surface)
    }

    /// Whether the patch is between a point and the eye.
    pub fn hides(&self, view: &View, point: &Vec3) -> bool {
        let hit = self.skin.as_ref().and_then(|skin| skin.last_hit(point, &view.towards_eye(point)));
        hit.is_some_and(|(t, _)| t > OWN_PLACE)
    }
}

pub fn distance_to_segment(point: Vec2, from: Vec2, to: Vec2) -> f64 {
    let along = ((point - from).dot(&(to - from)) / (to - from).norm_squared().max(TINY * TINY)).clamp(0.0, 1.0);
    (point - from.lerp(&to, along)).norm()
}

/// For a convex polygon.
fn surrounds(corners: &[Vec2], point: Vec2) -> bool {
    let sides = || corners.iter().zip(corners.iter().cycle().skip(1)).map(|(a, b)| (b - a).perp(&(point - a)));
    corners.len() > 2 && (sides().all(|side| side >= -TINY) || sides().all(|side| side <= TINY))
}
