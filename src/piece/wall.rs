//! The wall that makes a surface a body to print. Half of it lies to each side.

use super::{Flaw, tidied};

/// In sizes of the surface. A thinner wall would be lost in the single precision of STL.
const THINNEST: f64 = 1e-5;
/// Unless the user chooses, the wall is this fraction of the surface's size.
const USUAL: f64 = 0.02;
/// A wall stays this much below the thickness at which one of its faces would fold over.
const MARGIN: f64 = 0.95;

/// The thicknesses that suit a surface.
#[derive(Clone, Copy, Debug)]
pub struct Walls {
    pub thinnest: f64,
    pub usual: f64,
    pub thickest: f64,
}

impl Walls {
    /// `curvature` is the largest principal curvature in size. An offset surface folds over where
    /// its distance is the radius of that.
    pub fn new(size: f64, curvature: f64) -> Self {
        let [thinnest, thickest] =
            [THINNEST * size, (MARGIN * 2.0 / curvature).min(size)].map(|wall| tidied(wall, wall));
        Self { thinnest, usual: (USUAL * size).min(thickest), thickest }
    }

    pub fn check(self, wall: f64) -> Result<f64, Flaw> {
        match wall {
            _ if self.thinnest > self.thickest => Err(Flaw::NoWall),
            _ if wall > self.thickest => Err(Flaw::ThickWall { thickest: self.thickest }),
            _ if wall >= self.thinnest => Ok(wall),
            _ => Err(Flaw::ThinWall { thinnest: self.thinnest }),
        }
    }
}
