//! Writing a file so that a failure leaves the old one whole.

use std::io::{self, Write};
use std::path::Path;
use std::{fs, process};

/// The bytes go to a new file beside the old one, which then takes its name.
pub fn write_file(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // A link is followed. A device or a pipe cannot be replaced.
    let path = &fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::write(path, bytes);
    }
    if old.is_some() {
        // Renaming would pass over a file's protection.
        fs::OpenOptions::new().write(true).open(path)?;
    }
    let draft = path.with_file_name(format!(".quadrica-{}.part", process::id()));
    let mut file = fs::File::create_new(&draft)?;
    let keep_permissions = |file: &fs::File| old.map_or(Ok(()), |old| file.set_permissions(old.permissions()));
    let written = file.write_all(bytes).and_then(|()| keep_permissions(&file)).and_then(|()| file.sync_all());
    drop(file);
    written.and_then(|()| fs::rename(&draft, path)).inspect_err(|_| _ = fs::remove_file(&draft))
}
