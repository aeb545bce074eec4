//! The verdict for floating-point input, within a tolerance.

use super::Analysis;
use super::recognise::{Finding, Match, Search, recognise_quickly};
use super::samples::{Sample, Surface, coarse_patch_samples, coarse_samples, net_frame};
use crate::geometry::{Family, Form, Kind, LocalFrame, Patch, Precision, Quadric, Rounding, Span, Vec3};
use crate::paper::{Construction, Frame, Obstacle};

/// How closely a patch must follow a surface to lie on it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Accuracy {
    pub rounding: Rounding,
    /// Whether every number could also be meant literally.
    pub literal: bool,
    /// The user's tolerance, as a fraction of the patch's size.
    pub chosen: Option<f64>,
}

impl Accuracy {
    pub const DEFAULT_TOLERANCE: f64 = 1e-6;

    /// As a fraction of the patch's size.
    pub(super) fn tolerance(&self, extent: &LocalFrame) -> f64 {
        self.chosen.unwrap_or_else(|| self.error(extent).max(Self::DEFAULT_TOLERANCE))
    }

    /// How far rounding may have moved the patch, as a fraction of its size.
    fn error(&self, extent: &LocalFrame) -> f64 {
        let printed = self.rounding.relative_to(extent.size);
        // 1000.25 on a patch of size 1 is more likely typed than rounded so coarsely.
        let printed = if self.literal && printed > 2e-4 { 0.0 } else { printed };
        // A literal net is moved to the origin before it becomes floats.
        let stored = if self.literal { 0.0 } else { 4.0 * f64::EPSILON * extent.origin.amax() / extent.size };
        // Past a hundredth, nearly every patch would pass for a quadric.
        (printed + stored).min(1e-2)
    }
}

/// Steps 2 and 3 of the verdict for one patch.
pub fn analyze_patch(patch: &Patch, accuracy: Accuracy) -> Analysis {
    analyze_offset_patch(patch, Vec3::zeros(), accuracy)
}

/// The same for a patch whose points are given relative to `origin`.
pub(super) fn analyze_offset_patch(patch: &Patch, origin: Vec3, accuracy: Accuracy) -> Analysis {
    let net = net_frame(patch.points().iter().copied());
    let world_net = LocalFrame { origin: origin + net.origin, ..net };
    if net.size == 0.0 {
        return Analysis::blank(Kind::Degenerate, world_net, accuracy);
    }
    let in_net = patch.map_points(|point| net.local_from_world(point));
    let (balanced, mut buffer) = (in_net.balanced(), Default::default());
    let (samples, inner) = coarse_patch_samples(&balanced, &mut buffer);
    let extent = world_net.nest(&inner);

    let local = in_net.map_points(|point| inner.local_from_world(point));
    let construction = Construction::of_net(&local, Precision::for_error(accuracy.error(&extent)));
    let guess = construction.frame.as_ref().map(Frame::form);
    let mut analysis = decide(&balanced, samples, guess.as_ref(), (&inner, extent), accuracy);
    analysis.construct(&local, construction, guess, accuracy);
    analysis
}

/// One verdict for all the spans of a surface, with the construction of the first if its degree allows.
pub fn analyze_spans(spans: &[Span], accuracy: Accuracy) -> Analysis {
    let first = spans.first().and_then(Span::to_patch);
    if let (Some(patch), 1) = (&first, spans.len()) {
        return analyze_patch(patch, accuracy);
    }
    let net = net_frame(spans.iter().flat_map(|span| &span.control).map(|point| point.xyz() / point.w));
    if net.size == 0.0 {
        return Analysis::blank(Kind::Degenerate, net, accuracy);
    }
    let in_net = |span: &Span| Span {
        degrees: span.degrees,
        control: span.control.iter().map(|point| net.local_point(point)).collect(),
    };
    let local: Vec<Span> = spans.iter().map(in_net).collect();
    let (samples, inner) = coarse_samples(&local);
    let extent = net.nest(&inner);
    let mut analysis = decide(local.as_slice(), &samples, None, (&inner, extent), accuracy);

    // Two planes that meet at a crease make a quadric only in the algebraic sense.
    let flat = |span: &Span| !analyze_spans(std::slice::from_ref(span), accuracy).kind.is_quadric();
    let creased = analysis.surface().is_some_and(|quadric| quadric.is_plane_pair(analysis.tolerance));
    if creased && analysis.kind.is_quadric() && spans.len() > 1 && spans.iter().all(flat) {
        analysis.kind = Kind::NotQuadric;
    }
    match first {
        Some(patch) if analysis.kind.is_quadric() => {
            let local = patch.map_points(|point| extent.local_from_world(point));
            let construction = Construction::of_net(&local, Precision::for_error(accuracy.error(&extent)));
            let guess = construction.frame.as_ref().map(Frame::form);
            analysis.construct(&local, construction, guess, accuracy);
        }
        _ if analysis.kind == Kind::NotQuadric && spans.len() > 1 => {
            analysis.construction = Construction::none(Obstacle::SpansDiffer)
        }
        _ => analysis.construction.conclude_without_net(analysis.kind),
    }
    analysis
}

