//! The eframe app. Panels read the [`Session`] and queue commands, which the session applies.

mod action;
mod app;
pub mod command;
mod course;
mod derived;
mod desk;
#[cfg(not(target_arch = "wasm32"))]
mod disk;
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
mod platform;
mod render;
mod rig;
mod running;
mod session;
mod theme;
mod work;

#[cfg(target_arch = "wasm32")]
pub use {
    app::{App, Viewer},
    export::figure,
    outbox::Outbox,
    panels::EarlierWork,
    part::{CadReader, Pending},
    platform::{Platform, Request},
    session::{Session, StoredState, link_to_lesson},
};
