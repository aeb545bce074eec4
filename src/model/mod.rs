//! What is open: a document as typed, or the faces and surfaces of a file.

mod analyzed;
mod carrying;
mod compact;
mod coordinates;
mod copying;
mod design;
mod document;
mod equation;
mod measured;
#[cfg(feature = "tools")]
mod meshed_part;
mod part;
mod refinement;

pub use analyzed::{AnalyzedFile, AnalyzedSurface};
pub use compact::Arrangement;
pub use coordinates::{Coordinates, PARTS};
pub use copying::ROOF_CORNERS;
pub use document::Document;
pub use equation::{AnalyzedEquation, Equation, Spelling, equation_of_card};
#[cfg(feature = "tools")]
pub use equation::{GraphOptions, TracePlane};
pub use measured::{FitChoices, Measured};
#[cfg(feature = "tools")]
pub use meshed_part::{Group, MeshedPart, PackedMesh, ShownFace, ShownSurface};
pub use part::{Face, Part};
pub use refinement::Refinement;
