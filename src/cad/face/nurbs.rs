//! Points and first derivatives of rational B-splines (Piegl and Tiller, "The NURBS Book", chapters 2 and 4).

use super::{Interval, Uv};
use crate::error::{Error, Result};
use crate::geometry::{Number, Span, Spline, Vec3, add_scaled};

/// How many basis functions there is room for. Clearing room for the highest degree takes longer than a cubic does.
const ROOM_FOR_CUBIC: usize = 4;
const ROOM_FOR_ISOCURVE: usize = Isocurve::MAX_DEGREE + 1;
const ROOM_FOR_ANY: usize = Span::MAX_DEGREE + 1;

/// A rational B-spline curve whose knots fit its points.
#[derive(Clone, Debug)]
pub struct SplineCurve {
    pub(super) degree: usize,
    pub(super) knots: Vec<f64>,
    pub(super) points: Vec<Vec3>,
    /// Empty for a polynomial curve.
    pub(super) weights: Vec<f64>,
}

impl SplineCurve {
    pub fn new(degree: usize, knots: Vec<f64>, points: Vec<Vec3>, weights: Vec<f64>) -> Result<Self> {
        Spline::check_size([degree, 1], [points.len(), 2])?;
        let expected = points.len() + degree + 1;
        if knots.len() != expected {
            return Err(Error::new(format_args!("expected {expected} knots, not {}", knots.len())));
        }
        if !knots.is_sorted() || knots[degree] == knots[points.len()] {
            return Err(Error::new("the knots do not increase"));
        }
        if ![0, points.len()].contains(&weights.len()) {
            return Err(Error::new(format_args!("expected {} weights, not {}", points.len(), weights.len())));
        }
        if weights.iter().any(|weight| weight.abs() < Number::LIMIT.recip()) {
            return Err(Error::new("a weight is zero"));
        }
        Ok(Self { degree, knots, points, weights })
    }

    pub fn domain(&self) -> Interval {
        [self.knots[self.degree], self.knots[self.points.len()]]
    }

    /// The point and the tangent.
    pub fn at(&self, t: f64) -> (Vec3, Vec3) {
        if self.degree < ROOM_FOR_CUBIC { self.evaluate::<ROOM_FOR_CUBIC>(t) } else { self.evaluate::<ROOM_FOR_ANY>(t) }
    }

    fn evaluate<const ROOM: usize>(&self, t: f64) -> (Vec3, Vec3) {
        let basis = BasisFunctions::<ROOM>::at(&self.knots, self.degree, t);
        let (sum, slope) = basis.blend(&self.points, &self.weights, basis.first, 1);
        let point = Vec3::new(sum[0], sum[1], sum[2]) / sum[3];
        (point, derivative(&point, sum[3], &slope))
    }
}

/// A point of a surface with its derivatives by u and by v.
#[derive(Clone, Copy, Debug)]
pub struct Jet {
    pub point: Vec3,
    pub slopes: [Vec3; 2],
}

impl Jet {
    /// From the weighted point and its derivatives.
    #[inline]
    fn of_weighted(sum: &[f64; 4], du: &[f64; 4], dv: &[f64; 4]) -> Self {
        let point = Vec3::new(sum[0], sum[1], sum[2]) / sum[3];
        Self { point, slopes: [derivative(&point, sum[3], du), derivative(&point, sum[3], dv)] }
    }

    /// As long as the area that a unit square of parameters covers here.
    #[inline]
    pub fn normal(&self) -> Vec3 {
        self.slopes[0].cross(&self.slopes[1])
    }
}

pub fn surface_at(spline: &Spline, uv: Uv) -> Jet {
    if spline.degrees.iter().all(|&degree| degree < ROOM_FOR_CUBIC) {
        evaluate::<ROOM_FOR_CUBIC>(spline, uv)
    } else {
        evaluate::<ROOM_FOR_ANY>(spline, uv)
    }
}

fn evaluate<const ROOM: usize>(spline: &Spline, uv: Uv) -> Jet {
    let in_u = BasisFunctions::<ROOM>::at(&spline.knots[0], spline.degrees[0], uv.x);
    let in_v = BasisFunctions::<ROOM>::at(&spline.knots[1], spline.degrees[1], uv.y);
    let [mut sum, mut du, mut dv] = [[0.0; 4]; 3];
    for i in 0..in_u.degree + 1 {
        let start = (in_u.first + i) * spline.counts[1] + in_v.first;
        let (row, row_slope) = in_v.blend(&spline.points, &spline.weights, start, 1);
        for k in 0..4 {
            sum[k] += in_u.values[i] * row[k];
            du[k] += in_u.slopes[i] * row[k];
            dv[k] += in_u.values[i] * row_slope[k];
        }
    }
    Jet::of_weighted(&sum, &du, &dv)
}

