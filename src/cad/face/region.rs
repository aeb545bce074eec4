//! The parameters that lie inside a face.
//!
//! The polygons are cut open along the seams, so that all lies in one rectangle. Crossing any of their sides
//! leads into the face or out of it. That leaves one question, which of the two sets is the face.

use super::trace::{Corner, UvPolygon};
use super::{ANYWHERE, End, Inside, Interval, ParameterSpace, Uv, between};
use crate::error::{Error, Result};

/// A witness is moved by this share of the way into the rectangle, since on a pole it lies on the very side.
const OFF_THE_SIDE: f64 = 1e-7;
/// A side is probed this share of its length to its left, which is within the thinnest faces.
const BESIDE: f64 = 1e-7;
/// A share of the rectangle this near a half does not tell which side is the smaller.
const ABOUT_HALF: f64 = 0.05;

pub struct Region {
    /// The least rectangle that holds the face.
    pub window: [Interval; 2],
    /// The polygons' sides, without those that run along a pole.
    pub sides: Vec<[Corner; 2]>,
    /// For each polygon, whether the face lies on its left.
    pub is_on_left: Vec<bool>,
    /// The domain, with each range that goes round begun where it cuts few sides.
    rectangle: [Interval; 2],
    /// The sides that reach into each of some even strips of u. There is a strip for every eight sides.
    strips: Vec<Vec<[Uv; 2]>>,
    /// The values of u, in order, at which a polygon crosses the seam at the rectangle's lower side.
    seam_crossings: Vec<f64>,
    /// Whether the face holds the corner where u and v are least.
    holds_corner: bool,
}

impl Region {
    /// `witness` lies inside the face.
    pub fn new(space: &ParameterSpace, polygons: &[UvPolygon], inside: Inside, witness: Option<Uv>) -> Result<Self> {
        let rectangle = [0, 1].map(|k| opened(space, polygons, k));
        let (sides, is_on_left, strips, seam_crossings) = Default::default();
        let mut region =
            Self { window: rectangle, sides, is_on_left, rectangle, strips, seam_crossings, holds_corner: false };
        let mut loops = Vec::new();
        for polygon in polygons {
            let first = region.sides.len();
            for (k, (start, _)) in polygon.iter().enumerate() {
                let ends = [start, &polygon[(k + 1) % polygon.len()].0];
                region.add_side(space, ends.map(|corner| Corner { uv: region.wrapped(space, corner.uv), ..*corner }));
            }
            loops.push(first..region.sides.len());
        }
        let first_loop = loops.iter().find(|sides| !sides.is_empty()).map_or(0, |sides| sides.end);
        region.seam_crossings.sort_by(f64::total_cmp);
        region.sort_into_strips();
        region.holds_corner = region.is_inverted(space, inside, witness, first_loop);
        region.is_on_left = loops.into_iter().map(|sides| region.lies_left_of(space, &region.sides[sides])).collect();
        region.sides.retain(|[start, end]| start.point != end.point);
        region.narrow(space)?;
        Ok(region)
    }

    pub fn contains(&self, uv: Uv) -> bool {
        let below = self.crossings(uv.x).filter(|&v| v < uv.y).count();
        self.holds_lower_side(uv.x) != (below % 2 == 1)
    }

    /// The values of v at which the line through `u` enters and leaves the face, by turns.
    pub fn cross_section(&self, u: f64, limits: &mut Vec<f64>) {
        limits.clear();
        limits.extend(self.holds_lower_side(u).then_some(self.rectangle[1][0]));
        limits.extend(self.crossings(u));
        limits.extend((limits.len() % 2 == 1).then_some(self.rectangle[1][1]));
        limits.sort_by(f64::total_cmp);
    }

    fn holds_lower_side(&self, u: f64) -> bool {
        self.holds_corner != (self.seam_crossings.partition_point(|&crossing| crossing <= u) % 2 == 1)
    }

    fn crossings(&self, u: f64) -> impl Iterator<Item = f64> {
        let crossed = self.strips[self.strip(u)].iter().filter(move |[a, b]| (a.x <= u) != (b.x <= u));
        crossed.map(move |[a, b]| between([a.y, b.y], (u - a.x) / (b.x - a.x)))
    }

    fn strip(&self, u: f64) -> usize {
        let [low, high] = self.rectangle[0];
        (((u - low) / (high - low) * self.strips.len() as f64) as usize).min(self.strips.len() - 1)
    }

