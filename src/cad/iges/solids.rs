//! The faces of solids, with their loops and their lists of edges and vertices (IGES 5.3, 4.143 to 4.146).

use super::curves::Geometry;
use super::directory::{Directory, Entry, Parameters};
use crate::cad::face::{Boundary, Edge, Inside, Trimmed};
use crate::cad::work::Depth;
use crate::error::{Error, Result};
use crate::geometry::Vec3;
use std::collections::HashMap;

/// One list may hold all of a solid's edges, so each is read once for all faces.
#[derive(Default)]
pub struct Lists {
    vertices: HashMap<usize, Result<Vec<Vec3>>>,
    /// Five numbers for each: its curve, and the list and place of its start and of its end.
    edges: HashMap<usize, Result<Vec<usize>>>,
}

impl Lists {
    pub fn read(directory: &Directory) -> Self {
        let vertices = |_: &Entry, parameters: &mut Parameters| {
            let count = parameters.whole()?;
            Ok(parameters.reals(3 * count)?.chunks(3).map(Vec3::from_column_slice).collect())
        };
        let edges = |_: &Entry, parameters: &mut Parameters| {
            parameters.whole().and_then(|count| parameters.wholes(count.saturating_mul(5)))
        };
        let mut lists = Self::default();
        for &Entry { number, kind, .. } in &directory.entries {
            match kind {
                502 => _ = lists.vertices.insert(number, directory.read(number, vertices)),
                504 => _ = lists.edges.insert(number, directory.read(number, edges)),
                _ => {}
            }
        }
        lists
    }

    fn vertex(&self, list: usize, place: usize) -> Result<Vec3> {
        item(&self.vertices, list, place).map(|[point]| *point)
    }
}

/// Places count from 1.
fn item<T, const N: usize>(lists: &HashMap<usize, Result<Vec<T>>>, list: usize, place: usize) -> Result<&[T; N]> {
    let items = lists.get(&list).map(|items| items.as_ref().map_err(Error::clone)).transpose()?;
    let found = items.and_then(|items| items.as_chunks().0.get(place.wrapping_sub(1)));
    found.ok_or_else(|| Error::new(format_args!("entry {list} is no list with an item {place}")))
}

impl Geometry<'_> {
    /// Entity 510. It lies to the left of its loops.
    pub fn solid_face(&mut self, entry: &Entry, lists: &Lists) -> Result<(Trimmed, Option<usize>)> {
        let mut parameters = self.directory.parameters(entry)?;
        let [surface, count, _] = parameters.optional_wholes()?;
        let mut support = self.support(surface, Depth::TOP)?;
        let inside = if support.is_flipped() { Inside::Right } else { Inside::Left };
        let mut boundary = Boundary { inside, ..Boundary::default() };
        for number in parameters.wholes(count)? {
            self.directory.read(number, |entry, parameters| match entry.kind {
                508 => self.add_loop(parameters, lists, &mut boundary),
                _ => Err(entry.misplaced()),
            })?;
        }
        if !boundary.loops.is_empty() {
            support.surface.unrestrict();
        }
        Ok((Trimmed::new(&support.surface, &boundary)?, support.net))
    }

    fn add_loop(&mut self, parameters: &mut Parameters, lists: &Lists, boundary: &mut Boundary) -> Result<()> {
        let (mut edges, mut lone_vertex) = (Vec::new(), None);
        for _ in 0..parameters.whole()? {
            let (is_vertex, list, place) = (parameters.whole()? == 1, parameters.whole()?, parameters.whole()?);
            let [forwards, curves_in_parameters] = parameters.optional_wholes()?;
            parameters.skip(2 * curves_in_parameters)?;
            if is_vertex {
                lone_vertex = Some(lists.vertex(list, place)?);
                continue;
            }
            let &[curve, start_list, start, end_list, end] = item(&lists.edges, list, place)?;
            let (start, end) = (lists.vertex(start_list, start)?, lists.vertex(end_list, end)?);
            let edge = Edge::between(&self.curve(curve, Depth::TOP)?, start, end)?;
            self.directory.budget.spend(edge.points.len());
            edges.push(if forwards == 1 { edge } else { edge.reversed() });
        }
        if edges.is_empty() {
            boundary.witness = lone_vertex;
        }
        boundary.add_loop(Boundary::in_order(edges))
    }
}
