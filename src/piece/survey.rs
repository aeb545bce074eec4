//! Reading the dimensions off a quadric that was found, or off four corners.

use super::dimensioned::frame;
use super::{Dimensioned, Flaw};
use crate::geometry::{Kind, Patch, Quadric, Vec3};
use nalgebra::Matrix3;

/// What a fit in floats leaves behind, relative to the size of the thing fitted.
const NOISE: f64 = 1e-11;
/// Corners flatter than this, relative to their distances, have a saddle that floats cannot place.
const FLAT: f64 = 1e-6;

impl Dimensioned {
    /// Where the quadric leaves a choice, its own axes are those nearest to the columns of `like`.
    /// So with the identity, heights count towards growing z. `None` for a plane.
    pub fn of(quadric: &Quadric, like: &Matrix3<f64>) -> Option<Self> {
        let (a, directions) = (quadric.principal.a, steadied(quadric, like));
        let nearness = |k: usize, column: usize| directions[k].dot(&like.column(column)).abs();
        let kind = Some(quadric.kind).filter(|kind| kind.is_quadric())?;

        // Which of the principal directions become z, x and y.
        let z = match kind {
            Kind::Ellipsoid => (0..3).max_by(|&i, &j| nearness(i, 2).total_cmp(&nearness(j, 2)))?,
            Kind::HyperboloidOneSheet | Kind::HyperboloidTwoSheets => {
                (0..3).find(|k| a[(k + 1) % 3] * a[(k + 2) % 3] > 0.0)?
            }
            _ => 2,
        };
        let [i, j] = [(z + 1) % 3, (z + 2) % 3];
        let in_order = match kind {
            Kind::ParabolicCylinder => true,
            Kind::HyperbolicCylinder => a[i] * quadric.level < 0.0,
            _ => nearness(i, 0) >= nearness(j, 0),
        };
        let [x, y] = if in_order { [i, j] } else { [j, i] };

        // Of a hyperbolic cylinder, x points to the branch where the patch is.
        let to_patch = -quadric.anchor;
        let on_branch = kind == Kind::HyperbolicCylinder && directions[x].dot(&to_patch).abs() > NOISE;
        let across = towards(directions[x], &if on_branch { to_patch } else { like.column(0).into() });
        let axis = towards(directions[z], &like.column(2).into());
        let [axis, across] = [axis, across].map(|direction| direction.map(|entry| tidied(entry, 1.0)).normalize());
        let axes = frame(&axis, &across);

        let sizes = match kind {
            Kind::Cone => [quadric.half_angle(x), quadric.half_angle(y), 0.0],
            Kind::EllipticParaboloid | Kind::HyperbolicParaboloid => {
                [quadric.focal_length(x, &axis), quadric.focal_length(y, &axis), 0.0]
            }
            Kind::ParabolicCylinder => [quadric.focal_length(x, &axes.column(1).into()), 0.0, 0.0],
            Kind::EllipticCylinder | Kind::HyperbolicCylinder => [quadric.semi_axis(x)?, quadric.semi_axis(y)?, 0.0],
            _ => [quadric.semi_axis(x)?, quadric.semi_axis(y)?, quadric.semi_axis(z)?],
        };
        let origin = quadric.frame.world_from_local(&quadric.anchor);
        let origin = origin.map(|entry| tidied(entry, quadric.frame.size * quadric.anchor.norm().max(1.0)));
        Some(Self::upright(kind, sizes.map(|size| tidied(size, size.abs()))).placed(origin, axes))
    }

    /// The saddle that holds the four edges of a skew quadrilateral, whose corners are given in turn.
    ///
    /// It is `P + uA + vB + uvC`, and its axis is along C. With `s` and `t` for `u` and `v` counted
    /// from the vertex, the height is `s·t·|C|`, so the planes of symmetry halve the angles
    /// between A and B as seen along the axis.
    pub fn through_corners(corners: &[Vec3; 4]) -> Result<Self, Flaw> {
        let (a, b) = (corners[1] - corners[0], corners[3] - corners[0]);
        let c = corners[2] - corners[1] - b;
        if a.cross(&b).dot(&c).abs() <= FLAT * a.norm().max(b.norm()).max(c.norm()).powi(3) {
            return Err(Flaw::FlatCorners);
        }
        let axis = towards(c.normalize(), &Vec3::z());
        let twist = c.dot(&axis);
        let (u, v) = (-b.dot(&axis) / twist, -a.dot(&axis) / twist);
        let origin = corners[0] + a * u + b * v + c * (u * v);

        let [a, b] = [a, b].map(|edge| edge - axis * edge.dot(&axis));
        let (sum, difference) = (a.normalize() + b.normalize(), a.normalize() - b.normalize());
        let factor = a.norm() * b.norm() / (4.0 * twist);
        let sizes = [factor * sum.norm_squared(), -factor * difference.norm_squared(), 0.0];
        Ok(Self::upright(Kind::HyperbolicParaboloid, sizes).placed(origin, frame(&axis, &sum.normalize())))
    }

    /// Whether no point of a patch is farther from this quadric than `slack`.
    pub fn holds(&self, patch: &Patch, slack: f64) -> bool {
        let equation = self.equation();
        points_of(patch).iter().all(|point| equation.distance(&self.own_from_world(point)) <= slack)
    }
}

/// Points spread over a patch: enough to pin down a quadric that holds it.
pub fn points_of(patch: &Patch) -> Vec<Vec3> {
    let patch = patch.balanced();
    patch.shape().lattice(4).filter_map(|(u, v)| patch.position(u, v)).collect()
}

/// The decimal of eight digits, counted from the first of `scale`, if only noise parts it from `value`.
pub fn tidied(value: f64, scale: f64) -> f64 {
    if value == 0.0 {
        return 0.0;
    }
    let places = 7.0 - scale.log10().floor();
    // Whole powers of ten are exact, and their reciprocals are not.
    let power = 10f64.powi(places.abs() as i32);
    let short = if places >= 0.0 { (value * power).round() / power } else { (value / power).round() * power };
    if (short - value).abs() <= NOISE * scale { short + 0.0 } else { value }
}

/// The principal directions. Those of a repeated eigenvalue are a free choice, made to follow `like`.
fn steadied(quadric: &Quadric, like: &Matrix3<f64>) -> [Vec3; 3] {
    let a = quadric.principal.a;
    let equal = |i: usize, j: usize| a[i] != 0.0 && (a[i] - a[j]).abs() <= NOISE * a[i].abs();
    if equal(0, 1) && equal(1, 2) {
        return [0, 1, 2].map(|k| like.column(k).into());
    }
    let mut directions = [0, 1, 2].map(|k| quadric.direction(k));
    if let Some(k) = (0..3).find(|k| equal((k + 1) % 3, (k + 2) % 3)) {
        // A spheroid whose axis is more than 45° from z is cut across another axis.
        let lies_down = quadric.kind == Kind::Ellipsoid && directions[k].dot(&like.column(2)).powi(2) < 0.5;
        let turned = frame(&directions[k], &like.column(if lies_down { 2 } else { 0 }).into());
        directions[(k + 1) % 3] = turned.column(0).into();
        directions[(k + 2) % 3] = turned.column(1).into();
    }
    directions
}

/// The direction or its opposite, whichever leans towards `goal`. At right angles it stays.
fn towards(direction: Vec3, goal: &Vec3) -> Vec3 {
    if direction.dot(goal) < -NOISE * goal.norm() { -direction } else { direction }
}
