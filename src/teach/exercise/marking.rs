//! Whether an answer is right and, if it is not, which step of the working it fails at.

use super::answer::{self, TypedPoint};
use super::interval::{Enclosure, dot, holds_a_multiple, sine};
use crate::classify::Analysis;
use crate::error::{Error, Result};
use crate::geometry::{Kind, Patch, Plane, Point, form_of_equation, polar};
use crate::paper::{Construction, corners};
use crate::teach::Topic;
use crate::words::with_article;

const CORNERS: [&str; 3] = ["P", "Q", "R"];
/// The sine of about six degrees. Where any multiple will do, very short decimals can be roundings of
/// quite other directions: (0.1, 0.1, 0.1) is one of (1, 2, 1) times 0.07.
const COARSEST: f64 = 0.1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    S,
    T,
    Lambda,
    Equation,
    Axis,
    /// These are on an equation.
    Polynomial,
    Eigenvalues,
    Origin,
    StandardForm,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Marking {
    pub text: String,
    /// The step at which a wrong answer went astray. `None` for a right one.
    pub astray: Option<Topic>,
}

pub fn right(text: impl Into<String>) -> Marking {
    Marking { text: text.into(), astray: None }
}

pub fn wrong(topic: Topic, text: impl Into<String>) -> Marking {
    Marking { text: text.into(), astray: Some(topic) }
}

impl Question {
    pub fn name(self) -> &'static str {
        ["S", "T", "λ", "Equation", "Axis", "Polynomial", "Eigenvalues", "Centre or vertex", "Standard form"]
            [self as usize]
    }

    /// What an answer looks like.
    pub fn example(self) -> &'static str {
        match self {
            Self::S => "(1, 0, -1/2), or none",
            Self::T => "(1, 0, 2), or (0, 0, 1) at infinity",
            Self::Lambda => "-3/4",
            Self::Equation => "x^2 + 2yz = 1",
            Self::Axis | Self::Origin => "(0, 1, 1)",
            Self::Polynomial => "t^3 - 3t^2 + 4",
            Self::Eigenvalues => "2, 2, -1",
            Self::StandardForm => "X^2/4 + Y^2 = Z",
        }
    }

    /// An answer is right if the true value rounds to it. An error is for text that cannot be marked,
    /// which is no wrong answer.
    pub fn mark(self, text: &str, patch: &Patch, analysis: &Analysis) -> Result<Marking> {
        let construction = analysis.construction().ok_or_else(|| Error::new("This net has no construction"))?;
        if answer::is_denial(text) {
            return Ok(self.mark_denial(construction, analysis));
        }
        let unreadable = |error: Error| error.at("That cannot be read");
        match self {
            Self::S => mark_s(&answer::point(text).map_err(unreadable)?, patch, construction),
            Self::T => mark_t(&answer::point(text).map_err(unreadable)?, construction),
            Self::Lambda => mark_lambda(answer::number(text).map_err(unreadable)?, analysis),
            Self::Equation => mark_equation(&answer::equation(text).map_err(unreadable)?, patch, analysis),
            Self::Axis => mark_axis(&answer::point(text).map_err(unreadable)?.coordinates[..3], analysis),
            _ => Err(Error::new("That is a question on an equation")),
        }
    }

    fn mark_denial(self, construction: &Construction, analysis: &Analysis) -> Marking {
        let on_a_quadric = "There is one: the patch does lie on a quadric.";
        match (self, construction.tetrahedron().t) {
            (Self::S, _) if construction.s().is_some() => wrong(
                Topic::CommonPoint,
                "There is one, perhaps at infinity. Follow each conic back to its neighbour's plane.",
            ),
            (Self::T, Some(t)) if t.is_at_infinity() => {
                wrong(Topic::Apex, "Planes that share no proper point still share a direction: T is then at infinity.")
            }
            (Self::T, Some(_)) => wrong(Topic::Apex, "There is one: the three tangent planes meet in a point."),
            (Self::Lambda, _) if analysis.frame().is_some() => wrong(Topic::Lambda, on_a_quadric),
            (Self::Equation, _) if analysis.surface().is_some() => wrong(Topic::Equation, on_a_quadric),
            (Self::Axis, _) if analysis.is_revolution() => wrong(Topic::Axes, "There is one: two roots are equal."),
            _ => right("Right: there is none."),
        }
    }
}

