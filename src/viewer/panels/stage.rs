//! The 3D view, with what lies over it.

use super::Panels;
use super::cards::Pile;
use super::pointer::arrows;
use super::shown::{Shown, from_origin};
use crate::geometry::Vec3;
use crate::model::PARTS;
use crate::scene::{Glyph, Grip, Overlay, Region, Vec2, View};
use crate::viewer::session::Look;
use crate::viewer::theme::colour;
use crate::viewer::{glyphs, render};
use eframe::egui::layers::ShapeIdx;
use eframe::egui::{self, Align2, FontId, Pos2, Rect, Sense, Shape, Ui, UiBuilder, vec2};
use std::sync::Arc;

/// The room kept for the verdict, so that the picture does not depend on how long that is.
const VERDICT_HEIGHTS: [f32; 2] = [96.0, 112.0];

pub struct Stage {
    rect: Rect,
    /// Its place in the order of painting, under the verdict.
    slot: ShapeIdx,
}

impl Panels<'_> {
    /// Takes the room that the panels have left, and the pointer's input there.
    pub fn begin_stage(&mut self, ui: &mut Ui) -> Stage {
        let rect = ui.available_rect_before_wrap();
        let response = ui.interact(rect, egui::Id::unique("stage"), Sense::CLICK | Sense::DRAG);
        self.take_pointer(ui, &response);
        Stage { rect, slot: ui.painter().add(Shape::Noop) }
    }

    /// Returns the command that tells the camera its room, and the parts that are covered.
    pub fn show_over_stage(&mut self, ui: &mut Ui, stage: &Stage) -> (Look, Vec<Region>) {
        let (session, rect, context) = (self.session, stage.rect, ui.ctx().clone());
        let verdict = self.verdict(ui, rect);
        let mut pile = Pile::new(rect);
        if let Some(course) = &session.course {
            pile.card(&context, "course", |ui| self.course_card(ui, course.activity.card()));
        }
        if let Some(sweep) = &session.sweep {
            pile.card(&context, "pencil", |ui| self.pencil_card(ui, sweep));
        }
        let floor = pile.top();
        self.passing_cards(&context, &mut pile);
        let corner = Rect::from_min_size(egui::pos2(rect.right() - 52.0, pile.top() - 38.0), vec2(48.0, 30.0));
        if self
            .button(&mut ui.new_child(UiBuilder::new().max_rect(corner)), "Fit")
            .on_hover_text("Fit the figure to the view (F)")
            .clicked()
        {
            self.send(Look::Fit);
        }

        self.chrome.stage.initiated |= session.is_gesturing();
        let is_new = !self.chrome.stage.initiated && pile.rects.is_empty() && session.is_editable();
        let hint = is_new.then(|| hint(ui, rect));

        let region = |part: Rect| Region { min: from_origin(rect.min, part.min), max: from_origin(rect.min, part.max) };
        let reserved = VERDICT_HEIGHTS[usize::from(rect.width() >= 520.0 && rect.height() >= 420.0)];
        let ceiling = rect.top() + if session.is_secret() { 40.0 } else { reserved }.min(0.3 * rect.height());
        let margin = 0.035 * rect.size().min_elem() + 12.0;
        let clear = Rect::from_x_y_ranges(rect.x_range(), ceiling..=(floor - 8.0).max(ceiling + 0.3 * rect.height()))
            .shrink(margin);
        let viewport = Look::Viewport { size: region(rect).size().sup(&Vec2::repeat(1.0)), clear: region(clear) };
        (viewport, pile.rects.into_iter().chain([verdict, corner]).chain(hint).map(region).collect())
    }

    pub fn finish_stage(&mut self, ui: &mut Ui, stage: Stage, covered: &[Region]) {
        let (session, palette, origin) = (self.session, self.palette(), stage.rect.min);
        let key = (session.revision, palette, self.chrome.lit);
        let scene = match self.chrome.stage.shown.take() {
            Some(shown) if shown.key == key => shown.scene,
            _ => Arc::new(session.scene(palette, key.2)),
        };
        let view = View::new(&session.desk.camera, &scene.frame, session.viewport());
        let overlay = Overlay::of(&scene, &view, covered);

        let mut flat = Vec::new();
        let place = |at: Vec2| origin + vec2(at.x as f32, at.y as f32);
        for &(grip, at, position) in overlay.grips.iter().filter(|_| session.is_editable()) {
            let name = match grip {
                Grip::Control(point) => session.document().shape().names()[point],
                Grip::Steer(element) => element.key(),
            };
            self.register(ui, name, place(at));
            let selected = session.desk.selected == Some(grip);
            if selected && self.chrome.stage.arrows {
                for (axis, [from, to]) in arrows(&view, &position) {
                    flat.extend(Glyph::arrow(from, to, palette.axis(axis)));
                    self.register(ui, format!("{name}.{} arrow", PARTS[axis]), place(from.lerp(&to, 0.8)));
                }
            }
            if selected || self.chrome.stage.hovered == Some(grip) {
                let halo = palette.accent().faded(0.18);
                flat.push(Glyph::Dot { at, radius: 10.0, fill: halo, ring: halo });
            }
        }
        flat.extend(overlay.glyphs.iter().cloned());
        for &(grip, at, _) in &overlay.grips {
            if matches!(grip, Grip::Control(point) if session.desk.rules.pinned[point]) {
                flat.push(Glyph::Dot { at, radius: 3.5, fill: palette.accent(), ring: palette.accent() });
            }
        }

        let painter = ui.painter_at(stage.rect);
        let mut shapes = vec![render::shape(stage.rect, scene.clone(), view)];
        shapes.extend(glyphs::shapes(&painter, origin, &flat, palette));
        let corner = stage.rect.left_bottom() + vec2(36.0, -36.0);
        let room = Region::centred(from_origin(origin, corner), Vec2::repeat(60.0));
        if !covered.iter().any(|part| part.overlaps(&room)) {
            shapes.extend(self.compass(&painter, corner, &view));
        }
        painter.set(stage.slot, shapes);
        self.chrome.stage.shown = Some(Shown { key, scene, view, overlay });
    }

    /// The directions of x, y and z.
    fn compass(&self, painter: &egui::Painter, origin: Pos2, view: &View) -> Vec<Shape> {
        let axis = |k: usize| {
            let (bearing, ink) = (view.bearing(&(view.target + Vec3::ith(k, 1.0))), colour(self.palette().axis(k)));
            let step = vec2(bearing.x as f32, bearing.y as f32);
            let letter = painter.layout_no_wrap(PARTS[k].into(), FontId::proportional(12.0), ink);
            let corner =
                Align2::CENTER_CENTER.anchor_size(origin + step * 19.0 + step.normalized() * 7.0, letter.size()).min;
            [Shape::line_segment([origin, origin + step * 19.0], (1.3, ink)), Shape::galley(corner, letter, ink)]
        };
        (0..3).flat_map(axis).collect()
    }
}

/// Tells a first-time visitor what to do, and returns the room that it takes.
fn hint(ui: &Ui, stage: Rect) -> Rect {
    let text = if stage.width() > 560.0 {
        "Drag a point or a slider. Drag elsewhere to turn the view."
    } else {
        "Drag a point, or turn the view."
    };
    let at = stage.center_bottom() - vec2(0.0, 18.0);
    ui.painter().text(at, Align2::CENTER_CENTER, text, FontId::proportional(13.5), ui.visuals().weak_text_color())
}
