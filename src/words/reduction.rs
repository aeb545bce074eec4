//! What only an equation's verdict has to say.

use super::measures::named_dimensions;
use super::notation::{Notation, Printable, equation_text, number, significant, sum, tuple, with_root_signs};
use super::standard_axes::{AXIS_LETTERS, standard_order};
use crate::classify::{Analysis, Reduction, RightSide, StandardPosition};
use crate::geometry::{Exact, Kind, Number, Quadric, Scalar, Vec3};
use crate::model::Equation;

/// All that a float holds.
const DIGITS: i32 = 15;

/// "The eigenvalues are −1, 0.6972 and 4.303."
pub fn eigenvalues(reduction: &Reduction) -> String {
    let [first, second, third] = reduction.eigenvalues.map(|value| number(&value));
    format!("The eigenvalues are {first}, {second} and {third}.")
}

/// Multiplied out, at the scale that was typed.
pub fn expanded(reduction: &Reduction) -> String {
    equation_text(&reduction.coefficients.each_ref().map(|coefficient| factor(coefficient, DIGITS)))
}

/// A coefficient as [`sum`] takes it: a decimal of up to so many digits, unless a fraction is much shorter.
pub(super) fn factor(coefficient: &Exact, digits: i32) -> String {
    let decimal = significant(coefficient.as_f64(), digits);
    match coefficient.short_fraction() {
        Some(root) if root.contains('√') => root,
        // Without brackets, 1/4x² could be read in two ways.
        Some(fraction) if fraction.len() + 2 < decimal.len() => match fraction.strip_prefix('-') {
            Some(size) => format!("-({size})"),
            None => format!("({fraction})"),
        },
        _ => decimal,
    }
}

/// `X²/4 + 2Y²/9 − Z² = 1`. It can be read back as an equation.
pub fn standard_form(position: &StandardPosition) -> String {
    let (coefficients, right) = position.standard_form();
    let (mut factors, mut squares) = (Vec::new(), Vec::new());
    for (coefficient, letter) in coefficients.iter().zip(AXIS_LETTERS).filter(|(coefficient, _)| !coefficient.is_zero())
    {
        let exact = position.has_exact_axes.then(|| coefficient.simplified()).flatten();
        // A sum with a root says less at a glance than its decimal does.
        let fraction = exact.and_then(|exact| exact.abs().short_fraction()).filter(|text| !text.contains(['+', '-']));
        let fraction = fraction.unwrap_or_else(|| format!("1/{}", significant(coefficient.value().abs().recip(), 4)));
        let (above, below) = fraction.split_once('/').unwrap_or((&fraction, "1"));
        factors.push(if coefficient.value() < 0.0 { format!("-{above}") } else { above.into() });
        squares.push(if below == "1" { format!("{letter}²") } else { format!("{letter}²/{below}") });
    }
    let left = sum(&factors, &squares);
    match right {
        RightSide::Number(value) => format!("{left} = {}", number(&Exact::int(value))),
        RightSide::Letter(k) => format!("{left} = {}", AXIS_LETTERS[k]),
    }
}

/// X, Y and Z with their directions, and each with its dimension on a line of its own.
pub fn axis_lines(analysis: &Analysis, quadric: &Quadric, position: &StandardPosition) -> Vec<String> {
    let (mut lines, dimensions) = (Vec::new(), named_dimensions(analysis, quadric));
    for (axis, letter) in position.axes.iter().zip(AXIS_LETTERS) {
        let is_short = axis.vector.iter().all(|x| x.short_fraction().is_some());
        let along =
            if position.has_exact_axes && is_short { tuple(&axis.vector, 1.0) } else { tuple(&axis.direction(), 1.0) };
        lines.push(format!("{letter} along {along}"));
        // The dimensions come in the order that a patch's axes have.
        let nearness = |k: &usize| quadric.direction(standard_order(quadric)[*k]).dot(&axis.direction()).abs();
        let place = (0..3).max_by(|i, j| nearness(i).total_cmp(&nearness(j))).unwrap_or_default();
        lines.extend(dimensions[place].iter().map(|dimension| format!("  {dimension}")));
    }
    lines
}

