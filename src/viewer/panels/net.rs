//! The left panel: the control points with their numbers, and the rules for editing them.

use super::Panels;
use super::widgets::{bold, small};
use crate::design::{Keep, SNAP_TARGETS};
use crate::geometry::{Family, Kind, WEIGHT};
use crate::model::PARTS;
use crate::scene::Grip;
use crate::viewer::session::{Command, Edit, Look, Open, PencilCommand};
use crate::viewer::theme::colour;
use crate::words::notation::{decimal, subscripted, with_root_signs};
use eframe::egui::{Align2, Button, FontId, Frame, Label, Rect, Sense, Shape, Ui, vec2};

/// Longer numbers are rounded for the table. A field shows them whole once it is entered.
const COLUMN_LETTERS: usize = 7;
const NAME_WIDTH: f32 = 56.0;

const KEEPS: [(Keep, Keep, &str, &str); 3] = [
    (
        Keep::Nothing,
        Keep::Quadric,
        "Keep quadric",
        "The rest of the net moves as little as it can to stay on a quadric.",
    ),
    (Keep::Quadric, Keep::Type, "Keep type", "A sphere stays a sphere, a cone a cone, and so on."),
    (Keep::Type, Keep::Surface, "Keep surface", "The quadric stays as it is, and the corners slide over it."),
];

impl Panels<'_> {
    pub(super) fn net_panel(&mut self, ui: &mut Ui) {
        if self.session.desk.content.file.is_some() && self.button(ui, "Back to the file").clicked() {
            self.send(Open::Browse(true));
        }
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), 24.0), Sense::hover());
            ui.put(Rect::from_min_size(rect.min, vec2(28.0, 24.0)), Label::new(bold("Net", 15.0)).extend());
            self.columns(ui, rect, PARTS.map(String::from), true);
            for point in 0..self.session.document().entries().len() {
                self.point_rows(ui, point);
            }
        });
        if self.session.is_editable() {
            ui.add_space(4.0);
            ui.separator();
            self.rules(ui);
            self.colour_key(ui);
        }
    }

    fn point_rows(&mut self, ui: &mut Ui, point: usize) {
        let (session, palette) = (self.session, self.palette());
        let (shape, grip) = (session.document().shape(), Some(Grip::Control(point)));
        let (name, open) = (shape.names()[point], session.desk.selected == grip && session.is_editable());
        let background = ui.painter().add(Shape::Noop);
        let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 27.0), Sense::click());
        self.announce(ui, &format!("{name} row"), &response);
        self.show_focus(ui, &response);
        if response.clicked() {
            self.send(Look::Select(grip.filter(|_| !open)));
        }
        let title = format!("{} {}", subscripted(name), shape.corner_letter(point).unwrap_or_default());
        let ink = colour(if session.desk.rules.pinned[point] { palette.accent() } else { palette.ink() });
        ui.painter().text(rect.left_center(), Align2::LEFT_CENTER, title, FontId::proportional(15.0), ink);
        self.columns(ui, rect, [0, 1, 2, 3].map(|part| self.brief(point, part, COLUMN_LETTERS)), false);

        let mut whole = rect;
        if open {
            let sliders = Frame::new().inner_margin(vec2(0.0, 5.0)).show(ui, |ui| {
                ui.spacing_mut().item_spacing.y = 3.0;
                (0..=WEIGHT).for_each(|part| self.number_row(ui, point, part));
                let pin = self.switch(ui, "Pin", session.desk.rules.pinned[point], palette.accent());
                if pin.on_hover_text("A pinned point stays where it is while you move others.").clicked() {
                    self.send(Command::TogglePin(point));
                }
            });
            whole = whole.union(sliders.response.rect);
        }
        if open || response.hovered() {
            let fill = colour(palette.panel().mixed(if open { palette.accent() } else { palette.ink() }, 0.08));
            ui.painter().set(background, Shape::rect_filled(whole.expand2(vec2(6.0, 0.0)), 6, fill));
        }
    }

    fn columns(&self, ui: &Ui, row: Rect, texts: [String; 4], heading: bool) {
        let width = (row.width() - NAME_WIDTH) / 4.0;
        let ink = if heading { ui.visuals().weak_text_color() } else { ui.visuals().text_color() };
        for (text, column) in texts.into_iter().zip(1u8..) {
            let end = row.left_center() + vec2(NAME_WIDTH + width * f32::from(column), 0.0);
            let size = if text.chars().count() > COLUMN_LETTERS { 10.0 } else { 13.0 };
            ui.painter().text(end, Align2::RIGHT_CENTER, text, FontId::proportional(size), ink);
        }
    }

    /// A number as it was typed, if that is short enough, and otherwise its value.
    pub(super) fn brief(&self, point: usize, part: usize, letters: usize) -> String {
        let number = &self.session.document().entries()[point][part];
        let typed = with_root_signs(number.text());
        if typed.chars().count() <= letters {
            return typed.replace('-', "−");
        }
        let (value, size) = (number.value(), self.session.analysis.extent.size);
        let scale = if part == WEIGHT { value.abs() } else { value.abs().max(size) };
        decimal(value, scale, if (1e-2..1e5).contains(&scale) { 4 } else { 3 }).replace('-', "−")
    }

    fn rules(&mut self, ui: &mut Ui) {
        let (session, accent) = (self.session, self.palette().accent());
        let keep = session.desk.rules.keep;
        for (off, on, label, explanation) in KEEPS {
            if self.switch(ui, label, keep >= on, accent).on_hover_text(explanation).clicked() {
                self.send(Command::Keep(if keep >= on { off } else { on }));
            }
        }
        let astray = session.analysis.kind == Kind::NotQuadric;
        if keep != Keep::Nothing && !session.analysis.kind.is_quadric() {
            ui.label(small("This net is no quadric, so edits are free."));
        }
        ui.add_space(4.0);
        ui.horizontal(|ui| {
            let snap = if astray { self.main_button(ui, "Snap") } else { self.button(ui, "Snap") };
            if snap.on_hover_text("Moves the net to the nearest one on a quadric.").clicked() {
                self.send(Edit::Snap(Family::General));
            }
            let snap_to = self.button(ui, "Snap to…");
            self.menu(&snap_to, |this, ui| {
                for (family, label) in SNAP_TARGETS {
                    if this.item(ui, label).clicked() {
                        this.send(Edit::Snap(family));
                    }
                }
            });
            let open = session.sweep.is_some();
            let pencil = self.control(ui, "Pencil", Button::new("Pencil").selected(open));
            if pencil.on_hover_text("Sweeps through the quadrics C + λt² that share this one's tangent cone.").clicked()
            {
                self.send(PencilCommand::Show(!open));
            }
        });
    }
}
