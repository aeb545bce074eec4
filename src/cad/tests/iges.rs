//! The entities of IGES, each on a shape whose area is known in closed form.

use super::{assert_faces, iges_file, meshed, names};
use std::f64::consts::PI;

/// Entry 1: the unit square in the plane z = 0, with u = x and v = y.
const SQUARE: &str = "128,1,1,1,1,0,0,1,0,0,0,0,1,1,0,0,1,1,1,1,1,1,0,0,0,1,0,0,0,1,0,1,1,0,0,1,0,1";
/// Entries 1, 3 and 5: the unit sphere, as half a circle revolved about the x axis.
const SPHERE: &str = "110,0,0,0,1,0,0\n100,0,0,0,1,0,-1,0\n120,1,3,0,6.283185307";

#[track_caller]
fn check(entities: &str, expected: &[&str], area: f64, centroid: [f64; 3]) {
    assert_faces(iges_file(entities), expected, area, centroid);
}

#[test]
fn sweeps_are_named_by_what_they_are() {
    check(SPHERE, &["sphere"], 4.0 * PI, [0.0; 3]);
    check("100,0,0,0,2,0,2,0\n122,1,2,0,3", &["circular cylinder"], 12.0 * PI, [0.0, 0.0, 1.5]);
    check("100,0,0,0,3,0,3,0\n116,0,0,4\n118,1,3,0,0", &["circular cone"], 15.0 * PI, [0.0, 0.0, 4.0 / 3.0]);
    check("110,-1,-1,1,1,-1,-1\n110,1,1,1,-1,1,-1\n118,1,3,1,0 form 1", &["hyperbolic paraboloid"], 5.1232, [0.0; 3]);
    check("110,0,0,0,0,1,0\n100,0,3,0,4,0,4,0\n120,1,3,0,6.28319", &["not a quadric"], 12.0 * PI * PI, [0.0; 3]);
    check(&format!("{SPHERE}\n140,0,0,0,1,5"), &["sphere"], 16.0 * PI, [0.0; 3]);
}

#[test]
fn conics_may_lie_anywhere_in_their_plane() {
    // x² − xy + y² = 1.5 has the semi-axes √3 and 1.
    check(
        "104,1,-1,1,0,0,-1.5,0,1.224744871,0,1.224744871,0\n122,1,1.224744871,0,1",
        &["elliptic cylinder"],
        8.7378,
        [0.0, 0.0, 0.5],
    );
    check("104,1,0,0,-2,-1,1,0,0,1,2,1 form 3\n122,1,0,1,1", &["parabolic cylinder"], 2.9579, [1.0, 0.40998, 0.5]);
    check(
        "104,1,0,-1,0,0,-1,0,-1.25,0.75,-1.25,-0.75 form 2\n122,1,-1.25,0.75,1",
        &["hyperbolic cylinder"],
        1.60102,
        [-1.0924, 0.0, 0.5],
    );
}

#[test]
fn polynomial_splines_are_read() {
    let zeros = |count: usize| ",0".repeat(count);
    check(
        "112,3,1,2,1,0,2,-1,1,0,0,1,-2,1,0,0,0,0,0\n122,1,-1,1,1",
        &["parabolic cylinder"],
        2.9579,
        [0.0, 0.40998, 0.5],
    );
    let saddle = format!("114,3,1,1,1,0,2,0,2,-1,1{},-1,0,0,0,1{},1,-1,0,0,-1,1{}", zeros(14), zeros(11), zeros(10));
    check(&saddle, &["hyperbolic paraboloid"], 5.1232, [0.0; 3]);
}

#[test]
fn loops_may_be_in_space_or_in_the_parameters() {
    let (hole, area) = ("100,0,0.5,0.5,0.75,0.5,0.75,0.5", 1.0 - PI / 16.0);
    check(&format!("{SQUARE}\n{hole}\n142,0,1,3,0,1\n144,1,0,1,0,5"), &["plane"], area, [0.5, 0.5, 0.0]);
    check(&format!("{SQUARE}\n{hole}\n141,0,0,1,1,3,2,0\n143,0,1,1,5"), &["plane"], 1.0 - area, [0.5, 0.5, 0.0]);
    let frame = "106,1,5,0,0,0,1,0,1,1,0,1,0,0 form 63";
    check(
        &format!("{frame}\n{hole}\n108,0,0,1,0,1 form 1\n108,0,0,1,0,3 form -1\n402,1,1,5,7 form 9"),
        &["plane"],
        area,
        [0.5, 0.5, 0.0],
    );
}

