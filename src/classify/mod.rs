//! The verdict: which surface a patch lies on. `docs/method.md` states the rule.
//!
//! `exact` proves it for literal numbers, and `rounded` finds it within a tolerance.

mod accuracy;
mod analysis;
mod changes;
mod exact;
mod farthest;
mod findings;
mod fit;
mod member;
mod null_space;
mod recognise;
mod rounded;
mod samples;
mod screen;
#[cfg(test)]
mod tests;

pub use accuracy::Accuracy;
pub use analysis::Analysis;
pub use changes::ToFloats;
pub use exact::{Proof, analyze_literal, short_construction};
pub use findings::{Findings, blur};
pub use member::Member;
pub use rounded::{analyze_patch, analyze_spans, nearest_member};
pub use samples::patch_frame;
pub use screen::{Coefficients, coefficients};
