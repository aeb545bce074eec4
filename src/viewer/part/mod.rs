//! An open CAD part, as a whole or with one face chosen.

mod exports;
mod file;
mod panel;
mod reader;

pub use file::{CadFile, Loader};
#[cfg(target_arch = "wasm32")]
pub use reader::{CadReader, Pending};

use super::{Action, Content, Desk, Export, Next, Open, OpenThing, Work};
use crate::cad::face::assembly::Instance;
use crate::classify::Analysis;
use crate::edit::patch_near;
use crate::error::{Error, Result};
use crate::export::{ExportOptions, ExportedFile, Format};
use crate::geometry::{LocalFrame, Vec3};
use crate::model::{AnalyzedSurface, Document, Group, MeshedPart, ShownFace};
use crate::scene::{Body, Motif, Palette, Scene, Skin};
use crate::unit::Unit;
use crate::words::{Element, Summary};
use std::rc::Rc;

#[derive(Clone, Debug)]
pub enum PartCommand {
    /// From the net back to the file that it came from, or from the file to the net.
    Show(bool),
    /// One face, or all of them.
    Choose(Option<usize>),
    /// A span of the chosen face's surface, for editing.
    EditSpan(usize),
    /// A patch on the chosen face's quadric, for editing.
    EditPatch,
}

/// A file, and the number of the placed face that is chosen in it.
#[derive(Clone)]
pub struct Selection {
    pub file: Rc<CadFile>,
    pub chosen: Option<usize>,
}

pub struct OpenPart {
    pub selection: Selection,
    /// A CAD file is not stored, so this is still the user's work.
    behind: Work,
    face: Option<ChosenFace>,
}

/// What follows from the choice. Another choice makes another `OpenPart`.
struct ChosenFace {
    analysis: Analysis,
    summary: Summary,
    /// In the frame of its analysis.
    skin: Skin,
    /// All of its B-spline surface, if it lies on one.
    surface: Option<AnalyzedSurface>,
    /// Whether it is all of that, and so is shown with its net and the paper's construction.
    is_whole: bool,
}

impl ChosenFace {
    fn of(part: &MeshedPart, chosen: usize) -> Self {
        let placed = &part.placed[chosen];
        let (face, surface) = (&part.faces[placed.face], part.surface(placed));
        // The surface's own verdict knows nothing of the accuracy that the file declares.
        let agrees = |surface: &&AnalyzedSurface| face.is_whole && surface.analysis.kind == face.verdict.kind;
        let whole = surface.as_ref().filter(agrees).map(|surface| surface.analysis.clone());
        let is_whole = whole.is_some();
        let analysis = whole.unwrap_or_else(|| part.analysis(placed));
        let summary = Summary::of_face(&analysis, face.source, part.group_of(chosen));
        Self { skin: Skin::of_face(part, placed, analysis.extent), analysis, summary, surface, is_whole }
    }
}

impl OpenThing for OpenPart {
    fn work(&self) -> &Work {
        &self.behind
    }

    fn work_mut(&mut self) -> &mut Work {
        &mut self.behind
    }

    fn scene(&self, desk: &Desk, palette: Palette, lit: Option<Element>) -> Scene {
        let whole = Some(self.selection.file.skin.clone());
        let Some(ChosenFace { analysis, skin, surface, is_whole, .. }) = &self.face else {
            return Scene { surroundings: whole, ..Scene::empty(self.frame(), palette) };
        };
        let body = surface.as_ref().filter(|_| *is_whole).map_or(Body::Face(skin), Body::Surface);
        let motif =
            Motif { palette, lit, selected: desk.selected, ..Motif::plain(analysis, body, desk.shown_layers()) };
        Scene { surroundings: whole.filter(|_| self.part().placed.len() > 1), ..Scene::of(motif) }
    }

    fn actions(&self, _: &Desk) -> Vec<Action> {
        let mut actions = Vec::new();
        if self.face.is_some() && self.part().placed.len() > 1 {
            actions.push(Action::new("part/show all", "Show all", PartCommand::Choose(None)));
        }
        let back = match self.behind.document() {
            document if document.equation().is_some() => "Back to the equation",
            document if document.measured().is_some() => "Back to the points",
            document if document.blueprint.is_some() => "Back to the piece",
            _ => "Back to the net",
        };
        actions.push(Action::new("part/back to the net", back, PartCommand::Show(false)));
        if self.face.as_ref().is_some_and(|face| face.analysis.kind.is_quadric()) {
            let edit = Action::new("face/edit a patch on it", "Edit a patch on it", PartCommand::EditPatch);
            actions.push(edit.hint("Opens a Bézier triangle on this face's quadric."));
        }
        actions
    }

