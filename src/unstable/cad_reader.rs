//! What the page's CAD reader, `src/bin/cad.rs`, takes from the library.

use crate::cad::{self, Watcher};
use crate::error::{Error, Result};

/// The meshed part, packed for the page's main program; or else the report, as JSON.
pub fn read(bytes: Vec<u8>, for_viewer: bool, tolerance: Option<f64>, watcher: Watcher) -> Result<Vec<u8>> {
    if for_viewer {
        postcard::to_extend(&cad::meshed_part(bytes, tolerance, watcher)?, Vec::new()).map_err(Error::new)
    } else {
        cad::report(bytes, tolerance).map(String::into_bytes)
    }
}
