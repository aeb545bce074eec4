//! Patches on the nine quadrics in standard position, as [`Kind`] lists their equations.

use crate::error::{Error, Result};
use crate::geometry::{Kind, Patch, Point, Scalar, Shape, Vec3};
use nalgebra::Vector3;

/// Of a semi-axis or a coefficient. A product of six such numbers is still a float.
const SIZES: std::ops::Range<f64> = 1e-50..1e50;

/// The patch on a standard quadric over a triangle or quadrilateral of the parameter plane, whose
/// corners are given as `(a, b, c)` for the point `(a/c, b/c)`.
///
/// Each map is a stereographic projection, read backwards.
pub fn standard_image<N: Scalar>(kind: Kind, shape: Shape, corners: &[Vector3<N>]) -> Option<Patch<N>> {
    Patch::quadratic_image(shape, corners, |first, second| {
        let product = |i: usize, j: usize| {
            move || (first[i].clone() * second[j].clone() + first[j].clone() * second[i].clone()) / N::int(2)
        };
        let [aa, bb, cc, ac, bc] = [(0, 0), (1, 1), (2, 2), (0, 2), (1, 2)].map(|(i, j)| product(i, j));
        let (x, y) = (ac() + ac(), bc() + bc());
        match kind {
            Kind::Ellipsoid => Point::new(x, y, cc() - aa() - bb(), cc() + aa() + bb()),
            Kind::HyperboloidTwoSheets => Point::new(x, y, cc() + aa() + bb(), cc() - aa() - bb()),
            Kind::HyperboloidOneSheet => Point::new(cc() - aa() + bb(), x, y, cc() + aa() - bb()),
            Kind::EllipticParaboloid => Point::new(ac(), bc(), aa() + bb(), cc()),
            Kind::HyperbolicParaboloid => Point::new(ac(), bc(), aa() - bb(), cc()),
            Kind::Cone => Point::new(cc() - aa(), x, cc() + aa(), cc() + aa() - bc()),
            Kind::EllipticCylinder => Point::new(cc() - aa(), x, y, cc() + aa()),
            Kind::HyperbolicCylinder => Point::new(cc() + aa(), x, y, cc() - aa()),
            _ => Point::new(ac(), aa(), bc(), cc()),
        }
    })
}

/// A well-proportioned patch with positive weights on a standard quadric stretched along x, y and z.
pub fn patch_on_standard(kind: Kind, shape: Shape, stretch: &Vec3) -> Result<Patch> {
    if !kind.is_quadric() || !stretch.iter().all(|factor| SIZES.contains(&factor.abs())) {
        return Err(Error::new("a semi-axis must lie between 1e-50 and 1e50"));
    }
    // No two corners share a ruling, so the paper's frame exists.
    let (corners, c): ([[f64; 2]; 4], f64) = match shape {
        Shape::Triangle => ([[-3.0, -1.0], [0.0, 3.0], [3.0, -2.0], [0.0; 2]], 7.0),
        Shape::Tensor => ([[-3.0, -2.0], [-2.0, 2.0], [3.0, -2.0], [2.0, 2.0]], 8.0),
    };
    let c = if kind.is_parabolic() { 4.0 } else { c };
    let patch = standard_image(kind, shape, &corners.map(|[a, b]| Vec3::new(a, b, c) / c));
    let patch = patch.ok_or_else(|| Error::new("a control point lies at infinity"))?;
    Ok(patch.map_points(|point| point.component_mul(stretch)))
}
