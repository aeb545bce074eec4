//! The conic in which a plane cuts a quadric.

use super::Dimensioned;
use crate::geometry::{LocalFrame, Plane, Point, Vec3, roots};
use nalgebra::{Matrix3, Vector2};

/// A coefficient this small beside the terms that made it is a rounded zero. So a plane that is
/// parallel to a cone's side by the numbers typed cuts a parabola.
const CANCELLED: f64 = 1e-10;
/// The same for a quadratic coefficient, which few roundings go into. A long ellipse must not pass for a parabola.
const NO_BEND: f64 = 1e-14;
/// Steps along each arc. Half a circle is then within 3e-5 of its radius.
const STEPS: usize = 256;

/// A plane, in a quadric's own coordinates.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Knife {
    /// The angle between its normal and the axis, in degrees.
    pub tilt: f64,
    /// The angle about the axis from x to where the normal leans, in degrees.
    pub turn: f64,
    /// Its distance from the centre or vertex, along the normal.
    pub offset: f64,
}

/// What a section is, with its dimensions.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Figure {
    Nothing,
    Point,
    /// The semi-axes, the longer first. Those of a circle are equal.
    Ellipse([f64; 2]),
    /// The focal length.
    Parabola(f64),
    /// The real semi-axis and the imaginary one.
    Hyperbola([f64; 2]),
    Line,
    /// The distance between them.
    ParallelLines(f64),
    /// The smaller angle between them, in degrees.
    CrossingLines(f64),
}

#[derive(Clone, Debug)]
pub struct Section {
    pub figure: Figure,
    /// Its parts inside the bounds, as polylines in own coordinates.
    pub curves: Vec<Vec<Vec3>>,
    /// Whether the bounds leave only part of an ellipse.
    pub is_arc: bool,
}

/// The curve `X₀ + t·X₁ + t²·X₂` in homogeneous coordinates.
type RationalQuadratic = [Point; 3];
/// The range of `t`, for a curve that does not run on for ever.
type ParameterRange = Option<[f64; 2]>;

impl Knife {
    /// Two directions in the plane, and its normal. The first is level and the second runs uphill.
    pub fn axes(&self) -> Matrix3<f64> {
        let ((sin, cos), (y, x)) = (self.tilt.to_radians().sin_cos(), self.turn.to_radians().sin_cos());
        let (level, normal) = (Vec3::new(-y, x, 0.0), Vec3::new(sin * x, sin * y, cos));
        /// The cosine of a right angle comes out as 6e-17.
        const ZERO: f64 = 1e-15;
        Matrix3::from_columns(&[level, normal.cross(&level), normal]).map(|x| if x.abs() < ZERO { 0.0 } else { x })
    }

    pub fn normal(&self) -> Vec3 {
        self.axes().column(2).into()
    }

    /// The point of the plane that is nearest to another.
    pub fn foot(&self, point: &Vec3) -> Vec3 {
        point + self.normal() * (self.offset - self.normal().dot(point))
    }
}

impl Section {
    /// `bounds` are as [`super::Piece::bounds`] gives them, and `region` says where and how large
    /// that part of the quadric is, in own coordinates.
    pub fn of(quadric: &Dimensioned, knife: &Knife, bounds: &[Plane], region: &LocalFrame) -> Self {
        let (figure, parts) = PlaneConic::of(quadric, knife, region).parts();
        let (mut curves, mut covered) = (Vec::new(), 0.0);
        for (curve, domain) in parts {
            for [start, end] in stretches_within(&curve, domain, bounds, CANCELLED * region.size) {
                let steps = if curve[2].norm() == 0.0 { 1 } else { STEPS };
                let points = (0..=steps).map(|k| at(&curve, start + (end - start) * k as f64 / steps as f64));
                curves.push(points.map(|point| point.position()).collect());
                covered += end - start;
            }
        }
        // Each half of an ellipse has t from −1 to 1.
        Self { figure, curves, is_arc: matches!(figure, Figure::Ellipse(_)) && covered < 4.0 - CANCELLED }
    }

    /// Of the whole quadric: all of an ellipse, and of an open conic as much as shows each branch and passes the `region`.
    pub fn unbounded(quadric: &Dimensioned, knife: &Knife, region: &LocalFrame) -> Self {
        /// In real semi-axes of a hyperbola, or focal lengths of a parabola: how far a curve is followed beyond a vertex.
        const BEYOND_VERTEX: f64 = 1.0;
        /// In sizes of the region: how far it is followed in any case.
        const LEAST_REACH: f64 = 0.4;
        let conic = PlaneConic::of(quadric, knife, region);
        let (figure, parts) = conic.parts();
        let own_size = match figure {
            Figure::Ellipse(_) => return Self::of(quadric, knife, &[], region),
            Figure::Hyperbola([size, _]) | Figure::Parabola(size) => size,
            _ => 0.0,
        };
        let reach = (LEAST_REACH * region.size).max(BEYOND_VERTEX * own_size);
        let vertices = parts.iter().map(|(curve, _)| curve[0].position());
        let landmarks: Vec<Vec3> = vertices.chain([conic.origin]).collect();
        let bound = |outwards: Vec3| {
            let farthest = landmarks.iter().map(|point| outwards.dot(point)).fold(f64::NEG_INFINITY, f64::max);
            Plane((-outwards).push(farthest + reach))
        };
        let [first, second] = conic.axes.map(|axis| axis.normalize());
        Self::of(quadric, knife, &[first, -first, second, -second].map(bound), region)
    }
}

