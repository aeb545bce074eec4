//! The surfaces of a file.

use crate::classify::Analysis;
use crate::error::Result;
use crate::model::{AnalyzedFile, Document};

/// What a document, a table, an equation, or a STEP, IGES, geomdl, BezierView or OBJ file holds.
///
/// ```
/// use quadrica::{File, Kind};
///
/// let file = File::read("0 0 0\n8 0 30\n0 8 30\n8 8 0\n")?;
/// assert_eq!(file.surfaces[0].analysis.kind(), Kind::HyperbolicParaboloid);
/// assert_eq!(file.document.unwrap().point_at(0.5, 0.5), Some([4.0, 4.0, 15.0]));
///
/// let file = File::read("x^2 + y^2 = (z - 1)^2")?;
/// assert_eq!(file.surfaces[0].analysis.vertex(), Some([0.0, 0.0, 1.0]));
/// # Ok::<(), quadrica::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct File {
    /// The one patch of a document or a table, the quadric of an equation, or a CAD file's B-spline surfaces, whole and unplaced.
    pub surfaces: Vec<Surface>,
    /// The net or the equation, unless it is a CAD file.
    pub document: Option<Document>,
    /// What was skipped, or may have been meant otherwise.
    pub warnings: Vec<String>,
}

/// One surface of a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Surface {
    /// `#22` in STEP, the directory entry's number in IGES, and otherwise the index from `0`.
    pub name: String,
    /// The verdict on all its spans together.
    pub analysis: Analysis,
}

impl File {
    /// Reads a file's bytes. Their content decides the format.
    ///
    /// # Errors
    /// If they are in none of the formats, or are faulty as a whole. The error names the place.
    pub fn read(bytes: impl Into<Vec<u8>>) -> Result<Self> {
        let analyzed = AnalyzedFile::read(bytes)?;
        let of_equation =
            analyzed.verdict_without_net().map(|analysis| Surface { name: "0".into(), analysis: analysis.clone() });
        let surfaces =
            analyzed.surfaces.into_iter().map(|surface| Surface { name: surface.name, analysis: surface.analysis });
        Ok(Self {
            surfaces: surfaces.chain(of_equation).collect(),
            document: analyzed.document,
            warnings: analyzed.warnings,
        })
    }
}
