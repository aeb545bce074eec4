//! The largest distance from a patch to a surface. It usually lies between the samples, so each
//! high point of a grid is followed uphill.

use super::samples::{Sample, Surface};
use crate::geometry::{LocalFrame, Principal};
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
    chart: usize,
    u: f64,
    v: f64,
    sample: Sample,
    height: f64,
}

/// The points at which the distance has its highest maxima. `frame` is the quadric's, within the surface's.
pub fn peaks(surface: &dyn Surface, frame: &LocalFrame, quadric: &Principal, scan: Scan) -> Vec<Sample> {
    let spots = |chart: usize, us: &[f64], vs: &[f64]| -> Vec<Spot> {
        let spot = |(k, point)| {
            let sample = Sample::in_frame(&point, frame);
            Spot { chart, u: us[k / vs.len()], v: vs[k % vs.len()], sample, height: sample.distance(quadric) }
        };
        surface.chart_grid(chart, us, vs).into_iter().enumerate().map(spot).collect()
    };

    let mut hills = Vec::new();
    for chart in 0..surface.charts() {
        let steps = surface.chart_steps(chart, scan.steps);
        let [us, vs] = steps.map(|steps| (0..=steps).map(|k| k as f64 / steps as f64).collect::<Vec<_>>());
        hills.extend(local_maxima(&spots(chart, &us, &vs), vs.len()));
    }
    hills.sort_by(|a, b| b.height.total_cmp(&a.height));
    // A triangle's corner R, or a pole, is a whole row of the grid.
    hills.dedup_by(|a, b| (a.sample.point - b.sample.point).norm() < LAST_STRIDE / scan.steps as f64);
    let least = hills.first().map_or(0.0, |highest| PROMISING * highest.height);
    let promising = hills.into_iter().take(scan.climbs).filter(|hill| hill.height >= least);
    promising
        .map(|hill| {
            let step = 1.0 / surface.chart_steps(hill.chart, scan.steps).into_iter().min().unwrap_or(1) as f64;
            climb(hill, step, |u, v| spots(hill.chart, &[u], &[v])[0]).sample
        })
        .collect()
}

fn local_maxima(grid: &[Spot], columns: usize) -> Vec<Spot> {
    let rows = grid.len() / columns;
    let around = |k: usize, count: usize| k.saturating_sub(1)..(k + 2).min(count);
    let is_highest = |k: &usize| {
        around(k / columns, rows)
            .all(|i| around(k % columns, columns).all(|j| grid[i * columns + j].height <= grid[*k].height))
    };
    (0..grid.len()).filter(is_highest).map(|k| grid[k]).collect()
}

/// A pattern search. Its directions turn from round to round, so that it can follow a ridge,
/// which the distance has where two parts of the quadric are equally near.
fn climb(mut best: Spot, step: f64, spot_at: impl Fn(f64, f64) -> Spot) -> Spot {
    const DIRECTIONS: u32 = 5;
    const ROUNDS: u32 = 60;
    /// A round that fails may only have missed the ridge's direction, so the stride shrinks gently.
    const SHRINKING: f64 = 0.6;
    let mut stride = step / 2.0;
    for round in 0..ROUNDS {
        let from = best;
        for k in 0..DIRECTIONS {
            let (sin, cos) = (TAU * f64::from(k) / f64::from(DIRECTIONS) + f64::from(round)).sin_cos();
            let next = spot_at((from.u + stride * cos).clamp(0.0, 1.0), (from.v + stride * sin).clamp(0.0, 1.0));
            if next.height > best.height {
                best = next;
            }
        }
        if best.height == from.height {
            stride *= SHRINKING;
        }
        if stride < LAST_STRIDE * step {
            break;
        }
    }
    best
}
