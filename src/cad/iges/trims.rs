//! Trimmed and bounded surfaces (IGES 5.3, 4.31 to 4.34), and planes with a border.
//!
//! A loop may be given in space, in the surface's parameters, or both. That in space is the same curve for
//! the neighbouring face, so it is tried first.

use super::curves::Geometry;
use super::directory::{Entry, Parameters};
use super::surfaces::Support;
use crate::cad::face::{Boundary, Curve, Edge, Inside, Trimmed, Uv, between, point_inside};
use crate::cad::work::Depth;
use crate::error::{Error, Result};
use crate::geometry::Vec3;

/// The curves of one loop, as entries.
#[derive(Default)]
struct Loop {
    /// Each with whether it runs forwards.
    in_space: Vec<(usize, bool)>,
    in_parameters: Vec<usize>,
    /// The entry of a matrix that moves those in space.
    matrix: usize,
}

#[derive(Default)]
struct Trim {
    loops: Vec<Loop>,
    /// Whether the surface's own border is the outer loop.
    has_natural_loop: bool,
    /// Whether the face lies to the left of its loops, as it does in entity 143. In 144 they may run either way.
    is_oriented: bool,
}

impl Geometry<'_> {
    /// Entity 143 or 144, or a surface that stands for a face. `holes` are the planes that are holes in a plane.
    pub fn trimmed(&mut self, entry: &Entry, holes: &[usize]) -> Result<(Trimmed, Option<usize>)> {
        let (surface, trim) = match entry.kind {
            108 => (entry.number, self.border_of_planes(entry.number, holes)?),
            143 | 144 => self.trim(entry, &mut self.directory.parameters(entry)?)?,
            _ => (entry.number, Trim::default()),
        };
        let mut support = self.support(surface, Depth::TOP)?;
        let natural = trim.has_natural_loop.then(|| Boundary::natural_loop(&support.surface)).transpose()?;
        if !trim.loops.is_empty() {
            support.surface.unrestrict();
        }
        let inside = match (trim.is_oriented, support.is_flipped()) {
            (false, _) => Inside::Unstated,
            (true, false) => Inside::Left,
            (true, true) => Inside::Right,
        };
        let mut attempt = |in_space: bool| {
            let mut boundary = Boundary { inside, ..Boundary::default() };
            boundary.add_loop(natural.clone().unwrap_or_default())?;
            for curves in &trim.loops {
                let is_in_space = curves.in_parameters.is_empty() || in_space && !curves.in_space.is_empty();
                let edges = if is_in_space { self.edges_in_space(curves)? } else { self.edges_on(&support, curves)? };
                self.directory.budget.spend(edges.iter().map(|edge| edge.points.len()).sum());
                boundary.add_loop(Boundary::chained(edges))?;
            }
            boundary.witness = self.witness(&support, &trim);
            Trimmed::new(&support.surface, &boundary)
        };
        let has_both = trim.loops.iter().any(|curves| !curves.in_parameters.is_empty() && !curves.in_space.is_empty());
        let trimmed =
            attempt(true).or_else(|error| if has_both { attempt(false).map_err(|_| error) } else { Err(error) });
        Ok((trimmed?, support.net))
    }

    /// With the entry of its surface.
    fn trim(&self, entry: &Entry, parameters: &mut Parameters) -> Result<(usize, Trim)> {
        let (surface, loops, lacks_outer_loop) = if entry.kind == 143 {
            (parameters.wholes(2)?[1], parameters.list()?, false)
        } else {
            let [surface, _, holes, outer] = parameters.optional_wholes()?;
            let loops = Some(outer).filter(|&outer| outer != 0).into_iter().chain(parameters.wholes(holes)?);
            (surface, loops.collect::<Vec<_>>(), outer == 0)
        };
        let mut trim = Trim { is_oriented: entry.kind == 143, ..Trim::default() };
        if lacks_outer_loop && self.directory.entry(surface)?.kind == 108 {
            trim = self.border_of_planes(surface, &[])?;
        } else {
            trim.has_natural_loop = lacks_outer_loop && !loops.is_empty();
        }
        for number in loops {
            trim.loops.push(self.directory.read(number, read_loop)?);
        }
        Ok((surface, trim))
    }

    fn border_of_planes(&self, plane: usize, holes: &[usize]) -> Result<Trim> {
        let border = |entry: &Entry, parameters: &mut Parameters| {
            parameters.skip(4)?;
            Ok(Loop { in_space: vec![(parameters.whole()?, true)], matrix: entry.matrix, ..Loop::default() })
        };
        let loops = [&[plane], holes].concat().into_iter().map(|number| self.directory.read(number, border));
        Ok(Trim { loops: loops.collect::<Result<_>>()?, ..Trim::default() })
    }

    fn edges_in_space(&mut self, curves: &Loop) -> Result<Vec<Edge>> {
        let (mut edges, matrix) = (Vec::new(), self.matrix(curves.matrix)?);
        for &(number, forwards) in &curves.in_space {
            let curve = self.curve(number, Depth::TOP)?;
            let links = (if curves.matrix == 0 { curve } else { curve.moved(&matrix) }).links();
            let along = links.iter().map(Edge::along).collect::<Result<Vec<_>>>()?;
            edges.extend(if forwards { along } else { along.into_iter().rev().map(Edge::reversed).collect() });
        }
        Ok(edges)
    }

    fn edges_on(&self, support: &Support, curves: &Loop) -> Result<Vec<Edge>> {
        self.flat_curves(support, curves)?.iter().map(|curve| Edge::on_surface(&support.surface, curve)).collect()
    }

    /// In our parameters.
    fn flat_curves(&self, support: &Support, curves: &Loop) -> Result<Vec<Curve>> {
        let mut links = Vec::new();
        for &number in &curves.in_parameters {
            // Their numbers are no coordinates, so their digits are not counted with the face's.
            links.extend(
                Geometry::plain(self.directory).curve(number, Depth::TOP)?.moved(&support.ours_from_theirs).links(),
            );
        }
        Ok(links)
    }

    /// A point inside the face. On a surface without a border, loops in space do not tell which side is meant.
    fn witness(&self, support: &Support, trim: &Trim) -> Option<Vec3> {
        const CHORDS: usize = 8;
        if !support.surface.is_closed(0) && !support.surface.is_closed(1) || trim.has_natural_loop {
            return None;
        }
        let mut polygons = Vec::new();
        for curves in &trim.loops {
            let links = self.flat_curves(support, curves).ok().filter(|links| !links.is_empty())?;
            let corners =
                |link: Curve| (0..=CHORDS).map(move |k| link.point(between(link.range, k as f64 / CHORDS as f64)).xy());
            polygons.push(links.into_iter().flat_map(corners).collect::<Vec<Uv>>());
        }
        Some(support.surface.at(point_inside(&polygons)?).point)
    }
}

fn read_loop(entry: &Entry, parameters: &mut Parameters) -> Result<Loop> {
    let mut curves = Loop { matrix: entry.matrix, ..Loop::default() };
    match entry.kind {
        141 => {
            parameters.skip(3)?;
            for _ in 0..parameters.whole()? {
                curves.in_space.push((parameters.whole()?, parameters.whole()? != 2));
                curves.in_parameters.extend(parameters.list().unwrap_or_default());
            }
        }
        142 => {
            let [_, _, in_parameters, in_space] = parameters.optional_wholes()?;
            curves.in_parameters.extend((in_parameters != 0).then_some(in_parameters));
            curves.in_space.extend((in_space != 0).then_some((in_space, true)));
        }
        _ => return Err(entry.misplaced()),
    }
    let is_empty = curves.in_space.is_empty() && curves.in_parameters.is_empty();
    if is_empty { Err(Error::new("the loop has no curve")) } else { Ok(curves) }
}
