//! Arithmetic as people type it, for numbers and for equations.

use crate::error::{Error, Result};

/// Far above real use, and low enough for exact arithmetic to stay interactive.
pub const MAX_LENGTH: usize = 1000;
/// Brackets and signs within each other; this bounds the recursion.
pub const MAX_NESTING: usize = 32;

/// A syntax tree that borrows its digits from the text.
#[derive(Clone, Debug, PartialEq)]
pub enum Expression<'a> {
    /// Digits with an optional point and exponent, and no sign.
    Decimal(&'a str),
    /// 0, 1 or 2 for x, y or z.
    Variable(usize),
    /// In an equation: π, or a parameter.
    Letter(char),
    Negative(Box<Self>),
    Reciprocal(Box<Self>),
    SquareRoot(Box<Self>),
    Power(Box<Self>, u8),
    Sum(Vec<Self>),
    Product(Vec<Self>),
}

impl<'a> Expression<'a> {
    /// Reads `+ − * / ^`, brackets, `sqrt`, decimals and x, y, z. A product needs no sign before a
    /// letter or a bracket, as in `2x(y + 1)`.
    pub fn parse(text: &'a str) -> Result<Self> {
        if text.len() > MAX_LENGTH {
            return Err(Error::new(format_args!("longer than the limit of {MAX_LENGTH} characters")));
        }
        let mut parser = Parser { text, rest: text, depth: 0, origins: None };
        let expression = parser.sum()?;
        parser.end().map(|()| expression)
    }

    /// The two sides of an equation, which may have other letters too. A missing right side is zero.
    /// For each character, `origins` has the place and the character that an error should name.
    pub fn sides(text: &'a str, origins: &'a [(usize, char)]) -> Result<[Self; 2]> {
        let mut parser = Parser { text, rest: text, depth: 0, origins: Some(origins) };
        let left = parser.sum()?;
        let right = if parser.take(&["="]) { parser.sum()? } else { Self::Decimal("0") };
        if parser.peek() == Some('=') {
            return Err(parser.expected("the end").at("an equation has one “=”"));
        }
        parser.end().map(|()| [left, right])
    }
}

/// A typed number as the parser reads it: with a point for a decimal comma, and in narrow characters.
pub fn plain(text: &str) -> String {
    text.chars().map(narrow).map(|letter| if letter == ',' { '.' } else { letter }).collect()
}

/// The same, unless a comma may as well part the thousands, as in 1,200.
pub fn unambiguous(text: &str) -> Result<String> {
    let narrowed: String = text.chars().map(narrow).collect();
    for number in narrowed.split(|letter: char| !letter.is_ascii_digit() && letter != ',') {
        let Some((whole, rest)) = number.split_once(',') else { continue };
        if (1..=3).contains(&whole.len()) && !whole.starts_with('0') && rest.split(',').all(|group| group.len() == 3) {
            let (joined, pointed) = (number.replace(',', ""), format!("{whole}.{rest}"));
            let decimal = pointed.trim_end_matches('0').trim_end_matches('.');
            return Err(Error::new(if rest.len() > 3 || narrowed.contains('.') {
                format!("write {joined} without commas")
            } else {
                format!("{number} can be read in two ways; type {joined} or {decimal}")
            }));
        }
    }
    Ok(plain(text))
}

/// What the same key gives on a Latin keyboard, for a character from a Chinese or Japanese one.
pub fn narrow(letter: char) -> char {
    match letter {
        '\u{ff01}'..='\u{ff5e}' => char::from_u32(u32::from(letter) - 0xfee0).unwrap_or(letter),
        '\u{3000}' => ' ',
        '\u{3001}' => ',',
        '\u{3002}' => '.',
        '\u{30fc}' => '-',
        _ => letter,
    }
}

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    depth: usize,
    /// Only an equation has them.
    origins: Option<&'a [(usize, char)]>,
}

const MINUS: [&str; 3] = ["-", "−", "–"];

impl<'a> Parser<'a> {
    fn end(&mut self) -> Result<()> {
        self.peek().map_or(Ok(()), |_| Err(self.expected("+, −, *, / or the end")))
    }

