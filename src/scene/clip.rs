//! Lines, curves and quadrics cut down to a ball.

use crate::geometry::{Form, Plane, Point, Vec3, evaluate, polar, symmetric_eigen};
use nalgebra::Matrix4x3;
use std::f64::consts::TAU;

/// How far a polyline may stray from its curve: under half a pixel in a fitted view.
const FLATNESS: f64 = 6e-4;

#[derive(Clone, Copy, Debug)]
pub struct Ball {
    pub centre: Vec3,
    pub radius: f64,
}

impl Ball {
    pub const fn about_origin(radius: f64) -> Self {
        Self { centre: Vec3::new(0.0, 0.0, 0.0), radius }
    }

    pub fn contains(&self, point: &Vec3) -> bool {
        (point - self.centre).norm() <= self.radius
    }
}

/// The `t` for which `a·t² + 2b·t + c = 0`, in order.
pub fn roots(a: f64, b: f64, c: f64) -> Option<[f64; 2]> {
    let far = -b - (b * b - a * c).sqrt().copysign(b);
    let (first, second) = (far / a, c / far);
    (!first.is_nan() && !second.is_nan()).then(|| [first.min(second), first.max(second)])
}

/// Where the line `point + t·direction` enters and leaves the ball.
pub fn chord(point: &Vec3, direction: &Vec3, ball: Ball) -> Option<[f64; 2]> {
    let offset = point - ball.centre;
    roots(direction.norm_squared(), offset.dot(direction), offset.norm_squared() - ball.radius * ball.radius)
}

pub fn line(point: &Vec3, direction: &Vec3, ball: Ball) -> Option<Vec<Vec3>> {
    chord(point, direction, ball).map(|ends| ends.map(|t| point + direction * t).to_vec())
}

/// The part of a segment inside the ball, as dashes.
pub fn dashes(from: &Vec3, to: &Vec3, ball: Ball) -> Vec<Vec<Vec3>> {
    const PERIOD: f64 = 0.035;
    let (direction, length) = ((to - from).normalize(), (to - from).norm());
    let [start, end] = chord(from, &direction, ball).map_or([0.0; 2], |ends| ends.map(|t| t.clamp(0.0, length)));
    let dash =
        |k: usize| [0.0, 0.55].map(|part| from + direction * (start + (k as f64 + part) * PERIOD).min(end)).to_vec();
    (0..((end - start) / PERIOD).ceil() as usize).map(dash).collect()
}

/// A point of a curve.
#[derive(Clone, Copy)]
struct Sample {
    t: f64,
    position: Vec3,
    /// It changes sign where the curve passes through infinity.
    weight: f64,
}

/// The pieces inside the ball of a curve over 0…1, which may pass through infinity.
pub fn curve(at: &dyn Fn(f64) -> Point, ball: Ball) -> Vec<Vec<Vec3>> {
    const STRETCHES: usize = 12;
    let mut pieces: Vec<Vec<Vec3>> = Vec::new();
    let sample = |t: f64| {
        let point = at(t);
        Sample { t, position: point.xyz() / point.w, weight: point.w }
    };
    let samples: Vec<_> = (0..=STRETCHES).map(|k| sample(k as f64 / STRETCHES as f64)).collect();
    let mut pending: Vec<_> = samples.windows(2).rev().map(|ends| ([ends[0], ends[1]], 0)).collect();
    while let Some(([start, end], depth)) = pending.pop() {
        let half = sample((start.t + end.t) / 2.0);
        let (from, middle, to) = (start.position, half.position, end.position);
        let finite = start.weight * half.weight > 0.0 && start.weight * end.weight > 0.0;
        let (along, length) = (to - from, (to - from).norm());
        let bulge = (middle - from).cross(&along).norm();
        if finite && (from - ball.centre).norm() - 2.0 * (length + (middle - from).norm()) > ball.radius {
            continue;
        }
        if depth < 9 && (!finite || bulge > FLATNESS * length) {
            pending.extend([([half, end], depth + 1), ([start, half], depth + 1)]);
        } else if let Some([enter, leave]) = chord(&from, &along, ball).filter(|t| finite && t[0] < 1.0 && t[1] > 0.0) {
            let (first, last) = (from + along * enter.max(0.0), if leave < 1.0 { from + along * leave } else { to });
            match pieces.last_mut().filter(|piece| piece.last() == Some(&first)) {
                Some(piece) => piece.push(last),
                None => pieces.push(vec![first, last]),
            }
        }
    }
    pieces
}

/// The conic in which a plane cuts a quadric. Pairs of lines are left out.
pub fn section(form: &Form, plane: &Plane, ball: Ball) -> Vec<Vec<Vec3>> {
    let normal = plane.xyz().normalize();
    let (first, second) = across(&normal);
    let foot = normal * (-plane.w / plane.xyz().norm());
    let chart = Matrix4x3::from_columns(&[first.push(0.0), second.push(0.0), foot.push(1.0)]);
    let (values, vectors) = symmetric_eigen(&(chart.transpose() * form * chart));
    // In these coordinates the conic is x² + y² = z², where z has the odd sign.
    let odd = (0..3).find(|&k| (1..3).all(|step| values[k] * values[(k + step) % 3] < 0.0));
    let Some(odd) = odd.filter(|_| values.amin() > 1e-9 * values.amax()) else {
        return Vec::new();
    };
    let [z, x, y] = [0, 1, 2].map(|step| (odd + step) % 3).map(|k| chart * vectors.column(k) / values[k].abs().sqrt());
    curve(&|t| Point(x * (TAU * t).cos() + y * (TAU * t).sin() + z), ball)
}

/// Two unit vectors at right angles to each other and to a third.
pub fn across(unit: &Vec3) -> (Vec3, Vec3) {
    let first = unit.cross(&Vec3::ith(unit.iamin(), 1.0)).normalize();
    (first, unit.cross(&first))
}

/// Where the line `point + t·direction` meets a quadric.
pub fn crossings(form: &Form, point: &Vec3, direction: &Vec3) -> impl Iterator<Item = f64> + use<> {
    let (point, direction) = (Point::proper(point), Point::at_infinity(direction));
    roots(evaluate(form, &direction), polar(form, &point).at(&direction), evaluate(form, &point)).into_iter().flatten()
}

/// Points spread over the part of a quadric inside the ball.
pub fn points_on(form: &Form, ball: Ball) -> impl Iterator<Item = Vec3> {
    let steps =
        (0..3 * 25 * 25).map(|n| (n / 625, f64::from(n % 25) / 12.0 - 1.0, f64::from(n / 25 % 25) / 12.0 - 1.0));
    let hits = steps.flat_map(move |(axis, a, b)| {
        let [direction, first, second] = [0, 1, 2].map(|k| Vec3::ith((axis as usize + k) % 3, ball.radius));
        let point = ball.centre + first * a + second * b;
        crossings(form, &point, &direction).map(move |t| point + direction * t)
    });
    hits.filter(move |point| ball.contains(point))
}
