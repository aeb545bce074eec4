//! The way down from a shape's items, through solids, shells and sets, to the faces.

use super::curves::Geometry;
use super::schema::Type;
use super::structure::{Child, HOLDERS, Structure, USERS_OF_SURFACES};
use super::syntax::Value;
use crate::error::Result;
use crate::geometry::Placement;

impl Structure<'_> {
    /// Points, curves and frames are passed over, and surfaces wait until all faces are known.
    pub fn offer(&mut self, member: Child) {
        if self.index.is(member.id, Type::Surface) {
            self.spare.push(member);
        } else if HOLDERS.iter().any(|&holder| self.index.is(member.id, holder)) {
            self.add(member);
        } else if !self.index.exists(member.id) {
            self.found.warnings.push(format!("The file refers to #{}, which it does not have.", member.id));
        }
    }

    pub fn add(&mut self, Child { parent, id, context, placement }: Child) {
        let node = self.nodes.get(&id).copied().unwrap_or_else(|| {
            self.pending.push((id, context));
            self.node(id)
        });
        self.nodes.insert(id, node);
        self.found.nodes[parent].children.push((node, placement));
    }

    /// A list of work takes the place of recursion, as a file may nest without end.
    pub fn descend(&mut self) -> Result<()> {
        while !self.pending.is_empty() {
            for (id, context) in std::mem::take(&mut self.pending) {
                if let Err(error) = self.open(id, context) {
                    self.found.warnings.push(format!("What #{id} holds was left out: {error}."));
                }
            }
        }
        self.index.budget.check()
    }

    fn open(&mut self, id: u64, context: usize) -> Result<()> {
        let (index, parent) = (self.index, self.nodes[&id]);
        let member = |id| Child { parent, id, context, placement: Placement::IDENTITY };
        let list = |owner| index.read(id, |item| item.attribute(owner, 0)?.ids());
        let members = if index.is(id, Type::MappedItem) {
            return self.open_mapped_item(id, context);
        } else if index.is(id, Type::SolidReplica) {
            let placement = Geometry::plain(index).frame(index.follow(id, Type::SolidReplica, 1)?)?;
            self.offer(Child { placement, ..member(index.follow(id, Type::SolidReplica, 0)?) });
            return Ok(());
        } else if index.is(id, Type::CompositeSurface) {
            let rows: Vec<Vec<u64>> = index.read(id, |surface| {
                surface.attribute(Type::CompositeSurface, 0)?.list()?.iter().map(Value::ids).collect()
            })?;
            for patch in rows.concat() {
                self.add(member(index.follow(patch, Type::SurfacePatch, 0)?));
            }
            return Ok(());
        } else if let Some(owner) =
            [Type::OrientedShell, Type::OrientedFace].into_iter().find(|&owner| index.is(id, owner))
        {
            vec![index.follow(id, owner, 0)?]
        } else if index.is(id, Type::Solid) {
            let voids = if index.is(id, Type::HollowSolid) { list(Type::HollowSolid)? } else { Vec::new() };
            [vec![index.follow(id, Type::Solid, 0)?], voids].concat()
        } else if let Some(owner) = [Type::FaceSet, Type::Collection].into_iter().find(|&owner| index.is(id, owner)) {
            list(owner)?
        } else {
            self.add_face(id, context);
            return Ok(());
        };
        members.into_iter().for_each(|id| self.offer(member(id)));
        Ok(())
    }

    fn open_mapped_item(&mut self, id: u64, context: usize) -> Result<()> {
        let (index, products) = (self.index, self.products);
        let map = index.follow(id, Type::MappedItem, 0)?;
        let shape = index.follow(map, Type::Map, 1)?;
        let (source, child) = (products.shape(shape)?.context, self.body_of(shape)?);
        let placement = || {
            let origin = products.frame(index, index.follow(map, Type::Map, 0)?, source)?;
            let target = products.frame(index, index.follow(id, Type::MappedItem, 1)?, context)?;
            Ok(Placement::scaling(products.scale(context).recip()).after(&target.after(&origin.inverse())))
        };
        self.nest(self.nodes[&id], child, placement(), id);
        Ok(())
    }

    fn add_face(&mut self, id: u64, context: usize) {
        self.found.nodes[self.nodes[&id]].face = Some(self.faces.len());
        self.faces.push((id, context));
        // The surfaces under it are in its context, and are no faces themselves.
        let mut user = Some(id);
        while let Some(id) = user.filter(|id| !self.contexts.contains_key(id)) {
            self.contexts.insert(id, context);
            let attribute = USERS_OF_SURFACES.into_iter().find(|&(owner, _)| self.index.is(id, owner));
            user = attribute.and_then(|(owner, k)| self.index.follow(id, owner, k).ok());
        }
    }
}
