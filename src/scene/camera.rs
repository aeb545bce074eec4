//! Where the viewer stands, and how points reach the screen from there.

use super::{Region, TINY, Vec2};
use crate::geometry::{LocalFrame, Vec3};
use nalgebra::Matrix4;

/// The tangent of half the angle across the viewport's shorter side. A long lens distorts little.
const HALF_ANGLE: f64 = 0.22;
/// The nearest and farthest depths drawn, as multiples of the distance to the target.
const DEPTHS: [f64; 2] = [0.02, 100.0];
/// Zooming keeps the distance within this factor of the figure's size.
const ZOOM: f64 = 1e3;
/// In sizes of a figure: a fit begins this far away, and never comes so near that the eye is inside it.
const FIRST_DISTANCE: f64 = 4.0;
const LEAST_DISTANCE: f64 = 1.2;
/// In points: the least room that a figure is fitted into, and a place so far off the screen that it is not drawn.
const LEAST_ROOM: f64 = 40.0;
const OFF_SCREEN: f64 = 1e9;
/// Wider than the scales that a net may have, so that only a damaged link has a camera outside it.
const SCALES: std::ops::Range<f64> = 1e-160..1e110;

/// It circles its target, with z up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    /// In degrees, from the x axis towards the y axis.
    pub yaw: f64,
    /// In degrees above the horizon.
    pub pitch: f64,
    pub distance: f64,
    pub target: Vec3,
    pub orthographic: bool,
}

impl Default for Camera {
    fn default() -> Self {
        Self { yaw: -50.0, pitch: 25.0, distance: 10.0, target: Vec3::zeros(), orthographic: false }
    }
}

impl Camera {
    /// The numbers of a link, rounded far below a pixel to keep it short.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn to_numbers(self) -> [f64; 7] {
        let round = |x: f64, scale: f64| crate::words::notation::decimal(x, scale, 6).parse().unwrap_or(x);
        let [distance, x, y, z] =
            [self.distance, self.target.x, self.target.y, self.target.z].map(|x| round(x, self.distance));
        [round(self.yaw, 100.0), round(self.pitch, 100.0), distance, x, y, z, f64::from(self.orthographic)]
    }

    /// `None` unless the numbers describe a camera, at a scale that a net may have.
    pub fn from_numbers(numbers: [f64; 7]) -> Option<Self> {
        let [yaw, pitch, distance, x, y, z, orthographic] = numbers;
        let sound = numbers.iter().all(|x| x.abs() < SCALES.end) && distance > SCALES.start && pitch.abs() <= 90.0;
        sound.then_some(Self { yaw, pitch, distance, target: Vec3::new(x, y, z), orthographic: orthographic != 0.0 })
    }

    /// The same, with the eye in this direction from the target.
    pub fn facing(self, back: &Vec3) -> Self {
        Self { yaw: back.y.atan2(back.x).to_degrees(), pitch: back.z.atan2(back.xy().norm()).to_degrees(), ..self }
    }

    /// Turns the figure as if it were pushed by this many degrees, rightwards and downwards.
    pub fn orbit(&mut self, by: Vec2) {
        self.yaw = (self.yaw - by.x) % 360.0;
        self.pitch = (self.pitch + by.y).clamp(-90.0, 90.0);
    }

    /// Slides the figure by this many points of a viewport.
    pub fn pan(&mut self, by: Vec2, viewport: Vec2) {
        let [right, up, _] = self.axes();
        self.target += (up * by.y - right * by.x) * (self.distance / focal_length(viewport));
    }

    /// Magnifies a figure of this size, but never so far that it is lost.
    pub fn zoom(&mut self, factor: f64, size: f64) {
        self.distance =
            (self.distance / factor).clamp((size / ZOOM).min(self.distance), (size * ZOOM).max(self.distance));
    }

    /// Keeps the direction, and moves so that points given in `frame` fill a region of the viewport.
    pub fn fit(&mut self, points: &[Vec3], frame: &LocalFrame, viewport: Vec2, region: Region) {
        let around = LocalFrame::around(points.iter().copied());
        let size = if around.size > TINY { around.size } else { 1.0 };
        (self.target, self.distance) = (frame.world_from_local(&around.origin), FIRST_DISTANCE * size * frame.size);
        // Perspective makes each correction a little off, so it is repeated.
        for _ in 0..if around.size > TINY { 6 } else { 0 } {
            let view = View::new(self, frame, viewport);
            let Some(seen) = Region::around(points.iter().filter_map(|point| view.project(point))) else { break };
            let excess = seen.size().component_div(&region.size().sup(&Vec2::repeat(LEAST_ROOM))).max();
            self.pan(viewport / 2.0 - seen.centre(), viewport);
            self.distance = (self.distance * excess).max(LEAST_DISTANCE * size * frame.size);
            self.pan(region.centre() - viewport / 2.0, viewport);
        }
    }

    /// Right, up, and back towards the eye.
    pub(super) fn axes(&self) -> [Vec3; 3] {
        let ((sin_yaw, cos_yaw), (sin_pitch, cos_pitch)) =
            (self.yaw.to_radians().sin_cos(), self.pitch.to_radians().sin_cos());
        let right = Vec3::new(-sin_yaw, cos_yaw, 0.0);
        let back = Vec3::new(cos_pitch * cos_yaw, cos_pitch * sin_yaw, sin_pitch);
        [right, back.cross(&right), back]
    }
}

