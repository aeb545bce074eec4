//! Whether an answer is right and, if it is not, which step of the working it fails at.

use super::answer;
use crate::classify::Analysis;
use crate::error::{Error, Result};
use crate::geometry::{Form, Kind, Patch, Plane, Point, Vec3, form_of_equation, polar};
use crate::paper::{Construction, corners};
use crate::teach::Topic;
use crate::words::with_article;

const CORNERS: [&str; 3] = ["P", "Q", "R"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    S,
    T,
    Lambda,
    Equation,
    Axis,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Mark {
    pub text: String,
    /// The step at which a wrong answer went astray. `None` for a right one.
    pub astray: Option<Topic>,
}

fn right(text: impl Into<String>) -> Mark {
    Mark { text: text.into(), astray: None }
}

fn wrong(topic: Topic, text: impl Into<String>) -> Mark {
    Mark { text: text.into(), astray: Some(topic) }
}

impl Question {
    pub fn name(self) -> &'static str {
        ["S", "T", "λ", "Equation", "Axis"][self as usize]
    }

    /// What an answer looks like.
    pub fn example(self) -> &'static str {
        ["(1, 0, -1/2), or none", "(1, 0, 2), or (0, 0, 1) at infinity", "-3/4", "x^2 + 2yz = 1", "(0, 1, 1)"]
            [self as usize]
    }

    /// An error is for text that cannot be read, which is no wrong answer.
    pub fn mark(self, text: &str, patch: &Patch, analysis: &Analysis) -> Result<Mark> {
        let construction = analysis.construction().ok_or_else(|| Error::new("this net has no construction"))?;
        let (exists, topic) = match self {
            Self::S => (construction.s().is_some(), Topic::CommonPoint),
            Self::T => (construction.tetrahedron().t.is_some(), Topic::Apex),
            Self::Lambda => (analysis.frame().is_some(), Topic::Lambda),
            Self::Equation => (analysis.surface().is_some(), Topic::Equation),
            Self::Axis => (analysis.is_revolution(), Topic::Axes),
        };
        if answer::is_denial(text) {
            let clue = match self {
                Self::S => "There is one, perhaps at infinity. Follow each conic back to its neighbour's plane.",
                Self::T => "Planes that share no proper point still share a direction: T is then at infinity.",
                _ => "There is one: the patch does lie on a quadric.",
            };
            return Ok(if exists { wrong(topic, clue) } else { right("Right: there is none.") });
        }
        let tolerance = answer::tolerance(text);
        let mark = match self {
            Self::S => mark_s(&answer::point(text)?, tolerance, patch, construction),
            Self::T => mark_t(&answer::point(text)?, tolerance, construction),
            Self::Lambda => mark_lambda(answer::number(text)?, analysis),
            Self::Equation => mark_equation(&answer::equation(text)?, tolerance, patch, analysis),
            Self::Axis => mark_axis(&answer::point(text)?.xyz(), tolerance, analysis),
        };
        Ok(mark.unwrap_or_else(|| match self {
            Self::S => wrong(topic, "Put your point into all three conics. Do they really meet?"),
            _ => wrong(Topic::Type, "That takes on trust that the patch is a quadric. Test that first."),
        }))
    }
}

/// Whether two lists of numbers are multiples of each other.
fn are_parallel(first: &[f64], second: &[f64], tolerance: f64) -> bool {
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let factor = dot(first, second) / dot(second, second);
    let rest: f64 = first.iter().zip(second).map(|(a, b)| (a - factor * b).powi(2)).sum();
    rest < tolerance * tolerance * dot(first, first)
}

/// A direction may be typed as three plain numbers.
fn is_same_point(typed: &Point, truth: &Point, tolerance: f64) -> bool {
    let count = if truth.is_at_infinity() { 3 } else { 4 };
    are_parallel(&typed.as_slice()[..count], &truth.as_slice()[..count], tolerance)
}

/// The first of some planes that misses a point.
fn missed<'a>(planes: [(&'a str, Option<Plane>); 3], point: &Point, tolerance: f64) -> Option<&'a str> {
    let misses = |plane: &Plane| plane.at(point).abs() > tolerance * plane.norm() * point.norm();
    planes.into_iter().find(|(_, plane)| plane.as_ref().is_some_and(misses)).map(|(name, _)| name)
}

/// What S and T have in common. `None` if the point is wrong in some way of its own.
fn mark_point(name: &str, topic: Topic, typed: &Point, truth: &Point, tolerance: f64) -> Option<Mark> {
    let at_infinity = truth.is_at_infinity();
    if is_same_point(typed, truth, tolerance) {
        Some(if at_infinity {
            right(format!("Right: {name} is at infinity in that direction."))
        } else {
            right("Right.")
        })
    } else if !at_infinity && are_parallel(&typed.as_slice()[..3], &truth.as_slice()[..3], tolerance) {
        Some(wrong(topic, format!("That is a multiple of {name}. Divide the weighted sum by its own total weight.")))
    } else {
        None
    }
}

