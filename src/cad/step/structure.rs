//! From products down to faces: the graph of a STEP file, as [`Node`]s.
//!
//! A body is a product, or a shape that has none, and is in the file's unit. The items in it are in their own.

use super::index::Index;
use super::products::{Products, name, related};
use super::schema::Type;
use crate::cad::contents::Contents;
use crate::cad::face::assembly::Node;
use crate::error::Result;
use crate::geometry::Placement;
use std::collections::{HashMap, HashSet};

/// These are never faces by themselves.
const ENDLESS: [Type; 4] = [Type::Plane, Type::Cylinder, Type::Cone, Type::Extrusion];
/// The items that have faces in them, the largest first.
pub const HOLDERS: [Type; 6] =
    [Type::MappedItem, Type::SolidReplica, Type::Solid, Type::Collection, Type::FaceSet, Type::Face];
/// What refers to a surface, and with which of its attributes.
pub const USERS_OF_SURFACES: [(Type, usize); 7] = [
    (Type::FaceSurface, 0),
    (Type::TrimmedSurface, 0),
    (Type::BoundedSurface, 0),
    (Type::Offset, 0),
    (Type::SurfaceReplica, 0),
    (Type::SurfacePatch, 0),
    (Type::Pcurve, 0),
];

/// An item that is to become a child of a node.
#[derive(Clone, Copy)]
pub struct Child {
    pub parent: usize,
    pub id: u64,
    pub context: usize,
    pub placement: Placement,
}

pub struct Structure<'a> {
    pub index: &'a Index<'a>,
    pub products: &'a Products,
    /// The nodes, the roots and the warnings.
    pub found: Contents,
    /// Each face, or surface that stands for one, with its context.
    pub faces: Vec<(u64, usize)>,
    /// The context of each item and surface that has been met.
    pub contexts: HashMap<u64, usize>,
    /// The nodes of products, shapes and items.
    pub nodes: HashMap<u64, usize>,
    bodies: Vec<usize>,
    /// The bodies that are inside others.
    inner: HashSet<usize>,
    /// Items whose own members have not been looked at.
    pub pending: Vec<(u64, usize)>,
    /// Members that count only if nothing else has them: faces beside their solid, surfaces beside their face.
    pub spare: Vec<Child>,
    endless: usize,
}

impl<'a> Structure<'a> {
    pub fn of(index: &'a Index<'a>, products: &'a Products) -> Result<Self> {
        let (found, faces, contexts, nodes, bodies, inner, pending, spare) = Default::default();
        let mut walk =
            Self { index, products, found, faces, contexts, nodes, bodies, inner, pending, spare, endless: 0 };
        walk.add_products()?;
        walk.add_what_is_left()?;
        walk.add_spare_members()?;
        walk.count_what_is_missing();
        walk.found.roots = walk.bodies.iter().copied().filter(|body| !walk.inner.contains(body)).collect();
        Ok(walk)
    }

    fn add_products(&mut self) -> Result<()> {
        let (index, products) = (self.index, self.products);
        let own: Vec<_> = products.own_shapes.iter().map(|&(product, shape)| (self.product(product), shape)).collect();
        own.iter().for_each(|&(body, shape)| _ = self.nodes.entry(shape).or_insert(body));
        let taken: HashSet<u64> = own.iter().map(|&(_, shape)| shape).collect();
        let mut held = HashSet::new();
        for &(body, shape) in &own {
            self.fill(body, shape, &taken, &mut held)?;
        }
        for &(product, shape) in &products.further_shapes {
            let body = self.product(product);
            self.nodes.entry(shape).or_insert(body);
            self.spare.extend(self.members(body, shape));
        }
        for &relation in &products.free_relations {
            let [child, parent] = related(index, relation)?;
            let (child, parent) = (self.body_of(child)?, self.body_of(parent)?);
            if child != parent {
                self.nest(parent, child, products.transformation(index, relation), relation);
            }
        }
        for usage in &products.uses {
            let Some(relation) = usage.relation else { continue };
            let (parent, child) = (self.product(usage.parent), self.product(usage.child));
            self.nest(parent, child, self.placement_of(relation, parent, child), usage.id);
        }
        self.descend()
    }

    fn placement_of(&self, relation: u64, parent: usize, child: usize) -> Result<Placement> {
        let placement = self.products.transformation(self.index, relation)?;
        // The child's shape should come first, but many programs put the parent's there.
        let [first, second] = related(self.index, relation)?.map(|shape| self.nodes.get(&shape).copied());
        Ok(if first == Some(parent) || second == Some(child) { placement.inverse() } else { placement })
    }

    pub fn nest(&mut self, parent: usize, child: usize, placement: Result<Placement>, entity: u64) {
        self.inner.insert(child);
        match placement {
            Ok(placement) => self.found.nodes[parent].children.push((child, placement)),
            Err(error) => self.found.warnings.push(format!("What #{entity} places was left out: {error}.")),
        }
    }

    /// Shapes, solids, shells and faces that no product has.
    fn add_what_is_left(&mut self) -> Result<()> {
        let (index, products) = (self.index, self.products);
        for shape in index.all(Type::Shape) {
            if products.own_shapes.is_empty() {
                self.body_of(shape)?;
            } else if !self.nodes.contains_key(&shape) {
                // Beside products, a shape that maps one is a drawing's view of it.
                let body = self.body(shape);
                let members = self.members(body, shape);
                self.spare.extend(members.into_iter().filter(|member| !index.is(member.id, Type::MappedItem)));
            }
        }
        self.descend()
    }

