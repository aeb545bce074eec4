//! The overview in a corner of the view, for when the view itself does not show the quadric's type.

use super::Panels;
use super::miniature::{Miniature, paint_mount};
use crate::scene::{Scene, Vec2, View};
use crate::viewer::colour;
use crate::viewer::pixels::{region, to_egui};
use eframe::egui::{self, Align2, FontId, Rect, Sense, Shape, Ui, vec2};
use std::sync::Arc;

/// Its side is this share of the view's shorter one, between so many points.
const SHARE: f32 = 0.24;
const SIDES: [f32; 2] = [84.0, 156.0];
const CAPTION: f32 = 15.0;
const GAP: f32 = 8.0;
/// It is drawn as if it had this size, which makes its lines fine.
const DRAWN: Vec2 = Vec2::new(200.0, 200.0);

pub struct Inset {
    /// The scene that it was made from.
    source: Arc<Scene>,
    miniature: Miniature,
    patch: Option<Vec2>,
    is_to_scale: bool,
    /// Which of the stage's corners it is in.
    corner: usize,
}

impl Panels<'_> {
    /// `free` is the part of the stage between the verdict and the cards. Returns the room that it takes.
    pub fn overview(&mut self, ui: &mut Ui, [stage, free]: [Rect; 2], scene: &Arc<Scene>, view: &View) -> Option<Rect> {
        let (session, palette, last) = (self.session, self.palette(), self.chrome.inset.take());
        let action = session.offered("view/overview").next()?;
        // Once it is there, it stays until the pointer lets go, so that it does not flicker.
        let stays = last.is_some() && ui.input(|input| input.pointer.any_down() || input.pointer.any_released());
        let side = (SHARE * stage.size().min_elem()).clamp(SIDES[0], SIDES[1]).round();
        if free.height() < side + CAPTION
            || !stays && !scene.needs_overview(view, region(stage.min, free.with_max_y(stage.bottom())))
        {
            return None;
        }
        let mut inset = match last {
            // During a gesture it keeps the text's pace.
            Some(last) if Arc::ptr_eq(&last.source, scene) || session.text_lags() => last,
            last => Inset { corner: last.map_or(0, |last| last.corner), ..self.new_inset(scene)? },
        };

        let size = vec2(side, side + CAPTION);
        let corners = [Align2::LEFT_BOTTOM, Align2::RIGHT_TOP, Align2::LEFT_TOP]
            .map(|corner| corner.align_size_within_rect(size, free.shrink(GAP)));
        let hidden = |k: &usize| {
            let places =
                scene.marks.iter().filter(|mark| mark.grip.is_some()).filter_map(|mark| view.project(&mark.position));
            places.filter(|&at| region(stage.min, corners[*k].expand(GAP)).contains(at)).count()
        };
        if !stays {
            inset.corner = [inset.corner, 0, 1, 2].into_iter().min_by_key(hidden)?;
        }

        let rect = corners[inset.corner];
        let response = ui.interact(rect, egui::Id::unique("overview"), Sense::click());
        let (picture, painter) = (Rect::from_min_size(rect.min, vec2(side, side)), ui.painter());
        paint_mount(painter, rect, palette, response.hovered());
        painter.add(inset.miniature.shape(picture));
        if let Some(at) = inset.patch {
            let at = picture.min + to_egui(at) * (side / DRAWN.x as f32);
            painter.add(Shape::circle_filled(at, 3.5, colour(palette.paper())));
            painter.add(Shape::circle_filled(at, 2.3, colour(palette.ink())));
        }
        let caption = if inset.is_to_scale { "whole surface" } else { "not to scale" };
        let at = rect.center_bottom() - vec2(0.0, 4.0);
        painter.text(at, Align2::CENTER_BOTTOM, caption, FontId::proportional(11.0), ui.visuals().weak_text_color());
        self.show_focus(ui, &response);
        self.answer(ui, action, response.on_hover_cursor(egui::CursorIcon::PointingHand));
        self.chrome.inset = Some(inset);
        Some(rect)
    }

    fn new_inset(&self, source: &Arc<Scene>) -> Option<Inset> {
        let overview = source.overview(self.session.verdict()?.0)?;
        let miniature = Miniature::new(overview.scene, overview.camera, DRAWN, 14.0);
        let (patch, is_to_scale) = (miniature.view.project(&overview.patch), overview.is_to_scale);
        Some(Inset { source: source.clone(), miniature, patch, is_to_scale, corner: 0 })
    }
}