/// The member of a family nearest to a patch, and its distance.
pub fn nearest_member(patch: &Patch, family: Family) -> Option<(Quadric, f64)> {
    let net = Some(net_frame(patch.points().iter().copied())).filter(|net| net.size > 0.0)?;
    let balanced = patch.map_points(|point| net.local_from_world(point)).balanced();
    let inner = coarse_patch_samples(&balanced, &mut Default::default()).1;
    let Match { quadric, deviation } = Search::new(&balanced.samples(&inner), net.nest(&inner)).nearest_in(family)?;
    Some((quadric, deviation * net.size * inner.size))
}

/// The verdict without the construction. The frames are that of the samples within the net's
/// frame, and within the world.
fn decide(
    surface: &(impl Surface + ?Sized),
    coarse: &[Sample],
    guess: Option<&Form>,
    (inner, extent): (&LocalFrame, LocalFrame),
    accuracy: Accuracy,
) -> Analysis {
    let mut analysis = Analysis::blank(Kind::Degenerate, extent, accuracy);
    let tolerance = analysis.tolerance;
    let found = match recognise_quickly(coarse, surface.weight_spread(), guess, tolerance, extent) {
        Some(found) => Finding::Within(found),
        // A derivative of a quadratic is up to four times the error in its control points.
        None if !inner.size.is_normal() || surface.width() <= 4.0 * tolerance.min(1e-4) * inner.size => {
            return analysis;
        }
        None => Search::new(&surface.samples(inner), extent).simplest(tolerance),
    };
    analysis.kind = if let Finding::Within(found) = &found { found.quadric.kind } else { Kind::NotQuadric };
    match found {
        Finding::Within(found) | Finding::Beyond(Some(found)) => {
            (analysis.deviation, analysis.quadric) = (found.deviation * extent.size, Some(found.quadric))
        }
        // The patch is never farther from a surface through it than this.
        Finding::Beyond(None) => analysis.deviation = extent.size,
    }
    analysis
}

impl Analysis {
    fn blank(kind: Kind, extent: LocalFrame, accuracy: Accuracy) -> Self {
        let construction = Construction::none(Obstacle::Collapsed);
        let tolerance = accuracy.tolerance(&extent);
        Self {
            kind,
            exact: false,
            extent,
            tolerance,
            deviation: 0.0,
            quadric: None,
            construction,
            mu: None,
            fractions: None,
        }
    }

    /// Adopts the construction of the net, in local coordinates, as far as it agrees with the verdict.
    fn construct(
        &mut self,
        local: &Patch,
        mut construction: Construction,
        mut paper_form: Option<Form>,
        accuracy: Accuracy,
    ) {
        if let Some(quadric) = self.surface().filter(|quadric| quadric.kind.is_quadric()) {
            let (error, misfit) = (accuracy.error(&self.extent), self.deviation / self.extent.size);
            let precision = Precision::for_error(error.max(misfit));
            if precision != Precision::for_error(error) {
                construction = Construction::of_net(local, precision);
                paper_form = construction.frame.as_ref().map(Frame::form);
            }
            let form = quadric.principal.form();
            let scale_to = |paper_form: &Form| paper_form.dot(&form) / form.norm_squared();
            let agrees = |paper_form: &Form| {
                (paper_form - form * scale_to(paper_form)).norm_squared() <= 1e-12 * paper_form.norm_squared()
            };
            if !(paper_form.as_ref().is_some_and(agrees) && conform(&mut construction, self.kind)) {
                construction.rebuild_on(&form, local, precision);
                if !conform(&mut construction, self.kind) && construction.frame.take().is_some() {
                    construction.obstacle = Some(Obstacle::IllConditioned);
                }
                paper_form = construction.frame.as_ref().map(Frame::form);
            }
            let mu =
                paper_form.map(|paper_form| quadric.principal.a * (scale_to(&paper_form) / self.extent.size.powi(2)));
            self.mu = mu.filter(|mu| mu.sum().is_finite()).map(Into::into);
        }
        construction.conclude(self.kind);
        let extent = &self.extent;
        self.construction =
            construction.map(|point| extent.world_point(point), |plane| extent.world_plane(plane), |&x| x);
        self.construction.drop_overflows();
    }

    /// The paper's λ.
    pub(crate) fn lambda(&self) -> Option<f64> {
        self.construction.frame.as_ref().map(Frame::lambda)
    }

    /// The paper's det Z, which is exactly zero for a paraboloid.
    pub(crate) fn det_z(&self) -> Option<f64> {
        self.construction.frame.as_ref().map(|frame| if self.kind.is_paraboloid() { 0.0 } else { frame.det_z() })
    }
}

/// Writes the zeros that the type calls for, and says whether the frame's other signs fit it.
fn conform(construction: &mut Construction, kind: Kind) -> bool {
    let Some(frame) = &mut construction.frame else {
        return false;
    };
    if kind == Kind::Cone || kind.is_cylinder() {
        frame.lambda_hat = 0.0;
    }
    if kind.is_cylinder() && frame.points[3].w != 0.0 {
        frame.points[3].w = 0.0;
        let frame = frame.clone();
        construction.set_frame(Some(frame));
        return true;
    }
    match kind {
        Kind::EllipticParaboloid => frame.lambda_hat > 0.0,
        Kind::HyperbolicParaboloid => frame.lambda_hat < 0.0,
        _ => kind.is_cylinder() || frame.kind() == kind,
    }
}
