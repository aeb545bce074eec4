//! Control nets of any degree. The paper's formulas need degree two, and take a [`Patch`].

use super::{Layout, LocalFrame, Patch, Point, Polygon, Rounding, Scalar, Span, Vec3};
use nalgebra::Vector3;

/// A rational Bézier triangle or tensor patch. A point with the weight 0 is a control vector: it stands
/// for a direction, and its three coordinates are those of the vector.
#[derive(Clone, Debug, PartialEq)]
pub struct Net<N: Scalar = f64> {
    layout: Layout,
    points: Vec<Vector3<N>>,
    weights: Vec<N>,
}

impl<N: Scalar> From<&Patch<N>> for Net<N> {
    fn from(patch: &Patch<N>) -> Self {
        Self { layout: patch.shape().into(), points: patch.points().to_vec(), weights: patch.weights().to_vec() }
    }
}

impl<N: Scalar> From<Patch<N>> for Net<N> {
    fn from(patch: Patch<N>) -> Self {
        Self::from(&patch)
    }
}

impl<N: Scalar> Net<N> {
    /// The net whose point number `k` and its weight are `entry(k)`.
    pub fn from_fn(layout: Layout, entry: impl FnMut(usize) -> (Vector3<N>, N)) -> Self {
        let (points, weights) = (0..layout.point_count()).map(entry).unzip();
        Self { layout, points, weights }
    }

    pub fn from_weighted(layout: Layout, control: &[Point<N>]) -> Self {
        Self::from_fn(layout, |k| (control[k].normalised().xyz(), control[k].weight()))
    }

    pub fn layout(&self) -> Layout {
        self.layout
    }

    /// Control vectors included.
    pub fn points(&self) -> &[Vector3<N>] {
        &self.points
    }

    pub fn weights(&self) -> &[N] {
        &self.weights
    }

    pub fn is_vector(&self, k: usize) -> bool {
        self.weights[k].is_zero()
    }

    pub fn has_vectors(&self) -> bool {
        self.weights.iter().any(N::is_zero)
    }

    /// The x, y, z or weight of control point number `k`, for `part` 0 to 3.
    pub fn number(&self, k: usize, part: usize) -> N {
        self.points[k].get(part).unwrap_or(&self.weights[k]).clone()
    }

    pub fn set_number(&mut self, k: usize, part: usize, value: N) {
        *self.points[k].get_mut(part).unwrap_or(&mut self.weights[k]) = value;
    }

    pub fn set_point(&mut self, k: usize, point: Vector3<N>) {
        self.points[k] = point;
    }

    /// Control point number `k` as `ω·(c, 1)`, or a control vector as `(c, 0)`.
    pub fn weighted(&self, k: usize) -> Point<N> {
        if self.is_vector(k) {
            Point::at_infinity(&self.points[k])
        } else {
            Point::proper(&self.points[k]) * &self.weights[k]
        }
    }

    /// All of them, for de Casteljau's algorithm.
    pub fn polygon(&self) -> Polygon<N> {
        Polygon { layout: self.layout, control: (0..self.points.len()).map(|k| self.weighted(k)).collect() }
    }

    /// P, Q and R with weight 1. `None` if one of them is a control vector.
    pub fn corners(&self) -> Option<[Point<N>; 3]> {
        let numbers = self.layout.corners_with_neighbours().map(|[corner, ..]| corner);
        numbers.iter().all(|&k| !self.is_vector(k)).then(|| numbers.map(|k| Point::proper(&self.points[k])))
    }

    /// The same, if it is of degree two and has no control vector.
    pub fn to_patch(&self) -> Option<Patch<N>> {
        let shape = self.layout.shape().filter(|_| !self.has_vectors())?;
        Some(Patch::from_fn(shape, |k| (self.points[k].clone(), self.weights[k].clone())))
    }

    /// The first of its points that is no vector.
    pub fn first_point(&self) -> Vector3<N> {
        self.weights.iter().position(|weight| !weight.is_zero()).map_or_else(Vector3::zeros, |k| self.points[k].clone())
    }

    /// With this point as the origin. Vectors stay as they are.
    pub fn relative_to(&self, origin: &Vector3<N>) -> Self {
        let moved = |k: usize| if self.is_vector(k) { self.points[k].clone() } else { &self.points[k] - origin };
        Self::from_fn(self.layout, |k| (moved(k), self.weights[k].clone()))
    }

    pub fn as_f64(&self) -> Net {
        Net::from_fn(self.layout, |k| (self.points[k].map(|x| x.as_f64()), self.weights[k].as_f64()))
    }
}

impl Net {
    pub fn in_frame(&self, frame: &LocalFrame) -> Self {
        let mut net = self.relative_to(&frame.origin);
        net.points.iter_mut().for_each(|point| *point *= frame.size.recip());
        net
    }

