//! What the verdict on an equation has beside that on a patch.

use crate::geometry::{Exact, Line, Plane, Principal};
use nalgebra::Vector3;

#[derive(Clone, Debug)]
pub struct Reduction {
    /// Of the left side less the right, in the order of [`crate::geometry::TERMS`].
    pub coefficients: [Exact; 10],
    /// Of their quadratic part, in rising order.
    pub eigenvalues: [f64; 3],
    /// How many eigenvalues the verdict takes not to be zero.
    pub rank: usize,
    /// The equation that the verdict stands for, about its centre or vertex, at the scale that was typed.
    pub principal: Principal,
    /// The centre, the vertex, or a point of the axis, if the equation is literal.
    pub exact_anchor: Option<Vector3<Exact>>,
    /// Of a pair of planes; a double plane is listed once. Their normals are unit vectors.
    pub planes: Vec<Plane>,
    /// If that is all of it.
    pub line: Option<Line>,
}
