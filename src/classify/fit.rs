//! The member of a family that keeps closest to a set of samples.
//!
//! Near a quadric, distance is its value over its gradient. With the gradients held fixed, the
//! samples shrink to a 10 × 10 matrix, on which Levenberg–Marquardt steps are cheap. Lawson's
//! reweighting then turns the least sum of squares into the least maximum.

use super::FamilyMember;
use super::linear::{least_squares, triangular_factor};
use super::samples::Sample;
use super::screen::{Coefficients, coefficients, form_of, monomials};
use crate::geometry::{Family, Form, LocalFrame, Marquardt, Principal, Quadric, Vec3, symmetric_eigen};
use crate::random::Random;
use nalgebra::SMatrix;

type Square = SMatrix<f64, 10, 10>;

/// Beside the mean squared gradient: what is added to each, since at a cone's apex it is zero.
const LEAST_STEEPNESS: f64 = 1e-6;
/// In sizes of the patch: a distance at which floats have nothing left to improve.
const CONVERGED: f64 = 1e-15;
/// A descent has arrived when a step gains less than this share, unless damping holds it back.
const SLOW_PROGRESS: f64 = 1e-3;
/// Beside each move's own effect, squared. Starts are near their minimum, so a descent begins almost undamped.
const FIRST_DAMPING: f64 = 1e-6;
/// In the same units: damping that no longer holds a step back, even along a shallow patch's narrow valley.
const HARMLESS_DAMPING: f64 = 1e-9;
/// It bounds the time of a descent that crawls.
const MOST_STEPS: usize = 80;
/// A descent is given up if, at the pace of its last two steps, so many more pairs would not take it to its goal.
const PAIRS_OF_STEPS: i32 = 20;
/// Beside the strongest move's effect: one below this does nothing but stir rounding errors, as turning a sphere does.
const IDLE_MOVE: f64 = 1e-9;
/// Beside the unit form: no step of Newton's method is longer.
const LONGEST_STEP: f64 = 0.5;
/// Of a total of 1: the importance that a sample keeps, so that it can become the farthest again.
const LEAST_IMPORTANCE: f64 = 1e-9;
/// Lawson's method converges only linearly, so a fit on the very edge of the tolerance has to be cut off.
const MOST_ROUNDS: usize = 60;

/// A quadric with its largest distance from the samples.
#[derive(Clone, Copy, Debug)]
pub struct Fit {
    pub family: Family,
    pub quadric: Principal,
    pub deviation: f64,
}

/// The same, once it is known to be a real surface of some type.
pub struct Match {
    pub quadric: Quadric,
    pub deviation: f64,
}

