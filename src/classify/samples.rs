//! Points on a patch, in coordinates where it has size one.

use crate::geometry::{LocalFrame, Patch, Point, Principal, Shape, Span, Vec3, evenly, symmetric_eigen};
use nalgebra::Matrix3;

/// In radii of the net. Negative weights can throw a patch out to infinity. Beyond this, a point
/// adds nothing to the patch's size and its distance counts less and less.
const REACH: f64 = 4.0;
/// In [`REACH`]es: a point beyond this is at infinity, or is a base point's rounding error.
const HORIZON: f64 = 1e6;
/// Steps along each side of a surface, for the fits. The peaks between them are added as they are found.
pub const FINE_STEPS: usize = 12;
/// A net smaller than this counts as one point, since reciprocals of its squares would overflow.
const SMALLEST_NET: f64 = 1e-150;

#[derive(Clone, Copy, Debug, Default)]
pub struct Sample {
    pub point: Vec3,
    /// What its distance is multiplied by: 1 within [`REACH`], and 0 at infinity or a base point.
    pub weight: f64,
}

impl Sample {
    /// From a homogeneous point in the frame of the net.
    #[inline]
    fn new(point: &Point) -> Self {
        let point = point.xyz() * point.w.recip();
        let ratio = point.norm_squared() / (REACH * REACH);
        if ratio < HORIZON * HORIZON {
            Self { point, weight: if ratio > 1.0 { ratio.recip() } else { 1.0 } }
        } else {
            Self::default()
        }
    }

    /// The same, moved to a frame within that of the net.
    pub fn in_frame(point: &Point, frame: &LocalFrame) -> Self {
        let sample = Self::new(point);
        Self { point: frame.local_from_world(&sample.point), ..sample }
    }

    #[inline]
    pub fn distance(&self, quadric: &Principal) -> f64 {
        self.weight * quadric.distance(&self.point)
    }
}

/// The largest distance from the samples to a quadric.
pub fn deviation(samples: &[Sample], quadric: &Principal) -> f64 {
    // A comparison, unlike `f64::max`, does not lose a NaN.
    let worse = |worst: f64, next: f64| if next <= worst { worst } else { next + 0.0 * worst };
    let worst = samples.iter().map(|sample| sample.distance(quadric)).fold(0.0, worse);
    if worst.is_nan() { f64::INFINITY } else { worst }
}

/// One Bézier patch of any degree, as a map from the unit square.
pub trait Bezier {
    fn degrees(&self) -> [usize; 2];

    fn map(&self) -> Box<dyn Fn(f64, f64) -> Point + '_>;

    /// Its points over all pairs of the given parameters, row by row.
    fn points_at(&self, us: &[f64], vs: &[f64]) -> Vec<Point> {
        let at = self.map();
        let mut points = Vec::with_capacity(us.len() * vs.len());
        for &u in us {
            points.extend(vs.iter().map(|&v| at(u, v)));
        }
        points
    }

    /// Its weighted control points, and their Bernstein polynomials at points that determine a quadric.
    fn net(&self) -> (Vec<Point>, Vec<Vec<f64>>);

    /// Points whose convex hull holds it, if any are known.
    fn hull(&self) -> Option<Vec<Vec3>> {
        None
    }

    /// As one of `count` spans: its share of `steps` steps along each side of the whole surface, and always
    /// enough to determine a quadric.
    fn parameters(&self, count: usize, steps: usize) -> [Vec<f64>; 2] {
        let share = (steps as f64 / (count as f64).sqrt()).ceil() as usize;
        self.degrees().map(|degree| evenly(share.max(2 * degree + steps / 6)))
    }
}

/// One patch, the spans of a surface, or loose points; in the frame of its net.
pub trait Sampled {
    fn spans(&self) -> Vec<&dyn Bezier>;

    /// The ratio of the largest weight to the smallest.
    fn weight_spread(&self) -> f64;

    fn has_weights_of_both_signs(&self) -> bool;

    /// A bound on the ratio of the denominator's largest size to its smallest, whatever the weights' signs.
    /// It is infinite unless the denominator is known to have no zero.
    fn denominator_spread(&self) -> f64 {
        f64::INFINITY
    }

