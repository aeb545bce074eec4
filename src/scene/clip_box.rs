//! How much of a quadric is drawn: a box along its own axes, as in a textbook.
//!
//! The box holds the patch and a margin. It then stretches to take in what makes the type known:
//! the vertex, the mirror image beyond the centre, whole cross-sections. What lies far away is taken
//! in less and less, so the picture changes smoothly while a centre runs off to infinity.

use super::TINY;
use super::clip::{Ball, Bounds};
use super::tube::Tube;
use crate::geometry::{Kind, Plane, Principal, Quadric, Vec3, bounding_box};
use nalgebra::Matrix3;

// All lengths are in sizes of the patch.

/// How far the surface goes on beyond the patch, at least and at most.
const MARGINS: [f64; 2] = [0.04, 0.36];
/// Within that margin, a surface that flares may grow this much wider, at least and at most.
const FLARES: [f64; 2] = [0.02, 0.2];
/// Beside a rim with a larger radius the patch looks small, so there the least flare has to do.
const WIDE: f64 = 1.2;
/// A feature within the first distance is taken in wholly, and one beyond the second not at all.
const FADING: [f64; 2] = [3.0, 5.0];
/// Beyond the centre this much of the mirror image is enough to know it by, and the patch stays larger.
const FAR_HALF: f64 = 0.65;
/// The same for a second sheet, which the gap before it makes costly.
const FAR_SHEET: f64 = 0.4;
/// Keeps a face of the box from touching the surface where it is not meant to cut.
const CLEARANCE: f64 = 0.02;
/// A saddle's side has this share of the length at which it would rise as far as it falls, up to this many of the other.
const BALANCE: [f64; 2] = [0.8, 1.2];

#[derive(Clone, Copy, Debug)]
pub struct ClipBox {
    /// Its columns are the directions of the edges.
    pub axes: Matrix3<f64>,
    /// The least and the greatest coordinates along them.
    pub low: Vec3,
    pub high: Vec3,
}

impl ClipBox {
    /// The box for a quadric that has to show the `held` points.
    pub fn of(quadric: &Quadric, held: &[Vec3]) -> Self {
        let axes = quadric.principal.axes;
        let own: Vec<Vec3> = held.iter().map(|point| axes.tr_mul(point)).chain([Vec3::zeros()]).collect();
        let [low, high] = bounding_box(&own);
        let mut clip_box = Self { axes, low, high };
        match Tube::of(quadric) {
            Some(tube) => clip_box.fit_tube(&tube),
            None => clip_box.fit_saddle(quadric),
        }
        if matches!(quadric.kind, Kind::ParabolicCylinder | Kind::HyperbolicCylinder) {
            clip_box.widen(2, MARGINS[1] / 2.0);
        }
        clip_box
    }

    pub fn contains(&self, point: &Vec3) -> bool {
        let point = self.axes.tr_mul(point);
        self.low <= point && point <= self.high
    }

    pub fn direction(&self, k: usize) -> Vec3 {
        self.axes.column(k).into()
    }

    pub fn corners(&self) -> [Vec3; 8] {
        std::array::from_fn(|n| {
            self.axes * Vec3::from_fn(|k, _| if n >> k & 1 == 0 { self.low[k] } else { self.high[k] })
        })
    }

    /// The plane across axis number `k` at this coordinate.
    pub fn plane(&self, k: usize, coordinate: f64) -> Plane {
        Plane(self.direction(k).push(-coordinate))
    }

    /// A little larger, so that rounding cannot put a curve on one of its faces outside it.
    pub fn with_slack(self) -> Self {
        Self { low: self.low.add_scalar(-TINY), high: self.high.add_scalar(TINY), ..self }
    }

