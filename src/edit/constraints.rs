//! The constraints on the edits of a net, from the present switches and pins.

use super::chart::{Chart, Linearised};
use super::charting::COINCIDENT;
use super::conditions::{Condition, Touch};
use super::flow::{Flow, LOCKED};
use super::hand::{Aim, locate};
use super::metric::{Metric, Spread};
use super::steer::Steering;
use super::{Handle, Keep, Rules, Stop};
use crate::classify::Analysis;
use crate::geometry::{Kind, LocalFrame, Patch, Point, Principal, Shape, Vec3, WEIGHT, symmetric_eigen};
use crate::paper::Meeting;
use nalgebra::Matrix3;

/// A control net is off by up to this many times the distance of its patch from the quadric.
const NOISE_OF_THE_NET: f64 = 30.0;
/// In speeds of the handle: what holding the corners may add to the net's speed. S and T are there to
/// reshape the patch between its corners, and get more.
const ALLOWANCE: f64 = 1.0;
const STEERING_ALLOWANCE: f64 = 2.0;
/// In sizes of the patch: a point beyond this is at infinity but for rounding.
const FARTHEST: f64 = 1e6;

#[derive(Clone, Debug)]
pub struct Constraints {
    pub(super) start: Patch,
    pub(super) rules: Rules,
    /// `None` for a net that is no quadric. Its edits are free whatever the switches say.
    pub(super) charted: Option<Charted>,
    pub(super) steering: Option<Steering>,
}

#[derive(Clone, Debug)]
pub(super) struct Charted {
    pub frame: LocalFrame,
    /// The start in that frame, with balanced weights.
    pub local: Patch,
    pub quadric: Principal,
    pub chart: Chart,
    flow: Flow,
}

impl Constraints {
    /// `origin` is the net as it was last opened or typed, before any gesture.
    pub fn new(start: &Patch, analysis: &Analysis, rules: Rules, origin: &Patch) -> Self {
        Self { start: start.clone(), rules, charted: Charted::new(start, analysis, rules, origin), steering: None }
    }

    /// For a lesson: S and T move just what the paper says they do, unless a switch or a pin forbids it.
    pub fn strict(self, analysis: &Analysis) -> Self {
        let corners = self.start.shape().corners();
        let is_free = self.rules.keep <= Keep::Quadric && (0..9).all(|k| !self.rules.pinned[k] || corners.contains(&k));
        Self { steering: Steering::of(&self.start, analysis).filter(|_| is_free), ..self }
    }

    /// Whether the rest of the net moves with this handle, to keep a quadric.
    pub fn binds(&self, handle: Handle) -> bool {
        self.charted.is_some() && (self.rules.keep != Keep::Nothing || matches!(handle, Handle::S | Handle::T))
    }

    /// Why this handle cannot move at all, if it cannot.
    pub fn lock(&self, handle: Handle) -> Option<Stop> {
        let needed = match handle {
            Handle::Point(k) | Handle::Number(k, 0..WEIGHT) if self.rules.pinned[k] => return Some(Stop::Pinned),
            Handle::Point(_) | Handle::Number(..) if !self.binds(handle) => return None,
            Handle::Number(..) => 1,
            // The screen has two directions.
            Handle::Point(_) | Handle::S | Handle::T => 2,
        };
        let near = |charted: &Charted| Some(charted.frame.local_from_world(&self.place(handle)?).norm() < FARTHEST);
        match self.freedom(handle).filter(|_| self.charted.as_ref().and_then(near) == Some(true)) {
            Some(freedom) => (freedom < needed).then(|| self.rules.obstacle()),
            None => Some(Stop::Undetermined),
        }
    }

    /// In how many independent directions the handle can go. `None` if it has no place.
    pub(super) fn freedom(&self, handle: Handle) -> Option<usize> {
        let charted = self.charted.as_ref()?;
        let state = Linearised::of(&charted.chart)?;
        let aim = match handle {
            Handle::Number(k, WEIGHT) => Aim::Weight(k, 0.0),
            Handle::Number(_, axis) => Aim::along(handle, Vec3::zeros(), &[Vec3::ith(axis, 1.0)]),
            _ => Aim::along(handle, Vec3::zeros(), &[Vec3::x(), Vec3::y(), Vec3::z()]),
        };
        let (equations, minimum) = (aim.equations(&state)?, charted.flow(handle).lawful(&state)?);
        let mut compliance = Matrix3::zeros();
        for (i, pushed) in equations.iter().enumerate() {
            let change = minimum.yielding_to(&pushed.rate);
            equations.iter().enumerate().for_each(|(j, other)| compliance[(i, j)] = other.rate.dot(&change));
        }
        // Each eigenvalue is the inverse square of the net's speed for one direction of the handle.
        let slowest = (LOCKED * aim.unit(Spread::of(&state.net).frame.size)).powi(-2);
        Some(symmetric_eigen(&compliance).0.iter().filter(|&&ease| ease > slowest).count())
    }

