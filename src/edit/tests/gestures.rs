use super::*;
use crate::geometry::Place;

const ABOVE: Point = Point(nalgebra::Vector4::new(0.0, 0.0, 1.0, 0.0));

fn dragged(patch: &Patch, rules: Rules, handle: Handle, by: Vec3) -> (Patch, Result<(), Stop>) {
    let constraints = constraints(patch, rules);
    let mut drag = Drag::begin(&constraints, handle).unwrap();
    let outcome = drag.move_to_position(constraints.place(handle).unwrap() + by, &ABOVE).and_then(|()| drag.finish());
    assert_on_a_quadric(drag.patch());
    (drag.patch().clone(), outcome)
}

fn corners_stay(before: &Patch, after: &Patch) -> bool {
    before.shape().corners().iter().all(|&k| after.points()[k] == before.points()[k])
}

fn band(patch: &Patch, k: usize, part: usize) -> Band {
    let (start, size) = (patch.number(k, part), analyze(patch).extent.size);
    let value = |at: f64| if part == 3 { start * 12f64.powf(2.0 * at - 1.0) } else { start + (at - 0.5) * 2.4 * size };
    let mut band =
        Band::new(&Drag::begin(&constraints(patch, Rules::default()), Handle::Number(k, part)).unwrap(), 0.5);
    while !band.is_complete() {
        band.grow(&value);
    }
    band
}

#[test]
fn a_drag_is_continuous_and_going_back_restores_the_net() {
    for key in ["1", "4", "6", "octant"] {
        let (patch, analysis) = example(key);
        let (size, k) = (analysis.extent.size, patch.points().len() - 1);
        let mut drag = Drag::begin(&constraints(&patch, Rules::default()), Handle::Point(k)).unwrap();
        let mut previous = patch.clone();
        for step in (1..=20).chain((0..20).rev()) {
            let position = patch.points()[k] + Vec3::new(0.3, -0.5, 0.4) * size * f64::from(step) / 50.0;
            drag.move_to_position(position, &ABOVE).and_then(|()| drag.finish()).unwrap();
            assert!((drag.patch().points()[k] - position).norm() < 1e-9);
            assert!(distance(drag.patch(), &previous) < 0.06, "{key} jumps at step {step}");
            assert!(
                key != "octant" || drag.patch().points()[6..] == [drag.patch().points()[8]; 3],
                "the pole stays a pole"
            );
            previous = drag.patch().clone();
        }
        assert_eq!(previous, patch);
    }
}

#[test]
fn the_corners_stay_while_the_rest_can_take_the_move_and_then_give_way() {
    let patch = example("1").0;
    let (up, _) = dragged(&patch, Rules::default(), Handle::Point(1), Vec3::z());
    assert!(corners_stay(&patch, &up) && [0, 2, 5].iter().all(|&k| up.weights()[k] == 1.0));
    // With the corners held, this would take the patch through their plane.
    let (down, outcome) = dragged(&patch, Rules::default(), Handle::Point(1), Vec3::new(-0.6, -0.1, -1.4));
    assert!(outcome.is_ok() && !corners_stay(&patch, &down));
    assert!(metric::Spread::of(&down).thickness() > metric::Spread::of(&patch).thickness() / 2.0);
}

#[test]
fn an_edit_does_not_depend_on_units_position_or_parameters() {
    for key in ["1", "4", "6"] {
        let (patch, by, mut random) = (example(key).0, Vec3::new(0.2, -0.1, 0.3), Random::new(3));
        let (turn, shift) = (random.rotation() * 250.0, random.vector() * 1e4);
        let elsewhere = |patch: &Patch| patch.map_points(|point| turn * point + shift).reparametrised(3.0, 0.4);
        let here = dragged(&patch, Rules::default(), Handle::Point(1), by).0;
        let there = dragged(&elsewhere(&patch), Rules::default(), Handle::Point(1), turn * by).0;
        assert!(distance(&elsewhere(&here), &there) < 1e-4, "{key}");
    }
}

