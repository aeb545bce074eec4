//! One gesture: a number or a point follows the pointer, and the rest of the net keeps a quadric.

use super::chart::Linearised;
use super::charting::COINCIDENT;
use super::conditions::Condition;
use super::constraints::{Charted, Constraints};
use super::flow::{Flow, LegEnd, Waypoint, in_world, way as way_left};
use super::hand::Aim;
use super::{Handle, Keep, Stop};
use crate::geometry::{Family, Form, Patch, Point, Vec3, WEIGHT, evaluate, polar};
use std::rc::Rc;

/// The way from the base may take this many steps before the base moves up.
const STEPS_IN_A_LEG: usize = 6;
/// One move of the pointer gets this many steps, and another for each such share of the net's size that it
/// has jumped. Where the way is too winding for that, the handle trails rather than keep the frame waiting.
const STEPS_IN_A_MOVE: usize = 8;
const JUMP_FOR_A_STEP: f64 = 0.015;
const LONGEST_JUMP: f64 = 3.0;
/// A handle that has not arrived after this many steps never will.
const MOST_STEPS: usize = 600;
/// The sine of an angle: a point on a kept surface stays this far on its own side of the outline.
const GRAZING: f64 = 0.2;
/// In moves of the pointer: how far its depth may change. A line that grazes the surface meets it far away.
const DEEPEST: f64 = 3.0;
/// Of a form of length 1 along a unit line of sight. Below this the line meets the surface only once.
const ASYMPTOTIC: f64 = 1e-9;

#[derive(Clone, Debug)]
pub struct Drag {
    constraints: Rc<Constraints>,
    handle: Handle,
    /// `None` for a free edit.
    way: Option<Way>,
    current: Patch,
}

#[derive(Clone, Debug)]
struct Way {
    flow: Rc<Flow>,
    /// Each move goes straight from here, so the net depends on where the pointer is and not on how it
    /// got there. This is the start, until the way from there has become longer than a leg.
    base: Waypoint,
    latest: Waypoint,
    /// Whether the laws leave the handle no choice of its depth.
    on_screen: bool,
    /// Where the pointer is, if the handle still trails it.
    unreached: Option<Aim>,
}

impl Drag {
    pub fn begin(constraints: &Rc<Constraints>, handle: Handle) -> Result<Self, Stop> {
        if let Some(stop) = constraints.lock(handle) {
            return Err(stop);
        }
        let way = constraints.charted.as_ref().filter(|_| constraints.binds(handle)).map(|charted| {
            let flow = charted.flow(handle);
            let base = Waypoint::new(charted.chart.clone(), flow.wishes.len());
            let on_screen = constraints.rules.keep == Keep::Surface || constraints.freedom(handle) == Some(2);
            Way { flow: flow.into(), latest: base.clone(), base, on_screen, unreached: None }
        });
        Ok(Self { constraints: constraints.clone(), handle, way, current: constraints.start.clone() })
    }

    pub fn handle(&self) -> Handle {
        self.handle
    }

    pub fn patch(&self) -> &Patch {
        &self.current
    }

    /// Back to exactly where the gesture began.
    pub fn restart(&mut self) {
        if let (Some(way), Some(charted)) = (&mut self.way, &self.constraints.charted) {
            way.base = Waypoint::new(charted.chart.clone(), way.flow.wishes.len());
            (way.latest, way.unreached) = (way.base.clone(), None);
        }
        self.current = self.constraints.start.clone();
    }

    /// Whether the switches and pins choose the handle's depth, and the pointer only where it is seen.
    pub fn is_on_screen(&self) -> bool {
        self.way.as_ref().is_some_and(|way| way.on_screen)
    }

    /// Whether nothing has had to give way so far.
    pub fn has_all_its_wishes(&self) -> bool {
        self.way.as_ref().is_some_and(|way| way.latest.granted == way.flow.wishes.len())
    }

    pub fn is_trailing(&self) -> bool {
        self.way.as_ref().is_some_and(|way| way.unreached.is_some())
    }

