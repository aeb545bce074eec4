//! The global section (IGES 5.3, 2.2.4.3): the delimiters, the unit and the scale.

use crate::cad::contents::FileUnit;
use crate::cad::numbers::{real, whole};
use crate::unit::Unit;

/// Counting from 0.
const SCALE: usize = 12;
const UNIT_FLAG: usize = 13;
const UNIT_NAME: usize = 14;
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
}

impl Global {
    pub fn read(section: &str) -> Self {
        let (mut delimiters, mut fields, mut rest) = ([',', ';'], Vec::new(), section);
        while fields.len() <= UNIT_NAME && !rest.is_empty() {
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
        let unit =
            if fields.len() <= 1 { FileUnit::Unstated } else { unit(field(UNIT_FLAG), field(UNIT_NAME), field(SCALE)) };
        Self { delimiters, unit }
    }
}

/// At a scale of 1:8, one unit of the file is eight of the named ones in the world.
fn unit(flag: &str, name: &str, scale: &str) -> FileUnit {
    let number = if flag.is_empty() && name.is_empty() { Some(1) } else { whole(flag).ok() };
    let by_flag = UNITS.iter().find(|(own, ..)| Some(*own) == number && *own != 3);
    let singular = name.strip_suffix(['S', 's']).unwrap_or(name);
    let by_name = || UNITS.iter().find(|(.., names)| names.iter().any(|own| own.eq_ignore_ascii_case(singular)));
    let scale = real(scale).ok().filter(|&scale| scale > 0.0).unwrap_or(1.0);
    by_flag
        .or_else(by_name)
        .map_or_else(|| FileUnit::unknown(name), |(_, unit, _)| FileUnit::of_length(unit.millimetres() / scale))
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
            assert_eq!(Global::read(&section).unit.millimetres(), Some(10.0), "{name}");
        }
    }
}
