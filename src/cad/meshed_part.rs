//! From a CAD file to what the viewer shows of it.

use super::{Options, Watcher, read};
use crate::classify::Tolerance;
use crate::error::Result;
use crate::model::{Face, MeshedPart, PackedMesh, Placed, ShownFace, ShownSurface};
use crate::words::faces::groups;

pub fn meshed_part(bytes: Vec<u8>, tolerance: Option<Tolerance>, watcher: Watcher) -> Result<MeshedPart> {
    let analyzed = read(bytes, Options { tolerance, with_meshes: true, ..Options::default() }, watcher)?;
    let part = analyzed.part.unwrap_or_default();
    let (groups, accuracy) = (groups(&part), part.accuracy());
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
        accuracy,
        warnings: analyzed.warnings,
        parts: part.names,
        surfaces: analyzed.surfaces.iter().map(ShownSurface::of).collect(),
        faces: part.faces.into_iter().map(shown).collect(),
        placed,
        groups,
    })
}

fn shown(Face { name, source, area, centroid, analysis, torus, surface, is_whole, mesh, .. }: Face) -> ShownFace {
    let mesh = PackedMesh::of(&mesh.and_then(Result::ok).unwrap_or_default(), centroid);
    let torus = torus.map(|torus| (torus.center.into(), torus.direction.into(), torus.radii));
    ShownFace { name, source, area, verdict: analysis.packed(), torus, surface, is_whole, mesh }
}
