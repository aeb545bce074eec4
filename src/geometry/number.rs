//! A number as the user typed it.

use super::{Digits, Exact, Expression, Rational, Scalar, unambiguous};
use crate::error::{Error, Result};
use num_traits::Zero;
use std::sync::Arc;

/// A coordinate or a weight: its text, its value, and how exactly that value is meant.
#[derive(Clone, Debug, PartialEq)]
pub struct Number {
    text: Arc<str>,
    value: f64,
    literal: Option<Exact>,
    digits: Option<Digits>,
}

impl Number {
    /// The largest size of a number. Squares of differences of such numbers do not overflow.
    pub const LIMIT: f64 = 1e100;
    /// Decimals with more places than this are taken to be rounded.
    pub const LITERAL_PLACES: i32 = 4;

    /// Reads an integer, a decimal, or an expression with `+ − * /`, brackets and `sqrt`.
    pub fn parse(text: &str) -> Result<Self> {
        let text = text.trim();
        let expression = Expression::parse(text)?;
        let (value, literal) = Self::evaluate(&expression)?;
        if value.is_nan() || value.abs() > Self::LIMIT {
            return Err(too_large());
        }
        let unsigned = if let Expression::Negative(inner) = &expression { inner } else { &expression };
        let digits = if let Expression::Decimal(decimal) = unsigned { Some(Digits::of(decimal)) } else { None };
        Ok(Self { text: text.into(), value, literal, digits })
    }

    /// The same for what a person types into a field, which may have a decimal comma.
    pub fn typed(text: &str) -> Result<Self> {
        Self::parse(&unambiguous(text)?)
    }

