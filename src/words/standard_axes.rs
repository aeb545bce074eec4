//! Which of a quadric's axes are the X, Y and Z of its standard form, and which way they point.

use crate::geometry::{Family, Kind, Quadric, Vec3};

pub const AXIS_LETTERS: [char; 3] = ['X', 'Y', 'Z'];

/// The numbers of the axes X, Y and Z. Z is the special one, if there is one, and among axes of one
/// sort the wider comes first.
pub fn standard_order(quadric: &Quadric) -> [usize; 3] {
    let mut order = [0, 1, 2];
    // The other axes have their places from the family.
    let free = match quadric.family {
        Family::General => 3,
        Family::Cylinder | Family::Cone | Family::Paraboloid => 2,
        _ => 0,
    };
    let is_odd_one_out = |k: usize| is_imaginary(quadric, k) != (quadric.kind == Kind::HyperboloidTwoSheets);
    let narrowness = quadric.principal.a.abs();
    order[..free]
        .sort_by(|&i, &j| is_odd_one_out(i).cmp(&is_odd_one_out(j)).then(narrowness[i].total_cmp(&narrowness[j])));
    order
}

/// The direction of axis number `k`, in the sense in which the parabola over X opens, if it does so along this axis.
pub fn standard_direction(quadric: &Quadric, k: usize) -> Vec3 {
    let (direction, x) = (quadric.direction(k), standard_order(quadric)[0]);
    let opens_backwards = quadric.kind.opening_axis() == Some(k) && quadric.focal_length(x, &direction) < 0.0;
    if opens_backwards { -direction } else { direction }
}

/// Whether axis number `k` has a semi-axis, yet misses the surface.
pub fn is_imaginary(quadric: &Quadric, k: usize) -> bool {
    quadric.axes().is_some_and(|axes| axes[k].real == Some(false))
}
