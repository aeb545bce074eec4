use crate::geometry::{Kind, Layout};
use crate::model::AnalyzedFile;
use crate::testing::sample;
use std::f64::consts::PI;

const STRIP: &str = "5\n1 2\n-3 -3 0\n-3 0 2\n-3 3 0\n3 -3 0\n3 0 2\n3 3 0\n";

fn octant() -> String {
    String::from_utf8(sample("surfaces.obj")).unwrap().split_inclusive("end\n").next().unwrap().into()
}

/// Each face's name of its surface, its area and its group.
fn faces(file: &AnalyzedFile) -> Vec<(&str, f64, &str)> {
    let part = file.part.as_ref().unwrap();
    let faces = part.instances.iter().map(|instance| (&part.faces[instance.face], instance.part.unwrap()));
    faces.map(|(face, group)| (face.analysis.name(), face.area, part.names[group].as_str())).collect()
}

#[test]
fn a_lone_patch_is_a_document_and_is_proved() {
    for (text, layout, name) in [
        (STRIP.into(), Layout::Tensor([1, 2]), "parabolic cylinder"),
        ("Group 0 x\n4 1\n0 0 0 1 0 0\n0 1 0 1 1 .5\n".into(), Layout::Tensor([1, 1]), "hyperbolic paraboloid"),
        (
            "8 1 2\n2 0 0 1\n0 2 0 0\n-2 0 0 1\n4 0 10 2\n0 4 0 0\n-4 0 10 2\n".into(),
            Layout::Tensor([1, 2]),
            "circular cylinder",
        ),
        ("9\n1 1\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n0 0 1\n0 0 1\n".into(), Layout::Triangle(1), "plane"),
        (octant(), Layout::Tensor([2, 2]), "sphere"),
        // Without "rat" the weights do not count.
        (octant().replace("rat ", ""), Layout::Tensor([2, 2]), "not a quadric"),
    ] {
        let document = AnalyzedFile::read(text).unwrap().document.unwrap();
        assert_eq!((document.layout(), document.analyze().name(), document.analyze().exact), (layout, name, true));
    }
}

#[test]
fn several_patches_are_a_part() {
    let file = AnalyzedFile::read(sample("patches.bv")).unwrap();
    let [wall, vault, bowl] = faces(&file)[..] else { panic!("three faces") };
    assert_eq!([wall.0, wall.2, vault.0, vault.2], ["parabolic cylinder", "wall", "circular cylinder", "vault"]);
    assert!((vault.1 - 10.0 * PI).abs() < 1e-3 && bowl.0 == "paraboloid of revolution");
    assert_eq!(file.warnings, ["Left out: 1 polygon net."]);

    let file = AnalyzedFile::read(sample("surfaces.obj")).unwrap();
    let expected = [
        ("sphere", 2.0 * PI, "octant"),
        ("circular cylinder", 3.0 * PI, "vault"),
        ("circular cylinder", 1.5 * PI, "vault"),
    ];
    assert_eq!(faces(&file).len(), expected.len());
    for (found, expected) in faces(&file).into_iter().zip(expected) {
        assert!((found.0, found.2) == (expected.0, expected.2) && (found.1 - expected.1).abs() < 1e-3, "{found:?}");
    }
}

#[test]
fn a_patch_past_degree_8_is_still_analysed() {
    let points: String = (0..20).map(|k| format!("{} {} 0\n", k % 10, k / 10)).collect();
    let file = AnalyzedFile::read(format!("5\n1 9\n{points}")).unwrap();
    assert!(file.document.is_none() && file.surfaces[0].analysis.kind == Kind::Plane);
}

#[test]
fn a_table_that_begins_like_a_bezierview_file_stays_a_table() {
    let nine = "0 0 0\n".repeat(8);
    for text in [format!("9\n1 2 3\n{nine}"), format!("3 3\n1 2 3\n{nine}"), format!("Group 4\n5 1 3\n{nine}")] {
        assert_eq!(AnalyzedFile::read(text).unwrap().document.unwrap().layout(), Layout::Tensor([2, 2]));
    }
}

#[test]
fn faults_are_named_with_their_line() {
    for (text, message) in [
        (STRIP.replace("3 3 0\n3 -3", "3 3 0\n3 x"), "the patch at line 1: y of c10: “x”"),
        (STRIP.replace("\n3 3 0\n", "\n"), "line 7: the file ends where a coordinate is expected"),
        (format!("4 3\n{}", "1 2 3\n".repeat(14)), "line 15: the file ends"),
        (STRIP.replace("1 2", "0 2"), "line 2: a degree is from 1 to 25, not 0"),
        (STRIP.replace('5', "7"), "line 1: BezierView's kinds of patch are"),
        (format!("{STRIP}1.5 2 3\n"), "line 9: expected the kind of a patch"),
        (octant().replace(" 9\n", " 10\n"), "line 14: there is no vertex “10”"),
        (octant().replace(" 9\n", "\n"), "line 17: deg and parm call for 3 rows of 3 points, but surf lists 8"),
        (octant().replace("bezier", "taylor"), "only the cstypes bezier and bspline are read"),
        (octant().replace("end", ""), "line 14: the surface has no end"),
        (octant().replace("deg 2 2", "deg 2 99999999999"), "outside the limits"),
        ("v 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 1 1\nf 1 2 3\n".into(), "no free-form surface"),
    ] {
        let error = AnalyzedFile::read(text).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}
