//! The curves that edges follow, and that surfaces are swept from.

use super::{ANYWHERE, COINCIDENT, ENDLESS, Interval, SplineCurve, between, whole_steps};
use crate::error::{Error, Result};
use crate::geometry::{ConicKind, Placement, Vec3};
use std::f64::consts::{FRAC_PI_4, PI, TAU};
use std::sync::Arc;

/// Parameters that are nearer than this fraction of their range are one.
const ROUNDING: f64 = 1e-9;
/// As a fraction of a range: a piece this short is not worth a chord or a strip of its own.
const SLIVER: f64 = 1e-7;

#[derive(Clone, Debug)]
pub struct Curve {
    pub path: Path,
    /// The parameters of its start and its end, which may be infinite.
    pub range: Interval,
}

#[derive(Clone, Debug)]
pub enum Path {
    /// `origin + t · step`
    Line {
        origin: Vec3,
        step: Vec3,
    },
    /// `origin + f(t) · a + g(t) · b`, where `a` and `b` are at right angles. For an ellipse, a parabola and
    /// a hyperbola, (f, g) is (cos t, sin t), (t², t) and (cosh t, sinh t).
    Conic {
        kind: ConicKind,
        origin: Vec3,
        a: Vec3,
        b: Vec3,
    },
    Spline(Arc<SplineCurve>),
    /// Bounded curves end to end, each with the parameter at which it begins.
    Chain(Arc<[(f64, Curve)]>),
}

impl Curve {
    pub fn line(origin: Vec3, step: Vec3) -> Self {
        Self { path: Path::Line { origin, step }, range: ENDLESS }
    }

    pub fn segment(start: Vec3, end: Vec3) -> Self {
        Self { range: [0.0, 1.0], ..Self::line(start, end - start) }
    }

    pub fn conic(kind: ConicKind, origin: Vec3, a: Vec3, b: Vec3) -> Self {
        let range = if kind == ConicKind::Ellipse { [0.0, TAU] } else { ENDLESS };
        Self { path: Path::Conic { kind, origin, a, b }, range }
    }

    /// Without weights it is polynomial.
    pub fn spline(degree: usize, knots: Vec<f64>, points: Vec<Vec3>, weights: Vec<f64>) -> Result<Self> {
        let spline = SplineCurve::new(degree, knots, points, weights)?;
        Ok(Self { range: spline.domain(), path: Path::Spline(spline.into()) })
    }

    /// Point number `k` has the parameter `k`.
    pub fn polyline(points: Vec<Vec3>) -> Result<Self> {
        let last = points.len().max(1) - 1;
        let knots = (0..points.len() + 2).map(|k| (k.max(1) - 1).min(last) as f64).collect();
        Self::spline(1, knots, points, Vec::new())
    }

    pub fn chain(links: Vec<Self>) -> Result<Self> {
        let (mut placed, mut length) = (Vec::new(), 0.0);
        for link in links {
            let begin = length;
            length += link.range[1] - link.range[0];
            placed.push((begin, link));
        }
        if !(length > 0.0 && length.is_finite()) {
            return Err(Error::new("the chain of curves is empty, or has one without an end"));
        }
        Ok(Self { path: Path::Chain(placed.into()), range: [0.0, length] })
    }

    /// The curves that a whole chain is made of, or else this one.
    pub fn links(self) -> Vec<Self> {
        match &self.path {
            Path::Chain(links) if self.is_all_of(links) => {
                links.iter().flat_map(|(_, link)| link.clone().links()).collect()
            }
            _ => vec![self],
        }
    }

    fn is_all_of(&self, links: &[(f64, Self)]) -> bool {
        let length: f64 = links.iter().map(|(_, link)| link.range[1] - link.range[0]).sum();
        self.range[1] - self.range[0] >= length * (1.0 - ROUNDING)
    }

    /// Whether its parameter is an angle.
    pub fn is_ellipse(&self) -> bool {
        matches!(self.path, Path::Conic { kind: ConicKind::Ellipse, .. })
    }