impl Dimensioned {
    /// The tilts, from 0° to 180°, at which a plane with this turn cuts parabolas or circles.
    pub fn special_tilts(&self, turn: f64) -> Vec<f64> {
        let (a, (y, x)) = (self.equation().a, turn.to_radians().sin_cos());
        // The quadratic part is singular on the plane with the normal n if Σ nᵢ²·aⱼ·aₖ = 0.
        let [across, along] = [a.z * (a.y * x * x + a.x * y * y), a.x * a.y];
        let mut normals = Vec::new();
        if along != 0.0 && across * along <= 0.0 {
            normals.push(Vec3::new(x, y, 0.0) * along.abs().sqrt() + Vec3::z() * across.abs().sqrt());
        }
        // The circular sections hold the axis of the middle eigenvalue.
        let mut order = [0, 1, 2];
        order.sort_by(|&i, &j| a[i].total_cmp(&a[j]));
        let [least, middle, greatest] = order;
        for sign in [-1.0, 1.0] {
            let normal = Vec3::ith(least, sign * (a[middle] - a[least]).sqrt())
                + Vec3::ith(greatest, (a[greatest] - a[middle]).sqrt());
            let has_this_turn = (normal.y * x - normal.x * y).abs() <= CANCELLED * normal.norm();
            normals.extend((a[middle] != 0.0 && has_this_turn && normal.norm() > 0.0).then_some(normal));
        }
        let tilt = |normal: &Vec3| normal.xy().norm().atan2(normal.z.abs()).to_degrees();
        normals.iter().flat_map(|normal| [tilt(normal), 180.0 - tilt(normal)]).collect()
    }
}

/// `a₀s² + a₁t² + 2b₀s + 2b₁t + c = 0` for the points `origin + s·axes[0] + t·axes[1]`.
/// Both axes have the region's size as their length, and `a₀` is the larger in size.
struct PlaneConic {
    origin: Vec3,
    axes: [Vec3; 2],
    a: [f64; 2],
    b: [f64; 2],
    c: f64,
    /// The size of the terms that made `b` and `c`.
    terms: f64,
}

impl PlaneConic {
    fn of(quadric: &Dimensioned, knife: &Knife, region: &LocalFrame) -> Self {
        let (equation, origin) = (quadric.equation(), knife.foot(&region.origin));
        let product = |p: &Vec3, q: &Vec3| equation.a.component_mul(p).dot(q);
        let [u, v]: [Vec3; 2] = [0, 1].map(|k| knife.axes().column(k) * region.size);
        let (sin, cos) = ((2.0 * product(&u, &v)).atan2(product(&u, &u) - product(&v, &v)) / 2.0).sin_cos();
        let mut axes = [u * cos + v * sin, v * cos - u * sin];
        axes.sort_by(|p, q| product(q, q).abs().total_cmp(&product(p, p).abs()));

        let bending = equation.a.amax() * region.size.powi(2);
        let reach = origin.abs().add_scalar(region.size);
        let terms =
            equation.a.abs().component_mul(&reach).dot(&reach) + equation.b.abs().dot(&reach) + equation.c.abs();
        let a = axes.map(|axis| product(&axis, &axis)).map(|a| if a.abs() <= NO_BEND * bending { 0.0 } else { a });
        let b = axes.map(|axis| equation.normal(&origin).dot(&axis));
        let c = product(&origin, &origin) + 2.0 * equation.b.dot(&origin) + equation.c;
        Self { origin, axes, a, b, c, terms }
    }

