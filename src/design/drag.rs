//! One gesture: a number or a point follows the pointer, and the rest of the net keeps a quadric.

use super::solver::{Solver, State};
use crate::analysis::{Accuracy, Analysis, Member, analyze_patch};
use crate::formats::WEIGHT;
use crate::formats::summary::with_article;
use crate::geometry::{Family, Form, Kind, Patch, Quadric, Vec3};
use nalgebra::Vector4;

/// The longest step towards the pointer, in sizes of the patch. Short steps keep the motion continuous.
const LONGEST_STEP: f64 = 0.05;
/// When even this step fails, the handle stops.
const SHORTEST_STEP: f64 = 2e-4;
/// In sizes of the patch, how far it may be from its quadric after an edit.
const PROMISED_DEVIATION: f64 = 1e-9;

/// What an edit preserves. Each choice includes those before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Keep {
    Nothing,
    #[default]
    Quadric,
    /// The type, and being a sphere or of revolution.
    Type,
    /// The very surface, over which the corners then slide.
    Surface,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rules {
    pub keep: Keep,
    /// The points that the solver must leave where they are.
    pub pinned: [bool; 9],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Handle {
    /// A control point, by its index.
    Point(usize),
    /// A control point's x, y, z or weight.
    Number(usize, usize),
}

/// Why a handle stopped short of the pointer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Pins,
    TypeWouldChange(Kind),
    NoSolution(Keep),
}

