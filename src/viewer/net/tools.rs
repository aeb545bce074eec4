//! Under the net's table: what a drag keeps, Snap and the pencil, and a fresh net.

use super::OpenNet;
use crate::viewer::Panels;
use crate::viewer::panels::widgets::{Style, small};
use eframe::egui::{Button, Ui};

impl Panels<'_> {
    pub(super) fn tools(&mut self, ui: &mut Ui, net: &OpenNet) {
        let is_lesson = self.session.desk.reading().is_some();
        if net.document().is_quadratic() {
            self.quadric_tools(ui, net);
        }
        // They replace the net, so they stand well away from where Tab leaves the table.
        if !is_lesson || self.chrome.all_controls {
            ui.horizontal(|ui| {
                ui.spacing_mut().item_spacing.x = 14.0;
                self.offer(ui, "new", Style::Link);
            });
        }
        if is_lesson {
            let all = self.chrome.all_controls;
            self.chrome.all_controls ^= self.button(ui, if all { "Fewer controls" } else { "All controls" }).clicked();
        }
    }

    fn quadric_tools(&mut self, ui: &mut Ui, net: &OpenNet) {
        if self.is_wanted("Keep") && self.session.offers("keep") {
            self.keep_choice(ui);
        }
        let is_astray = !net.work.at_rest(&self.session.desk).analysis().kind.is_quadric();
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            if self.is_wanted("Snap") {
                self.offer(ui, "snap", if is_astray { Style::Main } else { Style::Item });
                let snap_to = self.item(ui, "Snap to…");
                self.menu(&snap_to, |this, ui| _ = this.offer(ui, "snap to", Style::Item));
            }
            if self.is_wanted("pencil") {
                self.offer(ui, "net/pencil", Style::Item);
            }
        });
        if is_astray && self.is_wanted("Snap") {
            ui.label(small(format!("This net is no quadric, so drags are free. {}", net.snap_offer())));
        }
    }

    /// A lesson shows the controls that its step or its hint names, until the student asks for all.
    pub fn is_wanted(&self, control: &str) -> bool {
        self.chrome.all_controls || self.session.desk.reading().is_none_or(|reading| reading.uses(control))
    }

    fn keep_choice(&mut self, ui: &mut Ui) {
        ui.add_space(2.0);
        ui.label(small("While you drag, keep"));
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 3.0;
            ui.spacing_mut().button_padding.x = 7.0;
            for action in self.session.offered("keep") {
                let word = action.label.rsplit(' ').next().unwrap_or_default();
                let response = ui.add(Button::new(word).selected(action.on == Some(true)));
                self.answer(ui, action, response);
            }
        });
    }
}
