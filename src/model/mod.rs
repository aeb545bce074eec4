//! What is open: a document as typed, or the faces and surfaces of a file.

mod bilinear;
mod blueprint;
mod carrying;
mod document;
#[cfg(feature = "tools")]
mod exhibit;
mod job;
mod part;
mod study;
mod unit;

pub use blueprint::{Blueprint, Dimension};
pub use document::{Document, PARTS};
#[cfg(feature = "tools")]
pub use exhibit::{Exhibit, Group, Placed, ShownFace, ShownMesh, ShownSurface};
pub use job::Job;
pub use part::{Face, Part};
pub use study::{Study, Subject};
pub use unit::{Unit, read_length};
