//! The verdict for floating-point input, within a tolerance.

use super::analysis::Net;
use super::recognise::{Finding, Match, Search, recognise_quickly};
use super::samples::{Sample, Surface, coarse_patch_samples, coarse_samples, net_frame};
use super::{Accuracy, Analysis};
use crate::geometry::{Family, Form, Kind, LocalFrame, Patch, Quadric, Span, Vec3};
use crate::paper::{Frame, Meeting};

/// Steps 2 and 3 of the verdict for one patch.
pub fn analyze_patch(patch: &Patch, accuracy: Accuracy) -> Analysis {
    analyze_offset_patch(patch, Vec3::zeros(), accuracy)
}

/// The same for a patch whose points are given relative to `origin`.
pub(super) fn analyze_offset_patch(patch: &Patch, origin: Vec3, accuracy: Accuracy) -> Analysis {
    let net = net_frame(patch.points().iter().copied());
    let world_net = LocalFrame { origin: origin + net.origin, ..net };
    if net.size == 0.0 {
        return Analysis::degenerate(world_net, accuracy);
    }
    let in_net = patch.map_points(|point| net.local_from_world(point));
    let (balanced, mut buffer) = (in_net.balanced(), Default::default());
    let (samples, inner) = coarse_patch_samples(&balanced, &mut buffer);
    let extent = world_net.nest(&inner);

    let guess = by_theorem_1(&balanced.map_points(|point| inner.local_from_world(point)));
    let mut analysis = decide(&balanced, samples, guess.as_ref(), (&inner, extent), accuracy);
    analysis.net = Some(Net { patch: patch.clone(), middle: net.world_from_local(&inner.origin) });
    analysis
}

/// The quadric that the patch lies on if it lies on any, unless the paper's formulas break down.
fn by_theorem_1(patch: &Patch) -> Option<Form> {
    let triangle = Meeting::of(patch)?.triangle(patch)?;
    Some(Frame::of_triangle(&triangle)?.form())
}

/// One verdict for all the spans of a surface, with the construction of the first if its degree allows.
pub fn analyze_spans(spans: &[Span], accuracy: Accuracy) -> Analysis {
    let first = spans.first().and_then(Span::to_patch);
    if let (Some(patch), 1) = (&first, spans.len()) {
        return analyze_patch(patch, accuracy);
    }
    let net = net_frame(spans.iter().flat_map(|span| &span.control).map(|point| point.xyz() / point.w));
    if net.size == 0.0 {
        return Analysis::degenerate(net, accuracy);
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
    analysis.has_spans = spans.len() > 1;
    analysis.net = first.filter(|_| analysis.kind.is_quadric()).map(|patch| Net { patch, middle: extent.origin });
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
    let mut analysis = Analysis::degenerate(extent, accuracy);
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
            (analysis.deviation, analysis.quadric) = ((found.deviation * extent.size).into(), Some(found.quadric))
        }
        // The patch is never farther from a surface through it than this.
        Finding::Beyond(None) => analysis.deviation = extent.size.into(),
    }
    analysis
}