fn focal_length(viewport: Vec2) -> f64 {
    viewport.min().max(1.0) / (2.0 * HALF_ANGLE)
}

/// A camera in a scene's coordinates, with a viewport.
#[derive(Clone, Copy, Debug)]
pub struct View {
    pub size: Vec2,
    pub right: Vec3,
    pub up: Vec3,
    pub back: Vec3,
    pub target: Vec3,
    distance: f64,
    orthographic: bool,
}

impl View {
    pub fn new(camera: &Camera, frame: &LocalFrame, size: Vec2) -> Self {
        let [right, up, back] = camera.axes();
        let (target, distance) = (frame.local_from_world(&camera.target), camera.distance / frame.size);
        Self { size, right, up, back, target, distance, orthographic: camera.orthographic }
    }

    /// As a homogeneous point, since an orthographic eye is at infinity.
    pub fn eye(&self) -> nalgebra::Vector4<f64> {
        if self.orthographic { self.back.push(0.0) } else { (self.target + self.back * self.distance).push(1.0) }
    }

    /// The direction towards the lamp, which stands above the viewer's left shoulder.
    pub fn light(&self) -> Vec3 {
        (self.back * 0.65 + self.up * 0.6 - self.right * 0.45).normalize()
    }

    /// How far a point is in front of the camera.
    pub fn depth(&self, point: &Vec3) -> f64 {
        self.distance - (point - self.target).dot(&self.back)
    }

    /// How many points of the screen one unit covers at this place.
    pub fn scale_at(&self, point: &Vec3) -> f64 {
        focal_length(self.size) / if self.orthographic { self.distance } else { self.depth(point) }
    }

    /// The direction on the screen from its middle towards a point, even one behind the camera.
    pub fn bearing(&self, point: &Vec3) -> Vec2 {
        Vec2::new((point - self.target).dot(&self.right), -(point - self.target).dot(&self.up))
    }

    /// `None` behind the camera.
    pub fn project(&self, point: &Vec3) -> Option<Vec2> {
        let in_front = self.orthographic || self.depth(point) > DEPTHS[0] * self.distance;
        Some(self.size / 2.0 + self.bearing(point) * self.scale_at(point))
            .filter(|at| in_front && at.amax() < OFF_SCREEN)
    }

    /// The point seen at `at` that is as far away as `beside`.
    pub fn unproject(&self, at: Vec2, beside: &Vec3) -> Vec3 {
        let offset = (at - self.size / 2.0) / self.scale_at(beside);
        self.target + self.right * offset.x - self.up * offset.y + self.back * (beside - self.target).dot(&self.back)
    }

    /// The unit vector from a point towards the eye.
    pub fn towards_eye(&self, point: &Vec3) -> Vec3 {
        let eye = self.eye();
        (eye.xyz() - point * eye.w).normalize()
    }

    /// OpenGL's clip coordinates of a point in the scene.
    pub fn clip_from_scene(&self) -> Matrix4<f64> {
        let stretch = Vec2::repeat(2.0 * focal_length(self.size) / self.distance).component_div(&self.size);
        let row = |axis: Vec3| axis.push(-axis.dot(&self.target));
        let one = Vec3::zeros().push(1.0);
        let (depth, [near, far]) = (one - row(self.back) / self.distance, DEPTHS);
        let (z, w) = if self.orthographic {
            (depth / far, one)
        } else {
            ((depth * (far + near) - one * (2.0 * far * near)) / (far - near), depth)
        };
        Matrix4::from_columns(&[row(self.right) * stretch.x, row(self.up) * stretch.y, z, w]).transpose()
    }
}
