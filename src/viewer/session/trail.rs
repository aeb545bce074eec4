//! The places that one handle has been left at, in a run of gestures with nothing else between them.

use super::Session;
use super::slider::Scale;
use crate::edit::{Handle, Rules};
use crate::geometry::Vec3;
use crate::model::Document;

/// Beyond this many marks the oldest are dropped, but for the first.
const LENGTH: usize = 200;

#[derive(Clone, Debug)]
pub(super) struct Mark {
    /// Of a point in the world. A slider has its position for x.
    pub place: Vec3,
    pub document: Document,
}

#[derive(Clone, Debug)]
pub(super) struct Trail {
    handle: Handle,
    rules: Rules,
    /// A slider keeps its scale for the whole run, so that the way back is as long as the way out.
    scale: Option<Scale>,
    marks: Vec<Mark>,
    /// The trail leads here, and is void once anything else is open.
    end: Document,
}

impl Session {
    /// Oldest first.
    pub(super) fn marks(&self, handle: Handle) -> &[Mark] {
        self.trail(handle, self.document_at_rest()).map_or(&[], |trail| &trail.marks)
    }

    pub(super) fn trail_scale(&self, handle: Handle) -> Option<Scale> {
        self.trail(handle, self.document_at_rest())?.scale
    }

    /// For a gesture from `start` that has just ended.
    pub(super) fn extend_trail(&mut self, handle: Handle, start: Mark, scale: Option<Scale>) {
        let goes_on = self.trail(handle, &start.document).is_some();
        let mut marks = self.editing.trail.take().filter(|_| goes_on).map_or_else(Vec::new, |trail| trail.marks);
        match marks.iter().rposition(|mark| mark.document == *self.document()) {
            Some(reached) => marks.truncate(reached),
            None => marks.push(start),
        }
        if marks.len() > LENGTH {
            marks.remove(1);
        }
        self.editing.trail = Some(Trail { handle, rules: self.desk.rules, scale, marks, end: self.document().clone() });
    }

    fn trail(&self, handle: Handle, end: &Document) -> Option<&Trail> {
        let leads_here = |trail: &&Trail| trail.handle == handle && trail.rules == self.desk.rules && trail.end == *end;
        self.editing.trail.as_ref().filter(leads_here)
    }
}
