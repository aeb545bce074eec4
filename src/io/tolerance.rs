//! A tolerance as the user types it.

use crate::classify::Tolerance;
use crate::error::{Error, Result};
use crate::geometry::Number;
use crate::model::Document;
use crate::unit::{Unit, read_length};

impl Tolerance {
    /// A bare number is a share of the patch's size, and one with a unit is a length.
    pub fn parse(text: &str) -> Result<Self> {
        if !text.trim_end().ends_with(char::is_alphabetic) {
            return Document::checked_tolerance(Number::typed(text)?.value()).map(Self::Share);
        }
        let length = read_length(text, Some(Unit::Millimetre))?;
        if length > 0.0 { Ok(Self::Millimetres(length)) } else { Err(Error::new("the tolerance must be positive")) }
    }

    /// A document stores a share, so a length becomes that share of the patch as it is now.
    pub fn share_for(self, document: &Document) -> f64 {
        if let Self::Share(share) = self {
            return share;
        }
        let accuracy = document.accuracy().under(Some(self), document.unit.map(Unit::millimetres));
        accuracy.tolerance(&document.analyze().extent)
    }

    /// If a length is applied to numbers that have no unit.
    pub fn warning(self, millimetres: Option<f64>) -> Option<String> {
        let has_no_scale = matches!(self, Self::Millimetres(_)) && millimetres.is_none();
        has_no_scale.then(|| {
            "The tolerance is a length, but the file has no unit. Its numbers are taken for millimetres.".into()
        })
    }
}
