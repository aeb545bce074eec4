//! What an edit moves, what it must preserve, and why it may stop.

use crate::geometry::{Family, Kind, Quadric, WEIGHT};
use crate::words::with_article;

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

impl Stop {
    pub fn sentence(self) -> String {
        match self {
            Self::Pins => "Stopped: with these points pinned, no quadric lies further on. Unpin one to go on.".into(),
            Self::TypeWouldChange(kind) => {
                format!("Stopped: further on it would be {}. Switch off Keep type to go on.", with_article(kind.name()))
            }
            Self::NoSolution(Keep::Surface) => {
                "Stopped: the patch cannot slide further on this surface. Switch off Keep surface to go on.".into()
            }
            Self::NoSolution(Keep::Type) => {
                "Stopped: no patch of this type lies further on. Switch off Keep type to go on.".into()
            }
            Self::NoSolution(_) => "Stopped: no quadric lies further on. Switch off Keep quadric to go on.".into(),
        }
    }
}

impl Handle {
    pub(super) fn parts(self) -> std::ops::Range<usize> {
        match self {
            Self::Point(_) => 0..WEIGHT,
            Self::Number(_, part) => part..part + 1,
        }
    }
}
