//! Rational Bézier patches of any degree, which is what CAD surfaces split into.

use super::{Layout, Patch, Point, Polygon, Shape, Vec3};

/// A rational tensor-product Bézier patch.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "tools", derive(serde::Serialize, serde::Deserialize))]
pub struct Span {
    /// The degrees in `u` and in `v`, each at least 1.
    pub degrees: [usize; 2],
    /// The weighted control points, row by row: `degrees[0] + 1` rows of `degrees[1] + 1`.
    pub control: Vec<Point>,
}

/// The spans of one surface, row by row.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "tools", derive(serde::Serialize, serde::Deserialize))]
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
    pub fn has_weights_of_both_signs(&self) -> bool {
        self.control.iter().any(|point| point.w * self.control[0].w < 0.0)
    }

    /// Open CASCADE's own limit.
    pub const MAX_DEGREE: usize = 25;

    pub fn at(&self, u: f64, v: f64) -> Point {
        let [mut in_u, mut in_v] = [BLANK; 2];
        let (in_u, in_v) = (bernstein(self.degrees[0], u, &mut in_u), bernstein(self.degrees[1], v, &mut in_v));
        blend(self.rows().map(|row| blend(row.iter().copied(), in_v)), in_u)
    }

    /// The points over all pairs of the given parameters, row by row.
    pub fn grid(&self, us: &[f64], vs: &[f64]) -> Vec<Point> {
        let mut room = BLANK;
        // The control points of the curve along u, for each v.
        let mut curves = Vec::with_capacity(vs.len() * (self.degrees[0] + 1));
        for &v in vs {
            let basis = bernstein(self.degrees[1], v, &mut room);
            curves.extend(self.rows().map(|row| blend(row.iter().copied(), basis)));
        }
        let mut points = Vec::with_capacity(us.len() * vs.len());
        for &u in us {
            let basis = bernstein(self.degrees[0], u, &mut room);
            points.extend(curves.chunks_exact(basis.len()).map(|curve| blend(curve.iter().copied(), basis)));
        }
        points
    }

    /// Under an affine map.
    pub fn mapped(&self, map: impl Fn(&Vec3) -> Vec3) -> Self {
        let moved = |point: &Point| Point::proper(&map(&point.position())) * point.w;
        Self { degrees: self.degrees, control: self.control.iter().map(moved).collect() }
    }

    /// With v running backwards, so that its normals point the other way.
    pub fn turned_over(&self) -> Self {
        Self { degrees: self.degrees, control: self.rows().flat_map(|row| row.iter().rev().copied()).collect() }
    }

    /// With u and v exchanged. That turns it over too, and the diagonals of its mesh stay where they were.
    pub fn transposed(&self) -> Self {
        let [p, q] = self.degrees;
        Self { degrees: [q, p], control: (0..=q).flat_map(|j| self.rows().map(move |row| row[j])).collect() }
    }

    /// The same surface in degrees that are at least these.
    pub fn raised_to(&self, degrees: [usize; 2]) -> Self {
        let mut polygon = Polygon { layout: Layout::Tensor(self.degrees), control: self.control.clone() };
        while let along = [0, 1].map(|k| polygon.layout.degrees()[k] < degrees[k])
            && along.contains(&true)
        {
            polygon = polygon.raised(along);
        }
        Self { degrees: polygon.layout.degrees(), control: polygon.control }
    }

    /// The control points of one of its four sides. They run anticlockwise in (u, v), and the first is where v = 0.
    pub fn side(&self, number: usize) -> Vec<Point> {
        let [p, q] = self.degrees;
        let at = |i: usize, j: usize| self.control[i * (q + 1) + j];
        match number {
            0 => (0..=p).map(|i| at(i, 0)).collect(),
            1 => (0..=q).map(|j| at(p, j)).collect(),
            2 => (0..=p).rev().map(|i| at(i, q)).collect(),
            _ => (0..=q).rev().map(|j| at(0, j)).collect(),
        }
    }

    fn rows(&self) -> impl Iterator<Item = &[Point]> {
        self.control.chunks(self.degrees[1] + 1)
    }

    /// The Bernstein polynomial of each control point, at `(u, v)`.
    pub fn basis(&self, u: f64, v: f64) -> Vec<f64> {
        let [mut in_u, mut in_v] = [BLANK; 2];
        let (in_u, in_v) = (bernstein(self.degrees[0], u, &mut in_u), bernstein(self.degrees[1], v, &mut in_v));
        in_u.iter().flat_map(|row| in_v.iter().map(move |column| row * column)).collect()
    }

    /// The span as a biquadratic patch, if neither degree is above two.
    pub fn to_patch(&self) -> Option<Patch> {
        let is_quadratic = self.degrees.iter().all(|&degree| degree <= 2);
        is_quadratic.then(|| Patch::from_weighted(Shape::Tensor, &self.raised_to([2, 2]).control))?
    }
}

/// Room for the Bernstein polynomials of any degree.
type Room = [f64; Span::MAX_DEGREE + 1];
const BLANK: Room = [0.0; Span::MAX_DEGREE + 1];

fn bernstein(degree: usize, t: f64, room: &mut Room) -> &[f64] {
    let basis = &mut room[..=degree];
    basis[0] = 1.0;
    // Each polynomial hands the share t of itself to its neighbour of the next degree, so in 0…1 nothing
    // cancels (Piegl and Tiller, *The NURBS Book*, algorithm A1.3).
    for level in 1..basis.len() {
        let mut handed = 0.0;
        for value in &mut basis[..level] {
            (*value, handed) = (*value * (1.0 - t) + handed, *value * t);
        }
        basis[level] = handed;
    }
    basis
}

/// Spelt out, because the page is compiled for size, which leaves nalgebra's operators as calls.
#[inline]
fn blend(control: impl Iterator<Item = Point>, basis: &[f64]) -> Point {
    let add = |[x, y, z, w]: [f64; 4], (point, factor): (Point, &f64)| {
        [x + point.x * factor, y + point.y * factor, z + point.z * factor, w + point.w * factor]
    };
    Point(control.zip(basis).fold([0.0; 4], add).into())
}
