//! After an edit, the camera brings back the control points that have left the view.

use super::{Look, Session};
use crate::geometry::{LocalFrame, Patch, Vec3};
use crate::scene::{Camera, Region, Vec2, View};

const SECONDS: f64 = 0.45;
/// In points of the screen: a control point nearer to the edge than this has left the view.
const RIM: f64 = 6.0;
/// A typed net that spans less than this share of the view is framed anew.
const SMALLEST: f64 = 0.12;

#[derive(Clone, Copy, Debug)]
pub(super) struct Glide {
    from: Camera,
    to: Camera,
    progress: f64,
}

impl Glide {
    fn camera(&self) -> Camera {
        between(&self.from, &self.to, self.progress.min(1.0))
    }
}

/// A camera that starts and stops gently as `progress` runs from 0 to 1.
pub(super) fn between(from: &Camera, to: &Camera, progress: f64) -> Camera {
    let eased = progress * progress * (3.0 - 2.0 * progress);
    let distance = from.distance * (to.distance / from.distance).powf(eased);
    // The target keeps pace with the distance, or a long way back would swing sideways.
    let way = to.distance - from.distance;
    let share = if way.abs() > 1e-3 * from.distance { (distance - from.distance) / way } else { eased };
    let shortest_turn = (to.yaw - from.yaw + 180.0).rem_euclid(360.0) - 180.0;
    let (yaw, pitch) = (from.yaw + shortest_turn * eased, from.pitch + (to.pitch - from.pitch) * eased);
    Camera { yaw, pitch, distance, target: from.target.lerp(&to.target, share), ..*from }
}

impl Session {
    pub(super) fn is_gliding(&self) -> bool {
        self.editing.glide.is_some() && !self.is_gesturing()
    }

    /// Points that were out of view in `before` too are left there: the user has zoomed in.
    pub(super) fn keep_in_view(&mut self, before: &Patch) {
        let (from, size) = (self.desk.camera, self.viewport());
        let earlier = self.editing.glide.take().filter(|glide| glide.camera() == from).map_or(from, |glide| glide.to);
        let whole = Region::of_size(size).shrunk(RIM);
        let is_seen =
            |camera: &Camera, point: &Vec3| on_screen(camera, size, point).is_some_and(|at| whole.contains(at));
        let patch = self.document().patch();
        let watched = patch.points().iter().zip(before.points()).filter(|(_, old)| is_seen(&earlier, old));
        // Those that come back come well inside, clear of the verdict and the cards.
        let rooms: Vec<_> = watched
            .map(|(point, _)| (*point, if is_seen(&from, point) { whole } else { self.clear_region() }))
            .collect();
        if let Some(to) = nearest_camera(from, size, &rooms).filter(|to| *to != from) {
            self.glide_to(to);
        }
    }

    pub(super) fn glide_to(&mut self, to: Camera) {
        self.editing.glide = Some(Glide { from: self.desk.camera, to, progress: 0.0 });
        self.glide(0.0);
    }

    /// Typing one net over another can leave it as a speck.
    pub(super) fn find_lost_net(&mut self) {
        let camera = self.editing.glide.map_or(self.desk.camera, |glide| glide.to);
        let (patch, size) = (self.document().patch(), self.viewport());
        let seen = Region::around(patch.points().iter().filter_map(|point| on_screen(&camera, size, point)));
        if seen.is_some_and(|seen| seen.size().max() < SMALLEST * size.min()) {
            self.editing.glide = None;
            self.look(Look::Fit);
        }
    }

    /// It waits while a handle is held, and ends if anything else moves the camera.
    pub(super) fn glide(&mut self, seconds: f64) {
        let is_held = self.is_gesturing();
        let Some(mut glide) = self.editing.glide.take_if(|_| !is_held) else { return };
        if glide.camera() == self.desk.camera {
            glide.progress += if self.calm { 1.0 } else { seconds / SECONDS };
            self.desk.camera = glide.camera();
            self.editing.glide = Some(glide).filter(|glide| glide.progress < 1.0);
        }
    }
}

fn on_screen(camera: &Camera, size: Vec2, point: &Vec3) -> Option<Vec2> {
    View::new(camera, &LocalFrame::IDENTITY, size).project(point)
}

/// The camera that has each point in its room, by the least pan, and by backing off only if no pan will do.
fn nearest_camera(mut camera: Camera, size: Vec2, rooms: &[(Vec3, Region)]) -> Option<Camera> {
    let mut backing = 1.01;
    for _ in 0..400 {
        // The pans that would do, by each axis of the screen.
        let (mut least, mut most) = (Vec2::repeat(f64::NEG_INFINITY), Vec2::repeat(f64::INFINITY));
        for (point, room) in rooms {
            match on_screen(&camera, size, point) {
                Some(at) => (least, most) = (least.sup(&(room.min - at)), most.inf(&(room.max - at))),
                None => (least, most) = (Vec2::repeat(1.0), Vec2::zeros()),
            }
        }
        if (most - least).min() < 0.0 {
            camera.distance *= backing;
            backing *= 1.005;
            continue;
        }
        let pan = least.sup(&Vec2::zeros()).inf(&most);
        if pan.amax() < 0.5 {
            return Some(camera).filter(|camera| camera.distance < 1e105);
        }
        // Perspective makes the pan a little off, so it is repeated.
        camera.pan(pan, size);
    }
    None
}
