//! The picture of the domain with its controls: in a side panel or, on a phone, over the view.

use super::{Domain, DomainCommand};
use crate::geometry::{Layout, Parameters};
use crate::viewer::panels::miniature::paint_mount;
use crate::viewer::panels::widgets::{Style, bold, small, title_row};
use crate::viewer::{Action, OpenNet, Panels, colour};
use crate::words::Element;
use crate::words::notation::with_root_signs;
use eframe::egui::{self, Align2, CursorIcon, FontId, Label, Pos2, Rect, RichText, Sense, Shape, Ui, Vec2, vec2};

const IN_PANEL_HEIGHT: f32 = 176.0;
const ON_CARD: Vec2 = vec2(124.0, 124.0);
/// A lower view has no room for the card, and gets just the picture in a corner.
const LEAST_HEIGHT_FOR_CARD: f32 = 500.0;
const IN_CORNER: Vec2 = vec2(92.0, 92.0);
/// Of the picture's height, the domain's side. The rest is room to drag beyond it.
const SHARE: f32 = 0.62;
/// A digit's height over its width, by which a long line gets a size that fits.
const LETTERS_PER_SIZE: f32 = 1.85;
/// As many as the patch has.
const STRIPS: i32 = 6;

/// Between parameters and the screen. P is at the lower left, and Q at the lower right.
struct Placing {
    origin: Pos2,
    along_u: Vec2,
    along_v: Vec2,
}

impl Placing {
    fn of(layout: Layout, rect: Rect) -> Self {
        let side = SHARE * rect.height() * if layout.is_triangle() { 1.1 } else { 1.0 };
        let along_u = if layout.is_triangle() { vec2(0.5, -(0.75f32.sqrt())) } else { vec2(0.0, -1.0) } * side;
        Self { origin: rect.center() - vec2(side, along_u.y) / 2.0, along_u, along_v: vec2(side, 0.0) }
    }

    fn place(&self, [u, v]: Parameters) -> Pos2 {
        self.origin + self.along_u * u as f32 + self.along_v * v as f32
    }

    fn parameters(&self, place: Pos2) -> Parameters {
        let u = (place.y - self.origin.y) / self.along_u.y;
        [u, (place.x - self.origin.x - u * self.along_u.x) / self.along_v.x].map(f64::from)
    }
}