    fn sum(&mut self) -> Result<Expression<'a>> {
        let mut terms = vec![self.product()?];
        loop {
            if self.take(&["+"]) {
                terms.push(self.product()?);
            } else if self.take(&MINUS) {
                terms.push(Expression::Negative(self.product()?.into()));
            } else {
                return Ok(if terms.len() == 1 { terms.remove(0) } else { Expression::Sum(terms) });
            }
        }
    }

    fn product(&mut self) -> Result<Expression<'a>> {
        let (mut factors, mut after_slash) = (vec![self.factor()?], false);
        loop {
            let is_root = self.peek() == Some('√') || self.rest.starts_with("sqrt");
            if self.take(&["/", "÷", "⁄"]) {
                factors.push(Expression::Reciprocal(self.factor()?.into()));
                after_slash = true;
            } else if self.take(&["*", "·", "×"]) || is_root || self.peek().is_some_and(|next| "xyzXYZ(".contains(next))
            {
                factors.push(self.factor()?);
                after_slash = false;
            } else if self.letter().is_some() {
                // Textbooks write x²/4a for x²/(4a).
                if after_slash {
                    return Err(self.expected("* or a bracket").at("it is unclear where the denominator ends"));
                }
                factors.push(self.factor()?);
            } else {
                return Ok(if factors.len() == 1 { factors.remove(0) } else { Expression::Product(factors) });
            }
        }
    }

    fn factor(&mut self) -> Result<Expression<'a>> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            return Err(Error::new(format_args!("nested deeper than the limit of {MAX_NESTING}")));
        }
        let factor = if self.take(&MINUS) {
            Expression::Negative(self.factor()?.into())
        } else if self.take(&["+"]) {
            self.factor()?
        } else if self.take(&["√"]) {
            Expression::SquareRoot(self.factor()?.into())
        } else {
            let base = self.atom()?;
            match self.exponent()? {
                Some((false, exponent)) => Expression::Power(base.into(), exponent),
                Some((true, exponent)) => Expression::Reciprocal(Expression::Power(base.into(), exponent).into()),
                None => base,
            }
        };
        self.depth -= 1;
        Ok(factor)
    }

    /// Whether it is negative, and its size.
    fn exponent(&mut self) -> Result<Option<(bool, u8)>> {
        if self.take(&["^", "**"]) {
            let (has_brackets, is_negative) = (self.take(&["("]), self.take(&MINUS));
            let exponent = self.decimal().and_then(|digits| digits.parse().ok());
            let exponent = exponent.filter(|_| !has_brackets || self.take(&[")"]));
            return exponent
                .map(|size| Some((is_negative, size)))
                .ok_or_else(|| self.expected("a small whole exponent"));
        }
        let raised = [("²", 2), ("³", 3), ("⁴", 4)].into_iter().find(|(sign, _)| self.take(&[sign]));
        Ok(raised.map(|(_, exponent)| (false, exponent)))
    }

    /// The next character, if it is a letter of an equation.
    fn letter(&mut self) -> Option<char> {
        self.peek().filter(|next| next.is_alphabetic() && self.origins.is_some())
    }

    fn atom(&mut self) -> Result<Expression<'a>> {
        if let Some(axis) = [["x", "X"], ["y", "Y"], ["z", "Z"]].iter().position(|letters| self.take(letters)) {
            Ok(Expression::Variable(axis))
        } else if self.take(&["sqrt"]) {
            Ok(Expression::SquareRoot(self.brackets()?.into()))
        } else if self.peek() == Some('(') {
            self.brackets()
        } else if let Some(letter) = self.letter() {
            self.rest = &self.rest[letter.len_utf8()..];
            Ok(Expression::Letter(letter))
        } else {
            let wanted = if self.origins.is_some() { "a number or a letter" } else { "a number" };
            self.decimal().map(Expression::Decimal).ok_or_else(|| self.expected(wanted))
        }
    }

    fn brackets(&mut self) -> Result<Expression<'a>> {
        if !self.take(&["("]) {
            return Err(self.expected("“(”"));
        }
        let inside = self.sum()?;
        if self.take(&[")"]) { Ok(inside) } else { Err(self.expected("“)”")) }
    }

    fn decimal(&mut self) -> Option<&'a str> {
        let start = self.rest.trim_start();
        let skip_digits = |text: &'a str| text.trim_start_matches(|c: char| c.is_ascii_digit());
        let mut rest = skip_digits(start);
        rest = rest.strip_prefix('.').map_or(rest, skip_digits);
        if !start[..start.len() - rest.len()].contains(|c: char| c.is_ascii_digit()) {
            return None;
        }
        if let Some(signed) = rest.strip_prefix(['e', 'E']) {
            let digits = signed.strip_prefix(['+', '-']).unwrap_or(signed);
            if skip_digits(digits).len() < digits.len() {
                rest = skip_digits(digits);
            }
        }
        self.rest = rest;
        Some(&start[..start.len() - rest.len()])
    }

    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        self.rest.chars().next()
    }

    fn take(&mut self, tokens: &[&str]) -> bool {
        let found = tokens.iter().find_map(|token| self.rest.trim_start().strip_prefix(token));
        self.rest = found.unwrap_or(self.rest);
        found.is_some()
    }

    fn expected(&mut self, what: &str) -> Error {
        let Some(found) = self.peek() else {
            let last = self.origins.and_then(<[_]>::last).map_or(0, |(position, _)| *position);
            return Error::new(format_args!("expected {what} at the end")).marking(last + 1);
        };
        let index = self.text[..self.text.len() - self.rest.len()].chars().count();
        let (position, found) = self.origins.map_or((index + 1, found), |origins| origins[index]);
        Error::new(format_args!("expected {what} at character {position}, not “{}”", found.escape_debug()))
            .marking(position)
    }
}
