//! Parts within parts: from the graph that a file describes to the list of its faces in their places.

use crate::error::{Error, Result};
use crate::geometry::Placement;

/// Their report has about 150 MB.
pub const MAX_FACES: usize = 200_000;
/// Parts, solids, shells and groups each count as a level. A car has about 30.
pub const MAX_DEPTH: usize = 100;

/// A product, a solid, a shell, a group, an instance or a face.
#[derive(Clone, Debug, Default)]
pub struct Node {
    /// Its entity, for messages.
    pub entity: String,
    /// The part's name. Without one, it is its parent's.
    pub name: Option<String>,
    pub face: Option<usize>,
    /// Other nodes, each with the map from its coordinates to this one's.
    pub children: Vec<(usize, Placement)>,
}

/// One face in one place.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "tools", derive(serde::Serialize, serde::Deserialize))]
pub struct Instance {
    pub face: usize,
    /// The number of its part's name, or at first of the node that has that name.
    pub part: Option<usize>,
    pub placement: Placement,
}

#[derive(Clone, Copy)]
enum Tally {
    Unseen,
    Open,
    Done { faces: usize, depth: usize },
}

/// The faces under the roots. They are counted before any is placed, so a small file that asks for
/// billions is refused at once.
pub fn instances(nodes: &[Node], roots: &[usize]) -> Result<Vec<Instance>> {
    let mut tallies = vec![Tally::Unseen; nodes.len()];
    // A circle of parts has no root, so every node is looked at.
    for node in 0..nodes.len() {
        count(nodes, node, 1, &mut tallies)?;
    }
    let faces = |node: usize| if let Tally::Done { faces, .. } = tallies[node] { faces } else { 0 };
    let total = roots.iter().fold(0usize, |total, root| total.saturating_add(faces(*root)));
    if total > MAX_FACES {
        return Err(Error::new(format_args!(
            "with all its instances, the file is past the limit of {MAX_FACES} faces"
        )));
    }
    let mut instances = Vec::with_capacity(total);
    let mut pending: Vec<_> = roots.iter().rev().map(|&root| (root, None, Placement::IDENTITY)).collect();
    while let Some((number, part, placement)) = pending.pop() {
        let node = &nodes[number];
        let part = node.name.as_ref().map(|_| number).or(part);
        instances.extend(node.face.map(|face| Instance { face, part, placement }));
        let filled = node.children.iter().rev().filter(|(child, _)| faces(*child) > 0);
        pending.extend(filled.map(|(child, inner)| (*child, part, placement.after(inner))));
    }
    Ok(instances)
}

/// The number of faces in a node, and of levels.
fn count(nodes: &[Node], number: usize, level: usize, tallies: &mut [Tally]) -> Result<(usize, usize)> {
    let node = &nodes[number];
    let too_deep = || Error::new(format_args!("the assembly is nested deeper than the limit of {MAX_DEPTH}"));
    match tallies[number] {
        Tally::Done { faces, depth } => return Ok((faces, depth)),
        Tally::Open => return Err(Error::new("the assembly contains itself").at(&node.entity)),
        Tally::Unseen if level > MAX_DEPTH => return Err(too_deep().at(&node.entity)),
        Tally::Unseen => tallies[number] = Tally::Open,
    }
    let (mut faces, mut depth) = (usize::from(node.face.is_some()), 1);
    for (child, _) in &node.children {
        let below = count(nodes, *child, level + 1, tallies)?;
        (faces, depth) = (faces.saturating_add(below.0), depth.max(below.1 + 1));
    }
    tallies[number] = Tally::Done { faces, depth };
    if depth > MAX_DEPTH { Err(too_deep().at(&node.entity)) } else { Ok((faces, depth)) }
}
