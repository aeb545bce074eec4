//! From any net to the nearest one on a quadric.

use super::chart::{Chart, Linearised};
use super::charting::{COINCIDENT, ChartKind};
use super::conditions::Condition;
use super::flow::{Flow, Waypoint, distance, in_world};
use super::hand::{LinearEquation, reading};
use super::least_squares::Cost;
use super::metric::Metric;
use super::patch_of_kind;
use crate::classify::{Accuracy, analyze_patch, nearest_member, patch_frame};
use crate::error::{Error, Result};
use crate::geometry::{Family, Kind, Patch, Principal, Quadric, WEIGHT};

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

/// Weights give way three times as readily as points, as in [`distance`]. They are not seen to move.
const WEIGHT_STIFFNESS: f64 = 1.0 / 3.0;
/// In sizes of the net: the longest step of the descent, and the step at which it has arrived.
const LONGEST_STEP: f64 = 0.15;
const ARRIVED: f64 = 1e-7;
/// Many changes of a chart leave its net as it is, and this picks the shortest. It is fixed, since a step that
/// serves the laws may rightly lead away from the goal. Anything from 1e-5 to 1e-2 finds the same net nine times in ten.
const DAMPING: f64 = 1e-3;
/// How many steps pull towards the net. Where the nearest lies on the family's rim, as a cylinder does
/// among paraboloids, the second try stops short of it.
const PULLS: [usize; 2] = [60, 2];
/// And how many more only see to the laws.
const LAST_STEPS: usize = 20;
/// Of the conditions during the descent. Newton's method makes them exact afterwards.
const SLACK: f64 = 1e-4;
/// The quadric patches have several branches, so this many solutions are compared.
const ENOUGH: usize = 3;

/// For each control point, which of its x, y, z and weight must stay as they are.
pub type Fixed = [[bool; 4]; 9];

/// The nearest net on a member of `family` that leaves the pinned points where they are.
pub fn snap(patch: &Patch, family: Family, pinned: &[bool; 9]) -> Result<Patch> {
    nearest(patch, family, &pinned.map(|pinned| [pinned, pinned, pinned, false])).ok_or_else(|| {
        let hint = if pinned.contains(&true) { "unpin a point" } else { "bend the patch towards that shape" };
        Error::new(format_args!("no such quadric was found near this net; {hint} and try again"))
    })
}

/// The nearest net on a member of `family` that has the fixed numbers of `patch`, if one is found.
pub fn nearest(patch: &Patch, family: Family, fixed: &Fixed) -> Option<Patch> {
    let frame = Some(patch_frame(patch)).filter(|frame| frame.size > 0.0)?;
    let local = patch.map_points(|point| frame.local_from_world(point)).balanced();
    let numbers = (0..4 * local.points().len()).map(|n| (n / 4, n % 4)).filter(|&(k, part)| fixed[k][part]);
    let mut laws: Vec<_> = numbers.map(|(k, part)| Condition::number(&local, k, part)).collect();
    laws.push(Condition::Family(family));
    let flow = Flow { metric: Metric::new(&local), laws, wishes: Vec::new(), allowance: 0.0 };

    let solution = |start: Chart, pulls: usize| {
        let chart = descend(start, &local, &flow.laws, pulls)?;
        let net = with_signs(&flow.settled(&Waypoint::new(chart, 0), None)?.chart.net()?, &local, fixed)?;
        let found = in_world(&net, &local, &frame, patch);
        let analysis = analyze_patch(&found, Accuracy::default());
        let is_sound = analysis.deviation() <= COINCIDENT * analysis.extent.size;
        (is_sound && is_member(analysis.surface()?, family)).then(|| (distance(&local, &net), found))
    };
    PULLS.into_iter().find_map(|pulls| {
        let solutions = starts(&local, family).filter_map(|start| solution(start, pulls)).take(ENOUGH);
        solutions.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, found)| found)
    })
}

/// Charts to descend from: on the quadric that fits the patch best, and then on standard ones.
fn starts(local: &Patch, family: Family) -> impl Iterator<Item = Chart> {
    let fitted = move |(family, chart_kind)| {
        let (quadric, _) = nearest_member(local, family)?;
        Chart::near(local, &Principal::of(&quadric.form()), chart_kind)
    };
    let cones = match family {
        Family::General => Some(Family::Cone),
        Family::Revolution => Some(Family::CircularCone),
        Family::Sphere | Family::Paraboloid | Family::CircularParaboloid => None,
        _ => Some(family),
    };
    let choices = [(family, ChartKind::Projected), (Family::General, ChartKind::Projected)]
        .into_iter()
        .chain(cones.map(|cones| (cones, ChartKind::Conical)));
    let standard = move |kind: Kind| {
        let net = patch_of_kind(local, kind).ok()?;
        let quadric = Principal::of(&analyze_patch(&net, Accuracy::default()).surface()?.form());
        Chart::near(&net, &quadric, ChartKind::Projected)
    };
    choices.filter_map(fitted).chain(Kind::QUADRICS.into_iter().filter_map(standard))
}

/// Steps of Gauss and Newton towards `goal`, each within the laws to first order.
fn descend(mut chart: Chart, goal: &Patch, laws: &[Condition], pulls: usize) -> Option<Chart> {
    for step in 0..pulls + LAST_STEPS {
        let pull = if step < pulls { 1.0 } else { 0.0 };
        let state = Linearised::of(&chart)?;
        let mut cost = Cost::new(chart.unknowns.len(), DAMPING);
        for (k, part) in (0..4 * goal.points().len()).map(|n| (n / 4, n % 4)) {
            let stiffness = if part == WEIGHT { WEIGHT_STIFFNESS } else { 1.0 };
            cost.add(stiffness, &state.rates[k][part], pull * (reading(goal, k, part) - reading(&state.net, k, part)));
        }
        let mut minimum = cost.minimise()?;
        for law in laws {
            law.equations(&state, &mut |LinearEquation { rate, lacking }| minimum.require(&rate, lacking, SLACK));
        }
        let change = minimum.change();
        let length = change.dot(&change).sqrt();
        chart = chart.moved((LONGEST_STEP / length).min(1.0), &change);
        if length < ARRIVED {
            break;
        }
    }
    Some(chart)
}

/// The net with the signs of weights that are most like those of `goal`, and the same where they are
/// fixed. Reversing a parameter takes the rest of each conic, which lies on the same quadric.
fn with_signs(net: &Patch, goal: &Patch, fixed: &Fixed) -> Option<Patch> {
    let variants = (0..8).map(|bits| {
        let [along_u, along_v, all] = [1, 2, 4].map(|bit| if bits & bit == 0 { 1.0 } else { -1.0 });
        let net = net.reparametrised(along_u, along_v);
        Patch::from_fn(net.shape(), |k| (net.points()[k], all * net.weights()[k]))
    });
    let differing = |net: &Patch| -> Vec<usize> {
        (0..net.points().len()).filter(|&k| net.weights()[k] * goal.weights()[k] < 0.0).collect()
    };
    let is_positive = |net: &Patch| net.weights().iter().all(|&weight| weight > 0.0);
    let allowed =
        |net: &Patch| differing(net).iter().all(|&k| !fixed[k][WEIGHT]) && (is_positive(net) || !is_positive(goal));
    variants.filter(allowed).min_by_key(|net| differing(net).len())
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
