//! What the stage remembers from one frame to the next.

use crate::geometry::Vec3;
use crate::scene::{Camera, Grip, Overlay, Palette, Scene, Vec2, View};
use crate::words::Element;
use std::sync::Arc;

/// What the stage showed last, which is what the pointer is on.
#[derive(Default)]
pub struct Memory {
    pub shown: Option<Shown>,
    pub press: Option<Press>,
    /// The point under the pointer.
    pub hovered: Option<Grip>,
    /// Where the pointer last hovered, over which revision of the session, and through which camera.
    pub aim: Option<(Vec2, u64, Camera)>,
    /// Whether the pointer is near enough to the selected point for its arrows to show.
    pub arrows: bool,
    /// Whether the user has found out how to turn the view or to edit.
    pub initiated: bool,
    /// Of the net that was shown.
    pub lineage: u64,
}

pub struct Shown {
    pub key: (u64, Palette, Option<Element>),
    pub scene: Arc<Scene>,
    pub view: View,
    pub overlay: Overlay,
}

/// What the pointer has been doing since it was pressed.
#[derive(Clone, Copy, Debug)]
pub enum Press {
    Orbit,
    Pan,
    /// It lasts until the last finger is lifted.
    Pinch,
    /// The point of the parameter domain, on the surface.
    SurfacePoint,
    /// Moves in the world for one point of the screen, rightwards and downwards.
    Point {
        from: Vec2,
        steps: [Vec3; 2],
        catch: f64,
    },
}
