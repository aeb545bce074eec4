//! A study as a file of another format.

use super::{Study, counted, mesh_export, step_export};
use crate::error::{Error, Result};

/// Unless the user chooses, a printed shell is this fraction of the patch's size thick.
const THICKNESS: f64 = 0.02;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Document,
    Report,
    Step,
    Obj,
    Stl,
}

impl Format {
    pub fn ending(self) -> &'static str {
        ["json", "report.json", "step", "obj", "stl"][self as usize]
    }
}

/// What to export, where there is more than one. Numbers count from 0.
#[derive(Clone, Copy, Debug, Default)]
pub struct Choice {
    pub surface: Option<usize>,
    pub span: Option<usize>,
    pub thickness: Option<f64>,
}

impl Study {
    pub fn export(&self, format: Format, choice: Choice) -> Result<Vec<u8>> {
        if format == Format::Report {
            return Ok(self.to_json(None).into_bytes());
        }
        let subject = self.subject(choice.surface)?;
        let (surface, extent) = (&subject.surface, &subject.analysis.extent);
        match format {
            Format::Step => step_export::step(surface, extent, self.unit.as_deref()).map(String::into_bytes),
            Format::Obj => mesh_export::obj(surface, extent).map(String::into_bytes),
            Format::Stl => mesh_export::stl(surface, extent, choice.thickness.unwrap_or(THICKNESS * extent.size)),
            _ => Ok(self.chosen_document(choice)?.to_json().into_bytes()),
        }
    }

    pub fn subject(&self, number: Option<usize>) -> Result<&super::Subject> {
        let count = self.subjects.len();
        let subject = number.or((count == 1).then_some(0)).and_then(|number| self.subjects.get(number));
        subject.ok_or_else(|| Error::new(format_args!("the file has {}; choose one", counted(count, "surface"))))
    }

    /// The study's own net, or one span of a CAD surface.
    pub fn chosen_document(&self, choice: Choice) -> Result<super::Document> {
        let subject = self.subject(choice.surface)?;
        match (&self.document, choice.span, subject.surface.spans.len()) {
            (Some(document), ..) => Ok(document.clone()),
            (_, None, count @ 2..) => {
                Err(Error::new(format_args!("surface {} has {count} spans; choose one", subject.name)))
            }
            (_, span, _) => subject.span_document(span.unwrap_or(0)),
        }
    }
}
