//! The places that one handle has been left at, in a run of gestures with nothing else between them.

use super::{OpenNet, Scale};
use crate::edit::{Handle, Rules};
use crate::geometry::Vec3;
use crate::model::Document;
use crate::viewer::Desk;

/// Beyond this many breadcrumbs the oldest are dropped, but for the first.
const LENGTH: usize = 200;

#[derive(Clone, Debug)]
pub(super) struct Breadcrumb {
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
    breadcrumbs: Vec<Breadcrumb>,
    /// The trail leads here, and is void once anything else is open.
    end: Document,
}

impl OpenNet {
    /// Oldest first.
    pub(super) fn breadcrumbs(&self, handle: Handle, desk: &Desk) -> &[Breadcrumb] {
        self.trail_to(&self.work.at_rest(desk).document, handle, desk.rules).map_or(&[], |trail| &trail.breadcrumbs)
    }

    pub(super) fn trail_scale(&self, handle: Handle, desk: &Desk) -> Option<Scale> {
        self.trail_to(&self.work.at_rest(desk).document, handle, desk.rules)?.scale
    }

    /// For a gesture from `start` that has just ended.
    pub(super) fn extend_trail(&mut self, handle: Handle, start: Breadcrumb, scale: Option<Scale>, rules: Rules) {
        let goes_on = self.trail_to(&start.document, handle, rules).is_some();
        let mut breadcrumbs = self.trail.take().filter(|_| goes_on).map_or_else(Vec::new, |trail| trail.breadcrumbs);
        match breadcrumbs.iter().rposition(|breadcrumb| breadcrumb.document == *self.document()) {
            Some(reached) => breadcrumbs.truncate(reached),
            None => breadcrumbs.push(start),
        }
        if breadcrumbs.len() > LENGTH {
            breadcrumbs.remove(1);
        }
        self.trail = Some(Trail { handle, rules, scale, breadcrumbs, end: self.document().clone() });
    }

    fn trail_to(&self, end: &Document, handle: Handle, rules: Rules) -> Option<&Trail> {
        let leads_here = |trail: &&Trail| trail.handle == handle && trail.rules == rules && trail.end == *end;
        self.trail.as_ref().filter(leads_here)
    }
}
