//! From a face's loops of edges to closed polygons in the parameters of its surface.

use super::curve::nearest_on_segment;
use super::edge::SAME_POINT;
use super::locate::Foot;
use super::{Edge, End, ParameterSpace, Uv};
use crate::error::{Error, Result};
use crate::geometry::Vec3;

/// An edge that is more than this fraction of the face's size from the surface does not bound it.
const ASTRAY: f64 = 0.05;
/// A side of the polygon may stray from its chord in space by this fraction of the face's size. That is
/// a little more than a circle does.
const STRAYING: f64 = 1e-3;
const MAX_HALVINGS: usize = 8;
/// A side this many times as long as it may stray is checked. A shorter one would have to turn by 45° to stray so far.
const LONG_SIDE: f64 = 10.0;
/// A gap between edges that is less than this share of the last chord is closed without a side of its own.
const SMALL_GAP: f64 = 0.25;
/// Each edge is compared with this many of the next in height, so that the search for twins is not quadratic.
const NEIGHBOURS: usize = 16;

/// A corner of a polygon. Its point is the edge's own, which may lie slightly off the surface.
#[derive(Clone, Copy, Debug)]
pub struct Corner {
    pub uv: Uv,
    pub point: Vec3,
}

/// Takes out each edge that the loops walk there and back, as they do along a seam: it bounds nothing.
/// Returns the loops that are left, and the middle of one such edge, which lies inside the face.
pub fn without_slits<'a>(loops: &[Vec<&'a Edge>]) -> (Vec<Vec<&'a Edge>>, Option<Vec3>) {
    let edges = loops.concat();
    let mut next = Vec::new();
    for edges in loops {
        let first = next.len();
        next.extend((0..edges.len()).map(|k| first + (k + 1) % edges.len()));
    }
    // Twins are close together in the order of their middles along any direction.
    let middles: Vec<Vec3> = edges.iter().map(|edge| edge.middle()).collect();
    let height = |k: usize| middles[k].dot(&Vec3::new(0.48, 0.6, 0.64));
    let mut order: Vec<usize> = (0..edges.len()).collect();
    order.sort_by(|&a, &b| height(a).total_cmp(&height(b)));

    let (mut gone, mut inside) = (vec![false; edges.len()], None);
    for (place, &a) in order.iter().enumerate() {
        let slack = SAME_POINT * edges[a].length();
        let near = |p: Vec3, q: Vec3| (p - q).norm() < slack;
        for &b in order[place + 1..].iter().take(NEIGHBOURS) {
            let opposite = near(edges[a].start(), edges[b].end()) && near(edges[a].end(), edges[b].start());
            if opposite && near(middles[a], middles[b]) && !gone[a] && !gone[b] {
                // What led into either one goes on where the other ended.
                next.swap(a, b);
                (gone[a], gone[b], inside) = (true, true, Some(middles[a]));
            }
        }
    }

    let (mut kept, mut seen) = (Vec::new(), vec![false; edges.len()]);
    for first in 0..edges.len() {
        let (mut cycle, mut k) = (Vec::new(), first);
        while !seen[k] {
            seen[k] = true;
            cycle.extend((!gone[k]).then_some(edges[k]));
            k = next[k];
        }
        kept.extend((!cycle.is_empty()).then_some(cycle));
    }
    (kept, inside)
}

