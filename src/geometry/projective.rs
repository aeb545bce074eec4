//! Points, planes and quadratic forms in homogeneous coordinates.

use super::Scalar;
use nalgebra::{Matrix4, Vector3, Vector4};
use std::ops::{Add, Deref, DerefMut, Div, Mul, Neg, Sub};

/// `ω·(x, y, z, 1)`: a point with the weight `ω`, which is its `w`. At infinity that is 0.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "tools", derive(serde::Serialize, serde::Deserialize))]
pub struct Point<N: Scalar = f64>(pub Vector4<N>);

/// A linear form `ax + by + cz + d`, which is zero on the plane.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Plane<N: Scalar = f64>(pub Vector4<N>);

/// The symmetric matrix of a quadric, which is where `Xᵀ·form·X = 0`.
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
        if point.is_at_infinity() { Self::Infinite(point.xyz()) } else { Self::Proper(point.position()) }
    }

    pub fn proper(self) -> Option<Vector3<N>> {
        match self {
            Self::Proper(point) => Some(point),
            Self::Infinite(_) => None,
        }
    }
}

impl<N: Scalar> Point<N> {
    /// The point at this position, with weight 1.
    pub fn proper(position: &Vector3<N>) -> Self {
        Self(position.push(N::one()))
    }

    pub fn at_infinity(direction: &Vector3<N>) -> Self {
        Self(direction.push(N::zero()))
    }

    /// The point on three planes. `None` if they share a line.
    pub fn on(a: &Plane<N>, b: &Plane<N>, c: &Plane<N>) -> Option<Self> {
        cross(a, b, c).map(Self)
    }

    pub fn weight(&self) -> N {
        self.0[3].clone()
    }

    /// Where it is, unless it is at infinity.
    pub fn position(&self) -> Vector3<N> {
        self.xyz() / self.weight()
    }

    pub fn is_at_infinity(&self) -> bool {
        self.0[3].is_zero()
    }

    /// The paper's Ω: the point's weight, or 1 at infinity.
    pub fn omega(&self) -> N {
        if self.is_at_infinity() { N::one() } else { self.weight() }
    }

    /// As the paper writes it: with weight 1, or as it is at infinity.
    pub fn normalised(&self) -> Self {
        self / self.omega()
    }

    /// The `k` with `self = k·other`. `None` if they are different points.
    pub fn multiple_of(&self, other: &Self) -> Option<N> {
        let k = self.nearest_multiple_of(other)?;
        (self - other * &k).vanishes().then_some(k)
    }

    /// The same, taking it on trust that they are one point. `None` if `other` vanishes.
    pub fn nearest_multiple_of(&self, other: &Self) -> Option<N> {
        let pivot =
            if N::EXACT { other.iter().position(|x| !x.is_zero())? } else { other.0.map(|x| x.as_f64()).iamax() };
        (!other[pivot].is_zero()).then(|| self[pivot].clone() / &other[pivot])
    }
}

impl<N: Scalar> Plane<N> {
    /// The paper's plane `z`.
    pub fn at_infinity() -> Self {
        Self::new(N::zero(), N::zero(), N::zero(), N::one())
    }

    /// The plane through three points. `None` if they lie in a line.
    pub fn through(a: &Point<N>, b: &Point<N>, c: &Point<N>) -> Option<Self> {
        cross(a, b, c).map(Self)
    }

    /// The paper's `p(X)`.
    #[inline]
    pub fn at(&self, point: &Point<N>) -> N {
        self.0.dot(&point.0)
    }

    pub fn holds(&self, point: &Point<N>) -> bool {
        self.at(point).is_zero()
    }
}

/// The vector at right angles to three others, unless they are dependent.
fn cross<N: Scalar>(a: &Vector4<N>, b: &Vector4<N>, c: &Vector4<N>) -> Option<Vector4<N>> {
    let minor = |i: usize, j: usize| a[i].times(&b[j]) - a[j].times(&b[i]);
    let [m01, m02, m03, m12, m13, m23] = [minor(0, 1), minor(0, 2), minor(0, 3), minor(1, 2), minor(1, 3), minor(2, 3)];
    let result = Vector4::new(
        m13.times(&c[2]) - m12.times(&c[3]) - m23.times(&c[1]),
        m02.times(&c[3]) - m03.times(&c[2]) + m23.times(&c[0]),
        m03.times(&c[1]) - m01.times(&c[3]) - m13.times(&c[0]),
        m01.times(&c[2]) - m02.times(&c[1]) + m12.times(&c[0]),
    );
    (!result.iter().all(N::is_zero)).then_some(result)
}

