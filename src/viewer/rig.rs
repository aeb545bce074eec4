//! The camera, and the two ways in which it moves by itself: framing the figure in the viewport, and gliding after an edit.

use super::Move;
use crate::geometry::{LocalFrame, Vec3};
use crate::scene::{Camera, Region, Scene, Vec2, View};

const GLIDE_SECONDS: f64 = 0.45;
/// Of the clear part's shorter side, the least that a fitted patch spans: as a rule, and where that would
/// leave out a control point. Every example of the gallery has more.
const LEAST_PATCH: [f64; 2] = [0.28, 0.2];
/// In sizes of the patch: what lies further out than these is given up in turn, until the patch has that span.
const REACHES: [f64; 6] = [f64::INFINITY, 4.0, 3.0, 2.2, 1.6, NEAREST];
const NEAREST: f64 = 1.1;
/// Of the viewport's shorter side, how far a figure may grow past the clear part before the camera moves.
/// It is less than the margin round that part, so the figure stays off the verdict.
const LEEWAY: f64 = 0.04;
/// So much of a surface's outline may grow even further, since a camera that moves after every drag is tiring.
const FRINGE: f64 = 0.03;
/// The camera moves in once it is this many times as far away as it need be.
const SHRUNK: f64 = 1.5;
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
/// A glide that changes the distance by less than this share gives the target no pace to keep.
const SAME_DISTANCE: f64 = 1e-3;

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

/// Who has placed the camera, which decides how freely it may move by itself.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Framing {
    /// Nobody yet: it is to be fitted as soon as the viewport is known.
    Due,
    /// It was fitted, and nothing has happened since.
    Done,
    /// The user has edited the figure or turned it. It is still kept in view.
    Kept,
    /// By a link. It stays, unless this viewport would cut off what the link showed.
    Given,
    /// The user has zoomed or panned, and wants it so.
    Held,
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
    /// `extent` is the size of what is shown.
    pub fn steer(&mut self, movement: Move, extent: f64) {
        match movement {
            Move::Orbit(by) => self.take_over().orbit(by),
            Move::Pan(by) => {
                self.camera.pan(by, self.size);
                self.framing = Framing::Held;
            }
            Move::Zoom(factor) => {
                self.camera.zoom(factor, extent);
                self.framing = Framing::Held;
            }
            Move::Fit => self.start_framing(),
            Move::Viewport { size, clear } => (self.size, self.clear) = (size, clear),
        }
    }

    /// Whether [`Self::frame`] has something to do, now that the rig is no longer as it was `before`.
    pub fn needs_framing(&self, before: &Self) -> bool {
        let is_resized = (self.size, self.clear) != (before.size, before.clear);
        self.framing == Framing::Due || is_resized && self.framing != Framing::Held
    }

    /// `fitted` is the camera that fits the scene into the present viewport.
    pub fn frame(&mut self, fitted: Camera, scene: &Scene, before: &Self) {
        let holds = |rig: &Self| rig.shows_all_that(&fitted, self, scene);
        if self.framing == Framing::Given && (holds(self) || !holds(before)) {
            return;
        }
        self.camera = fitted;
        if self.framing == Framing::Due {
            self.framing = Framing::Done;
        }
    }

    /// Whether all that another camera has in the clear part of its rig's viewport is well in view here.
    fn shows_all_that(&self, other: &Camera, rig: &Self, scene: &Scene) -> bool {
        let (there, here) = (View::new(other, &scene.frame, rig.size), self.view(&scene.frame));
        let room = self.clear.shrunk(-LEEWAY * self.size.min());
        let is_in = |view: &View, room: Region, point: &Vec3| view.project(point).is_some_and(|at| room.contains(at));
        let is_lost = |point: &Vec3| is_in(&there, rig.clear.shrunk(-1.0), point) && !is_in(&here, room, point);
        let (mut grips, outline) = (scene.marks.iter().filter(|mark| mark.grip.is_some()), scene.outline());
        let lost = outline.iter().filter(|point| is_lost(point)).count();
        !grips.any(|mark| is_lost(&mark.position)) && lost as f64 <= FRINGE * outline.len() as f64
    }

    /// After an edit: glides to `fitted` if the figure has outgrown the view, or has shrunk in it.
    pub fn keep_framed(&mut self, fitted: Camera, scene: &Scene) {
        self.glide = None;
        if self.camera.distance > SHRUNK * fitted.distance || !self.shows_all_that(&fitted, self, scene) {
            self.glide_to(fitted);
        }
    }

    /// The camera, for a turn that leaves the figure framed.
    pub fn take_over(&mut self) -> &mut Camera {
        self.stop_framing();
        &mut self.camera
    }

    pub fn give(&mut self, camera: Camera) {
        (self.camera, self.framing) = (camera, Framing::Given);
    }

    pub fn is_held(&self) -> bool {
        self.framing == Framing::Held
    }

    /// Lets the camera follow the figure again.
    pub fn let_go(&mut self) {
        self.framing = Framing::Kept;
    }

    pub fn turn(&mut self, view: [f64; 2]) {
        [self.camera.yaw, self.camera.pitch] = view;
    }

    pub fn start_framing(&mut self) {
        (self.framing, self.glide) = (Framing::Due, None);
    }

    pub fn stop_framing(&mut self) {
        if !self.is_held() {
            self.let_go();
        }
    }

    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn is_framing(&self) -> bool {
        matches!(self.framing, Framing::Due | Framing::Done)
    }

    /// From the camera's side, with as much of a scene in the clear part of the viewport as leaves its patch a fair size.
    pub fn fitted(&self, mut camera: Camera, scene: &Scene) -> Camera {
        let (outline, controls) = (scene.outline(), scene.control_points());
        let within = |points: &[Vec3], reach: f64| {
            points.iter().copied().filter(|point| point.norm() <= reach).collect::<Vec<_>>()
        };
        // The surface is given up first, and the control points, which the user needs, last.
        let surface = REACHES.map(|reach| (reach, f64::INFINITY, LEAST_PATCH[usize::from(reach == NEAREST)]));
        for (reach, reach_of_controls, least) in
            surface.into_iter().chain(REACHES.map(|reach| (reach, reach, LEAST_PATCH[0])))
        {
            let points = [within(&outline, reach), within(&controls, reach_of_controls)].concat();
            camera.fit(&points, &scene.frame, self.size, self.clear);
            let view = View::new(&camera, &scene.frame, self.size);
            let patch = scene.skin.iter().flat_map(|skin| skin.outline()).filter_map(|point| view.project(&point));
            if Region::around(patch).is_none_or(|seen| seen.size().max() >= least * self.clear.size().min()) {
                break;
            }
        }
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

    /// For a camera that the user holds: glides to bring back the control points that an edit has taken out
    /// of view. Those that were out of view `before` too are left there, and so are those far from the patch.
    pub fn keep_in_view(&mut self, points: &[Vec3], before: &[Vec3], extent: &LocalFrame) {
        let (from, size) = (self.camera, self.size);
        let earlier = self.take_glide().map_or(from, |glide| glide.to);
        let whole = Region::of_size(size).shrunk(RIM);
        let is_seen =
            |camera: &Camera, point: &Vec3| on_screen(camera, size, point).is_some_and(|at| whole.contains(at));
        let watched = points.iter().zip(before).filter(|(_, old)| is_seen(&earlier, old));
        let watched = watched.filter(|(point, _)| extent.local_from_world(point).norm() <= REACHES[1]);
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
    let share = if way.abs() > SAME_DISTANCE * from.distance { (distance - from.distance) / way } else { eased };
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
