//! Drags of points and sliders, and key presses. A gesture, however long, is one step of the history.

use super::slider::Scale;
use super::stops::sentence;
use super::trail::Mark;
use super::{Content, Session};
use crate::classify::{Analysis, analyze_patch_hastily};
use crate::edit::{Band, Drag, Handle, Keep, Pencil, Stop};
use crate::error::Result;
use crate::geometry::{Kind, LocalFrame, Point, Vec3};
use crate::model::Document;
use crate::scene::View;

/// One key press moves a slider by this much of its length.
const NUDGE: f64 = 0.02;
/// In such steps: a key goes to a border this far ahead, or to where the opposite key came from.
const KEY_REACH: std::ops::Range<f64> = 1e-3..1.5;

pub(super) struct Gesture {
    before: Content,
}

/// The handle of the net that a gesture holds.
pub(super) struct Grasp {
    drag: Drag,
    /// Where the handle was taken.
    start: Mark,
    /// For a slider.
    pub slide: Option<Slide>,
    /// For S, which catches on its cone and its paraboloid.
    pencil: Option<Pencil>,
}

pub(super) struct Slide {
    pub scale: Scale,
    pub band: Option<Band>,
}

impl Session {
    pub fn is_gesturing(&self) -> bool {
        self.gesture.is_some()
    }

    /// The document, or what it was before the gesture under way.
    pub(super) fn document_at_rest(&self) -> &Document {
        self.gesture.as_ref().map_or(self.document(), |gesture| &gesture.before.document)
    }

    /// While a handle moves, a net that is no quadric does without its very nearest one.
    pub(super) fn hasty_analysis(&self) -> Option<Analysis> {
        let document = Some(self.document()).filter(|document| *document != self.document_at_rest())?;
        let analysis = analyze_patch_hastily(&document.patch(), document.accuracy());
        (analysis.kind == Kind::NotQuadric || document.literal_patch().is_none()).then_some(analysis)
    }

    pub(super) fn slide_of(&self, point: usize, part: usize) -> Option<&Slide> {
        self.editing.grasp.as_ref().filter(|grasp| grasp.drag.handle() == Handle::Number(point, part))?.slide.as_ref()
    }

    /// A handle that cannot move says why.
    pub(super) fn grab(&mut self, handle: Handle) {
        let constraints = self.constraints();
        let drag = match Drag::begin(&constraints, handle) {
            Ok(drag) => drag,
            Err(stop) => return self.inform(sentence(stop, false)),
        };
        let (slide, place) = match handle {
            Handle::Number(point, part) => {
                let band = self.band(point, part).cloned().or_else(|| self.new_band(point, part));
                (Some(Slide { scale: self.scale(point, part), band }), Vec3::x() * self.knob(point, part))
            }
            _ => (None, constraints.place(handle).unwrap_or_default()),
        };
        let catches = handle == Handle::S && self.desk.rules.keep <= Keep::Quadric;
        let pencil = Pencil::of(&self.document().patch(), &self.analysis).filter(|_| catches);
        let start = Mark { place, document: self.document().clone() };
        self.editing.grasp = Some(Grasp { drag, start, slide, pencil });
        self.begin_gesture();
    }

    /// All that is shown from now until the release is one step.
    pub(super) fn begin_gesture(&mut self) {
        self.forget_stale_typing();
        self.gesture = Some(Gesture { before: self.desk.content.clone() });
    }

    /// One step of a slider, or to the next border. The opposite key takes the last step back, however long that was.
    pub(super) fn nudge(&mut self, point: usize, part: usize, up: bool) -> Result<()> {
        let (handle, step) = (Handle::Number(point, part), if up { NUDGE } else { -NUDGE });
        // At the end of the track, the track moves on.
        if !(0.0..=1.0).contains(&(self.knob(point, part) + step / 2.0)) {
            self.editing.trail = None;
            self.span_sliders();
        }
        let knob = self.knob(point, part);
        let steps_to = |position: &f64| (position - knob) / step;
        let is_ahead = |position: &f64| KEY_REACH.contains(&steps_to(position));
        let behind = self.marks(handle).last().map(|mark| mark.place.x).filter(is_ahead);
        self.grab(handle);
        // Enough of the band to find the borders within this step.
        (0..4).for_each(|_| _ = self.is_gesturing() && self.survey());
        let borders = self.band(point, part).into_iter().flat_map(|band| &band.borders).map(|border| border.position);
        let border = borders.filter(is_ahead).min_by(|a, b| steps_to(a).total_cmp(&steps_to(b)));
        let outcome = self.slide(behind.or(border).unwrap_or(knob + step), KEY_REACH.start * NUDGE / 2.0);
        self.release();
        outcome
    }

