//! Sections 4 to 7: what the plane at infinity says about a quadric.

use super::Frame;
use crate::geometry::{Conic, Kind, Point, Scalar, combine};
use std::cmp::Ordering::{Equal, Greater, Less};

impl<N: Scalar> Frame<N> {
    /// Section 4: the centre Z is the pole of the plane at infinity. A paraboloid's lies at
    /// infinity, along its axis. A cylinder has none, and this is zero.
    pub fn center(&self) -> Point<N> {
        let t = &self.points[3];
        combine([(self.lambda_hat.clone(), &self.center_on_t()), (N::int(-2) * t[3].clone(), t)])
    }

    /// Section 8: the centre of the conic on t, through which a cylinder's axis runs.
    pub fn center_on_t(&self) -> Point<N> {
        let [u, v, w, _] = &self.points;
        combine([((v + w)[3].clone(), u), ((u + w)[3].clone(), v), ((u + v)[3].clone(), w)])
    }

    /// `Ω̃_U Ω̃_V + Ω̃_V Ω̃_W + Ω̃_W Ω̃_U`: positive if the conic on t is an ellipse, zero for a parabola.
    pub fn omega_products(&self) -> N {
        let [u, v, w] = [0, 1, 2].map(|k| self.points[k][3].clone());
        u.clone() * v.clone() + (u + v) * w
    }

    /// Section 5: the determinant of the conic at infinity.
    pub fn det_z(&self) -> N {
        let epsilon_t = N::int((!self.points[3][3].is_zero()).into());
        self.lambda() * self.omega_products() - epsilon_t
    }

    /// Section 6: the conic on t, as the arc with control polygon P, U, Q.
    pub fn conic_on_t(&self) -> Conic<N> {
        let [u, v, w, _] = &self.points;
        Conic([u + v, u.clone(), u + w])
    }

    /// Section 7. Rounding makes every zero here a matter of chance, so only fractions rely on it.
    pub fn kind(&self) -> Kind {
        match (self.lambda_hat.signum(), self.det_z().signum()) {
            (Greater, Greater) => Kind::Ellipsoid,
            (Greater, Equal) => Kind::EllipticParaboloid,
            (Greater, Less) => Kind::HyperboloidTwoSheets,
            (Less, Equal) => Kind::HyperbolicParaboloid,
            (Less, _) => Kind::HyperboloidOneSheet,
            (Equal, Less | Greater) => Kind::Cone,
            (Equal, Equal) => match self.omega_products().signum() {
                Greater => Kind::EllipticCylinder,
                Equal => Kind::ParabolicCylinder,
                Less => Kind::HyperbolicCylinder,
            },
        }
    }
}
