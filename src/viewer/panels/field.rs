//! A text field for a number, which hands over its text when it is left.

use super::Panels;
use super::widgets::FIELD_WIDTHS;
use crate::geometry::Number;
use crate::words::notation::decimal;
use eframe::egui::text::{CCursor, CCursorRange};
use eframe::egui::text_edit::TextEditOutput;
use eframe::egui::{Id, Key, Response, TextEdit, Ui, Vec2, vec2};

/// Round the text of a field in a dialog.
pub const FORM_MARGIN: Vec2 = vec2(6.0, 5.0);

/// What a field holds while it has the keyboard.
#[derive(Clone, Default)]
struct Typing {
    text: String,
    /// Typing the same number again still counts as typing it.
    is_touched: bool,
    /// Until the click that entered it is over, all of it stays selected, ready to be typed over.
    is_new: bool,
    /// The window's height. A keyboard that rises changes it, and may hide the field.
    height: f32,
}

impl Panels<'_> {
    /// A field that shows `brief` until it is entered, and then `full`. Returns new text when it is left.
    pub fn field(&mut self, ui: &mut Ui, name: &str, texts: [&str; 2], width: f32) -> Option<String> {
        self.styled_field(ui, name, texts, &|edit| edit.desired_width(width).margin(vec2(5.0, 3.0)))
    }

    /// The same for a number, of which a narrow field shows fewer digits.
    pub fn value_field(&mut self, ui: &mut Ui, name: &str, value: f64, width: f32) -> Option<String> {
        // An exponent takes the room of some digits.
        let has_exponent = decimal(value, value.abs(), 4).contains('e');
        let digits = if width >= FIELD_WIDTHS[0] {
            6
        } else if has_exponent {
            2
        } else {
            4
        };
        let short = decimal(value, value.abs(), digits).replace('-', "−");
        let full = Number::from_f64(value).map_or(short.clone(), |number| number.text().into());
        self.field(ui, &name.to_lowercase(), [&short, &full], width)
    }

    /// The same in a form, which reads the text when it is submitted. `hint` says what no text means.
    pub fn number_field(&mut self, ui: &mut Ui, name: &str, text: &mut String, hint: &'static str, width: f32) {
        let typed = self.styled_field(ui, name, [text, text], &|edit| {
            edit.desired_width(width).margin(FORM_MARGIN).hint_text(hint)
        });
        if let Some(typed) = typed {
            *text = typed;
        }
    }

    /// Escape leaves it with nothing changed.
    pub fn styled_field(
        &mut self,
        ui: &mut Ui,
        name: &str,
        [brief, full]: [&str; 2],
        style: &dyn Fn(TextEdit) -> TextEdit,
    ) -> Option<String> {
        let id = Id::unique(name);
        let draft = ui.data_mut(|data| data.remove_temp::<Typing>(id));
        let mut text = draft.as_ref().map_or(brief, |draft| &draft.text).to_owned();
        let output = style(TextEdit::singleline(&mut text).id(id)).show(ui);
        let response = Response::clone(&output.response);
        self.announce(ui, name, &response);
        let is_touched = response.changed() || draft.as_ref().is_some_and(|draft| draft.is_touched);
        if !response.has_focus() {
            return (is_touched && !ui.input(|input| input.key_pressed(Key::Escape))).then_some(text);
        }

        let is_new = draft.as_ref().is_none_or(|draft| draft.is_new) && !is_touched;
        if is_new {
            text = full.to_owned();
            select_all(ui, &output, &text);
            ui.ctx().request_repaint();
        }
        let height = ui.ctx().content_rect().height();
        if draft.is_some_and(|draft| draft.height != height) {
            response.scroll_to_me(Some(eframe::egui::Align::Center));
        }
        let is_new = is_new && ui.input(|input| input.pointer.any_down());
        ui.data_mut(|data| data.insert_temp(id, Typing { text, is_touched, is_new, height }));
        None
    }
}

/// Leaves a field's text ready to be typed over.
pub fn select_all(ui: &Ui, field: &TextEditOutput, text: &str) {
    let mut state = field.state.clone();
    state.cursor.set_char_range(Some(CCursorRange::two(CCursor::new(0), CCursor::new(text.chars().count()))));
    state.store(ui.ctx(), field.response.id);
}