/// As it was typed, on one line, with raised squares and the values of its letters.
pub fn as_typed(equation: &Equation) -> String {
    let mut text = equation.text.split_whitespace().collect::<Vec<_>>().join(" ").replace('-', "−");
    let is_square =
        |place: usize| !text[place + 2..].starts_with(|next: char| next.is_ascii_digit() || ".,^".contains(next));
    if text.match_indices("^2").all(|(place, _)| is_square(place)) {
        text = text.replace("^2", "²");
    }
    let values = equation.parameters.iter().map(|(letter, value)| format!("{letter} = {}", as_written(value)));
    let values = values.collect::<Vec<_>>().join(", ");
    if values.is_empty() { text } else { format!("{text}, with {values}") }
}

/// With a root sign and a true minus.
pub fn as_written(number: &Number) -> String {
    with_root_signs(number.text()).replace('-', "−")
}

/// What to look for in the picture of a type.
pub fn sight(kind: Kind) -> &'static str {
    match kind {
        Kind::Ellipsoid => "A closed surface. Every plane that cuts it does so in an ellipse.",
        Kind::HyperboloidOneSheet => "One piece with a waist, woven from two families of straight lines.",
        Kind::HyperboloidTwoSheets => "Two bowls that open away from each other.",
        Kind::Cone => "Straight lines through one point, its vertex.",
        Kind::EllipticParaboloid => "One bowl: ellipses across its axis, and parabolas along it.",
        Kind::HyperbolicParaboloid => "A saddle: it bends up one way, and down the other.",
        Kind::EllipticCylinder => "An ellipse that slides along a straight line.",
        Kind::HyperbolicCylinder => "A hyperbola that slides along a straight line.",
        Kind::ParabolicCylinder => "A parabola that slides along a straight line.",
        Kind::Plane => "This equation has no term of degree two.",
        Kind::IntersectingPlanes => "The equation is a product of two of degree one.",
        Kind::ParallelPlanes => "The equation is a product of two that differ by a constant.",
        Kind::DoublePlane => "The equation is the square of one of degree one.",
        Kind::Line => "Two squares add up to 0 only where both are 0.",
        Kind::Point => "Three squares add up to 0 only where all are 0.",
        _ => "Squares never add up to a negative number, so there is nothing to draw.",
    }
}

/// Which points satisfy an equation that is no curved surface.
pub fn solutions(analysis: &Analysis, reduction: &Reduction, notation: &Notation) -> Option<String> {
    let anchor = match &reduction.exact_anchor {
        Some(exact) => notation.position(exact),
        None => notation.position(&analysis.extent.origin),
    };
    let planes: Vec<String> = reduction.planes.iter().map(|plane| notation.plane(plane)).collect();
    Some(match analysis.kind {
        Kind::IntersectingPlanes | Kind::ParallelPlanes => format!("The planes are {}.", planes.join(" and ")),
        Kind::DoublePlane => format!("The plane is {}.", planes.concat()),
        Kind::Line => {
            let along = Vec3::from(reduction.line?.direction);
            let along = (along / along.amax()).map(|x| (x * 1e4).round() / 1e4);
            let along: Vec<String> = along.iter().map(number).collect();
            format!("The line runs through {anchor} along ({}). Two imaginary planes meet in it.", along.join(", "))
        }
        Kind::Point => format!("The point is {anchor}, the vertex of an imaginary cone."),
        Kind::Empty => {
            let name = ["pair of parallel planes", "elliptic cylinder", "ellipsoid"][reduction.rank - 1];
            format!("No real point satisfies the equation: it is an imaginary {name}.")
        }
        _ => return None,
    })
}
