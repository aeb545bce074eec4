//! Eigenvectors of a symmetric 3 × 3 matrix, without iteration.

use super::Vec3;
use nalgebra::Matrix3;

/// Beside the spread of all three: two eigenvalues this close are equal, and any vector of their plane
/// will do. It only has to keep squares from underflowing.
const NO_GAP: f64 = 1e-100;

/// The eigenvalues in rising order, and unit eigenvectors as the columns of a matrix.
///
/// The root of the cubic that lies farthest from the other two is always accurate. Its eigenvector
/// is a cross product, and one plane rotation finds the other two even when their eigenvalues are
/// equal. This is several times faster than nalgebra's iteration, which the tests compare it with.
pub fn symmetric_eigen(matrix: &Matrix3<f64>) -> (Vec3, Matrix3<f64>) {
    let mean = matrix.trace() / 3.0;
    let traceless = matrix - Matrix3::from_diagonal_element(mean);
    let spread = (traceless.norm_squared() / 6.0).sqrt();
    if spread <= f64::EPSILON * mean.abs() || !spread.is_normal() {
        return (Vec3::repeat(mean), Matrix3::identity());
    }
    // This matrix has the characteristic polynomial x³ − 3x − det.
    let scaled = traceless * spread.recip();
    let det = scaled.determinant();
    let root = largest_root(det.abs().min(2.0)).copysign(det);

    let shifted = scaled - Matrix3::from_diagonal_element(root);
    let [a, b, c] = [0, 1, 2].map(|k| shifted.column(k).into_owned());
    let longer = |a: Vec3, b: Vec3| if a.norm_squared() >= b.norm_squared() { a } else { b };
    let lone = longer(longer(a.cross(&b), b.cross(&c)), c.cross(&a)).normalize();

    let first = longer(lone.cross(&Vec3::x()), lone.cross(&Vec3::y())).normalize();
    let second = lone.cross(&first);
    let image = scaled * first;
    let (along_first, coupling, along_second) = (first.dot(&image), second.dot(&image), second.dot(&(scaled * second)));
    let half_gap = (along_first - along_second) / 2.0;
    let radius = (half_gap * half_gap + coupling * coupling).sqrt();
    let upper =
        longer(first * (half_gap + radius) + second * coupling, first * coupling + second * (radius - half_gap));
    let upper = upper.try_normalize(NO_GAP).unwrap_or(first);
    let lower = lone.cross(&upper);
    let middle = (along_first + along_second) / 2.0;

    let (values, vectors) = if root > 0.0 {
        (Vec3::new(middle - radius, middle + radius, root), [lower, upper, lone])
    } else {
        (Vec3::new(root, middle - radius, middle + radius), [lone, lower, upper])
    };
    ((values * spread).add_scalar(mean), Matrix3::from_columns(&vectors))
}

/// The root of `x³ − 3x = det` in √3…2, for `det` in 0…2.
fn largest_root(det: f64) -> f64 {
    // The parabola is good to 1e-3, which three Newton steps take to full precision.
    let start = 1.732_05 + det * (0.160_7 - 0.013_4 * det);
    (0..3).fold(start, |x, _| (2.0 * x * x * x + det) / (3.0 * x * x - 3.0))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::seeded;
    use crate::testing::strategies::rotation;
    use proptest::prelude::*;

    /// Two or three that are nearly equal, or some that are zero.
    fn eigenvalues() -> impl Strategy<Value = [f64; 3]> {
        (-1.0..1.0, -17.0..0.0, -17.0..0.0, 0..3_usize).prop_map(
            |(first, gap, other_gap, choice): (f64, f64, f64, _)| {
                let [second, third] = [gap, other_gap].map(|exponent| first + 10f64.powf(exponent));
                [[first, second, 0.0], [first, second, third], [0.0, 0.0, first]][choice]
            },
        )
    }

    proptest! {
        #![proptest_config(seeded(3000))]

        #[test]
        fn agrees_with_nalgebra_also_for_equal_and_zero_eigenvalues(planted in eigenvalues(), turn in rotation()) {
            let matrix = turn.matrix() * Matrix3::from_diagonal(&planted.into()) * turn.matrix().transpose();
            let (values, vectors) = symmetric_eigen(&matrix);
            let mut expected: [f64; 3] = matrix.symmetric_eigenvalues().into();
            expected.sort_by(f64::total_cmp);
            prop_assert!((values - Vec3::from(expected)).norm() < 1e-13);
            prop_assert!((matrix * vectors - vectors * Matrix3::from_diagonal(&values)).norm() < 1e-13);
            prop_assert!((vectors.transpose() * vectors - Matrix3::identity()).norm() < 1e-13);
        }
    }
}
