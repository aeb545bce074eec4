//! Moves that keep any quadric, for where the solver cannot go. They move the net more than it would.

use super::solver::State;
use crate::classify::Member;
use crate::geometry::{Family, Form, Patch, Shape, Vec3, WEIGHT, symmetric_eigen};
use nalgebra::Vector4;

/// Any one weight's logarithm can change by a change of parameters, which leaves the surface as it is.
pub fn reparametrised(from: &State, shape: Shape, k: usize, step: f64) -> State {
    let (degrees, mut state) = (shape.degrees(), *from);
    for (other, &(i, j)) in degrees.iter().enumerate() {
        state.offsets[(WEIGHT, other)] += match degrees[k] {
            (0, 0) => step,
            (0, own) => step * j as f64 / own as f64,
            (own, _) => step * i as f64 / own as f64,
        };
    }
    state
}

/// The affine map that moves point `k` by `step` and the other points least. It carries a net through
/// the flat position, where the quadric collapses and the solver's equations with it.
pub fn sheared(from: &State, points: &[Vector4<f64>], family: Family, k: usize, step: &Vec3) -> Option<State> {
    let share = moments(points).try_inverse()? * points[k];
    let (share, step) = (share / share.dot(&points[k]), step.push(0.0));
    let mut offsets = from.offsets;
    for (mut column, point) in offsets.column_iter_mut().zip(points) {
        column += step * if *point == points[k] { 1.0 } else { share.dot(point) };
    }
    let back = Form::identity() - step * share.transpose() / (1.0 + share.dot(&step));
    Some(State {
        offsets,
        quadric: Member::of_form(family, &(back.transpose() * from.quadric.principal().form() * back)),
    })
}

/// The points' spread across their flattest direction, over that along their longest.
pub fn thickness(points: &[Vector4<f64>]) -> f64 {
    let moments = moments(points);
    let sum = moments.column(3).xyz();
    let (spreads, _) = symmetric_eigen(&(moments.fixed_view::<3, 3>(0, 0) - sum * sum.transpose() / moments.m44));
    (spreads.min().max(0.0) / spreads.max()).sqrt()
}

fn moments(points: &[Vector4<f64>]) -> Form {
    points.iter().map(|point| point * point.transpose()).sum()
}

/// The same quadric with weight `k` multiplied by a negative factor. No path of weights leads through
/// zero, but reversing a parameter takes the rest of each conic, which lies on the same quadric.
pub fn with_weight_scaled(patch: &Patch, k: usize, factor: f64) -> Patch {
    match patch.shape().degrees()[k] {
        (1, _) => patch.reparametrised(factor, 1.0),
        (_, 1) => patch.reparametrised(1.0, factor),
        _ => Patch::from_fn(patch.shape(), |k| (patch.points()[k], factor * patch.weights()[k])),
    }
}