    /// The largest come first, so that each takes its own members along.
    fn add_spare_members(&mut self) -> Result<()> {
        let (index, products) = (self.index, self.products);
        let (parent, unseen) = (self.node(0), self.node(0));
        self.bodies.push(parent);
        for scaffold in index.all(Type::Scaffold) {
            // Construction geometry is no part of a part.
            self.spare.extend(self.members(unseen, scaffold));
        }
        for rank in HOLDERS {
            // The mapped items and sets that no shape has are those of drawings and annotations.
            if products.shapes.is_empty() || !matches!(rank, Type::MappedItem | Type::Collection) {
                self.spare.extend(orphans(index, rank, parent));
            }
            self.add_spare(rank, |_| true)?;
        }
        self.add_unplaced_uses();

        let is_endless = |id: u64| ENDLESS.iter().any(|&kind| index.is(id, kind));
        self.endless = self.spare.iter().filter(|member| member.parent != unseen && is_endless(member.id)).count();
        self.spare.extend(orphans(index, Type::Surface, parent));
        self.spare.retain(|member| !self.contexts.contains_key(&member.id) && !is_endless(member.id));
        let mut used = HashSet::new();
        for (user, k) in USERS_OF_SURFACES.into_iter().filter(|_| !self.spare.is_empty()) {
            used.extend(index.all(user).into_iter().filter_map(|id| index.follow(id, user, k).ok()));
        }
        self.add_spare(Type::Surface, |member| member.parent != parent || !used.contains(&member.id))
    }

    fn add_spare(&mut self, rank: Type, wanted: impl Fn(&Child) -> bool) -> Result<()> {
        let (due, rest): (Vec<_>, _) =
            std::mem::take(&mut self.spare).into_iter().partition(|member| self.index.is(member.id, rank));
        self.spare = rest;
        for member in due {
            if !self.nodes.contains_key(&member.id) && wanted(&member) {
                self.add(member);
            }
        }
        self.descend()
    }

    /// A use needs no relation if a mapped item places its product.
    fn add_unplaced_uses(&mut self) {
        let unplaced = self.products.uses.iter().filter(|usage| usage.relation.is_none());
        let pairs: Vec<_> =
            unplaced.map(|usage| (usage.id, self.product(usage.parent), self.product(usage.child))).collect();
        let pairs: Vec<_> = pairs.into_iter().filter(|(.., child)| !self.inner.contains(child)).collect();
        for (id, parent, child) in pairs {
            self.found
                .warnings
                .push(format!("The use #{id} gives its part no place, so the part keeps its own coordinates."));
            self.nest(parent, child, Ok(Placement::IDENTITY), id);
        }
    }

    fn count_what_is_missing(&mut self) {
        let count = |wanted| self.index.all(wanted).len();
        let empty = self.inner.iter().filter(|&&body| self.found.nodes[body].children.is_empty()).count();
        let endless = if self.faces.is_empty() { ENDLESS.map(count).iter().sum() } else { self.endless };
        self.found.leave_out(endless, "surface", " without bounds");
        self.found.leave_out(count(Type::Mesh), "mesh", " of triangles");
        self.found.leave_out(count(Type::BuiltSolid), "solid", " given by operations, not by faces");
        self.found.leave_out(empty, "part", " with no face in this file");
        self.found.leave_out(self.index.external, "reference", " to other files");
    }

    pub fn node(&mut self, id: u64) -> usize {
        self.found.nodes.push(Node { entity: format!("#{id}"), ..Node::default() });
        self.found.nodes.len() - 1
    }

    fn body(&mut self, id: u64) -> usize {
        let body = self.node(id);
        self.nodes.insert(id, body);
        self.bodies.push(body);
        body
    }

    fn product(&mut self, definition: u64) -> usize {
        self.nodes.get(&definition).copied().unwrap_or_else(|| {
            let body = self.body(definition);
            self.found.nodes[body].name = name(self.index, definition);
            body
        })
    }

    /// The body that a shape is in.
    pub fn body_of(&mut self, shape: u64) -> Result<usize> {
        if let Some(&body) = self.nodes.get(&shape) {
            return Ok(body);
        }
        let body = self.body(shape);
        self.fill(body, shape, &HashSet::new(), &mut HashSet::new()).map(|()| body)
    }

    /// Gives a body the items of a shape and of all that share its coordinates, but for those that other
    /// products have `taken`. `held` has the shapes and items that bodies have been given.
    fn fill(&mut self, body: usize, first: u64, taken: &HashSet<u64>, held: &mut HashSet<(usize, u64)>) -> Result<()> {
        let mut shapes = vec![first];
        while let Some(shape) = shapes.pop() {
            if !held.insert((body, shape)) {
                continue;
            }
            self.nodes.entry(shape).or_insert(body);
            let (members, neighbours) = (self.members(body, shape), self.products.neighbours.get(&shape));
            self.index.budget.spend(size_of::<Child>() * (1 + members.len() + neighbours.map_or(0, Vec::len)));
            self.index.budget.check()?;
            shapes.extend(neighbours.into_iter().flatten().filter(|other| !taken.contains(other)));
            for member in members.into_iter().filter(|member| held.insert((body, member.id))) {
                if self.index.is(member.id, Type::Face) { self.spare.push(member) } else { self.offer(member) }
            }
        }
        Ok(())
    }

    fn members(&self, parent: usize, shape: u64) -> Vec<Child> {
        let Some(shape) = self.products.shapes.get(&shape) else { return Vec::new() };
        let (context, placement) = (shape.context, Placement::scaling(self.products.scale(shape.context)));
        shape.items.iter().map(|&id| Child { parent, id, context, placement }).collect()
    }
}

/// All instances of a type, as members of one node.
fn orphans(index: &Index, wanted: Type, parent: usize) -> Vec<Child> {
    index.all(wanted).into_iter().map(|id| Child { parent, id, context: 0, placement: Placement::IDENTITY }).collect()
}
