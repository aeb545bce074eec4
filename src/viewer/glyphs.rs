//! A scene's dots, arrows and labels, painted by egui.

use super::colour;
use super::pixels::to_egui;
use super::theme;
use crate::scene::{Glyph, LABEL_SIZE, NUMBER_SIZE, Palette, Vec2};
use eframe::egui::{self, Align2, Color32, FontId, Painter, Pos2, Shape, Stroke};

/// `origin` is the viewport's top left corner.
pub fn paint(painter: &Painter, origin: Pos2, glyphs: &[Glyph], palette: Palette) {
    painter.extend(shapes(painter, origin, glyphs, palette));
}

pub fn shapes(painter: &Painter, origin: Pos2, glyphs: &[Glyph], palette: Palette) -> Vec<Shape> {
    let place = |at: &Vec2| origin + to_egui(*at);
    let mut shapes = Vec::new();
    for glyph in glyphs {
        match glyph {
            Glyph::Dot { at, radius, fill, ring } => {
                shapes.push(Shape::circle_filled(place(at), radius + 1.0, colour(*ring)));
                shapes.push(Shape::circle_filled(place(at), radius - 0.8, colour(*fill)));
            }
            Glyph::Line { ends, colour: ink } => {
                shapes.push(Shape::line_segment(ends.each_ref().map(place), Stroke::new(2.0, colour(*ink))));
            }
            Glyph::Triangle { corners, colour: ink } => {
                shapes.push(Shape::convex_polygon(corners.iter().map(place).collect(), colour(*ink), Stroke::NONE));
            }
            Glyph::Number { at, text, colour: ink } => {
                let text = painter.layout_no_wrap(text.clone(), FontId::proportional(NUMBER_SIZE), colour(*ink));
                let room = Align2::CENTER_CENTER.anchor_size(place(at), text.size());
                shapes.push(Shape::rect_filled(
                    room.expand2(egui::vec2(1.5, -1.0)),
                    3,
                    colour(palette.paper().faded(0.55)),
                ));
                shapes.push(Shape::galley(room.min, text, colour(*ink)));
            }
            Glyph::Label { at, text, colour: ink } => {
                // A measure is set upright, and a point's name in italics.
                let is_measure = text.starts_with(|first: char| first.is_ascii_digit() || first == '−');
                let font =
                    if is_measure { FontId::proportional(14.0) } else { FontId::new(LABEL_SIZE, theme::figure()) };
                let text = painter.layout_no_wrap(text.clone(), font, Color32::PLACEHOLDER);
                let room = Align2::CENTER_CENTER.anchor_size(place(at), text.size());
                // A halo keeps a name legible over lines. A measure lies on the solid piece, and needs a plate.
                if is_measure {
                    let plate = room.expand2(egui::vec2(3.0, 0.0));
                    shapes.push(Shape::rect_filled(plate, 4, colour(palette.paper().faded(0.85))));
                } else {
                    let halo = colour(palette.paper().faded(0.7));
                    for (x, y) in [(-1.3, 0.0), (1.3, 0.0), (0.0, -1.3), (0.0, 1.3)] {
                        shapes.push(Shape::galley(room.min + egui::vec2(x, y), text.clone(), halo));
                    }
                }
                shapes.push(Shape::galley(room.min, text, colour(*ink)));
            }
        }
    }
    shapes
}
