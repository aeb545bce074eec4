//! Marking the steps from an equation to its standard form.

use super::answer;
use super::interval::{Enclosure, dot};
use super::marking::{Marking, Question, is_right, right, wrong};
use crate::classify::{Analysis, RightSide, StandardPosition};
use crate::error::{Error, Result};
use crate::geometry::{Form, Kind, ORDERS, Scalar, Vec3, form_of_equation};
use crate::teach::Topic;
use crate::words::notation;
use nalgebra::Matrix3;
use num_traits::Zero;

pub fn mark(question: Question, text: &str, analysis: &Analysis) -> Result<Marking> {
    let position = StandardPosition::of(analysis).ok_or_else(|| Error::new("This equation has no standard form"))?;
    let eigenvalues = position.axes.each_ref().map(|axis| axis.eigenvalue.as_f64());
    let unreadable = |error: Error| error.at("That cannot be read");
    match question {
        Question::Polynomial => mark_polynomial(&answer::cubic(text).map_err(unreadable)?, eigenvalues),
        Question::Eigenvalues => Ok(mark_eigenvalues(answer::three_numbers(text).map_err(unreadable)?, eigenvalues)),
        Question::Origin if answer::is_denial(text) => {
            Ok(wrong(Topic::Origin, "Where there is no centre, there is a vertex. Give that, or one of them."))
        }
        Question::Origin => Ok(mark_origin(answer::three_numbers(text).map_err(unreadable)?, &position)),
        _ => {
            let typed = answer::equation(&in_plain_letters(text)).map_err(unreadable)?;
            // Without a turn, books leave the shifts in, as in (x − 1)²/4. The equation as it was set is no answer, though.
            let own = form_of_equation(&analysis.equation().unwrap_or_default());
            let has_its_shifts =
                !position.is_turned() && has_only_completed_squares(text) && is_right(&typed, own.as_slice())?;
            if has_its_shifts { Ok(right("Right.")) } else { mark_standard_form(&typed, &position) }
        }
    }
}

/// What in their standard forms tells two types apart.
pub fn difference(first: Kind, second: Kind) -> &'static str {
    // The number of squares, and what stands beside them.
    let form = |kind: Kind| match kind {
        Kind::Cone => (3, "0"),
        Kind::EllipticParaboloid | Kind::HyperbolicParaboloid => (2, "Z"),
        Kind::EllipticCylinder | Kind::HyperbolicCylinder => (2, "1"),
        Kind::ParabolicCylinder => (1, "Z"),
        _ => (3, "1"),
    };
    match (form(first), form(second)) {
        ((squares, _), (others, _)) if squares != others => "Count the squares in the standard form.",
        ((_, side), (_, other)) if side != other => "Look at what stands beside the squares in the standard form.",
        _ => "The signs in the standard form tell them apart.",
    }
}

/// New coordinates also go by primes, and by u, v and w.
fn in_plain_letters(text: &str) -> String {
    text.replace(['\'', '′', '’'], "").replace('u', "x").replace('v', "y").replace('w', "z")
}

/// Whether each letter stands just once.
fn has_only_completed_squares(text: &str) -> bool {
    ['x', 'y', 'z'].iter().all(|&letter| text.to_lowercase().matches(letter).count() <= 1)
}

/// Books differ in its sign, so any multiple will do.
fn mark_polynomial(typed: &[Enclosure; 4], [a, b, c]: [f64; 3]) -> Result<Marking> {
    let truth = [1.0, -(a + b + c), a * b + a * c + b * c, -a * b * c];
    if is_right(typed, &truth)? {
        return Ok(right("Right."));
    }
    let is_off = |k: usize| !typed[k].holds(truth[k] * typed[0].middle);
    Ok(wrong(
        Topic::Polynomial,
        match () {
            () if typed[0].middle == 0.0 => "The matrix has three rows, so the polynomial has degree three.",
            () if is_off(1) => "Check the term with the square. It comes from the trace of the matrix.",
            () if is_off(2) => "Check the linear term. Does your matrix have half of each mixed coefficient?",
            () => "Check the constant. It comes from the determinant of the matrix.",
        },
    ))
}

