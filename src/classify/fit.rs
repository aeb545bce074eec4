//! The member of a family that keeps closest to a set of samples.
//!
//! Near a quadric, distance is its value over its gradient. With the gradients held fixed, the
//! samples shrink to a 10 × 10 matrix, on which Levenberg–Marquardt steps are cheap. Lawson's
//! reweighting then turns the least sum of squares into the least maximum.

use super::Member;
use super::samples::Sample;
use super::screen::{Coefficients, coefficients, form_of, monomials};
use crate::geometry::{Family, Form, Principal, Vec3, symmetric_eigen};
use nalgebra::SMatrix;

type Square = SMatrix<f64, 10, 10>;

/// A quadric with its largest distance from the samples.
#[derive(Clone, Copy, Debug)]
pub struct Fit {
    pub family: Family,
    pub quadric: Principal,
    pub deviation: f64,
}

/// All that a least-squares fit needs to know of weighted samples.
pub struct Moments {
    /// R of the samples' monomials. Unlike their Gram matrix it keeps the digits of a needle.
    triangle: Square,
    /// `Σ X·Xᵀ` over the homogeneous samples.
    second: Form,
}

impl Moments {
    /// `importance` weighs each sample's squared distance, which `guide` helps to estimate.
    pub fn new(samples: &[Sample], importance: impl Fn(usize) -> f64, guide: Option<&Principal>) -> Self {
        let steepness: Vec<f64> = samples
            .iter()
            .map(|sample| guide.map_or(1.0, |guide| guide.normal(&sample.point).norm_squared()))
            .collect();
        // At a cone's apex the gradient is zero.
        let floor = 1e-6 * steepness.iter().sum::<f64>() / samples.len() as f64 + f64::MIN_POSITIVE;
        let mut second = Form::zeros();
        let mut rows: Vec<Coefficients> = Vec::with_capacity(samples.len());
        for (k, sample) in samples.iter().enumerate() {
            // Without a guide, a far sample's monomials would drown the others.
            let damping = if guide.is_some() { sample.weight } else { sample.weight * sample.weight };
            let weight = importance(k) * damping * damping / (steepness[k] + floor);
            second.ger(weight, &sample.point.push(1.0), &sample.point.push(1.0), 1.0);
            rows.push(monomials(&sample.point) * weight.sqrt());
        }
        Self { triangle: gram_schmidt(&mut rows), second }
    }

    /// The least-squares plane, with the root mean square of its distances.
    pub fn plane(&self) -> (Principal, f64) {
        let second = self.second / self.second[(3, 3)];
        let mean = second.column(3).xyz();
        let (variances, axes) = symmetric_eigen(&(second.fixed_view::<3, 3>(0, 0) - mean * mean.transpose()));
        let plane = Principal { axes, a: Vec3::zeros(), b: Vec3::x(), c: -2.0 * axes.column(0).dot(&mean) };
        (plane.with_last_axis(0), variances[0].max(0.0).sqrt())
    }

    /// The least-squares quadric, by inverse iteration.
    pub fn quadric(&self) -> Principal {
        let mut triangle = self.triangle;
        let floor = 1e-17 * triangle.amax();
        (0..10).for_each(|k| triangle[(k, k)] += floor);
        let mut vector = Coefficients::from_fn(|k, _| (1.0 + k as f64).sin());
        for _ in 0..12 {
            vector = self.steepness(&form_of(&vector));
            triangle.tr_solve_upper_triangular_mut(&mut vector);
            triangle.solve_upper_triangular_mut(&mut vector);
            vector.normalize_mut();
        }
        Principal::of(&form_of(&vector))
    }

    /// Its dot product with the form's coefficients is the sum of the squared gradients.
    fn steepness(&self, form: &Form) -> Coefficients {
        let mut product = form * self.second;
        product.fill_row(3, 0.0);
        coefficients(&(product + product.transpose())) * 2.0
    }

    /// The root mean square of the samples' distances, to first order.
    fn distance(&self, quadric: &Principal) -> f64 {
        let form = quadric.form();
        let vector = coefficients(&form);
        let distance = (self.triangle * vector).norm() / vector.dot(&self.steepness(&form)).sqrt();
        if distance.is_nan() { f64::INFINITY } else { distance }
    }

