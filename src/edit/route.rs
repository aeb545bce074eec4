//! One patch that passes through all nine types without leaving the quadrics.
//!
//! Its surface is `x² + k·y² + g·z² + 2z·(1 − m·y) = 0`, which touches the plane z = 0 from below.
//! The sign of `k` is that of λ. Where `m` is zero, the sign of `g` says whether the section y = 0
//! is an ellipse, a parabola or a hyperbola. With `k` zero, `m` brings a cone's apex to y = 1/m.

use crate::geometry::{Kind, Patch, Point, Shape, Vec3};

/// Each type with its `k`, `g` and `m`. A straight way from one to the next meets no third type.
pub const ROUTE: [(Kind, [f64; 3]); 9] = [
    (Kind::Ellipsoid, [0.5, 1.5, 0.0]),
    (Kind::EllipticParaboloid, [0.9, 0.0, 0.0]),
    (Kind::HyperboloidTwoSheets, [0.9, -1.3, 0.0]),
    (Kind::HyperbolicCylinder, [0.0, -1.3, 0.0]),
    (Kind::ParabolicCylinder, [0.0, 0.0, 0.0]),
    (Kind::EllipticCylinder, [0.0, 1.5, 0.0]),
    (Kind::Cone, [0.0, 1.5, 0.75]),
    (Kind::HyperboloidOneSheet, [-0.7, 1.9, 0.0]),
    (Kind::HyperbolicParaboloid, [-0.9, 0.0, 0.0]),
];

/// P, Q and R as `(a, b, c)` in the parameter plane.
const CORNERS: [[f64; 3]; 3] = [[-0.7, -0.4, 1.0], [0.8, -0.45, 1.0], [0.15, 0.75, 1.0]];

/// The patch a `share` of the way from one stop of the route to the next.
pub fn patch_on_route(stop: usize, share: f64) -> Option<Patch> {
    let [from, to] = [stop, (stop + 1).min(ROUTE.len() - 1)].map(|stop| Vec3::from(ROUTE[stop].1));
    let [k, g, m] = from.lerp(&to, share).into();
    // With q = a² + k·b², the point (ac, bc, −q/2, c² + g·q/4 + m·bc) is on the surface.
    Patch::quadratic_image(Shape::Triangle, &CORNERS, |first, second| {
        let product = |i: usize, j: usize| (first[i] * second[j] + first[j] * second[i]) / 2.0;
        let (q, ac, bc, cc) = (product(0, 0) + k * product(1, 1), product(0, 2), product(1, 2), product(2, 2));
        Point::new(ac, bc, -q / 2.0, cc + g * q / 4.0 + m * bc)
    })
}
