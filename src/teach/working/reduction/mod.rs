//! The working for an equation, as a first course teaches it: turn to the principal axes, and complete the squares.
//!
//! The tests read each printed line back, and check it against those above it.

mod numerals;
mod rotation;
mod squares;
mod worksheet;

use super::pad::Pad;
use super::real::NumberStyle;
use super::written::{Written, atom};
use super::{DIGITS, SHORT_FRACTION, Step};
use crate::classify::StandardPosition;
use crate::geometry::{Exact, Form, Number, Scalar, TERMS, equation};
use crate::model::AnalyzedEquation;
use crate::teach::Topic;
use numerals::{PrintedNumber, sum};
use worksheet::{SHOWN, Worksheet, chain};

pub fn steps(AnalyzedEquation { equation, expanded, analysis, warnings }: &AnalyzedEquation) -> Vec<Step> {
    let (form, position) = (&expanded.form, StandardPosition::of(analysis));
    let lost = position.as_ref().map_or(0, |position| digits_lost(form, position));
    let style = NumberStyle { digits: (DIGITS[0] + lost).min(DIGITS[1]), longest_fraction: SHORT_FRACTION };
    let mut pad = Pad::new(style, analysis);

    pad.step(Topic::Net, "The equation", SHOWN);
    pad.say("Multiply out, and bring all terms to the left side. The equation is then $F = 0$.");
    equation.parameters.iter().for_each(|(letter, value)| pad.say(&parameter_sentence(*letter, value, style)));
    warnings.iter().filter(|warning| warning.is_ascii()).for_each(|warning| pad.say(warning));
    if !analysis.exact {
        pad.say("Its numbers are rounded, so what differs from 0 only by that rounding is taken to be 0.");
    }
    let in_full = NumberStyle { digits: DIGITS[1], ..style };
    chain(&mut pad, [atom("F"), multiplied_out(form, analysis.exact, in_full)], true);

    let Some(position) = position else {
        pad.step(Topic::Type, "The type", SHOWN);
        pad.say(
            "There is no term of degree two, so this is a plane. Its normal has the coefficients of $x$, $y$ and $z$.",
        );
        return pad.steps;
    };
    let mut worksheet = Worksheet { pad, analysis, form, position };
    worksheet.the_matrix();
    if worksheet.position.is_turned() {
        worksheet.the_characteristic_polynomial();
        worksheet.the_eigenvalues();
        worksheet.the_axes();
        worksheet.the_rotation();
    } else {
        worksheet.the_diagonal();
    }
    worksheet.the_squares();
    worksheet.the_substitution();
    worksheet.the_standard_form();
    worksheet.pad.steps
}

/// Far from the origin, the last constant is a small difference of large ones. Decimals need so many more digits.
fn digits_lost(form: &Form<Exact>, position: &StandardPosition) -> i32 {
    let largest_eigenvalue = position.axes.iter().map(|axis| axis.eigenvalue.as_f64().abs()).fold(0.0, f64::max);
    let distance = position.origin.map(|x| x.as_f64()).norm();
    let terms = form[(3, 3)].as_f64().abs() + largest_eigenvalue * distance * distance;
    let left = match position.constant.as_f64().abs() {
        0.0 => largest_eigenvalue,
        constant => constant,
    };
    (terms / left).log10().clamp(0.0, DIGITS[1].into()) as i32
}

fn multiplied_out(form: &Form<Exact>, is_exact: bool, style: NumberStyle) -> Written {
    let monomial = |name: &str| match name.as_bytes() {
        [b'1'] => None,
        [first, second] if first == second => Some(atom(&name[1..]).power(2)),
        [_, _] => Some(atom(&name[..1]).times(&atom(&name[1..]))),
        _ => Some(atom(name)),
    };
    let coefficients = equation(form).map(|coefficient| PrintedNumber::of(&coefficient, is_exact, style));
    sum(coefficients.into_iter().zip(TERMS.map(|(name, _)| monomial(name))))
}

/// A letter that LaTeX may not know goes unnamed.
fn parameter_sentence(letter: char, value: &Number, style: NumberStyle) -> String {
    let greek = [('α', r"\alpha"), ('β', r"\beta"), ('γ', r"\gamma"), ('λ', r"\lambda"), ('μ', r"\mu")];
    let command = greek.into_iter().find(|(own, _)| *own == letter).map(|(_, command)| command.to_owned());
    let Some(name) = command.or(letter.is_ascii().then(|| letter.into())) else { return String::new() };
    let number = value.literal().cloned().unwrap_or_else(|| Exact::of_float(value.value()));
    format!("Here ${name} = {}$.", PrintedNumber::of(&number, value.literal().is_some(), style).written.latex)
}
