//! What is drawn flat over a scene: dots, arrows and labels, of a constant size on the screen.

use super::labels::{NUMBER_SIZE, Obstacles, Slot};
use super::{Colour, Grip, Mark, MarkStyle, Region, Scene, Skin, TINY, Vec2, View};
use crate::geometry::Vec3;
use crate::words::Element;

/// The side of the square that a dot and a handle keep for themselves, in points.
const DOT_ROOM: [f64; 2] = [12.0, 18.0];
/// The length of an arrowhead, in points.
const ARROWHEAD: f64 = 12.0;
/// A label farther than this from its point, in points, is tied to it by a line.
const LEADER: f64 = 24.0;
/// In points: how far a tick reaches from its axis, and how far its number stands from that.
const TICK: f64 = 2.5;
const NUMBER_GAP: f64 = 5.0;

#[derive(Clone, Debug, PartialEq)]
pub enum Glyph {
    Dot { at: Vec2, radius: f32, fill: Colour, ring: Colour },
    Line { ends: [Vec2; 2], colour: Colour },
    Triangle { corners: [Vec2; 3], colour: Colour },
    Label { at: Vec2, text: String, colour: Colour },
    Number { at: Vec2, text: String, colour: Colour },
}

#[derive(Clone, Debug, Default)]
pub struct Overlay {
    pub glyphs: Vec<Glyph>,
    /// The points that can be dragged, with their places on the screen and in the scene.
    pub grips: Vec<(Grip, Vec2, Vec3)>,
    /// Where each dot and label is.
    pub regions: Vec<(Element, Region)>,
    slots: Vec<(String, Slot)>,
}

impl Overlay {
    /// Labels keep out of the `covered` parts of the viewport.
    pub fn of(scene: &Scene, view: &View, covered: &[Region]) -> Self {
        Self::default().next(scene, view, covered)
    }

    /// The overlay of the next frame of a motion, in which labels stay where they were if they can.
    pub fn next(&self, scene: &Scene, view: &View, covered: &[Region]) -> Self {
        let mut overlay = Self::default();
        let mut names: Vec<(&Mark, Vec2, String)> = Vec::new();
        for mark in &scene.marks {
            let Some(anchor) = overlay.add_mark(scene, view, mark, covered).filter(|_| !mark.label.is_empty()) else {
                continue;
            };
            // A cone's T is its centre, and the corners at a pole are one point.
            let is_dot = |mark: &Mark| matches!(mark.style, MarkStyle::Dot(_));
            let same = |other: &Mark| is_dot(mark) && is_dot(other) && (other.position - mark.position).norm() < TINY;
            match names.iter_mut().find(|(other, ..)| same(other)) {
                Some((.., text)) if text.split(" = ").any(|part| part == mark.label) => {}
                Some((.., text)) => *text = format!("{text} = {}", mark.label),
                None => names.push((mark, anchor, mark.label.clone())),
            }
        }

        names.sort_by_key(|(mark, ..)| mark.style == MarkStyle::LabelOnly);
        let mut obstacles = Obstacles {
            bounds: Region::of_size(view.size).shrunk(2.0),
            taken: overlay.regions.iter().map(|(_, region)| *region).chain(covered.iter().copied()).collect(),
            outline: scene.patch_outline(view),
            lines: scene.segments(view, |element| !matches!(element, Element::Quadric | Element::Rulings)),
        };
        let middle = view.project(&Vec3::zeros()).unwrap_or(view.size / 2.0);
        for (mark, anchor, text) in names {
            let last = self.slots.iter().find(|(other, _)| *other == text).map(|(_, slot)| *slot);
            let Some((region, slot)) = obstacles.place(&text, anchor, anchor - middle, last) else { continue };
            let colour = if mark.element == Element::Net { scene.palette.ink() } else { mark.colour };
            let edge = anchor.sup(&region.min).inf(&region.max);
            if (edge - anchor).norm() > LEADER {
                let start = anchor + (edge - anchor).normalize() * DOT_ROOM[0] / 2.0;
                overlay.glyphs.push(Glyph::Line { ends: [start, edge], colour: colour.faded(0.3) });
            }
            overlay.slots.push((text.clone(), slot));
            overlay.glyphs.push(Glyph::Label { at: region.centre(), text, colour });
            overlay.regions.push((mark.element, region));
            obstacles.taken.push(region.shrunk(-1.0));
        }
        for mark in &scene.marks {
            overlay.add_number(view, mark, &mut obstacles);
        }
        overlay
    }

    /// Always on the same side of its line: below it, or to its left.
    fn add_number(&mut self, view: &View, mark: &Mark, obstacles: &mut Obstacles) -> Option<()> {
        let MarkStyle::Number(direction) = mark.style else { return None };
        let at = view.project(&mark.position)?;
        let along = view.bearing(&(view.target + direction)).try_normalize(TINY).unwrap_or(Vec2::x());
        let side = Vec2::new(-along.y, along.x);
        let side = if side.y > side.x { side } else { -side };
        let size = Vec2::new(0.62 * mark.label.chars().count() as f64, 1.0) * f64::from(NUMBER_SIZE);
        let gap = if direction == Vec3::zeros() { DOT_ROOM[1] / 2.0 + TICK } else { NUMBER_GAP };
        let region = Region::centred(at + side * (gap + side.abs().dot(&size) / 2.0), size);
        if mark.element == Element::Coordinates && !obstacles.taken.iter().any(|taken| taken.contains(at)) {
            self.glyphs
                .push(Glyph::Line { ends: [at - side * TICK, at + side * TICK], colour: mark.colour.faded(0.8) });
        }
        if obstacles.is_free(&region) {
            self.glyphs.push(Glyph::Number { at: region.centre(), text: mark.label.clone(), colour: mark.colour });
            obstacles.taken.push(region.shrunk(-2.0));
        }
        Some(())
    }

