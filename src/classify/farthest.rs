//! The largest distance from a patch to a surface.

use super::samples::{Surface, deviation};
use crate::geometry::{LocalFrame, Patch, Principal};

pub fn largest_distance(local: &Patch, quadric: &Principal) -> f64 {
    deviation(&local.balanced().samples(&LocalFrame::IDENTITY), quadric)
}
