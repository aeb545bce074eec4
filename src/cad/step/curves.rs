//! Points, frames and curves (ISO 10303-42, clause 4).

use super::index::{Entity, Index};
use super::schema::Type;
use super::syntax::Value;
use crate::cad::contents::SplineRecord;
use crate::cad::face::Curve;
use crate::cad::numbers::{Precisions, real};
use crate::cad::work::Depth;
use crate::error::{Error, Result};
use crate::geometry::{ConicKind, Placement, Spline, Vec3};
use nalgebra::Matrix3;
use std::collections::HashMap;
use std::sync::LazyLock;

/// Reads geometry in one context. The files beside this one add surfaces and faces.
pub struct Geometry<'a> {
    pub index: &'a Index<'a>,
    /// The size of the unit of angle.
    pub radians: f64,
    /// The file's B-spline surfaces, which are read once for all faces, and their places by their entities.
    pub nets: &'a [Result<SplineRecord>],
    pub net_numbers: &'a HashMap<u64, usize>,
    /// Of the points that are read, while that is of interest.
    pub precisions: Option<Precisions>,
}

impl<'a> Geometry<'a> {
    /// For what refers to no surface, and has no angle.
    pub fn plain(index: &'a Index<'a>) -> Self {
        static NONE: LazyLock<HashMap<u64, usize>> = LazyLock::new(HashMap::new);
        Self { index, radians: 1.0, nets: &[], net_numbers: &NONE, precisions: None }
    }

    /// A point in a surface's parameters has two coordinates, and gets z = 0.
    pub fn point(&mut self, value: &Value) -> Result<Vec3> {
        let precisions = &mut self.precisions;
        self.index.read(value.id()?, |point| {
            let coordinates = point.attribute(Type::Point, 0).map_err(|_| Error::new("not a CARTESIAN_POINT"))?;
            triple(coordinates, |text| precisions.as_mut().map_or_else(|| real(text), |all| all.coordinate(text)))
        })
    }

    pub fn points(&mut self, list: &Value) -> Result<Vec<Vec3>> {
        list.list()?.iter().map(|point| self.point(point)).collect()
    }

    /// A unit vector.
    fn direction(&self, value: &Value) -> Result<Vec3> {
        self.index.read(value.id()?, |direction| {
            let ratios = triple(direction.attribute(Type::Direction, 0)?, real)?;
            ratios.try_normalize(0.0).ok_or_else(|| Error::new("the direction is zero"))
        })
    }

    fn optional_direction(&self, value: &Value) -> Result<Option<Vec3>> {
        value.given().map(|value| self.direction(value)).transpose()
    }

    pub fn vector(&self, value: &Value) -> Result<Vec3> {
        self.index.read(value.id()?, |vector| {
            let [direction, length] = vector.own(Type::Vector)?;
            // Some programs give every line the length 0 or −1, and mean nothing by it.
            Ok(self.direction(direction)? * Some(length.real()?).filter(|&length| length > 0.0).unwrap_or(1.0))
        })
    }

    /// Any kind of axis placement, or a transformation operator.
    pub fn frame(&mut self, id: u64) -> Result<Placement> {
        self.index.read(id, |frame| {
            if frame.is(Type::Operator) {
                return self.operator(frame);
            }
            let origin = self.point(frame.attribute(Type::Placement, 0)?)?;
            let direction = |owner, k| match frame.is(owner) {
                true => self.optional_direction(frame.attribute(owner, k)?),
                false => Ok(None),
            };
            let axis = direction(Type::Frame, 0)?.or(direction(Type::Axis, 0)?).unwrap_or_else(Vec3::z);
            Ok(Placement::frame(origin, axis, direction(Type::Frame, 1)?.or(direction(Type::FlatFrame, 0)?)))
        })
    }

    /// Unlike an axis placement, this may scale and mirror.
    fn operator(&mut self, operator: &Entity) -> Result<Placement> {
        let [x, y, origin, scale, z] = operator.last()?;
        let z = self.optional_direction(z)?.unwrap_or_else(Vec3::z);
        let frame = Placement::frame(self.point(origin)?, z, self.optional_direction(x)?);
        let mirrors = self.optional_direction(y)?.is_some_and(|y| y.dot(&frame.axis(1)) < 0.0);
        let scale = scale.given().map_or(Ok(1.0), Value::real)?;
        if scale <= 0.0 {
            return Err(Error::new("the scale is not positive"));
        }
        let stretch = Matrix3::from_diagonal(&Vec3::new(scale, if mirrors { -scale } else { scale }, scale));
        Ok(Placement { linear: frame.linear * stretch, ..frame })
    }

    pub fn curve(&mut self, value: &Value, depth: Depth) -> Result<Curve> {
        let depth = depth.deeper()?;
        self.index.read(value.id()?, |curve| {
            if curve.is(Type::Line) {
                let [origin, step] = curve.own(Type::Line)?;
                Ok(Curve::line(self.point(origin)?, self.vector(step)?))
            } else if curve.is(Type::Conic) {
                self.conic(curve)
            } else if curve.is(Type::SplineCurve) {
                self.spline_curve(curve)
            } else if curve.is(Type::Polyline) {
                Curve::polyline(self.points(curve.attribute(Type::Polyline, 0)?)?)
            } else if curve.is(Type::TrimmedCurve) {
                self.trimmed_curve(curve, depth)
            } else if curve.is(Type::CompositeCurve) {
                let segments = curve.attribute(Type::CompositeCurve, 0)?.list()?;
                Curve::chain(segments.iter().map(|segment| self.segment(segment, depth)).collect::<Result<_>>()?)
            } else if curve.is(Type::SurfaceCurve) {
                self.curve(curve.attribute(Type::SurfaceCurve, 0)?, depth)
            } else if curve.is(Type::Pcurve) {
                self.pcurve(curve, depth)
            } else {
                let [parent, operator] = curve.own(Type::CurveReplica)?;
                Ok(self.curve(parent, depth)?.moved(&self.frame(operator.id()?)?))
            }
        })
    }

