//! STEP files: `syntax` and `index` find the instances, `products` and `structure` say which faces are where,
//! and `curves`, `surfaces` and `faces` read those.

mod curves;
mod faces;
mod index;
mod items;
mod products;
mod schema;
mod structure;
mod surfaces;
mod syntax;
mod units;

use super::contents::{Contents, FaceRecord, Reader, SplineRecord};
use super::work::Progress;
use crate::error::Result;
use curves::Geometry;
use index::Index;
use products::Products;
use schema::Type;
use std::collections::HashMap;
use structure::Structure;
use units::Context;

pub struct StepReader<'a> {
    index: Index<'a>,
    contexts: Vec<Context>,
    /// The entity and the context of each B-spline surface, and of each face.
    nets: Vec<(u64, usize)>,
    faces: Vec<(u64, usize)>,
    net_numbers: HashMap<u64, usize>,
}

impl<'a> StepReader<'a> {
    pub fn open(text: &'a str, progress: Progress) -> Result<(Self, Contents)> {
        let index = Index::of(text, progress)?;
        let products = Products::read(&index);
        let Structure { found, faces, contexts, .. } = Structure::of(&index, &products)?;
        let with_context = |id| (id, contexts.get(&id).copied().unwrap_or(0));
        let nets: Vec<_> = index.all(Type::SplineSurface).into_iter().map(with_context).collect();

        let mut warnings = [index.warnings.clone(), products.warnings, found.warnings].concat();
        let damaged = faces.iter().find_map(|&(_, context)| products.contexts[context].damaged);
        warnings.extend(damaged.map(|id| {
            format!("The file's units are damaged: #{id} is missing or cannot be read. Its lengths or angles may be misread.")
        }));
        let mut units = faces.iter().map(|&(_, context)| &products.contexts[context].unit);
        if units.any(|unit| unit.millimetres().is_some() != products.unit.millimetres().is_some()) {
            warnings.push("Some parts have no known unit, so they may be out of scale with the others.".into());
        }
        let names = |entities: &[(u64, usize)]| entities.iter().map(|(id, _)| format!("#{id}")).collect();
        let contents = Contents { nets: names(&nets), faces: names(&faces), unit: products.unit, warnings, ..found };
        let net_numbers = nets.iter().zip(0..).map(|(&(id, _), k)| (id, k)).collect();
        Ok((Self { index, contexts: products.contexts, nets, faces, net_numbers }, contents))
    }
}

impl Reader for StepReader<'_> {
    fn net(&self, k: usize) -> Result<SplineRecord> {
        let (id, context) = self.nets[k];
        let (spline, rounding) = Geometry::plain(&self.index).spline_surface(&self.index.entity(id)?)?;
        let (net, context) = (SplineRecord::new(spline, rounding)?, &self.contexts[context]);
        Ok(SplineRecord {
            accuracy: context.accuracy.unwrap_or(net.accuracy),
            millimetres: context.unit.millimetres(),
            ..net
        })
    }

    fn face(&self, k: usize, nets: &[Result<SplineRecord>]) -> Result<FaceRecord> {
        let (id, context) = self.faces[k];
        let (context, net_numbers) = (&self.contexts[context], &self.net_numbers);
        let face = Geometry { radians: context.radians, nets, net_numbers, ..Geometry::plain(&self.index) }.face(id)?;
        Ok(FaceRecord { declared: context.uncertainty, millimetres: context.unit.millimetres(), ..face })
    }

    fn within_budget(&self) -> Result<()> {
        self.index.budget.check()
    }
}
