//! The working, the gallery, lessons and exercises.

mod exercise;
mod gallery;
mod lesson;
mod topic;
// On the page, these are for the second program alone.
#[cfg(any(feature = "typeset", not(target_arch = "wasm32")))]
mod sheet;
#[cfg(any(feature = "typeset", not(target_arch = "wasm32")))]
mod working;

pub use exercise::{Brief, Exercise, Marking, Set, SheetParts};
pub use gallery::{Example, GALLERY};
pub use lesson::{Lesson, LessonStep, lessons};
#[cfg(any(feature = "typeset", not(target_arch = "wasm32")))]
pub use sheet::Sheet;
pub use topic::Topic;
