//! What goes on over many frames. One thing runs at a time, and starting another ends it.

mod gesture;
mod morph;
mod pencil;
mod pencil_card;
mod tour;
mod tour_row;

pub use gesture::{Gesture, Held};
pub use morph::Morph;
pub use pencil::{PencilCommand, PencilSlider};
pub use tour::{Tour, TourCommand};

use super::equation::Play;

#[derive(Default)]
pub enum Running {
    #[default]
    Nothing,
    Gesture(Box<Gesture>),
    Morph(Box<Morph>),
    /// The pencil's slider is playing. The slider itself is on the desk, since it stays while a point is dragged.
    Pencil,
    Tour(Tour),
    /// The slider of an equation's letter.
    Play(Play),
    /// An equation's surface on its way into standard position or out of it, with its progress from 0 to 1.
    Motion(f64),
}

impl Running {
    pub fn gesture(&self) -> Option<&Gesture> {
        if let Self::Gesture(gesture) = self { Some(gesture) } else { None }
    }

    pub fn gesture_mut(&mut self) -> Option<&mut Gesture> {
        if let Self::Gesture(gesture) = self { Some(gesture) } else { None }
    }

    pub fn held(&self) -> Option<&Held> {
        Some(&self.gesture()?.held)
    }

    pub fn end_gesture(&mut self) -> Option<Gesture> {
        self.gesture()?;
        if let Self::Gesture(gesture) = std::mem::take(self) { Some(*gesture) } else { None }
    }

    pub fn tour(&self) -> Option<Tour> {
        if let Self::Tour(tour) = self { Some(*tour) } else { None }
    }

    /// Whether the figure changes while the document does not.
    pub fn is_reshaping(&self) -> bool {
        matches!(self, Self::Morph(_) | Self::Pencil | Self::Motion(_))
    }

    pub fn is_playing(&self) -> bool {
        matches!(self, Self::Play(_))
    }
}
