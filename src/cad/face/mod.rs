//! Trimmed faces, as CAD parts are made of: their curves and surfaces, their inside, area, verdict and mesh.
//!
//! A face goes through these files in this order: `edge` samples its edges, `space` finds its surface's seams
//! and poles, `trace` takes the edges into the parameters, `region` tells inside from outside, and then come
//! `measure`, `verdict` and `mesh`. Nothing here knows a file format.

pub mod assembly;
mod boundary;
mod curve;
mod edge;
mod locate;
mod measure;
#[cfg(feature = "tools")]
mod mesh;
mod nurbs;
mod primitive;
mod region;
mod slits;
mod source;
mod space;
mod surface;
mod sweep;
mod torus;
mod trace;
mod trimmed;
mod verdict;

pub use boundary::{Boundary, Inside};
pub use curve::{Curve, Path};
pub use edge::Edge;
use nurbs::{Jet, SplineCurve};
use region::Region;
pub use region::point_inside;
pub use source::Source;
use space::{End, ParameterSpace};
pub use surface::BasisSurface;
pub use sweep::Sweep;
pub use trimmed::Trimmed;

/// A surface's two parameters.
pub type Uv = nalgebra::Vector2<f64>;

/// From a low value to a high one.
pub type Interval = [f64; 2];

pub const ENDLESS: Interval = [f64::NEG_INFINITY, f64::INFINITY];

/// Beside their size: things that are meant to coincide do so within this, since files print six digits at least.
const COINCIDENT: f64 = 1e-5;
/// A share of a range at which no corner or symmetry is likely to lie: the golden section.
const ANYWHERE: f64 = 0.381_966_011;

/// The whole number of steps that cover so many. A hundredth of a step too much is rounding, and adds none.
fn whole_steps(steps: f64) -> usize {
    (steps - 0.01).ceil() as usize
}

/// The value at a share of the way through an interval.
pub fn between([low, high]: Interval, share: f64) -> f64 {
    low + (high - low) * share
}
