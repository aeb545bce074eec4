//! A Steiner surface in words.

use super::counted;
use super::notation::{Notation, decimal, sum_of_products};
use crate::classify::{Steiner, SteinerKind, Term};
use crate::geometry::Exact;

/// Those of a rounded coefficient, for a patch at the origin.
const DIGITS: i32 = 7;
/// All that a float holds.
const MOST_DIGITS: i32 = 15;
/// The bits of a whole coefficient, beyond which decimals are the shorter way to write the equation.
const LONGEST_WHOLE: usize = 110;

impl Steiner {
    /// What follows "a".
    pub fn name(&self) -> &'static str {
        if self.degree() == 4 { "Steiner surface" } else { "ruled cubic" }
    }

    /// Names and pictures in books show one member of each kind. The others are its projective images.
    pub fn kind_name(&self) -> &'static str {
        match self.kind {
            SteinerKind::Roman => "like the Roman surface",
            SteinerKind::TwoPinches => "with just two pinch points",
            SteinerKind::CrossCap => "like the cross-cap",
            SteinerKind::Tacnodal => "of a rare kind, with two double lines merged",
            SteinerKind::Oscnodal => "of a rare kind, with all three double lines merged",
            SteinerKind::RuledCubic if self.pinch_points().next().is_some() => "like Whitney’s umbrella",
            SteinerKind::RuledCubic => "like Zindler’s conoid",
            SteinerKind::Cayley => "of Cayley’s rare kind",
        }
    }

    /// A few short lines on its degree and its singularities.
    pub fn description(&self, notation: &Notation) -> String {
        let with_far = |noun: &str, all: usize, far: usize| match far {
            0 => counted(all, noun),
            _ if far == all => format!("{}, at infinity", counted(all, noun)),
            _ => format!("{}, {far} at infinity", counted(all, noun)),
        };
        let far_lines = self.double_lines.iter().filter(|line| line.proper().is_none()).count();
        let far_pinches = self.pinch_points().filter(|point| point.is_at_infinity()).count();
        let mut lines = vec![
            format!("degree {}, {}", self.degree(), self.kind_name()),
            with_far("double line", self.double_lines.len(), far_lines),
            with_far("pinch point", self.pinch_points().count(), far_pinches),
        ];
        lines.extend(self.triple_point.iter().map(|point| format!("triple point {}", notation.point(point))));
        lines.join("\n")
    }

    /// Far from the origin its terms cancel, so it needs more digits there.
    pub fn printed_equation(&self, Notation { extent, .. }: &Notation) -> String {
        let lost = self.degree() as f64 * (1.0 + extent.origin.amax() / extent.size).log10();
        let digits = (DIGITS + lost as i32).min(MOST_DIGITS);
        let is_short =
            |terms: &&Vec<Term<Exact>>| terms.iter().all(|term| term.coefficient.bit_length() <= LONGEST_WHOLE);
        let coefficients: Vec<String> = match self.whole_equation.as_ref().filter(is_short) {
            Some(terms) => terms.iter().map(|term| term.coefficient.with_root_sign()).collect(),
            None => {
                self.equation.iter().map(|term| decimal(term.coefficient, term.coefficient.abs(), digits)).collect()
            }
        };
        let monomials: Vec<String> = self.equation.iter().map(monomial).collect();
        format!("{} = 0", sum_of_products(&coefficients, &monomials.iter().map(String::as_str).collect::<Vec<_>>()))
    }
}

/// "x²yz"
fn monomial(term: &Term<f64>) -> String {
    let power =
        |(letter, &power): (&str, &usize)| (power > 0).then(|| format!("{letter}{}", ["", "²", "³", "⁴"][power - 1]));
    ["x", "y", "z"].into_iter().zip(&term.powers).filter_map(power).collect()
}
