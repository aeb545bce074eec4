//! Dragging S or T. The corners stay, and the patch follows in closed form.

use super::Pencil;
use super::projection::{is_tame, projected, with_corners_of};
use crate::classify::Analysis;
use crate::geometry::{Form, LocalFrame, Patch, Point, Principal, Shape, Vec3, evaluate, polar};
use crate::paper::Frame;

/// The points of the construction that can be dragged.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Steered {
    S,
    T,
}

/// A drag of S or T, in local coordinates.
#[derive(Clone, Debug)]
pub struct Steering {
    element: Steered,
    start: Patch,
    extent: LocalFrame,
    frame: Frame,
    pencil: Option<Pencil>,
    /// Where the dragged point began.
    origin: Point,
    /// For a triangle with S: S, and the reparametrisation from the normalised weights to its own.
    triangle: Option<(Point, [f64; 2])>,
}

impl Steering {
    /// `None` unless the element is a proper point and belongs to a frame.
    pub fn begin(start: &Patch, analysis: &Analysis, element: Steered) -> Option<Self> {
        let extent = analysis.extent;
        let local = analysis.local_construction()?;
        let origin = match element {
            Steered::S => local.s().copied(),
            Steered::T => local.tetrahedron().t,
        };
        let triangle = local.triangle().filter(|_| start.shape() == Shape::Triangle).map(|triangle| {
            let control = triangle.control();
            (triangle.s, [3, 1].map(|k| start.weights()[k] / control[k].w))
        });
        Some(Self {
            element,
            start: start.clone(),
            extent,
            frame: local.frame()?.clone(),
            pencil: Pencil::of(start, analysis),
            origin: origin.filter(|point| point.w != 0.0)?,
            triangle,
        })
    }

    /// The patch with the point at `position`. `None` where there is none: with the point in the
    /// plane of the corners, or S in a corner's tangent plane.
    pub fn to(&self, position: &Vec3) -> Option<Patch> {
        let target = Point::proper(&self.extent.local_from_world(position));
        let local = match self.triangle {
            Some((s, along)) => self.reproject(&target, s, along),
            None => self.transform(&target),
        };
        let flat = self.frame.planes.t.normalize().dot(&target).abs() < 1e-4;
        local.filter(|local| is_tame(local) && !flat).map(|local| with_corners_of(&self.start, &self.extent, &local))
    }

    /// The place within `radius` of `position`, if there is one, where S makes the quadric exactly
    /// a cone or a paraboloid. S then lies on that member of the pencil.
    pub fn catch(&self, position: &Vec3, radius: f64) -> Option<Vec3> {
        let pencil = self.pencil.as_ref().filter(|_| self.element == Steered::S && self.triangle.is_some())?;
        let feet = pencil.special.iter().filter_map(|&(lambda, _)| {
            Principal::of(&pencil.local_form(lambda)).foot(&self.extent.local_from_world(position))
        });
        let near =
            feet.map(|foot| self.extent.world_from_local(&foot)).filter(|foot| (foot - position).norm() <= radius);
        near.min_by(|a, b| (a - position).norm().total_cmp(&(b - position).norm()))
    }

    /// A triangle keeps its conic on t and the point that is not dragged. They fix the cone C, and
    /// S then picks the member of the pencil: λ = −C(S) / t(S)².
    fn reproject(&self, target: &Point, s: Point, [along_u, along_v]: [f64; 2]) -> Option<Patch> {
        let Frame { u, v, w, t, .. } = self.frame;
        let (s, t) = if self.element == Steered::S { (*target, t) } else { (s, *target) };
        let corners = [u + v, u + w, v + w];
        let frame = Frame::new(u, v, w, t, 0.0)?;
        let form = frame.pencil(-evaluate(&frame.pencil(0.0), &s) / frame.planes.t.dot(&s).powi(2));
        let tangent = polar(&form, &s);
        let patch =
            projected(&form, &s, Shape::Triangle, &corners.map(|corner| corner * tangent.dot(&corner).signum()))?;
        let patch = patch.reparametrised(along_u, along_v);
        Some(Patch::from_fn(Shape::Triangle, |k| (patch.points()[k], patch.weights()[k] * self.start.weights()[0])))
    }

    /// Any other patch undergoes the projective map that fixes its corners and moves the point.
    /// Such a map takes quadrics to quadrics.
    fn transform(&self, target: &Point) -> Option<Patch> {
        let (local, shape) = (self.start.map_points(|point| self.extent.local_from_world(point)), self.start.shape());
        let corners = Form::from_columns(
            &[0, 1, 2, 3].map(|k| shape.corners().get(k).map_or(Default::default(), |&k| local.points()[k].push(1.0))),
        );
        let in_general_position =
            |inverse: &Form| corners.determinant().abs() > 1e-6 && (inverse * self.origin.0).amin() > 1e-6;
        let map = match corners.try_inverse().filter(in_general_position) {
            Some(inverse) => {
                corners * Form::from_diagonal(&(inverse * target.0).component_div(&(inverse * self.origin.0))) * inverse
            }
            // With the corners in the plane t, all of that plane can stay.
            None => {
                Form::identity()
                    + (target - self.origin).0 * self.frame.planes.t.transpose() / self.frame.planes.t.dot(&self.origin)
            }
        };
        Patch::from_weighted(
            shape,
            &(0..shape.point_count()).map(|k| Point(map * local.weighted(k).0)).collect::<Vec<_>>(),
        )
    }
}
