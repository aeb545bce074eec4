//! Rational quadratic Bézier triangles and biquadratic patches.

use super::{Conic, Point, Scalar};
use nalgebra::Vector3;
use std::array;

/// The index of the weight among a control point's four numbers, after x, y and z.
pub const WEIGHT: usize = 3;

/// The two [layouts](super::Layout) that the paper treats. Points are numbered row by row, as in a document.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Triangle,
    Tensor,
}

impl Shape {
    pub fn point_count(self) -> usize {
        self.degrees().len()
    }

    /// Each point's degrees in the parameters `u` and `v`: its row and its place in the row.
    pub fn degrees(self) -> &'static [(usize, usize)] {
        match self {
            Self::Triangle => &[(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (2, 0)],
            Self::Tensor => &[(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (2, 0), (2, 1), (2, 2)],
        }
    }

    /// The boundary arcs. The first two are the paper's `u` (P to Q) and `v` (P to R).
    pub fn edges(self) -> &'static [[usize; 3]] {
        match self {
            Self::Triangle => &[[0, 1, 2], [0, 3, 5], [2, 4, 5]],
            Self::Tensor => &[[0, 1, 2], [0, 3, 6], [2, 5, 8], [6, 7, 8]],
        }
    }

    /// P, Q, R and a tensor patch's fourth corner.
    pub fn corners(self) -> &'static [usize] {
        match self {
            Self::Triangle => &[0, 2, 5],
            Self::Tensor => &[0, 2, 6, 8],
        }
    }

    /// The corners P, Q and R, each followed by the two neighbours that span its tangent plane.
    pub fn corners_with_neighbours(self) -> [[usize; 3]; 3] {
        match self {
            Self::Triangle => [[0, 1, 3], [2, 1, 4], [5, 3, 4]],
            Self::Tensor => [[0, 1, 3], [2, 1, 5], [6, 3, 7]],
        }
    }

    /// The parameters `(u, v)` all over it, row by row, with so many steps along each side.
    pub fn lattice(self, steps: usize) -> impl Iterator<Item = (f64, f64)> {
        let last = move |row: usize| if self == Self::Triangle { steps - row } else { steps };
        let parameter = move |k: usize| k as f64 / steps as f64;
        (0..=steps).flat_map(move |i| (0..=last(i)).map(move |j| (parameter(i), parameter(j))))
    }

    /// The Bernstein polynomials at `(u, v)`. P is at (0, 0), Q at (0, 1) and R at (1, 0).
    #[inline]
    pub fn basis<N: Scalar>(self, u: N, v: N) -> [N; 9] {
        let twice = |a: &N, b: &N| N::int(2) * a * b;
        match self {
            Self::Triangle => {
                let w = N::one() - u.clone() - v.clone();
                let zero = N::zero;
                [
                    w.squared(),
                    twice(&v, &w),
                    v.squared(),
                    twice(&u, &w),
                    twice(&u, &v),
                    u.squared(),
                    zero(),
                    zero(),
                    zero(),
                ]
            }
            Self::Tensor => {
                let [rows, columns] = [u, v].map(|t| {
                    let s = N::one() - t.clone();
                    [s.squared(), twice(&s, &t), t.squared()]
                });
                array::from_fn(|k| rows[k / 3].clone() * columns[k % 3].clone())
            }
        }
    }
}

/// A control net with its weights, none of which is zero.
#[derive(Clone, Debug, PartialEq)]
pub struct Patch<N: Scalar = f64> {
    shape: Shape,
    // Arrays keep a patch off the heap; a triangle leaves the last three entries at zero.
    points: [Vector3<N>; 9],
    weights: [N; 9],
}

impl<N: Scalar> Patch<N> {
    /// The patch whose point number `k` and its weight are `entry(k)`.
    pub fn from_fn(shape: Shape, mut entry: impl FnMut(usize) -> (Vector3<N>, N)) -> Self {
        let mut patch =
            Self { shape, points: array::from_fn(|_| Vector3::zeros()), weights: array::from_fn(|_| N::zero()) };
        for k in 0..shape.point_count() {
            (patch.points[k], patch.weights[k]) = entry(k);
        }
        patch
    }

    /// The patch with these weighted control points. `None` if one of them is at infinity.
    pub fn from_weighted(shape: Shape, control: &[Point<N>]) -> Option<Self> {
        let proper = control.len() == shape.point_count() && control.iter().all(|point| !point[3].is_zero());
        proper.then(|| Self::from_fn(shape, |k| (control[k].position(), control[k].weight())))
    }

