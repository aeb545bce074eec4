//! The check against the whole patch, and the linear algebra for patches without a frame.
//!
//! A quadric composed with a patch is a polynomial of twice the patch's degree. It is zero exactly when
//! its Bernstein coefficients are, and each of those is linear in the quadric. There are 15 for a
//! quadratic triangle, and 25 for a biquadratic patch.

use crate::geometry::{Exact, Form, Layout, Net, Point, Rational, Scalar, TERMS, binomial, form_of_equation};
use dashu_int::{IBig, UBig, ops::Gcd};
use nalgebra::SVector;
use num_traits::Zero;
use std::array;

/// Each is 3 modulo 4, so a square root is a power; and below 2³¹, so two products fit in 64 bits.
const PRIMES: [u64; 8] = [
    2_147_483_647,
    2_147_483_587,
    2_147_483_579,
    2_147_483_563,
    2_147_483_543,
    2_147_483_423,
    2_147_483_399,
    2_147_483_323,
];

/// A weighted control point, times a factor that clears all denominators of the net.
type Whole = [Exact; 4];

/// The patch's linear equations for the coefficients of a quadric.
pub struct Equations {
    layout: Layout,
    /// The coefficients in the basis of powers, which is the Bernstein basis without its binomials.
    control: Vec<Whole>,
}

impl Equations {
    pub fn of(net: &Net<Exact>) -> Self {
        let (layout, [p, q]) = (net.layout(), net.layout().degrees());
        let factor = |(i, j)| binomial(p, i) * binomial(if layout.is_triangle() { q - i } else { q }, j);
        let scaled: Vec<Point<Exact>> =
            layout.indices().enumerate().map(|(k, index)| net.weighted(k) * Exact::of_float(factor(index))).collect();
        let mut entries = whole_multiples(scaled.iter().flat_map(|point| point.iter())).into_iter();
        let control = scaled.iter().map(|_| array::from_fn(|_| entries.next().unwrap_or_default())).collect();
        Self { layout, control }
    }

    /// Whether the whole patch lies on the quadric.
    pub fn hold_for(&self, form: &Form<Exact>) -> bool {
        let form = whole_multiples(form.iter());
        let dot = |a: &[Exact], b: &Whole| a.iter().zip(b).fold(Exact::zero(), |sum, (a, b)| sum + a.times(b));
        let polars: Vec<Whole> =
            self.control.iter().map(|point| array::from_fn(|i| dot(&form[4 * i..], point))).collect();
        let sums = self.by_degree(Exact::zero(), |sum, i, j| {
            *sum += dot(&polars[i], &self.control[j]) * Exact::int(if i == j { 1 } else { 2 });
        });
        sums.iter().all(Exact::is_zero)
    }

    /// Whether no quadric fits even modulo a prime. That proves that none fits, and takes no
    /// longer for long fractions than for short ones.
    pub fn unsolvable_modulo_a_prime(&self) -> bool {
        let Some((prime, root)) = self.prime_with_root() else {
            return false;
        };
        let residue = |x: &Exact| {
            let surd = x.surd().map_or(0, |(b, _)| modulo(b.numerator(), prime) * root);
            (modulo(x.rational_part().numerator(), prime) + surd) % prime
        };
        let control: Vec<[u64; 4]> = self.control.iter().map(|point| point.each_ref().map(residue)).collect();
        let mut rows = self.by_degree([0; 10], |row, i, j| {
            for (entry, (_, (m, n))) in row.iter_mut().zip(TERMS) {
                let mirrored = if i == j { 0 } else { control[j][m] * control[i][n] };
                *entry = (*entry + control[i][m] * control[j][n] + mirrored) % prime;
            }
        });
        (0..10).all(|column| {
            let Some(pivot) = rows.iter().position(|row| row[column] != 0).map(|k| rows.swap_remove(k)) else {
                return false;
            };
            for row in &mut rows {
                *row = array::from_fn(|k| (row[k] * pivot[column] + (prime - row[column]) * pivot[k]) % prime);
            }
            true
        })
    }

