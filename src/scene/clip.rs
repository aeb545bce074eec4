//! Lines, curves and sections of quadrics, cut down to a ball or a box.

use crate::geometry::{Form, Plane, Point, Vec3, across, evaluate, polar, roots, symmetric_eigen};
use nalgebra::{Matrix4x3, Vector4};
use std::f64::consts::TAU;

/// How far a polyline may stray from its curve: under half a pixel in a fitted view.
const FLATNESS: f64 = 6e-4;
/// A conic whose middle eigenvalue is this small beside the others is within about a pixel of two lines.
const LINE_PAIR: f64 = 1e-6;
/// A stretch that passes through infinity never becomes flat, so halving has to end.
const MOST_HALVINGS: u32 = 14;

/// A convex part of space.
pub trait Bounds: Copy {
    /// Where the line `point + t·direction` enters and leaves it.
    fn chord(&self, point: &Vec3, direction: &Vec3) -> Option<[f64; 2]>;

    /// A ball that holds it.
    fn ball(&self) -> Ball;
}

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

impl Bounds for Ball {
    fn chord(&self, point: &Vec3, direction: &Vec3) -> Option<[f64; 2]> {
        let offset = point - self.centre;
        roots(direction.norm_squared(), offset.dot(direction), offset.norm_squared() - self.radius * self.radius)
    }

    fn ball(&self) -> Ball {
        *self
    }
}

pub fn line(point: &Vec3, direction: &Vec3, bounds: impl Bounds) -> Option<Vec<Vec3>> {
    bounds.chord(point, direction).map(|ends| ends.map(|t| point + direction * t).to_vec())
}

/// The part of a segment inside the ball.
pub fn segment(from: &Vec3, to: &Vec3, ball: Ball) -> Option<Vec<Vec3>> {
    let ends = ball.chord(from, &(to - from)).filter(|ends| ends[0] < 1.0 && ends[1] > 0.0)?;
    Some(ends.map(|t| from.lerp(to, t.clamp(0.0, 1.0))).to_vec())
}

/// The same as dashes.
pub fn dashes(from: &Vec3, to: &Vec3, ball: Ball) -> Vec<Vec<Vec3>> {
    const PERIOD: f64 = 0.035;
    let (direction, length) = ((to - from).normalize(), (to - from).norm());
    let [start, end] = ball.chord(from, &direction).map_or([0.0; 2], |ends| ends.map(|t| t.clamp(0.0, length)));
    let dash =
        |k: usize| [0.0, 0.55].map(|part| from + direction * (start + (k as f64 + part) * PERIOD).min(end)).to_vec();
    (0..((end - start) / PERIOD).ceil() as usize).map(dash).collect()
}

#[derive(Clone, Copy)]
struct CurvePoint {
    t: f64,
    position: Vec3,
    /// It changes sign where the curve passes through infinity.
    weight: f64,
}

/// The pieces within bounds of a curve over 0…1, which may pass through infinity.
pub fn curve(at: &dyn Fn(f64) -> Point, bounds: impl Bounds) -> Vec<Vec<Vec3>> {
    const STRETCHES: usize = 12;
    let ball = bounds.ball();
    let mut pieces: Vec<Vec<Vec3>> = Vec::new();
    let sample = |t: f64| {
        let point = at(t);
        CurvePoint { t, position: point.position(), weight: point.w }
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
        if depth < MOST_HALVINGS && (!finite || bulge > FLATNESS * length) {
            pending.extend([([half, end], depth + 1), ([start, half], depth + 1)]);
        } else if let Some([enter, leave]) = bounds.chord(&from, &along).filter(|t| finite && t[0] < 1.0 && t[1] > 0.0)
        {
            let (first, last) = (from + along * enter.max(0.0), if leave < 1.0 { from + along * leave } else { to });
            match pieces.last_mut().filter(|piece| piece.last() == Some(&first)) {
                Some(piece) => piece.push(last),
                None => pieces.push(vec![first, last]),
            }
        }
    }
    pieces
}

/// The conic in which a plane cuts a quadric. It may be a pair of lines.
pub fn section(form: &Form, plane: &Plane, bounds: impl Bounds) -> Vec<Vec<Vec3>> {
    let normal = plane.xyz().normalize();
    let (first, second) = across(&normal);
    let foot = normal * (-plane.w / plane.xyz().norm());
    let basis = Matrix4x3::from_columns(&[first.push(0.0), second.push(0.0), foot.push(1.0)]);
    let (values, vectors) = symmetric_eigen(&(basis.transpose() * form * basis));
    let unit = |k: usize| basis * vectors.column(k) / values[k].abs().sqrt();
    if values[0] >= 0.0 || values[2] <= 0.0 {
        return Vec::new();
    }
    if values[1].abs() < LINE_PAIR * values[2].min(-values[0]) {
        // In these coordinates the conic is x² = z², and its lines meet at the point y.
        let meeting = basis * vectors.column(1);
        let join = |other: Vector4<f64>| {
            let point = meeting * meeting.w + other * other.w;
            line(&(point.xyz() / point.w), &(other.xyz() * meeting.w - meeting.xyz() * other.w), bounds)
        };
        return [unit(0) + unit(2), unit(0) - unit(2)].into_iter().filter_map(join).collect();
    }
    // In these it is x² + y² = z², where z has the odd sign.
    let [x, y, z] = if values[1] > 0.0 { [1, 2, 0] } else { [0, 1, 2] }.map(unit);
    curve(&|t| Point(x * (TAU * t).cos() + y * (TAU * t).sin() + z), bounds)
}

/// Where the line `point + t·direction` meets a quadric.
pub fn crossings(form: &Form, point: &Vec3, direction: &Vec3) -> impl Iterator<Item = f64> + use<> {
    let (point, direction) = (Point::proper(point), Point::at_infinity(direction));
    roots(evaluate(form, &direction), polar(form, &point).at(&direction), evaluate(form, &point)).into_iter().flatten()
}
