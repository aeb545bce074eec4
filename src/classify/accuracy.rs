//! How well the input is known, and how closely it must follow a surface.

use crate::geometry::{LocalFrame, Rounding};

/// What a float is good for after a program has computed it, relative to its size.
const FLOAT_ERROR: f64 = 4.0 * f64::EPSILON;
/// In sizes of the patch: the least error that a net is taken to have, however many digits it shows.
/// Nets that a program has solved for, as ours does in a drag, are about this good.
pub const LEAST_ERROR: f64 = 1e-12;
/// In sizes of the patch. Past a hundredth, nearly every patch would pass for a quadric.
pub const LARGEST_ERROR: f64 = 1e-2;
/// In sizes of the patch. 1000.25 on a patch of size 1 is more likely typed than rounded so coarsely.
const LARGEST_ERROR_OF_SHORT_NUMBERS: f64 = 2e-4;

/// In sizes of a face: the most that its file's declared accuracy can make of the tolerance.
const LARGEST_DECLARED: f64 = 1e-4;

/// A tolerance that the user has set.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Tolerance {
    /// Of the patch's size.
    Share(f64),
    Millimetres(f64),
}

/// How closely a patch must follow a surface to lie on it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Accuracy {
    pub rounding: Rounding,
    /// Whether every number could also be meant literally.
    pub literal: bool,
    /// The user's tolerance, as a fraction of the patch's size.
    pub chosen: Option<f64>,
    /// The same as a length in the patch's units. It goes before the fraction.
    pub chosen_length: Option<f64>,
    /// The distance within which a CAD file takes two points for one.
    pub declared: f64,
}

impl Accuracy {
    pub const DEFAULT_TOLERANCE: f64 = 1e-6;
    /// The fractions that the user can choose. Below them lies the rounding of floats, above them everything fits.
    pub const TOLERANCES: std::ops::RangeInclusive<f64> = 1e-12..=0.1;

    /// With the user's choice, if there is one, for a patch whose unit has so many millimetres.
    pub fn under(self, tolerance: Option<Tolerance>, millimetres: Option<f64>) -> Self {
        match tolerance {
            None => self,
            Some(Tolerance::Share(share)) => Self { chosen: Some(share), ..self },
            Some(Tolerance::Millimetres(length)) => {
                Self { chosen_length: Some(length / millimetres.unwrap_or(1.0)), ..self }
            }
        }
    }

    pub fn is_chosen(&self) -> bool {
        self.chosen.or(self.chosen_length).is_some()
    }

    /// As a fraction of the patch's size.
    pub fn tolerance(&self, extent: &LocalFrame) -> f64 {
        let share = |length: f64| (length / extent.size).max(*Self::TOLERANCES.start()).min(*Self::TOLERANCES.end());
        let declared = share(self.declared).min(LARGEST_DECLARED);
        let usual = || self.precision(extent).max(Self::DEFAULT_TOLERANCE).max(declared);
        self.chosen_length.map(share).or(self.chosen).unwrap_or_else(usual)
    }

    /// How far rounding may have moved the patch, as a fraction of its size.
    pub fn precision(&self, extent: &LocalFrame) -> f64 {
        self.errors(extent).relative_to(1.0).min(LARGEST_ERROR)
    }

    /// The errors of the net's numbers, with the coordinates' in sizes of the patch.
    pub(super) fn errors(&self, extent: &LocalFrame) -> Rounding {
        let typed = self.literal && self.rounding.relative_to(extent.size) > LARGEST_ERROR_OF_SHORT_NUMBERS;
        let printed = if typed { Rounding::default() } else { self.rounding };
        // A literal net is moved to the origin before it becomes floats.
        let stored = if self.literal { 0.0 } else { FLOAT_ERROR * extent.origin.amax() };
        Rounding { coordinates: ((printed.coordinates + stored) / extent.size).min(LARGEST_ERROR), ..printed }
    }
}
