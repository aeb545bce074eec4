//! The files, read back and measured.

use super::*;
use crate::geometry::{Kind, Vec3};
use crate::piece::{Blueprint, Cut, Dimensioned, Job, Piece};
use crate::testing::{cases, sample, volume_of_closed};
use std::f64::consts::PI;

fn open(bytes: impl Into<Vec<u8>>) -> AnalyzedFile {
    AnalyzedFile::read(bytes).unwrap()
}

fn of_surface(file: &AnalyzedFile, format: Format, thickness: Option<f64>) -> Result<ExportedFile> {
    export(format, Exportable::File(file, Choice::default()), ExportOptions { thickness, ..Default::default() })
}

fn of_piece(piece: Piece, format: Format) -> Result<ExportedFile> {
    export(format, Exportable::Design(&Document::of_blueprint(Blueprint::of(piece), None)?), ExportOptions::default())
}

fn text(file: Result<ExportedFile>) -> String {
    String::from_utf8(file.unwrap().bytes).unwrap()
}

fn refusal(file: &AnalyzedFile, thickness: f64) -> String {
    of_surface(file, Format::Stl, Some(thickness)).err().unwrap().to_string()
}

fn triangles(stl: &[u8]) -> Vec<[Vec3; 3]> {
    assert_eq!(stl.len(), 84 + 50 * u32::from_le_bytes(stl[80..84].try_into().unwrap()) as usize);
    let point = |bytes: &[u8]| Vec3::from_iterator(bytes.as_chunks().0.iter().map(|&x| f32::from_le_bytes(x).into()));
    stl[84..].chunks(50).map(|facet| [12, 24, 36].map(|at| point(&facet[at..at + 12]))).collect()
}

fn volume(file: &AnalyzedFile, thickness: Option<f64>) -> f64 {
    volume_of_closed(&triangles(&of_surface(file, Format::Stl, thickness).unwrap().bytes))
}

/// A quarter of a cylinder of height 4, whose axis is upright at this x.
fn quarter_tube(radius: f64, x: f64) -> AnalyzedFile {
    let row = |z| format!("{} 0 {z} 1\n{0} {radius} {z} 1\n{x} {radius} {z} 2\n", x + radius);
    open([0, 2, 4].map(row).concat())
}

#[test]
fn shells_are_closed_and_face_outwards() {
    for case in cases("examples").iter().chain(&cases("field")) {
        let file = open(case["patch"].to_string());
        assert!(volume(&file, Some(2e-4 * file.surfaces[0].analysis.extent.size)) > 0.0, "{}", case["family"]);
    }
}

#[test]
fn a_whole_sphere_becomes_a_hollow_ball() {
    let exact = 4.0 / 3.0 * PI * (2.1f64.powi(3) - 1.9f64.powi(3));
    assert!((volume(&open(sample("sphere.geomdl.json")), Some(0.2)) / exact - 1.0).abs() < 2e-3);
}

#[test]
fn what_cannot_be_printed_says_why() {
    let net = |weight: f64| open(format!("0 0 0 1\n1 0 1 {weight}\n2 0 0 1\n0 1 1 1\n1 1 1 1\n0 2 0 1"));
    assert!(refusal(&net(-2.0), 0.02).contains("infinity"));
    assert!(refusal(&net(1.0), 0.0).contains("thickness"));
    // On z = x² + y², over a quadrilateral that is not convex.
    let doubled_back = open("0 0 0\n0 1 0\n0 2 4\n1 0 0\n.25 .75 0\n-.5 1.5 2\n2 0 4\n.5 .5 -2\n-1 1 2");
    assert!(refusal(&doubled_back, 0.01).contains("too sharply for any wall"));
}

#[test]
fn a_wall_that_would_cross_itself_is_refused_with_one_that_works() {
    // On z = xy the parameter lines are straight, and the sharpest bend, of radius 1, lies between them.
    let saddle = open("-2 -2 4\n2 -2 -4\n-2 2 -4\n2 2 4");
    for file in [quarter_tube(1.0, 0.0), saddle] {
        let error = refusal(&file, 2.1);
        let advice: f64 = error.split_once("up to ").unwrap().1.trim_end_matches(" would work").parse().unwrap();
        assert!((1.85..2.0).contains(&advice) && volume(&file, Some(advice)) > 0.0, "{error}");
    }
}

#[test]
fn the_usual_wall_is_thinner_where_it_must_be() {
    let (radius, area) = (0.01, 0.01 * PI / 2.0 * 4.0);
    let wall = volume(&quarter_tube(radius, 0.0), None) / area;
    assert!((1.8 * radius..2.0 * radius).contains(&wall), "{wall}");
}

