//! What is open: a document as typed, or the faces and surfaces of a file.

mod bilinear;
mod carrying;
mod document;
#[cfg(feature = "tools")]
mod exhibit;
mod part;
mod study;

pub use document::{Document, PARTS};
#[cfg(feature = "tools")]
pub use exhibit::{Exhibit, Group, Placed, ShownFace, ShownMesh, ShownSurface};
pub use part::{Face, Part};
pub use study::{Study, Subject};