    /// The point and the tangent.
    pub fn at(&self, t: f64) -> (Vec3, Vec3) {
        match &self.path {
            Path::Line { origin, step } => (origin + step * t, *step),
            Path::Conic { kind, origin, a, b } => {
                let [f, g, df, dg] = match kind {
                    ConicKind::Ellipse => {
                        let (sin, cos) = t.sin_cos();
                        [cos, sin, -sin, cos]
                    }
                    ConicKind::Parabola => [t * t, t, 2.0 * t, 1.0],
                    ConicKind::Hyperbola => [t.cosh(), t.sinh(), t.sinh(), t.cosh()],
                };
                (origin + a * f + b * g, a * df + b * dg)
            }
            Path::Spline(spline) => spline.at(t),
            Path::Chain(links) => {
                let (begin, link) = &links[links[1..].partition_point(|(begin, _)| *begin <= t)];
                link.at(link.range[0] + (t - begin))
            }
        }
    }

    pub fn point(&self, t: f64) -> Vec3 {
        self.at(t).0
    }

    pub fn is_bounded(&self) -> bool {
        (self.range[1] - self.range[0]).is_finite()
    }

    pub fn is_closed(&self) -> bool {
        let [start, inner, end] = [0.0, ANYWHERE, 1.0].map(|share| self.point(between(self.range, share)));
        (end - start).norm() <= COINCIDENT * (inner - start).norm()
    }

    /// The parameters, ends included, between which a bounded curve is smooth and bends little.
    pub fn breaks(&self) -> Vec<f64> {
        let [start, end] = self.range;
        let mut inner = Vec::new();
        match &self.path {
            Path::Line { .. } => {}
            Path::Conic { .. } => {
                let count = whole_steps((end - start) / FRAC_PI_4).clamp(1, 8);
                inner.extend((1..count).map(|k| between(self.range, k as f64 / count as f64)));
            }
            Path::Spline(spline) => inner.extend(&spline.knots),
            Path::Chain(links) => {
                for (begin, link) in links.iter() {
                    inner.extend(link.breaks().iter().map(|t| begin + (t - link.range[0])));
                }
            }
        }
        with_ends(inner, self.range)
    }

    /// The parameter of a point that lies on the curve, or nearly.
    pub fn locate(&self, point: &Vec3) -> f64 {
        self.solve(point).unwrap_or_else(|| self.search(point))
    }

    /// The same, where there is a formula for it.
    pub(super) fn solve(&self, point: &Vec3) -> Option<f64> {
        let along = |origin: &Vec3, direction: &Vec3| (point - origin).dot(direction) / direction.norm_squared();
        let t = match &self.path {
            Path::Line { origin, step } => along(origin, step),
            Path::Conic { kind: ConicKind::Parabola, origin, b, .. } => along(origin, b),
            Path::Conic { kind: ConicKind::Hyperbola, origin, b, .. } => along(origin, b).asinh(),
            Path::Conic { kind: ConicKind::Ellipse, origin, a, b } => {
                let opposite = between(self.range, 0.5) - PI;
                opposite + (along(origin, b).atan2(along(origin, a)) - opposite).rem_euclid(TAU)
            }
            Path::Spline(_) | Path::Chain(_) => return None,
        };
        Some(t.max(self.range[0]).min(self.range[1]))
    }

    /// Takes the nearest of some chords, and goes on from there by the Gauss–Newton method while that gets nearer.
    fn search(&self, point: &Vec3) -> f64 {
        const CHORDS: usize = 8;
        const MOST_STEPS: usize = 12;
        let (mut best, mut least) = (self.range[0], f64::INFINITY);
        let mut previous = (best, self.point(best));
        for pair in self.breaks().windows(2) {
            for k in 1..=CHORDS {
                let t = between([pair[0], pair[1]], k as f64 / CHORDS as f64);
                let next = (t, self.point(t));
                let (share, distance) = nearest_on_segment(point, &previous.1, &next.1);
                if distance < least {
                    (best, least) = (between([previous.0, t], share), distance);
                }
                previous = next;
            }
        }
        let (mut t, mut least) = (best, f64::INFINITY);
        for _ in 0..MOST_STEPS {
            let (here, tangent) = self.at(t);
            let distance = (point - here).norm();
            if distance >= least {
                break;
            }
            (best, least) = (t, distance);
            t = (t + (point - here).dot(&tangent) / tangent.norm_squared()).max(self.range[0]).min(self.range[1]);
        }
        best
    }

