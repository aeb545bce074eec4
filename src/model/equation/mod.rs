//! An equation as it was typed, and the way from there to its verdict.
//!
//! `card` and `spelling` give the parser plain text, `polynomial` multiplies that out, and `classify` judges the result.
//! `letters` gives its parameters their values.

mod card;
mod letters;
#[cfg(feature = "tools")]
mod options;
mod polynomial;
mod spelling;
#[cfg(test)]
mod tests;

pub use card::equation_of_card;
#[cfg(feature = "tools")]
pub use options::{GraphOptions, TracePlane};
pub use spelling::Spelling;

use crate::classify::{Analysis, Expanded, analyze_equation};
use crate::error::{Error, Result};
use crate::geometry::{Digits, Exact, Expression, Form, Number, Scalar, TERMS, equation, form_of_equation};
use num_traits::Zero;
use polynomial::{Expansion, Numeral, Polynomial, degree};

/// Products of three such coefficients still fit into a float.
const SIZES: std::ops::Range<f64> = 1e-50..1e50;
/// Numbers of this length were computed in floats, whose errors go with the largest coefficient of each degree.
const COMPUTED_DIGITS: i32 = 12;
const COMPUTED_ERROR: f64 = 1e-14;
/// As many as the general quadric has coefficients. Each gets a slider.
const MAX_PARAMETERS: usize = 10;
/// Each rounded number costs one more expansion.
const MAX_ROUNDED_NUMBERS: usize = 60;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Equation {
    pub text: String,
    /// A value for each letter but x, y and z.
    pub parameters: Vec<(char, Number)>,
}

impl From<&str> for Equation {
    fn from(text: &str) -> Self {
        Self { text: text.into(), parameters: Vec::new() }
    }
}

/// An equation that could be read, with its verdict.
#[derive(Debug)]
pub struct AnalyzedEquation {
    pub equation: Equation,
    pub expanded: Expanded,
    pub analysis: Analysis,
    pub warnings: Vec<String>,
}

impl AnalyzedEquation {
    pub fn of(equation: Equation) -> Result<Self> {
        let mut warnings = Vec::new();
        let expanded = equation.expanded(&mut warnings)?;
        Ok(Self { analysis: analyze_equation(&expanded)?, equation, expanded, warnings })
    }
}

/// All else follows from the equation.
impl PartialEq for AnalyzedEquation {
    fn eq(&self, other: &Self) -> bool {
        self.equation == other.equation
    }
}

impl Equation {
    pub fn analyze(&self, warnings: &mut Vec<String>) -> Result<Analysis> {
        analyze_equation(&self.expanded(warnings)?)
    }

    /// Of the left side less the right, with every number taken as it stands.
    pub fn form(&self) -> Result<Form<Exact>> {
        checked_form(&Expansion::new(&self.parameters, true, None).of_sides(&self.spelling()?.sides()?)?)
    }

    fn spelling(&self) -> Result<Spelling> {
        let Some(card) = equation_of_card(&self.text).transpose()? else { return Spelling::of(&self.text) };
        Spelling::of(&card)
    }

    fn expanded(&self, warnings: &mut Vec<String>) -> Result<Expanded> {
        if self.parameters.len() > MAX_PARAMETERS {
            return Err(Error::new(format_args!("the limit is {MAX_PARAMETERS} letters beside x, y and z")));
        }
        let spelling = self.spelling()?;
        let sides = &spelling.sides()?;
        let mut expansion = Expansion::new(&self.parameters, true, None);
        let mut polynomial = expansion.of_sides(sides)?;
        let is_literal = expansion.numerals.iter().all(is_literal);
        if !is_literal {
            expansion = Expansion::new(&self.parameters, false, None);
            polynomial = expansion.of_sides(sides)?;
        }
        let form = checked_form(&polynomial)?;
        if expansion.has_other_half {
            warnings.push("The root was squared away, which adds the part where it has the other sign.".into());
        }
        let unused = self.parameters.iter().filter(|(letter, _)| !expansion.letters.contains(letter));
        warnings.extend(unused.map(|(letter, _)| format!("The parameter {letter} does not occur in the equation.")));
        let leeway = if is_literal { Vec::new() } else { self.leeway(sides, &form, &expansion.numerals)? };
        Ok(Expanded { form, is_literal, leeway })
    }

