//! Reads what a student types: a point, a number or an equation, in any usual form.

use super::interval::{Enclosure, largest};
use crate::error::{Error, Result};
use crate::geometry::{Expression, Form, Number, Point, Vec3, narrow, plain, polar};
use crate::model::Spelling;

/// Of the largest coefficient: the error of floats in the others.
const NOISE: f64 = 1e-14;
/// Of the size of an equation's matrix: a value that differs from the matrix's by more is not due to floats.
const MISFIT: f64 = 1e-9;

/// Any of these says that three numbers are a direction.
const INFINITY: [&str; 6] = ["infinity", "infinite", "inf", "direction", "along", "∞"];
/// The other words of a short sentence that gives an answer, such as "S is the point (2, 0, 1)".
const FILLERS: [&str; 17] =
    ["s", "t", "λ", "lambda", "axis", "point", "vector", "it", "is", "lies", "the", "a", "at", "in", "of", "with", "ᵀ"];

/// Homogeneous coordinates, with the weight last.
pub struct TypedPoint {
    pub coordinates: [Enclosure; 4],
    /// Whether it was given as just three numbers, which may also be meant as a direction.
    pub is_bare: bool,
}

/// Whether it says that there is no such thing.
pub fn is_denial(text: &str) -> bool {
    let text = tidied(text);
    let text = after_equals_sign(&text);
    ["none", "no", "-", "−", "∅", "{}"].contains(&text)
        || text.starts_with("no ")
        || ["there is no", "does not exist", "doesn't exist", "undefined"].iter().any(|words| text.contains(words))
}

/// In lower case and narrow characters, without a full stop at the end.
fn tidied(text: &str) -> String {
    let text: String = text.chars().map(narrow).collect();
    text.trim().trim_end_matches('.').trim_end().to_lowercase()
}

/// What follows "S =" or "λ =".
fn after_equals_sign(text: &str) -> &str {
    text.rsplit(['=', '≈']).next().unwrap_or_default().trim()
}

/// Without the words round the numbers. Any other word stays, for the parser to name.
fn without_words(text: &str) -> String {
    let is_letter = |sign: char| sign.is_alphabetic() || sign == '∞';
    let signs: Vec<char> = text.replace("^t", "").chars().collect();
    let runs = signs.chunk_by(|&a, &b| is_letter(a) == is_letter(b)).map(String::from_iter);
    let rest: String = runs.filter(|run| !FILLERS.contains(&&**run) && !INFINITY.contains(&&**run)).collect();
    rest.trim_matches([' ', ',', ':']).into()
}

/// "> 0" and "positive" stand for some number of that sign, which is all that λ needs.
pub fn number(text: &str) -> Result<Enclosure> {
    let text = without_words(after_equals_sign(&tidied(text)));
    match text.replace(' ', "").as_str() {
        ">0" | "positive" => Ok(Enclosure { middle: 1.0, radius: f64::MAX }),
        "<0" | "negative" => Ok(Enclosure { middle: -1.0, radius: f64::MAX }),
        compared => bare_number(compared.strip_suffix(">0").or(compared.strip_suffix("<0")).unwrap_or(&text)),
    }
}

fn bare_number(text: &str) -> Result<Enclosure> {
    let text = plain(text);
    // This names the faults that evaluating would pass over, such as a division by zero.
    Number::parse(&text)?;
    let expression = Expression::parse(&text)?;
    let [number] = intervals(&[&expression], |nudge| [value(&expression, &Vec3::zeros(), nudge)]);
    Ok(number)
}

/// `(1, 0, −1/2)`, with or without brackets and commas; `x = 1, y = 0, z = 2`; a direction with
/// "at infinity" or ∞; or four homogeneous coordinates.
pub fn point(text: &str) -> Result<TypedPoint> {
    let text = tidied(text);
    let is_direction = INFINITY.iter().any(|word| text.contains(word));
    let numbers = match named_coordinates(&text) {
        Some(parts) => parts.iter().map(|part| bare_number(part)).collect::<Result<_>>()?,
        None => bracketed_list(&without_words(after_equals_sign(&text)))?,
    };
    match numbers[..] {
        [x, y, z] => {
            let weight = Enclosure::exactly(if is_direction { 0.0 } else { 1.0 });
            Ok(TypedPoint { coordinates: [x, y, z, weight], is_bare: !is_direction })
        }
        [x, y, z, weight] => Ok(TypedPoint { coordinates: [x, y, z, weight], is_bare: false }),
        [] if is_direction => Err(Error::new("give its direction too, as in (0, 0, 1) at infinity")),
        _ => Err(Error::new("a point has three numbers, such as (1, 0, -1/2)")),
    }
}

