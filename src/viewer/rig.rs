//! The camera, and the two ways in which it moves by itself: framing what was opened, and gliding after an edit.

use super::Move;
use crate::geometry::{LocalFrame, Patch, Vec3};
use crate::scene::{Camera, Region, Scene, Vec2, View};

const GLIDE_SECONDS: f64 = 0.45;
/// In points of the screen: a control point nearer to the edge than this has left the view.
const RIM: f64 = 6.0;
/// In the same points: a pan that nobody would see.
const UNSEEN_PAN: f64 = 0.5;
/// The camera backs off by a factor that begins at 1% and itself grows, so that a small need is met closely,
/// and the tries still reach past the largest coordinates that a document may have.
const FIRST_BACKING: f64 = 1.01;
const BACKING_GROWTH: f64 = 1.005;
const MOST_TRIES: usize = 400;
/// From this distance such coordinates are in view.
const FARTHEST: f64 = 1e105;

#[derive(Clone, Copy, Debug)]
pub struct Rig {
    pub camera: Camera,
    /// The viewport's size, and the part of it that nothing covers.
    pub size: Vec2,
    pub clear: Region,
    /// Whether the user has asked for reduced motion.
    pub calm: bool,
    framing: Framing,
    glide: Option<Glide>,
}

/// After something is opened, the camera keeps it framed until the user edits it or looks around.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Framing {
    Off,
    Due,
    Done,
}

#[derive(Clone, Copy, Debug)]
struct Glide {
    from: Camera,
    to: Camera,
    progress: f64,
}

impl Default for Rig {
    fn default() -> Self {
        let size = Vec2::new(800.0, 600.0);
        let clear = Region::of_size(size);
        Self { camera: Camera::default(), size, clear, calm: false, framing: Framing::Due, glide: None }
    }
}

impl Rig {
    /// `extent` is the size of what is shown. Says whether that is to be framed now, by [`Self::frame`].
    pub fn steer(&mut self, movement: Move, extent: impl FnOnce() -> f64) -> bool {
        match movement {
            Move::Orbit(by) => self.take_over().orbit(by),
            Move::Pan(by) => {
                let size = self.size;
                self.take_over().pan(by, size);
            }
            Move::Zoom(factor) => self.take_over().zoom(factor, extent()),
            Move::Fit => self.start_framing(),
            Move::Viewport { size, clear } => {
                let is_new = (size, clear) != (self.size, self.clear);
                (self.size, self.clear) = (size, clear);
                return self.framing == Framing::Due || self.framing == Framing::Done && is_new;
            }
        }
        false
    }

    /// The camera, which then stays where it is put.
    pub fn take_over(&mut self) -> &mut Camera {
        self.stop_framing();
        &mut self.camera
    }

    pub fn turn(&mut self, view: [f64; 2]) {
        [self.camera.yaw, self.camera.pitch] = view;
    }

    pub fn start_framing(&mut self) {
        (self.framing, self.glide) = (Framing::Due, None);
    }

    pub fn stop_framing(&mut self) {
        self.framing = Framing::Off;
    }

    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn is_framing(&self) -> bool {
        self.framing != Framing::Off
    }

    pub fn frame(&mut self, camera: Camera) {
        (self.camera, self.framing) = (camera, Framing::Done);
    }

    /// From the camera's side, with all of a scene in the clear part of the viewport.
    pub fn fitted(&self, mut camera: Camera, scene: &Scene) -> Camera {
        camera.fit(&scene.outline(), &scene.frame, self.size, self.clear);
        camera
    }

    pub fn view(&self, frame: &LocalFrame) -> View {
        View::new(&self.camera, frame, self.size)
    }

    pub fn is_gliding(&self) -> bool {
        self.glide.is_some()
    }

    pub fn glide_to(&mut self, to: Camera) {
        self.glide = Some(Glide { from: self.camera, to, progress: 0.0 });
        self.glide(if self.calm { GLIDE_SECONDS } else { 0.0 });
    }

