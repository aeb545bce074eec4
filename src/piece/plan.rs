//! Pieces over a ground plan: the part of a graph z = q(x, y) over a rectangle or a disc, in the world's coordinates.

use super::nets::quarter_circle;
use super::{Dimensioned, Flaw, checked, frame};
use crate::geometry::{Plane, Point, Span, Vec3, binomial};
use std::f64::consts::TAU;

/// A direction whose sine to the z axis is less than this is upright but for rounding.
const PARALLEL: f64 = 1e-9;
/// A plane cuts a disc as if it were a polygon with so many sides, which lie within 4e-5 of its radius.
const SIDES_OF_A_DISC: usize = 360;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Plan {
    /// The ranges of x and of y.
    Rectangle([[f64; 2]; 2]),
    /// The centre's x and y, and the radius.
    Disc([f64; 3]),
}

impl Plan {
    pub(super) fn checked(self) -> Result<Self, Flaw> {
        match self {
            Self::Rectangle([x, y]) => Ok(Self::Rectangle([checked(x)?, checked(y)?])),
            Self::Disc([_, _, radius]) if radius <= 0.0 => Err(Flaw::NoRadius),
            Self::Disc([x, y, radius]) => checked([x, x + radius]).and(checked([y, y + radius])).map(|_| self),
        }
    }

    pub(super) fn shifted(self, by: &Vec3) -> Self {
        match self {
            Self::Rectangle([x, y]) => Self::Rectangle([x.map(|x| x + by.x), y.map(|y| y + by.y)]),
            Self::Disc([x, y, radius]) => Self::Disc([x + by.x, y + by.y, radius]),
        }
    }

    /// The largest rectangle that a net on the piece is sure to stay in.
    pub(super) fn inner_rectangle(self) -> Self {
        let Self::Disc([x, y, radius]) = self else { return self };
        Self::Rectangle([x, y].map(|middle| [middle - radius / 2.0, middle + radius / 2.0]))
    }

    /// The plan is where none of these upright planes is negative.
    pub(super) fn sides(self) -> Vec<Plane> {
        match self {
            Self::Rectangle([x, y]) => [Plane::pair(0, x), Plane::pair(1, y)].concat(),
            Self::Disc([x, y, radius]) => {
                let turns = (0..SIDES_OF_A_DISC).map(|k| (TAU * k as f64 / SIDES_OF_A_DISC as f64).sin_cos());
                turns.map(|(sin, cos)| Plane::new(-cos, -sin, 0.0, radius + cos * x + sin * y)).collect()
            }
        }
    }

    /// As flat spans whose normals point up. A disc is four sectors, with u round it and v from the rim inwards.
    pub(super) fn spans(self) -> Vec<Span> {
        match self {
            Self::Rectangle([xs, ys]) => {
                let control = xs.iter().flat_map(|&x| ys.map(|y| Point::new(x, y, 0.0, 1.0))).collect();
                vec![Span { degrees: [1, 1], control }]
            }
            Self::Disc([x, y, radius]) => {
                let spoke = |([cos, sin], weight): ([f64; 2], f64)| {
                    [radius, 0.0].map(|r| Point::new(x + r * cos, y + r * sin, 0.0, 1.0) * weight)
                };
                let sector = |k| Span { degrees: [2, 1], control: quarter_circle(k).map(spoke).concat() };
                (0..4).map(sector).collect()
            }
        }
    }
}

impl Plane {
    /// The two between which coordinate `k` has this range. They are positive there.
    pub(super) fn pair(k: usize, [low, high]: [f64; 2]) -> [Self; 2] {
        [Self(Vec3::ith(k, 1.0).push(-low)), Self(Vec3::ith(k, -1.0).push(high))]
    }
}

impl Dimensioned {
    /// Whether it has one z over each x and y: a paraboloid or a parabolic cylinder that opens up or down.
    pub fn is_graph(&self) -> bool {
        self.kind.opening_axis().is_some_and(|opening| self.direction(opening).xy().norm() <= PARALLEL)
    }

    /// Which of the world's x, y and z its axis runs along.
    pub fn world_axis(&self) -> Option<usize> {
        (0..3).find(|&k| self.axis().cross(&Vec3::ith(k, 1.0)).norm() <= PARALLEL)
    }

    /// The same quadric with its axis along the world's x, y or z, if it has such an axis. Any of an ellipsoid's will do.
    pub(super) fn along_world_axis(self, k: usize) -> Option<Self> {
        if self.world_axis() == Some(k) {
            return Some(self);
        }
        let like = frame(&Vec3::ith(k, 1.0), &Vec3::ith((k + 1) % 3, 1.0));
        Self::of(&self.to_quadric(), &like).filter(|turned| turned.world_axis() == Some(k))
    }

    /// The part of a graph over a flat span. Its height is quadratic in x and y, so the degrees double.
    ///
    /// Each control point is a mean over pairs of the flat span's, as in any product of Bernstein polynomials.
    pub(super) fn lifted(&self, flat: &Span) -> Span {
        let [p, q] = flat.degrees;
        let mut control = vec![Point::new(0.0, 0.0, 0.0, 0.0); (2 * p + 1) * (2 * q + 1)];
        let share =
            |degree: usize, a: usize, b: usize| binomial(degree, a) * binomial(degree, b) / binomial(2 * degree, a + b);
        for (m, first) in flat.control.iter().enumerate() {
            for (n, second) in flat.control.iter().enumerate() {
                let ([i, k], [j, l]) = ([m, n].map(|x| x / (q + 1)), [m, n].map(|x| x % (q + 1)));
                let point = self.blossom(&first.position(), &second.position());
                let weight = first.w * second.w * share(p, i, k) * share(q, j, l);
                control[(i + k) * (2 * q + 1) + j + l].0 += point.push(1.0) * weight;
            }
        }
        Span { degrees: [2 * p, 2 * q], control }
    }

    /// The middle control point of the parabola on a graph from over one point of the ground to over another.
    /// For twice the same point, that is the graph's point over it.
    pub(super) fn blossom(&self, first: &Vec3, second: &Vec3) -> Vec3 {
        let (equation, up) = (self.equation(), self.axes.tr_mul(&Vec3::z()));
        let [p, q] = [first, second].map(|point| self.own_from_world(&point.xy().push(self.origin.z)));
        let polar = equation.a.dot(&p.component_mul(&q)) + equation.b.dot(&(p + q)) + equation.c;
        ((first + second) / 2.0).xy().push(self.origin.z - polar / (2.0 * equation.b.dot(&up)))
    }
}
