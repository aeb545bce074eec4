//! A quick proof that no member of a family lies within the tolerance, which saves fitting one.
//!
//! A quadric that passes near the samples is small on them. If only quadrics close to `Q` are that
//! small, and a family is far from `Q`, none of its members fits. Eigenvalues bound how far it is;
//! they can rule a family out, but only a measured distance ever accepts one.

use super::samples::Sample;
use crate::geometry::{Family, Form, Principal, TERMS, Vec3, add_scaled, symmetric_eigen};
use nalgebra::{Matrix3, SVector};
use std::f64::consts::{FRAC_1_SQRT_2, SQRT_2};

/// Beside its trace: the rounding error of a Gram matrix.
const ROUNDING: f64 = 1e-15;
/// A unit form's squared gradient at a point is at most 4·(1 + |point|²). The rest allows for its curvature.
const STEEPEST: f64 = 4.1;

/// A form as a vector of the same length, in the order of [`TERMS`].
pub type Coefficients = SVector<f64, 10>;

pub fn coefficients(form: &Form) -> Coefficients {
    TERMS.map(|(_, (i, j))| form[(i, j)] * if i == j { 1.0 } else { SQRT_2 }).into()
}

pub fn form_of(coefficients: &Coefficients) -> Form {
    let mut form = Form::zeros();
    for (&coefficient, (_, (i, j))) in coefficients.iter().zip(TERMS) {
        form[(i, j)] = coefficient * if i == j { 1.0 } else { FRAC_1_SQRT_2 };
        form[(j, i)] = form[(i, j)];
    }
    form
}

/// Their dot product with [`Coefficients`] is the quadric's value at the point.
#[inline]
pub fn monomials(point: &Vec3) -> Coefficients {
    let ([x, y, z], [a, b, c]) = ((*point).into(), (point * SQRT_2).into());
    [x * x, y * y, z * z, a * y, a * z, b * z, a, b, c, 1.0].into()
}

/// The sum of squares of a quadric's values on the samples, as a matrix.
pub struct Gram {
    /// Only the upper triangle is meaningful.
    matrix: [[f64; 10]; 10],
    /// A unit quadric within distance `d` of every sample has a sum of squares of at most `d²` times this.
    growth: f64,
}

impl Gram {
    pub fn of(samples: &[Sample]) -> Self {
        let (mut matrix, mut growth) = ([[0.0; 10]; 10], 0.0);
        for Sample { point, weight } in samples {
            let row: [f64; 10] = (monomials(point) * (weight * weight)).into();
            // Even lengths let the compiler work on pairs.
            for i in 0..10 {
                for j in i & !1..10 {
                    matrix[i][j] += row[i] * row[j];
                }
            }
            growth += STEEPEST * weight * weight * (1.0 + point.norm_squared());
        }
        Self { matrix, growth }
    }

    /// The quadric through the samples, if there is one and it is well determined.
    pub fn null_vector(&self) -> Option<Form> {
        let factors = self.factorise(&Coefficients::zeros(), ROUNDING * self.growth)?;
        // Inverse iteration. The start is arbitrary, but at right angles to no symmetric quadric.
        let mut x = [0.31, -0.73, 0.57, 0.19, -0.43, 0.61, -0.29, 0.83, 0.47, -0.67];
        for _ in 0..3 {
            for i in 0..10 {
                x[i] = (x[i] - (0..i).map(|j| factors[j][i] * x[j]).sum::<f64>()) / factors[i][i];
            }
            for i in (0..10).rev() {
                x[i] -= (i + 1..10).map(|j| factors[i][j] * x[j]).sum::<f64>() / factors[i][i];
            }
        }
        Some(form_of(&Coefficients::from(x).normalize()))
    }

    /// Whether no quadric at all is within `tolerance` of the samples.
    pub fn excludes_all(&self, tolerance: f64) -> bool {
        self.factorise(&Coefficients::zeros(), -self.growth * (tolerance * tolerance + ROUNDING)).is_some()
    }

    /// Whether every quadric within `tolerance` of the samples is nearer than `gap` to the unit
    /// quadric `best`, whose own deviation is given.
    pub fn confines(&self, best: &Form, deviation: f64, tolerance: f64, gap: f64) -> bool {
        // Such a quadric is cos θ·best + sin θ·other, and every other must be too large for sin θ ≥ gap.
        let least = self.growth * (((tolerance + deviation) / gap).powi(2) + ROUNDING);
        // Past a half, the unit that `factorise` adds along `best` could no longer keep that direction positive.
        least < 0.5 && self.factorise(&coefficients(best), -least).is_some()
    }

