//! QR factorisation by the modified Gram–Schmidt method.
//!
//! R is backward stable: it is the exact factor of a matrix within rounding error of the given one (Å. Björck,
//! "Solving linear least squares problems by Gram–Schmidt orthogonalization", BIT 7, 1967). So it keeps the
//! digits that the normal equations lose. The columns are orthogonal only to rounding error times the condition number.

use super::{add_scaled, dot};
use nalgebra::DMatrix;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pivoting {
    None,
    /// The longest of the remaining columns is moved to the front each time, so R's diagonal falls and shows the rank.
    LongestFirst,
}

/// Makes the columns orthogonal, and returns the square matrix R. Its diagonal holds their new lengths.
/// A column of which nothing is left has a row of zeros.
pub fn gram_schmidt(columns: &mut DMatrix<f64>, pivoting: Pivoting) -> DMatrix<f64> {
    let (height, count) = columns.shape();
    let mut triangle = DMatrix::zeros(count, count);
    for k in 0..count.min(height) {
        if pivoting == Pivoting::LongestFirst {
            let squares = columns.as_slice().chunks_exact(height).enumerate().skip(k).map(|(j, c)| (j, dot(c, c)));
            let longest = squares.max_by(|a, b| a.1.total_cmp(&b.1)).map_or(k, |(j, _)| j);
            columns.swap_columns(k, longest);
            triangle.swap_columns(k, longest);
        }
        let (column, later) = columns.as_mut_slice()[k * height..].split_at_mut(height);
        let square = dot(column, column);
        if square > 0.0 {
            let length = square.sqrt();
            triangle[(k, k)] = length;
            for (other, j) in later.chunks_exact_mut(height).zip(k + 1..) {
                let product = dot(column, other);
                triangle[(k, j)] = product / length;
                add_scaled(other, -product / square, column);
            }
        }
    }
    triangle
}
