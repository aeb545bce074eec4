//! The second half of a reduction: completing the squares, the substitution, and the standard form.

use super::numerals::{PrintedNumber, column, signed_sum, sum, table};
use super::worksheet::{SHOWN, Worksheet};
use crate::classify::RightSide;
use crate::geometry::{Exact, Kind, Radical, Scalar};
use crate::teach::Topic;
use crate::teach::working::written::{Written, atom};
use crate::words::{AXIS_LETTERS, with_article};
use num_traits::Zero;

fn new_letter(k: usize) -> Written {
    atom(AXIS_LETTERS[k])
}

impl Worksheet<'_> {
    pub fn the_squares(&mut self) {
        self.pad.step(Topic::Origin, "Completing the squares", SHOWN);
        if (0..3).all(|k| self.shift(k).value == 0.0) {
            return self.pad.say("There is nothing to complete, so the origin stays where it is.");
        }
        self.pad.say("A letter that has both a square and a linear term becomes a single square, less a constant.");
        self.pad.explain(r"The rule is $\mu t^2 + pt = \mu (t + h)^2 - \mu h^2$, with $h = p / (2\mu)$.");
        let mut constants = vec![(self.entry(3, 3), None)];
        let mut rest = self.form[(3, 3)].clone();
        for k in 0..3 {
            let (axis, letter) = (&self.position.axes[k], self.turned_letter(k));
            if axis.eigenvalue.is_zero() || self.shift(k).value == 0.0 {
                continue;
            }
            let Radical { numerator, square } = axis.component(&self.position.origin);
            let excess = axis.eigenvalue.times(&numerator.squared()) / square;
            let taken_off = (self.found(excess.clone()).negated(), None);
            let before = sum([(self.eigenvalue(k), Some(letter.power(2))), (self.linear_coefficient(k), Some(letter))]);
            self.line([before, sum([(self.eigenvalue(k), Some(self.moved_letter(k).power(2))), taken_off.clone()])]);
            constants.push(taken_off);
            rest -= excess;
        }

        let squares = || (0..3).map(|k| (self.eigenvalue(k), Some(self.moved_letter(k).power(2))));
        let mut members = vec![atom("F")];
        match self.position.linear {
            Some((k, _)) => {
                let linear = [(self.linear_coefficient(k), Some(self.turned_letter(k)))];
                members.push(sum(squares().chain(linear.clone()).chain(constants)));
                members.push(sum(squares().chain(linear).chain([(self.rest_beside_linear_term(rest, k), None)])));
            }
            None => members.push(sum(squares().chain(constants))),
        }
        members.push(self.reduced(|k| self.moved_letter(k)));
        self.result(members);
        if self.position.linear.is_some() {
            self.pad.say("The letter that has no square takes in the constant.");
        }
    }

    pub fn the_substitution(&mut self) {
        self.pad.step(Topic::Origin, "The substitution", SHOWN);
        let origin = match self.analysis.kind {
            Kind::Point => "the one point",
            kind if kind.is_paraboloid() || kind == Kind::Cone => "the vertex",
            kind if kind.has_center() => "the centre",
            Kind::ParabolicCylinder => "one of a whole line of vertices",
            _ => "a centre of symmetry",
        };
        self.pad.say(&format!("Call the new coordinates $X$, $Y$ and $Z$. All three are 0 at $O$, which is {origin}."));
        (0..3).for_each(|k| self.result([new_letter(k), self.moved_letter(k)]));
        let shifts = column(&[0, 1, 2].map(|k| self.shift(k)));
        let turned_back = self.position.is_turned().then(|| atom("R").times(&shifts));
        let origin = table(&[0, 1, 2].map(|k| self.given(&self.position.origin[k])));
        self.result([atom("O")].into_iter().chain(turned_back).chain([origin]));
    }

    pub fn the_standard_form(&mut self) {
        self.pad.step(Topic::Type, "The standard form", SHOWN);
        let (coefficients, right) = self.position.standard_form();
        self.pad.say(match right {
            RightSide::Number(0) => "No constant is left, so $F = 0$ may be divided by any number.",
            RightSide::Number(_) => "In $F = 0$, bring the constant to the right side, and divide by it.",
            RightSide::Letter(_) => {
                "In $F = 0$, bring the linear term to the right side, and divide by its coefficient."
            }
        });
        self.line([atom("F"), self.reduced(new_letter)]);
        let squares = (0..3).filter(|&k| !coefficients[k].is_zero());
        let left = signed_sum(
            squares.clone().map(|k| (coefficients[k].value() < 0.0, self.standard_term(k, &coefficients[k]))),
        );
        let right_side = match right {
            RightSide::Number(value) => Written::number(value.to_string()),
            RightSide::Letter(k) => new_letter(k),
        };
        self.result([left, right_side]);
        self.pad.say(&format!("{} So it is {}.", signs(self.analysis.kind), self.name()));

        if right == RightSide::Number(1) && self.analysis.kind.is_quadric() {
            self.pad.explain(
                "The semi-axes $a$ are the roots of the denominators. One that has a minus does not meet the surface.",
            );
            for k in squares {
                let square = coefficients[k].numerator.abs().inverse();
                let root = self.found(square.clone()).written.root();
                let simple = self.position.has_exact_axes.then(|| square.sqrt()).flatten();
                let decimal = || PrintedNumber::decimal(square.as_f64().sqrt(), self.pad.style);
                let (length, decimal) = self.with_decimal(simple.map_or_else(decimal, |simple| self.found(simple)));
                self.line([atom(format!("a_{}", k + 1)), root, length].into_iter().chain(decimal));
            }
        }
    }

    fn name(&self) -> String {
        if self.analysis.kind == Kind::Empty { "the empty set".into() } else { with_article(self.analysis.name()) }
    }

    /// X, Y or Z in the turned coordinates.
    fn moved_letter(&self, k: usize) -> Written {
        sum([(self.given(&Exact::int(1)), Some(self.turned_letter(k))), (self.shift(k).negated(), None)])
    }

    /// F without linear terms beside its squares, in any letters.
    fn reduced(&self, letter: impl Fn(usize) -> Written) -> Written {
        let squares = (0..3).map(|k| (self.eigenvalue(k), Some(letter(k).power(2))));
        let rest = match self.position.linear {
            Some((k, _)) => (self.linear_coefficient(k), Some(letter(k))),
            None => (self.given(&self.position.constant), None),
        };
        sum(squares.chain([rest]))
    }

    /// In floats, a constant that the vertex shows to be zero only comes near that.
    fn rest_beside_linear_term(&self, rest: Exact, k: usize) -> PrintedNumber {
        if self.shift(k).value == 0.0 { PrintedNumber::zero() } else { self.found(rest) }
    }

    /// Without its sign. It is written over a denominator where that is no fraction itself.
    fn standard_term(&self, k: usize, coefficient: &Radical) -> Written {
        let Radical { numerator, square } = coefficient.clone();
        let below = self.found(Radical { numerator: square.clone() / numerator.abs(), square: square.clone() }).written;
        let letter = new_letter(k).power(2);
        if below.latex == "1" || below.latex.contains(r"\frac") {
            return sum([(self.found(Radical { numerator: numerator.abs(), square }), Some(letter))]);
        }
        Written::quotient(&letter.latex, &below.latex)
    }
}

/// How a type is read off its standard form.
fn signs(kind: Kind) -> &'static str {
    match kind {
        Kind::Ellipsoid => "All three squares have a plus.",
        Kind::HyperboloidOneSheet => "Two squares have a plus, and one has a minus.",
        Kind::HyperboloidTwoSheets => "One square has a plus, and two have a minus.",
        Kind::Cone => "Three squares of mixed signs add up to 0.",
        Kind::EllipticParaboloid => "Two squares of one sign equal the third letter.",
        Kind::HyperbolicParaboloid => "Two squares of opposite signs equal the third letter.",
        Kind::EllipticCylinder => "One letter is missing, and the others make an ellipse.",
        Kind::HyperbolicCylinder => "One letter is missing, and the others make a hyperbola.",
        Kind::ParabolicCylinder => "One letter is missing, and the others make a parabola.",
        Kind::IntersectingPlanes => "A difference of two squares is a product of two linear factors.",
        Kind::ParallelPlanes => "The one letter that is left has two values.",
        Kind::DoublePlane => "The one letter that is left must be 0.",
        Kind::Line => "Two letters must be 0, and the third is free.",
        Kind::Point => "All three letters must be 0.",
        _ => "Squares never add up to a negative number.",
    }
}