    /// The piece from one parameter forwards to another. On a closed curve it may pass the start, and it
    /// is a whole round if they are equal. On an open one it runs backwards if it must.
    pub fn piece(&self, from: f64, to: f64) -> Self {
        let with = |range| Self { path: self.path.clone(), range };
        if !self.is_closed() {
            return if from <= to { with([from, to]) } else { with([to, from]).reversed() };
        }
        let [start, end] = self.range;
        let (period, slack) = (end - start, ROUNDING * (end - start));
        let length = slack + (to - from - slack).rem_euclid(period);
        // A whole round that is printed with few digits may seem to overlap itself.
        let length = if (to - from - period).abs() < COINCIDENT * period { period } else { length };
        if matches!(self.path, Path::Conic { .. }) {
            return with([from, from + length]);
        }
        let from = start + (from - start + slack).rem_euclid(period) - slack;
        if from + length <= end + 2.0 * slack {
            return with([from.max(start), (from + length).min(end)]);
        }
        Self::chain(vec![with([from, end]), with([start, from + length - period])]).unwrap_or_else(|_| self.clone())
    }

    /// The same points with the parameter −t.
    pub fn reversed(&self) -> Self {
        let path = match &self.path {
            &Path::Line { origin, step } => Path::Line { origin, step: -step },
            &Path::Conic { kind, origin, a, b } => Path::Conic { kind, origin, a, b: -b },
            Path::Spline(spline) => Path::Spline(Arc::new(SplineCurve {
                degree: spline.degree,
                knots: spline.knots.iter().rev().map(|knot| -knot).collect(),
                points: spline.points.iter().rev().copied().collect(),
                weights: spline.weights.iter().rev().copied().collect(),
            })),
            Path::Chain(links) => {
                let turn = |(begin, link): &(f64, Self)| (-(begin + link.range[1] - link.range[0]), link.reversed());
                Path::Chain(links.iter().rev().map(turn).collect())
            }
        };
        Self { path, range: [-self.range[1], -self.range[0]] }
    }

    pub fn moved(&self, placement: &Placement) -> Self {
        let linear = &placement.linear;
        let path = match &self.path {
            Path::Line { origin, step } => Path::Line { origin: placement.point(origin), step: linear * step },
            &Path::Conic { kind, origin, a, b } => {
                Path::Conic { kind, origin: placement.point(&origin), a: linear * a, b: linear * b }
            }
            Path::Spline(spline) => {
                let points = spline.points.iter().map(|point| placement.point(point)).collect();
                Path::Spline(Arc::new(SplineCurve { points, ..SplineCurve::clone(spline) }))
            }
            Path::Chain(links) => Path::Chain(links.iter().map(|(t, link)| (*t, link.moved(placement))).collect()),
        };
        Self { path, range: self.range }
    }

    /// A bounded range that holds all of the curve within `reach` of a point.
    pub(super) fn range_near(&self, point: &Vec3, reach: f64) -> Interval {
        let limit = match &self.path {
            _ if self.is_bounded() => return self.range,
            Path::Line { origin, step } => {
                let (middle, half) = ((point - origin).dot(step) / step.norm_squared(), reach / step.norm());
                return [self.range[0].max(middle - half), self.range[1].min(middle + half)];
            }
            Path::Conic { kind, origin, a, b } => {
                let far = reach + (point - origin).norm();
                let sideways = far / b.norm();
                if *kind == ConicKind::Parabola { sideways.min((far / a.norm()).sqrt()) } else { sideways.asinh() }
            }
            Path::Spline(_) | Path::Chain(_) => return self.range,
        };
        [self.range[0].max(-limit), self.range[1].min(limit)]
    }
}

/// The ends of a range, with those of the sorted values that lie clearly between them and clearly apart.
pub(super) fn with_ends(values: impl IntoIterator<Item = f64>, [start, end]: Interval) -> Vec<f64> {
    let (mut kept, sliver) = (vec![start], SLIVER * (end - start));
    for value in values {
        if value > kept[kept.len() - 1] + sliver && value < end - sliver {
            kept.push(value);
        }
    }
    kept.push(end);
    kept
}

/// How far along a segment its nearest point to `point` is, from 0 to 1, and their distance.
pub(super) fn nearest_on_segment(point: &Vec3, start: &Vec3, end: &Vec3) -> (f64, f64) {
    let step = end - start;
    let length = step.norm_squared();
    let share = if length > 0.0 { ((point - start).dot(&step) / length).clamp(0.0, 1.0) } else { 0.0 };
    (share, (start + step * share - point).norm())
}
