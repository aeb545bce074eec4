//! The type that a quadric's sizes give it.

use super::Dimensioned;
use crate::geometry::{Family, Kind, LocalFrame, Principal, Quadric};

/// Sizes that differ by less than this share were meant to be equal.
const EQUAL: f64 = 1e-12;

impl Dimensioned {
    pub fn to_quadric(self) -> Quadric {
        let principal = Principal { axes: self.axes, ..self.equation() };
        let a = principal.a;
        let are_equal = |i: usize, j: usize| (a[i] - a[j]).abs() <= EQUAL * a[i].abs();
        let round_about = (0..3).rev().find(|&k| are_equal((k + 1) % 3, (k + 2) % 3));
        let is_round = round_about == Some(2);
        let (family, last) = match self.kind {
            Kind::Ellipsoid if is_round && are_equal(0, 2) => (Family::Sphere, 2),
            Kind::ParabolicCylinder => (Family::ParabolicCylinder, 2),
            Kind::Cone => (if is_round { Family::CircularCone } else { Family::Cone }, 2),
            kind if kind.is_cylinder() => (if is_round { Family::CircularCylinder } else { Family::Cylinder }, 2),
            kind if kind.is_paraboloid() => (if is_round { Family::CircularParaboloid } else { Family::Paraboloid }, 2),
            _ => round_about.map_or((Family::General, 2), |axis| (Family::Revolution, axis)),
        };
        let principal = principal.with_last_axis(last);
        Quadric::of_kind(self.kind, family, &principal, LocalFrame { origin: self.origin, size: 1.0 })
    }
}
