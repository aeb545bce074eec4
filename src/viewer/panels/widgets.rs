//! Buttons, switches, menus and fields. Each tells the outbox where it is.

use super::Panels;
use crate::scene::Colour;
use crate::viewer::theme;
use crate::viewer::{Action, colour};
use crate::words::piece::unit_label;
use eframe::egui::{self, Align, Align2, Button, FontId, Layout, Response, RichText, Sense, StrokeKind, Ui, vec2};

/// Of a row's name, where one field follows it and where several do.
pub const NAME_WIDTHS: [f32; 2] = [128.0, 66.0];
pub const FIELD_WIDTHS: [f32; 2] = [84.0, 63.0];

pub fn row_name(ui: &mut Ui, name: &str, width: f32) {
    ui.allocate_ui_with_layout(vec2(width, 24.0), Layout::left_to_right(Align::Center), |ui| {
        ui.set_min_width(width);
        ui.add(egui::Label::new(name).extend());
    });
}

/// The rest of a row, filled from its right end.
pub fn at_the_right<R>(ui: &mut Ui, contents: impl FnOnce(&mut Ui) -> R) -> R {
    ui.with_layout(Layout::right_to_left(Align::Center), contents).inner
}

/// A row with a title, and something at its right end.
pub fn title_row<R>(ui: &mut Ui, title: RichText, right: impl FnOnce(&mut Ui) -> R) -> R {
    let row = ui.horizontal(|ui| {
        ui.label(title);
        at_the_right(ui, right)
    });
    row.inner
}

/// A name, and narrow fields for x, y and z.
pub fn vector_row(ui: &mut Ui, name: &str, mut field: impl FnMut(&mut Ui, usize)) {
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 5.0;
        row_name(ui, name, NAME_WIDTHS[1]);
        (0..3).for_each(|k| field(ui, k));
    });
}

pub fn small(text: impl Into<String>) -> RichText {
    RichText::new(text).small().weak()
}

pub fn bold(text: impl Into<String>, size: f32) -> RichText {
    RichText::new(text).font(FontId::new(size, theme::bold()))
}

/// How an action is drawn.
#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Plain,
    Main,
    Item,
    Link,
    Switch,
}

