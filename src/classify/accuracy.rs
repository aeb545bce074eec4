//! How well the input is known, and how closely it must follow a surface.

use crate::geometry::{LocalFrame, Rounding};

/// What a float is good for after a program has computed it, relative to its size.
const FLOAT_ERROR: f64 = 4.0 * f64::EPSILON;
/// In sizes of the patch: the least error that a net is taken to have, however many digits it shows.
/// Nets that a program has solved for, as ours does in a drag, are about this good.
pub const LEAST_ERROR: f64 = 1e-12;
/// In sizes of the patch. Past a hundredth, nearly every patch would pass for a quadric.
const LARGEST_ERROR: f64 = 1e-2;
/// In sizes of the patch. 1000.25 on a patch of size 1 is more likely typed than rounded so coarsely.
const LARGEST_ERROR_OF_SHORT_NUMBERS: f64 = 2e-4;

/// How closely a patch must follow a surface to lie on it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Accuracy {
    pub rounding: Rounding,
    /// Whether every number could also be meant literally.
    pub literal: bool,
    /// The user's tolerance, as a fraction of the patch's size.
    pub chosen: Option<f64>,
}

impl Accuracy {
    pub const DEFAULT_TOLERANCE: f64 = 1e-6;

    /// As a fraction of the patch's size.
    pub fn tolerance(&self, extent: &LocalFrame) -> f64 {
        self.chosen.unwrap_or_else(|| self.precision(extent).max(Self::DEFAULT_TOLERANCE))
    }

    /// How far rounding may have moved the patch, as a fraction of its size.
    pub(super) fn precision(&self, extent: &LocalFrame) -> f64 {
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
