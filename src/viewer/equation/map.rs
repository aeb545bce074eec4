//! The flat picture of the traces: in the right panel if that is always there, and else in a corner of the view.

use super::{OpenEquation, Quantity};
use crate::scene::{Camera, Overlay, Vec2};
use crate::viewer::panels::miniature::{Miniature, paint_mount};
use crate::viewer::{Panels, colour, glyphs, theme};
use crate::words::notation::number;
use crate::words::reduction::as_written;
use eframe::egui::text::LayoutJob;
use eframe::egui::{self, Align2, FontId, Rect, Ui, vec2};
use std::iter::repeat;

/// Its side is this share of the view's shorter one, between so many points.
const SHARE: f32 = 0.36;
const SIDES: [f32; 2] = [132.0, 240.0];
/// Between it and the view's edge, and between its frame and its axes.
const GAP: f32 = 8.0;
const MARGIN: f64 = 9.0;
const CAPTION_SIZE: f32 = 12.0;

impl Panels<'_> {
    /// `free` is the part of the view between the verdict and the cards. Returns the room that it takes.
    pub(super) fn map_in_the_view(&mut self, ui: &mut Ui, equation: &OpenEquation, free: Rect) -> Option<Rect> {
        let side = (SHARE * free.size().min_elem()).clamp(SIDES[0], SIDES[1]).round();
        // It stands on the floor, so that the picture stays where it is as the captions above it change.
        let place = |size: egui::Vec2| {
            (size.y <= free.height()).then(|| Align2::LEFT_BOTTOM.align_size_within_rect(size, free.shrink(GAP)))
        };
        self.map(ui, equation, side, place)
    }

    pub(super) fn map_in_the_panel(&mut self, ui: &mut Ui, equation: &OpenEquation) {
        let corner = ui.cursor().min;
        if let Some(rect) = self.map(ui, equation, ui.available_width(), |size| Some(Rect::from_min_size(corner, size)))
        {
            ui.advance_cursor_after_rect(rect);
        }
    }

    fn map(
        &mut self,
        ui: &mut Ui,
        equation: &OpenEquation,
        side: f32,
        place: impl Fn(egui::Vec2) -> Option<Rect>,
    ) -> Option<Rect> {
        let (desk, palette) = (&self.session.desk, self.palette());
        let (scene, [name, formula]) = (equation.graph(desk).map(palette)?, equation.trace_in_words()?);
        let level = as_written(equation.number(Quantity::Level, desk)?);
        let heading = format!("{name} at {} = {level}", equation.letter_of(Quantity::Level, desk));
        let fonts =
            [FontId::new(CAPTION_SIZE, theme::bold())].into_iter().chain(repeat(FontId::proportional(CAPTION_SIZE)));
        let step = number(&equation.range.contour_step());
        let legend = desk.graph.stack.then(|| format!("In steps of {step}, rising from blue to orange"));
        // On a phone the picture needs the room more than the legend does.
        let captions =
            [heading, formula].into_iter().chain(legend.filter(|_| side > SIDES[0])).zip(fonts).map(|(text, font)| {
                let mut job = LayoutJob::simple(text, font, colour(palette.ink()), side - GAP);
                job.wrap.max_rows = 2;
                ui.painter().layout_job(job)
            });
        let captions: Vec<_> = captions.collect();
        let caption_height = captions.iter().map(|caption| caption.size().y).sum::<f32>() + GAP / 2.0;
        let rect = place(vec2(side, side + caption_height))?;
        let (picture, painter) = (rect.with_min_y(rect.bottom() - side), ui.painter_at(rect));
        paint_mount(&painter, rect, palette, false);
        let mut corner = rect.min + vec2(GAP, GAP / 2.0) * 0.75;
        for caption in captions {
            let height = caption.size().y;
            painter.galley(corner, caption, colour(palette.ink()));
            corner.y += height;
        }
        let from_above = Camera { yaw: -90.0, pitch: 90.0, orthographic: true, ..Camera::default() };
        let miniature = Miniature::new(scene, from_above, Vec2::repeat(side.into()), MARGIN);
        let overlay = Overlay::of(&miniature.scene, &miniature.view, &[]);
        painter.add(miniature.shape(picture));
        glyphs::paint(&painter, picture.min, &overlay.glyphs, palette);
        self.register(ui, "map of the traces", picture.center());
        Some(rect)
    }
}
