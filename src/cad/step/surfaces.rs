//! Surfaces (ISO 10303-42, clause 4). Our parameters are the standard's, with angles in radians.

use super::curves::{Geometry, implied_knots, listed_knots};
use super::index::Entity;
use super::schema::Type;
use super::syntax::Value;
use crate::cad::face::{BasisSurface, Curve, Edge, Sweep};
use crate::cad::numbers::Precisions;
use crate::cad::work::Depth;
use crate::error::{Error, Result};
use crate::geometry::{Placement, Rounding, Spline};
use nalgebra::Matrix3;
use std::f64::consts::TAU;

/// A surface as a face or another surface refers to it.
pub struct Support {
    pub surface: BasisSurface,
    /// Whether the file's normal is opposite to that of our parameters.
    pub flipped: bool,
    /// The number of the B-spline surface that it is a piece of.
    pub net: Option<usize>,
}

impl From<BasisSurface> for Support {
    fn from(surface: BasisSurface) -> Self {
        Self { surface, flipped: false, net: None }
    }
}

impl Geometry<'_> {
    pub fn support(&mut self, id: u64, depth: Depth) -> Result<Support> {
        let depth = depth.deeper()?;
        if let Some(&k) = self.net_numbers.get(&id) {
            let net = self.nets[k].as_ref().map_err(|error| error.clone().at(format_args!("#{id}")))?;
            return Ok(Support { net: Some(k), ..net.surface().into() });
        }
        self.index.read(id, |surface| {
            if surface.is(Type::Elementary) {
                self.elementary(surface).map(Into::into)
            } else if surface.is(Type::Swept) {
                self.swept(surface, depth).map(Into::into)
            } else if surface.is(Type::TrimmedSurface) {
                self.rectangle(surface, depth)
            } else if surface.is(Type::BoundedSurface) {
                self.support(surface.attribute(Type::BoundedSurface, 0)?.id()?, depth)
            } else if surface.is(Type::Offset) {
                let [basis, distance] = surface.own(Type::Offset)?;
                let Support { surface, flipped, .. } = self.support(basis.id()?, depth)?;
                let distance = if flipped { -distance.real()? } else { distance.real()? };
                Ok(Support { flipped, ..surface.offset(distance).into() })
            } else {
                let [parent, operator] = surface.own(Type::SurfaceReplica)?;
                let Support { surface, flipped, .. } = self.support(parent.id()?, depth)?;
                Ok(Support { flipped, ..surface.moved(&self.frame(operator.id()?)?)?.into() })
            }
        })
    }

    fn elementary(&mut self, surface: &Entity) -> Result<BasisSurface> {
        let frame = self.frame(surface.attribute(Type::Elementary, 0)?.id()?)?;
        let number = |owner, k| surface.attribute(owner, k)?.real();
        if surface.is(Type::Plane) {
            Ok(BasisSurface::plane(&frame))
        } else if surface.is(Type::Cylinder) {
            BasisSurface::cone(&frame, number(Type::Cylinder, 0)?, 0.0)
        } else if surface.is(Type::Cone) {
            BasisSurface::cone(&frame, number(Type::Cone, 0)?, number(Type::Cone, 1)? * self.radians)
        } else if surface.is(Type::Sphere) {
            BasisSurface::torus(&frame, 0.0, number(Type::Sphere, 0)?)
        } else {
            let (major, minor) = (number(Type::Torus, 0)?, number(Type::Torus, 1)?);
            let mut torus = BasisSurface::torus(&frame, major, minor)?;
            if surface.is(Type::DegenerateTorus) && major.abs() < minor {
                // The circle crosses the axis. Its outer arc sweeps out an apple, and its inner one a lemon.
                let (crossing, outer) = ((-major / minor).acos(), surface.attribute(Type::DegenerateTorus, 0)?.holds());
                torus.domain[1] = if outer { [-crossing, crossing] } else { [crossing, TAU - crossing] };
            }
            Ok(torus)
        }
    }

    fn swept(&mut self, surface: &Entity, depth: Depth) -> Result<BasisSurface> {
        let profile = self.curve(surface.attribute(Type::Swept, 0)?, depth)?;
        if surface.is(Type::Extrusion) {
            return Ok(BasisSurface::extruded(profile, self.vector(surface.attribute(Type::Extrusion, 0)?)?));
        }
        let axis = self.frame(surface.attribute(Type::Revolution, 0)?.id()?)?;
        Ok(BasisSurface::revolved(axis.shift, axis.axis(2), profile))
    }

    fn rectangle(&mut self, surface: &Entity, depth: Depth) -> Result<Support> {
        let [basis, u1, u2, v1, v2, u_sense, v_sense] = surface.own(Type::TrimmedSurface)?;
        let mut support = self.support(basis.id()?, depth)?;
        for (k, (from, to, sense)) in [(u1, u2, u_sense), (v1, v2, v_sense)].into_iter().enumerate() {
            let is_angle = support.surface.is_angle(k);
            let unit = if is_angle { self.radians } else { 1.0 };
            let (from, to) = if sense.holds() { (from, to) } else { (to, from) };
            let (from, to) = (from.real()? * unit, to.real()? * unit);
            let range = if is_angle && to <= from { [from, to + TAU] } else { [from.min(to), from.max(to)] };
            support.surface.restrict(k, range);
            support.flipped ^= !sense.holds();
        }
        Ok(support)
    }

    /// A curve that is given in a surface's parameters, as a polyline in space.
    pub fn pcurve(&mut self, curve: &Entity, depth: Depth) -> Result<Curve> {
        let [basis, sketch] = curve.own(Type::Pcurve)?;
        let Support { surface, .. } = self.support(basis.id()?, depth)?;
        let flat = self.index.read(sketch.id()?, |sketch| {
            let curves = sketch.attribute(Type::Representation, 1)?.list()?;
            // Its numbers are no coordinates.
            let mut geometry = Geometry { precisions: None, ..*self };
            geometry.curve(curves.first().ok_or_else(|| Error::new("it holds no curve"))?, depth)
        })?;
        let [u, v] = [0, 1].map(|k| if surface.is_angle(k) { self.radians } else { 1.0 });
        let flat =
            flat.moved(&Placement { linear: Matrix3::from_diagonal(&[u, v, 1.0].into()), ..Placement::IDENTITY });
        if let Sweep::Plane { origin, a, b } = surface.sweep {
            return Ok(flat.moved(&Placement { linear: Matrix3::from_columns(&[a, b, a.cross(&b)]), shift: origin }));
        }
        Curve::polyline(Edge::on_surface(&surface, &flat)?.points)
    }

    pub fn spline_surface(&mut self, surface: &Entity) -> Result<(Spline, Rounding)> {
        let [degree_u, degree_v, net] = surface.own(Type::SplineSurface)?;
        let (degrees, (counts, net)) = ([degree_u.whole()?, degree_v.whole()?], grid(net)?);
        Spline::check_size(degrees, counts)?;

        self.precisions = Some(Precisions::default());
        let points = net.map(|value| self.point(value)).collect::<Result<_>>()?;
        let (mut precisions, mut weights) = (self.precisions.take().unwrap_or_default(), Vec::new());
        if surface.is(Type::RationalSurface) {
            let (found, entries) = grid(surface.attribute(Type::RationalSurface, 0)?)?;
            if found != counts {
                return Err(Error::new("the weights are not laid out like the control points"));
            }
            weights = entries.map(|weight| precisions.weight(&weight.word()?)).collect::<Result<_>>()?;
        }
        let knots = |k: usize| {
            if surface.is(Type::KnottedSurface) {
                let lists = surface.own::<4>(Type::KnottedSurface)?;
                listed_knots(&lists[k], &lists[2 + k], degrees[k], counts[k])
            } else {
                let forms = [Type::UniformSurface, Type::QuasiUniformSurface, Type::BezierSurface];
                implied_knots(surface, forms, degrees[k], counts[k])
            }
        };
        Ok((Spline { degrees, counts, points, weights, knots: [knots(0)?, knots(1)?] }, precisions.rounding()))
    }
}

/// The size and the entries of a list of equally long lists.
fn grid<'b, 'a>(value: &'b Value<'a>) -> Result<([usize; 2], impl Iterator<Item = &'b Value<'a>>)> {
    let rows: Vec<_> = value.list()?.iter().map(Value::list).collect::<Result<_>>()?;
    let columns = rows.first().map_or(0, |row| row.len());
    if rows.iter().any(|row| row.len() != columns) {
        return Err(Error::new("the rows of the net differ in length"));
    }
    Ok(([rows.len(), columns], rows.into_iter().flatten()))
}
