//! A piece's area, volume and extent.

use super::{Cut, Piece, range_of};
use crate::geometry::{Kind, LocalFrame, Patch, Vec3, roots};
use std::array;
use std::f64::consts::PI;

/// The Gauss–Legendre rule of five points on −1…1, which is exact up to degree nine: each node with its weight.
const GAUSS: [(f64, f64); 5] = [
    (-0.906_179_845_938_664, 0.236_926_885_056_189_1),
    (-0.538_469_310_105_683_1, 0.478_628_670_499_366_5),
    (0.0, 0.568_888_888_888_888_9),
    (0.538_469_310_105_683_1, 0.478_628_670_499_366_5),
    (0.906_179_845_938_664, 0.236_926_885_056_189_1),
];
/// The rule is used between these parameters. The steps shrink towards the ends, where the rim of
/// a flat dome or the throat of a wide tower bends sharply.
const PANELS: [f64; 11] = [0.0, 0.004, 0.02, 0.08, 0.25, 0.5, 0.75, 0.92, 0.98, 0.996, 1.0];

impl Piece {
    /// Of the surface alone, with no lids.
    pub fn area(&self) -> f64 {
        let nets = self.nets();
        // The four quarters of a piece between heights are mirror images.
        let distinct = nets.len().div_ceil(4);
        let area = |net| integral(net, &|_, normal| normal.norm());
        nets[..distinct].iter().map(area).sum::<f64>() * (nets.len() / distinct) as f64
    }

    /// What the piece holds when flat lids close it. A saddle holds nothing, but a roof that
    /// stands above the ground, z = 0, has the room under it.
    pub fn volume(&self) -> Option<f64> {
        let [a, b, _] = self.quadric.sizes;
        match (self.cut, self.quadric.kind) {
            (Cut::Heights([from, to]), _) => {
                // Simpson's rule is exact, since the area of a section is quadratic in the height.
                let profile = self.quadric.profile()?;
                let [low, middle, high] = [from, (from + to) / 2.0, to].map(|height| profile.squared_at(height));
                Some(PI * profile.widths[0] * profile.widths[1] * (to - from) * (low + 4.0 * middle + high) / 6.0)
            }
            (Cut::Rectangle([[left, right], [from, to]]), Kind::ParabolicCylinder) => {
                Some((right - left).powi(3) / (24.0 * a.abs()) * (to - from))
            }
            (Cut::Rectangle([[left, right], [from, to]]), Kind::HyperbolicCylinder) => {
                let angle = (right / b).asinh() - (left / b).asinh();
                Some(a * b * (angle.sinh() - angle) / 2.0 * (to - from))
            }
            (Cut::Corners(corners), _) if corners.iter().all(|corner| corner.z >= 0.0) => {
                Some(integral(&self.nets()[0], &|point, normal| point.z * normal.z).abs())
            }
            _ => None,
        }
    }

    /// The least and the greatest x, y and z in the world.
    pub fn extent(&self) -> [Vec3; 2] {
        let ranges = [0, 1, 2].map(|k| self.reach(&Vec3::ith(k, 1.0)));
        [0, 1].map(|end| ranges.map(|range| range[end]).into())
    }

    /// The middle and the diagonal of the extent.
    pub fn frame(&self) -> LocalFrame {
        let [low, high] = self.extent();
        LocalFrame { origin: (low + high) / 2.0, size: (high - low).norm() }
    }

    /// The range of `direction · point` over the piece.
    pub fn reach(&self, direction: &Vec3) -> [f64; 2] {
        let mut values = Vec::new();
        if let Some(profile) = self.quadric.profile() {
            // The two meridians that lean most towards and away from the direction hold the extremes.
            let (own, offset) = (self.quadric.axes.tr_mul(direction), direction.dot(&self.quadric.origin));
            let lean = (profile.widths[0] * own.x).hypot(profile.widths[1] * own.y);
            for arc in self.meridians(&profile) {
                for lean in [lean, -lean] {
                    values.extend(extremes(arc.map(|([rho, z], weight)| (offset + lean * rho + own.z * z, weight))));
                }
            }
        } else {
            // A straight line runs through every point, so the border holds the extremes.
            let net = &self.nets()[0];
            for edge in net.shape().edges() {
                values.extend(extremes(edge.map(|k| (direction.dot(&net.points()[k]), net.weights()[k]))));
            }
        }
        range_of(values.into_iter())
    }
}

/// The values of a rational quadratic at its ends, and where its derivative is zero between them.
fn extremes([(v0, w0), (v1, w1), (v2, w2)]: [(f64, f64); 3]) -> impl Iterator<Item = f64> {
    // With s = t/(1 − t), the derivative is a positive multiple of this quadratic.
    let turning = roots(w1 * w2 * (v2 - v1), w0 * w2 * (v2 - v0) / 2.0, w0 * w1 * (v1 - v0));
    let value = move |s: f64| (w0 * v0 + 2.0 * s * w1 * v1 + s * s * w2 * v2) / (w0 + 2.0 * s * w1 + s * s * w2);
    turning.into_iter().flatten().filter(|&s| s > 0.0 && s.is_finite()).map(value).chain([v0, v2])
}

/// The integral over a net's parameters of a function of the point and of `∂u × ∂v`.
fn integral(net: &Patch, function: &dyn Fn(&Vec3, &Vec3) -> f64) -> f64 {
    let on_panel = |ends: &[f64]| {
        let (middle, half) = ((ends[0] + ends[1]) / 2.0, (ends[1] - ends[0]) / 2.0);
        GAUSS.map(|(node, weight)| (middle + half * node, half * weight))
    };
    let nodes: Vec<_> = PANELS.windows(2).flat_map(on_panel).collect();
    let corner = net.points()[0];
    let control = net.map_points(|point| point - corner).control().map(|point| <[f64; 4]>::from(point.0));
    let mut sum = 0.0;
    for &(u, weight_u) in &nodes {
        let columns = [0, 1, 2].map(|j| with_derivative([control[j], control[3 + j], control[6 + j]], u));
        for &(v, weight_v) in &nodes {
            let [weighted, along_v] = with_derivative(columns.map(|column| column[0]), v);
            let [along_u, _] = with_derivative(columns.map(|column| column[1]), v);
            let point = Vec3::from(array::from_fn(|k| weighted[k] / weighted[3]));
            let tangent = |d: [f64; 4]| Vec3::from(array::from_fn(|k| (d[k] - point[k] * d[3]) / weighted[3]));
            sum += weight_u * weight_v * function(&(point + corner), &tangent(along_u).cross(&tangent(along_v)));
        }
    }
    sum
}

/// De Casteljau's steps on a quadratic curve.
fn with_derivative([start, middle, end]: [[f64; 4]; 3], t: f64) -> [[f64; 4]; 2] {
    let between = |a: [f64; 4], b: [f64; 4]| -> [f64; 4] { array::from_fn(|k| a[k] + (b[k] - a[k]) * t) };
    let (left, right) = (between(start, middle), between(middle, end));
    [between(left, right), array::from_fn(|k| 2.0 * (right[k] - left[k]))]
}
