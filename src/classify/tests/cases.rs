//! Patches with known answers.

use crate::geometry::{Place, TERMS};
use crate::testing::{apart, cases, document_of};
use serde_json::Value;

#[test]
fn every_case_has_its_known_type_equation_and_points() {
    for case in ["examples", "patches", "field"].into_iter().flat_map(cases) {
        let (analysis, expected) = (document_of(&case).analyze(), &case["expect"]);
        assert_eq!(analysis.kind.key(), expected["type"], "{case}");
        assert_eq!(analysis.exact, case["exact"], "{case}");
        for (key, found) in [("sphere", analysis.is_sphere()), ("revolution", analysis.is_revolution())] {
            assert!(expected[key].is_null() || expected[key] == found, "{key} of {case}");
        }
        let numbers = |list: &Value| list.as_array().unwrap().iter().map(|x| x.as_f64().unwrap()).collect::<Vec<_>>();
        if expected["equation"].is_object() {
            let equation = TERMS.map(|(name, _)| expected["equation"][name].as_f64().unwrap());
            assert!(apart(&equation, &analysis.equation().unwrap()) < 1e-7, "{case}");
        }
        let Some(construction) = analysis.construction() else {
            assert!(["U", "V", "W", "T", "S"].iter().all(|name| expected["construction"][name].is_null()), "{case}");
            continue;
        };
        let tetrahedron = construction.tetrahedron();
        let points = tetrahedron.points().map(|point| *point).into_iter().chain([construction.s().copied()]);
        for (name, point) in ["U", "V", "W", "T", "S"].into_iter().zip(points) {
            let expected = &expected["construction"][name];
            match point.as_ref().map(Place::of) {
                _ if expected.is_null() => {}
                Some(Place::Proper(found)) => assert!(
                    apart(&[numbers(&expected["point"]), vec![1.0]].concat(), found.push(1.0).as_slice()) < 1e-6
                ),
                Some(Place::Infinite(found)) => {
                    assert!(apart(&numbers(&expected["direction"]), found.as_slice()) < 1e-6)
                }
                None => panic!("no {name} in {case}"),
            }
        }
    }
}
