//! Theorem 1 and the test for a fraction in floats, operation for operation as the first release had them.
//!
//! The classic exercises are ranked by whether these results look like short fractions, and that
//! hangs on their rounding. With `paper/` in its place, some seeds give other nets.

use crate::geometry::Patch;
use nalgebra::Vector4;

type Vector = Vector4<f64>;

/// Beside the terms that made it, a smaller result is zero.
const ZERO: f64 = 1e-10;

/// The homogeneous coordinates of U, V, W, T and S, and λ. `None` unless the theorem applies.
pub fn results(patch: &Patch) -> Option<Vec<f64>> {
    let [p, c011, q, c101, c110, r] = [0, 1, 2, 3, 4, 5].map(|k| patch.points()[k].push(1.0) * patch.weights()[k]);
    let (plane_u, plane_v) = (meet(&p, &c011, &q)?, meet(&p, &c101, &r)?);
    meet(&q, &c110, &r)?;
    let crossing = |plane: &Vector, middle: &Vector, end: &Vector| {
        (!holds(plane, middle) && !holds(plane, end)).then(|| 2.0 * plane.dot(middle) / plane.dot(end))
    };
    let (along_u, along_v) = (crossing(&plane_v, &c011, &q)?, crossing(&plane_u, &c101, &r)?);
    let on_u = settled(p + c011 * (2.0 * -along_u) + q * (along_u * along_u));
    let on_v = p + c101 * (2.0 * -along_v) + r * (along_v * along_v);
    let a = omega(&on_u);
    let s = on_u / a;
    let (q, r) = (q * (along_u * along_u), r * (along_v * along_v));
    let (b, c) = (ratio(&on_v, &s)?, ratio(&(q + c110 * (-2.0 * along_u * along_v) + r), &s)?);

    let [p, q, r] = [p * c, q * b, r * a];
    let t = p * (a + b - c) + q * (a - b + c) + r * (-a + b + c) + s * (-2.0 * a * b * c);
    let lambda_hat = 2.0 * (a * b + b * c + c * a) - a * a - b * b - c * c;
    let points = [p + q - r, p - q + r, q + r - p, t].map(settled);
    for k in 0..4 {
        let face = meet(&points[(k + 1) % 4], &points[(k + 2) % 4], &points[(k + 3) % 4])?;
        if holds(&face, &points[k]) {
            return None;
        }
    }
    let mut results: Vec<f64> = points.iter().flat_map(|point| <[f64; 4]>::from(point / omega(point))).collect();
    results.extend(s.iter().chain([&(lambda_hat / (omega(&points[3]) * omega(&points[3])))]));
    Some(results)
}

fn omega(point: &Vector) -> f64 {
    if point.w == 0.0 { 1.0 } else { point.w }
}

fn settled(point: Vector) -> Vector {
    if point.w.abs() <= ZERO * (100.0 * point.amax()) { point.xyz().push(0.0) } else { point }
}

fn holds(plane: &Vector, point: &Vector) -> bool {
    plane.dot(point).abs() <= ZERO * (plane.amax() * point.amax())
}

/// The `k` with `a = k·b`.
fn ratio(a: &Vector, b: &Vector) -> Option<f64> {
    let factor = a[b.iamax()] / b[b.iamax()];
    (a - b * factor).iter().all(|x| x.abs() <= ZERO * (100.0 * a.amax())).then_some(factor)
}

/// The plane through three points.
fn meet(a: &Vector, b: &Vector, c: &Vector) -> Option<Vector> {
    let minor = |i: usize, j: usize| a[i] * b[j] - a[j] * b[i];
    let plane = Vector::new(
        minor(1, 3) * c[2] - minor(1, 2) * c[3] - minor(2, 3) * c[1],
        minor(0, 2) * c[3] - minor(0, 3) * c[2] + minor(2, 3) * c[0],
        minor(0, 3) * c[1] - minor(0, 1) * c[3] - minor(1, 3) * c[0],
        minor(0, 1) * c[2] - minor(0, 2) * c[1] + minor(1, 2) * c[0],
    );
    (plane.amax() > ZERO * (a.amax() * b.amax() * c.amax())).then_some(plane)
}

/// That of a float which is a fraction but for its rounding, if it is no more than `most`.
pub fn denominator(x: f64, most: u32) -> Option<u32> {
    const ROUNDING: f64 = 1e-9;
    (1..=most).find(|&d| (x * f64::from(d) - (x * f64::from(d)).round()).abs() < ROUNDING)
}