#[test]
fn pins_hold_under_every_handle_and_too_many_lock_it() {
    let (patch, by) = (example("dome").0, Vec3::new(0.1, -0.1, 0.15));
    let pinning = |pins: &[usize]| Rules { keep: Keep::Quadric, pinned: std::array::from_fn(|k| pins.contains(&k)) };
    for handle in [Handle::Point(4), Handle::Point(5), Handle::S, Handle::T] {
        let (moved, outcome) = dragged(&patch, pinning(&[0, 1]), handle, by);
        assert!(outcome.is_ok() && moved != patch && moved.points()[..2] == patch.points()[..2], "{handle:?}");
    }
    // The points meet one condition, so the sixth is left a surface to move on.
    let mut drag = Drag::begin(&constraints(&patch, pinning(&[0, 1, 2, 3, 5])), Handle::Point(4)).unwrap();
    drag.move_to_position(patch.points()[4] + by, &Point::at_infinity(&Vec3::y())).unwrap();
    assert!((drag.patch().points()[4] - patch.points()[4] - by).xz().norm() < 1e-9);

    let all = constraints(&patch, pinning(&[0, 1, 2, 3, 4, 5]));
    let locks = [Handle::Point(4), Handle::Number(4, 0), Handle::S, Handle::T, Handle::Number(4, 3)]
        .map(|handle| all.lock(handle));
    assert_eq!(locks, [Some(Stop::Pinned), Some(Stop::Pinned), Some(Stop::Pins), Some(Stop::Pins), None]);
}

#[test]
fn s_and_t_go_where_they_are_dragged() {
    let place = |patch: &Patch, handle| {
        let analysis = analyze(patch);
        let construction = analysis.construction().unwrap();
        let point = if handle == Handle::S { construction.s().copied() } else { construction.tetrahedron().t };
        Place::of(&point.unwrap()).proper().unwrap()
    };
    for (key, handle) in
        ["1", "dome", "one-sheet", "6"].into_iter().flat_map(|key| [(key, Handle::S), (key, Handle::T)])
    {
        let (patch, by) = (example(key).0, Vec3::new(0.05, -0.1, 0.07));
        let (moved, outcome) = dragged(&patch, Rules::default(), handle, by);
        assert!(outcome.is_ok() && (place(&moved, handle) - place(&patch, handle) - by).norm() < 1e-8, "{key}");
        assert!(key == "one-sheet" || corners_stay(&patch, &moved), "{key}, {handle:?}");
    }
}

#[test]
fn a_move_of_t_is_undone_by_its_reverse_also_with_s_at_infinity() {
    for key in ["2", "3", "paraboloid"] {
        let (patch, by) = (example(key).0, Vec3::new(0.1, -0.05, 0.1));
        let (moved, out) = dragged(&patch, Rules::default(), Handle::T, by);
        let (returned, back) = dragged(&moved, Rules::default(), Handle::T, -by);
        assert!(out.and(back).is_ok() && distance(&patch, &returned) < 1e-3, "{key}");
    }
}

#[test]
fn a_sphere_stays_one_under_s_and_t() {
    for (key, handle) in [("6", Handle::S), ("6", Handle::T), ("octant", Handle::T)] {
        for keep in [Keep::Type, Keep::Surface] {
            let (patch, before) = example(key);
            let (moved, _) = dragged(&patch, keeping(keep), handle, Vec3::new(-0.1, 0.2, 0.1));
            let after = analyze(&moved);
            assert!(after.is_sphere() && distance(&patch, &moved) > 1e-2, "{key}, {handle:?}, {keep:?}");
            assert!(keep == Keep::Type || apart(&after.equation().unwrap(), &before.equation().unwrap()) < 1e-8);
        }
    }
}

#[test]
fn pulling_s_through_the_tangent_cone_turns_oval_into_ruled() {
    let (patch, analysis) = example("dome");
    let constraints = Rc::new(Constraints::new(&patch, &analysis, Rules::default(), &patch).strict(&analysis));
    let pencil = Pencil::of(&patch, &analysis).unwrap();
    let (mut drag, mut kinds) = (Drag::begin(&constraints, Handle::S).unwrap(), Vec::new());
    for step in 0..62 {
        let target = constraints.place(Handle::S).unwrap() + Vec3::x() * 0.1 * f64::from(step);
        drag.move_to_position(pencil.catch(&target, 0.06).unwrap_or(target), &ABOVE).unwrap();
        kinds.push(analyze(drag.patch()).kind);
    }
    kinds.dedup();
    assert_eq!(
        kinds,
        [Kind::Ellipsoid, Kind::EllipticParaboloid, Kind::HyperboloidTwoSheets, Kind::Cone, Kind::HyperboloidOneSheet]
    );
}

