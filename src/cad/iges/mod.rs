//! IGES 5.3, in its fixed form of 80 columns: `directory` finds the entities, `structure` says which faces
//! are where, and `curves`, `surfaces`, `trims` and `solids` read those. Entities go by their numbers:
//!
//! | | |
//! |---|---|
//! | 100, 102, 104, 106, 110, 112, 126 | arc, chain, conic, polyline, line, cubic spline, B-spline |
//! | 108, 114, 118, 120, 122, 128, 140 | plane, bicubic spline, ruled, revolved, extruded, B-spline, offset |
//! | 190, 192, 194, 196, 198 | plane, cylinder, cone, sphere, torus |
//! | 141 in 143, 142 in 144 | the loops of a bounded and of a trimmed surface |
//! | 186, 514, 510, 508, 504, 502 | solid, shell, face, loop, edges, vertices |
//! | 124; 402; 308, 320; 408, 420; 412, 414; 184, 430 | matrix; group; subfigures; instances; arrays; assemblies |

mod curves;
mod directory;
mod global;
mod solids;
mod structure;
mod surfaces;
mod trims;

use super::contents::{Contents, FaceRecord, Reader, SplineRecord};
use super::numbers::Precisions;
use super::work::Progress;
use crate::error::Result;
use curves::Geometry;
use directory::Directory;
use solids::Lists;
use std::collections::HashMap;
use structure::Structure;

pub struct IgesReader<'a> {
    directory: Directory<'a>,
    /// The entries of the B-spline surfaces, and of the faces.
    nets: Vec<usize>,
    faces: Vec<usize>,
    holes: HashMap<usize, Vec<usize>>,
    lists: Lists,
}

impl<'a> IgesReader<'a> {
    pub fn open(text: &'a str, progress: Progress) -> Result<(Self, Contents)> {
        let directory = Directory::of(text, progress)?;
        let Structure { found, faces, holes, .. } = Structure::of(&directory)?;
        let nets: Vec<_> =
            directory.entries.iter().filter(|entry| entry.kind == 128).map(|entry| entry.number).collect();
        let names = |entries: &[usize]| entries.iter().map(ToString::to_string).collect();
        let unit = directory.global.unit.clone();
        let mut contents = Contents { nets: names(&nets), faces: names(&faces), unit, ..found };
        contents.warnings.splice(0..0, directory.global.warning.clone());
        Ok((Self { lists: Lists::read(&directory), directory, nets, faces, holes }, contents))
    }
}

impl Reader for IgesReader<'_> {
    fn net(&self, k: usize) -> Result<SplineRecord> {
        let entry = self.directory.entry(self.nets[k])?;
        let net = Geometry::plain(&self.directory).net(entry, &mut self.directory.parameters(entry)?)?;
        Ok(SplineRecord { millimetres: self.directory.global.unit.millimetres(), ..net })
    }

    fn face(&self, k: usize, nets: &[Result<SplineRecord>]) -> Result<FaceRecord> {
        let (directory, entry) = (&self.directory, self.directory.entry(self.faces[k])?);
        let mut geometry = Geometry { directory, net_entries: &self.nets, nets, precisions: Precisions::of_a_face() };
        let (trimmed, net) = match entry.kind {
            510 => geometry.solid_face(entry, &self.lists)?,
            _ => geometry.trimmed(entry, self.holes.get(&entry.number).map_or(&[], Vec::as_slice))?,
        };
        let (declared, millimetres) = (directory.global.resolution, directory.global.unit.millimetres());
        Ok(FaceRecord { declared, millimetres, ..FaceRecord::new(trimmed, net, geometry.precisions.rounding()) })
    }

    fn within_budget(&self) -> Result<()> {
        self.directory.budget.check()
    }
}
