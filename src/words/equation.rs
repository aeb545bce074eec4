//! The equation of the reported surface, in as few digits as still hold the patch.
//!
//! Rounding each coefficient by itself would not do: far from the origin the terms are large and
//! cancel. So the quadratic terms are rounded first, the linear ones then make up for that about the
//! middle of the patch, and the constant makes up for both. The result is measured against the patch.

use super::notation::{LARGEST_WHOLE, Printable, equation_text};
use crate::classify::{Analysis, Proof};
use crate::geometry::{Exact, Kind, Principal, Quadric, Rational, TERMS, Vec3, equation, form_of_equation};
use dashu_int::IBig;
use std::array::from_fn;

/// In tolerances: what rounding may add to the distance between the patch and its surface.
const LEEWAY: f64 = 0.6;
/// The same for a nearest quadric, as a share of its distance.
const LEEWAY_OF_NEAREST: f64 = 0.02;
/// The fewest digits of the surface's shape and place that are kept, even if fewer would hold the patch.
const FEWEST_DIGITS: i32 = 4;
/// A float has no more.
const MOST_DIGITS: i32 = 17;
/// The largest common denominator that is looked for in a fitted equation.
const LARGEST_DENOMINATOR: i32 = 200;
/// A multiple this close to a whole number is one. Any looser, and some multiple always would be.
const NEARLY_WHOLE: f64 = 0.005;
const DEGREES: [i32; 10] = [2, 2, 2, 2, 2, 2, 1, 1, 1, 0];

/// `3x² − y + 1 = 0`: the patch's surface or, if it has none, the nearest.
pub fn printed_equation(analysis: &Analysis) -> Option<String> {
    Some(equation_text(&printed_terms(analysis)?))
}

/// Its ten coefficients, with plain hyphens.
pub fn printed_terms(analysis: &Analysis) -> Option<[String; 10]> {
    if let Some(terms) = analysis.proof.as_deref().and_then(short_exact_terms) {
        return Some(terms);
    }
    let unrounded = Unrounded::of(analysis)?;
    let mut digits = FEWEST_DIGITS;
    while digits < MOST_DIGITS && !unrounded.is_held_by(&unrounded.rounded(digits).map(|term| term.value())) {
        digits += 1;
    }
    Some(unrounded.whole(digits).unwrap_or_else(|| unrounded.rounded(digits).map(|term| term.text())))
}

fn short_exact_terms(proof: &Proof) -> Option<[String; 10]> {
    let whole = proof.whole_equation();
    let is_short = |term: &Exact| term.fractions().all(|part| part.to_f64().value().abs() < LARGEST_WHOLE);
    let texts: Option<Vec<String>> =
        whole.iter().map(|term| term.short_fraction().filter(|_| is_short(term))).collect();
    texts?.try_into().ok()
}

/// What the printed equation has to describe.
struct Unrounded<'a> {
    quadric: &'a Quadric,
    /// The coefficients in the offsets from the middle of the patch. The largest of the highest degree is ±1.
    terms: [f64; 10],
    /// The smallest eigenvalue that is not zero, on that scale. Were it lost, the type would change.
    slightest: f64,
    middle: [Rational; 3],
    witnesses: Vec<Vec3>,
    /// How far a witness may be from the printed surface, in sizes of the patch.
    limit: f64,
}

impl<'a> Unrounded<'a> {
    fn of(analysis: &'a Analysis) -> Option<Self> {
        let quadric = analysis.quadric.as_ref()?;
        let (local, size) = (equation(&quadric.principal.form()), quadric.frame.size);
        let degree = if quadric.kind == Kind::Plane { 1 } else { 2 };
        let leading = || (0..10).filter(|&k| DEGREES[k] == degree).map(|k| local[k]);
        let largest = leading().map(f64::abs).fold(0.0, f64::max);
        let scale = largest.copysign(leading().find(|term| term.abs() > NEARLY_WHOLE * largest)?);
        let terms =
            from_fn(|k| if DEGREES[k] > degree { 0.0 } else { local[k] / scale * size.powi(degree - DEGREES[k]) });
        let eigenvalues = quadric.principal.a.iter().filter(|&&a| a != 0.0);
        let slightest = eigenvalues.map(|a| a.abs() / largest).fold(1.0, f64::min);

        let deviation = if analysis.is_fit { 0.0 } else { analysis.deviation() / size };
        let limit = deviation + (LEEWAY * analysis.tolerance).max(LEEWAY_OF_NEAREST * deviation);
        let middle = from_fn(|k| fraction(quadric.frame.origin[k]));
        Some(Self { quadric, terms, slightest, middle, witnesses: analysis.witnesses(), limit })
    }

    /// The power of ten at which each term is rounded. A step of each moves the surface equally far.
    fn places(&self, digits: i32) -> [i32; 10] {
        let size = self.quadric.frame.size;
        let gradient = Vec3::from_column_slice(&self.terms[6..9]).amax();
        let slope = if self.quadric.kind == Kind::Plane { gradient } else { gradient.max(size) };
        let place = |scale: f64, digits: i32| (scale.log10().floor().clamp(-300.0, 300.0) as i32) + 1 - digits;
        let quadratic = place(slope / size, digits).min(place(self.slightest, FEWEST_DIGITS));
        DEGREES.map(|degree| [place(slope * size, digits), place(slope, digits), quadratic][degree as usize])
    }