/// Points add up to points and planes to planes, but the two never mix.
macro_rules! linear_space {
    ($name:ident) => {
        impl<N: Scalar> $name<N> {
            pub fn new(x: N, y: N, z: N, w: N) -> Self {
                Self(Vector4::new(x, y, z, w))
            }

            /// Whether all four numbers are zero, so that it stands for nothing.
            pub fn vanishes(&self) -> bool {
                self.0.iter().all(N::is_zero)
            }

            /// The same in another type of number.
            pub fn convert<M: Scalar>(&self, number: impl Fn(&N) -> M) -> $name<M> {
                $name(self.0.map(|x| number(&x)))
            }
        }

        impl<N: Scalar> Deref for $name<N> {
            type Target = Vector4<N>;
            fn deref(&self) -> &Vector4<N> {
                &self.0
            }
        }

        impl<N: Scalar> DerefMut for $name<N> {
            fn deref_mut(&mut self) -> &mut Vector4<N> {
                &mut self.0
            }
        }

        impl<N: Scalar> Neg for $name<N> {
            type Output = Self;
            fn neg(self) -> Self {
                Self(-self.0)
            }
        }

        linear_space!($name, $name<N>);
        linear_space!($name, &$name<N>);
    };
    ($name:ident, $left:ty) => {
        linear_space!($name, $left, Add, add, $name<N>, |a, b, k| a[k].clone() + &b[k]);
        linear_space!($name, $left, Add, add, &$name<N>, |a, b, k| a[k].clone() + &b[k]);
        linear_space!($name, $left, Sub, sub, $name<N>, |a, b, k| a[k].clone() - &b[k]);
        linear_space!($name, $left, Sub, sub, &$name<N>, |a, b, k| a[k].clone() - &b[k]);
        linear_space!($name, $left, Mul, mul, N, |a, b, k| a[k].clone() * &b);
        linear_space!($name, $left, Mul, mul, &N, |a, b, k| a[k].clone() * b);
        linear_space!($name, $left, Div, div, N, |a, b, k| a[k].clone() / &b);
    };
    ($name:ident, $left:ty, $operator:ident, $method:ident, $right:ty, |$a:ident, $b:ident, $k:ident| $entry:expr) => {
        impl<N: Scalar> $operator<$right> for $left {
            type Output = $name<N>;
            #[inline]
            fn $method(self, $b: $right) -> $name<N> {
                let $a = &self;
                let entry = |$k: usize| $entry;
                $name::new(entry(0), entry(1), entry(2), entry(3))
            }
        }
    };
}
linear_space!(Point);
linear_space!(Plane);

impl<N: Scalar> std::iter::Sum for Point<N> {
    fn sum<I: Iterator<Item = Self>>(points: I) -> Self {
        points.fold(Self(Vector4::zeros()), |sum, point| sum + point)
    }
}

/// The polar plane of a point. For a point of the quadric that is its tangent plane, and it
/// vanishes at a cone's apex.
pub fn polar<N: Scalar>(form: &Form<N>, point: &Point<N>) -> Plane<N> {
    Plane(form * &point.0)
}

/// The paper's `Q(X)`.
pub fn evaluate<N: Scalar>(form: &Form<N>, point: &Point<N>) -> N {
    polar(form, point).at(point)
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
pub fn equation<N: Scalar>(form: &Form<N>) -> [N; 10] {
    TERMS.map(|(_, (i, j))| N::int(if i == j { 1 } else { 2 }) * &form[(i, j)])
}

/// The form whose [`equation`] has these coefficients.
pub fn form_of_equation<N: Scalar>(coefficients: &[N]) -> Form<N> {
    let mut form = Form::zeros();
    for (coefficient, (_, (i, j))) in coefficients.iter().zip(TERMS) {
        let entry = coefficient.clone() / N::int(if i == j { 1 } else { 2 });
        form[(i, j)] = entry.clone();
        form[(j, i)] = entry;
    }
    form
}
