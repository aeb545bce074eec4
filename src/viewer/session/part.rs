//! The open CAD file, and the face of it that is chosen.

use super::{CadFile, Content, Session};
use crate::classify::Analysis;
use crate::edit::patch_near;
use crate::error::{Error, Result};
use crate::geometry::Vec3;
use crate::model::{AnalyzedFile, Document, Placed, ShownFace, Subject};
use crate::scene::{Body, Skin};
use crate::unit::Unit;
use crate::words::Summary;

pub struct ChosenFace {
    /// In the frame of its analysis.
    skin: Skin,
    /// All of its B-spline surface, if it lies on one.
    subject: Option<Subject>,
    /// Whether it is all of that, and so is shown with its net and the paper's construction.
    is_whole: bool,
}

impl Session {
    /// The CAD file, if that is what is shown.
    pub fn file(&self) -> Option<&CadFile> {
        self.desk.content.file.as_deref().filter(|_| self.desk.content.browsing)
    }

    pub fn placed_face(&self) -> Option<(&Placed, &ShownFace)> {
        let meshed_part = &self.file()?.meshed_part;
        let placed = meshed_part.placed.get(self.desk.content.chosen?)?;
        Some((placed, &meshed_part.faces[placed.face]))
    }

    /// The B-spline surface under the chosen face.
    pub fn subject(&self) -> Option<&Subject> {
        self.face.as_ref()?.subject.as_ref()
    }

    /// Whether a CAD file is shown as a whole, so that no one verdict applies.
    pub fn is_overview(&self) -> bool {
        self.file().is_some() && self.placed_face().is_none()
    }

    pub fn report(&self) -> Result<String> {
        self.file().map_or_else(|| Ok(self.own_analyzed().to_json(None)), |file| self.report_on(file))
    }

    /// What an export holds: the document, or the B-spline surface under the chosen face.
    pub fn analyzed(&self) -> Result<AnalyzedFile> {
        match (self.file(), self.subject()) {
            (None, _) => Ok(self.own_analyzed()),
            (Some(file), Some(subject)) => {
                let (unit, millimetres) = (file.meshed_part.unit.clone(), file.meshed_part.millimetres);
                Ok(AnalyzedFile { subjects: vec![subject.clone()], unit, millimetres, ..AnalyzedFile::default() })
            }
            _ if self.is_overview() => Err(no_face_chosen()),
            _ => Err(Error::new("this face is no B-spline; edit a patch on its quadric, and export that")),
        }
    }

    fn own_analyzed(&self) -> AnalyzedFile {
        AnalyzedFile::of_document(self.document(), self.analysis.clone(), self.desk.content.warnings.clone())
    }

    /// The net on screen: the document or, for a chosen face, its first span or a patch on its quadric.
    pub fn shown_document(&self) -> Result<Document> {
        match self.subject() {
            _ if self.file().is_none() => Ok(self.document().clone()),
            Some(subject) => subject.span_document(0).or_else(|error| self.document_on_face().map_err(|_| error)),
            None => self.document_on_face(),
        }
    }

    pub(super) fn body_of_face(&self) -> Option<Body<'_>> {
        let ChosenFace { skin, subject, is_whole } = self.face.as_ref()?;
        Some(subject.as_ref().filter(|_| *is_whole).map_or(Body::Face(skin), Body::Surface))
    }

    /// Brings the chosen face up to date, and gives its verdict.
    pub(super) fn refresh_face(&mut self) -> Option<(Analysis, Summary)> {
        self.face = None;
        let (meshed_part, (placed, face)) = (&self.file()?.meshed_part, self.placed_face()?);
        let subject = meshed_part.subject(placed);
        let whole = subject.as_ref().filter(|_| face.is_whole).map(|subject| subject.analysis.clone());
        let is_whole = whole.is_some();
        let analysis = whole.unwrap_or_else(|| meshed_part.analysis(placed));
        let summary = Summary::of_face(&analysis, face.source, &meshed_part.groups[placed.group]);
        self.face = Some(ChosenFace { skin: Skin::of_face(meshed_part, placed, analysis.extent), subject, is_whole });
        Some((analysis, summary))
    }

    /// `None` shows the whole file.
    pub(super) fn choose_face(&mut self, chosen: Option<usize>) {
        let count = self.file().map(|file| file.meshed_part.placed.len());
        if count.is_some_and(|count| chosen.is_none_or(|chosen| chosen < count)) {
            self.desk.content.chosen = chosen;
            self.arrive();
        }
    }

    /// Puts a span of the chosen face on the desk, or else a patch on its quadric. The file stays at hand.
    pub(super) fn edit_face(&mut self, span: Option<usize>) -> Result<()> {
        let document = match (span, self.subject()) {
            (Some(span), Some(subject)) => subject.span_document(span)?,
            (None, _) if self.face.is_some() => self.document_on_face()?,
            _ => return Ok(()),
        };
        self.replace(Content { document, browsing: false, ..self.desk.content.clone() });
        Ok(())
    }

    fn document_on_face(&self) -> Result<Document> {
        let skin = &self.face.as_ref().ok_or_else(no_face_chosen)?.skin;
        let points: Vec<Vec3> = skin.outline().map(|point| skin.frame.world_from_local(&point)).collect();
        let quadric = self.analysis.surface().filter(|quadric| quadric.kind.is_quadric());
        let patch = quadric.and_then(|quadric| patch_near(quadric, &points));
        let patch = patch.ok_or_else(|| Error::new("this face lies on no quadric, so it has no patch"))?;
        let mut document = Document::from_patch(&patch)?;
        document.unit = self.file().and_then(|file| file.meshed_part.millimetres).and_then(Unit::of_length);
        Ok(document)
    }
}

fn no_face_chosen() -> Error {
    Error::new("choose one of the file's faces first")
}
