//! The eframe app. Panels read the [`Session`] and queue commands, which the session applies.

mod action;
mod app;
mod command;
mod copies;
mod course;
mod derived;
mod desk;
#[cfg(not(target_arch = "wasm32"))]
mod disk;
mod equation;
mod export;
mod glyphs;
mod keyboard;
#[cfg(not(target_arch = "wasm32"))]
pub mod native;
mod net;
mod open;
mod outbox;
mod panels;
mod part;
mod piece;
mod pixels;
mod platform;
mod points;
mod render;
mod rig;
mod running;
mod session;
mod starter;
mod theme;
mod work;

pub use action::{Action, Effect};
pub use command::{
    Command, CourseCommand, DomainCommand, Edit, EquationCommand, Look, Move, Opening, PartCommand, PencilCommand,
    PieceCommand, TourCommand,
};
pub use copies::Measures;
pub use derived::{Derived, Slider, Terms};
pub use desk::{Desk, Notice};
pub use equation::{OpenEquation, Quantity};
pub use export::Export;
pub use net::OpenNet;
pub use open::{Content, Next, Open, OpenThing};
pub use outbox::Outbox;
pub use panels::{Panels, Screen};
pub use part::OpenPart;
pub use piece::OpenPiece;
pub use platform::{Platform, Request};
pub use points::OpenPoints;
pub use running::{Gesture, Held, Morph, PencilSlider, Running, Tour};
pub use session::Session;
pub use starter::Starter;
pub use theme::colour;
pub use work::Work;
#[cfg(target_arch = "wasm32")]
pub use {
    app::{App, Viewer},
    copies::{CopiesCommand, CopiesField},
    course::{Course, Reading, place},
    export::figure,
    panels::EarlierWork,
    part::{CadReader, Pending},
    session::StoredState,
};
