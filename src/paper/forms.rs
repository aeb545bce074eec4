//! Section 3: the quadric's two forms, as matrices in the coordinates of its frame's points.

use super::{Faces, Frame};
use crate::geometry::{Form, Plane, Point, Scalar};
use nalgebra::Vector4;

impl<N: Scalar> Frame<N> {
    /// (11), the point form. It vanishes on the points of the quadric.
    pub fn form(&self) -> Form<N> {
        self.pencil(self.lambda_hat.clone())
    }

    /// The member `C + λ̂t̂²` of the pencil of quadrics that touch each other along the conic on t.
    /// C is the tangent cone (8), `p² + q² + r² − 2pq − 2pr − 2qr`.
    pub fn pencil(&self, lambda_hat: N) -> Form<N> {
        let Faces { p, q, r, t } = &self.planes;
        let cone = product(&(p - q - r), p) + product(&(q - p - r), q) + product(&(r - p - q), r);
        cone + product(&(t * lambda_hat), t)
    }

    /// (13), the tangential form `ÛV̂ + ÛŴ + V̂Ŵ − T̂²/λ̂`. It vanishes on the tangent planes.
    /// It is multiplied by 2λ̂, so for a cone it is the vertex twice over.
    pub fn tangential_form(&self) -> Form<N> {
        let Self { u, v, w, t, lambda_hat, .. } = self;
        let conic = product(&(v + w), u) + product(&(u + w), v) + product(&(u + v), w);
        conic * lambda_hat.clone() - product(&(t * N::int(2)), t)
    }

    /// The pole of a plane: for a tangent plane, the point where it touches. On a cone every plane
    /// has the vertex as its pole, or none (the result vanishes) if it holds the vertex.
    pub fn pole(&self, plane: &Plane<N>) -> Point<N> {
        Point(self.tangential_form() * &plane.0)
    }
}

/// The product of two linear forms. Each sum of them above is symmetric.
fn product<N: Scalar>(first: &Vector4<N>, second: &Vector4<N>) -> Form<N> {
    Form::from_fn(|i, j| first[i].times(&second[j]))
}
