//! A quadratic function in the directions of its principal axes.

use super::{Form, Point, Vec3, evaluate, symmetric_eigen};
use nalgebra::Matrix3;

/// For a unit form: a point this near it, in local coordinates, is on it.
const ON_SURFACE: f64 = 1e-12;
/// Distances are wanted to six digits. This is their relative error.
const ACCURACY: f64 = 1e-6;
/// Newton's method may end with a step of this relative length: a maximum's height is then off by its cube.
const LAST_STEP_FOR_DISTANCE: f64 = 5e-3;
/// The maximum's place is off by the step's square.
const LAST_STEP_FOR_PLACE: f64 = 1e-4;

/// `f = Σ aᵢyᵢ² + 2 Σ bᵢyᵢ + c`, where `yᵢ` is the coordinate along column `i` of `axes`.
///
/// The origin is not moved to the centre, so the numbers stay tame as a centre runs off to infinity.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "tools", derive(serde::Serialize, serde::Deserialize))]
pub struct Principal {
    pub axes: Matrix3<f64>,
    pub a: Vec3,
    pub b: Vec3,
    pub c: f64,
}

impl Principal {
    pub fn of(form: &Form) -> Self {
        let (a, axes) = symmetric_eigen(&form.fixed_view::<3, 3>(0, 0).into_owned());
        Self { axes, a, b: axes.tr_mul(&form.fixed_view::<3, 1>(0, 3)), c: form[(3, 3)] }
    }

    pub fn form(&self) -> Form {
        let mut form = (self.axes * Matrix3::from_diagonal(&self.a) * self.axes.transpose()).to_homogeneous();
        let linear = (self.axes * self.b).push(self.c);
        form.set_column(3, &linear);
        form.set_row(3, &linear.transpose());
        form
    }

    /// The Frobenius norm of [`Self::form`].
    pub fn norm(&self) -> f64 {
        (self.a.norm_squared() + 2.0 * self.b.norm_squared() + self.c * self.c).sqrt()
    }

    pub fn scaled(&self, factor: f64) -> Self {
        Self { axes: self.axes, a: self.a * factor, b: self.b * factor, c: self.c * factor }
    }

    /// The same function with its axes renumbered so that number `k` comes last.
    pub fn with_last_axis(&self, k: usize) -> Self {
        self.reordered([(k + 1) % 3, (k + 2) % 3, k])
    }

    pub fn reordered(&self, order: [usize; 3]) -> Self {
        Self {
            axes: Matrix3::from_columns(&order.map(|i| self.axes.column(i).into_owned())),
            a: order.map(|i| self.a[i]).into(),
            b: order.map(|i| self.b[i]).into(),
            c: self.c,
        }
    }

    /// Half the gradient at a point.
    pub fn normal(&self, point: &Vec3) -> Vec3 {
        self.axes * (self.a.component_mul(&self.axes.tr_mul(point)) + self.b)
    }

    /// A point of the surface near `point`, reached along the gradient.
    pub fn foot(&self, point: &Vec3) -> Option<Vec3> {
        let form = self.form();
        let step = |point: Vec3| {
            let slope = self.normal(&point);
            point - slope * (evaluate(&form, &Point::proper(&point)) / (2.0 * slope.norm_squared()))
        };
        /// Newton's method needs a few, but towards a cone's apex it only halves the distance at each.
        const STEPS: usize = 50;
        Some((0..STEPS).fold(*point, |point, _| step(point)))
            .filter(|foot| self.distance(foot) < ON_SURFACE && foot.sum().is_finite())
    }

    /// The distance from a point to the nearest point of the surface `f = 0`, also near a cone's
    /// apex. It is huge if the surface has no real points.
    #[inline]
    pub fn distance(&self, point: &Vec3) -> f64 {
        let y = self.axes.tr_mul(point);
        let slope = self.a.component_mul(&y) + self.b;
        let value = (slope + self.b).dot(&y) + self.c;
        // At an apex the distance is a square root, which would turn rounding errors into 1e-8.
        let rounding = 8.0 * f64::EPSILON * (self.b.abs().dot(&y.abs()) + self.c.abs());
        let excess = value.abs() - rounding;
        if excess <= 0.0 {
            return 0.0;
        }
        let steepness = slope.norm_squared();
        // The surface is flat at the scale of the answer, so first order is good to six digits.
        if excess * self.a.abs().sum() < ACCURACY * steepness {
            return excess / (2.0 * steepness.sqrt());
        }
        distance_from_origin(&(self.a * value.signum()), &slope, excess, LAST_STEP_FOR_DISTANCE).0
    }

