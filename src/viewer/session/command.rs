//! Everything that a user can do, as plain data.

use crate::edit::Keep;
use crate::geometry::{Family, Kind, Patch, Shape, Vec3};
use crate::io::link::Link;
use crate::piece::{Dimension, Job};
use crate::scene::{Grip, Region, Vec2};
use crate::teach::{Brief, Topic};
use crate::unit::Unit;
use crate::words::{Element, Layers};

/// Panels, keys and the page queue these, and [`super::Session::apply`] alone carries them out.
#[derive(Clone, Debug)]
pub enum Command {
    Edit(Edit),
    Open(Open),
    Look(Look),
    Pencil(PencilCommand),
    Course(CourseCommand),
    Design(DesignCommand),
    Tour(TourCommand),
    Undo,
    Redo,
    Keep(Keep),
    TogglePin(usize),
    /// Advances animations by this many seconds.
    Tick(f64),
    Complain(String),
    Dismiss,
}

#[derive(Clone, Debug)]
pub enum Edit {
    /// A point's x, y, z or weight, as text. Nothing else changes.
    Type {
        point: usize,
        part: usize,
        text: String,
    },
    /// One step of its slider, up or down.
    Nudge {
        point: usize,
        part: usize,
        up: bool,
    },
    GrabSlider {
        point: usize,
        part: usize,
    },
    /// To a position from 0 to 1, catching on borders within `catch` of it.
    Slide {
        position: f64,
        catch: f64,
    },
    Grab(Grip),
    /// The held point, by this much from where it was grabbed.
    Displace {
        by: Vec3,
        catch: f64,
    },
    Release,
    /// It keeps the numbers that were typed since the net last was a quadric.
    Snap(Family),
    /// Onto a quadric of this type, through the same corners.
    Become(Kind),
    /// A plain net to type over.
    New(Shape),
    /// As a fraction of the patch's size. Empty text chooses it from the digits.
    Tolerance(String),
}

#[derive(Clone, Debug)]
pub enum Open {
    Example(&'static crate::teach::Example),
    /// A patch made from a quadric, whose corners are then to slide over it.
    OnQuadric(Box<Patch>),
    #[cfg_attr(not(any(test, target_arch = "wasm32")), expect(dead_code, reason = "the desktop window has no links"))]
    Link(Link),
    File {
        name: String,
        bytes: Vec<u8>,
    },
    CancelLoading,
    /// One face of the open CAD file, or all of them.
    Surface(Option<usize>),
    /// A span of the chosen face's surface, for editing.
    Span(usize),
    /// A patch on the chosen face's quadric, for editing.
    PatchOnFace,
    /// Between the CAD file and the net.
    Browse(bool),
}

#[derive(Clone, Debug)]
pub enum Look {
    Select(Option<Grip>),
    Show(Element, bool),
    /// Shows just these for a while, or the user's own choice again.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page shows the working"))]
    Spotlight(Option<Layers>),
    /// In degrees.
    Orbit(Vec2),
    /// In points of the screen.
    Pan(Vec2),
    Zoom(f64),
    Fit,
    Orthographic(bool),
    /// The viewport's size, and the part of it that nothing covers.
    Viewport {
        size: Vec2,
        clear: Region,
    },
}

#[derive(Clone, Debug)]
pub enum PencilCommand {
    Show(bool),
    /// To a position from 0 to 1, catching on special members within `catch` of it.
    Slide {
        position: f64,
        catch: f64,
    },
    Play(bool),
    PlacePatch,
}

#[derive(Clone, Debug)]
pub enum CourseCommand {
    /// One of our own. Both are counted from 0.
    Lesson {
        lesson: usize,
        step: usize,
    },
    /// Of the open lesson.
    Step(usize),
    Hint,
    Check,
    StartOver,
    Quiz(Brief),
    /// The answer to the question with this number.
    Reply(usize, String),
    /// Opens the working as far as this step.
    Consult(Topic),
    Answer(Kind),
    Leave,
}

#[derive(Clone, Debug)]
pub enum TourCommand {
    Start,
    /// By this many seconds.
    Advance(f64),
    Stop,
}

#[derive(Clone, Debug)]
pub enum DesignCommand {
    Start(Job),
    /// The designer's panels, or the net's again.
    Show(bool),
    Type(Dimension, String),
    StandUpright,
    Unit(Option<Unit>),
    /// Adds a piece round the patch, or removes the piece.
    CutPiece(bool),
    /// One of the piece's nets, for editing.
    OpenNet(usize),
    Grid(bool),
    Nets(bool),
    Knife(bool),
    /// Says what a saved file holds.
    Remark(String),
}

macro_rules! commands_from {
    ($($group:ty => $variant:ident),*) => {$(
        impl From<$group> for Command {
            fn from(command: $group) -> Self {
                Self::$variant(command)
            }
        }
    )*};
}
commands_from!(Edit => Edit, Open => Open, Look => Look, PencilCommand => Pencil, TourCommand => Tour, CourseCommand => Course, DesignCommand => Design);
