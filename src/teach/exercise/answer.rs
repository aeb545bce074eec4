//! Reads what a student types: a point, a number or an equation, in any usual form.

use crate::error::{Error, Result};
use crate::geometry::{Expression, Form, Number, Point, Vec3, polar};

/// Beside the size of the answer: how far off whole numbers, fractions and roots may be.
const EXACT: f64 = 1e-9;
/// The same for an answer with decimals, which allows three digits.
const ROUNDED: f64 = 5e-3;
/// Longer ones first, where one holds another.
const INFINITY: [&str; 7] = ["at infinity", "infinity", "direction", "along", "inf", "∞", "at"];

pub fn tolerance(text: &str) -> f64 {
    if text.contains('.') { ROUNDED } else { EXACT }
}

/// Whether it says that there is no such thing.
pub fn is_denial(text: &str) -> bool {
    let text = without_name(text).trim_end_matches('.').to_lowercase();
    ["none", "no", "-", "−", "∅", "does not exist"].contains(&text.as_str())
        || text.starts_with("no ")
        || text.starts_with("there is no")
}

/// What follows "S =" or "λ =".
fn without_name(text: &str) -> &str {
    text.rsplit(['=', '≈']).next().unwrap_or_default().trim()
}

pub fn number(text: &str) -> Result<f64> {
    Number::parse(without_name(text)).map(|number| number.value())
}

/// `(1, 0, −1/2)`, with or without brackets and commas; a direction with "at infinity" or ∞; or
/// four homogeneous coordinates, the weight last.
pub fn point(text: &str) -> Result<Point> {
    let lower = without_name(text).to_lowercase();
    let rest = INFINITY.iter().fold(lower.clone(), |rest, word| rest.replace(word, ""));
    let list = rest.trim_matches([' ', ',']);
    let inside = list.strip_prefix(['(', '[', '<']).and_then(|list| list.strip_suffix([')', ']', '>']));
    let numbers = |list: &str| -> Result<Vec<f64>> {
        let separators: &[char] = if list.contains([',', ';', ':']) { &[',', ';', ':'] } else { &[' '] };
        list.split(separators).filter(|part| !part.is_empty()).map(number).collect()
    };
    // The first bracket may belong to the first number.
    match inside
        .map_or_else(|| numbers(list), |inside| numbers(inside).or_else(|fault| numbers(list).or(Err(fault))))?[..]
    {
        [x, y, z] => Ok(Point::new(x, y, z, if rest == lower { 1.0 } else { 0.0 })),
        [x, y, z, weight] => Ok(Point::new(x, y, z, weight)),
        _ => Err(Error::new("a point has three numbers, such as (1, 0, -1/2)")),
    }
}

/// The matrix of a typed equation, from its values at the origin and at unit steps from there.
pub fn equation(text: &str) -> Result<Form> {
    let [left, right] = sides(text)?;
    let (at, step) = (|point: Vec3| value(&left, &point) - value(&right, &point), |k: usize| Vec3::ith(k, 1.0));
    let constant = at(Vec3::zeros());
    let form = Form::from_fn(|i, j| match (i.min(j), i.max(j)) {
        (3, _) => constant,
        (k, 3) => (at(step(k)) - at(-step(k))) / 4.0,
        (i, j) => (at(step(i) + step(j)) - at(step(i)) - at(step(j)) + constant) / 2.0,
    });
    // A higher degree, or x under a root or a bar, shows at a point in general position.
    let probe = Point::new(0.37, -1.61, 2.23, 1.0);
    if (polar(&form, &probe).at(&probe) - at(probe.xyz())).abs() < 1e-9 * form.norm() {
        Ok(form)
    } else {
        Err(Error::new("expected an equation of degree two in x, y and z"))
    }
}

/// The right one may be missing.
fn sides(text: &str) -> Result<[Expression<'_>; 2]> {
    let mut sides: Vec<&str> = text.split('=').collect();
    // A name for the form, as in "Q = x² + y² − 1 = 0".
    if sides.len() > 1 && ["Q", "F", "f"].contains(&sides[0].trim()) {
        sides.remove(0);
    }
    match sides[..] {
        [left] => Ok([Expression::parse(left)?, Expression::Decimal("0")]),
        [left, right] => Ok([Expression::parse(left)?, Expression::parse(right)?]),
        _ => Err(Error::new("an equation has one “=”")),
    }
}

fn value(expression: &Expression, point: &Vec3) -> f64 {
    match expression {
        Expression::Decimal(digits) => digits.parse().unwrap_or(f64::NAN),
        Expression::Variable(axis) => point[*axis],
        Expression::Negative(inner) => -value(inner, point),
        Expression::Reciprocal(inner) => value(inner, point).recip(),
        Expression::SquareRoot(inner) => value(inner, point).sqrt(),
        Expression::Power(base, exponent) => value(base, point).powi((*exponent).into()),
        Expression::Sum(terms) => terms.iter().map(|term| value(term, point)).sum(),
        Expression::Product(factors) => factors.iter().map(|factor| value(factor, point)).product(),
    }
}