/// As a point is written, or each with a name of its own, as in `μ1 = 2, μ2 = 8, μ3 = −1`.
pub fn three_numbers(text: &str) -> Result<[Enclosure; 3]> {
    let both_signs = |part: &str| match part.contains('±') {
        true => format!("{},{}", part.replace('±', "+"), part.replace('±', "-")),
        false => part.into(),
    };
    let text = tidied(text).split(',').map(both_signs).collect::<Vec<_>>().join(",");
    let named = || text.split([',', ';']).map(|part| bare_number(after_equals_sign(part))).collect::<Result<Vec<_>>>();
    let numbers = match named_coordinates(&text) {
        Some(parts) => parts.iter().map(|part| bare_number(part)).collect::<Result<_>>()?,
        None if text.matches('=').count() == 3 => named()?,
        None => bracketed_list(&without_words(&after_equals_sign(&text).replace(" and ", ", ")))?,
    };
    numbers.try_into().map_err(|_| Error::new("expected three numbers, such as 2, 2, -1"))
}

/// The coefficients of a polynomial in any one letter, from the third power down. It may have a name, and `= 0`.
pub fn cubic(text: &str) -> Result<[Enclosure; 4]> {
    let text = tidied(text).replace("lambda", "λ").replace("mu", "μ").replace('\\', "");
    let text = text.trim_end_matches('0').trim_end().strip_suffix('=').unwrap_or(&text);
    let in_x: String =
        after_equals_sign(text).chars().map(|sign| if sign.is_alphabetic() { 'x' } else { sign }).collect();
    let spelling = Spelling::of(&plain(&in_x))?;
    let [polynomial, _] = spelling.sides()?;
    let coefficients = |nudge: Nudge| {
        let [before, zero, one, two] = [-1.0, 0.0, 1.0, 2.0].map(|x| value(&polynomial, &Vec3::repeat(x), nudge));
        let (third, second) = ((two - 3.0 * one + 3.0 * zero - before) / 6.0, (one + before) / 2.0 - zero);
        without_noise([third, second, (one - before) / 2.0 - third, zero])
    };
    // A higher degree shows at one more place.
    const PROBE: f64 = 3.7;
    let expected = coefficients(None).iter().fold(0.0, |sum, coefficient| sum * PROBE + coefficient);
    if !Enclosure::exactly(value(&polynomial, &Vec3::repeat(PROBE), None)).holds(expected) {
        return Err(Error::new("expected a polynomial of degree three in one letter"));
    }
    Ok(intervals(&[&polynomial], coefficients))
}

/// What follows `x =`, `y =` and `z =`, in whichever order those stand.
fn named_coordinates(text: &str) -> Option<Vec<String>> {
    let text = text.replace(" and ", " ").replace(' ', "").replace('≈', "=");
    let part = |name: &str| {
        let rest = text.split_once(name)?.1;
        let part = without_words(rest.split(['x', 'y', 'z']).next()?);
        let part = part.trim_end_matches([',', ';']);
        // The last may bring the bracket that closes the whole list.
        let has_spare_bracket = part.matches(')').count() > part.matches('(').count();
        Some(part.strip_suffix(')').filter(|_| has_spare_bracket).unwrap_or(part).to_owned())
    };
    ["x=", "y=", "z="].into_iter().map(part).collect()
}

fn bracketed_list(text: &str) -> Result<Vec<Enclosure>> {
    let inside = text.strip_prefix(['(', '[', '<', '{']).and_then(|list| list.strip_suffix([')', ']', '>', '}']));
    match inside {
        // The first bracket may belong to the first number.
        Some(inside) => list(inside).or_else(|fault| list(text).or(Err(fault))),
        None => list(text),
    }
}

/// A comma without a space after it is a decimal comma wherever something else can part the numbers.
fn list(text: &str) -> Result<Vec<Enclosure>> {
    let parted = |separator: &str| text.split(separator).map(str::trim).filter(|part| !part.is_empty()).collect();
    let read = |parts: &Vec<&str>| parts.iter().map(|part| bare_number(part)).collect::<Result<Vec<_>>>();
    let candidates: Vec<Vec<&str>> = [";", ":", "|", ", ", ",", " "].into_iter().map(parted).collect();
    let mut readings = candidates.iter().filter(|parts| (3..=4).contains(&parts.len())).map(read);
    let Some(first) = readings.next() else { return Ok(Vec::new()) };
    first.or_else(|fault| readings.find(Result::is_ok).unwrap_or(Err(fault)))
}

