//! Whole parts. The areas and centroids are Open CASCADE's, but for three areas that it misses by 0.1% or more:
//! the dome's and the tower's are by Pappus's rule, and the egg's is integrated from the equations of its ellipsoid and its hole.

use super::{assert_measures, file, meshed, names};
use crate::cad::{meshed_part, report};
use crate::geometry::{Mesh, Vec3};
use crate::model::MeshedPart;

const PARTS: [(&str, f64, [f64; 3], &[&str]); 11] = [
    ("ball.step", 452.39, [20.057, -21.897, 47.473], &["sphere"]),
    ("dish.igs", 327_029.0, [58.241, -37.332, 98.152], &["paraboloid of revolution"]),
    ("dome.step", 1591.21, [22.922, -23.055, 51.276], &["ellipsoid of revolution"]),
    ("drilled_ball.step", 1545.0, [20.252, -21.814, 47.801], &["circular cylinder", "sphere"]),
    ("drilled_egg.igs", 301.785, [20.099, -21.740, 47.603], &["circular cylinder", "ellipsoid"]),
    ("duct.step", 3715.8, [31.751, -26.624, 62.994], &["elliptic cylinder", "plane"]),
    ("lens.step", 5101.8, [0.0, 0.0, 2.6], &["hyperboloid of two sheets"]),
    ("nested_assembly.step", 4040.4, [-15.518, 18.060, 0.932], &["circular cone", "circular cylinder", "plane"]),
    ("notched_ring.step", 2381.9, [20.116, -21.872, 47.412], &["circular cylinder", "not a quadric"]),
    ("pointed_cone.igs", 2309.0, [22.422, -22.853, 50.612], &["circular cone", "plane"]),
    ("tower.step", 23_283.9, [0.243, -13.891, 21.189], &["hyperboloid of one sheet"]),
];

#[test]
fn each_part_has_its_types_its_area_and_its_place() {
    for (name, area, centroid, expected) in PARTS {
        let analyzed = meshed(file(&format!("parts/{name}")));
        let mut found = names(&analyzed);
        found.sort_unstable();
        found.dedup();
        assert_eq!((&found[..], &analyzed.warnings[..]), (expected, &[][..]), "{name}");
        assert_measures(&analyzed, area, centroid);
    }
}

fn rim(mesh: &Mesh) -> Vec<[Vec3; 2]> {
    mesh.border().map(|side| side.map(|k| mesh.points[k])).filter(|[a, b]| (b - a).norm() > 1e-6).collect()
}

#[test]
fn a_solid_is_meshed_without_cracks() {
    for name in ["ball.step", "drilled_ball.step", "drilled_egg.igs", "duct.step", "notched_ring.step"] {
        let part = meshed(file(&format!("parts/{name}"))).part.unwrap();
        let sides: Vec<_> =
            part.faces.iter().flat_map(|face| rim(face.mesh.as_ref().unwrap().as_ref().unwrap())).collect();
        for (k, [start, end]) in sides.iter().enumerate() {
            let middle = start.lerp(end, 0.41);
            let holds = |[a, b]: &[Vec3; 2]| (a - middle).norm() + (b - middle).norm() - (b - a).norm() < 1e-9;
            assert!(
                sides.iter().enumerate().any(|(other, side)| other != k && holds(side)),
                "{name}: a crack at {middle:?}"
            );
        }
    }
}

#[test]
fn the_viewer_gets_the_verdicts_of_the_report() {
    let packed =
        postcard::to_extend(&meshed_part(file("parts/nested_assembly.step"), None, &|_| true).unwrap(), Vec::new());
    let meshed_part: MeshedPart = postcard::from_bytes(&packed.unwrap()).unwrap();
    let report: serde_json::Value =
        serde_json::from_str(&report(file("parts/nested_assembly.step"), None, &|_| true).unwrap()).unwrap();
    assert_eq!((meshed_part.placed.len(), report["millimetres"].as_f64()), (26, Some(25.4)));
    for (placed, face) in meshed_part.placed.iter().zip(report["faces"].as_array().unwrap()) {
        let (analysis, mesh) = (meshed_part.analysis(placed), &meshed_part.faces[placed.face].mesh);
        assert_eq!(
            (face["type"].as_str(), face["part"].as_str()),
            (Some(analysis.kind.key()), placed.part.map(|k| &*meshed_part.parts[k]))
        );
        let off = |point| analysis.surface().unwrap().distance(&placed.placement.point(&mesh.position(point)));
        assert!(mesh.lines.iter().flatten().all(|point| off(point) < 1e-6));
    }
    let groups: Vec<_> =
        meshed_part.groups.iter().map(|group| (group.members.len(), &*group.name, &*group.size)).collect();
    assert_eq!(
        groups,
        [(4, "circular cone", "half-angle 4.764°"), (2, "circular cylinder", "radius 0.1181"), (20, "plane", "")]
    );
}
