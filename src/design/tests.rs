use super::*;
use crate::classify::{Accuracy, Analysis, analyze_patch};
use crate::geometry::{Family, Kind, Patch, Place, Shape, Vec3};
use crate::teach::{Example, GALLERY};
use crate::testing::{Random, SHAPES, apart};

fn analyze(patch: &Patch) -> Analysis {
    analyze_patch(patch, Accuracy::default())
}

fn example(key: &str) -> (Patch, Analysis) {
    let document = Example::named(key).unwrap().document();
    (document.patch(), document.analyze())
}

fn keeping(keep: Keep) -> Rules {
    Rules { keep, ..Rules::default() }
}

fn assert_on_a_quadric(patch: &Patch) {
    let strict = analyze_patch(patch, Accuracy { chosen: Some(1e-9), ..Accuracy::default() });
    assert!(strict.kind.is_quadric(), "{patch:?} is {} away", strict.deviation());
}

/// Points in sizes of the patch, and weights by their logarithms.
fn distance(a: &Patch, b: &Patch, size: f64) -> f64 {
    weighted_distance(a, b, size, 1.0)
}

fn weighted_distance(a: &Patch, b: &Patch, size: f64, weight_mobility: f64) -> f64 {
    let squares = |k: usize| {
        ((a.points()[k] - b.points()[k]) / size).norm_squared()
            + ((a.weights()[k] / b.weights()[k]).ln() / weight_mobility).powi(2)
    };
    (0..a.points().len()).map(squares).sum::<f64>().sqrt()
}

/// Every number of every quadric in the gallery, moved both ways.
fn every_slider_move(keep: Keep, mut check: impl FnMut(&Analysis, &Patch, Result<(), Stop>, String)) {
    for (patch, analysis, key) in GALLERY
        .iter()
        .map(|entry| (example(entry.key).0, example(entry.key).1, entry.key))
        .filter(|(_, analysis, _)| analysis.kind.is_quadric())
    {
        for (k, part, sign) in (0..8 * patch.points().len()).map(|n| (n / 8, n / 2 % 4, [1, -1][n % 2])) {
            let value = if part == 3 {
                patch.weights()[k] * 1.5f64.powi(sign)
            } else {
                patch.number(k, part) + f64::from(sign) * 0.1 * analysis.extent.size
            };
            let mut drag = Drag::begin(&patch, &analysis, Handle::Number(k, part), keeping(keep));
            let outcome = drag.move_to_value(value);
            assert_on_a_quadric(drag.patch());
            assert!(outcome.is_err() || drag.patch().number(k, part) == value);
            check(&analysis, drag.patch(), outcome, format!("{key}: number {part} of point {k} to {value}"));
        }
    }
}

#[test]
fn every_slider_of_the_gallery_travels_through_quadrics() {
    let mut stopped = Vec::new();
    every_slider_move(Keep::Quadric, |_, _, outcome, name| stopped.extend(outcome.err().map(|_| name)));
    assert!(stopped.is_empty(), "{stopped:#?}");
}

#[test]
fn with_keep_type_the_type_stays_or_the_handle_stops() {
    let (mut moves, mut stops) = (0, 0);
    every_slider_move(Keep::Type, |before, patch, outcome, name| {
        let after = analyze(patch);
        assert_eq!(after.kind, before.kind, "{name}");
        assert!(after.is_sphere() >= before.is_sphere() && after.is_revolution() >= before.is_revolution(), "{name}");
        (moves, stops) = (moves + 1, stops + usize::from(outcome.is_err()));
    });
    assert!(stops * 10 < moves, "{stops} of {moves} stopped");
}

#[test]
fn a_drag_is_continuous_and_going_back_restores_the_net() {
    for key in ["1", "4", "6", "octant"] {
        let (patch, analysis) = example(key);
        let (size, k) = (analysis.extent.size, patch.points().len() - 1);
        let mut drag = Drag::begin(&patch, &analysis, Handle::Point(k), Rules::default());
        let mut previous = patch.clone();
        for step in (1..=40).chain((0..40).rev()) {
            let position = patch.points()[k] + Vec3::new(0.3, -0.5, 0.4) * size * f64::from(step) / 100.0;
            drag.move_to_position(position).unwrap();
            assert_eq!(drag.patch().points()[k], position);
            assert!(distance(drag.patch(), &previous, size) < 0.06, "{key} jumps at step {step}");
            assert!(key != "octant" || drag.patch().points()[6..] == [position; 3], "the pole stays a pole");
            previous = drag.patch().clone();
        }
        assert_eq!(previous, patch);
    }
}

