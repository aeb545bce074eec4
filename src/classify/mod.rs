//! The verdict: which surface a patch lies on. `docs/method.md` states the rule.
//!
//! | file | its part |
//! |---|---|
//! | `exact`, `null_space`, `proof` | step 1: the proof for literal numbers |
//! | `any_degree`, `rounded` | steps 2 and 3 for floats, by way of the next three rows |
//! | `quick`, `screen` | the usual case, and proofs that a family is too far away to try |
//! | `simplest`, `backward_error` | the simplest surface within the tolerance, and how digits refute one |
//! | `search`, `fit`, `member`, `nearest`, `linear` | the fits of one family, and of the nearest quadric |
//! | `samples`, `farthest` | points on a patch, and its true distance from a surface |
//! | `accuracy` | the tolerance, and the input's own precision |
//! | `analysis`, `findings`, `changes` | the result, with the paper's elements when they are asked for |
//! | `equation`, `reduction` | the verdict on an equation, which has no patch |
//! | `measured` | the fit to measured points, which has a rule of its own |
//! | `steiner` | the surface of a triangle that is no quadric |
//! | `torus` | the one surface of degree four that CAD parts are full of |
//! | `carried` | a verdict taken to a piece of its surface, or to another place |

mod accuracy;
mod analysis;
mod any_degree;
mod backward_error;
mod carried;
mod changes;
mod equation;
mod exact;
mod farthest;
mod findings;
mod fit;
mod linear;
mod measured;
mod member;
mod nearest;
mod null_space;
mod proof;
mod quick;
mod reduction;
mod rounded;
mod samples;
mod screen;
mod search;
mod simplest;
mod steiner;
#[cfg(test)]
mod tests;
mod torus;

pub use accuracy::{Accuracy, Tolerance};
pub use analysis::Analysis;
pub use any_degree::{analyze_net, analyze_net_hastily};
pub use carried::PackedAnalysis;
pub use changes::ToFloats;
pub use equation::{Expanded, RightSide, StandardPosition, Trace, analyze_equation};
pub use exact::{analyze_literal, short_construction};
pub use findings::{Findings, blur};
pub use measured::{Estimate, PointFit};
pub use member::FamilyMember;
pub use proof::Proof;
pub use reduction::Reduction;
pub use rounded::{
    analyze_lone_span, analyze_lone_span_without_nearest, analyze_patch, analyze_points, analyze_spans, may_be_quadric,
    nearest_member,
};
pub use samples::patch_frame;
pub use screen::{Coefficients, coefficients, form_of};
pub use search::scattered;
pub use simplest::Alternative;
pub use steiner::{Monomial, Steiner, SteinerKind};
pub use torus::torus_through;
