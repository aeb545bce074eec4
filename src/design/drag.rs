//! One gesture: a number or a point follows the pointer, and the rest of the net keeps a quadric.

use super::solver::{Offsets, Solver, State};
use super::{Handle, Keep, Rules, Stop, maps};
use crate::classify::{Accuracy, Analysis, Member, analyze_patch};
use crate::geometry::{Family, Form, Kind, Patch, Quadric, Vec3, WEIGHT};
use nalgebra::Vector4;

/// The longest step towards the pointer, in sizes of the patch. Short steps keep the motion continuous.
const LONGEST_STEP: f64 = 0.05;
/// When even this step fails, the handle stops.
const SHORTEST_STEP: f64 = 2e-4;
/// It also stops after this many failed steps, rather than keep the user waiting.
const MOST_FAILURES: usize = 10;
/// A typed number can be farther away than this. Then the net is mapped there at once.
const LONGEST_WALK: f64 = 6.0;
/// A net that has lost all but this share of its thickness is about to turn inside out.
const THIN: f64 = 0.25;
/// In sizes of the patch, how far it may be from its quadric after an edit.
const PROMISED_DEVIATION: f64 = 1e-9;

#[derive(Clone, Debug)]
pub struct Drag {
    handle: Handle,
    rules: Rules,
    start: Patch,
    size: f64,
    solver: Solver,
    /// `None` for a free edit.
    kept: Option<Kept>,
    current: Patch,
    /// Once the solver has failed in a gesture, it gets few iterations, so that the pointer never waits.
    struggling: bool,
}

#[derive(Clone, Debug)]
struct Kept {
    /// As it was at the start.
    quadric: Quadric,
    first: State,
    latest: State,
    /// The type at the latest state.
    kind: Kind,
}