/// The matrix of a typed equation, column by column.
pub fn equation(text: &str) -> Result<[Enclosure; 16]> {
    let text = tidied(text);
    let spelling = Spelling::of(&plain(without_name(&text)))?;
    let [left, right] = spelling.sides()?;
    let at = |point: Vec3, nudge: Nudge| value(&left, &point, nudge) - value(&right, &point, nudge);
    let form = form_of(|point| at(point, None));
    // A higher degree, or x under a root or a bar, shows at a point in general position.
    let probe = Point::new(0.37, -1.61, 2.23, 1.0);
    if (polar(&form, &probe).at(&probe) - at(probe.xyz(), None)).abs() < MISFIT * form.norm() {
        Ok(intervals(&[&left, &right], |nudge| {
            let form = form_of(|point| at(point, nudge));
            without_noise(std::array::from_fn(|k| form[k]))
        }))
    } else {
        Err(Error::new("expected an equation of degree two in x, y and z"))
    }
}

/// Without a name for the form, as in "Q(x, y, z) = x² + y² − 1 = 0" or "Q: z = xy".
fn without_name(text: &str) -> &str {
    let is_name = |name: &str| {
        let name = name.replace(' ', "");
        let name = name.strip_suffix("(x,y,z)").or(name.strip_suffix("(x)")).unwrap_or(&name);
        !name.is_empty() && name.chars().all(|letter| letter.is_alphabetic() && !"xyz".contains(letter))
    };
    text.split_once(['=', ':']).filter(|(name, _)| is_name(name)).map_or(text, |(_, rest)| rest)
}

/// The matrix of a quadratic function, from its values at the origin and at unit steps from there.
fn form_of(at: impl Fn(Vec3) -> f64) -> Form {
    let (constant, step) = (at(Vec3::zeros()), |k: usize| Vec3::ith(k, 1.0));
    Form::from_fn(|i, j| match (i.min(j), i.max(j)) {
        (3, _) => constant,
        (k, 3) => (at(step(k)) - at(-step(k))) / 4.0,
        (i, j) => (at(step(i) + step(j)) - at(step(i)) - at(step(j)) + constant) / 2.0,
    })
}

/// Coefficients that come from differences of values are not quite 0 where a term is missing.
fn without_noise<const N: usize>(coefficients: [f64; N]) -> [f64; N] {
    let noise = NOISE * largest(coefficients.into_iter());
    coefficients.map(|number| if number.abs() < noise { 0.0 } else { number })
}

/// One of the typed decimals, with an amount to add to it. `None` takes all as they stand.
type Nudge<'a> = Option<(&'a str, f64)>;

/// Some results of the expressions, each with how far the rounding of all their decimals can move it.
fn intervals<const N: usize>(expressions: &[&Expression], results: impl Fn(Nudge) -> [f64; N]) -> [Enclosure; N] {
    let mut intervals = results(None).map(Enclosure::exactly);
    for digits in expressions.iter().flat_map(|expression| decimals(expression)) {
        let moved = [-1.0, 1.0].map(|sign| results(Some((digits, sign * half_of_last_place(digits)))));
        for (k, interval) in intervals.iter_mut().enumerate() {
            interval.radius += (moved[0][k] - interval.middle).abs().max((moved[1][k] - interval.middle).abs());
        }
    }
    intervals
}

/// Zeros at the end count, so 9.30 is more precise than 9.3. Without places a number is exact.
fn half_of_last_place(digits: &str) -> f64 {
    let (mantissa, exponent) = digits.split_once('e').unwrap_or((digits, "0"));
    match mantissa.split_once('.').map_or(0, |(_, places)| places.len()) {
        0 => 0.0,
        places => 0.5 * 10f64.powf(exponent.parse().unwrap_or(0.0) - places as f64),
    }
}

fn decimals<'a>(expression: &Expression<'a>) -> Vec<&'a str> {
    use Expression::*;
    match expression {
        Decimal(digits) => vec![digits],
        Variable(_) | Letter(_) => Vec::new(),
        Negative(inner) | Reciprocal(inner) | SquareRoot(inner) | Power(inner, _) => decimals(inner),
        Sum(parts) | Product(parts) => parts.iter().flat_map(decimals).collect(),
    }
}

fn value(expression: &Expression, point: &Vec3, nudge: Nudge) -> f64 {
    let of = |inner| value(inner, point, nudge);
    match expression {
        Expression::Decimal(digits) => {
            // The same digits may stand twice, so their place in the text tells them apart.
            let added = nudge.filter(|(moved, _)| std::ptr::eq(*moved, *digits)).map_or(0.0, |(_, added)| added);
            digits.parse().unwrap_or(f64::NAN) + added
        }
        Expression::Variable(axis) => point[*axis],
        Expression::Letter('π') => std::f64::consts::PI,
        Expression::Letter(_) => f64::NAN,
        Expression::Negative(inner) => -of(inner),
        Expression::Reciprocal(inner) => of(inner).recip(),
        Expression::SquareRoot(inner) => of(inner).sqrt(),
        Expression::Power(base, exponent) => of(base).powi((*exponent).into()),
        Expression::Sum(terms) => terms.iter().map(of).sum(),
        Expression::Product(factors) => factors.iter().map(of).product(),
    }
}
