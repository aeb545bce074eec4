//! The quadric nearest to a patch that lies on none.
//!
//! So far from the patch, value over gradient is no longer the distance, and there are several
//! local minima: a quadric may pass through the middle of a wavy patch, or on both sides of it.
//! So several starts are tried on true distances. Each minimises the sum of their p-th powers, and
//! as p grows that turns into their maximum.

use super::linear::least_squares;
use super::samples::Sample;
use super::screen::{Coefficients, form_of, monomials};
use crate::geometry::{Marquardt, Point, Principal, evaluate};

/// The powers by which starts are compared, one for each step.
const SCOUTING: [i32; 5] = [2, 4, 4, 8, 8];
/// Those by which the best are finished. At 64 the maximum is within 4% of its least.
pub const FINISHING: [i32; 10] = [8, 8, 16, 16, 16, 32, 32, 64, 64, 64];
/// Those for a CAD surface or a frame of a gesture.
pub const HASTY: [i32; 4] = [4, 8, 16, 16];
/// Those for one of thousands of spans.
pub const ROUGH: [i32; 2] = [4, 8];
/// How many of the scouts are finished.
const FINALISTS: usize = 3;
/// Beside the Jacobian's largest entry, squared. Scaling a form moves nothing, so a step always needs some damping.
const FIRST_DAMPING: f64 = 1e-10;

/// The most promising of the starts, after a few steps of each on some of the samples.
pub fn scout(samples: &[Sample], starts: &[Principal]) -> Vec<Principal> {
    let few: Vec<Sample> = samples.iter().step_by(2).copied().collect();
    let mut scouts: Vec<_> = starts.iter().map(|start| descend(&few, start, &SCOUTING)).collect();
    scouts.sort_by(|a, b| a.1.total_cmp(&b.1));
    scouts.into_iter().take(FINALISTS).map(|(quadric, _)| quadric).collect()
}

/// One step of Newton's method for each power. Returns the best quadric met, with its largest distance.
pub fn descend(samples: &[Sample], start: &Principal, powers: &[i32]) -> (Principal, f64) {
    let mut current = Iterate::of(samples, start.scaled(start.norm().recip()));
    let mut best = (current.quadric, current.largest);
    let mut marquardt = Marquardt { damping: FIRST_DAMPING };
    for &power in powers {
        let (rows, norm) = (current.rows(samples, power), current.norm(power));
        let better = marquardt.step(|damping| {
            let step = least_squares(rows.iter().copied(), damping.sqrt());
            let next = Iterate::of(samples, Principal::of(&(current.quadric.form() + form_of(&step)).normalize()));
            (next.norm(power) < norm).then_some(next)
        });
        match better {
            Some(better) => current = better,
            // This power is at its minimum, but the next has another.
            None => marquardt.damping = FIRST_DAMPING,
        }
        if current.largest < best.1 {
            best = (current.quadric, current.largest);
        }
    }
    best
}

struct Iterate {
    quadric: Principal,
    distances: Vec<f64>,
    largest: f64,
}

impl Iterate {
    fn of(samples: &[Sample], quadric: Principal) -> Self {
        let distances: Vec<f64> = samples.iter().map(|sample| sample.distance(&quadric)).collect();
        let sound = distances.iter().all(|distance| distance.is_finite());
        let largest = if sound { distances.iter().copied().fold(0.0, f64::max) } else { f64::INFINITY };
        Self { quadric, distances, largest }
    }

    fn norm(&self, power: i32) -> f64 {
        let sum: f64 = self.distances.iter().map(|distance| (distance / self.largest).powi(power)).sum();
        self.largest * sum.powf(1.0 / f64::from(power))
    }

    /// Adding ΔQ to the quadric adds ΔQ(foot) / |∇Q(foot)| to a sample's signed distance.
    fn rows(&self, samples: &[Sample], power: i32) -> Vec<(Coefficients, f64)> {
        /// Beside the farthest sample's: a share too small to matter.
        const NEGLIGIBLE: f64 = 1e-3;
        let (form, mut rows) = (self.quadric.form(), Vec::with_capacity(samples.len()));
        for (sample, &distance) in samples.iter().zip(&self.distances) {
            let share = (distance / self.largest).powi(power / 2 - 1);
            if share < NEGLIGIBLE {
                continue;
            }
            let foot = self.quadric.closest(&sample.point);
            let slope = monomials(&foot) * (sample.weight / (2.0 * self.quadric.normal(&foot).norm()));
            let signed = distance.copysign(evaluate(&form, &Point::proper(&sample.point)));
            if slope.sum().is_finite() {
                rows.push((slope * share, -signed * share / f64::from(power - 1)));
            }
        }
        rows
    }
}
