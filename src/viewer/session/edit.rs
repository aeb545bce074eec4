//! Changes to the net. A gesture, however long, is one step of the history.

use super::slider::Scale;
use super::stops::sentence;
use super::{Content, Edit, Look, Session};
use crate::classify::{Accuracy, analyze_patch};
use crate::design::{Band, Drag, Handle, Keep, Steered, Steering, Stop, snap};
use crate::error::{Error, Result};
use crate::geometry::{Family, Kind, Number, Patch, Place, Vec3, WEIGHT};
use crate::model::Document;
use crate::scene::Grip;
use crate::words::Element;

/// One key press moves a slider by this much of its length.
const NUDGE: f64 = 0.02;
const MORPH_SECONDS: f64 = 0.4;

pub(super) struct Gesture {
    before: Content,
    held: Held,
}

enum Held {
    Slider(Box<Slide>),
    Point { drag: Box<Drag>, start: Vec3 },
    Steering { steering: Box<Steering>, start: Vec3, kept: Option<Kind> },
}

pub(super) struct Slide {
    drag: Drag,
    pub scale: Scale,
    pub band: Option<Band>,
    start_value: f64,
}

/// The patch as drawn while it flows to the document's.
pub(super) struct Morph {
    from: Patch,
    progress: f64,
}

impl Gesture {
    pub fn slide(&mut self) -> Option<&mut Slide> {
        if let Held::Slider(slide) = &mut self.held { Some(slide) } else { None }
    }
}

impl Session {
    pub(super) fn edit(&mut self, edit: Edit) -> Result<()> {
        let exists = |point: usize, part: usize| point < self.document().entries().len() && part <= WEIGHT;
        match edit {
            Edit::Tolerance(text) => self.set_tolerance(&text)?,
            _ if !self.is_editable() => {}
            Edit::Type { point, part, text } if exists(point, part) => self.type_number(point, part, &text)?,
            Edit::Nudge { point, part, up } if exists(point, part) => {
                self.grab_slider(point, part);
                // Enough of the band to catch on a border within this step.
                (0..4).for_each(|_| _ = self.survey());
                let outcome = self.slide(self.knob(point, part) + if up { NUDGE } else { -NUDGE }, NUDGE / 2.0);
                self.release();
                outcome?;
            }
            Edit::GrabSlider { point, part } if exists(point, part) => self.grab_slider(point, part),
            Edit::Slide { position, catch } => self.slide(position, catch)?,
            Edit::Grab(Grip::Control(point)) if exists(point, 0) => {
                self.look(Look::Select(Some(Grip::Control(point))));
                let start = self.document().patch().points()[point];
                self.hold(Held::Point { drag: self.begin_drag(Handle::Point(point)).into(), start });
            }
            Edit::Grab(Grip::Steer(element)) => self.grab_steering(element)?,
            Edit::Displace { by, catch } => self.displace(by, catch)?,
            Edit::Release => self.release(),
            Edit::Snap(family) => self.snap(family)?,
            _ => {}
        }
        Ok(())
    }

    pub fn is_gesturing(&self) -> bool {
        self.gesture.is_some()
    }

    pub(super) fn slide_of(&self, point: usize, part: usize) -> Option<&Slide> {
        match &self.gesture.as_ref()?.held {
            Held::Slider(slide) if slide.drag.handle() == Handle::Number(point, part) => Some(slide),
            _ => None,
        }
    }

    pub(super) fn release(&mut self) {
        if let Some(Gesture { before, .. }) =
            self.gesture.take().filter(|gesture| gesture.before.document != *self.document())
        {
            self.record(before);
            self.sweep = self.sweep.take().and_then(|_| self.new_sweep());
            self.settle();
        }
    }

    /// A whole step at once.
    pub(super) fn commit(&mut self, document: Document) {
        if document != *self.document() {
            self.record(self.desk.content.clone());
            self.show(document);
            self.settle();
        }
    }

    /// A whole step, with a short animation.
    pub(super) fn flow_to(&mut self, patch: &Patch) -> Result<()> {
        let from = self.document().patch();
        self.commit(self.document().moved_to(patch)?);
        self.morph = (!self.calm).then_some(Morph { from, progress: 0.0 });
        Ok(())
    }

    /// What waits for the end of a step.
    pub(super) fn settle(&mut self) {
        self.respan_sliders();
        self.check_task(false);
    }

    pub(super) fn tick(&mut self, seconds: f64) {
        self.revision += u64::from(self.is_animating());
        self.morph.iter_mut().for_each(|morph| morph.progress += seconds / MORPH_SECONDS);
        self.morph.take_if(|morph| morph.progress >= 1.0);
        self.sweep.iter_mut().for_each(|sweep| sweep.advance(if self.calm { 1e3 } else { seconds }));
    }

    pub(super) fn drawn_patch(&self) -> Patch {
        let to = self.document().patch();
        let Some(Morph { from, progress }) = &self.morph else { return to };
        let eased = progress * progress * (3.0 - 2.0 * progress);
        Patch::from_fn(to.shape(), |k| {
            let ratio = (from.weights()[k] / to.weights()[k]).abs();
            (from.points()[k].lerp(&to.points()[k], eased), to.weights()[k] * ratio.powf(1.0 - eased))
        })
    }

    fn show(&mut self, document: Document) {
        if document != *self.document() {
            self.desk.content.document = document;
            self.framing.stop();
            self.refresh();
        }
    }

