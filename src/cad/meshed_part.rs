//! From a CAD file to what the viewer shows of it.

use super::{Options, Watcher, read};
use crate::classify::Tolerance;
use crate::error::Result;
use crate::model::{Face, MeshedPart, PackedMesh, Placed, ShownFace, ShownSurface};
use crate::words::faces::groups;

pub fn meshed_part(bytes: Vec<u8>, tolerance: Option<Tolerance>, watcher: Watcher) -> Result<MeshedPart> {
    let analyzed = read(bytes, Options { tolerance, for_viewer: true }, watcher)?;
    let part = analyzed.part.unwrap_or_default();
    let groups = groups(&part);
    let mut placed: Vec<Placed> = Vec::with_capacity(part.instances.len());
    for instance in &part.instances {
        let (linear, shift) = (instance.placement.linear.into(), instance.placement.shift.into());
        placed.push(Placed { face: instance.face, part: instance.part, group: 0, linear, shift });
    }
    for (number, group) in groups.iter().enumerate() {
        group.members.iter().for_each(|&member| placed[member].group = number);
    }
    Ok(MeshedPart {
        unit: analyzed.unit,
        millimetres: analyzed.millimetres,
        warnings: analyzed.warnings,
        parts: part.names,
        surfaces: analyzed.surfaces.iter().map(ShownSurface::of).collect(),
        faces: part.faces.into_iter().map(shown).collect(),
        placed,
        groups,
    })
}

fn shown(Face { name, source, area, centroid, analysis, surface, is_whole, mesh, .. }: Face) -> ShownFace {
    let mesh = PackedMesh::of(&mesh.and_then(Result::ok).unwrap_or_default(), centroid);
    ShownFace { name, source, area, verdict: analysis.packed(), surface, is_whole, mesh }
}
