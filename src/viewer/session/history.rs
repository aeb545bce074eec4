//! Undo and redo.

use crate::model::Document;
use crate::piece::Knife;
use crate::scene::Camera;
use crate::viewer::Content;

/// Beyond this many steps the oldest are merged, so that memory stays bounded.
const DEPTH: usize = 200;

/// What undo or redo leads to.
pub struct State {
    pub content: Content,
    pub lineage: u64,
    pub camera: Camera,
    pub knife: Option<Knife>,
}

#[derive(Default)]
pub struct History {
    past: Vec<State>,
    future: Vec<State>,
}

impl History {
    /// Notes the state that is being left.
    pub fn record(&mut self, before: State) {
        self.future.clear();
        if self.past.len() == DEPTH {
            // The very first state stays, so undoing everything always leads back to it.
            self.past.remove(1);
        }
        self.past.push(before);
    }

    /// Exchanges the present for the state before it or, to redo, after it.
    pub fn travel(&mut self, present: State, redo: bool) -> Option<State> {
        let (from, to) = if redo { (&mut self.future, &mut self.past) } else { (&mut self.past, &mut self.future) };
        from.pop().inspect(|_| to.push(present))
    }

    /// The latest that undo would lead to.
    pub fn last_equation(&self) -> Option<&Document> {
        self.past.iter().rev().find_map(|state| match &state.content {
            Content::Document(work) if work.document().equation().is_some() => Some(work.document()),
            _ => None,
        })
    }

    pub fn can_travel(&self, redo: bool) -> bool {
        !if redo { &self.future } else { &self.past }.is_empty()
    }
}

#[cfg(any(test, target_arch = "wasm32"))]
impl History {
    /// What undo and what redo lead to, each with the nearest state last.
    pub fn steps(&self) -> [&[State]; 2] {
        [&self.past, &self.future]
    }

    pub fn of_steps([mut past, future]: [Vec<State>; 2]) -> Self {
        past.drain(..past.len().saturating_sub(DEPTH));
        Self { past, future }
    }
}
