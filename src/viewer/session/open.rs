//! Putting something else on the desk. Undo brings back what was there.

use super::course::Reading;
use super::{Content, Open, Session, place};
use crate::edit::Keep;
use crate::error::Result;
use crate::geometry::Patch;
use crate::io::link::Link;
use crate::model::Document;
use crate::scene::{Body, Grip, Motif, Scene};
use crate::teach::Lesson;
use crate::words::Layers;

impl Session {
    pub(super) fn open(&mut self, open: Open) -> Result<()> {
        match open {
            Open::Example(example) => {
                self.open_document(example.document(), Vec::new());
                [self.desk.camera.yaw, self.desk.camera.pitch] = example.view;
            }
            Open::OnQuadric(patch) => self.open_on_quadric(&patch)?,
            Open::Link(link) => match link.get(place::KEY) {
                Some(place) => self.open_place(place, &link)?,
                None => self.open_link(link),
            },
            Open::File { name, bytes } if let Some(lesson) = Lesson::in_file(&bytes) => {
                let lesson = lesson.map_err(|error| if name.is_empty() { error } else { error.at(&name) })?;
                self.read(Reading::new(lesson.into(), 0));
            }
            Open::File { name, bytes } => self.begin_loading(name, bytes)?,
            Open::CancelLoading => self.loading = None,
            Open::Surface(chosen) => self.choose_face(chosen),
            Open::Span(span) => self.edit_face(Some(span))?,
            Open::PatchOnFace => self.edit_face(None)?,
            Open::Browse(browsing) if self.desk.content.file.is_some() => {
                self.desk.content.browsing = browsing;
                self.arrive();
            }
            Open::Browse(_) => {}
        }
        Ok(())
    }

    /// Makes what is open the beginning, with nothing to undo.
    #[cfg(target_arch = "wasm32")]
    pub fn forget_history(&mut self) {
        self.desk.history = Default::default();
    }

    fn open_link(&mut self, link: Link) {
        self.open_document(link.document.clone(), Vec::new());
        self.arrange(&link);
    }

    fn open_on_quadric(&mut self, patch: &Patch) -> Result<()> {
        self.open_document(Document::from_patch(patch)?, Vec::new());
        self.desk.rules.keep = Keep::Surface;
        self.mark_as_made();
        self.inform("Drag a corner to slide it over the surface. Switch off Keep surface to reshape the quadric.");
        Ok(())
    }

    pub(super) fn open_document(&mut self, document: Document, warnings: Vec<String>) {
        let said = warnings.join(" ");
        self.replace(Content { document, file: None, browsing: false, chosen: None, warnings, lineage: 0 });
        self.face_patch();
        if !said.is_empty() {
            self.inform(said);
        }
    }

    /// One step of the history, which also ends a lesson and any loading.
    pub(super) fn replace(&mut self, content: Content) {
        self.leave_course();
        self.record(self.desk.content.clone());
        self.lineages += 1;
        // The document behind a CAD file is still the same work.
        let lineage = if content.browsing { self.desk.content.lineage } else { self.lineages };
        (self.desk.content, self.loading) = (Content { lineage, ..content }, None);
        self.arrive();
    }

    /// Forgets what belonged to the previous content, and frames the new.
    pub(super) fn arrive(&mut self) {
        let rules = &mut self.desk.rules;
        (rules.pinned, rules.keep) = ([false; 9], if rules.keep == Keep::Surface { Keep::Quadric } else { rules.keep });
        self.editing = Default::default();
        (self.desk.selected, self.spotlight) = (Some(Grip::Control(1)), None);
        self.reset_drafting();
        self.refresh();
        self.span_sliders();
        self.framing.start();
    }

    pub(super) fn face_patch(&mut self) {
        // The side is chosen with all that is usually shown, so it does not depend on what is switched off.
        let patch = self.document().patch();
        self.desk.camera.turn_to(&Scene::of(Motif::plain(&self.analysis, Body::Net(&patch), Layers::default())));
    }
}
