//! CAD files: STEP, IGES, geomdl and lists of patches, compressed or not.
//!
//! A format's reader gives the file's `contents`, and `judge` finds their verdicts.

mod archive;
mod contents;
pub mod face;
mod format;
mod geomdl;
mod iges;
mod judge;
#[cfg(feature = "tools")]
mod meshed_part;
mod numbers;
mod patch_list;
mod step;
#[cfg(test)]
mod tests;
mod work;

pub use format::CadFormat;
pub use judge::{Options, SpansWanted};
#[cfg(feature = "tools")]
pub use meshed_part::meshed_part;
pub use work::Watcher;

use crate::classify::Tolerance;
use crate::error::Result;
use crate::io::patches::PatchList;
use crate::io::text::decode_padded;
use crate::model::AnalyzedFile;
use contents::{Contents, Reader};
use work::Progress;

/// The share of the time that goes to finding the entities.
const INDEXING: f64 = 0.15;

pub fn read(bytes: Vec<u8>, options: Options, watcher: Watcher) -> Result<AnalyzedFile> {
    let mut warnings = Vec::new();
    let text = decode_padded(match CadFormat::by_head(&bytes) {
        Some(CadFormat::Gzip) => archive::gunzip(&bytes)?,
        Some(CadFormat::Zip) => archive::unzip(&bytes, &mut warnings)?,
        _ => bytes,
    })?;
    let [indexing, judging] = [[0.0, INDEXING], [INDEXING, 1.0]].map(|shares| Progress::new(watcher).stage(shares));
    let (reader, mut contents) = match CadFormat::of_text(&text) {
        Some(CadFormat::Step) => boxed(step::StepReader::open(&text, indexing)?),
        Some(CadFormat::Iges) => boxed(iges::IgesReader::open(&text, indexing)?),
        Some(CadFormat::Geomdl) => boxed(geomdl::GeomdlReader::open(&text)?),
        _ => boxed(patch_list::PatchListReader::open(PatchList::read(&text).ok_or_else(archive::no_cad_file)??)),
    };
    contents.warnings.splice(0..0, warnings);
    judge::analyzed(&*reader, contents, options, judging)
}

/// The report as JSON.
#[cfg(feature = "tools")]
pub fn report(bytes: Vec<u8>, tolerance: Option<Tolerance>, watcher: Watcher) -> Result<String> {
    Ok(read(bytes, Options { tolerance, with_meshes: false, spans: SpansWanted::All }, watcher)?.to_json(None))
}

fn boxed<'a>((reader, contents): (impl Reader + 'a, Contents)) -> (Box<dyn Reader + 'a>, Contents) {
    (Box::new(reader), contents)
}
