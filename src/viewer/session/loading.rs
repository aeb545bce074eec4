//! Opening a file. What was open stays until a CAD file has been read.

use super::reading::{CadReader, Job};
use super::{Content, Session};
use crate::error::{Error, Result};
use crate::import::Import;
use crate::model::{AnalyzedFile, MeshedPart};
use crate::scene::{Camera, Skin};
use crate::words::counted;
use std::cell::OnceCell;
use std::rc::Rc;
use std::sync::Arc;

#[derive(Debug)]
pub struct CadFile {
    pub name: String,
    pub meshed_part: MeshedPart,
    /// All of it, in its places.
    pub skin: Arc<Skin>,
    /// The user's choice, if there is one.
    pub tolerance: Option<f64>,
    /// They are read again under a new tolerance, and for the report.
    bytes: Rc<Vec<u8>>,
    /// It takes longer than all the rest, so it waits until it is asked for.
    report: OnceCell<String>,
}

pub(super) struct Loading {
    name: String,
    bytes: Rc<Vec<u8>>,
    tolerance: Option<f64>,
    /// It starts with the next frame, unless the file is asked for at once before that.
    job: Option<Box<dyn Job>>,
}

impl Session {
    pub(super) fn begin_loading(&mut self, name: String, bytes: Vec<u8>) -> Result<()> {
        match Import::new(bytes, None).map_err(|error| named(error, &name))? {
            Import::Net { document, warnings } => {
                let warnings = AnalyzedFile::of_document(&document, document.analyze(), warnings).warnings;
                self.open_document(*document, warnings);
            }
            Import::Cad { bytes, tolerance } => {
                self.loading = Some(Loading { name, bytes: bytes.into(), tolerance, job: None })
            }
        }
        Ok(())
    }

    pub(super) fn reanalyze_file(&mut self, tolerance: Option<f64>) {
        let again =
            |file: &CadFile| Loading { name: file.name.clone(), bytes: file.bytes.clone(), tolerance, job: None };
        self.loading = self.file().map(again);
    }

    /// The file's name, and how far the work is from 0 to 1.
    pub fn progress(&self) -> Option<(&str, f32)> {
        let Loading { name, job, .. } = self.loading.as_ref()?;
        Some((name, job.as_ref().map_or(0.0, |job| job.progress())))
    }

    /// Opens the file that is being read, if that is done. An error ends the loading.
    pub fn poll_loading(&mut self) -> Result<()> {
        self.go_on_loading(|reader, Loading { bytes, tolerance, job, .. }| {
            job.get_or_insert_with(|| reader.start(bytes, *tolerance)).result()
        })
    }

    /// Reads it now, however long that takes.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn finish_loading(&mut self) -> Result<()> {
        self.go_on_loading(|reader, loading| Some(reader.read_now(&loading.bytes, loading.tolerance)))
    }

    fn go_on_loading(
        &mut self,
        work: impl FnOnce(&dyn CadReader, &mut Loading) -> Option<Result<MeshedPart>>,
    ) -> Result<()> {
        let Some(mut loading) = self.loading.take() else { return Ok(()) };
        match work(self.reader()?, &mut loading) {
            Some(Ok(meshed_part)) => self.open_file(loading, meshed_part),
            Some(Err(error)) => return Err(named(error, &loading.name)),
            None => self.loading = Some(loading),
        }
        Ok(())
    }

    pub(super) fn report_on(&self, file: &CadFile) -> Result<String> {
        if let Some(report) = file.report.get() {
            return Ok(report.clone());
        }
        let report = self.reader()?.report(&file.bytes, file.tolerance)?;
        Ok(file.report.get_or_init(|| report).clone())
    }

    fn reader(&self) -> Result<&dyn CadReader> {
        self.cad_reader.as_deref().ok_or_else(|| Error::new("there is nothing to read CAD files with"))
    }

    fn open_file(&mut self, Loading { name, bytes, tolerance, .. }: Loading, mut meshed_part: MeshedPart) {
        self.release();
        self.leave_course();
        let (skin, undrawn) = Skin::of_part(&meshed_part);
        if undrawn > 0 {
            let (faces, limit) = (counted(undrawn, "face"), Skin::MOST_TRIANGLES);
            meshed_part.warnings.insert(0, format!("Not drawn: {faces}, past the limit of {limit} triangles."));
        }
        let is_same = self.file().is_some_and(|old| Rc::ptr_eq(&old.bytes, &bytes));
        let chosen = if is_same { self.desk.content.chosen } else { (meshed_part.placed.len() == 1).then_some(0) };
        let file = CadFile { name, meshed_part, skin: skin.into(), tolerance, bytes, report: OnceCell::new() };
        self.replace(Content { file: Some(file.into()), browsing: true, chosen, ..self.desk.content.clone() });
        if !is_same {
            // Parts are mostly square to the axes, and look best from a corner.
            let Camera { yaw, pitch, .. } = Camera::default();
            (self.desk.camera.yaw, self.desk.camera.pitch) = (yaw, pitch);
        }
    }
}

fn named(error: Error, name: &str) -> Error {
    if name.is_empty() { error } else { error.at(name) }
}
