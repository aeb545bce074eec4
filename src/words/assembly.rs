//! How the pieces and copies of a design fit together, in words.

use super::counted;
use super::notation::significant;
use super::piece::brief;
use crate::shell::Inspection;
use crate::unit::Unit;

impl Inspection {
    /// What its seams are like.
    pub fn in_words(&self) -> String {
        if self.crosses {
            return "No sound shell".into();
        }
        let whole = match (self.parts, self.is_closed) {
            (1, true) => "One closed shell".into(),
            (1, false) => "One shell".into(),
            (count, _) => counted(count, "separate shell"),
        };
        match self.crease {
            None => whole,
            Some(0.0) => format!("{whole}, with no crease"),
            Some(angle) => format!("{whole}, with creases of up to {}°", significant(angle, 3)),
        }
    }

    /// A gap or a crossing, as a sentence.
    pub fn fault(&self, unit: Option<Unit>) -> Option<String> {
        if self.crosses {
            return Some("The copies cross each other.".into());
        }
        let gap: f64 = format!("{:.2e}", self.gap?).parse().ok()?;
        let symbol = Unit::suffix(unit);
        Some(format!("The copies do not meet. The gap between the nearest edges is up to {}{symbol}.", brief(gap)))
    }
}
