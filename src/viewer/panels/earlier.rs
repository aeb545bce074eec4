//! The user's newest work, in the Open menu. The page keeps it, and lists all of it.

use super::Panels;
use super::widgets::small;
use crate::viewer::Request;
use eframe::egui::{Button, TextStyle, Ui};

/// Longer names are cut short, so that the menu fits a phone.
const NAME_LENGTH: usize = 28;

#[derive(Clone)]
pub struct EarlierWork {
    /// As the user has named it, or else its title.
    pub name: String,
    /// The type and the shape.
    pub title: String,
    pub date: String,
}

impl Panels<'_> {
    pub fn earlier_work(&mut self, ui: &mut Ui) {
        let Some(works) = self.chrome.earlier.clone() else { return };
        ui.separator();
        let font = TextStyle::Button.resolve(ui.style());
        for (k, work) in works.iter().enumerate() {
            let legible = ui.fonts_mut(|fonts| fonts.has_glyphs(&font, &work.name));
            let label = shortened(if legible { &work.name } else { &work.title });
            let item = self.control(ui, &label, Button::selectable(false, &label).right_text(small(&work.date)));
            // Scripts know the entries by this name too.
            self.announce(ui, &format!("{}. {}", k + 1, work.title), &item);
            if item.clicked() {
                self.outbox.requests.push(Request::EarlierWork(Some(k)));
            }
        }
        if self.item(ui, "All your work…").clicked() {
            self.outbox.requests.push(Request::EarlierWork(None));
        }
    }
}

fn shortened(name: &str) -> String {
    match name.char_indices().nth(NAME_LENGTH) {
        Some((end, _)) => format!("{}…", name[..end].trim_end()),
        None => name.into(),
    }
}