#[test]
fn an_stl_says_when_it_is_moved_and_what_its_unit_is() {
    let near = of_surface(&quarter_tube(1.0, 30.0), Format::Stl, Some(0.1)).unwrap();
    assert_eq!(
        near.remark.unwrap(),
        "STL has no unit. Its numbers are those given: 1 × 1 × 4, with a wall of 0.1. The whole body is 1.05 × 1.05 × 4."
    );
    assert!(triangles(&near.bytes).as_flattened().iter().all(|corner| corner.x > 29.0));

    let far = of_surface(&quarter_tube(1.0, 50.0).in_unit(Some(25.4)), Format::Stl, Some(0.1)).unwrap();
    let remark = far.remark.unwrap();
    assert!(
        ["are inches", "scale by 25.4 ", "moved to the origin"].iter().all(|part| remark.contains(part)),
        "{remark}"
    );
    assert!(far.bytes.starts_with(b"Written by Quadrica; unit: inches"));
    assert!(triangles(&far.bytes).as_flattened().iter().all(|corner| corner.norm() < 3.0));
}

#[test]
fn obj_points_lie_on_the_quadric_and_are_all_in_use() {
    let ball = Piece::new(Dimensioned::upright(Kind::Ellipsoid, [2.0; 3]), Cut::Heights([-2.0, 2.0])).unwrap();
    for obj in
        [of_surface(&open(sample("sphere.geomdl.json")), Format::Obj, None), of_piece(ball, Format::Obj)].map(text)
    {
        let lines = obj.lines().filter_map(|line| line.strip_prefix("v "));
        let points: Vec<_> =
            lines.map(|line| Vec3::from_iterator(line.split(' ').map(|x| x.parse().unwrap()))).collect();
        assert!(points.iter().all(|point| (point.norm() - 2.0).abs() < 1e-12));
        // Euler's formula for a closed surface of triangles.
        assert_eq!(obj.lines().filter(|line| line.starts_with("f ")).count(), 2 * points.len() - 4);
    }
}

#[test]
fn neighbours_share_their_edges_and_run_them_opposite_ways() {
    let tilted = Dimensioned::upright(Kind::Ellipsoid, [3.0, 2.0, 1.0]).with_axis(&Vec3::new(1.0, 2.0, 3.0));
    let job = |job: Job| of_piece(job.build(job.start().1).unwrap(), Format::Step);
    // Vertices, edges, faces, and the edges that two faces use.
    for (file, counts) in [
        (of_piece(Piece::new(tilted.unwrap(), Cut::Heights([-1.0, 1.0])).unwrap(), Format::Step), [6, 12, 8, 12]),
        (of_surface(&open(sample("sphere.geomdl.json")), Format::Step, None), [6, 12, 8, 12]),
        (job(Job::Dish), [5, 8, 4, 4]),
        (job(Job::Tower), [12, 20, 8, 12]),
        (job(Job::Roof), [4, 4, 1, 0]),
    ] {
        let step = text(file);
        let found = ["=VERTEX_POINT", "=EDGE_CURVE", "=ADVANCED_FACE", ",.F.);"].map(|name| step.matches(name).count());
        assert_eq!((found, step.matches("_SHELL(").count()), (counts, 1));
        assert_eq!(step.contains("CLOSED_SHELL"), counts[1] == counts[3]);
    }
}

#[test]
fn the_wall_of_a_pointed_cone_reaches_no_further_than_half_its_thickness() {
    for (half_angles, heights) in
        [([1.0, 1.0], [0.0, 100.0]), ([1.0, 1.0], [-100.0, 0.0]), ([20.0, 70.0], [0.0, 100.0])]
    {
        let cone = Dimensioned::upright(Kind::Cone, [half_angles[0], half_angles[1], 0.0]);
        let piece = Piece::new(cone, Cut::Heights(heights)).unwrap();
        let (body, half) =
            (triangles(&of_piece(piece, Format::Stl).unwrap().bytes), Blueprint::of(piece).wall() * 0.5001);
        assert!(body.as_flattened().iter().all(|point| (heights[0] - half..=heights[1] + half).contains(&point.z)));
        assert!(volume_of_closed(&body) > 0.0);
    }
}

#[test]
fn a_patch_collapsed_to_a_curve_is_not_exported() {
    let curve = open("0 0 0\n1 1 0\n2 0 0\n0 0 0.0000001\n1 1 0\n2 0 0\n0 0 0\n1 1 0.0000002\n2 0 0\n");
    for format in [Format::Stl, Format::Obj, Format::Step] {
        assert!(of_surface(&curve, format, None).err().unwrap().to_string().contains("collapsed"));
    }
}
