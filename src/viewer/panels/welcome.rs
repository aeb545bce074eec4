//! What greets a visitor: the handle that invites a drag.

use super::Panels;
use crate::scene::{Grip, Palette, Scene, View};
use crate::viewer::colour;
use crate::viewer::pixels::to_egui;
use crate::viewer::theme;
use crate::words::Element;
use eframe::egui::{self, FontId, Pos2, Rect, Shape, Ui, vec2};
use web_time::Duration;

/// The selected point of Example 1. Dragged to its target, it opens the ellipsoid into a hyperboloid of one sheet.
const INVITED: Grip = Grip::Control(1);
/// The way there on the screen, in lengths of the way from that point to T, so that it fits a view of any size.
const WAY: egui::Vec2 = vec2(-0.2, 0.48);
const TARGET_RADIUS: f32 = 13.0;
/// Two ripples of this many seconds leave the handle.
const RIPPLE: f64 = 0.8;
const TAG: egui::Vec2 = vec2(68.0, 24.0);

#[derive(Default)]
pub struct Welcome {
    /// When the invitation first showed.
    invited_at: Option<f64>,
    /// Whether the user has touched anything yet.
    pub touched: bool,
    target: Option<Pos2>,
}

impl Panels<'_> {
    /// Ripples, a tag and the way to go, until the first gesture is over. Also returns the tag's room.
    pub fn invitation(&mut self, ui: &Ui, stage: Rect, scene: &Scene, view: &View) -> Option<(Vec<Shape>, Rect)> {
        let (session, palette, welcome) = (self.session, self.chrome.palette, &mut self.chrome.welcome);
        // Someone who comes with work, a link or a lesson knows what they want.
        welcome.touched |= session.desk.lineage != 0 || session.can_travel(false) || session.desk.course.is_some();
        let is_accepted =
            session.is_gesturing() && session.desk.selected == Some(INVITED) && self.chrome.stage.press.is_some();
        if welcome.touched || self.chrome.embedded {
            // The target stays while the point is on its way.
            welcome.target = welcome.target.filter(|_| is_accepted);
            return Some((target_ring(welcome.target?, palette), Rect::NOTHING));
        }
        let place = |grip: Grip| {
            let at = view.project(&scene.marks.iter().find(|mark| mark.grip == Some(grip))?.position)?;
            Some(stage.min + to_egui(at))
        };
        let handle = place(INVITED)?;
        let target = handle + WAY * handle.distance(place(Grip::Steer(Element::T))?);
        welcome.target = Some(target);
        let now = ui.input(|input| input.time);
        let ripples = (now - *welcome.invited_at.get_or_insert(now)) / RIPPLE;
        let (along, accent) = ((target - handle).normalized(), colour(palette.accent()));
        let end = target - along * (TARGET_RADIUS + 3.0);
        let mut shapes = target_ring(target, palette);
        // It runs over the patch, which has its colour.
        let shaft = [handle + along * 12.0, end - along * 8.0];
        shapes.push(Shape::line_segment(shaft, (5.5, colour(palette.paper().faded(0.85)))));
        shapes.extend(Shape::dashed_line(&shaft, (2.5, accent), 7.0, 5.0));
        let head = [end, end - along * 11.0 + along.rot90() * 6.0, end - along * 11.0 - along.rot90() * 6.0];
        shapes.push(Shape::convex_polygon(head.into(), accent, (1.0, colour(palette.paper()))));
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
        self.register(ui, "invitation", handle);
        self.register(ui, "invitation target", target);
        Some((shapes, tag))
    }
}

fn target_ring(at: Pos2, palette: Palette) -> Vec<Shape> {
    let fill = Shape::circle_filled(at, TARGET_RADIUS, colour(palette.paper().mixed(palette.accent(), 0.18)));
    vec![fill, Shape::circle_stroke(at, TARGET_RADIUS, (2.0, colour(palette.accent())))]
}
