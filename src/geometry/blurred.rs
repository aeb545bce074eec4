//! A float that knows how little of it is known.

use super::Scalar;
use super::scalar::operators;
use crate::random::Random;
use num_traits::{One, Zero};
use std::array;
use std::cmp::Ordering;

/// How many ways of misrounding the input are followed at once.
const TRIALS: usize = 8;
/// A value within this many typical shifts of zero is zero. Real rounding errors are on average √3
/// times smaller than those tried, so by Student's t a true zero is missed once in 10,000 times.
const DOUBT: f64 = 4.0;

/// A rounded number, with how far it would shift if the input were rounded in other ways.
///
/// Arithmetic carries the shifts along to first order. So a result is zero when the input's
/// digits cannot tell it from zero, however much the formulas magnify or cancel their errors.
#[derive(Clone, Copy, Debug)]
pub struct Blurred {
    pub value: f64,
    shifts: [f64; TRIALS],
}

impl Blurred {
    /// A number that may be off by `error` to either side.
    pub fn new(value: f64, error: f64, random: &mut Random) -> Self {
        let bits = random.bits();
        // Unequal sizes keep the shifts of two numbers from ever cancelling in every trial.
        let shift = |k: usize| {
            let byte = (bits >> (8 * k)) as u8;
            let size = 0.75 + f64::from(byte >> 1) / 256.0;
            if byte & 1 == 0 { error * size } else { -error * size }
        };
        Self { value, shifts: array::from_fn(shift) }
    }

    pub fn sharp(value: f64) -> Self {
        Self { value, shifts: [0.0; TRIALS] }
    }

    /// A better estimate of the same quantity, which is as uncertain.
    pub fn with_value(self, value: f64) -> Self {
        Self { value, ..self }
    }

    /// The root mean square of the shifts.
    fn spread(&self) -> f64 {
        (self.shifts.iter().map(|shift| shift * shift).sum::<f64>() / TRIALS as f64).sqrt()
    }

    /// The result `value` of an operation with these derivatives by its two operands.
    fn chained(&self, other: &Self, value: f64, by_self: f64, by_other: f64) -> Self {
        let mut shifts: [f64; TRIALS] = array::from_fn(|k| by_self * self.shifts[k] + by_other * other.shifts[k]);
        // The operation's own rounding, which is all that is left where the input's cancels.
        shifts[0] += f64::EPSILON * (value.abs() + (by_self * self.value).abs());
        Self { value, shifts }
    }

    fn plus(&self, other: &Self) -> Self {
        self.chained(other, self.value + other.value, 1.0, 1.0)
    }

    fn minus(&self, other: &Self) -> Self {
        self.chained(other, self.value - other.value, 1.0, -1.0)
    }

    fn product(&self, other: &Self) -> Self {
        self.chained(other, self.value * other.value, other.value, self.value)
    }

    fn quotient(&self, other: &Self) -> Self {
        let value = self.value / other.value;
        self.chained(other, value, 1.0 / other.value, -value / other.value)
    }
}

operators!(Blurred);

impl std::ops::Neg for Blurred {
    type Output = Self;

    fn neg(self) -> Self {
        Self { value: -self.value, shifts: self.shifts.map(|shift| -shift) }
    }
}

impl Zero for Blurred {
    fn zero() -> Self {
        Self::sharp(0.0)
    }

    /// Nothing is known of a result that has overflowed, so it counts as zero too.
    fn is_zero(&self) -> bool {
        self.value.abs().partial_cmp(&(DOUBT * self.spread())) != Some(Ordering::Greater)
    }
}

impl One for Blurred {
    fn one() -> Self {
        Self::sharp(1.0)
    }
}

impl PartialEq for Blurred {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value
    }
}

impl PartialOrd for Blurred {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.value.partial_cmp(&other.value)
    }
}

impl Scalar for Blurred {
    const EXACT: bool = false;

    fn int(value: i32) -> Self {
        Self::sharp(value.into())
    }

    fn as_f64(&self) -> f64 {
        self.value
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_result_is_zero_when_the_digits_cannot_tell() {
        let mut random = Random::new(1);
        let [root, third] = [1.73205, 0.333333].map(|value| Blurred::new(value, 5e-6, &mut random));
        assert!((root.squared() * third - Blurred::one()).is_zero());
        assert!(!(root.squared() * third - Blurred::sharp(1.001)).is_zero());
        // Errors that cancel leave a small result known.
        assert!(!(root + Blurred::sharp(1e-9) - root).is_zero());
    }
}
