//! The Examples menu, in which each is chosen by its picture.

use super::Panels;
use super::miniature::Miniature;
use super::widgets::small;
use crate::scene::{Body, Camera, Motif, Palette, Scene, Vec2};
use crate::teach::{Example, GALLERY};
use crate::viewer::colour;
use crate::words::{Element, Layers};
use eframe::egui::{self, Align, FontId, Rect, Sense, Ui, text::LayoutJob, vec2};

/// A picture is drawn as if it had this size, and shown smaller, which makes its lines fine.
const DRAWN: Vec2 = Vec2::new(200.0, 150.0);
const WIDEST: f32 = 132.0;
const CAPTION_HEIGHT: f32 = 42.0;

impl Panels<'_> {
    pub fn gallery(&mut self, ui: &mut Ui) {
        let palette = self.palette();
        if self.chrome.thumbnails.first().is_none_or(|first| first.scene.palette != palette) {
            self.chrome.thumbnails = GALLERY.iter().map(|example| thumbnail(example, palette)).collect();
        }
        let room = ui.ctx().content_rect().width() - 36.0;
        let columns = if room > 5.5 * WIDEST { 6 } else { 3 };
        let width = (room / columns as f32).min(WIDEST).floor();
        ui.spacing_mut().item_spacing.x = 0.0;
        for (heading, group) in [("From the paper", 0..6), ("More", 6..GALLERY.len())] {
            ui.label(small(heading));
            for first in group.clone().step_by(columns) {
                ui.horizontal(|ui| {
                    (first..group.end.min(first + columns)).for_each(|k| self.example_tile(ui, k, width))
                });
            }
        }
    }

    fn example_tile(&mut self, ui: &mut Ui, k: usize, width: f32) {
        let (example, height) = (&GALLERY[k], (width * (DRAWN.y / DRAWN.x) as f32).round());
        let (rect, response) = ui.allocate_exact_size(vec2(width, height + CAPTION_HEIGHT), Sense::click());
        self.show_focus(ui, &response);
        if response.hovered() {
            ui.painter().rect_filled(rect, 8, colour(self.palette().ink().faded(0.07)));
        }
        if ui.is_rect_visible(rect) {
            ui.painter().add(self.chrome.thumbnails[k].shape(Rect::from_min_size(rect.min, vec2(width, height))));
        }
        let ink = ui.visuals().text_color();
        let caption = LayoutJob::simple(example.title.into(), FontId::proportional(11.5), ink, width - 8.0);
        let caption = ui.painter().layout_job(LayoutJob { halign: Align::Center, ..caption });
        ui.painter().galley(rect.center_top() + vec2(0.0, height - 2.0), caption, ink);
        if let Some(action) = self.session.offered("example").nth(k) {
            self.answer(ui, action, response.on_hover_cursor(egui::CursorIcon::PointingHand));
        }
    }
}

fn thumbnail(example: &Example, palette: Palette) -> Miniature {
    let (document, [yaw, pitch]) = (example.document(), example.view);
    let (analysis, net) = (document.analyze(), example.net());
    let layers = Layers::of([Element::Patch, Element::Quadric]);
    let scene = Scene::of(Motif { palette, ..Motif::plain(&analysis, Body::Net(&net), layers) });
    Miniature::new(scene, Camera { yaw, pitch, ..Camera::default() }, DRAWN, 9.0)
}