    /// No point in the convex hull of these is farther from the surface. It is a close bound for a small hull.
    pub fn distance_bound(&self, hull: &[Vec3]) -> f64 {
        let middle = hull.iter().sum::<Vec3>() / hull.len() as f64;
        // This is the better one for a hull that is farther away than it is wide.
        let foot = self.closest(&middle);
        let to_foot = hull.iter().map(|corner| (corner - foot).norm_squared()).fold(0.0, f64::max).sqrt();
        let by_foot = if foot.sum().is_finite() { to_foot + self.distance(&foot) } else { f64::INFINITY };
        by_foot.min(self.bound_along_normal(hull, &middle))
    }

    /// Such a bound if all points go along the normal at `middle`, or else infinity. At the start of that
    /// way `|f|` is at most `value`, and it falls at least as `value − 2·slope·t + bend·t²` does.
    fn bound_along_normal(&self, hull: &[Vec3], middle: &Vec3) -> f64 {
        let middle = self.axes.tr_mul(middle);
        let normal = self.a.component_mul(&middle) + self.b;
        let at_middle = (normal + self.b).dot(&middle) + self.c;
        let direction = normal.normalize();
        let bend = self.a.component_mul(&direction).dot(&direction).abs();
        let (mut value, mut slope) = (0.0, f64::INFINITY);
        // The first bound is convex and the second linear, so each is worst at a corner of the hull.
        for corner in hull {
            let arm = self.axes.tr_mul(corner) - middle;
            let change = self.a.component_mul(&arm);
            value = f64::max(value, (at_middle + 2.0 * normal.dot(&arm)).abs() + change.abs().dot(&arm.abs()));
            slope = f64::min(slope, direction.dot(&(normal + change)));
        }
        let root = value / (slope + (slope * slope - bend * value).sqrt());
        if slope > 0.0 && root >= 0.0 { root } else { f64::INFINITY }
    }

    /// The point of the surface at that distance. Where several are equally near, it is their middle.
    pub fn closest(&self, point: &Vec3) -> Vec3 {
        let y = self.axes.tr_mul(point);
        let slope = self.a.component_mul(&y) + self.b;
        let value = (slope + self.b).dot(&y) + self.c;
        let (_, t) = distance_from_origin(&(self.a * value.signum()), &slope, value.abs(), LAST_STEP_FOR_PLACE);
        let t = t.copysign(value);
        point - self.axes * slope.zip_map(&self.a, |slope, a| t * slope / (1.0 + t * a))
    }

    /// The same function, with its sign and the order of its axes as in a function near it.
    pub fn like(&self, model: &Self) -> Self {
        let order = [0, 1, 2].map(|k| self.axes.tr_mul(&model.axes.column(k)).iamax());
        let distinct = order[0] != order[1] && order[1] != order[2] && order[2] != order[0];
        let ordered = if distinct { self.reordered(order) } else { *self };
        ordered.scaled(self.form().dot(&model.form()).signum())
    }
}

/// The distance from the origin to `Σ aᵢyᵢ² + 2 Σ bᵢyᵢ + c = 0`, for `c > 0`, and the `t` below.
///
/// Its square is the maximum of the concave Lagrange dual `t·c − Σ t²bᵢ² / (1 + t·aᵢ)` over the
/// `t > 0` that keep every denominator positive. Newton's method finds it, inside a bracket.
#[inline]
fn distance_from_origin(a: &Vec3, b: &Vec3, c: f64, last_step: f64) -> (f64, f64) {
    const UNBOUNDED: f64 = 1e100;
    /// More than a float has bits, since a step may only halve the bracket.
    const MOST_STEPS: usize = 64;
    let squares = b.component_mul(b);
    let least = a.x.min(a.y).min(a.z);
    let pole = if least < 0.0 { -1.0 / least } else { UNBOUNDED };
    let (mut low, mut high) = (0.0, pole.min(UNBOUNDED));
    let mut t = along_gradient(a, &squares, c);
    if t.is_nan() || t >= high {
        t = (c / (2.0 * squares.sum())).min(high / 2.0);
    }
    let mut best: f64 = 0.0;
    for _ in 0..MOST_STEPS {
        let (mut height, mut slope, mut curvature) = (t * c, c, 0.0);
        for k in 0..3 {
            let inverse = 1.0 / (1.0 + t * a[k]);
            let pulled = squares[k] * inverse;
            height -= t * t * pulled;
            slope -= t * pulled * (1.0 + inverse);
            curvature += 2.0 * pulled * inverse * inverse;
        }
        let step = slope / curvature;
        // Near the pole, a step is measured by what is left of the way there.
        if step.abs() < last_step * t * (1.0 - t / pole) {
            return ((height + slope * step / 2.0).sqrt(), t + step);
        }
        best = best.max(height);
        *(if slope > 0.0 { &mut low } else { &mut high }) = t;
        if high - low < ACCURACY.powf(1.5) * t {
            break;
        }
        t = if low < t + step && t + step < high { t + step } else { (low + high) / 2.0 };
    }
    (best.sqrt(), t)
}

