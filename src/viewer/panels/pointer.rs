//! What the mouse and fingers do in the view.

use super::Panels;
use super::shown::{Press, Shown};
use crate::geometry::Vec3;
use crate::scene::{Grip, Vec2, View, distance_to_segment, parameters_at, parameters_towards};
use crate::viewer::pixels::from_egui;
use crate::viewer::{DomainCommand, Edit, Look, Move, PartCommand};
use eframe::egui::{self, CursorIcon, Response, Ui};

const DEGREES_PER_POINT: f64 = 0.4;
/// How near a point, on the screen, a mouse and a finger must be to take it.
const REACHES: [f64; 2] = [12.0, 24.0];
/// Where a selected point's arrows begin and end, in points of the screen.
const ARROW: [f64; 2] = [12.0, 52.0];
/// How near an arrow the pointer must be to take it, and how far past the tips it may go before the arrows vanish.
const ARROW_REACH: f64 = 7.0;
const ARROW_LEEWAY: f64 = 16.0;
/// How near a cone or a paraboloid, on the screen, S catches on it.
const CATCH: f64 = 5.0;

/// The arrows of a point: each axis with its ends on the screen. One that points at the eye is left out.
pub fn arrows(view: &View, position: &Vec3) -> impl Iterator<Item = (usize, [Vec2; 2])> {
    (0..3).filter_map(move |axis| {
        let ends = ARROW.map(|length| view.project(&(position + Vec3::ith(axis, length / view.scale_at(position)))));
        let [from, to] = [ends[0]?, ends[1]?];
        ((to - from).norm() > 0.3 * (ARROW[1] - ARROW[0])).then_some((axis, [from, to]))
    })
}