fn mark_eigenvalues(typed: [Enclosure; 3], truth: [f64; 3]) -> Marking {
    let fit = |factor: f64| ORDERS.iter().any(|order| (0..3).all(|k| typed[k].holds(factor * truth[order[k]])));
    let stray = typed.iter().find(|number| !truth.iter().any(|&eigenvalue| number.holds(eigenvalue)));
    match stray {
        _ if fit(1.0) => right("Right."),
        _ if fit(-1.0) => wrong(Topic::Eigenvalues, "All signs are reversed. Take the left side as it stands."),
        Some(number) => wrong(
            Topic::Eigenvalues,
            format!("{} is no root of the characteristic polynomial.", notation::number(&number.middle)),
        ),
        None => wrong(Topic::Eigenvalues, "Each is a root, but one is listed too often. Their sum is the trace."),
    }
}

fn mark_origin(typed: [Enclosure; 3], position: &StandardPosition) -> Marking {
    let origin = position.origin.map(|x| x.as_f64());
    // Along a cylinder's straight lines, any place will do.
    let is_fixed = |k: &usize| {
        !position.axes[*k].eigenvalue.is_zero() || position.linear.as_ref().is_some_and(|(own, _)| own == k)
    };
    let fits = |truth: &Vec3, axes: &Matrix3<f64>| {
        let with_weight = [typed[0], typed[1], typed[2], Enclosure::exactly(1.0)];
        (0..3)
            .filter(is_fixed)
            .all(|k| dot(&with_weight, axes.column(k).push(-axes.column(k).dot(truth)).as_slice()).holds(0.0))
    };
    let rotation = position.rotation();
    let clue = match () {
        () if fits(&origin, &rotation) => return right("Right."),
        () if fits(&-origin, &rotation) => "The signs are reversed: (x − a)² is 0 at x = a.",
        () if fits(&rotation.tr_mul(&origin), &Matrix3::identity()) => {
            "Those are its turned coordinates. Turn them back to x, y and z."
        }
        () if position.linear.is_some() => {
            "That is no vertex. Complete the squares, and let the last letter take in the constant."
        }
        () => "At the centre all three derivatives of the left side are 0, and at your point they are not.",
    };
    wrong(Topic::Origin, clue)
}

