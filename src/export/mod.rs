//! The files that go out. [`export`] is the way in.
//!
//! `surface`, `face`, `design` and `shell` turn what is exported into B-splines or a mesh, and `model` scales a
//! mesh for printing. `step`, `stl`, `three_mf`, `obj` and `svg` each write one format, and do not know where their geometry came from.

mod choice;
mod design;
mod face;
mod model;
mod obj;
mod shell;
mod step;
mod stl;
mod surface;
mod svg;
#[cfg(test)]
mod tests;
mod three_mf;

pub use choice::Choice;

use crate::error::{Error, Result};
use crate::geometry::{Mesh, Number};
use crate::model::{AnalyzedFile, Document};
use crate::piece::{Knife, Section, Walls};
use crate::shell::Side;
use crate::unit::{Unit, unit_called};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Document,
    Report,
    Step,
    /// A piece's straight lines alone, as STEP.
    Rulings,
    Obj,
    Stl,
    ThreeMf,
    Svg,
}

#[derive(Clone, Copy)]
pub enum Exportable<'a> {
    /// A file's document, its report, or one of its surfaces.
    File(&'a AnalyzedFile, Choice),
    /// A trimmed face, with the length of its unit in millimetres.
    #[cfg_attr(not(feature = "viewer"), expect(dead_code, reason = "only the viewer chooses faces"))]
    Face(&'a Mesh, Option<f64>),
    /// A document's pieces or else its patch, with their copies.
    Design(&'a Document),
    Section(&'a Section, &'a Knife, Option<Unit>),
}

#[derive(Clone, Copy, Debug, Default)]
pub struct ExportOptions {
    /// Of the wall, in place of the piece's own or the usual one.
    pub thickness: Option<f64>,
    pub side: Side,
    /// Whether STEP is to hold the body with its wall, and not the surface.
    pub solid: bool,
    /// For STL and 3MF: how many times smaller than the thing itself the model is. Its numbers are then millimetres.
    pub scale: Option<f64>,
}

impl ExportOptions {
    /// From `1:100`, `2:1`, or `100` for the first of those.
    pub fn read_scale(text: &str) -> Result<f64> {
        let (model, thing) = text.split_once([':', '/']).unwrap_or(("1", text));
        let [model, thing] = [model, thing].map(|part| Number::typed(part).map_or(0.0, |number| number.value()));
        let scale = Some(thing / model).filter(|_| model > 0.0 && thing > 0.0);
        scale.ok_or_else(|| Error::new("expected two positive numbers, as in 1:100"))
    }

    /// The thickness that was asked for or else the usual one, if it is among those that suit.
    fn wall(self, walls: Walls) -> Result<f64> {
        Ok(walls.check(self.thickness.unwrap_or(walls.usual))?)
    }

    /// Whether a mesh that is thickened to both sides will not do.
    fn need_a_shell(self, format: Format) -> bool {
        if format == Format::Step { self.solid } else { format.is_model() && self.side != Side::Centred }
    }
}

pub struct ExportedFile {
    pub name: String,
    pub bytes: Vec<u8>,
    /// What the user should know and cannot see, such as the unit or that it was moved.
    pub remark: Option<String>,
}

/// A file's bytes, and the remark on them.
type Output = (Vec<u8>, Option<String>);

impl Format {
    pub fn ending(self) -> &'static str {
        match self {
            Self::Document => "json",
            Self::Report => "report.json",
            Self::Step | Self::Rulings => "step",
            Self::Obj => "obj",
            Self::Stl => "stl",
            Self::ThreeMf => "3mf",
            Self::Svg => "svg",
        }
    }

    /// Whether it holds a shape in space. Of a document with a piece, that is the piece and not the net.
    pub fn is_geometry(self) -> bool {
        matches!(self, Self::Step | Self::Rulings | Self::Obj) || self.is_model()
    }

    /// Whether it holds a body to print.
    pub fn is_model(self) -> bool {
        matches!(self, Self::Stl | Self::ThreeMf)
    }

    fn cannot_hold(self, what: &str) -> Error {
        Error::new(format_args!("{what} cannot be saved as {self:?}"))
    }
}

pub fn export(format: Format, what: Exportable, options: ExportOptions) -> Result<ExportedFile> {
    let (stem, (bytes, remark)) = match what {
        Exportable::File(file, choice) => match format {
            Format::Document => ("quadrica", (file.chosen_document(choice)?.to_json().into_bytes(), None)),
            Format::Report => ("quadrica", (file.to_json(None).into_bytes(), None)),
            _ => ("quadrica", surface::write(file.surface(choice.surface)?, format, options)?),
        },
        Exportable::Face(mesh, millimetres) => ("face", face::write(mesh, millimetres, format, options)?),
        Exportable::Design(document) => {
            let job =
                document.blueprint.as_ref().map(|blueprint| blueprint.trade().map_or("piece", |(job, _)| job.key()));
            let name = job.unwrap_or("copies");
            (name, design::write(document, name, format, options)?)
        }
        Exportable::Section(section, knife, unit) if format == Format::Svg => {
            ("section", svg::write(section, knife, unit)?)
        }
        Exportable::Section(..) => return Err(format.cannot_hold("a section")),
    };
    let suffix = if format == Format::Rulings {
        "-rulings"
    } else if format == Format::Step && options.solid {
        "-solid"
    } else {
        ""
    };
    Ok(ExportedFile { name: format!("{stem}{suffix}.{}", format.ending()), bytes, remark })
}

/// For a format that has no unit of its own: its first line, and what its numbers are.
fn header_and_numbers(millimetres: Option<f64>) -> (String, String) {
    let unit = millimetres.map(|length| unit_called(length, Unit::plural));
    (format!("Written by Quadrica; unit: {}", unit.as_deref().unwrap_or("none")), unit.unwrap_or("those given".into()))
}
