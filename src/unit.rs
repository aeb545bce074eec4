//! The units of length that a document can name.

use crate::error::{Error, Result};
use crate::geometry::Number;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Micrometre,
    Millimetre,
    Centimetre,
    Metre,
    Inch,
    Foot,
}

/// For each unit: its symbol, its name in the plural, and its length in millimetres.
const TABLE: [(Unit, &str, &str, f64); 6] = [
    (Unit::Micrometre, "µm", "micrometres", 0.001),
    (Unit::Millimetre, "mm", "millimetres", 1.0),
    (Unit::Centimetre, "cm", "centimetres", 10.0),
    (Unit::Metre, "m", "metres", 1000.0),
    (Unit::Inch, "in", "inches", 25.4),
    (Unit::Foot, "ft", "feet", 304.8),
];

impl Unit {
    pub fn all() -> [Self; 6] {
        TABLE.map(|row| row.0)
    }

    pub fn of_length(millimetres: f64) -> Option<Self> {
        Self::all().into_iter().find(|unit| unit.millimetres() == millimetres)
    }

    pub fn parse(text: &str) -> Result<Self> {
        let symbol = match text.trim() {
            "um" | "μm" => "µm",
            "inch" => "in",
            "foot" => "ft",
            other => other,
        };
        let found = Self::all().into_iter().find(|unit| unit.symbol() == symbol || unit.plural() == symbol);
        found.ok_or_else(|| Error::new(format_args!("the units are {}", Self::all().map(Self::symbol).join(", "))))
    }

    pub fn symbol(self) -> &'static str {
        TABLE[self as usize].1
    }

    pub fn plural(self) -> &'static str {
        TABLE[self as usize].2
    }

    pub fn millimetres(self) -> f64 {
        TABLE[self as usize].3
    }
}

/// A length in `unit`, from a number that may be followed by any unit: `50 cm` is 500 in millimetres.
pub fn read_length(text: &str, unit: Option<Unit>) -> Result<f64> {
    let number = text.trim_end().trim_end_matches(char::is_alphabetic);
    match (Unit::parse(&text[number.len()..]), unit) {
        (Ok(typed), Some(unit)) if typed == unit => Ok(Number::parse(number)?.value()),
        (Ok(typed), Some(unit)) => Ok(Number::parse(number)?.value() * typed.millimetres() / unit.millimetres()),
        (Ok(_), None) => Err(Error::new("no unit is chosen yet, so give the number alone")),
        _ => Ok(Number::parse(text)?.value()),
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
        assert!(read_length("3 yards", Some(Unit::Metre)).is_err() && read_length("3 m", None).is_err());
    }
}