impl Panels<'_> {
    /// Draws the action with this id, or all of this group, as far as they are offered. Says whether one was chosen.
    pub fn offer(&mut self, ui: &mut Ui, id_or_group: &str, style: Style) -> bool {
        let mut is_chosen = false;
        for action in self.session.offered(id_or_group) {
            is_chosen |= self.draw(ui, action, style);
        }
        is_chosen
    }

    pub fn draw(&mut self, ui: &mut Ui, action: &Action, style: Style) -> bool {
        let (label, is_on, accent) = (action.label.as_str(), action.on == Some(true), self.palette().accent());
        let button = match style {
            Style::Plain => Button::new(label).selected(is_on),
            Style::Main => self.main(label),
            Style::Item => Button::selectable(is_on, label),
            Style::Link => Button::new(RichText::new(label).small().color(colour(accent))).frame(false),
            Style::Switch => {
                let response = self.paint_switch(ui, label, is_on, accent);
                return self.answer(ui, action, response);
            }
        };
        let mut response = ui.add_enabled(action.enabled, button);
        if matches!(style, Style::Main | Style::Link) {
            self.show_focus(ui, &response);
        }
        if style == Style::Link {
            response = response.on_hover_cursor(egui::CursorIcon::PointingHand);
        }
        self.answer(ui, action, response)
    }

    /// Makes any widget stand for an action. Says whether it was chosen.
    pub fn answer(&mut self, ui: &Ui, action: &Action, response: Response) -> bool {
        self.announce(ui, &action.label, &response);
        if !action.label.trim_end_matches('…').eq_ignore_ascii_case(action.name()) {
            self.announce(ui, action.name(), &response);
        }
        let is_chosen = response.clicked();
        if let Some(hint) = action.hint {
            response.on_hover_text(hint);
        }
        if is_chosen {
            self.outbox.perform(action);
        }
        is_chosen
    }

    /// Carries out the action with this id, if it is offered.
    pub fn press(&mut self, id: &str) {
        self.outbox.press(self.session, id);
    }

    /// Any widget, known to the page by its label in lower case.
    pub fn control(&mut self, ui: &mut Ui, label: &str, widget: impl egui::Widget) -> Response {
        let response = ui.add(widget);
        self.announce(ui, label, &response);
        response
    }

    pub fn announce(&mut self, ui: &Ui, label: &str, response: &Response) {
        if response.enabled() {
            self.register(ui, label.trim_end_matches('…').to_lowercase(), response.rect.center());
        }
        if response.gained_focus() {
            response.scroll_to_me(None);
        }
    }

    pub fn button(&mut self, ui: &mut Ui, label: &str) -> Response {
        self.control(ui, label, Button::new(label))
    }

    /// The button that the user most likely wants.
    pub fn main_button(&mut self, ui: &mut Ui, label: &str) -> Response {
        let response = self.control(ui, label, self.main(label));
        self.show_focus(ui, &response);
        response
    }

    fn main(&self, label: &str) -> Button<'static> {
        Button::new(RichText::new(label).color(colour(self.palette().paper()))).fill(colour(self.palette().accent()))
    }

    /// A button without a frame, as in a bar or a menu.
    pub fn item(&mut self, ui: &mut Ui, label: &str) -> Response {
        self.choice(ui, label, false)
    }

    pub fn choice(&mut self, ui: &mut Ui, label: &str, chosen: bool) -> Response {
        self.control(ui, label, Button::selectable(chosen, label))
    }

    /// One of a row of buttons, of which one is chosen.
    pub fn option(&mut self, ui: &mut Ui, label: &str, chosen: bool) -> Response {
        self.control(ui, label, Button::new(label).selected(chosen))
    }

    /// Opens a menu under a button.
    pub fn menu(&mut self, button: &Response, contents: impl FnOnce(&mut Self, &mut Ui)) {
        egui::Popup::menu(button).show(|ui| {
            ui.spacing_mut().item_spacing.y = 1.0;
            ui.spacing_mut().button_padding = vec2(8.0, 5.0);
            let height = ui.ctx().content_rect().height() - 80.0;
            egui::ScrollArea::vertical()
                .max_height(height)
                .min_scrolled_height(height)
                .show(ui, |ui| contents(self, ui));
        });
    }

    /// Clicked when the user wants it the other way.
    pub fn switch(&mut self, ui: &mut Ui, label: &str, on: bool, tint: Colour) -> Response {
        let response = self.paint_switch(ui, label, on, tint);
        self.announce(ui, label, &response);
        response
    }

    fn paint_switch(&self, ui: &mut Ui, label: &str, on: bool, tint: Colour) -> Response {
        let text = ui.painter().layout_no_wrap(label.into(), FontId::proportional(14.0), ui.visuals().text_color());
        let (rect, response) = ui.allocate_exact_size(vec2(36.0 + text.size().x, 22.0), Sense::click());
        let track = egui::Rect::from_min_size(rect.left_center() - vec2(0.0, 8.0), vec2(28.0, 16.0));
        let palette = self.palette();
        let fill = if on { tint } else { palette.panel().mixed(palette.ink(), 0.24) };
        ui.painter().rect_filled(track, 8, colour(fill));
        ui.painter().circle_filled(
            track.center() + vec2(if on { 6.0 } else { -6.0 }, 0.0),
            6.0,
            colour(palette.paper()),
        );
        let corner = Align2::LEFT_CENTER.anchor_size(rect.left_center() + vec2(36.0, 0.0), text.size()).min;
        ui.painter().galley(corner, text, ui.visuals().text_color());
        self.show_focus(ui, &response);
        response.on_hover_cursor(egui::CursorIcon::PointingHand)
    }

    pub fn show_focus(&self, ui: &Ui, response: &Response) {
        if response.has_focus() {
            ui.painter().rect_stroke(response.rect.expand(1.0), 6, ui.visuals().selection.stroke, StrokeKind::Outside);
        }
    }

    pub fn warning(&self, ui: &mut Ui, text: impl Into<String>) -> Response {
        ui.label(small(text).color(colour(self.palette().warning())))
    }

    /// A measure under its name.
    pub fn reading(&self, ui: &mut Ui, name: &str, value: &str) {
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            ui.label(small(name));
            // To be copied into a drawing.
            ui.add(egui::Label::new(value).selectable(true));
        });
    }

    pub fn unit_row(&mut self, ui: &mut Ui) {
        ui.horizontal(|ui| {
            row_name(ui, "Unit", NAME_WIDTHS[0]);
            let button =
                self.control(ui, "unit", Button::new(format!("{}…", unit_label(self.session.document().unit))));
            self.menu(&button.on_hover_text("It names the numbers, and does not change them."), |this, ui| {
                this.offer(ui, "unit", Style::Item);
            });
        });
    }
}
