//! A face's area and centroid, and points all over it, without a mesh.
//!
//! A grid is laid over the region. Thin slices of the region tell how much of each cell it covers and where
//! the middle of that is, and the surface is evaluated once for each cell, there.

use super::curve::with_ends;
use super::{Edge, ParameterSpace, Region, Sweep, Uv, between};
use crate::geometry::Vec3;

/// How far the surface turns within a cell, in radians. The midpoint rule then errs by a 24th of its square, 0.2%.
const CELL_TURN: f64 = 0.22;
/// Along each parameter, for a surface that speeds up without turning.
const LEAST_CELLS: usize = 10;
/// A slice ends at every corner, which makes it exact, unless there are more corners than this.
const MOST_SLICES: usize = 4096;
/// A spline's speed may swing between two knots, so its cells are halved, unless they are more than this.
const MOST_HALVED: usize = 64;
/// An edge that turns by more than this at one point, in radians, has a corner there.
const CORNER: f64 = 0.3;

pub struct Measure {
    pub area: f64,
    pub centroid: Vec3,
    /// Parameters inside the face, one for each cell that it meets.
    pub inner: Vec<Uv>,
}

#[derive(Clone, Copy, Default)]
struct Cell {
    covered: f64,
    moment: Uv,
    /// The largest piece, and its middle. That of all pieces together may lie in a hole.
    largest: (f64, Uv),
}

pub fn measure(space: &ParameterSpace, region: &Region) -> Measure {
    let [us, vs] = [0, 1].map(|k| grid_lines(space, region, k));
    let mut slices: Vec<f64> = region.sides.iter().map(|[start, _]| start.uv.x).collect();
    slices.sort_by(f64::total_cmp);
    slices = with_ends(slices, region.window[0]);
    slices = slices.iter().step_by(slices.len().div_ceil(MOST_SLICES)).chain(&us).copied().collect();
    slices.sort_by(f64::total_cmp);

    let rows = vs.len() - 1;
    let (mut cells, mut limits) = (vec![Cell::default(); (us.len() - 1) * rows], Vec::new());
    for slice in slices.windows(2).filter(|slice| slice[1] > slice[0]) {
        let (u, width) = (between([slice[0], slice[1]], 0.5), slice[1] - slice[0]);
        let column = us[1..us.len() - 1].partition_point(|&line| line <= u);
        region.cross_section(u, &mut limits);
        for stretch in limits.chunks(2) {
            let first = vs[1..rows].partition_point(|&line| line <= stretch[0]);
            for row in (first..rows).take_while(|&row| vs[row] < stretch[1]) {
                let (low, high) = (stretch[0].max(vs[row]), stretch[1].min(vs[row + 1]));
                let (piece, middle) = (width * (high - low).max(0.0), Uv::new(u, (low + high) / 2.0));
                let cell = &mut cells[column * rows + row];
                cell.covered += piece;
                cell.moment += middle * piece;
                if piece > cell.largest.0 {
                    cell.largest = (piece, middle);
                }
            }
        }
    }

    cells.retain(|cell| cell.covered > 0.0);
    let (mut area, mut moment) = (0.0, Vec3::zeros());
    for cell in &cells {
        let jet = space.at(cell.moment / cell.covered);
        let piece = cell.covered * jet.normal().norm();
        area += piece;
        moment += jet.point * piece;
    }
    Measure { area, centroid: moment / area, inner: cells.iter().map(|cell| cell.largest.1).collect() }
}

fn grid_lines(space: &ParameterSpace, region: &Region, k: usize) -> Vec<f64> {
    let lines = space.divisions(&region.window, k, CELL_TURN, LEAST_CELLS);
    if !matches!(space.surface.sweep.basis(), Sweep::Spline(_)) || lines.len() > MOST_HALVED {
        return lines;
    }
    let halved = lines.windows(2).flat_map(|pair| [between([pair[0], pair[1]], 0.5), pair[1]]);
    lines[..1].iter().copied().chain(halved).collect()
}

/// The area that a flat face gains between an edge's chords and the curve itself. It is little beside that
/// of a disc, but not beside that of a thin ring or an aerofoil.
pub fn beyond_chords(space: &ParameterSpace, region: &Region, edge: &Edge, size: f64) -> f64 {
    let points = &edge.points;
    // The curvature, as a vector towards the inside of the bend.
    let bend = |k: usize| {
        let [before, after] = [points[k] - points[k.checked_sub(1)?], points.get(k + 1)? - points[k]];
        let turn = after.normalize() - before.normalize();
        (turn.norm() < CORNER).then(|| turn * 2.0 / (before.norm() + after.norm()))
    };
    let mut gain = 0.0;
    for (k, chord) in points.windows(2).enumerate() {
        let Some(bend) = bend(k).zip(bend(k + 1)).map(|(a, b)| (a + b) / 2.0).or(bend(k)).or(bend(k + 1)) else {
            continue;
        };
        let length = (chord[1] - chord[0]).norm();
        let sagitta = -bend * length * length / 8.0;
        let beside = space.locate(&(chord[0].lerp(&chord[1], 0.5) + sagitta / 100.0), None, size).uv;
        // Archimedes: a segment of a parabola is two thirds of its rectangle.
        gain += 2.0 / 3.0 * length * sagitta.norm() * if region.contains(beside) { -1.0 } else { 1.0 };
    }
    gain
}
