//! Drags of points and sliders, and the key presses that stand for short ones.

use super::stops::{handle_of, sentence};
use super::trail::Breadcrumb;
use super::{FreeHandle, OpenNet, Scale};
use crate::edit::{Drag, Handle, Keep, Pencil, Stop};
use crate::error::Result;
use crate::geometry::{Kind, LocalFrame, Number, Point, Vec3};
use crate::scene::Grip;
use crate::viewer::{Derived, Desk, Gesture, Held, Slider};
use crate::words::Element;

/// One key press moves a slider by this much of its length.
const NUDGE: f64 = 0.02;
/// In such steps: a key goes to a border this far ahead, or to where the opposite key came from.
const KEY_REACH: std::ops::Range<f64> = 1e-3..1.5;
/// So many samples of a band, two on each side, reach further than that.
const KEY_SAMPLES: usize = 4;

/// The handle of the net that a gesture holds.
pub struct Grasp {
    drag: Drag,
    /// Where the handle was taken.
    start: Breadcrumb,
    /// For a slider.
    scale: Option<Scale>,
    /// For S, which catches on its cone and its paraboloid.
    pencil: Option<Pencil>,
}

impl Desk {
    pub fn held_slider(&self) -> Option<Slider> {
        if let Some(FreeHandle::Slider(slider, _)) = self.free_handle() {
            return Some(slider);
        }
        let grasp = grasp(self)?;
        let Handle::Number(point, part) = grasp.drag.handle() else { return None };
        Some(Slider { point, part, scale: grasp.scale? })
    }
}

fn grasp(desk: &Desk) -> Option<&Grasp> {
    if let Held::Handle(grasp) = desk.running.held()? { Some(grasp) } else { None }
}

fn grasp_mut(desk: &mut Desk) -> Option<&mut Grasp> {
    if let Held::Handle(grasp) = &mut desk.running.gesture_mut()?.held { Some(grasp) } else { None }
}

impl OpenNet {
    /// A handle that cannot move says why.
    pub(super) fn grab(&mut self, handle: Handle, desk: &mut Desk) {
        if self.document().moves_freely() {
            return self.grab_freely(handle, desk);
        }
        let constraints = self.work.derived.constraints(self.terms(desk));
        let drag = match Drag::begin(&constraints, handle) {
            Ok(drag) => drag,
            Err(stop) => return desk.inform(sentence(stop, false)),
        };
        let (scale, place) = match handle {
            Handle::Number(point, part) => {
                (Some(self.slider_of(point, part, desk).scale), Vec3::x() * self.knob(point, part, desk))
            }
            _ => (None, constraints.place(handle).unwrap_or_default()),
        };
        let catches = handle == Handle::S && desk.rules.keep <= Keep::Quadric;
        let pencil = Pencil::of(&self.document().patch(), self.work.analysis()).filter(|_| catches);
        let start = Breadcrumb { place, document: self.document().clone() };
        self.begin_gesture(Held::Handle(Box::new(Grasp { drag, start, scale, pencil })), desk);
    }

    pub fn begin_gesture(&mut self, held: Held, desk: &mut Desk) {
        self.forget_stale_typing();
        self.work.begin_gesture(held, desk);
    }

    /// One step of a slider, or to the next border. The opposite key takes the last step back, however long that was.
    pub(super) fn nudge(&mut self, point: usize, part: usize, up: bool, desk: &mut Desk) -> Result<()> {
        let (handle, step) = (Handle::Number(point, part), if up { NUDGE } else { -NUDGE });
        // At the end of the track, the track moves on.
        if !(0.0..=1.0).contains(&(self.knob(point, part, desk) + step / 2.0)) {
            self.trail = None;
            self.span_sliders();
        }
        let knob = self.knob(point, part, desk);
        let steps_to = |position: &f64| (position - knob) / step;
        let is_ahead = |position: &f64| KEY_REACH.contains(&steps_to(position));
        let behind = self.breadcrumbs(handle, desk).last().map(|breadcrumb| breadcrumb.place.x).filter(is_ahead);
        self.grab(handle, desk);
        if desk.held_slider().is_none() {
            return Ok(());
        }
        for _ in 0..KEY_SAMPLES {
            self.survey(desk);
        }
        let band = self.band(point, part, desk);
        let borders = band.iter().flat_map(|band| &band.borders).map(|border| border.position);
        let border = borders.filter(is_ahead).min_by(|a, b| steps_to(a).total_cmp(&steps_to(b)));
        let outcome = self.slide(behind.or(border).unwrap_or(knob + step), KEY_REACH.start * NUDGE / 2.0, desk);
        self.release(desk);
        outcome
    }

    /// Where S or T is, if it can be moved.
    pub fn place_of(&self, element: Element, desk: &Desk) -> Option<Vec3> {
        let handle = handle_of(Grip::Steer(element)).filter(|&handle| self.lock(handle, desk).is_none())?;
        self.work.derived.constraints(self.terms(desk)).place(handle)
    }

