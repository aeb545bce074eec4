//! A surface as one face sees it: a bounded rectangle of parameters, whose sides may be glued or collapsed.

use super::curve::{nearest_on_segment, with_ends};
use super::{ANYWHERE, BasisSurface, COINCIDENT, Curve, Interval, Jet, Path, Sweep, Uv, between, whole_steps};
use crate::error::{Error, Result};
use crate::geometry::{LocalFrame, Vec3};
use std::cell::OnceCell;
use std::f64::consts::TAU;

/// Where along a side it is probed. The shares are uneven, so that no symmetry fools them.
const PROBES: [f64; 4] = [0.0, 0.29, 0.61, 0.87];
/// An apex that is more than this many sizes of a face away from it is no part of it.
const FARTHEST_APEX: f64 = 1e4;
/// A side that is longer than this share of the surface's girth is no pole, however long the surface is.
const WIDEST_POLE: f64 = 1e-3;
/// A share of a range that is just clear of its end, where there may be a pole.
const OFF_THE_END: f64 = 1e-5;
/// In distances from the face. A profile as slanted as 6° to the rulings passes it within this.
const SLANTED: f64 = 10.0;

pub struct ParameterSpace {
    /// Its domain is bounded.
    pub surface: BasisSurface,
    /// The low and the high end of u, and those of v.
    pub ends: [[End; 2]; 2],
    /// Points to start a search from.
    pub(super) seeds: OnceCell<Vec<(Uv, Vec3)>>,
}

/// What the surface does at one side of the rectangle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum End {
    /// It ends.
    Border,
    /// It goes on for ever, but the face does not.
    Clipped,
    /// It goes on at the opposite side.
    Seam,
    /// The whole side is this one point.
    Pole(Vec3),
}

impl ParameterSpace {
    /// `border` holds the points of the face's edges.
    pub fn new(surface: &BasisSurface, border: &[Vec3]) -> Result<Self> {
        let mut ends =
            surface.domain.map(|range| range.map(|end| if end.is_finite() { End::Border } else { End::Clipped }));
        let mut surface = surface.clone();
        surface.domain = bounded(&surface, &LocalFrame::around(border.iter().copied()));
        if !surface.domain.iter().all(|[low, high]| low < high && (high - low).is_finite()) {
            return Err(Error::new("it has no bounds"));
        }
        if let Sweep::Revolved { origin, axis, profile } = surface.sweep.basis() {
            let profile = Curve { path: profile.path.clone(), range: surface.domain[1] };
            surface.domain[1] = sheet(origin, axis, &profile, border);
        }

        let side = |k: usize, value: f64| {
            let on_side = |share| Uv::ith(k, value) + Uv::ith(1 - k, between(surface.domain[1 - k], share));
            PROBES.map(|share| surface.at(on_side(share)).point)
        };
        let apart = |a: &[Vec3; 4], b: &[Vec3; 4]| (0..4).map(|i| (a[i] - b[i]).norm()).fold(0.0, f64::max);
        for (k, ends) in ends.iter_mut().enumerate() {
            let [low, inner, high] = [0.0, ANYWHERE, 1.0].map(|share| side(k, between(surface.domain[k], share)));
            let slack = COINCIDENT * apart(&low, &inner).min(apart(&high, &inner));
            let girth = apart(&inner, &[inner[0]; 4]);
            for (end, points) in ends.iter_mut().zip([low, high]) {
                if apart(&points, &[points[0]; 4]) <= slack.min(WIDEST_POLE * girth).max(COINCIDENT * girth) {
                    *end = End::Pole(points[0]);
                }
            }
            if *ends == [End::Border; 2] && apart(&low, &high) <= slack {
                *ends = [End::Seam; 2];
            }
        }
        Ok(Self { surface, ends, seeds: OnceCell::new() })
    }

    pub fn domain(&self) -> [Interval; 2] {
        self.surface.domain
    }

    pub fn is_flat(&self) -> bool {
        matches!(self.surface.sweep.basis(), Sweep::Plane { .. })
    }

    /// After how much parameter `k` comes round to the same points, if it does.
    pub fn period(&self, k: usize) -> Option<f64> {
        (self.ends[k][0] == End::Seam).then(|| self.domain()[k][1] - self.domain()[k][0])
    }

    /// Whether a range of parameter `k` is a whole round.
    pub fn goes_round(&self, k: usize, [low, high]: Interval) -> bool {
        /// A round that was begun elsewhere may be short by this share, through rounding.
        const ROUNDING: f64 = 1e-9;
        self.period(k).is_some_and(|period| high - low >= period * (1.0 - ROUNDING))
    }

    /// The parameters inside the domain that give the same point, or else the nearest.
    #[inline]
    pub fn inside(&self, uv: Uv) -> Uv {
        Uv::new(self.one_inside(0, uv.x), self.one_inside(1, uv.y))
    }

