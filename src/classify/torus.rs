//! The torus through points with known normals, if there is one.
//!
//! Every normal of a surface of revolution meets its axis, which is a linear condition on the axis's Plücker
//! coordinates (Pottmann and Randrup, "Rotational and helical surface approximation for reverse engineering",
//! Computing 60, 1998). Turned into one half-plane, a torus's points then lie on a circle. Both steps are exact for
//! exact input, and least squares polish the result for rounded input.

use crate::geometry::{LocalFrame, Marquardt, Torus, Vec3, across, symmetric_eigen};
use nalgebra::{Matrix3, SMatrix, SVector, Vector2};

/// In tolerances: a first estimate that is farther off is not worth polishing.
const HOPELESS: f64 = 300.0;
const MOST_STEPS: usize = 20;
/// Beside each unknown's own effect, squared. The first estimate is near the minimum, so the descent begins almost undamped.
const FIRST_DAMPING: f64 = 1e-12;
/// The descent has arrived when a step leaves more than this share of the squares.
const STALLED: f64 = 0.99;
/// Beside the other radius. With a smaller circle for its middle line a torus is a sphere, and with a larger a cylinder.
const MAJOR_RADII: std::ops::Range<f64> = 1e-4..1e6;

/// The `tolerance` is a length.
pub fn torus_through(points: &[Vec3], normals: &[Vec3], tolerance: f64) -> Option<Torus> {
    let frame = LocalFrame::around(points.iter().copied());
    let points: Vec<Vec3> = points.iter().map(|point| frame.local_from_world(point)).collect();
    let farthest =
        |torus: &Torus| points.iter().map(|point| torus.distance(point).abs()).fold(0.0, f64::max) * frame.size;
    let (origin, direction) = axis(&points, normals)?;
    let first = about_axis(&points, origin, direction).filter(|first| farthest(first) < HOPELESS * tolerance)?;
    let torus = polished(&points, first);
    let (deviation, [major, minor]) = (farthest(&torus), torus.radii);
    let center = frame.world_from_local(&torus.center);
    let is_torus = deviation <= tolerance && MAJOR_RADII.contains(&(major / minor).abs());
    is_torus.then_some(Torus { center, radii: [major, minor].map(|radius| radius * frame.size), ..torus })
}

/// A point and the direction d of the line with the moment m for which `d·(p × n) + m·n = 0` at each point p.
fn axis(points: &[Vec3], normals: &[Vec3]) -> Option<(Vec3, Vec3)> {
    let [mut moments, mut mixed, mut directions] = [Matrix3::zeros(); 3];
    for (point, normal) in points.iter().zip(normals) {
        let moment = point.cross(normal);
        moments += moment * moment.transpose();
        mixed += normal * moment.transpose();
        directions += normal * normal.transpose();
    }
    // For any d the best m is linear in it, which leaves an eigenvector to find.
    let moment_from_direction = -directions.try_inverse()? * mixed;
    let reduced = moments + mixed.transpose() * moment_from_direction;
    let (_, vectors) = symmetric_eigen(&((reduced + reduced.transpose()) / 2.0));
    let direction = Vec3::from(vectors.column(0));
    Some((direction.cross(&(moment_from_direction * direction)), direction))
}

/// Kåsa's circle, `x² + y² = 2ax + 2by + c`, through the points' distances from the axis and heights along it.
fn about_axis(points: &[Vec3], origin: Vec3, direction: Vec3) -> Option<Torus> {
    let in_half_plane =
        |point: &Vec3| Vector2::new(direction.cross(&(point - origin)).norm(), direction.dot(&(point - origin)));
    let mean = points.iter().map(in_half_plane).sum::<Vector2<f64>>() / points.len() as f64;
    let (mut matrix, mut right) = (Matrix3::zeros(), Vec3::zeros());
    for point in points.iter().map(|point| in_half_plane(point) - mean) {
        let row = (point * 2.0).push(1.0);
        matrix += row * row.transpose();
        right += row * point.norm_squared();
    }
    let circle = matrix.try_inverse()? * right;
    let (middle, minor) = (mean + circle.xy(), (circle.z + circle.xy().norm_squared()).sqrt());
    Some(Torus { center: origin + direction * middle.y, direction, radii: [middle.x, minor] })
        .filter(|_| minor.is_finite())
}

/// Least squares in the centre, two angles of the axis, and the radii.
fn polished(points: &[Vec3], mut torus: Torus) -> Torus {
    let cost = |torus: &Torus| points.iter().map(|point| torus.distance(point).powi(2)).sum::<f64>();
    let mut marquardt = Marquardt { damping: FIRST_DAMPING };
    for _ in 0..MOST_STEPS {
        let Torus { center, direction, radii: [major, minor] } = torus;
        let (first, second) = across(&direction);
        let (mut matrix, mut gradient) = (SMatrix::<f64, 7, 7>::zeros(), SVector::<f64, 7>::zeros());
        for point in points {
            let arm = point - center;
            let outward = (arm - direction * direction.dot(&arm)).normalize();
            let normal = (arm - outward * major).normalize();
            // Tilting the axis towards a direction lowers the middle line on that side.
            let tilt = |towards: Vec3| major * outward.dot(&towards) * normal.dot(&direction);
            let row = SVector::from([
                -normal.x,
                -normal.y,
                -normal.z,
                tilt(first),
                tilt(second),
                -normal.dot(&outward),
                -1.0,
            ]);
            matrix += row * row.transpose();
            gradient += row * torus.distance(point);
        }
        let before = cost(&torus);
        let better = marquardt.step(|damping| {
            let step = -(matrix + SMatrix::from_diagonal(&matrix.diagonal()) * damping).cholesky()?.solve(&gradient);
            let direction = (direction + first * step[3] + second * step[4]).normalize();
            let next = Torus {
                center: center + step.fixed_rows::<3>(0),
                direction,
                radii: [major + step[5], minor + step[6]],
            };
            (cost(&next) < before).then_some(next)
        });
        let Some(better) = better else { break };
        torus = better;
        if cost(&torus) > STALLED * before {
            break;
        }
    }
    torus
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::seeded;
    use crate::testing::strategies::rotation;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn a_planted_torus_is_found_from_a_sliver_and_a_dent_refutes_it(
            turn in rotation(), ratio in 0.1..2.5, v in -3.0..3.0_f64, lengths in [-1.2..0.4, -0.7..0.4],
        ) {
            let (major, center, [along, round]) = (10f64.powf(ratio), Vec3::new(3.0, -8.0, 5.0), lengths.map(|power| 10f64.powf(power)));
            let (mut points, mut normals) = (Vec::new(), Vec::new());
            for (u, v) in (0..81).map(|k| (along * f64::from(k / 9) / 8.0, v + round * f64::from(k % 9) / 8.0)) {
                let outward = Vec3::new(u.cos(), u.sin(), 0.0);
                normals.push(turn * (outward * v.cos() + Vec3::z() * v.sin()));
                points.push(center + turn * outward * major + normals[normals.len() - 1]);
            }
            let found = torus_through(&points, &normals, 1e-6).unwrap();
            prop_assert!((found.radii[0] / major - 1.0).abs() < 1e-4 && (found.radii[1] - 1.0).abs() < 1e-4, "{found:?}");
            prop_assert!((found.center - center).norm() < 1e-4 * major && found.direction.cross(&(turn * Vec3::z())).norm() < 1e-4);
            points[40] += normals[40] * 1e-5;
            prop_assert!(torus_through(&points, &normals, 1e-6).is_none());
        }
    }
}
