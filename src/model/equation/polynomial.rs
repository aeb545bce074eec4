//! Multiplying an equation out, in exact arithmetic.

use crate::error::{Error, Result};
use crate::geometry::{Exact, Expression, Number, Scalar};
use num_traits::{One, Zero};
use std::collections::BTreeMap;

/// Higher terms may cancel, so they are carried this far before the degree is refused.
const MAX_DEGREE: u32 = 8;
/// These two keep the work short, whatever is typed.
const MAX_PRODUCTS: usize = 5000;
const MAX_BITS: usize = 4000;
/// Beside the terms that made it: what is left of a zero after π or a root has become a decimal.
const CANCELLED: f64 = 1e-14;
/// The place of the exponent of the one root that may hold x, y and z.
const ROOT: usize = 3;

/// Coefficients by the exponents of x, y, z and that root.
pub type Polynomial = BTreeMap<[u32; 4], Exact>;

/// A number that the expansion has met.
pub enum Numeral {
    Decimal(String),
    /// It is replaced by a float.
    Irrational(f64),
}

pub struct Expansion<'a> {
    parameters: &'a [(char, Number)],
    /// Whether one square root may be carried along without rounding.
    keeps_root: bool,
    /// One of the numerals, by its number, with an amount to add to it.
    moved: Option<(usize, Exact)>,
    pub numerals: Vec<Numeral>,
    pub letters: Vec<char>,
    /// Whether squaring a root away has added points.
    pub has_other_half: bool,
    kept_root: Exact,
    radicand: Option<Polynomial>,
    products: usize,
}

impl<'a> Expansion<'a> {
    pub fn new(parameters: &'a [(char, Number)], keeps_root: bool, moved: Option<(usize, Exact)>) -> Self {
        let (numerals, letters, kept_root) = Default::default();
        let (has_other_half, radicand, products) = (false, None, 0);
        Self { parameters, keeps_root, moved, numerals, letters, has_other_half, kept_root, radicand, products }
    }

    /// The left side less the right, free of roots of x, y and z.
    pub fn of_sides(&mut self, [left, right]: &[Expression; 2]) -> Result<Polynomial> {
        let sides = [self.expand(left)?, negative(self.expand(right)?)];
        let difference = self.sum(sides)?;
        let Some(radicand) = self.radicand.clone() else { return Ok(difference) };

        // With R² = P, the equation is A + B·R = 0, and so A² − B²P = 0.
        let mut parts = [Vec::new(), Vec::new()];
        for (mut exponents, coefficient) in difference {
            let power = std::mem::take(&mut exponents[ROOT]);
            let even_part = self.power(&radicand, power / 2)?;
            parts[power as usize % 2].push(self.product(&[(exponents, coefficient)].into(), &even_part)?);
        }
        let [free, rooted] = parts.map(|terms| self.sum(terms));
        let (free, rooted) = (free?, rooted?);
        if rooted.is_empty() {
            return Ok(free);
        }
        match (value(&free), value(&rooted)) {
            (Some(a), Some(b)) if a.sign() == b.sign() => {
                return Err(Error::new("no point satisfies this, as a square root is never negative"));
            }
            (Some(a), Some(_)) if a.is_zero() => return Ok(radicand),
            (Some(_), Some(_)) => {}
            _ => self.has_other_half = true,
        }
        let rooted_squared = self.power(&rooted, 2)?;
        let squares = [self.power(&free, 2)?, negative(self.product(&rooted_squared, &radicand)?)];
        // The signs are those that one would write: x² + y² − 9 for √(x² + y²) = 3.
        self.sum(if self.has_other_half { squares } else { squares.map(negative) })
    }

    fn expand(&mut self, expression: &Expression) -> Result<Polynomial> {
        Ok(match expression {
            Expression::Decimal(text) => {
                let value = Number::exact_decimal(text)?;
                self.numeral(value, Numeral::Decimal(text.to_string()))
            }
            Expression::Variable(axis) => variable(*axis),
            Expression::Letter('π') => self.irrational(std::f64::consts::PI),
            Expression::Letter(letter) => {
                let found = self.parameters.iter().find(|(own, _)| own == letter);
                let (_, number) = found.ok_or_else(|| {
                    Error::new(format_args!("the letter {letter} has no value; put a number in its place"))
                })?;
                self.letters.push(*letter);
                self.expand(&Expression::parse(number.text())?)?
            }
            Expression::Negative(inner) => negative(self.expand(inner)?),
            Expression::Reciprocal(inner) => match value(&self.expand(inner)?) {
                None => return Err(Error::new("x, y and z cannot stand in a denominator; multiply both sides by it")),
                Some(value) if value.is_zero() => return Err(Error::new("division by zero")),
                Some(value) => constant(value.inverse()),
            },
            Expression::SquareRoot(inner) => {
                let radicand = self.expand(inner)?;
                self.root(radicand)?
            }
            Expression::Power(base, exponent) => {
                let base = self.expand(base)?;
                self.power(&base, (*exponent).into())?
            }
            Expression::Sum(terms) => {
                let terms = terms.iter().map(|term| self.expand(term)).collect::<Result<Vec<_>>>()?;
                self.sum(terms)?
            }
            Expression::Product(factors) => factors.iter().try_fold(constant(Exact::one()), |so_far, factor| {
                let factor = self.expand(factor)?;
                self.product(&so_far, &factor)
            })?,
        })
    }