    /// Lets a handle that trails the pointer stay where it is.
    pub fn rest(&mut self) {
        self.way.iter_mut().for_each(|way| way.unreached = None);
    }

    /// Lets a handle that trails the pointer catch up.
    pub fn finish(&mut self) -> Result<(), Stop> {
        match self.way.as_mut().and_then(|way| way.unreached.take()) {
            Some(aim) => self.travel(&aim, MOST_STEPS),
            None => Ok(()),
        }
    }

    /// Moves a [`Handle::Number`] to this value. A weight keeps its sign.
    pub fn move_to_value(&mut self, value: f64) -> Result<(), Stop> {
        let (Handle::Number(k, part), constraints) = (self.handle, self.constraints.clone()) else { return Ok(()) };
        let Some(charted) = constraints.charted.as_ref().filter(|_| self.way.is_some()) else {
            self.current.set_number(k, part, value);
            return Ok(());
        };
        if value == constraints.start.number(k, part) {
            self.restart();
            return Ok(());
        }
        let aim = if part == WEIGHT {
            Aim::Weight(k, (charted.local.weights()[k] * value / constraints.start.weights()[k]).abs().ln())
        } else {
            let target = charted.frame.local_from_world(&Vec3::repeat(value));
            Aim::along(self.handle, target, &[Vec3::ith(part, 1.0)])
        };
        let outcome = self.follow(&aim);
        // A slider has only one way, so the next move may as well go on from here.
        self.way.iter_mut().for_each(|way| way.base = way.latest.clone());
        outcome.map(|()| self.place_exactly(charted, k, part, value))
    }

    /// Moves a point to this position. Where the switches and pins leave it only a surface to move on,
    /// it goes to where it looks the same from the `eye`.
    pub fn move_to_position(&mut self, position: Vec3, eye: &Point) -> Result<(), Stop> {
        let constraints = self.constraints.clone();
        let (Some(charted), Some(way)) = (&constraints.charted, &self.way) else {
            if let Handle::Point(k) = self.handle {
                (0..WEIGHT).for_each(|axis| self.current.set_number(k, axis, position[axis]));
            }
            return Ok(());
        };
        let home = constraints.place(self.handle).ok_or(Stop::Undetermined)?;
        if position == home {
            self.restart();
            return Ok(());
        }
        if let (Some(steering), Handle::S | Handle::T) = (&constraints.steering, self.handle) {
            // The few places without a patch are passed over.
            if let Some(patch) = steering.to(self.handle, &position) {
                self.current = patch;
            }
            return Ok(());
        }
        let [home, target] = [home, position].map(|point| charted.frame.local_from_world(&point));
        let eye = charted.frame.local_point(eye);
        if way.on_screen {
            let aim = self.aim_on_surface(charted, &home, &target, &eye);
            return self.follow(&aim.unwrap_or_else(|| Aim::seen_from(self.handle, target, &eye)));
        }
        self.follow(&Aim::along(self.handle, target, &[Vec3::x(), Vec3::y(), Vec3::z()]))?;
        if let Handle::Point(k) = self.handle {
            (0..WEIGHT).for_each(|axis| self.place_exactly(charted, k, axis, position[axis]));
        }
        Ok(())
    }

    /// The quadric in local coordinates, which changes continuously along a drag.
    pub(super) fn form(&self) -> Option<Form> {
        Some(Linearised::of(&self.way.as_ref()?.latest.chart)?.form)
    }

    /// Whether the switches let the type change.
    pub(super) fn may_change_type(&self) -> bool {
        self.constraints.rules.keep == Keep::Quadric
    }

    /// Moves the net onto a narrower family that it is very near.
    pub(super) fn settle_on(&mut self, family: Family) -> Option<()> {
        let (way, charted) = (self.way.as_mut()?, self.constraints.charted.as_ref()?);
        let mut flow = Flow::clone(&way.flow);
        flow.laws.push(Condition::Family(family));
        way.latest = flow.settled(&way.latest, None)?;
        way.base = way.latest.clone();
        self.current = in_world(&way.latest.chart.net()?, &charted.local, &charted.frame, &self.constraints.start);
        Some(())
    }

