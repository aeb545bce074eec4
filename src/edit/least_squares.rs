//! The change of a few dozen unknowns that costs least and meets some linear conditions.
//!
//! A drag solves this some fifty times for each move of the pointer, so it works on plain arrays.

use crate::geometry::{add_scaled, dot};

/// As many as a chart of a tensor patch has.
const MOST_UNKNOWNS: usize = 34;
/// Of the normal equations, relative to their diagonal. Adding it keeps them positive when stiff terms drown the damping.
const ROUNDING: f64 = 1e-14;

/// One number for each unknown: a change of them, or the derivatives of something by them.
#[derive(Clone, Copy, Debug)]
pub struct Row(pub [f64; MOST_UNKNOWNS]);

impl Row {
    pub const ZERO: Self = Self([0.0; MOST_UNKNOWNS]);

    pub fn add(&mut self, factor: f64, other: &Self) {
        add_scaled(&mut self.0, factor, &other.0);
    }

    /// The sum of rows, each times its factor.
    pub fn sum(terms: &[(f64, &Self)]) -> Self {
        let mut sum = Self::ZERO;
        for (factor, row) in terms {
            sum.add(*factor, row);
        }
        sum
    }

    pub fn dot(&self, other: &Self) -> f64 {
        dot(&self.0, &other.0)
    }
}

/// A sum of squares of linear functions of the unknowns.
pub struct Cost {
    count: usize,
    /// The lower triangle of the normal equations, and their right-hand side.
    matrix: [Row; MOST_UNKNOWNS],
    pull: Row,
}

impl Cost {
    /// At first, the squares of `count` unknowns times `damping`.
    pub fn new(count: usize, damping: f64) -> Self {
        let mut matrix = [Row::ZERO; MOST_UNKNOWNS];
        for (k, row) in matrix.iter_mut().enumerate() {
            row.0[k] = damping;
        }
        Self { count, matrix, pull: Row::ZERO }
    }

    /// Adds the square of `stiffness · (row·change − wanted)`.
    pub fn add(&mut self, stiffness: f64, row: &Row, wanted: f64) {
        for i in 0..self.count {
            if row.0[i] != 0.0 {
                let factor = stiffness * stiffness * row.0[i];
                add_scaled(&mut self.matrix[i].0[..=i], factor, &row.0);
                self.pull.0[i] += factor * wanted;
            }
        }
    }

    /// Cholesky's factorisation, with the reciprocals on its diagonal. `None` if a number was not finite.
    pub fn minimise(self) -> Option<MinimumNorm> {
        let Self { count, matrix: mut factor, pull } = self;
        for i in 0..count {
            for j in 0..i {
                factor[i].0[j] = (factor[i].0[j] - dot(&factor[i].0[..j], &factor[j].0[..j])) * factor[j].0[j];
            }
            let pivot = factor[i].0[i] * (1.0 + ROUNDING) - dot(&factor[i].0[..i], &factor[i].0[..i]);
            factor[i].0[i] = Some(pivot.sqrt().recip()).filter(|root| root.is_normal())?;
        }
        let mut minimum =
            MinimumNorm { count, factor, white_change: Row::ZERO, spent: Vec::with_capacity(count), price: 0.0 };
        minimum.white_change = minimum.whitened(&pull);
        Some(minimum)
    }
}

/// The cheapest change under the conditions so far. It is kept in *whitened* coordinates, in which the
/// cost is a squared length, so that each new condition is one update of recursive least squares.
pub struct MinimumNorm {
    count: usize,
    factor: [Row; MOST_UNKNOWNS],
    white_change: Row,
    /// The directions that the conditions have used up.
    spent: Vec<Row>,
    /// What the conditions have added to the cost.
    price: f64,
}

impl MinimumNorm {
    /// Demands `row·change = value`. Conditions may repeat or contradict each other: the part of one
    /// that is new counts only where it is well above `slack`, and a contradiction shows in the price.
    pub fn require(&mut self, row: &Row, value: f64, slack: f64) {
        let row = self.whitened(row);
        let fresh = self.unspent(&row);
        let ease = row.dot(&fresh).max(0.0) + slack * slack * (1.0 + row.dot(&row));
        let lacking = value - row.dot(&self.white_change);
        self.white_change.add(lacking / ease, &fresh);
        self.price += lacking * lacking / ease;
        self.spent.push(Row::sum(&[(ease.sqrt().recip(), &fresh)]));
    }

    /// The length of the change, as the cost measures it, if nothing but the conditions pulls.
    pub fn norm(&self) -> f64 {
        self.price.sqrt()
    }

    pub fn change(&self) -> Row {
        self.unwhitened(self.white_change)
    }

    /// The change that a push along `row` would bring about.
    pub fn yielding_to(&self, row: &Row) -> Row {
        self.unwhitened(self.unspent(&self.whitened(row)))
    }

    fn unwhitened(&self, mut change: Row) -> Row {
        for i in (0..self.count).rev() {
            change.0[i] *= self.factor[i].0[i];
            let known = change.0[i];
            add_scaled(&mut change.0[..i], -known, &self.factor[i].0);
        }
        change
    }

    fn whitened(&self, row: &Row) -> Row {
        let mut white = Row::ZERO;
        for i in 0..self.count {
            white.0[i] = (row.0[i] - dot(&self.factor[i].0[..i], &white.0[..i])) * self.factor[i].0[i];
        }
        white
    }

    fn unspent(&self, white: &Row) -> Row {
        let mut rest = *white;
        for direction in &self.spent {
            rest.add(-direction.dot(white), direction);
        }
        rest
    }
}
