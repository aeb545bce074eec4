//! Edges as polylines. Where the points fall depends on the edge alone, so the two faces that share it
//! meet without a crack.

use super::curve::{nearest_on_segment, with_ends};
use super::{BasisSurface, Curve, Path, Uv, between, whole_steps};
use crate::error::{Error, Result};
use crate::geometry::{ConicKind, Vec3};

/// How far an edge turns from one chord to the next, in radians. A circle gets 60 chords, which enclose
/// all but 0.2% of its area.
const TURN: f64 = std::f64::consts::TAU / 60.0;
/// An ellipse whose axes differ by less than this share turns as evenly as a circle.
const ROUND: f64 = 0.01;
/// A wiggle below this fraction of an edge's length is the noise of a fit.
const NOISE: f64 = 2e-5;
/// No chord is farther from its curve than this fraction of the edge's length, however little the curve turns.
/// A face may be a hundred times as long as it is wide.
const MOST_SAG: f64 = 1e-4;
/// Beside the coordinates: what floats add to a sag. It is all the sag that an edge at a pole has.
const ROUNDING: f64 = 1e-14;
/// Between two breaks.
const MOST_CHORDS: usize = 128;
/// A piece is cut into so many at once at most, since it may bend in one place only.
const MOST_CUTS: usize = 8;
const MAX_POINTS: usize = 100_000;
/// Beside the distance from its start to its middle: a curve with a wider gap is not meant to be closed.
const WIDEST_GAP: f64 = 0.1;
/// Beside the length of an edge or a chord: two points of edges are one. Edges are fitted, and so coarser than digits.
pub const SAME_POINT: f64 = 1e-4;

#[derive(Clone, Debug, Default)]
pub struct Edge {
    /// At least two.
    pub points: Vec<Vec3>,
    /// One for each point, if the edge was given in the parameters of its surface.
    pub parameters: Vec<Uv>,
    /// The curve that it follows, with the parameter of each point. It lies in the surface's
    /// parameters if the edge has those. A straight edge needs none.
    course: Option<(Curve, Vec<f64>)>,
}

pub(super) enum EdgePoint {
    InSpace(Vec3),
    OnSurface(Uv),
}

impl Edge {
    pub fn straight(start: Vec3, end: Vec3) -> Self {
        Self { points: vec![start, end], ..Self::default() }
    }

    /// All of a bounded curve.
    pub fn along(curve: &Curve) -> Result<Self> {
        let ts: Vec<f64> = match &curve.path {
            _ if !curve.is_bounded() => return Err(Error::new("an edge has no end")),
            Path::Line { .. } => curve.range.into(),
            Path::Conic { kind: ConicKind::Ellipse, a, b, .. } if (a.norm() / b.norm() - 1.0).abs() < ROUND => {
                let count = whole_steps((curve.range[1] - curve.range[0]) / TURN).clamp(2, 60);
                (0..=count).map(|k| between(curve.range, k as f64 / count as f64)).collect()
            }
            _ => stations(&curve.breaks(), &|t| curve.point(t)).iter().map(|station| station.t).collect(),
        };
        let points = ts.iter().map(|&t| curve.point(t)).collect();
        Self { points, parameters: Vec::new(), course: Some((curve.clone(), ts)) }.checked()
    }

    /// The piece of a curve that leads from one vertex to another.
    pub fn between(curve: &Curve, start: Vec3, end: Vec3) -> Result<Self> {
        let [first, middle, last] = [0.0, 0.5, 1.0].map(|share| curve.point(between(curve.range, share)));
        let whole = (first - start).norm() + (last - end).norm() <= NOISE * (middle - first).norm();
        // The vertex may close a gap that the curve leaves.
        let has_gap = || !curve.is_closed() && (first - last).norm() < WIDEST_GAP * (middle - first).norm();
        let mut edge = if curve.is_bounded() && (whole || start == end && has_gap()) {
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
    pub fn on_surface(surface: &BasisSurface, curve: &Curve) -> Result<Self> {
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
            breaks = with_ends(breaks, curve.range);
        }
        let image = |t: f64| surface.at(curve.point(t).xy()).point;
        let stations = stations(&breaks, &image);
        let parameters = stations.iter().map(|station| curve.point(station.t).xy()).collect();
        let (points, ts) = stations.iter().map(|station| (station.point, station.t)).unzip();
        Self { points, parameters, course: Some((curve.clone(), ts)) }.checked()
    }

    /// The point of the curve itself, at a share of the way from one of the edge's points to the next.
    pub(super) fn within_chord(&self, chord: usize, share: f64) -> EdgePoint {
        let Some((curve, ts)) = &self.course else {
            return EdgePoint::InSpace(self.points[chord].lerp(&self.points[chord + 1], share));
        };
        let point = curve.point(between([ts[chord], ts[chord + 1]], share));
        if self.parameters.is_empty() { EdgePoint::InSpace(point) } else { EdgePoint::OnSurface(point.xy()) }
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
        self.course.iter_mut().for_each(|(_, ts)| ts.reverse());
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

#[derive(Clone, Copy)]
struct Station {
    t: f64,
    point: Vec3,
}

/// Points, from the first break to the last, between which a curve turns by about [`TURN`] at most.
fn stations(breaks: &[f64], point: &dyn Fn(f64) -> Vec3) -> Vec<Station> {
    /// Chords are made a little shorter than they need be, so that few must be cut again.
    const MARGIN: f64 = 1.15;
    let station = |t: f64| Station { t, point: point(t) };
    let breaks: Vec<Station> = breaks.iter().map(|&t| station(t)).collect();
    let length: f64 = breaks.windows(2).map(|pair| (pair[1].point - pair[0].point).norm()).sum();
    let noise = (NOISE * length).max(ROUNDING * breaks[0].point.amax());

    let mut reached = vec![breaks[0]];
    // The stations ahead, the next one last, each with the number of chords that may lead up to it.
    let mut ahead: Vec<_> = breaks[1..].iter().rev().map(|&end| (end, MOST_CHORDS)).collect();
    while let Some((end, most)) = ahead.pop() {
        let start = reached[reached.len() - 1];
        let range = [start.t, end.t];
        // Two inner points, since the middle of an S lies on its chord.
        let sag_at = |share| nearest_on_segment(&point(between(range, share)), &start.point, &end.point).1;
        let sag = sag_at(1.0 / 3.0).max(sag_at(2.0 / 3.0));
        // At its thirds, an arc that turns by θ is θ/9 of its length from the chord.
        let allowed = (TURN / 8.0 * (end.point - start.point).norm()).min(MOST_SAG * length).max(noise);
        if sag > allowed && most > 1 && reached.len() <= MAX_POINTS {
            // The sag goes with the square of the chord.
            let count = ((MARGIN * (sag / allowed).sqrt()).ceil() as usize).min(MOST_CUTS).min(most);
            ahead.push((end, most / count));
            ahead.extend((1..count).rev().map(|k| (station(between(range, k as f64 / count as f64)), most / count)));
        } else {
            reached.push(end);
        }
    }
    reached
}