    /// The shortest decimal that reads back as `value`.
    pub fn from_f64(value: f64) -> Result<Self> {
        /// Outside these sizes the zeros are too many to count.
        const WITHOUT_EXPONENT: std::ops::Range<f64> = 1e-5..1e15;
        if !value.is_finite() {
            return Err(Error::new("not a finite number"));
        }
        let plain = value == 0.0 || WITHOUT_EXPONENT.contains(&value.abs());
        Self::parse(&if plain { format!("{}", value + 0.0) } else { format!("{value:e}") })
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn value(&self) -> f64 {
        self.value
    }

    /// The exact value of an integer, a fraction or a decimal of at most four places, or of what
    /// is made from those and one square root.
    pub fn literal(&self) -> Option<&Exact> {
        self.literal.as_ref()
    }

    /// How it is written, if it is a plain decimal and no expression.
    pub fn digits(&self) -> Option<Digits> {
        self.digits
    }

    /// A decimal with all its digits, whether or not those are meant exactly.
    pub fn exact_decimal(text: &str) -> Result<Exact> {
        match Digits::of(text) {
            Digits { significant: 0, .. } => Ok(Exact::zero()),
            Digits { places: -1000..=1000, .. } => {
                Rational::from_str_decimal(text).map(Exact::from).map_err(Error::new)
            }
            _ => Err(Error::new("an exponent is past the limit of 1000")),
        }
    }

    /// The value of an expression without variables, also exactly if it is literal.
    pub fn evaluate(expression: &Expression) -> Result<(f64, Option<Exact>)> {
        let fold = |parts: &[Expression], floats: fn(f64, f64) -> f64, exactly: fn(Exact, Exact) -> Exact| {
            let (mut value, mut literal) = Self::evaluate(&parts[0])?;
            for part in &parts[1..] {
                let (next_value, next_literal) = Self::evaluate(part)?;
                value = floats(value, next_value);
                literal = literal.zip(next_literal).and_then(|(a, b)| Some(exactly(a.with_root_of(&b)?, b)));
            }
            Ok::<_, Error>((value, literal))
        };
        let (value, literal) = match expression {
            Expression::Decimal(text) => decimal(text)?,
            Expression::Variable(_) | Expression::Letter(_) => {
                return Err(Error::new("a number cannot contain x, y or z"));
            }
            Expression::Power(..) => return Err(Error::new("a number cannot contain a power; write 1e-3 or 2*2")),
            Expression::Sum(terms) => fold(terms, |a, b| a + b, |a, b| a + b)?,
            Expression::Product(factors) => fold(factors, |a, b| a * b, |a, b| a * b)?,
            Expression::Negative(inner) => {
                Self::evaluate(inner).map(|(value, literal)| (-value, literal.map(|x| -x)))?
            }
            Expression::Reciprocal(inner) => match Self::evaluate(inner)? {
                (_, Some(literal)) if !literal.is_zero() => (0.0, Some(literal.inverse())),
                (value, None) if value != 0.0 => (value.recip(), None),
                _ => return Err(Error::new("division by zero")),
            },
            Expression::SquareRoot(inner) => match Self::evaluate(inner)? {
                (value, _) if value.is_sign_negative() && value != 0.0 => {
                    return Err(Error::new("square root of a negative number"));
                }
                (value, literal) => (value.sqrt(), literal.and_then(|x| x.sqrt())),
            },
        };
        let value = literal.as_ref().map_or(value, Scalar::as_f64);
        Ok((value, literal))
    }
}

fn decimal(text: &str) -> Result<(f64, Option<Exact>)> {
    let value: f64 = text.parse().map_err(Error::new)?;
    let digits = Digits::of(text);
    if digits.significant == 0 {
        return Ok((0.0, Some(Exact::zero())));
    }
    // A long integer may be one side of a fraction, but an exponent must not blow up the work.
    if digits.places < -1000 {
        return Err(too_large());
    }
    Ok((
        value,
        (digits.places <= Number::LITERAL_PLACES)
            .then(|| Rational::from_str_decimal(text).ok())
            .flatten()
            .map(Exact::from),
    ))
}

fn too_large() -> Error {
    Error::new(format_args!("larger than the limit of {:e}", Number::LIMIT))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fractions_one_root_and_short_decimals_are_literal() {
        for (text, expected) in [
            ("4/3", "4/3"),
            (" −0.125 ", "-1/8"),
            ("1.5e3", "1500"),
            ("0.50000", "1/2"),
            (".5", "1/2"),
            ("2.", "2"),
            ("1/2/3", "1/6"),
            ("1-2*(3+4)", "-13"),
            ("sqrt(9/4)", "3/2"),
            ("0e-99", "0"),
            ("1/sqrt(2)", "sqrt(2)/2"),
            ("sqrt(8) - 3sqrt(0.5)", "sqrt(2)/2"),
            ("1 - 2√12/9", "1-4*sqrt(3)/9"),
            ("sqrt(2*1009*1009)/sqrt(2)", "1009"),
        ] {
            assert_eq!(Number::parse(text).unwrap().literal().unwrap().to_string(), expected, "{text}");
        }
    }

    #[test]
    fn several_roots_and_long_decimals_are_rounded() {
        for (text, value) in [
            ("sqrt(sqrt(4))+sqrt(3)", 2f64.sqrt() + 3f64.sqrt()),
            ("√√2", 2f64.powf(0.25)),
            ("0.12345", 0.12345),
            ("1e-7", 1e-7),
        ] {
            let number = Number::parse(text).unwrap();
            assert!(number.literal().is_none() && (number.value() / value - 1.0).abs() < 1e-15, "{text}");
            assert_eq!(number.text(), text);
        }
    }

    #[test]
    fn a_comma_is_a_decimal_point_unless_it_may_part_thousands() {
        for (text, value) in [("2,5", 2.5), ("0,707", 0.707), ("1,2000", 1.2), ("1200,125", 1200.125), ("１，５", 1.5)]
        {
            assert_eq!(Number::typed(text).map(|number| number.value()), Ok(value), "{text}");
        }
        for (text, advice) in
            [("1,200", "type 1200 or 1.2"), ("-12,000/2", "type 12000 or 12"), ("1,200,000", "write 1200000")]
        {
            assert!(Number::typed(text).unwrap_err().to_string().contains(advice), "{text}");
        }
    }

    #[test]
    fn bad_numbers_say_what_is_wrong() {
        for (text, cause) in [
            ("", "expected a number at the end"),
            ("1/0", "division by zero"),
            ("1 2", "character 3"),
            ("1,5", "character 2"),
            ("(1", "expected “)”"),
            ("sqrt(-1)", "negative"),
            ("NaN", "expected a number"),
            ("1e101", "limit of 1e100"),
            ("1e999999999999999999999", "limit of 1e100"),
            ("sqrt(2)*1e400-sqrt(3)*1e400", "limit of 1e100"),
            (&"(".repeat(99), "nested"),
            (&"1".repeat(1001), "1000 characters"),
        ] {
            let error = Number::parse(text).unwrap_err().to_string();
            assert!(error.contains(cause), "{text}: {error}");
        }
    }
}
