//! The viewer's state and every change to it, with no window in sight.

mod card;
mod command;
mod course;
mod dimensions;
mod drafting;
#[cfg(test)]
mod drafting_tests;
mod edit;
mod gesture;
mod glide;
mod history;
mod loading;
mod look;
mod measures;
mod open;
mod pace;
mod part;
mod place;
mod quiz;
mod reading;
mod saving;
mod slider;
mod stops;
mod sweep;
#[cfg(test)]
mod tests;
mod tour;
mod trail;
mod typing;

pub use card::Action;
#[cfg(not(target_arch = "wasm32"))]
pub use card::{Card, Field};
pub use command::{Command, CourseCommand, DesignCommand, Edit, Look, Open, PencilCommand, TourCommand};
pub use course::Course;
pub use loading::CadFile;
#[cfg(target_arch = "wasm32")]
pub use reading::{CadReader, Job};
#[cfg(target_arch = "wasm32")]
pub use saving::Step;
pub use sweep::Sweep;
pub use typing::narrow;

use crate::classify::Analysis;
use crate::edit::{Band, Rules};
use crate::error::{Error, Result};
use crate::geometry::LocalFrame;
use crate::model::Document;
use crate::scene::{Camera, Grip};
use crate::teach::GALLERY;
use crate::words::{Layers, Summary, capitalised};
use drafting::Drafting;
use edit::{Editing, Morph};
use gesture::Gesture;
use history::History;
use loading::Loading;
use look::Framing;
use std::rc::Rc;

/// What is open. This is what undo restores.
#[derive(Clone, Debug)]
pub struct Content {
    pub document: Document,
    /// It stays at hand while one of its spans is edited.
    pub file: Option<Rc<CadFile>>,
    /// Whether the file is shown, not the document.
    pub browsing: bool,
    pub chosen: Option<usize>,
    pub warnings: Vec<String>,
    /// Edits keep this number, and opening something else gives a new one.
    pub lineage: u64,
}

/// All that is the user's own. A lesson sets it aside, and gives it back.
#[derive(Clone, Debug)]
pub struct Desk {
    pub content: Content,
    history: History<(Content, Camera)>,
    pub layers: Layers,
    pub camera: Camera,
    pub rules: Rules,
    pub selected: Option<Grip>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Notice {
    pub text: String,
    pub is_error: bool,
}

pub struct Session {
    pub desk: Desk,
    /// Of the document or of the chosen face.
    pub analysis: Analysis,
    pub summary: Summary,
    pub notice: Option<Notice>,
    pub sweep: Option<Sweep>,
    pub drafting: Drafting,
    pub course: Option<Course>,
    pub tour: Option<tour::Tour>,
    /// Whether the user has asked for reduced motion.
    pub calm: bool,
    /// Counts the changes to what [`Self::scene`] gives.
    pub revision: u64,
    lineages: u64,
    /// The lineages that are the user's own work from their beginning.
    made: Vec<u64>,
    gesture: Option<Gesture>,
    pace: Option<pace::Pace>,
    editing: Editing,
    morph: Option<Morph>,
    loading: Option<Loading>,
    pub cad_reader: Option<Rc<dyn reading::CadReader>>,
    face: Option<part::ChosenFace>,
    spotlight: Option<Layers>,
    framing: Framing,
    /// The cube that the coordinate sliders span.
    reach: LocalFrame,
    /// For the selected point's four sliders.
    bands: [Option<Band>; 4],
}

impl Default for Session {
    fn default() -> Self {
        let (document, [yaw, pitch]) = (GALLERY[0].document(), GALLERY[0].view);
        let analysis = document.analyze();
        let mut session = Self {
            summary: Summary::of_document(&document, &analysis),
            reach: analysis.extent,
            analysis,
            desk: Desk {
                content: Content {
                    document,
                    file: None,
                    browsing: false,
                    chosen: None,
                    warnings: Vec::new(),
                    lineage: 0,
                },
                history: History::default(),
                layers: Layers::default(),
                camera: Camera { yaw, pitch, ..Camera::default() },
                rules: Rules::default(),
                selected: Some(Grip::Control(1)),
            },
            notice: None,
            sweep: None,
            drafting: Drafting::default(),
            course: None,
            tour: None,
            calm: false,
            revision: 0,
            lineages: 0,
            made: Vec::new(),
            gesture: None,
            pace: None,
            editing: Editing::default(),
            morph: None,
            loading: None,
            cad_reader: reading::usual_reader(),
            face: None,
            spotlight: None,
            framing: Framing::default(),
            bands: Default::default(),
        };
        session.span_sliders();
        session
    }
}

impl Session {
    /// Whatever goes wrong becomes a notice, and what is open stays.
    pub fn apply(&mut self, command: impl Into<Command>) {
        if let Err(error) = self.try_apply(command.into()) {
            let text = format!("{}.", error.to_string().trim_end_matches('.'));
            // A file's name, which comes before a colon, keeps its case.
            let text =
                if text.split(' ').next().is_some_and(|word| word.contains('.')) { text } else { capitalised(&text) };
            self.notice = Some(Notice { text, is_error: true });
        }
    }