impl Panels<'_> {
    pub fn take_pointer(&mut self, ui: &Ui, response: &Response) {
        let Some(shown) = self.chrome.stage.shown.take() else { return };
        let place = |point: egui::Pos2| from_egui(point - response.rect.min);
        let (pointer, touch) = ui.input(|input| (input.pointer.clone(), input.multi_touch()));

        if response.is_pointer_button_down_on()
            && self.chrome.stage.press.is_none()
            && let Some(at) = pointer.press_origin()
        {
            let pans = !pointer.primary_down() || ui.input(|input| input.modifiers.shift);
            let reach = REACHES[usize::from(ui.input(|input| input.any_touches()))];
            self.chrome.stage.press = Some(if pans { Press::Pan } else { self.take_hold(&shown, place(at), reach) });
        }
        if let Some(touch) = touch.filter(|touch| response.rect.contains(touch.center_pos)) {
            self.chrome.stage.press = Some(Press::Pinch);
            if touch.zoom_delta != 1.0 || touch.translation_delta != egui::Vec2::ZERO {
                self.send(Move::Zoom(touch.zoom_delta.into()));
                self.send(Move::Pan(from_egui(touch.translation_delta)));
            }
        }
        // The pointer's jump to where a finger lands is no drag.
        let moved = Some(from_egui(pointer.delta())).filter(|moved| *moved != Vec2::zeros() && !pointer.any_pressed());
        match (self.chrome.stage.press, moved, pointer.interact_pos()) {
            (Some(Press::Orbit), Some(moved), _) => {
                self.chrome.stage.initiated = true;
                self.send(Move::Orbit(moved * DEGREES_PER_POINT));
            }
            (Some(Press::Pan), Some(moved), _) => self.send(Move::Pan(moved)),
            (Some(Press::Point { from, steps, catch }), Some(_), Some(at)) => {
                let moved = place(at) - from;
                self.send(Edit::Displace { by: steps[0] * moved.x + steps[1] * moved.y, catch });
            }
            (Some(Press::SurfacePoint), Some(_), Some(at)) => _ = self.move_surface_point(&shown, place(at), false),
            _ => {}
        }
        if let Some(at) = pointer.interact_pos().filter(|_| response.clicked()).map(place) {
            if matches!(self.chrome.stage.press, Some(Press::Orbit)) {
                self.move_surface_point(&shown, at, true);
            }
            if self.session.verdict().is_none()
                && let Some(surface) = shown.scene.surface_at(&shown.view, at)
            {
                self.send(PartCommand::Choose(Some(surface)));
            }
        }
        if !pointer.any_down() {
            self.chrome.stage.press = None;
        }
        match (self.chrome.stage.press, response.hover_pos()) {
            (None, Some(at)) => {
                self.hover(ui, &shown, place(at));
                if let Some(reason) = self.chrome.stage.hovered.and_then(|grip| self.grip_lock(grip)) {
                    ui.ctx().set_cursor_icon(CursorIcon::NotAllowed);
                    response.clone().on_hover_text_at_pointer(reason);
                }
            }
            (None, None) => {
                self.chrome.stage.hovered = None;
                self.chrome.stage.arrows &= ui.input(|input| input.has_touch_screen());
            }
            (Some(Press::Point { .. }), _) if self.session.is_gesturing() => {
                ui.ctx().set_cursor_icon(CursorIcon::Grabbing)
            }
            _ => {}
        }
        self.chrome.stage.shown = Some(shown);
    }

    /// A drag takes it on from where it is, and a click puts it on the patch.
    fn move_surface_point(&mut self, shown: &Shown, at: Vec2, is_click: bool) -> Option<()> {
        let from = self.session.desk.domain.as_ref()?.parameters();
        let polygon = self.session.document().net()?.in_frame(&shown.scene.frame).polygon();
        let to = if is_click {
            parameters_at(&polygon, &shown.view, at)?
        } else {
            parameters_towards(&polygon, &shown.view, at, from).0
        };
        self.send(DomainCommand::MoveTo(to));
        Some(())
    }

    fn hover(&mut self, ui: &Ui, shown: &Shown, at: Vec2) {
        let (selected, editable) = (self.session.desk.selected, self.session.has_grips());
        self.chrome.stage.hovered =
            shown.overlay.grip_at(at, REACHES[0], selected).filter(|_| editable).map(|(grip, ..)| grip);
        let selected = selected.filter(|&grip| self.grip_lock(grip).is_none());
        let near = |&(grip, place, _): &(Grip, Vec2, Vec3)| {
            Some(grip) == selected && (place - at).norm() < ARROW[1] + ARROW_LEEWAY
        };
        self.chrome.stage.arrows = shown.overlay.grips.iter().any(near);
        if self.chrome.stage.hovered.is_some() || self.arrow_at(shown, at).is_some() {
            ui.ctx().set_cursor_icon(CursorIcon::Grab);
        }
        // Lighting an element can move a label under the pointer. To light that in turn would flicker for ever.
        let aim = Some((at, shown.key.0, self.session.desk.rig.camera));
        let is_still = std::mem::replace(&mut self.chrome.stage.aim, aim) == aim;
        let kept = self.chrome.lit.filter(|_| is_still);
        self.outbox.lit = kept.or_else(|| shown.scene.element_at(&shown.view, &shown.overlay, at));
        let zoom = ui.input(|input| input.zoom_delta() * (input.smooth_scroll_delta.y / 400.0).exp());
        if zoom != 1.0 {
            self.send(Move::Zoom(zoom.into()));
        }
    }

    fn arrow_at(&self, shown: &Shown, at: Vec2) -> Option<(Grip, Vec3, usize, Vec2)> {
        let selected = self.session.desk.selected.filter(|_| self.chrome.stage.arrows)?;
        let (grip, _, position) = *shown.overlay.grips.iter().find(|(grip, ..)| *grip == selected)?;
        let (axis, [from, to]) =
            arrows(&shown.view, &position).find(|(_, [from, to])| distance_to_segment(at, *from, *to) < ARROW_REACH)?;
        Some((grip, position, axis, to - from))
    }

    fn take_hold(&mut self, shown: &Shown, at: Vec2, reach: f64) -> Press {
        let Shown { view, overlay, scene, .. } = shown;
        let point =
            overlay.grip_at(at, reach, self.session.desk.selected).map(|(grip, _, position)| (grip, position, None));
        let arrow =
            || self.arrow_at(shown, at).map(|(grip, position, axis, along)| (grip, position, Some((axis, along))));
        let Some((grip, position, axis)) = point.or_else(arrow).filter(|_| self.session.has_grips()) else {
            return Press::Orbit;
        };
        if grip == Grip::SurfacePoint {
            return Press::SurfacePoint;
        }
        self.send(Look::Select(Some(grip)));
        self.send(Edit::Grab(grip));
        self.chrome.stage.arrows = self.grip_lock(grip).is_none();
        let unit = scene.frame.size / view.scale_at(&position);
        let steps = match axis {
            None => [view.right * unit, -view.up * unit],
            Some((axis, along)) => [along.x, along.y]
                .map(|part| Vec3::ith(axis, unit * (ARROW[1] - ARROW[0]) * part / along.norm_squared())),
        };
        Press::Point { from: at, steps, catch: CATCH * unit }
    }
}
