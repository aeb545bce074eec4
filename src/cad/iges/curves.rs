//! Matrices, points and curves (IGES 5.3, 4.3 to 4.23).

use super::directory::{Directory, Entry, Parameters};
use crate::cad::contents::SplineRecord;
use crate::cad::face::{Curve, ENDLESS, Interval};
use crate::cad::numbers::{Precisions, real};
use crate::cad::work::Depth;
use crate::error::{Error, Result};
use crate::geometry::{ConicKind, Placement, Spline, Vec3, bezier_knots};
use std::f64::consts::TAU;

/// A matrix may have a matrix of its own; this also ends a circle of them.
const MAX_CHAIN: usize = 32;
/// A conic of no stated form is a parabola if one eigenvalue is this small beside the other.
const PARABOLIC: f64 = 1e-12;
/// An arc that starts this near a whole turn, in radians, starts at zero.
const WHOLE_TURN: f64 = 1e-9;

/// Reads the geometry of one surface or face. The files beside this one add surfaces and faces.
pub struct Geometry<'a> {
    pub directory: &'a Directory<'a>,
    /// The entries of the file's B-spline surfaces, which are read once for all faces, and what they gave.
    pub net_entries: &'a [usize],
    pub nets: &'a [Result<SplineRecord>],
    pub precisions: Precisions,
}

impl<'a> Geometry<'a> {
    /// For what refers to no surface.
    pub fn plain(directory: &'a Directory<'a>) -> Self {
        Self { directory, net_entries: &[], nets: &[], precisions: Precisions::default() }
    }

    /// The product of a chain of matrices.
    pub fn matrix(&mut self, mut number: usize) -> Result<Placement> {
        let mut product = Placement::IDENTITY;
        for _ in 0..=MAX_CHAIN {
            if number == 0 {
                return Ok(product);
            }
            number = self.directory.read(number, |entry, parameters| {
                if entry.kind != 124 {
                    return Err(Error::new("it is no transformation matrix"));
                }
                let mut matrix = Placement::IDENTITY;
                for row in 0..3 {
                    for column in 0..3 {
                        matrix.linear[(row, column)] = self.precisions.ratio(parameters.optional())?;
                    }
                    matrix.shift[row] = real(parameters.optional())?;
                }
                product = matrix.after(&product);
                Ok(entry.matrix)
            })?;
        }
        Err(Error::new(format_args!("its chain of matrices is past the limit of {MAX_CHAIN}")))
    }

    /// Three coordinates, of which the last may be left out.
    pub fn coordinates(&mut self, parameters: &mut Parameters) -> Result<Vec3> {
        let mut next = || self.precisions.coordinate(parameters.optional());
        Ok(Vec3::new(next()?, next()?, next()?))
    }

    /// As many as stated, with none left out.
    pub fn points(&mut self, parameters: &mut Parameters, count: usize) -> Result<Vec<Vec3>> {
        let mut next = || self.precisions.coordinate(parameters.field()?);
        (0..count).map(|_| Ok(Vec3::new(next()?, next()?, next()?))).collect()
    }

    /// A point (116), or a direction (123) as a unit vector.
    pub fn vector(&mut self, number: usize) -> Result<Vec3> {
        self.directory.read(number, |entry, parameters| {
            let (vector, matrix) = (self.coordinates(parameters)?, self.matrix(entry.matrix)?);
            match entry.kind {
                116 => Ok(matrix.point(&vector)),
                123 => (matrix.linear * vector).try_normalize(0.0).ok_or_else(|| Error::new("the direction is zero")),
                _ => Err(entry.misplaced()),
            }
        })
    }

