//! Telling CAD files from others. This is all of the folder that the page's main program holds.

use crate::io::json::Json;
use crate::io::text::decode_padded;

/// A file shows what it is within this many bytes, even after a long comment.
const HEAD: usize = 1 << 16;
/// The start and the global section of an IGES file seldom have more lines.
const LINES_BEFORE_DIRECTORY: usize = 50;
/// In bytes: a record of 80 characters ends within this, even if many of them have accents.
const LONGEST_RECORD: usize = 150;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CadFormat {
    Gzip,
    Zip,
    Step,
    Iges,
    Geomdl,
}

impl CadFormat {
    /// By a file's first bytes, which do not tell geomdl from a document.
    pub fn by_head(bytes: &[u8]) -> Option<Self> {
        match bytes {
            [0x1f, 0x8b, ..] => Some(Self::Gzip),
            [b'P', b'K', 3, 4, ..] => Some(Self::Zip),
            _ => Self::of_lines(&decode_padded(bytes[..bytes.len().min(HEAD)].to_vec()).ok()?),
        }
    }

    pub fn of_text(text: &str) -> Option<Self> {
        let is_geomdl = || {
            let root = Json::parse(text).and_then(Json::object).ok()?;
            (root.has("shape") && !root.has("points")).then_some(Self::Geomdl)
        };
        Self::of_lines(text).or_else(is_geomdl)
    }

    fn of_lines(text: &str) -> Option<Self> {
        let mut rest = text.trim_start();
        while let Some((_, after)) = rest.strip_prefix("/*").and_then(|comment| comment.split_once("*/")) {
            rest = after.trim_start();
        }
        if rest.starts_with("ISO-10303-21") {
            return Some(Self::Step);
        }
        let text = text.trim_start_matches('\n');
        // If the first line is damaged, the start of the directory still tells.
        let begins_directory = |line: &str| line.len() == 80 && matches!(iges_section(line), Some((_, 'D', 1)));
        let begins_file = matches!(iges_section(iges_line(text)), Some((_, 'S' | 'G' | 'C', 1)));
        (begins_file || text.lines().take(LINES_BEFORE_DIRECTORY).any(begins_directory)).then_some(Self::Iges)
    }
}

/// The first line. Some programs write records of 80 bytes, or of 80 characters, with nothing between them.
pub fn iges_line(text: &str) -> &str {
    let near = &text[..text.floor_char_boundary(LONGEST_RECORD)];
    let in_bytes = || text.get(..80).filter(|line| iges_section(line).is_some_and(|(data, ..)| data.len() == 72));
    let in_characters = || &text[..text.char_indices().nth(80).map_or(text.len(), |(end, _)| end)];
    near.find('\n').map(|end| &text[..end]).or_else(in_bytes).unwrap_or_else(in_characters)
}

/// A line's data, section letter and number. They are found from its end, since a program may
/// have counted the columns in bytes or in characters.
pub fn iges_section(line: &str) -> Option<(&str, char, usize)> {
    let line = line.trim_end();
    let (data, tail) = line.split_at_checked(line.len().checked_sub(8)?).filter(|(data, _)| data.len() >= 64)?;
    let letter = tail.chars().next().filter(|letter| "SGDPTCB".contains(*letter))?;
    Some((data, letter, tail[1..].trim_start().parse().ok()?))
}
