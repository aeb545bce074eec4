//! What an edit moves, what it must preserve, and why it may stop.

use crate::geometry::{Family, Kind, Quadric, WEIGHT};

/// What an edit preserves. Each choice includes those before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Keep {
    Nothing,
    #[default]
    Quadric,
    /// The type, and being a sphere or of revolution.
    Type,
    /// The very surface, over which the corners then slide.
    Surface,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rules {
    pub keep: Keep,
    /// The points that the solver must leave where they are.
    pub pinned: [bool; 9],
}

impl Rules {
    /// The family within which a quadric may change.
    pub(super) fn family_of(&self, quadric: &Quadric) -> Family {
        if self.keep == Keep::Quadric { Family::General } else { quadric.family }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Handle {
    /// A control point, by its index.
    Point(usize),
    /// A control point's x, y, z or weight.
    Number(usize, usize),
}

/// Why a handle stopped short of the pointer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Pins,
    TypeWouldChange(Kind),
    NoSolution(Keep),
}

impl Handle {
    pub(super) fn parts(self) -> std::ops::Range<usize> {
        match self {
            Self::Point(_) => 0..WEIGHT,
            Self::Number(_, part) => part..part + 1,
        }
    }
}
