//! Nets that the paper never meant.

use crate::classify::{Accuracy, analyze_spans};
use crate::geometry::{Kind, Number, Point, Span, Vec3};
use crate::model::{AnalyzedFile, Document};
use crate::teach::{Example, Sheet};
use crate::testing::seeded;
use crate::testing::strategies::planted;
use crate::words::Summary;
use proptest::array::{uniform4, uniform9};
use proptest::prelude::*;

fn verdict(net: &str) -> (Kind, bool) {
    let analysis = Document::from_compact(net).unwrap().analyze();
    (analysis.kind, analysis.exact)
}

/// A long arch, 0.75 high, that flares and winds like a handle. The best plane is half its height away.
#[test]
fn a_long_curved_spline_has_a_quadric_well_nearer_than_a_plane() {
    let mut control = Vec::new();
    for (x, middle, half_width) in [(0.0, 0.0, 3.0), (30.0, 1.0, 1.0), (60.0, -1.0, 1.0), (90.0, 0.0, 3.0)] {
        for (side, z) in [(-1.0, 0.0), (-1.0, 1.0), (1.0, 1.0), (1.0, 0.0)] {
            control.push(Point::proper(&Vec3::new(x, middle + side * half_width, z)));
        }
    }
    let analysis = analyze_spans(&[Span { degrees: [3, 3], control }], Accuracy::default());
    assert_eq!(analysis.kind, Kind::NotQuadric);
    assert!(analysis.deviation() < 0.75 * 0.375, "{}", analysis.deviation());
}

#[test]
fn points_curves_and_planes_are_named_exactly_or_not() {
    for (unit, exact) in [("1", true), ("sqrt(2)", true), ("sqrt(sqrt(2))", false)] {
        let net = |text: &str| text.replace('a', unit);
        for (text, kind) in [
            ("a,2,3,1;a,2,3,2;a,2,3,1;a,2,3,5;a,2,3,1;a,2,3,1", Kind::Degenerate),
            ("0,0,0,1;a,a,a,2;2,2,2,1;3,3,3,1;-1,-1,-1,1;5,5,5,3", Kind::Degenerate),
            ("0,0,0,1;a,1,1,2;2,0,0,1;0,0,0,1;a,1,1,2;2,0,0,1;0,0,0,3;a,1,1,6;2,0,0,3", Kind::Degenerate),
            // The parabola (t, t², 0) with t = u + 2v.
            ("0,0,0,1;a,0,0,1;2*a,4,0,1;a/2,0,0,1;3*a/2,2,0,1;a,1,0,1", Kind::Degenerate),
            ("0,0,0,1;a,-1,a,2;2,0,2,1;0,1,0,-1/4;1,1,1,1;0,2,0,3", Kind::Plane),
        ] {
            assert_eq!(verdict(&net(text)), (kind, exact), "{}", net(text));
        }
    }
}

#[test]
fn a_typed_weight_of_0_707_learns_how_near_a_sphere_it_is() {
    let typed = Example::named("octant").unwrap().document().to_compact().replace("sqrt(2)/2", "0.707");
    let mut document = Document::from_compact(&typed).unwrap();
    let analysis = document.analyze();
    assert!(analysis.kind == Kind::NotQuadric && analysis.exact);
    let summary = Summary::of_document(&document, &analysis);
    assert!(
        summary.notes[0].starts_with("The patch is within 0.00001") && summary.notes[0].ends_with(" of a sphere."),
        "{summary:?}"
    );

    document.set_tolerance(Some(1e-4)).unwrap();
    assert!(document.analyze().is_sphere() && !document.analyze().exact);
}

#[test]
fn a_literal_net_keeps_its_verdict_far_from_the_origin() {
    for offset in ["0", "1000", "100000000000000000000000"] {
        let net = |dent: &str| {
            format!("o,0,0,1;o+1,0,1,1/2;o+2,0,0,1;o-2,2,3,1/3;o+1,1,{dent},2/3;o,4/3,2/3,1").replace('o', offset)
        };
        assert_eq!(verdict(&net("1")), (Kind::Ellipsoid, true));
        assert_eq!(verdict(&net("1.01")), (Kind::NotQuadric, true));
    }
}

const EXTREMES: [&str; 14] = [
    "0",
    "1",
    "-1",
    "2",
    "1/3",
    "1e100",
    "-1e100",
    "1e-100",
    "1e-300",
    "1e-17",
    "1.00000001",
    "3e50",
    "sqrt(2)",
    "5e-324",
];

/// A net of a few extreme numbers, or a quadric of extreme size with one or two of them in it.
fn extreme_net() -> impl Strategy<Value = Document> {
    let picks = uniform9(uniform4((0..1000_usize, proptest::bool::weighted(0.95))));
    (planted(), -200..99, any::<bool>(), 2..=EXTREMES.len(), picks).prop_map(
        |(planted, exponent, mixed, choices, picks)| {
            let scale = 10f64.powi(exponent);
            let number = |k: usize, part: usize| match EXTREMES[picks[k][part].0 % choices] {
                _ if mixed && picks[k][part].1 => {
                    Number::from_f64(planted.patch.number(k, part) * if part < 3 { scale } else { scale.max(1e-90) })
                }
                "0" | "1e-300" | "5e-324" if part == 3 => Number::parse("1"),
                text => Number::parse(text),
            };
            Document::from_fn(planted.patch.shape(), number).unwrap()
        },
    )
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn no_finite_input_panics_or_yields_nan(document in extreme_net()) {
        let analysis = document.analyze();
        let words = format!(
            "{:?}{}",
            Summary::of_document(&document, &analysis),
            Sheet::latex(&[Sheet::working(&document)])
        );
        let numbers = format!(
            "{:?}",
            (
                analysis.deviation(),
                analysis.equation(),
                analysis.center(),
                analysis.vertex(),
                analysis.axes(),
                analysis.axis(),
                analysis.findings().and_then(|findings| findings.mu)
            )
        );
        assert!(
            !words.contains("NaN") && !numbers.contains("NaN") && !numbers.contains("inf"),
            "{}\n{numbers}\n{words}",
            document.to_compact()
        );
        // JSON writes a NaN as null, which inside a list of numbers it has no other reason to do.
        let json = AnalyzedFile::of_document(&document, analysis, Vec::new()).to_json(None);
        let mut report: serde_json::Value = serde_json::from_str(&json).unwrap();
        // The one exception is a double line at infinity.
        if let Some(serde_json::Value::Array(lines)) = report.pointer_mut("/surfaces/0/steiner/double_lines") {
            lines.retain(|line| !line.is_null());
        }
        let json = report.to_string();
        assert!(!json.contains("[null") && !json.contains(",null"), "{}\n{json}", document.to_compact());
    }
}
