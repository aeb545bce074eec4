//! The name and the equation of a trace.

use super::notation::sum;
use super::reduction::factor;
use crate::classify::{Analysis, Trace};
use crate::geometry::{Exact, Kind};
use num_traits::Zero;

/// A slider's level has four digits at most, and its square eight.
const DIGITS: i32 = 9;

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

    /// `x² + y² = 2`, with a plus in front and the constant on the right.
    pub fn equation(&self) -> String {
        let is_reversed = self.coefficients.iter().find(|x| !x.is_zero()).is_some_and(|first| *first < Exact::zero());
        let mut terms = self.coefficients.clone().map(|term| if is_reversed { -term } else { term });
        let constant = factor(&-std::mem::take(&mut terms[9]), DIGITS).replace(['(', ')'], "").replace('-', "−");
        format!("{} = {constant}", sum(&terms.map(|term| factor(&term, DIGITS))))
    }
}
