//! During a gesture the text follows the picture at a reading pace. Nobody can read numbers that
//! change in every frame, and writing and laying them out is most of what a drag would cost.

use super::Session;
use crate::classify::Analysis;
use crate::model::Document;
use crate::words::Summary;

/// Where the text stands, in the gesture under way.
pub(super) struct Pace {
    written: Document,
    lags: bool,
}

impl Session {
    /// Whether the summary and [`Self::written_document`] tell of an earlier moment of the gesture.
    pub fn text_lags(&self) -> bool {
        self.pace.as_ref().is_some_and(|pace| pace.lags)
    }

    /// The document as the text has it.
    pub fn written_document(&self) -> &Document {
        self.pace.as_ref().map_or(self.document(), |pace| &pace.written)
    }

    /// Takes a new analysis of the document. A change of type is told at once.
    pub(super) fn take_analysis(&mut self, analysis: Analysis) {
        let may_wait = self.is_gesturing() && analysis.name() == self.analysis.name();
        self.analysis = analysis;
        match &mut self.pace {
            Some(pace) if may_wait => pace.lags = true,
            _ => self.write_text(),
        }
    }

    pub fn write_text(&mut self) {
        self.summary = Summary::of_document(self.document(), &self.analysis);
        self.pace = self.is_gesturing().then(|| Pace { written: self.document().clone(), lags: false });
    }

    /// For when the gesture has ended.
    pub(super) fn end_pace(&mut self) {
        if self.pace.take().is_some_and(|pace| pace.lags) {
            self.write_text();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::Edit;
    use super::*;
    use crate::geometry::Vec3;
    use crate::scene::Grip;

    #[test]
    fn the_text_waits_during_a_drag_and_is_right_on_release() {
        let mut session = Session::default();
        let is_right = |session: &Session| {
            let summary = Summary::of_document(session.document(), &session.analysis);
            session.written_document() == session.document() && session.summary.equation == summary.equation
        };
        session.apply(Edit::Grab(Grip::Control(1)));
        for height in [0.02, 0.04, 0.06] {
            session.apply(Edit::Displace { by: Vec3::z() * height, catch: 0.0 });
        }
        assert!(session.text_lags() && !is_right(&session));
        session.apply(Edit::Release);
        assert!(!session.text_lags() && is_right(&session));
    }
}
