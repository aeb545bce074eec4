//! Rational quadratic Bézier curves, which are arcs of conics.

use super::{Plane, Point, Precision, Scalar, combine, meet};
use std::cmp::Ordering;

/// An arc by its three weighted control points.
#[derive(Clone, Debug, PartialEq)]
pub struct Conic<N: Scalar = f64>(pub [Point<N>; 3]);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ConicKind {
    Ellipse,
    Parabola,
    Hyperbola,
}

impl<N: Scalar> Conic<N> {
    /// The point with homogeneous parameter `(s : t)`. The arc is `(1 − t : t)` for `t` in 0…1.
    pub fn at(&self, s: N, t: N) -> Point<N> {
        let [start, middle, end] = &self.0;
        combine([(s.squared(), start), (N::int(2) * s * t.clone(), middle), (t.squared(), end)])
    }

    /// `None` for an arc that is straight or collapsed to a point.
    pub fn plane(&self, precision: Precision) -> Option<Plane<N>> {
        meet(self.0.each_ref(), precision)
    }

    /// Section 6: the square of the canonical weight `ω₁ / √(ω₀ω₂)`, which stays a fraction.
    pub fn canonical_weight_squared(&self) -> N {
        let [w0, w1, w2] = self.0.each_ref().map(|point| point[3].clone());
        w1.squared() / (w0 * w2)
    }

    /// Section 6: a canonical weight below 1 gives an ellipse, above 1 a hyperbola.
    pub fn kind(&self, precision: Precision) -> ConicKind {
        let [w0, w1, w2] = self.0.each_ref().map(|point| point[3].clone());
        // The discriminant of the denominator, which is also right for weights of mixed sign.
        let discriminant = w1.squared() - w0 * w2;
        match discriminant.signum() {
            _ if precision.is_zero(&discriminant, || w1.squared().as_f64()) => ConicKind::Parabola,
            Ordering::Less => ConicKind::Ellipse,
            _ => ConicKind::Hyperbola,
        }
    }
}
