//! Equations on the command line.

use super::{first_surface, run};
use serde_json::{Value, json};

#[test]
fn an_equation_is_read_from_a_flag_a_text_and_a_document() {
    let document = r#"{"format": 2, "equation": "-x^2 - 4y^2 = k", "parameters": {"k": -4}}"#;
    for found in [
        first_surface(&["--equation", "-x^2 - 4y^2 = -4"], ""),
        first_surface(&["-"], "-x² - 4y² = -4\n"),
        first_surface(&["-"], document),
    ] {
        assert_eq!((&found["type"], &found["exact"]), (&json!("elliptic_cylinder"), &json!(true)));
        assert_eq!(found["equation"]["1"], 4.0);
        let eigenvalues = found["eigenvalues"].as_array().unwrap().iter().map(|value| value.as_f64().unwrap());
        assert!(eigenvalues.zip([-4.0, -1.0, 0.0]).all(|(found, expected)| (found - expected).abs() < 1e-14));
    }
    let card = first_surface(&["tests/samples/equation-card.txt"], "");
    assert_eq!((&card["type"], &card["revolution"]), (&json!("elliptic_cylinder"), &json!(true)));
}

#[test]
fn the_text_names_what_satisfies_a_degenerate_equation() {
    for (equation, words) in [
        ("(x + 2y - 1)(z - 3) = 0", "x + 2y − 1 = 0"),
        ("(x - 1)^2 + (y - z)^2 = 0", "through (1, 0, 0) along (0, 1, 1)"),
        ("(3x - 1)^2 + y^2 + z^2 = 0", "The point is (1/3, 0, 0)"),
        ("x^2 + y^2 = -1", "imaginary elliptic cylinder"),
    ] {
        let (status, out, _) = run(&["analyze", "--equation", equation], "");
        assert!(status == 0 && out.contains(words), "{out}");
    }
}

#[test]
fn a_table_with_an_equation_in_its_title_is_still_a_table() {
    assert_eq!(first_surface(&["-"], "z = xy\n0 0 0\n1 0 0\n0 1 0\n1 1 1\n")["spans"], 1);
}

#[test]
fn a_piece_is_cut_in_survey_coordinates() {
    let equation = r"\left(x-500000\right)^2 + (y-4500000)^2 - z^2 = 1";
    let (status, document, errors) = run(&["piece", equation, "-", "--from=-1", "--to=1", "--to=document"], "");
    assert!(status == 0 && document.contains("hyperboloid_one_sheet"), "{errors}");
}

#[test]
fn explain_reduces_an_equation_from_a_flag_or_a_file() {
    let (status, by_flag, errors) = run(&["explain", "--equation", "-xy = z"], "");
    assert_eq!(status, 0, "{errors}");
    assert!(by_flag.contains("The characteristic polynomial") && by_flag.contains("hyperbolic paraboloid"));
    assert_eq!(run(&["explain", "-"], "-xy = z\n").1, by_flag);
    assert_eq!(run(&["explain"], "").0, 2);
}

#[test]
fn an_equation_is_converted_to_what_can_hold_it() {
    let convert = |format: &str| run(&["convert", "-", "-", "--to", format], "x^2 = 1");
    assert_eq!(serde_json::from_str::<Value>(&convert("document").1).unwrap()["equation"], "x^2 = 1");
    assert!(convert("stl").2.contains("cut a piece"));
}
