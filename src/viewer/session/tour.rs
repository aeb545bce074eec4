//! The tour of the nine types. It opens a net of its own, so one Undo gives the user's back.

use super::glide::between;
use super::{Session, TourCommand};
use crate::edit::{ROUTE, patch_on_route};
use crate::error::{Error, Result};
use crate::geometry::Kind;
use crate::model::Document;
use crate::scene::{Body, Camera, Motif, Scene};

/// The time on the way to a type, and the time there, in seconds. Together they let one read a line.
const TRAVEL: f64 = 1.4;
const REST: f64 = 2.0;
/// For each stop, the yaw from which its type is easiest to recognise.
const YAWS: [f64; 9] = [-52.0, -52.0, -52.0, -62.0, -68.0, -50.0, -28.0, -20.0, -28.0];
const PITCH: f64 = 22.0;

#[derive(Clone, Copy, Debug)]
pub struct Tour {
    /// The stop of [`ROUTE`] that the patch is at, or is on its way to.
    stop: usize,
    /// Since it left the stop before.
    seconds: f64,
    /// At that stop and at this one.
    cameras: [Camera; 2],
}

impl Tour {
    pub fn destination(&self) -> Kind {
        ROUTE[self.stop].0
    }

    /// For how many seconds nothing will change.
    pub fn pause(&self, calm: bool) -> f64 {
        if self.seconds < TRAVEL && !calm { 0.0 } else { TRAVEL + REST - self.seconds }
    }
}

impl Session {
    pub(super) fn steer_tour(&mut self, command: TourCommand) -> Result<()> {
        match (command, self.tour) {
            (TourCommand::Start, _) => {
                self.sweep = None;
                self.open_document(document_at(0, 0.0)?, Vec::new());
                [self.desk.camera.yaw, self.desk.camera.pitch] = [YAWS[0], PITCH];
                self.tour = Some(Tour { stop: 0, seconds: TRAVEL, cameras: [self.desk.camera; 2] });
            }
            (TourCommand::Advance(seconds), Some(tour)) => self.advance_tour(tour, seconds)?,
            (TourCommand::Advance(_), None) | (TourCommand::Stop, _) => self.end_tour(),
        }
        Ok(())
    }

    /// The net stays as it is.
    pub(super) fn end_tour(&mut self) {
        if self.tour.take().is_some() {
            self.span_sliders();
        }
    }

    /// However slow the machine, no stop is skipped.
    fn advance_tour(&mut self, mut tour: Tour, seconds: f64) -> Result<()> {
        if seconds >= tour.pause(self.calm) && tour.pause(self.calm) > 0.0 {
            if tour.stop + 1 == ROUTE.len() {
                self.end_tour();
                return Ok(());
            }
            let from = self.desk.camera;
            self.desk.camera.yaw = YAWS[tour.stop + 1];
            let cameras = [from, self.camera_for(&document_at(tour.stop + 1, 0.0)?)];
            tour = Tour { stop: tour.stop + 1, seconds: 0.0, cameras };
        } else if tour.pause(self.calm) > 0.0 {
            self.tour = Some(Tour { seconds: tour.seconds + seconds, ..tour });
            return Ok(());
        } else {
            tour.seconds = (tour.seconds + seconds).min(TRAVEL);
        }

        // With reduced motion the tour is a row of stills.
        let progress = if self.calm { 1.0 } else { tour.seconds / TRAVEL };
        self.desk.content.document = document_at(tour.stop - 1, progress * progress * (3.0 - 2.0 * progress))?;
        self.refresh();
        self.desk.camera = between(&tour.cameras[0], &tour.cameras[1], progress);
        self.framing.stop();
        self.tour = Some(tour);
        Ok(())
    }

    fn camera_for(&self, document: &Document) -> Camera {
        let (analysis, patch) = (document.analyze(), document.patch());
        self.camera_fitting(&Scene::of(Motif::plain(&analysis, Body::Net(&patch), self.layers())))
    }
}

fn document_at(stop: usize, share: f64) -> Result<Document> {
    Document::from_patch(&patch_on_route(stop, share).ok_or_else(|| Error::new("the tour has lost its patch"))?)
}

#[cfg(test)]
mod tests {
    use super::super::{Command, Edit, Look, Open};
    use super::*;
    use crate::scene::Vec2;
    use crate::teach::GALLERY;

    /// The type and the net after each step of time, until the tour is over.
    fn watch(session: &mut Session, step: f64) -> Vec<(Kind, Document)> {
        session.apply(TourCommand::Start);
        let mut seen = Vec::new();
        while let Some(tour) = session.tour {
            assert!(tour.pause(session.calm) == 0.0 || session.analysis.kind == tour.destination());
            seen.push((session.analysis.kind, session.document().clone()));
            session.apply(TourCommand::Advance(step.max(tour.pause(session.calm))));
        }
        assert_eq!(session.notice, None);
        seen
    }

    fn types(seen: &[(Kind, Document)]) -> Vec<Kind> {
        seen.chunk_by(|a, b| a.0 == b.0).map(|run| run[0].0).collect()
    }

    #[test]
    fn it_meets_each_type_once_without_a_jump_and_is_one_step_of_undo() {
        let mut session = Session::default();
        let own = session.document().clone();
        let seen = watch(&mut session, 0.05);
        assert_eq!(types(&seen), ROUTE.map(|stop| stop.0));
        assert!(Kind::QUADRICS.iter().all(|kind| types(&seen).contains(kind)));
        for pair in seen.windows(2) {
            let [before, after] = [0, 1].map(|k| pair[k].1.patch());
            assert!(before.points().iter().zip(after.points()).all(|(a, b)| (a - b).norm() < 0.1));
            assert!(after.weights().iter().all(|&weight| weight > 0.0));
        }
        session.apply(Command::Undo);
        assert!(*session.document() == own && !session.can_travel(false));
    }

    #[test]
    fn a_slow_machine_and_reduced_motion_still_show_every_stop() {
        assert_eq!(types(&watch(&mut Session::default(), 60.0)), ROUTE.map(|stop| stop.0));
        let stills = watch(&mut Session { calm: true, ..Session::default() }, 0.05);
        assert_eq!((stills.len(), types(&stills).len()), (9, 9));
    }

    #[test]
    fn whatever_the_user_does_stops_it() {
        let touches: [Command; 4] = [
            TourCommand::Stop.into(),
            Look::Orbit(Vec2::x()).into(),
            Edit::GrabSlider { point: 1, part: 0 }.into(),
            Open::Example(&GALLERY[1]).into(),
        ];
        for (k, touch) in touches.into_iter().enumerate() {
            let mut session = Session::default();
            for command in [TourCommand::Start, TourCommand::Advance(REST), TourCommand::Advance(0.5)] {
                session.apply(command);
            }
            let net = session.document().clone();
            session.apply(touch);
            session.apply(TourCommand::Advance(0.5));
            assert!(session.tour.is_none());
            assert_eq!(*session.document() == net, k < 3);
        }
    }
}
