//! Between the scene's places on the screen, which count from the viewport's `origin`, and egui's.

use crate::scene::{Region, Vec2};
use eframe::egui::{self, Pos2, Rect};

pub fn to_egui(step: Vec2) -> egui::Vec2 {
    egui::vec2(step.x as f32, step.y as f32)
}

pub fn from_egui(step: egui::Vec2) -> Vec2 {
    Vec2::new(step.x.into(), step.y.into())
}

pub fn region(origin: Pos2, rect: Rect) -> Region {
    Region { min: from_egui(rect.min - origin), max: from_egui(rect.max - origin) }
}
