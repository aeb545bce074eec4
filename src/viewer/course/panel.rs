//! The card of a lesson or of the quiz, in a window. The page has its own, in `web/js/card.js`.

use super::card::{Card, Field, Outcome};
use crate::viewer::panels::widgets::{Style, at_the_right, bold};
use crate::viewer::{CourseCommand, Panels, colour};
use eframe::egui::{Align, Id, Label, Layout, TextEdit, Ui};

impl Panels<'_> {
    pub fn course_card(&mut self, ui: &mut Ui, card: Card) {
        ui.horizontal(|ui| {
            at_the_right(ui, |ui| {
                self.offer(ui, "course/leave", Style::Item);
                ui.weak(&card.place);
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                    ui.add(Label::new(bold(&card.title, 15.5)).truncate())
                });
            });
        });
        ui.label(&card.text);
        for (number, field) in card.fields.into_iter().enumerate() {
            self.answer_field(ui, &card.title, number, field);
        }
        ui.horizontal_wrapped(|ui| self.offer(ui, "answer", Style::Plain));
        self.outcome(ui, card.outcome);
        card.hint.into_iter().for_each(|hint| _ = ui.colored_label(colour(self.palette().accent()), hint));
        ui.horizontal(|ui| {
            self.offer(ui, "previous", Style::Plain);
            self.offer(ui, "help", Style::Plain);
            self.offer(ui, "afresh", Style::Item);
            if let Some(results) = card.results.filter(|_| self.button(ui, "Copy results").clicked()) {
                ui.ctx().copy_text(results);
            }
            at_the_right(ui, |ui| self.offer(ui, "onward", Style::Main));
        });
    }

    fn answer_field(&mut self, ui: &mut Ui, exercise: &str, number: usize, field: Field) {
        let id = Id::unique((exercise, number));
        let mut text = ui.data_mut(|data| data.remove_temp::<String>(id)).unwrap_or(field.text);
        ui.horizontal(|ui| {
            ui.add_sized([64.0, 20.0], Label::new(field.name));
            let response = ui.add_enabled(field.open, TextEdit::singleline(&mut text).hint_text(field.example));
            if response.lost_focus() {
                self.send(CourseCommand::Reply(number, text));
                self.send(CourseCommand::Check);
            } else if response.has_focus() {
                ui.data_mut(|data| _ = data.insert_temp(id, text));
            }
            field.aid.iter().for_each(|aid| _ = self.draw(ui, aid, Style::Plain));
        });
        self.outcome(ui, field.outcome);
    }

    fn outcome(&self, ui: &mut Ui, outcome: Option<Outcome>) {
        if let Some(Outcome { right, text }) = outcome {
            ui.colored_label(colour(if right { self.palette().success() } else { self.palette().warning() }), text);
        }
    }
}
