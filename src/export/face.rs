//! What the writers need of a CAD face, as it is trimmed.

use super::model::PrintModel;
use super::{ExportOptions, Format, Output, obj};
use crate::error::{Error, Result};
use crate::geometry::{LocalFrame, Mesh};
use crate::piece::Walls;
use crate::unit::Unit;
use crate::words::notation::rough;

/// In sizes of the face: the two sides of a seam are this near, in single precision.
const WELD: f64 = 1e-6;

pub fn write(mesh: &Mesh, millimetres: Option<f64>, format: Format, options: ExportOptions) -> Result<Output> {
    if mesh.triangles.is_empty() {
        return Err(Error::new("this face could not be meshed"));
    }
    let size = LocalFrame::around(mesh.points.iter().copied()).size;
    let sag = mesh.largest_sag();
    let mesh = mesh.clone().welded(WELD * size);
    let (bytes, remark) = match format {
        Format::Obj => obj::write(&mesh, "face", millimetres),
        Format::Stl | Format::ThreeMf => {
            let wall = options.wall(Walls::new(size, mesh.largest_curvature()))?;
            PrintModel::thickened(&mesh, wall, millimetres).write(format, options)?
        }
        _ => return Err(format.cannot_hold("a trimmed face")),
    };
    let coarseness = if sag > WELD * size {
        // The sizes before it may be those of a scaled model, in millimetres.
        let (sag, unit) = (rough(sag), Unit::suffix(millimetres.and_then(Unit::with_length)));
        format!(" It is the mesh that is drawn, and at true size lies up to about {sag}{unit} from the true face.")
    } else {
        " Curved edges are as coarse as they are drawn.".into()
    };
    Ok((bytes, remark.map(|remark| remark + &coarseness)))
}
