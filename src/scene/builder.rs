//! A scene under way. The files beside this one each add their part.

use super::{Body, Colour, Face, Grip, Mark, MarkStyle, Motif, Scene, Stroke};
use crate::classify::Analysis;
use crate::geometry::{Kind, Net, Vec3};
use crate::words::{Element, Layers};

pub struct Builder<'a> {
    pub motif: Motif<'a>,
    pub scene: Scene,
    /// Points all over the patch, which no quadric may be cut short of.
    pub held: Vec<Vec3>,
}

impl<'a> Builder<'a> {
    pub fn new(motif: Motif<'a>, scene: Scene) -> Self {
        Self { motif, scene: Scene { lit: motif.lit, ..scene }, held: Vec::new() }
    }

    /// For a picture that has no elements to switch on or to point at.
    pub fn bare(analysis: &'a Analysis, scene: Scene) -> Self {
        Self::new(Motif { palette: scene.palette, ..Motif::plain(analysis, Body::None, Layers::of([])) }, scene)
    }

    /// Pointing at a hidden element's row previews it.
    pub fn shows(&self, element: Element) -> bool {
        self.motif.layers.has(element) || self.is_lit(element)
    }

    pub fn is_lit(&self, element: Element) -> bool {
        self.motif.lit == Some(element)
    }

    /// Those of its skin or, if that is switched off, its corners.
    pub fn points_of_patch(&self, net: Option<&Net>) -> Vec<Vec3> {
        match (&self.scene.skin, net) {
            (Some(skin), _) => skin.outline().collect(),
            (None, Some(net)) => net.layout().corners().into_iter().map(|k| net.places()[k]).collect(),
            (None, None) => Vec::new(),
        }
    }

    pub fn kind(&self) -> Kind {
        if self.motif.secret { Kind::NotQuadric } else { self.motif.analysis.kind }
    }

    pub fn colour(&self, element: Element) -> Colour {
        self.motif.palette.element(element, self.kind())
    }

    pub fn stroke(&mut self, element: Element, lines: impl IntoIterator<Item = Vec<Vec3>>, width: f32, colour: Colour) {
        let (width, colour) = if self.is_lit(element) { (width + 1.0, colour.faded(1.6)) } else { (width, colour) };
        self.scene.strokes.extend(lines.into_iter().map(|points| Stroke { element, points, colour, width }));
    }

    /// A piece of a plane, with its edge.
    pub fn face(&mut self, element: Element, corners: Vec<Vec3>, colour: Colour) {
        self.tinted_face(element, corners, colour, 1.0);
    }

    pub fn tinted_face(&mut self, element: Element, corners: Vec<Vec3>, colour: Colour, strength: f32) {
        if corners.iter().all(|corner| corner.sum().is_finite()) {
            self.stroke(element, [[&corners[..], &corners[..1]].concat()], 1.0, colour.faded(0.7));
            self.scene.faces.push(Face { element, corners, colour: self.tint(element, colour, strength) });
        }
    }

    /// The wash for a plane whose edge has this colour.
    pub fn tint(&self, element: Element, colour: Colour, strength: f32) -> Colour {
        let usual = if self.motif.palette.dark { 0.08 } else { 0.14 };
        colour.brightened().faded(usual * strength + if self.is_lit(element) { 0.26 } else { 0.0 })
    }

    pub fn mark(&mut self, element: Element, position: Vec3, style: MarkStyle, label: &str, grip: Option<Grip>) {
        let style = match style {
            MarkStyle::Dot(radius) if self.is_lit(element) => MarkStyle::Dot(radius + 2.0),
            _ => style,
        };
        let mark = Mark { grip, ..Mark::new(element, position, style, label, self.colour(element)) };
        self.scene.marks.extend(position.norm_squared().is_finite().then_some(mark));
    }

    /// A point at infinity, as an arrow that leaves the picture from `base`.
    pub fn mark_at_infinity(&mut self, element: Element, base: Vec3, direction: &Vec3, name: &str) {
        let step = direction.normalize() * self.scene.ball.radius;
        let base = base - step * ((base - self.scene.ball.centre).dot(&step) / step.norm_squared());
        self.mark(element, base + step * 0.98, MarkStyle::Arrow(base + step * 0.68), &format!("{name} ∞"), None);
    }
}
