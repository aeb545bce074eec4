//! From a point in space back to the parameters of a surface.

use super::{COINCIDENT, ParameterSpace, Sweep, Uv, between};
use crate::geometry::Vec3;
use std::f64::consts::TAU;

/// Newton's method doubles its digits, so after a step of this fraction of the face's size, it has eight.
const LAST_STEP: f64 = 1e-4;
/// The seeds are close enough for the surface to turn by only this between them, in radians.
const SEED_TURN: f64 = 0.6;
/// In sizes of the face: a foot farther than this never ends the search before all starts are tried.
const OFF_SURFACE: f64 = 1e-3;
/// As a share of the domain. Near a pole a step that is short in space may still be long in the parameters.
const SHORT_STEP: f64 = 0.01;
/// Halvings count too. A descent that has not arrived by then returns the best point that it has met.
const MOST_STEPS: usize = 24;
/// Added to the normal equations' diagonal, as a share of it, to keep the step finite where they are singular.
const REGULARISATION: f64 = 1e-12;

/// Parameters, and how far their point is from the one that was sought.
#[derive(Clone, Copy, Debug)]
pub struct Foot {
    pub uv: Uv,
    pub distance: f64,
}

impl ParameterSpace {
    /// The nearest point of the surface. `previous` is that of the point before this on an edge, and `size`
    /// the face's. Where the surface comes close to itself, the sheet of the previous point is preferred.
    pub fn locate(&self, point: &Vec3, previous: Option<Foot>, size: f64) -> Foot {
        // An edge is about as far from its surface as it was a step before.
        let good_enough =
            previous.map_or(0.0, |foot| 2.0 * foot.distance).min(OFF_SURFACE * size).max(COINCIDENT * size);
        let mut best = Foot { uv: Uv::new(self.domain()[0][0], self.domain()[1][0]), distance: f64::INFINITY };
        let mut settles = |start: Uv| {
            let foot = self.descend(point, start, size);
            if foot.distance < 0.5 * best.distance {
                best = foot;
            }
            best.distance <= good_enough
        };
        let settled = self.solve(point).is_some_and(&mut settles) || previous.is_some_and(|foot| settles(foot.uv));
        if !settled {
            self.nearest_seeds(point).into_iter().any(settles);
        }
        best
    }

    /// The parameters by a formula, which is right for the usual lines and conics and a guess otherwise.
    fn solve(&self, point: &Vec3) -> Option<Uv> {
        match self.surface.sweep.basis() {
            Sweep::Plane { origin, a, b } => Some(Uv::new((point - origin).dot(a), (point - origin).dot(b)) / a.dot(a)),
            Sweep::Revolved { origin, axis, profile } => {
                let [across, along] = self.domain();
                let radial = |point: &Vec3| (point - origin) - axis * axis.dot(&(point - origin));
                let (outward, arm) = (radial(&profile.point(between(along, 0.5))).normalize(), radial(point));
                let v = profile.solve(&(point - arm + outward * arm.norm()))?;
                let u = axis.dot(&outward.cross(&arm)).atan2(outward.dot(&arm));
                let round = |angle: f64, range| angle + TAU * ((between(range, 0.5) - angle) / TAU).round();
                Some(Uv::new(round(u, across), if profile.is_ellipse() { round(v, along) } else { v }))
            }
            Sweep::Extruded { profile, step } => {
                let u = profile.solve(point)?;
                Some(Uv::new(u, (point - profile.point(u)).dot(step) / step.norm_squared()))
            }
            _ => None,
        }
    }

    /// The Gauss–Newton method, with a step halved where it leads farther away. It finds a local minimum.
    fn descend(&self, point: &Vec3, start: Uv, size: f64) -> Foot {
        let mut best = Foot { uv: self.inside(start), distance: f64::INFINITY };
        let (mut uv, mut step) = (best.uv, Uv::zeros());
        for _ in 0..MOST_STEPS {
            let jet = self.surface.at(uv);
            let (miss, [du, dv]) = (point - jet.point, jet.slopes);
            if miss.norm() < best.distance {
                best = Foot { uv, distance: miss.norm() };
                let [uu, vv] =
                    [du.dot(&du), dv.dot(&dv)].map(|square| square * (1.0 + REGULARISATION) + f64::MIN_POSITIVE.sqrt());
                let (mixed, pull) = (du.dot(&dv), Uv::new(du.dot(&miss), dv.dot(&miss)));
                step = Uv::new(vv * pull.x - mixed * pull.y, uu * pull.y - mixed * pull.x) / (uu * vv - mixed * mixed);
                for (k, [low, high]) in self.domain().into_iter().enumerate() {
                    step[k] = step[k].clamp((low - high) / 2.0, (high - low) / 2.0);
                }
                step = self.step(uv, self.inside(uv + step));
                let moved = du * step.x + dv * step.y;
                let is_short = |k: usize| step[k].abs() <= SHORT_STEP * (self.domain()[k][1] - self.domain()[k][0]);
                if moved.norm() <= LAST_STEP * size && is_short(0) && is_short(1) {
                    return Foot { uv: self.inside(uv + step), distance: (miss - moved).norm() };
                }
            } else {
                step /= 2.0;
            }
            uv = self.inside(best.uv + step);
        }
        best
    }

    /// The nearest few, nearest first.
    fn nearest_seeds(&self, point: &Vec3) -> Vec<Uv> {
        const TRIED: usize = 6;
        let seeds = self.seeds.get_or_init(|| {
            let [us, vs] = [0, 1].map(|k| self.divisions(&self.domain(), k, SEED_TURN, 6));
            let mut seeds = Vec::new();
            for u in us.windows(2) {
                for v in vs.windows(2) {
                    let uv = Uv::new(u[0] + u[1], v[0] + v[1]) / 2.0;
                    seeds.push((uv, self.surface.at(uv).point));
                }
            }
            seeds
        });
        let mut nearest: Vec<(f64, Uv)> = Vec::with_capacity(TRIED + 1);
        for (uv, seed) in seeds {
            let distance = (seed - point).norm_squared();
            if nearest.len() < TRIED || distance < nearest[TRIED - 1].0 {
                nearest.insert(nearest.partition_point(|(other, _)| *other <= distance), (distance, *uv));
                nearest.truncate(TRIED);
            }
        }
        nearest.into_iter().map(|(_, uv)| uv).collect()
    }
}
