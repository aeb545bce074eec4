//! What is printed is read back, as a user would, and held against the patch.

use super::{Element, Summary, dimensions};
use crate::edit::standard_image;
use crate::geometry::{Family, Kind, LocalFrame, Patch, Principal, Vec3, form_of_equation};
use crate::model::{AnalyzedFile, Document};
use crate::testing::strategies::*;
use crate::testing::{cases, seeded};
use proptest::prelude::*;
use serde_json::Value;

/// The largest distance from a patch to the surface of a printed equation.
fn distance_to_printed(patch: &Patch, equation: &str, extent: LocalFrame) -> f64 {
    let plain = equation.trim_end_matches(" = 0").replace('−', "-").replace(" - ", " + -").replace('·', "");
    let mut terms = [0.0; 10];
    for term in plain.split(" + ") {
        let (digits, monomial) = term.split_at(term.find(['x', 'y', 'z']).unwrap_or(term.len()));
        let k = ["x²", "y²", "z²", "xy", "xz", "yz", "x", "y", "z", ""].iter().position(|name| *name == monomial);
        terms[k.unwrap()] = digits.parse().or_else(|_| format!("{digits}1").parse()).unwrap();
    }
    let back = extent.local_frame(&LocalFrame::IDENTITY);
    let surface = Principal::of(&back.world_form(&form_of_equation(&terms)).normalize());
    farthest_on_a_grid(patch, |point| surface.distance(&extent.local_from_world(point))) * extent.size
}

/// Two things that a summary says and that cannot both be true, if there are such.
fn contradiction(document: &Document) -> Option<String> {
    let (analysis, patch) = (document.analyze(), document.patch());
    let summary = Summary::of_document(document, &analysis);
    let kind = analysis.kind;
    let says = |words: &str| summary.reason.contains(words) || summary.notes.iter().any(|note| note.contains(words));
    let shows = |element, words: &str| summary.value(element).is_some_and(|value| value.contains(words));
    let has_conic = |name| shows(Element::BoundaryConics, name) || shows(Element::ConicOnT, name);
    let near = 100.0 * analysis.tolerance * analysis.extent.size;
    let edges = || patch.shape().edges().iter().map(|edge| edge.map(|k| patch.points()[k]));
    let is_straight =
        |[a, b, c]: [Vec3; 3]| (b - a).cross(&(c - a)).norm() <= near * (c - a).norm().max((b - a).norm());
    let rules = [
        ("S is denied and shown", (says("no S") || says("no common point")) && shows(Element::S, "")),
        ("S is named and missing", says("meet at") && !shows(Element::S, "")),
        ("no edge is collapsed", says("collapsed to a point") && edges().all(|[a, _, c]| (a - c).norm() > near)),
        ("no edge is straight", says("is straight") && !edges().any(is_straight)),
        ("an oval quadric has no lines", kind.is_oval() && (says("ruling") || says("straight") || says("ruled"))),
        ("only oval quadrics have λ > 0", says("oval") && !kind.is_oval()),
        (
            "the sign of det Z",
            kind == Kind::Ellipsoid && says("< 0")
                || kind == Kind::HyperboloidTwoSheets && says("det Z") && !says("< 0"),
        ),
        ("only a cone has an apex", says("apex") && kind != Kind::Cone),
        ("the frame is denied and used", says("no frame") && says("λ")),
        ("the centre's place", shows(Element::Center, "∞") != kind.is_paraboloid()),
        (
            "T's place",
            says("T is at infinity") && !shows(Element::T, "∞") || says("T is a proper") && shows(Element::T, "∞"),
        ),
        ("its conics miss on a quadric", says("miss each other") && kind.is_quadric() && !kind.is_degenerate()),
        (
            "it has no hyperbolas",
            has_conic("hyperbola")
                && matches!(
                    kind,
                    Kind::Ellipsoid | Kind::EllipticParaboloid | Kind::EllipticCylinder | Kind::ParabolicCylinder
                ),
        ),
        (
            "it has no ellipses",
            has_conic("ellipse")
                && matches!(kind, Kind::HyperbolicParaboloid | Kind::HyperbolicCylinder | Kind::ParabolicCylinder),
        ),
        (
            "it has no parabolas",
            has_conic("parabola")
                && matches!(kind, Kind::Ellipsoid | Kind::EllipticCylinder | Kind::HyperbolicCylinder),
        ),
        ("a number is missing", format!("{summary:?}").contains("NaN")),
    ];
    rules.iter().find(|rule| rule.1).map(|rule| format!("{}: {summary:?}\n{}", rule.0, document.to_compact()))
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn the_printed_equation_holds_the_patch(
        planted in prop_oneof![planted(), planted_within(0.05)],
        (turn, shift, far, unit) in (rotation(), vector(), 0..4_i32, -4..5_i32),
        digits in prop_oneof![Just(8), Just(16)],
    ) {
        let patch = planted.patch.map_points(|point| (turn * point + shift * 5f64.powi(far)) * 10f64.powi(unit));
        let document = saved(&patch, digits);
        let analysis = document.analyze();
        let printed = Summary::of(&analysis).equation.unwrap();
        let off = distance_to_printed(&document.patch(), &printed, analysis.extent);
        prop_assert!(off <= 2.0 * analysis.tolerance * analysis.extent.size, "{printed} is {off} away");
    }

    #[test]
    fn every_printed_digit_of_a_radius_is_right(
        (shape, corners, turn) in (shape(), corners(), rotation()),
        (radius, reach) in (1.0..900.0_f64, 0.02..1.0_f64),
    ) {
        let corners = corners.map(|corner| Vec3::new(corner.x * reach * reach, corner.y * reach * reach, corner.z));
        let patch = standard_image(Kind::Ellipsoid, shape, &corners).unwrap().map_points(|point| turn * point * radius);
        let analysis = saved(&patch, 6).analyze();
        if analysis.surface().is_some_and(|quadric| quadric.family == Family::Sphere) {
            let line = dimensions(&analysis).remove(0);
            let text = line.rsplit(' ').next().unwrap();
            let places = text.split_once('.').map_or(0, |(_, decimals)| decimals.len() as i32);
            let filling = if line.contains("radius a") { text.len() - text.trim_end_matches('0').len() } else { 0 };
            let last_digit = 10f64.powi(filling as i32 - places);
            let error = (text.parse::<f64>().unwrap() - radius).abs();
            prop_assert!(line.contains("roughly") || error <= 1.5 * last_digit, "{line} for {radius}");
        }
    }

    #[test]
    fn no_two_sentences_contradict_each_other(
        (kind, shape, corners) in (kind(), shape(), whole_corners()),
        (turn, shift, dent) in (rotation(), vector(), 0..40_usize),
    ) {
        let Some(mut exact) = standard_image(kind, shape, &corners) else { return Ok(()) };
        // Now and then one weight changes its sign, and the net is no quadric.
        if dent < shape.point_count() {
            exact.set_number(dent, 3, -exact.number(dent, 3));
        }
        let moved = exact.as_f64().map_points(|point| turn * point + shift);
        for document in [Document::from_fractions(&exact).unwrap(), saved(&moved, 15), saved(&moved, 6)] {
            prop_assert_eq!(contradiction(&document), None);
        }
    }
}