impl Fit {
    pub fn named(&self, frame: LocalFrame) -> Option<Match> {
        Some(Match { quadric: Quadric::new(self.family, &self.quadric, frame)?, deviation: self.deviation })
    }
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
        let steepness_at = |sample: &Sample| guide.map_or(1.0, |guide| guide.normal(&sample.point).norm_squared());
        let steepness: Vec<f64> = samples.iter().map(steepness_at).collect();
        let floor = LEAST_STEEPNESS * steepness.iter().sum::<f64>() / samples.len() as f64 + f64::MIN_POSITIVE;
        let mut second = Form::zeros();
        let mut rows: Vec<Coefficients> = Vec::with_capacity(samples.len());
        for (k, sample) in samples.iter().enumerate() {
            // Without a guide, a far sample's monomials would drown the others.
            let fading = if guide.is_some() { sample.weight } else { sample.weight * sample.weight };
            let weight = importance(k) * fading * fading / (steepness[k] + floor);
            second.ger(weight, &sample.point.push(1.0), &sample.point.push(1.0), 1.0);
            rows.push(monomials(&sample.point) * weight.sqrt());
        }
        Self { triangle: triangular_factor(&rows), second }
    }

    /// From other rows than the samples' monomials. A quadric as steep as `unit` then has the length
    /// of `rows·coefficients` as its distance.
    pub fn of_rows(rows: &[Coefficients], second: Form, unit: &Form) -> Self {
        let mut moments = Self { triangle: triangular_factor(rows), second };
        moments.second /= coefficients(unit).dot(&moments.steepness(unit));
        moments
    }

    /// The least-squares plane, with the root mean square of its distances.
    pub fn plane(&self) -> (Principal, f64) {
        let second = self.second / self.second[(3, 3)];
        let mean = second.column(3).xyz();
        let (variances, axes) = symmetric_eigen(&(second.fixed_view::<3, 3>(0, 0) - mean * mean.transpose()));
        let plane = Principal { axes, a: Vec3::zeros(), b: Vec3::x(), c: -2.0 * axes.column(0).dot(&mean) };
        (plane.with_last_axis(0), variances[0].max(0.0).sqrt())
    }

    /// The least-squares quadric.
    pub fn quadric(&self) -> Principal {
        Principal::of(&self.best_quadrics(1)[0])
    }

    /// That quadric, the best whose gradients are at right angles to its own, and so on; by inverse
    /// iteration. After the first, each is as steep as the first.
    pub fn best_quadrics(&self, count: usize) -> Vec<Form> {
        const ITERATIONS: usize = 12;
        let mut triangle = self.triangle;
        // A patch that lies exactly on a quadric makes it singular.
        let floor = f64::EPSILON / 16.0 * triangle.amax();
        (0..10).for_each(|k| triangle[(k, k)] += floor);
        let product = |a: &Coefficients, b: &Coefficients| a.dot(&self.steepness(&form_of(b)));
        let mut found: Vec<Coefficients> = Vec::new();
        for _ in 0..count {
            let mut vector = Coefficients::from_fn(|k, _| (1.0 + k as f64).sin());
            for _ in 0..ITERATIONS {
                vector = self.steepness(&form_of(&vector));
                triangle.tr_solve_upper_triangular_mut(&mut vector);
                triangle.solve_upper_triangular_mut(&mut vector);
                for earlier in &found {
                    vector -= earlier * (product(earlier, &vector) / product(earlier, earlier));
                }
                vector.normalize_mut();
            }
            let scale = found.first().map_or(1.0, |first| (product(first, first) / product(&vector, &vector)).sqrt());
            found.push(vector * scale);
        }
        found.iter().map(form_of).collect()
    }

    /// Its dot product with the form's coefficients is the sum of the squared gradients.
    fn steepness(&self, form: &Form) -> Coefficients {
        let mut product = form * self.second;
        product.fill_row(3, 0.0);
        coefficients(&(product + product.transpose())) * 2.0
    }

    /// The root mean square of the samples' distances, to first order.
    pub fn distance(&self, quadric: &Principal) -> f64 {
        let form = quadric.form();
        let vector = coefficients(&form);
        let distance = (self.triangle * vector).norm() / vector.dot(&self.steepness(&form)).sqrt();
        if distance.is_nan() { f64::INFINITY } else { distance }
    }

    /// Descends from `start` to a least-squares member, and returns it with its root mean square.
    /// With a finite `goal` it stops early once that is out of sight.
    pub fn descend(&self, family: Family, start: &Principal, goal: f64) -> (Principal, f64) {
        let mut member = FamilyMember::near(family, start);
        let mut distance = self.distance(&member.principal());
        let mut marquardt = Marquardt { damping: FIRST_DAMPING };
        let mut two_steps_ago = distance;
        for step in 1..=MOST_STEPS {
            let (jacobian, residual) = self.linearise(&member);
            let (normal, gradient) = (jacobian.tr_mul(&jacobian), jacobian.tr_mul(&residual));
            let scales = normal.diagonal().add_scalar(IDLE_MOVE * IDLE_MOVE * normal.trace());
            let better = marquardt.step(|damping| {
                let cholesky = (normal + Square::from_diagonal(&(scales * damping))).cholesky()?;
                let next = member.moved(&-cholesky.solve(&gradient));
                Some((next, self.distance(&next.principal()))).filter(|next| next.1 < distance)
            });
            let Some(better) = better else { break };
            let is_slow = better.1 > (1.0 - SLOW_PROGRESS) * distance;
            (member, distance) = better;
            if distance < CONVERGED || is_slow && marquardt.damping < HARMLESS_DAMPING {
                break;
            }
            if step % 2 == 0 {
                if distance * (distance / two_steps_ago).powi(PAIRS_OF_STEPS) > goal {
                    break;
                }
                two_steps_ago = distance;
            }
        }
        let member = member.principal();
        (member.scaled(member.norm().recip()), distance)
    }

    /// One undamped step towards a least-squares member.
    pub fn newton_step(&self, member: &FamilyMember) -> FamilyMember {
        let (jacobian, residual) = self.linearise(member);
        moved_by(member, &jacobian, &-residual)
    }

    /// Where a least-squares quadric would go within its family if residuals of this size were added at random.
    pub fn variants(&self, quadric: &Quadric, size: f64) -> Vec<Quadric> {
        /// The farthest of so many is about twice the typical distance away.
        const COUNT: usize = 8;
        let Quadric { kind, family, principal, frame, .. } = *quadric;
        let member = FamilyMember::near(family, &principal);
        let (jacobian, mut random) = (self.linearise(&member).0, Random::new(0));
        let variant = |_| {
            let noise = Coefficients::from_fn(|_, _| random.pick(&[-size, size]));
            Quadric::of_kind(kind, family, &moved_by(&member, &jacobian, &noise).principal().like(&principal), frame)
        };
        (0..COUNT).map(variant).collect()
    }

    /// The residual's derivatives by the member's ten moves, and the residual.
    fn linearise(&self, member: &FamilyMember) -> (Square, Coefficients) {
        let (form, tangents) = (member.principal().form(), member.tangents());
        let (vector, steepness) = (coefficients(&form), self.steepness(&form));
        let scale = vector.dot(&steepness).recip();
        let residual = self.triangle * vector * scale.sqrt();
        (self.triangle * tangents * scale.sqrt() - residual * (steepness.tr_mul(&tangents) * scale), residual)
    }
}

fn moved_by(member: &FamilyMember, jacobian: &Square, change: &Coefficients) -> FamilyMember {
    let rows = (0..10).map(|k| (jacobian.row(k).transpose(), change[k]));
    member.moved(&least_squares(rows, IDLE_MOVE).cap_magnitude(LONGEST_STEP))
}

/// Lowers the largest distance until it is within `goal`, or clearly cannot be. In that case it
/// still takes `patience` rounds, for callers that want the nearest member all the same.
pub fn minimax(samples: &[Sample], family: Family, start: Principal, goal: f64, patience: usize) -> Fit {
    let mut best = Fit { family, quadric: start, deviation: f64::INFINITY };
    let mut quadric = start;
    let mut importance = vec![1.0 / samples.len() as f64; samples.len()];
    for round in 0..MOST_ROUNDS {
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
        for (weight, distance) in importance.iter_mut().zip(&distances) {
            *weight = *weight * distance / total + LEAST_IMPORTANCE;
        }
        let moments = Moments::new(samples, |k| importance[k], Some(&quadric));
        quadric = if family == Family::General {
            moments.quadric()
        } else {
            moments.descend(family, &quadric, f64::INFINITY).0
        };
    }
    best
}
