//! `quadrica piece`, as a script calls it.

use super::run;
use serde_json::Value;

const TOWER: &str = "(x^2 + y^2)/900 - z^2/2025 = 1";

/// The exit status, the output and the errors of a piece written to standard output.
fn piece(equation: &str, flags: &str) -> (i32, String, String) {
    let flags: Vec<&str> = flags.split(' ').collect();
    run(&[&["piece", equation, "-"], &flags[..]].concat(), "")
}

#[test]
fn the_step_file_gives_the_dimensions_back() {
    let report: Value = serde_json::from_str(&piece(TOWER, "--from=-60 --to 20 --to report --unit m").1).unwrap();
    let surfaces = report["surfaces"].as_array().unwrap();
    assert_eq!(surfaces.len(), 8);
    for surface in surfaces {
        let lengths = [0, 1, 2].map(|k| surface["axes"][k]["semi_axis"].as_f64().unwrap());
        assert!(lengths.iter().zip([30.0, 30.0, 45.0]).all(|(found, typed)| (found / typed - 1.0).abs() < 1e-9));
    }
}

#[test]
fn heights_count_from_the_centre_or_vertex_towards_growing_z() {
    for (equation, heights, lowest, highest) in [
        (TOWER, "--from -60 --to 20", -60.0, 20.0),
        ("-z + 5 = x^2 + y^2", "--from=-4 --to 0", 1.0, 5.0),
        ("x^2 + y^2/25 + (z - 3)^2/4 = 1", "--from 1 --to 9", 4.0, 5.0),
        ("x^2 + 4y^2 = (z + 1)^2", "--from=-3 --to=-1", -4.0, -2.0),
        ("z = x^2 - 3y^2", "--from=-1 --to 2", -1.0, 2.0),
        ("x^2 - y^2 = 1", "--from 2 --to 3", 2.0, 3.0),
    ] {
        let (_, obj, _) = piece(equation, &format!("{heights} --to obj"));
        let points = obj.lines().filter(|line| line.starts_with("v "));
        let zs: Vec<f64> = points.map(|line| line.rsplit(' ').next().unwrap().parse().unwrap()).collect();
        let (low, high) = (zs.iter().copied().fold(f64::MAX, f64::min), zs.iter().copied().fold(f64::MIN, f64::max));
        assert!((low - lowest).abs() < 1e-12 && (high - highest).abs() < 1e-12, "{equation}: {low} to {high}");
    }
}

#[test]
fn an_stl_says_what_its_numbers_are() {
    let (status, stl, errors) = piece(TOWER, "--from=-60 --to 20 --to stl --unit m --thickness 1/2");
    assert!(status == 0 && stl.starts_with("Written by Quadrica; unit: metres"));
    assert!(
        errors.contains("metres: 100 × 100 × 80, with a wall of 0.5") && errors.contains("scale by 1000"),
        "{errors}"
    );
}

#[test]
fn the_impossible_fails_with_what_would_work() {
    for (equation, flags, expected_status, advice) in [
        ("x^2 + y^2 + z^2 = 4", "--from 3 --to 5 --to step", 1, "lies between −2 and 2"),
        ("z^2 - x^2 - y^2 = 4", "--from=-3 --to 3 --to step", 1, "both at or below −2 or both at or above 2"),
        ("x^2 + y^2 = 1", "--from 0 --to 5 --to stl --thickness 3", 1, "up to 1.9 would work"),
        ("z = xy", "--from 1 --to 2 --to step", 1, "--over=-2,2,-1,1"),
        (TOWER, "--from 0 --to step", 2, "one with --to"),
        (TOWER, "--from 0 --to 1", 2, "names no format"),
    ] {
        let (status, out, errors) = piece(equation, flags);
        assert!(status == expected_status && out.is_empty() && errors.contains(advice), "{equation}: {errors}");
    }
}