fn agrees(found: &Value, expected: &Value) -> bool {
    match (found, expected) {
        (Value::Array(a), Value::Array(b)) => a.len() == b.len() && a.iter().zip(b).all(|(a, b)| agrees(a, b)),
        (Value::Number(a), Value::Number(b)) => {
            let (a, b) = (a.as_f64().unwrap(), b.as_f64().unwrap());
            (a - b).abs() <= 1e-3 * if b == 0.0 { 1.0 } else { b.abs() }
        }
        _ => found == expected,
    }
}

#[test]
fn nets_that_are_easy_to_misread_get_their_known_answers() {
    for case in cases("awkward") {
        let (file, expected) = (case["file"].as_str().unwrap(), case["expect"].as_object().unwrap());
        let bytes = std::fs::read(format!("{}/tests/cases/awkward/{file}", env!("CARGO_MANIFEST_DIR"))).unwrap();
        let Ok(analyzed) = AnalyzedFile::read(bytes) else {
            assert!(expected.contains_key("or_refused"), "{file}");
            continue;
        };
        let (document, analysis) = (analyzed.document.as_ref().unwrap(), &analyzed.surfaces[0].analysis);
        let (patch, summary) = (document.patch(), Summary::of_document(document, analysis));
        let report = &serde_json::from_str::<Value>(&analyzed.to_json(None)).unwrap()["surfaces"][0];
        let (construction, text) = (&report["construction"], format!("{summary:?}"));
        let is_said = |words: &Value| text.contains(words.as_str().unwrap());
        let mut semi_axes: Vec<f64> = analysis.axes().iter().flatten().filter_map(|axis| axis.semi_axis).collect();
        semi_axes.sort_by(f64::total_cmp);

        assert_eq!(contradiction(document), None);
        for (key, value) in expected {
            let holds = match key.as_str() {
                "or_refused" => true,
                "warns" => !analyzed.warnings.is_empty(),
                "says" => value.as_array().unwrap().iter().all(is_said),
                "never_says" => !value.as_array().unwrap().iter().any(is_said),
                "semi_axes" => agrees(&semi_axes.clone().into(), value),
                "lambda" => agrees(&construction[key], value),
                "has_triangle" => construction["triangle"].is_object(),
                "S" | "T" => agrees(&construction[key]["point"], value),
                "conics" => agrees(&["u", "v", "w"].map(|edge| construction[key][edge]["type"].clone()).into(), value),
                "focal_lengths" | "vertex_radius" | "conic_constant" => agrees(&report["dimensions"][key], value),
                "nearest_at_most" => analysis.deviation() <= 1.1 * value.as_f64().unwrap(),
                "true_deviation" => {
                    let farthest =
                        farthest_on_a_grid(&patch, |point| analysis.quadric.as_ref().unwrap().distance(point));
                    (analysis.deviation() / farthest - 1.0).abs() < 0.03
                }
                "printed_equation" => {
                    let off = distance_to_printed(&patch, summary.equation.as_ref().unwrap(), analysis.extent);
                    off <= 2.0 * analysis.tolerance * analysis.extent.size
                }
                _ => agrees(&report[key], value),
            };
            assert!(holds, "{file}: {key} should be {value}\n{text}");
        }
    }
}

#[test]
fn a_dimension_halfway_between_two_roundings_reads_the_same_whatever_its_noise() {
    for radius in [7.0 / 32.0, 1.0625, 12.345] {
        let read = |noise: f64| {
            let radius = radius * (1.0 + noise);
            let row = |z| [[radius, 0.0, z, 1.0], [radius, radius, z, 0.5f64.sqrt()], [0.0, radius, z, 1.0]];
            let net = Document::from_numbers([row(0.0), row(1.0), row(2.0)].as_flattened()).unwrap();
            super::dimensions(&net.analyze())
        };
        assert_eq!(read(-1e-13), read(1e-13));
        assert!(read(1e-13)[0].starts_with("radius "));
    }
}
