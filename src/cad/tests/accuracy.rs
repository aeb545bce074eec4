//! Files whose areas, units or names are easy to get wrong.

use super::{file, iges_file, open, step_file};
use crate::classify::Tolerance;
use crate::geometry::Kind;
use crate::import::Import;
use crate::model::{AnalyzedFile, Face};
use crate::words::Summary;
use std::f64::consts::PI;

fn text(name: &str) -> String {
    String::from_utf8(file(&format!("accuracy/{name}"))).unwrap()
}

fn read(name: &str) -> AnalyzedFile {
    open(text(name)).unwrap()
}

fn faces(analyzed: &AnalyzedFile) -> &[Face] {
    &analyzed.part.as_ref().unwrap().faces
}

#[test]
fn narrow_collapsed_and_oddly_trimmed_faces_have_their_areas() {
    for (name, area) in [
        ("bar-fillet.step", 1642.69),
        ("bar-fillet-slender.step", 548.21),
        ("segment-cap.step", 10.0),
        ("iges143-ball.igs", 90.0 * PI),
        ("iges144-plane.igs", 8.0 * PI),
        ("trailing-comma.step", 2751.78),
    ] {
        assert!(faces(&read(name)).iter().any(|face| (face.area / area - 1.0).abs() < 1e-4), "{name}");
    }
    let other_way = open(text("iges143-ball.igs").replace("141,0,1,7,1,9,2,0;", "141,0,1,7,1,9,1,0;")).unwrap();
    assert!((faces(&other_way)[0].area / (10.0 * PI) - 1.0).abs() < 1e-4);
}

#[test]
fn a_torus_is_named_however_it_is_written() {
    for (name, radii) in [("spline-torus.step", [30.0, 5.0]), ("spline-torus-sliver.step", [30.0, 3.0])] {
        let analyzed = read(name);
        let (face, surface) = (&faces(&analyzed)[0], &analyzed.surfaces[0]);
        assert_eq!([face.analysis.kind, surface.analysis.kind], [Kind::NotQuadric; 2], "{name}");
        assert!((0..2).all(|k| (face.torus.unwrap().radii[k] / radii[k] - 1.0).abs() < 1e-4), "{name}");
    }
    // A quarter circle as a B-spline curve, revolved.
    let arc = "126,2,2,0,0,0,0,0,0,0,1,1,1,1,1,2,4,0,0,4,1,0,3,1,0,0,1";
    let revolved = open(iges_file(&format!("110,0,0,0,0,1,0\n{arc}\n120,1,3,0,2"))).unwrap();
    assert!((0..2).all(|k| (faces(&revolved)[0].torus.unwrap().radii[k] - [3.0, 1.0][k]).abs() < 1e-6));
    assert!(faces(&read("dome-within-uncertainty.step"))[0].torus.is_none());
}

#[test]
fn the_declared_accuracy_counts_unless_the_user_sets_a_tolerance() {
    let dome = text("dome-within-uncertainty.step");
    let verdict = |text: &str, tolerance: Option<&str>| {
        let tolerance = tolerance.map(|text| Tolerance::parse(text).unwrap());
        let analyzed = Import::new(text.into(), tolerance).unwrap().finish().unwrap();
        let analysis = &faces(&analyzed)[0].analysis;
        (analysis.kind, (analysis.tolerance * analysis.extent.size * 1e6).round() / 1e6)
    };
    assert_eq!(verdict(&dome, None), (Kind::Ellipsoid, 0.005));
    assert_eq!(verdict(&dome, Some("0.1 µm")), (Kind::NotQuadric, 0.0001));
    let strict = dome.replace("5.E-03", "1.E-07");
    assert_eq!(
        (verdict(&strict, None).0, verdict(&strict, Some("0.001cm"))),
        (Kind::NotQuadric, (Kind::Ellipsoid, 0.01))
    );
    // The dome is less than 400 across.
    assert!(verdict(&dome.replace("5.E-03", "5."), None).1 < 0.04);
}

