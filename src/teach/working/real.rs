//! The working's numbers: exact where the net is, and aware of what printing them rounds away.

use crate::geometry::{Exact, Scalar};
use crate::words::notation::significant;
use num_traits::Zero;

/// A sum of floats this small beside its terms is what rounding has left of a zero.
const CANCELLED: f64 = 1e-11;
/// In bits: a longer fraction is carried on as a float, so that the working stays instant.
const LONGEST_KEPT: usize = 4000;

/// How numbers are printed.
#[derive(Clone, Copy, Debug)]
pub struct NumberStyle {
    /// The significant digits of a decimal.
    pub digits: i32,
    /// In bits: a longer fraction is printed as a decimal.
    pub longest_fraction: usize,
}

#[derive(Clone, Debug)]
pub struct Real {
    exact: Option<Exact>,
    pub value: f64,
    /// How far it moves if each printed decimal that went into it is off by its own size, to
    /// first order. Beside the value, this is the factor by which terms have cancelled.
    pub slack: f64,
}

impl From<Exact> for Real {
    fn from(exact: Exact) -> Self {
        Self { value: exact.as_f64(), exact: (exact.bit_length() <= LONGEST_KEPT).then_some(exact), slack: 0.0 }
    }
}

impl From<f64> for Real {
    fn from(value: f64) -> Self {
        Self { exact: None, value, slack: 0.0 }
    }
}

impl From<i32> for Real {
    fn from(whole: i32) -> Self {
        Exact::int(whole).into()
    }
}

impl Real {
    pub fn is_exact(&self) -> bool {
        self.exact.is_some()
    }

    pub fn is_zero(&self) -> bool {
        self.exact.as_ref().map_or(self.value == 0.0, Exact::is_zero)
    }

    /// Zero in place of a float that only comes near it. An exact number needs no such help.
    pub fn settled(&self) -> Self {
        Self { value: if self.is_exact() { self.value } else { 0.0 }, ..self.clone() }
    }

    pub fn negated(&self) -> Self {
        Self { exact: self.exact.clone().map(|exact| -exact), value: -self.value, slack: self.slack }
    }

    pub fn plus(&self, other: &Self) -> Self {
        let sum = self.value + other.value;
        let sum = if sum.abs() < CANCELLED * self.value.abs() { 0.0 } else { sum };
        self.combined(other, |a, b| a + b, sum, self.slack + other.slack)
    }

    pub fn times(&self, other: &Self) -> Self {
        let slack = self.slack * other.value.abs() + other.slack * self.value.abs();
        self.combined(other, |a, b| a * b, self.value * other.value, slack)
    }

    /// Not a number, if the divisor is zero.
    pub fn over(&self, other: &Self) -> Self {
        if other.is_zero() {
            return f64::NAN.into();
        }
        let quotient = self.value / other.value;
        self.combined(other, |a, b| a / b, quotient, (self.slack + other.slack * quotient.abs()) / other.value.abs())
    }

    fn combined(&self, other: &Self, exactly: fn(Exact, &Exact) -> Exact, rounded: f64, slack: f64) -> Self {
        match (&self.exact, &other.exact) {
            (Some(first), Some(second)) => Self { slack, ..exactly(first.clone(), second).into() },
            _ => Self { slack, ..rounded.into() },
        }
    }

    /// The number as a student reads it off the page.
    pub fn as_printed(&self, style: NumberStyle) -> Self {
        Self { slack: if self.fraction(style).is_some() { 0.0 } else { self.value.abs() }, ..self.clone() }
    }

    fn fraction(&self, style: NumberStyle) -> Option<&Exact> {
        self.exact.as_ref().filter(|exact| exact.bit_length() <= style.longest_fraction)
    }

    /// `-\frac{3}{4}`, `1 + \frac{\sqrt{2}}{2}` or `1.5 \cdot 10^{-7}`.
    pub fn latex(&self, style: NumberStyle) -> String {
        let Some(exact) = self.fraction(style) else {
            let text = significant(self.value, style.digits);
            return match text.split_once('e') {
                Some((mantissa, exponent)) => format!(r"{mantissa} \cdot 10^{{{exponent}}}"),
                None => text,
            };
        };
        let rational = fraction(&exact.rational_part().to_string(), "");
        let Some((factor, radicand)) = exact.surd() else { return rational };
        let surd = fraction(&factor.to_string(), &format!(r"\sqrt{{{radicand}}}"));
        match surd.strip_prefix('-') {
            _ if rational == "0" => surd,
            Some(size) => format!("{rational} - {size}"),
            None => format!("{rational} + {surd}"),
        }
    }
}

/// A fraction such as `-3/4`, with a root in its numerator unless that is empty.
fn fraction(text: &str, root: &str) -> String {
    let (sign, size) = text.strip_prefix('-').map_or(("", text), |size| ("-", size));
    let (numerator, denominator) = size.split_once('/').unwrap_or((size, ""));
    let numerator = if numerator == "1" && !root.is_empty() { "" } else { numerator };
    match denominator {
        "" => format!("{sign}{numerator}{root}"),
        _ => format!(r"{sign}\frac{{{numerator}{root}}}{{{denominator}}}"),
    }
}