fn mark_s(typed: &Point, tolerance: f64, patch: &Patch, construction: &Construction) -> Option<Mark> {
    if let Some(mark) = mark_point("S", Topic::CommonPoint, typed, construction.s()?, tolerance) {
        return Some(mark);
    }
    let unnormalised = patch.edge(0).at(1.0, -1.0);
    let third = patch.edge(2).plane().filter(|_| patch.points().len() == 6);
    let planes = [("PQ", patch.edge(0).plane()), ("PR", patch.edge(1).plane()), ("QR", third)];
    let clue = if is_same_point(typed, &unnormalised, tolerance) {
        "That point of the first conic has k = 1, but these weights are not normalised yet. Find k first.".into()
    } else if let Some(plane) = missed(planes, typed, tolerance) {
        format!("S lies in the plane of each conic, and your point is not in that of the edge {plane}.")
    } else {
        "Your point is on the line that the planes of the edges PQ and PR share, but it is not where the conics meet again.".into()
    };
    Some(wrong(Topic::CommonPoint, clue))
}

fn mark_t(typed: &Point, tolerance: f64, construction: &Construction) -> Option<Mark> {
    let tetrahedron = construction.tetrahedron();
    if let Some(mark) = mark_point("T", Topic::Apex, typed, &tetrahedron.t?, tolerance) {
        return Some(mark);
    }
    let planes = tetrahedron.planes;
    let corner = missed([("P", planes.p), ("Q", planes.q), ("R", planes.r)], typed, tolerance).unwrap_or("each corner");
    Some(wrong(Topic::Apex, format!("T lies in all three tangent planes, and your point is not in that at {corner}.")))
}

/// Multiplying all weights by c divides λ by c⁴, so every number of the right sign is a valid λ.
fn mark_lambda(typed: f64, analysis: &Analysis) -> Option<Mark> {
    let truth = analysis.lambda()?;
    Some(if typed.partial_cmp(&0.0) != truth.partial_cmp(&0.0) {
        let fault = if truth == 0.0 { "Its numerator cancels here" } else { "Its sign is wrong" };
        wrong(Topic::Lambda, format!("{fault}. That depends only on the three weights of S, or on there being none."))
    } else if (typed - truth).abs() <= answer::tolerance(".") * truth.abs() {
        right("Right.")
    } else {
        right(
            "Right, for some scale of the weights: only the sign of λ belongs to the quadric. The working keeps the weight of P, and gets another size.",
        )
    })
}

fn mark_equation(typed: &Form, tolerance: f64, patch: &Patch, analysis: &Analysis) -> Option<Mark> {
    let truth = form_of_equation(&analysis.surface().and(analysis.equation())?);
    if are_parallel(typed.as_slice(), truth.as_slice(), tolerance) {
        return Some(right("Right."));
    }
    let corners = corners(patch);
    let is_off =
        |corner: &Point| polar(typed, corner).at(corner).abs() > tolerance * typed.norm() * corner.norm_squared();
    let is_tilted =
        |corner: &Point| !are_parallel(polar(typed, corner).as_slice(), polar(&truth, corner).as_slice(), tolerance);
    Some(if let Some(k) = corners.iter().position(is_off) {
        wrong(
            Topic::Equation,
            format!("Your surface misses the corner {}. Check the planes, and the expansion.", CORNERS[k]),
        )
    } else if let Some(k) = corners.iter().position(is_tilted) {
        wrong(
            Topic::Planes,
            format!("Your surface holds the corners, but has the wrong tangent plane at {}.", CORNERS[k]),
        )
    } else {
        wrong(
            Topic::Lambda,
            "Your surface touches the right planes at the corners, but misses the rest of the patch. Check λ, and that t(T) = 1.",
        )
    })
}

fn mark_axis(typed: &Vec3, tolerance: f64, analysis: &Analysis) -> Option<Mark> {
    let truth = Vec3::from(analysis.axis()?.direction);
    Some(if are_parallel(typed.as_slice(), truth.as_slice(), tolerance) {
        right("Right.")
    } else if typed.dot(&truth).abs() < tolerance * typed.norm() {
        wrong(Topic::Axes, "That direction belongs to the double root. The axis belongs to the simple one.")
    } else {
        wrong(Topic::Axes, "That direction belongs to no root of the cubic.")
    })
}

impl Mark {
    pub fn of_type(guess: Kind, truth: Kind) -> Self {
        let name = |kind: Kind| if kind.is_quadric() { with_article(kind.name()) } else { "no quadric".into() };
        if guess == truth {
            return right(format!("Right: it is {}.", name(truth)));
        }
        let sign = |kind: Kind| (kind.is_oval(), kind.is_degenerate());
        let (topic, clue) = match truth {
            _ if !truth.is_quadric() || !guess.is_quadric() => {
                (Topic::CommonPoint, "The test of the boundary conics comes first.")
            }
            _ if sign(guess) != sign(truth) => (Topic::Lambda, "The sign of λ tells them apart."),
            _ if truth == Kind::Cone || guess == Kind::Cone => {
                (Topic::Apex, "Whether T is at infinity tells them apart.")
            }
            _ if truth.is_cylinder() => (Topic::Type, "The conic on t tells them apart."),
            _ => (Topic::Type, "The determinant det Z tells them apart."),
        };
        let guessed = if guess.is_quadric() { format!(", not {}", name(guess)) } else { String::new() };
        wrong(topic, format!("No: it is {}{guessed}. {clue}", name(truth)))
    }
}
