//! From bytes to text, in the one place where encodings and line ends matter.

use crate::error::{Error, Result};

/// Where Windows-1252 differs from Latin-1: the bytes 0x80 to 0x9F. A crate for this would bring
/// the tables of every other legacy encoding into the download.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

pub const MAX_FILE_SIZE: usize = 256 << 20;
/// In one list, or in all the lists of one entity of a STEP file. So many take 160 MB when they are read.
pub const MAX_ITEMS: usize = 5_000_000;

/// Decodes UTF-8, UTF-16 or Windows-1252, and ends every line with `\n`.
pub fn decode(bytes: Vec<u8>) -> Result<String> {
    let text = characters(bytes)?;
    if text.contains('\0') {
        return Err(Error::new("this is a binary file; Quadrica reads STEP, IGES, JSON and tables as text"));
    }
    Ok(text)
}

/// The same for a CAD file, whose records may be padded with NUL.
pub fn decode_padded(bytes: Vec<u8>) -> Result<String> {
    characters(bytes).map(|text| if text.contains('\0') { text.replace('\0', " ") } else { text })
}

fn characters(bytes: Vec<u8>) -> Result<String> {
    // Without a byte-order mark, UTF-16 shows in the zero halves of its ASCII characters.
    let zeros = |offset: usize| bytes.iter().skip(offset).step_by(2).take(64).filter(|&&byte| byte == 0).count();
    let many = bytes.len().min(128) / 4;
    let mut text = match bytes.as_slice() {
        [0xff, 0xfe, ..] => utf16(&bytes, u16::from_le_bytes)?,
        [0xfe, 0xff, ..] => utf16(&bytes, u16::from_be_bytes)?,
        _ if zeros(1) > many && zeros(0) < many => utf16(&bytes, u16::from_le_bytes)?,
        _ if zeros(0) > many && zeros(1) < many => utf16(&bytes, u16::from_be_bytes)?,
        _ => String::from_utf8(bytes).unwrap_or_else(|error| {
            let bytes = error.as_bytes();
            bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes).iter().map(|&byte| windows_1252(byte)).collect()
        }),
    };
    if text.starts_with('\u{feff}') {
        text = text.trim_start_matches('\u{feff}').to_owned();
    }
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    // Text copied from notes often comes in a Markdown fence. Its lines stay, to keep their numbers.
    if text.trim_start().starts_with("```") {
        text = text.lines().flat_map(|line| [if line.starts_with("```") { "" } else { line }, "\n"]).collect();
    }
    // Old programs mark the end of a file, or pad it.
    text.truncate(text.trim_end_matches(['\u{1a}', '\0']).len());
    Ok(text)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String> {
    let (pairs, []) = bytes.as_chunks() else {
        return Err(Error::new("the UTF-16 text is cut off in the middle of its last character"));
    };
    Ok(char::decode_utf16(pairs.iter().map(|&pair| unit(pair)))
        .map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect())
}

fn windows_1252(byte: u8) -> char {
    byte.checked_sub(0x80).and_then(|k| WINDOWS_1252.chars().nth(k.into())).unwrap_or(byte.into())
}

/// "line 12", for a byte offset.
pub fn line_at(text: &str, offset: usize) -> String {
    format!("line {}", 1 + text.as_bytes()[..offset.min(text.len())].iter().filter(|&&byte| byte == b'\n').count())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let saved = "Bézier – 1\r\n2\r3\n";
        let wide = |prefix: &str, bytes: fn(u16) -> [u8; 2]| {
            format!("{prefix}{saved}").encode_utf16().flat_map(bytes).collect::<Vec<_>>()
        };
        for bytes in [
            saved.into(),
            format!("\u{feff}{saved}").into(),
            b"B\xe9zier \x96 1\r\n2\r3\n\x1a".into(),
            wide("\u{feff}", u16::to_le_bytes),
            wide("\u{feff}", u16::to_be_bytes),
            wide("", u16::to_le_bytes),
            wide("", u16::to_be_bytes),
        ] {
            assert_eq!(decode(bytes).unwrap(), "Bézier – 1\n2\n3\n");
        }
        assert_eq!(decode("```csv\n1,2\n```".into()).unwrap(), "\n1,2\n\n");
        assert!(decode(b"PK\x03\x04\0\0\0\0\0\0\x08word".into()).unwrap_err().to_string().contains("binary"));
    }
}
