use super::*;
use crate::paper::Construction;
use crate::teach::{GALLERY, Topic};
use std::collections::HashSet;

fn net(brief: &str) -> Document {
    Exercise::new(Brief::parse(brief).unwrap()).document
}

/// Each line is a brief and its net. Those of the classic set were printed by the first release.
#[test]
fn a_brief_means_the_same_exercise_in_every_version() {
    let changed = |line: &str| {
        let (brief, expected) = line.split_once(' ').unwrap_or((line, ""));
        Some(net(brief).to_compact()).filter(|found| found != expected).map(|found| format!("{brief} {found}"))
    };
    let changed: Vec<_> = include_str!("../../../tests/released/exercises.txt").lines().filter_map(changed).collect();
    assert!(changed.is_empty(), "now:\n{}", changed.join("\n"));
}

#[test]
fn each_set_keeps_its_promise_for_each_type() {
    let mut nets = Vec::new();
    for set in Set::all().filter(|&set| set != Set::Classic && !set.is_of_equations()) {
        for (seed, kind) in (1..).zip(Kind::QUADRICS.map(|kind| set.has(kind).then_some(kind))) {
            let document = Exercise::new(Brief { seed, kind, set }).document;
            let analysis = document.analyze();
            let construction = analysis.construction().unwrap();
            let keeps_weights = construction.triangle().is_some_and(|triangle| {
                (triangle.control().iter().zip(document.patch().weights()))
                    .all(|(point, old)| (point.w - old).abs() < 1e-9)
            });
            let is_kept = match set {
                Set::Level1 => keeps_weights,
                Set::Level2 => matches!(construction, Construction::FromWeights { .. }) && !keeps_weights,
                Set::NoQuadric => analysis.kind == Kind::NotQuadric,
                Set::NoCommonPoint => construction.s().is_none() && analysis.kind.is_degenerate(),
                Set::Revolution => analysis.is_revolution(),
                Set::Tensor => document.entries().len() == 9,
                _ => true,
            };
            assert!(is_kept && analysis.exact && kind.is_none_or(|kind| kind == analysis.kind), "{set:?} {seed}");
            nets.push(document.to_compact());
        }
    }
    assert!(nets.iter().collect::<HashSet<_>>().len() + 1 >= nets.len());
}

#[test]
fn a_brief_names_its_fault() {
    for (text, cause) in
        [("x", "no exercise “x”"), ("1,9", "the sets are classic, 1,"), ("1,no-s,ellipsoid", "is an ellipsoid")]
    {
        assert!(Brief::parse(text).unwrap_err().to_string().contains(cause), "{text}");
    }
}

