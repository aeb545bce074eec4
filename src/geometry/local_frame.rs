//! Coordinates in which a patch has size one, so that nothing depends on units or position.

use super::{Form, Plane, Point, Vec3};
use nalgebra::Matrix4;

/// `world = origin + size · local`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "tools", derive(serde::Serialize, serde::Deserialize))]
pub struct LocalFrame {
    pub origin: Vec3,
    pub size: f64,
}

impl LocalFrame {
    pub const IDENTITY: Self = Self { origin: Vec3::new(0.0, 0.0, 0.0), size: 1.0 };

    /// The frame of the points' mean and diameter. Its size is 0 if they all coincide.
    ///
    /// The diameter comes from walking to the farthest point three times. That takes linear time,
    /// is usually exact, and can never be less than half of the truth.
    pub fn around(points: impl Iterator<Item = Vec3> + Clone) -> Self {
        let Some(first) = points.clone().next() else {
            return Self { origin: Vec3::zeros(), size: 0.0 };
        };
        // Summing differences keeps the digits of a small patch far from the origin.
        let (sum, count) =
            points.clone().fold((Vec3::zeros(), 0.0), |(sum, count), point| (sum + (point - first), count + 1.0));
        let origin = first + sum / count;
        let (mut from, mut longest) = (origin, 0.0);
        for _ in 0..3 {
            let start = from;
            longest = 0.0;
            for point in points.clone() {
                let length = (point - start).norm_squared();
                if length > longest {
                    (from, longest) = (point, length);
                }
            }
        }
        Self { origin, size: f64::sqrt(longest) }
    }

    #[inline]
    pub fn local_from_world(&self, point: &Vec3) -> Vec3 {
        (point - self.origin) * self.size.recip()
    }

    #[inline]
    pub fn world_from_local(&self, point: &Vec3) -> Vec3 {
        self.origin + point * self.size
    }

    /// The frame `inner`, given in this frame's coordinates, in the world's.
    pub fn nest(&self, inner: &Self) -> Self {
        Self { origin: self.world_from_local(&inner.origin), size: self.size * inner.size }
    }

    /// The frame `other`, given in the world's coordinates, in this frame's.
    pub fn local_frame(&self, other: &Self) -> Self {
        Self { origin: self.local_from_world(&other.origin), size: other.size / self.size }
    }

    /// A homogeneous point in the world. Its weight stays.
    pub fn world_point(&self, point: &Point) -> Point {
        Point((point.xyz() * self.size + self.origin * point.w).push(point.w))
    }

    /// A homogeneous point in this frame. Its weight stays.
    pub fn local_point(&self, point: &Point) -> Point {
        Point(((point.xyz() - self.origin * point.w) / self.size).push(point.w))
    }

    /// A linear form in the world. Its values stay.
    pub fn world_plane(&self, plane: &Plane) -> Plane {
        let normal = plane.xyz() * self.size.recip();
        Plane(normal.push(plane.w - normal.dot(&self.origin)))
    }

    /// A linear form in this frame. Its values stay.
    pub fn local_plane(&self, plane: &Plane) -> Plane {
        Plane((plane.xyz() * self.size).push(plane.w + plane.xyz().dot(&self.origin)))
    }

    /// A quadratic form in the world, times `size²` so that no entry overflows.
    pub fn world_form(&self, form: &Form) -> Form {
        let mut local_from_world = Matrix4::new_translation(&-self.origin);
        local_from_world[(3, 3)] = self.size;
        local_from_world.transpose() * form * local_from_world
    }
}
