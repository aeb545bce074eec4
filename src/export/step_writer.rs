//! What every STEP file (AP214) that we write has: numbered entities, a unit, an accuracy and a product.

use crate::io::step_note::real;
use crate::unit::{Unit, unit_called};
use std::fmt::Write;

/// The prefixes that every CAD program knows, with their lengths in millimetres.
const PREFIXES: [(&str, f64); 5] =
    [(".MICRO.", 1e-3), (".MILLI.", 1.0), (".CENTI.", 10.0), ("$", 1e3), (".KILO.", 1e6)];

/// Numbers the entities as they are written.
#[derive(Default)]
pub struct Entities {
    text: String,
    count: usize,
}

/// What a file says about its shape. No user's text goes in here.
pub struct Heading<'a> {
    pub name: &'static str,
    /// Such as `MANIFOLD_SURFACE_SHAPE_REPRESENTATION`.
    pub representation: &'static str,
    /// The length of the unit. Without one, lengths are millimetres.
    pub millimetres: Option<f64>,
    /// Points nearer than this are one point.
    pub uncertainty: f64,
    /// The uncertainty's description.
    pub note: &'a str,
}

impl Entities {
    /// Returns the reference, such as `#12`.
    pub fn add(&mut self, entity: String) -> String {
        self.count += 1;
        let _ = writeln!(self.text, "#{}={entity};", self.count);
        format!("#{}", self.count)
    }

    /// The whole file, whose one product has these items as its shape.
    pub fn finish(mut self, items: &[String], heading: &Heading) -> String {
        let Heading { name, representation, note, .. } = heading;
        let length = self.length_unit(heading.millimetres.unwrap_or(1.0));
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
        let representation = self.add(format!("{representation}('',({}),{context})", items.join(",")));
        self.product(name, &representation);
        format!(
            "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('{name}'),'2;1');\n\
             FILE_NAME('{name}','',(''),(''),'Quadrica','Quadrica','');\n\
             FILE_SCHEMA(('AUTOMOTIVE_DESIGN {{ 1 0 10303 214 1 1 1 1 }}'));\nENDSEC;\n\
             DATA;\n{}ENDSEC;\nEND-ISO-10303-21;\n",
            self.text
        )
    }

    fn length_unit(&mut self, millimetres: f64) -> String {
        let prefix = PREFIXES.iter().find(|(_, length)| *length == millimetres).map(|(prefix, _)| *prefix);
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

pub fn list(items: impl Iterator<Item = String>) -> String {
    format!("({})", items.collect::<Vec<_>>().join(","))
}
