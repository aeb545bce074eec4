//! Numbers, points and equations as people read them.

use crate::geometry::{Exact, LocalFrame, Place, Plane, Point, Scalar, Vec3};

/// A fraction longer than this says less than its decimal does.
const LONGEST_FRACTION: usize = 15;
/// The digits of a number that is no short fraction.
const DIGITS: i32 = 4;
/// Whole coefficients read better than decimals up to this size.
pub(super) const LARGEST_WHOLE: f64 = 1e6;
/// The largest denominator that is tried, and the relative error that a fraction may have.
const EXACT_FRACTION: (i32, f64) = (20_000, 1e-15);
/// Floats hit upon some large denominator by chance, and are further from the true one.
const FLOAT_FRACTION: (i32, f64) = (200, 1e-11);
pub(super) const MONOMIALS: [&str; 10] = ["x²", "y²", "z²", "xy", "xz", "yz", "x", "y", "z", ""];

/// A number that can be shown.
pub trait Printable: Scalar {
    /// The text with a plain hyphen, if the number is a short fraction.
    fn short_fraction(&self) -> Option<String>;

    /// The `a` and `b` of `a + b·√d`.
    fn parts(&self) -> [f64; 2] {
        [self.as_f64(), 0.0]
    }
}

impl Printable for f64 {
    fn short_fraction(&self) -> Option<String> {
        None
    }
}

impl Exact {
    /// With all its digits.
    pub(super) fn with_root_sign(&self) -> String {
        self.to_string().replace("*sqrt(", "√").replace("sqrt(", "√").replace(')', "")
    }
}

impl Printable for Exact {
    fn short_fraction(&self) -> Option<String> {
        // Writing out a long number only to drop it takes a while.
        let text = (self.bit_length() < 8 * LONGEST_FRACTION).then(|| self.with_root_sign())?;
        let parts = self.fractions().filter(|part| !part.is_zero()).count().max(1);
        (text.chars().count() <= parts * LONGEST_FRACTION).then_some(text)
    }

    fn parts(&self) -> [f64; 2] {
        let surd = self.surd().map_or(0.0, |(b, _)| b.to_f64().value());
        [self.rational_part().to_f64().value(), surd]
    }
}

/// Four significant digits, or a short fraction.
pub fn number<N: Printable>(value: &N) -> String {
    beside(value, value.as_f64().abs())
}

/// A number among others of size `scale`, whose fourth digit is the last one shown.
pub fn beside<N: Printable>(value: &N, scale: f64) -> String {
    value.short_fraction().unwrap_or_else(|| decimal(value.as_f64(), scale, DIGITS)).replace('-', "−")
}

/// Two significant digits, for distances and tolerances.
pub fn rough(value: f64) -> String {
    significant(value, 2).replace('-', "−")
}

/// So many significant digits, in a form that can be typed.
pub fn significant(value: f64, digits: i32) -> String {
    decimal(value, value, digits)
}

/// `value` rounded at the place where `scale` has its digit number `digits`, in a form that can be typed.
pub fn decimal(value: f64, scale: f64, digits: i32) -> String {
    if !value.is_finite() {
        return "∞".into();
    }
    let magnitude = |x: f64| x.abs().log10().floor().clamp(-330.0, 330.0) as i32;
    let last = (magnitude(scale) + 1 - digits).max(magnitude(value) - 14);
    let trim = |text: &str| {
        if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.') } else { text }.to_owned()
    };
    // Less than half a unit of the last place rounds to zero.
    if value == 0.0 || value.abs().log10() < f64::from(last) - 0.3 {
        "0".into()
    } else if (-3..7).contains(&magnitude(value)) || (-6..0).contains(&last) {
        trim(&format!("{value:.*}", (-last).max(0) as usize))
    } else {
        let text = format!("{value:.*e}", (magnitude(value) - last).max(0) as usize);
        text.split_once('e').map_or(text.clone(), |(mantissa, exponent)| format!("{}e{exponent}", trim(mantissa)))
    }
}

/// As [`decimal`], but digits before the point are rounded away too: 1200 for 1234 to two digits.
pub(super) fn coarse(value: f64, scale: f64, digits: i32) -> String {
    let unit = 10f64.powi(scale.abs().log10().floor().max(-300.0) as i32 + 1 - digits);
    decimal((value / unit).round() * unit, scale, digits)
}

/// How many digits of a number of size `scale` are worth printing when it may be off by `doubt`: at least one.
pub(super) fn fixed_digits(scale: f64, doubt: f64, most: i32) -> i32 {
    let known = scale.log10().floor() + 1.0 - doubt.log10().ceil();
    if doubt == 0.0 { most } else { known.max(1.0).min(f64::from(most)) as i32 }
}