    fn sort_into_strips(&mut self) {
        self.strips = vec![Vec::new(); (self.sides.len() / 8).clamp(1, 1024)];
        for [a, b] in &self.sides {
            for strip in self.strip(a.uv.x.min(b.uv.x))..=self.strip(a.uv.x.max(b.uv.x)) {
                self.strips[strip].push([a.uv, b.uv]);
            }
        }
    }

    /// The parameters of the same point inside the rectangle.
    pub fn wrapped(&self, space: &ParameterSpace, mut uv: Uv) -> Uv {
        for (k, [low, _]) in self.rectangle.into_iter().enumerate() {
            if let Some(period) = space.period(k) {
                uv[k] -= period * ((uv[k] - low) / period).floor();
            }
        }
        uv
    }

    /// Adds a side, in two pieces if it crosses a seam.
    fn add_side(&mut self, space: &ParameterSpace, [start, end]: [Corner; 2]) {
        let step = space.step(start.uv, end.uv);
        let crosses = |k: usize| space.period(k).is_some_and(|period| (end.uv[k] - start.uv[k]).abs() > period / 2.0);
        let exit = |k: usize| usize::from(step[k] > 0.0);
        let share = |k: usize| ((self.rectangle[k][exit(k)] - start.uv[k]) / step[k]).clamp(0.0, 1.0);
        let Some(k) = (0..2).filter(|&k| crosses(k)).min_by(|&a, &b| share(a).total_cmp(&share(b))) else {
            self.sides.push([start, end]);
            return;
        };
        let share = share(k);
        let mut cut = Corner { uv: start.uv + step * share, point: start.point + (end.point - start.point) * share };
        cut.uv[k] = self.rectangle[k][exit(k)];
        self.sides.push([start, cut]);
        self.seam_crossings.extend((k == 1).then_some(cut.uv.x));
        cut.uv[k] = self.rectangle[k][1 - exit(k)];
        if step[k] != 0.0 && share.is_finite() {
            self.add_side(space, [cut, end]);
        }
    }

