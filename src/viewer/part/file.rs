//! A CAD file on its way in, and once it has been read. What was open stays until then.

use super::reader::{CadReader, Pending, usual_reader};
use crate::cad::CadFormat;
use crate::classify::Tolerance;
use crate::error::{Error, Result};
use crate::io::patches::PatchList;
use crate::model::{Document, MeshedPart};
use crate::scene::Skin;
use crate::words::counted;
use std::cell::OnceCell;
use std::rc::Rc;
use std::sync::Arc;

pub struct CadFile {
    pub input: KeptFile,
    pub part: MeshedPart,
    /// All of it, in its places.
    pub skin: Arc<Skin>,
    /// It takes longer than all the rest, so it waits until it is asked for.
    report: OnceCell<String>,
}

/// It is kept, to be read again under a new tolerance and for the report.
#[derive(Clone)]
pub struct KeptFile {
    pub name: String,
    /// The user's choice, if there is one.
    pub tolerance: Option<Tolerance>,
    bytes: Rc<Vec<u8>>,
    reader: Rc<dyn CadReader>,
}

pub struct Loader {
    pub reader: Option<Rc<dyn CadReader>>,
    loading: Option<Loading>,
    reporting: Option<Box<dyn Pending<String>>>,
}

struct Loading {
    input: KeptFile,
    /// The work starts with the next frame, unless the file is asked for at once before that.
    pending: Option<Box<dyn Pending<MeshedPart>>>,
}

impl CadFile {
    fn new(input: KeptFile, part: Result<MeshedPart>) -> Result<Self> {
        let mut part = part.map_err(|error| error.in_file(&input.name))?;
        let (skin, undrawn) = Skin::of_part(&part);
        if undrawn > 0 {
            let (faces, limit) = (counted(undrawn, "face"), Skin::MOST_TRIANGLES);
            part.warnings.insert(0, format!("Not drawn: {faces}, past the limit of {limit} triangles."));
        }
        Ok(Self { input, part, skin: skin.into(), report: OnceCell::new() })
    }

    /// Whether they differ only in their tolerance.
    pub fn is_same_file(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.input.bytes, &other.input.bytes)
    }

    /// The net of the surface with this name, as a BezierView or OBJ file has it. The part itself knows neither
    /// triangles nor control vectors, nor how its numbers were written.
    pub fn listed_net(&self, name: &str) -> Option<Document> {
        let text = str::from_utf8(&self.input.bytes).ok().filter(|text| CadFormat::of_text(text).is_none())?;
        PatchList::read(text)?.ok()?.patches.get(name.parse::<usize>().ok()?)?.to_document()?.ok()
    }

    pub fn report(&self) -> Result<String> {
        if let Some(report) = self.report.get() {
            return Ok(report.clone());
        }
        let report = self.input.reader.report_now(&self.input.bytes, self.input.tolerance)?;
        Ok(self.report.get_or_init(|| report).clone())
    }
}

impl Default for Loader {
    fn default() -> Self {
        Self { reader: usual_reader(), loading: None, reporting: None }
    }
}

impl Loader {
    pub fn begin(&mut self, name: String, bytes: Vec<u8>, tolerance: Option<Tolerance>) -> Result<()> {
        let reader = self.reader.clone().ok_or_else(|| Error::new("there is nothing to read CAD files with"))?;
        self.loading =
            Some(Loading { input: KeptFile { name, tolerance, bytes: bytes.into(), reader }, pending: None });
        Ok(())
    }

    pub fn begin_again(&mut self, file: &CadFile, tolerance: Option<Tolerance>) {
        self.loading = Some(Loading { input: KeptFile { tolerance, ..file.input.clone() }, pending: None });
    }

    pub fn begin_report(&mut self, CadFile { input, .. }: &CadFile) {
        self.reporting = Some(input.reader.start_report(&input.bytes, input.tolerance));
    }

    pub fn cancel(&mut self) {
        (self.loading, self.reporting) = (None, None);
    }

    /// What is being done, and how far that is from 0 to 1.
    pub fn progress(&self) -> Option<(String, f32)> {
        let Some(Loading { input, pending }) = &self.loading else {
            return Some(("Writing the report".into(), self.reporting.as_ref()?.progress()));
        };
        Some((format!("Reading {}", input.name), pending.as_ref().map_or(0.0, |pending| pending.progress())))
    }

    /// The report, if it has been written by now.
    pub fn poll_report(&mut self) -> Option<Result<String>> {
        let report = self.reporting.as_mut()?.result()?;
        self.reporting = None;
        Some(report)
    }

    /// The file, if it has been read by now.
    pub fn poll(&mut self) -> Option<Result<CadFile>> {
        let Loading { input, pending } = self.loading.as_mut()?;
        let part = pending.get_or_insert_with(|| input.reader.start(&input.bytes, input.tolerance)).result()?;
        Some(CadFile::new(self.loading.take()?.input, part))
    }

    /// Reads it now, however long that takes.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn finish(&mut self) -> Option<Result<CadFile>> {
        let input = self.loading.take()?.input;
        let part = input.reader.read_now(&input.bytes, input.tolerance);
        Some(CadFile::new(input, part))
    }
}
