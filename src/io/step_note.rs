//! How our STEP files declare the precision of the input that they were made from.
//!
//! Splitting a surface fills up its digits, so a reader cannot judge by those. The uncertainty's description
//! says how the numbers were rounded. Other programs' uncertainties are the gaps that their edges may leave,
//! up to a hundredth of a millimetre, and say nothing of their surfaces.

use crate::classify::Accuracy;
use crate::geometry::Rounding;
use crate::model::Document;

const OPENING: &str = "rounding of coordinates ";
const WEIGHTS: &str = ", of weights ";
const TOLERANCE: &str = ", tolerance ";

pub fn write(accuracy: &Accuracy) -> String {
    let Rounding { coordinates, weights } = accuracy.rounding;
    let tolerance = accuracy.chosen.map(|chosen| format!("{TOLERANCE}{}", real(chosen))).unwrap_or_default();
    format!("{OPENING}{}{WEIGHTS}{}{tolerance}", real(coordinates), real(weights))
}

/// `None` for any other description.
pub fn read(note: &str) -> Option<Accuracy> {
    let number = |text: &str| text.parse().ok().filter(|number: &f64| number.is_finite() && *number >= 0.0);
    let (coordinates, rest) = note.strip_prefix(OPENING)?.split_once(WEIGHTS)?;
    let (weights, chosen) = match rest.split_once(TOLERANCE) {
        Some((weights, tolerance)) => (weights, Some(Document::checked_tolerance(number(tolerance)?).ok()?)),
        None => (rest, None),
    };
    let rounding = Rounding { coordinates: number(coordinates)?, weights: number(weights)? };
    Some(Accuracy { rounding, chosen, ..Accuracy::default() })
}

/// Every digit of the float. STEP wants a point even in a whole number.
pub fn real(value: f64) -> String {
    let text = format!("{value:E}");
    if text.contains('.') { text } else { text.replace('E', ".E") }
}