    /// Where a handle is, in the world.
    pub fn place(&self, handle: Handle) -> Option<Vec3> {
        if let Handle::Point(k) | Handle::Number(k, _) = handle {
            return Some(self.start.points()[k]);
        }
        let charted = self.charted.as_ref()?;
        Some(charted.frame.world_from_local(&locate(handle, &Linearised::of(&charted.chart)?)?.0))
    }
}

impl Charted {
    fn new(start: &Patch, analysis: &Analysis, rules: Rules, origin: &Patch) -> Option<Self> {
        let quadric = analysis.surface().filter(|quadric| quadric.kind.is_quadric())?;
        let (frame, kind) = (quadric.frame, quadric.kind);
        let in_frame = |patch: &Patch| patch.map_points(|point| frame.local_from_world(point)).balanced();
        let local = in_frame(start);
        let noise = COINCIDENT + NOISE_OF_THE_NET * analysis.deviation() / frame.size;
        let chart = Chart::of(&local, &quadric.principal, noise, kind.is_degenerate(), rules.keep >= Keep::Type)?;

        let is_a_guide = origin.shape() == start.shape() && !Spread::of(&in_frame(origin)).is_flat();
        let mut metric = Metric::new(&in_frame(if is_a_guide { origin } else { start }));
        let pins = (0..start.points().len()).filter(|&k| rules.pinned[k]);
        let mut laws: Vec<_> = pins.flat_map(|k| [0, 1, 2].map(|axis| Condition::number(&local, k, axis))).collect();
        match rules.keep {
            Keep::Nothing | Keep::Quadric => {}
            Keep::Type => {
                laws.push(Condition::Family(quadric.family));
                metric.kept_rank = Some(match kind {
                    Kind::ParabolicCylinder => 1,
                    _ if kind.has_center() => 3,
                    _ => 2,
                });
            }
            Keep::Surface => laws.push(Condition::Surface(quadric.principal.form().normalize())),
        }
        let flow = Flow { metric, laws, wishes: Vec::new(), allowance: ALLOWANCE };
        Some(Self { frame, local, quadric: quadric.principal, chart, flow })
    }

    /// The corners wish to stay, and then to keep their weights. While S or T moves on a triangle, the
    /// other and the conic on t wish to stay too. So S only picks a member of the pencil, as in the paper.
    pub fn flow(&self, handle: Handle) -> Flow {
        let (local, mut flow) = (&self.local, self.flow.clone());
        let corners = local.shape().corners();
        let is_in_hand = |k: usize| match handle {
            Handle::Point(held) | Handle::Number(held, 0..WEIGHT) => self.coincide(k, held),
            _ => false,
        };
        let resting = corners.iter().filter(|&&k| !is_in_hand(k));
        flow.wishes.push(resting.flat_map(|&k| [0, 1, 2].map(|axis| Condition::number(local, k, axis))).collect());
        // A corner on a slider keeps its other two coordinates.
        if let Handle::Number(k, along @ 0..WEIGHT) = handle {
            let others = (0..WEIGHT).filter(|&axis| axis != along && corners.contains(&k));
            flow.wishes.push(others.map(|axis| Condition::number(local, k, axis)).collect());
        }
        let weighted = corners[..3].iter().filter(|&&k| handle != Handle::Number(k, WEIGHT));
        flow.wishes.push(weighted.map(|&k| Condition::number(local, k, WEIGHT)).collect());
        if matches!(handle, Handle::S | Handle::T) {
            flow.allowance = STEERING_ALLOWANCE;
            flow.wishes.extend(self.steering_wish(handle));
        }
        flow.metric.weight_in_hand = matches!(handle, Handle::Number(_, WEIGHT));
        flow
    }

    fn steering_wish(&self, handle: Handle) -> Option<Vec<Condition>> {
        let state = Linearised::of(&self.chart).filter(|state| state.net.shape() == Shape::Triangle)?;
        if handle == Handle::S {
            return Some(vec![Condition::touching(Touch::Cone, &state)?]);
        }
        let s = Point(Meeting::of(&state.net)?.s.try_normalize(0.0)?);
        Some(vec![Condition::touching(Touch::Conic, &state)?, Condition::S(s)])
    }

    fn coincide(&self, k: usize, other: usize) -> bool {
        (self.local.points()[k] - self.local.points()[other]).norm() < COINCIDENT
    }
}
