//! Changes to the net.

use super::gesture::Grasp;
use super::glide::Glide;
use super::stops::{Known, handle_of};
use super::trail::Trail;
use super::typing::{Typed, plain};
use super::{Edit, Look, Session};
use crate::edit::{Handle, patch_of_kind};
use crate::error::{Error, Result};
use crate::geometry::{Kind, Number, Patch, WEIGHT};
use crate::model::Document;
use crate::scene::{Body, Grip, Motif, Scene};
use std::cell::RefCell;

const MORPH_SECONDS: f64 = 0.4;

/// What the edits of one net remember from each to the next. Opening another forgets it.
#[derive(Default)]
pub(super) struct Editing {
    pub grasp: Option<Grasp>,
    pub trail: Option<Trail>,
    pub glide: Option<Glide>,
    pub known: RefCell<Option<Known>>,
    /// The net as it was opened or typed, once a gesture has changed it.
    pub origin: Option<Patch>,
    pub typed: Vec<Typed>,
    /// A net whose typed numbers Snap could not keep.
    pub refused: Option<Document>,
}

/// The patch as drawn while it flows to the document's.
pub(super) struct Morph {
    from: Patch,
    progress: f64,
}

impl Session {
    pub(super) fn edit(&mut self, edit: Edit) -> Result<()> {
        let exists = |point: usize, part: usize| point < self.document().entries().len() && part <= WEIGHT;
        match edit {
            Edit::Tolerance(text) => self.set_tolerance(&text)?,
            Edit::New(shape) => self.new_net(shape)?,
            _ if !self.is_editable() => {}
            Edit::Type { point, part, text } if exists(point, part) => self.type_number(point, part, &text)?,
            Edit::Nudge { point, part, up } if exists(point, part) => self.nudge(point, part, up)?,
            Edit::GrabSlider { point, part } if exists(point, part) => self.grab(Handle::Number(point, part)),
            Edit::Slide { position, catch } => self.slide(position, catch)?,
            Edit::Grab(Grip::Control(point)) if !exists(point, 0) => {}
            Edit::Grab(Grip::Dimension(dimension)) => self.grab_knob(dimension),
            Edit::Grab(grip) if let Some(handle) = handle_of(grip) => {
                self.look(Look::Select(Some(grip)));
                self.grab(handle);
            }
            Edit::Displace { by, catch } if self.is_pulling() => self.pull_knob(by, catch),
            Edit::Displace { by, catch } => self.displace(by, catch)?,
            Edit::Release => self.release(),
            Edit::Become(kind) if kind != self.analysis.kind => self.take_to(kind)?,
            Edit::Snap(family) => self.snap(family)?,
            _ => {}
        }
        Ok(())
    }

    /// A whole step at once.
    pub(super) fn commit(&mut self, document: Document) {
        if document != *self.document() {
            let from = self.document().patch();
            self.record(self.desk.content.clone());
            self.show(document);
            self.editing.origin = None;
            self.settle(&from);
        }
    }

    /// A whole step, with a short animation.
    pub(super) fn flow_to(&mut self, patch: &Patch) -> Result<()> {
        let from = self.document().patch();
        self.commit(self.document().moved_to(patch)?);
        self.morph = (!self.calm).then_some(Morph { from, progress: 0.0 });
        Ok(())
    }

    /// The camera then turns to the new surface, which may look nothing like the old.
    fn take_to(&mut self, kind: Kind) -> Result<()> {
        let (from, pinned) = (self.document().patch(), self.desk.rules.pinned);
        let patch = patch_of_kind(&from, kind)?;
        if (0..patch.points().len()).any(|k| pinned[k] && patch.points()[k] != from.points()[k]) {
            return Err(Error::new("a change of type moves every point but P, Q and R, so unpin those first"));
        }
        let camera = self.desk.camera;
        self.flow_to(&patch)?;
        let scene = Scene::of(Motif::plain(&self.analysis, Body::Net(&patch), self.layers()));
        self.desk.camera.turn_to(&scene);
        let best = self.camera_fitting(&scene);
        self.desk.camera = camera;
        self.glide_to(best);
        Ok(())
    }

    /// What waits for the end of a step.
    pub(super) fn settle(&mut self, before: &Patch) {
        if self.shown_blueprint().is_some() {
            self.keep_piece_in_view(before)
        } else {
            self.keep_in_view(before)
        }
        self.respan_sliders();
        self.check_task(false);
    }

    pub(super) fn tick(&mut self, seconds: f64) {
        self.glide(seconds);
        self.revision += u64::from(self.is_reshaping());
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

    pub(super) fn show(&mut self, document: Document) {
        if document != *self.document() {
            self.desk.content.document = document;
            self.framing.stop();
            self.refresh();
        }
    }

    fn set_tolerance(&mut self, text: &str) -> Result<()> {
        let given = Some(text).filter(|text| !text.trim().is_empty());
        let parse = |text| Number::parse(&plain(text)).map_err(|error| error.at("tolerance"));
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

#[cfg(test)]
mod tests {
    use super::super::{Command, Edit, Open, Session};
    use crate::geometry::Kind;
    use crate::scene::{Palette, Region, View};
    use crate::teach::Example;

    #[test]
    fn the_map_reaches_each_type_through_the_same_corners_with_the_net_in_view() {
        for key in ["1", "6", "steiner"] {
            let mut session = Session { calm: true, ..Session::default() };
            session.apply(Open::Example(Example::named(key).unwrap()));
            let own = session.document().clone();
            for kind in Kind::QUADRICS.into_iter().rev() {
                session.apply(Edit::Become(kind));
                assert_eq!((session.analysis.kind, &session.notice), (kind, &None), "{key}");
                let (patch, scene) = (session.document().patch(), session.scene(Palette::default(), None));
                assert!(patch.shape().corners()[..3].iter().all(|&k| patch.points()[k] == own.patch().points()[k]));
                let view = View::new(&session.desk.camera, &scene.frame, session.viewport());
                let places =
                    patch.points().iter().map(|point| view.project(&scene.frame.local_from_world(point)).unwrap());
                assert!(
                    places.into_iter().all(|at| Region::of_size(view.size).shrunk(-2.0).contains(at)),
                    "{key}: {kind}"
                );
            }
            (0..9).for_each(|_| session.apply(Command::Undo));
            assert_eq!(*session.document(), own);
        }
    }

    #[test]
    fn the_map_disturbs_neither_the_present_type_nor_a_pinned_point() {
        let mut session = Session::default();
        session.apply(Edit::Become(Kind::Ellipsoid));
        session.apply(Command::TogglePin(1));
        session.apply(Edit::Become(Kind::Cone));
        assert!(!session.can_travel(false) && session.notice.is_some_and(|notice| notice.text.contains("unpin")));
    }
}
