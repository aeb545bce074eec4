//! Which shapes belong to which products, and how those are put together (ISO 10303-41, -43 and -44).

use super::curves::Geometry;
use super::index::Index;
use super::schema::Type;
use super::units::Context;
use crate::cad::contents::FileUnit;
use crate::error::{Error, Result};
use crate::geometry::Placement;
use std::collections::{HashMap, HashSet};

/// A representation: items in one context.
pub struct Representation {
    pub items: Vec<u64>,
    pub context: usize,
    /// The axis placements among the items.
    frames: HashSet<u64>,
}

/// One use of a product in another.
pub struct Use {
    pub id: u64,
    pub parent: u64,
    pub child: u64,
    /// The relation between their shapes that says where.
    pub relation: Option<u64>,
}

#[derive(Default)]
pub struct Products {
    /// The first is for what has none.
    pub contexts: Vec<Context>,
    /// That of the outermost product.
    pub unit: FileUnit,
    pub shapes: HashMap<u64, Representation>,
    /// Each product's definition with a shape of its own, in the file's order.
    pub own_shapes: Vec<(u64, u64)>,
    /// The shapes of a product's aspects and uses, which may repeat what its own shape has.
    pub further_shapes: Vec<(u64, u64)>,
    /// For each shape, those that share its coordinates.
    pub neighbours: HashMap<u64, Vec<u64>>,
    pub uses: Vec<Use>,
    /// The relations with a transformation that belong to no use.
    pub free_relations: Vec<u64>,
    pub warnings: Vec<String>,
}

impl Products {
    pub fn read(index: &Index) -> Self {
        let mut products = Self { contexts: vec![Context::default()], ..Self::default() };
        let mut contexts = HashMap::new();
        products.each(index, Type::Representation, |products, id| products.add_shape(index, id, &mut contexts));
        products.each(index, Type::ShapeLink, |products, id| products.add_link(index, id));
        let mut relations = HashMap::new();
        products.each(index, Type::PlacedUse, |_, id| {
            let usage = index.follow(index.follow(id, Type::PlacedUse, 1)?, Type::Property, 2)?;
            relations.entry(usage).or_insert(index.follow(id, Type::PlacedUse, 0)?);
            Ok(())
        });
        products.each(index, Type::Use, |products, id| {
            let (parent, child) =
                (index.follow(id, Type::ProductRelation, 3)?, index.follow(id, Type::ProductRelation, 4)?);
            products.uses.push(Use { id, parent, child, relation: relations.get(&id).copied() });
            Ok(())
        });
        let used: HashSet<u64> = products.uses.iter().filter_map(|usage| usage.relation).collect();
        products.each(index, Type::Relation, |products, id| match used.contains(&id) {
            true => Ok(()),
            false => products.add_relation(index, id),
        });
        products.unit = products.outermost_unit(index);
        products.contexts[0] = products.context_of_orphans(index);
        products
    }

    fn each(&mut self, index: &Index, wanted: Type, mut add: impl FnMut(&mut Self, u64) -> Result<()>) {
        for id in index.all(wanted) {
            if let Err(error) = add(self, id) {
                self.warnings.push(format!("A piece of the file's structure was skipped: {error}."));
            }
        }
    }

    fn add_shape(&mut self, index: &Index, id: u64, contexts: &mut HashMap<u64, usize>) -> Result<()> {
        if index.is(id, Type::Shape) || index.is(id, Type::Scaffold) {
            let (items, context) = index.read(id, |shape| {
                let [_, items, context] = shape.own(Type::Representation)?;
                Ok((items.ids()?, context.id().unwrap_or(0)))
            })?;
            let context = *contexts.entry(context).or_insert_with(|| {
                self.contexts.push(Context::read(index, context));
                self.contexts.len() - 1
            });
            let frames = items.iter().copied().filter(|&item| index.is(item, Type::Frame)).collect();
            self.shapes.insert(id, Representation { items, context, frames });
        }
        Ok(())
    }

    fn add_link(&mut self, index: &Index, id: u64) -> Result<()> {
        let shape = index.follow(id, Type::ShapeLink, 1)?;
        if !index.is(shape, Type::Shape) || !self.shapes.contains_key(&shape) {
            return Ok(());
        }
        let owner = index.follow(index.follow(id, Type::ShapeLink, 0)?, Type::Property, 2)?;
        if index.is(owner, Type::Definition) {
            self.own_shapes.push((owner, shape));
        } else if index.is(owner, Type::Use) {
            self.further_shapes.push((index.follow(owner, Type::ProductRelation, 3)?, shape));
        } else if index.is(owner, Type::Aspect) {
            self.further_shapes.push((index.follow(index.follow(owner, Type::Aspect, 2)?, Type::Property, 2)?, shape));
        }
        Ok(())
    }

