//! The verdict on an equation. `docs/equations.md` states the rule.
//!
//! `pattern` lists what an equation can be reduced to. `exact` finds the pattern of the numbers as they
//! stand, and `rounded` looks for a simpler one that they may have had before they were rounded.
//! `eigenvectors` and `standard` find the coordinates of the standard form, and `trace` cuts the surface by a plane.

mod eigenvectors;
mod exact;
mod pattern;
mod rounded;
mod standard;
mod trace;

pub use standard::{RightSide, StandardPosition};
pub use trace::Trace;

use super::proof::rounded_point;
use super::{Accuracy, Analysis, Reduction};
use crate::error::{Error, Result};
use crate::geometry::{
    Exact, Family, Form, Kind, Line, LocalFrame, Plane, Principal, Quadric, Scalar, Vec3, equation,
    with_largest_positive,
};
use pattern::{Pattern, Rest};
use rounded::Local;

/// An equation of degree one or two, multiplied out.
#[derive(Debug)]
pub struct Expanded {
    pub form: Form<Exact>,
    pub is_literal: bool,
    /// What half a last place of each rounded number adds to the form.
    pub leeway: Vec<Form<Exact>>,
}

pub fn analyze_equation(expanded: &Expanded) -> Result<Analysis> {
    let scale = exact::scale(&expanded.form);
    let form = &expanded.form / scale.clone();
    let leeway: Vec<_> = expanded.leeway.iter().map(|change| change / scale.clone()).collect();
    let as_typed = exact::reduced(&form);
    let (own, own_anchor) = (as_typed.pattern, rounded_point(&as_typed.anchor));
    let (own_principal, _) = own.imposed(&as_typed.principal);

    let simpler = (own.rank > 0 && !leeway.is_empty()).then(|| rounded::simplest(&form, &leeway, own)).flatten();
    let (pattern, (principal, anchor), local) = match simpler {
        Some((pattern, local)) => (pattern, reduced(pattern, &local.form, local.origin), Some(local)),
        None => (own, (own_principal, own_anchor), Local::about(own_anchor, &form, &leeway)),
    };
    let mut analysis = verdict(pattern, &principal, anchor).ok_or_else(too_unequal)?;
    analysis.exact = expanded.is_literal;
    analysis.has_root = form.iter().any(|entry| entry.surd().is_some());
    analysis.variants = local.map_or(Vec::new(), |local| variants(pattern, &local)).into();

    let mut eigenvalues: [f64; 3] = (own_principal.a * scale.as_f64()).add_scalar(0.0).into();
    eigenvalues.sort_by(f64::total_cmp);
    let direction = with_largest_positive(principal.axes.column(2).into()).into();
    analysis.reduction = Some(Box::new(Reduction {
        coefficients: equation(&expanded.form),
        eigenvalues,
        rank: pattern.rank,
        principal: principal.scaled(scale.as_f64()),
        exact_anchor: expanded.is_literal.then_some(as_typed.anchor),
        planes: planes(analysis.kind, &principal, &anchor),
        line: (analysis.kind == Kind::Line).then_some(Line { point: anchor.into(), direction }),
    }));
    Ok(analysis)
}

fn too_unequal() -> Error {
    Error::new("the coefficients differ too much in size")
}

/// A form in floats with the pattern imposed, and its centre or vertex in the world.
fn reduced(pattern: Pattern, form: &Form, origin: Vec3) -> (Principal, Vec3) {
    let (principal, anchor) = pattern.imposed(&pattern.ordered(&Principal::of(form)));
    (principal, origin + anchor)
}

/// `None` if floats cannot hold the surface.
fn verdict(pattern: Pattern, principal: &Principal, anchor: Vec3) -> Option<Analysis> {
    let Principal { a, b, c, .. } = *principal;
    // An equation has no extent, so a length of its own stands for one.
    let size = match pattern.rest {
        Rest::Constant => (c / a.amax()).abs().sqrt(),
        Rest::Linear if pattern.rank > 0 => b.norm() / a.amax(),
        _ => 1.0,
    };
    let frame = Some(LocalFrame { origin: anchor.add_scalar(0.0), size }).filter(|_| anchor.norm().is_finite())?;
    let blank = Analysis { tolerance: 0.0, ..Analysis::degenerate(frame, Accuracy::default()) };
    if let Some(kind) = pattern.lesser_kind(principal) {
        return size.is_normal().then_some(Analysis { kind, ..blank });
    }
    let (family, local) = (pattern.family(), Principal { b: b / size, c: c / size / size, ..*principal });
    // Only one pair of axes across its square has the rulings as its last.
    let local = if family == Family::ParabolicCylinder { family.project(&local) } else { local };
    let quadric = Quadric::new(family, &local, frame)?;
    Some(Analysis { kind: quadric.kind, quadric: Some(quadric), ..blank })
}

/// The surfaces with each rounded number moved in turn. They show which digits of a dimension are sure.
fn variants(pattern: Pattern, local: &Local) -> Vec<Quadric> {
    let variant = |change: &Form| {
        let (principal, anchor) = reduced(pattern, &(local.form + change), local.origin);
        verdict(pattern, &principal, anchor)?.quadric
    };
    local.leeway.iter().filter_map(variant).collect()
}

fn planes(kind: Kind, Principal { axes, a, c, .. }: &Principal, anchor: &Vec3) -> Vec<Plane> {
    let (first, second) = (axes.column(0).into_owned(), axes.column(1).into_owned());
    let plane = |normal: Vec3, point: Vec3| {
        let normal = with_largest_positive(normal).normalize();
        Plane(normal.push(-normal.dot(&point)).add_scalar(0.0))
    };
    let both = |plane: &dyn Fn(f64) -> Plane| vec![plane(-1.0), plane(1.0)];
    match kind {
        Kind::DoublePlane => vec![plane(first, *anchor)],
        Kind::ParallelPlanes => both(&|sign| plane(first, anchor + first * sign * (-c / a[0]).sqrt())),
        Kind::IntersectingPlanes => both(&|sign| plane(first + second * sign * (-a[1] / a[0]).sqrt(), *anchor)),
        _ => Vec::new(),
    }
}