    /// The coefficients in the world's coordinates, each degree rounded with the higher ones made up for.
    fn rounded(&self, digits: i32) -> [Decimal; 10] {
        let places = self.places(digits);
        let mut rounded: [Decimal; 10] = from_fn(|k| Decimal { units: IBig::ZERO, place: places[k] });
        for degree in [2, 1, 0] {
            let so_far = about(&rounded.each_ref().map(Decimal::value), &self.middle);
            for k in (0..10).filter(|&k| DEGREES[k] == degree) {
                rounded[k] = Decimal::of(&(fraction(self.terms[k]) - &so_far[k]), places[k]);
            }
        }
        rounded
    }

    /// Small whole coefficients that are as good as the rounded ones, if there are any.
    fn whole(&self, digits: i32) -> Option<[String; 10]> {
        let values = about(&self.terms.map(fraction), &self.middle.each_ref().map(|x| -x)).map(|x| x.to_f64().value());
        let steps = self.places(digits).map(|place| 10f64.powi(place));
        let is_whole = |k: usize, factor: f64| {
            let multiple = values[k] * factor;
            multiple.abs() < LARGEST_WHOLE && (multiple - multiple.round()).abs() <= NEARLY_WHOLE.min(steps[k] * factor)
        };
        let factor = (1..=LARGEST_DENOMINATOR).map(f64::from).find(|&factor| (0..10).all(|k| is_whole(k, factor)))?;
        // Adding zero turns −0 into 0.
        let whole = values.map(|x| (x * factor).round() + 0.0);
        self.is_held_by(&whole.map(fraction)).then(|| whole.map(|x| x.to_string()))
    }

    fn is_held_by(&self, terms: &[Rational; 10]) -> bool {
        let (offset, size) = (about(terms, &self.middle), self.quadric.frame.size);
        let local =
            form_of_equation(&from_fn::<f64, 10, _>(|k| offset[k].to_f64().value() * size.powi(DEGREES[k] - 1)));
        let printed = Principal::of(&(local / local.amax()));
        self.witnesses.iter().all(|point| printed.distance(point) <= self.limit)
    }
}

/// The coefficients of the same polynomial in the offsets from a point.
fn about(terms: &[Rational; 10], point: &[Rational; 3]) -> [Rational; 10] {
    let mut moved = terms.clone();
    for (term, (_, (i, j))) in terms[..6].iter().zip(TERMS) {
        moved[6 + i] += term * &point[j];
        moved[6 + j] += term * &point[i];
        moved[9] += term * &point[i] * &point[j];
    }
    for k in 0..3 {
        moved[9] += &terms[6 + k] * &point[k];
    }
    moved
}

fn fraction(value: f64) -> Rational {
    Rational::try_from(value).unwrap_or_default()
}

/// `units · 10^place`, with as many digits as it takes.
struct Decimal {
    units: IBig,
    place: i32,
}

impl Decimal {
    fn of(value: &Rational, place: i32) -> Self {
        Self { units: (value * Self { units: IBig::ONE, place: -place }.value()).round(), place }
    }

    fn value(&self) -> Rational {
        let power = Rational::from(IBig::from(10).pow(self.place.unsigned_abs() as usize));
        let units = Rational::from(self.units.clone());
        if self.place < 0 { units / power } else { units * power }
    }

    fn text(&self) -> String {
        /// More zeros than this are hard to count, so an exponent takes their place.
        const MOST_ZEROS: i32 = 4;
        let all = self.units.to_string();
        let (sign, all) = all.split_at(usize::from(all.starts_with('-')));
        let digits = all.trim_end_matches('0');
        // How many digits stand before the point.
        let point = all.len() as i32 + self.place;
        let zeros = |count: i32| "0".repeat(count as usize);
        let size = match point - digits.len() as i32 {
            _ if self.value().is_zero() => "0".into(),
            trailing if point < -MOST_ZEROS || trailing > MOST_ZEROS + 2 => {
                let (first, rest) = digits.split_at(1);
                format!("{first}{}{rest}e{}", if rest.is_empty() { "" } else { "." }, point - 1)
            }
            trailing if trailing >= 0 => format!("{digits}{}", zeros(trailing)),
            _ if point <= 0 => format!("0.{}{digits}", zeros(-point)),
            _ => format!("{}.{}", &digits[..point as usize], &digits[point as usize..]),
        };
        format!("{sign}{size}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_decimal_shows_every_digit_and_no_more() {
        let text = |units: i128, place| Decimal { units: units.into(), place }.text();
        assert_eq!([text(-1250, -3), text(12, -4), text(12, 2), text(0, 5)], ["-1.25", "0.0012", "1200", "0"]);
        assert_eq!([text(64, -8), text(3, 9)], ["6.4e-7", "3e9"]);
        assert_eq!(text(30_000_000_000_000_000_001, -7), "3000000000000.0000001");
    }
}