#[test]
fn a_slender_face_keeps_its_area() {
    let arch = "126,2,2,1,0,1,0,0,0,0,1,1,1,1,1,1,0,0,0,0.5,0.015,0,1,0,0,0,1";
    check(&format!("{arch}\n110,1,0,0,0,0,0\n102,2,1,3\n108,0,0,1,0,5 form 1"), &["plane"], 0.005, [0.5, 0.003, 0.0]);
}

#[test]
fn on_a_sphere_the_parameters_tell_which_side_is_meant() {
    let meridians = "100,0,0,0,1,0,-1,0\n124,1,0,0,0,0,0,-1,0,0,1,0,0\n100,0,0,0,1,0,-1,0 matrix 9\n102,2,7,11";
    let three_quarters =
        "106,1,5,0,0,1.570796327,3.141592654,1.570796327,3.141592654,6.283185307,0,6.283185307,0,1.570796327 form 11";
    let entities = format!("{SPHERE}\n{meridians}\n{three_quarters}\n142,0,5,15,13,3\n144,5,1,0,17");
    check(&entities, &["sphere"], 3.0 * PI, [0.0, -1.0 / 6.0, -1.0 / 6.0]);
}

#[test]
fn a_face_is_judged_on_what_lies_inside_its_trim() {
    let capsule = "110,0,0,0,1,0,0\n100,0,0,0,1,0,0,1\n110,0,1,0,-2,1,0\n102,2,3,5\n120,1,7,0,6.283185307";
    check(capsule, &["not a quadric"], 6.0 * PI, [-0.5, 0.0, 0.0]);
    let wall = "106,1,5,0,1.6,0,2.5,0,2.5,6.283185307,1.6,6.283185307,1.6,0 form 11\n142,0,9,11,0,1\n144,9,1,0,13";
    check(&format!("{capsule}\n{wall}"), &["circular cylinder"], 3.6 * PI, [-0.9584, 0.0, 0.0]);
}

#[test]
fn analytic_surfaces_of_a_solid_may_have_a_single_vertex() {
    let ball = "116,1,2,3\n196,1,2\n502,1,1,2,5 form 1\n508,1,1,5,1,1,0 form 1\n510,3,1,0,7 form 1\n514,1,9,1 form 1\n186,11,1,0";
    check(ball, &["sphere"], 16.0 * PI, [1.0, 2.0, 3.0]);
    let assembly = format!("{ball}\n124,1,0,0,10,0,1,0,0,0,0,1,0\n430,13\n184,2,13,17,0,15");
    check(&assembly, &["sphere"; 2], 32.0 * PI, [6.0, 2.0, 3.0]);
    check("116,0,0,0\n123,0,0,1\n198,1,3,3,1", &["not a quadric"], 12.0 * PI * PI, [0.0; 3]);
}

#[test]
fn instances_nest_and_groups_do_not_repeat_their_members() {
    let nested = "308,0,3Ha;b,1,1\n408,3,1,0,0,2\n308,1,1Hc,1,5\n124,-1,0,0,0,0,1,0,0,0,0,1,0\n408,7,0,0,5 matrix 9";
    check(&format!("{SQUARE}\n{nested}"), &["plane"], 4.0, [-2.0, 1.0, 5.0]);
    assert_eq!(meshed(iges_file(&format!("{SQUARE}\n{nested}"))).part.unwrap().names, ["a;b"]);
    check(&format!("{SQUARE}\n402,1,1 form 7\n402,1,1 form 1"), &["plane"], 1.0, [0.5, 0.5, 0.0]);
    check(&format!("{SQUARE}\n412,1,1,0,0,0,3,2,2,5,0,0,0"), &["plane"; 6], 6.0, [2.5, 3.0, 0.0]);
    check(&format!("{SQUARE}\n414,1,4,0,0,0,3,0,1.570796327,2,1,2,4"), &["plane"; 2], 2.0, [0.5, 0.5, 0.0]);
}

#[test]
fn a_face_that_cannot_be_read_is_named_and_the_rest_go_on() {
    let analyzed = meshed(iges_file(&format!("{SQUARE}\n144,1,0,0,0\n144,1,1,0,99\n158,1,0,0,0")));
    assert_eq!(names(&analyzed), ["plane"]);
    let expected = [
        "Face 5 is left out, as it could not be read: there is no directory entry 99.",
        "Left out: 1 solid given by operations, not by faces.",
    ];
    assert_eq!(analyzed.warnings, expected);
}
