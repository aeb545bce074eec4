//! Rational Bézier patches of any degree, which is what CAD surfaces split into.

use super::{Patch, Point, Shape};

/// A rational tensor-product Bézier patch.
#[derive(Clone, Debug, PartialEq)]
pub struct Span {
    /// The degrees in `u` and in `v`, each at least 1.
    pub degrees: [usize; 2],
    /// The weighted control points, row by row: `degrees[0] + 1` rows of `degrees[1] + 1`.
    pub control: Vec<Point>,
}

/// The spans of one surface, row by row.
#[derive(Clone, Debug, PartialEq)]
pub struct Spans {
    pub spans: Vec<Span>,
    /// How many lie side by side along `v`.
    pub columns: usize,
}

impl From<Span> for Spans {
    fn from(span: Span) -> Self {
        Self { spans: vec![span], columns: 1 }
    }
}

impl Span {
    /// The points over all pairs of the given parameters, row by row.
    pub fn grid(&self, us: &[f64], vs: &[f64]) -> Vec<Point> {
        let mut scratch = Vec::new();
        let columns: Vec<Vec<Point>> = vs
            .iter()
            .map(|&v| self.control.chunks(self.degrees[1] + 1).map(|row| de_casteljau(row, v, &mut scratch)).collect())
            .collect();
        let mut points = Vec::with_capacity(us.len() * vs.len());
        for &u in us {
            points.extend(columns.iter().map(|column| de_casteljau(column, u, &mut scratch)));
        }
        points
    }

    /// The span as a biquadratic patch, if neither degree is above two.
    pub fn to_patch(&self) -> Option<Patch> {
        fn quadratic(curve: &[Point]) -> Option<[Point; 3]> {
            match *curve {
                [start, end] => Some([start, (start + end) / 2.0, end]),
                [start, middle, end] => Some([start, middle, end]),
                _ => None,
            }
        }
        let rows: Vec<_> = self.control.chunks(self.degrees[1] + 1).map(quadratic).collect::<Option<_>>()?;
        let columns: Vec<_> =
            (0..3).map(|j| quadratic(&rows.iter().map(|row| row[j]).collect::<Vec<_>>())).collect::<Option<_>>()?;
        Patch::from_weighted(Shape::Tensor, &std::array::from_fn::<_, 9, _>(|k| columns[k % 3][k / 3]))
    }
}

impl From<&Patch> for Span {
    /// A triangle becomes a biquadratic patch whose last row is collapsed to the corner R.
    fn from(patch: &Patch) -> Self {
        let c = patch.control();
        let control = match patch.shape() {
            Shape::Tensor => c.to_vec(),
            Shape::Triangle => vec![c[0], c[1], c[2], c[3], (c[3] + c[4]) / 2.0, c[4], c[5], c[5], c[5]],
        };
        Self { degrees: [2, 2], control }
    }
}

fn de_casteljau(control: &[Point], t: f64, scratch: &mut Vec<Point>) -> Point {
    scratch.clear();
    scratch.extend_from_slice(control);
    for level in (1..control.len()).rev() {
        for k in 0..level {
            scratch[k] = scratch[k] * (1.0 - t) + scratch[k + 1] * t;
        }
    }
    scratch[0]
}
