//! The global section (IGES 5.3, 2.2.4.3): the delimiters, the unit and the scale.

use crate::cad::contents::FileUnit;
use crate::cad::numbers::{real, whole};
use crate::unit::Unit;

/// Counting from 0.
const SCALE: usize = 12;
const UNIT_FLAG: usize = 13;
const UNIT_NAME: usize = 14;
const RESOLUTION: usize = 18;
/// Each unit with its flag and its names. Flag 3 leaves it to the name.
const UNITS: [(usize, Unit, &[&str]); 13] = [
    (1, Unit::Inch, &["IN", "INCH", "INCHE"]),
    (2, Unit::Millimetre, &["MM", "MILLIMETER", "MILLIMETRE"]),
    (4, Unit::Foot, &["FT", "FOOT", "FEET"]),
    (5, Unit::Mile, &["MI", "MILE"]),
    (6, Unit::Metre, &["M", "METER", "METRE"]),
    (7, Unit::Kilometre, &["KM", "KILOMETER", "KILOMETRE"]),
    (8, Unit::Mil, &["MIL"]),
    (9, Unit::Micrometre, &["UM", "MICRON", "MICROMETER", "MICROMETRE"]),
    (10, Unit::Centimetre, &["CM", "CENTIMETER", "CENTIMETRE"]),
    (11, Unit::Microinch, &["UIN", "MICROINCH"]),
    (3, Unit::Decimetre, &["DM"]),
    (3, Unit::Nanometre, &["NM"]),
    (3, Unit::Yard, &["YD", "YARD"]),
];

pub struct Global {
    /// Of parameters, and of records.
    pub delimiters: [char; 2],
    pub unit: FileUnit,
    /// The least distance that is meant to be told apart. It is 0 if there is none.
    pub resolution: f64,
    pub warning: Option<String>,
}

impl Global {
    /// `lost_line` is the number of the first line that the section lacks.
    pub fn read(section: &str, lost_line: Option<usize>) -> Self {
        let (mut delimiters, mut fields, mut rest) = ([',', ';'], Vec::new(), section);
        while fields.len() <= RESOLUTION && !rest.is_empty() {
            let string = hollerith(rest.trim_start(), delimiters);
            // The first two fields are the delimiters themselves.
            if let (Some((text, _)), Some(delimiter)) = (string, delimiters.get_mut(fields.len())) {
                *delimiter = text.chars().next().unwrap_or(*delimiter);
            }
            // Someone who edits a name in the header seldom corrects its length. It then ends at the next delimiter.
            let string = string.filter(|(_, after)| after.trim_start().starts_with(delimiters));
            let after = string.map_or(rest, |(_, after)| after);
            let (plain, tail) = after.split_at(after.find(delimiters).unwrap_or(after.len()));
            fields.push(string.map_or(plain, |(text, _)| text).trim());
            rest = tail.strip_prefix(delimiters[0]).unwrap_or_default();
        }
        let field = |k: usize| fields.get(k).copied().unwrap_or_default();
        let (unit, warning) = match lost_line {
            Some(line) => (
                FileUnit::Unstated,
                Some(format!("Line G{line} of the header is missing, so the file's unit is not known.")),
            ),
            None if fields.len() <= 1 => {
                (FileUnit::Unstated, Some("The header is empty, so the file's unit is not known.".into()))
            }
            None => unit(field(UNIT_FLAG), field(UNIT_NAME), field(SCALE)),
        };
        let resolution = real(field(RESOLUTION)).ok().filter(|_| lost_line.is_none()).unwrap_or(0.0).max(0.0);
        Self { delimiters, unit, resolution, warning }
    }
}

/// With a warning if the fields leave a doubt. At a scale of 1:8, one unit of the file is eight of the named ones in the world.
fn unit(flag: &str, name: &str, scale: &str) -> (FileUnit, Option<String>) {
    let is_default = flag.is_empty() && name.is_empty();
    let number = if is_default { Some(1) } else { whole(flag).ok() };
    let by_flag = UNITS.iter().find(|(own, ..)| Some(*own) == number && *own != 3).map(|row| row.1);
    let singular = name.strip_suffix(['S', 's']).unwrap_or(name);
    let by_name = UNITS.iter().find(|row| row.2.iter().any(|own| own.eq_ignore_ascii_case(singular))).map(|row| row.1);
    let factor = real(scale).ok().filter(|&scale| scale > 0.0);
    let warning = match (by_flag, by_name) {
        _ if is_default => Some("The header names no unit, which in IGES means inches.".into()),
        (Some(flagged), Some(named)) if flagged != named => Some(format!(
            "The header's unit flag says {}, but its unit name says {}. The flag is followed.",
            flagged.plural(),
            named.plural()
        )),
        _ if factor.is_none() && !scale.is_empty() => {
            Some("The header's scale is no positive number, and is taken as 1.".into())
        }
        _ => None,
    };
    let length = by_flag.or(by_name).map(|unit| unit.millimetres() / factor.unwrap_or(1.0));
    (length.map_or_else(|| FileUnit::unknown(name), FileUnit::of_length), warning)
}

/// A string at the start of a text, and what follows it. It is its length, an H, and that many bytes.
/// In a file that was not UTF-8 each byte is now a character, and some programs count those anyway.
pub fn hollerith(text: &str, delimiters: [char; 2]) -> Option<(&str, &str)> {
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    let (length, tail) = (text[..digits].parse().ok()?, text[digits..].strip_prefix(['H', 'h'])?);
    let in_bytes = tail.split_at_checked(length).filter(|(_, after)| after.trim_start().starts_with(delimiters));
    in_bytes.or_else(|| Some(tail.split_at(tail.char_indices().nth(length)?.0)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_of_the_wrong_length_does_not_shift_the_unit() {
        for name in ["8Hpart.igs", "8Ha, b.igs", "5Hpart.igs", "12Hpart.igs"] {
            let section = format!("1H,,1H;,,{name},  6HSystem,3H1.0,32,38,6,308,15,,1.0,10,2HCM,1,0.25;");
            assert_eq!(Global::read(&section, None).unit.millimetres(), Some(10.0), "{name}");
        }
    }
}
