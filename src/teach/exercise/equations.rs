//! Equations whose coefficients, eigenvalues, centre and denominators are all whole numbers.
//!
//! A seed must give the same equation in every version, so neither the tables nor the order of the draws may change.

use super::Set;
use crate::geometry::{Exact, Kind, Scalar, equation as coefficients};
use crate::model::{Document, Equation};
use crate::random::Random;
use crate::words::reduction::expanded;

type WholeAxes = [[i32; 3]; 3];

/// Directions at right angles. Their coordinates are shuffled, and some are reversed.
const UNTURNED: [WholeAxes; 1] = [[[1, 0, 0], [0, 1, 0], [0, 0, 1]]];
const ABOUT_AN_AXIS: [WholeAxes; 3] =
    [[[1, 1, 0], [-1, 1, 0], [0, 0, 1]], [[2, 1, 0], [-1, 2, 0], [0, 0, 1]], [[3, 4, 0], [-4, 3, 0], [0, 0, 1]]];
const ASKEW: [WholeAxes; 2] = [[[1, 2, 2], [2, 1, -2], [2, -2, 1]], [[1, 1, 1], [1, -1, 0], [1, 1, -2]]];
const EIGENVALUES: [i32; 12] = [1, 1, 2, 2, 3, 4, 5, 6, 9, 9, 18, 25];
/// For pencil and paper: no coefficient and no denominator of the standard form is larger.
const LARGEST_COEFFICIENT: f64 = 72.0;
const LARGEST_DENOMINATOR: i32 = 16;

pub fn equation(set: Set, kind: Kind, random: &mut Random) -> Document {
    std::iter::repeat_with(|| draw(set, kind, random)).flatten().next().expect("the draws never end")
}

/// `None` if the numbers that were drawn do not come out whole and small.
fn draw(set: Set, kind: Kind, random: &mut Random) -> Option<Document> {
    let (bases, fewest_mixed_terms): (&[WholeAxes], usize) = match set {
        Set::Squares => (&UNTURNED, 0),
        Set::MixedTerm => (&ABOUT_AN_AXIS, 1),
        _ => (&ASKEW, 2),
    };
    let (basis, [first_axis, first_coordinate]) = (random.pick(bases), [0; 2].map(|_| random.below(3)));
    let reversals = [0; 3].map(|_| random.pick(&[-1, 1]));
    let axes =
        [0, 1, 2].map(|k| [0, 1, 2].map(|i| reversals[i] * basis[(k + first_axis) % 3][(i + first_coordinate) % 3]));
    let (signs, right_side) = standard_signs(kind);
    let eigenvalues = signs.map(|sign| sign * random.pick(&EIGENVALUES));
    let centre = [0; 3].map(|_| random.whole(-2, 2));

    // The right side is a multiple of every eigenvalue, and for a parabola also of the length of its axis.
    let square = |k: usize| axes[k].iter().map(|x| x * x).sum::<i32>();
    let length =
        if kind.is_parabolic() { Some(square(2).isqrt()).filter(|root| root * root == square(2))? } else { 1 };
    let divides = |number: &i32| eigenvalues.iter().chain([&length]).all(|&factor| factor == 0 || number % factor == 0);
    let size = (1..=LARGEST_COEFFICIENT as i32).find(divides)? * random.pick(&[1, 1, 2, 4]);
    if eigenvalues.iter().any(|&eigenvalue| eigenvalue != 0 && size / eigenvalue.abs() > LARGEST_DENOMINATOR) {
        return None;
    }

    let along = |k: usize| {
        let terms = (0..3).map(|i| format!("({})({} - ({}))", axes[k][i], ["x", "y", "z"][i], centre[i]));
        terms.collect::<Vec<_>>().join(" + ")
    };
    let squares = (0..3).map(|k| format!("({})({})^2/{}", eigenvalues[k], along(k), square(k)));
    let right =
        if kind.is_parabolic() { format!("{}({})", size / length, along(2)) } else { (right_side * size).to_string() };
    let planted = Equation::from(format!("{} = {right}", squares.collect::<Vec<_>>().join(" + ")).as_str());
    let terms = coefficients(&planted.form().ok()?);
    let is_small = |term: &Exact| term.as_f64().fract() == 0.0 && term.as_f64().abs() <= LARGEST_COEFFICIENT;
    let count = |range: std::ops::Range<usize>| terms[range].iter().filter(|term| term.as_f64() != 0.0).count();
    if !terms.iter().all(is_small) || count(3..6) < fewest_mixed_terms || centre == [0; 3] || count(6..9) == 0 {
        return None;
    }
    // A student would divide by a common factor, and then find other eigenvalues.
    if [2.0, 3.0, 5.0].iter().any(|factor| terms.iter().all(|term| term.as_f64() % factor == 0.0)) {
        return None;
    }
    let analysis = planted.analyze(&mut Vec::new()).ok()?;
    Document::of_equation(expanded(analysis.reduction.as_ref()?).as_str().into()).ok()
}

/// The signs of the three squares, and of the constant on the right side.
fn standard_signs(kind: Kind) -> ([i32; 3], i32) {
    match kind {
        Kind::Ellipsoid => ([1, 1, 1], 1),
        Kind::HyperboloidOneSheet => ([1, 1, -1], 1),
        Kind::HyperboloidTwoSheets => ([1, 1, -1], -1),
        Kind::Cone => ([1, 1, -1], 0),
        Kind::EllipticParaboloid | Kind::EllipticCylinder => ([1, 1, 0], 1),
        Kind::HyperbolicParaboloid | Kind::HyperbolicCylinder => ([1, -1, 0], 1),
        _ => ([1, 0, 0], 1),
    }
}