    /// Whether the face is what [`Self::contains`] has so far left out. The surest evidence comes first.
    fn is_inverted(&self, space: &ParameterSpace, inside: Inside, witness: Option<Uv>, first_loop: usize) -> bool {
        if self.sides.is_empty() {
            return true;
        }
        // No face reaches beyond the end of its surface.
        let mut beyond = Vec::new();
        for (k, end) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            if matches!(space.ends[k][end], End::Border | End::Clipped) {
                beyond.push(self.contains(self.probe(k, [f64::MIN, f64::MAX][end])));
            }
        }
        if let Some(&inverted) = beyond.first().filter(|&first| beyond.iter().all(|other| other == first)) {
            return inverted;
        }
        if let Some(witness) = witness {
            let middle = Uv::new(between(self.rectangle[0], ANYWHERE), between(self.rectangle[1], ANYWHERE));
            return !self.contains(self.wrapped(space, witness).lerp(&middle, OFF_THE_SIDE));
        }
        let share = self.share_of(self.rectangle);
        match inside {
            Inside::Unstated if (share - 0.5).abs() > ABOUT_HALF => share > 0.5,
            Inside::Left | Inside::Unstated => !self.lies_left_of(space, &self.sides[..first_loop]),
            Inside::Right => self.lies_left_of(space, &self.sides[..first_loop]),
        }
    }

    /// Some point at which parameter `k` has a value.
    fn probe(&self, k: usize, value: f64) -> Uv {
        Uv::ith(k, value) + Uv::ith(1 - k, between(self.rectangle[1 - k], ANYWHERE))
    }

    /// Up to 32 of the sides vote, each with its length in space.
    fn lies_left_of(&self, space: &ParameterSpace, sides: &[[Corner; 2]]) -> bool {
        let scale = Uv::from(self.rectangle.map(|[low, high]| high - low));
        let mut votes = 0.0;
        for [start, end] in sides.iter().step_by(sides.len() / 32 + 1) {
            let step = (end.uv - start.uv).component_div(&scale);
            let left = start.uv.lerp(&end.uv, ANYWHERE) + Uv::new(-step.y, step.x).component_mul(&scale) * BESIDE;
            votes +=
                (end.point - start.point).norm() * if self.contains(self.wrapped(space, left)) { 1.0 } else { -1.0 };
        }
        votes > 0.0
    }

    /// Roughly how much of a rectangle round the face is covered by it.
    pub fn share_of(&self, [us, vs]: [Interval; 2]) -> f64 {
        const LINES: usize = 64;
        let (mut limits, mut total) = (Vec::new(), 0.0);
        for k in 0..LINES {
            self.cross_section(between(us, (k as f64 + ANYWHERE) / LINES as f64), &mut limits);
            total += limits.chunks(2).map(|pair| pair[1] - pair[0]).sum::<f64>();
        }
        total / LINES as f64 / (vs[1] - vs[0])
    }

    /// The window, but with all of u if that goes round.
    pub fn band(&self, space: &ParameterSpace) -> [Interval; 2] {
        [if space.period(0).is_some() { self.rectangle[0] } else { self.window[0] }, self.window[1]]
    }

    /// Parameters all over the face: one in each cell of a grid that it covers, and in each column that it merely crosses.
    pub fn cover(&self, space: &ParameterSpace) -> Vec<Uv> {
        /// In radians: how far the surface turns within a cell.
        const TURN: f64 = 0.22;
        const LEAST_CELLS: usize = 12;
        let middles = |k: usize| {
            let lines = space.divisions(&self.window, k, TURN, LEAST_CELLS);
            lines.windows(2).map(|pair| between([pair[0], pair[1]], 0.5)).collect::<Vec<_>>()
        };
        let (vs, mut limits, mut cover) = (middles(1), Vec::new(), Vec::new());
        for u in middles(0) {
            self.cross_section(u, &mut limits);
            for stretch in limits.chunks(2) {
                let [first, last] = [0, 1].map(|end| vs.partition_point(|&v| v < stretch[end]));
                cover.extend(vs[first..last].iter().map(|&v| Uv::new(u, v)));
                cover.extend((first == last).then(|| Uv::new(u, between([stretch[0], stretch[1]], 0.5))));
            }
        }
        cover
    }

    /// Draws the window in to the polygons, wherever the face does not reach beyond them.
    fn narrow(&mut self, space: &ParameterSpace) -> Result<()> {
        for k in 0..2 {
            let values = || self.sides.iter().flatten().map(|corner| corner.uv[k]);
            let extremes = [values().reduce(f64::min), values().reduce(f64::max)];
            for (end, extreme) in extremes.into_iter().enumerate() {
                let margin = extreme.map(|extreme| between([extreme, self.rectangle[k][end]], 0.5));
                match extreme.filter(|_| margin.is_some_and(|margin| !self.contains(self.probe(k, margin)))) {
                    Some(extreme) => self.window[k][end] = extreme,
                    None if space.ends[k][end] == End::Clipped => {
                        return Err(Error::new("its edges leave it unbounded"));
                    }
                    None => {}
                }
            }
        }
        let is_open = self.window.iter().all(|[low, high]| low < high);
        if is_open { Ok(()) } else { Err(Error::new("its edges enclose nothing")) }
    }
}

/// The range of parameter `k`. One that goes round begins in the widest gap between corners.
fn opened(space: &ParameterSpace, polygons: &[UvPolygon], k: usize) -> Interval {
    let Some(period) = space.period(k) else {
        return space.domain()[k];
    };
    let mut values: Vec<f64> = polygons.iter().flatten().map(|(corner, _)| corner.uv[k]).collect();
    values.sort_by(f64::total_cmp);
    values.extend(values.first().map(|first| first + period));
    let widest = values.windows(2).max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])));
    widest.map_or(space.domain()[k], |gap| {
        let start = between([gap[0], gap[1]], 0.5);
        [start - period, start]
    })
}

/// A point that is well inside some polygons, by the rule that each side crossed leads in or out.
pub fn point_inside(polygons: &[Vec<Uv>]) -> Option<Uv> {
    let us = || polygons.iter().flatten().map(|corner| corner.x);
    let u = between([us().reduce(f64::min)?, us().reduce(f64::max)?], ANYWHERE);
    let sides = polygons.iter().flat_map(|corners| corners.iter().zip(corners.iter().cycle().skip(1)));
    let crossed = sides.filter(|(a, b)| (a.x <= u) != (b.x <= u));
    let mut limits: Vec<f64> = crossed.map(|(a, b)| between([a.y, b.y], (u - a.x) / (b.x - a.x))).collect();
    limits.sort_by(f64::total_cmp);
    let widest = limits.chunks_exact(2).max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])))?;
    Some(Uv::new(u, between([widest[0], widest[1]], 0.5)))
}
