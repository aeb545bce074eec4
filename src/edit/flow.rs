//! The rule of every edit: the handle goes straight to its aim, and the rest of the net has at each
//! moment the least velocity that lets it. Going back along the same line undoes that.

use super::chart::{Chart, Linearised};
use super::conditions::Condition;
use super::hand::{Aim, LinearEquation, reading};
use super::least_squares::{MinimumNorm, Row};
use super::metric::{Metric, Spread};
use crate::geometry::{LocalFrame, Patch, WEIGHT, dot};

/// At this share above what it may cost, half of a wish is still granted.
const YIELDING: f64 = 0.8;
/// The handle stops where the net would move this many times as fast as it does.
const FASTEST: f64 = 10.0;
/// Beyond this it does not move at all. Between the two, it can only go back.
pub const LOCKED: f64 = 40.0;

/// The slack of what must hold, of wishes, and of Newton's method. See [`MinimumNorm::require`].
/// At a tenth of a wish's slack a law still gives way to it, enough to spoil the way back.
const FIRM: f64 = 1e-5;
const SOFT: f64 = 1e-3;
const EXACT: f64 = 1e-6;

/// In sizes of the net: the first step, the error that a step may have, and the shortest step.
const FIRST_STEP: f64 = 0.03;
const STEP_ERROR: f64 = 1e-6;
const SHORTEST_STEP: f64 = 1e-5;
/// The usual control of the step (Hairer, Nørsett and Wanner, "Solving Ordinary Differential Equations I", II.4):
/// it aims a little short of the length that the error allows, and changes by a factor within these limits.
const SAFETY: f64 = 0.85;
const GROWTH: [f64; 2] = [0.15, 3.0];
/// The room is `(FASTEST / speed)² − 1`. With less than this the handle is within 5% of that speed, and stops.
const NO_ROOM: f64 = 0.1;

/// A chart is renewed when the determinant of its map has changed by this factor.
const WORN: f64 = 1.6;

/// Newton's method ends at rounding error, or else must have got this near.
const SOLVED: f64 = 1e-13;
const NEAR_ENOUGH: f64 = 1e-10;
/// Each doubles the digits, so two or three are enough wherever it converges quadratically.
const NEWTON_STEPS: usize = 6;

#[derive(Clone, Debug)]
pub struct Flow {
    pub metric: Metric,
    /// The switches and the pins.
    pub laws: Vec<Condition>,
    /// What stays while the rest can take the move. The last gives way first.
    pub wishes: Vec<Vec<Condition>>,
    /// What they may add to the net's speed, in speeds of the handle.
    pub allowance: f64,
}

/// A point on the way.
#[derive(Clone, Debug)]
pub struct Waypoint {
    pub chart: Chart,
    /// How many of the wishes have held all the way here.
    pub granted: usize,
    /// The length of step that suits this place.
    step: f64,
    /// The determinant of the chart's map when that was new.
    volume: f64,
}

impl Waypoint {
    pub fn new(chart: Chart, granted: usize) -> Self {
        Self { volume: chart.local_from_model.determinant(), chart, granted, step: FIRST_STEP }
    }

