//! Nets that the paper never meant.

use crate::geometry::{Kind, Number};
use crate::model::{Document, Study};
use crate::teach::{Example, Sheet, derive};
use crate::testing::{Random, SHAPES};
use crate::words::Summary;

fn verdict(net: &str) -> (Kind, bool) {
    let analysis = Document::from_compact(net).unwrap().analyze();
    (analysis.kind, analysis.exact)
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

#[test]
fn no_finite_input_panics_or_yields_nan() {
    let mut random = Random::new(10);
    let extremes = [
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
    for round in 0..1500 {
        let (shape, choices) = (random.pick(&SHAPES), 2 + random.below(extremes.len() - 1));
        let (kind, scale) = (random.pick(&Kind::QUADRICS), 10f64.powi(random.whole(-200, 99)));
        let planted = random.standard_patch(kind, shape);
        let document = Document::from_fn(shape, |k, part| match random.pick(&extremes[..choices]) {
            _ if round % 2 == 0 && random.below(20) > 0 => {
                Number::from_f64(planted.number(k, part) * if part < 3 { scale } else { scale.max(1e-90) })
            }
            "0" | "1e-300" | "5e-324" if part == 3 => Number::parse("1"),
            text => Number::parse(text),
        });
        let document = document.unwrap();
        let analysis = document.analyze();
        let words = format!(
            "{:?}{}",
            Summary::of_document(&document, &analysis),
            Sheet::latex(&[Sheet::working(derive(&document, &analysis))])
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
        let json = Study::of_document(&document, analysis, Vec::new()).to_json(None);
        assert!(!json.contains("[null") && !json.contains(",null"), "{}\n{json}", document.to_compact());
    }
}
