//! A piece as a STEP file: one sewn shell, or its rulings as lines.

use super::step_writer::{Entities, Heading, list};
use crate::classify::Accuracy;
use crate::geometry::{LocalFrame, Patch, Vec3};
use crate::io::step_note;
use crate::io::step_note::real;
use crate::piece::Piece;
use crate::unit::Unit;
use std::collections::BTreeMap;

/// In sizes of the piece: the gap that readers may take for no gap.
const UNCERTAINTY: f64 = 1e-8;
/// The files declare that their nets lie this near the quadric, in sizes of the piece or of its
/// distance from the origin. With the usual tolerance, a shallow mirror would be read as a sphere.
const TOLERANCE: f64 = 1e-12;
/// A net's border, anticlockwise. Each side runs with its parameter, and says whether the border does too.
const SIDES: [([usize; 3], bool); 4] = [([0, 3, 6], true), ([6, 7, 8], true), ([2, 5, 8], false), ([0, 1, 2], false)];

/// Writes each entity once. Neighbouring nets agree to the last bit along their common side, so
/// they come to share its points, its vertices and its edge.
#[derive(Default)]
struct Sewing {
    out: Entities,
    written: BTreeMap<String, String>,
}

pub fn shell(piece: &Piece, name: &'static str, unit: Option<Unit>) -> String {
    let mut sewing = Sewing::default();
    let faces: Vec<_> = piece.nets().iter().map(|net| sewing.face(net)).collect();
    let kind = if piece.is_closed() { "CLOSED_SHELL" } else { "OPEN_SHELL" };
    let shell = sewing.once(format!("{kind}('',({}))", faces.join(",")));
    let model = sewing.once(format!("SHELL_BASED_SURFACE_MODEL('',({shell}))"));
    sewing.finish(model, "MANIFOLD_SURFACE_SHAPE_REPRESENTATION", name, unit, piece.frame())
}

pub fn lines(lines: &[[Vec3; 2]], unit: Option<Unit>, frame: LocalFrame) -> String {
    let mut sewing = Sewing::default();
    let curves: Vec<_> = lines.iter().map(|ends| sewing.segment(ends)).collect();
    let set = sewing.once(format!("GEOMETRIC_CURVE_SET('',({}))", curves.join(",\n")));
    sewing.finish(set, "GEOMETRICALLY_BOUNDED_WIREFRAME_SHAPE_REPRESENTATION", "rulings", unit, frame)
}

impl Sewing {
    fn once(&mut self, entity: String) -> String {
        self.written.entry(entity.clone()).or_insert_with(|| self.out.add(entity)).clone()
    }

    fn point(&mut self, point: &Vec3) -> String {
        self.once(format!("CARTESIAN_POINT('',{})", coordinates(point)))
    }

