//! Units of length.

use crate::error::{Error, Result};
use crate::geometry::Number;

/// Lengths that agree to this fraction differ only by the rounding of a product such as 12 × 25.4.
const SAME_LENGTH: f64 = 1e-12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Nanometre,
    Micrometre,
    Millimetre,
    Centimetre,
    Decimetre,
    Metre,
    Kilometre,
    Microinch,
    Mil,
    Inch,
    Foot,
    Yard,
    Mile,
}

/// In the order of the declaration: the symbol, the name in a report, the plural, and the length in millimetres.
const TABLE: [(Unit, &str, &str, &str, f64); 13] = [
    (Unit::Nanometre, "nm", "nm", "nanometres", 1e-6),
    (Unit::Micrometre, "µm", "µm", "micrometres", 1e-3),
    (Unit::Millimetre, "mm", "mm", "millimetres", 1.0),
    (Unit::Centimetre, "cm", "cm", "centimetres", 10.0),
    (Unit::Decimetre, "dm", "dm", "decimetres", 100.0),
    (Unit::Metre, "m", "m", "metres", 1e3),
    (Unit::Kilometre, "km", "km", "kilometres", 1e6),
    (Unit::Microinch, "µin", "microinch", "microinches", 2.54e-5),
    (Unit::Mil, "mil", "mil", "mils", 0.0254),
    (Unit::Inch, "in", "inch", "inches", 25.4),
    (Unit::Foot, "ft", "foot", "feet", 304.8),
    (Unit::Yard, "yd", "yard", "yards", 914.4),
    (Unit::Mile, "mi", "mile", "miles", 1_609_344.0),
];

impl Unit {
    /// Those that a document can name. The others come from CAD files.
    pub const IN_DOCUMENTS: [Self; 6] =
        [Self::Micrometre, Self::Millimetre, Self::Centimetre, Self::Metre, Self::Inch, Self::Foot];

    pub fn with_length(millimetres: f64) -> Option<Self> {
        TABLE.iter().map(|row| row.0).find(|unit| (millimetres / unit.millimetres() - 1.0).abs() < SAME_LENGTH)
    }

    /// One that a document can name.
    pub fn parse(text: &str) -> Result<Self> {
        let text = match text.trim() {
            "um" | "μm" => "µm",
            other => other,
        };
        let is_meant = |unit: &Self| [unit.symbol(), unit.name(), unit.plural()].contains(&text);
        let unknown = || Error::new(format_args!("the units are {}", Self::IN_DOCUMENTS.map(Self::symbol).join(", ")));
        Self::IN_DOCUMENTS.into_iter().find(is_meant).ok_or_else(unknown)
    }

    pub fn symbol(self) -> &'static str {
        TABLE[self as usize].1
    }

    /// What follows a length: a space and the symbol, or nothing without a unit.
    pub fn suffix(unit: Option<Self>) -> String {
        unit.map(|unit| format!(" {}", unit.symbol())).unwrap_or_default()
    }

    pub fn name(self) -> &'static str {
        TABLE[self as usize].2
    }

    pub fn plural(self) -> &'static str {
        TABLE[self as usize].3
    }

    pub fn millimetres(self) -> f64 {
        TABLE[self as usize].4
    }
}

/// What `word` calls the unit of this length. A file may have any length as its unit: "units of 8 mm".
pub fn unit_called(millimetres: f64, word: fn(Unit) -> &'static str) -> String {
    Unit::with_length(millimetres)
        .map_or_else(|| format!("units of {} mm", millimetres as f32), |unit| word(unit).into())
}

/// A length in `unit`, from a number that may be followed by any unit: `50 cm` is 500 in millimetres.
pub fn read_length(text: &str, unit: Option<Unit>) -> Result<f64> {
    let text = text.trim().replace(['"', '″', '”'], "in");
    let number = text.trim_end_matches(char::is_alphabetic);
    match (Unit::parse(&text[number.len()..]), unit) {
        (Ok(typed), Some(unit)) if typed == unit => mixed_number(number),
        (Ok(typed), Some(unit)) => Ok(mixed_number(number)? * typed.millimetres() / unit.millimetres()),
        (Ok(_), None) => Err(Error::new("no unit is chosen yet, so give the number alone")),
        _ => mixed_number(&text),
    }
}

/// Drawings in inches write 2½ as `2 1/2`, or as `2-1/2`, which may also be a difference.
fn mixed_number(text: &str) -> Result<f64> {
    let (sign, size) = text.trim().strip_prefix(['-', '−']).map_or(("", text.trim()), |size| ("-", size));
    let is_whole = |digits: &str| digits.parse::<u32>().is_ok();
    let is_fraction =
        |part: &str| part.split_once('/').is_some_and(|(above, below)| is_whole(above) && is_whole(below));
    match size.split_once([' ', '-']).filter(|&(whole, part)| is_whole(whole) && is_fraction(part)) {
        Some((whole, part)) if size.contains('-') => Err(Error::new(format_args!(
            "{size} can be read in two ways; type {whole} {part} for the sum, or {whole} - {part} for the difference"
        ))),
        Some((whole, part)) => Ok(Number::typed(&format!("{sign}({whole} + {part})"))?.value()),
        None => Ok(Number::typed(text)?.value()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_length_may_bring_its_own_unit() {
        for (text, millimetres) in [("50 cm", 500.0), ("1/2in", 12.7), ("1e3", 1000.0), ("-2 m ", -2000.0), ("7", 7.0)]
        {
            assert_eq!(read_length(text, Some(Unit::Millimetre)), Ok(millimetres), "{text}");
        }
        for (text, inches) in [("2 1/2 in", 2.5), ("-2 1/2", -2.5), ("24\"", 24.0), ("12 - 1/2", 11.5)] {
            assert_eq!(read_length(text, Some(Unit::Inch)), Ok(inches), "{text}");
        }
        assert!(read_length("12-1/2 in", Some(Unit::Inch)).unwrap_err().to_string().contains("two ways"));
        assert!(read_length("3 yards", Some(Unit::Metre)).is_err() && read_length("3 m", None).is_err());
    }
}