/// That `t` if the nearest point lay straight along the gradient, as it does on a sphere or between two
/// parallel planes. NaN if that line misses the surface.
fn along_gradient(a: &Vec3, squares: &Vec3, c: f64) -> f64 {
    let steepness = squares.sum();
    let root = (steepness * steepness - c * a.dot(squares)).sqrt();
    c * steepness / (root * (steepness + root))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::seeded;
    use proptest::prelude::*;

    fn standard(a: [f64; 3], b: [f64; 3], c: f64) -> Principal {
        Principal { axes: Matrix3::identity(), a: a.into(), b: b.into(), c }
    }

    #[test]
    fn distances_are_those_of_elementary_geometry() {
        let sphere = standard([1.0; 3], [0.0; 3], -4.0);
        let cone = standard([1.0, 1.0, -1.0], [0.0; 3], 0.0);
        let bowl = standard([1.0, 1.0, 0.0], [0.0, 0.0, -0.5], 0.0);
        let plane = standard([0.0; 3], [0.0, 0.0, 0.5], -1.0);
        for (surface, point, expected) in [
            (sphere, [3.0, 4.0, 0.0], 3.0),
            (sphere, [0.3, 0.4, 0.0], 1.5),
            (sphere, [0.0, 0.0, 0.0], 2.0),
            (cone, [0.0, 0.0, 0.0], 0.0),
            (cone, [0.0, 0.0, 1e-7], 1e-7 * 0.5f64.sqrt()),
            (cone, [2.0, 0.0, 0.0], 2f64.sqrt()),
            (bowl, [0.0, 0.0, -3.0], 3.0),
            (bowl, [0.0, 0.0, 2.5], 1.5),
            (standard([0.0, 1.0, 1.0], [0.0; 3], -1.0), [9.0, 3.0, 4.0], 4.0),
            (standard([-0.0, 1.0, 1.0], [0.0; 3], -1.0), [9.0, 3.0, 4.0], 4.0),
            (plane, [5.0, 6.0, 7.0], 6.0),
        ] {
            let distance = surface.distance(&point.into());
            assert!((distance - expected).abs() <= 1e-6 * expected, "{point:?}: {distance}");
        }
        assert!(standard([1.0; 3], [0.0; 3], 1.0).distance(&Vec3::x()) > 1e6);
    }

    proptest! {
        #![proptest_config(seeded(5000))]

        /// Up to the least radius of curvature, a point on a normal is nearest to that normal's foot.
        #[test]
        fn a_point_on_a_normal_is_as_far_away_as_it_was_put(
            a in prop::array::uniform3(-1.0..1.0_f64),
            slope in prop::array::uniform3(-1.0..1.0_f64),
            share in -0.98..0.98_f64,
            digits in 0..6,
        ) {
            let surface = standard(a, slope, 0.0);
            let point = surface.b * share / surface.a.amax() / 10f64.powi(digits);
            prop_assert!((surface.distance(&point) / point.norm() - 1.0).abs() < 1e-6);
            prop_assert!(surface.closest(&point).norm() < 1e-6 * point.norm());
        }

        #[test]
        fn no_point_of_a_hull_is_beyond_its_bound(
            a in prop::array::uniform3(-1.0..1.0_f64),
            b in prop::array::uniform3(-1.0..1.0_f64),
            c in -0.3..0.3,
            corners in prop::array::uniform4(prop::array::uniform3(-1.0..1.0_f64)),
            shares in prop::array::uniform4(0.0..1.0_f64),
            digits in 0..3,
        ) {
            let (surface, hull) = (standard(a, b, c), corners.map(|corner| Vec3::from(corner) / 10f64.powi(digits)));
            let inner = (0..4).map(|k| hull[k] * shares[k]).sum::<Vec3>() / shares.iter().sum::<f64>();
            for point in hull.iter().chain([&inner]) {
                prop_assert!(surface.distance(point) <= surface.distance_bound(&hull) * (1.0 + 1e-6));
            }
        }
    }
}
