//! Where a handle is, and where the hand wants it.

use super::Handle;
use super::chart::Linearised;
use super::least_squares::Row;
use crate::geometry::{Patch, Place, Point, Vec3, WEIGHT, across, dot, polar};
use crate::paper::Meeting;
use nalgebra::{Matrix3, SVector};

/// In local coordinates. Central differences over this step are good to ten digits.
const DIFFERENCE: f64 = 1e-6;
/// A change of a weight's logarithm by 1 counts as a move of this many sizes of the net.
const WEIGHT_REACH: f64 = 0.3;

/// A linear equation for a change of the chart: `rate·change = lacking` makes it hold.
pub struct LinearEquation {
    pub rate: Row,
    pub lacking: f64,
}

/// In local coordinates.
#[derive(Clone, Debug)]
pub enum Aim {
    /// A control point, and the logarithm of its weight.
    Weight(usize, f64),
    /// The handle is to match `target` along each of the directions. With two of them it is to be seen
    /// there, and `perspective` points away from the eye, with the reciprocal of its distance for a length.
    Place { handle: Handle, target: Vec3, directions: Vec<Vec3>, perspective: Vec3 },
}

impl Aim {
    pub fn along(handle: Handle, target: Vec3, directions: &[Vec3]) -> Self {
        Self::Place { handle, target, directions: directions.into(), perspective: Vec3::zeros() }
    }

    /// On the line from the eye through the target, at whatever depth.
    pub fn seen_from(handle: Handle, target: Vec3, eye: &Point) -> Self {
        let sight = target * eye.w - eye.xyz();
        let directions = <[Vec3; 2]>::from(across(&sight.normalize())).into();
        Self::Place { handle, target, directions, perspective: sight * eye.w / sight.norm_squared() }
    }

    /// `None` where the handle has no place.
    pub fn equations(&self, state: &Linearised) -> Option<Vec<LinearEquation>> {
        match self {
            &Self::Weight(k, value) => Some(vec![LinearEquation {
                rate: state.rates[k][WEIGHT],
                lacking: value - reading(&state.net, k, WEIGHT),
            }]),
            Self::Place { handle, target, directions, perspective } => {
                let (place, [x, y, z]) = locate(*handle, state)?;
                let depth = Some(1.0 + perspective.dot(&(place - target))).filter(|depth| *depth > 0.0)?;
                let equation = |direction: &Vec3| {
                    let seen = direction.dot(&(place - target)) / depth;
                    let slope = (direction - perspective * seen) / depth;
                    LinearEquation { rate: Row::sum(&[(slope.x, &x), (slope.y, &y), (slope.z, &z)]), lacking: -seen }
                };
                Some(directions.iter().map(equation).collect())
            }
        }
    }

    /// How fast the handle moves across the line of sight while the equations are made up at `pace`. Under
    /// perspective the pace itself is measured at the target, and so would differ on the way back.
    pub fn speed(&self, state: &Linearised, pace: &[f64]) -> Option<f64> {
        match self {
            Self::Place { handle, target, directions, perspective } if *perspective != Vec3::zeros() => {
                let offset = locate(*handle, state)?.0 - target;
                let velocity = (directions[0] * pace[0] + directions[1] * pace[1]) * (1.0 + perspective.dot(&offset));
                let sight = (perspective + offset * perspective.norm_squared()).normalize();
                Some(velocity.cross(&sight).norm())
            }
            _ => Some(dot(pace, pace).sqrt()),
        }
    }

    /// What one unit of its equations is, in sizes of a net.
    pub fn unit(&self, size: f64) -> f64 {
        if let Self::Weight(..) = self { WEIGHT_REACH } else { size.recip() }
    }
}

/// A coordinate, or the logarithm of a weight.
pub fn reading(net: &Patch, k: usize, part: usize) -> f64 {
    if part == WEIGHT { net.weights()[k].abs().ln() } else { net.points()[k][part] }
}

/// The handle's point, with the derivatives of its x, y and z.
pub fn locate(handle: Handle, state: &Linearised) -> Option<(Vec3, [Row; 3])> {
    match handle {
        Handle::Point(k) | Handle::Number(k, _) => {
            let [x, y, z, _] = state.rates[k];
            Some((state.net.points()[k], [x, y, z]))
        }
        Handle::S => locate_s(state, |s| Place::of(s).proper()),
        Handle::T => locate_t(state),
    }
}

/// Some coordinates of S, with their derivatives.
pub fn locate_s<const D: usize>(
    state: &Linearised,
    coordinates: impl Fn(&Point) -> Option<SVector<f64, D>>,
) -> Option<(SVector<f64, D>, [Row; D])> {
    let s_of = |net: &Patch| coordinates(&Meeting::of(net)?.s);
    let (edges, mut rates) = (state.net.shape().edges(), [Row::ZERO; D]);
    // Only the conics on u and v, which share P, go into it.
    for &k in edges[0].iter().chain(&edges[1][1..]) {
        for part in 0..=WEIGHT {
            let number = state.net.number(k, part);
            let moved = |step: f64| {
                let mut net = state.net.clone();
                net.set_number(k, part, number + if part == WEIGHT { step * number } else { step });
                s_of(&net)
            };
            let slope = (moved(DIFFERENCE)? - moved(-DIFFERENCE)?) / (2.0 * DIFFERENCE);
            (0..D).for_each(|axis| rates[axis].add(slope[axis], &state.rates[k][part]));
        }
    }
    Some((s_of(&state.net)?, rates))
}

/// T stays on each corner's tangent plane: `Q(C, T) = 0`, so `Q(C, dT) = −Q(dC, T) − dQ(C, T)`.
fn locate_t(state: &Linearised) -> Option<(Vec3, [Row; 3])> {
    let numbers = [0, 1, 2].map(|n| state.net.shape().corners()[n]);
    let corners = numbers.map(|k| Point::proper(&state.net.points()[k]));
    let tangents = corners.map(|corner| polar(&state.form, &corner));
    let inverse = Matrix3::from_columns(&tangents.map(|plane| plane.xyz())).transpose().try_inverse()?;
    let place = -inverse * Vec3::from(tangents.map(|plane| plane.w));
    let (t, mut rates) = (Point::proper(&place), [Row::ZERO; 3]);
    for n in 0..3 {
        let product = corners[n].0 * t.transpose();
        let mut drift = state.form_rate(&((product + product.transpose()) / 2.0));
        drift.add(1.0, &state.point_rate(numbers[n], &polar(&state.form, &t).xyz()));
        (0..3).for_each(|axis| rates[axis].add(-inverse[(axis, n)], &drift));
    }
    Some((place, rates))
}