    /// The Cartesian point with parameters `(u, v)`, unless it lies at infinity.
    pub fn position(&self, u: f64, v: f64) -> Option<Vec3> {
        let point = self.polygon().at(&[u, v]);
        Some(point.position()).filter(|position| position.iter().all(|x| x.is_finite()))
    }

    /// Where each control point is drawn. For a vector that is the tip of its [arrow](Self::arrow).
    pub fn places(&self) -> Vec<Vec3> {
        let place = |k: usize| self.arrow(k).map_or(self.points[k], |(tail, scale)| tail + self.points[k] * scale);
        (0..self.points.len()).map(place).collect()
    }

    /// The tail of a control vector's arrow, and the factor on its length. It starts midway between the nearest
    /// points, and is measured in their weights. So the vector of a half circle is the radius to its top.
    pub fn arrow(&self, k: usize) -> Option<(Vec3, f64)> {
        let (row, place) = self.layout.indices().nth(k).filter(|_| self.is_vector(k))?;
        let proper = self.layout.indices().enumerate().filter(|&(other, _)| !self.is_vector(other));
        let steps: Vec<_> = proper.map(|(other, (i, j))| (i.abs_diff(row) + j.abs_diff(place), other)).collect();
        let fewest = steps.iter().min()?.0;
        let nearest: Vec<usize> = steps.iter().filter(|step| step.0 == fewest).map(|step| step.1).collect();
        let tail = nearest.iter().map(|&other| self.points[other]).sum::<Vec3>() / nearest.len() as f64;
        let weight = nearest.iter().map(|&other| self.weights[other].abs()).sum::<f64>() / nearest.len() as f64;
        Some((tail, weight.recip()))
    }

    /// The same piece of surface with corner weights as near ±1 as they can be, as in [`Patch::balanced`].
    pub fn balanced(&self) -> Self {
        if let Some(patch) = self.to_patch() {
            return Self::from(&patch.balanced());
        }
        // In logarithms, since eighth powers of the factors could overflow.
        let logs: Vec<f64> = self.layout.corners().into_iter().map(|k| self.weights[k].abs().ln()).collect();
        let (first, along_u, along_v) = match logs[..] {
            [p, q, r] if (p + q + r).is_finite() => (p, p - r, p - q),
            [p, q, r, s] if (p + q + r + s).is_finite() => (p, (p - r + q - s) / 2.0, (p - q + r - s) / 2.0),
            _ => return self.clone(),
        };
        let [p, q] = self.layout.degrees().map(|degree| degree as f64);
        let sign = self.weights[0].signum();
        let factor = |(i, j): (usize, usize)| sign * (along_u * i as f64 / p + along_v * j as f64 / q - first).exp();
        let factors: Vec<f64> = self.layout.indices().map(factor).collect();
        Self::from_fn(self.layout, |k| {
            let point = if self.is_vector(k) { self.points[k] * factors[k] } else { self.points[k] };
            (point, self.weights[k] * factors[k])
        })
    }

    /// The errors of its points, if it was `printed` so in homogeneous coordinates. One in wx moves a point by
    /// that over w, and one in w moves it along its ray from the origin.
    pub fn errors_if_homogeneous(&self, printed: Rounding) -> Rounding {
        let weights = self.weights.iter().map(|weight| weight.abs()).filter(|&weight| weight > 0.0);
        let lightest = weights.fold(f64::INFINITY, f64::min);
        let farthest = self.places().iter().map(Vec3::amax).fold(0.0, f64::max);
        Rounding { coordinates: printed.coordinates / lightest + printed.weights * farthest, ..printed }
    }

    /// As a tensor patch. A triangle's last row is collapsed to the corner R.
    pub fn to_span(&self) -> Span {
        let (Polygon { control, .. }, degrees @ [_, q]) = (self.polygon(), self.layout.degrees());
        let mut raised = Vec::new();
        for (i, length) in self.layout.row_lengths().enumerate() {
            let row = control[self.layout.point(i, 0)..][..length].to_vec();
            let mut curve = Polygon { layout: Layout::Tensor([0, length - 1]), control: row };
            while curve.control.len() <= q {
                curve = curve.raised([false, true]);
            }
            raised.extend(curve.control);
        }
        Span { degrees, control: raised }
    }

    /// The same for a B-spline in a file, which cannot have control vectors. Raising the degree
    /// gives each a weight, unless it is a corner.
    pub fn to_span_of_points(&self) -> Span {
        let mut polygon = self.polygon();
        while polygon.control.iter().any(Point::is_at_infinity) && polygon.layout.degree() < 2 * self.layout.degree() {
            polygon = polygon.raised([true; 2]);
        }
        Self::from_weighted(polygon.layout, &polygon.control).to_span()
    }
}

impl From<&Span> for Net {
    fn from(span: &Span) -> Self {
        Self::from_weighted(Layout::Tensor(span.degrees), &span.control)
    }
}
