//! The name and the equation of a trace.

use super::notation::{MONOMIALS, sign_of_term, sum};
use super::reduction::factor;
use crate::classify::{Analysis, Trace};
use crate::geometry::{Exact, Kind, Scalar};
use num_traits::Zero;

/// A slider's level has four digits at most, and its square eight.
const DIGITS: i32 = 9;
/// The places of the term in x and of the constant among the coefficients.
const LINEAR: usize = 6;
const CONSTANT: usize = 9;

/// For each type of the cylinder over a trace: the trace's key in lessons, and its name.
pub const CONICS: [(Kind, &str, &str); 10] = [
    (Kind::EllipticCylinder, "ellipse", "an ellipse"),
    (Kind::HyperbolicCylinder, "hyperbola", "a hyperbola"),
    (Kind::ParabolicCylinder, "parabola", "a parabola"),
    (Kind::IntersectingPlanes, "crossing_lines", "two crossing lines"),
    (Kind::ParallelPlanes, "parallel_lines", "two parallel lines"),
    (Kind::DoublePlane, "double_line", "a double line"),
    (Kind::Plane, "line", "a line"),
    (Kind::Line, "point", "a point"),
    (Kind::Empty, "empty", "empty"),
    (Kind::NotQuadric, "plane", "the whole plane"),
];

pub fn conic_name(cylinder: Kind) -> &'static str {
    CONICS.iter().find(|(kind, ..)| *kind == cylinder).map_or("a conic", |(.., name)| name)
}

impl Trace {
    /// What follows "The trace is".
    pub fn name(&self) -> &'static str {
        if self.cylinder.as_ref().is_some_and(Analysis::is_revolution) { "a circle" } else { conic_name(self.kind()) }
    }

    /// As a book has it: with the squares completed, as in `x² + (y − 1)² = 2`, and solved for a letter that has none.
    pub fn equation(&self) -> String {
        let (mut terms, mut monomials) = (self.coefficients.clone(), MONOMIALS.map(String::from));
        let has_mixed_term = terms[3..6].iter().any(|term| !term.is_zero());
        let squares: Vec<usize> = (0..3).filter(|&k| !terms[k].is_zero()).collect();
        for &k in squares.iter().filter(|_| !has_mixed_term) {
            let shift = std::mem::take(&mut terms[LINEAR + k]) / (Exact::int(2) * &terms[k]);
            terms[CONSTANT] -= terms[k].times(&shift.squared());
            if !shift.is_zero() {
                let sign = sign_of_term(shift < Exact::zero(), false);
                monomials[k] = format!("({}{sign}{})²", MONOMIALS[LINEAR + k], bare(&shift.abs()));
            }
        }
        let divided = |terms: &[Exact; 10], divisor: &Exact| {
            let factors = terms.each_ref().map(|term| factor(&(term.clone() / divisor), DIGITS));
            sum(&factors, &monomials)
        };
        if let Some(lone) = (LINEAR..CONSTANT).rfind(|&k| !has_mixed_term && !terms[k].is_zero()) {
            let divisor = -std::mem::take(&mut terms[lone]);
            return format!("{} = {}", MONOMIALS[lone], divided(&terms, &divisor));
        }
        // A factor that all terms share is divided out. Otherwise only a leading minus is.
        let constant = std::mem::take(&mut terms[CONSTANT]);
        let first = terms.iter().find(|term| !term.is_zero()).cloned().unwrap_or(Exact::int(1));
        let is_shared = terms.iter().all(|term| term.is_zero() || term.abs() == first.abs());
        let divisor = if is_shared { first } else { first.clone() / first.abs() };
        format!("{} = {}", divided(&terms, &divisor), bare(&(-constant / &divisor)))
    }
}

/// A number that multiplies nothing needs no brackets.
fn bare(number: &Exact) -> String {
    let text = factor(number, DIGITS);
    if text.contains('√') { text } else { text.replace(['(', ')'], "") }.replace('-', "−")
}