/// The letters may stand in any order, and the axis of a parabola may point either way.
fn mark_standard_form(typed: &[Enclosure; 16], position: &StandardPosition) -> Result<Marking> {
    let (coefficients, right_side) = position.standard_form();
    let form = |order: &[usize; 3], sense: f64| {
        let mut form = Form::zeros();
        (0..3).for_each(|k| form[(order[k], order[k])] = coefficients[k].value());
        match right_side {
            RightSide::Number(number) => form[(3, 3)] = -f64::from(number),
            RightSide::Letter(k) => (form[(order[k], 3)], form[(3, order[k])]) = (sense / 2.0, sense / 2.0),
        }
        form
    };
    let forms: Vec<Form> = ORDERS.iter().flat_map(|order| [-1.0, 1.0].map(|sense| form(order, sense))).collect();
    for form in &forms {
        if is_right(typed, form.as_slice())? {
            return Ok(right("Right."));
        }
    }
    let entry = |i: usize, j: usize| typed[4 * i + j];
    let squares = [0, 1, 2].map(|k| entry(k, k));
    let has_right_squares = forms.iter().any(|form| is_right(&squares, form.diagonal().xyz().as_slice()) == Ok(true));
    Ok(match () {
        () if [(0, 1), (0, 2), (1, 2)].iter().any(|&(i, j)| entry(i, j).middle != 0.0) => {
            wrong(Topic::Axes, "A standard form has no mixed term.")
        }
        () if (0..3).any(|k| entry(k, k).middle != 0.0 && entry(k, 3).middle != 0.0) => wrong(
            Topic::Origin,
            "Complete each square, and call what stands in its brackets X, Y or Z. Check the shifts, too.",
        ),
        () if has_right_squares => {
            wrong(Topic::Origin, "The squares are in the right proportion. Check what is left beside them.")
        }
        () => {
            wrong(Topic::Eigenvalues, "The coefficients of the squares must be in the proportion of the eigenvalues.")
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Equation;
    use crate::teach::{Brief, Exercise, Set};
    use crate::words::reduction::standard_form;

    #[test]
    fn every_type_comes_with_whole_answers_that_are_marked_right() {
        for set in Set::all().filter(|set| set.is_of_equations()) {
            for (seed, kind) in (1..=45).zip(Kind::QUADRICS.into_iter().cycle()) {
                let exercise = Exercise::new(Brief { seed, set, kind: Some(kind) });
                let (analysis, text) = (exercise.document.analyze(), exercise.document.to_compact());
                let position = StandardPosition::of(&analysis).unwrap();
                let [a, b, c] = position.axes.each_ref().map(|axis| axis.eigenvalue.as_f64());
                let standard = standard_form(&position);
                assert!(analysis.kind == kind && [a, b, c].iter().all(|x| x.fract() == 0.0), "{text}");
                assert!(!text.contains(['.', '/']) && !standard.contains(['.', '√']), "{text}: {standard}");
                assert_eq!(position.is_turned(), set != Set::Squares, "{text}");
                let origin = position.origin.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ");
                for (question, answer) in [
                    (Question::Polynomial, format!("({a} - λ)({b} - λ)({c} - λ)")),
                    (Question::Eigenvalues, format!("{c}, {a}, {b}")),
                    (Question::Origin, origin),
                    (Question::StandardForm, standard),
                ] {
                    assert_eq!(exercise.mark(question, &answer, &analysis).unwrap().astray, None, "{text}: {answer}");
                }
            }
        }
    }

    #[test]
    fn a_wrong_type_is_told_what_to_look_at() {
        assert!(difference(Kind::Cone, Kind::HyperboloidOneSheet).contains("beside the squares"));
        assert!(difference(Kind::Ellipsoid, Kind::EllipticCylinder).contains("Count"));
        assert!(difference(Kind::HyperboloidTwoSheets, Kind::HyperboloidOneSheet).contains("signs"));
    }

    #[test]
    fn a_wrong_answer_is_told_where_it_went_astray() {
        // The eigenvalues are 2, 8 and −1, the centre is (1, 1, 2), and the form is 2X² + 8Y² − Z² = 8.
        let text = "5(x - 1)^2 + 5(y - 1)^2 - 6(x - 1)(y - 1) - (z - 2)^2 = 8";
        let analysis = Equation::from(text).analyze(&mut Vec::new()).unwrap();
        for (question, answer, clue) in [
            (Question::Polynomial, "p(t) = t^3 - 9t^2 + 6t + 16", "Right"),
            (Question::Polynomial, "det(A - λI) = -λ³ + 9λ² - 6λ - 16 = 0", "Right"),
            (Question::Polynomial, "μ^3 - 9μ^2 - 21μ - 11", "half of each mixed"),
            (Question::Eigenvalues, "μ1 = 8, μ2 = -1, μ3 = 2", "Right"),
            (Question::Eigenvalues, "-2, -8, 1", "signs"),
            (Question::Eigenvalues, "11, -1, -1", "11 is no root"),
            (Question::Origin, "C = (1, 1, 2)", "Right"),
            (Question::Origin, "(-1, -1, -2)", "signs"),
            (Question::Origin, "(sqrt(2), 0, 2)", "turned"),
            (Question::StandardForm, "X^2 - Y^2/8 + Z^2/4 = 1", "Right"),
            (Question::StandardForm, "2x'^2 + 8y'^2 - z'^2 = 8", "Right"),
            (Question::StandardForm, "2u^2 + 8v^2 - w^2 = 8", "Right"),
            (Question::StandardForm, "2X^2 + 8Y^2 - Z^2 = 4", "what is left"),
            (Question::StandardForm, "5X^2 + 5Y^2 - Z^2 = 8", "eigenvalues"),
            (Question::StandardForm, "X^2/10 + Y^2/4 - Z^2/5 = 1", "eigenvalues"),
            (Question::StandardForm, "X^2/10 + Y^2/4 + Z^2/5 = 0", "eigenvalues"),
            (Question::Polynomial, "t^2/10 + t/3 + 1/7", "degree three"),
            (Question::Eigenvalues, "-1, 5 ± 3", "Right"),
        ] {
            let found = mark(question, answer, &analysis).unwrap_or_else(|error| panic!("{answer}: {error}")).text;
            assert!(found.contains(clue), "{answer}: {found}");
        }
    }

    #[test]
    fn a_standard_form_may_keep_the_shifts_of_its_centre() {
        let analysis = Equation::from("x^2 + 4y^2 + z^2 - 2x + 8y + 1 = 0").analyze(&mut Vec::new()).unwrap();
        let astray = |answer| mark(Question::StandardForm, answer, &analysis).unwrap().astray;
        assert_eq!(astray("(x - 1)^2/4 + (y + 1)^2 + z^2/4 = 1"), None);
        assert_eq!(astray("(x + 1)^2/4 + (y + 1)^2 + z^2/4 = 1"), Some(Topic::Origin));
        assert_eq!(astray("x^2 + 4y^2 + z^2 - 2x + 8y + 1 = 0"), Some(Topic::Origin));
    }
}
