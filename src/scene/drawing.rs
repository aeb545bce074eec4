//! A scene as flat shapes, from back to front: what the renderer draws, for where there is no OpenGL.

use super::skin::shares_of_origin;
use super::trace::{Field, simplified};
use super::{Colour, Ghost, Region, Scene, Skin, Stroke, Vec2, View, clip};
use crate::geometry::{Kind, Plane, Vec3};

/// The side, in points, of the squares by which a skin's triangles are looked up.
const TILE: f64 = 8.0;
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
pub struct Primitive {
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
    shapes: Vec<Primitive>,
}

impl Drawing<'_> {
    pub fn shapes(scene: &Scene, view: &View, tones: u32) -> Vec<Primitive> {
        let image = scene.skin.as_ref().or(scene.surroundings.as_ref()).map(|skin| SkinImage::of(scene, skin, view));
        let mut drawing = Drawing { scene, view, tones, image: image.as_ref(), shapes: Vec::new() };
        for face in &scene.faces {
            drawing.add(Vec::from_iter(drawing.project(&face.corners)), Pen::Fill, face.colour);
        }
        scene.ghosts.iter().for_each(|ghost| drawing.add_ghost(ghost));
        image.iter().for_each(|image| drawing.add_skin(image));
        for ghost in &scene.ghosts {
            // A quadric's outline lies in the polar plane of the eye.
            for points in clip::section(&ghost.form, &Plane(ghost.form * view.eye()), ghost.clip_box) {
                let outline = Stroke { element: ghost.element, points, colour: ghost.colour.faded(0.8), width: 1.2 };
                drawing.add_stroke(&outline, None);
            }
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
            None => self.shapes.push(Primitive { lines, pen, colour }),
        }
    }

    fn project(&self, points: &[Vec3]) -> Option<Vec<Vec2>> {
        points.iter().map(|point| self.view.project(point)).collect()
    }

    /// Layers of one colour, which add up where the surface is more opaque.
    fn add_ghost(&mut self, ghost: &Ghost) {
        const DENSEST: f64 = 0.42;
        let view = self.view;
        let opacity = |at: Vec2| ghost.opacity(view, &view.unproject(at, &view.target));
        let (field, step) = (Field::sample(ghost.region(view), &opacity), DENSEST / f64::from(self.tones));
        for level in (0..self.tones).map(|tone| step * f64::from(tone)) {
            let layer = (step / (1.0 - level)) as f32;
            self.add(field.outlines(level + step / 2.0), Pen::Fill, ghost.colour.faded(layer));
        }
    }

    /// For each type, its whole area in the darkest tone, and then the lighter tones on top.
    fn add_skin(&mut self, image: &SkinImage) {
        let seen = Region::around(image.places.iter().flatten().copied());
        let Some(region) = seen.map(|seen| seen.within(&Region::of_size(self.view.size))) else { return };
        let is_painted = |&kind: &Kind| image.skin.paint.iter().any(|paint| paint[0] == kind as u8 as f32);
        for kind in Kind::ALL.into_iter().filter(is_painted) {
            let light = |at: Vec2| image.at(at).filter(|seen| seen.kind == kind).map_or(0.0, |seen| 1.0 + seen.light);
            let field = Field::sample(region, &light);
            for tone in 0..self.tones {
                let level = f64::from(tone) / f64::from(self.tones);
                // As in `skin.frag`.
                let brightness = (0.66 + 0.42 * (level + 0.5 / f64::from(self.tones))) as f32;
                let [red, green, blue, _] = self.scene.palette.surface(kind).0.map(|part| (part * brightness).min(1.0));
                self.add(field.outlines(0.999 + level), Pen::Fill, Colour([red, green, blue, 1.0]));
            }
        }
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

/// What is seen of a skin at one place.
struct Seen {
    kind: Kind,
    depth: f64,
    /// From 0 to 1.
    light: f64,
}

/// A skin as the eye sees it.
struct SkinImage<'a> {
    skin: &'a Skin,
    view: &'a View,
    /// Of each point, on the screen.
    places: Vec<Option<Vec2>>,
    depths: Vec<f64>,
    /// For each square of the viewport, row by row, the triangles that may cover some of it.
    tiles: Vec<Vec<[usize; 3]>>,
    columns: usize,
}

impl<'a> SkinImage<'a> {
    fn of(scene: &Scene, skin: &'a Skin, view: &'a View) -> Self {
        let frame = scene.frame.local_frame(&skin.frame);
        let points = || (0..skin.positions.len() as u32).map(|k| frame.world_from_local(&skin.position(k)));
        let places: Vec<_> = points().map(|point| view.project(&point)).collect();
        let [columns, rows] = [0, 1].map(|k| (view.size[k] / TILE) as usize + 1);
        let mut tiles = vec![Vec::new(); columns * rows];
        for triangle in skin.triangles.iter().map(|triangle| triangle.map(|k| k as usize)) {
            let Some(region) = Region::around(triangle.iter().filter_map(|&k| places[k])) else { continue };
            let [first, last] = [region.min, region.max].map(|corner| corner.map(|x| (x / TILE) as usize));
            for row in first.y..=last.y.min(rows - 1) {
                (first.x..=last.x.min(columns - 1)).for_each(|column| tiles[row * columns + column].push(triangle));
            }
        }
        Self { skin, view, places, depths: points().map(|point| view.depth(&point)).collect(), tiles, columns }
    }

    fn at(&self, at: Vec2) -> Option<Seen> {
        let tile = self.tiles.get((at.y / TILE) as usize * self.columns + (at.x / TILE) as usize)?;
        let hits = tile.iter().filter_map(|&triangle| {
            let corner = |k: usize| self.places[triangle[k]].map(|place| [place.x - at.x, place.y - at.y]);
            let shares = shares_of_origin([corner(0)?, corner(1)?, corner(2)?])?;
            let blend = |values: &[[f32; 3]]| nalgebra::Matrix3::from(triangle.map(|k| values[k])).cast() * shares;
            let hit = blend(&self.skin.positions).norm() <= Skin::REACH;
            hit.then(|| {
                (Vec3::from(triangle.map(|k| self.depths[k])).dot(&shares), blend(&self.skin.normals), triangle[2])
            })
        });
        let (depth, normal, last) = hits.min_by(|a, b| a.0.total_cmp(&b.0))?;
        let towards_eye = self.view.towards_eye(&self.view.unproject(at, &self.view.target));
        let normal = normal.try_normalize(0.0).unwrap_or(towards_eye);
        let diffuse = 0.5 + 0.5 * normal.dot(&towards_eye).signum() * normal.dot(&self.view.light());
        Some(Seen { kind: Kind::ALL[self.skin.paint[last][0] as usize], depth, light: diffuse * diffuse })
    }
}