    /// Each number is moved by itself, since one such as the 4.5 of (x − 4.5)² enters several coefficients.
    fn leeway(&self, sides: &[Expression; 2], form: &Form<Exact>, numerals: &[Numeral]) -> Result<Vec<Form<Exact>>> {
        if numerals.len() > MAX_ROUNDED_NUMBERS {
            return Err(Error::new(format_args!("with rounded numbers, the limit is {MAX_ROUNDED_NUMBERS} numbers")));
        }
        let decimals: Vec<Digits> = numerals.iter().filter_map(decimal).map(Digits::of).collect();
        let mut leeway = Vec::new();
        for (k, numeral) in numerals.iter().enumerate() {
            let error = match numeral {
                Numeral::Decimal(text) => Digits::rounding_error(text, &decimals),
                Numeral::Irrational(value) => 2.0 * f64::EPSILON * value,
            };
            if error > 0.0 {
                let moved = Expansion::new(&self.parameters, false, Some((k, Exact::of_float(error)))).of_sides(sides);
                leeway.extend(moved.map(|moved| form_of(&moved) - form));
            }
        }
        let is_computed = decimals.iter().any(|digits| digits.places > 0 && digits.significant >= COMPUTED_DIGITS);
        // What we have multiplied out ourselves, such as (x − 4500000.12345)², has no such errors.
        let largest_typed = numerals.iter().filter_map(|numeral| decimal(numeral)?.parse().ok()).fold(1.0, f64::max);
        if is_computed && form.iter().all(|entry| entry.as_f64().abs() <= 2.0 * largest_typed) {
            leeway.extend(errors_of_floats(form));
        }
        Ok(leeway)
    }
}

fn decimal(numeral: &Numeral) -> Option<&str> {
    if let Numeral::Decimal(text) = numeral { Some(text) } else { None }
}

/// By the rule for nets, but a short number with an exponent, such as 1e-12, is literal too.
fn is_literal(numeral: &Numeral) -> bool {
    decimal(numeral).is_some_and(|text| {
        let digits = Digits::of(text);
        digits.places <= Number::LITERAL_PLACES || text.contains(['e', 'E']) && digits.looks_typed()
    })
}

/// One for each coefficient that the equation has. A cos 90° of 6e-17 is thus taken for a zero.
fn errors_of_floats(form: &Form<Exact>) -> Vec<Form<Exact>> {
    let sizes = equation(form).map(|coefficient| coefficient.as_f64().abs());
    let mut errors = Vec::new();
    for of_one_degree in [0..6, 6..9, 9..10] {
        let largest = sizes[of_one_degree.clone()].iter().fold(0.0, |largest, size| size.max(largest));
        for k in of_one_degree.filter(|&k| sizes[k] > 0.0) {
            let mut change: [Exact; 10] = Default::default();
            change[k] = Exact::of_float(COMPUTED_ERROR * largest);
            errors.push(form_of_equation(&change));
        }
    }
    errors
}

fn checked_form(polynomial: &Polynomial) -> Result<Form<Exact>> {
    match degree(polynomial) {
        0 => Err(Error::new("x, y and z drop out of this equation")),
        higher @ 3.. => Err(Error::new(format_args!("this equation has degree {higher}, and a quadric has degree 2"))),
        _ if polynomial.values().all(|coefficient| SIZES.contains(&coefficient.as_f64().abs())) => {
            Ok(form_of(polynomial))
        }
        _ => Err(Error::new("a coefficient is outside the limits of 1e-50 and 1e50")),
    }
}

/// Of its terms up to degree two.
fn form_of(polynomial: &Polynomial) -> Form<Exact> {
    form_of_equation(&TERMS.map(|(name, _)| {
        let exponents = ['x', 'y', 'z', ' '].map(|letter| name.matches(letter).count() as u32);
        polynomial.get(&exponents).cloned().unwrap_or_else(Exact::zero)
    }))
}