#[test]
fn the_rest_of_the_net_moves_no_more_than_it_must() {
    let (patch, analysis) = example("1");
    let mut drag = Drag::begin(&patch, &analysis, Handle::Point(4), Rules::default());
    drag.move_to_position(patch.points()[4] + Vec3::new(0.2, 0.1, 0.5)).unwrap();
    let mut free = Drag::begin(&patch, &analysis, Handle::Point(4), keeping(Keep::Nothing));
    free.move_to_position(drag.patch().points()[4]).unwrap();
    let nearest = snap(free.patch(), Family::General, &std::array::from_fn(|k| k == 4)).unwrap();
    let [dragged, snapped] = [drag.patch(), &nearest]
        .map(|result| weighted_distance(result, free.patch(), analysis.extent.size, solver::WEIGHT_MOBILITY));
    assert!(dragged < 1.05 * snapped, "{dragged} against {snapped}");
}

#[test]
fn pinned_points_stay_and_too_many_stop_the_handle() {
    let (patch, analysis) = example("1");
    for (pins, expected) in [(3, Ok(())), (6, Err(Stop::Pins))] {
        let rules = Rules { keep: Keep::Quadric, pinned: std::array::from_fn(|k| k < pins) };
        let mut drag = Drag::begin(&patch, &analysis, Handle::Number(4, 2), rules);
        assert_eq!(drag.move_to_value(1.3), expected);
        assert_eq!(drag.patch().points()[..3], patch.points()[..3]);
        assert_on_a_quadric(drag.patch());
    }
}

#[test]
fn a_typed_negative_weight_stays_on_a_quadric() {
    let (patch, analysis) = example("6");
    for k in 0..9 {
        let mut drag = Drag::begin(&patch, &analysis, Handle::Number(k, 3), Rules::default());
        drag.move_to_value(-0.75).unwrap();
        assert_eq!(drag.patch().weights()[k], -0.75);
        assert_on_a_quadric(drag.patch());
    }
}

#[test]
fn a_band_runs_through_types_and_its_borders_are_exact() {
    let (patch, analysis) = example("1");
    let value = |position: f64| 8f64.powf(2.0 * position - 1.0);
    let mut band = Band::new(&Drag::begin(&patch, &analysis, Handle::Number(5, 3), Rules::default()), 0.5);
    while !band.is_complete() {
        band.grow(&value);
    }
    let kinds: Vec<_> = band.stretches.iter().map(|(.., kind)| *kind).collect();
    assert!(
        kinds[0] == Kind::HyperboloidOneSheet && kinds.ends_with(&[Kind::HyperboloidTwoSheets, Kind::Ellipsoid]),
        "{kinds:?}"
    );
    let border = band.catch(band.stretches[kinds.len() - 1].0 + 0.005, 0.01).unwrap();
    let analysis = analyze(border.drag.patch());
    assert!(analysis.kind == Kind::EllipticParaboloid && analysis.deviation() < 1e-10, "{}", analysis.deviation());
    assert_eq!(border.drag.patch().weights()[5], value(border.position));
}

#[test]
fn a_point_can_be_pushed_through_the_flat_position() {
    let (patch, analysis) = example("1");
    for (k, part, sign) in (0..36).map(|n| (n / 6, n / 2 % 3, [1.0, -1.0][n % 2])) {
        let mut drag = Drag::begin(&patch, &analysis, Handle::Number(k, part), Rules::default());
        assert_eq!(drag.move_to_value(patch.number(k, part) + sign * 1.5 * analysis.extent.size), Ok(()), "{k} {part}");
        assert_on_a_quadric(drag.patch());
    }
}