/// Whether the typed numbers are a rounded multiple of the true ones. An error if they are too rough to tell.
pub fn is_right(typed: &[Enclosure], truth: &[f64]) -> Result<bool> {
    let fits = holds_a_multiple(typed, truth);
    if fits && sine(typed, truth) > COARSEST { Err(too_few_digits()) } else { Ok(fits) }
}

fn too_few_digits() -> Error {
    Error::new("That has too few digits to be marked. Give fractions, or more decimals")
}

fn trusts_too_much() -> Marking {
    wrong(Topic::Type, "That takes on trust that the patch is a quadric. Test that first.")
}

fn is_same_point(typed: &TypedPoint, truth: &Point) -> Result<bool> {
    // A direction may be typed as three plain numbers.
    let count = if truth.is_at_infinity() && typed.is_bare { 3 } else { 4 };
    is_right(&typed.coordinates[..count], &truth.as_slice()[..count])
}

/// The first of some planes that misses a point, however that was rounded.
fn missed<'a>(planes: [(&'a str, Option<Plane>); 3], point: &TypedPoint) -> Option<&'a str> {
    let misses = |plane: &Plane| !dot(&point.coordinates, plane.as_slice()).holds(0.0);
    planes.into_iter().find(|(_, plane)| plane.as_ref().is_some_and(misses)).map(|(name, _)| name)
}

/// What S and T have in common. `None` if the point is wrong in some way of its own.
fn mark_point(name: &str, topic: Topic, typed: &TypedPoint, truth: &Point) -> Result<Option<Marking>> {
    // A slip of one or two in a last digit often fits some factor near 1, which is then not its cause.
    let widened = typed.coordinates.map(|number| Enclosure { radius: 5.0 * number.radius, ..number });
    let is_slip = holds_a_multiple(&widened, truth.as_slice());
    let is_multiple = !is_slip && is_right(&typed.coordinates[..3], &truth.as_slice()[..3]) == Ok(true);
    Ok(match (is_same_point(typed, truth)?, truth.is_at_infinity()) {
        (true, true) => Some(right(format!("Right: {name} is at infinity in that direction."))),
        (true, false) => Some(right("Right.")),
        (false, true) if is_multiple => {
            Some(wrong(topic, format!("That is the direction of {name}, but its total weight is another.")))
        }
        (false, false) if is_multiple => Some(wrong(
            topic,
            format!("That is a multiple of {name}. Divide the weighted sum by its own total weight."),
        )),
        _ => None,
    })
}

fn mark_s(typed: &TypedPoint, patch: &Patch, construction: &Construction) -> Result<Marking> {
    let Some(truth) = construction.s() else {
        return Ok(wrong(Topic::CommonPoint, "Put your point into all three conics. Do they really meet?"));
    };
    if let Some(mark) = mark_point("S", Topic::CommonPoint, typed, truth)? {
        return Ok(mark);
    }
    let unnormalised = patch.edge(0).at(1.0, -1.0);
    let third = patch.edge(2).plane().filter(|_| patch.points().len() == 6);
    let planes = [("PQ", patch.edge(0).plane()), ("PR", patch.edge(1).plane()), ("QR", third)];
    let clue = if is_same_point(typed, &unnormalised) == Ok(true) {
        "That point of the first conic has k = 1, but these weights are not normalised yet. Find k first.".into()
    } else if let Some(plane) = missed(planes, typed) {
        format!("S lies in the plane of each conic, and your point is not in that of the edge {plane}.")
    } else {
        "Your point is not where the conics of the edges PQ and PR meet again.".into()
    };
    Ok(wrong(Topic::CommonPoint, clue))
}

fn mark_t(typed: &TypedPoint, construction: &Construction) -> Result<Marking> {
    let tetrahedron = construction.tetrahedron();
    let Some(truth) = tetrahedron.t else {
        return Ok(wrong(Topic::Apex, "Look at the three tangent planes again. Do they meet in just one point?"));
    };
    if let Some(mark) = mark_point("T", Topic::Apex, typed, &truth)? {
        return Ok(mark);
    }
    let planes = tetrahedron.planes;
    let clue = match missed([("P", planes.p), ("Q", planes.q), ("R", planes.r)], typed) {
        Some(corner) => format!("T lies in all three tangent planes, and your point is not in that at {corner}."),
        None => "The point where the tangent planes meet does not round to that. Work with fractions.".into(),
    };
    Ok(wrong(Topic::Apex, clue))
}

