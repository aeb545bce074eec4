//! What only an equation's verdict has to say.

use super::notation::{Notation, Shown, decimal, number, sum};
use crate::classify::{Analysis, Reduction};
use crate::geometry::{Exact, Kind, Scalar, Vec3};

/// All that a float holds.
const DIGITS: i32 = 15;

/// "The eigenvalues are −1, 0.6972 and 4.303."
pub fn eigenvalues(reduction: &Reduction) -> String {
    let [first, second, third] = reduction.eigenvalues.map(|value| number(&value));
    format!("The eigenvalues are {first}, {second} and {third}.")
}

/// Multiplied out, at the scale that was typed.
pub fn expanded(reduction: &Reduction) -> String {
    let text = |coefficient: &Exact| {
        let decimal = decimal(coefficient.as_f64(), coefficient.as_f64().abs(), DIGITS);
        match coefficient.short_fraction() {
            Some(root) if root.contains('√') => root,
            // Without brackets, 1/4x² could be read in two ways.
            Some(fraction) if fraction.len() + 2 < decimal.len() => match fraction.strip_prefix('-') {
                Some(size) => format!("-({size})"),
                None => format!("({fraction})"),
            },
            _ => decimal,
        }
    };
    format!("{} = 0", sum(&reduction.coefficients.each_ref().map(text)))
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