    pub(super) fn place(&mut self, element: Element, axis: usize, text: &str, desk: &mut Desk) -> Result<()> {
        let value = Number::typed(text).map_err(|error| error.at(element.key()))?.value();
        let Some((from, handle)) = self.place_of(element, desk).zip(handle_of(Grip::Steer(element))) else {
            return Ok(());
        };
        self.grab(handle, desk);
        let outcome = self.displace(Vec3::ith(axis, value - from[axis]), 0.0, desk);
        self.release(desk);
        outcome
    }

    pub(super) fn slide(&mut self, position: f64, catch: f64, desk: &mut Desk) -> Result<()> {
        let position = position.clamp(0.0, 1.0);
        if desk.free_handle().is_some() {
            return self.slide_freely(position, catch, desk);
        }
        let Some(Slider { point, part, scale }) = desk.held_slider() else { return Ok(()) };
        if self.return_to_breadcrumb(&|place| (place.x - position).abs(), catch, desk) {
            return Ok(());
        }
        let band = self.band(point, part, desk);
        let Some(Grasp { drag, .. }) = grasp_mut(desk) else { return Ok(()) };
        let outcome = match band.as_ref().and_then(|band| band.catch(position, catch)) {
            Some(border) => {
                *drag = border.drag.clone();
                Ok(())
            }
            None => drag.move_to_value(scale.short_value(position)),
        };
        self.follow(outcome, desk)
    }

    pub(super) fn displace(&mut self, by: Vec3, catch: f64, desk: &mut Desk) -> Result<()> {
        if desk.free_handle().is_some() {
            return self.displace_freely(by, catch, desk);
        }
        let Some(Grasp { start, drag, scale: None, .. }) = grasp(desk) else { return Ok(()) };
        let eye = Point(desk.rig.view(&LocalFrame::IDENTITY).eye());
        let (target, on_screen) = (start.place + by, drag.is_on_screen());
        let sight = (target * eye.w - eye.xyz()).normalize();
        let away = |place: &Vec3| if on_screen { (place - target).cross(&sight) } else { place - target }.norm();
        if self.return_to_breadcrumb(&away, catch / 2.0, desk) {
            return Ok(());
        }
        let Some(Grasp { drag, pencil, .. }) = grasp_mut(desk) else { return Ok(()) };
        let caught =
            pencil.as_ref().filter(|_| drag.has_all_its_wishes()).and_then(|pencil| pencil.catch(&target, catch));
        let outcome = drag.move_to_position(caught.unwrap_or(target), &eye);
        self.follow(outcome, desk)
    }

    pub(super) fn release(&mut self, desk: &mut Desk) {
        if let Some(grasp) = grasp_mut(desk).filter(|grasp| grasp.drag.is_trailing()) {
            let outcome = grasp.drag.finish();
            // A net that cannot be written down leaves the last one that could.
            let _ = self.follow(outcome, desk);
        }
        let Some(Gesture { before, held, .. }) = desk.running.end_gesture() else { return };
        if before.document == *self.document() {
            return;
        }
        if let Held::Handle(grasp) = held {
            self.extend_trail(grasp.drag.handle(), grasp.start, grasp.scale, desk.rules);
            self.origin.get_or_insert_with(|| before.document.patch());
        }
        // The hasty analysis has done without the very nearest quadric.
        if self.work.analysis().kind == Kind::NotQuadric {
            self.work.derived = Derived::carried(self.document().clone());
        }
    }

    /// The rule of the edits brings the net back to within 1e-5 or so, but a sphere is then no sphere,
    /// and `4/3` is 1.33334. So a handle catches where this gesture began, and where earlier ones with it
    /// did, and the net there comes back to the letter. `away` is the pointer's distance from a place.
    fn return_to_breadcrumb(&mut self, away: &dyn Fn(&Vec3) -> f64, catch: f64, desk: &mut Desk) -> bool {
        let Some(Grasp { start, drag, .. }) = grasp(desk) else { return false };
        let breadcrumbs = self.breadcrumbs(drag.handle(), desk);
        let is_near = |other: &&Breadcrumb| away(&other.place) <= catch.min((other.place - start.place).norm() / 3.0);
        let earlier = breadcrumbs.last().into_iter().chain(breadcrumbs.first()).find(is_near);
        let home = Some(start).filter(|start| away(&start.place) <= catch / 3.0);
        let Some(document) = home.or(earlier).map(|breadcrumb| breadcrumb.document.clone()) else { return false };
        let is_home = home.is_some();
        if let Some(Grasp { drag, .. }) = grasp_mut(desk) {
            if is_home { drag.restart() } else { drag.rest() }
        }
        desk.notice = None;
        self.work.change(document, desk);
        true
    }

    /// Numbers that have not moved keep their text.
    fn follow(&mut self, outcome: Result<(), Stop>, desk: &mut Desk) -> Result<()> {
        let Some(grasp) = grasp(desk) else { return Ok(()) };
        let document = self.work.at_rest(desk).document.moved_to(grasp.drag.patch())?;
        self.work.change(document, desk);
        desk.notice = None;
        if let Err(stop) = outcome {
            desk.inform(sentence(stop, true));
        }
        Ok(())
    }
}