/// "c₀₁₁" for "c011".
pub fn subscripted(name: &str) -> String {
    let lowered = |c: char| c.to_digit(10).and_then(|digit| char::from_u32('₀' as u32 + digit)).unwrap_or(c);
    name.chars().map(lowered).collect()
}

/// "4√3/9" for "4*sqrt(3)/9". Only roots of whole numbers change, so the meaning stays.
pub fn with_root_signs(text: &str) -> String {
    let root = text.split_once("sqrt(").and_then(|(before, rest)| Some((before, rest.split_once(')')?)));
    match root {
        Some((before, (digits, after)))
            if digits.bytes().all(|byte| byte.is_ascii_digit()) && after.chars().next().is_none_or(|c| c == '/') =>
        {
            format!(
                "{}√{digits}{after}",
                before.strip_suffix('*').filter(|factor| !factor.contains('/')).unwrap_or(before)
            )
        }
        _ => text.to_owned(),
    }
}

/// Writes the geometry of one patch, with as many digits as its size calls for.
#[derive(Clone, Copy)]
pub struct Notation {
    pub extent: LocalFrame,
    /// Terms of an equation below this fraction of the largest are rounding errors.
    pub noise: f64,
}

impl Notation {
    pub fn position<N: Printable>(&self, point: &nalgebra::Vector3<N>) -> String {
        tuple(point, self.scale_at(&point.map(|x| x.as_f64())))
    }

    /// A position without the digits that are in doubt.
    pub(super) fn position_within(&self, point: &Vec3, doubts: &Vec3) -> String {
        tuple_within(point, self.scale_at(point), doubts)
    }

    fn scale_at(&self, point: &Vec3) -> f64 {
        self.extent.size.max((point - self.extent.origin).amax())
    }

    pub fn point<N: Printable>(&self, point: &Point<N>) -> String {
        match Place::of(point) {
            Place::Proper(point) => self.position(&point),
            Place::Infinite(along) => format!("∞ along {}", direction(&along)),
        }
    }

    /// With small whole coefficients if it has them, and else with decimals.
    pub fn plane<N: Printable>(&self, plane: &Plane<N>) -> String {
        let terms = self.without_noise(plane);
        let Some(first) = terms.iter().find(|term| !term.is_zero()) else { return "0 = 0".into() };
        let ratios = terms.each_ref().map(|term| term.clone() / first);
        let [a, b, c, d] = ratios.each_ref().map(Scalar::as_f64);
        let coefficients = whole_terms(&ratios).unwrap_or_else(|| self.rounded_plane(&Plane::new(a, b, c, d)));
        equation_text(&coefficients)
    }

    /// A plane's coefficients, with those that are only rounding errors set to zero.
    fn without_noise<N: Printable>(&self, plane: &Plane<N>) -> [N; 4] {
        // The others are multiplied by coordinates, which get as large as the patch reaches from the origin.
        let reach = self.extent.size + self.extent.origin.amax();
        let size = |k: usize| plane[k].as_f64().abs() * if k == 3 { reach.recip() } else { 1.0 };
        let largest = (0..4).map(size).fold(0.0, f64::max);
        std::array::from_fn(|k| if N::EXACT || size(k) > self.noise * largest { plane[k].clone() } else { N::zero() })
    }

    /// The normal is rounded first. The constant then keeps the plane in place where it passes the patch.
    fn rounded_plane(&self, plane: &Plane) -> [String; 4] {
        let (normal, middle) = (plane.xyz(), self.extent.origin);
        let foot = middle - normal * ((normal.dot(&middle) + plane.w) / normal.norm_squared());
        let steps = 10f64.powi(DIGITS);
        let rounded = (normal * (steps / normal.amax())).map(f64::round) / steps;
        let rounded = rounded * rounded.iter().find(|x| **x != 0.0).map_or(1.0, |first| first.signum());
        let [a, b, c] = [0, 1, 2].map(|k| decimal(rounded[k], 1.0, DIGITS + 1));
        [a, b, c, decimal(-rounded.dot(&foot), self.scale_at(&foot), DIGITS)]
    }
}

/// The smallest multiples that are whole numbers, or whole numbers with a root. `None` if they are long.
fn whole_terms<N: Printable>(ratios: &[N; 4]) -> Option<[String; 4]> {
    let (largest_denominator, slack) = if N::EXACT { EXACT_FRACTION } else { FLOAT_FRACTION };
    let is_whole = |x: f64| x.abs() < LARGEST_WHOLE && (x - x.round_ties_even()).abs() <= slack * x.abs();
    let parts = ratios.each_ref().map(Printable::parts);
    let factor = (1..largest_denominator).find(|&k| parts.as_flattened().iter().all(|x| is_whole(x * f64::from(k))))?;
    Some(ratios.each_ref().map(|ratio| {
        let whole = ratio.clone() * N::int(factor);
        // Adding zero turns −0 into 0.
        whole.short_fraction().unwrap_or_else(|| (whole.as_f64().round() + 0.0).to_string())
    }))
}

