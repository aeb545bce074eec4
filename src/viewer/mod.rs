//! The eframe app. Panels read the [`Session`] and queue commands, which the session applies.

mod app;
mod course;
#[cfg(not(target_arch = "wasm32"))]
mod disk;
mod export;
mod glyphs;
mod keyboard;
#[cfg(target_arch = "wasm32")]
pub mod mirror;
#[cfg(not(target_arch = "wasm32"))]
pub mod native;
mod net;
mod panels;
mod part;
mod piece;
mod platform;
mod render;
mod running;
mod session;
mod theme;

#[cfg(target_arch = "wasm32")]
pub use app::{App, Viewer};
#[cfg(target_arch = "wasm32")]
pub use export::Export;
#[cfg(target_arch = "wasm32")]
pub use panels::EarlierWork;
#[cfg(target_arch = "wasm32")]
pub use platform::{Platform, Request};
#[cfg(target_arch = "wasm32")]
pub use session::{Action, Command, CourseCommand, DesignCommand, Edit, Look, Open, Session, Step};
#[cfg(target_arch = "wasm32")]
pub use session::{CadReader, Job};
