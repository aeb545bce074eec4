//! What is open: a document as typed, or the surfaces of a file.

mod bilinear;
mod document;
mod study;

pub use document::{Document, PARTS};
pub use study::{Study, Subject};
