//! The B-spline surfaces of a file, and our own export.

use super::{as_step, names, open};
use crate::cad::judge::{SpansWanted, judge_spans};
use crate::cad::work::Progress;
use crate::geometry::{Kind, Vec3};
use crate::model::AnalyzedFile;
use crate::testing::{cases, sample};

fn text(name: &str) -> String {
    String::from_utf8(sample(name)).unwrap().replace("\r\n", "\n")
}

fn near(found: [f64; 3], expected: [f64; 3]) -> bool {
    (Vec3::from(found) - Vec3::from(expected)).norm() < 1e-7
}

#[test]
fn step_surfaces_of_every_form_are_named() {
    let analyzed = open(text("parts.step")).unwrap();
    let found: Vec<_> = analyzed
        .surfaces
        .iter()
        .map(|surface| (surface.name.as_str(), surface.geometry.spans.len(), surface.analysis.name()))
        .collect();
    assert_eq!(
        found,
        [
            ("#1", 2, "circular cone"),
            ("#2", 4, "not a quadric"),
            ("#3", 2, "hyperbolic paraboloid"),
            ("#4", 2, "plane"),
            ("#5", 1, "elliptic paraboloid")
        ]
    );
    let capsule: Vec<_> = analyzed.surfaces[1].span_analyses.iter().map(|analysis| analysis.name()).collect();
    assert_eq!(capsule, ["circular cylinder", "circular cylinder", "sphere", "sphere"]);
    assert!(
        near(analyzed.surfaces[0].analysis.vertex().unwrap(), [0.0; 3])
            && near(analyzed.surfaces[4].analysis.vertex().unwrap(), [-5.0, 0.0, 0.0])
    );
    assert_eq!(analyzed.unit.as_deref(), Some("cm"));
    assert!(analyzed.warnings.len() == 1 && analyzed.warnings[0].starts_with("Face #8 is left out"));
}

#[test]
fn the_text_is_the_same_without_the_verdicts_that_it_does_not_print() {
    let printed = |file: &AnalyzedFile| {
        let mut bytes = Vec::new();
        file.write_text("file", &mut bytes).unwrap();
        String::from_utf8(bytes).unwrap()
    };
    let capsule = open(text("parts.step")).unwrap();
    let mut dented = capsule.clone();
    let surface = &mut dented.surfaces[1];
    surface.geometry.spans[2].control[4].x += 0.1;
    surface.span_analyses[2] = surface.judge_span(2);
    assert!(surface.span_analyses[2].nearest().is_some());

    // The text names no spans of six surfaces.
    for (mut full, copies) in [(capsule.clone(), 0), (dented, 0), (capsule, 1)] {
        full.surfaces.extend_from_within(..copies);
        let mut brief = full.clone();
        brief.surfaces.iter_mut().for_each(|surface| surface.span_analyses.clear());
        judge_spans(&mut brief.surfaces, SpansWanted::ForText, Progress::new(&|_| true)).unwrap();
        assert_eq!(printed(&brief), printed(&full));

        let spans: Vec<_> = brief.surfaces.iter().flat_map(|surface| &surface.span_analyses).collect();
        assert_eq!(spans.is_empty(), copies > 0);
        assert!(spans.iter().all(|span| span.nearest().is_none()));
    }
}

#[test]
fn iges_honours_its_delimiters_exponents_and_matrices() {
    let plain = text("tube.iges");
    for variant in [plain.clone(), plain.replace('\n', ""), plain.replace('\n', "  \r\n")] {
        let analyzed = open(variant).unwrap();
        let (surface, axis) = (&analyzed.surfaces[0], analyzed.surfaces[0].analysis.axis().unwrap());
        assert_eq!(
            (surface.name.as_str(), surface.analysis.kind, analyzed.unit.as_deref()),
            ("5", Kind::EllipticCylinder, Some("inch"))
        );
        assert!(near(axis.direction, [1.0, 0.0, 0.0]) && near([0.0, axis.point[1], axis.point[2]], [0.0, 20.0, 30.0]));
        let along_y =
            surface.analysis.axes().unwrap().into_iter().find(|axis| near(axis.direction, [0.0, 1.0, 0.0])).unwrap();
        assert!((along_y.semi_axis.unwrap() - 3.0).abs() < 1e-7);
    }
}

#[test]
fn a_geomdl_sphere_is_one_sphere() {
    let surface = &open(text("sphere.geomdl.json")).unwrap().surfaces[0];
    assert!(
        surface.analysis.is_sphere()
            && surface.geometry.spans.len() == 8
            && surface.span_document(7).unwrap().analyze().is_sphere()
    );
}

