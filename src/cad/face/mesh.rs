//! The triangles of a face, for drawing.
//!
//! The parameters are scaled so that the surface turns by the same small angle over a unit of either. In that
//! plane the polygons' sides are constraints, the whole numbers inside them are vertices, and spade does the rest.

use super::trace::Corner;
use super::{ParameterSpace, Region, Uv, between};
use crate::error::{Error, Result};
use crate::geometry::{Mesh, Vec3};
use spade::handles::FixedFaceHandle;
use spade::{ConstrainedDelaunayTriangulation, HasPosition, Point2, Triangulation};

/// How far the surface turns between neighbouring vertices, in radians.
const TURN: f64 = 0.15;
/// A vertex nearer to a side than this, in cells, would make slivers.
const CLEARANCE: f64 = 0.35;
/// The same on the window's rim, where a vertex is needed unless a side runs through it.
const RIM_CLEARANCE: f64 = 0.02;
/// Vertices are rounded to this fraction of a cell, so that those which differ by noise are one.
const GRAIN: f64 = 1.0 / (1 << 24) as f64;
/// A side is cut into no more, however many cells it crosses.
const MOST_PIECES: f64 = 1e3;

struct Vertex {
    at: Uv,
    /// `None` inside the face, where the surface gives it.
    point: Option<Vec3>,
}

impl HasPosition for Vertex {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        let rounded = |x: f64| (x / GRAIN).round() * GRAIN;
        Point2::new(rounded(self.at.x), rounded(self.at.y))
    }
}

type Cdt = ConstrainedDelaunayTriangulation<Vertex>;

/// The lines of u and of v that have whole numbers in the plane of the triangulation.
struct Grid([Vec<f64>; 2]);

impl Grid {
    fn cells(&self, k: usize) -> usize {
        self.0[k].len() - 1
    }

    fn place(&self, uv: Uv) -> Uv {
        Uv::from_fn(|k, _| {
            let lines = &self.0[k];
            let cell = lines[1..self.cells(k)].partition_point(|&line| line <= uv[k]);
            cell as f64 + (uv[k] - lines[cell]) / (lines[cell + 1] - lines[cell])
        })
    }

    fn parameters(&self, at: Uv) -> Uv {
        Uv::from_fn(|k, _| {
            let cell = (at[k] as usize).min(self.cells(k) - 1);
            between([self.0[k][cell], self.0[k][cell + 1]], at[k] - cell as f64)
        })
    }
}

pub fn triangulate(space: &ParameterSpace, region: &Region) -> Result<Mesh> {
    let grid = Grid([0, 1].map(|k| space.divisions(&region.window, k, TURN, 1)));
    let sides = short_sides(region, &grid);
    let failed = |_| Error::new("its border cannot be triangulated");
    let mut cdt = Cdt::new();
    let mut constraints = Vec::with_capacity(sides.len());
    for ends in &sides {
        let [from, to] = ends.map(|(at, point)| cdt.insert(Vertex { at, point: Some(point) }));
        constraints.push([from.map_err(failed)?, to.map_err(failed)?]);
    }
    if !space.is_flat() {
        for at in nodes(space, region, &grid, &sides) {
            cdt.insert(Vertex { at, point: None }).map_err(failed)?;
        }
    }
    // Sides cross where a file's edges overshoot, or where two of them touch and their chords do not.
    let mut crossing = false;
    for [from, to] in constraints {
        crossing |= from != to && cdt.try_add_constraint(from, to).is_empty();
    }

    let inside = triangles_inside(&cdt, crossing, |at| region.contains(grid.parameters(at)));
    let (mut mesh, mut numbers) = (Mesh::default(), vec![None; cdt.num_vertices()]);
    for face in cdt.inner_faces().filter(|face| inside[face.index()]) {
        let triangle = face.vertices().map(|vertex| {
            *numbers[vertex.index()].get_or_insert_with(|| {
                let uv = grid.parameters(vertex.data().at);
                mesh.points.push(vertex.data().point.unwrap_or_else(|| space.at(uv).point));
                mesh.normals.push(space.normal(uv));
                mesh.points.len() - 1
            })
        });
        mesh.triangles.push(triangle);
    }
    let is_sound = !mesh.triangles.is_empty() && mesh.points.iter().chain(&mesh.normals).all(|v| v.sum().is_finite());
    if is_sound { Ok(mesh) } else { Err(Error::new("its border cannot be triangulated")) }
}

