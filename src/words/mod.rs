//! An analysis in words and symbols.

#[cfg(feature = "tools")]
mod element;
#[cfg(feature = "tools")]
mod equation;
#[cfg(feature = "tools")]
pub mod faces;
mod grammar;
#[cfg(feature = "tools")]
mod measures;
mod names;
pub mod notation;
#[cfg(feature = "tools")]
mod obstacles;
pub mod piece;
#[cfg(feature = "tools")]
pub mod plain;
#[cfg(feature = "tools")]
pub mod summary;
#[cfg(test)]
mod tests;

#[cfg(feature = "tools")]
pub use element::{Element, Layers};
#[cfg(feature = "tools")]
pub use equation::{printed_equation, printed_terms};
pub use grammar::{capitalised, counted, excerpt, with_article};
#[cfg(all(feature = "tools", not(target_arch = "wasm32")))]
pub use measures::axis_lines;
#[cfg(feature = "tools")]
pub use measures::{dimensions, standard_form};
#[cfg(feature = "tools")]
pub use obstacles::{boundary_sentence, obstacle};
#[cfg(feature = "tools")]
pub use summary::Summary;
