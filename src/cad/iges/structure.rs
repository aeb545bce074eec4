//! Groups, subfigures, solids and their instances: the graph of an IGES file, as [`Node`]s.
//!
//! Each entry has a node. What nothing else holds is a root.

use super::curves::Geometry;
use super::directory::{Directory, Entry, Parameters};
use crate::cad::contents::Contents;
use crate::cad::face::assembly::{MAX_FACES, Node};
use crate::error::{Error, Result};
use crate::geometry::{Placement, Vec3};
use nalgebra::Rotation3;
use std::collections::{HashMap, HashSet};

const SURFACES: [usize; 12] = [108, 114, 118, 120, 122, 128, 140, 190, 192, 194, 196, 198];
const FACES: [usize; 3] = [143, 144, 510];
/// These are drawn only through their instances.
const DEFINITIONS: [usize; 2] = [308, 320];

pub struct Structure<'a> {
    directory: &'a Directory<'a>,
    /// The nodes, the roots and the warnings.
    pub found: Contents,
    /// The entries of the faces, and of the surfaces that stand for one.
    pub faces: Vec<usize>,
    /// For a plane, those that are holes in it.
    pub holes: HashMap<usize, Vec<usize>>,
    /// The surfaces that are part of something else.
    supports: HashSet<usize>,
    held: HashSet<usize>,
}

/// Entries, each with the map from its coordinates to those of what holds it.
type Members = Vec<(usize, Placement)>;

impl<'a> Structure<'a> {
    pub fn of(directory: &'a Directory<'a>) -> Result<Self> {
        let node = |entry: &Entry| Node { entity: format!("entry {}", entry.number), ..Node::default() };
        let found = Contents { nodes: directory.entries.iter().map(node).collect(), ..Contents::default() };
        let (faces, holes, supports, held) = Default::default();
        let mut walk = Self { directory, found, faces, holes, supports, held };
        walk.find_faces();
        // A group does not own its members, and one may be in several. So groups come last, and those that move first.
        let mut order: Vec<&Entry> = directory.entries.iter().collect();
        order.sort_by_key(|entry| (is_group(entry), entry.matrix == 0));
        for entry in order {
            if let Err(error) = walk.add_members(entry) {
                walk.found.warnings.push(format!("What entry {} holds was left out: {error}.", entry.number));
            }
            directory.budget.check()?;
        }
        walk.find_roots();
        Ok(walk)
    }

    fn find_faces(&mut self) {
        let directory = self.directory;
        for entry in &directory.entries {
            // An entity that cannot be read fails later, as a face.
            let _ = self.note_supports(entry);
        }
        for entry in &directory.entries {
            if FACES.contains(&entry.kind) || self.is_loose(entry) && !is_endless(entry) {
                self.found.nodes[entry.number / 2].face = Some(self.faces.len());
                self.faces.push(entry.number);
            }
        }
    }

    fn note_supports(&mut self, entry: &Entry) -> Result<()> {
        let before = match (entry.kind, entry.form) {
            (144 | 510, _) => 0,
            (143, _) => 1,
            (140, _) => 4,
            (402, 9) => 1,
            _ => return Ok(()),
        };
        let mut parameters = self.directory.parameters(entry)?;
        parameters.skip(before)?;
        if entry.kind == 402 {
            let (count, plane) = (parameters.whole()?, parameters.whole()?);
            let mut holes = parameters.wholes(count)?;
            holes.retain(|&hole| self.directory.entry(hole).is_ok_and(|hole| hole.kind == 108));
            self.supports.extend(&holes);
            self.holes.entry(plane).or_default().extend(holes);
        } else {
            self.supports.insert(parameters.whole()?);
        }
        Ok(())
    }

    fn is_loose(&self, entry: &Entry) -> bool {
        SURFACES.contains(&entry.kind) && !self.supports.contains(&entry.number)
    }

    fn add_members(&mut self, entry: &Entry) -> Result<()> {
        if !is_group(entry) && !matches!(entry.kind, 184 | 186 | 308 | 320 | 408 | 412 | 414 | 420 | 430 | 514) {
            return Ok(());
        }
        let mut parameters = self.directory.parameters(entry)?;
        if DEFINITIONS.contains(&entry.kind) {
            parameters.skip(1)?;
            self.found.nodes[entry.number / 2].name = Some(parameters.string()?).filter(|name| !name.is_empty());
        }
        let mut members = self.members(entry, &mut parameters)?;
        self.directory.budget.spend(size_of_val(&*members));
        // Members are held even if they cannot be placed, so that none is reported where it does not belong.
        members.retain(|(member, _)| self.held.insert(*member) || !is_group(entry));
        for (member, placement) in members {
            let own = self.own_placement(self.directory.entry(member)?);
            match own.and_then(|own| placement.after(&own).keeping_shapes()) {
                Ok(placement) => self.found.nodes[entry.number / 2].children.push((member / 2, placement)),
                Err(error) => {
                    self.found.warnings.push(format!("Entry {member} in entry {} was left out: {error}.", entry.number))
                }
            }
        }
        Ok(())
    }

