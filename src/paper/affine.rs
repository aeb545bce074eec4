//! Sections 4 to 7: what the plane at infinity says about a quadric.

use super::Frame;
use crate::geometry::{Conic, ConicKind, Kind, Point, Scalar};
use std::cmp::Ordering::{Equal, Greater, Less};

impl<N: Scalar> Frame<N> {
    /// Section 4, (16) times λ̂: the centre Z is the pole of the plane at infinity. A paraboloid's
    /// lies at infinity, along its axis. A cylinder has none, and the result vanishes.
    pub fn center(&self) -> Point<N> {
        self.center_on_t() * &self.lambda_hat - &self.t * (N::int(2) * self.t.weight())
    }

    /// The end of section 8: the centre Z_t of the conic on t, through which a cylinder's axis runs.
    /// A parabola's lies at infinity.
    pub fn center_on_t(&self) -> Point<N> {
        let Self { u, v, w, .. } = self;
        (u + v) * w.weight() + (w + u) * v.weight() + (v + w) * u.weight()
    }

    /// `Ω̃_U Ω̃_V + Ω̃_V Ω̃_W + Ω̃_W Ω̃_U`. By (19), each Ω̃ is simply its point's weight.
    pub fn omega_products(&self) -> N {
        let Self { u, v, w, .. } = self;
        u.weight() * v.weight() + v.weight() * w.weight() + w.weight() * u.weight()
    }

    /// Section 5, (21): the determinant of the conic at infinity. Zero for paraboloids and cylinders.
    pub fn det_z(&self) -> N {
        let epsilon_t = if self.t.is_at_infinity() { N::zero() } else { N::one() };
        self.lambda() * self.omega_products() - epsilon_t
    }

    /// Section 6, (22): the conic on t, as the arc with the control polygon P, U, Q.
    pub fn conic_on_t(&self) -> Conic<N> {
        let Self { u, v, w, .. } = self;
        Conic { start: u + v, middle: u.clone(), end: u + w }
    }

    /// Section 7: the type. It rests on exact zeros, which plain floats hit only by chance.
    pub fn kind(&self) -> Kind {
        match (self.lambda_hat.sign(), self.det_z().sign()) {
            (Greater, Greater) => Kind::Ellipsoid,
            (Greater, Equal) => Kind::EllipticParaboloid,
            (Greater, Less) => Kind::HyperboloidTwoSheets,
            (Less, Equal) => Kind::HyperbolicParaboloid,
            (Less, Less | Greater) => Kind::HyperboloidOneSheet,
            (Equal, Less | Greater) => Kind::Cone,
            (Equal, Equal) => match self.conic_on_t().kind() {
                ConicKind::Ellipse => Kind::EllipticCylinder,
                ConicKind::Parabola => Kind::ParabolicCylinder,
                ConicKind::Hyperbola => Kind::HyperbolicCylinder,
            },
        }
    }
}
