//! Long runs of random gestures. Each starts afresh from the net that the last has left.

use super::*;
use crate::classify::nearest_member;
use crate::edit::metric::Spread;

const GESTURES: usize = 50;

/// From one end of a gesture to the other. Says whether the handle got there.
fn perform(rehearsal: &Rehearsal, constraints: &Rc<Constraints>, share: f64) -> (Patch, bool) {
    let Ok(mut drag) = Drag::begin(constraints, rehearsal.handle) else { return (constraints.start.clone(), false) };
    let outcome = rehearsal.point_at(&mut drag, share).and_then(|()| drag.finish());
    (drag.patch().clone(), outcome.is_ok())
}

/// Returns how many gestures stalled.
fn play(origin: &Patch, view: [f64; 2], keep: Keep, name: &str) -> usize {
    let (first, mut patch, mut random, mut stalls) = (analyze(origin), origin.clone(), Random::new(1), 0);
    for count in 0..GESTURES {
        let before = analyze(&patch);
        let constraints = Rc::new(Constraints::new(&patch, &before, keeping(keep), origin));
        let rehearsal = Rehearsal::random(&mut random, &constraints, before.extent, view);
        let (next, arrived) = perform(&rehearsal, &constraints, 1.0);
        let (after, place) = (analyze(&next), format!("{name}, {keep:?}, gesture {count}: {:?}", rehearsal.handle));
        stalls += usize::from(!arrived);

        assert_on_a_quadric(&next);
        assert!(next.weights().iter().all(|&weight| weight > 0.0), "{place}");
        if keep >= Keep::Type {
            assert_eq!(after.kind, first.kind, "{place}");
            assert!(after.is_sphere() >= first.is_sphere(), "{place}");
            assert!(after.is_revolution() >= first.is_revolution(), "{place}");
        }
        if keep == Keep::Surface {
            assert!(apart(&after.equation().unwrap(), &first.equation().unwrap()) < 1e-6, "{place}");
        } else {
            let farthest = next.points().iter().zip(patch.points()).map(|(a, b)| (a - b).norm()).fold(0.0, f64::max);
            assert!(farthest < 3.0 * before.extent.size / 6.0, "{place}: a point moves {farthest}");
            let [thickness, at_first] = [&next, origin].map(|net| Spread::of(net).thickness());
            // A net that begins nearly flat is asked only to go on working.
            assert!(at_first < 0.01 || thickness > at_first / 4.0, "{place}: the thickness is {thickness}");
        }
        patch = next;
    }
    stalls
}

fn stalls_in_the_gallery(keep: Keep) -> Vec<usize> {
    let stalls: Vec<_> =
        Example::on_quadrics().map(|entry| play(&example(entry.key).0, entry.view, keep, entry.key)).collect();
    println!("stalls with {keep:?}: {stalls:?}");
    stalls
}

#[test]
fn fifty_gestures_keep_each_example_a_quadric() {
    assert!(stalls_in_the_gallery(Keep::Quadric).iter().all(|stalls| 20 * stalls <= GESTURES));
}

#[test]
fn fifty_gestures_keep_each_example_its_type() {
    assert!(stalls_in_the_gallery(Keep::Type).iter().all(|stalls| 20 * stalls <= GESTURES));
}

/// Here the count includes the gestures that ask for the impossible, such as a corner beyond the end of an ellipsoid.
#[test]
fn fifty_gestures_keep_each_example_its_surface() {
    let stalls = stalls_in_the_gallery(Keep::Surface);
    assert!(20 * stalls.iter().sum::<usize>() <= GESTURES * stalls.len());
}

#[test]
fn a_nearly_flat_cone_is_no_dead_end() {
    let text = String::from_utf8(crate::testing::sample("locked-cone.json")).unwrap();
    let patch = crate::Document::parse(&text).unwrap().patch();
    for keep in [Keep::Quadric, Keep::Type] {
        assert!(20 * play(&patch, [-35.0, 14.0], keep, "the flat cone") <= GESTURES, "{keep:?}");
    }
}

/// The semi-axes of the nearest member of a family, or a paraboloid's focal lengths, or a cone's half-angles.
/// The patch's own type will not do: any error takes a paraboloid, a cone or a cylinder to a neighbouring type.
fn dimensions(patch: &Patch, family: Family) -> Vec<f64> {
    let (quadric, _) = nearest_member(patch, family).unwrap();
    let semi_axes = quadric.axes().unwrap().into_iter().filter_map(|axis| axis.semi_axis);
    let angles = quadric.half_angles().into_iter().flatten();
    let mut all: Vec<f64> = semi_axes.chain(quadric.focal_lengths()).chain(angles).collect();
    all.sort_by(f64::total_cmp);
    all
}

/// The rule alone does this: each way back is a new drag, which knows nothing of the way out.
#[test]
fn ten_trips_out_and_back_change_no_dimension_by_a_thousandth() {
    for (entry, keep) in
        Example::on_quadrics().flat_map(|entry| [Keep::Quadric, Keep::Type, Keep::Surface].map(|keep| (entry, keep)))
    {
        let ((origin, first), mut random) = (example(entry.key), Random::new(2));
        let constraints_on = |patch: &Patch| Rc::new(Constraints::new(patch, &analyze(patch), keeping(keep), &origin));
        let (mut patch, name) = (origin.clone(), format!("{}, {keep:?}", entry.key));
        for trip in 0..10 {
            let rehearsal = Rehearsal::random(&mut random, &constraints_on(&patch), first.extent, entry.view);
            for share in [1.0, 0.0] {
                let (next, arrived) = perform(&rehearsal, &constraints_on(&patch), share);
                assert!(arrived && distance(&patch, &next) > 0.01, "{name}, trip {trip} to {share}");
                patch = next;
            }
        }
        assert!(distance(&origin, &patch) < 1e-3, "{name}: the net is {} off", distance(&origin, &patch));
        let [before, after] = [&origin, &patch].map(|net| dimensions(net, first.surface().unwrap().family));
        assert!(!before.is_empty() && before.len() == after.len(), "{name}: {before:?}, {after:?}");
        assert!(before.iter().zip(&after).all(|(a, b)| (a / b - 1.0).abs() < 1e-3), "{name}: {before:?}, {after:?}");
    }
}
