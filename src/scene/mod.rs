//! An analysis as things to draw, with the camera and picking. Nothing here knows OpenGL.
//!
//! A [`Scene`] is in coordinates where the patch has size one, so single precision is enough to
//! draw it wherever it lies. A [`View`] takes it to the screen, whose y runs down.

mod builder;
mod camera;
mod clip;
mod clip_box;
mod construction;
mod domain;
mod draft;
mod drawing;
#[cfg(test)]
mod first_picture;
mod ghost;
mod graph;
mod isolines;
mod knobs;
mod labels;
#[cfg(test)]
mod legibility_tests;
mod net;
mod overlay;
mod overview;
mod palette;
mod part;
mod pick;
mod points;
mod quadric;
mod rulings;
mod shell;
mod skin;
mod skin_image;
mod steiner;
#[cfg(test)]
mod steiner_tests;
mod svg;
#[cfg(test)]
mod tests;
mod tube;
mod type_map;
mod viewpoint;

pub use camera::{Camera, View};
pub use clip_box::ClipBox;
pub use domain::{has_ray, parameters_at, parameters_towards};
pub use draft::{Aids, Draft};
pub use ghost::Ghost;
pub use graph::{Graph, PlotRange, TraceInPlane};
pub use knobs::Knob;
pub use labels::{LABEL_SIZE, NUMBER_SIZE, Region};
pub use overlay::{Glyph, Overlay};
pub use overview::Portrait;
pub use palette::{Colour, Palette};
pub use pick::distance_to_segment;
pub use points::MOST_DOTS;
pub use skin::Skin;
pub use steiner::Sheet;
pub use svg::svg;
#[cfg(not(target_arch = "wasm32"))]
pub use svg::{framed_svg, svg_of_points};
pub use type_map::place_on_map;
pub use viewpoint::TEXTBOOK_VIEW;

use crate::classify::Analysis;
use crate::geometry::{Form, Kind, LocalFrame, Net, Parameters, Vec3};
use crate::model::AnalyzedSurface;
use crate::words::{Element, Layers};
use builder::Builder;
use clip::Ball;
use std::sync::Arc;

/// A place on the screen, in points.
pub type Vec2 = nalgebra::Vector2<f64>;

/// Points this near the patch, in its sizes, belong in a picture of it.
const NEAR: Ball = Ball::about_origin(2.2);
/// A line is followed this far when a picture is fitted, since an open conic may run out of any picture.
const CLOSE: f64 = 1.25;
/// Of anything that is usually about 1: too small to be seen or to give a direction, but far above rounding error.
const TINY: f64 = 1e-6;

/// A point that the pointer can move.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Grip {
    Control(usize),
    /// S or T.
    Steer(Element),
    Dimension(crate::piece::Dimension),
    /// The plane of a trace.
    Trace,
    /// The point of the surface that the parameter domain has chosen.
    SurfacePoint,
}

/// A line of constant width on the screen.
#[derive(Clone, Debug)]
pub struct Stroke {
    pub element: Element,
    pub points: Vec<Vec3>,
    pub colour: Colour,
    pub width: f32,
}

impl Stroke {
    /// Behind the patch a line is dashed, and this faint.
    pub const HIDDEN_OPACITY: f32 = 0.35;

    /// The curves of the whole quadric stop at the patch, which has lines of its own.
    pub fn yields_to_patch(&self) -> bool {
        self.element == Element::Quadric
    }

    /// How faint it is behind a sheet of the quadric. Without that, near and far sides look alike.
    pub fn veiled_opacity(&self) -> f32 {
        match self.element {
            Element::Quadric | Element::Rulings => 0.4,
            Element::Axes => 0.7,
            Element::Coordinates | Element::Trace => 0.55,
            _ => 1.0,
        }
    }
}

/// A translucent convex polygon.
#[derive(Clone, Debug)]
pub struct Face {
    pub element: Element,
    pub corners: Vec<Vec3>,
    pub colour: Colour,
}