    fn face(&mut self, net: &Patch) -> String {
        let points: Vec<_> = net.points().iter().map(|point| self.point(point)).collect();
        let weights: Vec<_> = net.weights().iter().map(|&weight| real(weight)).collect();
        let rows = |entries: &[String]| list(entries.chunks(3).map(|row| format!("\n{}", list(row.iter().cloned()))));
        let surface = self.once(format!(
            "(BOUNDED_SURFACE() B_SPLINE_SURFACE(2,2,{},.UNSPECIFIED.,.F.,.F.,.F.)\n\
             B_SPLINE_SURFACE_WITH_KNOTS((3,3),(3,3),(0.,1.),(0.,1.),.UNSPECIFIED.)\n\
             GEOMETRIC_REPRESENTATION_ITEM() RATIONAL_B_SPLINE_SURFACE({})\nREPRESENTATION_ITEM('') SURFACE())",
            rows(&points),
            rows(&weights),
        ));

        let mut edges = Vec::new();
        // A side that is collapsed to a pole has no edge.
        for (side, forwards) in SIDES.into_iter().filter(|(side, _)| points[side[0]] != points[side[2]]) {
            let along = |entries: &[String]| list(side.iter().map(|&k| entries[k].clone()));
            let curve = self.once(format!(
                "(BOUNDED_CURVE() B_SPLINE_CURVE(2,{},.UNSPECIFIED.,.F.,.F.)\n\
                 B_SPLINE_CURVE_WITH_KNOTS((3,3),(0.,1.),.UNSPECIFIED.) CURVE()\n\
                 GEOMETRIC_REPRESENTATION_ITEM() RATIONAL_B_SPLINE_CURVE({})\nREPRESENTATION_ITEM(''))",
                along(&points),
                along(&weights),
            ));
            let [start, end] = [side[0], side[2]].map(|k| self.once(format!("VERTEX_POINT('',{})", points[k])));
            let edge = self.once(format!("EDGE_CURVE('',{start},{end},{curve},.T.)"));
            edges.push(self.once(format!("ORIENTED_EDGE('',*,*,{edge},{})", if forwards { ".T." } else { ".F." })));
        }
        let border = self.once(format!("EDGE_LOOP('',({}))", edges.join(",")));
        let bound = self.once(format!("FACE_OUTER_BOUND('',{border},.T.)"));
        self.once(format!("ADVANCED_FACE('',({bound}),{surface},.T.)"))
    }

    fn segment(&mut self, [from, to]: &[Vec3; 2]) -> String {
        let (start, end, length) = (self.point(from), self.point(to), real((to - from).norm()));
        let direction = self.once(format!("DIRECTION('',{})", coordinates(&(to - from).normalize())));
        let vector = self.once(format!("VECTOR('',{direction},{length})"));
        let line = self.once(format!("LINE('',{start},{vector})"));
        self.once(format!(
            "TRIMMED_CURVE('',{line},({start},PARAMETER_VALUE(0.)),({end},PARAMETER_VALUE(1.)),.T.,.CARTESIAN.)"
        ))
    }

    fn finish(
        self,
        item: String,
        representation: &'static str,
        name: &'static str,
        unit: Option<Unit>,
        frame: LocalFrame,
    ) -> String {
        let tolerance = (TOLERANCE * (1.0 + frame.origin.norm() / frame.size)).min(Accuracy::DEFAULT_TOLERANCE);
        let note = &step_note::write(&Accuracy { chosen: Some(tolerance), ..Accuracy::default() });
        let (millimetres, uncertainty) = (unit.map(Unit::millimetres), UNCERTAINTY * frame.size);
        self.out.finish(&[item], &Heading { name, representation, millimetres, uncertainty, note })
    }
}

fn coordinates(vector: &Vec3) -> String {
    // Adding zero turns −0 into 0.
    list(vector.iter().map(|x| real(x + 0.0)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Kind;
    use crate::piece::{Cut, Dimensioned, Job};

    #[test]
    fn neighbours_share_their_edges_and_run_them_opposite_ways() {
        let tilted = Dimensioned::upright(Kind::Ellipsoid, [3.0, 2.0, 1.0]).with_axis(&Vec3::new(1.0, 2.0, 3.0));
        let egg = Piece::new(tilted.unwrap(), Cut::Heights([-1.0, 1.0])).unwrap();
        let job = |job: Job| job.build(job.start().1).unwrap();
        // Vertices, edges, faces, and the edges that two faces use.
        for (piece, counts) in [
            (egg, [6, 12, 8, 12]),
            (job(Job::Dish), [5, 8, 4, 4]),
            (job(Job::Tower), [12, 20, 8, 12]),
            (job(Job::Roof), [4, 4, 1, 0]),
        ] {
            let text = shell(&piece, "piece", None);
            let [vertices, edges, faces, uses] = ["=VERTEX_POINT", "=EDGE_CURVE", "=ADVANCED_FACE", "=ORIENTED_EDGE"]
                .map(|name| text.matches(name).count());
            assert_eq!([vertices, edges, faces, uses - edges], counts);
            assert_eq!(text.contains("CLOSED_SHELL"), piece == egg);
        }
    }
}
