//! Keeps typing in order when it comes faster than frames do.
//!
//! egui moves the focus once in a frame, and gives all of that frame's text to one field. On a slow
//! device `1`, Tab, `2` could so become 12. Here the events that move the focus get frames of their own.

use crate::geometry::narrow;
use eframe::egui::{Event, ImeEvent, Key};
use std::collections::VecDeque;

#[derive(Default)]
pub struct Pacer {
    waiting: VecDeque<Event>,
    /// Whether the last frame moved the focus, which the field that gets it learns in the next.
    is_resting: bool,
}

impl Pacer {
    /// Leaves in `events` those for this frame. Says whether there is need of another.
    pub fn pace(&mut self, events: &mut Vec<Event>) -> bool {
        self.waiting.extend(events.drain(..).map(narrowed));
        let is_resting = std::mem::take(&mut self.is_resting);
        let (mut has_typed, mut has_clicked) = (false, false);
        while let Some(event) = self.waiting.front() {
            let (moves, clicks) = (moves_focus(event), matches!(event, Event::PointerButton { .. }));
            let types = moves
                || matches!(event, Event::Text(_) | Event::Ime(_) | Event::Paste(_) | Event::Key { pressed: true, .. });
            if types && (is_resting || has_clicked || self.is_resting) || (moves || clicks) && has_typed {
                break;
            }
            (has_typed, has_clicked) = (has_typed || types, has_clicked || clicks);
            self.is_resting |= moves;
            events.extend(self.waiting.pop_front());
        }
        self.is_resting |= has_clicked;
        !self.waiting.is_empty()
    }
}

fn moves_focus(event: &Event) -> bool {
    matches!(event, Event::Key { key: Key::Tab | Key::Enter | Key::Escape, pressed: true, .. })
}

/// The font has no full-width characters, and in a number or an equation they mean the narrow ones.
fn narrowed(mut event: Event) -> Event {
    if let Event::Text(text) | Event::Ime(ImeEvent::Commit(text) | ImeEvent::Preedit { text, .. }) = &mut event {
        *text = text.chars().map(narrow).collect();
    }
    event
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_on_either_side_of_a_tab_never_shares_a_frame() {
        let tab = Event::Key {
            key: Key::Tab,
            physical_key: None,
            pressed: true,
            repeat: false,
            modifiers: Default::default(),
        };
        let text = |text: &str| Event::Text(text.into());
        let (mut pacer, mut frames) = (Pacer::default(), vec![vec![text("１"), text("5"), tab.clone(), text("2")]]);
        while pacer.pace(frames.last_mut().unwrap()) {
            frames.push(Vec::new());
        }
        assert_eq!(frames, [vec![text("1"), text("5")], vec![tab], vec![], vec![text("2")]]);
    }
}