    fn add_relation(&mut self, index: &Index, id: u64) -> Result<()> {
        let [first, second] = related(index, id)?;
        if ![first, second].iter().all(|&shape| index.is(shape, Type::Shape) && self.shapes.contains_key(&shape)) {
            return Ok(());
        }
        if index.is(id, Type::PlacedRelation) {
            self.free_relations.push(id);
        } else {
            self.neighbours.entry(first).or_default().push(second);
            self.neighbours.entry(second).or_default().push(first);
        }
        Ok(())
    }

    fn outermost_unit(&self, index: &Index) -> FileUnit {
        let inner: HashSet<u64> = self.uses.iter().map(|usage| usage.child).collect();
        let outer = self.own_shapes.iter().filter(|(product, _)| !inner.contains(product)).map(|&(_, shape)| shape);
        let of_shapes = outer.chain(index.all(Type::Shape)).filter_map(|shape| self.shapes.get(&shape));
        let of_shapes = of_shapes.map(|shape| self.contexts[shape.context].unit.clone());
        let of_none = index.all(Type::UnitContext).into_iter().map(|id| Context::read(index, id).unit);
        of_shapes.chain(of_none).find(|unit| *unit != FileUnit::Unstated).unwrap_or_default()
    }

    /// What is in no representation is taken to be in the file's unit.
    fn context_of_orphans(&self, index: &Index) -> Context {
        let first = index.all(Type::UnitContext).first().map(|&id| Context::read(index, id));
        Context { unit: self.unit.clone(), ..first.unwrap_or_default() }
    }

    /// How many of the file's units make one of a context's.
    pub fn scale(&self, context: usize) -> f64 {
        let lengths = self.contexts[context].unit.millimetres().zip(self.unit.millimetres());
        lengths.map_or(1.0, |(own, file)| own / file)
    }

    /// A frame of a context, in the file's unit.
    pub fn frame(&self, index: &Index, id: u64, context: usize) -> Result<Placement> {
        let frame = Geometry::plain(index).frame(id)?;
        Ok(Placement { shift: frame.shift * self.scale(context), ..frame })
    }

    pub fn shape(&self, id: u64) -> Result<&Representation> {
        self.shapes.get(&id).ok_or_else(|| Error::new(format_args!("#{id} is no shape")))
    }

    /// The map from a relation's first shape to its second.
    pub fn transformation(&self, index: &Index, relation: u64) -> Result<Placement> {
        if !index.is(relation, Type::PlacedRelation) {
            return Ok(Placement::IDENTITY);
        }
        let [first, second] = related(index, relation)?;
        let (first, second) = (self.shape(first)?, self.shape(second)?);
        let operator = index.follow(relation, Type::PlacedRelation, 0)?;
        if index.is(operator, Type::Operator) {
            return self.frame(index, operator, second.context);
        }
        let (mut from, mut to) =
            (index.follow(operator, Type::Transformation, 2)?, index.follow(operator, Type::Transformation, 3)?);
        // Some programs name the two frames the wrong way round.
        let belong = |a: u64, b: u64| first.frames.contains(&a) && second.frames.contains(&b);
        if belong(to, from) && !belong(from, to) {
            (from, to) = (to, from);
        }
        Ok(self.frame(index, to, second.context)?.after(&self.frame(index, from, first.context)?.inverse()))
    }
}

/// The two representations of a relation.
pub fn related(index: &Index, relation: u64) -> Result<[u64; 2]> {
    Ok([index.follow(relation, Type::Relation, 2)?, index.follow(relation, Type::Relation, 3)?])
}

/// A product's name, or else its identifier.
pub fn name(index: &Index, definition: u64) -> Option<String> {
    let product = index.follow(index.follow(definition, Type::Definition, 2).ok()?, Type::Version, 2).ok()?;
    let [identifier, name] =
        index.read(product, |product| Ok(product.own(Type::Product)?.each_ref().map(|text| text.text()))).ok()?;
    [name, identifier].into_iter().find(|text| !text.trim().is_empty())
}