#[test]
fn in_a_lesson_t_passes_through_the_plane_of_the_corners_and_s_stays() {
    let (patch, analysis) = example("dome");
    let strict = Rc::new(Constraints::new(&patch, &analysis, Rules::default(), &patch).strict(&analysis));
    let (mut drag, t) = (Drag::begin(&strict, Handle::T).unwrap(), strict.place(Handle::T).unwrap());
    drag.move_to_position(t + Vec3::z() * -2.5, &ABOVE).and_then(|()| drag.finish()).unwrap();
    assert_eq!(analyze(drag.patch()).kind, Kind::HyperboloidTwoSheets);
    let s = constraints(drag.patch(), Rules::default()).place(Handle::S).unwrap();
    assert!(corners_stay(&patch, drag.patch()) && (s - strict.place(Handle::S).unwrap()).norm() < 1e-8);
}

#[test]
fn a_slider_runs_through_the_types_and_leaves_each_border_both_ways() {
    let band = band(&example("1").0, 1, 3);
    let kinds: Vec<_> = band.stretches.iter().map(|(.., kind)| *kind).collect();
    assert_eq!(kinds, [Kind::Ellipsoid, Kind::HyperboloidTwoSheets, Kind::HyperboloidOneSheet]);
    assert_eq!(
        band.borders.iter().map(|border| border.kind).collect::<Vec<_>>(),
        [Kind::EllipticParaboloid, Kind::Cone]
    );
    for (border, sides) in band.borders.iter().zip(kinds.windows(2)) {
        let patch = border.drag.patch();
        assert!(analyze(patch).deviation() < 1e-9);
        for (factor, side) in [0.995, 1.005].into_iter().zip(sides) {
            let mut drag = Drag::begin(&constraints(patch, Rules::default()), Handle::Number(1, 3)).unwrap();
            drag.move_to_value(factor * patch.weights()[1]).unwrap();
            assert_eq!(analyze(drag.patch()).kind, *side);
        }
    }
}

#[test]
fn sliders_run_to_their_ends_and_a_cone_is_never_a_stretch() {
    // In symmetric nets a slider meets the most special cones.
    let of_example_1 = (0..24).map(|n| ("1", n / 4, n % 4));
    for (key, k, part) in of_example_1.chain([("dome", 5, 2), ("6", 5, 3), ("one-sheet", 2, 0), ("paraboloid", 1, 2)]) {
        let stretches = band(&example(key).0, k, part).stretches;
        let is_whole = stretches[0].0 == 0.0 && stretches[stretches.len() - 1].1 == 1.0;
        assert!(is_whole && stretches.iter().all(|(.., kind)| *kind != Kind::Cone), "{key} {k} {part}: {stretches:?}");
    }
}

#[test]
fn corners_slide_over_a_kept_surface() {
    for (kind, shape) in Kind::QUADRICS.into_iter().flat_map(|kind| SHAPES.map(|shape| (kind, shape))) {
        let patch = patch_on_standard(kind, shape, &Vec3::new(1.0, 1.5, 2.0)).unwrap();
        let (target, middle) = (patch.position(0.05, 0.15).unwrap(), patch.position(0.3, 0.3).unwrap());
        let quadric = analyze(&patch).quadric.unwrap();
        let eye = Point::at_infinity(&quadric.principal.normal(&quadric.frame.local_from_world(&middle)));
        let mut drag = Drag::begin(&constraints(&patch, keeping(Keep::Surface)), Handle::Point(0)).unwrap();
        assert_eq!(drag.move_to_position(target, &eye).and_then(|()| drag.finish()), Ok(()), "{kind}");
        assert!(
            apart(&analyze(drag.patch()).equation().unwrap(), &analyze(&patch).equation().unwrap()) < 1e-8,
            "{kind}"
        );
        assert!((drag.patch().points()[0] - target).norm() < 1e-8, "{kind}");
    }
}

#[test]
fn every_quadric_of_the_cases_can_be_dragged_without_a_jump() {
    for case in crate::testing::cases("patches") {
        let document = crate::testing::document_of(&case);
        let (patch, analysis) = (document.patch(), document.analyze());
        if !analysis.kind.is_quadric() {
            continue;
        }
        let constraints = Rc::new(Constraints::new(&patch, &analysis, Rules::default(), &patch));
        let mut drag =
            Drag::begin(&constraints, Handle::Point(0)).unwrap_or_else(|stop| panic!("{}: {stop:?}", case["patch"]));
        let outcome =
            drag.move_to_position(patch.points()[0] + Vec3::new(3.0, -2.0, 1.0) * analysis.extent.size / 1e3, &ABOVE);
        let moved = distance(&patch, drag.patch());
        assert!(outcome.is_ok() && moved < 0.05, "{}: {outcome:?}, {moved}", case["patch"]);
        assert!(constraints.binds(Handle::Point(0)), "{}", case["patch"]);
    }
}
