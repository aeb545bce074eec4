//! The user's document while it is open, or while it waits behind a CAD part.

use super::part::Selection;
use super::{Derived, Desk, Gesture, Held, Running};
use crate::classify::Analysis;
use crate::model::{AnalyzedFile, Document};
use std::rc::Rc;

#[derive(Clone)]
pub struct Work {
    pub derived: Rc<Derived>,
    /// Those of the file that it was read from.
    pub warnings: Vec<String>,
    /// The CAD file that stays at hand while a patch of it is edited.
    pub source: Option<Selection>,
}

impl Work {
    pub fn new(document: Document) -> Self {
        Self { derived: Derived::carried(document), warnings: Vec::new(), source: None }
    }

    /// The same work at another moment, with nothing derived yet. The history keeps it so, to stay small.
    pub fn at(&self, document: &Document) -> Self {
        Self { derived: Derived::of(document.clone()), ..self.clone() }
    }

    pub fn document(&self) -> &Document {
        &self.derived.document
    }

    pub fn analysis(&self) -> &Analysis {
        self.derived.analysis()
    }

    pub fn analyzed(&self) -> AnalyzedFile {
        AnalyzedFile::of_document(self.document(), self.analysis().clone(), self.warnings.clone())
    }

    /// As it is, or as it was before the gesture under way.
    pub fn at_rest<'a>(&'a self, desk: &'a Desk) -> &'a Rc<Derived> {
        desk.running.gesture().map_or(&self.derived, |gesture| &gesture.before)
    }

    /// As the text has it, which lags during a gesture.
    pub fn written<'a>(&'a self, desk: &'a Desk) -> &'a Rc<Derived> {
        desk.running.gesture().map_or(&self.derived, |gesture| &gesture.written)
    }

    pub fn begin_gesture(&self, held: Held, desk: &mut Desk) {
        let (before, written) = (self.derived.clone(), self.derived.clone());
        desk.running = Running::Gesture(Gesture { before, written, held, knife: desk.aids.knife }.into());
    }

    /// Every edit ends here. The session notices it, and makes it a step of the history.
    pub fn change(&mut self, document: Document, desk: &mut Desk) {
        if document == *self.document() {
            return;
        }
        desk.rig.stop_framing();
        if desk.running.is_reshaping() {
            desk.running = Running::Nothing;
        }
        self.derived = match desk.running.gesture_mut() {
            Some(gesture) => gesture.pass(document),
            None => Derived::carried(document),
        };
    }
}
