//! A number over a square root, such as a coordinate of a unit vector.

use super::{Exact, Scalar};
use num_traits::{One, Zero};

/// `numerator / √square`. The root may be another than that of the numerator, or hold that one.
#[derive(Clone, Debug)]
pub struct Radical {
    pub numerator: Exact,
    /// It is positive.
    pub square: Exact,
}

impl From<Exact> for Radical {
    fn from(numerator: Exact) -> Self {
        Self { numerator, square: Exact::one() }
    }
}

impl Radical {
    pub fn value(&self) -> f64 {
        self.numerator.as_f64() / self.square.as_f64().sqrt()
    }

    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    pub fn times(&self, factor: &Exact) -> Self {
        Self { numerator: self.numerator.times(factor), square: self.square.clone() }
    }

    /// The same with just one root, if it can be written so.
    pub fn simplified(&self) -> Option<Exact> {
        if self.is_zero() {
            return Some(Exact::zero());
        }
        let root = self.square.sqrt()?;
        Some(self.numerator.with_root_of(&root)? / root)
    }
}
