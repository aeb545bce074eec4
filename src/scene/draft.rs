//! The designer's picture: the piece, its dimensions, the cutting plane and the ground.

use super::{Colour, Face, Grip, Mark, MarkStyle, Palette, Scene, Skin, Stroke, to_corners};
use crate::geometry::{Kind, LocalFrame, Net, Vec3, evenly};
use crate::piece::{Blueprint, Dimension, Dimensioned, Job, Knife, Piece, Section, round_step};
use crate::shell::{Copies, Shell};
use crate::unit::Unit;
use crate::words::Element;
use crate::words::notation::number;
use crate::words::piece::{CORNERS, quantity};
use std::sync::Arc;

/// Steps along the side of a net, for its skin and for its edges.
const STEPS: usize = 24;
/// About this many cells of the ground grid span what is shown.
const CELLS: f64 = 7.0;
/// The cutting plane is larger than the piece by this much of the piece's size, on each side.
const BLADE_MARGIN: f64 = 0.06;
/// Without a piece, what is shown is taken for a square in the region: half its side, over its diagonal.
const HALF_SIDE: f64 = 0.35;
/// In sizes of the region: the cutting plane and the picture grow to hold this much of a section.
const SIGHT: f64 = 3.0;
/// In sizes of the scene. An edge at a pole is no longer than this, and is not drawn.
const NO_LENGTH: f64 = 1e-9;

/// What is switched on for measuring.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Aids {
    pub knife: Option<Knife>,
    pub grid: bool,
    pub nets: bool,
}

#[derive(Clone, Copy)]
pub struct Draft<'a> {
    pub quadric: &'a Dimensioned,
    pub blueprint: Option<&'a Blueprint>,
    /// If the piece is continued or has copies.
    pub shell: Option<&'a Shell>,
    /// The middle and the diameter of the piece or, without one, of as much of the quadric as is cut.
    pub region: LocalFrame,
    pub unit: Option<Unit>,
    pub aids: Aids,
    pub section: Option<&'a Section>,
    pub foci: &'a [Vec3],
}

impl Draft<'_> {
    /// The rectangle that stands for the cutting plane, in own coordinates: its middle, and half
    /// of its level side and of its rising side.
    pub fn blade(&self) -> Option<[Vec3; 3]> {
        let knife = self.aids.knife?;
        let mut middle = knife.normal() * knife.offset;
        let [level, uphill] = [0, 1].map(|k| {
            let own: Vec3 = knife.axes().column(k).into();
            let direction = self.quadric.axes * own;
            let [mut low, mut high] = self.reach(&direction);
            let curves = self.section.iter().flat_map(|section| section.curves.iter().flatten());
            for point in curves.map(|point| self.quadric.world_from_own(point)).filter(|point| self.is_in_sight(point))
            {
                (low, high) = (low.min(direction.dot(&point)), high.max(direction.dot(&point)));
            }
            middle += own * ((low + high) / 2.0 - direction.dot(&self.quadric.origin));
            own * ((high - low) / 2.0 + BLADE_MARGIN * self.region.size)
        });
        Some([middle, level, uphill])
    }

    fn is_in_sight(&self, point: &Vec3) -> bool {
        (point - self.region.origin).norm() <= SIGHT * self.region.size
    }

    /// The range of `direction · point` over what is shown.
    fn reach(&self, direction: &Vec3) -> [f64; 2] {
        let of_region =
            [-HALF_SIDE, HALF_SIDE].map(|side| direction.dot(&self.region.origin) + side * self.region.size);
        self.blueprint.map_or(of_region, |blueprint| blueprint.piece.reach(direction))
    }
}

impl Scene {
    /// The piece alone.
    pub fn of_piece(blueprint: &Blueprint, palette: Palette) -> Self {
        let piece = &blueprint.piece;
        let (mut scene, kind) = (Self::empty(piece.frame(), palette), piece.quadric().kind());
        let rulings = piece.rulings(blueprint.rulings);
        // Parameter lines would be mistaken for beams.
        let (spans, strips) = (piece.spans(), if rulings.is_empty() { 4.0 } else { 0.0 });
        let mut skin = Skin::new(scene.frame);
        skin.add(&spans, STEPS, &|_| kind, |u, v| if strips > 0.0 { [u * strips, v * strips, 0.5] } else { [0.5; 3] });
        scene.skin = Some(Arc::new(skin));
        scene.add_rims(piece, 2.0, palette.kind(kind));
        scene.add_beams(&rulings, kind);
        scene
    }

    pub fn add_beams(&mut self, rulings: &[[Vec3; 2]], kind: Kind) {
        for ends in rulings {
            self.draw(Element::Rulings, ends, 1.2, self.palette.kind(kind).mixed(self.palette.ink(), 0.35));
        }
    }

    /// The piece's border, as it is drawn beside the patch.
    pub fn add_rims(&mut self, piece: &Piece, width: f32, colour: Colour) {
        for edge in Shell::new(&piece.faces(), &Copies::default()).edges(STEPS).iter().filter(|edge| !edge.is_seam) {
            self.draw(Element::Patch, &edge.points, width, colour);
        }
    }

