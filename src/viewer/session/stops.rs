//! Which handles cannot move, and why, in words.

use super::Session;
use crate::edit::{Constraints, Handle, Keep, Rules, Stop};
use crate::model::Document;
use crate::scene::Grip;
use crate::words::Element;
use std::rc::Rc;

/// What is known of the edits of one net. It is found when it is first asked for.
pub(super) struct Known {
    document: Document,
    rules: Rules,
    is_lesson: bool,
    constraints: Rc<Constraints>,
    locks: Vec<(Handle, Option<Stop>)>,
}

impl Session {
    /// Why a handle cannot move at all. During a gesture, that is as it was before.
    pub fn lock(&self, handle: Handle) -> Option<&'static str> {
        let Rules { keep, pinned } = self.desk.rules;
        if keep < Keep::Surface && !pinned.contains(&true) && !matches!(handle, Handle::S | Handle::T) {
            return None;
        }
        let constraints = self.constraints();
        let mut known = self.editing.known.borrow_mut();
        let locks = &mut known.as_mut()?.locks;
        if !locks.iter().any(|(other, _)| *other == handle) {
            locks.push((handle, constraints.lock(handle)));
        }
        locks.iter().find(|(other, _)| *other == handle)?.1.map(|stop| sentence(stop, false))
    }

    /// The same for a point in the view.
    pub fn grip_lock(&self, grip: Grip) -> Option<&'static str> {
        self.lock(handle_of(grip)?)
    }

    pub(super) fn constraints(&self) -> Rc<Constraints> {
        let (mut known, rules) = (self.editing.known.borrow_mut(), self.desk.rules);
        let is_lesson = self.course.is_some();
        known.take_if(|known| {
            (known.rules, known.is_lesson) != (rules, is_lesson)
                || !self.is_gesturing() && known.document != *self.document()
        });
        let find = || {
            let patch = self.document().patch();
            let origin = self.editing.origin.as_ref().unwrap_or(&patch);
            let constraints = Constraints::new(&patch, &self.analysis, rules, origin);
            let constraints = Rc::new(if is_lesson { constraints.strict(&self.analysis) } else { constraints });
            Known { document: self.document().clone(), rules, is_lesson, constraints, locks: Vec::new() }
        };
        known.get_or_insert_with(find).constraints.clone()
    }
}

pub(super) fn handle_of(grip: Grip) -> Option<Handle> {
    match grip {
        Grip::Control(point) => Some(Handle::Point(point)),
        Grip::Steer(Element::S) => Some(Handle::S),
        Grip::Steer(Element::T) => Some(Handle::T),
        _ => None,
    }
}

/// `underway` is for a handle that has moved and can go no further.
pub(super) fn sentence(stop: Stop, underway: bool) -> &'static str {
    match (stop, underway) {
        (Stop::Pinned, _) => "This point is pinned. Unpin it to move it.",
        (Stop::Pins, true) => "Stopped: with these points pinned, no quadric lies further on. Unpin one to go on.",
        (Stop::Pins, false) => "The pinned points hold this in place. Unpin one to move it.",
        (Stop::Kept(Keep::Surface), true) => {
            "Stopped: the patch cannot slide further on this surface. Switch off Keep surface to go on."
        }
        (Stop::Kept(Keep::Surface), false) => "The surface holds this in place. Switch off Keep surface to move it.",
        (Stop::Kept(Keep::Type), _) => "Stopped: no patch of this type lies that way. Switch off Keep type to go on.",
        (Stop::Kept(_), _) => "Stopped: no quadric lies that way. Switch off Keep quadric to go on.",
        (Stop::Undetermined, _) => "This point does not steer this patch. Drag a control point instead.",
    }
}
