//! An analysis in words and symbols.

#[cfg(feature = "tools")]
mod assembly;
#[cfg(test)]
mod axes_tests;
mod element;
#[cfg(feature = "tools")]
mod equation;
#[cfg(feature = "tools")]
pub mod faces;
mod fit_warnings;
mod grammar;
#[cfg(feature = "tools")]
mod measured;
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
pub mod reduction;
#[cfg(feature = "tools")]
mod standard_axes;
#[cfg(feature = "tools")]
mod steiner;
#[cfg(feature = "tools")]
pub mod summary;
#[cfg(feature = "viewer")]
pub mod surface_point;
#[cfg(test)]
mod tests;
#[cfg(feature = "tools")]
pub mod trace;
#[cfg(feature = "tools")]
mod way_back;

pub use grammar::{alternatives, capitalised, counted, excerpt, with_article};
#[cfg(feature = "tools")]
pub use {
    element::{Element, Layers},
    equation::{printed_equation, printed_terms},
    measures::{dimensions, standard_form},
    obstacles::{boundary_sentence, obstacle},
    standard_axes::{AXIS_LETTERS, standard_order},
    summary::Summary,
    way_back::equation_of,
};
