//! The syntax of a STEP file (ISO 10303-21). Values borrow their text, so numbers keep their digits.

use crate::error::{Error, Result};
use crate::io::text::line_at;
use crate::words::excerpt;

/// Real files nest four or five deep.
const MAX_NESTING: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token<'a> {
    /// A keyword, a number, an enumeration, a reference such as `#12`, `$` or `*`.
    Word(&'a str),
    /// A string without its quotes.
    Text(&'a str),
    /// One of `( ) , = ;`.
    Mark(u8),
    End,
}

#[derive(Debug)]
pub enum Value<'a> {
    Word(&'a str),
    Text(&'a str),
    List(Vec<Self>),
}

/// A simple instance has one of these, a complex one several: a type's name and its attributes.
pub type Record<'a> = (&'a str, Vec<Value<'a>>);

pub struct Lexer<'a> {
    pub text: &'a str,
    pub position: usize,
}

impl<'a> Lexer<'a> {
    pub fn token(&mut self) -> Result<Token<'a>> {
        let bytes = self.text.as_bytes();
        loop {
            let start = self.position;
            self.position += 1;
            match bytes.get(start) {
                None => {
                    self.position = start;
                    return Ok(Token::End);
                }
                Some(byte) if byte.is_ascii_whitespace() => {}
                Some(&mark @ (b'(' | b')' | b',' | b'=' | b';')) => return Ok(Token::Mark(mark)),
                Some(b'/') if bytes.get(start + 1) == Some(&b'*') => self.skip_past("*/", start + 2, "comment")?,
                Some(b'\'') => {
                    self.skip_past("'", start + 1, "string")?;
                    // A doubled quote stands for one.
                    while bytes.get(self.position) == Some(&b'\'') {
                        self.skip_past("'", self.position + 1, "string")?;
                    }
                    return Ok(Token::Text(&self.text[start + 1..self.position - 1]));
                }
                Some(_) => {
                    let ends = |byte: &u8| {
                        matches!(byte, b'(' | b')' | b',' | b'=' | b';' | b'\'' | b'/' | b' ' | b'\t' | b'#')
                    };
                    self.position +=
                        bytes[self.position..].iter().position(ends).unwrap_or(bytes.len() - self.position);
                    // A line break means nothing, and some programs put one inside a word.
                    return Ok(Token::Word(self.text[start..self.position].trim_end()));
                }
            }
        }
    }

    pub fn peek(&mut self) -> Result<Token<'a>> {
        Self { text: self.text, position: self.position }.token()
    }

    pub fn expect(&mut self, mark: u8) -> Result<()> {
        match self.token()? {
            Token::Mark(found) if found == mark => Ok(()),
            other => Err(unexpected(other, &format!("“{}”", mark as char))),
        }
    }

    /// Reads an instance after its `=`, or a header entry, up to and including its `;`. Attributes
    /// are checked in any case, but only built if `keep` is set.
    pub fn instance(&mut self, keep: bool, mut found: impl FnMut(Record<'a>)) -> Result<()> {
        let complex = self.peek()? == Token::Mark(b'(');
        if complex {
            self.token()?;
        }
        loop {
            match self.token()? {
                Token::Word(name) if name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '!') => {
                    self.expect(b'(')?;
                    found((name, self.list(keep, 1)?));
                }
                Token::Mark(b')') if complex => break,
                other => return Err(unexpected(other, "the name of a type")),
            }
            if !complex {
                break;
            }
        }
        self.expect(b';')
    }

    /// The rest of a list whose `(` has been read.
    pub fn list(&mut self, keep: bool, depth: usize) -> Result<Vec<Value<'a>>> {
        if depth > MAX_NESTING {
            return Err(Error::new(format_args!("brackets are nested deeper than the limit of {MAX_NESTING}")));
        }
        let (mut items, mut first) = (Vec::new(), true);
        loop {
            let mut item = match self.token()? {
                Token::Mark(b')') if first => return Ok(items),
                Token::Mark(b'(') => Value::List(self.list(keep, depth + 1)?),
                Token::Word(word) => Value::Word(word),
                Token::Text(text) => Value::Text(text),
                other => return Err(unexpected(other, "a value")),
            };
            let mut next = self.token()?;
            // A typed value such as LENGTH_MEASURE(2.5).
            if next == Token::Mark(b'(') && matches!(item, Value::Word(_)) {
                (item, next) = (Value::List(self.list(keep, depth + 1)?), self.token()?);
            }
            items.extend(keep.then_some(item));
            match next {
                Token::Mark(b',') => first = false,
                Token::Mark(b')') => return Ok(items),
                other => return Err(unexpected(other, "“,” or “)”")),
            }
        }
    }

    pub fn line(&self) -> String {
        line_at(self.text, self.position)
    }

    fn skip_past(&mut self, end: &str, from: usize, what: &str) -> Result<()> {
        let length = self.text[from..]
            .find(end)
            .ok_or_else(|| Error::new(format_args!("a {what} begins here and never ends")))?;
        self.position = from + length + end.len();
        Ok(())
    }
}

pub fn unexpected(token: Token, expected: &str) -> Error {
    let found = match token {
        Token::End => return Error::new(format_args!("the file is cut off where {expected} should follow")),
        Token::Word(text) | Token::Text(text) => excerpt(text),
        Token::Mark(mark) => format!("“{}”", mark as char),
    };
    Error::new(format_args!("expected {expected}, not {found}"))
}

/// A word without the line breaks inside it.
pub fn joined(word: &str) -> std::borrow::Cow<'_, str> {
    if word.contains('\n') { word.replace('\n', "").into() } else { word.into() }
}

impl<'a> Value<'a> {
    pub fn word(&self) -> Result<std::borrow::Cow<'a, str>> {
        match self {
            Self::Word(word) => Ok(joined(word)),
            _ => Err(Error::new("expected a number or a reference, not a string or a list")),
        }
    }

    pub fn list(&self) -> Result<&[Self]> {
        match self {
            Self::List(items) => Ok(items),
            Self::Word(text) | Self::Text(text) => {
                Err(Error::new(format_args!("expected a list, not {}", excerpt(text))))
            }
        }
    }
}
