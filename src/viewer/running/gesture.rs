//! A drag of a point, a slider or a dimension's knob. However long, it is one step of the history.

use crate::model::Document;
use crate::piece::Knife;
use crate::viewer::net::{FreeHandle, Grasp};
use crate::viewer::piece::{Joint, Pull};
use crate::viewer::{Derived, Quantity};
use std::rc::Rc;

pub struct Gesture {
    pub before: Rc<Derived>,
    /// The moment that the text tells of. It follows at a reading pace: nobody can read numbers that change
    /// in every frame, and writing and laying them out is most of what a drag would cost.
    pub written: Rc<Derived>,
    pub held: Held,
    /// The cutting plane before it.
    pub knife: Option<Knife>,
}

pub enum Held {
    Handle(Box<Grasp>),
    Free(FreeHandle),
    Knob(Box<Pull>),
    /// The slider of a piece that goes on from a rim.
    Bend(Joint),
    /// One of an equation, with the position that its slider had.
    Quantity(Quantity, f64),
}

impl Gesture {
    /// Passes through a document. A change of type is told at once.
    pub fn pass(&mut self, document: Document) -> Rc<Derived> {
        let derived = if document == self.before.document { self.before.clone() } else { Derived::hasty(document) };
        if derived.analysis().name() != self.written.analysis().name() {
            self.written = derived.clone();
        }
        derived
    }
}

#[cfg(test)]
mod tests {
    use crate::geometry::Vec3;
    use crate::scene::Grip;
    use crate::viewer::{Edit, Session};
    use crate::words::Summary;

    #[test]
    fn the_text_waits_during_a_drag_and_is_right_on_release() {
        let mut session = Session::default();
        let is_right = |session: &Session| {
            let summary = Summary::of_document(session.document(), session.analysis());
            session.open.work().written(&session.desk).document == *session.document()
                && session.summary().equation == summary.equation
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
