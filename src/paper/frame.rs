//! Theorems 1 and 2: the weights of U, V, W, T, and λ.

use super::{Change, Faces, NormalTriangle, Tetrahedron};
use crate::geometry::{Form, Plane, Point, Scalar, evaluate};

/// The reference in which a quadric is `p̂² + q̂² + r̂² − 2p̂q̂ − 2p̂r̂ − 2q̂r̂ + λ̂t̂²`.
#[derive(Clone, Debug, PartialEq)]
pub struct Frame<N: Scalar = f64> {
    /// Û = Ω_U·U, and likewise V̂, Ŵ and T̂.
    pub u: Point<N>,
    pub v: Point<N>,
    pub w: Point<N>,
    pub t: Point<N>,
    /// p̂ = p/Ω_W, q̂ = q/Ω_V, r̂ = r/Ω_U and t̂ = t/Ω_T: each is 1 on the opposite point.
    pub planes: Faces<Plane<N>>,
    /// λ̂ = λ·Ω_T².
    pub lambda_hat: N,
}

impl<N: Scalar> Frame<N> {
    /// Theorem 1, section 3. `None` if S lies in the plane t, or two corners on one ruling.
    pub fn of_triangle(triangle: &NormalTriangle<N>) -> Option<Self> {
        let NormalTriangle { p, q, r, s, omega_u, omega_v, omega_w } = triangle;

        // (5), and its weights are (6).
        let u = p * omega_w + q * omega_v - r * omega_u;
        let v = p * omega_w - q * omega_v + r * omega_u;
        let w = q * omega_v + r * omega_u - p * omega_w;

        // (10), with P, Q and R gathered into U, V and W. Its weight Ω_T is that equation's denominator.
        let t = &u * omega_u + &v * omega_v + &w * omega_w - s * (N::int(2) * omega_u * omega_v * omega_w);

        // The numerator of (12), whose denominator is Ω_T².
        let squares = omega_u.squared() + omega_v.squared() + omega_w.squared();
        let products = omega_u.times(omega_v) + omega_v.times(omega_w) + omega_w.times(omega_u);
        let lambda_hat = N::int(2) * products - squares;

        Self::new(u, v, w, t, lambda_hat)
    }

    /// Theorem 2, section 6: the cone or cylinder that touches p, q and r at the corners. It needs no S.
    /// `None` if a plane or T is missing, or a tangent plane holds a second corner.
    pub fn of_cone(corners: &[Point<N>; 3], tetrahedron: &Tetrahedron<N>) -> Option<Self> {
        let [corner_p, corner_q, corner_r] = corners;
        let (p, q) = (tetrahedron.planes.p.as_ref()?, tetrahedron.planes.q.as_ref()?);
        if p.holds(corner_q) || p.holds(corner_r) || q.holds(corner_p) || q.holds(corner_r) {
            return None;
        }
        // (23): the weights that put Ŵ = Q̂ + R̂ − P̂ on q, and Û = P̂ + Q̂ − R̂ on p.
        let weighted_p = corner_p * (q.at(corner_r) / q.at(corner_p));
        let weighted_q = corner_q * (p.at(corner_r) / p.at(corner_q));

        let u = &weighted_p + &weighted_q - corner_r;
        let v = &weighted_p - &weighted_q + corner_r;
        let w = &weighted_q + corner_r - &weighted_p;
        Self::new(u, v, w, tetrahedron.t.clone()?, N::zero())
    }

    /// The frame of any three points on a known quadric: its tangent cone there, and then λ̂.
    /// `None` if two of them share a ruling.
    pub fn on_quadric(form: &Form<N>, corners: &[Point<N>; 3]) -> Option<Self> {
        let cone = Self::of_cone(corners, &Tetrahedron::on_quadric(form, corners))?;
        // By (11) the quadric is 1 on Û and λ̂ on T̂, times the scale of its form.
        let scale = evaluate(form, &cone.u);
        if scale.is_zero() {
            return None;
        }
        Some(Self { lambda_hat: evaluate(form, &cone.t) / scale, ..cone })
    }

    /// The frame with these four weighted points. `None` if they lie in one plane.
    pub fn new(u: Point<N>, v: Point<N>, w: Point<N>, t: Point<N>, lambda_hat: N) -> Option<Self> {
        // (4): the plane through three of them that is 1 on the fourth.
        let face = |a: &Point<N>, b: &Point<N>, c: &Point<N>, opposite: &Point<N>| {
            let plane = Plane::through(a, b, c)?;
            let value = plane.at(opposite);
            if value.is_zero() { None } else { Some(plane * value.inverse()) }
        };
        let planes = Faces {
            p: face(&u, &v, &t, &w)?,
            q: face(&u, &w, &t, &v)?,
            r: face(&v, &w, &t, &u)?,
            t: face(&u, &v, &w, &t)?,
        };
        Some(Self { u, v, w, t, planes, lambda_hat })
    }

    /// (12): positive for oval quadrics, negative for ruled ones, zero for cones and cylinders.
    pub fn lambda(&self) -> N {
        self.lambda_hat.clone() / self.t.omega().squared()
    }

    /// The paper's p, q, r, t, with `p(W) = q(V) = r(U) = t(T) = 1`.
    pub fn normalised_planes(&self) -> Faces<Plane<N>> {
        Faces {
            p: &self.planes.p * self.w.omega(),
            q: &self.planes.q * self.v.omega(),
            r: &self.planes.r * self.u.omega(),
            t: &self.planes.t * self.t.omega(),
        }
    }

    /// The points and planes as the paper writes them.
    pub fn tetrahedron(&self) -> Tetrahedron<N> {
        let [u, v, w, t] = [&self.u, &self.v, &self.w, &self.t].map(|point| Some(point.normalised()));
        Tetrahedron { planes: self.normalised_planes().map(|plane| Some(plane.clone())), u, v, w, t }
    }

    /// The same quadric, with the direction of a T at infinity scaled to a largest coordinate of 1,
    /// as in Example 4. For where no normalised weights fix that scale.
    pub fn with_unit_direction(self) -> Self {
        if !self.t.is_at_infinity() {
            return self;
        }
        let scale = self.t[self.t.convert(N::as_f64).iamax()].clone();
        let planes = Faces { t: &self.planes.t * &scale, ..self.planes };
        Self { lambda_hat: self.lambda_hat / scale.squared(), t: self.t / scale, planes, ..self }
    }

    pub fn changed(&self, change: &impl Change<N>) -> Frame {
        let [u, v, w, t] = [&self.u, &self.v, &self.w, &self.t].map(|point| change.point(point));
        let planes = self.planes.map(|plane| change.plane(plane));
        Frame { u, v, w, t, planes, lambda_hat: change.number(&self.lambda_hat) }
    }
}
