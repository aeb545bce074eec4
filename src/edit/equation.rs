//! From an equation such as `x^2 + 2y^2 - z = 1` to a patch on its surface.

use super::standard::patch_on_standard;
use crate::classify::Analysis;
use crate::error::{Error, Result};
use crate::geometry::{Kind, Patch, Principal, Quadric, Shape, Vec3};

/// The quadric of an equation, or why it has none to put a patch on.
pub fn curved_surface(analysis: &Analysis) -> Result<&Quadric> {
    analysis.surface().filter(|quadric| quadric.kind.is_quadric()).ok_or_else(|| {
        Error::new(match analysis.kind {
            Kind::Plane => "this equation has degree 1: it is a plane",
            Kind::IntersectingPlanes => "this equation is a pair of intersecting planes",
            Kind::ParallelPlanes => "this equation is a pair of parallel planes",
            Kind::DoublePlane => "this equation is a pair of planes that coincide",
            Kind::Line => "this equation has no real surface: only one real line satisfies it",
            Kind::Point => "this equation has no real surface: only one real point satisfies it",
            _ => "this equation has no real surface: no real point satisfies it",
        })
    })
}

/// A patch with positive weights on the quadric of an equation.
pub fn patch_on(analysis: &Analysis, shape: Shape) -> Result<Patch> {
    let quadric = curved_surface(analysis)?;
    let Principal { mut axes, a, b, .. } = quadric.principal;
    let root = |numerator: f64| a.map(|a| (numerator / a).abs().sqrt());
    let stretch = match quadric.kind {
        Kind::Cone => root(a.amin()),
        Kind::EllipticCylinder | Kind::HyperbolicCylinder => {
            // The standard hyperbola has its vertices on the first axis.
            let mut semi = root(quadric.level);
            if a[0] * quadric.level > 0.0 {
                axes.swap_columns(0, 1);
                semi.swap_rows(0, 1);
            }
            Vec3::new(semi[0], semi[1], semi[0].max(semi[1]))
        }
        Kind::ParabolicCylinder => Vec3::repeat(-2.0 * b[1] / a[0]),
        Kind::EllipticParaboloid | Kind::HyperbolicParaboloid => {
            let height = (2.0 * b[2] / a.amax()).abs().copysign(-b[2] * a[0]);
            let semi = root(2.0 * b[2] * height);
            Vec3::new(semi[0], semi[1], height)
        }
        _ => root(quadric.level),
    };
    Ok(patch_on_standard(quadric.kind, shape, &stretch)?
        .map_points(|point| quadric.frame.world_from_local(&(quadric.anchor + axes * point))))
}
