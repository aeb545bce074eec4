//! The field for the equation, with its fault marked.

use super::{EquationCommand, OpenEquation};
use crate::geometry::MAX_LENGTH;
use crate::viewer::panels::field::select_all;
use crate::viewer::panels::widgets::small;
use crate::viewer::{Panels, colour};
use crate::words::capitalised;
use eframe::egui::text::CCursor;
use eframe::egui::text_edit::TextEditOutput;
use eframe::egui::{Align, FontId, Id, Key, Rect, TextEdit, Ui, vec2};

/// The width of the mark for what is missing at the end.
const LEAST_MARK: f32 = 9.0;

impl Panels<'_> {
    pub(super) fn equation_field(&mut self, ui: &mut Ui, equation: &OpenEquation) {
        let (id, mut text) = (Id::unique("equation text"), equation.text().to_owned());
        // It has several rows so that a long equation is seen whole, but Enter ends it.
        let field = TextEdit::multiline(&mut text).id(id).return_key(None).desired_rows(2).char_limit(MAX_LENGTH + 1);
        let field = field.font(FontId::proportional(16.0)).desired_width(f32::INFINITY).margin(vec2(7.0, 5.0));
        let output = field.hint_text("x^2 + y^2 = z").show(ui);
        let response = output.response.clone();
        self.announce(ui, "equation text", &response);
        if std::mem::take(&mut self.chrome.wants_equation_field) {
            response.request_focus();
            select_all(ui, &output, &text);
        }
        let is_pressed = |key| ui.input(|input| input.key_pressed(key));
        if response.changed() {
            self.send(EquationCommand::Type(text));
        } else if response.has_focus() && is_pressed(Key::Enter) {
            response.surrender_focus();
            self.send(EquationCommand::EndTyping(false));
        } else if response.lost_focus() {
            self.send(EquationCommand::EndTyping(is_pressed(Key::Escape)));
        }
        // A keyboard that rises changes the window's height, and may hide the field.
        let (height, key) = (ui.ctx().content_rect().height(), id.with("height"));
        if ui.data(|data| data.get_temp(key)) != Some(height) && response.has_focus() {
            response.scroll_to_me(Some(Align::Min));
        }
        ui.data_mut(|data| data.insert_temp(key, height));
        self.fault(ui, equation, &output);
    }

    /// What is only missing at the end is no fault yet, while the user is typing.
    fn fault(&self, ui: &mut Ui, equation: &OpenEquation, output: &TextEditOutput) {
        let Some(fault) = equation.fault() else {
            return equation.surface().warnings.iter().for_each(|warning| _ = ui.label(small(warning)));
        };
        let (text, palette) = (equation.text(), self.palette());
        if text.trim().is_empty() {
            ui.label(small("Type an equation in x, y and z. Any other letter gets a slider."));
            return;
        }
        let is_unfinished = output.response.has_focus() && fault.character > Some(text.trim_end().chars().count());
        let ink = colour(if is_unfinished { palette.faint_ink() } else { palette.warning() });
        if let Some(character) = fault.character {
            let [from, to] = [character - 1, character].map(|index| output.galley.pos_from_cursor(CCursor::new(index)));
            let width = if from.top() == to.top() { to.left() - from.left() } else { 0.0 };
            let place =
                Rect::from_min_size(from.min + output.galley_pos.to_vec2(), vec2(width.max(LEAST_MARK), from.height()));
            ui.painter().rect_filled(place, 2, ink.gamma_multiply(0.16));
            ui.painter().hline(place.x_range(), place.bottom(), (2.0, ink));
        }
        ui.label(small(format!("{}.", capitalised(&fault.to_string()))).color(ink));
    }
}