/// From the middle of a rectangle to its corners in turn, given half of each side.
fn to_corners(first: Vec3, second: Vec3) -> [Vec3; 4] {
    [first + second, second - first, -first - second, first - second]
}

/// A point with a name.
#[derive(Clone, Debug)]
pub struct Mark {
    pub element: Element,
    pub position: Vec3,
    pub style: MarkStyle,
    pub label: String,
    pub colour: Colour,
    pub grip: Option<Grip>,
}

impl Mark {
    /// One that cannot be dragged.
    fn new(element: Element, position: Vec3, style: MarkStyle, label: &str, colour: Colour) -> Self {
        Self { element, position, style, label: label.into(), colour, grip: None }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum MarkStyle {
    /// With its radius on the screen.
    Dot(f32),
    /// For a point at infinity: an arrow from here to the mark's position.
    Arrow(Vec3),
    LabelOnly,
    /// A small number beside a line with this direction or, for zero, under a handle. It is left out where it has no room.
    Number(Vec3),
}

/// What a scene is made from.
#[derive(Clone, Copy)]
pub struct Motif<'a> {
    pub analysis: &'a Analysis,
    pub body: Body<'a>,
    pub layers: Layers,
    pub palette: Palette,
    /// The element that the user is pointing at.
    pub lit: Option<Element>,
    pub selected: Option<Grip>,
    /// A member of the pencil, in local coordinates, shown in place of the patch's own quadric.
    pub member: Option<(&'a Form, Kind)>,
    /// In a quiz, the patch's colour must not give its type away.
    pub secret: bool,
    /// Whether the quadric is drawn as far as its overview has it, however small that leaves the patch.
    pub whole: bool,
    /// Whether the next frame will need another scene, so that a coarser one will do.
    pub is_moving: bool,
    /// Those of the point that is chosen in the parameter domain.
    pub parameters: Option<Parameters>,
    /// The one of de Casteljau's steps to that point that is drawn, if not all are.
    pub level: Option<usize>,
}

impl<'a> Motif<'a> {
    /// On light paper, with nothing pointed at.
    pub fn plain(analysis: &'a Analysis, body: Body<'a>, layers: Layers) -> Self {
        let (palette, lit, selected, member, secret, whole, is_moving, parameters, level) = Default::default();
        Self { analysis, body, layers, palette, lit, selected, member, secret, whole, is_moving, parameters, level }
    }
}

#[derive(Clone, Copy)]
pub enum Body<'a> {
    Net(&'a Net),
    /// One surface of a CAD file.
    Surface(&'a AnalyzedSurface),
    /// A trimmed face of one, in the frame of its analysis.
    Face(&'a Skin),
    /// No patch, but the surface of an equation.
    Graph(&'a Graph<'a>),
    /// No patch either: the scene holds only what is added to it afterwards.
    None,
}

#[derive(Clone, Debug)]
pub struct Scene {
    pub frame: LocalFrame,
    pub palette: Palette,
    /// It holds the patch and most of its quadric. The lines of the construction end at it.
    pub ball: Ball,
    pub skin: Option<Arc<Skin>>,
    /// All the surfaces of a CAD file. They fade when one of them is the scene's subject.
    pub surroundings: Option<Arc<Skin>>,
    pub lit: Option<Element>,
    pub strokes: Vec<Stroke>,
    pub faces: Vec<Face>,
    pub ghosts: Vec<Ghost>,
    pub sheet: Option<Sheet>,
    pub marks: Vec<Mark>,
    /// Points that a picture must hold, however far they are from the patch.
    pub essentials: Vec<Vec3>,
    /// Whether it holds just those, so that the camera stands still whatever else changes.
    pub is_fixed: bool,
    /// Of the quadric, if that is drawn and the patch lies on it.
    pub portrait: Option<Portrait>,
}

impl Scene {
    pub fn empty(frame: LocalFrame, palette: Palette) -> Self {
        Self {
            // A patch collapsed to a point has no size of its own.
            frame: if frame.size > 0.0 { frame } else { LocalFrame { size: frame.origin.amax().max(1.0), ..frame } },
            palette,
            ball: Ball::about_origin(1.0),
            skin: None,
            surroundings: None,
            lit: None,
            strokes: Vec::new(),
            faces: Vec::new(),
            ghosts: Vec::new(),
            sheet: None,
            marks: Vec::new(),
            essentials: Vec::new(),
            is_fixed: false,
            portrait: None,
        }
    }

    pub fn of(motif: Motif) -> Self {
        let scene = Self::empty(motif.analysis.extent, motif.palette);
        let net = match motif.body {
            Body::Net(net) => Some(net.clone()),
            Body::Surface(surface) => surface.geometry.spans[0].to_patch().as_ref().map(Net::from),
            Body::Face(_) | Body::None => None,
            Body::Graph(graph) => return Builder::of_graph(motif, graph),
        };
        let net = net.map(|net| net.in_frame(&scene.frame));
        let mut builder = Builder::new(motif, scene);
        builder.add_skin();
        builder.held = builder.points_of_patch(net.as_ref());
        builder.add_quadric();
        builder.add_steiner();
        if let Some(net) = &net {
            builder.add_construction(net);
            builder.add_net(net);
            builder.add_surface_point(net);
        }
        builder.scene
    }

    /// The quadric behind which lines grow fainter.
    pub fn veil(&self) -> Option<&Ghost> {
        self.ghosts.iter().find(|ghost| ghost.element == Element::Quadric)
    }

    /// The points that a good picture of the scene holds.
    pub fn outline(&self) -> Vec<Vec3> {
        if self.is_fixed {
            return self.essentials.clone();
        }
        let skin = self.skin.as_ref().or(self.surroundings.as_ref());
        let mut points: Vec<Vec3> = skin.into_iter().flat_map(|skin| skin.outline()).collect();
        let is_near = |point: &Vec3| NEAR.contains(point) || self.ball.contains(point);
        points.extend(self.marks.iter().map(|mark| mark.position).filter(is_near));
        points.extend(self.faces.iter().flat_map(|face| face.corners.iter().copied()).filter(is_near));
        let is_close = |point: &Vec3| point.norm() < CLOSE || self.ball.contains(point);
        points.extend(self.strokes.iter().flat_map(|stroke| stroke.points.iter().copied()).filter(is_close));
        points.extend(self.ghosts.iter().flat_map(Ghost::points));
        if let Some(Sheet { skin, .. }) = &self.sheet {
            let frame = self.frame.local_frame(&skin.frame);
            points.extend(skin.outline().step_by(4).map(|point| frame.world_from_local(&point)));
        }
        points.extend(&self.essentials);
        points
    }

    /// From the camera's side, with the outline filling a viewport but for a margin.
    pub fn fitted_view(&self, mut camera: Camera, size: Vec2, margin: f64) -> View {
        camera.fit(&self.outline(), &self.frame, size, Region::of_size(size).shrunk(margin));
        View::new(&camera, &self.frame, size)
    }

    /// For a file or a printer, where nothing can be dragged: rings become dots, and those that only move the cutting plane go.
    pub fn into_figure(mut self) -> Self {
        self.marks.retain(|mark| !matches!(mark.grip, Some(Grip::Dimension(_))) || !mark.label.is_empty());
        for mark in &mut self.marks {
            if mark.grip.take().is_some() && mark.element == Element::Net {
                mark.style = MarkStyle::Dot(3.5);
            }
        }
        self
    }

    /// The rest of a part fades when one of its faces is the subject.
    pub fn opacity_of_surroundings(&self) -> f32 {
        if self.marks.is_empty() && self.skin.is_none() { 1.0 } else { 0.1 }
    }

    pub fn control_points(&self) -> Vec<Vec3> {
        self.marks.iter().filter(|mark| matches!(mark.grip, Some(Grip::Control(_)))).map(|mark| mark.position).collect()
    }
}