    /// A prime modulo which the net's root exists, and that root. Every other prime will do.
    fn prime_with_root(&self) -> Option<(u64, u64)> {
        let radicand =
            self.control.iter().flatten().find_map(Exact::surd).map_or(IBig::ZERO, |(_, d)| d.clone().into());
        PRIMES.into_iter().find_map(|prime| {
            let square = modulo(&radicand, prime);
            let root = power_modulo(square, (prime + 1) / 4, prime);
            (root * root % prime == square).then_some((prime, root))
        })
    }

    /// A basis of the quadrics that contain the patch: none, one, four for a flat patch (its plane
    /// times any other), and more for a curve.
    pub fn solve(&self) -> Vec<Form<Exact>> {
        let rows = self.by_degree(SVector::<Exact, 10>::zeros(), |row, i, j| {
            let (first, second) = (&self.control[i], &self.control[j]);
            for (entry, (_, (m, n))) in row.iter_mut().zip(TERMS) {
                *entry += first[m].times(&second[n]);
                if i != j {
                    *entry += second[m].times(&first[n]);
                }
            }
        });
        // Once one quadric is left, checking it is far quicker than eliminating the other rows.
        let mut forms: Vec<_> = null_space(rows).iter().map(|terms| form_of_equation(terms.as_slice())).collect();
        forms.retain(|form| self.hold_for(form));
        forms
    }

    /// One sum for each Bernstein coefficient, over the pairs `i ≤ j` of control points in it.
    fn by_degree<T: Clone>(&self, zero: T, mut add: impl FnMut(&mut T, usize, usize)) -> Vec<T> {
        let degrees: Vec<_> = self.layout.indices().collect();
        let squared = match self.layout {
            Layout::Triangle(n) => Layout::Triangle(2 * n),
            Layout::Tensor([p, q]) => Layout::Tensor([2 * p, 2 * q]),
        };
        let mut sums = vec![zero; squared.point_count()];
        for (j, second) in degrees.iter().enumerate() {
            for (i, first) in degrees[..=j].iter().enumerate() {
                add(&mut sums[squared.point(first.0 + second.0, first.1 + second.1)], i, j);
            }
        }
        sums
    }
}

/// A basis of the vectors at right angles to all rows. Once only one is left, the remaining rows are ignored.
pub fn null_space<N: Scalar, const D: usize>(rows: impl IntoIterator<Item = SVector<N, D>>) -> Vec<SVector<N, D>> {
    let mut basis: Vec<SVector<N, D>> = (0..D).map(|k| SVector::from_fn(|i, _| N::int((i == k).into()))).collect();
    for row in rows {
        if basis.len() <= 1 {
            break;
        }
        let mut values: Vec<_> = basis.iter().map(|vector| row.dot(vector)).collect();
        // The largest pivot keeps the basis well apart, which matters once it is in floats.
        let size = |k: &usize| values[*k].as_f64().abs();
        let pivots = (0..values.len()).filter(|&k| !values[k].is_zero());
        if let Some(k) = pivots.max_by(|i, j| size(i).total_cmp(&size(j))) {
            let pivot = basis.swap_remove(k) / values.swap_remove(k);
            basis.iter_mut().zip(values).for_each(|(vector, value)| *vector -= &pivot * value);
        }
    }
    basis
}

/// The numbers times their least common denominator.
pub fn whole_multiples<'a>(numbers: impl Iterator<Item = &'a Exact> + Clone) -> Vec<Exact> {
    let mut common = UBig::ONE;
    for denominator in numbers.clone().flat_map(Exact::fractions).map(Rational::denominator) {
        common *= denominator / (&common).gcd(denominator);
    }
    let common = Exact::from(Rational::from(common));
    numbers.map(|x| x.times(&common)).collect()
}

fn modulo(whole: &IBig, prime: u64) -> u64 {
    (whole % prime as i64).rem_euclid(prime as i64) as u64
}

fn power_modulo(base: u64, exponent: u64, prime: u64) -> u64 {
    let mut power = 1;
    for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
        power = power * power % prime;
        if exponent >> bit & 1 == 1 {
            power = power * base % prime;
        }
    }
    power
}