    pub fn try_apply(&mut self, command: Command) -> Result<()> {
        if command.interrupts() {
            self.release();
            self.notice = None;
        }
        if command.ends_tour() {
            self.end_tour();
        }
        match command {
            Command::Edit(edit) => return self.edit(edit),
            Command::Open(open) => return self.open(open),
            Command::Pencil(command) => return self.steer_pencil(command),
            Command::Tour(command) => return self.steer_tour(command),
            Command::Design(command) => return self.design(command),
            Command::Look(look) => self.look(look),
            Command::Course(command) => self.teach(command),
            Command::Undo => self.travel(false),
            Command::Redo => self.travel(true),
            Command::Keep(keep) => (self.desk.rules.keep, self.bands) = (keep, Default::default()),
            Command::TogglePin(point) => {
                self.desk.rules.pinned.iter_mut().skip(point).take(1).for_each(|pinned| *pinned = !*pinned);
                self.bands = Default::default();
            }
            Command::Tick(seconds) => self.tick(seconds),
            Command::Complain(text) => return Err(Error::new(text)),
            Command::Dismiss => self.notice = None,
        }
        Ok(())
    }

    pub fn document(&self) -> &Document {
        &self.desk.content.document
    }

    pub fn is_editable(&self) -> bool {
        self.file().is_none() && !self.is_secret()
    }

    pub fn is_animating(&self) -> bool {
        self.is_reshaping() || self.is_gliding()
    }

    /// Whether the figure changes by itself.
    fn is_reshaping(&self) -> bool {
        self.morph.is_some() || self.sweep.as_ref().is_some_and(|sweep| sweep.playing)
    }

    pub fn can_travel(&self, redo: bool) -> bool {
        self.desk.history.can_travel(redo)
    }

    /// Brings all that follows from the content up to date.
    fn refresh(&mut self) {
        match self.refresh_face() {
            Some(verdict) => (self.analysis, self.summary) = verdict,
            None => self.take_analysis(self.hasty_analysis().unwrap_or_else(|| self.document().analyze())),
        }
        (self.morph, self.bands) = Default::default();
        self.refresh_drafting();
        self.revision += 1;
        if self.sweep.is_some() && self.gesture.is_none() {
            self.sweep = self.new_sweep();
        }
    }

    fn record(&mut self, before: Content) {
        self.desk.history.record((before, self.desk.camera));
    }

    fn travel(&mut self, redo: bool) {
        let present = (self.desk.content.clone(), self.desk.camera);
        let Some((content, camera)) = self.desk.history.travel(present, redo) else { return };
        let elsewhere = content.lineage != self.desk.content.lineage || content.browsing != self.desk.content.browsing;
        let left = std::mem::replace(&mut self.desk.content, content).document.patch();
        if elsewhere {
            self.arrive();
            self.desk.camera = camera;
        } else {
            self.refresh();
            self.settle(&left);
        }
        self.framing.stop();
    }

    fn inform(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice { text: text.into(), is_error: false });
    }
}

impl Command {
    /// Whether it comes from the user, and not from the clock or the layout.
    fn ends_tour(&self) -> bool {
        !matches!(self, Self::Tour(_) | Self::Tick(_) | Self::Look(Look::Viewport { .. }))
    }

    /// Whether it ends a gesture under way, and makes the last notice old news.
    fn interrupts(&self) -> bool {
        match self {
            Self::Edit(edit) => !matches!(edit, Edit::Slide { .. } | Edit::Displace { .. } | Edit::Release),
            Self::Look(_) | Self::Tick(_) | Self::Dismiss => false,
            _ => true,
        }
    }
}