    pub fn curve(&mut self, number: usize, depth: Depth) -> Result<Curve> {
        let depth = depth.deeper()?;
        self.directory.read(number, |entry, parameters| {
            let curve = match entry.kind {
                100 => self.arc(parameters)?,
                102 => self.composite(parameters, depth)?,
                104 => self.conic(entry, parameters)?,
                106 => self.polyline(entry, parameters)?,
                110 => {
                    let segment = Curve::segment(self.coordinates(parameters)?, self.coordinates(parameters)?);
                    let ranges = [segment.range, [0.0, f64::INFINITY], ENDLESS];
                    Curve { range: ranges[entry.form.min(2)], ..segment }
                }
                112 => cubic_spline(parameters)?,
                126 => self.spline_curve(parameters)?,
                142 => self.curve(parameters.optional_wholes::<4>()?[3], depth)?,
                _ => return Err(entry.misplaced()),
            };
            Ok(if entry.matrix == 0 { curve } else { curve.moved(&self.matrix(entry.matrix)?) })
        })
    }

    fn flat_point(&mut self, parameters: &mut Parameters, z: f64) -> Result<Vec3> {
        let mut next = || self.precisions.coordinate(parameters.optional());
        Ok(Vec3::new(next()?, next()?, z))
    }

    /// Anticlockwise from its start to its end, which is a whole circle if they are one.
    fn arc(&mut self, parameters: &mut Parameters) -> Result<Curve> {
        let z = parameters.real()?;
        let mut point = || self.flat_point(parameters, z);
        let (centre, start, end) = (point()?, point()?, point()?);
        let radius = Some((start - centre).norm()).filter(|&radius| radius > 0.0);
        let radius = radius.ok_or_else(|| Error::new("the radius is zero"))?;
        Ok(arc_between(&Curve::conic(ConicKind::Ellipse, centre, Vec3::x() * radius, Vec3::y() * radius), start, end))
    }

    /// A chain may hold points, which add nothing to it.
    fn composite(&mut self, parameters: &mut Parameters, depth: Depth) -> Result<Curve> {
        let mut links = parameters.list()?;
        links.retain(|&link| !self.directory.entry(link).is_ok_and(|entry| matches!(entry.kind, 116 | 132)));
        Curve::chain(links.into_iter().map(|link| self.curve(link, depth)).collect::<Result<_>>()?)
    }

    /// `Ax² + Bxy + Cy² + Dx + Ey + F = 0`. The standard wants it centred and square to the axes; older files are not.
    fn conic(&mut self, entry: &Entry, parameters: &mut Parameters) -> Result<Curve> {
        let [a, b, c, d, e, f, z] = parameters.optional_reals()?;
        let (start, end) = (self.flat_point(parameters, z)?, self.flat_point(parameters, z)?);
        let (sin, cos) = (if b == 0.0 { 0.0 } else { b.atan2(a - c) / 2.0 }).sin_cos();
        let axes = [Vec3::new(cos, sin, 0.0), Vec3::new(-sin, cos, 0.0)];
        // Along those axes it is Σ squares[k]·y² + slopes[k]·y + F.
        let squares = axes.map(|axis| a * axis.x * axis.x + b * axis.x * axis.y + c * axis.y * axis.y);
        let slopes = axes.map(|axis| d * axis.x + e * axis.y);
        let middle = |k: usize| -slopes[k] / (2.0 * squares[k]);
        let place = |along: [f64; 2]| axes[0] * along[0] + axes[1] * along[1] + Vec3::z() * z;

        let open = usize::from(squares[1].abs() < squares[0].abs());
        let conic = if entry.form == 3 || entry.form == 0 && squares[open].abs() <= PARABOLIC * squares[1 - open].abs()
        {
            let (across, mut vertex) = (1 - open, [0.0; 2]);
            vertex[across] = middle(across);
            vertex[open] = -(f + slopes[across] * vertex[across] / 2.0) / slopes[open];
            Curve::conic(
                ConicKind::Parabola,
                place(vertex),
                axes[open] * (-squares[across] / slopes[open]),
                axes[across],
            )
        } else {
            let (centre, level) =
                (place([middle(0), middle(1)]), f + (slopes[0] * middle(0) + slopes[1] * middle(1)) / 2.0);
            let arms = [0, 1].map(|k| axes[k] * (level / squares[k]).abs().sqrt());
            match squares.map(|square| square * level < 0.0) {
                [true, true] => Curve::conic(ConicKind::Ellipse, centre, arms[0], arms[1]),
                [false, false] => return Err(Error::new("the conic has no points")),
                [_, second] => {
                    let (real, imaginary) = (arms[usize::from(second)], arms[usize::from(!second)]);
                    Curve::conic(ConicKind::Hyperbola, centre, real * real.dot(&(start - centre)).signum(), imaginary)
                }
            }
        };
        let arc = arc_between(&conic, start, end);
        arc.point(arc.range[1]).sum().is_finite().then_some(arc).ok_or_else(|| Error::new("the conic is degenerate"))
    }