    /// The image of a flat triangle or a bilinear patch under a quadratic map, given by its
    /// symmetric bilinear form. The corners are P, Q, R and, for a tensor patch, c22.
    pub fn quadratic_image<T>(shape: Shape, corners: &[T], map: impl Fn(&T, &T) -> Point<N>) -> Option<Self> {
        let pair = |i: usize, j: usize| map(&corners[i], &corners[j]);
        let mut control = vec![pair(0, 0), pair(0, 1), pair(1, 1), pair(0, 2)];
        match shape {
            Shape::Triangle => control.extend([pair(1, 2), pair(2, 2)]),
            Shape::Tensor => {
                control.extend([(pair(0, 3) + pair(1, 2)) / N::int(2), pair(1, 3), pair(2, 2), pair(2, 3), pair(3, 3)])
            }
        }
        Self::from_weighted(shape, &control)
    }

    pub fn shape(&self) -> Shape {
        self.shape
    }

    pub fn points(&self) -> &[Vector3<N>] {
        &self.points[..self.shape.point_count()]
    }

    pub fn weights(&self) -> &[N] {
        &self.weights[..self.shape.point_count()]
    }

    /// The x, y, z or weight of control point number `k`, for `part` 0 to 3.
    pub fn number(&self, k: usize, part: usize) -> N {
        self.points[k].get(part).unwrap_or(&self.weights[k]).clone()
    }

    /// Control point number `k` as `ω·(c, 1)`.
    #[inline]
    pub fn weighted(&self, k: usize) -> Point<N> {
        Point::proper(&self.points[k]) * &self.weights[k]
    }

    pub fn set_number(&mut self, k: usize, part: usize, value: N) {
        *self.points[k].get_mut(part).unwrap_or(&mut self.weights[k]) = value;
    }

    /// Boundary arc number `k` of [`Shape::edges`].
    pub fn edge(&self, k: usize) -> Conic<N> {
        let [start, middle, end] = self.shape.edges()[k];
        Conic { start: self.weighted(start), middle: self.weighted(middle), end: self.weighted(end) }
    }

    /// The point with parameters `(u, v)`. It is zero at a base point, where the patch has none.
    pub fn at(&self, u: N, v: N) -> Point<N> {
        let basis = self.shape.basis(u, v).into_iter().take(self.shape.point_count());
        basis.enumerate().map(|(k, factor)| self.weighted(k) * factor).sum()
    }

    /// Of a triangle, for two homogeneous parameters `(w, v, u)`. It is linear in each, and the patch's point where they are equal.
    pub fn blossom(&self, a: &Vector3<N>, b: &Vector3<N>) -> Point<N> {
        let towards = |row: [usize; 3]| (0..3).map(|j| self.weighted(row[j]) * &b[j]).sum::<Point<N>>();
        towards([0, 1, 3]) * &a[0] + towards([1, 2, 4]) * &a[1] + towards([3, 4, 5]) * &a[2]
    }

    pub fn map_points(&self, map: impl Fn(&Vector3<N>) -> Vector3<N>) -> Self {
        Self::from_fn(self.shape, |k| (map(&self.points[k]), self.weights[k].clone()))
    }

    /// The same surface with the speed along each parameter changed by a Möbius map.
    /// It covers the same piece if both factors are positive.
    pub fn reparametrised(&self, along_u: N, along_v: N) -> Self {
        let [rows, columns] = [along_u, along_v].map(|factor| [N::one(), factor.clone(), factor.squared()]);
        Self::from_fn(self.shape, |k| {
            let (i, j) = self.shape.degrees()[k];
            (self.points[k].clone(), self.weights[k].clone() * rows[i].clone() * columns[j].clone())
        })
    }

    pub fn as_f64(&self) -> Patch {
        Patch::from_fn(self.shape, |k| (self.points[k].map(|x| x.as_f64()), self.weights[k].as_f64()))
    }
}

impl Patch {
    /// The same piece of surface with corner weights as near ±1 as they can be, so that evenly
    /// spaced parameters give well spread points however the patch was parametrised.
    pub fn balanced(&self) -> Self {
        let size = |k: usize| self.weights[k].abs();
        let (along_u, along_v) = match self.shape {
            Shape::Triangle => (size(0) / size(5), size(0) / size(2)),
            Shape::Tensor => (
                (size(0) / size(6)).sqrt() * (size(2) / size(8)).sqrt(),
                (size(0) / size(2)).sqrt() * (size(6) / size(8)).sqrt(),
            ),
        };
        let mut patch = self.reparametrised(along_u.sqrt(), along_v.sqrt());
        let scale = self.weights[0].recip();
        patch.weights.iter_mut().for_each(|weight| *weight *= scale);
        patch
    }

    /// The weighted control points, padded with zeros as [`Shape::basis`] is.
    pub fn control(&self) -> [Point; 9] {
        array::from_fn(|k| self.weighted(k))
    }

    /// The Cartesian point with parameters `(u, v)`, unless it lies at infinity.
    pub fn position(&self, u: f64, v: f64) -> Option<Vector3<f64>> {
        let point = self.at(u, v);
        Some(point.position()).filter(|position| position.iter().all(|x| x.is_finite()))
    }
}
