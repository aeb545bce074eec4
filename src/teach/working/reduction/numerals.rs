//! The numbers and sums of a reduction in LaTeX. Unlike those of a net, they may hold several different roots.

use crate::geometry::{Exact, Radical, Scalar};
use crate::teach::working::real::{NumberStyle, Real};
use crate::teach::working::written::{Written, atom};
use num_traits::Zero;

/// A number as it is printed.
#[derive(Clone)]
pub struct PrintedNumber {
    pub value: f64,
    pub written: Written,
    /// That of −value, which for a sum with a root, such as 3 − √13, is more than a minus before it.
    negative: Written,
}

impl PrintedNumber {
    /// A decimal, unless it is known to be exact and is short.
    pub fn of(number: &Exact, is_exact: bool, style: NumberStyle) -> Self {
        let real = |number: Exact| if is_exact { Real::from(number) } else { Real::from(number.as_f64()) };
        Self::written_by(number, number.as_f64(), |number| Written::number(real(number).latex(style)))
    }

    pub fn decimal(value: f64, style: NumberStyle) -> Self {
        Self::of(&Exact::of_float(value), false, style)
    }

    pub fn of_radical(radical: &Radical, is_exact: bool, style: NumberStyle) -> Self {
        let (Radical { numerator, square }, value) = (radical, radical.value());
        let is_short = numerator.bit_length() + square.bit_length() <= style.longest_fraction;
        match is_exact.then(|| radical.simplified()) {
            Some(Some(simple)) => Self::of(&simple, true, style),
            Some(None) if is_short => {
                let root = format!(r"\sqrt{{{}}}", Real::from(square.clone()).latex(style));
                Self::written_by(numerator, value, |above| Written::quotient(&Real::from(above).latex(style), &root))
            }
            _ => Self::decimal(value, style),
        }
    }

    fn written_by(number: &Exact, value: f64, write: impl Fn(Exact) -> Written) -> Self {
        let is_sum = number.surd().is_some() && !number.rational_part().is_zero();
        let with_sign = |number: Exact, value: f64| {
            if is_sum {
                write(number)
            } else if value < 0.0 {
                write(number.abs()).negated()
            } else {
                write(number.abs())
            }
        };
        Self { value, written: with_sign(number.clone(), value), negative: with_sign(-number.clone(), -value) }
    }

    pub fn zero() -> Self {
        Self::of(&Exact::zero(), true, NumberStyle { digits: 1, longest_fraction: 8 })
    }

    pub fn negated(&self) -> Self {
        Self { value: -self.value, written: self.negative.clone(), negative: self.written.clone() }
    }

    /// As a term of a sum: whether it is subtracted, and what then stands there. That never begins with a minus.
    fn signed(self) -> (bool, Written) {
        let is_subtracted = self.written.latex.trim_start_matches(r"\frac{").starts_with('-');
        (is_subtracted, if is_subtracted { self.negative } else { self.written })
    }
}

/// Each term is a number times a formula, or the number alone. Terms that are zero are left out.
pub fn sum(terms: impl IntoIterator<Item = (PrintedNumber, Option<Written>)>) -> Written {
    let terms = terms.into_iter().filter(|(coefficient, _)| coefficient.value != 0.0);
    signed_sum(terms.map(|(coefficient, factor)| match (coefficient.signed(), factor) {
        ((is_negative, size), Some(factor)) if size.latex == "1" => (is_negative, factor),
        ((is_negative, size), Some(factor)) => (is_negative, size.times(&factor)),
        (alone, None) => alone,
    }))
}

/// Each term comes after whether it is subtracted.
pub fn signed_sum(terms: impl IntoIterator<Item = (bool, Written)>) -> Written {
    let add = |sum: Option<Written>, (is_negative, term): (bool, Written)| match (sum, is_negative) {
        (None, false) => Some(term),
        (None, true) => Some(term.negated()),
        (Some(sum), false) => Some(sum.plus(&term)),
        (Some(sum), true) => Some(sum.minus(&term)),
    };
    terms.into_iter().fold(None, add).unwrap_or_else(|| atom("0"))
}

pub fn table<'a>(entries: impl IntoIterator<Item = &'a PrintedNumber>) -> Written {
    Written::table(entries.into_iter().map(|entry| &entry.written))
}

/// A vector that a matrix is to be multiplied by.
pub fn column(entries: &[PrintedNumber; 3]) -> Written {
    let cells = entries.each_ref().map(|entry| entry.written.latex.as_str());
    atom(format!(r"\begin{{bmatrix}} {} \end{{bmatrix}}", cells.join(r" \\ ")))
}
