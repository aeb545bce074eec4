//! The map of the types, by the signs of λ and det Z. It is also the key to the sliders' colours.

use super::OpenNet;
use crate::geometry::Kind;
use crate::scene::place_on_map;
use crate::viewer::panels::widgets::small;
use crate::viewer::{Panels, colour};
use eframe::egui::epaint::TextShape;
use eframe::egui::{self, Align, Align2, FontId, Pos2, Rect, Sense, StrokeKind, Ui, pos2, text::LayoutJob, vec2};

const HEIGHT: f32 = 140.0;
/// The room for λ and det Z, under the map.
const REASON_HEIGHT: f32 = 34.0;
/// The room for the signs, above the map and to its left.
const GUTTER: f32 = 16.0;
/// How far the patch's dot goes from the middle. Beyond, it would cover the names.
const RANGE: egui::Vec2 = vec2(44.0, 38.0);
const CYLINDERS: [(Kind, &str); 3] = [
    (Kind::EllipticCylinder, "elliptic"),
    (Kind::ParabolicCylinder, "parabolic"),
    (Kind::HyperbolicCylinder, "hyperbolic"),
];

impl Panels<'_> {
    pub fn type_map(&mut self, ui: &mut Ui, net: &OpenNet) {
        let (analysis, written) = (net.work.analysis(), net.work.written(&self.session.desk));
        ui.spacing_mut().item_spacing.y = 2.0;
        ui.label(small(if net.document().is_quadratic() {
            "The types: choose one to take the patch there"
        } else {
            "The types"
        }));
        let (whole, _) = ui.allocate_exact_size(vec2(ui.available_width(), GUTTER + HEIGHT + 30.0), Sense::hover());
        let map = Rect::from_min_size(whole.min + vec2(GUTTER, GUTTER), vec2(whole.width() - GUTTER, HEIGHT));
        let (middle, palette) = (map.center(), self.palette());
        self.signs(ui, map);

        let quarter = |corner: Pos2| Rect::from_two_pos(corner, middle);
        let name_in = |corner: Pos2, inwards: egui::Vec2| corner + inwards * vec2(48.0, 22.0);
        let one_sheet = "hyperboloid\nof one sheet";
        for (kind, name, corner, inwards) in [
            (Kind::HyperboloidOneSheet, one_sheet, map.left_top(), vec2(1.0, 1.0)),
            (Kind::HyperboloidOneSheet, one_sheet, map.left_bottom(), vec2(1.0, -1.0)),
            (Kind::Ellipsoid, "ellipsoid", map.right_top(), vec2(-1.0, 1.0)),
            (Kind::HyperboloidTwoSheets, "hyperboloid\nof two sheets", map.right_bottom(), vec2(-1.0, -1.0)),
        ] {
            let strength =
                if self.type_choice(ui, kind, quarter(corner), name_in(corner, inwards)) { 0.5 } else { 0.2 };
            ui.painter().rect_filled(
                quarter(corner).shrink(0.5),
                3,
                colour(palette.panel().mixed(palette.surface(kind), strength)),
            );
            centred(ui, name, name_in(corner, inwards), colour(palette.ink()));
        }

        let (wide, narrow) = (vec2(70.0, 32.0), vec2(40.0, 20.0));
        for (kind, name, place) in [
            (
                Kind::HyperbolicParaboloid,
                "hyperbolic\nparaboloid",
                Align2::LEFT_CENTER.align_size_within_rect(wide, map),
            ),
            (Kind::EllipticParaboloid, "elliptic\nparaboloid", Align2::RIGHT_CENTER.align_size_within_rect(wide, map)),
            (Kind::Cone, "cone", Align2::CENTER_BOTTOM.align_size_within_rect(narrow, map)),
        ] {
            ui.painter().line_segment([middle, place.center()], (3.0, colour(palette.kind(kind))));
            self.type_chip(ui, kind, name, place);
        }

        // The three cylinders share the middle. A diamond ties it to their row.
        let row = Rect::from_x_y_ranges(whole.x_range(), map.bottom() + 6.0..=whole.bottom());
        for at in [middle, row.left_center() + vec2(6.0, 0.0)] {
            let diamond = [(0.0, -6.0), (6.0, 0.0), (0.0, 6.0), (-6.0, 0.0)].map(|(x, y)| at + vec2(x, y));
            ui.painter().add(egui::Shape::convex_polygon(
                diamond.into(),
                colour(palette.faint_ink()),
                egui::Stroke::NONE,
            ));
        }
        centred(ui, "cylinders", row.left_center() + vec2(41.0, 0.0), colour(palette.ink()));
        let width = (row.width() - 72.0) / 3.0;
        for ((kind, name), k) in CYLINDERS.into_iter().zip(0u8..) {
            let corner = row.min + vec2(75.0 + width * f32::from(k), 0.0);
            self.type_chip(ui, kind, name, Rect::from_min_size(corner, vec2(width - 3.0, row.height())));
        }

        if let Some(place) = place_on_map(analysis) {
            let at = middle + vec2(place.x as f32, -place.y as f32) * RANGE;
            ui.painter().circle(at, 5.0, colour(palette.ink()), (2.0, colour(palette.paper())));
            self.register(ui, "place on the map", at);
        }
        // Two rows always, so that nothing below moves in a drag.
        let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), REASON_HEIGHT), Sense::hover());
        if written.analysis().kind.is_quadric() {
            let ink = ui.visuals().text_color();
            let mut job =
                LayoutJob::simple(written.summary().reason.clone(), FontId::proportional(12.5), ink, rect.width());
            job.wrap.max_rows = 2;
            ui.painter().galley(rect.min + vec2(0.0, 4.0), ui.painter().layout_job(job), ink);
        }
    }

    fn signs(&self, ui: &Ui, map: Rect) {
        let (ink, above) = (ui.visuals().weak_text_color(), map.top() - GUTTER / 2.0);
        for (text, share) in [("λ < 0, ruled", 0.22), ("λ = 0", 0.5), ("λ > 0, oval", 0.78)] {
            centred(ui, text, pos2(map.left() + share * map.width(), above), ink);
        }
        for (text, share) in [("det Z > 0", 0.25), ("det Z < 0", 0.75)] {
            let text = ui.painter().layout_no_wrap(text.into(), FontId::proportional(11.5), ink);
            let start = pos2(map.left() - GUTTER - 1.0, map.top() + share * map.height() + text.size().x / 2.0);
            ui.painter().add(TextShape::new(start, text, ink).with_angle(-std::f32::consts::FRAC_PI_2));
        }
    }

    /// A type that is a border between others.
    fn type_chip(&mut self, ui: &Ui, kind: Kind, name: &str, rect: Rect) {
        let (tint, paper) = (colour(self.palette().kind(kind)), colour(self.palette().paper()));
        let (fill, ink) = if self.type_choice(ui, kind, rect, rect.center()) { (tint, paper) } else { (paper, tint) };
        ui.painter().rect(rect, 6, fill, (1.2, tint), StrokeKind::Inside);
        centred(ui, name, rect.center(), ink);
    }

    /// Makes a part of the map a button. Says whether it is to stand out.
    fn type_choice(&mut self, ui: &Ui, kind: Kind, rect: Rect, handle: Pos2) -> bool {
        let is_own = self.session.open.work().analysis().kind == kind;
        if !self.session.offers("type") {
            return is_own;
        }
        let response = ui.interact(rect, egui::Id::unique((kind, handle.y > rect.center().y)), Sense::click());
        // An open menu may have items of the same names.
        if !egui::Popup::is_any_open(ui.ctx()) {
            self.register(ui, kind.name(), handle);
        }
        if response.gained_focus() {
            response.scroll_to_me(None);
        }
        self.show_focus(ui, &response);
        if response.clicked() {
            self.press(&format!("type/{}", kind.name()));
        }
        response.on_hover_cursor(egui::CursorIcon::PointingHand).hovered() || is_own
    }
}

fn centred(ui: &Ui, text: &str, at: Pos2, ink: egui::Color32) {
    let job = LayoutJob::simple(text.into(), FontId::proportional(11.5), ink, f32::INFINITY);
    let text = ui.painter().layout_job(LayoutJob { halign: Align::Center, ..job });
    ui.painter().galley(at - vec2(0.0, text.size().y / 2.0), text, ink);
}