    /// Points on a grid with about `steps` steps a side.
    fn grid(&self, steps: usize) -> Vec<Point> {
        let (spans, mut points) = (self.spans(), Vec::new());
        for span in &spans {
            let [us, vs] = span.parameters(spans.len(), steps);
            points.extend(span.points_at(&us, &vs));
        }
        points
    }

    /// Samples for the fits, in `frame`, which is given in the frame of the net.
    fn samples(&self, steps: usize, frame: &LocalFrame) -> Vec<Sample> {
        let mut samples: Vec<_> = self.grid(steps).iter().map(|point| Sample::in_frame(point, frame)).collect();
        samples.retain(|sample| sample.weight > 0.0);
        samples
    }

    /// Whether it is so wide anywhere. A curve has no width.
    fn is_wider_than(&self, limit: f64) -> bool {
        let spans = self.spans();
        spans.iter().any(|span| {
            let (at, [us, vs]) = (span.map(), span.parameters(spans.len(), 4));
            us.iter().any(|&u| vs.iter().any(|&v| width(&at, u, v) > limit))
        })
    }
}

/// A span's width at a point, across its longer derivative.
fn width(at: &dyn Fn(f64, f64) -> Point, u: f64, v: f64) -> f64 {
    /// Of the parameters, for central differences.
    const STEP: f64 = 1e-4;
    let here = at(u, v);
    if Sample::new(&here).weight < 1.0 {
        return 0.0;
    }
    let derivative = |change: Point| (change - here * (change.w / here.w)).xyz() / (2.0 * STEP * here.w);
    let du = derivative(at(u + STEP, v) - at(u - STEP, v));
    let dv = derivative(at(u, v + STEP) - at(u, v - STEP));
    du.cross(&dv).norm() / du.norm().max(dv.norm())
}

impl Bezier for Patch {
    fn degrees(&self) -> [usize; 2] {
        [2, 2]
    }

    fn map(&self) -> Box<dyn Fn(f64, f64) -> Point + '_> {
        let grading = Grading::new(self.weight_spread());
        Box::new(move |u, v| match self.shape() {
            Shape::Tensor => self.at(grading.parameter(u), grading.parameter(v)),
            // The square's last row shrinks to the corner R.
            Shape::Triangle => grading.on_triangle(self, u, v * (1.0 - u)),
        })
    }

    fn net(&self) -> (Vec<Point>, Vec<Vec<f64>>) {
        let (shape, count) = (self.shape(), self.points().len());
        let bases = shape.lattice(4).map(|(u, v)| shape.basis(u, v)[..count].to_vec());
        (self.control()[..count].to_vec(), bases.collect())
    }
}

impl Sampled for Patch {
    fn spans(&self) -> Vec<&dyn Bezier> {
        vec![self]
    }

    fn weight_spread(&self) -> f64 {
        spread(self.weights().iter().copied())
    }

    fn has_weights_of_both_signs(&self) -> bool {
        self.weights().iter().any(|weight| weight * self.weights()[0] < 0.0)
    }

    /// A triangle's denominator is a quadratic form in (w, v, u), which are not negative and add up to 1. So its
    /// positive mixed terms only add to it, and the rest is at least a third of its least eigenvalue.
    fn denominator_spread(&self) -> f64 {
        let &[ww, wv, vv, wu, vu, uu] = self.weights() else { return f64::INFINITY };
        let [wv, wu, vu] = [wv, wu, vu].map(|mixed| mixed.min(0.0));
        let (eigenvalues, _) = symmetric_eigen(&Matrix3::new(ww, wv, wu, wv, vv, vu, wu, vu, uu));
        let (least, most) = (eigenvalues[0] / 3.0, self.weights().iter().copied().fold(0.0, f64::max));
        if least > 0.0 { most / least } else { f64::INFINITY }
    }

    /// A triangle's own grid, since a square's would crowd the points at R.
    fn grid(&self, steps: usize) -> Vec<Point> {
        if self.shape() == Shape::Tensor {
            return self.points_at(&evenly(steps), &evenly(steps));
        }
        let grading = Grading::new(self.weight_spread());
        self.shape().lattice(steps).map(|(u, v)| grading.on_triangle(self, u, v)).collect()
    }
}

