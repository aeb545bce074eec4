//! The types that an equation runs through as one number changes, with the exact borders between them.
//!
//! A type is fixed by the signs of the eigenvalues of two matrices: the whole form, and its quadratic part. So it can
//! change only where an eigenvalue of one of them reaches zero. Such places are found in floats, guessed as fractions
//! or roots, and then proved.

use crate::classify::{Expanded, Trace};
use crate::geometry::{Exact, Form, Kind, Number, Scalar};
use crate::model::Equation;
use crate::piece::round_step;
use num_traits::Zero;

/// A slider reaches at least this far to each side of 0, and a quarter beyond its value and its borders.
const LEAST_REACH: f64 = 3.0;
const BEYOND: f64 = 1.25;
/// A range is searched in so many steps. Of two borders within one step, one may be missed.
const STEPS: i32 = 48;
/// Beyond the least reach, borders are looked for at its multiples by the powers of [`BEYOND`], up to this one.
const FAR_STEPS: i32 = 24;
/// A slider has about so many stops.
const STOPS: f64 = 120.0;
/// At a double zero, the value at the nearest step is below this share of one of its neighbours.
const DIP: f64 = 0.3;
/// So many halvings of a step leave only the error of a float.
const HALVINGS: usize = 48;
/// A guess is tried if it is this near. The place of a double zero is known to half of a float's digits.
const NEAR: f64 = 1e-7;

#[derive(Clone, Debug, Default)]
pub struct Sweep {
    pub range: [f64; 2],
    /// Each type with the values at which it begins and ends. Where the equation has no meaning, there is none.
    pub stretches: Vec<(f64, f64, Kind)>,
    /// In rising order.
    pub borders: Vec<(Number, Kind)>,
}

/// An equation that depends on a number.
struct Variation<'a> {
    form: &'a dyn Fn(&Number) -> Option<Form<Exact>>,
    kind: &'a dyn Fn(&Number) -> Option<Kind>,
}

impl Sweep {
    /// Without a range, it takes one that holds the letter's value and its borders.
    pub fn of_parameter(equation: &Equation, letter: char, range: Option<[f64; 2]>) -> Self {
        let variation = Variation {
            form: &|value| equation.with_value(letter, value).form().ok(),
            kind: &|value| Some(equation.with_value(letter, value).analyze(&mut Vec::new()).ok()?.kind),
        };
        if let Some(range) = range {
            return variation.sweep(range, variation.cuts(&evenly(range)));
        }
        let least = LEAST_REACH.max(BEYOND * equation.value(letter).map_or(0.0, |value| value.value().abs()));
        let far = (1..=FAR_STEPS).flat_map(|power| [-least, least].map(|end| end * BEYOND.powi(power)));
        let mut grid: Vec<f64> = far.chain(evenly([-least, least])).collect();
        grid.sort_by(f64::total_cmp);
        let cuts = variation.cuts(&grid);
        let reach = cuts.iter().map(|cut| BEYOND * cut.value().abs()).fold(least, f64::max);
        let step = round_step(reach / 4.0);
        let reach = (reach / step).ceil() * step;
        variation.sweep([-reach, reach], cuts)
    }

    /// For the traces across an axis. Each has the type of the cylinder over it.
    pub fn of_traces(surface: &Expanded, axis: usize, range: [f64; 2]) -> Self {
        let variation = Variation {
            form: &|level| Some(Trace::form(&surface.form, axis, &surface.exact_level(level).0)),
            kind: &|level| Some(Trace::of(surface, axis, level).kind()),
        };
        variation.sweep(range, variation.cuts(&evenly(range)))
    }

    /// From 0 to 1.
    pub fn position(&self, value: f64) -> f64 {
        let [low, high] = self.range;
        ((value - low) / (high - low)).clamp(0.0, 1.0)
    }

