//! STEP (ISO 10303-21, with the schema AP214): one product, whose shape is sewn shells, solids or straight lines.

use super::Output;
use crate::classify::Accuracy;
use crate::geometry::{Net, Vec3, are_proportional};
use crate::io::step_note::{self, real};
use crate::unit::{Unit, unit_called};
use crate::words::counted;
use std::collections::BTreeMap;
use std::fmt::Write;

/// The prefixes that every CAD program knows.
const PREFIXES: [(&str, Unit); 5] = [
    (".MICRO.", Unit::Micrometre),
    (".MILLI.", Unit::Millimetre),
    (".CENTI.", Unit::Centimetre),
    ("$", Unit::Metre),
    (".KILO.", Unit::Kilometre),
];

/// What a file says about its shape. No user's text goes in here.
#[derive(Clone, Copy)]
pub struct Heading {
    pub name: &'static str,
    /// The length of the unit. Without one, lengths are millimetres.
    pub millimetres: Option<f64>,
    /// Points nearer than this are one point.
    pub uncertainty: f64,
    /// That with which Quadrica is to read the file back.
    pub accuracy: Accuracy,
}

/// Bézier spans side by side, as one B-spline surface. Each span becomes a face.
pub struct SpanGrid {
    pub degrees: [usize; 2],
    /// The numbers of spans along u and v.
    pub layout: [usize; 2],
    /// The control points, row by row.
    pub points: Vec<Vec3>,
    pub weights: Vec<f64>,
}

impl SpanGrid {
    /// Of a tensor patch.
    pub fn of_net(net: &Net) -> Self {
        let (points, weights) = (net.points().to_vec(), net.weights().to_vec());
        Self { degrees: net.layout().degrees(), layout: [1, 1], points, weights }
    }
}

/// Each list of grids is one shell. Two of its faces share an edge where they run opposite ways
/// through the same control points, which must be equal to the last bit.
pub fn shells(shells: &[Vec<SpanGrid>], heading: &Heading) -> Output {
    let mut out = Entities::default();
    let written: Vec<_> = shells.iter().map(|grids| out.shell(grids)).collect();
    let model = out.add(format!("SHELL_BASED_SURFACE_MODEL('',({}))", written.join(",\n")));
    let count = if shells.len() == 1 { "one shell".into() } else { counted(shells.len(), "shell") };
    out.finish(&model, "MANIFOLD_SURFACE_SHAPE_REPRESENTATION", heading, &format!("the exact surface as {count}"))
}

/// Each solid is the grids round it, and those round its cavity if it has one. `wall` is for the remark.
pub fn solids(solids: &[[Vec<SpanGrid>; 2]], heading: &Heading, wall: &str) -> Output {
    let mut out = Entities::default();
    let written: Vec<_> = solids.iter().map(|[outer, cavity]| out.solid(outer, cavity)).collect();
    let count = if solids.len() == 1 { "one solid".into() } else { counted(solids.len(), "solid") };
    out.finish(
        &written.join(","),
        "ADVANCED_BREP_SHAPE_REPRESENTATION",
        heading,
        &format!("{count} with a wall of {wall}"),
    )
}

pub fn lines(lines: &[[Vec3; 2]], heading: &Heading) -> Output {
    let mut out = Entities::default();
    let curves: Vec<_> = lines.iter().map(|ends| out.segment(ends)).collect();
    let set = out.add(format!("GEOMETRIC_CURVE_SET('',({}))", curves.join(",\n")));
    let contents = counted(lines.len(), "straight line");
    out.finish(&set, "GEOMETRICALLY_BOUNDED_WIREFRAME_SHAPE_REPRESENTATION", heading, &contents)
}

/// The control points of a face's side, each as its reference and its weight.
type EdgeControl = Vec<(String, f64)>;

/// Numbers the entities as they are written. Its methods return references, such as `#12`.
#[derive(Default)]
struct Entities {
    text: String,
    count: usize,
    /// Points and vertices by their text.
    shared: BTreeMap<String, String>,
    /// The edges that only one face of the present shell has so far, with their weights, by their control points.
    free_edges: BTreeMap<Vec<String>, (String, Vec<f64>)>,
}

impl Entities {
    fn add(&mut self, entity: String) -> String {
        self.count += 1;
        let _ = writeln!(self.text, "#{}={entity};", self.count);
        format!("#{}", self.count)
    }

    fn add_once(&mut self, entity: String) -> String {
        let reference = self.shared.get(&entity).cloned().unwrap_or_else(|| self.add(entity.clone()));
        self.shared.insert(entity, reference.clone());
        reference
    }

    fn point(&mut self, point: &Vec3) -> String {
        self.add_once(format!("CARTESIAN_POINT('',{})", coordinates(point)))
    }

