//! Files on the desktop.

use super::{Command, Opening};
use crate::import::read_file;
use crate::io::disk::write_file;
use std::path::Path;

pub fn opening(path: &Path) -> Command {
    let name = path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned();
    match read_file(path) {
        Ok(bytes) => Opening::File { name, bytes }.into(),
        Err(error) => Command::Complain(error.at(name).to_string()),
    }
}

pub fn save(name: &str, bytes: &[u8]) -> Option<Command> {
    let path = rfd::FileDialog::new().set_file_name(name).save_file()?;
    write_file(&path, bytes).err().map(|error| Command::Complain(format!("{}: {error}", path.display())))
}