type Check<'a> = &'a dyn Fn(&Drag, &State) -> Result<(), Stop>;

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
                let state = State {
                    offsets: Default::default(),
                    quadric: Member::near(rules.family_of(quadric), &quadric.principal),
                };
                Kept { quadric: quadric.clone(), first: state, latest: state, kind: quadric.kind }
            },
        );
        Self { handle, rules, start: start.clone(), size, struggling: false, solver, kept, current: start.clone() }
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
        self.kept.as_ref().map(|kept| kept.latest.quadric.principal().form())
    }

    /// Moves the rest of the net onto a narrower family that it is very near, with the handle at `value`.
    pub(super) fn settle_on(&mut self, family: Family, value: f64) -> Option<()> {
        let kept = self.kept.as_mut().filter(|_| self.rules.keep == Keep::Quadric)?;
        let narrowed =
            State { quadric: Member::of_form(family, &kept.latest.quadric.principal().form()), ..kept.latest };
        let State { offsets, quadric } = self.solver.solve(narrowed, 0.0, 20)?;
        if (offsets - kept.latest.offsets).amax() < 1e-3 {
            kept.latest = State { offsets, quadric: Member::of_form(Family::General, &quadric.principal().form()) };
        }
        self.move_to_value(value).ok()
    }

    pub(super) fn kind(&self) -> Kind {
        self.kept.as_ref().map_or(Kind::NotQuadric, |kept| kept.kind)
    }

    /// Moves a [`Handle::Number`] to this value, which for a weight is not zero.
    pub fn move_to_value(&mut self, value: f64) -> Result<(), Stop> {
        let Handle::Number(k, part) = self.handle else {
            return Ok(());
        };
        if part == WEIGHT && value * self.start.weights()[k] < 0.0 && !self.is_free() {
            self.current = maps::with_weight_scaled(&self.start, k, value / self.start.weights()[k]);
            self.current.set_number(k, part, value);
            return Ok(());
        }
        let mut target = self.numbers(k);
        target[part] = value;
        self.go_to(k, &target)
    }

    /// Moves a [`Handle::Point`] to this position or, for a corner on a kept surface, next to it.
    pub fn move_to_position(&mut self, mut position: Vec3) -> Result<(), Stop> {
        let Handle::Point(k) = self.handle else {
            return Ok(());
        };
        if let Some(Kept { quadric, .. }) = &self.kept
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
            self.kept.as_ref().map_or_else(|| self.start.clone(), |kept| self.solver.patch(&kept.latest.offsets));
        if outcome.is_ok() {
            for part in self.handle.parts() {
                // A free edit moves just what is held; it may open a collapsed edge.
                let group = self.solver.group(k).filter(|&other| other == k || part != WEIGHT && self.kept.is_some());
                group.for_each(|other| self.current.set_number(other, part, target[part]));
            }
        }
        outcome
    }

    /// Brings the held offsets of point `k` to `goal`, or as near as they can get.
    fn follow(&mut self, k: usize, goal: &Vector4<f64>) -> Result<(), Stop> {
        let Some(Kept { quadric, first, latest, .. }) = self.kept.clone() else {
            return Ok(());
        };
        // Usually the way is clear, and it is enough to judge where it ends.
        let at_home = *goal == Vector4::zeros();
        let (mut state, mut outcome) =
            if at_home { (first, Ok(())) } else { self.walk(latest, k, goal, &|_, _| Ok(())) };
        let mut kind = if at_home { Ok(quadric.kind) } else { self.judge(&state) };
        if kind.is_err() {
            (state, outcome) = self.walk(latest, k, goal, &|this, state| this.judge(state).map(drop));
            kind = self.judge(&state);
        }
        self.kept = Some(Kept { kind: kind.unwrap_or(quadric.kind), quadric, first, latest: state });
        outcome
    }

    /// In short steps, each of which `check` must allow.
    fn walk(&mut self, mut state: State, k: usize, goal: &Vector4<f64>, check: Check) -> (State, Result<(), Stop>) {
        let held = Vector4::from_fn(|part, _| f64::from(self.handle.parts().contains(&part)));
        let (mut limit, mut stop, mut failures) = (LONGEST_STEP, self.no_solution(), 0);
        while limit >= SHORTEST_STEP && failures < MOST_FAILURES {
            let remaining = (goal - state.offsets.column(k)).component_mul(&held);
            if remaining.norm() < 1e-15 * (1.0 + goal.norm()) {
                return (state, Ok(()));
            }
            if remaining.norm() > LONGEST_WALK {
                let leap = self.mapped(&state, k, &remaining).filter(|leap| check(self, leap).is_ok());
                return leap.map_or((state, Err(stop)), |leap| (leap, Ok(())));
            }
            // Far from home the net is larger, and so may the steps be.
            let step = remaining.cap_magnitude(limit * (1.0 + state.offsets.column(k).norm()));
            match self.step(&state, k, [&step, &remaining], check) {
                Ok(next) => (state, limit) = (next, (2.0 * limit).min(LONGEST_STEP)),
                Err(cause) => (limit, stop, failures) = (limit.min(step.norm()) / 4.0, cause, failures + 1),
            }
        }
        (state, Err(stop))
    }

    /// By the solver if it can, and otherwise by a map that keeps any quadric.
    fn step(
        &mut self,
        from: &State,
        k: usize,
        [step, remaining]: [&Vector4<f64>; 2],
        check: Check,
    ) -> Result<State, Stop> {
        if self.handle == Handle::Number(k, WEIGHT) {
            self.stiffen_weights(from);
        }
        let thin = self.thickness(&from.offsets) < THIN * self.thickness(&Offsets::zeros());
        let mapped = |this: &Self| {
            [step, remaining]
                .into_iter()
                .filter_map(|step| this.mapped(from, k, step))
                .find(|state| check(this, state).is_ok())
        };
        if let Some(state) = (thin && step.w == 0.0).then(|| mapped(self)).flatten() {
            return Ok(state);
        }
        self.advance(from, k, step, check).or_else(|stop| {
            let state = mapped(self).ok_or(stop)?;
            self.struggling = true;
            Ok(state)
        })
    }

    fn thickness(&self, offsets: &Offsets) -> f64 {
        maps::thickness(&self.solver.points(offsets))
    }

    fn mapped(&self, from: &State, k: usize, step: &Vector4<f64>) -> Option<State> {
        let family = self.rules.family_of(&self.kept.as_ref()?.quadric);
        if self.handle == Handle::Number(k, WEIGHT) {
            Some(maps::reparametrised(from, self.start.shape(), k, step.w))
        } else if self.rules.keep == Keep::Surface || family.is_revolution() || self.rules.pinned.contains(&true) {
            None
        } else {
            maps::sheared(from, &self.solver.points(&from.offsets), family, k, &step.xyz())
        }
    }

    /// Free weights would follow a dragged one, and only the parametrisation would change. They
    /// loosen as the points move, before those can flatten the patch.
    fn stiffen_weights(&mut self, state: &State) {
        let mobility = (0.2 + 2.0 * state.offsets.rows(0, WEIGHT).amax()).min(1.0);
        self.solver.mobility.row_mut(WEIGHT).apply(|entry| *entry = if *entry > 0.0 { mobility } else { 0.0 });
    }

    fn advance(&self, from: &State, k: usize, step: &Vector4<f64>, check: Check) -> Result<State, Stop> {
        let mut moved = *from;
        for other in self.solver.group(k) {
            let mut column = moved.offsets.column_mut(other);
            column += if other == k { *step } else { step.xyz().push(0.0) };
        }
        // Part way between two points of a kept surface, a corner is off it.
        if let (Handle::Point(_), Keep::Surface, Some(Kept { quadric, .. })) =
            (self.handle, self.rules.keep, &self.kept)
            && self.start.shape().corners().contains(&k)
        {
            let home = quadric.frame.local_from_world(&self.start.points()[k]);
            let foot = quadric.principal.foot(&(home + moved.offsets.column(k).xyz())).ok_or(self.no_solution())?;
            self.solver
                .group(k)
                .for_each(|other| moved.offsets.fixed_view_mut::<3, 1>(0, other).copy_from(&(foot - home)));
        }
        let attempt = |pull: f64| {
            let solution =
                self.solver.solve(moved, pull, if self.struggling { 8 } else { 70 }).ok_or(self.no_solution())?;
            // Leaving a cylinder or a cone, the net may have to move by the root of the step. More is a jump.
            let continuous = (solution.offsets - moved.offsets).amax() <= 3.0 * step.norm().sqrt() + 1e-3;
            if continuous { check(self, &solution).map(|()| solution) } else { Err(self.no_solution()) }
        };
        attempt(step.norm()).or_else(|stop| if self.struggling { Err(stop) } else { attempt(0.0) })
    }

    /// The solver's word is not enough: the analysis must agree.
    fn judge(&self, state: &State) -> Result<Kind, Stop> {
        let patch = self.solver.patch(&state.offsets);
        let analysis = analyze_patch(&patch, Accuracy::default());
        let sound = analysis.deviation() <= PROMISED_DEVIATION * analysis.extent.size || {
            let strict = analyze_patch(&patch, Accuracy { chosen: Some(PROMISED_DEVIATION), ..Accuracy::default() });
            strict.kind.is_quadric()
        };
        match &self.kept {
            _ if !analysis.kind.is_quadric() || !sound => Err(self.no_solution()),
            Some(Kept { quadric, .. }) if self.rules.keep >= Keep::Type && analysis.kind != quadric.kind => {
                Err(Stop::TypeWouldChange(analysis.kind))
            }
            _ => Ok(analysis.kind),
        }
    }

    fn no_solution(&self) -> Stop {
        if self.rules.pinned.contains(&true) { Stop::Pins } else { Stop::NoSolution(self.rules.keep) }
    }
}
