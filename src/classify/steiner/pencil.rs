//! The symmetric matrices that a triangle's formula takes to zero.

use crate::classify::null_space::null_space;
use crate::geometry::{Patch, Point, Scalar};
use nalgebra::{Matrix3, Vector3, Vector6};
use std::cmp::Ordering;
use std::f64::consts::TAU;

/// The entry of a symmetric matrix that goes with each control point.
const ENTRIES: [(usize, usize); 6] = [(0, 0), (0, 1), (1, 1), (0, 2), (1, 2), (2, 2)];

/// Those of the cubic `det(first + x·second) = 0`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Roots {
    ThreeReal,
    OneReal,
    Double,
    Triple,
}

/// Its members are `first + x·second`. They are chosen so that the determinant is a multiple of `x³ + px + q`.
#[derive(Clone, Debug)]
pub struct KernelPencil<N: Scalar> {
    pub first: Matrix3<N>,
    pub second: Matrix3<N>,
    p: N,
    q: N,
    pub roots: Roots,
    /// The parameter `a` of a member `a·aᵀ`. The formula gives no point there.
    pub base_point: Option<Vector3<N>>,
}

impl<N: Scalar> KernelPencil<N> {
    /// `None` if the patch is flat, or if every member is singular, which makes it a quadric.
    pub fn of(patch: &Patch<N>) -> Option<Self> {
        let [a, b] = <[_; 2]>::try_from(null_space(rows(patch))).ok()?.map(|entries| matrix(&entries));
        // A cubic has at most three roots, so one of four members is not singular.
        let choices = [(&a, b.clone()), (&b, a.clone()), (&a, &a + &b), (&a, &a - &b)];
        let size = |member: &Matrix3<N>| determinant(member).as_f64().abs();
        let regular = choices.into_iter().filter(|(_, member)| !determinant(member).is_zero());
        let (other, second) = regular.max_by(|one, another| size(&one.1).total_cmp(&size(&another.1)))?;

        let leading = determinant(&second);
        let shift = adjugate(&second).dot(other) / (N::int(3) * &leading);
        let first = other - &second * shift;
        let (p, q) = (adjugate(&first).dot(&second) / &leading, determinant(&first) / &leading);
        let roots = match (N::int(4) * p.squared() * &p + N::int(27) * q.squared()).sign() {
            _ if p.is_zero() && q.is_zero() => Roots::Triple,
            Ordering::Less => Roots::ThreeReal,
            Ordering::Equal => Roots::Double,
            Ordering::Greater => Roots::OneReal,
        };
        let mut pencil = Self { first, second, p, q, roots, base_point: None };
        pencil.base_point = pencil.multiple_root().and_then(|x| factor_of_square(&pencil.member(x)));
        Some(pencil)
    }

    fn member(&self, x: N) -> Matrix3<N> {
        &self.first + &self.second * x
    }

    fn multiple_root(&self) -> Option<N> {
        match self.roots {
            Roots::Double => Some(N::int(-3) * &self.q / (N::int(2) * &self.p)),
            Roots::Triple => Some(N::zero()),
            _ => None,
        }
    }

    /// Three parameters go to it. With those as the basis the pencil is diagonal, and so is this product, which
    /// the formula therefore takes to the same point. A cubic has none.
    pub fn triple_point(&self, patch: &Patch<N>) -> Option<Point<N>> {
        let product = &self.first * adjugate(&self.second) * &self.first;
        self.base_point.is_none().then(|| Point(rows(patch).map(|row| row.dot(&entries(&product))).into()))
    }

    pub fn as_f64(&self) -> KernelPencil<f64> {
        let [first, second] = [&self.first, &self.second].map(|member| member.map(|x| x.as_f64()));
        let base_point = self.base_point.as_ref().map(|point| point.map(|x| x.as_f64()));
        KernelPencil { first, second, p: self.p.as_f64(), q: self.q.as_f64(), roots: self.roots, base_point }
    }
}

impl KernelPencil<f64> {
    /// The real members that are singular, other than that of a base point.
    pub fn members_of_rank_two(&self) -> Vec<Matrix3<f64>> {
        let Self { p, q, .. } = *self;
        let simple_roots = match self.roots {
            // Viète's formula, and then Cardano's.
            Roots::ThreeReal => {
                let radius = 2.0 * (-p / 3.0).sqrt();
                let angle = (3.0 * q / (p * radius)).clamp(-1.0, 1.0).acos();
                [0.0, 1.0, 2.0].map(|k| radius * ((angle + k * TAU) / 3.0).cos()).to_vec()
            }
            Roots::OneReal => {
                let larger = (q.abs() / 2.0 + (q * q / 4.0 + p * p * p / 27.0).max(0.0).sqrt()).cbrt().copysign(-q);
                vec![larger - p / (3.0 * larger)]
            }
            Roots::Double => vec![3.0 * q / p],
            Roots::Triple => Vec::new(),
        };
        let multiple_root = self.multiple_root().filter(|_| self.base_point.is_none());
        simple_roots.into_iter().chain(multiple_root).map(|x| self.member(x)).collect()
    }
}

/// The formula as a linear map: one row for each of the four coordinates, to be multiplied by a matrix's [`entries`].
pub fn rows<N: Scalar>(patch: &Patch<N>) -> [Vector6<N>; 4] {
    let control: [Point<N>; 6] = std::array::from_fn(|k| {
        // An entry off the diagonal stands in the matrix twice.
        patch.weighted(k) * N::int(if ENTRIES[k].0 == ENTRIES[k].1 { 1 } else { 2 })
    });
    [0, 1, 2, 3].map(|coordinate| Vector6::from_fn(|k, _| control[k][coordinate].clone()))
}

pub fn entries<N: Scalar>(matrix: &Matrix3<N>) -> Vector6<N> {
    Vector6::from_fn(|k, _| matrix[ENTRIES[k]].clone())
}

pub fn matrix<N: Scalar>(entries: &Vector6<N>) -> Matrix3<N> {
    Matrix3::from_fn(|i, j| entries[i.max(j) * (i.max(j) + 1) / 2 + i.min(j)].clone())
}

/// The term of `adjugate(a + b)` that has both matrices in it.
pub fn mixed_adjugate<N: Scalar>(a: &Matrix3<N>, b: &Matrix3<N>) -> Matrix3<N> {
    let column = |j: usize, k: usize| a.column(j).cross(&b.column(k)) + b.column(j).cross(&a.column(k));
    Matrix3::from_columns(&[column(1, 2), column(2, 0), column(0, 1)])
}

/// Of a symmetric matrix. It is zero just when the rank is at most one.
pub fn adjugate<N: Scalar>(a: &Matrix3<N>) -> Matrix3<N> {
    mixed_adjugate(a, a) / N::int(2)
}

fn determinant<N: Scalar>(a: &Matrix3<N>) -> N {
    a.column(0).dot(&a.column(1).cross(&a.column(2)))
}

/// A multiple of `a`, if the matrix is one of `a·aᵀ`.
fn factor_of_square<N: Scalar>(member: &Matrix3<N>) -> Option<Vector3<N>> {
    let largest = member.diagonal().map(|x| x.as_f64()).iamax();
    adjugate(member).iter().all(N::is_zero).then(|| member.column(largest).into_owned())
}
