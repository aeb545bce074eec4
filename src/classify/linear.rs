//! Linear least squares in ten unknowns. The rows are never multiplied into normal equations, which would lose half
//! the digits of a shallow patch.

use super::screen::Coefficients;
use nalgebra::{SMatrix, SVector};

/// The `x` that best meets `row·x = value` for all rows. `damping`, beside the largest entry, keeps it short.
pub fn least_squares(equations: impl Iterator<Item = (Coefficients, f64)>, damping: f64) -> Coefficients {
    let mut rows: Vec<SVector<f64, 11>> = equations.map(|(row, value)| row.push(value)).collect();
    let largest = rows.iter().map(|row| row.fixed_rows::<10>(0).amax()).fold(f64::MIN_POSITIVE, f64::max);
    rows.extend((0..10).map(|k| SVector::ith(k, damping * largest)));
    let triangle = gram_schmidt(&rows);
    let mut x = Coefficients::zeros();
    for i in (0..10).rev() {
        let known: f64 = (i + 1..10).map(|j| triangle[(i, j)] * x[j]).sum();
        x[i] = (triangle[(i, 10)] - known) / triangle[(i, i)];
    }
    x
}

/// R of a QR factorisation, by the modified method of Gram and Schmidt.
pub fn gram_schmidt<const D: usize>(rows: &[SVector<f64, D>]) -> SMatrix<f64, D, D> {
    // Column by column, and padded with zeros to whole bundles.
    let length = rows.len().div_ceil(BUNDLE).max(1);
    let mut bundles = vec![[0.0; BUNDLE]; D * length];
    for (i, row) in rows.iter().enumerate() {
        for (j, &entry) in row.as_slice().iter().enumerate() {
            bundles[j * length + i / BUNDLE][i % BUNDLE] = entry;
        }
    }
    let mut triangle = SMatrix::zeros();
    for k in 0..D {
        let (column, later) = bundles[k * length..].split_at_mut(length);
        let square = dot(column, column);
        if square > 0.0 {
            let norm = square.sqrt();
            triangle[(k, k)] = norm;
            for (other, j) in later.chunks_exact_mut(length).zip(k + 1..) {
                let product = dot(column, other);
                triangle[(k, j)] = product / norm;
                subtract(other, product / square, column);
            }
        }
    }
    triangle
}

/// So many numbers of a column are worked on side by side, as a processor can.
const BUNDLE: usize = 4;
type Bundle = [f64; BUNDLE];

fn dot(a: &[Bundle], b: &[Bundle]) -> f64 {
    let mut sums = [0.0; BUNDLE];
    for (a, b) in a.iter().zip(b) {
        for k in 0..BUNDLE {
            sums[k] += a[k] * b[k];
        }
    }
    sums.iter().sum()
}

fn subtract(from: &mut [Bundle], factor: f64, column: &[Bundle]) {
    for (entry, other) in from.as_flattened_mut().iter_mut().zip(column.as_flattened()) {
        *entry -= factor * other;
    }
}