    fn conic(&mut self, conic: &Entity) -> Result<Curve> {
        let frame = self.frame(conic.attribute(Type::Conic, 0)?.id()?)?;
        let length = |owner, k| conic.attribute(owner, k)?.real();
        let (section, a, b) = if conic.is(Type::Circle) {
            (ConicKind::Ellipse, length(Type::Circle, 0)?, length(Type::Circle, 0)?)
        } else if conic.is(Type::Ellipse) {
            (ConicKind::Ellipse, length(Type::Ellipse, 0)?, length(Type::Ellipse, 1)?)
        } else if conic.is(Type::Hyperbola) {
            (ConicKind::Hyperbola, length(Type::Hyperbola, 0)?, length(Type::Hyperbola, 1)?)
        } else {
            (ConicKind::Parabola, length(Type::Parabola, 0)?, 2.0 * length(Type::Parabola, 0)?)
        };
        if a * b == 0.0 {
            return Err(Error::new("the conic has no size"));
        }
        Ok(Curve::conic(section, frame.shift, frame.axis(0) * a, frame.axis(1) * b))
    }

    fn spline_curve(&mut self, curve: &Entity) -> Result<Curve> {
        let [degree, points] = curve.own(Type::SplineCurve)?;
        let (degree, count) = (degree.whole()?, points.list()?.len());
        Spline::check_size([degree, 1], [count, 2])?;
        let knots = if curve.is(Type::KnottedCurve) {
            let [multiplicities, values] = curve.own(Type::KnottedCurve)?;
            listed_knots(multiplicities, values, degree, count)
        } else {
            implied_knots(curve, [Type::UniformCurve, Type::QuasiUniformCurve, Type::BezierCurve], degree, count)
        };
        let weights =
            if curve.is(Type::RationalCurve) { curve.attribute(Type::RationalCurve, 0)?.list()? } else { &[] };
        let weights = weights.iter().map(Value::real).collect::<Result<_>>()?;
        Curve::spline(degree, knots?, self.points(points)?, weights)
    }

    fn trimmed_curve(&mut self, curve: &Entity, depth: Depth) -> Result<Curve> {
        let [basis, from, to, forwards, master] = curve.own(Type::TrimmedCurve)?;
        let basis = self.curve(basis, depth)?;
        let mut parameter = |trim: &Value| {
            let (points, numbers): (Vec<_>, Vec<_>) = trim.list()?.iter().partition(|choice| choice.id().is_ok());
            match (points.first(), numbers.first()) {
                (_, Some(number)) if points.is_empty() || master.is(".PARAMETER.") => {
                    Ok(number.real()? * if basis.is_ellipse() { self.radians } else { 1.0 })
                }
                (Some(point), _) => Ok(basis.locate(&self.point(point)?)),
                _ => Err(Error::new("a trim is empty")),
            }
        };
        let (from, to) = (parameter(from)?, parameter(to)?);
        Ok(if forwards.holds() { basis.piece(from, to) } else { basis.piece(to, from).reversed() })
    }

    fn segment(&mut self, value: &Value, depth: Depth) -> Result<Curve> {
        self.index.read(value.id()?, |segment| {
            let [_, forwards, parent] = segment.own(Type::Segment)?;
            let parent = self.curve(parent, depth)?;
            Ok(if forwards.holds() { parent } else { parent.reversed() })
        })
    }
}

/// With their repeats written out, for `count` control points.
pub fn listed_knots(multiplicities: &Value, values: &Value, degree: usize, count: usize) -> Result<Vec<f64>> {
    let (multiplicities, values, mut knots) = (multiplicities.list()?, values.list()?, Vec::new());
    for (multiplicity, value) in multiplicities.iter().zip(values) {
        knots.resize((knots.len() + multiplicity.whole()?).min(2 * (count + degree + 1)), value.real()?);
    }
    let paired = multiplicities.len() == values.len();
    paired.then_some(knots).ok_or_else(|| Error::new("there are not as many multiplicities as knots"))
}

/// The knots of a curve or a surface that lists none, by which of three types it has.
pub fn implied_knots(spline: &Entity, types: [Type; 3], degree: usize, count: usize) -> Result<Vec<f64>> {
    let [is_uniform, is_quasi_uniform, is_bezier] = types.map(|form| spline.is(form));
    let all = 0..count + degree + 1;
    let clamped = |k: usize| k.clamp(degree, count) - degree;
    if is_uniform {
        Ok(all.map(|k| k as f64 - degree as f64).collect())
    } else if is_quasi_uniform || count == degree + 1 {
        Ok(all.map(|k| clamped(k) as f64).collect())
    } else if is_bezier && (count - 1).is_multiple_of(degree) {
        Ok(all.map(|k| clamped(k).div_ceil(degree) as f64).collect())
    } else {
        Err(Error::new("the knots are neither given nor implied"))
    }
}

fn triple(list: &Value, mut number: impl FnMut(&str) -> Result<f64>) -> Result<Vec3> {
    match list.list()? {
        [x, y] => Ok(Vec3::new(number(&x.word()?)?, number(&y.word()?)?, 0.0)),
        [x, y, z] => Ok(Vec3::new(number(&x.word()?)?, number(&y.word()?)?, number(&z.word()?)?)),
        other => Err(Error::new(format_args!("a point has 3 coordinates, not {}", other.len()))),
    }
}
