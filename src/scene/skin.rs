//! Opaque surfaces, as triangles ready for the graphics card.

use super::{Body, Builder};
use crate::geometry::{Kind, Layout, LocalFrame, Mesh, Quadric, Spans, Vec3, across};
use crate::model::AnalyzedSurface;
use crate::words::Element;
use std::sync::Arc;

/// The parameter lines cut each side of a patch into this many parts.
const STRIPS: f64 = 6.0;
/// Steps along a span of degree two, at which its outline looks smooth on a full screen.
const STEPS: usize = 24;
/// Weights outside this range crowd the points together, so the net gets three times the steps.
const TAME_WEIGHTS: std::ops::Range<f64> = 0.05..20.0;
/// A surface of many spans gets fewer steps, to stay near this many points. Framing looks at no more, either.
const MOST_POINTS: usize = 20_000;

#[derive(Clone, Debug)]
pub struct Skin {
    pub frame: LocalFrame,
    pub positions: Vec<[f32; 3]>,
    pub normals: Vec<[f32; 3]>,
    /// A parameter line runs where one of these is a whole number.
    pub grid: Vec<[f32; 3]>,
    /// The type, as an index of [`Kind::ALL`]; and the distance from the quadric as a fraction of
    /// the largest, or −1 where that is not shown.
    pub paint: Vec<[f32; 2]>,
    pub triangles: Vec<[u32; 3]>,
    /// The segments of a CAD face's edges.
    pub edges: Vec<[[f32; 3]; 2]>,
    /// For each surface, the number of triangles up to its end.
    ends: Vec<usize>,
}

impl Skin {
    /// A surface that runs to infinity ends at this distance from the frame's origin.
    pub const REACH: f64 = 1.6;

    pub fn new(frame: LocalFrame) -> Self {
        let (positions, normals, grid, paint, triangles, edges, ends) = Default::default();
        Self { frame, positions, normals, grid, paint, triangles, edges, ends }
    }

    /// The triangles that are added from now on belong to the next surface.
    pub(super) fn end_surface(&mut self) {
        self.ends.push(self.triangles.len());
    }

    /// `grid` is given the parameters, which count spans.
    pub(super) fn add(
        &mut self,
        surface: &Spans,
        steps: usize,
        kind: &dyn Fn(usize) -> Kind,
        grid: impl Fn(f64, f64) -> [f64; 3],
    ) {
        // The mesh goes well beyond the reach, so that the shader can cut it along a smooth edge.
        let mesh = Mesh::grid(surface, &self.frame, [steps; 2], 10.0 * Self::REACH);
        let (first, rows) = (self.positions.len(), surface.spans.len() / surface.columns);
        let [_, columns] = surface.grid_size([steps; 2]);
        self.positions.extend(mesh.points.iter().map(|position| <[f32; 3]>::from(position.cast())));
        self.normals.extend(mesh.normals.iter().map(|normal| <[f32; 3]>::from(normal.cast())));
        for (row, column) in (0..mesh.points.len()).map(|k| (k / columns, k % columns)) {
            let span = (row / steps).min(rows - 1) * surface.columns + (column / steps).min(surface.columns - 1);
            self.grid.push(grid(row as f64 / steps as f64, column as f64 / steps as f64).map(|x| x as f32));
            self.paint.push([kind(span) as u8 as f32, -1.0]);
        }
        // A triangle takes the type of its last corner, which is to be the one that lies in its span.
        self.triangles.extend(mesh.triangles.iter().map(|&[a, b, c]| [b, c, a].map(|k| (first + k) as u32)));
        self.end_surface();
    }

    fn paint_distance(&mut self, quadric: &Quadric, largest: f64) {
        for k in 0..self.positions.len() {
            let distance = quadric.distance(&self.frame.world_from_local(&self.position(k as u32)));
            self.paint[k][1] = (distance / largest).min(1.0) as f32;
        }
    }

    /// Under an affine map of its local coordinates, which takes its normals as `normal` does.
    pub(super) fn mapped(&self, place: impl Fn(&Vec3) -> Vec3, normal: impl Fn(&Vec3) -> Vec3) -> Self {
        let each = |vectors: &[[f32; 3]], map: &dyn Fn(&Vec3) -> Vec3| {
            vectors.iter().map(|&vector| map(&Vec3::from(vector.map(f64::from))).cast().into()).collect()
        };
        let (positions, normals) = (each(&self.positions, &place), each(&self.normals, &|n| normal(n).normalize()));
        Self { frame: LocalFrame::IDENTITY, positions, normals, ..self.clone() }
    }

