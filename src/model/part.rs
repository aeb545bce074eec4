//! The faces of a CAD file, with their verdicts and their places.

use crate::cad::face::Source;
use crate::cad::face::assembly::Instance;
use crate::classify::Analysis;
use crate::error::Result;
use crate::geometry::{Mesh, Torus, Vec3};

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
    /// An estimate of how far that may be off.
    pub area_error: f64,
    pub centroid: Vec3,
    pub analysis: Analysis,
    pub torus: Option<Torus>,
    /// The accuracy that its file declares, as a length. It is 0 if there is none.
    pub declared: f64,
    /// The number of its B-spline surface among the file's, and whether it is all of that.
    pub surface: Option<usize>,
    pub is_whole: bool,
    /// Only if it is to be drawn.
    pub mesh: Option<Result<Mesh>>,
}

impl Part {
    pub fn analysis_of(&self, Instance { face, placement, .. }: &Instance) -> Analysis {
        self.faces[*face].analysis.moved(placement)
    }

    pub fn torus_of(&self, Instance { face, placement, .. }: &Instance) -> Option<Torus> {
        Some(self.faces[*face].torus?.moved(placement))
    }

    /// The coarsest accuracy that the file declares for any face.
    pub fn accuracy(&self) -> Option<f64> {
        let declared =
            self.instances.iter().map(|instance| self.faces[instance.face].declared * instance.placement.scale());
        declared.reduce(f64::max).filter(|&accuracy| accuracy > 0.0)
    }

    pub fn area_of(&self, instance: &Instance) -> f64 {
        self.faces[instance.face].area * instance.placement.scale().powi(2)
    }
}