#[test]
fn damaged_units_and_spare_signs_are_warned_of() {
    let header =
        |global: &str| iges_file("110,0,0,0,1,0,0\n122,1,0,0,1").replace("1.,2,2HMM;", &format!("{global:10}"));
    for (text, warning) in [
        (text("missing-G-line.igs"), "Line G3 of the header is missing"),
        (text("missing-unit.step"), "units are damaged: #56"),
        (text("trailing-comma.step"), "first in line 22"),
        (header("1.,1,2HMM;"), "flag says inches, but its unit name says millimetres"),
        (header("1.;"), "names no unit"),
        (header("x,2,2HMM;"), "scale is no positive number"),
    ] {
        let analyzed = open(text).unwrap();
        assert!(analyzed.warnings.iter().any(|own| own.contains(warning)), "{warning}: {:?}", analyzed.warnings);
    }
    assert_eq!(read("missing-G-line.igs").millimetres, None);
    let printed =
        open(text("segment-cap.step").replace("#11,", "#11\\N\\,\\F\\").replace("DATA;", "DATA;\\N\\")).unwrap();
    assert!(printed.warnings.is_empty() && (faces(&printed)[0].area - 10.0).abs() < 1e-6);
}

#[test]
fn an_endless_list_is_refused_by_a_stated_limit() {
    let items = "1,".repeat(5_000_001);
    let geomdl = format!(r#"{{"shape": {{"type": "surface", "data": [{items}1]}}}}"#);
    for text in [step_file(&format!("#1=CLOSED_SHELL('',({items}1));")), geomdl] {
        assert!(open(text).unwrap_err().to_string().contains("limit of 5000000 items"));
    }
}

#[test]
fn a_verdict_agrees_with_its_own_numbers() {
    let analysis = &read("deviation-over-tolerance.json").surfaces[0].analysis;
    assert!(
        analysis.kind == Kind::EllipticCylinder && analysis.deviation() <= analysis.tolerance * analysis.extent.size
    );
    assert_eq!(read("false-premultiplied.json").warnings, [""; 0]);
    assert_eq!(read("shallow-15-digits.json").surfaces[0].analysis.kind, Kind::HyperbolicCylinder);
}

#[test]
fn a_dimension_that_the_input_leaves_open_gets_no_number() {
    // A tiny triangle of an ellipsoid with the semi-axes 3, 2 and 1.5, to four places.
    let table = "1.5929 0.7080 1.1549 1.1300\n1.7134 0.6978 1.1168 1.1464\n1.8258 0.6862 1.0732 1.1659\n\
                 1.5776 0.7972 1.1294 1.1410\n1.6972 0.7859 1.0920 1.1574\n1.5586 0.8824 1.0976 1.1549";
    let summary = Summary::of(&open(table).unwrap().surfaces[0].analysis);
    assert!(summary.elements.iter().any(|(_, value)| value.contains("semi-axis undetermined")));
    assert!(summary.notes.iter().any(|note| note.contains("too small to fix its surface")));
}

#[test]
fn a_generous_tolerance_takes_no_quadric_away() {
    let quadrics = |bytes: &[u8], tolerance: Option<&str>| {
        let tolerance = tolerance.map(|text| Tolerance::parse(text).unwrap());
        let analyzed = Import::new(bytes.into(), tolerance).unwrap().finish().unwrap();
        faces(&analyzed).iter().filter(|face| face.analysis.kind != Kind::NotQuadric).count()
    };
    // A narrow chamfer, as a revolved line and as a B-spline surface.
    let revolved = iges_file("110,0,0,0,0,0,1\n110,5,0,0,5.3,0,0.3\n120,1,3,0,2").into_bytes();
    let spline = iges_file(
        "128,2,1,2,1,0,0,0,0,0,0,0,0,1,1,1,0,0,1,1,1,1,2,1,1,2,5,0,0,5,5,0,0,5,0,5.3,0,0.3,5.3,5.3,0.3,0,5.3,0.3,0,1,0,1",
    );
    for bytes in [revolved, spline.into_bytes(), file("parts/lens.step"), file("parts/pointed_cone.igs")] {
        for tolerance in ["0.01mm", "0.05mm", "0.5mm"] {
            assert_eq!(quadrics(&bytes, Some(tolerance)), quadrics(&bytes, None), "{tolerance}");
        }
    }
}
