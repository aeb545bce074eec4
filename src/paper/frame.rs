//! Sections 3 and 6: the tetrahedron U, V, W, T, and the quadric's two forms in it.

use super::NormalTriangle;
use crate::geometry::{Form, Plane, Point, Precision, Scalar, combine, evaluate, meet};

/// The reference in which a quadric is `p² + q² + r² − 2pq − 2pr − 2qr + λ̂t²`.
///
/// The points keep the weights that the formulas give them, so the paper's cases for points at
/// infinity (its ε's) never arise. [`Frame::omega`] leads back to its normalisation.
#[derive(Clone, Debug, PartialEq)]
pub struct Frame<N: Scalar = f64> {
    /// Û, V̂, Ŵ, T̂.
    pub points: [Point<N>; 4],
    /// r, q, p, t: each is 1 on the point at its index and 0 on the other three.
    pub planes: [Plane<N>; 4],
    pub lambda_hat: N,
}

impl<N: Scalar> Frame<N> {
    /// Theorem 1. `None` if S lies in the plane t or two corners lie on one ruling.
    pub fn of_triangle(triangle: &NormalTriangle<N>, precision: Precision) -> Option<Self> {
        let NormalTriangle { corners: [p, q, r], s, abc } = triangle;
        let [a, b, c] = [0, 1, 2].map(|k| move || abc[k].clone());
        let corners = [p * c(), q * b(), r * a()];
        let t = combine([
            (a() + b() - c(), &corners[0]),
            (a() - b() + c(), &corners[1]),
            (-a() + b() + c(), &corners[2]),
            (N::int(-2) * a() * b() * c(), s),
        ]);
        let lambda_hat =
            N::int(2) * (a() * b() + b() * c() + c() * a()) - a().squared() - b().squared() - c().squared();
        Self::around(&corners, t, lambda_hat, precision)
    }

    /// Theorem 2: the cone or cylinder that touches the planes p, q, r at the corners. It needs no S.
    pub fn of_cone(corners: &[Point<N>; 3], tangents: [&Plane<N>; 3], precision: Precision) -> Option<Self> {
        let ([at_p, at_q, at_r], [p, q, _]) = (corners, tangents);
        if (0..3).any(|k| precision.incident(tangents[k], &corners[(k + 1) % 3])) || precision.incident(p, at_r) {
            return None;
        }
        // The weights that put U = P + Q − R on p, and W = −P + Q + R on q.
        let weighted = |plane: &Plane<N>, corner: &Point<N>| {
            (!precision.incident(plane, corner)).then(|| corner * (plane.dot(at_r) / plane.dot(corner)))
        };
        let corners = [weighted(q, at_p)?, weighted(p, at_q)?, at_r.clone()];
        Self::around(&corners, meet(tangents, precision)?, N::zero(), precision)
    }

    /// The frame of any three points on a known quadric: its tangent cone there, and then λ̂.
    pub fn on_quadric(form: &Form<N>, corners: &[Point<N>; 3], precision: Precision) -> Option<Self> {
        let mut frame = Self::of_cone(corners, corners.each_ref().map(|corner| form * corner).each_ref(), precision)?;
        let [u, _, _, t] = &frame.points;
        frame.lambda_hat = evaluate(form, t) / Some(evaluate(form, u)).filter(|unit| !unit.is_zero())?;
        Some(frame)
    }

    /// The frame with apex `t` whose conic on t touches the sides of UVW at these weighted corners.
    pub fn around([p, q, r]: &[Point<N>; 3], t: Point<N>, lambda_hat: N, precision: Precision) -> Option<Self> {
        let points = [p + q - r, p - q + r, q + r - p, t].map(|point| precision.settle(point));
        let face = |k: usize| {
            let plane = meet([1, 2, 3].map(|step| &points[(k + step) % 4]), precision)?;
            (!precision.incident(&plane, &points[k])).then(|| &plane * plane.dot(&points[k]).inverse())
        };
        Some(Self { planes: [face(0)?, face(1)?, face(2)?, face(3)?], points, lambda_hat })
    }

    /// The paper's Ω_U, Ω_V, Ω_W and the denominator of T: a point's weight, or 1 at infinity.
    pub fn omega(&self, k: usize) -> N {
        Some(self.points[k][3].clone()).filter(|weight| !weight.is_zero()).unwrap_or_else(N::one)
    }

    /// The paper's U, V, W, T.
    pub fn normalised_points(&self) -> [Point<N>; 4] {
        [0, 1, 2, 3].map(|k| &self.points[k] / self.omega(k))
    }

    /// The paper's p, q, r, t, with `p(W) = q(V) = r(U) = t(T) = 1`.
    pub fn normalised_planes(&self) -> [Plane<N>; 4] {
        [2, 1, 0, 3].map(|k| &self.planes[k] * self.omega(k))
    }

    /// Positive for oval quadrics, negative for ruled ones, zero for cones and cylinders.
    pub fn lambda(&self) -> N {
        self.lambda_hat.clone() / self.omega(3).squared()
    }

    /// The point form: the matrix of the implicit equation.
    pub fn form(&self) -> Form<N> {
        self.pencil(self.lambda_hat.clone())
    }

    /// The member `C + λ̂t²` of the pencil of quadrics that touch this one along the conic on t.
    pub fn pencil(&self, lambda_hat: N) -> Form<N> {
        let [r, q, p, t] = &self.planes;
        (p - q - r) * p.transpose()
            + (q - p - r) * q.transpose()
            + (r - p - q) * r.transpose()
            + t * lambda_hat * t.transpose()
    }

    /// The tangential form `ÛV̂ + ÛŴ + V̂Ŵ − T̂²/λ̂` times 2λ̂, which keeps it finite for a cone.
    /// It takes a plane to its pole.
    pub fn tangential_form(&self) -> Form<N> {
        let [u, v, w, t] = &self.points;
        let conic = (v + w) * u.transpose() + (u + w) * v.transpose() + (u + v) * w.transpose();
        conic * self.lambda_hat.clone() - t * N::int(2) * t.transpose()
    }
}
