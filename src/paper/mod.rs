//! The paper, and nothing else: A. Cantón, L. Fernández-Jambrina, E. Rosado María and
//! M. J. Vázquez-Gallo, *Geometric elements and classification of quadrics in rational Bézier form*.
//!
//! Its letters are ours, and a number in brackets is that of its equation. A hat marks a point
//! that carries its weight: P̂ = ω002·(P, 1), Û = Ω_U·(U, 1). With such points the paper's cases for
//! points at infinity (its ε's) never arise.
//!
//! | file | sections | what it finds | in Example 1 |
//! |---|---|---|---|
//! | `boundary` | 2, 10 | S, where the boundary conics meet | S = (1, 0, −1) |
//! | `triangle` | 2 | the normalised weights | ωu = 1, ωv = 4/3, ωw = 2/3 |
//! | `tetrahedron` | 3 | the planes p, q, r, t, and where they meet | T = (−8/7, 12/7, 22/7) |
//! | `frame` | 3, 6 | Theorems 1 and 2: U, V, W, T with their weights, and λ | Ω_T = 7/9, λ = (23/9) / (7/9)² = 207/49 |
//! | `aligned` | 2 | on a cone or a cylinder, three aligned points in place of S | |
//! | `forms` | 3 | the point form and the tangential form | 18x² + 45xy + 81y² − … = 0 |
//! | `affine` | 4 to 7 | the centre, det Z, the conic on t, the type | det Z = 480/49, an ellipsoid |
//! | `euclidean` | 8 | diametral planes, the cubic for μ, a paraboloid's vertex | μ = 1.78, 0.52, 0.0896 |
//!
//! `construction` strings the steps together, and its test follows Example 1 through them.

mod affine;
mod aligned;
mod boundary;
mod construction;
mod euclidean;
mod forms;
mod frame;
mod tetrahedron;
mod triangle;

pub use boundary::{Boundary, Meeting, conics_from};
pub use construction::{Construction, Gap};
pub use euclidean::Cubic;
pub use frame::Frame;
pub use tetrahedron::{Faces, Tetrahedron, corners};
pub use triangle::NormalTriangle;

use crate::geometry::{Plane, Point, Scalar};

/// A change to floats, perhaps in other coordinates. It must keep each point's weight and each plane's values.
pub trait Change<N: Scalar = f64> {
    fn point(&self, point: &Point<N>) -> Point;
    fn plane(&self, plane: &Plane<N>) -> Plane;

    fn number(&self, number: &N) -> f64 {
        number.as_f64()
    }
}
