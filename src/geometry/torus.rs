//! A circle revolved about a line in its plane.

use super::{Placement, Vec3};

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "tools", derive(serde::Serialize, serde::Deserialize))]
pub struct Torus {
    pub center: Vec3,
    /// Of the axis, with length one.
    pub direction: Vec3,
    /// That of the circle about the axis, and that of the tube. The first is negative for the lemon-shaped
    /// inner sheet of a torus that crosses its axis.
    pub radii: [f64; 2],
}

impl Torus {
    /// After a map that keeps shapes. Both radii are then positive, as reports give them.
    pub fn moved(&self, map: &Placement) -> Self {
        let radii = self.radii.map(|radius| radius.abs() * map.scale());
        Self { center: map.point(&self.center), direction: map.linear * self.direction / map.scale(), radii }
    }

    /// It is negative inside the tube.
    pub fn distance(&self, point: &Vec3) -> f64 {
        let arm = point - self.center;
        (self.direction.cross(&arm).norm() - self.radii[0]).hypot(self.direction.dot(&arm)) - self.radii[1]
    }
}
