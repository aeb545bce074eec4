//! B-spline surfaces, and their splitting into Bézier spans.

use super::{Number, Point, Span, Spans, Vec3};
use crate::error::{Error, Result};

/// Knots that are nearer than this fraction of the domain differ only by rounding.
const ROUNDED_KNOT: f64 = 1e-13;
/// A range that ends this near a knot ends there: files print it with fewer digits than the knots.
const ROUNDED_RANGE: f64 = 1e-5;
/// Control points of one surface after splitting: 25,000 bicubic spans.
const MAX_BEZIER_POINTS: usize = 400_000;

/// A rational B-spline surface as a file gives it. [`Self::check`] tells whether it is sound.
#[derive(Clone, Debug, Default)]
pub struct Spline {
    pub degrees: [usize; 2],
    /// The numbers of rows and of points in a row.
    pub counts: [usize; 2],
    /// Row by row, not multiplied by their weights.
    pub points: Vec<Vec3>,
    /// Empty for a polynomial surface.
    pub weights: Vec<f64>,
    /// With repeats written out. They need not be clamped.
    pub knots: [Vec<f64>; 2],
}

impl Spline {
    /// Refuses sizes that are senseless or past the limits, before anything is allocated for them.
    pub fn check_size(degrees: [usize; 2], counts: [usize; 2]) -> Result<()> {
        for (degree, count) in degrees.into_iter().zip(counts) {
            if !(1..=Span::MAX_DEGREE).contains(&degree) {
                return Err(Error::new(format_args!(
                    "the degree {degree} is outside the limits of 1 and {}",
                    Span::MAX_DEGREE
                )));
            }
            if count <= degree {
                return Err(Error::new(format_args!(
                    "degree {degree} needs at least {} control points, not {count}",
                    degree + 1
                )));
            }
        }
        check_points(counts)
    }

    /// The ranges of u and v, once the spline has passed its check.
    pub fn domain(&self) -> [[f64; 2]; 2] {
        [0, 1].map(|k| [self.knots[k][self.degrees[k]], self.knots[k][self.counts[k]]])
    }

    /// The spans of the part with these ranges of u and v. The spline must have passed its check.
    pub fn split_within(&self, domain: [[f64; 2]; 2]) -> Result<Spans> {
        let [in_u, in_v] = [0, 1].map(|k| intervals(&self.knots[k], self.degrees[k], domain[k]));
        let ([p, q], layout) = (self.degrees, [in_u.len(), in_v.len()]);
        if layout.contains(&0) {
            return Err(Error::new("the knots enclose no interval"));
        }
        check_points([layout[0] * (p + 1), layout[1] * (q + 1)])?;

        let weighted = |k: usize| Point::proper(&self.points[k]) * self.weights.get(k).copied().unwrap_or(1.0);
        let span = |&(i, along_u): &(usize, [f64; 2]), &(j, along_v): &(usize, [f64; 2])| {
            let mut control: Vec<Point> = (i..=i + p)
                .flat_map(|row| (j..=j + q).map(move |column| weighted(row * self.counts[1] + column)))
                .collect();
            (0..=p).for_each(|row| {
                to_bezier(&mut control[row * (q + 1)..], 1, &self.knots[1][j + 1..=j + 2 * q], along_v)
            });
            (0..=q).for_each(|column| {
                to_bezier(&mut control[column..], q + 1, &self.knots[0][i + 1..=i + 2 * p], along_u)
            });
            Span { degrees: self.degrees, control }
        };
        let spans: Vec<_> = in_u.iter().flat_map(|i| in_v.iter().map(move |j| span(i, j))).collect();
        // Weights of mixed sign can cancel.
        if !spans
            .iter()
            .flat_map(|span| &span.control)
            .all(|point| point.position().iter().all(|x| x.abs() <= Number::LIMIT))
        {
            return Err(Error::new("a Bézier control point lies at infinity"));
        }
        Ok(Spans { spans, columns: layout[1] })
    }

    pub fn check(&self) -> Result<()> {
        Self::check_size(self.degrees, self.counts)?;
        let expected = self.counts[0] * self.counts[1];
        let mismatch = |what: &str, found: usize, expected: usize| {
            Err(Error::new(format_args!("expected {expected} {what}, not {found}")))
        };
        if self.points.len() != expected {
            return mismatch("control points", self.points.len(), expected);
        }
        if ![0, expected].contains(&self.weights.len()) {
            return mismatch("weights", self.weights.len(), expected);
        }
        if let Some(k) = self.weights.iter().position(|weight| weight.abs() < Number::LIMIT.recip()) {
            let (row, column) = (k / self.counts[1] + 1, k % self.counts[1] + 1);
            return Err(Error::new(format_args!("the weight of point {column} in row {row} is zero")));
        }
        for (k, direction) in ["knots in u", "knots in v"].into_iter().enumerate() {
            if self.knots[k].len() != self.counts[k] + self.degrees[k] + 1 {
                return mismatch(direction, self.knots[k].len(), self.counts[k] + self.degrees[k] + 1);
            }
            if !self.knots[k].is_sorted() {
                return Err(Error::new(format_args!("the {direction} decrease")));
            }
            if self.knots[k][self.degrees[k]] == self.knots[k][self.counts[k]] {
                return Err(Error::new("the knots enclose no interval"));
            }
        }
        Ok(())
    }
}

