//! A circle revolved about a line in its plane.

use super::Vec3;
use nalgebra::Matrix3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Torus {
    pub center: Vec3,
    /// Of the axis, with length one.
    pub direction: Vec3,
    /// That of the circle about the axis, and that of the tube. The first is negative for the lemon-shaped
    /// inner sheet of a torus that crosses its axis.
    pub radii: [f64; 2],
}

impl Torus {
    /// After the map `linear · point + shift`, which keeps shapes. Both radii are then positive, as reports give them.
    pub fn moved(&self, linear: &Matrix3<f64>, shift: &Vec3) -> Self {
        let scale = linear.column(0).norm();
        let radii = self.radii.map(|radius| radius.abs() * scale);
        Self { center: linear * self.center + shift, direction: linear * self.direction / scale, radii }
    }

    /// It is negative inside the tube.
    pub fn distance(&self, point: &Vec3) -> f64 {
        let arm = point - self.center;
        (self.direction.cross(&arm).norm() - self.radii[0]).hypot(self.direction.dot(&arm)) - self.radii[1]
    }
}