    /// The same for a value of parameter `k` alone.
    #[inline]
    pub fn one_inside(&self, k: usize, value: f64) -> f64 {
        let [low, high] = self.domain()[k];
        if value < low || value > high {
            self.period(k).map_or(value.clamp(low, high), |period| low + (value - low).rem_euclid(period))
        } else {
            value
        }
    }

    /// The shortest way from some parameters to others, which may lead across a seam.
    pub fn step(&self, from: Uv, to: Uv) -> Uv {
        let mut step = to - from;
        for k in 0..2 {
            if let Some(period) = self.period(k) {
                step[k] -= period * (step[k] / period).round();
            }
        }
        step
    }

    pub fn at(&self, uv: Uv) -> Jet {
        self.surface.at(self.inside(uv))
    }

    /// The unit normal. At a pole it is that of the points beside it.
    pub fn normal(&self, uv: Uv) -> Vec3 {
        let mut uv = self.inside(uv);
        for (k, range) in self.domain().into_iter().enumerate() {
            if self.ends[k].iter().any(|end| matches!(end, End::Pole(_))) {
                uv[k] = uv[k].clamp(between(range, OFF_THE_END), between(range, 1.0 - OFF_THE_END));
            }
        }
        self.surface.sweep.at(uv).normal().try_normalize(0.0).unwrap_or_default()
    }

    /// Values of parameter `k` across a window, ends included, that cut it into at least `least` strips in
    /// which the surface turns by about `turn` at most. The knots are among them, unless they are very many.
    pub fn divisions(&self, window: &[Interval; 2], k: usize, turn: f64, least: usize) -> Vec<f64> {
        const MOST_KNOTS: usize = 200;
        const MOST_STRIPS: f64 = 32.0;
        let mut knots = with_ends(self.surface.sweep.knots(k), self.domain()[k]);
        if let Some(period) = self.period(k) {
            knots =
                [-period, 0.0, period].iter().flat_map(|shift| knots.iter().map(move |knot| knot + shift)).collect();
        }
        let revolves = k == 0 && matches!(self.surface.sweep.basis(), Sweep::Revolved { .. });
        let knots = with_ends(knots.into_iter().filter(|_| !revolves), window[k]);
        let knots = with_ends(knots.iter().copied().step_by(knots.len().div_ceil(MOST_KNOTS)), window[k]);

        let mut lines = vec![window[k][0]];
        for pair in knots.windows(2) {
            let range = [pair[0], pair[1]];
            let needed = if revolves {
                (range[1] - range[0]) / turn
            } else {
                (self.bend(k, range, window[1 - k]) / turn).min(MOST_STRIPS)
            };
            let share = (range[1] - range[0]) / (window[k][1] - window[k][0]);
            let count = whole_steps(needed.max(share * least as f64)).max(1);
            lines.extend((1..count).map(|i| between(range, i as f64 / count as f64)));
            lines.push(range[1]);
        }
        lines
    }

    /// The largest angle through which the tangent or the normal turns while parameter `k` crosses a range.
    fn bend(&self, k: usize, range: Interval, across: Interval) -> f64 {
        let shares: &[f64] = match self.surface.sweep.basis() {
            Sweep::Plane { .. } => &[],
            Sweep::Revolved { .. } | Sweep::Extruded { .. } => &[0.5],
            _ => &[0.1, 0.5, 0.9],
        };
        let mut largest: f64 = 0.0;
        for &share in shares {
            let on_line = |along| Uv::ith(k, between(range, along)) + Uv::ith(1 - k, between(across, share));
            let jets = [0.02, 0.34, 0.66, 0.98].map(|along| self.surface.sweep.at(self.inside(on_line(along))));
            for directions in [jets.map(|jet| jet.slopes[k]), jets.map(|jet| jet.normal())] {
                largest = largest.max(directions.windows(2).map(|pair| pair[0].angle(&pair[1])).sum());
            }
        }
        largest
    }
}