/// The polygon of one loop. `size` is the face's.
pub fn polygon(space: &ParameterSpace, edges: &[&Edge], size: f64) -> Result<Vec<Corner>> {
    let stops = stops(edges, size);
    let count = stops.len();
    let poles: Vec<_> = (0..count).map(|k| pole_at(space, &stops, k)).collect();
    let Some(first) = poles.iter().position(Option::is_none).filter(|_| count > 2) else {
        return Ok(Vec::new());
    };

    let mut tracer = Tracer { space, size, corners: Vec::with_capacity(count + 4) };
    let (mut previous, mut pole): (Option<Foot>, _) = (None, None);
    for k in (first..=first + count).map(|k| k % count) {
        let (point, given) = stops[k];
        if let Some(side) = poles[k] {
            pole = pole.or(Some((side, point)));
            continue;
        }
        let foot = match (given, tracer.corners.first()) {
            (_, Some(start)) if k == first => Foot { uv: start.uv, distance: 0.0 },
            (Some(uv), _) => Foot { uv: space.inside(uv), distance: 0.0 },
            (None, _) => space.locate(&point, previous.filter(|_| pole.is_none()), size),
        };
        if foot.distance > ASTRAY * size {
            return Err(Error::new("its edges do not lie on its surface"));
        }
        let corner = Corner { uv: foot.uv, point };
        match (pole.take(), previous) {
            // At a pole one parameter means nothing: the polygon arrives with the last value, and leaves with the next.
            (Some(((direction, value), point)), Some(before)) => {
                for mut uv in [before.uv, foot.uv] {
                    uv[direction] = value;
                    tracer.corners.push(Corner { uv, point });
                }
                tracer.corners.push(corner);
            }
            (_, Some(before)) => tracer.line_to(corner, before.distance.max(foot.distance), 0),
            (_, None) => tracer.corners.push(corner),
        }
        previous = Some(foot);
    }
    tracer.corners.pop();
    Ok(tracer.corners)
}

/// The points of a loop, each once, with their parameters where the file gives those.
fn stops(edges: &[&Edge], size: f64) -> Vec<(Vec3, Option<Uv>)> {
    let mut stops: Vec<(Vec3, Option<Uv>)> = Vec::new();
    for (k, edge) in edges.iter().enumerate() {
        let count = edge.points.len();
        // Across a small gap, the next edge's start stands for this one's end.
        let gap = (edges[(k + 1) % edges.len()].start() - edge.end()).norm();
        let joined = gap <= (SMALL_GAP * (edge.end() - edge.points[count - 2]).norm()).min(STRAYING * size);
        for i in 0..count - usize::from(joined) {
            if stops.last().is_none_or(|(last, _)| *last != edge.points[i]) {
                stops.push((edge.points[i], edge.parameters.get(i).copied()));
            }
        }
    }
    stops
}

/// If a stop lies on a pole: which parameter is fixed there, and its value.
fn pole_at(space: &ParameterSpace, stops: &[(Vec3, Option<Uv>)], k: usize) -> Option<(usize, f64)> {
    let point = stops[k].0;
    for direction in 0..2 {
        for end in 0..2 {
            if let End::Pole(pole) = space.ends[direction][end] {
                let step = |by: usize| (stops[(k + by) % stops.len()].0 - point).norm();
                let longest = [1, stops.len() - 1].map(step).into_iter().fold(0.0, f64::max);
                if (point - pole).norm() <= SAME_POINT * longest {
                    return Some((direction, space.domain()[direction][end]));
                }
            }
        }
    }
    None
}

struct Tracer<'a> {
    space: &'a ParameterSpace,
    size: f64,
    corners: Vec<Corner>,
}

impl Tracer<'_> {
    /// Adds a corner, and more before it where a straight line in the parameters would leave the chord.
    /// Those lie on the chord, so they open no crack. `off` is how far the edge is from the surface.
    fn line_to(&mut self, end: Corner, off: f64, halvings: usize) {
        let (space, start) = (self.space, self.corners[self.corners.len() - 1]);
        let step = space.step(start.uv, end.uv);
        let allowed = STRAYING * self.size + 2.0 * off;
        // A long step in an angle passes close by a pole, or may have gone round the wrong way.
        let leaps = (0..2).any(|k| space.period(k).is_some_and(|period| step[k].abs() > period / 8.0));
        let strays = || {
            let between = space.at(start.uv + step / 2.0).point;
            nearest_on_segment(&between, &start.point, &end.point).1 > allowed
        };
        let is_long = (end.point - start.point).norm() > LONG_SIDE * allowed;
        if halvings < MAX_HALVINGS && !space.is_flat() && (leaps || is_long && strays()) {
            let point = start.point.lerp(&end.point, 0.5);
            let foot = space.locate(&point, Some(Foot { uv: start.uv + step / 2.0, distance: self.size }), self.size);
            let middle = Corner { uv: foot.uv, point };
            self.line_to(middle, off.max(foot.distance), halvings + 1);
            self.line_to(end, off.max(foot.distance), halvings + 1);
        } else {
            self.corners.push(end);
        }
    }
}
