//! Undo and redo.

/// Beyond this many steps the oldest are merged, so that memory stays bounded.
const DEPTH: usize = 200;

#[derive(Clone, Debug)]
pub struct History<T> {
    past: Vec<T>,
    future: Vec<T>,
}

impl<T> Default for History<T> {
    fn default() -> Self {
        Self { past: Vec::new(), future: Vec::new() }
    }
}

impl<T> History<T> {
    /// Notes the state that is being left.
    pub fn record(&mut self, before: T) {
        self.future.clear();
        if self.past.len() == DEPTH {
            // The very first state stays, so undoing everything always leads back to it.
            self.past.remove(1);
        }
        self.past.push(before);
    }

    /// Exchanges the present for the state before it or, to redo, after it.
    pub fn travel(&mut self, present: T, redo: bool) -> Option<T> {
        let (from, to) = if redo { (&mut self.future, &mut self.past) } else { (&mut self.past, &mut self.future) };
        from.pop().inspect(|_| to.push(present))
    }

    /// The states that undo leads to.
    pub fn latest_first(&self) -> impl Iterator<Item = &T> {
        self.past.iter().rev()
    }

    pub fn can_travel(&self, redo: bool) -> bool {
        !if redo { &self.future } else { &self.past }.is_empty()
    }
}

#[cfg(any(test, target_arch = "wasm32"))]
impl<T> History<T> {
    /// What undo and what redo lead to, each with the nearest state last.
    pub fn steps(&self) -> [&[T]; 2] {
        [&self.past, &self.future]
    }

    pub fn of_steps([mut past, future]: [Vec<T>; 2]) -> Self {
        past.drain(..past.len().saturating_sub(DEPTH));
        Self { past, future }
    }
}