    fn shell(&mut self, grids: &[SpanGrid]) -> String {
        self.free_edges.clear();
        let faces: Vec<_> = grids.iter().flat_map(|grid| self.faces(grid)).collect();
        let kind = if self.free_edges.is_empty() { "CLOSED_SHELL" } else { "OPEN_SHELL" };
        self.add(format!("{kind}('',({}))", faces.join(",\n")))
    }

    fn solid(&mut self, outer: &[SpanGrid], cavity: &[SpanGrid]) -> String {
        let outer = self.shell(outer);
        if cavity.is_empty() {
            return self.add(format!("MANIFOLD_SOLID_BREP('',{outer})"));
        }
        let inner = self.shell(cavity);
        let void = self.add(format!("ORIENTED_CLOSED_SHELL('',*,{inner},.F.)"));
        self.add(format!("BREP_WITH_VOIDS('',{outer},({void}))"))
    }

    fn faces(&mut self, grid: &SpanGrid) -> Vec<String> {
        let ([p, q], [rows, columns]) = (grid.degrees, grid.layout);
        let points: Vec<_> = grid.points.iter().map(|point| self.point(point)).collect();
        let weights: Vec<_> = grid.weights.iter().map(|&weight| real(weight)).collect();
        let width = columns * q + 1;
        let table =
            |entries: &[String]| list(entries.chunks(width).map(|row| format!("\n{}", list(row.iter().cloned()))));
        let multiplicities = |degree: usize, spans: usize| {
            list((0..=spans).map(|k| (degree + usize::from(k == 0 || k == spans)).to_string()))
        };
        let knots = |spans: usize| list((0..=spans).map(|k| format!("{k}.")));
        let surface = self.add(format!(
            "(BOUNDED_SURFACE() B_SPLINE_SURFACE({p},{q},{},.UNSPECIFIED.,.F.,.F.,.F.)\n\
             B_SPLINE_SURFACE_WITH_KNOTS({},{},{},{},.UNSPECIFIED.)\n\
             GEOMETRIC_REPRESENTATION_ITEM() RATIONAL_B_SPLINE_SURFACE({})\nREPRESENTATION_ITEM('') SURFACE())",
            table(&points),
            multiplicities(p, rows),
            multiplicities(q, columns),
            knots(rows),
            knots(columns),
            table(&weights),
        ));

        let mut faces = Vec::new();
        for span in 0..rows * columns {
            let control = |i: usize, j: usize| {
                let k = (span / columns * p + i) * width + span % columns * q + j;
                (points[k].clone(), grid.weights[k])
            };
            // The border, anticlockwise in (u, v). A side that is collapsed to a pole has no edge.
            let mut sides: Vec<EdgeControl> = vec![
                (0..=p).map(|i| control(i, 0)).collect(),
                (0..=q).map(|j| control(p, j)).collect(),
                (0..=p).rev().map(|i| control(i, q)).collect(),
                (0..=q).rev().map(|j| control(0, j)).collect(),
            ];
            sides.retain(|side| side.iter().any(|(point, _)| *point != side[0].0));
            if !sides.is_empty() {
                let edges = list(sides.iter().map(|side| self.oriented_edge(side)));
                let border = self.add(format!("EDGE_LOOP('',{edges})"));
                let bound = self.add(format!("FACE_OUTER_BOUND('',{border},.T.)"));
                faces.push(self.add(format!("ADVANCED_FACE('',({bound}),{surface},.T.)")));
            }
        }
        faces
    }

    /// A neighbour's edge, run backwards, or else a new one.
    fn oriented_edge(&mut self, side: &EdgeControl) -> String {
        let (backwards, weights): (Vec<_>, Vec<_>) = side.iter().rev().cloned().unzip();
        let fits = self.free_edges.get(&backwards).is_some_and(|(_, theirs)| are_proportional(&weights, theirs));
        if fits && let Some((edge, _)) = self.free_edges.remove(&backwards) {
            return self.add(format!("ORIENTED_EDGE('',*,*,{edge},.F.)"));
        }
        let (degree, order) = (side.len() - 1, side.len());
        let curve = self.add(format!(
            "(BOUNDED_CURVE() B_SPLINE_CURVE({degree},{},.UNSPECIFIED.,.F.,.F.)\n\
             B_SPLINE_CURVE_WITH_KNOTS(({order},{order}),(0.,1.),.UNSPECIFIED.) CURVE()\n\
             GEOMETRIC_REPRESENTATION_ITEM() RATIONAL_B_SPLINE_CURVE({})\nREPRESENTATION_ITEM(''))",
            list(side.iter().map(|(point, _)| point.clone())),
            list(side.iter().map(|(_, weight)| real(*weight))),
        ));
        let [start, end] = [0, degree].map(|k| self.add_once(format!("VERTEX_POINT('',{})", side[k].0)));
        let edge = self.add(format!("EDGE_CURVE('',{start},{end},{curve},.T.)"));
        let (points, weights) = side.iter().cloned().unzip();
        self.free_edges.insert(points, (edge.clone(), weights));
        self.add(format!("ORIENTED_EDGE('',*,*,{edge},.T.)"))
    }