impl Bezier for Span {
    fn degrees(&self) -> [usize; 2] {
        self.degrees
    }

    fn map(&self) -> Box<dyn Fn(f64, f64) -> Point + '_> {
        let grading = Grading::new(weight_spread(self));
        Box::new(move |u, v| self.at(grading.parameter(u), grading.parameter(v)))
    }

    fn points_at(&self, us: &[f64], vs: &[f64]) -> Vec<Point> {
        let grading = Grading::new(weight_spread(self));
        let [us, vs] = [us, vs].map(|ts| ts.iter().map(|&t| grading.parameter(t)).collect::<Vec<_>>());
        self.grid(&us, &vs)
    }

    fn net(&self) -> (Vec<Point>, Vec<Vec<f64>>) {
        /// Enough for degree three. Higher degrees are tested at fewer points than they could be.
        const MOST_STEPS: usize = 6;
        let [us, vs] = self.degrees.map(|degree| evenly((2 * degree).min(MOST_STEPS)));
        let bases = us.iter().flat_map(|&u| vs.iter().map(move |&v| self.basis(u, v)));
        (self.control.clone(), bases.collect())
    }

    fn hull(&self) -> Option<Vec<Vec3>> {
        let has_one_sign = self.control.iter().all(|point| point.w * self.control[0].w > 0.0);
        has_one_sign.then(|| self.control.iter().map(|point| point.position()).collect())
    }
}

impl Sampled for Vec<Span> {
    fn spans(&self) -> Vec<&dyn Bezier> {
        self.iter().map(|span| span as &dyn Bezier).collect()
    }

    fn weight_spread(&self) -> f64 {
        self.iter().map(weight_spread).fold(1.0, f64::max)
    }

    fn has_weights_of_both_signs(&self) -> bool {
        self.iter().any(Span::has_weights_of_both_signs)
    }
}

/// Loose points, of which nothing is known in between.
impl Sampled for Vec<Point> {
    fn spans(&self) -> Vec<&dyn Bezier> {
        Vec::new()
    }

    fn weight_spread(&self) -> f64 {
        1.0
    }

    fn has_weights_of_both_signs(&self) -> bool {
        false
    }

    fn grid(&self, _: usize) -> Vec<Point> {
        self.clone()
    }

    fn is_wider_than(&self, _: f64) -> bool {
        true
    }
}

fn weight_spread(span: &Span) -> f64 {
    spread(span.control.iter().map(|point| point.w))
}

fn spread(weights: impl Iterator<Item = f64>) -> f64 {
    // A control vector does not make the patch move fast.
    let weights = weights.filter(|&weight| weight != 0.0);
    let (least, most) =
        weights.fold((f64::INFINITY, 0.0), |(least, most), weight| (weight.abs().min(least), weight.abs().max(most)));
    most / least
}

/// Parameters that crowd towards the ends, where a patch with uneven weights moves fastest.
struct Grading {
    exponent: f64,
}

impl Grading {
    /// The first of the fine steps then outweighs the spread.
    fn new(weight_spread: f64) -> Self {
        Self { exponent: (weight_spread.ln() / (FINE_STEPS as f64).ln()).clamp(1.0, 8.0) }
    }

    fn power(&self, t: f64) -> f64 {
        if self.exponent == 1.0 { t } else { t.abs().powf(self.exponent).copysign(t) }
    }

    fn parameter(&self, t: f64) -> f64 {
        if self.exponent == 1.0 { t } else { self.power(t) / (self.power(t) + self.power(1.0 - t)) }
    }

    fn on_triangle(&self, patch: &Patch, u: f64, v: f64) -> Point {
        let [u, v, w] = [u, v, 1.0 - u - v].map(|t| self.power(t));
        patch.at(u / (u + v + w), v / (u + v + w))
    }
}