    pub(super) fn slide(&mut self, position: f64, catch: f64) -> Result<()> {
        let position = position.clamp(0.0, 1.0);
        if self.return_to_mark(&|mark| (mark.x - position).abs(), catch) {
            return Ok(());
        }
        let Some(Grasp { drag, slide: Some(slide), .. }) = &mut self.editing.grasp else { return Ok(()) };
        let outcome = match slide.band.as_ref().and_then(|band| band.catch(position, catch)) {
            Some(border) => {
                *drag = border.drag.clone();
                Ok(())
            }
            None => drag.move_to_value(slide.scale.short_value(position)),
        };
        self.follow(outcome)
    }

    pub(super) fn displace(&mut self, by: Vec3, catch: f64) -> Result<()> {
        let Some(Grasp { start, drag, slide: None, .. }) = &self.editing.grasp else { return Ok(()) };
        let eye = Point(View::new(&self.desk.camera, &LocalFrame::IDENTITY, self.viewport()).eye());
        let (target, on_screen) = (start.place + by, drag.is_on_screen());
        let sight = (target * eye.w - eye.xyz()).normalize();
        let away = |mark: &Vec3| if on_screen { (mark - target).cross(&sight).norm() } else { (mark - target).norm() };
        if self.return_to_mark(&away, catch / 2.0) {
            return Ok(());
        }
        let Some(Grasp { drag, pencil, .. }) = &mut self.editing.grasp else { return Ok(()) };
        let caught =
            pencil.as_ref().filter(|_| drag.has_all_its_wishes()).and_then(|pencil| pencil.catch(&target, catch));
        let outcome = drag.move_to_position(caught.unwrap_or(target), &eye);
        self.follow(outcome)
    }

    pub(super) fn release(&mut self) {
        if let Some(grasp) = self.editing.grasp.as_mut().filter(|grasp| grasp.drag.is_trailing()) {
            let outcome = grasp.drag.finish();
            // A net that cannot be written down leaves the last one that could.
            let _ = self.follow(outcome);
        }
        let (Some(Gesture { before }), grasp) = (self.gesture.take(), self.editing.grasp.take()) else { return };
        self.end_pace();
        if before.document != *self.document() {
            let from = before.document.patch();
            if let Some(Grasp { drag, start, slide, .. }) = grasp {
                self.extend_trail(drag.handle(), start, slide.map(|slide| slide.scale));
                self.editing.origin.get_or_insert_with(|| from.clone());
            }
            self.record(before);
            if self.analysis.kind == Kind::NotQuadric {
                self.refresh();
            }
            self.sweep = self.sweep.take().and_then(|_| self.new_sweep());
            self.settle(&from);
        }
    }

    /// The rule of the edits brings the net back to within 1e-5 or so, but a sphere is then no sphere,
    /// and `4/3` is 1.33334. So a handle catches where this gesture began, and where earlier ones with it
    /// did, and the net there comes back to the letter. `away` is the pointer's distance from a place.
    fn return_to_mark(&mut self, away: &dyn Fn(&Vec3) -> f64, catch: f64) -> bool {
        let Some(Grasp { start, drag, .. }) = &self.editing.grasp else { return false };
        let marks = self.marks(drag.handle());
        let is_near = |mark: &&Mark| away(&mark.place) <= catch.min((mark.place - start.place).norm() / 3.0);
        let earlier = marks.last().into_iter().chain(marks.first()).find(is_near);
        let home = Some(start).filter(|start| away(&start.place) <= catch / 3.0);
        let Some(document) = home.or(earlier).map(|mark| mark.document.clone()) else { return false };
        let is_home = home.is_some();
        if let Some(Grasp { drag, .. }) = &mut self.editing.grasp {
            if is_home { drag.restart() } else { drag.rest() }
        }
        self.notice = None;
        self.show(document);
        true
    }

    /// Numbers that have not moved keep their text.
    fn follow(&mut self, outcome: Result<(), Stop>) -> Result<()> {
        let Some(grasp) = &self.editing.grasp else { return Ok(()) };
        let document = self.document_at_rest().moved_to(grasp.drag.patch())?;
        self.show(document);
        self.notice = None;
        if let Err(stop) = outcome {
            self.inform(sentence(stop, true));
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests;
