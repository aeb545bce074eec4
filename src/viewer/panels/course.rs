//! The card of a lesson or of the quiz.

use super::Panels;
use super::widgets::bold;
use crate::viewer::session::{Card, CourseCommand};
use crate::viewer::theme::colour;
use eframe::egui::{Align, Label, Layout, RichText, Ui};

impl Panels<'_> {
    pub(super) fn course_card(&mut self, ui: &mut Ui, card: Card) {
        let palette = self.palette();
        let size = if ui.available_width() < 400.0 { 13.0 } else { 14.5 };
        ui.horizontal(|ui| {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if self.item(ui, "Leave").on_hover_text("Back to your own patch").clicked() {
                    self.send(CourseCommand::Leave);
                }
                let title = Label::new(bold(card.title, size + 1.0)).truncate();
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(title));
            });
        });
        let outcome = card.outcome.map(|outcome| {
            outcome.map_or_else(|fault| (fault, palette.warning()), |praise| (praise, palette.success()))
        });
        for (text, ink) in [(card.text, palette.ink())]
            .into_iter()
            .chain(outcome)
            .chain(card.hint.map(|hint| (hint, palette.accent())))
        {
            ui.label(RichText::new(with_whole_formulas(text)).size(size).color(colour(ink)));
        }
        ui.horizontal_wrapped(|ui| {
            for action in card.actions {
                if if action.main { self.main_button(ui, &action.label) } else { self.button(ui, &action.label) }
                    .clicked()
                {
                    self.send(action.command);
                }
            }
        });
    }
}

/// No-break spaces keep a formula on one line.
fn with_whole_formulas(text: String) -> String {
    ['+', '−', '=', '<', '>']
        .iter()
        .fold(text, |text, sign| text.replace(&format!(" {sign} "), &format!("\u{a0}{sign}\u{a0}")))
}
