//! What the command does to files and to the terminal.

use super::{EXAMPLE, PARTS, run};
use std::fs;
use std::path::PathBuf;

fn folder(name: &str) -> PathBuf {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    folder
}

#[test]
fn a_part_is_not_replaced_by_one_of_its_surfaces() {
    let folder = folder("same");
    let (part, again) = (folder.join("a.step"), folder.join("../same/a.step"));
    fs::copy(PARTS, &part).unwrap();
    let (status, _, errors) = run(&["convert", part.to_str().unwrap(), again.to_str().unwrap(), "--surface", "1"], "");
    assert!(status == 1 && errors.contains("would replace the input"), "{errors}");
    assert_eq!(fs::read(part).unwrap(), fs::read(PARTS).unwrap());
}

/// The shell's limit on the size of a file makes the write fail half way.
#[cfg(unix)]
#[test]
fn a_write_that_fails_leaves_the_old_file() {
    let folder = folder("stump");
    fs::write(folder.join("a.stl"), "old").unwrap();
    let script = format!(r#"trap "" XFSZ; ulimit -f 8; exec "$0" convert {EXAMPLE} "$1/a.stl""#);
    let arguments = ["-c", &script, env!("CARGO_BIN_EXE_quadrica"), folder.to_str().unwrap()];
    assert_eq!(std::process::Command::new("sh").args(arguments).output().unwrap().status.code(), Some(1));
    assert_eq!(
        (fs::read_to_string(folder.join("a.stl")).unwrap().as_str(), fs::read_dir(folder).unwrap().count()),
        ("old", 1)
    );
}

#[test]
fn a_flag_without_effect_is_warned_of() {
    let sphere = ["piece", "x^2+y^2+z^2=1", "-", "--from=0", "--to=1"];
    for (call, flags, idle) in [
        (&["convert", EXAMPLE, "-"][..], ["--to=step", "--thickness=0.1"], true),
        (&["convert", EXAMPLE, "-"], ["--to=stl", "--thickness=0.01"], false),
        (&sphere, ["--to=step", "--thickness=0.1"], true),
        (&sphere, ["--to=step", "--rulings=4"], true),
        (&sphere, ["--to=obj", "--section=0,0,0.5"], true),
        (&sphere, ["--to=svg", "--section=0,0,0.5"], false),
    ] {
        let (status, _, errors) = run(&[call, &flags].concat(), "");
        assert_eq!((status, errors.contains("has no effect")), (0, idle), "{flags:?}: {errors}");
    }
}

#[cfg(unix)]
#[test]
fn control_characters_in_a_name_do_not_reach_the_terminal() {
    let path = folder("names").join("a\u{1b}[2J\u{7}.csv");
    fs::copy(EXAMPLE, &path).unwrap();
    let (name, missing) = (path.to_str().unwrap(), "b\u{1b}[2J");
    for call in [&["analyze", name, missing][..], &["analyze", "--csv", name, missing], &["convert", name, missing]] {
        let (_, out, errors) = run(call, "");
        assert!(errors.contains("[2J") && !(out + &errors).contains(['\u{1b}', '\u{7}']), "{call:?}");
    }
}

#[test]
fn the_table_of_faces_has_the_numbers_of_the_report() {
    let part = "tests/parts/nested_assembly.step";
    let (table, report) = (run(&["analyze", "--csv", part, EXAMPLE], "").1, run(&["analyze", "--json", part], "").1);
    let report: serde_json::Value = serde_json::from_str(&report).unwrap();
    let rows: Vec<Vec<&str>> = table.lines().map(|line| line.split(',').collect()).collect();
    assert!(rows.len() == 1 + 26 + 1 && rows.iter().all(|row| row.len() == rows[0].len()));
    let column = |name: &str| rows[0].iter().position(|own| *own == name).unwrap();
    for (row, face) in rows[1..].iter().zip(report["faces"].as_array().unwrap()) {
        assert!(face["name"] == row[column("name")] && face["type"] == row[column("type")]);
        assert!((face["area"].as_f64().unwrap() / row[column("area")].parse::<f64>().unwrap() - 1.0).abs() < 1e-12);
    }
}

#[test]
fn a_report_on_a_few_surfaces_is_short_and_can_leave_out_the_spans() {
    assert!(run(&["analyze", PARTS], "").1.lines().count() < 45);
    let has_spans =
        |flags: &[&str]| run(&[&["analyze", "--json", PARTS], flags].concat(), "").1.contains(r#""span_reports":["#);
    assert_eq!([has_spans(&[]), has_spans(&["--no-spans"])], [true, false]);
}

#[test]
fn a_surface_that_loses_its_trim_is_warned_of() {
    let (status, _, errors) = run(&["convert", "tests/parts/drilled_egg.igs", "-", "--to=obj"], "");
    assert!(status == 0 && errors.contains("without the trim"), "{errors}");
}

#[test]
fn a_table_is_fitted_as_points_only_when_the_flag_says_so() {
    let pipe = std::fs::read_to_string("tests/samples/pipe.csv").unwrap();
    let surface = super::first_surface(&["-", "--as", "points"], &pipe);
    let [radius, doubt] =
        [&surface["axes"][0]["semi_axis"], &surface["uncertainty"]["semi_axes"][0]].map(|x| x.as_f64().unwrap());
    assert!(surface["points"] == 24 && (radius - 25.0).abs() < 2.0 * doubt && doubt < 0.05, "{surface}");
    for (table, flags, message) in [
        (pipe.clone(), &[][..], "--as points"),
        (pipe.replace("105,", "105,x"), &["--as", "points"], "line 6: x"),
        (pipe.lines().take(9).collect::<Vec<_>>().join("\n"), &["--as", "points"], "8 points are too few"),
        ((0..20).map(|k| format!("{k} {k} 1\n")).collect(), &["--as", "points"], "lie on one line"),
    ] {
        let (status, _, errors) = run(&[&["analyze", "-"], flags].concat(), &table);
        assert!(status == 1 && errors.contains(message), "{errors}");
    }
}
