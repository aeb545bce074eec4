//! How an equation is shown, beside its elements. Links and lessons hold this too.

use crate::error::{Error, Result};
use crate::geometry::Number;

const LETTERS: [&str; 3] = ["x", "y", "z"];

#[derive(Clone, Debug, Default, PartialEq)]
pub struct GraphOptions {
    pub trace: Option<TracePlane>,
    /// Whether the traces in many parallel planes are shown with it, as a contour map.
    pub stack: bool,
    /// Whether the surface has been turned and moved into standard position.
    pub standard: bool,
}

/// The plane on which one coordinate has a fixed value.
#[derive(Clone, Debug, PartialEq)]
pub struct TracePlane {
    pub axis: usize,
    pub level: Number,
}

impl TracePlane {
    /// From `z = 1/2`.
    pub fn parse(text: &str) -> Result<Self> {
        let sides = text.split_once('=');
        let named =
            sides.and_then(|(letter, level)| Some((LETTERS.iter().position(|own| *own == letter.trim())?, level)));
        let (axis, level) = named.ok_or_else(|| Error::new("expected a plane such as z = 1"))?;
        Ok(Self { axis, level: Number::parse(level)? })
    }

    pub fn letter(&self) -> &'static str {
        LETTERS[self.axis]
    }

    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn to_text(&self) -> String {
        format!("{} = {}", self.letter(), self.level.text())
    }
}