    pub fn position(&self, k: u32) -> Vec3 {
        nalgebra::Vector3::from(self.positions[k as usize]).cast()
    }

    /// Enough points to frame it by.
    pub fn outline(&self) -> impl Iterator<Item = Vec3> {
        let corners =
            self.triangles.iter().step_by(1 + self.triangles.len() / MOST_POINTS).map(|&[k, ..]| self.position(k));
        corners.filter(|point| point.norm() <= Self::REACH)
    }

    /// The largest `t` for which `point + t·direction` is on the skin, and the surface met there.
    pub fn last_hit(&self, point: &Vec3, direction: &Vec3) -> Option<(f64, usize)> {
        let (first, second) = across(direction);
        // Seen along the line, a triangle is hit if it surrounds the origin.
        let along = |axis: Vec3| {
            let start = axis.dot(point);
            move |&[x, y, z]: &[f32; 3]| f64::from(x) * axis.x + f64::from(y) * axis.y + f64::from(z) * axis.z - start
        };
        let (right, up) = (along(first), along(second));
        let seen: Vec<_> = self.positions.iter().map(|position| [right(position), up(position)]).collect();
        let hits = self.triangles.iter().enumerate().filter_map(|(n, triangle)| {
            let [a, b, c] = [seen[triangle[0] as usize], seen[triangle[1] as usize], seen[triangle[2] as usize]];
            // Nearly all lie wholly to one side, which is quicker to see.
            if a[0] * b[0] > 0.0 && a[0] * c[0] > 0.0 || a[1] * b[1] > 0.0 && a[1] * c[1] > 0.0 {
                return None;
            }
            let shares = shares_of_origin([a, b, c])?;
            let hit: Vec3 = (0..3).map(|k| self.position(triangle[k]) * shares[k]).sum();
            (hit.norm() <= Self::REACH).then(|| ((hit - point).dot(direction), n))
        });
        let (t, triangle) = hits.max_by(|a, b| a.0.total_cmp(&b.0))?;
        Some((t, self.ends.partition_point(|&end| end <= triangle)))
    }
}

/// The origin's barycentric coordinates in a triangle of the plane, if that surrounds it.
pub(super) fn shares_of_origin([a, b, c]: [[f64; 2]; 3]) -> Option<Vec3> {
    let areas = [b[0] * c[1] - b[1] * c[0], c[0] * a[1] - c[1] * a[0], a[0] * b[1] - a[1] * b[0]];
    let is_outside = areas[0] * areas[1] < 0.0 || areas[1] * areas[2] < 0.0 || areas[2] * areas[0] < 0.0;
    (!is_outside).then(|| Vec3::from(areas) / (areas[0] + areas[1] + areas[2]))
}

impl Builder<'_> {
    pub(super) fn add_skin(&mut self) {
        if !self.shows(Element::Patch) && !self.shows(Element::Distance) {
            return;
        }
        let (mut skin, kind) = (Skin::new(self.scene.frame), self.kind());
        match self.motif.body {
            Body::Net(net) => {
                let balanced = net.balanced();
                let tame = balanced.weights().iter().all(|weight| TAME_WEIGHTS.contains(weight));
                let steps = if tame { STEPS * net.layout().degree().clamp(2, 4) / 2 } else { 3 * STEPS };
                skin.add(&balanced.to_span().into(), steps, &|_| kind, |u, v| match net.layout() {
                    Layout::Tensor(_) => [u * STRIPS, v * STRIPS, 0.5],
                    Layout::Triangle(_) => [u, v * (1.0 - u), (1.0 - v) * (1.0 - u)].map(|x| x * STRIPS),
                });
            }
            Body::Face(face) => skin = face.clone(),
            Body::Graph(_) | Body::None => return,
            Body::Surface(surface @ AnalyzedSurface { geometry, .. }) => {
                let strips =
                    [geometry.spans.len() / geometry.columns, geometry.columns].map(|n| (STRIPS / n as f64).ceil());
                let steps = (MOST_POINTS / geometry.spans.len()).isqrt().clamp(1, STEPS);
                skin.add(geometry, steps, &|span| surface.span_kind(span), |u, v| [u * strips[0], v * strips[1], 0.5]);
            }
        }
        let analysis = self.motif.analysis;
        if let Some(quadric) = &analysis.quadric
            && self.shows(Element::Distance)
            && analysis.is_measurably_off()
        {
            skin.paint_distance(quadric, analysis.deviation());
        }
        self.scene.skin = Some(Arc::new(skin));
    }
}