impl Panels<'_> {
    pub fn domain_in_the_panel(&mut self, ui: &mut Ui, net: &OpenNet, domain: &Domain) {
        self.domain_title(ui, 15.0);
        let height = IN_PANEL_HEIGHT.min(ui.ctx().content_rect().height() / 3.5);
        self.domain_picture(ui, net, domain, vec2(ui.available_width(), height));
        self.domain_controls(ui, net);
        self.domain_numbers(ui, net, domain);
    }

    /// Where there is no side panel: whether the `stage` has room for its card.
    pub fn has_domain_card(&self, ui: &Ui, stage: Rect) -> bool {
        self.has_drawer(ui) && !self.chrome.drawer_open && stage.height() >= LEAST_HEIGHT_FOR_CARD
    }

    /// The drawer then has the controls. `free` is the part of the view between the verdict and the cards. Returns the room that it takes.
    pub fn domain_in_corner(&mut self, ui: &mut Ui, net: &OpenNet, domain: &Domain, free: Rect) -> Option<Rect> {
        let place = net.surface_point(&self.session.desk)?.place;
        let caption =
            ui.painter().layout_no_wrap(format!("c = {place}"), FontId::proportional(11.5), ui.visuals().text_color());
        let rect =
            Align2::LEFT_BOTTOM.align_size_within_rect(IN_CORNER + vec2(0.0, caption.size().y), free.shrink(6.0));
        self.domain_picture(&mut ui.new_child(egui::UiBuilder::new().max_rect(rect)), net, domain, IN_CORNER);
        ui.painter().galley(rect.min + vec2(0.0, IN_CORNER.y + 2.0), caption, ui.visuals().text_color());
        Some(rect)
    }

    pub fn domain_card(&mut self, ui: &mut Ui, net: &OpenNet, domain: &Domain) {
        ui.spacing_mut().item_spacing.y = 4.0;
        ui.horizontal_top(|ui| {
            self.domain_picture(ui, net, domain, ON_CARD);
            ui.vertical(|ui| {
                self.domain_title(ui, 14.0);
                self.domain_numbers(ui, net, domain);
            });
        });
        self.domain_controls(ui, net);
    }

    fn domain_title(&mut self, ui: &mut Ui, size: f32) {
        title_row(ui, bold("Parameter domain", size), |ui| {
            if self.session.offers("domain") && self.session.desk.course.is_none() {
                self.draw(
                    ui,
                    &Action::new("domain/close the domain", "Close", DomainCommand::Show(false)),
                    Style::Link,
                );
            }
        });
    }

    fn domain_numbers(&mut self, ui: &mut Ui, net: &OpenNet, domain: &Domain) {
        let Some(point) = net.surface_point(&self.session.desk) else { return };
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 4.0;
            for (k, letter) in ["u", "v"].into_iter().enumerate() {
                ui.label(letter);
                let (full, name) = (domain.at[k].text(), format!("{letter} value"));
                if let Some(text) = self.field(ui, &name, [&with_root_signs(full).replace('-', "−"), full], 40.0) {
                    self.send(DomainCommand::Type(k, text));
                }
            }
            point.w.iter().for_each(|w| _ = ui.add(Label::new(small(format!("w = {w}"))).truncate()));
        });
        // One line each, so that nothing below them moves during a drag.
        for (name, value) in [("Point c(u, v)", point.place), ("Tangent plane", point.tangent_plane)] {
            ui.scope(|ui| {
                ui.spacing_mut().item_spacing.y = 0.0;
                ui.label(small(name));
                let size = (LETTERS_PER_SIZE * ui.available_width() / value.chars().count() as f32).clamp(9.0, 12.5);
                ui.add(Label::new(RichText::new(value).size(size)).truncate());
            });
        }
    }

    fn domain_controls(&mut self, ui: &mut Ui, net: &OpenNet) {
        let (session, layout) = (self.session, net.document().layout());
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = vec2(4.0, 4.0);
            ui.spacing_mut().button_padding.x = 7.0;
            for action in session.offered("through").chain(session.offered("degree")) {
                // A lesson shows those that its text names.
                let word = action.label.trim_start_matches("De ").split(' ').next().unwrap_or_default();
                if self.is_wanted(word) {
                    self.draw(ui, action, Style::Plain);
                }
            }
        });
        if session.offers("level") {
            ui.horizontal_wrapped(|ui| {
                ui.spacing_mut().item_spacing.x = 2.0;
                ui.spacing_mut().button_padding.x = 6.0;
                ui.label(small("Step "));
                for action in session.offered("level") {
                    let label = action.label.trim_start_matches("Step ").trim_end_matches(" steps");
                    self.draw(ui, &action.relabelled(label), Style::Item);
                }
            });
        }
        if session.desk.shown_layers().has(Element::Parts) {
            ui.horizontal(|ui| {
                ui.spacing_mut().item_spacing.x = 4.0;
                let has_parts = session.offers("split");
                let place = if layout.is_triangle() { "triangle" } else { "square" };
                let words = if has_parts { "Edit part".into() } else { format!("Move the point into the {place}.") };
                ui.label(small(words));
                for (action, number) in session.offered("split").zip(1..) {
                    self.draw(ui, &action.relabelled(number.to_string()), Style::Plain);
                }
            });
        }
    }

    fn domain_picture(&mut self, ui: &mut Ui, net: &OpenNet, domain: &Domain, size: Vec2) {
        let (rect, response) = ui.allocate_exact_size(size, Sense::CLICK | Sense::DRAG);
        let (layout, palette, painter) = (net.document().layout(), self.palette(), ui.painter_at(rect));
        let (placing, at) = (Placing::of(layout, rect), domain.parameters());
        if let Some(pointer) = response.interact_pointer_pos() {
            let moved = ui.input(|input| input.pointer.any_pressed() || input.pointer.delta() != Vec2::ZERO);
            moved.then(|| self.send(DomainCommand::MoveTo(placing.parameters(pointer))));
        }
        response.on_hover_cursor(CursorIcon::Crosshair);

        let (ink, paper, kind) = (colour(palette.ink()), colour(palette.paper()), net.work.analysis().kind);
        paint_mount(&painter, rect, palette, false);
        let corners: Vec<Pos2> =
            layout.domain().iter().rev().map(|corner| placing.place(corner.map(f64::from))).collect();
        let fill = colour(palette.paper().mixed(palette.surface(kind), 0.4));
        painter.add(Shape::convex_polygon(corners, fill, (1.5, colour(palette.kind(kind)))));
        for t in (1..STRIPS).map(|k| f64::from(k) / f64::from(STRIPS)) {
            let end = if layout.is_triangle() { 1.0 - t } else { 1.0 };
            let lines = [[[t, 0.0], [t, end]], [[0.0, t], [end, t]], [[t, 0.0], [0.0, t]]];
            for ends in &lines[..if layout.is_triangle() { 3 } else { 2 }] {
                painter.line_segment(ends.map(|end| placing.place(end)), (0.6, colour(palette.kind(kind).faded(0.5))));
            }
        }
        let write =
            |at: Pos2, text: &str| painter.text(at, Align2::CENTER_CENTER, text, FontId::proportional(12.0), ink);
        let middle = placing.place(layout.middle());
        for (letter, corner) in [("P", [0.0, 0.0]), ("Q", [0.0, 1.0]), ("R", [1.0, 0.0])] {
            let corner = placing.place(corner);
            write(corner + (corner - middle).normalized() * 10.0, letter);
        }
        let parts = if self.session.offers("split") { layout.parts_at(&at) } else { Vec::new() };
        for (part, number) in parts.into_iter().zip(1..) {
            let [p, q, r] = part.map(|corner| placing.place(corner));
            let outline = if layout.is_triangle() { vec![p, q, r] } else { vec![p, q, q + (r - p), r] };
            for (&from, &to) in outline.iter().zip(outline.iter().cycle().skip(1)) {
                painter.line_segment([from, to], (1.2, ink));
            }
            let centre = outline.iter().fold(Vec2::ZERO, |sum, corner| sum + corner.to_vec2()) / outline.len() as f32;
            write(centre.to_pos2(), &number.to_string());
        }
        // Beyond the picture it waits at the edge, hollow.
        let (true_place, room) = (placing.place(at), rect.shrink(7.0));
        let (place, fill) = (room.clamp(true_place), if room.contains(true_place) { ink } else { paper });
        painter.circle(place, 5.5, fill, (1.5, if fill == ink { paper } else { ink }));
        self.register(ui, "parameter point", place);
    }
}
