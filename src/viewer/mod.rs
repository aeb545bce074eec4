//! The eframe app. Panels read the [`Session`] and queue commands, which the session applies.

mod app;
mod export;
mod glyphs;
#[cfg(target_arch = "wasm32")]
pub mod mirror;
#[cfg(not(target_arch = "wasm32"))]
pub mod native;
mod panels;
mod render;
mod session;
mod theme;

pub use app::{App, Platform, Request, Viewer};
#[cfg(target_arch = "wasm32")]
pub use session::{Command, CourseCommand, Edit, Look, Open, Session};
