//! Section 8: the elements that need lengths and angles.

use super::Frame;
use crate::geometry::{Form, Plane, Point, Scalar, polar};
use nalgebra::Vector3;

impl<N: Scalar> Frame<N> {
    /// (27): the polar plane of a direction, which passes through the centre. That of an axis is a
    /// principal plane. Along a paraboloid's axis it is the plane at infinity, and along a cylinder it vanishes.
    pub fn diametral_plane(&self, direction: &Vector3<N>) -> Plane<N> {
        polar(&self.form(), &Point::at_infinity(direction))
    }

    /// (33): a paraboloid's vertex O is the pole of the tangent plane whose normal is the centre.
    /// `None` for any other quadric.
    pub fn vertex(&self) -> Option<Point<N>> {
        let center = self.center();
        if !center.is_at_infinity() || center.vanishes() {
            return None;
        }
        let z = Plane::at_infinity();
        let across = Plane(center.0);
        // The plane at infinity touches a paraboloid, so the condition for `across + d·z` to do so is linear in d.
        let d = -across.at(&self.pole(&across)) / (N::int(2) * across.at(&self.pole(&z)));
        Some(self.pole(&(across + z * d)))
    }
}

/// Corollary 3: the equation `μ³ − sum·μ² + pairs·μ − product = 0` for the eigenvalues μ of the
/// conic at infinity.
///
/// In Cartesian coordinates the Gram matrix (28) is the identity, and both of the corollary's
/// determinants are this characteristic polynomial.
pub struct Cubic<N> {
    pub sum: N,
    pub pairs: N,
    pub product: N,
}

impl<N: Scalar> Cubic<N> {
    pub fn of(form: &Form<N>) -> Self {
        let [x, y, z] = [0, 1, 2].map(|k| form.column(k).xyz());
        Self {
            sum: x[0].clone() + &y[1] + &z[2],
            pairs: y.cross(&z)[0].clone() + &z.cross(&x)[1] + &x.cross(&y)[2],
            product: x.dot(&y.cross(&z)),
        }
    }

    /// Zero for a triple root, which makes a sphere.
    pub fn spread(&self) -> N {
        self.sum.squared() - N::int(3) * &self.pairs
    }

    /// The paper's Δ. Zero for a double root, which makes a quadric of revolution unless that root is 0.
    pub fn discriminant(&self) -> N {
        let Self { sum, pairs, product } = self;
        let skew = N::int(2) * sum * sum * sum - N::int(9) * sum * pairs + N::int(27) * product;
        (N::int(4) * self.spread().squared() * self.spread() - skew.squared()) / N::int(27)
    }
}
