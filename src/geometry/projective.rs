//! Points, planes and quadratic forms in homogeneous coordinates.

use super::scalar::magnitude;
use super::{Field, Precision, Scalar};
use nalgebra::{Matrix4, Vector3, Vector4};

pub type Point<N = f64> = Vector4<N>;
pub type Plane<N = f64> = Vector4<N>;
pub type Form<N = f64> = Matrix4<N>;

/// Where a homogeneous point is.
#[derive(Clone, Debug, PartialEq)]
pub enum Place<N: Scalar = f64> {
    Proper(Vector3<N>),
    /// At infinity, in this direction or its opposite.
    Infinite(Vector3<N>),
}

impl<N: Scalar> Place<N> {
    pub fn of(point: &Point<N>) -> Self {
        if point[3].is_zero() { Self::Infinite(point.xyz()) } else { Self::Proper(point.xyz() / point[3].clone()) }
    }

    pub fn proper(self) -> Option<Vector3<N>> {
        match self {
            Self::Proper(point) => Some(point),
            Self::Infinite(_) => None,
        }
    }
}

impl Precision {
    /// The point, put exactly at infinity if it is there to this precision. However good the input,
    /// the formulas cannot tell a point 1e8 sizes away from one at infinity.
    pub fn settle<N: Scalar>(self, mut point: Point<N>) -> Point<N> {
        if self.is_zero(&point[3], || magnitude(&point)) || Self::FULL.is_zero(&point[3], || 100.0 * magnitude(&point))
        {
            point[3] = N::zero();
        }
        point
    }
}

/// The paper's plane `z`.
pub fn plane_at_infinity<N: Field>() -> Plane<N> {
    Plane::new(N::zero(), N::zero(), N::zero(), N::one())
}

/// The linear combination `Σ factor·vector`.
pub fn combine<N: Field, const K: usize>(terms: [(N, &Vector4<N>); K]) -> Vector4<N> {
    terms.into_iter().fold(Vector4::zeros(), |sum, (factor, vector)| sum + vector * factor)
}

/// The point on three planes or, dually, the plane through three points.
///
/// `None` if the planes share a line, or the points lie on one.
pub fn meet<N: Scalar>([a, b, c]: [&Vector4<N>; 3], precision: Precision) -> Option<Vector4<N>> {
    let minor = |i: usize, j: usize| a[i].clone() * b[j].clone() - a[j].clone() * b[i].clone();
    let [m01, m02, m03, m12, m13, m23] = [minor(0, 1), minor(0, 2), minor(0, 3), minor(1, 2), minor(1, 3), minor(2, 3)];
    let term = |minor: &N, k: usize| minor.clone() * c[k].clone();
    let result = Vector4::new(
        term(&m13, 2) - term(&m12, 3) - term(&m23, 1),
        term(&m02, 3) - term(&m03, 2) + term(&m23, 0),
        term(&m03, 1) - term(&m01, 3) - term(&m13, 0),
        term(&m01, 2) - term(&m02, 1) + term(&m12, 0),
    );
    let scale = if N::EXACT { 0.0 } else { magnitude(a) * magnitude(b) * magnitude(c) };
    (!result.iter().all(|x| precision.is_zero(x, || scale))).then_some(result)
}

/// The paper's `Q(X)`.
pub fn evaluate<N: Field>(form: &Form<N>, point: &Point<N>) -> N {
    (form * point).dot(point)
}

/// The terms of an implicit equation, each with its place in a [`Form`].
pub const TERMS: [(&str, (usize, usize)); 10] = [
    ("xx", (0, 0)),
    ("yy", (1, 1)),
    ("zz", (2, 2)),
    ("xy", (0, 1)),
    ("xz", (0, 2)),
    ("yz", (1, 2)),
    ("x", (0, 3)),
    ("y", (1, 3)),
    ("z", (2, 3)),
    ("1", (3, 3)),
];

/// The coefficients of the implicit equation, in the order of [`TERMS`].
pub fn equation<N: Field>(form: &Form<N>) -> [N; 10] {
    TERMS.map(|(_, (i, j))| form[(i, j)].clone() * N::int(if i == j { 1 } else { 2 }))
}