    /// For `L·D·Lᵀ = matrix + extra·extraᵀ + shift·I`: `D·Lᵀ` in the upper triangle, if that sum is positive definite.
    fn factorise(&self, extra: &Coefficients, shift: f64) -> Option<[[f64; 10]; 10]> {
        let mut rest = self.matrix;
        for i in 0..10 {
            add_scaled(&mut rest[i], extra[i], extra.as_slice());
            rest[i][i] += shift;
        }
        // Row k stays as D·Lᵀ, and is taken from the rows below it. Whole rows take more operations, but no branches.
        for k in 0..10 {
            let row = rest[k];
            let pivot = Some(row[k]).filter(|&pivot| pivot > 0.0)?.recip();
            for i in k + 1..10 {
                add_scaled(&mut rest[i], -row[i] * pivot, &row);
            }
        }
        Some(rest)
    }
}

/// The samples and their quadric, stretched until they are as thick as they are wide.
///
/// A nearly flat patch is near every family as it stands. But an affine map keeps a cone a cone and a
/// paraboloid a paraboloid, so those can be ruled out after stretching.
pub struct Stretched {
    gram: Gram,
    form: Form,
    gaps: Gaps,
    /// No distance has grown by more than this factor.
    factor: f64,
}

impl Stretched {
    pub fn of(samples: &[Sample], form: &Form) -> Self {
        let moments = samples.iter().map(|Sample { point, weight }| point * weight.powi(2) * point.transpose());
        let (spreads, axes) = symmetric_eigen(&moments.sum());
        let factors = spreads.map(|spread| (spreads.max() / spread).sqrt());
        let stretch = |sample: &Sample| Sample { point: axes.tr_mul(&sample.point).component_mul(&factors), ..*sample };
        let back = (axes * Matrix3::from_diagonal(&factors.map(f64::recip))).to_homogeneous();
        let form = (back.transpose() * form * back).normalize();
        let gram = Gram::of(&samples.iter().map(stretch).collect::<Vec<_>>());
        Self { gram, form, gaps: Gaps::of(&Principal::of(&form)), factor: factors.max() }
    }

    pub fn rules_out(&self, family: Family, deviation: f64, tolerance: f64) -> bool {
        let affine = match family {
            Family::CircularCone => Family::Cone,
            Family::CircularCylinder => Family::Cylinder,
            Family::CircularParaboloid => Family::Paraboloid,
            Family::Sphere | Family::Revolution => Family::General,
            _ => family,
        };
        self.gram.confines(&self.form, deviation * self.factor, tolerance * self.factor, self.gaps.to(affine))
    }
}

/// Lower bounds on the distance from a unit quadric to each family, among matrices.
pub struct Gaps {
    sphere: f64,
    round: f64,
    round_and_open: f64,
    open: f64,
    doubly_open: f64,
    singular: f64,
}

impl Gaps {
    /// Two symmetric matrices are at least as far apart as their lists of eigenvalues.
    pub fn of(quadric: &Principal) -> Self {
        let Principal { a, b, c, .. } = quadric;
        let least = |gap: &dyn Fn(f64, f64, f64) -> f64| {
            gap(a[0], a[1], a[2]).min(gap(a[1], a[2], a[0])).min(gap(a[2], a[0], a[1]))
        };

        // The smallest eigenvalue of the whole matrix is at least its determinant over its adjugate.
        let squares = b.component_mul(b);
        let pairs = Vec3::new(a[1] * a[2], a[2] * a[0], a[0] * a[1]);
        let second = pairs.sum() + c * a.sum() - squares.sum();
        let third = a.product() + c * pairs.sum() - squares.dot(&a.map(|own| a.sum() - own));
        let determinant = a.product() * c - squares.dot(&pairs);
        Self {
            sphere: a.add_scalar(-a.mean()).norm(),
            round: least(&|x, y, _| (x - y).abs()) * FRAC_1_SQRT_2,
            round_and_open: least(&|x, y, z| (x - y) * (x - y) / 2.0 + z * z).sqrt(),
            open: a.amin(),
            doubly_open: least(&|x, y, _| x * x + y * y).sqrt(),
            singular: determinant.abs() / (third * third - 2.0 * second * determinant).max(ROUNDING * ROUNDING).sqrt(),
        }
    }

    pub fn to(&self, family: Family) -> f64 {
        match family {
            Family::Sphere => self.sphere,
            Family::CircularCylinder => self.round_and_open.max(self.singular),
            Family::CircularCone => self.round.max(self.singular),
            Family::CircularParaboloid => self.round_and_open,
            Family::ParabolicCylinder => self.doubly_open.max(self.singular),
            Family::Cylinder => self.open.max(self.singular),
            Family::Revolution => self.round,
            Family::Cone => self.singular,
            Family::Paraboloid => self.open,
            Family::Plane | Family::General => 0.0,
        }
    }
}
