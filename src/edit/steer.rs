//! S or T of a triangle, moved as the paper's formulas have it, for the lessons.
//!
//! The corners, the conic on t and the other of the two points stay. They fix the cone C, and S then
//! picks the member of the pencil: λ = −C(S) / t(S)². Unlike an edit, this goes on wherever it leads:
//! with T in the plane t the patch is flat, and beyond it the cone opens the other way.

use super::Handle;
use super::flow::in_world;
use super::projection::{is_tame, projected};
use crate::classify::Analysis;
use crate::geometry::{LocalFrame, Patch, Point, Shape, Vec3, evaluate, polar};
use crate::paper::Frame;

/// In sizes of the patch: this near the plane t, the patch is too flat to have a type.
const FLAT: f64 = 2e-3;

/// In local coordinates.
#[derive(Clone, Debug)]
pub struct Steering {
    start: Patch,
    extent: LocalFrame,
    frame: Frame,
    s: Point,
    /// The reparametrisation from the normalised weights to the patch's own.
    along: [f64; 2],
}

impl Steering {
    /// `None` unless the patch is a triangle with an S and a frame.
    pub fn of(start: &Patch, analysis: &Analysis) -> Option<Self> {
        let local = analysis.local_construction().filter(|_| start.shape() == Shape::Triangle)?;
        let triangle = local.triangle()?;
        let along = [3, 1].map(|k| start.weights()[k] / triangle.control()[k].w);
        let frame = local.frame()?.clone();
        Some(Self { start: start.clone(), extent: analysis.extent, frame, s: triangle.s, along })
    }

    /// The patch with S or T at `position`. `None` where there is none: with the point in the plane
    /// of the corners, or S in a corner's tangent plane.
    pub fn to(&self, handle: Handle, position: &Vec3) -> Option<Patch> {
        let (Frame { u, v, w, t, .. }, plane) = (self.frame.clone(), self.frame.planes.t);
        let target = Point::proper(&self.extent.local_from_world(position));
        if plane.at(&target).abs() < FLAT * plane.xyz().norm() {
            return None;
        }
        let (s, t) = if handle == Handle::S { (target, t) } else { (self.s, target) };
        let frame = Frame::new(u, v, w, t, 0.0)?;
        let form = frame.pencil(-evaluate(&frame.pencil(0.0), &s) / frame.planes.t.at(&s).powi(2));
        let tangent = polar(&form, &s);
        let corners = [u + v, u + w, v + w].map(|corner| corner * tangent.at(&corner).signum());
        let patch = projected(&form, &s, Shape::Triangle, &corners)?.reparametrised(self.along[0], self.along[1]);
        let patch =
            Patch::from_fn(Shape::Triangle, |k| (patch.points()[k], patch.weights()[k] * self.start.weights()[0]));
        let local = self.start.map_points(|point| self.extent.local_from_world(point));
        is_tame(&patch).then(|| in_world(&patch, &local, &self.extent, &self.start))
    }
}
