//! Section 2: a quadric triangle whose weights are normalised.

use super::Change;
use crate::geometry::{Form, Point, Scalar, polar};

/// A triangle with S at the parameter ∞ of each boundary conic, which is equation (3):
///
/// ```text
/// P̂ − 2ĉ011 + Q̂ = ωu·Ŝ        P̂ − 2ĉ101 + R̂ = ωv·Ŝ        Q̂ − 2ĉ110 + R̂ = ωw·Ŝ
/// ```
///
/// The sign of λ belongs to the quadric, but its size to these weights. As in the paper's examples,
/// P̂ keeps the weight of the net, and Ŝ has weight 1. If S is at infinity, ωu is 1 instead.
#[derive(Clone, Debug, PartialEq)]
pub struct NormalTriangle<N: Scalar = f64> {
    pub p: Point<N>,
    pub q: Point<N>,
    pub r: Point<N>,
    pub s: Point<N>,
    pub omega_u: N,
    pub omega_v: N,
    pub omega_w: N,
}

impl<N: Scalar> NormalTriangle<N> {
    /// Equation (3) read backwards: the triangle PQR, projected onto a quadric from its point S.
    /// P̂ and Ŝ keep their weights. `None` if a corner lies in the tangent plane at S.
    pub fn on_quadric(form: &Form<N>, [p, q, r]: [Point<N>; 3], s: Point<N>) -> Option<Self> {
        let tangent = polar(form, &s);
        if tangent.holds(&p) || tangent.holds(&q) || tangent.holds(&r) {
            return None;
        }
        // Normalised corners all have the same value in the tangent plane at S.
        let unit = tangent.at(&p);
        let q = &q * (unit.clone() / tangent.at(&q));
        let r = &r * (unit.clone() / tangent.at(&r));
        let omega_u = polar(form, &p).at(&q) / &unit;
        let omega_v = polar(form, &p).at(&r) / &unit;
        let omega_w = polar(form, &q).at(&r) / &unit;
        Some(Self { p, q, r, s, omega_u, omega_v, omega_w })
    }

    /// ĉ002, ĉ011, ĉ020, ĉ101, ĉ110 and ĉ200, by (3).
    pub fn control(&self) -> [Point<N>; 6] {
        let Self { p, q, r, s, omega_u, omega_v, omega_w } = self;
        let c011 = (p + q - s * omega_u) / N::int(2);
        let c101 = (p + r - s * omega_v) / N::int(2);
        let c110 = (q + r - s * omega_w) / N::int(2);
        [p.clone(), c011, q.clone(), c101, c110, r.clone()]
    }

    pub fn changed(&self, change: &impl Change<N>) -> NormalTriangle {
        NormalTriangle {
            p: change.point(&self.p),
            q: change.point(&self.q),
            r: change.point(&self.r),
            s: change.point(&self.s),
            omega_u: change.number(&self.omega_u),
            omega_v: change.number(&self.omega_v),
            omega_w: change.number(&self.omega_w),
        }
    }
}
