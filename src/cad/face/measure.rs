//! A face's area and centroid, from an integral along its own boundary.
//!
//! Let G(u, v) be the area that the surface gathers along a line of constant u, up to v. By Green's theorem, a
//! face that lies to the left of its loops has the area −∮ G du. That is taken along the true curves of the edges,
//! by Simpson's rule, and each side is halved until it has its share of the accuracy. No grid is laid over
//! the face, so a narrow one is measured as well as a wide one.
//!
//! On a closed surface a loop also bounds all the rest of it, so the integral is known only up to the whole area.

use super::primitive::{Mass, Primitive};
use super::trace::{Corner, Stretch, UvPolygon};
use super::{End, Interval, ParameterSpace, Region, Uv};
use crate::geometry::{LocalFrame, Vec3};

/// As a share of the area: the sum of the sides' estimated errors.
const ACCURACY: f64 = 1e-4;
/// The centroid is wanted to fewer digits, so an error in the moment counts this much.
const MOMENT_WEIGHT: f64 = 0.05;
/// Beyond this a side has a kink or a gap, and its error is reported as it stands.
const MOST_HALVINGS: usize = 9;
/// An integral within this share of a multiple of the whole area could mean nearly all of it, or nearly none.
const DOUBTFUL: f64 = 0.02;
/// In radians: how far the surface turns between the first points along the top of the window.
const TOP_TURN: f64 = 0.3;

pub struct MassProperties {
    pub area: f64,
    /// An estimate of how far the area may be off, from the last halving of each side.
    pub error: f64,
    pub centroid: Vec3,
    /// The area between the polygons and the true curves, as a share of the least that the loops can enclose.
    /// Near 1, the polygons may cross where the curves do not.
    pub coarseness: f64,
}

/// A point of the boundary, with G there. Its parameters go on across seams.
#[derive(Clone, Copy)]
struct BoundaryPoint {
    uv: Uv,
    value: Mass,
}

/// A piece of the boundary, with its start, its middle and its end.
#[derive(Clone, Copy)]
struct PolygonSide<'a> {
    samples: [BoundaryPoint; 3],
    stretch: Option<Stretch<'a>>,
}

impl PolygonSide<'_> {
    /// −∫ G du by the trapezoid rule, in one step and in two.
    fn trapezoids(&self) -> [Mass; 2] {
        let step = |from: BoundaryPoint, to: BoundaryPoint| (from.value + to.value) * ((from.uv.x - to.uv.x) / 2.0);
        let [start, middle, end] = self.samples;
        [step(start, end), step(start, middle) + step(middle, end)]
    }

    /// Richardson's extrapolation of those.
    fn simpson(&self) -> Mass {
        let [coarse, fine] = self.trapezoids();
        fine + (fine - coarse) / 3.0
    }

    fn sliver(&self) -> Mass {
        self.simpson() - self.trapezoids()[0]
    }
}

struct Integrator<'a> {
    space: &'a ParameterSpace,
    primitive: Primitive<'a>,
    size: f64,
}

/// `frame` is that of the face's border.
pub fn measure(space: &ParameterSpace, region: &Region, polygons: &[UvPolygon], frame: LocalFrame) -> MassProperties {
    let integrator = Integrator { space, primitive: Primitive::new(space, &region.window, frame), size: frame.size };
    let band = region.band(space);
    let (mut loops, mut goes_round) = (Vec::new(), integrator.primitive.goes_round());
    for polygon in polygons {
        let mut sides = integrator.sides_of(polygon, region);
        let [start, end] = [sides.first().map(|side| side.samples[0]), sides.last().map(|side| side.samples[2])];
        let rounds = |k: usize| Some(((end?.uv[k] - start?.uv[k]) / space.period(k)?).round()).filter(|&n| n != 0.0);
        // A loop that goes round in v ends higher than it began, and is closed by way of the window's top and side.
        if let Some((start, rounds)) = start.zip(rounds(1)) {
            let top = integrator.along_top([band[0][0], start.uv.x], band[1]);
            sides.extend(repeated(top, rounds));
        }
        goes_round |= rounds(0).is_some();
        loops.push(sides);
    }
    let enclosed: Vec<f64> = loops.iter().map(|sides| estimate(sides).abs()).collect();
    let slivers: f64 = loops.iter().flatten().map(|side| side.sliver().w.abs()).sum();
    let least_area = 2.0 * enclosed.iter().copied().fold(0.0, f64::max) - enclosed.iter().sum::<f64>();

    let mut sides = Vec::new();
    for (own, &is_on_left) in loops.into_iter().zip(&region.is_on_left) {
        sides.extend(repeated(own, if is_on_left { 1.0 } else { -1.0 }));
    }
    let is_closed = space.ends.iter().flatten().any(|end| matches!(end, End::Seam | End::Pole(_)));
    if is_closed && (goes_round || estimate(&sides) <= 0.0) {
        let top = integrator.along_top(band[0], band[1]);
        let share = estimate(&sides) / estimate(&top);
        let is_doubtful = (share - share.round()).abs() < DOUBTFUL;
        let missing = if is_doubtful { (region.share_of(band) - share).round() } else { -share.floor() };
        let most = (polygons.len() + 1) as f64;
        sides.extend(repeated(top, missing.clamp(-most, most)));
    }

    let allowed = ACCURACY * estimate(&sides).abs() / sides.len() as f64;
    let (mut mass, mut error) = (Mass::zeros(), 0.0);
    for side in &sides {
        let (own, own_error) = integrator.integral(side, allowed, 0);
        (mass, error) = (mass + own, error + own_error);
    }
    let coarseness = if slivers > ACCURACY * mass.w.abs() { slivers / least_area.abs() } else { 0.0 };
    MassProperties { area: mass.w, error, centroid: integrator.primitive.centroid(&mass), coarseness }
}

