//! The verdict: `exact` gives it for fractions, and `rounded` within a tolerance.

mod exact;
mod fit;
mod member;
mod null_space;
mod recognise;
mod rounded;
mod samples;
mod screen;
#[cfg(test)]
mod tests;

pub use exact::{Fractions, analyze_literal, short_construction};
pub use member::Member;
pub use rounded::{Accuracy, analyze_patch, analyze_spans, nearest_member};
pub use samples::patch_frame;
pub use screen::{Coefficients, coefficients};

use crate::geometry::{Axis, Family, Kind, Line, LocalFrame, Quadric, equation};
use crate::paper::Construction;

/// What a patch lies on, with that surface's elements in the patch's own coordinates.
///
/// ```
/// use quadrica::{Document, Kind};
///
/// // A triangle on the saddle 2z = x² − y².
/// let saddle = r#"{"points": [[[0,0,0], [1,0,0], [2,0,2]], [[0,0.5,0], [1,0.5,0]], [[0,1,-0.5]]]}"#;
/// let analysis = Document::parse(saddle)?.analyze();
/// assert_eq!(analysis.kind(), Kind::HyperbolicParaboloid);
/// assert!(analysis.is_exact());
/// assert_eq!(analysis.vertex(), Some([0.0, 0.0, 0.0]));
/// assert_eq!(analysis.axis().unwrap().direction, [0.0, 0.0, 1.0]);
/// assert_eq!(analysis.center(), None);
/// # Ok::<(), quadrica::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Analysis {
    pub(crate) kind: Kind,
    pub(crate) exact: bool,
    /// The patch's middle and diameter.
    pub(crate) extent: LocalFrame,
    /// As a fraction of the diameter.
    pub(crate) tolerance: f64,
    pub(crate) deviation: f64,
    /// The surface that the patch lies on or, if there is none, the nearest.
    pub(crate) quadric: Option<Quadric>,
    pub(crate) construction: Construction,
    /// Section 8: the eigenvalues, one for each of the quadric's axes, if there is a frame.
    pub(crate) mu: Option<[f64; 3]>,
    /// For an exact quadric or plane.
    pub(crate) fractions: Option<Box<Fractions>>,
}

impl Analysis {
    /// The verdict.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// Whether the verdict was proved in rational arithmetic, not found within a tolerance.
    pub fn is_exact(&self) -> bool {
        self.exact
    }

    /// Whether the patch lies on a sphere.
    pub fn is_sphere(&self) -> bool {
        self.surface().is_some_and(|quadric| quadric.family == Family::Sphere)
    }

    /// Whether the patch lies on a quadric of revolution. A sphere is one.
    pub fn is_revolution(&self) -> bool {
        self.surface().is_some_and(|quadric| quadric.family.is_revolution())
    }

    /// The largest distance from the patch to its quadric or, if it has none, to the nearest.
    pub fn deviation(&self) -> f64 {
        self.deviation
    }

    /// The coefficients of x², y², z², xy, xz, yz, x, y, z and 1 in a sum that is zero on the
    /// surface, to some scale. For [`Kind::NotQuadric`] they are those of the nearest quadric.
    pub fn equation(&self) -> Option<[f64; 10]> {
        match &self.fractions {
            Some(fractions) => Some(fractions.equation_as_f64()),
            None => self.quadric.as_ref().map(|quadric| equation(&quadric.form())),
        }
    }

    /// The centre of an ellipsoid, a hyperboloid or a cone.
    pub fn center(&self) -> Option<[f64; 3]> {
        let exact = self.fractions.as_ref().and_then(|fractions| fractions.center.as_ref());
        exact.map(exact::rounded_point).or_else(|| self.surface()?.center()).map(Into::into)
    }

    /// The vertex of a paraboloid or a cone.
    pub fn vertex(&self) -> Option<[f64; 3]> {
        let exact = self.fractions.as_ref().and_then(|fractions| fractions.vertex.as_ref());
        exact.map(exact::rounded_point).or_else(|| self.surface()?.vertex()).map(Into::into)
    }

    /// The three principal directions of a quadric. That of [`Self::axis`] comes last.
    pub fn axes(&self) -> Option<[Axis; 3]> {
        self.surface()?.axes()
    }

    /// The axis of a cylinder, a paraboloid, a cone or a quadric of revolution.
    pub fn axis(&self) -> Option<Line> {
        self.surface()?.axis()
    }

    /// The quadric or plane that the patch lies on.
    pub(crate) fn surface(&self) -> Option<&Quadric> {
        self.quadric.as_ref().filter(|_| self.kind != Kind::NotQuadric)
    }

    /// The nearest surface, for a patch that lies on none.
    pub(crate) fn nearest(&self) -> Option<&Quadric> {
        self.quadric.as_ref().filter(|_| self.kind == Kind::NotQuadric)
    }

    /// Whether the distance to the quadric is more than rounding error.
    pub(crate) fn is_measurably_off(&self) -> bool {
        self.quadric.is_some() && self.deviation > 1e-12 * self.extent.size
    }

    /// The construction in coordinates where the patch has size one.
    pub(crate) fn local_construction(&self) -> Construction {
        self.construction.map(|point| self.extent.local_point(point), |plane| self.extent.local_plane(plane), |&x| x)
    }
}
