//! What is open: a document as typed, or the surfaces of a file.

mod bilinear;
mod blueprint;
mod carrying;
mod document;
mod job;
mod study;
mod unit;

pub use blueprint::{Blueprint, Dimension};
pub use document::{Document, PARTS};
pub use job::Job;
pub use study::{Study, Subject};
pub use unit::{Unit, read_length};
