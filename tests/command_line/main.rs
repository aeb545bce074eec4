//! The `quadrica` command, as a user calls it.
#![cfg(feature = "cli")]

mod equations;
mod files;
mod piece;

use serde_json::Value;
use std::io::Write;
use std::process::{Command, Stdio};

const EXAMPLE: &str = "tests/samples/example-1.csv";
const PARTS: &str = "tests/samples/parts.step";

/// The exit status, the output and the errors.
fn run(arguments: &[&str], input: &str) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_quadrica"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    let [out, errors] = [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    (output.status.code().unwrap(), out, errors)
}

/// Of the report that `analyze --json` gives.
fn first_surface(arguments: &[&str], input: &str) -> Value {
    let (status, out, errors) = run(&[&["analyze", "--json"], arguments].concat(), input);
    assert_eq!(status, 0, "{out} {errors}");
    serde_json::from_str::<Value>(&out).unwrap()["surfaces"][0].take()
}

#[test]
fn the_readable_report_keeps_fractions() {
    let (status, out, _) = run(&["analyze", EXAMPLE], "");
    assert!(
        status == 0 && ["Ellipsoid", "λ = 207/49", "(1/2, 2/5, −1/30)"].iter().all(|part| out.contains(part)),
        "{out}"
    );
}

#[test]
fn the_nearest_surface_is_not_passed_off_as_the_patchs_own() {
    let (_, out, _) = run(&["analyze", "-"], "0 0 0\n1 0 1\n2 0 0\n-2 2 3\n1 1 1\n0 1 1");
    let equations: Vec<_> = out.lines().filter(|line| line.contains('²')).collect();
    assert!(equations.len() == 2 && equations[0].contains("Nearest surface"), "{out}");
    // Its own has degree four.
    assert!(equations[1].trim_start().starts_with("x⁴ + 8x³y"), "{out}");
}

#[test]
fn a_quadric_of_revolution_lists_no_arbitrary_planes() {
    let spheroid = "1 0 0 1\n1 1 0 1\n0 1 0 2\n1 0 2 1\n1 1 2 1\n0 1 2 2\n0 0 2 2\n0 0 2 2\n0 0 2 4";
    let (_, out, _) = run(&["analyze", "-"], spheroid);
    let planes: Vec<_> = out.split_once("Principal planes").unwrap().1.lines().map(str::trim).take(2).collect();
    assert_eq!(planes, ["z = 0", "every plane through the axis"], "{out}");
}

#[test]
fn a_bad_file_gets_its_error_and_the_rest_go_on() {
    let (status, out, _) = run(&["analyze", "--json", "missing.json", "-", EXAMPLE], "{\"points\": 1}");
    let lines: Vec<Value> = out.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert!(status == 1 && lines.len() == 3 && lines[0]["file"] == "missing.json" && lines[1]["error"].is_string());
    assert_eq!(lines[2]["surfaces"][0]["type"], "ellipsoid");
}

#[test]
fn a_wrong_call_has_status_two() {
    for call in [
        &["analyze"][..],
        &["analyze", "--tolerance", "7", EXAMPLE],
        &["convert", EXAMPLE, "out.xyz"],
        &["--frobnicate"],
    ] {
        assert_eq!(run(call, "").0, 2, "{call:?}");
    }
}

#[test]
fn the_tolerance_decides_a_near_miss() {
    let octant = "1 0 0 1\n1 1 0 .707\n0 1 0 1\n1 0 1 .707\n1 1 1 .5\n0 1 1 .707\n0 0 1 1\n0 0 1 .707\n0 0 1 1";
    assert_eq!(
        (&first_surface(&["-"], octant)["sphere"], &first_surface(&["-", "--tolerance", "1e-3"], octant)["sphere"]),
        (&false.into(), &true.into())
    );
}

#[test]
fn converted_files_read_back_as_the_same_quadric() {
    for format in ["document", "step"] {
        let surface = first_surface(&["-"], &run(&["convert", EXAMPLE, "-", "--to", format], "").1);
        assert!(surface["type"] == "ellipsoid" && (surface["center"][1].as_f64().unwrap() - 0.4).abs() < 1e-12);
    }
    for (format, sign) in [("obj", "\nf "), ("svg", "</svg>"), ("report", "\"surfaces\"")] {
        assert!(run(&["convert", EXAMPLE, "-", "--to", format], "").1.contains(sign), "{format}");
    }
}

#[test]
fn a_patchs_stl_says_that_it_was_moved_and_refuses_a_wall_that_crosses_itself() {
    let far_saddle = "998 -2 4\n1002 -2 -4\n998 2 -4\n1002 2 4";
    let stl = |thickness| run(&["convert", "-", "-", "--to", "stl", "--thickness", thickness], far_saddle);
    let ((status, _, remark), (refused, out, advice)) = (stl("1"), stl("3"));
    assert!(status == 0 && remark.contains("has no unit") && remark.contains("moved to the origin"), "{remark}");
    assert!(refused == 1 && out.is_empty() && advice.contains("up to 1.9 would work"), "{advice}");
}

#[test]
fn one_of_several_surfaces_must_be_named() {
    let (status, _, errors) = run(&["convert", PARTS, "-", "--to", "obj"], "");
    assert!(status == 1 && errors.contains("--surface"), "{errors}");
    let name = first_surface(&["-"], &std::fs::read_to_string(PARTS).unwrap())["name"].take();
    assert!(
        run(&["explain", PARTS, "--surface", name.as_str().unwrap(), "--span", "1"], "").1.contains(r"\end{document}")
    );
}

#[test]
fn explain_and_exercises_write_sheets() {
    assert!(run(&["explain", EXAMPLE], "").1.contains(r"\frac{207}{49}"));
    let (_, sheet, _) = run(&["exercises", "--count", "2", "--type", "cone", "--html"], "");
    assert!(sheet.contains("Solution 2") && sheet.matches("is a cone").count() == 2, "{sheet}");
    let (_, questions, _) = run(&["exercises", "--only", "questions"], "");
    assert!(questions.contains("?quiz=4,classic") && !questions.contains("Solution"), "{questions}");
}
