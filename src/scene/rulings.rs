//! The straight lines on a quadric.

use super::{Ball, clip};
use crate::geometry::{Kind, Principal, Quadric, Vec3};
use std::f64::consts::TAU;

/// A selection of them, inside the ball.
pub fn of(quadric: &Quadric, ball: Ball) -> Vec<Vec<Vec3>> {
    let (Principal { axes, a, b, .. }, level) = (quadric.principal, quadric.level);
    // Along the principal axes and from the anchor, the ball is here.
    let patch = axes.tr_mul(&(ball.centre - quadric.anchor));
    // The farther the patch is from the axis, the more lines it takes for some to pass near it.
    let count = 24 * (patch.norm() as usize).clamp(1, 16).next_power_of_two();
    let angles = (0..count).map(|k| (TAU * k as f64 / count as f64).sin_cos());
    let offsets = (-8..=8).map(|k| f64::from(k) * ball.radius / 8.0);
    let odd = (0..3).find(|&k| a[(k + 1) % 3] * a[(k + 2) % 3] > 0.0).unwrap_or(2);
    // From coordinates in which the quadratic terms are x² + y² − z².
    let [x, y, z] = [1, 2, 0].map(|step| (odd + step) % 3).map(|k| Vec3::ith(k, a[k].abs().sqrt().recip()));
    let waist = level.abs().sqrt();

    let lines: Vec<(Vec3, Vec3)> = match quadric.kind {
        Kind::Cone => angles.map(|(sin, cos)| (Vec3::zeros(), x * cos + y * sin + z)).collect(),
        Kind::EllipticCylinder => angles.map(|(sin, cos)| ((x * cos + y * sin) * waist, Vec3::z())).collect(),
        Kind::HyperboloidOneSheet => angles
            .flat_map(|(sin, cos)| [z, -z].map(|rise| ((x * cos + y * sin) * waist, y * cos - x * sin + rise)))
            .collect(),
        Kind::ParabolicCylinder => offsets
            .map(|offset| patch.x + offset)
            .map(|x| (Vec3::new(x, -a[0] * x * x / (2.0 * b[1]), 0.0), Vec3::z()))
            .collect(),
        Kind::HyperbolicCylinder => {
            let (real, other) = if a[0] * level < 0.0 { (0, 1) } else { (1, 0) };
            let branches = |along: f64| {
                let height = (-(level + a[other] * along * along) / a[real]).sqrt();
                [height, -height].map(|height| (Vec3::ith(real, height) + Vec3::ith(other, along), Vec3::z()))
            };
            offsets.flat_map(|offset| branches(patch[other] + offset)).collect()
        }
        Kind::HyperbolicParaboloid => {
            let ruling = |offset: f64, side: f64| {
                let along = Vec3::new(a[1].abs().sqrt(), side * a[0].abs().sqrt(), 0.0).normalize();
                let ground = patch.xy().push(0.0) + along.cross(&Vec3::z()) * offset;
                let slope = -a.component_mul(&ground) / b[2];
                (ground + Vec3::z() * slope.dot(&ground) / 2.0, along + Vec3::z() * slope.dot(&along))
            };
            offsets.flat_map(|offset| [1.0, -1.0].map(|side| ruling(offset, side))).collect()
        }
        _ => Vec::new(),
    };
    lines
        .iter()
        .filter_map(|(point, along)| clip::line(&(quadric.anchor + axes * point), &(axes * along), ball))
        .collect()
}
