//! Where the paper's construction stops.

/// Why a patch is no quadric, or why it is one without some of S, T, U, V and W.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    // These four show that a patch is no quadric.
    ConicsMiss,
    TangentsNotCoplanar,
    LeavesQuadric,
    SpansDiffer,

    NoCommonPoint,
    CollapsedEdge,
    StraightEdge,
    CornersInLine,
    CornersOnRuling,
    IllConditioned,
    Flat,
    Collapsed,
    HighDegree,
}

impl Obstacle {
    pub fn sentence(self) -> &'static str {
        match self {
            Self::ConicsMiss => "The boundary conics miss each other: they have no common point S.",
            Self::TangentsNotCoplanar => {
                "The three boundary conics meet at S, but their tangents there are not coplanar."
            }
            Self::LeavesQuadric => "No quadric holds both the boundary and the inside of the patch.",
            Self::SpansDiffer => {
                "No one quadric holds all the spans of this surface, so each has a verdict of its own."
            }
            Self::NoCommonPoint => {
                "The boundary conics have no common point S, so the frame comes from the tangent planes."
            }
            Self::CollapsedEdge => {
                "An edge is collapsed to a point, so there is no S, nor any element that needs that edge."
            }
            Self::StraightEdge => {
                "An edge is straight, so there is no S, and the corners on it leave no frame U, V, W, T."
            }
            Self::CornersInLine => "The corners P, Q and R lie in a line, so there is no plane t, nor U, V or W.",
            Self::CornersOnRuling => {
                "Two of the corners P, Q and R lie on one ruling, which leaves no frame U, V, W, T."
            }
            Self::IllConditioned => "The net is too near a special case for its digits to fix every element.",
            Self::Flat => "The patch is flat: its tangent planes coincide and meet in no point.",
            Self::Collapsed => "The patch is collapsed to a curve or a point, which lies on many quadrics.",
            Self::HighDegree => "The construction needs a patch of degree two at most.",
        }
    }
}