    fn members(&self, entry: &Entry, parameters: &mut Parameters) -> Result<Members> {
        let unmoved = |members: Vec<usize>| members.into_iter().map(|member| (member, Placement::IDENTITY)).collect();
        // Shells and faces each come with a flag for their orientation.
        let flagged = |parameters: &mut Parameters| -> Result<Vec<usize>> {
            let [count] = parameters.optional_wholes()?;
            Ok(parameters.wholes(2 * count)?.into_iter().step_by(2).collect())
        };
        Ok(match entry.kind {
            184 => {
                let items = parameters.list()?;
                let matrix =
                    |item| Ok((item, Geometry::plain(self.directory).matrix(parameters.optional_wholes::<1>()?[0])?));
                items.into_iter().map(matrix).collect::<Result<_>>()?
            }
            186 => unmoved([vec![parameters.optional_wholes::<2>()?[0]], flagged(parameters)?].concat()),
            514 => unmoved(flagged(parameters)?),
            430 => unmoved(parameters.wholes(1)?),
            408 | 420 => {
                let (definition, [x, y, z, scale]) = (parameters.whole()?, parameters.optional_reals()?);
                let others = if entry.kind == 420 { parameters.optional_reals()? } else { [0.0; 2] };
                let scale = if scale == 0.0 { 1.0 } else { scale };
                let scales = Vec3::from([scale, others[0], others[1]].map(|own| if own == 0.0 { scale } else { own }));
                vec![(
                    definition,
                    Placement { linear: nalgebra::Matrix3::from_diagonal(&scales), shift: Vec3::new(x, y, z) },
                )]
            }
            412 | 414 => array(entry, parameters)?,
            _ => unmoved(parameters.list()?),
        })
    }

    /// A surface's matrix is part of the surface, and that of a curve is nothing to us.
    fn own_placement(&self, entry: &Entry) -> Result<Placement> {
        let is_placed = FACES.contains(&entry.kind) || entry.kind >= 184 && !SURFACES.contains(&entry.kind);
        Geometry::plain(self.directory).matrix(if is_placed { entry.matrix } else { 0 })
    }

    fn find_roots(&mut self) {
        let (mut root, entries) = (Node::default(), &self.directory.entries);
        let has_faces = |entry: &Entry| {
            let node = &self.found.nodes[entry.number / 2];
            node.face.is_some() || !node.children.is_empty()
        };
        let free: Vec<_> =
            entries.iter().filter(|entry| has_faces(entry) && !self.held.contains(&entry.number)).collect();
        for entry in free.iter().filter(|entry| !DEFINITIONS.contains(&entry.kind)) {
            match self.own_placement(entry).and_then(|own| own.keeping_shapes()) {
                Ok(placement) => root.children.push((entry.number / 2, placement)),
                Err(error) => self.found.warnings.push(format!("Entry {} was left out: {error}.", entry.number)),
            }
        }
        self.found.roots.push(self.found.nodes.len());
        self.found.nodes.push(root);

        let count = |wanted: &dyn Fn(&Entry) -> bool| entries.iter().filter(|entry| wanted(entry)).count();
        let endless = count(&|entry| self.is_loose(entry) && is_endless(entry));
        let built = count(&|entry| matches!(entry.kind, 150..=168));
        let unused = free.iter().filter(|entry| DEFINITIONS.contains(&entry.kind)).count();
        self.found.leave_out(endless, "surface", " without bounds");
        self.found.leave_out(built, "solid", " given by operations, not by faces");
        self.found.leave_out(unused, "subfigure", " without an instance");
        self.found.leave_out(count(&|entry| entry.kind == 416), "reference", " to other files");
    }
}

fn is_group(entry: &Entry) -> bool {
    entry.kind == 402 && matches!(entry.form, 1 | 7 | 14 | 15)
}

fn is_endless(entry: &Entry) -> bool {
    matches!(entry.kind, 190 | 192 | 194) || entry.kind == 108 && (entry.form == 0 || entry.is_hole())
}

/// The copies in a rectangular array (412) or a circular one (414). A list may say which of them are, or are not, there.
fn array(entry: &Entry, parameters: &mut Parameters) -> Result<Members> {
    let base = parameters.whole()?;
    let turned = |angle: f64, x: f64, y: f64| Rotation3::from_axis_angle(&Vec3::z_axis(), angle) * Vec3::new(x, y, 0.0);
    let (count, place): (usize, Box<dyn Fn(usize) -> Placement>) = if entry.kind == 412 {
        let [scale, x, y, z] = parameters.optional_reals()?;
        let ([columns, rows], [across, up, angle]) = (parameters.optional_wholes()?, parameters.optional_reals()?);
        let linear =
            Rotation3::from_axis_angle(&Vec3::z_axis(), angle).matrix() * if scale == 0.0 { 1.0 } else { scale };
        let shift =
            move |k: usize| Vec3::new(x, y, z) + turned(angle, (k / rows) as f64 * across, (k % rows) as f64 * up);
        (columns.saturating_mul(rows), Box::new(move |k| Placement { linear, shift: shift(k) }))
    } else {
        let (count, [x, y, z, radius, start, step]) = (parameters.whole()?, parameters.optional_reals()?);
        let shift = move |k: usize| Vec3::new(x, y, z) + turned(start + k as f64 * step, radius, 0.0);
        (count, Box::new(move |k| Placement { shift: shift(k), ..Placement::IDENTITY }))
    };
    if count > MAX_FACES {
        return Err(Error::new(format_args!("the array is past the limit of {MAX_FACES} copies")));
    }
    let [length, are_absent] = parameters.optional_wholes()?;
    let listed: HashSet<usize> = parameters.wholes(length)?.into_iter().collect();
    let present = (0..count).filter(|k| length == 0 || listed.contains(&(k + 1)) != (are_absent == 1));
    Ok(present.map(|k| (base, place(k))).collect())
}
