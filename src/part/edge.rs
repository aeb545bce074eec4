//! Edges as polylines. Where the points fall depends on the edge alone, so the two faces that share it
//! meet without a crack.

use super::{Curve, Path, Section, Surface, Uv, between};
use crate::error::{Error, Result};
use crate::geometry::Vec3;

/// How far an edge turns from one chord to the next, in radians. A circle gets 60 chords, which enclose
/// all but 0.2% of its area.
const TURN: f64 = std::f64::consts::TAU / 60.0;
/// A wiggle below this fraction of an edge's length is the noise of a fit.
const NOISE: f64 = 2e-5;
/// No chord is farther from its curve than this fraction of the edge's length, however little the curve turns.
/// A face may be a hundred times as long as it is wide.
const MOST_SAG: f64 = 1e-4;
/// A piece between two breaks is halved this often at most.
const MAX_HALVINGS: usize = 7;
const MAX_POINTS: usize = 100_000;

#[derive(Clone, Debug, Default)]
pub struct Edge {
    /// At least two.
    pub points: Vec<Vec3>,
    /// One for each point, if the edge was given in the parameters of its surface.
    pub parameters: Vec<Uv>,
}

impl Edge {
    pub fn straight(start: Vec3, end: Vec3) -> Self {
        Self { points: vec![start, end], parameters: Vec::new() }
    }

    /// All of a bounded curve.
    pub fn along(curve: &Curve) -> Result<Self> {
        let stations = match &curve.path {
            _ if !curve.is_bounded() => return Err(Error::new("an edge has no end")),
            Path::Line { .. } => curve.range.into(),
            Path::Conic { section: Section::Ellipse, a, b, .. } if (a.norm() / b.norm() - 1.0).abs() < 0.01 => {
                let count = ((curve.range[1] - curve.range[0]) / TURN - 0.01).ceil().clamp(2.0, 60.0) as usize;
                (0..=count).map(|k| between(curve.range, k as f64 / count as f64)).collect()
            }
            _ => stations(&curve.breaks(), &|t| curve.point(t)),
        };
        Self { points: stations.iter().map(|&t| curve.point(t)).collect(), parameters: Vec::new() }.checked()
    }

    /// The piece of a curve that leads from one vertex to another.
    pub fn between(curve: &Curve, start: Vec3, end: Vec3) -> Result<Self> {
        let [first, middle, last] = [0.0, 0.5, 1.0].map(|share| curve.point(between(curve.range, share)));
        let whole = (first - start).norm() + (last - end).norm() <= NOISE * (middle - first).norm();
        let mut edge = if whole && curve.is_bounded() {
            Self::along(curve)?
        } else if start == end
            && curve.is_bounded()
            && !curve.is_closed()
            && (first - last).norm() < (middle - first).norm() / 10.0
        {
            // The vertex closes a gap that the curve leaves.
            Self::along(curve)?
        } else {
            Self::along(&curve.piece(curve.locate(&start), curve.locate(&end)))?
        };
        // The edges that meet at a vertex must all end in the very same point.
        let count = edge.points.len();
        (edge.points[0], edge.points[count - 1]) = (start, end);
        Ok(edge)
    }

    /// The image of a bounded curve whose x and y are the surface's u and v.
    pub fn on_surface(surface: &Surface, curve: &Curve) -> Result<Self> {
        if !curve.is_bounded() {
            return Err(Error::new("an edge has no end"));
        }
        let mut breaks = curve.breaks();
        if let Path::Line { origin, step } = &curve.path {
            for k in 0..2 {
                let crossings = surface.sweep.knots(k).into_iter().map(|knot| (knot - origin[k]) / step[k]);
                breaks.extend(crossings.filter(|t| t.is_finite()));
            }
            breaks.sort_by(f64::total_cmp);
            breaks = super::curve::with_ends(breaks, curve.range);
        }
        let image = |t: f64| surface.at(curve.point(t).xy()).point;
        let stations = stations(&breaks, &image);
        let parameters = stations.iter().map(|&t| curve.point(t).xy()).collect();
        Self { points: stations.into_iter().map(image).collect(), parameters }.checked()
    }

    fn checked(self) -> Result<Self> {
        if self.points.len() > MAX_POINTS {
            return Err(Error::new(format_args!("an edge is past the limit of {MAX_POINTS} points")));
        }
        if self.length().is_finite() { Ok(self) } else { Err(Error::new("an edge runs off to infinity")) }
    }

    pub fn reversed(mut self) -> Self {
        self.points.reverse();
        self.parameters.reverse();
        self
    }

    pub fn start(&self) -> Vec3 {
        self.points[0]
    }

    pub fn end(&self) -> Vec3 {
        self.points[self.points.len() - 1]
    }

    pub fn length(&self) -> f64 {
        self.points.windows(2).map(|pair| (pair[1] - pair[0]).norm()).sum()
    }

    /// The point halfway along.
    pub fn middle(&self) -> Vec3 {
        let mut left = self.length() / 2.0;
        for pair in self.points.windows(2) {
            let chord = (pair[1] - pair[0]).norm();
            if left < chord {
                return pair[0].lerp(&pair[1], left / chord);
            }
            left -= chord;
        }
        self.end()
    }
}

/// Parameters, from the first break to the last, between which a curve turns by about [`TURN`] at most.
fn stations(breaks: &[f64], point: &dyn Fn(f64) -> Vec3) -> Vec<f64> {
    let points: Vec<Vec3> = breaks.iter().map(|&t| point(t)).collect();
    let length: f64 = points.windows(2).map(|pair| (pair[1] - pair[0]).norm()).sum();
    let mut stations = vec![breaks[0]];
    let piece = |k: usize| ([breaks[k], breaks[k + 1]], [points[k], points[k + 1]], 0);
    let mut pending: Vec<_> = (0..breaks.len() - 1).rev().map(piece).collect();
    while let Some((range, [start, end], halvings)) = pending.pop() {
        // Two inner points, since the middle of an S lies on its chord.
        let inner = [1.0 / 3.0, 2.0 / 3.0].map(|share| point(between(range, share)));
        let sag = inner.map(|inner| super::curve::nearest_on_segment(&inner, &start, &end).1);
        // At its thirds, an arc that turns by θ is θ/9 of its length from the chord.
        let allowed = (TURN / 8.0 * (end - start).norm()).min(MOST_SAG * length).max(NOISE * length);
        if sag[0].max(sag[1]) > allowed && halvings < MAX_HALVINGS && stations.len() <= MAX_POINTS {
            let half = between(range, 0.5);
            let middle = point(half);
            pending.push(([half, range[1]], [middle, end], halvings + 1));
            pending.push(([range[0], half], [start, middle], halvings + 1));
        } else {
            stations.push(range[1]);
        }
    }
    stations
}
