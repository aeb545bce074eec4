//! B-spline surfaces from CAD files.

mod geomdl;
mod iges;
mod step;
mod step_syntax;
#[cfg(test)]
mod tests;

pub use geomdl::Geomdl;
pub use iges::Iges;
pub use step::Step;

use crate::error::{Error, Result};
use crate::geometry::{Digits, Number, Rounding, Spline};
use crate::words::{counted, excerpt};

/// Far above the 17 digits that a float has.
const MAX_NUMBER_LENGTH: usize = 100;

/// A file is first indexed, a slice at a time, and its surfaces are then read one by one.
pub trait Reader {
    /// Indexes some more of the file. Returns how many of its bytes are done, or `None` at the end.
    /// An error here is the whole file's.
    fn index(&mut self, text: &str) -> Result<Option<usize>>;

    /// The names of the surfaces, the unit, and what the file holds besides.
    fn contents(&self, text: &str) -> Contents;

    /// An error here is that surface's alone.
    fn surface(&self, text: &str, k: usize) -> Result<(Spline, Rounding)>;
}

#[derive(Default)]
pub struct Contents {
    pub names: Vec<String>,
    pub unit: Option<String>,
    pub warnings: Vec<String>,
}

/// How much of a file is not a B-spline surface in its own place.
#[derive(Clone, Copy, Default)]
struct LeftOut {
    analytic: usize,
    procedural: usize,
    trims: usize,
    placements: usize,
}

impl LeftOut {
    fn warnings(self) -> Vec<String> {
        let kinds = [
            (self.analytic, "analytic surface", " (planes, cylinders, cones, spheres, tori)"),
            (self.procedural, "swept, ruled or offset surface", ""),
            (self.trims, "trimming loop", "; surfaces are taken whole"),
            (self.placements, "assembly placement", "; each part keeps its own coordinates"),
        ];
        let present = kinds.into_iter().filter(|(count, ..)| *count > 0);
        present.map(|(count, noun, remark)| format!("Left out: {}{remark}.", counted(count, noun))).collect()
    }
}

/// Reads the numbers of a net, and notes how many digits they show.
#[derive(Default)]
struct Precisions {
    coordinates: Vec<Digits>,
    weights: Vec<Digits>,
}

impl Precisions {
    fn coordinate(&mut self, text: &str) -> Result<f64> {
        real(text).inspect(|_| self.coordinates.push(Digits::of(text)))
    }

    fn weight(&mut self, text: &str) -> Result<f64> {
        real(text).inspect(|_| self.weights.push(Digits::of(text)))
    }

    fn rounding(&self) -> Rounding {
        Rounding::infer(&self.coordinates, &self.weights)
    }
}

/// A decimal, whose exponent may follow Fortran's `D`.
fn real(text: &str) -> Result<f64> {
    if text.len() > MAX_NUMBER_LENGTH {
        return Err(Error::new(format_args!("a number is longer than the limit of {MAX_NUMBER_LENGTH} characters")));
    }
    match text.parse::<f64>().or_else(|_| text.replace(['D', 'd'], "E").parse()) {
        Ok(value) if value.abs() <= Number::LIMIT => Ok(value),
        Ok(_) if text.contains(|c: char| c.is_ascii_digit()) => {
            Err(Error::new(format_args!("{} is past the limit of 1e100", excerpt(text))))
        }
        _ => Err(Error::new(format_args!("expected a number, not {}", excerpt(text)))),
    }
}

fn whole(text: &str) -> Result<usize> {
    let value = real(text).ok().filter(|value| value.fract() == 0.0 && (0.0..1e9).contains(value));
    value.map(|value| value as usize).ok_or_else(|| Error::new(format_args!("expected a count, not {}", excerpt(text))))
}
