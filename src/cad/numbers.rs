//! The numbers of a CAD file, and how precise they are.

use crate::error::{Error, Result};
use crate::geometry::{Digits, Number, Rounding};
use crate::words::excerpt;

/// Far above the 17 digits that a float has.
const MAX_NUMBER_LENGTH: usize = 100;
/// No file that is read has so many things, and a count below this fits a word of the page.
const TOO_MANY: usize = 1_000_000_000;
/// A face's first few numbers show how its file prints them.
const SAMPLE: usize = 60;
/// The error in an entry of a matrix moves a point by up to this many times as much as that in a weight.
const LEVERAGE_OF_A_MATRIX: f64 = 12.0;

/// Reads numbers, and notes how many digits they show.
#[derive(Default)]
pub struct Precisions {
    coordinates: Vec<Digits>,
    weights: Vec<Digits>,
    /// The entries of matrices.
    ratios: Vec<Digits>,
    /// Whether the first few coordinates are enough.
    is_sample: bool,
}

impl Precisions {
    pub fn of_a_face() -> Self {
        Self { is_sample: true, ..Self::default() }
    }

    pub fn coordinate(&mut self, text: &str) -> Result<f64> {
        let value = real(text)?;
        if !self.is_sample || self.coordinates.len() < SAMPLE {
            self.coordinates.push(Digits::of(text));
        }
        Ok(value)
    }

    pub fn weight(&mut self, text: &str) -> Result<f64> {
        real(text).inspect(|_| self.weights.push(Digits::of(text)))
    }

    pub fn ratio(&mut self, text: &str) -> Result<f64> {
        real(text).inspect(|_| self.ratios.extend((self.ratios.len() < SAMPLE).then(|| Digits::of(text))))
    }

    pub fn rounding(&self) -> Rounding {
        let mut rounding = Rounding::infer(&self.coordinates, &self.weights);
        rounding.weights += LEVERAGE_OF_A_MATRIX * Rounding::infer(&self.ratios, &[]).coordinates;
        rounding
    }
}

/// A decimal, whose exponent may follow Fortran's `D`.
pub fn real(text: &str) -> Result<f64> {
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

pub fn whole(text: &str) -> Result<usize> {
    if let Some(count) = text.parse().ok().filter(|&count| count < TOO_MANY) {
        return Ok(count);
    }
    let value = real(text).ok().filter(|value| value.fract() == 0.0 && (0.0..TOO_MANY as f64).contains(value));
    value.map(|value| value as usize).ok_or_else(|| Error::new(format_args!("expected a count, not {}", excerpt(text))))
}