    pub fn glide(&mut self, seconds: f64) {
        let Some(Glide { from, to, progress }) = self.take_glide() else { return };
        let progress = (progress + seconds / GLIDE_SECONDS).min(1.0);
        self.camera = between(&from, &to, progress);
        self.glide = (progress < 1.0).then_some(Glide { from, to, progress });
    }

    /// A glide is over once anything else has moved the camera.
    fn take_glide(&mut self) -> Option<Glide> {
        self.glide.take().filter(|glide| between(&glide.from, &glide.to, glide.progress) == self.camera)
    }

    /// Glides to bring back the control points that an edit has taken out of view. Those that were out
    /// of view `before` too are left there: the user has zoomed in.
    pub fn keep_in_view(&mut self, patch: &Patch, before: &Patch) {
        let (from, size) = (self.camera, self.size);
        let earlier = self.take_glide().map_or(from, |glide| glide.to);
        let whole = Region::of_size(size).shrunk(RIM);
        let is_seen =
            |camera: &Camera, point: &Vec3| on_screen(camera, size, point).is_some_and(|at| whole.contains(at));
        let watched = patch.points().iter().zip(before.points()).filter(|(_, old)| is_seen(&earlier, old));
        // Those that come back come well inside, clear of the verdict and the cards.
        let rooms: Vec<_> =
            watched.map(|(point, _)| (*point, if is_seen(&from, point) { whole } else { self.clear })).collect();
        if let Some(to) = nearest_camera(from, size, &rooms).filter(|to| *to != from) {
            self.glide_to(to);
        }
    }

    /// How much of the view's shorter side some points of the world will span, once the camera is at rest.
    pub fn span_of(&self, points: &[Vec3]) -> Option<f64> {
        let camera = self.glide.map_or(self.camera, |glide| glide.to);
        let seen = Region::around(points.iter().filter_map(|point| on_screen(&camera, self.size, point)))?;
        Some(seen.size().max() / self.size.min())
    }
}

/// The smoothstep, which starts and stops gently as `progress` runs from 0 to 1.
pub fn eased(progress: f64) -> f64 {
    progress * progress * (3.0 - 2.0 * progress)
}

/// A camera that starts and stops gently as `progress` runs from 0 to 1.
pub fn between(from: &Camera, to: &Camera, progress: f64) -> Camera {
    let eased = eased(progress);
    let distance = from.distance * (to.distance / from.distance).powf(eased);
    // The target keeps pace with the distance, or a long way back would swing sideways.
    let way = to.distance - from.distance;
    let share = if way.abs() > 1e-3 * from.distance { (distance - from.distance) / way } else { eased };
    let shortest_turn = (to.yaw - from.yaw + 180.0).rem_euclid(360.0) - 180.0;
    let (yaw, pitch) = (from.yaw + shortest_turn * eased, from.pitch + (to.pitch - from.pitch) * eased);
    Camera { yaw, pitch, distance, target: from.target.lerp(&to.target, share), ..*from }
}

fn on_screen(camera: &Camera, size: Vec2, point: &Vec3) -> Option<Vec2> {
    View::new(camera, &LocalFrame::IDENTITY, size).project(point)
}

/// The camera that has each point in its room, by the least pan, and by backing off only if no pan will do.
fn nearest_camera(mut camera: Camera, size: Vec2, rooms: &[(Vec3, Region)]) -> Option<Camera> {
    let mut backing = FIRST_BACKING;
    for _ in 0..MOST_TRIES {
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
            backing *= BACKING_GROWTH;
            continue;
        }
        let pan = least.sup(&Vec2::zeros()).inf(&most);
        if pan.amax() < UNSEEN_PAN {
            return Some(camera).filter(|camera| camera.distance < FARTHEST);
        }
        // Perspective makes the pan a little off, so it is repeated.
        camera.pan(pan, size);
    }
    None
}
