//! What the viewer needs from the page or the desktop that it runs on.

use super::{Command, Session};
use crate::teach::{Brief, SheetParts};

/// What only the page or the desktop can do.
#[derive(Clone)]
pub enum Request {
    Save {
        name: String,
        bytes: Vec<u8>,
    },
    PickFile,
    #[cfg(target_arch = "wasm32")]
    Share,
    ToggleWorking,
    /// Opens the working at the step that the student has asked for.
    ConsultWorking,
    PrintExercises {
        first: Brief,
        count: u32,
        parts: SheetParts,
    },
    /// From the teacher's draft.
    #[cfg(target_arch = "wasm32")]
    WriteLesson,
    /// From a copy of the open lesson.
    #[cfg(target_arch = "wasm32")]
    ChangeLesson,
    /// From an embedded viewer, the same scene in a page of its own.
    Expand,
    /// The work at this place of the Open menu, or the list of all.
    #[cfg(target_arch = "wasm32")]
    EarlierWork(Option<usize>),
}

pub trait Platform {
    /// Anything that comes of it is a command.
    fn serve(&mut self, request: Request, session: &Session) -> Option<Command>;

    fn frame_begins(&mut self) {}

    /// `changed` if the frame carried out a command or changed the theme.
    fn frame_ends(&mut self, _changed: bool) {}
}