/// The basis functions at one value of v. Every [`Isocurve`] of the spline can use them.
pub struct BasisInV(BasisFunctions<ROOM_FOR_ISOCURVE>);

impl BasisInV {
    pub fn at(spline: &Spline, v: f64) -> Self {
        Self(BasisFunctions::at(&spline.knots[1], spline.degrees[1], v))
    }
}

/// A spline surface along a line of constant u. Each column of the net is blended once, for all points of the line.
pub struct Isocurve {
    first_column: usize,
    /// For each column, the curve's weighted control point and its derivative by u.
    control: Vec<([f64; 4], [f64; 4])>,
}

impl Isocurve {
    /// Higher ones are rare, and room for them would slow down the rest.
    pub const MAX_DEGREE: usize = 6;

    /// As much of it as these values of v need.
    pub fn new<'a>(spline: &Spline, u: f64, wanted: impl Iterator<Item = &'a BasisInV>) -> Self {
        let (mut first_column, mut end) = (usize::MAX, 0);
        for BasisInV(in_v) in wanted {
            first_column = first_column.min(in_v.first);
            end = end.max(in_v.first + in_v.degree + 1);
        }
        let in_u = BasisFunctions::<ROOM_FOR_ISOCURVE>::at(&spline.knots[0], spline.degrees[0], u);
        let row_length = spline.counts[1];
        let mut control = Vec::with_capacity((first_column..end).len());
        for column in first_column..end {
            control.push(in_u.blend(&spline.points, &spline.weights, in_u.first * row_length + column, row_length));
        }
        Self { first_column, control }
    }

    #[inline]
    pub fn at(&self, BasisInV(in_v): &BasisInV) -> Jet {
        let [mut sum, mut du, mut dv] = [[0.0; 4]; 3];
        let control = &self.control[in_v.first - self.first_column..][..in_v.degree + 1];
        for (((point, by_u), &value), &slope) in control.iter().zip(&in_v.values).zip(&in_v.slopes) {
            add_scaled(&mut sum, value, point);
            add_scaled(&mut du, value, by_u);
            add_scaled(&mut dv, slope, point);
        }
        Jet::of_weighted(&sum, &du, &dv)
    }
}

/// The quotient rule, given the derivative of the weighted point.
#[inline]
fn derivative(point: &Vec3, weight: f64, slope: &[f64; 4]) -> Vec3 {
    (Vec3::new(slope[0], slope[1], slope[2]) - point * slope[3]) / weight
}

/// The basis functions that are not zero at a parameter, with their derivatives.
struct BasisFunctions<const ROOM: usize> {
    degree: usize,
    /// The number of the first.
    first: usize,
    values: [f64; ROOM],
    slopes: [f64; ROOM],
}

impl<const ROOM: usize> BasisFunctions<ROOM> {
    /// A parameter outside the domain counts as its nearer end.
    #[inline(always)]
    fn at(knots: &[f64], degree: usize, t: f64) -> Self {
        let count = knots.len() - degree - 1;
        let t = t.max(knots[degree]).min(knots[count]);
        let first = knots[degree + 1..count].partition_point(|&knot| knot <= t && knot < knots[count]);
        let (below, above) = knots[first + 1..][..2 * degree].split_at(degree);
        let [mut values, mut slopes] = [[0.0; ROOM]; 2];
        values[0] = 1.0;
        // The recursion of Cox and de Boor: each function hands a share of itself to two of the next degree.
        for level in 1..degree + 1 {
            let (mut value, mut slope) = (0.0, 0.0);
            for k in 0..level {
                let (low, high) = (below[degree - level + k], above[k]);
                let share = values[k] / (high - low);
                (values[k], slopes[k]) = (value + (high - t) * share, slope - level as f64 * share);
                (value, slope) = ((t - low) * share, level as f64 * share);
            }
            (values[level], slopes[level]) = (value, slope);
        }
        Self { degree, first, values, slopes }
    }

    /// The weighted point and its derivative, from the control points that begin at `start` and lie `stride` apart.
    #[inline(always)]
    fn blend(&self, points: &[Vec3], weights: &[f64], start: usize, stride: usize) -> ([f64; 4], [f64; 4]) {
        let [mut sum, mut slope] = [[0.0; 4]; 2];
        for k in 0..self.degree + 1 {
            let index = start + k * stride;
            let (point, weight) = (points[index], weights.get(index).copied().unwrap_or(1.0));
            let weighted = [point.x * weight, point.y * weight, point.z * weight, weight];
            for axis in 0..4 {
                sum[axis] += self.values[k] * weighted[axis];
                slope[axis] += self.slopes[k] * weighted[axis];
            }
        }
        (sum, slope)
    }
}
