//! From a face's loops of edges to closed polygons in the parameters of its surface.

use super::curve::nearest_on_segment;
use super::edge::{EdgePoint, SAME_POINT};
use super::locate::Foot;
use super::{Edge, End, Interval, ParameterSpace, Uv, between};
use crate::error::{Error, Result};
use crate::geometry::Vec3;

/// An edge that is more than this fraction of the face's size from the surface does not bound it.
const ASTRAY: f64 = 0.05;
/// A side of the polygon may stray from its chord in space by this fraction of the face's size. That is
/// a little more than a circle does.
const STRAYING: f64 = 1e-3;
const MAX_HALVINGS: usize = 8;
/// A side this many times as long as it may stray is checked. A shorter one would have to turn by 45° to stray so far.
const LONG_SIDE: f64 = 10.0;
/// A gap between edges that is less than this share of the last chord is closed without a side of its own.
const SMALL_GAP: f64 = 0.25;
/// As a share of a round. A longer step in an angle passes close by a pole, or may have gone round the wrong way.
const LEAP: f64 = 0.125;

/// A corner of a polygon. Its point is the edge's own, which may lie slightly off the surface.
#[derive(Clone, Copy, Debug)]
pub struct Corner {
    pub uv: Uv,
    pub point: Vec3,
}

/// The piece of an edge that a side of a polygon stands for.
#[derive(Clone, Copy)]
pub struct Stretch<'a> {
    edge: &'a Edge,
    chord: usize,
    /// Its ends, as shares of that chord.
    shares: Interval,
}

impl Stretch<'_> {
    pub fn halves(self) -> [Self; 2] {
        let middle = between(self.shares, 0.5);
        [[self.shares[0], middle], [middle, self.shares[1]]].map(|shares| Self { shares, ..self })
    }

    pub fn reversed(self) -> Self {
        Self { shares: [self.shares[1], self.shares[0]], ..self }
    }

    /// The middle of the curve itself, whose parameters are near `guess`.
    pub fn middle(&self, space: &ParameterSpace, guess: Uv, size: f64) -> Foot {
        match self.edge.within_chord(self.chord, between(self.shares, 0.5)) {
            EdgePoint::OnSurface(uv) => Foot { uv: space.inside(uv), distance: 0.0 },
            EdgePoint::InSpace(point) => space.locate(&point, Some(Foot { uv: guess, distance: size }), size),
        }
    }
}

/// A loop in the parameters. Each corner comes with the stretch that leads to it, unless the way there is straight.
pub type UvPolygon<'a> = Vec<(Corner, Option<Stretch<'a>>)>;

/// One of a loop's points.
#[derive(Clone, Copy)]
struct LoopPoint<'a> {
    point: Vec3,
    /// If the file gives them.
    parameters: Option<Uv>,
    /// What leads on from it, unless that is a gap.
    onward: Option<Stretch<'a>>,
}

/// The polygon of one loop. `size` is the face's. Each chord is halved at least `least_halvings` times.
pub fn polygon<'a>(
    space: &ParameterSpace,
    edges: &[&'a Edge],
    size: f64,
    least_halvings: usize,
) -> Result<UvPolygon<'a>> {
    let stops = stops(space, edges, size);
    let count = stops.len();
    let poles: Vec<_> = (0..count).map(|k| pole_at(space, &stops, k)).collect();
    let Some(first) = poles.iter().position(Option::is_none).filter(|_| count > 2) else {
        return Ok(Vec::new());
    };

    let mut tracer = Tracer { space, size, least_halvings, polygon: Vec::with_capacity(count + 4) };
    let (mut previous, mut pole): (Option<Foot>, _) = (None, None);
    for k in (first..=first + count).map(|k| k % count) {
        let (LoopPoint { point, parameters, .. }, stretch) = (stops[k], stops[(k + count - 1) % count].onward);
        if let Some(side) = poles[k] {
            pole = pole.or(Some((side, point, stretch)));
            continue;
        }
        let foot = match (parameters, tracer.polygon.first()) {
            (_, Some((start, _))) if k == first => Foot { uv: start.uv, distance: 0.0 },
            (Some(uv), _) => Foot { uv: space.inside(uv), distance: 0.0 },
            (None, _) => space.locate(&point, previous.filter(|_| pole.is_none()), size),
        };
        if foot.distance > ASTRAY * size {
            return Err(Error::new("its edges do not lie on its surface"));
        }
        let corner = Corner { uv: foot.uv, point };
        match (pole.take(), previous) {
            // At a pole one parameter means nothing: the polygon arrives with the last value, and leaves with the next.
            (Some(((direction, value), point, arriving)), Some(before)) => {
                for (mut uv, stretch) in [(before.uv, arriving), (foot.uv, None)] {
                    uv[direction] = value;
                    tracer.polygon.push((Corner { uv, point }, stretch));
                }
                tracer.polygon.push((corner, stretch));
            }
            (_, Some(before)) => tracer.line_to(corner, stretch, before.distance.max(foot.distance), 0),
            (_, None) => tracer.polygon.push((corner, None)),
        }
        previous = Some(foot);
    }
    // The first corner has been reached again.
    tracer.polygon[0] = tracer.polygon[tracer.polygon.len() - 1];
    tracer.polygon.pop();
    Ok(tracer.polygon)
}

