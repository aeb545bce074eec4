//! An analysis in words and symbols.

mod element;
mod grammar;
mod names;
pub mod notation;
mod obstacles;
pub mod summary;

pub use element::{Element, Layers};
pub use grammar::{capitalised, counted, excerpt, with_article};
pub use obstacles::{boundary_sentence, obstacle};
pub use summary::Summary;
