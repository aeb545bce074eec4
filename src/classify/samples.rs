//! Points on a patch, in coordinates where it has size one.

use crate::geometry::{LocalFrame, Patch, Point, Principal, Shape, Span, Vec3};

/// Negative weights can throw a patch out to infinity. Beyond this many radii of its net, a point
/// adds nothing to the patch's size and its distance counts less and less.
const REACH: f64 = 4.0;
/// Steps along each side of a patch, for the fits. The largest deviation on such a grid is within
/// a few per cent of the largest anywhere.
const FINE_STEPS: usize = 12;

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
        if ratio < 1e12 {
            Self { point, weight: if ratio > 1.0 { ratio.recip() } else { 1.0 } }
        } else {
            Self::default()
        }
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

/// One patch or the spans of one surface, in the frame of its net.
pub trait Surface {
    /// Homogeneous points on a grid with about `steps` steps a side, moved by `shift` in the
    /// parameters. There are always enough of them to determine a quadric.
    fn grid(&self, steps: usize, shift: [f64; 2]) -> Vec<Point>;

    /// The ratio of the largest weight to the smallest.
    fn weight_spread(&self) -> f64;

    /// Samples in `frame`, which is given in the frame of the net.
    fn samples(&self, frame: &LocalFrame) -> Vec<Sample> {
        let local = |sample: Sample| Sample { point: frame.local_from_world(&sample.point), ..sample };
        self.grid(FINE_STEPS, [0.0; 2])
            .iter()
            .map(Sample::new)
            .filter(|sample| sample.weight > 0.0)
            .map(local)
            .collect()
    }

    /// The greatest width across the longer derivative, which is zero for a curve.
    fn width(&self) -> f64 {
        const STEP: f64 = 1e-4;
        let [here, right, left, up, down] =
            [[0.0, 0.0], [STEP, 0.0], [-STEP, 0.0], [0.0, STEP], [0.0, -STEP]].map(|shift| self.grid(4, shift));
        let widths = (0..here.len()).filter(|&k| Sample::new(&here[k]).weight == 1.0).map(|k| {
            let [du, dv] = [right[k] - left[k], up[k] - down[k]]
                .map(|d: Point| (d - here[k] * (d.w / here[k].w)).xyz() / (2.0 * STEP * here[k].w));
            du.cross(&dv).norm() / du.norm().max(dv.norm())
        });
        widths.fold(0.0, f64::max)
    }
}

impl Surface for Patch {
    fn grid(&self, steps: usize, [du, dv]: [f64; 2]) -> Vec<Point> {
        let graded = Grading::new(self.weight_spread(), steps);
        let pairs = (0..=steps).flat_map(|i| (0..=steps).map(move |j| (i, j)));
        match self.shape() {
            Shape::Tensor => pairs.map(|(i, j)| self.at(graded.parameter(i) + du, graded.parameter(j) + dv)).collect(),
            Shape::Triangle => pairs
                .filter(|(i, j)| i + j <= steps)
                .map(|(i, j)| {
                    let [u, v, w] = [i, j, steps - i - j].map(|k| graded.power(k));
                    self.at(u / (u + v + w) + du, v / (u + v + w) + dv)
                })
                .collect(),
        }
    }

    fn weight_spread(&self) -> f64 {
        spread(self.weights().iter().copied())
    }
}

impl Surface for [Span] {
    fn grid(&self, steps: usize, shift: [f64; 2]) -> Vec<Point> {
        let share = (steps as f64 / (self.len() as f64).sqrt()).ceil() as usize;
        let span_grid = |span: &Span| {
            let [us, vs] = [0, 1].map(|k| {
                let graded = Grading::new(
                    spread(span.control.iter().map(|point| point.w)),
                    share.max(2 * span.degrees[k] + steps / 6),
                );
                (0..=graded.steps).map(|i| graded.parameter(i) + shift[k]).collect::<Vec<_>>()
            });
            span.grid(&us, &vs)
        };
        self.iter().flat_map(span_grid).collect()
    }

    fn weight_spread(&self) -> f64 {
        self.iter().map(|span| spread(span.control.iter().map(|point| point.w))).fold(1.0, f64::max)
    }
}

fn spread(weights: impl Iterator<Item = f64>) -> f64 {
    let (least, most) =
        weights.fold((f64::INFINITY, 0.0), |(least, most), weight| (weight.abs().min(least), weight.abs().max(most)));
    most / least
}

/// Parameters that crowd towards the ends, where a patch with uneven weights moves fastest.
struct Grading {
    steps: usize,
    exponent: f64,
}

impl Grading {
    fn new(weight_spread: f64, steps: usize) -> Self {
        Self { steps, exponent: (weight_spread.ln() / (steps as f64).ln()).clamp(1.0, 8.0) }
    }

    fn power(&self, k: usize) -> f64 {
        if self.exponent == 1.0 { k as f64 } else { (k as f64).powf(self.exponent) }
    }

    fn parameter(&self, k: usize) -> f64 {
        self.power(k) / (self.power(k) + self.power(self.steps - k))
    }
}

/// The frame of the net: its points' mean and their greatest distance from it.
pub fn net_frame(points: impl Iterator<Item = Vec3> + Clone) -> LocalFrame {
    let first = points.clone().next().unwrap_or_default();
    let offsets = points.map(|point| point - first);
    let (sum, count, extent) = offsets.clone().fold((Vec3::zeros(), 0.0, 0.0), |(sum, count, extent), offset| {
        (sum + offset, count + 1.0, offset.amax().max(extent))
    });
    // Below this, reciprocals overflow: the net counts as one point.
    if extent < 1e-150 {
        return LocalFrame { origin: first, size: 0.0 };
    }
    let mean = sum / count;
    LocalFrame {
        origin: first + mean,
        size: offsets.map(|offset| (offset - mean).norm_squared()).fold(0.0, f64::max).sqrt(),
    }
}

/// Moves samples from the frame of the net to their own, and returns that.
fn centre(samples: &mut [Sample]) -> LocalFrame {
    let frame = LocalFrame::around(samples.iter().filter(|sample| sample.weight == 1.0).map(|sample| sample.point));
    samples.iter_mut().for_each(|sample| sample.point = frame.local_from_world(&sample.point));
    frame
}

/// The fewest samples that determine a quadric on a surface, and their frame within that of the net.
pub fn coarse_samples(surface: &[Span]) -> (Vec<Sample>, LocalFrame) {
    let mut samples: Vec<_> = surface.grid(4, [0.0; 2]).iter().map(Sample::new).collect();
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
    let net = net_frame(patch.points().iter().copied());
    if net.size == 0.0 {
        return net;
    }
    net.nest(
        &coarse_patch_samples(
            &patch.map_points(|point| net.local_from_world(point)).balanced(),
            &mut Default::default(),
        )
        .1,
    )
}