/// The domain, with its infinite ranges cut off well beyond a face's border.
fn bounded(surface: &BasisSurface, border: &LocalFrame) -> [Interval; 2] {
    let offset = if let Sweep::Offset { distance, .. } = surface.sweep { distance.abs() } else { 0.0 };
    let (middle, reach) = (&border.origin, 2.0 * (border.size + offset));
    let along = |origin: Vec3, step: Vec3| Curve::line(origin, step).range_near(middle, reach);
    let wanted = match surface.sweep.basis() {
        _ if border.size == 0.0 => return surface.domain,
        &Sweep::Plane { origin, a, b } => [along(origin, a), along(origin, b)],
        Sweep::Revolved { origin, axis, profile } => {
            let foot = origin + axis * axis.dot(&(middle - origin));
            let mut reach = reach + (middle - foot).norm();
            if let Path::Line { origin: start, step } = &profile.path {
                // A cone's tip has no edge to tell that it belongs to the face.
                let (arm, spread) = (axis.cross(&(start - origin)), axis.cross(step));
                let to_apex = (start - step * (arm.dot(&spread) / spread.norm_squared()) - foot).norm();
                reach += if to_apex < FARTHEST_APEX * reach { to_apex } else { 0.0 };
            }
            [[0.0, TAU], profile.range_near(&foot, reach)]
        }
        Sweep::Extruded { profile, step } => {
            // The profile may lie anywhere along the rulings, and at a slant to them.
            let start = profile.point(0f64.clamp(profile.range[0], profile.range[1]));
            let range = profile.range_near(middle, SLANTED * (reach + (middle - start).norm()));
            let mut heights = along(start, *step);
            for t in (Curve { path: profile.path.clone(), range }).breaks() {
                let [low, high] = along(profile.point(t), *step);
                heights = [heights[0].min(low), heights[1].max(high)];
            }
            [range, heights]
        }
        _ => surface.domain,
    };
    [0, 1].map(|k| {
        [0, 1].map(|end| if surface.domain[k][end].is_finite() { surface.domain[k][end] } else { wanted[k][end] })
    })
}

/// A profile that crosses its axis sweeps out several sheets, which meet in poles. This is the range of
/// the one that a face's border lies on.
fn sheet(origin: &Vec3, axis: &Vec3, profile: &Curve, border: &[Vec3]) -> Interval {
    const STEPS: usize = 16;
    /// Beside those of the best sheet so far: a length and a misfit that rounding cannot account for.
    const CLEARLY_LONGER: f64 = 1.01;
    const CLEARLY_NEARER: f64 = 0.5;
    let arm = |t: f64| axis.cross(&(profile.point(t) - origin));
    let mut crossings = Vec::new();
    // Uneven steps, so that none falls on the axis of a symmetric profile.
    let shares = (0..=STEPS + 1).map(|k| ((k as f64 - ANYWHERE) / STEPS as f64).clamp(OFF_THE_END, 1.0 - OFF_THE_END));
    let mut stations: Vec<f64> = shares.map(|share| between(profile.range, share)).collect();
    let (closed, length) = (profile.is_closed(), profile.range[1] - profile.range[0]);
    let goes_round = closed && matches!(profile.path, Path::Conic { .. });
    if goes_round {
        stations.push(stations[0] + length);
    }
    let arms: Vec<Vec3> = stations.iter().map(|&t| arm(t)).collect();
    let widest = arms.iter().map(Vec3::norm).fold(0.0, f64::max);
    for k in (1..stations.len()).filter(|&k| arms[k - 1].dot(&arms[k]) < 0.0) {
        let mut bracket = [stations[k - 1], stations[k]];
        for _ in 1..f64::MANTISSA_DIGITS {
            let middle = between(bracket, 0.5);
            bracket[usize::from(arm(middle).dot(&arms[k - 1]) <= 0.0)] = middle;
        }
        // A skew line passes the axis without meeting it.
        if arm(bracket[0]).norm() <= COINCIDENT * widest {
            crossings.push(bracket[0]);
        }
    }
    let limits = match crossings.first() {
        None => return profile.range,
        Some(&first) if goes_round => [crossings, vec![first + length]].concat(),
        Some(_) => with_ends(crossings, profile.range),
    };

    // Height and radius are the same all round the axis.
    let meridian = |point: &Vec3| Vec3::new(axis.dot(&(point - origin)), axis.cross(&(point - origin)).norm(), 0.0);
    let misfit = |range: Interval| {
        let outline: Vec<Vec3> =
            (0..=STEPS).map(|k| meridian(&profile.point(between(range, k as f64 / STEPS as f64)))).collect();
        let distance = |point: &Vec3| {
            let chords = outline.windows(2).map(|ends| nearest_on_segment(&meridian(point), &ends[0], &ends[1]));
            chords.map(|(_, distance)| distance).fold(f64::INFINITY, f64::min)
        };
        border.iter().step_by(border.len() / 8 + 1).map(distance).sum::<f64>()
    };
    let mut best = [limits[0], limits[1]];
    for pair in limits.windows(2).skip(1) {
        let range = [pair[0], pair[1]];
        // Without a border, the longest sheet is the surface. Either way the first stays unless another is clearly better.
        let longer = range[1] - range[0] > CLEARLY_LONGER * (best[1] - best[0]);
        if if border.is_empty() { longer } else { misfit(range) < CLEARLY_NEARER * misfit(best) } {
            best = range;
        }
    }
    best
}
