//! Rational quadratic Bézier curves, which are arcs of conics.

use super::{Plane, Point, Scalar};
use std::cmp::Ordering;

/// An arc by its three weighted control points.
#[derive(Clone, Debug, PartialEq)]
pub struct Conic<N: Scalar = f64> {
    pub start: Point<N>,
    pub middle: Point<N>,
    pub end: Point<N>,
}

/// The type of a conic.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ConicKind {
    /// Circles included.
    Ellipse,
    /// It touches the line at infinity.
    Parabola,
    /// It crosses the line at infinity twice.
    Hyperbola,
}

impl<N: Scalar> Conic<N> {
    /// The point with homogeneous parameter `(s : t)`. The arc is `(1 − t : t)` for `t` in 0…1,
    /// and the parameter ∞ is `(1 : −1)`.
    pub fn at(&self, s: N, t: N) -> Point<N> {
        &self.start * s.squared() + &self.middle * (N::int(2) * s * &t) + &self.end * t.squared()
    }

    /// `None` for an arc that is straight or collapsed to a point.
    pub fn plane(&self) -> Option<Plane<N>> {
        Plane::through(&self.start, &self.middle, &self.end)
    }

    pub fn is_collapsed(&self) -> bool {
        self.middle.multiple_of(&self.start).is_some() && self.end.multiple_of(&self.start).is_some()
    }

    /// Whether the whole conic passes through a point. A straight arc passes through none.
    pub fn passes_through(&self, point: &Point<N>) -> bool {
        let Some(plane) = self.plane().filter(|plane| plane.holds(point)) else {
            return false;
        };
        // A plane's own four numbers, read as a point, always lie off that plane.
        let outside = Point(plane.0);
        let share = |own: &Point<N>, second: &Point<N>, third: &Point<N>| {
            let side = Plane::through(second, third, &outside)?;
            Some(side.at(point) / side.at(own))
        };
        // The point is α·start + β·middle + γ·end, and the conic is β² = 4αγ.
        let Self { start, middle, end } = self;
        match (share(start, middle, end), share(middle, end, start), share(end, start, middle)) {
            (Some(alpha), Some(beta), Some(gamma)) => (beta.squared() - N::int(4) * alpha * gamma).is_zero(),
            _ => false,
        }
    }

    /// Section 6: the square of the canonical weight `ω₁ / √(ω₀ω₂)`, which needs no root.
    pub fn canonical_weight_squared(&self) -> N {
        self.middle.weight().squared() / (self.start.weight() * self.end.weight())
    }

    /// Section 6: a canonical weight below 1 gives an ellipse, above 1 a hyperbola.
    pub fn kind(&self) -> ConicKind {
        // The discriminant of the denominator, which is also right for weights of mixed sign.
        let discriminant = self.middle.weight().squared() - self.start.weight() * self.end.weight();
        match discriminant.sign() {
            Ordering::Less => ConicKind::Ellipse,
            Ordering::Equal => ConicKind::Parabola,
            Ordering::Greater => ConicKind::Hyperbola,
        }
    }
}
