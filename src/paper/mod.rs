//! From a patch to its quadric.
//!
//! The method is that of A. Cantón, L. Fernández-Jambrina, E. Rosado María and
//! M. J. Vázquez-Gallo, *Geometric elements and classification of quadrics in rational Bézier form*.
//! Its letters are ours. To read the code beside it:
//!
//! | sections | file |
//! |---|---|
//! | 2 and 10: S and the normalised weights | `normalise` |
//! | 3 and 6: U, V, W, T, the planes, λ, both forms | `frame` |
//! | 4 to 7: the centre, det Z, the conic on t, the type | `affine` |
//! | 8: principal planes, revolution, a paraboloid's vertex | `euclidean` |
//!
//! `construction` strings those steps together.

mod affine;
mod construction;
mod euclidean;
mod frame;
mod normalise;
mod obstacle;

pub use construction::Construction;
pub use euclidean::Cubic;
pub use frame::Frame;
pub use normalise::NormalTriangle;
pub use obstacle::Obstacle;
