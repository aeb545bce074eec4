//! The left panel: the control points with their numbers.

use super::OpenNet;
use super::typing::Misread;
use crate::geometry::WEIGHT;
use crate::model::PARTS;
use crate::scene::Grip;
use crate::viewer::panels::widgets::{Style, bold, small};
use crate::viewer::{Edit, Look, Panels, Screen, colour};
use crate::words::capitalised;
use crate::words::notation::{decimal, subscripted, with_root_signs};
use eframe::egui::{
    Align2, Color32, CursorIcon, FontId, Frame, Id, Label, Rect, Sense, Shape, StrokeKind, Ui, UiBuilder, vec2,
};

/// Longer numbers are rounded for the table. A field shows them whole once it is entered.
const COLUMN_LETTERS: usize = 7;
const NAME_WIDTH: f32 = 56.0;
const WIDE_DRAWER: f32 = 320.0;
/// A window this tall can spare a row for a slider.
const TALL: f32 = 520.0;

impl Screen for OpenNet {
    fn tab_names(&self) -> [&'static str; 2] {
        ["Net", if self.copies().is_some() { "Measure" } else { "Elements" }]
    }

    fn sight(&self) -> Option<&'static str> {
        self.copies().map(|_| "Drag a ring to shape the patch. Its copies follow.")
    }

    fn left_panel(&self, panels: &mut Panels, ui: &mut Ui) {
        if let Some(domain) = panels.session.desk.domain.as_ref().filter(|_| !panels.has_both_panels(ui)) {
            // An upright phone's drawer is wide and low.
            let is_wide = ui.available_width() > WIDE_DRAWER;
            ui.scope(|ui| {
                if is_wide {
                    panels.domain_card(ui, self, domain)
                } else {
                    panels.domain_in_the_panel(ui, self, domain)
                }
            });
            ui.separator();
        }
        panels.net_panel(ui, self);
    }

    fn inset(&self, panels: &mut Panels, ui: &mut Ui, free: Rect) -> Option<Rect> {
        let domain = panels.session.desk.domain.as_ref()?;
        panels.domain_in_corner(ui, self, domain, free)
    }

    fn has_inset(&self, panels: &Panels, ui: &Ui, stage: Rect) -> bool {
        let is_shut = panels.has_drawer(ui) && !panels.chrome.drawer_open;
        panels.session.desk.domain.is_some() && is_shut && !panels.has_domain_card(ui, stage)
    }

    fn right_panel(&self, panels: &mut Panels, ui: &mut Ui) {
        if self.copies().is_some() {
            return panels.copies_measures(ui);
        }
        if let Some(domain) = panels.session.desk.domain.as_ref().filter(|_| panels.has_both_panels(ui)) {
            ui.scope(|ui| panels.domain_in_the_panel(ui, self, domain));
            ui.separator();
        } else if panels.session.editable_net().is_some() && panels.is_wanted("map") {
            ui.scope(|ui| panels.type_map(ui, self));
            ui.separator();
        }
        panels.elements_panel(ui);
    }

    /// An upright phone still has the selected point's weight to play with.
    fn lone_row(&self, panels: &mut Panels, ui: &mut Ui, height: f32) {
        let (desk, chrome) = (&panels.session.desk, &mut panels.chrome);
        if height >= TALL && !chrome.embedded && desk.course.is_none() && desk.domain.is_none() {
            // It keeps its room while S or T is selected, so that the view does not change its size under a finger.
            let point = if let Some(Grip::Control(point)) = desk.selected { point } else { chrome.lone_point };
            chrome.lone_point = point.min(self.document().entries().len() - 1);
            panels.number_row(ui, self, panels.chrome.lone_point, WEIGHT);
        }
    }
}