    /// A border within `catch` of a position, or else the nearest round number.
    pub fn number_at(&self, position: f64, catch: f64) -> Option<Number> {
        let position = position.clamp(0.0, 1.0);
        let distance = |number: &&Number| (self.position(number.value()) - position).abs();
        let caught = self.borders.iter().map(|(number, _)| number).filter(|number| distance(number) <= catch);
        let [low, high] = self.range;
        let nearest = caught.min_by(|a, b| distance(a).total_cmp(&distance(b))).cloned();
        nearest.or_else(|| rounded(low + position * (high - low), round_step((high - low) / STOPS)))
    }
}

/// The multiple of a step that is nearest to a value, without the stray digits of a float.
pub fn rounded(value: f64, step: f64) -> Option<Number> {
    with_digits((value / step).round() * step, 13)
}

fn with_digits(value: f64, digits: usize) -> Option<Number> {
    Number::from_f64(format!("{value:.*e}", digits - 1).parse().ok()?).ok()
}

fn evenly([low, high]: [f64; 2]) -> Vec<f64> {
    (0..=STEPS).map(|step| low + (high - low) * f64::from(step) / f64::from(STEPS)).collect()
}

impl Variation<'_> {
    fn sweep(&self, [low, high]: [f64; 2], mut cuts: Vec<Number>) -> Sweep {
        cuts.retain(|cut| (low..=high).contains(&cut.value()));
        let ends: Vec<f64> = [low].into_iter().chain(cuts.iter().map(Number::value)).chain([high]).collect();
        // The middle itself is too often special.
        let inside =
            |ends: &[f64]| rounded(ends[0] + 0.43 * (ends[1] - ends[0]), round_step((ends[1] - ends[0]) / 20.0));
        let kinds: Vec<_> = ends.windows(2).map(|ends| (self.kind)(&inside(ends)?)).collect();
        let stretches = ends.windows(2).zip(&kinds).filter_map(|(ends, kind)| Some((ends[0], ends[1], (*kind)?)));
        let border = |(cut, beside): (Number, &[Option<Kind>])| {
            let kind = (self.kind)(&cut).filter(|&kind| beside.iter().any(|other| *other != Some(kind)))?;
            Some((cut, kind))
        };
        let borders = cuts.into_iter().zip(kinds.windows(2)).filter_map(border).collect();
        Sweep { range: [low, high], stretches: stretches.collect(), borders }
    }

    /// The values at which the type may change, in rising order.
    fn cuts(&self, grid: &[f64]) -> Vec<Number> {
        let form_at = |value: f64| (self.form)(&with_digits(value, 16)?);
        let forms: Vec<_> = grid.iter().map(|&value| form_at(value)).collect();
        let mut cuts = Vec::new();
        for size in [3, 4] {
            // Eigenvalues that are zero all the way tell nothing, so the others alone are multiplied.
            let is_ever_other_than_zero =
                |rank: &usize| forms.iter().flatten().any(|form| !minors(form, size, *rank).is_zero());
            let Some(rank) = (1..=size).rev().find(is_ever_other_than_zero) else { continue };
            let product = |form: &Form<Exact>| minors(form, size, rank).as_f64();
            let values: Vec<_> = forms.iter().map(|form| form.as_ref().map(product)).collect();
            let is_cut = |guess: &Number| (self.form)(guess).is_none_or(|form| minors(&form, size, rank).is_zero());
            for place in zeros_and_poles(grid, &values, &|value| form_at(value).as_ref().map(product)) {
                cuts.extend(guesses(place).find(is_cut).or_else(|| with_digits(place, 13)));
            }
        }
        cuts.sort_by(|a: &Number, b| a.value().total_cmp(&b.value()));
        cuts.dedup_by(|a, b| (a.value() - b.value()).abs() <= NEAR * (grid[1] - grid[0]).min(1.0));
        cuts
    }
}

