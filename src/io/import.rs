//! Opening a file of any format, in steps short enough for a page to stay responsive.

use super::cad::{Geomdl, Iges, Reader, Step};
use super::json::Json;
use super::{document_json, table, text};
use crate::classify::{Accuracy, Analysis, analyze_patch, analyze_spans};
use crate::error::{Error, Result};
use crate::geometry::{Kind, Patch, Point, Span, Spline};
use crate::model::{Document, Study, Subject};
use crate::words::with_article;

pub const MAX_FILE_SIZE: usize = 256 << 20;
/// Further warnings of the same sort would bury the report.
const MAX_WARNINGS: usize = 100;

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

/// A file being read and analysed. Dropping it cancels the work.
pub struct Import {
    text: String,
    tolerance: Option<f64>,
    stage: Stage,
    study: Study,
}

enum Stage {
    Indexing { reader: Box<dyn Reader>, bytes: usize },
    Analysing { reader: Box<dyn Reader>, names: Vec<String>, next: usize },
    Done,
}

impl Subject {
    /// A warning if the net is a quadric only when its points are read as multiplied by their weights.
    pub fn premultiplied_warning(name: &str, kind: Kind) -> Option<String> {
        let found = with_article(kind.name());
        kind.is_quadric().then(|| format!("Surface {name} would be {found} if its points were already multiplied by their weights; they are read as not multiplied."))
    }
}

impl Study {
    /// The study of a document whose analysis is at hand.
    pub fn of_document(document: &Document, analysis: Analysis, mut warnings: Vec<String>) -> Self {
        let (patch, accuracy) = (document.patch(), document.accuracy());
        if analysis.kind == Kind::NotQuadric {
            let control: Vec<Point> =
                patch.points().iter().zip(patch.weights()).map(|(point, &weight)| Point(point.push(weight))).collect();
            let divided =
                Patch::from_weighted(patch.shape(), &control).and_then(|patch| Document::from_patch(&patch).ok());
            let kind = divided.map(|divided| analyze_patch(&divided.patch(), accuracy).kind);
            warnings.extend(kind.and_then(|kind| Subject::premultiplied_warning("0", kind)));
        }
        let subject = Subject {
            name: "0".into(),
            surface: Span::from(&patch.balanced()).into(),
            accuracy,
            analysis,
            span_analyses: Vec::new(),
        };
        Self { document: Some(document.clone()), subjects: vec![subject], unit: None, warnings }
    }
}

impl Import {
    /// The content decides the format. `tolerance` overrides a document's own.
    pub fn new(bytes: Vec<u8>, tolerance: Option<f64>) -> Result<Self> {
        if bytes.len() > MAX_FILE_SIZE {
            return Err(too_large());
        }
        let text = text::decode(bytes)?;
        let mut warnings = Vec::new();
        let indexing = |reader| Stage::Indexing { reader, bytes: 0 };
        let (stage, document) = if Step::recognises(&text) {
            (indexing(Box::<Step>::default()), None)
        } else if Iges::recognises(&text) {
            (indexing(Box::<Iges>::default()), None)
        } else if text.trim_start().starts_with(['{', '[']) {
            let root = Json::parse(&text)?.object()?;
            if root.keys().any(|key| key == "shape") && !root.keys().any(|key| key == "points") {
                (indexing(Box::new(Geomdl::new(&text, &root)?)), None)
            } else {
                (Stage::Done, Some(document_json::read(&root, &mut warnings)?))
            }
        } else if text.trim().is_empty() {
            return Err(Error::new("the file is empty"));
        } else {
            (Stage::Done, Some(table::read(&text, &mut warnings)?))
        };
        let study_of = |mut document: Document| {
            document.set_tolerance(tolerance.or(document.tolerance()))?;
            Ok::<_, Error>(Study::of_document(&document, document.analyze(), warnings))
        };
        Ok(Self { text, tolerance, stage, study: document.map(study_of).transpose()?.unwrap_or_default() })
    }

    /// Does all the work at once.
    pub fn finish(mut self) -> Result<Study> {
        loop {
            if let Some(study) = self.step()? {
                return Ok(study);
            }
        }
    }

    /// From 0 to 1.
    pub fn progress(&self) -> f32 {
        match &self.stage {
            Stage::Indexing { bytes, .. } => 0.2 * *bytes as f32 / self.text.len() as f32,
            Stage::Analysing { names, next, .. } => 0.2 + 0.8 * *next as f32 / names.len().max(1) as f32,
            Stage::Done => 1.0,
        }
    }

    /// Indexes a slice of the file, or analyses one surface or span. The last step returns the study.
    pub fn step(&mut self) -> Result<Option<Study>> {
        if self.study.subjects.last_mut().is_some_and(Subject::analyze_next_span) {
            return Ok(None);
        }
        self.stage = match std::mem::replace(&mut self.stage, Stage::Done) {
            Stage::Indexing { mut reader, .. } => match reader.index(&self.text)? {
                Some(bytes) => Stage::Indexing { reader, bytes },
                None => {
                    let contents = reader.contents(&self.text);
                    (self.study.unit, self.study.warnings) = (contents.unit, contents.warnings);
                    self.study.subjects.reserve(contents.names.len().min(1 << 16));
                    if contents.names.is_empty() {
                        self.study.warnings.insert(0, "The file has no B-spline surface.".into());
                    }
                    Stage::Analysing { reader, names: contents.names, next: 0 }
                }
            },
            Stage::Analysing { reader, names, next } if next < names.len() => {
                if let Err(error) = self.add_surface(&*reader, next, &names[next]) {
                    self.study.warnings.push(format!("Surface {} was skipped: {error}.", names[next]));
                }
                Stage::Analysing { reader, names, next: next + 1 }
            }
            _ => {
                let warnings = &mut self.study.warnings;
                if warnings.len() > MAX_WARNINGS + 1 {
                    let more = warnings.split_off(MAX_WARNINGS).len();
                    warnings.push(format!("There are {more} more warnings."));
                }
                return Ok(Some(std::mem::take(&mut self.study)));
            }
        };
        Ok(None)
    }

    fn add_surface(&mut self, reader: &dyn Reader, k: usize, name: &str) -> Result<()> {
        let (spline, rounding) = reader.surface(&self.text, k)?;
        let accuracy = Accuracy { rounding, literal: false, chosen: self.tolerance };
        let subject = Subject::new(name.to_owned(), spline.split()?, accuracy);
        if subject.analysis.kind == Kind::NotQuadric && spline.weights.iter().any(|&weight| weight != spline.weights[0])
        {
            let points = spline.points.iter().zip(&spline.weights).map(|(point, &weight)| point / weight).collect();
            let divided =
                Spline { points, ..spline }.split().map(|divided| analyze_spans(&divided.spans, accuracy).kind);
            self.study.warnings.extend(divided.ok().and_then(|kind| Subject::premultiplied_warning(name, kind)));
        }
        self.study.subjects.push(subject);
        Ok(())
    }
}
