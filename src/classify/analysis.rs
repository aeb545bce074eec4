//! The verdict, and the rest when it is asked for.

use super::accuracy::LEAST_ERROR;
use super::backward_error::BackwardError;
use super::changes::ToLocal;
use super::farthest::{Scan, largest_distance};
use super::proof::{Proof, rounded_point};
use super::samples::{FINE_STEPS, Sampled, in_net_frame};
use super::{Accuracy, Alternative, Findings, Reduction, Steiner};
use crate::geometry::{Axis, Family, Kind, Line, LocalFrame, Patch, Quadric, Rounding, Scalar, Vec3, equation};
use crate::paper::{Construction, Frame};
use std::sync::OnceLock;

/// In sizes of the patch: noise that shows in no printed digit of a quadric that was easy to recognise.
const SLIGHT_NOISE: f64 = 1e-10;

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
    /// Whether the proof had a square root to carry along.
    pub(crate) has_root: bool,
    /// The patch's middle and diameter.
    pub(crate) extent: LocalFrame,
    /// As a fraction of the diameter.
    pub(crate) tolerance: f64,
    /// The surface that the patch lies on or, if there is none, the nearest.
    pub(crate) quadric: Option<Quadric>,
    /// Whether the surface is made of more than one Bézier patch.
    pub(crate) has_spans: bool,
    /// Whether it is a fit to measured points, whose deviation is their noise and no error of the surface.
    pub(crate) is_fit: bool,
    /// For an exact quadric or plane.
    pub(crate) proof: Option<Box<Proof>>,
    /// For an equation.
    pub(crate) reduction: Option<Box<Reduction>>,
    /// Other surfaces that the user might have meant.
    pub(crate) also: Vec<Alternative>,
    /// Surfaces like its own that the input supports about as well.
    pub(super) variants: OnceLock<Vec<Quadric>>,
    /// The errors of the input's numbers, with the coordinates' in sizes of the patch.
    pub(super) errors: Rounding,
    pub(super) net: Option<LocalPatch>,
    pub(super) deviation: OnceLock<f64>,
    pub(super) findings: OnceLock<Option<Box<Findings>>>,
}

/// The patch of degree two on which the construction is done.
#[derive(Clone, Debug)]
pub struct LocalPatch {
    /// With its points relative to `origin`, so that a small patch far away keeps its digits.
    pub patch: Patch,
    /// The middle of the patch, relative to that origin too.
    pub middle: Vec3,
}

