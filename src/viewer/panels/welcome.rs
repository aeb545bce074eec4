//! What greets a visitor: the handle that invites a drag.

use super::Panels;
use crate::scene::Grip;
use crate::viewer::colour;
use crate::viewer::theme::{self};
use eframe::egui::{self, FontId, Pos2, Rect, Shape, Ui, vec2};
use web_time::Duration;

/// Dragged down or to the right, this point of Example 1 changes the type.
pub const INVITED: Grip = Grip::Control(4);
/// Two ripples of this many seconds leave the handle.
const RIPPLE: f64 = 0.8;
const TAG: egui::Vec2 = vec2(68.0, 24.0);

#[derive(Default)]
pub struct Welcome {
    /// When the invitation first showed.
    invited_at: Option<f64>,
    /// Whether the user has touched anything yet.
    pub touched: bool,
}

impl Panels<'_> {
    /// Ripples and a tag at a handle, until the first touch. Also returns the tag's room.
    pub fn invitation(&mut self, ui: &Ui, stage: Rect, handle: Pos2) -> Option<(Vec<Shape>, Rect)> {
        let (session, palette, welcome) = (self.session, self.chrome.palette, &mut self.chrome.welcome);
        // Someone who comes with work, a link or a lesson knows what they want.
        welcome.touched |= session.desk.lineage != 0 || session.can_travel(false) || session.desk.course.is_some();
        if welcome.touched || self.chrome.embedded {
            return None;
        }
        let now = ui.input(|input| input.time);
        let ripples = (now - *welcome.invited_at.get_or_insert(now)) / RIPPLE;
        let mut shapes = Vec::new();
        if ripples < 2.0 && !session.desk.rig.calm {
            let spread = ripples.fract() as f32;
            shapes.push(Shape::circle_stroke(
                handle,
                8.0 + 22.0 * spread,
                (2.5, colour(palette.accent().faded(1.0 - spread))),
            ));
            ui.ctx().request_repaint_after(Duration::from_millis(16));
        }

        let mut tag = Rect::from_center_size(handle - vec2(0.0, 30.0), TAG);
        tag = tag.translate(vec2((stage.right() - 4.0 - tag.right()).min(0.0), 0.0));
        let (fill, ink) = (colour(palette.accent()), colour(palette.paper()));
        let tip = [(-6.0, -19.0), (6.0, -19.0), (0.0, -11.0)].map(|(x, y)| handle + vec2(x, y));
        let text = ui.painter().layout_no_wrap("Drag me".into(), FontId::new(12.5, theme::bold()), ink);
        shapes.push(Shape::rect_filled(tag, 8, fill));
        shapes.push(Shape::convex_polygon(tip.into(), fill, egui::Stroke::NONE));
        shapes.push(Shape::galley(tag.center() - text.size() / 2.0, text, ink));
        Some((shapes, tag))
    }
}