#[test]
fn snap_finds_a_near_quadric_from_three_per_cent_of_noise() {
    let mut random = Random::new(11);
    let quadrics: Vec<_> =
        GALLERY.iter().map(|entry| example(entry.key)).filter(|(_, analysis)| analysis.kind.is_quadric()).collect();
    let mut ratios = Vec::new();
    for (patch, analysis) in quadrics.iter().cycle().take(200) {
        let size = analysis.extent.size;
        let noisy = Patch::from_fn(patch.shape(), |k| {
            (patch.points()[k] + random.vector() * 0.03 * size, patch.weights()[k] * random.between(0.97, 1.03))
        });
        if let Ok(snapped) = snap(&noisy, Family::General, &[false; 9]) {
            assert_on_a_quadric(&snapped);
            ratios.push(distance(&snapped, &noisy, size) / distance(patch, &noisy, size));
        }
    }
    ratios.sort_by(f64::total_cmp);
    assert!(
        ratios.len() >= 198 && ratios[ratios.len() / 2] <= 1.0,
        "{} found, median {}",
        ratios.len(),
        ratios[ratios.len() / 2]
    );
}

#[test]
fn snap_reaches_each_chosen_type() {
    for key in ["1", "dome", "6", "steiner"] {
        for (family, name) in SNAP_TARGETS {
            let analysis = analyze(
                &snap(&example(key).0, family, &[false; 9]).unwrap_or_else(|error| panic!("{key} to {name}: {error}")),
            );
            let found = analysis.surface().unwrap().family;
            assert!(found == family || family.contains(found), "{key} to {name}: {found:?}");
        }
    }
}

fn position(analysis: &Analysis, element: Steered) -> Vec3 {
    let construction = analysis.construction().unwrap();
    let point = if element == Steered::S { construction.s().copied() } else { construction.tetrahedron().t };
    Place::of(&point.unwrap()).proper().unwrap()
}

#[test]
fn s_and_t_go_where_they_are_dragged_and_the_corners_stay() {
    for (key, element) in
        ["1", "dome", "one-sheet", "5", "6"].into_iter().flat_map(|key| [(key, Steered::S), (key, Steered::T)])
    {
        let (patch, analysis) = example(key);
        let (steering, start) = (Steering::begin(&patch, &analysis, element).unwrap(), position(&analysis, element));
        assert!(
            distance(&steering.to(&start).unwrap(), &patch, analysis.extent.size) < 1e-9,
            "{key} jumps at the start"
        );
        let target = start + Vec3::new(0.1, -0.2, 0.15);
        let moved = steering.to(&target).unwrap();
        assert_on_a_quadric(&moved);
        assert!((position(&analyze(&moved), element) - target).norm() < 1e-8, "{key}");
        assert!(patch.shape().corners().iter().all(|&k| moved.points()[k] == patch.points()[k]));
    }
}

#[test]
fn pulling_s_through_the_tangent_cone_turns_oval_into_ruled() {
    let (patch, analysis) = example("dome");
    let steering = Steering::begin(&patch, &analysis, Steered::S).unwrap();
    let mut kinds: Vec<_> = (0..90)
        .map(|step| position(&analysis, Steered::S) + Vec3::x() * 0.1 * f64::from(step))
        .filter_map(|target| steering.to(&steering.catch(&target, 0.06).unwrap_or(target)))
        .map(|patch| analyze(&patch).kind)
        .collect();
    kinds.dedup();
    assert_eq!(
        kinds,
        [Kind::Ellipsoid, Kind::EllipticParaboloid, Kind::HyperboloidTwoSheets, Kind::Cone, Kind::HyperboloidOneSheet]
    );
}

#[test]
fn every_member_of_a_pencil_can_be_given_a_finite_patch() {
    for key in ["1", "2", "3", "4", "5", "6", "elliptic-cylinder"] {
        let (patch, analysis) = example(key);
        let pencil = Pencil::of(&patch, &analysis).unwrap();
        assert_eq!(pencil.kind(pencil.own), analysis.kind);
        let lambdas = [0.1, 0.35, 0.6, 0.9]
            .map(|position| pencil.lambda_at(position))
            .into_iter()
            .chain(pencil.special.iter().map(|&(lambda, _)| lambda));
        for lambda in lambdas {
            let placed = pencil.place(lambda).unwrap();
            let after = analyze(&placed.patch);
            assert_eq!(after.kind, pencil.kind(lambda), "{key} at {lambda}");
            assert!(
                apart(
                    after.surface().unwrap().form().as_slice(),
                    analysis.extent.world_form(&pencil.local_form(lambda)).as_slice()
                ) < 1e-7
            );
            assert_eq!(
                placed.same_corners,
                patch.shape().corners()[..3].iter().all(|&k| placed.patch.points()[k] == patch.points()[k])
            );
            // Example 3's corners lie on different sheets of its oval members.
            assert!(
                if key == "3" { lambda <= 0.0 || !placed.same_corners } else { key != "1" || placed.same_corners },
                "{key} at {lambda}"
            );
        }
    }
}

