//! The card of a lesson or of the quiz, in a window. The page has its own, in `web/js/card.js`.

use super::card::{Action, Card, Field};
use crate::viewer::command::CourseCommand;
use crate::viewer::panels::Panels;
use crate::viewer::panels::widgets::bold;
use crate::viewer::platform::Request;
use crate::viewer::theme::colour;
use eframe::egui::{Align, Id, Label, Layout, RichText, TextEdit, Ui};

/// The working can be written only in the frame after a step of it was asked for.
const CONSULTED: &str = "consulted";

impl Panels<'_> {
    pub fn course_card(&mut self, ui: &mut Ui, card: Card) {
        if ui.data_mut(|data| data.remove_temp(Id::unique(CONSULTED))) == Some(true) {
            self.outbox.requests.push(Request::ToggleWorking);
        }
        ui.horizontal(|ui| {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if self.item(ui, "Leave").on_hover_text("Back to your own patch").clicked() {
                    self.send(CourseCommand::Leave);
                }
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
        ui.horizontal_wrapped(|ui| card.choices.into_iter().for_each(|choice| self.offer(ui, choice)));
        self.outcome(ui, card.outcome);
        card.hint.into_iter().for_each(|hint| _ = ui.colored_label(colour(self.palette().accent()), hint));
        ui.horizontal(|ui| {
            card.back.into_iter().chain(card.aids).for_each(|action| self.offer(ui, action));
            if let Some(results) = card.results.filter(|_| self.button(ui, "Copy results").clicked()) {
                ui.ctx().copy_text(results);
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if let Some(onward) = card.onward.filter(|onward| self.main_button(ui, &onward.label).clicked()) {
                    self.send(onward.command);
                }
            });
        });
    }

    fn answer_field(&mut self, ui: &mut Ui, exercise: &str, number: usize, field: Field) {
        let id = Id::unique((exercise, number));
        let mut text = ui.data_mut(|data| data.remove_temp::<String>(id)).unwrap_or(field.text);
        ui.horizontal(|ui| {
            ui.add_sized([64.0, 20.0], Label::new(field.name));
            let response = ui.add_enabled(field.is_open, TextEdit::singleline(&mut text).hint_text(field.example));
            if response.lost_focus() {
                self.send(CourseCommand::Reply(number, text));
            } else if response.has_focus() {
                ui.data_mut(|data| _ = data.insert_temp(id, text));
            }
            field.aid.into_iter().for_each(|aid| self.offer(ui, aid));
        });
        self.outcome(ui, field.outcome);
    }

    fn outcome(&self, ui: &mut Ui, outcome: Option<Result<String, String>>) {
        match outcome {
            Some(Ok(praise)) => _ = ui.label(RichText::new(praise).color(colour(self.palette().success()))),
            Some(Err(fault)) => _ = ui.label(RichText::new(fault).color(colour(self.palette().warning()))),
            None => {}
        }
    }

    fn offer(&mut self, ui: &mut Ui, action: Action) {
        if self.button(ui, &action.label).clicked() {
            let consults = matches!(action.command, CourseCommand::Consult(_));
            ui.data_mut(|data| _ = data.insert_temp(Id::unique(CONSULTED), consults));
            self.send(action.command);
        }
    }
}
