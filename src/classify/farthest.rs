//! The largest distance from a patch to a surface. It usually lies between the samples, so each
//! high point of a grid is followed uphill.

use super::samples::{Sample, Sampled};
use crate::geometry::{LocalFrame, Point, Principal};
use nalgebra::{Rotation2, Vector2};
use std::f64::consts::TAU;

/// How closely to look.
#[derive(Clone, Copy)]
pub struct Scan {
    /// Along each side of a whole surface.
    steps: usize,
    /// How many of the grid's high points are followed.
    climbs: usize,
}

impl Scan {
    /// For a single span, which has few hills.
    pub const ROUGH: Self = Self { steps: 12, climbs: 2 };
    /// A lower hill's top may be missed, by a few per cent.
    pub const QUICK: Self = Self { steps: 20, climbs: 3 };
    /// A distance that comes from a quartic has a few hills each way, and a nearest quadric leaves ten or more of equal height.
    pub const USUAL: Self = Self { steps: 20, climbs: 24 };
    /// Far from the patch a quadric's sheets also make narrow ridges, which slip between the usual steps.
    pub const FINE: Self = Self { steps: 48, climbs: 40 };
}

/// A hill is never twice as high as it looks on the grid, so those below this share of the highest are left.
const PROMISING: f64 = 0.5;
/// In steps of the grid. A climb ends here, which on a ridge is within 1% of its top.
const LAST_STRIDE: f64 = 0.02;

#[derive(Clone, Copy)]
struct Spot {
    span: usize,
    u: f64,
    v: f64,
    sample: Sample,
    height: f64,
}

/// The points at which the distance has its highest maxima. `frame` is the quadric's, within the surface's.
pub fn peaks(surface: &dyn Sampled, frame: &LocalFrame, quadric: &Principal, scan: Scan) -> Vec<Sample> {
    let spot = |span: usize, u: f64, v: f64, point: &Point| {
        let sample = Sample::in_frame(point, frame);
        Spot { span, u, v, sample, height: sample.distance(quadric) }
    };

    let (mut hills, mut grid) = (Vec::new(), Vec::new());
    let spans = surface.spans();
    for (number, span) in spans.iter().enumerate() {
        let [us, vs] = span.parameters(spans.len(), scan.steps);
        grid.clear();
        for (&u, row) in us.iter().zip(span.points_at(&us, &vs).chunks(vs.len())) {
            grid.extend(vs.iter().zip(row).map(|(&v, point)| spot(number, u, v, point)));
        }
        hills.extend(local_maxima(&grid, vs.len()));
    }
    hills.sort_by(|a, b| b.height.total_cmp(&a.height));
    // A triangle's corner R, or a pole, is a whole row of the grid.
    hills.dedup_by(|a, b| (a.sample.point - b.sample.point).norm() < LAST_STRIDE / scan.steps as f64);
    let least = hills.first().map_or(0.0, |highest| PROMISING * highest.height);
    let promising = hills.into_iter().take(scan.climbs).filter(|hill| hill.height >= least);
    let top = |hill: Spot| {
        let (at, [us, vs]) = (spans[hill.span].map(), spans[hill.span].parameters(spans.len(), scan.steps));
        climb(hill, us[1].max(vs[1]), |u, v| spot(hill.span, u, v, &at(u, v))).sample
    };
    promising.map(top).collect()
}

fn local_maxima(grid: &[Spot], columns: usize) -> Vec<Spot> {
    let rows = grid.len() / columns;
    let around = |k: usize, count: usize| k.saturating_sub(1)..(k + 2).min(count);
    let mut maxima = Vec::new();
    for row in 0..rows {
        for column in 0..columns {
            let spot = &grid[row * columns + column];
            let is_no_higher = |i: usize| around(column, columns).all(|j| grid[i * columns + j].height <= spot.height);
            if is_no_higher(row) && around(row, rows).all(is_no_higher) {
                maxima.push(*spot);
            }
        }
    }
    maxima
}

/// A pattern search. Its directions turn from round to round, so that it can follow a ridge,
/// which the distance has where two parts of the quadric are equally near.
fn climb(mut best: Spot, step: f64, spot_at: impl Fn(f64, f64) -> Spot) -> Spot {
    const DIRECTIONS: u32 = 5;
    const ROUNDS: u32 = 60;
    /// A round that fails may only have missed the ridge's direction, so the stride shrinks gently.
    const SHRINKING: f64 = 0.6;
    let mut stride = step / 2.0;
    let (to_next_direction, to_next_round) = (Rotation2::new(TAU / f64::from(DIRECTIONS)), Rotation2::new(1.0));
    let mut direction = Vector2::<f64>::x();
    for _ in 0..ROUNDS {
        let from = best;
        for _ in 0..DIRECTIONS {
            let u = (from.u + stride * direction.x).clamp(0.0, 1.0);
            let v = (from.v + stride * direction.y).clamp(0.0, 1.0);
            let next = spot_at(u, v);
            if next.height > best.height {
                best = next;
            }
            direction = to_next_direction * direction;
        }
        direction = to_next_round * direction;
        if best.height == from.height {
            stride *= SHRINKING;
        }
        if stride < LAST_STRIDE * step {
            break;
        }
    }
    best
}
