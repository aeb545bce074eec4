//! Derivations, the gallery, lessons and exercises.

mod derivation;
mod exercise;
mod gallery;
mod latex;
mod lesson;
mod mathml;
mod sheet;
#[cfg(test)]
mod tests;

pub use derivation::{Step, derive};
pub use exercise::Exercise;
pub use gallery::{Example, GALLERY};
pub use lesson::lessons;
pub use sheet::Sheet;