/// The sum of the principal minors of an order, among the first `size` rows and columns. If the rank is that order, it
/// is the product of the eigenvalues that are not zero.
fn minors(form: &Form<Exact>, size: usize, order: usize) -> Exact {
    let subsets = (0..1_u32 << size).filter(|subset| subset.count_ones() as usize == order);
    let minor = |subset: u32| {
        let kept: Vec<usize> = (0..size).filter(|k| subset >> k & 1 == 1).collect();
        determinant(form, &kept, &kept)
    };
    subsets.map(minor).fold(Exact::zero(), |sum, minor| sum + minor)
}

/// By Laplace's expansion along the first of the rows.
fn determinant(form: &Form<Exact>, rows: &[usize], columns: &[usize]) -> Exact {
    let Some((&row, rest)) = rows.split_first() else { return Exact::int(1) };
    let mut sum = Exact::zero();
    for (k, &column) in columns.iter().enumerate().filter(|&(_, &column)| !form[(row, column)].is_zero()) {
        let term = determinant(form, rest, &[&columns[..k], &columns[k + 1..]].concat()) * &form[(row, column)];
        sum += if k % 2 == 0 { term } else { -term };
    }
    sum
}

/// Where a function with these values on a grid changes its sign, touches zero, or ceases to have a value.
fn zeros_and_poles(grid: &[f64], values: &[Option<f64>], function: &dyn Fn(f64) -> Option<f64>) -> Vec<f64> {
    let mut places = Vec::new();
    for k in 0..grid.len() {
        let [before, after] = [k.checked_sub(1), Some(k + 1)].map(|k| *values.get(k?)?);
        match (before, values[k], after) {
            (_, Some(0.0), _) | (Some(_), None, _) | (_, None, Some(_)) => places.push(grid[k]),
            (_, Some(here), Some(after)) if here * after < 0.0 => {
                let is_behind =
                    |[low, high]: [f64; 2]| function((low + high) / 2.0).is_some_and(|value| value * here > 0.0);
                places.push(narrowed([grid[k], grid[k + 1]], 0.5, is_behind));
            }
            (Some(before), Some(here), Some(after)) if is_dip([before, here, after]) => {
                let size = |[low, high]: [f64; 2], share: f64| function(low + share * (high - low)).map(f64::abs);
                places.push(narrowed([grid[k - 1], grid[k + 1]], 0.45, |ends| size(ends, 0.45) > size(ends, 0.55)));
            }
            _ => {}
        }
    }
    places
}

fn is_dip([before, here, after]: [f64; 3]) -> bool {
    let ratios = [before, after].map(|beside| here / beside);
    ratios.iter().all(|ratio| (0.0..=1.0).contains(ratio)) && ratios.iter().any(|&ratio| ratio < DIP)
}

/// Cuts a share off a range again and again: at the low end whenever `goes_up` says so.
fn narrowed([mut low, mut high]: [f64; 2], share: f64, goes_up: impl Fn([f64; 2]) -> bool) -> f64 {
    for _ in 0..HALVINGS {
        let cut = share * (high - low);
        if goes_up([low, high]) { low += cut } else { high -= cut }
    }
    (low + high) / 2.0
}

