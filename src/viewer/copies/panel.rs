//! The rows on copies in the left panel. They are there only while there are copies.

use super::{CopiesCommand, CopiesField, Measures};
use crate::viewer::Panels;
use crate::viewer::panels::widgets::{FIELD_WIDTHS, Style, bold, vector_row};
use eframe::egui::Ui;

impl Panels<'_> {
    pub fn copies_rows(&mut self, ui: &mut Ui) {
        let (session, copies) = (self.session, self.session.document().copies);
        if copies.is_empty() {
            return;
        }
        ui.horizontal(|ui| {
            self.offer(ui, "copy/turned copies", Style::Switch);
            self.copies_field(ui, CopiesField::Count, 36.0);
        });
        ui.horizontal(|ui| {
            self.offer(ui, "copy/mirror image", Style::Switch);
            self.chrome.places_copies ^= self.choice(ui, "Position…", self.chrome.places_copies).clicked();
        });
        for (name, field) in CopiesField::VECTORS {
            if self.chrome.places_copies && field(0).value(copies).is_some() {
                vector_row(ui, name, |ui, k| self.copies_field(ui, field(k), FIELD_WIDTHS[1]));
            }
        }
        let written = session.open.work().written(&session.desk);
        let fault = match written.measures() {
            Some(measures) => measures.fault(),
            None => written.document.shell().err().map(|error| format!("No copies are shown: {error}.")),
        };
        if let Some(fault) = fault {
            self.warning(ui, fault);
        }
        self.offer(ui, "join", Style::Main);
        ui.separator();
    }

    fn copies_field(&mut self, ui: &mut Ui, field: CopiesField, width: f32) {
        let Some(value) = field.value(self.session.document().copies) else { return };
        if let Some(text) = self.value_field(ui, &field.name(), value, width) {
            self.send(CopiesCommand::Type(field, text));
        }
    }

    /// The right panel of a net with copies.
    pub fn copies_measures(&mut self, ui: &mut Ui) {
        ui.label(bold("Measure", 15.0));
        let written = self.session.open.work().written(&self.session.desk);
        for (name, value) in written.measures().map(Measures::readings).unwrap_or_default() {
            self.reading(ui, name, &value);
        }
        ui.separator();
        self.unit_row(ui);
        self.body_button(ui);
    }
}
