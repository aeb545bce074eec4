//! Affine maps, which put a curve, a surface or a part in its place.

use super::Vec3;
use crate::error::{Error, Result};
use nalgebra::Matrix3;

/// A rotation printed with four decimals is this far from orthogonal. Anything more is a stretch.
const ROUNDED_ROTATION: f64 = 1e-3;
/// The sine of an angle: what is left of a unit vector this near the axis is too little to give a direction.
const PARALLEL: f64 = 1e-9;

/// `outer = linear · inner + shift`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "tools", derive(serde::Serialize, serde::Deserialize))]
pub struct Placement {
    pub linear: Matrix3<f64>,
    pub shift: Vec3,
}

impl Placement {
    pub const IDENTITY: Self = Self::scaling(1.0);

    pub const fn scaling(factor: f64) -> Self {
        let linear = Matrix3::new(factor, 0.0, 0.0, 0.0, factor, 0.0, 0.0, 0.0, factor);
        Self { linear, shift: Vec3::new(0.0, 0.0, 0.0) }
    }

    /// Right-handed axes at `origin`: z is the unit vector `axis`, and x is as near to `towards` as it can be.
    pub fn frame(origin: Vec3, axis: Vec3, towards: Option<Vec3>) -> Self {
        let across = |direction: Vec3| (direction - axis * axis.dot(&direction)).try_normalize(PARALLEL);
        let x = towards.and_then(across).or_else(|| across(Vec3::x())).or_else(|| across(Vec3::y()));
        let x = x.unwrap_or_else(Vec3::z);
        Self { linear: Matrix3::from_columns(&[x, axis.cross(&x), axis]), shift: origin }
    }

    pub fn axis(&self, k: usize) -> Vec3 {
        self.linear.column(k).into()
    }

    pub fn point(&self, point: &Vec3) -> Vec3 {
        self.linear * point + self.shift
    }

    /// The map that does `inner` first, and then this one.
    pub fn after(&self, inner: &Self) -> Self {
        Self { linear: self.linear * inner.linear, shift: self.point(&inner.shift) }
    }

    /// By how much it enlarges, if it keeps shapes.
    pub fn scale(&self) -> f64 {
        self.axis(0).norm()
    }

    /// The inverse of a map that keeps shapes.
    pub fn inverse(&self) -> Self {
        let linear = self.linear.transpose() / self.axis(0).norm_squared();
        Self { linear, shift: -(linear * self.shift) }
    }

    pub fn mirrors(&self) -> bool {
        self.linear.determinant() < 0.0
    }

    /// The nearest map that keeps shapes. One that stretches or flattens them is refused.
    pub fn keeping_shapes(&self) -> Result<Self> {
        let mut scale = (self.linear.norm_squared() / 3.0).sqrt();
        if (scale - 1.0).abs() < ROUNDED_ROTATION / 10.0 {
            scale = 1.0;
        }
        let mut rotation = self.linear / scale;
        let misfit = |rotation: &Matrix3<f64>| Matrix3::identity() - rotation.tr_mul(rotation);
        if !(misfit(&rotation).norm() <= 3.0 * ROUNDED_ROTATION && self.shift.norm().is_finite()) {
            return Err(Error::new("its matrix stretches it unevenly"));
        }
        // Each round of Björck and Bowie's iteration squares the misfit.
        for _ in 0..3 {
            rotation += rotation * misfit(&rotation) / 2.0;
        }
        Ok(Self { linear: rotation * scale, shift: self.shift })
    }
}