/// The points of a loop, each once.
fn stops<'a>(space: &ParameterSpace, edges: &[&'a Edge], size: f64) -> Vec<LoopPoint<'a>> {
    let has_two_poles = space.ends.iter().any(|ends| ends.iter().all(|end| matches!(end, End::Pole(_))));
    let mut stops: Vec<LoopPoint> = Vec::new();
    for (k, &edge) in edges.iter().enumerate() {
        let count = edge.points.len();
        // Across a small gap, the next edge's start stands for this one's end.
        let gap = (edges[(k + 1) % edges.len()].start() - edge.end()).norm();
        let joined = gap <= (SMALL_GAP * (edge.end() - edge.points[count - 2]).norm()).min(STRAYING * size);
        for chord in 0..count - usize::from(joined) {
            let onward = (chord + 1 < count).then_some(Stretch { edge, chord, shares: [0.0, 1.0] });
            let stop = LoopPoint { point: edge.points[chord], parameters: edge.parameters.get(chord).copied(), onward };
            stops.pop_if(|last| last.point == stop.point);
            match onward.filter(|_| count == 2 && has_two_poles).map(Stretch::halves) {
                // A straight edge from pole to pole would leave no trace without a point between them.
                Some([first, second]) => {
                    let parameters = stop.parameters.map(|uv| uv.lerp(&edge.parameters[1], 0.5));
                    let middle = LoopPoint { point: edge.middle(), parameters, onward: Some(second) };
                    stops.extend([LoopPoint { onward: Some(first), ..stop }, middle]);
                }
                None => stops.push(stop),
            }
        }
    }
    stops
}

/// If a stop lies on a pole: which parameter is fixed there, and its value.
fn pole_at(space: &ParameterSpace, stops: &[LoopPoint], k: usize) -> Option<(usize, f64)> {
    let point = stops[k].point;
    for direction in 0..2 {
        for end in 0..2 {
            if let End::Pole(pole) = space.ends[direction][end] {
                let step = |by: usize| (stops[(k + by) % stops.len()].point - point).norm();
                let longest = [1, stops.len() - 1].map(step).into_iter().fold(0.0, f64::max);
                if (point - pole).norm() <= SAME_POINT * longest {
                    return Some((direction, space.domain()[direction][end]));
                }
            }
        }
    }
    None
}

struct Tracer<'a, 'e> {
    space: &'a ParameterSpace,
    size: f64,
    least_halvings: usize,
    polygon: UvPolygon<'e>,
}

impl<'e> Tracer<'_, 'e> {
    /// Adds a corner, and more before it where a straight line in the parameters would leave the chord. Those have
    /// the parameters of the curve, but points on the chord, so they open no crack. `off` is how far the chord is from the surface.
    fn line_to(&mut self, end: Corner, stretch: Option<Stretch<'e>>, off: f64, halvings: usize) {
        let (space, (start, _)) = (self.space, self.polygon[self.polygon.len() - 1]);
        let step = space.step(start.uv, end.uv);
        let allowed = STRAYING * self.size + 2.0 * off;
        let leaps = (0..2).any(|k| space.period(k).is_some_and(|period| step[k].abs() > LEAP * period));
        let strays = || {
            let between = space.at(start.uv + step / 2.0).point;
            nearest_on_segment(&between, &start.point, &end.point).1 > allowed
        };
        let is_long = (end.point - start.point).norm() > LONG_SIDE * allowed;
        let is_coarse = || !space.is_flat() && (leaps || is_long && strays());
        if halvings < MAX_HALVINGS && (halvings < self.least_halvings || is_coarse()) {
            let (point, guess) = (start.point.lerp(&end.point, 0.5), start.uv + step / 2.0);
            let across_gap = || space.locate(&point, Some(Foot { uv: guess, distance: self.size }), self.size);
            let uv = stretch.map_or_else(across_gap, |stretch| stretch.middle(space, guess, self.size)).uv;
            let off = off.max((space.at(uv).point - point).norm());
            let [first, second] = stretch.map_or([None; 2], |stretch| stretch.halves().map(Some));
            self.line_to(Corner { uv, point }, first, off, halvings + 1);
            self.line_to(end, second, off, halvings + 1);
        } else {
            self.polygon.push((end, stretch));
        }
    }
}