/// The region's sides in the grid, cut into pieces that are about a cell long at most.
fn short_sides(region: &Region, grid: &Grid) -> Vec<[(Uv, Vec3); 2]> {
    let mut sides = Vec::with_capacity(region.sides.len());
    for [start, end] in &region.sides {
        let ends = [start, end].map(|&Corner { uv, point }| (grid.place(uv), point));
        let count = ((ends[1].0 - ends[0].0).amax() / 2.0).ceil().clamp(1.0, MOST_PIECES) as usize;
        let stop = |k: usize| {
            let share = k as f64 / count as f64;
            if k == count {
                ends[1]
            } else {
                (grid.place(start.uv.lerp(&end.uv, share)), start.point.lerp(&end.point, share))
            }
        };
        sides.extend((0..count).map(|k| [if k == 0 { ends[0] } else { stop(k) }, stop(k + 1)]));
    }
    sides
}

/// The points with whole numbers that lie inside the region and clear of its sides.
fn nodes(space: &ParameterSpace, region: &Region, grid: &Grid, sides: &[[(Uv, Vec3); 2]]) -> Vec<Uv> {
    let last = [grid.cells(0), grid.cells(1)];
    // The two sides of a seam are the same points, and must get the same vertices.
    let counts = [0, 1].map(|k| last[k] + usize::from(!space.goes_round(k, region.window[k])));
    let number = |i: usize, j: usize| i % counts[0] * counts[1] + j % counts[1];
    let mut crowded = vec![false; counts[0] * counts[1]];
    for &[(start, _), (end, _)] in sides {
        let near = |k: usize| start[k].min(end[k]) as usize..=(start[k].max(end[k]).ceil() as usize).min(last[k]);
        for i in near(0) {
            for j in near(1) {
                let node = Vec3::new(i as f64, j as f64, 0.0);
                let distance = super::curve::nearest_on_segment(&node, &start.push(0.0), &end.push(0.0)).1;
                let on_rim = i == 0 || j == 0 || i == last[0] || j == last[1];
                crowded[number(i, j)] |= distance < if on_rim { RIM_CLEARANCE } else { CLEARANCE };
            }
        }
    }
    let mut nodes = Vec::new();
    for i in 0..=last[0] {
        for j in (0..=last[1]).filter(|&j| !crowded[number(i, j)]) {
            let node = Uv::new(i as f64, j as f64);
            let within = Uv::from_fn(|k, _| node[k].clamp(RIM_CLEARANCE / 2.0, last[k] as f64 - RIM_CLEARANCE / 2.0));
            nodes.extend(region.contains(grid.parameters(within)).then_some(node));
        }
    }
    nodes
}

/// For each of spade's faces, whether it belongs to ours.
///
/// The constraints part the triangles into islands. The widest triangle of an island decides for all of it,
/// unless even that is a sliver along a side: then the island is the opposite of its neighbour. Where
/// constraints are missing because they cross, each triangle that is wide enough decides for itself.
fn triangles_inside(cdt: &Cdt, crossing: bool, contains: impl Fn(Uv) -> bool) -> Vec<bool> {
    const SLIVER: f64 = 1e-3;
    let width = |face: FixedFaceHandle<_>| {
        let face = cdt.face(face);
        let longest = face.adjacent_edges().map(|edge| edge.length_2()).into_iter().fold(0.0, f64::max);
        face.area() / longest.sqrt()
    };
    let mut faces: Vec<_> = cdt.fixed_inner_faces().map(|face| (width(face), face)).collect();
    faces.sort_by(|a, b| b.0.total_cmp(&a.0));
    let centre = |face| Uv::new(cdt.face(face).center().x, cdt.face(face).center().y);

    let mut inside = vec![None; cdt.num_all_faces()];
    let mut across = std::collections::VecDeque::new();
    let mut flood = |first: FixedFaceHandle<_>, verdict: bool, across: &mut std::collections::VecDeque<_>| {
        let mut pending = vec![first];
        while let Some(face) = pending.pop() {
            if inside[face.index()].is_some() {
                continue;
            }
            inside[face.index()] =
                Some(if crossing && width(face) > SLIVER { contains(centre(face)) } else { verdict });
            for edge in cdt.face(face).adjacent_edges() {
                match edge.rev().face().as_inner() {
                    Some(other) if edge.is_constraint_edge() => across.push_back((other.fix(), !verdict)),
                    other => pending.extend(other.map(|other| other.fix())),
                }
            }
        }
    };
    for (k, &(width, face)) in faces.iter().enumerate() {
        if k > 0 && width <= SLIVER {
            break;
        }
        flood(face, contains(centre(face)), &mut across);
    }
    while let Some((face, verdict)) = across.pop_front() {
        flood(face, verdict, &mut across);
    }
    inside.into_iter().map(|verdict| verdict == Some(true)).collect()
}