fn direction<N: Printable>(direction: &nalgebra::Vector3<N>) -> String {
    let largest = direction.map(|x| x.as_f64()).iamax();
    if direction[largest].is_zero() {
        tuple(direction, 1.0)
    } else {
        tuple(&(direction / direction[largest].clone()), 1.0)
    }
}

pub(super) fn tuple<N: Printable>(vector: &nalgebra::Vector3<N>, scale: f64) -> String {
    format!("({})", vector.iter().map(|x| beside(x, scale)).collect::<Vec<_>>().join(", "))
}

pub(super) fn tuple_within(vector: &Vec3, scale: f64, doubts: &Vec3) -> String {
    let coordinate = |k: usize| {
        let digits = fixed_digits(scale, doubts[k], DIGITS);
        let text = if digits < DIGITS { coarse(vector[k], scale, digits) } else { decimal(vector[k], scale, digits) };
        text.replace('-', "−")
    };
    format!("({}, {}, {})", coordinate(0), coordinate(1), coordinate(2))
}

/// A coefficient's sign, and its size. A sum with a root keeps its own signs, in brackets.
fn signed(coefficient: &str) -> (bool, String) {
    let size = coefficient.trim_start_matches('-');
    if size.contains('√') && size.contains(['+', '-']) {
        return (false, format!("({coefficient})"));
    }
    (size.len() < coefficient.len(), size.to_owned())
}

pub(super) fn sign_of_term(is_negative: bool, is_first: bool) -> &'static str {
    match (is_negative, is_first) {
        (true, true) => "−",
        (true, false) => " − ",
        (false, true) => "",
        (false, false) => " + ",
    }
}

/// `3x² − y + 1 = 0` from a quadric's ten coefficients, or a plane's four.
pub(super) fn equation_text(coefficients: &[String]) -> String {
    sum(coefficients, &MONOMIALS[MONOMIALS.len() - coefficients.len()..]) + " = 0"
}

/// Each coefficient times its monomial, without the factors 1 and the terms 0.
pub(super) fn sum(coefficients: &[String], monomials: &[impl AsRef<str>]) -> String {
    let mut text = String::new();
    for (coefficient, monomial) in coefficients.iter().zip(monomials).filter(|(coefficient, _)| *coefficient != "0") {
        let ((negative, size), monomial) = (signed(coefficient), monomial.as_ref());
        text += sign_of_term(negative, text.is_empty());
        if size != "1" || monomial.is_empty() {
            text += &size.replace('-', "−");
            text += if size.contains(['e', '√']) && !monomial.is_empty() { "·" } else { "" };
        }
        text += monomial;
    }
    if text.is_empty() { "0".into() } else { text }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digits_follow_the_size_of_the_patch() {
        let near =
            |origin: f64, size| Notation { extent: LocalFrame { origin: Vec3::repeat(origin), size }, noise: 1e-10 };
        assert_eq!(near(0.0, 2.0).position(&Vec3::new(1e-17, -0.5, 1.0 / 3.0)), "(0, −0.5, 0.333)");
        assert_eq!(near(1e6, 2.0).position(&Vec3::new(1e6 + 0.25, 1e6, 1e6)), "(1000000.25, 1000000, 1000000)");
        assert_eq!(near(0.0, 3e-7).position(&Vec3::new(1.23456e-7, 1e-23, -2e-7)), "(1.235e−7, 0, −2e−7)");
        assert_eq!(near(0.0, 3e9).position(&Vec3::new(1.23456e9, 1e-3, 0.0)), "(1.235e9, 0, 0)");
        assert_eq!(near(0.0, 2.0).plane(&Plane::new(-0.5, 1e-17, 0.75, 0.25)), "2x − 3z − 1 = 0");
        assert_eq!(near(0.0, 2.0).plane(&Plane::new(1.0, 2f64.sqrt(), 0.0, 0.0)), "0.7071x + y = 0");
        assert_eq!(near(0.0, 2.0).plane(&Plane::new(1.0, -1.304e-7, 0.0, -2.000001)), "x − 2 = 0");
        // The rounded normal would miss the patch by 7, were the constant rounded by itself.
        let far = Plane::new(1.0, 2f64.sqrt(), 0.0, -1e6 - 2f64.sqrt() * 1e6);
        assert_eq!(near(1e6, 2.0).plane(&far), "0.7071x + y − 1707100 = 0");
    }
}
