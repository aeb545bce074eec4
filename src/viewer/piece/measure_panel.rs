//! The right panel while designing: measures, the cutting plane, the ground and the piece's nets.

use super::OpenPiece;
use crate::piece::Dimension;
use crate::viewer::command::PieceCommand;
use crate::viewer::export::Export;
use crate::viewer::panels::Panels;
use crate::viewer::panels::widgets::{bold, small};
use crate::words::capitalised;
use eframe::egui::{Button, RichText, Ui};

impl Panels<'_> {
    pub fn measure_panel(&mut self, ui: &mut Ui, piece: &OpenPiece) {
        let (session, accent) = (self.session, self.palette().accent());
        ui.label(bold("Measure", 15.0));
        let Some(draft) = piece.draft(&session.desk) else { return };
        piece.readings(&session.desk).iter().for_each(|(name, value)| reading(ui, name, value));
        ui.separator();

        let aids = draft.aids;
        if self.switch(ui, "Ground grid", aids.grid, accent).clicked() {
            self.send(PieceCommand::Grid(!aids.grid));
        }
        if self.switch(ui, "Cutting plane", aids.knife.is_some(), accent).clicked() {
            self.send(PieceCommand::Knife(aids.knife.is_none()));
        }
        if let Some(section) = draft.section {
            [Dimension::KnifeOffset, Dimension::KnifeTilt, Dimension::KnifeTurn]
                .into_iter()
                .for_each(|dimension| self.dimension_row(ui, piece, dimension));
            let (name, dimensions) = section.figure.in_words(draft.unit);
            ui.label(bold(name, 14.0));
            ui.label(RichText::new(capitalised(&dimensions)).size(12.5));
            if self.button(ui, "Save the section").on_hover_text("As SVG, at true size.").clicked() {
                self.outbox.export = Some(Export::Section);
            }
        }
        let Some(blueprint) = draft.blueprint else { return };
        if self.switch(ui, "Control nets", aids.nets, accent).clicked() {
            self.send(PieceCommand::Nets(!aids.nets));
        }
        if aids.nets {
            let count = blueprint.piece.nets().len();
            let patches = if count == 1 { "one exact patch".into() } else { format!("{count} exact patches") };
            ui.label(small(format!("The piece is {patches}. Open one to edit it:")));
            ui.horizontal_wrapped(|ui| {
                for number in 0..count {
                    if self
                        .control(ui, &format!("net {}", number + 1), Button::new(format!("#{}", number + 1)))
                        .clicked()
                    {
                        self.chrome.tab = Default::default();
                        self.send(PieceCommand::OpenNet(number));
                    }
                }
            });
        }
    }
}

fn reading(ui: &mut Ui, name: &str, value: &str) {
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        ui.label(small(name));
        ui.label(value);
    });
}
