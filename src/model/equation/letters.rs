//! The letters of an equation other than x, y and z, and their values.

use super::Equation;
use crate::error::{Error, Result};
use crate::geometry::{Expression, Number};

/// A new letter gets the first of these with which the equation has a meaning. Not all have one for 1, as 1/(1 − k) shows.
const FIRST_VALUES: [&str; 5] = ["1", "2", "1/2", "5", "-1"];

impl Equation {
    pub fn value(&self, letter: char) -> Option<&Number> {
        self.parameters.iter().find(|(own, _)| *own == letter).map(|(_, value)| value)
    }

    pub fn with_value(&self, letter: char, value: &Number) -> Self {
        let mut equation = self.clone();
        equation.parameters.iter_mut().filter(|(own, _)| *own == letter).for_each(|(_, old)| *old = value.clone());
        equation
    }

    /// With another text. Its letters keep the values that they have here, and new ones get one.
    pub fn retyped(&self, text: &str) -> Result<Self> {
        let mut letters = Vec::new();
        Self::from(text).spelling()?.sides()?.iter().for_each(|side| collect_letters(side, &mut letters));
        let with = |known: &Self, first: &str| {
            let first = Number::parse(first)?;
            let parameters = letters.iter().map(|&letter| (letter, known.value(letter).unwrap_or(&first).clone()));
            let equation = Self { text: text.into(), parameters: parameters.collect() };
            equation.form().map(|_| equation)
        };
        with(self, FIRST_VALUES[0]).or_else(|fault| {
            // A letter's old value may be the trouble too, as a = 0 is once a has moved into a denominator.
            let blank = Self::default();
            let others = [self, &blank].map(|known| FIRST_VALUES.map(|first| with(known, first)));
            others.into_iter().flatten().find(Result::is_ok).unwrap_or(Err(fault))
        })
    }

    /// A parameter's name, if that is one.
    pub fn letter_named(name: &str) -> Option<char> {
        name.parse().ok().filter(|letter: &char| letter.is_alphabetic() && !"xyzXYZπ".contains(*letter))
    }

    /// `a=2,k=1/3|text`, for links.
    pub fn to_compact(&self) -> String {
        let values: Vec<_> =
            self.parameters.iter().map(|(letter, value)| format!("{letter}={}", value.text())).collect();
        format!("{}|{}", values.join(","), self.text)
    }

    /// `None` if the text is not of that form at all.
    pub fn from_compact(compact: &str) -> Option<Result<Self>> {
        let (values, text) = compact.split_once('|')?;
        let parameter = |pair: &str| {
            let named = pair.split_once('=').and_then(|(name, value)| Some((Self::letter_named(name)?, value)));
            let (letter, value) = named.ok_or_else(|| Error::new("expected a letter, = and its value"))?;
            Ok((letter, Number::parse(value)?))
        };
        let parameters: Result<_> = values.split_terminator(',').map(parameter).collect();
        Some(parameters.map(|parameters| Self { text: text.into(), parameters }))
    }
}

/// In the order in which they first appear.
fn collect_letters(expression: &Expression, letters: &mut Vec<char>) {
    use Expression::*;
    match expression {
        Letter(letter) if *letter != 'π' && !letters.contains(letter) => letters.push(*letter),
        Decimal(_) | Variable(_) | Letter(_) => {}
        Negative(inner) | Reciprocal(inner) | SquareRoot(inner) | Power(inner, _) => collect_letters(inner, letters),
        Sum(parts) | Product(parts) => parts.iter().for_each(|part| collect_letters(part, letters)),
    }
}
