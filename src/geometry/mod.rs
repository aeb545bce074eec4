//! Numbers, points, planes, conics, patches and quadrics.
//!
//! Conventions, used everywhere:
//! - a [`Point`] is homogeneous, `ω·(x, y, z, 1)`, and lies at infinity when its last entry is 0;
//! - a [`Plane`] is a linear form, so `plane.at(&point)` is the paper's `p(X)`;
//! - a [`Form`] is the symmetric matrix of a quadric, which is where `Xᵀ·form·X = 0`;
//! - *world* coordinates are the user's, and *local* ones are those of a [`LocalFrame`].

mod blurred;
mod calculus;
mod casteljau;
mod conic;
mod dimensions;
mod eigen;
mod exact;
mod expression;
mod family;
mod gram_schmidt;
mod kind;
mod layout;
mod local_frame;
mod marquardt;
mod mesh;
mod net;
mod number;
mod patch;
mod placement;
mod principal;
mod projective;
mod quadric;
mod radical;
mod rounding;
mod scalar;
mod span;
mod spline;
mod torus;
mod vectors;

pub use blurred::Blurred;
pub use casteljau::{Parameters, Polygon};
pub use conic::{Conic, ConicKind};
pub use eigen::symmetric_eigen;
pub use exact::{Exact, Rational};
pub use expression::{Expression, MAX_LENGTH, MAX_NESTING, narrow, plain, unambiguous};
pub use family::{Family, FamilyParameters};
pub use gram_schmidt::{Pivoting, gram_schmidt};
pub use kind::Kind;
#[cfg(feature = "tools")]
pub use kind::kind_number;
pub use layout::Layout;
pub use local_frame::LocalFrame;
pub use marquardt::Marquardt;
pub use mesh::{Mesh, bounding_box, evenly, first_near, grid_triangles};
pub use net::Net;
pub use number::Number;
pub use patch::{Patch, Shape, WEIGHT};
pub use placement::Placement;
pub use principal::Principal;
pub use projective::{Form, Place, Plane, Point, TERMS, equation, evaluate, form_of_equation, polar};
pub use quadric::{Axis, Line, Quadric};
pub use radical::Radical;
pub use rounding::{Digits, Rounding};
pub use scalar::Scalar;
pub use span::{Span, Spans};
pub use spline::{Spline, bezier_knots};
pub use torus::Torus;
pub use vectors::{ORDERS, across, add_scaled, are_proportional, binomial, dot, roots, with_largest_positive};

/// A Cartesian point or a direction.
pub type Vec3 = nalgebra::Vector3<f64>;