    fn polyline(&mut self, entry: &Entry, parameters: &mut Parameters) -> Result<Curve> {
        if !matches!(entry.form, 1..=3 | 11..=13 | 63) {
            return Err(entry.misplaced());
        }
        let (layout, count) = (parameters.whole()?, parameters.whole()?);
        let common_z = if layout == 1 { Some(parameters.real()?) } else { None };
        let mut point = || {
            let mut next = || self.precisions.coordinate(parameters.field()?);
            let point = Vec3::new(next()?, next()?, common_z.map_or_else(next, Ok)?);
            // The third layout has a vector after each point.
            parameters.skip(if layout == 3 { 3 } else { 0 }).map(|()| point)
        };
        Curve::polyline((0..count).map(|_| point()).collect::<Result<_>>()?)
    }

    fn spline_curve(&mut self, parameters: &mut Parameters) -> Result<Curve> {
        let (count, degree) = (parameters.whole()? + 1, parameters.whole()?);
        Spline::check_size([degree, 1], [count, 2])?;
        // Whether it is flat, closed, polynomial or periodic: the numbers that follow say the same.
        parameters.skip(4)?;
        let (knots, weights) = (parameters.reals(count + degree + 1)?, parameters.reals(count)?);
        let curve = Curve::spline(degree, knots, self.points(parameters, count)?, weights)?;
        Ok(Curve { range: stated_range(parameters.optional_reals()?, curve.range), ..curve })
    }
}

/// The part of a spline's domain that its file says is meant. A range that makes no sense means all of it.
pub fn stated_range([from, to]: Interval, [low, high]: Interval) -> Interval {
    let range = [from.max(low), to.min(high)];
    if range[0] < range[1] { range } else { [low, high] }
}

fn arc_between(conic: &Curve, start: Vec3, end: Vec3) -> Curve {
    let from = conic.locate(&start);
    conic.piece(if conic.is_ellipse() && from > TAU - WHOLE_TURN { from - TAU } else { from }, conic.locate(&end))
}

/// Entity 112: cubic polynomials between breaks.
fn cubic_spline(parameters: &mut Parameters) -> Result<Curve> {
    parameters.skip(3)?;
    let count = parameters.whole()?;
    let (breaks, mut points) = (parameters.reals(count + 1)?, Vec::new());
    for segment in breaks.windows(2) {
        let numbers = parameters.reals(12)?;
        let powers = [0, 1, 2, 3].map(|k| Vec3::new(numbers[k], numbers[4 + k], numbers[8 + k]));
        points.pop();
        points.extend(bezier_of_cubic(powers, segment[1] - segment[0]));
    }
    Curve::spline(3, bezier_knots(&breaks, 3), points, Vec::new())
}

/// The Bézier points of `Σ powers[k]·tᵏ` for t from 0 to `length`.
pub fn bezier_of_cubic(powers: [Vec3; 4], length: f64) -> [Vec3; 4] {
    let [a, b, c, d] = [0, 1, 2, 3].map(|k| powers[k] * length.powi(k as i32));
    [a, a + b / 3.0, a + (2.0 * b + c) / 3.0, a + b + c + d]
}
