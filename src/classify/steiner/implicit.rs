//! The equation of a Steiner surface, as one determinant.
//!
//! Let the formula take the matrix X to a point. That point is on the surface if some `X + r·first + s·second` is a
//! square `t·tᵀ`, which is when its adjugate is zero. Multiplied out in r and s, that adjugate is a sum of six matrices,
//! so these must be dependent. Three of them do not depend on X. Modulo those, the other three have three coordinates
//! each, and the degrees 2, 1 and 1 in X.

use super::pencil::{KernelPencil, adjugate, entries, matrix, mixed_adjugate, rows};
use crate::classify::null_space::null_space;
use crate::geometry::{Patch, Scalar};
use nalgebra::{Matrix3, Matrix4, Vector3, Vector6};
use std::array::from_fn;

/// Beside the largest term, at the patch: a smaller one is a rounded zero.
const NOISE: f64 = 1e-13;

#[derive(Clone, Debug, PartialEq)]
pub struct Monomial<N> {
    /// Of x, y and z.
    pub powers: [usize; 3],
    pub coefficient: N,
}

impl<N> Monomial<N> {
    pub fn with<M>(&self, coefficient: M) -> Monomial<M> {
        Monomial { powers: self.powers, coefficient }
    }

    pub fn degree(&self) -> usize {
        self.powers.iter().sum()
    }
}

/// The columns of `units` are the points that x, y, z and 1 stand for, in the patch's coordinates.
pub fn equation<N: Scalar>(patch: &Patch<N>, pencil: &KernelPencil<N>, units: &Matrix4<N>) -> Option<Vec<Monomial<N>>> {
    let own = preimages(&rows(patch))?;
    let x: [Matrix3<N>; 4] = from_fn(|i| matrix(&(0..4).map(|j| &own[j] * units[(j, i)].clone()).sum()));
    let KernelPencil { first, second, base_point, .. } = pencil;
    // With a base point, one of the six matrices is zero. Multiplying by that point then leaves r out of it.
    let constants = [adjugate(first), mixed_adjugate(first, second), adjugate(second)];
    let across = null_space(constants.each_ref().map(entries));
    let reduced = |a: &Matrix3<N>, b: &Matrix3<N>| match base_point {
        Some(point) => mixed_adjugate(a, b) * point,
        None => Vector3::from_iterator(across.iter().map(|row| row.dot(&entries(&mixed_adjugate(a, b))))),
    };
    let with_second = x.each_ref().map(|x| reduced(x, second));
    let with_first: [Vector3<N>; 4] = match base_point {
        Some(_) => from_fn(|k| if k == 3 { reduced(second, second) } else { Vector3::zeros() }),
        None => x.each_ref().map(|x| reduced(x, first)),
    };

    let mut terms: Vec<Monomial<N>> = monomials().map(|powers| Monomial { powers, coefficient: N::zero() }).collect();
    let crosses: Vec<_> = (0..16).map(|n| (n / 4, n % 4, with_first[n / 4].cross(&with_second[n % 4]))).collect();
    for (i, j) in (0..4).flat_map(|i| (0..=i).map(move |j| (i, j))) {
        let square = reduced(&x[i], &x[j]) * N::int(if i == j { 1 } else { 2 });
        for (k, l, cross) in &crosses {
            let powers = [0, 1, 2].map(|letter| [i, j, *k, *l].iter().filter(|&&factor| factor == letter).count());
            terms.iter_mut().find(|term| term.powers == powers)?.coefficient += square.dot(cross);
        }
    }
    terms.retain(|term| !term.coefficient.is_zero());
    (!terms.is_empty()).then_some(terms)
}

/// Scaled to a largest coefficient of ±1, and a positive first. The patch comes as far as `reach` from the origin.
pub fn without_noise(mut terms: Vec<Monomial<f64>>, reach: f64) -> Vec<Monomial<f64>> {
    let size = |term: &Monomial<f64>| term.coefficient.abs() * reach.powi(term.degree() as i32);
    let least = NOISE * terms.iter().map(size).fold(0.0, f64::max);
    terms.retain(|term| size(term) > least || !least.is_finite());
    let largest = terms.iter().map(|term| term.coefficient.abs()).fold(0.0, f64::max);
    let scale = largest.copysign(terms.first().map_or(1.0, |term| term.coefficient));
    terms.iter().map(|term| term.with(term.coefficient / scale)).collect()
}

/// For each coordinate, the entries of a matrix that goes to 1 in that, and to 0 in the others.
fn preimages<N: Scalar>(rows: &[Vector6<N>; 4]) -> Option<Vec<Vector6<N>>> {
    let preimage = |k: usize| {
        let size = |vector: &Vector6<N>| rows[k].dot(vector).as_f64().abs();
        let candidates = null_space((0..4).filter(|&other| other != k).map(|other| rows[other].clone()));
        let best = candidates.into_iter().max_by(|a, b| size(a).total_cmp(&size(b)))?;
        Some(rows[k].dot(&best)).filter(|value| !value.is_zero()).map(|value| best / value)
    };
    (0..4).map(preimage).collect()
}

/// The powers of x, y and z in the 35 terms of a quartic, by falling degree.
fn monomials() -> impl Iterator<Item = [usize; 3]> {
    let of_degree = |degree: usize| {
        (0..=degree).rev().flat_map(move |x| (0..=degree - x).rev().map(move |y| [x, y, degree - x - y]))
    };
    (0..=4).rev().flat_map(of_degree)
}