/// The knots of the B-spline whose Bézier segments end at these parameters.
pub fn bezier_knots(ends: &[f64], degree: usize) -> Vec<f64> {
    let inner = ends.iter().flat_map(|&end| std::iter::repeat_n(end, degree));
    ends.first().copied().into_iter().chain(inner).chain(ends.last().copied()).collect()
}

fn check_points([rows, columns]: [usize; 2]) -> Result<()> {
    let within = rows.saturating_mul(columns) <= MAX_BEZIER_POINTS;
    within.then_some(()).ok_or_else(|| {
        Error::new(format_args!("past the limit of {MAX_BEZIER_POINTS} control points in one surface's spans"))
    })
}

/// For each span along one direction: the index of the first control point that acts on it, and its ends.
fn intervals(knots: &[f64], degree: usize, [low, high]: [f64; 2]) -> Vec<(usize, [f64; 2])> {
    let domain = &knots[degree..knots.len() - degree];
    let length = domain[domain.len() - 1] - domain[0];
    let interval = |k: usize| {
        let (knots, range) = ([domain[k], domain[k + 1]], [domain[k].max(low), domain[k + 1].min(high)]);
        let is_cut = |end: usize| (range[end] - knots[end]).abs() > ROUNDED_RANGE * length;
        let least = if is_cut(0) || is_cut(1) { ROUNDED_RANGE } else { ROUNDED_KNOT };
        let ends = [0, 1].map(|end| if is_cut(end) { range[end] } else { knots[end] });
        (ends[1] - ends[0] > least * length).then_some((k, ends))
    };
    (0..domain.len() - 1).filter_map(interval).collect()
}

/// Inserts both ends of a range within the middle interval of `2p` knots until the `p + 1` points, which
/// lie `stride` apart, are that range's Bézier points. Each insertion is Boehm's (*Inserting new knots into
/// B-spline curves*, 1980): it takes convex combinations only, and leaves the curve as it is.
fn to_bezier(points: &mut [Point], stride: usize, knots: &[f64], [start, end]: [f64; 2]) {
    let p = knots.len() / 2;
    let between = |points: &[Point], i: usize, t: f64| points[i * stride] * (1.0 - t) + points[(i + 1) * stride] * t;
    for round in 0..p {
        for i in 0..p - round {
            points[i * stride] = between(points, i, (start - knots[i + round]) / (knots[i + p] - knots[i + round]));
        }
    }
    for round in 1..=p {
        for i in (round..=p).rev() {
            points[i * stride] = between(points, i - 1, (end - start) / (knots[p + i - round] - start));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    /// The recursion of Cox and de Boor, as independent truth.
    fn basis(knots: &[f64], i: usize, degree: usize, t: f64) -> f64 {
        if degree == 0 {
            return f64::from(knots[i] <= t && t < knots[i + 1]);
        }
        let ramp =
            |k: usize| if knots[k + degree] > knots[k] { (t - knots[k]) / (knots[k + degree] - knots[k]) } else { 0.0 };
        ramp(i) * basis(knots, i, degree - 1, t) + (1.0 - ramp(i + 1)) * basis(knots, i + 1, degree - 1, t)
    }

    #[test]
    fn spans_trace_the_spline_whatever_its_knots() {
        let mut random = Random::new(2);
        for _ in 0..100 {
            let degrees = [0; 2].map(|_| 1 + random.below(4));
            let counts = degrees.map(|degree| degree + 2 + random.below(3));
            let knots = [0, 1].map(|k| {
                let steps =
                    (0..=counts[k] + degrees[k]).map(|i| if i % 3 == 2 { 0.0 } else { random.between(0.1, 1.0) });
                steps.scan(0.0, |sum, step| Some(std::mem::replace(sum, *sum + step))).collect::<Vec<_>>()
            });
            let points: Vec<_> = (0..counts[0] * counts[1]).map(|_| random.vector()).collect();
            let weights: Vec<_> = points.iter().map(|_| random.between(0.5, 2.0)).collect();
            let spline = Spline { degrees, counts, points, weights, knots };

            let domain =
                spline.domain().map(|[low, high]| [low + random.between(-0.3, 0.3) * (high - low), high - 0.01]);
            let [in_u, in_v] = [0, 1].map(|k| intervals(&spline.knots[k], degrees[k], domain[k]));
            for (n, span) in spline.split_within(domain).unwrap().spans.iter().enumerate() {
                let parameter = |(_, [start, end]): (usize, [f64; 2]), t: f64| start * (1.0 - t) + end * t;
                let (u, v) = (parameter(in_u[n / in_v.len()], 0.3), parameter(in_v[n % in_v.len()], 0.8));
                let term = |k: usize| {
                    let factor = basis(&spline.knots[0], k / counts[1], degrees[0], u)
                        * basis(&spline.knots[1], k % counts[1], degrees[1], v);
                    Point::proper(&spline.points[k]) * spline.weights[k] * factor
                };
                assert!(
                    (span.grid(&[0.3], &[0.8])[0] - (0..spline.points.len()).map(term).sum::<Point>()).norm() < 1e-12
                );
            }
        }
    }
}
