//! The straight lines on a quadric.

use super::tube::real_axis;
use super::{ClipBox, clip};
use crate::geometry::{Kind, Principal, Quadric, Vec3};
use std::f64::consts::TAU;

/// About `count` of each family, inside the box.
pub fn of(quadric: &Quadric, clip_box: ClipBox, count: usize) -> Vec<Vec<Vec3>> {
    let (Principal { axes, a, b, .. }, level) = (quadric.principal, quadric.level);
    // Along the principal axes and from the anchor, the box has this middle and these half sides.
    let (middle, half) =
        ((clip_box.low + clip_box.high) / 2.0 - axes.tr_mul(&quadric.anchor), (clip_box.high - clip_box.low) / 2.0);
    // The farther the box is from the axis, the more lines it takes for some to pass through it.
    let around = count * (2 * middle.xy().norm() as usize).clamp(1, 32).next_power_of_two();
    let angles = (0..around).map(|k| (TAU * k as f64 / around as f64).sin_cos());
    let steps = 3 * count / 4;
    let spread = (1..steps).map(|k| 2.0 * k as f64 / steps as f64 - 1.0);
    // From coordinates in which the quadratic terms are x² + y² − z².
    let [x, y, z] = [0, 1, 2].map(|k| Vec3::ith(k, a[k].abs().sqrt().recip()));
    let waist = level.abs().sqrt();

    let lines: Vec<(Vec3, Vec3)> = match quadric.kind {
        Kind::Cone => angles.map(|(sin, cos)| (Vec3::zeros(), x * cos + y * sin + z)).collect(),
        Kind::EllipticCylinder => angles.map(|(sin, cos)| ((x * cos + y * sin) * waist, Vec3::z())).collect(),
        Kind::HyperboloidOneSheet => angles
            .flat_map(|(sin, cos)| [z, -z].map(|rise| ((x * cos + y * sin) * waist, y * cos - x * sin + rise)))
            .collect(),
        Kind::ParabolicCylinder => spread
            .map(|share| middle.x + share * half.x)
            .map(|x| (Vec3::new(x, -a[0] * x * x / (2.0 * b[1]), 0.0), Vec3::z()))
            .collect(),
        Kind::HyperbolicCylinder => {
            let (real, other) = (real_axis(quadric), 1 - real_axis(quadric));
            let branches = |along: f64| {
                let height = (-(level + a[other] * along * along) / a[real]).sqrt();
                [height, -height].map(|height| (Vec3::ith(real, height) + Vec3::ith(other, along), Vec3::z()))
            };
            spread.flat_map(|share| branches(middle[other] + share * half[other])).collect()
        }
        Kind::HyperbolicParaboloid => {
            let ruling = |share: f64, side: f64| {
                let along = Vec3::new(a[1].abs().sqrt(), side * a[0].abs().sqrt(), 0.0).normalize();
                let across = along.cross(&Vec3::z());
                let ground = middle.xy().push(0.0) + across * (share * across.abs().dot(&half));
                let slope = -a.component_mul(&ground) / b[2];
                (ground + Vec3::z() * slope.dot(&ground) / 2.0, along + Vec3::z() * slope.dot(&along))
            };
            spread.flat_map(|share| [1.0, -1.0].map(|side| ruling(share, side))).collect()
        }
        _ => Vec::new(),
    };
    lines
        .iter()
        .filter_map(|(point, along)| clip::line(&(quadric.anchor + axes * point), &(axes * along), clip_box))
        .collect()
}
