//! What the command writes: files, and messages on standard error.

use crate::error::{Error, Result};
use crate::io::disk::write_file;
use crate::io::printable;
use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

pub fn tell(message: impl Display) {
    eprintln!("quadrica: {}", printable(&message.to_string()));
}

pub fn warn(warning: impl Display) {
    tell(format_args!("warning: {warning}"));
}

pub fn warn_if_idle(is_idle: bool, flag: &str, reason: &str) {
    if is_idle {
        warn(format_args!("{flag} has no effect here, as {reason}."));
    }
}

pub fn fail(error: &Error) -> ExitCode {
    tell(error);
    ExitCode::FAILURE
}

pub fn wrong_call(cause: impl Display) -> ExitCode {
    tell(cause);
    ExitCode::from(2)
}

/// To standard output for "-".
pub fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    let written = if path == Path::new("-") { io::stdout().write_all(bytes) } else { write_file(path, bytes) };
    unless_reader_left(written).map_err(|error| error.at(path.display()))
}

/// A pipe into `head` closes early, which is no fault.
pub fn unless_reader_left(written: io::Result<()>) -> Result<()> {
    written.or_else(|error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(Error::new(error)) })
}
