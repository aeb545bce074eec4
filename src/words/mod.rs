//! An analysis in words and symbols.

mod element;
mod equation;
pub mod faces;
mod grammar;
mod measures;
mod names;
pub mod notation;
mod obstacles;
pub mod piece;
pub mod plain;
pub mod summary;
#[cfg(test)]
mod tests;
mod units;

pub use element::{Element, Layers};
pub use equation::{printed_equation, printed_terms};
pub use grammar::{capitalised, counted, excerpt, with_article};
#[cfg(not(target_arch = "wasm32"))]
pub use measures::axis_lines;
pub use measures::{dimensions, standard_form};
pub use obstacles::{boundary_sentence, obstacle};
pub use summary::Summary;
pub use units::{unit_name, usual_unit};