impl Analysis {
    /// The verdict.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// Whether the verdict was proved in exact arithmetic, not found within a tolerance.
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
        *self.deviation.get_or_init(|| self.measure())
    }

    /// The coefficients of x², y², z², xy, xz, yz, x, y, z and 1 in a sum that is zero on the
    /// surface, to some scale. For [`Kind::NotQuadric`] they are those of the nearest quadric.
    pub fn equation(&self) -> Option<[f64; 10]> {
        match (&self.proof, &self.reduction) {
            (Some(proof), _) => Some(proof.equation_as_f64()),
            (_, Some(reduction)) => Some(reduction.coefficients.each_ref().map(Scalar::as_f64)),
            _ => self.quadric.as_ref().map(|quadric| equation(&quadric.form())),
        }
    }

    /// The centre of an ellipsoid, a hyperboloid or a cone, or the one point of a [`Kind::Point`].
    pub fn center(&self) -> Option<[f64; 3]> {
        if self.kind == Kind::Point {
            return Some(self.extent.origin.into());
        }
        let exact = self.proof.as_ref().and_then(|proof| proof.center.as_ref());
        exact.map(rounded_point).or_else(|| self.surface()?.center()).map(Into::into)
    }

    /// The vertex of a paraboloid or a cone.
    pub fn vertex(&self) -> Option<[f64; 3]> {
        let exact = self.proof.as_ref().and_then(|proof| proof.vertex.as_ref());
        exact.map(rounded_point).or_else(|| self.surface()?.vertex()).map(Into::into)
    }

    /// The three principal directions of a quadric. That of [`Self::axis`] comes last.
    pub fn axes(&self) -> Option<[Axis; 3]> {
        self.surface()?.axes()
    }

    /// The axis of a cylinder, a paraboloid, a cone or a quadric of revolution, or the line of a [`Kind::Line`].
    pub fn axis(&self) -> Option<Line> {
        self.reduction.as_ref().and_then(|reduction| reduction.line).or_else(|| self.surface()?.axis())
    }

    /// An analysis that is yet to be given its surface: that of a curve or a point.
    pub(super) fn degenerate(extent: LocalFrame, accuracy: Accuracy) -> Self {
        Self {
            kind: Kind::Degenerate,
            exact: false,
            has_root: false,
            extent,
            tolerance: accuracy.tolerance(&extent),
            quadric: None,
            has_spans: false,
            is_fit: false,
            proof: None,
            reduction: None,
            also: Vec::new(),
            variants: OnceLock::new(),
            errors: accuracy.errors(&extent),
            net: None,
            deviation: OnceLock::new(),
            findings: OnceLock::new(),
        }
    }

    /// The analysis of a surface that is known by its own numbers. `extent` is that of the piece that is meant.
    pub(crate) fn of_quadric(quadric: Quadric, extent: LocalFrame) -> Self {
        Self { kind: quadric.kind, quadric: Some(quadric), ..Self::degenerate(extent, Accuracy::default()) }
    }

    /// How far the input leaves a measure of its surface in doubt.
    pub(crate) fn doubt(&self, measure: impl Fn(&Quadric) -> f64) -> f64 {
        let Some(own) = self.surface().map(&measure) else { return 0.0 };
        self.variants().iter().map(|variant| (measure(variant) - own).abs()).fold(0.0, f64::max)
    }

    pub(super) fn variants(&self) -> &[Quadric] {
        self.variants.get_or_init(|| self.vary().unwrap_or_default())
    }

    /// How far rounding or noise has moved the patch, as a fraction of its size.
    pub(crate) fn noise(&self) -> f64 {
        let misfit = if self.surface().is_some() { self.deviation() / self.extent.size } else { 0.0 };
        if self.exact { 0.0 } else { self.errors.relative_to(1.0).max(misfit) }
    }

    /// Whether this is a quadric with fewer parameters than the other verdict has.
    pub(crate) fn is_simpler_than(&self, other: &Self) -> bool {
        let parameters = |analysis: &Self| analysis.surface().map_or(usize::MAX, |quadric| quadric.family.parameters());
        self.kind.is_quadric() && other.kind != Kind::Degenerate && parameters(self) < parameters(other)
    }

    /// Points spread over the patch or, where there is more than one, over its quadric nearby. They
    /// are in the quadric's local coordinates.
    pub(crate) fn witnesses(&self) -> Vec<Vec3> {
        let Some(quadric) = &self.quadric else { return Vec::new() };
        if let Some((patch, frame)) = self.net_in_own_frame().filter(|_| !self.has_spans) {
            let samples = patch.samples(FINE_STEPS, &frame).into_iter().filter(|sample| sample.weight == 1.0);
            return samples.map(|sample| sample.point).collect();
        }
        let lattice = (0..27).map(|k| Vec3::new(f64::from(k % 3), f64::from(k / 3 % 3), f64::from(k / 9)));
        let around = lattice.map(|point| self.extent.world_from_local(&(point.add_scalar(-1.0) / 2.0)));
        around
            .map(|point| quadric.principal.closest(&quadric.frame.local_from_world(&point)))
            .filter(|point| point.sum().is_finite())
            .collect()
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
        self.quadric.is_some() && self.deviation() > LEAST_ERROR * self.extent.size
    }

    /// The paper's results. `None` for a plane, a curve, or a CAD surface of a higher degree.
    pub(crate) fn findings(&self) -> Option<&Findings> {
        self.findings.get_or_init(|| self.find().map(Box::new)).as_deref()
    }

    /// The surface of a triangle that lies on no quadric.
    pub(crate) fn steiner(&self) -> Option<&Steiner> {
        (self.kind == Kind::NotQuadric).then(|| self.findings()?.steiner.as_ref())?
    }

    pub(crate) fn construction(&self) -> Option<&Construction> {
        self.findings().map(|findings| &findings.construction)
    }

    /// The construction in coordinates where the patch has size one.
    pub(crate) fn local_construction(&self) -> Option<Construction> {
        self.construction().map(|construction| construction.changed(&ToLocal(self.extent)))
    }

    pub(crate) fn frame(&self) -> Option<&Frame> {
        self.construction()?.frame()
    }

    /// The paper's λ.
    pub(crate) fn lambda(&self) -> Option<f64> {
        let rounded = self.frame()?.lambda();
        Some(self.proof.as_ref().and_then(|proof| proof.frame()).map_or(rounded, |frame| frame.lambda().as_f64()))
    }

    /// The paper's det Z, which is exactly zero for a paraboloid.
    pub(crate) fn det_z(&self) -> Option<f64> {
        let frame = self.frame()?;
        let rounded = if self.kind.is_paraboloid() { 0.0 } else { frame.det_z() };
        Some(self.proof.as_ref().and_then(|proof| proof.frame()).map_or(rounded, |frame| frame.det_z().as_f64()))
    }

    /// The net in coordinates where the patch has size one.
    pub(super) fn local_net(&self) -> Option<Patch> {
        let LocalPatch { patch, middle } = self.net.as_ref()?;
        Some(patch.map_points(|point| (point - middle) / self.extent.size))
    }

    pub(crate) fn world_net(&self) -> Option<Patch> {
        let LocalPatch { patch, middle } = self.net.as_ref()?;
        Some(patch.map_points(|point| point + (self.extent.origin - middle)))
    }

    fn find(&self) -> Option<Findings> {
        let local = self.local_net()?;
        if self.kind == Kind::NotQuadric {
            return Some(Findings::without_quadric(&local, self.errors, self.extent));
        }
        let quadric = self.surface().filter(|quadric| quadric.kind.is_quadric())?;
        Some(Findings::on_quadric(&local, self.errors_on_surface(), quadric))
    }

    /// Noise that the digits do not show still shows in the distance.
    pub(super) fn errors_on_surface(&self) -> Rounding {
        self.surface().map_or(self.errors, |_| self.errors.at_least(self.deviation() / self.extent.size))
    }

    /// The net as [`Sampled`] wants it, and the frame of the patch within that.
    fn net_in_own_frame(&self) -> Option<(Patch, LocalFrame)> {
        let (balanced, own) = in_net_frame(&self.local_net()?);
        Some((balanced, own.local_frame(&LocalFrame::IDENTITY)))
    }

    /// For a verdict that was reached without a fit. `None` where the digits leave no doubt to speak of.
    fn vary(&self) -> Option<Vec<Quadric>> {
        let quadric = self.surface().filter(|quadric| quadric.kind.is_quadric() && self.noise() > SLIGHT_NOISE)?;
        let (patch, frame) = self.net_in_own_frame()?;
        BackwardError::new(&patch, &frame, self.errors_on_surface())?.variants(quadric)
    }

    fn measure(&self) -> f64 {
        match (self.net_in_own_frame(), &self.quadric) {
            (Some((patch, frame)), Some(Quadric { principal, .. })) if self.proof.is_none() => {
                largest_distance(&patch, &frame, principal, Scan::USUAL) * self.extent.size
            }
            _ => 0.0,
        }
    }
}
