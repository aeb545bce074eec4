//! The faces of a CAD file, with their verdicts and their places.

use crate::cad::face::Source;
use crate::cad::face::assembly::Instance;
use crate::classify::Analysis;
use crate::error::Result;
use crate::geometry::{Mesh, Vec3};

#[derive(Clone, Debug, Default)]
pub struct Part {
    /// Each once, in the coordinates of the part that has it.
    pub faces: Vec<Face>,
    /// Into the assembly's coordinates and the file's unit.
    pub instances: Vec<Instance>,
    /// Those of the parts.
    pub names: Vec<String>,
}

#[derive(Clone, Debug)]
pub struct Face {
    pub name: String,
    pub source: Source,
    pub area: f64,
    pub centroid: Vec3,
    pub analysis: Analysis,
    /// The major and the minor one, if it lies on a torus.
    pub radii: Option<[f64; 2]>,
    /// The number of its B-spline surface among the file's, and whether it is all of that.
    pub surface: Option<usize>,
    pub is_whole: bool,
    /// Only if it is to be drawn.
    pub mesh: Option<Result<Mesh>>,
}

impl Part {
    pub fn analysis_of(&self, Instance { face, placement, .. }: &Instance) -> Analysis {
        self.faces[*face].analysis.moved(&placement.linear, &placement.shift)
    }

    pub fn area_of(&self, instance: &Instance) -> f64 {
        self.faces[instance.face].area * instance.placement.scale().powi(2)
    }
}
