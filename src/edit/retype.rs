//! A patch of a chosen type in the place of another.

use super::patch_on_standard;
use crate::error::{Error, Result};
use crate::geometry::{Kind, Patch, Vec3};
use nalgebra::Matrix3;

/// The sine of the angle at P below which corners that are printed with six digits may lie in one line.
const IN_LINE: f64 = 1e-6;

/// A patch on a quadric of this type that has the corners P, Q and R of `patch`, and bulges to the same side.
/// It is an affine image of the standard one, and so as well proportioned as those corners allow.
pub fn patch_of_kind(patch: &Patch, kind: Kind) -> Result<Patch> {
    let shape = patch.shape();
    let standard = patch_on_standard(kind, shape, &Vec3::repeat(1.0))?.balanced();
    let in_line = || Error::new("the corners P, Q and R lie in one line; move one of them first");
    let from_standard = corner_axes(&standard).and_then(|axes| axes.try_inverse()).ok_or_else(in_line)?;
    let map = corner_axes(patch).ok_or_else(in_line)? * from_standard;
    Ok(Patch::from_fn(shape, |k| {
        let mapped = patch.points()[0] + map * (standard.points()[k] - standard.points()[0]);
        (if shape.corners()[..3].contains(&k) { patch.points()[k] } else { mapped }, standard.weights()[k])
    }))
}

/// From P to Q, from P to R, and about as far at right angles to both, on the side of the other points.
fn corner_axes(patch: &Patch) -> Option<Matrix3<f64>> {
    let from_p = |k: usize| patch.points()[k] - patch.points()[0];
    let [to_q, to_r] = [1, 2].map(|n| from_p(patch.shape().corners()[n]));
    let normal = to_q.cross(&to_r);
    let side: f64 = (0..patch.points().len()).map(|k| normal.dot(&from_p(k))).sum();
    let is_triangle = normal.norm() > IN_LINE * to_q.norm() * to_r.norm();
    is_triangle.then(|| Matrix3::from_columns(&[to_q, to_r, normal * side.signum() / normal.norm().sqrt()]))
}
