//! The verdict for floating-point input, within a tolerance.

use super::accuracy::{LARGEST_ERROR, LEAST_ERROR};
use super::analysis::LocalPatch;
use super::farthest::{Scan, largest_distance};
use super::fit::Match;
use super::samples::{Sample, Sampled, coarse_patch_samples, coarse_samples, deviation, in_net_frame, net_frame};
use super::screen::Gram;
use super::search::{Effort, Search};
use super::simplest::simplest;
use super::{Accuracy, Analysis, quick};
use crate::geometry::{Family, Form, Kind, LocalFrame, Patch, Point, Quadric, Span, Vec3};
use crate::paper::{Frame, Meeting};
use std::cell::LazyCell;

/// In sizes of the patch: however large the tolerance, a patch wider than this is no curve.
const WIDEST_CURVE: f64 = 1e-4;
/// A second search for the largest distance may find this many times as much as the first.
const ROOM: f64 = 2.0;

/// Steps 2 and 3 of the verdict for one patch.
pub fn analyze_patch(patch: &Patch, accuracy: Accuracy) -> Analysis {
    analyze_offset_patch(patch, Vec3::zeros(), accuracy, Effort::Thorough)
}

/// The same for a patch whose points are given relative to `origin`.
pub(super) fn analyze_offset_patch(patch: &Patch, origin: Vec3, accuracy: Accuracy, effort: Effort) -> Analysis {
    let (balanced, net) = in_net_frame(patch);
    let world_net = LocalFrame { origin: origin + net.origin, ..net };
    if net.size == 0.0 {
        return Analysis::degenerate(world_net, accuracy);
    }
    let mut buffer = Default::default();
    let (samples, inner) = coarse_patch_samples(&balanced, &mut buffer);
    let guess = by_theorem_1(&balanced.map_points(|point| inner.local_from_world(point)));

    let mut analysis = Analysis::degenerate(world_net.nest(&inner), accuracy);
    analysis.decide(&balanced, inner, samples, guess.as_ref(), accuracy, effort);
    analysis.net = Some(LocalPatch { patch: patch.clone(), middle: net.world_from_local(&inner.origin) });
    analysis
}

/// The quadric that the patch lies on if it lies on any, unless the paper's formulas break down.
fn by_theorem_1(patch: &Patch) -> Option<Form> {
    let triangle = Meeting::of(patch)?.triangle(patch)?;
    Some(Frame::of_triangle(&triangle)?.form())
}

/// One verdict for all the spans of a surface, with the construction of the first if its degree allows.
pub fn analyze_spans(spans: &[Span], accuracy: Accuracy) -> Analysis {
    analyze_together(spans, accuracy, Effort::Fair)
}

/// The verdict on one span of a surface that is no quadric as a whole.
pub fn analyze_lone_span(span: &Span, accuracy: Accuracy) -> Analysis {
    analyze_together(std::slice::from_ref(span), accuracy, Effort::Rough)
}

/// The same verdict, but a span that is no quadric gets no nearest one, and no true deviation.
pub fn analyze_lone_span_without_nearest(span: &Span, accuracy: Accuracy) -> Analysis {
    analyze_together(std::slice::from_ref(span), accuracy, Effort::Bare)
}

/// A quick test that spans must pass to lie on any quadric.
pub fn may_be_quadric(spans: &[Span], accuracy: Accuracy) -> bool {
    let (local, net) = in_own_frame(spans);
    let (samples, inner) = coarse_samples(&local);
    !Gram::of(&samples).excludes_all(accuracy.tolerance(&net.nest(&inner)))
}

/// The spans in the frame of their net, and that frame.
fn in_own_frame(spans: &[Span]) -> (Vec<Span>, LocalFrame) {
    let net = net_frame(spans.iter().flat_map(|span| &span.control).map(|point| point.position()));
    let in_net = |span: &Span| Span { control: span.control.iter().map(|p| net.local_point(p)).collect(), ..*span };
    (spans.iter().map(in_net).collect(), net)
}

fn analyze_together(spans: &[Span], accuracy: Accuracy, effort: Effort) -> Analysis {
    let first = spans.first().and_then(Span::to_patch);
    if let (Some(patch), 1) = (&first, spans.len()) {
        return analyze_offset_patch(patch, Vec3::zeros(), accuracy, effort);
    }
    let (local, net) = in_own_frame(spans);
    let mut analysis = analyze_surface(&local, net, accuracy, effort);

    // Two planes that meet at a crease make a quadric only in the algebraic sense.
    let flat = |span: &Span| !analyze_lone_span(span, accuracy).kind.is_quadric();
    let creased = analysis.surface().is_some_and(|quadric| quadric.is_plane_pair(analysis.tolerance));
    if creased && analysis.kind.is_quadric() && spans.len() > 1 && spans.iter().all(flat) {
        (analysis.kind, analysis.also) = (Kind::NotQuadric, Vec::new());
    }
    analysis.has_spans = spans.len() > 1;
    let middle = analysis.extent.origin;
    analysis.net = first.filter(|_| analysis.kind.is_quadric()).map(|patch| LocalPatch { patch, middle });
    analysis
}