    /// Says whether the chart was worn, and has been renewed.
    fn renew(&mut self) -> bool {
        let growth = self.chart.local_from_model.determinant() / self.volume;
        if (WORN.recip()..WORN).contains(&growth) {
            return false;
        }
        let chart = self.chart.renewed().unwrap_or_else(|| self.chart.clone());
        *self = Self { step: self.step, ..Self::new(chart, self.granted) };
        true
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LegEnd {
    Arrived,
    /// The leg's steps are used up.
    Underway,
    Blocked,
}

struct Velocity {
    change: Row,
    /// Of the net without wishes, over that of the handle.
    speed: f64,
    granted: usize,
}

impl Flow {
    /// Integrates the velocity, by the classical rule of Runge and Kutta with at most so many steps, which adapt.
    pub fn leg(&self, from: &Waypoint, aim: &Aim, steps: usize) -> (Waypoint, LegEnd) {
        let mut here = from.clone();
        here.renew();
        let Some((pace, length)) = way(&here.chart, aim) else { return (here, LegEnd::Blocked) };
        if length < SOLVED {
            return (here, LegEnd::Arrived);
        }
        let velocity = |chart: &Chart| self.velocity(chart, aim, &pace);
        let Some(mut first) = velocity(&here.chart).filter(|first| first.speed < LOCKED) else {
            return (here, LegEnd::Blocked);
        };
        let (mut left, mut step) = (1.0, here.step / length);
        for _ in 0..steps {
            step = step.min(left);
            let Some((chart, last, error)) = runge_kutta(&here.chart, &first, step, &velocity) else {
                step /= 4.0;
                continue;
            };
            // Towards the end of what can be reached, the inverse square of the speed falls linearly.
            let [room, room_after] = [first.speed, last.speed].map(|speed| (FASTEST / speed).powi(2) - 1.0);
            let overshoots = room_after < room.min(0.0);
            if overshoots && room < NO_ROOM || step * length < SHORTEST_STEP && error > STEP_ERROR {
                return (here, LegEnd::Blocked);
            }
            if !overshoots && error <= STEP_ERROR {
                here = Waypoint { chart, granted: here.granted.min(last.granted), ..here };
                (first, left) = (last, left - step);
                if left <= 0.0 {
                    return (here, LegEnd::Arrived);
                }
                if here.renew() {
                    let Some(renewed) = velocity(&here.chart) else { return (here, LegEnd::Blocked) };
                    first = renewed;
                }
            }
            let reachable = if overshoots { (room - NO_ROOM / 2.0) / (room - room_after) } else { f64::INFINITY };
            step *= (SAFETY * (STEP_ERROR / error).powf(0.25)).min(reachable).clamp(GROWTH[0], GROWTH[1]);
            here.step = step * length;
        }
        let end = if step * length > SHORTEST_STEP { LegEnd::Underway } else { LegEnd::Blocked };
        (here, end)
    }

    /// Removes what the steps have left of error in the laws, the granted wishes and the aim, by
    /// Newton's method. The chart itself needs none: it is always on a quadric.
    pub fn settled(&self, waypoint: &Waypoint, aim: Option<&Aim>) -> Option<Waypoint> {
        let wishes = self.wishes[..waypoint.granted].iter().flatten();
        let conditions: Vec<_> = self.laws.iter().chain(wishes).collect();
        let (mut chart, mut best) = (waypoint.chart.clone(), (f64::INFINITY, waypoint.chart.clone()));
        for _ in 0..NEWTON_STEPS {
            let state = Linearised::of(&chart)?;
            let mut equations = aim.map_or(Some(Vec::new()), |aim| aim.equations(&state))?;
            conditions.iter().for_each(|condition| condition.equations(&state, &mut |next| equations.push(next)));
            let error = equations.iter().map(|equation| equation.lacking.powi(2)).sum::<f64>().sqrt();
            if error < best.0 {
                best = (error, chart.clone());
            }
            if error < SOLVED {
                break;
            }
            let mut minimum = self.metric.cost(&state).minimise()?;
            equations.iter().for_each(|LinearEquation { rate, lacking }| minimum.require(rate, *lacking, EXACT));
            chart = chart.moved(1.0, &minimum.change());
        }
        match waypoint.granted {
            granted if best.0 < NEAR_ENOUGH => Some(Waypoint { chart: best.1, granted, ..*waypoint }),
            0 => None,
            granted => self.settled(&Waypoint { granted: granted - 1, ..waypoint.clone() }, aim),
        }
    }

    /// The cheapest change within the laws, which is none until more is required.
    pub fn lawful(&self, state: &Linearised) -> Option<MinimumNorm> {
        let mut minimum = self.metric.cost(state).minimise()?;
        for law in &self.laws {
            law.equations(state, &mut |equation| minimum.require(&equation.rate, 0.0, FIRM));
        }
        Some(minimum)
    }

    /// `pace` is how fast each of the aim's equations is to be made up.
    fn velocity(&self, chart: &Chart, aim: &Aim, pace: &[f64]) -> Option<Velocity> {
        let state = Linearised::of(chart)?;
        let mut minimum = self.lawful(&state)?;
        for (equation, &pace) in aim.equations(&state)?.iter().zip(pace) {
            minimum.require(&equation.rate, pace, FIRM);
        }
        let (hand, least) = (aim.speed(&state, pace)? * aim.unit(Spread::of(&state.net).frame.size), minimum.norm());
        let (mut change, mut share, mut granted) = (minimum.change(), 1.0, 0);
        let mut without = change;
        for wish in &self.wishes {
            for condition in wish {
                // A conic that has given way is followed by the one that the quadric has now.
                let present = match condition {
                    Condition::Within(touch, _) => Condition::touching(*touch, &state),
                    _ => None,
                };
                let mut hold = |equation: LinearEquation| minimum.require(&equation.rate, 0.0, SOFT);
                present.as_ref().unwrap_or(condition).equations(&state, &mut hold);
            }
            let excess = ((minimum.norm() - least.max(hand)) / (self.allowance * hand) - 1.0).max(0.0);
            share /= 1.0 + (excess / YIELDING).powi(3);
            granted += usize::from(share == 1.0);
            let with = minimum.change();
            change.add(share, &Row::sum(&[(1.0, &with), (-1.0, &without)]));
            without = with;
        }
        Some(Velocity { change, speed: least / hand, granted }).filter(|_| change.dot(&change).is_finite())
    }
}

/// What each of the aim's equations lacks, and how long that way is in sizes of the net.
pub fn way(chart: &Chart, aim: &Aim) -> Option<(Vec<f64>, f64)> {
    let state = Linearised::of(chart)?;
    let lacking: Vec<f64> = aim.equations(&state)?.iter().map(|equation| equation.lacking).collect();
    let length = dot(&lacking, &lacking).sqrt() * aim.unit(Spread::of(&state.net).frame.size);
    length.is_finite().then_some((lacking, length))
}

/// One step: where it ends, the velocity there, and its error. That is how far the net would be
/// from there with the velocity at the end in place of the fourth, which is a rule of third order.
fn runge_kutta(
    chart: &Chart,
    first: &Velocity,
    step: f64,
    velocity: &dyn Fn(&Chart) -> Option<Velocity>,
) -> Option<(Chart, Velocity, f64)> {
    let second = velocity(&chart.moved(step / 2.0, &first.change))?;
    let third = velocity(&chart.moved(step / 2.0, &second.change))?;
    let fourth = velocity(&chart.moved(step, &third.change))?;
    let sum = Row::sum(&[(1.0, &first.change), (2.0, &second.change), (2.0, &third.change), (1.0, &fourth.change)]);
    let end = chart.moved(step / 6.0, &sum);
    let mut last = velocity(&end)?;
    last.granted = last.granted.min(first.granted).min(third.granted);

    let other = end.moved(step / 6.0, &Row::sum(&[(1.0, &last.change), (-1.0, &fourth.change)]));
    let (before, after) = (chart.net()?, end.net()?);
    let keeps_signs = before.weights().iter().zip(after.weights()).all(|(before, after)| before * after > 0.0);
    let error = distance(&after, &other.net()?);
    (keeps_signs && error.is_finite()).then_some((end, last, error))
}

/// Between two nets: points in sizes of the first, and a third of the logarithms of the weights.
pub fn distance(a: &Patch, b: &Patch) -> f64 {
    let size = Spread::of(a).frame.size;
    let squares = (0..a.points().len()).map(|k| {
        let growth = reading(a, k, WEIGHT) - reading(b, k, WEIGHT);
        ((a.points()[k] - b.points()[k]) / size).norm_squared() + (growth / 3.0).powi(2)
    });
    squares.sum::<f64>().sqrt()
}

/// An edited `net` in the world, given that `local` in `frame` stood for `start`. Numbers that have
/// moved by no more than rounding error stay exactly as they were.
pub fn in_world(net: &Patch, local: &Patch, frame: &LocalFrame, start: &Patch) -> Patch {
    let mut patch = start.clone();
    for k in 0..start.points().len() {
        for axis in 0..WEIGHT {
            let moved = net.points()[k][axis] - local.points()[k][axis];
            if moved.abs() > NEAR_ENOUGH {
                patch.set_number(k, axis, start.points()[k][axis] + moved * frame.size);
            }
        }
        let factor = net.weights()[k] / local.weights()[k];
        if (factor - 1.0).abs() > NEAR_ENOUGH {
            patch.set_number(k, WEIGHT, start.weights()[k] * factor);
        }
        // The points of a pole stay one to the last digit.
        let is_one = |&other: &usize| (net.points()[other] - net.points()[k]).norm() < NEAR_ENOUGH;
        if let Some(point) = (0..k).find(is_one).map(|other| patch.points()[other]) {
            (0..WEIGHT).for_each(|axis| patch.set_number(k, axis, point[axis]));
        }
    }
    patch
}