impl Panels<'_> {
    fn net_panel(&mut self, ui: &mut Ui, net: &OpenNet) {
        self.offer(ui, "back", Style::Plain);
        if net.document().has_copies_of_net() {
            self.copies_rows(ui);
        }
        // Under a long table nobody would see it.
        if !net.document().is_quadratic() && self.session.desk.course.is_none() {
            ui.label(small(format!("{}. {}", capitalised(&net.document().layout().name()), net.why_drags_are_free())));
            self.offer(ui, "onto", Style::Plain);
        } else if net.document().moves_freely() && !net.document().is_fan() && self.session.desk.course.is_none() {
            ui.label(small(net.why_drags_are_free()));
        }
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), 24.0), Sense::hover());
            ui.put(Rect::from_min_size(rect.min, vec2(28.0, 24.0)), Label::new(bold("Net", 15.0)).extend());
            for (part, heading) in net.document().coordinates().names().into_iter().enumerate() {
                write_in(ui, cell(rect, part), heading, ui.visuals().weak_text_color());
            }
            let points = 0..self.session.document().entries().len();
            let rows: Vec<Rect> = points.map(|point| self.point_rows(ui, net, point)).collect();
            // The fields come after all else in the table, so that Tab goes from each straight to the next.
            for (point, row) in rows.into_iter().enumerate() {
                (0..=WEIGHT).for_each(|part| self.number_cell(ui, net, cell(row, part), point, part));
            }
        });
        for Misread { cause, kept, .. } in net.misreads() {
            let text = format!("{}. It is still {}.", capitalised(cause.trim_end_matches('.')), kept.text());
            let label = self.warning(ui, text);
            self.register(ui, "refused entry", label.rect.center());
        }
        if self.session.editable_net().is_some() {
            self.tools(ui, net);
        }
    }

    /// Returns the row of its numbers.
    fn point_rows(&mut self, ui: &mut Ui, net: &OpenNet, point: usize) -> Rect {
        let (session, palette) = (self.session, self.palette());
        let (layout, grip) = (session.document().layout(), Some(Grip::Control(point)));
        let (name, open) = (&layout.name_of(point), session.desk.selected == grip && session.editable_net().is_some());
        let background = ui.painter().add(Shape::Noop);
        let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), 27.0), Sense::hover());
        let response = ui.interact(rect.with_max_x(rect.left() + NAME_WIDTH), Id::unique(name), Sense::click());
        let response = response.on_hover_cursor(CursorIcon::PointingHand);
        self.announce(ui, &format!("{name} row"), &response);
        self.show_focus(ui, &response);
        if response.clicked() {
            self.send(Look::Select(grip.filter(|_| !open)));
        }
        let title = format!("{} {}", subscripted(name), layout.corner_letter(point).unwrap_or_default());
        let ink = colour(if net.is_pinned(point, &session.desk) { palette.accent() } else { palette.ink() });
        ui.painter().text(rect.left_center(), Align2::LEFT_CENTER, title, FontId::proportional(15.0), ink);

        let mut whole = rect;
        if open {
            let sliders = Frame::new().inner_margin(vec2(0.0, 5.0)).show(ui, |ui| {
                ui.spacing_mut().item_spacing.y = 3.0;
                (0..=WEIGHT).for_each(|part| self.number_row(ui, net, point, part));
                if let Some(pin) = session.offered("pin").nth(point).filter(|_| self.is_wanted("Pin")) {
                    self.draw(ui, &pin.relabelled("Pin"), Style::Switch);
                }
            });
            whole = whole.union(sliders.response.rect);
        }
        if open || ui.rect_contains_pointer(rect) {
            let fill = colour(palette.panel().mixed(if open { palette.accent() } else { palette.ink() }, 0.08));
            ui.painter().set(background, Shape::rect_filled(whole.expand2(vec2(6.0, 0.0)), 6, fill));
        }
        rect
    }

    /// It looks like plain text until it is pointed at. A line under it marks a number that Snap will keep.
    fn number_cell(&mut self, ui: &mut Ui, net: &OpenNet, cell: Rect, point: usize, part: usize) {
        let (session, palette, brief) = (self.session, self.palette(), self.brief(point, part, COLUMN_LETTERS));
        if session.editable_net().is_none() {
            return write_in(ui, cell, &brief, ui.visuals().text_color());
        }
        let name = format!("{}.{} value", session.document().layout().name_of(point), PARTS[part]);
        let has_focus = ui.memory(|memory| memory.has_focus(Id::unique(&name)));
        let misread = net.misreads().find(|misread| (misread.point, misread.part) == (point, part));
        let brief = misread.map_or(brief, |misread| misread.text.clone());
        if misread.is_some() {
            ui.painter().rect(cell, 4, colour(palette.paper()), (1.5, colour(palette.warning())), StrokeKind::Inside);
        } else if has_focus || ui.rect_contains_pointer(cell) {
            let line = if has_focus { palette.accent() } else { palette.panel().mixed(palette.ink(), 0.24) };
            ui.painter().rect(cell, 4, colour(palette.paper()), (1.0, colour(line)), StrokeKind::Inside);
        } else if net.is_typed(point, part) {
            ui.painter().hline(
                cell.right() - 24.0..=cell.right() - 3.0,
                cell.bottom() - 2.0,
                (1.5, colour(palette.accent())),
            );
        }
        let font = if has_focus { FontId::proportional(13.0) } else { font_for(&brief) };
        let full = misread.map_or(session.document().entries()[point][part].text(), |misread| &misread.text);
        let typed =
            self.styled_field(&mut ui.new_child(UiBuilder::new().max_rect(cell)), &name, [&brief, full], &|edit| {
                let edit =
                    edit.frame(Frame::new().inner_margin(vec2(3.0, 0.0))).font(font.clone()).min_size(cell.size());
                edit.desired_width(cell.width() - 6.0).align(Align2::RIGHT_CENTER)
            });
        if let Some(text) = typed {
            self.send(Edit::Type { point, part, text });
        }
    }

    /// A number as it was typed, if that is short enough, and otherwise its value.
    pub fn brief(&self, point: usize, part: usize, letters: usize) -> String {
        let number = &self.session.open.work().written(&self.session.desk).document.entries()[point][part];
        let typed = with_root_signs(number.text());
        if typed.chars().count() <= letters {
            return typed.replace('-', "−");
        }
        self.rounded(number.value(), part)
    }

    /// An x, y, z or weight, with the digits that the patch's size calls for.
    pub fn rounded(&self, value: f64, part: usize) -> String {
        let size = self.session.open.work().analysis().extent.size;
        let scale = if part == WEIGHT { value.abs() } else { value.abs().max(size) };
        decimal(value, scale, if (1e-2..1e5).contains(&scale) { 4 } else { 3 }).replace('-', "−")
    }
}

/// Where a row has its x, y, z or weight.
fn cell(row: Rect, part: usize) -> Rect {
    let width = (row.width() - NAME_WIDTH) / 4.0;
    Rect::from_min_size(row.min + vec2(NAME_WIDTH + 3.0 + width * part as f32, 2.0), vec2(width, row.height() - 4.0))
}

fn write_in(ui: &Ui, cell: Rect, text: &str, ink: Color32) {
    ui.painter().text(cell.right_center() - vec2(3.0, 0.0), Align2::RIGHT_CENTER, text, font_for(text), ink);
}

fn font_for(text: &str) -> FontId {
    FontId::proportional(if text.chars().count() + text.matches('√').count() > COLUMN_LETTERS { 10.0 } else { 13.0 })
}