/// The verdict on points that cover a piece of surface. With no net, the digits cannot refute anything.
pub fn analyze_points(points: &[Vec3], accuracy: Accuracy) -> Analysis {
    let net = net_frame(points.iter().copied());
    let local: Vec<Point> = points.iter().map(|point| Point::proper(&net.local_from_world(point))).collect();
    analyze_surface(&local, net, accuracy, Effort::Fair)
}

/// For a surface in the frame `net`.
pub(super) fn analyze_surface(surface: &dyn Sampled, net: LocalFrame, accuracy: Accuracy, effort: Effort) -> Analysis {
    if net.size == 0.0 {
        return Analysis::degenerate(net, accuracy);
    }
    let (samples, inner) = coarse_samples(surface);
    let mut analysis = Analysis::degenerate(net.nest(&inner), accuracy);
    analysis.decide(surface, inner, &samples, None, accuracy, effort);
    // The analysis does not keep such a surface, so this cannot be left for later.
    if let Some(Quadric { principal, .. }) = &analysis.quadric {
        analysis.deviation.get_or_init(|| {
            let between = largest_distance(surface, &inner, principal, Scan::USUAL);
            between.max(deviation(&samples, principal)) * analysis.extent.size
        });
    }
    analysis
}

/// The member of a family nearest to a patch, and its distance.
pub fn nearest_member(patch: &Patch, family: Family) -> Option<(Quadric, f64)> {
    let (balanced, net) = Some(in_net_frame(patch)).filter(|(_, net)| net.size > 0.0)?;
    let inner = coarse_patch_samples(&balanced, &mut Default::default()).1;
    let Match { quadric, deviation } =
        Search::new(&balanced, inner, net.nest(&inner), Effort::Hasty, &[]).nearest_in(family)?;
    Some((quadric, deviation * net.size * inner.size))
}

impl Analysis {
    /// Weights of both signs can make the denominator vanish, and near there the net's rounding moves the patch
    /// many times as far. The tolerance grows with that, unless the user has set it.
    fn holds_near_poles(
        &mut self,
        surface: &dyn Sampled,
        inner: &LocalFrame,
        found: &Match,
        accuracy: Accuracy,
    ) -> bool {
        if !surface.has_weights_of_both_signs() {
            return true;
        }
        // A distance goes with the inverse square of the denominator. If that stays clear of zero, the samples may do.
        let growth = quick::GROWTH_BETWEEN_SAMPLES * surface.denominator_spread().powi(2);
        if ROOM * growth * found.deviation.max(f64::EPSILON) <= self.tolerance {
            return true;
        }
        let farthest = largest_distance(surface, inner, &found.quadric.principal, Scan::USUAL);
        if !accuracy.is_chosen() && farthest <= LARGEST_ERROR {
            self.tolerance = self.tolerance.max(ROOM * farthest);
        }
        farthest <= self.tolerance
    }

    /// Gives a blank analysis its verdict. `inner` is the frame of the coarse samples within the net's.
    fn decide(
        &mut self,
        surface: &dyn Sampled,
        inner: LocalFrame,
        coarse: &[Sample],
        guess: Option<&Form>,
        accuracy: Accuracy,
        effort: Effort,
    ) {
        let (extent, tolerance) = (self.extent, self.tolerance);
        let gram = Gram::of(coarse);
        let found = quick::recognise(coarse, &gram, surface.weight_spread(), guess, tolerance, extent);
        if let Some(found) = found.filter(|found| self.holds_near_poles(surface, &inner, found, accuracy)) {
            // A distance that can be measured is measured on the whole patch, once it is asked for.
            if found.deviation < LEAST_ERROR {
                self.deviation = (found.deviation * extent.size).into();
            }
            (self.kind, self.quadric) = (found.quadric.kind, Some(found.quadric));
            return;
        }
        // A derivative of a quadratic is up to four times the error in its control points.
        if !inner.size.is_normal() || !surface.is_wider_than(4.0 * tolerance.min(WIDEST_CURVE) * inner.size) {
            return;
        }
        let is_hopeless = gram.excludes_all(tolerance);
        let search =
            LazyCell::new(|| Search::new(surface, inner, extent, effort, if is_hopeless { coarse } else { &[] }));
        let verdict = if is_hopeless { None } else { simplest(&search, accuracy) };
        let found = match verdict {
            Some(verdict) => {
                (self.kind, self.also, self.variants) =
                    (verdict.answer.quadric.kind, verdict.also, verdict.variants.into());
                Some(verdict.answer)
            }
            None => {
                self.kind = Kind::NotQuadric;
                if effort == Effort::Bare { None } else { search.nearest() }
            }
        };
        // The patch is never farther than its size from a surface through it.
        self.deviation = (found.as_ref().map_or(1.0, |found| found.deviation) * extent.size).into();
        self.quadric = found.map(|found| found.quadric);
    }
}
