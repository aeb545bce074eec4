//! Edges that bound nothing, because a face's loops walk them twice.

use super::Edge;
use super::edge::SAME_POINT;
use crate::geometry::Vec3;

/// Each edge is compared with this many of the next in height, so that the search for twins is not quadratic.
const NEIGHBOURS: usize = 16;
/// Twins that were fitted apart are nearer than this share of the edges that follow them.
const NEARER_THAN_NEXT: f64 = 0.01;
/// Beside its length: how far an edge may be from a second printing of itself.
const PRINTED: f64 = 1e-8;

/// Takes out each edge that the loops walk there and back, as they do along a seam: it bounds nothing.
/// Returns the loops that are left, and the middle of one such edge, which lies inside the face.
pub fn without_slits<'a>(loops: &[Vec<&'a Edge>]) -> (Vec<Vec<&'a Edge>>, Option<Vec3>) {
    let edges = loops.concat();
    let mut next = Vec::new();
    for edges in loops {
        let first = next.len();
        next.extend((0..edges.len()).map(|k| first + (k + 1) % edges.len()));
    }
    // The two long edges of a narrow face are no twins. The edges that lead from one to the other show its width.
    let loop_of: Vec<usize> = loops.iter().zip(0..).flat_map(|(edges, k)| edges.iter().map(move |_| k)).collect();
    let lengths: Vec<f64> = edges.iter().map(|edge| edge.length()).collect();
    let following = next.clone();
    let slack_between = |a: usize, b: usize| {
        let fitted = (SAME_POINT * lengths[a]).min(NEARER_THAN_NEXT * lengths[following[a]].min(lengths[following[b]]));
        (PRINTED * lengths[a]).max(if loop_of[a] == loop_of[b] { fitted } else { 0.0 })
    };
    // Twins are close together in the order of their middles along any direction.
    let middles: Vec<Vec3> = edges.iter().map(|edge| edge.middle()).collect();
    let height = |k: usize| middles[k].dot(&Vec3::new(0.48, 0.6, 0.64));
    let mut order: Vec<usize> = (0..edges.len()).collect();
    order.sort_by(|&a, &b| height(a).total_cmp(&height(b)));

    let (mut gone, mut inside) = (vec![false; edges.len()], None);
    for (place, &a) in order.iter().enumerate() {
        for &b in order[place + 1..].iter().take(NEIGHBOURS) {
            let near = |p: Vec3, q: Vec3| (p - q).norm() < slack_between(a, b);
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