/// The frame of the net: its points' mean and their greatest distance from it.
pub fn net_frame(points: impl Iterator<Item = Vec3> + Clone) -> LocalFrame {
    let first = points.clone().next().unwrap_or_default();
    let offsets = points.map(|point| point - first);
    let (sum, count, extent) = offsets.clone().fold((Vec3::zeros(), 0.0, 0.0), |(sum, count, extent), offset| {
        (sum + offset, count + 1.0, offset.amax().max(extent))
    });
    if extent < SMALLEST_NET {
        return LocalFrame { origin: first, size: 0.0 };
    }
    let mean = sum / count;
    LocalFrame {
        origin: first + mean,
        size: offsets.map(|offset| (offset - mean).norm_squared()).fold(0.0, f64::max).sqrt(),
    }
}

/// The patch as [`Sampled`] wants it: in the frame of its net, with balanced weights. It is of no use if that frame has no size.
pub fn in_net_frame(patch: &Patch) -> (Patch, LocalFrame) {
    let net = net_frame(patch.points().iter().copied());
    (patch.map_points(|point| net.local_from_world(point)).balanced(), net)
}

/// Moves samples from the frame of the net to their own, and returns that.
fn centre(samples: &mut [Sample]) -> LocalFrame {
    let frame = LocalFrame::around(samples.iter().filter(|sample| sample.weight == 1.0).map(|sample| sample.point));
    samples.iter_mut().for_each(|sample| sample.point = frame.local_from_world(&sample.point));
    frame
}

/// The fewest samples that determine a quadric on a surface, and their frame within that of the net.
pub fn coarse_samples(surface: &dyn Sampled) -> (Vec<Sample>, LocalFrame) {
    let mut samples: Vec<_> = surface.grid(4).iter().map(Sample::new).collect();
    let frame = centre(&mut samples);
    (samples, frame)
}

/// The same for one patch, without allocating: 15 samples on a triangle, 25 on a tensor patch.
pub fn coarse_patch_samples<'a>(patch: &Patch, buffer: &'a mut [Sample; 25]) -> (&'a [Sample], LocalFrame) {
    const QUARTERS: [f64; 5] = [0.0, 0.25, 0.5, 0.75, 1.0];
    let c = patch.control();
    let mut count = 0;
    for (i, u) in QUARTERS.into_iter().enumerate() {
        // Each row of samples lies on one conic. A triangle's shrinks to the corner R.
        let s = 1.0 - u;
        let (row, steps) = match patch.shape() {
            Shape::Tensor => ([0, 1, 2].map(|j| c[j] * (s * s) + c[3 + j] * (2.0 * s * u) + c[6 + j] * (u * u)), 4),
            Shape::Triangle => {
                let blend = |near: Point, far: Point| near * (s * s) + far * (2.0 * s * u) + c[5] * (u * u);
                ([blend(c[0], c[3]), blend(c[1], (c[3] + c[4]) * 0.5), blend(c[2], c[4])], 4 - i)
            }
        };
        for j in 0..=steps {
            let v = j as f64 / steps.max(1) as f64;
            buffer[count] =
                Sample::new(&(row[0] * ((1.0 - v) * (1.0 - v)) + row[1] * (2.0 * v * (1.0 - v)) + row[2] * (v * v)));
            count += 1;
        }
    }
    let frame = centre(&mut buffer[..count]);
    (&buffer[..count], frame)
}

/// The middle and the diameter of a patch.
pub fn patch_frame(patch: &Patch) -> LocalFrame {
    let (balanced, net) = in_net_frame(patch);
    if net.size == 0.0 { net } else { net.nest(&coarse_patch_samples(&balanced, &mut Default::default()).1) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    #[test]
    fn a_denominator_varies_no_more_than_its_spread_says() {
        let (mut random, mut without_pole) = (Random::new(4), 0);
        for k in 0..400 {
            let shape = [Shape::Triangle, Shape::Tensor][k % 2];
            let patch = Patch::from_fn(shape, |_| (Vec3::zeros(), random.between(-0.5, 2.0))).balanced();
            let spread = patch.denominator_spread();
            if spread.is_finite() && patch.has_weights_of_both_signs() {
                let values: Vec<f64> = shape.lattice(40).map(|(u, v)| patch.at(u, v).w).collect();
                let largest = values.iter().copied().fold(0.0, f64::max);
                assert!(values.iter().all(|value| value * spread >= largest), "{patch:?}");
                without_pole += 1;
            }
        }
        assert!(without_pole > 10, "{without_pole}");
    }
}