fn mark(document: &Document, question: Question, text: &str) -> Marking {
    question.mark(text, &document.patch(), &document.analyze()).unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// Each row has the number of an example in the gallery, a question, and its answers.
fn assert_right(answers: &[(usize, Question, &[&str])]) {
    for &(example, question, texts) in answers {
        for text in texts {
            assert_eq!(mark(&GALLERY[example].document(), question, text).astray, None, "{text}");
        }
    }
}

#[test]
fn equal_answers_are_right_in_any_form() {
    let whole = "18x^2+45xy+81y^2-81yz+54z^2-36x-90y+36z";
    assert_right(&[
        (0, Question::S, &["(1, 0, -1)", "1 0 −1", "S = [2/2; 0; -1.0]", "(2 : 0 : -2 : 2)", "(3-2), 0, (0-1)"]),
        (0, Question::T, &["(-8/7, 12/7, 22/7)", "-1.143, 1.714, 3.143"]),
        (0, Question::Lambda, &["207/49", "λ = 4.22", "23/9", "207/784"]),
        (
            0,
            Question::Equation,
            &[whole, "2x² + 5xy + 9y² − 9yz + 6z² = 4x + 10y − 4z", &format!("Q = -({whole})/64 = 0")],
        ),
        (1, Question::S, &["(2, 0, -4) at infinity", "∞ along (-1, 0, 2)", "(1, 0, -2)", "1:0:-2:0"]),
        (3, Question::T, &["(0, 0, 1) at infinity", "direction 0 0 -5"]),
        (3, Question::Lambda, &["0", "0.0"]),
        (3, Question::Equation, &["x = 1 - y^2"]),
        (4, Question::Axis, &["(0, 0, -2)"]),
        (5, Question::T, &["(sqrt(2), √2, 0)", "(1.414, 1.414, 0)"]),
    ]);
    for question in [Question::S, Question::Lambda, Question::Equation] {
        assert_eq!(mark(&net("1,no-quadric"), question, "None").astray, None);
    }
}

#[test]
fn a_wrong_answer_is_told_where_it_went_astray() {
    let example = GALLERY[0].document();
    let reparametrised =
        Document::from_compact("0,0,0,1; 1,0,1,1; 2,0,0,4; -2,2,3,1/3; 1,1,1,4/3; 0,4/3,2/3,1").unwrap();
    let whole = "(18x^2+45xy+81y^2-81yz+54z^2-36x-90y+36z)";
    for (document, question, text, topic, clue) in [
        (&example, Question::S, "(4/3, 0, -4/3)", Topic::CommonPoint, "Divide"),
        (&example, Question::S, "(1, 1, -1)", Topic::CommonPoint, "the edge PQ"),
        (&example, Question::S, "(1, 0, -1) at infinity", Topic::CommonPoint, "Divide"),
        (&example, Question::S, "none", Topic::CommonPoint, "There is one"),
        (&reparametrised, Question::S, "(2, 0, -2/3)", Topic::CommonPoint, "not normalised"),
        (&example, Question::T, "(-8/9, 4/3, 22/9)", Topic::Apex, "Divide"),
        (&example, Question::T, "(1, 0, 1)", Topic::Apex, "that at R"),
        (&example, Question::T, "(-1.1, 1.7, 3.2)", Topic::Apex, "tangent planes"),
        (&example, Question::Lambda, "-207/49", Topic::Lambda, "sign"),
        (&example, Question::Lambda, "< 0", Topic::Lambda, "sign"),
        (&example, Question::Lambda, "0", Topic::Lambda, "sign"),
        (&example, Question::Equation, &format!("{whole} = 1"), Topic::Equation, "corner P"),
        (&example, Question::Equation, &format!("{whole} = x(y - 2z)"), Topic::Planes, "plane at Q"),
        (&example, Question::Equation, &format!("{whole} = (y - 2z)^2"), Topic::Lambda, "Check λ"),
        (&GALLERY[4].document(), Question::Axis, "(1, 1, 0)", Topic::Axes, "double root"),
        (&net("1,no-s"), Question::S, "(1, 2, 3)", Topic::CommonPoint, "really meet"),
    ] {
        let mark = mark(document, question, text);
        assert!(mark.astray == Some(topic) && mark.text.contains(clue), "{text}: {mark:?}");
    }
}

#[test]
fn what_cannot_be_read_is_no_wrong_answer() {
    let document = GALLERY[0].document();
    for (question, text, cause) in [
        (Question::S, "(1, 2)", "three numbers"),
        (Question::T, "(1, 2, 1/0)", "division by zero"),
        (Question::Lambda, "big", "expected a number"),
        (Question::Equation, "x^3 = y", "degree two"),
        (Question::Equation, "0 = 0", "degree two"),
        (Question::Equation, "1/x", "degree two"),
    ] {
        let error = question.mark(text, &document.patch(), &document.analyze()).unwrap_err();
        assert!(error.to_string().contains(cause), "{text}: {error}");
    }
    assert!(mark(&document, Question::S, "(0, 0, 0, 0)").astray.is_some());
}

#[test]
fn an_answer_may_be_written_as_on_paper() {
    let terms = "2x² + 5xy + 9y² − 9yz + 6z² − 4x − 10y + 4z";
    assert_right(&[
        (
            0,
            Question::S,
            &[
                "S(1,0,-1)",
                "S: (1|0|-1).",
                "x=1, y=0, z=-1",
                "S = (z = -1; x = (3-2); y = 0)",
                "x = 1,0 y = 0 and z = -1.",
                "S is at the point (1, 0, -1)",
                "(1, 0, -1)^T",
                "（１，０，－１）",
                "(x, y, z) = (1,0, 0,0, -1,0)",
            ],
        ),
        (
            0,
            Question::T,
            &["(-1,14; 1,71; 3,14)", "-1,14 1,71 3,14", "T ≈ (-1.1, 1.7, 3.1).", "(-0.36 : 0.55 : 1 : 0.32)"],
        ),
        (0, Question::Lambda, &["λ = 4,22.", "lambda is 207/49", "λ: 4", "λ > 0", "positive", "4 > 0"]),
        (
            0,
            Question::Equation,
            &[
                &format!("Q(x,y,z) = {terms} = 0."),
                &format!("F(x, y, z) = {terms}"),
                &format!("Q: {terms} = 0"),
                "x^2 + 2,5xy + 4,5y^2 - 4,5yz + 3z^2 = 2x + 5y - 2z",
                "0.22x^2 + 0.56xy + y^2 - yz + 0.67z^2 - 0.44x - 1.11y + 0.44z",
            ],
        ),
        (3, Question::T, &["point at infinity (0,0,1)", "the point at ∞ in the direction of (0, 0, 2)."]),
    ]);
}

/// The first example, moved so that its T lies at (0, 9, 1).
fn net_with_planted_t() -> Document {
    let rows = ["0,0,0,1", "1,0,1,1/2", "2,0,0,1", "-2,2,3,1/3", "1,1,1,2/3", "0,4/3,2/3,1"].map(|row| {
        let numbers: Vec<_> = row.split(',').collect();
        format!("{}+8/7,{}+9-12/7,{}+1-22/7,{}", numbers[0], numbers[1], numbers[2], numbers[3])
    });
    Document::from_compact(&rows.join(";")).unwrap()
}

#[test]
fn an_answer_is_right_just_if_the_truth_rounds_to_it() {
    let document = net_with_planted_t();
    for text in ["(0, 9, 1)", "(0.0, 9.00, 1.0)"] {
        assert_eq!(mark(&document, Question::T, text).astray, None, "{text}");
    }
    for text in ["(0, 9.3, 1)", "(0, 8.7, 1)", "(0, 9.01, 1)", "(0.1, 9, 1)", "(0, 9.4, 1.04)"] {
        let mark = mark(&document, Question::T, text);
        // Only the last is T times a number, 1.044.
        assert!(mark.astray.is_some() && mark.text.contains("multiple") == text.contains("1.04"), "{text}: {mark:?}");
    }
    assert!(mark(&GALLERY[3].document(), Question::T, "(0 : 0 : 1 : 1)").astray.is_some());
}

/// The truth is rounded by the standard library, and then one last digit is changed.
#[test]
fn a_rounded_point_is_right_and_one_wrong_digit_is_not() {
    for seed in 1..=12 {
        let document = net(&format!("{seed},2"));
        let analysis = document.analyze();
        let Some(t) = analysis.construction().unwrap().tetrahedron().t.filter(|t| !t.is_at_infinity()) else {
            continue;
        };
        let [x, y, z, _] = t.normalised().0.into();
        for places in 1..=5 {
            let written = |y: f64| format!("({x:.places$}, {y:.places$}, {z:.places$})");
            assert_eq!(mark(&document, Question::T, &written(y)).astray, None, "{}", written(y));
            let off = written(y + 1.6 * 0.1f64.powi(places as i32));
            assert!(mark(&document, Question::T, &off).astray.is_some(), "{off}");
        }
    }
}

#[test]
fn a_rough_multiple_is_asked_for_more_digits() {
    // The true direction is (1, 0, −2), and 0.07 times that rounds to this.
    let document = GALLERY[1].document();
    let error = Question::S.mark("(0.1, 0, -0.1) at infinity", &document.patch(), &document.analyze()).unwrap_err();
    assert!(error.to_string().contains("too few digits"), "{error}");
}
