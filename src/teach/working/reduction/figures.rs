//! The numbers and sums of a reduction in LaTeX. Unlike those of a net, they may hold several different roots.

use crate::geometry::{Exact, Radical, Scalar};
use crate::teach::working::real::{Real, Style};
use crate::teach::working::written::Written;
use num_traits::Zero;

/// A number as it is printed.
#[derive(Clone)]
pub struct Figure {
    pub value: f64,
    /// Without its sign.
    size: Written,
}

impl Figure {
    /// A decimal, unless it is known to be exact and is short.
    pub fn of(number: &Exact, is_exact: bool, style: Style) -> Self {
        let size = if is_exact { Real::from(number.abs()) } else { Real::from(number.as_f64().abs()) };
        Self { value: number.as_f64(), size: Written::number(size.latex(style)) }
    }

    pub fn of_radical(radical: &Radical, is_exact: bool, style: Style) -> Self {
        let value = radical.value();
        let is_short = radical.numerator.bit_length() + radical.square.bit_length() <= style.longest_fraction;
        match is_exact.then(|| radical.simplified()) {
            Some(Some(simple)) => Self::of(&simple, true, style),
            Some(None) if is_short => {
                let [above, below] =
                    [radical.numerator.abs(), radical.square.clone()].map(|x| Real::from(x).latex(style));
                Self { value, size: Written::quotient(&above, &format!(r"\sqrt{{{below}}}")) }
            }
            _ => Self::of(&Exact::of_float(value), false, style),
        }
    }

    pub fn zero() -> Self {
        Self::of(&Exact::zero(), true, Style { digits: 1, longest_fraction: 8 })
    }

    pub fn negated(&self) -> Self {
        Self { value: -self.value, size: self.size.clone() }
    }

    pub fn written(&self) -> Written {
        if self.value < 0.0 { self.size.negated() } else { self.size.clone() }
    }
}

/// Each term is a number times a formula, or the number alone. Terms that are zero are left out.
pub fn sum(terms: impl IntoIterator<Item = (Figure, Option<Written>)>) -> Written {
    let terms = terms.into_iter().filter(|(coefficient, _)| coefficient.value != 0.0);
    signed_sum(terms.map(|(Figure { value, size }, factor)| match factor {
        Some(factor) if size.latex == "1" => (value < 0.0, factor),
        Some(factor) => (value < 0.0, size.times(&factor)),
        None => (value < 0.0, size),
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
    terms.into_iter().fold(None, add).unwrap_or_else(|| Written::atom("0"))
}

pub fn table<'a>(entries: impl IntoIterator<Item = &'a Figure>) -> Written {
    Written::table(&entries.into_iter().map(Figure::written).collect::<Vec<_>>())
}
