//! Step 2 of the verdict: the simplest surface within the tolerance that the digits do not refute.

use super::backward_error::{BackwardError, EXPLAINED, REFUTED, REFUTED_BY_FINE_DIGITS};
use super::fit::{Fit, Match};
use super::screen::{Gaps, Gram, Stretched};
use super::search::{Effort, HOPELESS, Search, each_axis};
use super::{Accuracy, accuracy::LEAST_ERROR};
use crate::geometry::{Family, Form, Principal, Quadric, Rounding};

/// In sizes of the patch: how wrong a root mean square may be that comes from a variance, which has
/// only half the digits of a distance.
const VARIANCE_ERROR: f64 = 1e-7;

/// Digits that fix the patch to this share of the tolerance are far finer than it.
const FINE_DIGITS: f64 = 1e-3;

/// The answer, and what the input leaves open.
pub struct Verdict {
    pub answer: Match,
    pub also: Vec<Alternative>,
    /// Members of the answer's family that the input supports about as well.
    pub variants: Vec<Quadric>,
}

/// Another surface within the tolerance, which the user might have meant.
#[derive(Clone, Debug)]
pub struct Alternative {
    pub quadric: Quadric,
    /// In the world's units.
    pub deviation: f64,
    /// Whether it is simpler than the answer and refuted by the digits. If not, they cannot rule it out.
    pub refuted: bool,
}

struct Candidate {
    found: Match,
    /// How far the net's numbers would have to change, in tolerances. Zero where the digits have no say.
    change: f64,
}

/// `None` if no surface is within the tolerance.
pub fn simplest(search: &Search, accuracy: Accuracy) -> Option<Verdict> {
    let tolerance = accuracy.tolerance(&search.extent);
    if search.plane.1 <= tolerance + VARIANCE_ERROR
        && let Some(plane) = search.within(Family::Plane, search.plane.0, tolerance)
    {
        return Some(Verdict { answer: plane.named(search.extent)?, also: Vec::new(), variants: Vec::new() });
    }
    let mut trial = Trial::new(search, search.within(Family::General, search.general, tolerance)?, accuracy);

    let limit = trial.refuted;

    // Each group has more parameters than the last. Among equals, the closest comes first.
    let mut candidates: Vec<Candidate> = Vec::new();
    for group in Family::BY_SIMPLICITY {
        let first_of_group = candidates.len();
        for &family in group {
            // What merely contains a surface that stands is no news.
            let stands = |earlier: &&Candidate| earlier.change <= limit;
            if !candidates.iter().filter(stands).any(|earlier| family.contains(earlier.found.quadric.family)) {
                candidates.extend(trial.candidate(family));
            }
        }
        candidates[first_of_group..].sort_by(|a, b| a.found.deviation.total_cmp(&b.found.deviation));
        if search.effort <= Effort::Hasty && candidates.iter().any(|candidate| candidate.change <= limit) {
            break;
        }
    }

    // Digits that refute every surface were not as good as they looked.
    let chosen = candidates.iter().position(|candidate| candidate.change <= limit).unwrap_or(0);
    let later = candidates.split_off((chosen + 1).min(candidates.len()));
    let answer = candidates.pop()?.found;
    let refuted = candidates
        .into_iter()
        .filter(|other| other.found.quadric.family.parameters() < answer.quadric.family.parameters());
    let open = later.into_iter().filter(|other| other.change * tolerance <= EXPLAINED * trial.precision);
    let alternative = |other: Candidate| Alternative {
        deviation: other.found.deviation * search.extent.size,
        quadric: other.found.quadric,
        refuted: other.change > limit,
    };
    let also = refuted.chain(open).map(alternative).collect();
    Some(Verdict { variants: trial.variants(&answer), answer, also })
}