    fn fit_tube(&mut self, tube: &Tube) {
        let Tube { axis, across, a, b, flattest, .. } = *tube;
        let (girth, heights_of) = (|y| tube.girth(y), |girth| tube.heights_of(girth));
        let centre = -b[axis] / a[axis];

        let margin = |end: f64, outwards: f64| {
            let radius = (girth(end).max(0.0) / flattest).sqrt();
            let radius = radius + (WIDE - radius).clamp(FLARES[0], FLARES[1]);
            let too_wide = heights_of(flattest * radius * radius).map(|y| (y - end) * outwards);
            too_wide.filter(|&distance| distance > 0.0).fold(MARGINS[1], f64::min).max(MARGINS[0])
        };
        self.low[axis] -= margin(self.low[axis], -1.0);
        self.high[axis] += margin(self.high[axis], 1.0);

        for vertex in heights_of(0.0) {
            self.take_in(axis, vertex - CLEARANCE);
            self.take_in(axis, vertex + CLEARANCE);
        }
        let gap = heights_of(0.0).next().map_or(0.0, |vertex| (vertex - centre).abs());
        let share = FAR_HALF + (FAR_SHEET - FAR_HALF) * gap.min(1.0);
        self.take_in(axis, centre);
        for end in [self.low[axis] - centre, self.high[axis] - centre] {
            self.take_in(axis, centre - (gap + share * (end.abs() - gap)).copysign(end));
        }
        // An end at which there is no surface comes back to the nearest vertex.
        let (low, high) = (self.low[axis], self.high[axis]);
        let vertices = || heights_of(0.0).filter(|y| (low..high).contains(y));
        if girth(low) < 0.0 {
            self.low[axis] = vertices().next().map_or(low, |vertex| vertex - CLEARANCE);
        }
        if girth(high) < 0.0 {
            self.high[axis] = vertices().next_back().map_or(high, |vertex| vertex + CLEARANCE);
        }

        let widest = [low, high, centre.max(low).min(high)].map(girth).into_iter().fold(0.0, f64::max);
        for &k in across {
            let (middle, radius) = (-b[k] / a[k], (widest / a[k]).sqrt());
            self.enclose(k, middle - radius, middle + radius);
        }
    }

    /// A rectangle about the axis, over which the saddle rises about as much as it falls.
    fn fit_saddle(&mut self, quadric: &Quadric) {
        let Principal { a, b, axes, .. } = quadric.principal;
        let vertex = axes.tr_mul(&quadric.anchor);
        for k in [0, 1] {
            self.widen(k, 2.0 * MARGINS[0]);
            for end in [vertex[k], 2.0 * vertex[k] - self.low[k], 2.0 * vertex[k] - self.high[k]] {
                self.take_in(k, end);
            }
        }
        let halves = (self.high - self.low) / 2.0;
        for (k, other) in [(0, 1), (1, 0)] {
            let balanced = halves[other] * (BALANCE[0] * (a[other] / a[k]).abs().sqrt()).min(BALANCE[1]);
            self.take_in(k, vertex[k] - balanced);
            self.take_in(k, vertex[k] + balanced);
        }

        let rises = [0, 1].map(|k| {
            let places = [self.low[k], self.high[k], vertex[k].max(self.low[k]).min(self.high[k])];
            Vec3::from(places.map(|y| -a[k] * (y - vertex[k]).powi(2) / (2.0 * b[2])))
        });
        self.enclose(2, vertex[2] + rises[0].min() + rises[1].min(), vertex[2] + rises[0].max() + rises[1].max());
    }

    fn widen(&mut self, k: usize, margin: f64) {
        self.low[k] -= margin;
        self.high[k] += margin;
    }

    /// Stretches towards a coordinate: all the way if that is near.
    fn take_in(&mut self, k: usize, coordinate: f64) {
        let share = ((FADING[1] - coordinate.abs()) / (FADING[1] - FADING[0])).clamp(0.0, 1.0);
        if share > 0.0 {
            self.low[k] += share * (coordinate - self.low[k]).min(0.0);
            self.high[k] += share * (coordinate - self.high[k]).max(0.0);
        }
    }

    /// Holds a surface that lies between these coordinates, and cuts it only if they are far apart.
    fn enclose(&mut self, k: usize, from: f64, to: f64) {
        let (from, to) = (from - CLEARANCE, to + CLEARANCE);
        self.widen(k, MARGINS[1]);
        self.take_in(k, from);
        self.take_in(k, to);
        (self.low[k], self.high[k]) = (self.low[k].max(from), self.high[k].min(to));
    }
}

impl Bounds for ClipBox {
    fn chord(&self, point: &Vec3, direction: &Vec3) -> Option<[f64; 2]> {
        let (point, direction) = (self.axes.tr_mul(point), self.axes.tr_mul(direction));
        let [to_low, to_high] = [self.low, self.high].map(|face| (face - point).component_div(&direction));
        let (enter, leave) = (to_low.inf(&to_high).max(), to_low.sup(&to_high).min());
        (enter < leave && (leave - enter).is_finite()).then_some([enter, leave])
    }

    fn ball(&self) -> Ball {
        Ball { centre: self.axes * (self.low + self.high) / 2.0, radius: (self.high - self.low).norm() / 2.0 }
    }
}