impl Stop {
    pub fn sentence(self) -> String {
        match self {
            Self::Pins => "Stopped: with these points pinned, no quadric lies further on. Unpin one to go on.".into(),
            Self::TypeWouldChange(kind) => {
                format!("Stopped: further on it would be {}. Switch off Keep type to go on.", with_article(kind.name()))
            }
            Self::NoSolution(Keep::Surface) => {
                "Stopped: the patch cannot slide further on this surface. Switch off Keep surface to go on.".into()
            }
            Self::NoSolution(Keep::Type) => {
                "Stopped: no patch of this type lies further on. Switch off Keep type to go on.".into()
            }
            Self::NoSolution(_) => "Stopped: no quadric lies further on. Switch off Keep quadric to go on.".into(),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Drag {
    handle: Handle,
    rules: Rules,
    start: Patch,
    size: f64,
    solver: Solver,
    /// The quadric at the start, and the solver's first and latest states. `None` for a free edit.
    kept: Option<(Quadric, State, State)>,
    current: Patch,
}

impl Drag {
    /// On a net that is no quadric, the edit is free whatever the rules say.
    pub fn begin(start: &Patch, analysis: &Analysis, handle: Handle, rules: Rules) -> Self {
        let size = if analysis.extent.size > 0.0 { analysis.extent.size } else { 1.0 };
        let mut solver = Solver::new(start, analysis.extent);
        let (Handle::Point(moved) | Handle::Number(moved, _)) = handle;
        let corners = start.shape().corners();
        let sliding = rules.keep == Keep::Surface && corners.contains(&moved);
        let others: Vec<usize> =
            corners.iter().copied().filter(|&corner| sliding && !solver.group(moved).any(|k| k == corner)).collect();
        for k in (0..start.points().len()).filter(|&k| rules.pinned[k] || others.contains(&k)) {
            (0..WEIGHT).for_each(|part| solver.hold(k, part));
        }
        handle.parts().for_each(|part| solver.hold(moved, part));
        solver.quadric_moves = rules.keep != Keep::Surface;

        let kept = analysis.surface().filter(|quadric| quadric.kind.is_quadric() && rules.keep != Keep::Nothing).map(
            |quadric| {
                let family = if rules.keep == Keep::Quadric { Family::General } else { quadric.family };
                let state = State { offsets: Default::default(), quadric: Member::near(family, &quadric.principal) };
                (quadric.clone(), state, state)
            },
        );
        Self { handle, rules, start: start.clone(), size, solver, kept, current: start.clone() }
    }

    pub fn handle(&self) -> Handle {
        self.handle
    }

    pub fn patch(&self) -> &Patch {
        &self.current
    }

    pub fn is_free(&self) -> bool {
        self.kept.is_none()
    }

    /// The solver's quadric in local coordinates, which changes continuously along a drag.
    pub(super) fn form(&self) -> Option<Form> {
        self.kept.as_ref().map(|(.., state)| state.quadric.principal().form())
    }

    /// Moves a [`Handle::Number`] to this value, which for a weight is not zero.
    pub fn to_value(&mut self, value: f64) -> Result<(), Stop> {
        let Handle::Number(k, part) = self.handle else {
            return Ok(());
        };
        if part == WEIGHT && value * self.start.weights()[k] < 0.0 && !self.is_free() {
            self.current = with_weight_scaled(&self.start, k, value / self.start.weights()[k]);
            self.current.set_number(k, part, value);
            return Ok(());
        }
        let mut target = self.numbers(k);
        target[part] = value;
        self.go_to(k, &target)
    }

    /// Moves a [`Handle::Point`] to this position or, for a corner on a kept surface, next to it.
    pub fn to_position(&mut self, mut position: Vec3) -> Result<(), Stop> {
        let Handle::Point(k) = self.handle else {
            return Ok(());
        };
        if let Some((quadric, ..)) = &self.kept
            && self.rules.keep == Keep::Surface
            && self.start.shape().corners().contains(&k)
            && position != self.start.points()[k]
        {
            let foot = quadric
                .principal
                .foot(&quadric.frame.local_from_world(&position))
                .ok_or(Stop::NoSolution(Keep::Surface))?;
            position = quadric.frame.world_from_local(&foot);
        }
        self.go_to(k, &position.push(self.start.weights()[k]))
    }

    fn numbers(&self, k: usize) -> Vector4<f64> {
        self.start.points()[k].push(self.start.weights()[k])
    }

    fn go_to(&mut self, k: usize, target: &Vector4<f64>) -> Result<(), Stop> {
        let origin = self.numbers(k);
        let goal = ((target - origin).xyz() / self.size).push((target.w / origin.w).abs().ln());
        let outcome = self.follow(k, &goal);
        self.current =
            self.kept.as_ref().map_or_else(|| self.start.clone(), |(.., state)| self.solver.patch(&state.offsets));
        if outcome.is_ok() {
            for part in self.handle.parts() {
                // A free edit moves just what is held; it may open a collapsed edge.
                let group = self.solver.group(k).filter(|&other| other == k || part != WEIGHT && self.kept.is_some());
                group.for_each(|other| self.current.set_number(other, part, target[part]));
            }
        }
        outcome
    }

    /// Walks the held offsets of point `k` to `goal`, solving on the way.
    fn follow(&mut self, k: usize, goal: &Vector4<f64>) -> Result<(), Stop> {
        let Some((_, first, mut state)) = self.kept.clone() else {
            return Ok(());
        };
        let held = Vector4::from_fn(|part, _| f64::from(self.handle.parts().contains(&part)));
        let (mut limit, mut outcome) = (LONGEST_STEP, Err(self.no_solution()));
        if *goal == Vector4::zeros() {
            state = first;
        }
        for _ in 0..400 {
            let remaining = (goal - state.offsets.column(k)).component_mul(&held);
            if remaining.norm() < 1e-15 * (1.0 + goal.norm()) {
                outcome = Ok(());
                break;
            }
            // Far from home the net is larger, and so may the steps be.
            let step = remaining.cap_magnitude(limit * (1.0 + state.offsets.column(k).norm()));
            let advanced = if self.handle == Handle::Number(k, WEIGHT) {
                self.stiffen_weights(&state);
                self.advance(&state, k, &step).or_else(|stop| self.reparametrise(&state, k, step.w).ok_or(stop))
            } else {
                self.advance(&state, k, &step)
            };
            match advanced {
                Ok(next) => (state, limit) = (next, (2.0 * limit).min(LONGEST_STEP)),
                Err(stop) => {
                    (limit, outcome) = (limit.min(step.norm()) / 4.0, Err(stop));
                    if limit < SHORTEST_STEP {
                        break;
                    }
                }
            }
        }
        if let Some((.., latest)) = &mut self.kept {
            *latest = state;
        }
        outcome
    }

    /// Free weights would follow a dragged one, and only the parametrisation would change. They
    /// loosen as the points move, before those can flatten the patch.
    fn stiffen_weights(&mut self, state: &State) {
        let mobility = (0.2 + 2.0 * state.offsets.rows(0, WEIGHT).amax()).min(1.0);
        self.solver.mobility.row_mut(WEIGHT).apply(|entry| *entry = if *entry > 0.0 { mobility } else { 0.0 });
    }

    /// Any one weight can change by a change of parameters, which leaves the surface as it is.
    fn reparametrise(&self, from: &State, k: usize, step: f64) -> Option<State> {
        let (degrees, mut state) = (self.start.shape().degrees(), *from);
        for (other, &(i, j)) in degrees.iter().enumerate() {
            state.offsets[(WEIGHT, other)] += match degrees[k] {
                (0, 0) => step,
                (0, own) => step * j as f64 / own as f64,
                (own, _) => step * i as f64 / own as f64,
            };
        }
        self.judge(&state).ok().map(|()| state)
    }

    fn advance(&self, from: &State, k: usize, step: &Vector4<f64>) -> Result<State, Stop> {
        let mut moved = *from;
        for other in self.solver.group(k) {
            let mut column = moved.offsets.column_mut(other);
            column += if other == k { *step } else { step.xyz().push(0.0) };
        }
        // Part way between two points of a kept surface, a corner is off it.
        if let (Handle::Point(_), Keep::Surface, Some((quadric, ..))) = (self.handle, self.rules.keep, &self.kept)
            && self.start.shape().corners().contains(&k)
        {
            let home = quadric.frame.local_from_world(&self.start.points()[k]);
            let foot = quadric.principal.foot(&(home + moved.offsets.column(k).xyz())).ok_or(self.no_solution())?;
            self.solver
                .group(k)
                .for_each(|other| moved.offsets.fixed_view_mut::<3, 1>(0, other).copy_from(&(foot - home)));
        }
        let attempt = |pull: f64| {
            let solution = self.solver.solve(moved, pull, 80).ok_or(self.no_solution())?;
            // Leaving a cylinder or a cone, the net may have to move by the root of the step. More is a jump.
            let continuous = (solution.offsets - moved.offsets).amax() <= 3.0 * step.norm().sqrt() + 1e-3;
            if continuous { self.judge(&solution).map(|()| solution) } else { Err(self.no_solution()) }
        };
        attempt(step.norm()).or_else(|_| attempt(0.0))
    }

    /// The solver's word is not enough: the analysis must agree.
    fn judge(&self, state: &State) -> Result<(), Stop> {
        let patch = self.solver.patch(&state.offsets);
        let analysis = analyze_patch(&patch, Accuracy::default());
        let sound = analysis.deviation <= PROMISED_DEVIATION * analysis.extent.size || {
            let strict = analyze_patch(&patch, Accuracy { chosen: Some(PROMISED_DEVIATION), ..Accuracy::default() });
            strict.kind.is_quadric()
        };
        match &self.kept {
            _ if !analysis.kind.is_quadric() || !sound => Err(self.no_solution()),
            Some((quadric, ..)) if self.rules.keep >= Keep::Type && analysis.kind != quadric.kind => {
                Err(Stop::TypeWouldChange(analysis.kind))
            }
            _ => Ok(()),
        }
    }

    fn no_solution(&self) -> Stop {
        if self.rules.pinned.contains(&true) { Stop::Pins } else { Stop::NoSolution(self.rules.keep) }
    }
}

impl Handle {
    fn parts(self) -> std::ops::Range<usize> {
        match self {
            Self::Point(_) => 0..WEIGHT,
            Self::Number(_, part) => part..part + 1,
        }
    }
}

/// The same quadric with weight `k` multiplied by a negative factor. No path of weights leads through
/// zero, but reversing a parameter takes the rest of each conic, which lies on the same quadric.
fn with_weight_scaled(patch: &Patch, k: usize, factor: f64) -> Patch {
    match patch.shape().degrees()[k] {
        (1, _) => patch.reparametrised(factor, 1.0),
        (_, 1) => patch.reparametrised(1.0, factor),
        _ => Patch::from_fn(patch.shape(), |k| (patch.points()[k], factor * patch.weights()[k])),
    }
}
