//! From a CAD file to what the viewer shows of it.

use super::{Options, Watcher, read};
use crate::classify::Tolerance;
use crate::error::Result;
use crate::model::{Face, MeshedPart, PackedMesh, ShownFace, ShownSurface};
use crate::words::faces::groups;

pub fn meshed_part(bytes: Vec<u8>, tolerance: Option<Tolerance>, watcher: Watcher) -> Result<MeshedPart> {
    let analyzed = read(bytes, Options { tolerance, with_meshes: true, ..Options::default() }, watcher)?;
    let part = analyzed.part.unwrap_or_default();
    let (groups, accuracy) = (groups(&part), part.accuracy());
    let mut group_numbers = vec![0; part.instances.len()];
    for (number, group) in groups.iter().enumerate() {
        group.members.iter().for_each(|&member| group_numbers[member] = number);
    }
    Ok(MeshedPart {
        unit: analyzed.unit,
        millimetres: analyzed.millimetres,
        accuracy,
        warnings: analyzed.warnings,
        parts: part.names,
        surfaces: analyzed.surfaces.iter().map(ShownSurface::of).collect(),
        faces: part.faces.into_iter().map(shown).collect(),
        placed: part.instances,
        groups,
        group_numbers,
    })
}

fn shown(Face { name, source, area, centroid, analysis, torus, surface, is_whole, mesh, .. }: Face) -> ShownFace {
    let mesh = PackedMesh::of(&mesh.and_then(Result::ok).unwrap_or_default(), centroid);
    ShownFace { name, source, area, verdict: analysis.packed(), torus, surface, is_whole, mesh }
}