/// Multiplying all weights by c divides λ by c⁴, so every number of the right sign is a valid λ.
fn mark_lambda(typed: Enclosure, analysis: &Analysis) -> Result<Marking> {
    let Some(truth) = analysis.lambda() else { return Ok(trusts_too_much()) };
    let rule = "Its sign follows from ωu, ωv and ωw, and it is 0 if there is no S.";
    Ok(match (typed.middle.partial_cmp(&0.0) == truth.partial_cmp(&0.0), typed.holds(truth)) {
        (true, true) => right("Right."),
        (true, false) => right(
            "Right, for some scale of the weights: only the sign of λ belongs to the quadric. The working keeps the weight of P, and gets another size.",
        ),
        (false, true) if typed.middle == 0.0 => return Err(too_few_digits()),
        _ if truth == 0.0 => wrong(Topic::Lambda, format!("No: work out its numerator again. {rule}")),
        _ if typed.middle == 0.0 => wrong(Topic::Lambda, format!("No: it is not 0 here. {rule}")),
        _ => wrong(Topic::Lambda, format!("No: it has the other sign. {rule}")),
    })
}

fn mark_equation(typed: &[Enclosure; 16], patch: &Patch, analysis: &Analysis) -> Result<Marking> {
    let Some(equation) = analysis.surface().and(analysis.equation()) else { return Ok(trusts_too_much()) };
    let truth = form_of_equation(&equation);
    if is_right(typed, truth.as_slice())? {
        return Ok(right("Right."));
    }
    let corners = corners(patch);
    let is_off = |corner: &Point| !dot(typed, (corner.0 * corner.transpose()).as_slice()).holds(0.0);
    let is_tilted = |corner: &Point| {
        let tangent_plane: Vec<_> = typed.chunks(4).map(|column| dot(column, corner.as_slice())).collect();
        !holds_a_multiple(&tangent_plane, polar(&truth, corner).as_slice())
    };
    Ok(if let Some(k) = corners.iter().position(is_off) {
        wrong(
            Topic::Equation,
            format!("Your surface misses the corner {}. Check the planes, and the expansion.", CORNERS[k]),
        )
    } else if let Some(k) = corners.iter().position(is_tilted) {
        wrong(
            Topic::Planes,
            format!("Your surface holds the corners, but has the wrong tangent plane at {}.", CORNERS[k]),
        )
    } else if typed.iter().any(|coefficient| coefficient.radius > 0.0) {
        // A wrong last digit would look the same as a wrong λ.
        wrong(Topic::Lambda, "No multiple of the equation rounds to that. Check λ, and work with fractions.")
    } else {
        wrong(
            Topic::Lambda,
            "Your surface touches the right planes at the corners, but misses the rest of the patch. Check λ, and that t(T) = 1.",
        )
    })
}

fn mark_axis(typed: &[Enclosure], analysis: &Analysis) -> Result<Marking> {
    if typed.iter().all(|number| number.middle == 0.0) {
        return Err(Error::new("(0, 0, 0) is no direction"));
    }
    Ok(match analysis.axis().map(|axis| axis.direction) {
        _ if analysis.is_sphere() => right("Right: on a sphere, every direction is that of an axis."),
        None => trusts_too_much(),
        Some(truth) if is_right(typed, &truth)? => right("Right."),
        Some(truth) if dot(typed, &truth).holds(0.0) => {
            wrong(Topic::Axes, "That direction belongs to the double root. The axis belongs to the simple one.")
        }
        Some(_) => wrong(Topic::Axes, "That direction belongs to no root of the cubic."),
    })
}

impl Marking {
    pub fn of_type(guess: Kind, truth: Kind, own_clue: Option<&str>) -> Self {
        let name = |kind: Kind| if kind.is_quadric() { with_article(kind.name()) } else { "no quadric".into() };
        if guess == truth {
            return right(format!("Right: it is {}.", name(truth)));
        }
        let sign = |kind: Kind| (kind.is_oval(), kind.is_degenerate());
        let (topic, clue) = match truth {
            _ if let Some(clue) = own_clue => (Topic::Type, clue),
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
