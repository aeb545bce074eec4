//! A scene in a small picture of its own: an example, the overview, or the map of the traces.

use crate::scene::{Camera, Palette, Scene, Vec2, View};
use crate::viewer::{colour, render};
use eframe::egui::{Painter, Rect, Shape, StrokeKind};
use std::sync::Arc;

pub struct Miniature {
    pub scene: Arc<Scene>,
    pub view: View,
}

impl Miniature {
    /// From the camera's side. It is drawn as if it had this size, so that a larger one makes its lines fine.
    pub fn new(scene: Scene, camera: Camera, size: Vec2, margin: f64) -> Self {
        Self { view: scene.fitted_view(camera, size, margin), scene: scene.into() }
    }

    pub fn shape(&self, rect: Rect) -> Shape {
        render::shape(render::Picture::Small, rect, self.scene.clone(), self.view)
    }
}

/// What a small picture lies on.
pub fn paint_mount(painter: &Painter, rect: Rect, palette: Palette, is_hovered: bool) {
    let edge = if is_hovered { palette.accent() } else { palette.paper().mixed(palette.ink(), 0.2) };
    painter.rect(rect, 8, colour(palette.paper()), (1.0, colour(edge)), StrokeKind::Inside);
}
