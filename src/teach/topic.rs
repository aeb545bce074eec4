//! The parts of the working, by which an exercise points into it.

/// What a step is about. A wrong answer names the one where it went astray.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    Net,
    /// The null space or the fit.
    Method,
    Edges,
    CommonPoint,
    Weights,
    /// U, V and W.
    Triangle,
    /// T.
    Apex,
    Planes,
    Lambda,
    Equation,
    Elements,
    Type,
    Axes,
    /// The rest belong to the reduction of an equation.
    Polynomial,
    Eigenvalues,
    Origin,
}
