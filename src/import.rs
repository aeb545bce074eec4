//! Opening a file of any format.

use crate::cad::{self, CadFormat, Options, SpansWanted, Watcher};
use crate::classify::{Analysis, Tolerance};
use crate::error::{Error, Result};
use crate::io::json::{Json, looks_like_json};
use crate::io::patches::PatchList;
use crate::io::premultiplied::warning_for_net;
use crate::io::table::{self, Doubt, Table};
use crate::io::text::{self, MAX_FILE_SIZE};
use crate::io::{document_json, equation_file};
use crate::model::{AnalyzedFile, AnalyzedSurface, Arrangement, Coordinates, Document};
use crate::unit::{Unit, unit_called};

pub fn too_large() -> Error {
    Error::new(format_args!("the file is past the limit of {} MB", MAX_FILE_SIZE >> 20))
}

/// A file's bytes, or those of standard input for "-". It stops reading at the limit.
#[cfg(not(target_arch = "wasm32"))]
pub fn read_file(path: &std::path::Path) -> Result<Vec<u8>> {
    use std::io::Read;
    let limit = MAX_FILE_SIZE as u64;
    let (source, size): (Box<dyn Read>, u64) = if path.as_os_str() == "-" {
        (Box::new(std::io::stdin()), 0)
    } else {
        let file = std::fs::File::open(path).map_err(Error::new)?;
        let size = file.metadata().map_or(0, |metadata| metadata.len());
        (Box::new(file), size)
    };
    let mut bytes = Vec::with_capacity(Some(size).filter(|&size| size <= limit).ok_or_else(too_large)? as usize + 1);
    source.take(limit + 1).read_to_end(&mut bytes).map_err(Error::new)?;
    Ok(bytes)
}

/// A file whose format is known.
pub enum Import {
    /// A net or an equation, which takes no time to read. A table may have been meant otherwise.
    Document { document: Box<Document>, warnings: Vec<String>, doubt: Option<Doubt> },
    /// A table that does not say how its rows are meant.
    Unsettled(Doubt),
    /// On the page, a program of its own reads these.
    Cad { bytes: Vec<u8>, tolerance: Option<Tolerance> },
}

impl AnalyzedFile {
    /// A file of any format, with no choice of the user's.
    pub fn read(bytes: impl Into<Vec<u8>>) -> Result<Self> {
        Import::new(bytes.into(), None)?.finish()
    }

    /// A document whose analysis is at hand.
    pub fn of_document(document: &Document, analysis: Analysis, mut warnings: Vec<String>) -> Self {
        warnings.extend(document.equation().iter().flat_map(|analyzed| analyzed.warnings.clone()));
        warnings.extend(document.measured().iter().flat_map(|measured| measured.warnings()));
        let mut file = Self { document: Some(document.clone()), warnings, ..Self::default() };
        if let Some(net) = document.net() {
            let accuracy = document.accuracy();
            if document.coordinates() == Coordinates::Cartesian {
                file.warnings.extend(warning_for_net(&net, &analysis, accuracy));
            }
            file.surfaces.push(AnalyzedSurface {
                name: "0".into(),
                geometry: net.balanced().to_span_of_points().into(),
                millimetres: None,
                accuracy,
                analysis,
                torus: None,
                span_analyses: Vec::new(),
            });
        }
        file.in_unit(document.unit.map(Unit::millimetres))
    }

    /// The same, with lengths in a unit of so many millimetres.
    pub fn in_unit(mut self, millimetres: Option<f64>) -> Self {
        self.surfaces.iter_mut().for_each(|surface| surface.millimetres = millimetres);
        Self { unit: millimetres.map(|length| unit_called(length, Unit::name)), millimetres, ..self }
    }
}

impl Import {
    /// The content decides the format. `tolerance` overrides a document's own.
    pub fn new(bytes: Vec<u8>, tolerance: Option<Tolerance>) -> Result<Self> {
        Self::arranged(bytes, tolerance, None)
    }

    /// The same, with the user's word on how a table's rows are meant.
    pub fn arranged(bytes: Vec<u8>, tolerance: Option<Tolerance>, rows: Option<Arrangement>) -> Result<Self> {
        if bytes.len() > MAX_FILE_SIZE {
            return Err(too_large());
        }
        if CadFormat::by_head(&bytes).is_some() {
            return Ok(Self::Cad { bytes, tolerance });
        }
        let (text, mut warnings) = (text::decode(bytes)?, Vec::new());
        let document = if CadFormat::of_text(&text).is_some() {
            return Ok(Self::Cad { bytes: text.into_bytes(), tolerance });
        } else if equation_file::looks_like_equation(&text) {
            Document::of_equation(text.trim().into())?
        } else if looks_like_json(&text) {
            document_json::read(&Json::parse(&text)?.object()?, &mut warnings)?
        } else if text.trim().is_empty() {
            return Err(Error::new("the file is empty"));
        } else if let Some(list) = PatchList::read(&text).filter(|_| rows != Some(Arrangement::Points)).transpose()? {
            let Some(document) = list.lone_net() else { return Ok(Self::Cad { bytes: text.into_bytes(), tolerance }) };
            warnings = list.warnings;
            document?
        } else {
            return match table::read(&text, rows, &mut warnings)? {
                Table::Read(document, doubt) => Self::of_document(*document, tolerance, warnings, doubt),
                Table::Unsettled(doubt) => Ok(Self::Unsettled(doubt)),
            };
        };
        warnings.extend(rows.map(|_| "The flag --as has no effect, since this file is no table.".into()));
        Self::of_document(document, tolerance, warnings, None)
    }

    pub fn of_document(
        mut document: Document,
        tolerance: Option<Tolerance>,
        mut warnings: Vec<String>,
        doubt: Option<Doubt>,
    ) -> Result<Self> {
        if document.equation().is_some() {
            warnings.extend(tolerance.map(|_| "The tolerance has no effect on an equation.".into()));
        } else if document.measured().is_some() {
            warnings.extend(
                tolerance.map(|_| "The tolerance has no effect on measured points, whose own noise decides.".into()),
            );
        } else if let Some(tolerance) = tolerance {
            warnings.extend(tolerance.warning(document.unit.map(Unit::millimetres)));
            document.set_tolerance(Some(tolerance.share_for(&document)))?;
        }
        Ok(Self::Document { document: document.into(), warnings, doubt })
    }

    /// Does all the work. The page's main program never calls this, and so holds no CAD reader.
    pub fn finish(self) -> Result<AnalyzedFile> {
        self.finish_watched(SpansWanted::All, &|_| true)
    }

    /// `spans` are those of the surfaces that are no quadric.
    pub fn finish_watched(self, spans: SpansWanted, watcher: Watcher) -> Result<AnalyzedFile> {
        match self {
            Self::Cad { bytes, tolerance } => {
                cad::read(bytes, Options { tolerance, with_meshes: false, spans }, watcher)
            }
            other => other.finish_document(),
        }
    }

    /// The same for anything but a CAD file.
    pub fn finish_document(self) -> Result<AnalyzedFile> {
        match self {
            Self::Document { document, mut warnings, doubt } => {
                warnings.extend(doubt.map(|doubt| doubt.with_advice() + "."));
                Ok(AnalyzedFile::of_document(&document, document.analyze(), warnings))
            }
            Self::Unsettled(doubt) => Err(Error::new(doubt.with_advice())),
            Self::Cad { .. } => Err(Error::new("this is a CAD file, and no document")),
        }
    }
}
