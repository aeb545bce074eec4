//! Section 8: the elements that need lengths and angles.

use super::Frame;
use crate::geometry::{Form, Plane, Point, Scalar, evaluate, plane_at_infinity};
use nalgebra::Vector3;

impl<N: Scalar> Frame<N> {
    /// The polar plane of a direction, which passes through the centre. That of an axis is a
    /// principal plane.
    pub fn diametral_plane(&self, direction: &Vector3<N>) -> Plane<N> {
        self.form() * direction.push(N::zero())
    }

    /// A paraboloid's vertex: the pole of the tangent plane whose normal is the centre.
    pub fn vertex(&self) -> Point<N> {
        let (tangential, z) = (self.tangential_form(), plane_at_infinity::<N>());
        let normal = self.center();
        // The plane at infinity touches a paraboloid, so the condition for `normal + d·z` to do so is linear.
        let d = -evaluate(&tangential, &normal) / (N::int(2) * (&tangential * &z).dot(&normal));
        tangential * (normal + z * d)
    }
}

/// The equation `μ³ − sum·μ² + pairs·μ − product = 0` for the eigenvalues μ of the conic at infinity.
///
/// In Cartesian coordinates the Gram matrix is the identity, and the paper's two determinants are
/// both this characteristic polynomial.
pub struct Cubic<N> {
    pub sum: N,
    pub pairs: N,
    pub product: N,
}

impl<N: Scalar> Cubic<N> {
    pub fn of(form: &Form<N>) -> Self {
        let [a, b, c] = [0, 1, 2].map(|k| form.column(k).xyz());
        let adjugate = [b.cross(&c), c.cross(&a), a.cross(&b)];
        Self {
            sum: a[0].clone() + b[1].clone() + c[2].clone(),
            pairs: adjugate[0][0].clone() + adjugate[1][1].clone() + adjugate[2][2].clone(),
            product: a.dot(&adjugate[0]),
        }
    }

    /// Zero for a triple root, which makes a sphere.
    pub fn spread(&self) -> N {
        self.sum.squared() - N::int(3) * self.pairs.clone()
    }

    /// The discriminant, times 27. Zero for a double root, which makes a quadric of revolution
    /// unless that root is 0.
    pub fn discriminant(&self) -> N {
        let Self { sum, pairs, product } = self;
        let skew = sum.clone() * (N::int(2) * sum.squared() - N::int(9) * pairs.clone()) + N::int(27) * product.clone();
        N::int(4) * self.spread().squared() * self.spread() - skew.squared()
    }
}
