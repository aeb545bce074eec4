//! A Riemannian metric on the nets: what it costs to change one. An edit takes the velocity that costs least.
//!
//! The cost depends on the present net alone, and is the same forwards and backwards. That is what
//! makes a gesture reversible. Its unit is a move of one point by the size of the net.

use super::chart::Linearised;
use super::least_squares::{Cost, Row};
use crate::geometry::{Form, LocalFrame, Patch, Shape, Vec3, WEIGHT};
use nalgebra::Matrix3;

/// Many changes of a chart leave its net as it is. This picks the shortest, and is too small to matter otherwise.
const DAMPING: f64 = 1e-8;
/// For the logarithm of a canonical weight near 1. It grows with the square of that logarithm.
const CANONICAL_STIFFNESS: f64 = 0.12;
/// For the logarithm of a weight as it is written.
const WRITTEN_STIFFNESS: f64 = 0.05;
/// The same while a weight is in the hand. The others would follow it, and only the parameters would change.
const WRITTEN_STIFFNESS_BESIDE_A_WEIGHT: f64 = 0.45;
/// For the logarithm of a thickness or an area that has fallen to 1/e of what is comfortable.
const SHAPE_STIFFNESS: f64 = 4.0;
/// The net's spread across its flattest direction, over its whole spread. It is 1/3 at most.
const COMFORTABLE_THICKNESS: f64 = 0.24;
/// A net this thin has no thickness worth guarding. Any stiffness would only keep it flat, and make steps tiny.
const FLAT: f64 = 0.01;
/// Of a triangle of neighbouring control points, in squares of the net's size.
const COMFORTABLE_CELL: f64 = 0.05;
/// The same for a triangle of corners.
const COMFORTABLE_SPAN: f64 = 0.15;
/// In the same units: a triangle at a pole, which has no area to lose.
const NO_AREA: f64 = 1e-6;
/// For the logarithm of a determinant whose sign is the type, while the type is kept.
const TYPE_STIFFNESS: f64 = 0.05;
/// In root mean square radii: about a net's diameter, which is 2 of them for a ring and 2.45 for a square grid of nine.
const DIAMETER: f64 = 2.4;

#[derive(Clone, Debug)]
pub struct Metric {
    /// Below these the net grows stiff.
    thickness: f64,
    areas: Vec<([usize; 3], f64)>,
    /// While the type is kept: how many of the quadric's three eigenvalues are not zero.
    pub kept_rank: Option<usize>,
    pub weight_in_hand: bool,
}

impl Metric {
    /// For the edits of a net that was opened or typed as `origin`. However thin that was, it was meant so.
    pub fn new(origin: &Patch) -> Self {
        let spread = Spread::of(origin);
        let (cells, spans): (&[_], &[_]) = match origin.shape() {
            Shape::Triangle => (&[[0, 1, 3], [1, 2, 4], [3, 4, 5], [1, 3, 4]], &[[0, 2, 5]]),
            Shape::Tensor => (
                &[[0, 1, 3], [1, 2, 5], [3, 6, 7], [5, 7, 8], [1, 3, 4], [1, 4, 5], [3, 4, 7], [4, 5, 7]],
                &[[0, 2, 6], [0, 2, 8], [0, 6, 8], [2, 6, 8]],
            ),
        };
        let crowding = 6.0 / origin.points().len() as f64;
        let cells = cells.iter().map(|&cell| (cell, COMFORTABLE_CELL * crowding));
        let triangles = cells.chain(spans.iter().map(|&span| (span, COMFORTABLE_SPAN)));
        let areas = triangles.map(|(triangle, area)| (triangle, area.min(spread.area(origin, triangle))));
        Self {
            thickness: if spread.is_flat() { 0.0 } else { COMFORTABLE_THICKNESS.min(spread.thickness()) },
            areas: areas.filter(|(_, area)| *area > NO_AREA).collect(),
            kept_rank: None,
            weight_in_hand: false,
        }
    }

    pub fn cost(&self, state: &Linearised) -> Cost {
        let spread = Spread::of(&state.net);
        let mut cost = Cost::new(state.chart.unknowns.len(), DAMPING);
        let written = if self.weight_in_hand { WRITTEN_STIFFNESS_BESIDE_A_WEIGHT } else { WRITTEN_STIFFNESS };
        for rates in &state.rates[..state.net.points().len()] {
            rates[..WEIGHT].iter().for_each(|rate| cost.add(spread.frame.size.recip(), rate, 0.0));
            cost.add(written, &rates[WEIGHT], 0.0);
        }
        add_canonical_weights(&mut cost, state);
        self.add_thickness(&mut cost, state, &spread);
        self.add_areas(&mut cost, state, &spread);
        if let Some(rank) = self.kept_rank {
            add_type(&mut cost, state, &spread.frame, rank);
        }
        cost
    }

    fn add_thickness(&self, cost: &mut Cost, state: &Linearised, spread: &Spread) {
        let Some(stiffness) = stiffness_below(self.thickness, spread.thickness()) else { return };
        let Spread { moments, inverse, frame } = spread;
        let slope = inverse * inverse / inverse.trace() - Matrix3::identity() / moments.trace();
        let mut rate = Row::ZERO;
        for (k, point) in state.net.points().iter().enumerate() {
            rate.add(1.0, &state.point_rate(k, &(slope * (point - frame.origin))));
        }
        cost.add(stiffness, &rate, 0.0);
    }