/// The short fractions near a value, and the roots near it of quadratic equations with small whole coefficients.
fn guesses(value: f64) -> impl Iterator<Item = Number> {
    let quadratics = (1..=16).flat_map(|a| (-64..=64).map(move |b| (a, b)));
    let roots = quadratics.filter_map(move |(a, b): (i32, i32)| {
        let c = -(f64::from(a) * value + f64::from(b)) * value;
        let is_whole = (c - c.round()).abs() < 100.0 * NEAR && c.abs() < 1e6;
        let root = is_whole.then(|| Exact::int(b * b - 4 * a * c.round() as i32).sqrt())??;
        let is_greater = 2.0 * f64::from(a) * value > f64::from(-b);
        Some((if is_greater { root } else { -root } - Exact::int(b)) / Exact::int(2 * a))
    });
    let is_near = move |guess: &Exact| (guess.as_f64() - value).abs() <= NEAR * value.abs().max(1.0);
    let near = Exact::fractions_near(value).into_iter().filter(is_near).take(1).chain(roots.filter(is_near).take(1));
    near.filter_map(|guess| {
        // 0.5 reads better than 1/2 beside a slider's other values.
        let decimal = Number::from_f64(guess.as_f64()).ok().filter(|decimal| decimal.literal() == Some(&guess));
        decimal.or_else(|| Number::parse(&guess.to_string()).ok())
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::AnalyzedEquation;

    fn told(sweep: &Sweep) -> String {
        let borders = sweep.borders.iter().map(|(number, kind)| format!("{} {}", number.text(), kind.key()));
        borders.collect::<Vec<_>>().join(", ")
    }

    fn sweep(text: &str) -> Sweep {
        Sweep::of_parameter(&Equation::default().retyped(text).unwrap(), 'k', None)
    }

    #[test]
    fn the_borders_of_textbook_families_are_exact() {
        for (text, borders) in [
            ("x^2 + y^2 - z^2 = k", "0 cone"),
            ("x^2 + y^2 + z^2 - 6x + 8y + k = 0", "25 point"),
            ("x^2 + y^2 + kz^2 = 1", "0 elliptic_cylinder"),
            ("x^2 + 2kxy + y^2 = z", "-1 parabolic_cylinder, 1 parabolic_cylinder"),
            ("x^2 + y^2 - z^2 = (3k - 1)^2", "1/3 cone"),
            ("x^2 + 2kxy + 2y^2 + z^2 = 1", "-sqrt(2) elliptic_cylinder, sqrt(2) elliptic_cylinder"),
            ("x^2 + y^2 - z^2 = k^2 - k - 1", "1/2-sqrt(5)/2 cone, 1/2+sqrt(5)/2 cone"),
            ("x^2 + y^2 - z^2 = k^3 - 2", "1.259921049895 cone"),
            ("x^2 = 2k + 1", "-0.5 double_plane"),
            ("kx^2 + y = 1", "0 plane"),
            ("x^2 + y^2 + z^2 = k^2 + 1/100", ""),
        ] {
            assert_eq!(told(&sweep(text)), borders, "{text}");
        }
    }

    #[test]
    fn confocal_quadrics_change_their_type_at_poles() {
        let sweep = sweep("x^2/(7 - k) + y^2/(4 - k) + z^2/(1/3 - k) = 1");
        let kinds = [Kind::Ellipsoid, Kind::HyperboloidOneSheet, Kind::HyperboloidTwoSheets, Kind::Empty];
        let found: Vec<_> = sweep.stretches.iter().map(|&(_, end, kind)| (end, kind)).collect();
        assert_eq!(found, [1.0 / 3.0, 4.0, 7.0, sweep.range[1]].into_iter().zip(kinds).collect::<Vec<_>>());
        assert!(sweep.borders.is_empty());
    }

    #[test]
    fn a_slider_stops_at_short_numbers_and_catches_on_a_border() {
        let sweep = sweep("x^2 + y^2 - z^2 = 3k - 1");
        let text = |value: f64, catch| sweep.number_at(sweep.position(value), catch).unwrap().text().to_owned();
        assert_eq!([text(0.349, 0.0), text(0.349, 0.01), text(-9.0, 0.01)], ["0.35", "1/3", "-3"]);
    }

    #[test]
    fn traces_have_borders_too() {
        let traces = |text: &str, axis| {
            told(&Sweep::of_traces(&AnalyzedEquation::of(text.into()).unwrap().expanded, axis, [-4.0, 4.0]))
        };
        assert_eq!(traces("x^2 + y^2 + z^2 = 2", 2), "-sqrt(2) line, sqrt(2) line");
        assert_eq!(traces("x^2 + y^2 - z^2 = 1", 0), "-1 intersecting_planes, 1 intersecting_planes");
        assert_eq!(traces("z = xy", 0), "");
    }
}
