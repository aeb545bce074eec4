//! The loops of edges round a face.

use super::edge::SAME_POINT;
use super::{BasisSurface, Curve, Edge};
use crate::error::{Error, Result};
use crate::geometry::Vec3;

const MAX_POINTS: usize = 2_000_000;
/// A longer loop is taken in the order that it is given.
const MAX_REORDERED: usize = 200;

/// What cuts a face out of its surface.
#[derive(Clone, Debug, Default)]
pub struct Boundary {
    /// The edges of each loop, end to end. With none, the face is all of its surface.
    pub loops: Vec<Vec<Edge>>,
    pub inside: Inside,
    /// A point that is known to belong to the face, such as a loop of one vertex at a cone's tip.
    pub witness: Option<Vec3>,
    /// How many points the loops have.
    pub size: usize,
}

/// On which hand of its first loop a face lies, with u to the right and v upwards. This is asked only
/// where the surface is closed, so that either side could be meant.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Inside {
    #[default]
    Left,
    Right,
    /// The smaller side is taken, or of two halves the left.
    Unstated,
}

impl Boundary {
    pub fn add_loop(&mut self, edges: Vec<Edge>) -> Result<()> {
        self.size += edges.iter().map(|edge| edge.points.len()).sum::<usize>();
        self.loops.extend((!edges.is_empty()).then_some(edges));
        let error = || Error::new(format_args!("its border is past the limit of {MAX_POINTS} points"));
        (self.size <= MAX_POINTS).then_some(()).ok_or_else(error)
    }

    /// Edges that share their vertices, put end to start. Some programs list them backwards, or in no order.
    pub fn in_order(mut edges: Vec<Edge>) -> Vec<Edge> {
        for k in 1..if edges.len() <= MAX_REORDERED { edges.len() } else { 0 } {
            let reached = edges[k - 1].end();
            if let Some(next) = (k..edges.len()).find(|&next| edges[next].start() == reached) {
                edges[k..=next].rotate_right(1);
            }
        }
        Self::chained(edges)
    }

    /// The loop round all of a bounded surface, anticlockwise.
    pub fn natural_loop(surface: &BasisSurface) -> Result<Vec<Edge>> {
        let [[left, right], [bottom, top]] = surface.domain;
        if !(right - left + top - bottom).is_finite() {
            return Err(Error::new("it has no bounds"));
        }
        let corners = [(left, bottom), (right, bottom), (right, top), (left, top)].map(|(u, v)| Vec3::new(u, v, 0.0));
        (0..4).map(|k| Edge::on_surface(surface, &Curve::segment(corners[k], corners[(k + 1) % 4]))).collect()
    }

    /// Turns round those edges of a loop that do not begin where the one before them ends.
    pub fn chained(mut edges: Vec<Edge>) -> Vec<Edge> {
        for k in 0..edges.len() {
            let gap = |point: Vec3| match (k, edges.get(1)) {
                (0, Some(next)) => -(point - next.start()).norm().min((point - next.end()).norm()),
                (0, None) => 0.0,
                _ => (point - edges[k - 1].end()).norm(),
            };
            // Turning must gain half the edge's span. That of a closed edge is nothing, so rounding must not decide.
            let margin = 0.5 * (edges[k].end() - edges[k].start()).norm() + SAME_POINT * edges[k].length();
            if gap(edges[k].start()) - gap(edges[k].end()) > margin {
                edges[k] = std::mem::take(&mut edges[k]).reversed();
            }
        }
        edges
    }
}