    fn add_areas(&self, cost: &mut Cost, state: &Linearised, spread: &Spread) {
        for &(triangle, comfortable) in &self.areas {
            let Some(stiffness) = stiffness_below(comfortable, spread.area(&state.net, triangle)) else { continue };
            let (points, normal) = (state.net.points(), normal(&state.net, triangle));
            let mut rate = Row::ZERO;
            for n in 0..3 {
                let opposite = points[triangle[(n + 2) % 3]] - points[triangle[(n + 1) % 3]];
                rate.add(normal.norm_squared().recip(), &state.point_rate(triangle[n], &normal.cross(&opposite)));
            }
            cost.add(stiffness, &rate, 0.0);
        }
    }
}

/// It sets in smoothly, and has no bound, so that no drag brings the value to zero.
fn stiffness_below(comfortable: f64, value: f64) -> Option<f64> {
    (value < comfortable).then(|| SHAPE_STIFFNESS * (comfortable / value).ln().powi(2))
}

/// What no change of parameters alters: a middle weight over the geometric mean of its corners'.
fn add_canonical_weights(cost: &mut Cost, state: &Linearised) {
    let mut add = |over: &[usize], under: &[usize]| {
        let (mut logarithm, mut rate) = (0.0, Row::ZERO);
        for (sign, points) in [(1.0, over), (-1.0, under)] {
            for &k in points {
                logarithm += sign / points.len() as f64 * state.net.weights()[k].abs().ln();
                rate.add(sign / points.len() as f64, &state.rates[k][WEIGHT]);
            }
        }
        cost.add(CANONICAL_STIFFNESS * (1.0 + logarithm * logarithm), &rate, 0.0);
    };
    for &[start, middle, end] in state.net.shape().edges() {
        add(&[middle], &[start, end]);
    }
    if state.net.shape() == Shape::Tensor {
        add(&[4], &[0, 2, 6, 8]);
        add(&[0, 8], &[2, 6]);
    }
}

/// The type changes where a product of eigenvalues is zero. In its logarithm that is infinitely far.
fn add_type(cost: &mut Cost, state: &Linearised, frame: &LocalFrame, rank: usize) {
    let mut local_from_own = Form::new_scaling(frame.size);
    local_from_own.set_column(3, &frame.origin.push(1.0));
    let form = local_from_own.transpose() * state.form * local_from_own;
    let mut block = form;
    block.fill_row(3, 0.0);
    block.fill_column(3, 0.0);
    let mut add = |matrix: &Form, rank: usize| {
        // Faddeev and LeVerrier: the sum of the products of `rank` eigenvalues, and its gradient.
        let (length, mut slope, mut product) = (matrix.norm(), Form::identity(), matrix.trace());
        for degree in 2..=rank {
            slope = Form::identity() * product - matrix * slope;
            product = (matrix * slope).trace() / degree as f64;
        }
        let margin = (product.abs() * ((rank as f64).sqrt() / length).powi(rank as i32)).ln();
        let mut slope = slope / product - matrix * (rank as f64 / (length * length));
        if rank < 4 {
            slope[(3, 3)] = 0.0;
        }
        let rate = state.form_rate(&(local_from_own * slope * local_from_own.transpose()));
        // Up to three times as stiff near a border. More would trap a net that begins there.
        cost.add(TYPE_STIFFNESS * (3.0 - 2.0 / (1.0 + margin * margin / 8.0)), &rate, 0.0);
    };
    if state.chart.apex().is_none() {
        add(&form, 4);
    }
    if rank > 1 {
        add(&block, rank);
    }
}

/// How the control points lie about their mean.
pub struct Spread {
    /// The mean, and a smooth measure of the diameter.
    pub frame: LocalFrame,
    moments: Matrix3<f64>,
    inverse: Matrix3<f64>,
}

impl Spread {
    pub fn of(net: &Patch) -> Self {
        let count = net.points().len() as f64;
        let origin = net.points().iter().sum::<Vec3>() / count;
        let moments: Matrix3<f64> =
            net.points().iter().map(|point| (point - origin) * (point - origin).transpose()).sum();
        let inverse = moments.try_inverse().unwrap_or(Matrix3::from_diagonal_element(f64::INFINITY));
        Self { frame: LocalFrame { origin, size: DIAMETER * (moments.trace() / count).sqrt() }, moments, inverse }
    }

    pub fn thickness(&self) -> f64 {
        (self.moments.trace() * self.inverse.trace()).abs().sqrt().recip()
    }

    pub fn is_flat(&self) -> bool {
        self.thickness() < FLAT
    }

    fn area(&self, net: &Patch, triangle: [usize; 3]) -> f64 {
        normal(net, triangle).norm() / (2.0 * self.frame.size.powi(2))
    }
}

fn normal(net: &Patch, triangle: [usize; 3]) -> Vec3 {
    let [a, b, c] = triangle.map(|k| net.points()[k]);
    (b - a).cross(&(c - a))
}
