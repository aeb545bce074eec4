//! The points that lie farther from the surface of the others than their noise explains.
//!
//! Such points pull a fit towards themselves, and hide: a quadric can even bend round to meet a far blunder. So the
//! search starts from a few points that are likely to be sound, and the fit is repeated with the points nearest
//! to it (P. J. Rousseeuw and K. Van Driessen, “Computing LTS regression for large data sets”, 2006).

use super::choice::{Candidates, FEWEST, LEAST_NOISE, SAMPLE};
use crate::classify::fit::Moments;
use crate::classify::samples::Sample;
use crate::classify::search::scattered;
use crate::geometry::{Principal, Vec3};
use crate::random::Random;

/// Which points the next fit leaves out.
#[derive(Clone, Copy)]
enum Trimming {
    Strays,
    FarthestQuarter,
}

/// The trimmed fits uncover dents, and the last ones take back the sound points that were trimmed.
const STAGES: [Trimming; 2] = [Trimming::FarthestQuarter, Trimming::Strays];
const ROUNDS_OF_A_STAGE: usize = 4;
/// If a quarter of the points are stray, one of so many handfuls of this size has none, 99 times in 100.
const HANDFULS: usize = 150;
const HANDFUL: usize = 12;

/// The numbers of the stray points, and the distance that makes one.
pub fn strays(points: &[Vec3]) -> (Vec<usize>, f64) {
    let sample = scattered(points, SAMPLE);
    let (mut kept, mut fit) = (Vec::new(), (best_of_handfuls(&sample), 1.0));
    let sorted_distances = |quadric: &Principal| {
        let mut distances: Vec<f64> = sample.iter().map(|point| quadric.distance(point)).collect();
        distances.sort_by(f64::total_cmp);
        distances
    };
    let limit = |(quadric, taken_up): &(Principal, f64)| {
        limit(sorted_distances(quadric)[sample.len() / 2] * taken_up, points.len())
    };
    for trimming in STAGES {
        for _ in 0..ROUNDS_OF_A_STAGE {
            let reach = match trimming {
                Trimming::Strays => limit(&fit),
                Trimming::FarthestQuarter => sorted_distances(&fit.0)[(sample.len() * 3 / 4).max(FEWEST - 1)],
            };
            let near: Vec<Vec3> = sample.iter().copied().filter(|point| fit.0.distance(point) <= reach).collect();
            if near == kept || near.len() < FEWEST {
                break;
            }
            (fit, kept) = (simplest(&near), near);
        }
    }
    let limit = limit(&fit);
    let strays: Vec<usize> = (0..points.len()).filter(|&k| fit.0.distance(&points[k]) > limit).collect();
    (if points.len() - strays.len() < FEWEST { Vec::new() } else { strays }, limit)
}

/// Of the quadrics through random handfuls of the points, the one with the least median distance from all.
fn best_of_handfuls(points: &[Vec3]) -> Principal {
    let (mut random, mut shuffled) =
        (Random::new(0), Vec::from_iter(points.iter().map(|&point| Sample { point, weight: 1.0 })));
    let mut best = (Moments::new(&shuffled, |_| 1.0, None).plane().0, f64::INFINITY);
    for _ in 0..HANDFULS {
        (0..HANDFUL).for_each(|k| shuffled.swap(k, k + random.below(points.len() - k)));
        let quadric = Moments::new(&shuffled[..HANDFUL], |_| 1.0, None).quadric();
        // The handful itself fits well whatever it holds, so the others judge.
        let mut distances: Vec<f64> =
            shuffled[HANDFUL..].iter().map(|sample| quadric.distance(&sample.point)).collect();
        let median = *distances.select_nth_unstable_by((points.len() - HANDFUL) / 2, f64::total_cmp).1;
        if median < best.1 {
            best = (quadric, median);
        }
    }
    best.0
}

/// The simplest fit, and the factor that makes up for the share of the noise that its parameters have taken up.
fn simplest(points: &[Vec3]) -> (Principal, f64) {
    let candidates = Candidates::of(points);
    let fit = candidates.unrefuted(points).next().unwrap_or(candidates.nearest());
    (fit.member.principal(), points.len() as f64 / (points.len() - fit.family.parameters()) as f64)
}

/// The distance that normal noise with this median exceeds in fewer than one of twenty clouds of `count` points.
fn limit(median: f64, count: usize) -> f64 {
    /// The standard deviation of normal noise, over the median of its size.
    const SPREAD: f64 = 1.4826;
    (SPREAD * median).max(LEAST_NOISE) * (2.0 * (20.0 * count as f64).ln()).sqrt()
}