#[test]
fn an_equation_comes_back_from_its_patch() {
    for (text, kind, expected) in [
        ("x^2/4 + y² + 3(z - 1)^2 = 1", Kind::Ellipsoid, [0.25, 1.0, 3.0, 0.0, 0.0, 0.0, 0.0, 0.0, -6.0, 2.0]),
        ("xy - z^2 = 1", Kind::HyperboloidTwoSheets, [0.0, 0.0, -1.0, 1.0, 0.0, 0.0, 0.0, 0.0, 0.0, -1.0]),
        ("x^2 - 2y^2 + z^2 + x = 1", Kind::HyperboloidOneSheet, [1.0, -2.0, 1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, -1.0]),
        ("x^2 + 2y^2 - z = 1", Kind::EllipticParaboloid, [1.0, 2.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, -1.0, -1.0]),
        ("z = x*y", Kind::HyperbolicParaboloid, [0.0, 0.0, 0.0, -1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0]),
        ("(x-1)y + yz + z(x-1)", Kind::Cone, [0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 0.0, -1.0, -1.0, 0.0]),
        ("(x + z)^2 + 4y^2 = 9", Kind::EllipticCylinder, [1.0, 4.0, 1.0, 0.0, 2.0, 0.0, 0.0, 0.0, 0.0, -9.0]),
        ("yz = 2", Kind::HyperbolicCylinder, [0.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, -2.0]),
        ("yz = -2", Kind::HyperbolicCylinder, [0.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 2.0]),
        (
            "(x + sqrt(2)y)^2 = z + x",
            Kind::ParabolicCylinder,
            [1.0, 2.0, 0.0, 8f64.sqrt(), 0.0, 0.0, -1.0, 0.0, -1.0, 0.0],
        ),
    ] {
        for shape in SHAPES {
            let patch = patch_on_equation(text, shape).unwrap();
            let analysis = analyze(&patch);
            assert!(analysis.kind == kind && apart(&analysis.equation().unwrap(), &expected) < 1e-10, "{text}");
            assert!(
                patch.weights().iter().all(|&weight| weight > 0.0)
                    && matches!(analysis.construction(), Some(crate::paper::Construction::FromWeights { .. })),
                "{text}"
            );
        }
    }
}

#[test]
fn an_equation_without_a_quadric_says_which_case_it_is() {
    for (text, cause) in [
        ("x^2 + y^2 + z^2 = -1", "no real surface"),
        ("x^2 + y^2 = 0", "one real line"),
        ("(x - 0.1)^2 + y^2 + z^2 = 0", "one real point"),
        ("(x + y + 0.3)(x - z/3) = 0", "intersecting planes"),
        ("(x + y)^2 = 4", "parallel planes"),
        ("(x + 0.1y - 1)^2", "planes that coincide"),
        ("x^2 y = z", "degree 3"),
        ("(x + y)^99", "degree is above"),
        ("x + y = 1", "a plane"),
        ("1/x = y", "denominator"),
        ("x^2 = = 1", "right of “=”"),
    ] {
        let error = patch_on_equation(text, Shape::Triangle).unwrap_err().to_string();
        assert!(error.contains(cause), "{text}: {error}");
    }
}

#[test]
fn corners_slide_over_a_kept_surface() {
    for (kind, shape) in Kind::QUADRICS.into_iter().flat_map(|kind| SHAPES.map(|shape| (kind, shape))) {
        let patch = patch_on_standard(kind, shape, &Vec3::new(1.0, 1.5, 2.0)).unwrap();
        let analysis = analyze(&patch);
        let mut drag = Drag::begin(&patch, &analysis, Handle::Point(0), keeping(Keep::Surface));
        assert_eq!(
            drag.move_to_position(patch.points()[0] * 0.7 + patch.points()[2] * 0.3 + Vec3::repeat(0.05)),
            Ok(()),
            "{kind}"
        );
        let slid = drag.patch();
        assert!(apart(&analyze(slid).equation().unwrap(), &analysis.equation().unwrap()) < 1e-8, "{kind}");
        assert!((slid.points()[0] - patch.points()[0]).norm() > 0.1 && slid.points()[2] == patch.points()[2]);
    }
}
