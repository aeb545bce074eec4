//! The GQ card, by which MCNP and other programs for particle transport give a general quadric.

use crate::error::{Error, Result};

/// In the order of the card's ten numbers.
const MONOMIALS: [&str; 10] = ["x^2", "y^2", "z^2", "xy", "yz", "zx", "x", "y", "z", ""];

/// The words of a card, without its comments and its signs of continuation.
fn words(text: &str) -> impl Iterator<Item = &str> {
    let is_comment = |line: &&str| line.split_whitespace().next().is_some_and(|word| word.eq_ignore_ascii_case("c"));
    let lines = text.lines().filter(move |line| !is_comment(line));
    lines.flat_map(|line| line.split(['$', '&']).next().unwrap_or_default().split_whitespace())
}

/// The card's equation, if the text is one. The surface's number may stand in front.
pub fn equation_of_card(text: &str) -> Option<Result<String>> {
    // Every text file is asked this, so no more than its first words may be read.
    let place = words(text).take(3).position(|word| word.eq_ignore_ascii_case("gq"))?;
    let is_number = |word: &str| word.trim_start_matches(['*', '+', '-']).bytes().all(|sign| sign.is_ascii_digit());
    let numbers = || words(text).skip(place + 1);
    words(text).take(place).all(is_number).then(|| match (place, numbers().count()) {
        (2, _) => Err(Error::new("this GQ card refers to a transformation; remove that number to read it unmoved")),
        (_, count) if count == MONOMIALS.len() => {
            Ok(numbers().enumerate().map(term).collect::<Result<Vec<_>>>()?.join(" + "))
        }
        (_, count) => Err(Error::new(format_args!("a GQ card has 10 numbers, not {count}"))),
    })
}

fn term((k, number): (usize, &str)) -> Result<String> {
    // Fortran may write D for E, or leave the letter out before a sign.
    let mut number = number.replace(['d', 'D'], "e");
    if let Some(sign) = number.rfind(['+', '-']).filter(|&sign| sign > 0 && !number.contains(['e', 'E'])) {
        number.insert(sign, 'e');
    }
    match number.parse::<f64>() {
        Ok(value) if value.is_finite() => Ok(format!("({number}){}", MONOMIALS[k])),
        _ => Err(Error::new("expected a number").at(format_args!("entry {} of the GQ card", k + 1))),
    }
}