    /// Descends from `start` to a least-squares member, and returns it with its root mean square.
    pub fn descend(&self, family: Family, start: &Principal) -> (Principal, f64) {
        let mut member = Member::near(family, start);
        let mut distance = self.distance(&member.principal());
        let mut damping = 1e-6;
        for _ in 0..80 {
            let (jacobian, residual) = self.linearise(&member);
            let (normal, gradient) = (jacobian.tr_mul(&jacobian), jacobian.tr_mul(&residual));
            let scales = normal.diagonal().add_scalar(1e-18 * normal.trace());
            let previous = distance;
            while damping < 1e4 && distance == previous {
                if let Some(cholesky) = (normal + Square::from_diagonal(&(scales * damping))).cholesky() {
                    let next = member.moved(&-cholesky.solve(&gradient));
                    let next_distance = self.distance(&next.principal());
                    if next_distance < distance {
                        (member, distance) = (next, next_distance);
                    }
                }
                damping = if distance < previous { (damping / 20.0).max(1e-15) } else { damping * 20.0 };
            }
            // Slow progress only means arrival when damping is not what holds the steps back.
            if distance == previous || distance < 1e-15 || distance > 0.999 * previous && damping < 1e-9 {
                break;
            }
        }
        let member = member.principal();
        (member.scaled(member.norm().recip()), distance)
    }

    /// The residual's derivatives by the member's ten moves, and the residual.
    fn linearise(&self, member: &Member) -> (Square, Coefficients) {
        let (form, tangents) = (member.principal().form(), member.tangents());
        let (vector, steepness) = (coefficients(&form), self.steepness(&form));
        let scale = vector.dot(&steepness).recip();
        let residual = self.triangle * vector * scale.sqrt();
        (self.triangle * tangents * scale.sqrt() - residual * (steepness.tr_mul(&tangents) * scale), residual)
    }
}

/// R of a QR factorisation. Working on rows of ten keeps all loops short and contiguous.
fn gram_schmidt(rows: &mut [Coefficients]) -> Square {
    let mut triangle = Square::zeros();
    for k in 0..10 {
        let products: Coefficients = rows.iter().map(|row| row * row[k]).sum();
        if products[k] > 0.0 {
            (k..10).for_each(|j| triangle[(k, j)] = products[j] / products[k].sqrt());
            let factors = products / products[k];
            rows.iter_mut().for_each(|row| *row -= factors * row[k]);
        }
    }
    triangle
}

/// Lowers the largest distance until it is within `goal`, or clearly cannot be. In that case it
/// still takes `patience` rounds, for callers that want the nearest member all the same.
pub fn minimax(samples: &[Sample], family: Family, start: Principal, goal: f64, patience: usize) -> Fit {
    let mut best = Fit { family, quadric: start, deviation: f64::INFINITY };
    let mut quadric = start;
    let mut importance = vec![1.0 / samples.len() as f64; samples.len()];
    for round in 0..60 {
        let distances: Vec<f64> = samples.iter().map(|sample| sample.distance(&quadric)).collect();
        let weighted = || distances.iter().zip(&importance);
        // The quadric minimises this mean, and no mean exceeds a maximum.
        let lower_bound = weighted().map(|(distance, weight)| weight * distance * distance).sum::<f64>().sqrt();
        let deviation = distances.iter().copied().fold(0.0, f64::max);
        if deviation < best.deviation && lower_bound.is_finite() {
            best = Fit { family, quadric, deviation };
        }
        if best.deviation <= goal || !lower_bound.is_finite() || round >= patience && lower_bound > goal {
            break;
        }
        let total: f64 = weighted().map(|(distance, weight)| weight * distance).sum();
        importance
            .iter_mut()
            .zip(&distances)
            .for_each(|(weight, distance)| *weight = *weight * distance / total + 1e-9);
        let moments = Moments::new(samples, |k| importance[k], Some(&quadric));
        quadric = if family == Family::General { moments.quadric() } else { moments.descend(family, &quadric).0 };
    }
    best
}
