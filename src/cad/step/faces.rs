//! Faces with their loops, edges and vertices (ISO 10303-42, clause 5).

use super::curves::Geometry;
use super::index::Entity;
use super::schema::Type;
use super::surfaces::Support;
use super::syntax::Value;
use crate::cad::contents::FaceRecord;
use crate::cad::face::{BasisSurface, Boundary, Edge, Inside, Trimmed};
use crate::cad::numbers::Precisions;
use crate::cad::work::Depth;
use crate::error::{Error, Result};
use crate::geometry::{Placement, Vec3};

impl Geometry<'_> {
    /// A face, or a surface that stands for one.
    pub fn face(&mut self, id: u64) -> Result<FaceRecord> {
        self.precisions = Some(Precisions::of_a_face());
        let (Support { surface, net, .. }, boundary) = if self.index.is(id, Type::Face) {
            self.bounded_face(&self.index.entity(id)?)?
        } else {
            self.loose_surface(id)?
        };
        let rounding = self.precisions.take().unwrap_or_default().rounding();
        Ok(FaceRecord::new(Trimmed::new(&surface, &boundary)?, net, rounding))
    }

    fn bounded_face(&mut self, face: &Entity) -> Result<(Support, Boundary)> {
        let stated = self.surface_of(face, Depth::TOP)?;
        if stated.as_ref().is_some_and(|(support, _)| support.net.is_some() || support.surface.analytic.is_some()) {
            // Neither kind is judged by the digits of its edges.
            self.precisions = None;
        }
        let mut boundary = Boundary::default();
        for bound in face.attribute(Type::Face, 0)?.ids()? {
            self.index.read(bound, |bound| self.add_bound(bound, &mut boundary))?;
        }
        let Some((mut support, same_sense)) = stated else {
            return Ok((plane_of(&boundary)?.into(), boundary));
        };
        if !boundary.loops.is_empty() {
            support.surface.unrestrict();
        }
        boundary.inside = if same_sense != support.flipped { Inside::Left } else { Inside::Right };
        Ok((support, boundary))
    }

    /// With whether the face's normal is the surface's. A facet has no surface.
    fn surface_of(&mut self, face: &Entity, depth: Depth) -> Result<Option<(Support, bool)>> {
        if face.is(Type::Subface) {
            let parent = face.attribute(Type::Subface, 0)?.id()?;
            return self.index.read(parent, |parent| self.surface_of(parent, depth.deeper()?));
        }
        if !face.is(Type::FaceSurface) {
            return Ok(None);
        }
        let [surface, same_sense] = face.own(Type::FaceSurface)?;
        Ok(Some((self.support(surface.id()?, depth)?, same_sense.holds())))
    }

    fn add_bound(&mut self, bound: &Entity, boundary: &mut Boundary) -> Result<()> {
        let [path, forwards] = bound.own(Type::Bound)?;
        self.index.read(path.id()?, |path| {
            let edges: Vec<Edge> = if path.is(Type::VertexLoop) {
                boundary.witness = Some(self.vertex(path.attribute(Type::VertexLoop, 0)?)?);
                return Ok(());
            } else if path.is(Type::PolyLoop) {
                let corners = self.points(path.attribute(Type::PolyLoop, 0)?)?;
                (0..corners.len()).map(|k| Edge::straight(corners[k], corners[(k + 1) % corners.len()])).collect()
            } else {
                let edges = path.attribute(Type::Path, 0)?.list()?;
                edges.iter().map(|edge| self.edge(edge, Depth::TOP)).collect::<Result<_>>()?
            };
            let edges = Boundary::in_order(edges);
            boundary.add_loop(if forwards.holds() {
                edges
            } else {
                edges.into_iter().rev().map(Edge::reversed).collect()
            })
        })
    }

    fn edge(&mut self, value: &Value, depth: Depth) -> Result<Edge> {
        let depth = depth.deeper()?;
        self.index.read(value.id()?, |edge| {
            if edge.is(Type::OrientedEdge) {
                let [element, forwards] = edge.own(Type::OrientedEdge)?;
                let element = self.edge(element, depth)?;
                return Ok(if forwards.holds() { element } else { element.reversed() });
            }
            let [start, end] = edge.own(Type::Edge)?;
            let ends = [self.vertex(start)?, self.vertex(end)?];
            let sampled = self.edge_between(edge, ends, depth)?;
            self.index.budget.spend(sampled.points.len());
            Ok(sampled)
        })
    }

    fn edge_between(&mut self, edge: &Entity, ends: [Vec3; 2], depth: Depth) -> Result<Edge> {
        if edge.is(Type::Subedge) {
            let parent = edge.attribute(Type::Subedge, 0)?.id()?;
            return self.index.read(parent, |parent| self.edge_between(parent, ends, depth.deeper()?));
        }
        let [curve, forwards] = edge.own(Type::EdgeCurve)?;
        self.along(curve, forwards.holds(), ends, depth)
    }

    /// The vertices end an edge, whatever trims its curve has.
    fn along(&mut self, curve: &Value, forwards: bool, [start, end]: [Vec3; 2], depth: Depth) -> Result<Edge> {
        let (id, index) = (curve.id()?, self.index);
        if index.is(id, Type::Line) {
            Ok(Edge::straight(start, end))
        } else if index.is(id, Type::SurfaceCurve) {
            index.read(id, |outer| {
                self.along(outer.attribute(Type::SurfaceCurve, 0)?, forwards, [start, end], depth.deeper()?)
            })
        } else if index.is(id, Type::TrimmedCurve) {
            index.read(id, |trimmed| {
                let [basis, _, _, agrees] = trimmed.own(Type::TrimmedCurve)?;
                self.along(basis, forwards == agrees.holds(), [start, end], depth.deeper()?)
            })
        } else if forwards {
            Edge::between(&self.curve(curve, depth)?, start, end)
        } else {
            Edge::between(&self.curve(curve, depth)?, end, start).map(Edge::reversed)
        }
    }

    fn vertex(&mut self, value: &Value) -> Result<Vec3> {
        self.index.read(value.id()?, |vertex| self.point(vertex.attribute(Type::Vertex, 0)?))
    }

    fn loose_surface(&mut self, id: u64) -> Result<(Support, Boundary)> {
        let (support, mut boundary) = (self.support(id, Depth::TOP)?, Boundary::default());
        if self.index.is(id, Type::BoundedSurface) {
            let surface = self.index.entity(id)?;
            let [_, curves, implicit_outer] = surface.own(Type::BoundedSurface)?;
            if implicit_outer.holds() {
                boundary.add_loop(Boundary::natural_loop(&support.surface)?)?;
            }
            for curve in curves.list()? {
                let links = self.curve(curve, Depth::TOP)?.links();
                boundary.add_loop(Boundary::chained(links.iter().map(Edge::along).collect::<Result<_>>()?))?;
            }
            boundary.inside = if support.flipped { Inside::Right } else { Inside::Left };
        }
        Ok((support, boundary))
    }
}

/// The plane of a polygon, whose normal is the sum of those of a fan of triangles.
fn plane_of(boundary: &Boundary) -> Result<BasisSurface> {
    let edges = boundary.loops.first().ok_or_else(|| Error::new("it has neither a surface nor edges"))?;
    let origin = edges[0].start();
    let normal: Vec3 = edges.iter().map(|edge| (edge.start() - origin).cross(&(edge.end() - origin))).sum();
    let normal = normal.try_normalize(0.0).ok_or_else(|| Error::new("it has no area"))?;
    Ok(BasisSurface::plane(&Placement::frame(origin, normal, None)))
}
