//! Tangents, integrals and extremes of a span.

use super::{Point, Span, Vec3};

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

/// A point of a surface, with `∂u × ∂v` there.
pub struct AreaElement {
    pub point: Vec3,
    pub normal: Vec3,
}

impl Span {
    /// Over all pairs of the given parameters, row by row.
    pub fn elements(&self, us: &[f64], vs: &[f64]) -> Vec<AreaElement> {
        // Differences from a corner keep the digits of a small span far from the origin.
        let corner = self.control[0].position();
        let near = self.mapped(|point| point - corner);
        let [points, along_u, along_v] =
            [&near, &near.derivative(0), &near.derivative(1)].map(|span| span.grid(us, vs));
        let element = |k: usize| {
            let point = points[k].position();
            // The quotient rule.
            let tangent = |change: &Point| (change.xyz() - point * change.w) / points[k].w;
            AreaElement { point: point + corner, normal: tangent(&along_u[k]).cross(&tangent(&along_v[k])) }
        };
        (0..points.len()).map(element).collect()
    }

    /// The Cartesian points over the same pairs.
    pub fn positions(&self, us: &[f64], vs: &[f64]) -> Vec<Vec3> {
        self.grid(us, vs).iter().map(|point| point.position()).collect()
    }

    /// That of its weighted points, along u for 0 and along v for 1.
    fn derivative(&self, direction: usize) -> Self {
        let mut degrees = self.degrees;
        degrees[direction] -= 1;
        let width = self.degrees[1] + 1;
        let (next, factor) = ([width, 1][direction], self.degrees[direction] as f64);
        let firsts = (0..=degrees[0]).flat_map(|i| (0..=degrees[1]).map(move |j| i * width + j));
        Self { degrees, control: firsts.map(|k| (self.control[k + next] - self.control[k]) * factor).collect() }
    }

    /// With its normals on the convex side or, on a saddle and a plane, upwards.
    pub fn facing_outwards(self) -> Self {
        /// Beside the squared mean curvature: a Gaussian curvature that is less negative is that of a cylinder or a cone.
        const DEVELOPABLE: f64 = 1e-2;
        /// In radians: a normal that turns by less across the probe is that of a plane.
        const FLAT: f64 = 1e-9;
        const PROBE: [f64; 3] = [0.49, 0.5, 0.51];
        let elements = self.elements(&PROBE, &PROBE);
        let change = |from: usize, to: usize| {
            let (from, to) = (&elements[from], &elements[to]);
            let step = to.point - from.point;
            (step.normalize(), (to.normal.normalize() - from.normal.normalize()) / step.norm(), step.norm())
        };
        let ((along_u, turn_u, length), (along_v, turn_v, _)) = (change(1, 7), change(3, 5));
        // The second fundamental form, with the sign that makes a ball's positive.
        let (l, m, n) = (along_u.dot(&turn_u), along_u.dot(&turn_v), along_v.dot(&turn_v));
        let is_convex = l * n - m * m > -DEVELOPABLE * (l + n).powi(2) && (l + n).abs() * length > FLAT;
        if (if is_convex { l + n } else { elements[4].normal.z }) < 0.0 { self.turned_over() } else { self }
    }

    /// Between it and the plane z = 0. It counts as negative where the normal points towards that plane.
    pub fn volume_under(&self) -> f64 {
        self.integral(&|element| element.point.z * element.normal.z)
    }

    /// Over its parameters.
    pub fn integral(&self, function: &dyn Fn(&AreaElement) -> f64) -> f64 {
        let on_panel = |ends: &[f64]| {
            let (middle, half) = ((ends[0] + ends[1]) / 2.0, (ends[1] - ends[0]) / 2.0);
            GAUSS.map(|(node, weight)| (middle + half * node, half * weight))
        };
        let (nodes, weights): (Vec<f64>, Vec<f64>) = PANELS.windows(2).flat_map(on_panel).unzip();
        let weight = |k: usize| weights[k / nodes.len()] * weights[k % nodes.len()];
        self.elements(&nodes, &nodes).iter().enumerate().map(|(k, element)| weight(k) * function(element)).sum()
    }

    pub fn area(&self) -> f64 {
        self.integral(&|element| element.normal.norm())
    }

    /// The least and the greatest value of `direction · point`.
    pub fn reach(&self, direction: &Vec3) -> [f64; 2] {
        [-self.farthest(&-direction), self.farthest(direction)]
    }

    /// A grid closes in on its own best point. That finds the maximum of a surface with few bumps, to about nine digits.
    fn farthest(&self, direction: &Vec3) -> f64 {
        const STEPS: usize = 6;
        const ROUNDS: usize = 10;
        /// Values this near each other, relative to their size, differ by rounding alone.
        const LEVEL: f64 = 1e-14;
        let (mut windows, mut highest) = ([[0.0, 1.0]; 2], f64::NEG_INFINITY);
        for _ in 0..ROUNDS {
            let at = |[low, high]: [f64; 2], k: usize| low + (high - low) * k as f64 / STEPS as f64;
            let [us, vs] = windows.map(|window| Vec::from_iter((0..=STEPS).map(|k| at(window, k))));
            let values: Vec<f64> = self.positions(&us, &vs).iter().map(|point| direction.dot(point)).collect();
            let best = (0..values.len()).max_by(|&a, &b| values[a].total_cmp(&values[b])).unwrap_or(0);
            highest = highest.max(values[best]);
            for (window, stride) in windows.iter_mut().zip([STEPS + 1, 1]) {
                let place = best / stride % (STEPS + 1);
                let mut line = (0..=STEPS).map(|k| values[best - place * stride + k * stride]);
                // Along a side that is collapsed to a pole, the best point does not say which way to go.
                if line.any(|value| values[best] - value > LEVEL * values[best].abs()) {
                    *window = [at(*window, place.saturating_sub(1)), at(*window, STEPS.min(place + 1))];
                }
            }
        }
        highest
    }
}