/// Tries one family after another on a patch that some quadric fits.
struct Trial<'a> {
    search: &'a Search<'a>,
    tolerance: f64,
    /// How far the input's digits may have moved the patch, in its sizes.
    precision: f64,
    /// The change of the net, in tolerances, beyond which the digits refute a surface.
    refuted: f64,
    errors: Rounding,
    general: Fit,
    form: Form,
    gram: Gram,
    gaps: Gaps,
    stretched: Stretched,
    /// The least-squares members of the families tried so far.
    earlier: Vec<(Family, Principal)>,
    /// There if the digits have a say: the user has set no tolerance, and a quadric bears them out.
    backward: Option<BackwardError>,
}

impl<'a> Trial<'a> {
    fn new(search: &'a Search, general: Fit, accuracy: Accuracy) -> Self {
        let (tolerance, errors) = (accuracy.tolerance(&search.extent), accuracy.errors(&search.extent));
        let precision = accuracy.precision(&search.extent).max(LEAST_ERROR);
        let units = Rounding { coordinates: tolerance, weights: errors.weights.max(tolerance) };
        let has_a_say = !accuracy.is_chosen() && general.deviation <= precision;
        let form = general.quadric.form();
        Self {
            search,
            tolerance,
            precision,
            refuted: if precision <= FINE_DIGITS * tolerance { REFUTED_BY_FINE_DIGITS } else { REFUTED },
            errors,
            gram: Gram::of(&search.samples),
            gaps: Gaps::of(&general.quadric),
            stretched: Stretched::of(&search.samples, &form),
            earlier: Vec::new(),
            backward: BackwardError::new(search.surface, &search.inner, units).filter(|_| has_a_say),
            general,
            form,
        }
    }

    /// The family's member within the tolerance, if it has one.
    fn candidate(&mut self, family: Family) -> Option<Candidate> {
        let fit = self.fit(family)?;
        let extent = self.search.extent;
        let Some(backward) = &self.backward else {
            return Some(Candidate { found: fit.named(extent)?, change: 0.0 });
        };
        // The quadric that the net itself points to is a good start, but only worked out if need be.
        let general_starts = [fit.quadric, self.general.quadric];
        let general = std::iter::once(()).filter_map(|()| backward.likeliest(Family::General, general_starts));
        let starts = [fit.quadric].into_iter().chain(general.flat_map(|(general, _)| each_axis(family, general)));
        let Some((likeliest, change)) = backward.likeliest(family, starts) else {
            return Some(Candidate { found: fit.named(extent)?, change: 0.0 });
        };
        // The net fixes the dimensions far better than the distances do.
        let last = if family == Family::General { family.special_axis(&likeliest) } else { 2 };
        let better = (change <= self.refuted).then(|| self.search.measured(family, likeliest.with_last_axis(last)));
        let better = better.filter(|better| better.deviation <= self.tolerance).and_then(|better| better.named(extent));
        Some(Candidate { found: better.or_else(|| fit.named(extent))?, change })
    }

    fn fit(&mut self, family: Family) -> Option<Fit> {
        let Self { search, tolerance, general, .. } = *self;
        if family == Family::General {
            let quadric = general.quadric.with_last_axis(family.special_axis(&general.quadric));
            return Some(Fit { quadric, ..general });
        }
        if self.gram.confines(&self.form, general.deviation, tolerance, self.gaps.to(family))
            || self.stretched.rules_out(family, general.deviation, tolerance)
        {
            return None;
        }
        let (quadric, typical) = search.least_squares(family, &self.earlier, tolerance);
        self.earlier.push((family, quadric));
        if typical <= HOPELESS * tolerance { search.within(family, quadric, tolerance) } else { None }
    }

    /// What the answer would be if the input's errors had fallen otherwise.
    fn variants(&self, answer: &Match) -> Vec<Quadric> {
        let (misfit, search) = (answer.deviation.max(LEAST_ERROR), self.search);
        let errors = self.errors.at_least(misfit);
        let by_net = self.backward.as_ref().and_then(|_| BackwardError::new(search.surface, &search.inner, errors));
        let variants = by_net.and_then(|backward| backward.variants(&answer.quadric));
        variants.unwrap_or_else(|| search.moments.variants(&answer.quadric, misfit))
    }
}
