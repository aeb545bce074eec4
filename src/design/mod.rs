//! Edits that stay on a quadric, and patches made from quadrics.

mod band;
mod drag;
mod equation;
mod maps;
mod pencil;
mod projection;
mod route;
mod rules;
mod snap;
mod solver;
mod standard;
mod steer;
#[cfg(test)]
mod tests;

pub use band::Band;
pub use drag::Drag;
pub use equation::patch_on_equation;
pub use pencil::Pencil;
pub use route::{ROUTE, patch_on_route};
pub use rules::{Handle, Keep, Rules, Stop};
pub use snap::{SNAP_TARGETS, snap};
pub use standard::{patch_on_standard, standard_image};
pub use steer::{Steered, Steering};
