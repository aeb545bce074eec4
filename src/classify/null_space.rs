//! The check against the whole patch, and the linear algebra for patches without a frame.
//!
//! A quadric composed with a patch is a polynomial of degree four, in each parameter of a tensor
//! patch. It is zero exactly when its 15 or 25 Bernstein coefficients are, and each of those is
//! linear in the quadric.

use crate::geometry::{Field, Form, Patch, Point, Rational, Shape, TERMS};
use dashu_int::{IBig, ops::Gcd};
use nalgebra::SVector;
use std::array;

/// A weighted control point, times a factor that makes the whole net integer.
type Whole = [IBig; 4];

/// The patch's 15 or 25 linear equations for the coefficients of a quadric.
pub struct Equations {
    shape: Shape,
    /// The coefficients in the basis of powers, which is the Bernstein basis without its binomials.
    control: Vec<Whole>,
}

impl Equations {
    pub fn of(patch: &Patch<Rational>) -> Self {
        let shape = patch.shape();
        let binomials = match shape {
            Shape::Triangle => &[1, 2, 1, 2, 2, 1][..],
            Shape::Tensor => &[1, 2, 1, 2, 4, 2, 1, 2, 1],
        };
        let scaled: Vec<Point<Rational>> =
            binomials.iter().enumerate().map(|(k, &n)| patch.weighted(k) * Rational::int(n)).collect();
        let mut entries = whole_multiples(scaled.iter().flatten()).into_iter();
        Self { shape, control: scaled.iter().map(|_| array::from_fn(|_| entries.next().unwrap_or_default())).collect() }
    }

    /// Whether the whole patch lies on the quadric.
    pub fn hold_for(&self, form: &Form<Rational>) -> bool {
        let form = whole_multiples(form.iter());
        let dot = |a: &[IBig], b: &Whole| a.iter().zip(b).map(|(a, b)| a * b).sum::<IBig>();
        let polars: Vec<Whole> =
            self.control.iter().map(|point| array::from_fn(|i| dot(&form[4 * i..], point))).collect();
        let sums = self
            .by_degree(IBig::ZERO, |sum, i, j| *sum += dot(&polars[i], &self.control[j]) * if i == j { 1 } else { 2 });
        sums.iter().all(IBig::is_zero)
    }

    /// Whether no quadric fits even modulo a prime. That proves that none fits, and takes no
    /// longer for long fractions than for short ones.
    pub fn unsolvable_modulo_a_prime(&self) -> bool {
        const PRIME: u64 = (1 << 31) - 1;
        let residue = |x: &IBig| (x % PRIME as i64).rem_euclid(PRIME as i64) as u64;
        let control: Vec<[u64; 4]> = self.control.iter().map(|point| point.each_ref().map(residue)).collect();
        let mut rows = self.by_degree([0; 10], |row, i, j| {
            for (entry, (_, (m, n))) in row.iter_mut().zip(TERMS) {
                let mirrored = if i == j { 0 } else { control[j][m] * control[i][n] };
                *entry = (*entry + control[i][m] * control[j][n] + mirrored) % PRIME;
            }
        });
        (0..10).all(|column| {
            let Some(pivot) = rows.iter().position(|row| row[column] != 0).map(|k| rows.swap_remove(k)) else {
                return false;
            };
            for row in &mut rows {
                *row = array::from_fn(|k| (row[k] * pivot[column] + (PRIME - row[column]) * pivot[k]) % PRIME);
            }
            true
        })
    }

    /// A basis of the quadrics that contain the patch: none, one, four for a flat patch (its plane
    /// times any other), and more for a curve.
    pub fn solve(&self) -> Vec<Form<Rational>> {
        let rows = self.by_degree(SVector::<Rational, 10>::zeros(), |row, i, j| {
            let (first, second) = (&self.control[i], &self.control[j]);
            for (entry, (_, (m, n))) in row.iter_mut().zip(TERMS) {
                let mirrored = if i == j { IBig::ZERO } else { &second[m] * &first[n] };
                *entry += Rational::from(&first[m] * &second[n] + mirrored);
            }
        });
        let as_form = |terms: &SVector<Rational, 10>| {
            let mut form = Form::<Rational>::zeros();
            for (coefficient, (_, (m, n))) in terms.iter().zip(TERMS) {
                form[(m, n)] += coefficient;
                form[(n, m)] += coefficient;
            }
            form
        };
        // Once one quadric is left, checking it is far quicker than eliminating the other rows.
        let mut forms: Vec<_> = null_space(rows, 1).iter().map(as_form).collect();
        forms.retain(|form| self.hold_for(form));
        forms
    }

    /// One sum for each Bernstein coefficient, over the pairs `i ≤ j` of control points in it.
    fn by_degree<T: Clone>(&self, zero: T, mut add: impl FnMut(&mut T, usize, usize)) -> Vec<T> {
        let degrees = self.shape.degrees();
        let mut sums = vec![zero; 25];
        for (j, second) in degrees.iter().enumerate() {
            for (i, first) in degrees[..=j].iter().enumerate() {
                add(&mut sums[5 * (first.0 + second.0) + first.1 + second.1], i, j);
            }
        }
        sums
    }
}

/// A basis of the vectors at right angles to all rows. Once it is down to `enough` vectors, the
/// remaining rows are ignored.
pub fn null_space<const D: usize>(
    rows: impl IntoIterator<Item = SVector<Rational, D>>,
    enough: usize,
) -> Vec<SVector<Rational, D>> {
    let mut basis: Vec<SVector<Rational, D>> =
        (0..D).map(|k| SVector::from_fn(|i, _| Rational::int((i == k).into()))).collect();
    for row in rows {
        if basis.len() <= enough {
            break;
        }
        let mut values: Vec<_> = basis.iter().map(|vector| row.dot(vector)).collect();
        if let Some(k) = values.iter().position(|value| !value.is_zero()) {
            let pivot = basis.swap_remove(k) / values.swap_remove(k);
            basis.iter_mut().zip(values).for_each(|(vector, value)| *vector -= &pivot * value);
        }
    }
    basis
}

/// The fractions times their least common denominator.
pub fn whole_multiples<'a>(fractions: impl Iterator<Item = &'a Rational> + Clone) -> Vec<IBig> {
    let common = fractions
        .clone()
        .map(Rational::denominator)
        .fold(1u8.into(), |common: dashu_int::UBig, next| next / (&common).gcd(next) * common);
    fractions.map(|x| x.numerator() * (&common / x.denominator())).collect()
}