#[test]
fn a_surface_of_several_quadrics_points_to_its_spans() {
    let analyzed = open(text("parts.step")).unwrap();
    assert!(crate::words::obstacle(&analyzed.surfaces[1].analysis).unwrap().contains("each has a verdict"));
}

#[test]
fn two_planes_with_a_crease_are_no_quadric() {
    let roof = r#"{"shape": {"type": "surface", "data": [{"degree_u": 1, "degree_v": 1, "size_u": 3, "size_v": 2, "knotvector_u": [0,0,1,2,2],
        "knotvector_v": [0,0,1,1], "control_points": {"points": [[0,0,0], [0,1,0], [1,0,1], [1,1,1], [3,0,0], [3,1,0]]}}]}}"#;
    let surface = &open(roof).unwrap().surfaces[0];
    assert_eq!((surface.analysis.kind, surface.span_analyses[1].kind), (Kind::NotQuadric, Kind::Plane));
}

#[test]
fn a_file_cut_off_anywhere_is_refused_with_its_line() {
    for whole in ["parts.step", "tube.iges", "sphere.geomdl.json"].map(text) {
        for end in (0..whole.trim_end().len() - 1).step_by(7).skip(1) {
            let error = open(&whole[..end]).unwrap_err().to_string();
            assert!(error.starts_with("line "), "{error}");
        }
    }
}

#[test]
fn a_malformed_file_is_refused_with_its_place() {
    let deep = format!("#8=A({}", "(".repeat(100_000));
    for (name, from, to, message) in [
        ("parts.step", ".METRE.));", ".METRE.))", "line 10: #6: expected “;”, not “#7”"),
        ("parts.step", "#8=", "#7=", "line 11: #7: this number is used twice"),
        ("parts.step", "#8=", &deep, "nested deeper than the limit of 32"),
        ("tube.iges", "P      2\n", "P      9\n", "expected line P2"),
        ("sphere.geomdl.json", "\"surface\"", "\"curve\"", "shape: type: only surfaces"),
    ] {
        let error = open(text(name).replace(from, to)).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn one_bad_surface_becomes_a_warning() {
    for (from, to, warning) in [
        ("#10=CARTESIAN_POINT", "#10=DIRECTION", "Surface #1 was skipped: #10: not a CARTESIAN_POINT."),
        ("(#10,", "(#9999,", "Surface #1 was skipped: #9999: there is no such entity."),
        (
            "BEZIER_SURFACE('',3,",
            "BEZIER_SURFACE('',26,",
            "Surface #5 was skipped: the degree 26 is outside the limits of 1 and 25.",
        ),
        ("WITH_KNOTS((2,2)", "WITH_KNOTS((2,3)", "Surface #1 was skipped: expected 4 knots in u, not 5."),
    ] {
        let analyzed = open(text("parts.step").replace(from, to)).unwrap();
        assert_eq!((analyzed.surfaces.len(), analyzed.warnings.last().unwrap().as_str()), (4, warning));
        assert_eq!(names(&analyzed).len(), 4);
    }
}

#[test]
fn points_that_are_already_weighted_are_pointed_out() {
    let analyzed = open("0 0 0 1\n1/2 0 1/2 1/2\n2 0 0 1\n-2/3 2/3 1 1/3\n2/3 2/3 2/3 2/3\n0 4/3 2/3 1").unwrap();
    assert!(
        analyzed.surfaces[0].analysis.kind == Kind::NotQuadric
            && analyzed.warnings[0].contains("an ellipsoid if its points were already multiplied")
    );
}

#[test]
fn our_own_step_files_read_back_as_the_same_surface() {
    for case in cases("examples").iter().chain(&cases("field")[..13]) {
        let mut before = open(case["patch"].to_string()).unwrap().surfaces.remove(0);
        before.millimetres = Some(25.4);
        let after = open(as_step(&before).unwrap()).unwrap();
        assert_eq!(names(&after), [before.analysis.name()], "{case}");
        assert_eq!((after.surfaces[0].analysis.name(), after.unit.as_deref()), (before.analysis.name(), Some("inch")));
    }
}

#[test]
fn iges_with_a_damaged_first_line_is_still_known_as_iges() {
    let error = open(text("tube.iges").replacen('\n', " and more\n", 1)).unwrap_err().to_string();
    assert!(error.starts_with("line 1: ") && error.contains("column 73"), "{error}");
}
