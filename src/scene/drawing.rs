//! A scene as flat shapes, from back to front: what the renderer draws, for where there is no OpenGL.

use super::isolines::{ScalarField, simplified};
use super::skin_image::SkinImage;
use super::{Colour, Ghost, Scene, Sheet, Stroke, Vec2, View, clip};
use crate::geometry::{Plane, Vec3};

/// In sizes of the patch, as in `stroke.vert`: a line on the patch is lifted by this, so that it is not hidden.
const LIFT: f64 = 0.012;
/// How often a line is tested for being hidden: per size of the patch, and at most on one segment.
const PROBES: [f64; 2] = [60.0, 200.0];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pen {
    /// Fills the lines, which are closed. One inside another is a hole.
    Fill,
    Line {
        width: f32,
        dashed: bool,
    },
}

#[derive(Clone, Debug)]
pub struct FlatShape {
    pub lines: Vec<Vec<Vec2>>,
    pub pen: Pen,
    pub colour: Colour,
}

pub struct Drawing<'a> {
    scene: &'a Scene,
    view: &'a View,
    /// How many flat tones stand for smooth shading.
    tones: u32,
    image: Option<&'a SkinImage<'a>>,
    shapes: Vec<FlatShape>,
}

impl Drawing<'_> {
    pub fn shapes(scene: &Scene, view: &View, tones: u32) -> Vec<FlatShape> {
        let [subject, surroundings] =
            [&scene.skin, &scene.surroundings].map(|skin| skin.as_ref().map(|skin| SkinImage::of(scene, skin, view)));
        let opacity = scene.opacity_of_surroundings();
        let (image, faded) = if opacity < 1.0 { (subject, surroundings) } else { (surroundings, None) };
        let mut drawing = Drawing { scene, view, tones, image: image.as_ref(), shapes: Vec::new() };
        if let Some(faded) = &faded {
            drawing.add_faded_skin(faded, opacity);
            drawing.add_edges(faded, opacity);
        }
        for face in &scene.faces {
            drawing.add(Vec::from_iter(drawing.project(&face.corners)), Pen::Fill, face.colour);
        }
        scene.ghosts.iter().for_each(|ghost| drawing.add_ghost(ghost));
        if let Some(image) = &image {
            drawing.add_skin(image);
            drawing.add_edges(image, 1.0);
        }
        for ghost in &scene.ghosts {
            // A quadric's outline lies in the polar plane of the eye.
            for points in clip::section(&ghost.form, &Plane(ghost.form * view.eye()), ghost.clip_box) {
                let outline = Stroke { element: ghost.element, points, colour: ghost.colour.faded(0.8), width: 1.2 };
                drawing.add_stroke(&outline, None);
            }
        }
        if let Some(sheet) = &scene.sheet {
            drawing.add_sheet(&SkinImage::of(scene, &sheet.skin, view), sheet.colour);
        }
        scene.strokes.iter().for_each(|stroke| drawing.add_stroke(stroke, scene.veil()));
        drawing.shapes
    }

    /// Lines that are drawn alike share one shape.
    fn add(&mut self, lines: Vec<Vec<Vec2>>, pen: Pen, colour: Colour) {
        let mut recent = self.shapes.iter_mut().rev().take(3);
        match recent.find(|shape| pen != Pen::Fill && (shape.pen, shape.colour) == (pen, colour)) {
            Some(shape) => shape.lines.extend(lines),
            None if lines.is_empty() => {}
            None => self.shapes.push(FlatShape { lines, pen, colour }),
        }
    }

    fn project(&self, points: &[Vec3]) -> Option<Vec<Vec2>> {
        points.iter().map(|point| self.view.project(point)).collect()
    }

    fn add_ghost(&mut self, ghost: &Ghost) {
        const DENSEST: f64 = 0.42;
        let view = self.view;
        let opacity = |at: Vec2| ghost.opacity(view, &view.unproject(at, &view.target));
        self.add_veil(&ScalarField::sample(ghost.region(view), &opacity), DENSEST * ghost.density, ghost.colour);
    }

    /// The part of it that is in front of the patch.
    fn add_sheet(&mut self, sheet: &SkinImage, colour: Colour) {
        const DENSEST: f64 = 0.72;
        let (Some(region), patch) = (sheet.region(), self.image) else { return };
        let is_dark = self.scene.palette.dark;
        let opacity = |at: Vec2| {
            let depth_of_patch = patch.and_then(|patch| patch.at(at)).map(|seen| seen.depth);
            let seen = sheet.at(at).filter(|seen| depth_of_patch.is_none_or(|depth| seen.depth < depth));
            seen.map_or(0.0, |seen| Sheet::opacity(seen.layers, if is_dark { seen.light } else { 1.0 - seen.light }))
        };
        self.add_veil(&ScalarField::sample(region, &opacity), DENSEST, colour);
    }

    /// Layers of one colour, which add up where the surface is more opaque.
    fn add_veil(&mut self, opacity: &ScalarField, densest: f64, colour: Colour) {
        let step = densest / f64::from(self.tones);
        for level in (0..self.tones).map(|tone| step * f64::from(tone)) {
            let layer = (step / (1.0 - level)) as f32;
            self.add(opacity.outlines(level + step / 2.0), Pen::Fill, colour.faded(layer));
        }
    }

    /// For each type, its whole area in the darkest tone, and then the lighter tones on top.
    fn add_skin(&mut self, image: &SkinImage) {
        let Some(region) = image.region() else { return };
        for kind in image.kinds() {
            let light = |at: Vec2| image.at(at).filter(|seen| seen.kind == kind).map_or(0.0, |seen| 1.0 + seen.light);
            let field = ScalarField::sample(region, &light);
            for tone in 0..self.tones {
                let level = f64::from(tone) / f64::from(self.tones);
                // As in `skin.frag`.
                let brightness = (0.66 + 0.42 * (level + 0.5 / f64::from(self.tones))) as f32;
                let [red, green, blue, _] = self.scene.palette.surface(kind).0.map(|part| (part * brightness).min(1.0));
                self.add(field.outlines(0.999 + level), Pen::Fill, Colour([red, green, blue, 1.0]));
            }
        }
    }

    /// One veil for each layer of it, in the colour of the nearest.
    fn add_faded_skin(&mut self, image: &SkinImage, opacity: f32) {
        const MOST_LAYERS: u32 = 8;
        /// That of a face in middling light.
        const BRIGHTNESS: f32 = 0.9;
        let Some(region) = image.region() else { return };
        for kind in image.kinds() {
            let layers =
                |at: Vec2| image.at(at).filter(|seen| seen.kind == kind).map_or(0.0, |seen| seen.layers as f64);
            let field = ScalarField::sample(region, &layers);
            let [red, green, blue, _] = self.scene.palette.surface(kind).0.map(|part| part * BRIGHTNESS);
            for layer in 0..MOST_LAYERS {
                self.add(field.outlines(f64::from(layer) + 0.5), Pen::Fill, Colour([red, green, blue, opacity]));
            }
        }
    }

    /// Those of a CAD part's faces. Behind an opaque face they are left out.
    fn add_edges(&mut self, image: &SkinImage, opacity: f32) {
        /// In points, as in `edge.vert`: how far an edge is lifted towards the eye, and how often it is tested.
        const EDGE_LIFT: f64 = 1.5;
        const STRIDE: f64 = 2.0;
        let view = self.view;
        let is_seen = |point: &Vec3| {
            let Some(at) = view.project(point) else { return false };
            let nearest = view.depth(point) - EDGE_LIFT / view.scale_at(point);
            // An edge is as wide as a point, and shows if either side of it does.
            let shows = |aside: Vec2| image.at(at + aside).is_none_or(|seen| seen.depth >= nearest);
            opacity < 1.0 || [Vec2::zeros(), Vec2::repeat(0.4), Vec2::repeat(-0.4)].into_iter().any(shows)
        };
        let mut runs: Vec<Vec<Vec3>> = Vec::new();
        for ends in &image.skin.edges {
            let [start, end] = ends.map(|point| image.frame.world_from_local(&Vec3::from(point.map(f64::from))));
            let steps = ((end - start).norm() * view.scale_at(&start) / STRIDE).ceil().clamp(1.0, 1e3);
            for k in 0..steps as u32 {
                let [from, middle, to] = [0.0, 0.5, 1.0].map(|part| start.lerp(&end, (f64::from(k) + part) / steps));
                match runs.last_mut().filter(|run| run.last() == Some(&from)) {
                    _ if !is_seen(&middle) => {}
                    Some(run) => run.push(to),
                    None => runs.push(vec![from, to]),
                }
            }
        }
        let lines = runs.iter().filter_map(|run| Some(simplified(&self.project(run)?))).collect();
        self.add(lines, Pen::Line { width: 1.0, dashed: false }, self.scene.palette.edge(opacity));
    }

    /// Cut into runs where it passes behind the patch or behind the `veil`.
    fn add_stroke(&mut self, stroke: &Stroke, veil: Option<&Ghost>) {
        let (image, view) = (self.image, self.view);
        let lift = if stroke.yields_to_patch() { -LIFT } else { LIFT };
        let cover = |point: Vec3| {
            let seen = image.zip(view.project(&point)).and_then(|(image, at)| image.at(at));
            let hidden = seen.is_some_and(|seen| seen.depth < view.depth(&point) - lift);
            (hidden, stroke.veiled_opacity() < 1.0 && veil.is_some_and(|veil| veil.veils(view, &point)))
        };
        let mut runs: Vec<((bool, bool), Vec<Vec3>)> = Vec::new();
        for ends in stroke.points.windows(2) {
            let steps = ((ends[1] - ends[0]).norm() * PROBES[0]).clamp(1.0, PROBES[1]) as u32;
            for k in 0..steps {
                let [from, middle, to] =
                    [0.0, 0.5, 1.0].map(|part| ends[0].lerp(&ends[1], (f64::from(k) + part) / f64::from(steps)));
                let here = cover(middle);
                match runs.last_mut().filter(|(before, _)| *before == here) {
                    Some((_, run)) => run.push(to),
                    None => runs.push((here, vec![from, to])),
                }
            }
        }
        for ((hidden, veiled), points) in runs {
            if !(hidden && stroke.yields_to_patch()) {
                let unhidden = if veiled { stroke.veiled_opacity() } else { 1.0 };
                let colour = stroke.colour.faded(if hidden { Stroke::HIDDEN_OPACITY } else { unhidden });
                let line = self.project(&points).map(|line| simplified(&line));
                self.add(Vec::from_iter(line), Pen::Line { width: stroke.width, dashed: hidden }, colour);
            }
        }
    }
}