    fn hold(&mut self, held: Held) {
        self.gesture = Some(Gesture { before: self.desk.content.clone(), held });
    }

    fn type_number(&mut self, point: usize, part: usize, text: &str) -> Result<()> {
        let mut typed = self.document().clone();
        typed.set(point, part, Number::parse(text))?;
        let number = typed.entries()[point][part].clone();
        let mut drag = self.begin_drag(Handle::Number(point, part));
        drag.move_to_value(number.value()).map_err(|stop| Error::new(sentence(stop)))?;
        let mut document = self.document().moved_to(drag.patch())?;
        document.set(point, part, Ok(number))?;
        self.commit(document);
        Ok(())
    }

    fn grab_slider(&mut self, point: usize, part: usize) {
        let band = self.band(point, part).cloned().or_else(|| self.new_band(point, part));
        let (drag, scale) = (self.begin_drag(Handle::Number(point, part)), self.scale(point, part));
        self.hold(Held::Slider(Slide { drag, scale, band, start_value: self.value(point, part) }.into()));
    }

    fn slide(&mut self, position: f64, catch: f64) -> Result<()> {
        let Some(slide) = self.gesture.as_mut().and_then(Gesture::slide) else { return Ok(()) };
        let position = position.clamp(0.0, 1.0);
        let outcome = if (position - slide.scale.position(slide.start_value)).abs() <= catch / 3.0 {
            slide.drag.move_to_value(slide.start_value)
        } else if let Some(border) = slide.band.as_ref().and_then(|band| band.catch(position, catch)) {
            slide.drag = border.drag.clone();
            Ok(())
        } else {
            slide.drag.move_to_value(slide.scale.short_value(position))
        };
        let patch = slide.drag.patch().clone();
        self.follow(&patch, outcome)
    }

    fn grab_steering(&mut self, element: Element) -> Result<()> {
        let (patch, construction) = (self.document().patch(), self.analysis.construction());
        if (0..patch.points().len()).any(|k| self.desk.rules.pinned[k] && !patch.shape().corners().contains(&k)) {
            return Err(Error::new("S and T move every point but the corners, so unpin those first"));
        }
        let point = construction.and_then(|construction| {
            if element == Element::S { construction.s().copied() } else { construction.tetrahedron().t }
        });
        let start = point.and_then(|point| Place::of(&point).proper());
        if let Some((steering, start)) =
            Steering::begin(&patch, &self.analysis, if element == Element::S { Steered::S } else { Steered::T })
                .zip(start)
        {
            let kept = (self.desk.rules.keep >= Keep::Type).then_some(self.analysis.kind);
            self.hold(Held::Steering { steering: steering.into(), start, kept });
        }
        Ok(())
    }

    fn displace(&mut self, by: Vec3, catch: f64) -> Result<()> {
        let Some(Gesture { held, before }) = &mut self.gesture else { return Ok(()) };
        let (patch, outcome) = match held {
            Held::Point { drag, start } => {
                let outcome = drag.move_to_position(*start + by);
                (drag.patch().clone(), outcome)
            }
            Held::Steering { .. } if by.norm() <= catch / 3.0 => (before.document.patch(), Ok(())),
            Held::Steering { steering, start, kept } => {
                let target = steering.catch(&(*start + by), catch).filter(|_| kept.is_none()).unwrap_or(*start + by);
                // The few places without a patch are passed over.
                let Some(patch) = steering.to(&target) else { return Ok(()) };
                match kept.map(|_| analyze_patch(&patch, Accuracy::default()).kind).filter(|kind| Some(*kind) != *kept)
                {
                    Some(other) => (self.document().patch(), Err(Stop::TypeWouldChange(other))),
                    None => (patch, Ok(())),
                }
            }
            Held::Slider(_) => return Ok(()),
        };
        self.follow(&patch, outcome)
    }

    /// Numbers that are back where the gesture began get their old text back.
    fn follow(&mut self, patch: &Patch, outcome: Result<(), Stop>) -> Result<()> {
        let before = self.gesture.as_ref().map_or(self.document(), |gesture| &gesture.before.document);
        self.show(before.moved_to(patch)?);
        self.notice = None;
        if let Err(stop) = outcome {
            self.inform(sentence(stop));
        }
        Ok(())
    }

    fn snap(&mut self, family: Family) -> Result<()> {
        let (patch, size) = (self.document().patch(), self.analysis.extent.size);
        let snapped = snap(&patch, family, &self.desk.rules.pinned)?;
        let moved = |k: usize| {
            (snapped.points()[k] - patch.points()[k]).norm() > 1e-12 * size
                || (snapped.weights()[k] / patch.weights()[k] - 1.0).abs() > 1e-12
        };
        if (0..patch.points().len()).any(moved) {
            return self.flow_to(&snapped);
        }
        self.inform("The patch is on such a quadric already.");
        Ok(())
    }

    fn set_tolerance(&mut self, text: &str) -> Result<()> {
        let given = Some(text).filter(|text| !text.trim().is_empty());
        let parse = |text| Number::parse(text).map_err(|error| error.at("tolerance"));
        let tolerance = given.map(|text| Document::checked_tolerance(parse(text)?.value())).transpose()?;
        if self.file().is_some() {
            self.reanalyze_file(tolerance);
        } else {
            let mut document = self.document().clone();
            document.set_tolerance(tolerance)?;
            self.commit(document);
        }
        Ok(())
    }
}
