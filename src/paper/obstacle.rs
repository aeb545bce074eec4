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
