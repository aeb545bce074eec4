//! Files that list patches one after another: BezierView's `.bv`, and the free-form surfaces of OBJ.
//!
//! A lone Bézier patch becomes a document. Any other such file opens as a part.

mod bezierview;
mod obj;
#[cfg(test)]
mod tests;

use crate::error::{Error, Result};
use crate::geometry::{Layout, Number};
use crate::model::{Coordinates, Document};
use crate::words::{counted, excerpt};

/// The control points of all patches together. It bounds the memory that a short OBJ file can ask for.
const MOST_POINTS: usize = 2_000_000;

#[derive(Default)]
pub struct PatchList<'a> {
    pub patches: Vec<ListedPatch<'a>>,
    pub warnings: Vec<String>,
}

/// Its numbers are still text, since a document and a part read them differently.
pub struct ListedPatch<'a> {
    pub line: usize,
    pub group: Option<&'a str>,
    /// Of its points. Those of a B-spline are a tensor patch's of whatever degree has so many.
    pub layout: Layout,
    pub coordinates: Coordinates,
    pub numbers: Vec<[&'a str; 4]>,
    /// `None` for one whole Bézier patch.
    pub knots: Option<Knots>,
}

/// What a B-spline has beside its points, for `u` and for `v`.
pub struct Knots {
    pub degrees: [usize; 2],
    pub knots: [Vec<f64>; 2],
    /// The parameters that are meant.
    pub domain: [[f64; 2]; 2],
}

impl<'a> PatchList<'a> {
    /// `None` if the text is in neither format.
    pub fn read(text: &'a str) -> Option<Result<Self>> {
        if obj::is_meant(text) { Some(obj::read(text)) } else { bezierview::read_if_meant(text) }
    }

    /// The document, if there is just one patch and a document can hold it.
    pub fn lone_net(&self) -> Option<Result<Document>> {
        if let [patch] = &self.patches[..] { patch.to_document() } else { None }
    }

    fn leave_out(&mut self, count: usize, noun: &str, remark: &str) {
        self.warnings.extend((count > 0).then(|| format!("Left out: {}{remark}.", counted(count, noun))));
    }
}

impl ListedPatch<'_> {
    /// With its numbers as they are written. `None` for a B-spline, and past a document's degree.
    pub fn to_document(&self) -> Option<Result<Document>> {
        let number = |k: usize, part: usize| {
            let text = self.numbers[k][part];
            Number::parse(text).map_err(|error| error.at(excerpt(text)))
        };
        (self.knots.is_none() && self.layout.degree() <= Layout::MAX_DEGREE).then(|| {
            let document = Document::in_coordinates(self.layout, self.coordinates, number);
            document.map_err(|error| error.at(format_args!("the patch at line {}", self.line)))
        })
    }
}

fn check_points(count: usize) -> Result<()> {
    if count > MOST_POINTS {
        return Err(Error::new(format_args!("the file is past the limit of {MOST_POINTS} control points")));
    }
    Ok(())
}

/// Each word outside the comments, with the number of its line.
fn words(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let lines = (1..).zip(text.lines().map(|line| line.split('#').next().unwrap_or_default()));
    lines.flat_map(|(number, line)| line.split_whitespace().map(move |word| (number, word)))
}