    fn segment(&mut self, [from, to]: &[Vec3; 2]) -> String {
        let (start, end, length) = (self.point(from), self.point(to), real((to - from).norm()));
        let direction = self.add(format!("DIRECTION('',{})", coordinates(&(to - from).normalize())));
        let vector = self.add(format!("VECTOR('',{direction},{length})"));
        let line = self.add(format!("LINE('',{start},{vector})"));
        self.add(format!(
            "TRIMMED_CURVE('',{line},({start},PARAMETER_VALUE(0.)),({end},PARAMETER_VALUE(1.)),.T.,.CARTESIAN.)"
        ))
    }

    /// The whole file, whose one product has these items as its shape. `contents` says in words what that is.
    fn finish(mut self, item: &str, representation: &str, heading: &Heading, contents: &str) -> Output {
        let (name, note) = (heading.name, step_note::write(&heading.accuracy));
        let millimetres = heading.millimetres.unwrap_or(1.0);
        let length = self.length_unit(millimetres);
        let angle = self.add("(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))".into());
        let solid_angle = self.add("(NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT())".into());
        let uncertainty = self.add(format!(
            "UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE({}),{length},'distance_accuracy_value',\n'{note}')",
            real(heading.uncertainty)
        ));
        let context = self.add(format!(
            "(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({uncertainty}))\n\
             GLOBAL_UNIT_ASSIGNED_CONTEXT(({length},{angle},{solid_angle})) REPRESENTATION_CONTEXT('',''))"
        ));
        let representation = self.add(format!("{representation}('',({item}),{context})"));
        self.product(name, &representation);
        let text = format!(
            "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('{name}'),'2;1');\n\
             FILE_NAME('{name}','',(''),(''),'Quadrica','Quadrica','');\n\
             FILE_SCHEMA(('AUTOMOTIVE_DESIGN {{ 1 0 10303 214 1 1 1 1 }}'));\nENDSEC;\n\
             DATA;\n{}ENDSEC;\nEND-ISO-10303-21;\n",
            self.text
        );
        let unit = unit_called(millimetres, Unit::plural);
        (text.into_bytes(), Some(format!("The STEP file holds {contents}, in {unit}.")))
    }

    fn length_unit(&mut self, millimetres: f64) -> String {
        let prefix = PREFIXES.iter().find(|(_, unit)| unit.millimetres() == millimetres).map(|(prefix, _)| *prefix);
        let metric =
            self.add(format!("(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT({},.METRE.))", prefix.unwrap_or(".MILLI.")));
        if prefix.is_some() {
            return metric;
        }
        let name = unit_called(millimetres, Unit::name).to_ascii_uppercase();
        let factor = self.add(format!("LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE({}),{metric})", real(millimetres)));
        let dimension = self.add("DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)".into());
        self.add(format!("(CONVERSION_BASED_UNIT('{name}',{factor}) LENGTH_UNIT() NAMED_UNIT({dimension}))"))
    }

    /// CAD programs find a shape only through the product that has it.
    fn product(&mut self, name: &str, representation: &str) {
        let application = self.add("APPLICATION_CONTEXT('automotive design')".into());
        self.add(format!(
            "APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2001,{application})"
        ));
        let context = self.add(format!("PRODUCT_CONTEXT('',{application},'mechanical')"));
        let product = self.add(format!("PRODUCT('{name}','{name}','',({context}))"));
        let formation = self.add(format!("PRODUCT_DEFINITION_FORMATION('','',{product})"));
        let stage = self.add(format!("PRODUCT_DEFINITION_CONTEXT('part definition',{application},'design')"));
        let definition = self.add(format!("PRODUCT_DEFINITION('design','',{formation},{stage})"));
        let shape = self.add(format!("PRODUCT_DEFINITION_SHAPE('','',{definition})"));
        self.add(format!("SHAPE_DEFINITION_REPRESENTATION({shape},{representation})"));
    }
}

fn list(items: impl Iterator<Item = String>) -> String {
    format!("({})", items.collect::<Vec<_>>().join(","))
}

fn coordinates(vector: &Vec3) -> String {
    // Adding zero turns −0 into 0.
    list(vector.iter().map(|x| real(x + 0.0)))
}
