//! What the formulas ask of a number. Each is written once, for `f64`, [`Exact`](super::Exact)
//! and [`Blurred`](super::Blurred).

use nalgebra::{ClosedAddAssign, ClosedDivAssign, ClosedMulAssign, ClosedSubAssign};
use num_traits::{One, Zero};
use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// A real number. The formulas hold no thresholds: whether a result `is_zero` is for its type to say.
pub trait Scalar:
    nalgebra::Scalar
    + PartialOrd
    + Zero
    + One
    + ClosedAddAssign
    + ClosedSubAssign
    + ClosedMulAssign
    + ClosedDivAssign
    + Neg<Output = Self>
    + for<'a> Add<&'a Self, Output = Self>
    + for<'a> Sub<&'a Self, Output = Self>
    + for<'a> Mul<&'a Self, Output = Self>
    + for<'a> Div<&'a Self, Output = Self>
{
    /// Whether arithmetic is free of rounding.
    const EXACT: bool;

    fn int(value: i32) -> Self;

    fn as_f64(&self) -> f64;

    fn times(&self, other: &Self) -> Self {
        self.clone() * other
    }

    fn squared(&self) -> Self {
        self.times(self)
    }

    fn inverse(&self) -> Self {
        Self::one() / self
    }

    /// How it compares with zero.
    fn sign(&self) -> Ordering {
        if self.is_zero() { Ordering::Equal } else { self.partial_cmp(&Self::zero()).unwrap_or(Ordering::Equal) }
    }
}

impl Scalar for f64 {
    const EXACT: bool = false;

    fn int(value: i32) -> Self {
        value.into()
    }

    fn as_f64(&self) -> f64 {
        *self
    }
}

/// Gives a number type all of its operators, from its methods `plus`, `minus`, `product` and `quotient`.
macro_rules! operators {
    ($number:ty) => {
        operators!($number, Add, add, AddAssign, add_assign, plus);
        operators!($number, Sub, sub, SubAssign, sub_assign, minus);
        operators!($number, Mul, mul, MulAssign, mul_assign, product);
        operators!($number, Div, div, DivAssign, div_assign, quotient);
    };
    ($number:ty, $operator:ident, $name:ident, $assigning:ident, $assigning_name:ident, $method:ident) => {
        impl std::ops::$operator for $number {
            type Output = Self;
            fn $name(self, other: Self) -> Self {
                self.$method(&other)
            }
        }
        impl std::ops::$operator<&Self> for $number {
            type Output = Self;
            fn $name(self, other: &Self) -> Self {
                self.$method(other)
            }
        }
        impl std::ops::$assigning for $number {
            fn $assigning_name(&mut self, other: Self) {
                *self = self.$method(&other);
            }
        }
    };
}
pub(super) use operators;
