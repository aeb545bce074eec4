//! A surface as a STEP file (AP214): one exact rational face for each span.

use crate::error::{Error, Result};
use crate::geometry::{LocalFrame, Point, Span, Spans, Vec3};
use std::fmt::Write;

/// Numbers the entities as they are written.
#[derive(Default)]
struct Entities {
    text: String,
    count: usize,
}

/// `unit` is the one that an opened file had; without one, lengths are millimetres.
pub fn step(surface: &Spans, extent: &LocalFrame, unit: Option<&str>) -> Result<String> {
    if surface.spans.iter().any(|span| span.control.iter().any(|point| point.w * span.control[0].w < 0.0)) {
        return Err(Error::new("STEP needs positive weights, and this net has weights of both signs"));
    }
    let mut out = Entities::default();
    let resolution = 1e-9 * extent.size;
    let faces: Vec<_> = surface.spans.iter().map(|span| out.face(span, resolution)).collect();
    let shells: Vec<_> = faces.iter().map(|face| out.add(format!("OPEN_SHELL('',({face}))"))).collect();
    let model = out.add(format!("SHELL_BASED_SURFACE_MODEL('',({}))", shells.join(",\n")));

    let length = out.length_unit(unit);
    let angle = out.add("(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))".into());
    let solid_angle = out.add("(NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT())".into());
    let uncertainty = real(100.0 * resolution);
    let uncertainty = out.add(format!(
        "UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE({uncertainty}),{length},'distance_accuracy_value','')"
    ));
    let context = out.add(format!(
        "(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({uncertainty}))\n\
         GLOBAL_UNIT_ASSIGNED_CONTEXT(({length},{angle},{solid_angle})) REPRESENTATION_CONTEXT('',''))"
    ));
    let representation = out.add(format!("MANIFOLD_SURFACE_SHAPE_REPRESENTATION('',({model}),{context})"));
    out.product(&representation);
    Ok(format!(
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('Rational Bezier surface'),'2;1');\nFILE_NAME('patch','',(''),(''),'Quadrica','Quadrica','');\n\
         FILE_SCHEMA(('AUTOMOTIVE_DESIGN {{ 1 0 10303 214 1 1 1 1 }}'));\nENDSEC;\nDATA;\n{}ENDSEC;\nEND-ISO-10303-21;\n",
        out.text
    ))
}

impl Entities {
    fn add(&mut self, entity: String) -> String {
        self.count += 1;
        let _ = writeln!(self.text, "#{}={entity};", self.count);
        format!("#{}", self.count)
    }

    fn face(&mut self, span: &Span, resolution: f64) -> String {
        let [p, q] = span.degrees;
        let position = |k: usize| -> Vec3 { span.control[k].xyz() / span.control[k].w };
        let points: Vec<_> = (0..span.control.len())
            .map(|k| self.add(format!("CARTESIAN_POINT('',{})", list(position(k).iter().map(|&x| real(x))))))
            .collect();
        let weights: Vec<_> = span.control.iter().map(|point: &Point| real(point.w.abs())).collect();
        let rows =
            |entries: &[String]| list(entries.chunks(q + 1).map(|row| format!("\n{}", list(row.iter().cloned()))));
        let surface = self.add(format!(
            "(BOUNDED_SURFACE() B_SPLINE_SURFACE({p},{q},{},.UNSPECIFIED.,.F.,.F.,.F.)\n\
             B_SPLINE_SURFACE_WITH_KNOTS(({1},{1}),({2},{2}),(0.,1.),(0.,1.),.UNSPECIFIED.)\n\
             GEOMETRIC_REPRESENTATION_ITEM() RATIONAL_B_SPLINE_SURFACE({3})\nREPRESENTATION_ITEM('') SURFACE())",
            rows(&points),
            p + 1,
            q + 1,
            rows(&weights),
        ));

        // The border, anticlockwise in (u, v). A collapsed side has no edge.
        let at = |i: usize, j: usize| i * (q + 1) + j;
        let mut sides: Vec<Vec<usize>> = vec![
            (0..=p).map(|i| at(i, 0)).collect(),
            (0..=q).map(|j| at(p, j)).collect(),
            (0..=p).rev().map(|i| at(i, q)).collect(),
            (0..=q).rev().map(|j| at(0, j)).collect(),
        ];
        sides.retain(|side| side.iter().any(|&k| (position(k) - position(side[0])).norm() > resolution));
        let vertices: Vec<_> =
            sides.iter().map(|side| self.add(format!("VERTEX_POINT('',{})", points[side[0]]))).collect();
        let mut edges = Vec::new();
        for (n, side) in sides.iter().enumerate() {
            let along = |entries: &[String]| list(side.iter().map(|&k| entries[k].clone()));
            let curve = self.add(format!(
                "(BOUNDED_CURVE() B_SPLINE_CURVE({},{},.UNSPECIFIED.,.F.,.F.)\nB_SPLINE_CURVE_WITH_KNOTS(({2},{2}),(0.,1.),.UNSPECIFIED.) CURVE()\n\
                 GEOMETRIC_REPRESENTATION_ITEM() RATIONAL_B_SPLINE_CURVE({3})\nREPRESENTATION_ITEM(''))",
                side.len() - 1,
                along(&points),
                side.len(),
                along(&weights),
            ));
            let edge =
                self.add(format!("EDGE_CURVE('',{},{},{curve},.T.)", vertices[n], vertices[(n + 1) % sides.len()]));
            edges.push(self.add(format!("ORIENTED_EDGE('',*,*,{edge},.T.)")));
        }
        let border = self.add(format!("EDGE_LOOP('',({}))", edges.join(",")));
        let bound = self.add(format!("FACE_OUTER_BOUND('',{border},.T.)"));
        self.add(format!("ADVANCED_FACE('',({bound}),{surface},.T.)"))
    }

    fn length_unit(&mut self, unit: Option<&str>) -> String {
        let mut metric = |prefix: &str| self.add(format!("(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT({prefix},.METRE.))"));
        let (name, millimetres) = match unit {
            Some("m") => return metric("$"),
            Some("cm") => return metric(".CENTI."),
            Some("µm") => return metric(".MICRO."),
            Some("km") => return metric(".KILO."),
            Some("inch") => ("INCH", 25.4),
            Some("foot") => ("FOOT", 304.8),
            Some("mil") => ("MIL", 0.0254),
            Some("mile") => ("MILE", 1_609_344.0),
            Some("microinch") => ("MICROINCH", 2.54e-5),
            _ => return metric(".MILLI."),
        };
        let millimetre = metric(".MILLI.");
        let factor = self.add(format!("LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE({}),{millimetre})", real(millimetres)));
        let dimension = self.add("DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)".into());
        self.add(format!("(CONVERSION_BASED_UNIT('{name}',{factor}) LENGTH_UNIT() NAMED_UNIT({dimension}))"))
    }

    /// CAD programs find a shape only through the product that has it.
    fn product(&mut self, representation: &str) {
        let application = self.add("APPLICATION_CONTEXT('automotive design')".into());
        self.add(format!(
            "APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2001,{application})"
        ));
        let context = self.add(format!("PRODUCT_CONTEXT('',{application},'mechanical')"));
        let product = self.add(format!("PRODUCT('patch','patch','',({context}))"));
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

/// Every digit of the float. STEP wants a point even in a whole number.
fn real(value: f64) -> String {
    let text = format!("{value:E}");
    if text.contains('.') { text } else { text.replace('E', ".E") }
}
