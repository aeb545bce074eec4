//! The graph of an equation: its surface among numbered axes.
//!
//! The scene is always the cube from −1 to 1, whatever part of space that stands for. So the camera has nothing to follow.

mod axes;
mod range;
mod surface;
#[cfg(test)]
mod tests;
mod traces;

pub use range::PlotRange;
pub use traces::TraceInPlane;

use super::viewpoint::lattice;
use super::{Builder, Motif, Palette, Scene};
use crate::classify::Analysis;
use crate::geometry::{Family, LocalFrame, Principal, Quadric, Vec3};
use nalgebra::{Matrix3, Rotation3};

/// The picture holds the ball of this radius, which has most of the cube.
const FRAMED: f64 = 1.04;

pub struct Graph<'a> {
    pub analysis: &'a Analysis,
    pub range: PlotRange,
    /// Its columns are the directions of X, Y and Z.
    pub rotation: Matrix3<f64>,
    /// How far it has been turned and how far it has been moved towards standard position, each from 0 to 1.
    pub progress: [f64; 2],
    pub trace: Option<TraceInPlane<'a>>,
}

impl<'a> Graph<'a> {
    /// As it is typed, with no trace.
    pub fn plain(analysis: &'a Analysis, range: PlotRange, rotation: Option<Matrix3<f64>>) -> Self {
        Self { analysis, range, rotation: rotation.unwrap_or_else(Matrix3::identity), progress: [0.0; 2], trace: None }
    }

    /// The part of space that the scene stands for. A surface far away takes it along to the origin.
    fn cube(&self) -> LocalFrame {
        let cube = self.range.cube();
        if self.range.has_origin() {
            cube
        } else {
            LocalFrame { origin: cube.origin * (1.0 - self.progress[1]), ..cube }
        }
    }

    fn is_standard(&self) -> bool {
        self.progress == [1.0; 2]
    }

    fn turn(&self) -> Rotation3<f64> {
        Rotation3::from_matrix_unchecked(self.rotation.transpose()).powf(self.progress[0])
    }

    /// Where a point of the surface as typed is in the scene.
    fn place(&self, point: &Vec3) -> Vec3 {
        let (anchor, cube) = (self.analysis.extent.origin, self.cube());
        cube.local_from_world(&(anchor * (1.0 - self.progress[1]))) + self.turn() * (point - anchor) / cube.size
    }

    /// In the scene: the middle of what is drawn of the surface, and how far that reaches.
    fn focus(&self) -> (Vec3, f64) {
        let focus = self.range.focus.lerp(&self.analysis.extent.origin, self.progress[0]);
        (self.place(&focus), self.range.reach / self.cube().size)
    }

    /// In the scene's coordinates. For a type that is no curved surface, only its equation has a meaning.
    fn quadric(&self) -> Option<Quadric> {
        let (analysis, anchor) = (self.analysis, self.analysis.extent.origin);
        let about_anchor = LocalFrame { origin: anchor, size: 1.0 };
        let of_equation =
            Quadric::of_kind(analysis.kind, Family::General, &analysis.reduction.as_ref()?.principal, about_anchor);
        let own = analysis.quadric.clone().unwrap_or(of_equation);
        let principal = Principal { axes: self.turn() * self.steady_axes(&own), ..own.principal };
        let frame = LocalFrame { origin: self.place(&anchor), size: own.frame.size / self.cube().size };
        Some(Quadric { principal, frame, ..own }.seen_from(LocalFrame::IDENTITY))
    }

    /// About an axis of revolution any two directions would do, and those of the working are taken.
    fn steady_axes(&self, quadric: &Quadric) -> Matrix3<f64> {
        if !quadric.family.is_revolution() || quadric.family == Family::Sphere {
            return quadric.principal.axes;
        }
        let axis = Vec3::from(quadric.principal.axes.column(2));
        let first = Vec3::from(self.rotation.column(self.rotation.tr_mul(&axis).iamin()));
        Matrix3::from_columns(&[first, axis.cross(&first), axis])
    }
}

impl<'a> Builder<'a> {
    pub(super) fn of_graph(motif: Motif<'a>, graph: &Graph) -> Scene {
        let mut builder = Self::new(motif, empty_cube(motif.palette));
        builder.add_coordinate_axes(graph.cube(), &[0, 1, 2], graph.is_standard());
        if let Some(quadric) = graph.quadric().filter(|_| !motif.secret) {
            let clip_box = builder.add_surface(graph, &quadric);
            graph.trace.iter().for_each(|trace| builder.add_traces(graph, trace, &quadric, clip_box));
        }
        builder.scene
    }
}

fn empty_cube(palette: Palette) -> Scene {
    let essentials = lattice().filter_map(|point| point.try_normalize(0.0)).map(|point| point * FRAMED).collect();
    Scene { essentials, is_fixed: true, ..Scene::empty(LocalFrame::IDENTITY, palette) }
}