    /// Returns the place that its label belongs to.
    fn add_mark(&mut self, scene: &Scene, view: &View, mark: &Mark, covered: &[Region]) -> Option<Vec2> {
        let (paper, colour) = (scene.palette.paper(), mark.colour);
        let on_screen = view.project(&mark.position).filter(|&at| Region::of_size(view.size).contains(at));
        let at = match (on_screen, mark.style) {
            (_, MarkStyle::Number(_)) => return None,
            (at, MarkStyle::LabelOnly) => return scene.outer_corner(view, mark.element).or(at),
            (Some(at), MarkStyle::Dot(radius)) => {
                // The patch shows through what lies behind it.
                let opacity = if scene.hides(view, &mark.position) { 0.45 } else { 1.0 };
                // What can be dragged is a ring, like a slider's knob.
                let is_ring = mark.grip.is_some() && mark.element == Element::Net;
                let [fill, ring] =
                    if is_ring { [paper, colour] } else { [colour, paper] }.map(|ink| ink.faded(opacity));
                self.glyphs.push(Glyph::Dot { at, radius, fill, ring });
                self.grips.extend(mark.grip.map(|grip| (grip, at, mark.position)));
                at
            }
            (Some(at), MarkStyle::Arrow(tail)) => {
                self.glyphs.extend(Glyph::arrow(view.project(&tail).unwrap_or(at), at, colour));
                at
            }
            (None, _) if mark.label.is_empty() || mark.element == Element::Net => return None,
            (None, _) => {
                let bearing = view.bearing(&mark.position).try_normalize(0.0)?;
                let reach = bearing.abs().component_div(&(view.size / 2.0).add_scalar(-6.0)).max().recip();
                // From just inside the edge of the view, inwards until nothing covers it.
                let places = (0..40).map(|step| view.size / 2.0 + bearing * (reach - 10.0 * f64::from(step)));
                let at = places.into_iter().find(|&at| !covered.iter().any(|region| region.contains(at)))?;
                self.glyphs.push(Glyph::arrowhead(at, bearing, colour));
                at - bearing * ARROWHEAD / 2.0
            }
        };
        self.regions
            .push((mark.element, Region::centred(at, Vec2::repeat(DOT_ROOM[usize::from(mark.grip.is_some())]))));
        Some(at)
    }
}

impl Scene {
    /// The patch's edges on the screen, and the contour along which it turns away from the eye.
    fn patch_outline(&self, view: &View) -> Vec<[Vec2; 2]> {
        let mut outline = self.segments(view, |element| element == Element::Patch);
        let Some(skin) = &self.skin else { return outline };
        let facing: Vec<f64> = (skin.normals.iter().zip(0..))
            .map(|(&normal, k)| nalgebra::Vector3::from(normal).cast().dot(&view.towards_eye(&skin.position(k))))
            .collect();
        for &[a, b, c] in &skin.triangles {
            let mut ends = [(a, b), (b, c), (c, a)].into_iter().filter_map(|(from, to)| {
                let (before, after) = (facing[from as usize], facing[to as usize]);
                let turn = ((before < 0.0) != (after < 0.0)).then(|| before / (before - after))?;
                let point = skin.position(from).lerp(&skin.position(to), turn);
                view.project(&point).filter(|_| point.norm() <= Skin::REACH)
            });
            outline.extend(ends.next().zip(ends.next()).map(<[Vec2; 2]>::from));
        }
        outline
    }

    /// Of a plane's corners on the screen, the farthest from the patch. A name there is not taken for the patch's.
    fn outer_corner(&self, view: &View, element: Element) -> Option<Vec2> {
        let (face, middle) = (self.faces.iter().find(|face| face.element == element)?, view.project(&Vec3::zeros())?);
        let corners = face.corners.iter().filter_map(|corner| view.project(corner));
        let on_screen = corners.filter(|&at| Region::of_size(view.size).contains(at));
        on_screen.max_by(|a, b| (a - middle).norm().total_cmp(&(b - middle).norm()))
    }

    /// The strokes of some elements, on the screen.
    fn segments(&self, view: &View, wanted: fn(Element) -> bool) -> Vec<[Vec2; 2]> {
        let strokes = self.strokes.iter().filter(|stroke| wanted(stroke.element));
        let segments = strokes.flat_map(|stroke| stroke.points.windows(2));
        segments.filter_map(|ends| Some([view.project(&ends[0])?, view.project(&ends[1])?])).collect()
    }
}

impl Glyph {
    pub fn arrow(from: Vec2, to: Vec2, colour: Colour) -> [Self; 2] {
        let direction = (to - from).try_normalize(TINY).unwrap_or(-Vec2::y());
        [Self::Line { ends: [from, to - direction * 6.0], colour }, Self::arrowhead(to, direction, colour)]
    }

    fn arrowhead(tip: Vec2, direction: Vec2, colour: Colour) -> Self {
        let (base, side) = (tip - direction * ARROWHEAD, Vec2::new(-direction.y, direction.x) * 5.0);
        Self::Triangle { corners: [tip, base + side, base - side], colour }
    }
}