    pub fn add_draft(&mut self, draft: &Draft) {
        if draft.aids.grid {
            self.add_ground(draft);
        }
        if let Some(blueprint) = draft.blueprint.filter(|_| draft.aids.nets) {
            blueprint.piece.nets().iter().zip(1..).for_each(|(net, number)| self.add_numbered_net(net, number));
        }
        self.add_knife(draft);
        for focus in draft.foci {
            self.place(Mark::new(Element::Center, *focus, MarkStyle::Dot(4.0), "F", self.palette.warning()));
        }
        let accent = self.palette.accent();
        let is_roof = draft.blueprint.and_then(Blueprint::trade).is_some_and(|(job, _)| job == Job::Roof);
        for knob in draft.knobs() {
            if let Some(from) = knob.from {
                self.draw(Element::Axes, &[from, knob.position], 1.2, accent);
            }
            let value = number(&knob.value);
            let label = match knob.dimension {
                Dimension::KnifeOffset | Dimension::KnifeTilt => String::new(),
                Dimension::Trade(k) if is_roof => format!("{value} ({})", CORNERS[k / 3]),
                _ => value,
            };
            let grip = Some(Grip::Dimension(knob.dimension));
            self.place(Mark { grip, ..Mark::new(Element::Net, knob.position, MarkStyle::Dot(6.0), &label, accent) });
        }
    }

    fn add_numbered_net(&mut self, net: &Net, number: usize) {
        let (points, ink, span) = (net.points(), self.palette.faint_ink(), net.to_span());
        for line in net.layout().lines() {
            self.draw(Element::Net, &Vec::from_iter(line.iter().map(|&k| points[k])), 1.0, ink.faded(0.8));
        }
        for end in [[0.0], [1.0]] {
            for edge in [span.positions(&end, &evenly(STEPS)), span.positions(&evenly(STEPS), &end)] {
                self.draw(Element::Rulings, &edge, 1.6, self.palette.ink().faded(0.6));
            }
        }
        for (k, point) in points.iter().enumerate() {
            let label = if k == points.len() / 2 { format!("#{number}") } else { String::new() };
            self.place(Mark::new(Element::Net, *point, MarkStyle::Dot(3.0), &label, ink));
        }
    }

    fn add_knife(&mut self, draft: &Draft) {
        let (Some([middle, level, uphill]), Some(section)) = (draft.blade(), draft.section) else { return };
        let (element, world) = (Element::PlaneT, |own: &Vec3| draft.quadric.world_from_own(own));
        let colour = self.palette.element(Element::PlaneP, draft.quadric.kind());
        let corners = to_corners(level, uphill).map(|step| world(&(middle + step)));
        self.draw(element, &[&corners[..], &corners[..1]].concat(), 1.0, colour.faded(0.7));
        let corners = corners.map(|corner| self.frame.local_from_world(&corner)).to_vec();
        self.essentials.extend(&corners);
        self.faces.push(Face { element, corners, colour: colour.brightened().faded(0.14) });
        for curve in &section.curves {
            let points: Vec<_> = curve.iter().map(world).collect();
            self.draw(Element::ConicOnT, &points, 2.6, self.palette.ink());
        }
    }

    /// Level with the lowest point, or at z = 0 under what stands just above that. One cell's side is labelled.
    fn add_ground(&mut self, draft: &Draft) {
        let size = draft.shell.map_or(draft.region.size, |shell| shell.frame.size);
        let reach = |k: usize| match draft.shell {
            Some(shell) => shell.rough_extent.map(|corner| corner[k]),
            None => draft.reach(&Vec3::ith(k, 1.0)),
        };
        let step = round_step(size / CELLS);
        let [xs, ys] = [0, 1].map(reach).map(|[low, high]| [(low / step - 0.5).floor(), (high / step + 0.5).ceil()]);
        let lowest = reach(2)[0];
        let ground = if (0.0..size / 2.0).contains(&lowest) { 0.0 } else { lowest };
        let node = |i: f64, j: f64| Vec3::new(i * step, j * step, ground);
        let counts = |[first, last]: [f64; 2]| (0..=(last - first) as usize).map(move |k| first + k as f64);
        let ink = self.palette.faint_ink();
        for ends in counts(xs).map(|i| ys.map(|j| node(i, j))).chain(counts(ys).map(|j| xs.map(|i| node(i, j)))) {
            self.draw(Element::Quadric, &ends, 1.0, ink.faded(0.35));
        }
        self.draw(Element::Axes, &[node(xs[0], ys[0]), node(xs[0] + 1.0, ys[0])], 3.0, ink);
        let side = quantity(step, draft.unit, 1);
        self.place(Mark::new(Element::Axes, node(xs[0] + 0.5, ys[0]), MarkStyle::LabelOnly, &side, ink));
    }

    /// A line through points of the world.
    pub(super) fn draw(&mut self, element: Element, points: &[Vec3], width: f32, colour: Colour) {
        let points: Vec<Vec3> = points.iter().map(|point| self.frame.local_from_world(point)).collect();
        if points.iter().any(|point| (point - points[0]).norm() > NO_LENGTH) {
            self.strokes.push(Stroke { element, points, colour, width });
        }
    }

    /// A mark at a point of the world.
    pub(super) fn place(&mut self, mark: Mark) {
        self.marks.push(Mark { position: self.frame.local_from_world(&mark.position), ..mark });
    }
}
