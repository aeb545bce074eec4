//! The tour's button and its clock, and the hint beside them.

use crate::viewer::{Panels, TourCommand, colour};
use eframe::egui::{self, Align2, Button, FontId, Rect, Shape, Ui, UiBuilder, vec2};
use web_time::Duration;

const TOUR_BUTTON: egui::Vec2 = vec2(70.0, 30.0);

impl Panels<'_> {
    /// Moves the tour on, or stops it at a touch. While it rests, nothing is painted.
    pub fn keep_time(&mut self, context: &egui::Context, touched: bool) {
        let (now, clock) = (context.input(|input| input.time), &mut self.chrome.tour_clock);
        let Some(tour) = self.session.desk.running.tour() else {
            *clock = None;
            return;
        };
        let (elapsed, pause) = (now - *clock.get_or_insert(now), tour.pause(self.session.desk.rig.calm));
        if touched {
            self.send(TourCommand::Stop);
        } else if elapsed >= pause {
            *clock = Some(now);
            self.send(TourCommand::Advance(elapsed));
        } else {
            context.request_repaint_after(Duration::from_secs_f64(pause - elapsed));
        }
    }

    /// The tour's button and the hint, to the left of `corner`. Returns the room that they take.
    pub fn tour_row(&mut self, ui: &mut Ui, stage: Rect, corner: Rect) -> Vec<Rect> {
        let (session, mut taken) = (self.session, Vec::new());
        let Some(tour) = session.offered("net/tour").next() else { return taken };
        let button = Rect::from_min_size(corner.min - vec2(TOUR_BUTTON.x + 6.0, 0.0), TOUR_BUTTON);
        if session.desk.running.tour().is_none() && !self.chrome.embedded {
            // The spaces make room for the triangle.
            let widget = Button::new(format!("     {}", tour.label)).min_size(vec2(TOUR_BUTTON.x, 0.0));
            let response = ui.new_child(UiBuilder::new().max_rect(button)).add(widget);
            let play = [(12.0, -5.0), (21.0, 0.0), (12.0, 5.0)].map(|(x, y)| response.rect.left_center() + vec2(x, y));
            ui.painter().add(Shape::convex_polygon(play.into(), colour(self.palette().accent()), egui::Stroke::NONE));
            self.answer(ui, tour, response);
            taken.push(button);
        }

        let roomy = stage.width() > 640.0;
        let hint = match session.desk.running.tour() {
            Some(_) if roomy => "Touch anything to stop here. Undo gives your own net back.",
            Some(_) => "Touch to stop here.",
            None if self.chrome.stage.initiated || corner.bottom() < stage.bottom() - 20.0 => return taken,
            // The overview would cover it.
            None if self.chrome.inset.is_some() => return taken,
            None if roomy => "Drag a point or a slider. Drag elsewhere to turn the view.",
            None if stage.width() > 360.0 => "Drag a point, or the view.",
            None => return taken,
        };
        let at = egui::pos2(stage.center().x - if roomy { 0.0 } else { 32.0 }, corner.center().y - 2.0);
        let ink = ui.visuals().weak_text_color();
        taken.push(ui.painter().text(at, Align2::CENTER_CENTER, hint, FontId::proportional(13.0), ink));
        taken
    }
}