    fn frame(&self) -> LocalFrame {
        let frame = self.face.as_ref().map_or(self.selection.file.skin.frame, |face| face.analysis.extent);
        Scene::empty(frame, Palette::default()).frame
    }

    fn unit(&self) -> Option<Unit> {
        self.part().millimetres.and_then(Unit::with_length)
    }

    fn verdict(&self, _: &Desk) -> Option<(&Analysis, &Summary)> {
        self.face.as_ref().map(|face| (&face.analysis, &face.summary))
    }

    fn content(&self) -> Content {
        Content::Part(self.selection.clone(), self.behind.at(self.behind.document()))
    }

    /// The chosen face's first span, or a patch on its quadric.
    fn shown_document(&self) -> Result<Document> {
        match self.surface() {
            Some(surface) => surface.span_document(0).or_else(|error| self.document_on_face().map_err(|_| error)),
            None => self.document_on_face(),
        }
    }

    fn exports(&self) -> Vec<(Export, &'static str)> {
        self.offers()
    }

    fn export(&self, format: Format, options: ExportOptions, _: &Desk) -> Result<ExportedFile> {
        self.export_face(format, options)
    }

    fn what_a_link_holds(&self) -> Option<&'static str> {
        self.what_a_net_holds()
    }

    fn report(&self) -> Result<String> {
        self.selection.file.report()
    }
}

impl OpenPart {
    pub fn of(selection: Selection, behind: Work) -> Open {
        let part = &selection.file.part;
        let face = selection.chosen.map(|chosen| ChosenFace::of(part, chosen));
        Open::Part(Self { selection, behind, face }.into())
    }

    /// Back to the file that a work came from.
    pub fn come_from(work: &Work, desk: &mut Desk) -> Next {
        let Some(source) = work.source.clone() else { return Next::Stay };
        desk.clear();
        Next::Turn(Self::of(source, work.clone()))
    }

    pub fn part(&self) -> &MeshedPart {
        &self.selection.file.part
    }

    pub fn placed_face(&self) -> Option<(&Instance, &ShownFace, &Group)> {
        let (part, chosen) = (self.part(), self.selection.chosen?);
        let placed = &part.placed[chosen];
        Some((placed, &part.faces[placed.face], part.group_of(chosen)))
    }

    /// The B-spline surface under the chosen face.
    pub fn surface(&self) -> Option<&AnalyzedSurface> {
        self.face.as_ref()?.surface.as_ref()
    }

    pub fn apply(&self, command: PartCommand, desk: &mut Desk) -> Result<Next> {
        // The file stays at hand.
        let with_source = |work: Work| Open::of(Work { source: Some(self.selection.clone()), ..work });
        let turned = match command {
            PartCommand::Show(false) => with_source(self.behind.clone()),
            PartCommand::Choose(chosen) if chosen.is_none_or(|chosen| chosen < self.part().placed.len()) => {
                Self::of(Selection { chosen, ..self.selection.clone() }, self.behind.clone())
            }
            PartCommand::EditSpan(span) if let Some(surface) = self.surface() => {
                let listed = self.selection.file.listed_net(&surface.name);
                let document = listed.map_or_else(|| surface.span_document(span), Ok)?;
                desk.inform("This net is a copy, so your edits do not change the file.");
                return Ok(Next::Begin(with_source(Work::new(document))));
            }
            PartCommand::EditPatch if self.face.is_some() => {
                return Ok(Next::Begin(with_source(Work::new(self.document_on_face()?))));
            }
            _ => return Ok(Next::Stay),
        };
        desk.clear();
        Ok(Next::Turn(turned))
    }

    fn chosen_face(&self) -> Result<&ChosenFace> {
        self.face.as_ref().ok_or_else(|| Error::new("choose one of the file's faces first"))
    }

    fn document_on_face(&self) -> Result<Document> {
        let ChosenFace { analysis, skin, .. } = self.chosen_face()?;
        let points: Vec<Vec3> = skin.outline().map(|point| skin.frame.world_from_local(&point)).collect();
        let quadric = analysis.surface().filter(|quadric| quadric.kind.is_quadric());
        let patch = quadric.and_then(|quadric| patch_near(quadric, &points));
        let patch = patch.ok_or_else(|| Error::new("this face lies on no quadric, so it has no patch"))?;
        Ok(Document::from_patch(&patch)?.in_unit(self.unit()))
    }
}