    fn follow(&mut self, aim: &Aim) -> Result<(), Stop> {
        let jump = self.way.as_ref().and_then(|way| way_left(&way.latest.chart, aim)).map_or(0.0, |(_, length)| length);
        self.travel(aim, STEPS_IN_A_MOVE + (jump.min(LONGEST_JUMP) / JUMP_FOR_A_STEP) as usize)
    }

    fn travel(&mut self, aim: &Aim, steps: usize) -> Result<(), Stop> {
        let obstacle = self.constraints.rules.obstacle();
        let (Some(way), Some(charted)) = (&mut self.way, &self.constraints.charted) else { return Ok(()) };
        let (mut waypoint, mut end) = (way.base.clone(), LegEnd::Underway);
        for taken in (0..steps).step_by(STEPS_IN_A_LEG) {
            (waypoint, end) = way.flow.leg(&way.base, aim, STEPS_IN_A_LEG.min(steps - taken));
            if end != LegEnd::Underway {
                break;
            }
            way.base = waypoint.clone();
        }
        way.unreached = (end == LegEnd::Underway && steps < MOST_STEPS).then(|| aim.clone());
        way.latest = way.flow.settled(&waypoint, (end == LegEnd::Arrived).then_some(aim)).ok_or(obstacle)?;
        let net = way.latest.chart.net().ok_or(obstacle)?;
        self.current = in_world(&net, &charted.local, &charted.frame, &self.constraints.start);
        if end == LegEnd::Arrived || way.unreached.is_some() { Ok(()) } else { Err(obstacle) }
    }

    /// Takes the rounding error off a number in the hand, and off the rest of its pole.
    fn place_exactly(&mut self, charted: &Charted, k: usize, part: usize, value: f64) {
        if self.is_trailing() {
            return;
        }
        for other in 0..self.current.points().len() {
            let gap = (self.current.points()[other] - self.current.points()[k]).norm();
            if other == k || part != WEIGHT && gap < COINCIDENT * charted.frame.size {
                self.current.set_number(other, part, value);
            }
        }
    }

    /// For a corner or S on a kept surface. It goes to the point under the pointer on its own side of
    /// the surface, or else to the outline. Its path is the chord, dropped along the mean of the normals
    /// at both ends, so that the way back is the same.
    fn aim_on_surface(&self, charted: &Charted, home: &Vec3, target: &Vec3, eye: &Point) -> Option<Aim> {
        let is_on_surface = match self.handle {
            Handle::Point(k) => charted.local.shape().corners().contains(&k),
            handle => handle == Handle::S,
        };
        if self.constraints.rules.keep != Keep::Surface || !is_on_surface {
            return None;
        }
        let (quadric, form) = (&charted.quadric, charted.quadric.form());
        let sight = (target * eye.w - eye.xyz()).normalize();
        let (from, along) = (Point::proper(target), Point::at_infinity(&sight));
        let (a, b, c) = (evaluate(&form, &along), polar(&form, &from).at(&along), evaluate(&form, &from));
        let facing = quadric.normal(home).dot(&(home * eye.w - eye.xyz())).signum();
        let least = (GRAZING * quadric.normal(home).norm()).min(quadric.normal(home).dot(&sight).abs());
        let root = facing * (b * b - a * c).max(least * least).sqrt();
        let depth = if a.abs() > ASYMPTOTIC { (root - b) / a } else { -c / (2.0 * b) };
        let reach = DEEPEST * (target - home).norm();
        let end = quadric.foot(&(target + sight * depth.clamp(-reach, reach)))?;
        let normal = quadric.normal(home).normalize() + quadric.normal(&end).normalize();
        Some(Aim::seen_from(self.handle, end, &Point::at_infinity(&normal)))
    }
}
