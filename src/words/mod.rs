//! An analysis in words and symbols.

mod element;

pub use element::{Element, Layers};
