//! From any net to the nearest one on a quadric.

use super::projection::likest;
use super::solver::{Offsets, Solver, State};
use crate::classify::{Accuracy, Member, analyze_patch, nearest_member, patch_frame};
use crate::error::{Error, Result};
use crate::geometry::{Family, LocalFrame, Patch, Quadric, WEIGHT};
use crate::random::Random;

/// What a net can be snapped to.
pub const SNAP_TARGETS: [(Family, &str); 10] = [
    (Family::General, "Any quadric"),
    (Family::Sphere, "Sphere"),
    (Family::Revolution, "Quadric of revolution"),
    (Family::Paraboloid, "Paraboloid"),
    (Family::CircularParaboloid, "Paraboloid of revolution"),
    (Family::Cone, "Cone"),
    (Family::CircularCone, "Circular cone"),
    (Family::Cylinder, "Cylinder"),
    (Family::CircularCylinder, "Circular cylinder"),
    (Family::ParabolicCylinder, "Parabolic cylinder"),
];

/// Starts after the first are shaken, since the quadric patches have several branches.
const STARTS: usize = 12;
/// How many solutions are compared.
const ENOUGH: usize = 3;

/// The nearest net on a member of `family` that leaves the pinned points where they are.
pub fn snap(patch: &Patch, family: Family, pinned: &[bool; 9]) -> Result<Patch> {
    let frame = patch_frame(patch);
    let mut solver = Solver::new(patch, frame);
    for k in (0..patch.points().len()).filter(|&k| pinned[k]) {
        (0..WEIGHT).for_each(|part| solver.hold(k, part));
    }
    let belongs = |state: &State| {
        let analysis = analyze_patch(&solver.patch(&state.offsets), Accuracy::default());
        analysis.deviation() <= 1e-9 * analysis.extent.size
            && analysis.surface().is_some_and(|quadric| is_member(quadric, family))
    };

    let guess = |attempt: usize| {
        let mut random = Random::new(attempt as u64);
        let shake = 0.003 * (attempt * attempt) as f64;
        let shaken = Offsets::from_fn(|_, k| {
            if k < patch.points().len() { shake * f64::from(random.whole(-100, 100)) / 100.0 } else { 0.0 }
        });
        let offsets = solver.shared(shaken).component_mul(&solver.mobility.map(|mobility| mobility.min(1.0)));
        let (guess, _) = nearest_member(&solver.patch(&offsets), family)?;
        // The guess has its own frame, a little off the solver's if the net was shaken.
        let form = frame.local_frame(&guess.frame).world_form(&guess.principal.form());
        Some((offsets, Member::of_form(family, &form)))
    };
    let attempt = |attempt: usize| {
        let (offsets, quadric) = guess(attempt)?;
        let found = solver.solve(State { offsets, quadric }, 0.0, 200).filter(belongs)?;
        Some(Some(relaxed(&solver, found)).filter(belongs).unwrap_or(found))
    };
    let solutions = (0..STARTS).filter_map(attempt).take(ENOUGH);
    let nearest = solutions.min_by(|a, b| solver.effort(&a.offsets).total_cmp(&solver.effort(&b.offsets)));
    let nearest = nearest.or_else(|| {
        let built = (0..STARTS)
            .filter(|_| !pinned.contains(&true))
            .find_map(|attempt| built_on(&guess(attempt)?.1, patch, &frame).filter(belongs))?;
        Some(Some(relaxed(&solver, built)).filter(belongs).unwrap_or(built))
    });
    nearest.map(|state| solver.patch(&state.offsets)).ok_or_else(|| {
        let hint = if pinned.contains(&true) { "unpin a point" } else { "bend the patch towards that shape" };
        Error::new(format_args!("no such quadric was found near this net; {hint} and try again"))
    })
}

/// For a net far from the family: a patch made afresh on one member, given in `frame`.
fn built_on(quadric: &Member, patch: &Patch, frame: &LocalFrame) -> Option<State> {
    let principal = quadric.principal();
    let local = patch.map_points(|point| frame.local_from_world(point)).balanced();
    let corners = patch
        .shape()
        .corners()
        .iter()
        .map(|&k| principal.foot(&local.points()[k]).map(|foot| crate::geometry::Point::proper(&foot)));
    let built = likest(&principal.form(), &corners.collect::<Option<Vec<_>>>()?, &local)?.balanced();
    let mut offsets = Offsets::zeros();
    for k in 0..local.points().len() {
        let ratio = Some(built.weights()[k] / local.weights()[k]).filter(|&ratio| ratio > 0.0)?;
        offsets.set_column(k, &(built.points()[k] - local.points()[k]).push(ratio.ln()));
    }
    Some(State { offsets, quadric: *quadric })
}

fn is_member(quadric: &Quadric, family: Family) -> bool {
    match family {
        Family::General => quadric.kind.is_quadric(),
        Family::Revolution => quadric.family.is_revolution(),
        Family::Paraboloid => quadric.kind.is_paraboloid(),
        Family::Cone => quadric.family.is_cone(),
        Family::Cylinder => quadric.kind.is_cylinder(),
        _ => quadric.family == family,
    }
}

/// Slides a solution along the others for as long as that brings it nearer the start.
fn relaxed(solver: &Solver, mut state: State) -> State {
    let mut pull = 0.1;
    for _ in 0..30 {
        match solver.solve(state, pull, 40) {
            Some(next) if solver.effort(&next.offsets) < 0.9999 * solver.effort(&state.offsets) => state = next,
            _ if pull > 2e-3 => pull /= 4.0,
            _ => break,
        }
    }
    state
}
