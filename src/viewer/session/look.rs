//! What is shown, and from where.

use super::{Look, Session};
use crate::scene::{Body, Camera, Grip, Motif, Palette, Region, Scene, Vec2};
use crate::words::{Element, Layers};

/// After something is opened, the camera keeps it framed until the user edits it or looks around.
#[derive(Clone, Copy, Debug)]
pub(super) struct Framing {
    active: bool,
    /// Whether the camera has been fitted to the viewport below.
    done: bool,
    size: Vec2,
    clear: Region,
}

impl Default for Framing {
    fn default() -> Self {
        let size = Vec2::new(800.0, 600.0);
        Self { active: true, done: false, size, clear: Region::of_size(size) }
    }
}

impl Framing {
    pub fn start(&mut self) {
        (self.active, self.done) = (true, false);
    }

    pub fn is_active(&self) -> bool {
        self.active
    }

    pub fn stop(&mut self) {
        self.active = false;
    }
}

impl Session {
    pub(super) fn look(&mut self, look: Look) {
        let camera = &mut self.desk.camera;
        if matches!(look, Look::Orbit(_) | Look::Pan(_) | Look::Zoom(_)) {
            self.framing.stop();
        }
        match look {
            Look::Orbit(by) => camera.orbit(by),
            Look::Pan(by) => camera.pan(by, self.framing.size),
            Look::Zoom(factor) => {
                let size = self.scene_frame().size;
                self.desk.camera.zoom(factor, size);
            }
            Look::Orthographic(orthographic) => camera.orthographic = orthographic,
            Look::Fit => self.framing.start(),
            Look::Viewport { size, clear } => {
                let done = self.framing.done && (size, clear) == (self.framing.size, self.framing.clear);
                self.framing = Framing { done: true, size, clear, ..self.framing };
                if self.framing.active && !done {
                    self.desk.camera = self.camera_fitting(&self.scene(Palette::default(), None));
                }
            }
            Look::Select(Some(Grip::Control(point))) if point >= self.document().entries().len() => {}
            Look::Select(Some(Grip::Dimension(_))) => {}
            Look::Select(selected) if selected == self.desk.selected => {}
            Look::Select(selected) => {
                (self.desk.selected, self.bands) = (selected, Default::default());
                self.revision += 1;
            }
            Look::Show(element, shown) => {
                self.desk.layers = self.layers().with(element, shown);
                self.spotlight = None;
                self.revision += 1;
            }
            Look::Spotlight(layers) => {
                self.spotlight = layers;
                self.framing.start();
                self.revision += 1;
            }
        }
    }

    /// From the present side, with all of a scene in the clear part of the viewport.
    pub(super) fn camera_fitting(&self, scene: &Scene) -> Camera {
        let mut camera = self.desk.camera;
        camera.fit(&scene.outline(), &scene.frame, self.framing.size, self.framing.clear);
        if self.reading().is_some() { self.close_enough(camera, scene) } else { camera }
    }

    pub fn viewport(&self) -> Vec2 {
        self.framing.size
    }

    /// The part of the viewport that nothing covers.
    pub(super) fn clear_region(&self) -> Region {
        self.framing.clear
    }

    pub fn layers(&self) -> Layers {
        if self.is_secret() {
            Layers::of([Element::Patch, Element::Net])
        } else {
            self.spotlight.unwrap_or(self.desk.layers)
        }
    }

    /// `lit` is the element that the user is pointing at.
    pub fn scene(&self, palette: Palette, lit: Option<Element>) -> Scene {
        self.drafted_scene(palette, || self.scene_of_patch(palette, lit))
    }

    fn scene_of_patch(&self, palette: Palette, lit: Option<Element>) -> Scene {
        let surroundings = self.file().filter(|file| file.meshed_part.placed.len() > 1).map(|file| file.skin.clone());
        if self.is_overview() {
            return Scene {
                surroundings: self.file().map(|file| file.skin.clone()),
                ..Scene::empty(self.scene_frame(), palette)
            };
        }
        let patch = self.drawn_patch();
        let member = self.sweep.as_ref().filter(|_| !self.is_gesturing()).map(|sweep| sweep.member());
        let motif = Motif {
            palette,
            lit: lit.filter(|_| !self.is_secret()),
            selected: self.desk.selected,
            member: member.as_ref().map(|(form, kind)| (form, *kind)),
            secret: self.is_secret(),
            ..Motif::plain(&self.analysis, self.body_of_face().unwrap_or(Body::Net(&patch)), self.layers())
        };
        Scene { surroundings, ..Scene::of(motif) }
    }

    fn scene_frame(&self) -> crate::geometry::LocalFrame {
        let frame = self.file().filter(|_| self.is_overview()).map_or(self.analysis.extent, |file| file.skin.frame);
        self.shown_blueprint()
            .map_or(Scene::empty(frame, Palette::default()).frame, |blueprint| blueprint.piece.frame())
    }
}
