//! The simplest pattern that an equation can have before its numbers were rounded.
//!
//! Each rounded number may be off by a share t, from −1 to 1, of half its last place, and the form changes in
//! proportion. A pattern's conditions are linear in those shares. The pattern fits if they have a
//! solution whose largest share is below 1.

use super::exact::shifted;
use super::pattern::{EntryCondition, Pattern};
use crate::geometry::{Exact, Form, Pivoting, Principal, Vec3, gram_schmidt};
use nalgebra::{DMatrix, DVector};
use std::cmp::Reverse;

/// Just below 1, so that 4.00001 and 4.00002 are not taken for one number.
const LARGEST_SHARE: f64 = 0.995;
/// Beside the other entries of its degree: the error of an entry that has been turned in floats.
const FLOAT_ERROR: f64 = 4e-15;
/// Lawson's method gains a digit in some tens of steps. Few equations are near enough to the border to need any.
const MOST_STEPS: usize = 200;

/// An equation about a point near its middle.
pub struct Local {
    pub origin: Vec3,
    pub form: Form,
    /// What half a last place of each rounded number adds to the form.
    pub leeway: Vec<Form>,
}

impl Local {
    pub fn about(origin: Vec3, form: &Form<Exact>, leeway: &[Form<Exact>]) -> Option<Self> {
        let exactly = origin.iter().all(|x| x.is_finite()).then(|| origin.map(Exact::of_float))?;
        let leeway = leeway.iter().map(|change| shifted(change, &exactly)).collect();
        Some(Self { origin, form: shifted(form, &exactly), leeway })
    }

    fn with(&self, shares: &DVector<f64>) -> Form {
        self.leeway.iter().zip(shares).fold(self.form, |form, (change, &share)| form + change * share)
    }

    /// The form that has the pattern, and the largest share that this takes.
    fn fitted(&self, pattern: Pattern) -> Option<(Form, f64)> {
        // The first solution turns the axes a little, and the second takes that into account.
        let first = self.shares(pattern, &self.form)?;
        let second = self.shares(pattern, &self.with(&first))?;
        Some((self.with(&second), second.amax()))
    }

    /// One for each rounded number, and then one for the floats' error in each condition.
    fn shares(&self, pattern: Pattern, estimate: &Form) -> Option<DVector<f64>> {
        let (conditions, own) = (pattern.conditions(), pattern.own_coordinates(estimate));
        let turned = |form: &Form| own.transpose() * form * own;
        let (form, leeway) = (turned(&self.form), self.leeway.iter().map(turned).collect::<Vec<_>>());
        let misfit = |form: &Form, (entry, other): EntryCondition| form[entry] - other.map_or(0.0, |other| form[other]);

        let mut effects = DMatrix::zeros(leeway.len() + conditions.len(), conditions.len());
        let mut wanted = DVector::zeros(conditions.len());
        for (k, &condition) in conditions.iter().enumerate() {
            for (number, change) in leeway.iter().enumerate() {
                effects[(number, k)] = misfit(change, condition);
            }
            let size = match condition.0 {
                (3, 3) => self.form[(3, 3)].abs(),
                (_, 3) => self.form.column(3).xyz().amax(),
                _ => 1.0,
            };
            effects[(leeway.len() + k, k)] = (FLOAT_ERROR * size).max(f64::MIN_POSITIVE.sqrt());
            wanted[k] = -misfit(&form, condition);
        }
        with_least_largest(&effects, &wanted)
    }
}

/// A pattern with more conditions than `own`, the most that fit. The equation then has it, about its new origin.
pub fn simplest(form: &Form<Exact>, leeway: &[Form<Exact>], own: Pattern) -> Option<(Pattern, Local)> {
    let principal = Principal::of(&shifted(form, &nalgebra::Vector3::zeros()));
    let fit = |pattern: Pattern| {
        let ordered = pattern.ordered(&principal);
        let local = Local::about(ordered.axes * pattern.middle(&ordered), form, leeway)?;
        let (form, share) = local.fitted(pattern)?;
        Some((pattern, Local { form, ..local }, share))
    };
    let simpler = Pattern::all().filter(|pattern| pattern.conditions().len() > own.conditions().len());
    // A paraboloid is also within any rounding of a cone whose apex is far enough away, so a lower rank breaks a tie.
    let simplicity = |pattern: &Pattern| (pattern.conditions().len(), Reverse(pattern.rank));
    let best = simpler.filter_map(fit).max_by(|a, b| simplicity(&a.0).cmp(&simplicity(&b.0)).then(b.2.total_cmp(&a.2)));
    best.map(|(pattern, local, _)| (pattern, local))
}

/// A solution of `effectsᵀ·t = wanted` with every |t| below [`LARGEST_SHARE`], by C. L. Lawson's method (1961).
///
/// Take weights with the sum 1. The least weighted mean of t² is a lower bound for the largest t² of any solution.
/// Each weight is then multiplied by its |t|, which brings the two together.
fn with_least_largest(effects: &DMatrix<f64>, wanted: &DVector<f64>) -> Option<DVector<f64>> {
    /// A weight of zero would let its share grow without bound.
    const LEAST_WEIGHT: f64 = 1e-9;
    let mut weights = DVector::from_element(effects.nrows(), 1.0);
    for _ in 0..MOST_STEPS {
        let roots = (&weights / weights.sum()).map(|weight: f64| weight.sqrt());
        let mut columns = DMatrix::from_fn(effects.nrows(), effects.ncols(), |i, k| effects[(i, k)] / roots[i]);
        let triangle = gram_schmidt(&mut columns, Pivoting::None);
        let along = triangle.tr_solve_upper_triangular(wanted)?;
        if !(0.0..LARGEST_SHARE).contains(&along.norm()) {
            return None;
        }
        let shares = (columns * along.component_div(&triangle.diagonal())).component_div(&roots);
        if shares.amax() < LARGEST_SHARE {
            return Some(shares);
        }
        weights = roots.zip_map(&shares, |root, share| (root * root * share.abs()).max(LEAST_WEIGHT));
    }
    None
}
