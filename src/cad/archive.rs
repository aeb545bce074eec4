//! Compressed files: gzip (RFC 1952), and zip as edition 3 of ISO 10303-21 uses it.
//!
//! The `zip` crate would replace some forty lines here, and add 39 kB to the gzipped download of the CAD reader.

use crate::error::{Error, Result};
use crate::io::text::MAX_FILE_SIZE;
use crate::words::{counted, excerpt};
use flate2::Crc;
use flate2::bufread::{DeflateDecoder, GzDecoder};
use std::io::Read;

/// The name that the standard gives to an archive's main file.
const ROOT: &str = "iso-10303.p21";
const ENDINGS: [&str; 6] = [".step", ".stp", ".p21", ".iges", ".igs", ".json"];
const STORED: usize = 0;
const DEFLATED: usize = 8;

/// All the members of a gzip file, one after another. What follows the last, such as padding, is passed over.
pub fn gunzip(mut bytes: &[u8]) -> Result<Vec<u8>> {
    let mut contents = Vec::new();
    while bytes.starts_with(&[0x1f, 0x8b]) {
        unpack(GzDecoder::new(&mut bytes), &mut contents)?;
    }
    Ok(contents)
}

/// The CAD file in a zip archive. If there are several, a warning says which one was taken.
pub fn unzip(bytes: &[u8], warnings: &mut Vec<String>) -> Result<Vec<u8>> {
    let mut members = members(bytes).ok_or_else(damaged)?;
    members.retain(|member| !member.name.ends_with('/') && !member.name.starts_with("__MACOSX/"));
    if members.len() > 1 {
        members.retain(|member| ENDINGS.iter().any(|ending| member.name.to_lowercase().ends_with(ending)));
    }
    let main = members.iter().find(|member| member.name.eq_ignore_ascii_case(ROOT));
    let member = main.or(members.first()).ok_or_else(no_cad_file)?;
    if members.len() > 1 {
        let others = counted(members.len() - 1, "other file");
        warnings.push(format!("Of the archive, {} was read. Left out: {others}.", excerpt(&member.name)));
    }
    let mut contents = Vec::new();
    match member.method {
        _ if member.is_encrypted => return Err(Error::new("the archive is encrypted; unpack it first")),
        STORED => unpack(member.packed, &mut contents)?,
        DEFLATED => unpack(DeflateDecoder::new(member.packed), &mut contents)?,
        _ => return Err(Error::new("the archive is not compressed with deflate; unpack it first")),
    }
    let mut checksum = Crc::new();
    checksum.update(&contents);
    if checksum.sum() as usize == member.checksum { Ok(contents) } else { Err(damaged()) }
}

pub fn no_cad_file() -> Error {
    Error::new("the compressed file holds no STEP, IGES or geomdl file")
}

/// Stops at the limit, however much more there is.
fn unpack(source: impl Read, contents: &mut Vec<u8>) -> Result<()> {
    source.take((MAX_FILE_SIZE + 1 - contents.len()) as u64).read_to_end(contents).map_err(|_| damaged())?;
    let error = || Error::new(format_args!("unpacked, the file is past the limit of {} MB", MAX_FILE_SIZE >> 20));
    (contents.len() <= MAX_FILE_SIZE).then_some(()).ok_or_else(error)
}

fn damaged() -> Error {
    Error::new("the compressed file is damaged or cut off")
}

struct Member<'a> {
    name: String,
    is_encrypted: bool,
    method: usize,
    checksum: usize,
    /// The rest of the archive from its data on, or just its data if that is stored as it is.
    packed: &'a [u8],
}

/// The central directory. The offsets are those of PKWARE's APPNOTE.TXT, section 4.3.
fn members(bytes: &[u8]) -> Option<Vec<Member<'_>>> {
    let number = |record: &[u8], at: usize, length: usize| {
        Some(record.get(at..at + length)?.iter().rev().fold(0, |sum, &byte| sum << 8 | usize::from(byte)))
    };
    let end = &bytes[bytes.windows(4).rposition(|mark| mark == b"PK\x05\x06")?..];
    let (mut record, mut members) = (bytes.get(number(end, 16, 4)?..)?, Vec::new());
    while record.starts_with(b"PK\x01\x02") {
        let (method, name_length) = (number(record, 10, 2)?, number(record, 28, 2)?);
        let local = bytes.get(number(record, 42, 4)?..)?;
        let data = local.get(30 + number(local, 26, 2)? + number(local, 28, 2)?..)?;
        members.push(Member {
            name: String::from_utf8_lossy(record.get(46..46 + name_length)?).into(),
            is_encrypted: number(record, 8, 2)? & 1 == 1,
            method,
            checksum: number(record, 16, 4)?,
            packed: if method == STORED { data.get(..number(record, 20, 4)?)? } else { data },
        });
        record = record.get(46 + name_length + number(record, 30, 2)? + number(record, 32, 2)?..)?;
    }
    Some(members)
}
