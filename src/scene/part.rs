//! The faces of a CAD file as skins, with their edges.

use super::Skin;
use crate::cad::face::assembly::Instance;
use crate::geometry::{LocalFrame, Vec3};
use crate::model::MeshedPart;

impl Skin {
    /// More would take over 200 MB of the graphics card's memory.
    pub const MOST_TRIANGLES: usize = 5_000_000;

    /// All the faces, each in the colour of its type; and how many are left out because they are too many.
    pub fn of_part(meshed_part: &MeshedPart) -> (Self, usize) {
        let (mut skin, mut undrawn) = (Self::new(frame_of(meshed_part)), 0);
        for placed in &meshed_part.placed {
            if skin.triangles.len() + meshed_part.faces[placed.face].mesh.triangles.len() <= Self::MOST_TRIANGLES {
                skin.add_face(meshed_part, placed);
            } else {
                undrawn += 1;
            }
            skin.end_surface();
        }
        (skin, undrawn)
    }

    pub fn of_face(meshed_part: &MeshedPart, placed: &Instance, frame: LocalFrame) -> Self {
        let mut skin = Self::new(frame);
        skin.add_face(meshed_part, placed);
        skin.end_surface();
        skin
    }

    fn add_face(&mut self, meshed_part: &MeshedPart, placed: &Instance) {
        let (face, placement, frame) = (&meshed_part.faces[placed.face], placed.placement, self.frame);
        let (mesh, first) = (&face.mesh, self.positions.len() as u32);
        let place =
            |point: &[f32; 3]| frame.local_from_world(&placement.point(&mesh.position(point))).cast::<f32>().into();
        let turn = placement.linear / placement.scale();
        self.positions.extend(mesh.points.iter().map(place));
        self.normals.extend(
            mesh.normals.iter().map(|normal| <[f32; 3]>::from((turn * Vec3::from(normal.map(f64::from))).cast())),
        );
        // No parameter line runs here, and no distance is shown.
        self.grid.resize(self.positions.len(), [0.5; 3]);
        self.paint.resize(self.positions.len(), [f32::from(face.verdict.kind as u8), -1.0]);
        self.triangles.extend(mesh.triangles.iter().map(|triangle| triangle.map(|corner| first + corner)));
        self.edges
            .extend(mesh.lines.iter().flat_map(|edge| edge.windows(2)).map(|ends| [place(&ends[0]), place(&ends[1])]));
    }
}

/// The middle of the box round all faces, and the diameter of a ball there that holds them.
fn frame_of(meshed_part: &MeshedPart) -> LocalFrame {
    let balls = meshed_part.placed.iter().map(|placed| {
        let (extent, placement) = (meshed_part.faces[placed.face].verdict.extent, placed.placement);
        (placement.point(&extent.origin), placement.scale() * extent.size / 2.0)
    });
    let low = balls.clone().map(|(centre, radius)| centre.add_scalar(-radius)).reduce(|a, b| a.inf(&b));
    let high = balls.clone().map(|(centre, radius)| centre.add_scalar(radius)).reduce(|a, b| a.sup(&b));
    let origin = (low.unwrap_or_default() + high.unwrap_or_default()) / 2.0;
    let size = 2.0 * balls.map(|(centre, radius)| (centre - origin).norm() + radius).fold(0.0, f64::max);
    LocalFrame { origin, size: if size > 0.0 { size } else { 1.0 } }
}