    /// The figure, and its curves.
    fn parts(&self) -> (Figure, Vec<(RationalQuadratic, ParameterRange)>) {
        let Self { a, b, c, terms, .. } = *self;
        let scale = self.axes[0].norm();
        let vector = |s: f64, t: f64| Point::at_infinity(&(self.axes[0] * s + self.axes[1] * t));
        let point = |s: f64, t: f64| Point::proper(&self.origin) + vector(s, t);
        let line = |point: Point, along: Point| ([point, along, vector(0.0, 0.0)], None);

        if a[0] == 0.0 {
            let slope = Vector2::from(b.map(|b| unless_cancelled(b, terms)));
            let Some(normal) = slope.try_normalize(0.0) else { return (Figure::Nothing, Vec::new()) };
            let foot = normal * (-c / (2.0 * slope.norm()));
            return (Figure::Line, vec![line(point(foot.x, foot.y), vector(-normal.y, normal.x))]);
        }
        // Completing the square in s leaves a₀(s − s₀)² + a₁t² + 2b₁t + rest.
        let s0 = -b[0] / a[0];
        let rest = c + b[0] * s0;
        if a[1] == 0.0 && unless_cancelled(b[1], terms) != 0.0 {
            let (vertex, bend) = (point(s0, -rest / (2.0 * b[1])), -a[0] / (2.0 * b[1]));
            let parabola = [vertex, vector(1.0, 0.0), vector(0.0, bend)];
            return (Figure::Parabola(scale / (4.0 * bend.abs())), vec![(parabola, None)]);
        }
        let t0 = if a[1] == 0.0 { 0.0 } else { -b[1] / a[1] };
        let level = unless_cancelled(-(rest + b[1] * t0), terms);
        let (centre, [p, q]) = (point(s0, t0), a.map(|a| (level / a).abs().sqrt()));
        let meets = a.map(|a| a * level > 0.0);

        // With ∓ for an ellipse or a hyperbola, (1 ∓ t², 2t, 1 ± t²) covers half of it as t goes from −1 to 1.
        let halves = |major: Point, minor: Point, sign: f64| {
            [major, -major].map(|end| ([centre + end, minor * 2.0, (centre - end) * sign], Some([-1.0, 1.0]))).to_vec()
        };
        if a[1] == 0.0 {
            let lines = |offsets: &[f64]| offsets.iter().map(|s| line(point(s0 + s, 0.0), vector(0.0, 1.0))).collect();
            match (level == 0.0, meets[0]) {
                (true, _) => (Figure::Line, lines(&[0.0])),
                (_, true) => (Figure::ParallelLines(2.0 * p * scale), lines(&[-p, p])),
                _ => (Figure::Nothing, Vec::new()),
            }
        } else if level == 0.0 && a[0] * a[1] < 0.0 {
            let [s, t] = [a[1], a[0]].map(|a| a.abs().sqrt());
            let lines = vec![line(centre, vector(s, t)), line(centre, vector(-s, t))];
            (Figure::CrossingLines(2.0 * s.atan2(t).to_degrees()), lines)
        } else {
            match meets {
                [true, true] => {
                    let shorter = if q - p <= CANCELLED * q { q } else { p };
                    (Figure::Ellipse([q * scale, shorter * scale]), halves(vector(0.0, q), vector(p, 0.0), 1.0))
                }
                [true, false] => {
                    (Figure::Hyperbola([p * scale, q * scale]), halves(vector(p, 0.0), vector(0.0, q), -1.0))
                }
                [false, true] => {
                    (Figure::Hyperbola([q * scale, p * scale]), halves(vector(0.0, q), vector(p, 0.0), -1.0))
                }
                [false, false] => (if level == 0.0 { Figure::Point } else { Figure::Nothing }, Vec::new()),
            }
        }
    }
}

fn unless_cancelled(value: f64, terms: f64) -> f64 {
    if value.abs() <= CANCELLED * terms { 0.0 } else { value }
}

fn at(curve: &RationalQuadratic, t: f64) -> Point {
    curve[0] + (curve[1] + curve[2] * t) * t
}

/// The bounded ranges of t over which a curve is no farther than `slack` outside any bound.
pub fn stretches_within(
    curve: &RationalQuadratic,
    domain: ParameterRange,
    bounds: &[Plane],
    slack: f64,
) -> Vec<[f64; 2]> {
    let value = |bound: &Plane, point: &Point| bound.at(point) + slack * point.w;
    let crossings =
        |bound: &Plane| roots(value(bound, &curve[2]), value(bound, &curve[1]) / 2.0, value(bound, &curve[0]));
    let mut cuts: Vec<f64> = bounds.iter().filter_map(crossings).flatten().filter(|t| t.is_finite()).collect();
    if let Some([start, end]) = domain {
        cuts.retain(|&t| start < t && t < end);
        cuts.extend([start, end]);
    }
    cuts.sort_by(f64::total_cmp);
    let is_inside = |&[start, end]: &[f64; 2]| {
        let middle = at(curve, (start + end) / 2.0);
        let is_bounded = at(curve, start).w > 0.0 && at(curve, end).w > 0.0;
        start < end && is_bounded && bounds.iter().all(|bound| value(bound, &middle) >= 0.0)
    };
    cuts.windows(2).map(|ends| [ends[0], ends[1]]).filter(is_inside).collect()
}
