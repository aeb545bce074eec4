//! What greets a visitor: the handle that invites a drag, the hint, and the tour's button and clock.

use super::Panels;
use crate::scene::Grip;
use crate::viewer::session::TourCommand;
use crate::viewer::theme::{self, colour};
use eframe::egui::{self, Align2, Button, Event, FontId, Pos2, Rect, Shape, Ui, UiBuilder, vec2};
use web_time::Duration;

/// Dragged down or to the right, this point of Example 1 changes the type.
pub const INVITED: Grip = Grip::Control(4);
/// Two ripples of this many seconds leave the handle.
const RIPPLE: f64 = 0.8;
const TAG: egui::Vec2 = vec2(68.0, 24.0);
const TOUR_BUTTON: egui::Vec2 = vec2(70.0, 30.0);

#[derive(Default)]
pub struct Welcome {
    /// When the invitation first showed.
    invited_at: Option<f64>,
    /// Whether the user has touched anything yet.
    touched: bool,
    /// When the tour last moved on.
    tour_clock: Option<f64>,
}

impl Panels<'_> {
    /// Moves the tour on, or stops it at a touch. While it rests, nothing is painted.
    pub fn keep_time(&mut self, context: &egui::Context) {
        let is_touch = |event: &Event| {
            use Event::{Key, MouseWheel, PointerButton, Zoom};
            matches!(
                event,
                Key { pressed: true, .. } | PointerButton { pressed: true, .. } | MouseWheel { .. } | Zoom(_)
            )
        };
        let (now, touched) = context.input(|input| (input.time, input.events.iter().any(is_touch)));
        let welcome = &mut self.chrome.welcome;
        welcome.touched |= touched;
        let Some(tour) = self.session.tour else {
            welcome.tour_clock = None;
            return;
        };
        let (elapsed, pause) = (now - *welcome.tour_clock.get_or_insert(now), tour.pause(self.session.calm));
        if touched {
            self.send(TourCommand::Stop);
        } else if elapsed >= pause {
            welcome.tour_clock = Some(now);
            self.send(TourCommand::Advance(elapsed));
        } else {
            context.request_repaint_after(Duration::from_secs_f64(pause - elapsed));
        }
    }

    /// The tour's button and the hint, to the left of `corner`. Returns the room that they take.
    pub fn tour_row(&mut self, ui: &mut Ui, stage: Rect, corner: Rect) -> Vec<Rect> {
        let (session, mut taken) = (self.session, Vec::new());
        if !session.is_editable() || session.course.is_some() || session.sweep.is_some() || session.is_designing() {
            return taken;
        }
        let button = Rect::from_min_size(corner.min - vec2(TOUR_BUTTON.x + 6.0, 0.0), TOUR_BUTTON);
        if session.tour.is_none() && !self.chrome.embedded {
            // The spaces make room for the triangle.
            let widget = Button::new("     Tour").min_size(vec2(TOUR_BUTTON.x, 0.0));
            let response = self.control(&mut ui.new_child(UiBuilder::new().max_rect(button)), "Tour", widget);
            let play = [(12.0, -5.0), (21.0, 0.0), (12.0, 5.0)].map(|(x, y)| response.rect.left_center() + vec2(x, y));
            ui.painter().add(Shape::convex_polygon(play.into(), colour(self.palette().accent()), egui::Stroke::NONE));
            if response.on_hover_text("Watch one patch pass through all nine types").clicked() {
                self.send(TourCommand::Start);
            }
            taken.push(button);
        }

        let roomy = stage.width() > 640.0;
        let hint = match session.tour {
            Some(_) if roomy => "Touch anything to stop here. Undo gives your own net back.",
            Some(_) => "Touch to stop here.",
            None if self.chrome.stage.initiated || corner.bottom() < stage.bottom() - 20.0 => return taken,
            None if roomy => "Drag a point or a slider. Drag elsewhere to turn the view.",
            None if stage.width() > 360.0 => "Drag a point, or the view.",
            None => return taken,
        };
        let at = egui::pos2(stage.center().x - if roomy { 0.0 } else { 32.0 }, corner.center().y - 2.0);
        let ink = ui.visuals().weak_text_color();
        taken.push(ui.painter().text(at, Align2::CENTER_CENTER, hint, FontId::proportional(13.0), ink));
        taken
    }

    /// Ripples and a tag at a handle, until the first touch. Also returns the tag's room.
    pub fn invitation(&mut self, ui: &Ui, stage: Rect, handle: Pos2) -> Option<(Vec<Shape>, Rect)> {
        let (session, palette, welcome) = (self.session, self.chrome.palette, &mut self.chrome.welcome);
        // Someone who comes with work, a link or a lesson knows what they want.
        welcome.touched |= session.desk.content.lineage != 0 || session.can_travel(false) || session.course.is_some();
        if welcome.touched || self.chrome.embedded {
            return None;
        }
        let now = ui.input(|input| input.time);
        let ripples = (now - *welcome.invited_at.get_or_insert(now)) / RIPPLE;
        let mut shapes = Vec::new();
        if ripples < 2.0 && !session.calm {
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