    fn root(&mut self, radicand: Polynomial) -> Result<Polynomial> {
        let Some(square) = value(&radicand) else {
            let is_nested = radicand.keys().any(|exponents| exponents[ROOT] > 0);
            if is_nested || *self.radicand.get_or_insert_with(|| radicand.clone()) != radicand {
                return Err(Error::new("x, y and z can stand under only one root; square the others away"));
            }
            return Ok(variable(ROOT));
        };
        if square < Exact::zero() {
            return Err(Error::new("square root of a negative number"));
        }
        let exact = square.sqrt().and_then(|root| root.with_root_of(&self.kept_root));
        Ok(match exact.filter(|root| self.keeps_root || root.surd().is_none()) {
            Some(root) => {
                if root.surd().is_some() {
                    self.kept_root = root.clone();
                }
                constant(root)
            }
            None if square.as_f64().is_finite() => self.irrational(square.as_f64().sqrt()),
            None => return Err(too_long()),
        })
    }

    fn irrational(&mut self, value: f64) -> Polynomial {
        self.numeral(Exact::of_float(value), Numeral::Irrational(value))
    }

    fn numeral(&mut self, value: Exact, numeral: Numeral) -> Polynomial {
        let added = self.moved.clone().filter(|(number, _)| *number == self.numerals.len());
        self.numerals.push(numeral);
        constant(value + added.unwrap_or_default().1)
    }

    fn sum(
        &self,
        polynomials: impl IntoIterator<Item = impl IntoIterator<Item = ([u32; 4], Exact)>>,
    ) -> Result<Polynomial> {
        let mut totals = BTreeMap::<_, (Exact, f64)>::new();
        for (exponents, coefficient) in polynomials.into_iter().flatten() {
            let (total, size) = totals.entry(exponents).or_default();
            *size += coefficient.as_f64().abs();
            *total += coefficient;
            if total.bit_length() > MAX_BITS {
                return Err(too_long());
            }
        }
        let has_floats = self.numerals.iter().any(|numeral| matches!(numeral, Numeral::Irrational(_)));
        totals.retain(|_, (total, size)| !(total.is_zero() || has_floats && total.as_f64().abs() < CANCELLED * *size));
        Ok(totals.into_iter().map(|(exponents, (total, _))| (exponents, total)).collect())
    }

    fn product(&mut self, first: &Polynomial, second: &Polynomial) -> Result<Polynomial> {
        if degree(first) + degree(second) > MAX_DEGREE {
            return Err(Error::new(format_args!("the degree is above {MAX_DEGREE}, and a quadric has degree 2")));
        }
        self.products += first.len() * second.len();
        if self.products > MAX_PRODUCTS {
            return Err(Error::new(format_args!("multiplying it out is past the limit of {MAX_PRODUCTS} products")));
        }
        self.sum(first.iter().map(|(i, a)| second.iter().map(|(j, b)| ([0, 1, 2, 3].map(|k| i[k] + j[k]), a.times(b)))))
    }

    fn power(&mut self, base: &Polynomial, exponent: u32) -> Result<Polynomial> {
        (0..exponent).try_fold(constant(Exact::one()), |power, _| self.product(&power, base))
    }
}

pub fn degree(polynomial: &Polynomial) -> u32 {
    polynomial.keys().map(|exponents| exponents.iter().sum()).max().unwrap_or(0)
}

fn constant(value: Exact) -> Polynomial {
    (!value.is_zero()).then_some(([0; 4], value)).into_iter().collect()
}

fn variable(place: usize) -> Polynomial {
    [([0, 1, 2, 3].map(|k| u32::from(k == place)), Exact::one())].into()
}

fn negative(polynomial: Polynomial) -> Polynomial {
    polynomial.into_iter().map(|(exponents, coefficient)| (exponents, -coefficient)).collect()
}

/// If it is a constant.
fn value(polynomial: &Polynomial) -> Option<Exact> {
    (degree(polynomial) == 0).then(|| polynomial.values().next().cloned().unwrap_or_default())
}

fn too_long() -> Error {
    Error::new(format_args!("a number in it grows past the limit of {MAX_BITS} binary digits"))
}