fn estimate(sides: &[PolygonSide]) -> f64 {
    sides.iter().map(|side| side.simpson().w).sum()
}

/// Each side a whole number of times, and backwards if that is negative.
fn repeated(sides: Vec<PolygonSide>, times: f64) -> impl Iterator<Item = PolygonSide> {
    sides.into_iter().flat_map(move |mut side| {
        if times < 0.0 {
            side.samples.reverse();
            side.stretch = side.stretch.map(Stretch::reversed);
        }
        std::iter::repeat_n(side, times.abs() as usize)
    })
}

fn weighed(difference: Mass) -> f64 {
    difference.w.abs().max(MOMENT_WEIGHT * difference.xyz().norm())
}

impl Integrator<'_> {
    fn sample(&self, uv: Uv) -> BoundaryPoint {
        BoundaryPoint { uv, value: self.primitive.at(uv) }
    }

    fn side<'e>(&self, start: BoundaryPoint, end: BoundaryPoint, stretch: Option<Stretch<'e>>) -> PolygonSide<'e> {
        let guess = start.uv.lerp(&end.uv, 0.5);
        let found = stretch.map_or(guess, |stretch| stretch.middle(self.space, guess, self.size).uv);
        PolygonSide { samples: [start, self.sample(guess + self.space.step(guess, found)), end], stretch }
    }

    fn sides_of<'e>(&self, polygon: &UvPolygon<'e>, region: &Region) -> Vec<PolygonSide<'e>> {
        let Some((first, _)) = polygon.first() else { return Vec::new() };
        let mut reached = self.sample(region.wrapped(self.space, first.uv));
        let side_to = |(corner, stretch): &(Corner, _)| {
            let end = self.sample(reached.uv + self.space.step(reached.uv, corner.uv));
            self.side(std::mem::replace(&mut reached, end), end, *stretch)
        };
        polygon[1..].iter().chain(&polygon[..1]).map(side_to).collect()
    }

    /// Sides whose integral is the area of a rectangle of parameters that is as high as the window.
    fn along_top(&self, us: Interval, vs: Interval) -> Vec<PolygonSide<'static>> {
        let lines = self.space.divisions(&[us, vs], 0, TOP_TURN, 1);
        let samples: Vec<BoundaryPoint> = lines.into_iter().map(|u| self.sample(Uv::new(u, vs[1]))).collect();
        samples.windows(2).map(|pair| self.side(pair[1], pair[0], None)).collect()
    }

    /// With an estimate of its error.
    fn integral(&self, side: &PolygonSide, allowed: f64, halvings: usize) -> (Mass, f64) {
        // Where even the trapezoid rule would do, there is no need to look closer.
        if weighed(side.sliver()) <= allowed / 4.0 {
            return (side.simpson(), side.sliver().w.abs());
        }
        let [start, middle, end] = side.samples;
        let [first, second] = side.stretch.map_or([None; 2], |stretch| stretch.halves().map(Some));
        let halves = [self.side(start, middle, first), self.side(middle, end, second)];
        let finer = halves[0].simpson() + halves[1].simpson();
        let change = finer - side.simpson();
        if weighed(change) <= allowed || halvings == MOST_HALVINGS || !change.w.is_finite() {
            return (finer, change.w.abs());
        }
        let [first, second] = halves.map(|half| self.integral(&half, allowed / 2.0, halvings + 1));
        (first.0 + second.0, first.1 + second.1)
    }
}
