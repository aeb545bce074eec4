//! Edits that stay on a quadric, and patches made from quadrics. `docs/editing.md` has the reasons.
//!
//! | file | its part in an edit |
//! |---|---|
//! | `chart`, `charting` | numbers that give a quadric patch whatever they are, and how to find them for a net |
//! | `metric` | what a change of the net costs |
//! | `conditions`, `hand` | what must stay, and what must move |
//! | `least_squares` | the cheapest change that does both |
//! | `flow` | that change as a velocity, integrated along the gesture |
//! | `constraints`, `drag` | the switches and pins as conditions, and one gesture under them |

mod band;
mod chart;
mod charting;
mod conditions;
mod constraints;
mod drag;
mod equation;
mod flow;
mod fractions;
mod hand;
mod least_squares;
mod metric;
mod near;
mod pencil;
mod projection;
#[cfg(not(target_arch = "wasm32"))]
mod rehearsal;
mod retype;
mod route;
mod rules;
mod snap;
mod standard;
mod steer;
mod sweep;
#[cfg(test)]
mod tests;

pub use band::Band;
pub use constraints::Constraints;
pub use drag::Drag;
pub use equation::{curved_surface, patch_on};
#[cfg(test)]
use flow::distance;
pub use fractions::patch_in_fractions;
pub use near::patch_near;
pub use pencil::Pencil;
#[cfg(not(target_arch = "wasm32"))]
pub use rehearsal::Rehearsal;
pub use retype::patch_of_kind;
pub use route::{ROUTE, patch_on_route};
pub use rules::{Handle, Keep, Rules, Stop};
pub use snap::{Fixed, SNAP_TARGETS, nearest, snap};
pub use standard::{patch_on_standard, standard_image};
pub use sweep::{Sweep, rounded};
