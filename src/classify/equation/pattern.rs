//! What is left of an equation once it is turned to its principal axes and its squares are completed.

use crate::geometry::{Family, Form, Kind, Principal, Vec3};

/// `a₁X² + a₂Y² + a₃Z² + rest = 0`, without the sizes and signs of its numbers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pattern {
    /// How many eigenvalues are not zero.
    pub rank: usize,
    /// The most of those that are equal.
    pub equal: usize,
    pub rest: Rest,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rest {
    Nothing,
    Constant,
    /// A term of degree one, along an axis whose eigenvalue is zero. It absorbs the constant.
    Linear,
}

/// That an entry of the form equals another, or else zero.
pub type EntryCondition = ((usize, usize), Option<(usize, usize)>);

impl Pattern {
    /// All of degree two.
    pub fn all() -> impl Iterator<Item = Self> {
        let quadratic_parts = (1..=3).flat_map(|rank| (1..=rank).map(move |equal| (rank, equal)));
        let with_rests =
            |(rank, equal)| [Rest::Nothing, Rest::Constant, Rest::Linear].map(|rest| Self { rank, equal, rest });
        quadratic_parts.flat_map(with_rests).filter(|pattern| pattern.rank < 3 || pattern.rest != Rest::Linear)
    }

    /// What a form must satisfy, to first order, in the coordinates of [`Self::own_coordinates`].
    /// Turning and moving can make up for any other entry. A simpler pattern has more conditions.
    pub fn conditions(self) -> Vec<EntryCondition> {
        let mut conditions = Vec::new();
        for i in self.rank..3 {
            conditions.extend((i..3).map(|j| ((i, j), None)));
            conditions.extend((self.rest != Rest::Linear).then_some(((i, 3), None)));
        }
        for j in 1..self.equal {
            conditions.push(((j, j), Some((0, 0))));
            conditions.extend((0..j).map(|i| ((i, j), None)));
        }
        conditions.extend((self.rest == Rest::Nothing).then_some(((3, 3), None)));
        conditions
    }

    /// With the eigenvalues that are to be equal first, and those that are to be zero last.
    pub fn ordered(self, principal: &Principal) -> Principal {
        let (a, mut order) = (principal.a, [0, 1, 2]);
        order.sort_by(|&i, &j| a[j].abs().total_cmp(&a[i].abs()));
        order[..self.rank].sort_by(|&i, &j| a[i].total_cmp(&a[j]));
        let sorted = principal.reordered(order);
        match (self.rank, self.equal) {
            (3, 1) => sorted.with_last_axis(Family::General.special_axis(&sorted)),
            (3, 2) => sorted.with_last_axis(Family::Revolution.special_axis(&sorted)),
            _ => sorted,
        }
    }

    /// Completing the squares moves the origin here. The coordinates are along the axes.
    pub fn middle(self, ordered: &Principal) -> Vec3 {
        Vec3::from_fn(|k, _| if k < self.rank { -ordered.b[k] / ordered.a[k] } else { 0.0 })
    }

    /// The matrix from homogeneous coordinates along the axes, about the middle, to those of the form.
    pub fn own_coordinates(self, form: &Form) -> Form {
        let ordered = self.ordered(&Principal::of(form));
        let mut matrix = ordered.axes.to_homogeneous();
        matrix.set_column(3, &(ordered.axes * self.middle(&ordered)).push(1.0));
        matrix
    }

    /// The equation with just this pattern, about its centre or vertex, and that point.
    pub fn imposed(self, ordered: &Principal) -> (Principal, Vec3) {
        let Principal { axes, mut a, b, c } = *ordered;
        let mean = a.rows(0, self.equal).mean();
        a.rows_mut(0, self.equal).fill(mean);
        a.rows_mut(self.rank, 3 - self.rank).fill(0.0);
        let middle = self.middle(ordered);
        let level = c + b.dot(&middle);
        let slope = Vec3::from_fn(|k, _| if k < self.rank { 0.0 } else { b[k] });
        let (b, c, anchor) = match self.rest {
            Rest::Nothing => (Vec3::zeros(), 0.0, middle),
            Rest::Constant => (Vec3::zeros(), level, middle),
            Rest::Linear => (slope, 0.0, middle - slope * (level / (2.0 * slope.norm_squared()))),
        };
        (Principal { axes, a, b, c }, axes * anchor)
    }

    /// The type of an equation with this pattern, if its real points make no curved surface.
    pub fn lesser_kind(self, reduced: &Principal) -> Option<Kind> {
        let has_first_sign = |number: f64| (number > 0.0) == (reduced.a[0] > 0.0);
        let is_definite = (0..self.rank).all(|k| has_first_sign(reduced.a[k]));
        match (self.rank, self.rest) {
            (_, Rest::Constant) if is_definite && has_first_sign(reduced.c) => Some(Kind::Empty),
            (3, Rest::Nothing) if is_definite => Some(Kind::Point),
            (2, Rest::Nothing) if is_definite => Some(Kind::Line),
            (2, Rest::Nothing) => Some(Kind::IntersectingPlanes),
            (1, Rest::Constant) => Some(Kind::ParallelPlanes),
            (1, Rest::Nothing) => Some(Kind::DoublePlane),
            _ => None,
        }
    }

    /// That of all other equations with this pattern.
    pub fn family(self) -> Family {
        match (self.rank, self.rest, self.equal) {
            (0, ..) => Family::Plane,
            (1, ..) => Family::ParabolicCylinder,
            (2, Rest::Linear, 1) => Family::Paraboloid,
            (2, Rest::Linear, _) => Family::CircularParaboloid,
            (2, _, 1) => Family::Cylinder,
            (2, ..) => Family::CircularCylinder,
            (_, Rest::Nothing, 1) => Family::Cone,
            (_, Rest::Nothing, _) => Family::CircularCone,
            (_, _, 1) => Family::General,
            (_, _, 2) => Family::Revolution,
            _ => Family::Sphere,
        }
    }
}
