//! The syntax of a STEP file (ISO 10303-21). Values borrow their text, so numbers keep their digits.

use crate::cad::numbers::{real, whole};
use crate::error::{Error, Result};
use crate::io::text::MAX_ITEMS;
use crate::words::excerpt;
use std::borrow::Cow;

/// Real files nest four or five deep.
const MAX_NESTING: usize = 32;

/// For each byte, whether it ends a word. Most of a file's time is spent on this question.
const ENDS_WORD: [bool; 256] = {
    let (marks, mut table, mut k) = (b"(),=;'/ \t#\\", [false; 256], 0);
    while k < marks.len() {
        table[marks[k] as usize] = true;
        k += 1;
    }
    table
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token<'a> {
    /// A keyword, a number, an enumeration, a reference such as `#12`, `$` or `*`.
    Word(&'a str),
    /// A string without its quotes, or a name or an address without its angle brackets.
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
    /// Such as `LENGTH_MEASURE(2.5)`, without the type's name.
    Typed(Vec<Self>),
}

/// A simple instance has one of these, a complex one several: a type's name and its attributes.
pub type Record<'a> = (&'a str, Vec<Value<'a>>);

pub struct Lexer<'a> {
    text: &'a str,
    pub position: usize,
    /// How many values the present entity has had.
    values: usize,
    /// Where the first comma stood that had a closing bracket after it.
    pub spare_comma: Option<usize>,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, position: usize) -> Self {
        Self { text, position, values: 0, spare_comma: None }
    }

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
                Some(b'/') if self.skips(b'*') => {
                    self.skip_past(b'*', "comment")?;
                    while !self.skips(b'/') {
                        self.skip_past(b'*', "comment").inspect_err(|_| self.position = start)?;
                    }
                }
                // The print directives for a new line and a new page.
                Some(b'\\') if matches!(bytes[self.position..], [b'N' | b'F', b'\\', ..]) => self.position += 2,
                Some(b'<') => {
                    self.skip_past(b'>', "name in angle brackets")?;
                    return Ok(Token::Text(&self.text[start + 1..self.position - 1]));
                }
                Some(b'\'') => {
                    self.skip_string().inspect_err(|_| self.position = start)?;
                    return Ok(Token::Text(&self.text[start + 1..self.position - 1]));
                }
                Some(_) => {
                    while bytes.get(self.position).is_some_and(|&byte| !ENDS_WORD[usize::from(byte)]) {
                        self.position += 1;
                    }
                    // A line break means nothing, and some programs put one inside a word.
                    return Ok(Token::Word(self.text[start..self.position].trim_ascii_end()));
                }
            }
        }
    }

    pub fn peek(&self) -> Result<Token<'a>> {
        Self::new(self.text, self.position).token()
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
        self.values = 0;
        let mut token = self.token()?;
        let complex = token == Token::Mark(b'(');
        loop {
            if complex {
                token = self.token()?;
            }
            match token {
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
                Token::Mark(b')') => {
                    self.spare_comma = self.spare_comma.or((!first).then_some(self.position));
                    return Ok(items);
                }
                Token::Mark(b'(') => Value::List(self.list(keep, depth + 1)?),
                Token::Word(word) => Value::Word(word),
                Token::Text(text) => Value::Text(text),
                other => return Err(unexpected(other, "a value")),
            };
            let mut next = self.token()?;
            // A typed value such as LENGTH_MEASURE(2.5).
            if next == Token::Mark(b'(') && matches!(item, Value::Word(_)) {
                (item, next) = (Value::Typed(self.list(keep, depth + 1)?), self.token()?);
            }
            items.extend(keep.then_some(item));
            self.values += 1;
            if self.values > MAX_ITEMS {
                return Err(Error::new(format_args!("its lists are past the limit of {MAX_ITEMS} items")));
            }
            match next {
                Token::Mark(b',') => first = false,
                Token::Mark(b')') => return Ok(items),
                other => return Err(unexpected(other, "“,” or “)”")),
            }
        }
    }

    /// Passes the next byte if it is this one. A line may break anywhere, even within `/*` or `''`.
    fn skips(&mut self, byte: u8) -> bool {
        let rest = &self.text.as_bytes()[self.position..];
        let breaks = rest.iter().take_while(|&&byte| byte == b'\n').count();
        let found = rest.get(breaks) == Some(&byte);
        self.position += if found { breaks + 1 } else { 0 };
        found
    }

    fn skip_past(&mut self, end: u8, what: &str) -> Result<()> {
        let length = self.text.as_bytes()[self.position..].iter().position(|&byte| byte == end);
        self.position += 1 + length.ok_or_else(|| endless(what))?;
        Ok(())
    }

    /// The rest of a string whose opening quote has been read.
    fn skip_string(&mut self) -> Result<()> {
        loop {
            let byte = *self.text.as_bytes().get(self.position).ok_or_else(|| endless("string"))?;
            self.position += 1;
            // A doubled quote or backslash stands for one, and `\S\'` for the section sign.
            if byte == b'\'' && !self.skips(b'\'') {
                return Ok(());
            }
            if byte == b'\\' {
                self.skip_directive();
            }
        }
    }

    /// Passes as much of what follows a backslash as could be mistaken for another, or for the string's end.
    fn skip_directive(&mut self) {
        if self.skips(b'S') {
            let _ = self.skips(b'\\') && (self.skips(b'\'') || self.skips(b'\\'));
        } else if self.skips(b'X') {
            let _ = self.skips(b'0') || self.skips(b'2') || self.skips(b'4');
            self.skips(b'\\');
        } else {
            self.skips(b'\\');
        }
    }
}

fn endless(what: &str) -> Error {
    Error::new(format_args!("a {what} begins here and never ends"))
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
pub fn joined(word: &str) -> Cow<'_, str> {
    if word.bytes().any(|byte| byte == b'\n') { word.replace('\n', "").into() } else { word.into() }
}

/// The characters that a string stands for. `\S\` is read in Latin-1, whatever page was chosen.
fn decoded(string: &str) -> String {
    let (whole, mut text) = (joined(string), String::new());
    let mut rest = &*whole;
    while let Some(first) = rest.chars().next() {
        let directive = if let Some([byte @ 0..128, ..]) = rest.strip_prefix("\\S\\").map(str::as_bytes) {
            Some((char::from(byte + 128).into(), 4))
        } else if let Some(code) = rest.strip_prefix("\\X\\").and_then(|tail| tail.get(..2)) {
            u8::from_str_radix(code, 16).ok().map(|byte| (char::from(byte).into(), 5))
        } else if rest.starts_with("\\X2\\") || rest.starts_with("\\X4\\") {
            wide_characters(rest)
        } else if let [b'\\', b'P', b'A'..=b'I', b'\\', ..] = rest.as_bytes() {
            Some((String::new(), 4))
        } else {
            (rest.starts_with("''") || rest.starts_with("\\\\")).then(|| (first.into(), 2))
        };
        let (characters, length) = directive.unwrap_or_else(|| (first.into(), first.len_utf8()));
        text += &characters;
        rest = &rest[length..];
    }
    text
}

/// What `\X2\…\X0\` or `\X4\…\X0\` at the start of a text stands for, and its length.
fn wide_characters(text: &str) -> Option<(String, usize)> {
    let width = if text.starts_with("\\X2") { 4 } else { 8 };
    let count = text[4..].bytes().take_while(u8::is_ascii_hexdigit).count();
    let digits = text[4 + count..].starts_with("\\X0\\").then_some(&text[4..4 + count])?;
    let codes = (0..count / width).filter_map(|k| u32::from_str_radix(&digits[k * width..][..width], 16).ok());
    let characters = match width {
        4 => char::decode_utf16(codes.map(|code| code as u16)).flatten().collect(),
        _ => codes.filter_map(char::from_u32).collect(),
    };
    Some((characters, count + 8))
}

pub fn reference(word: &str) -> Result<u64> {
    let id = word.strip_prefix('#').and_then(|digits| digits.parse().ok());
    id.ok_or_else(|| Error::new(format_args!("expected a reference such as #12, not {}", excerpt(word))))
}

impl<'a> Value<'a> {
    pub fn word(&self) -> Result<Cow<'a, str>> {
        match self {
            Self::Word(word) => Ok(joined(word)),
            Self::Typed(inner) if inner.len() == 1 => inner[0].word(),
            _ => Err(Error::new("expected a number or a reference, not a string or a list")),
        }
    }

    pub fn list(&self) -> Result<&[Self]> {
        match self {
            Self::List(items) | Self::Typed(items) => Ok(items),
            Self::Word(text) | Self::Text(text) => {
                Err(Error::new(format_args!("expected a list, not {}", excerpt(text))))
            }
        }
    }

    pub fn id(&self) -> Result<u64> {
        reference(&self.word()?)
    }

    pub fn ids(&self) -> Result<Vec<u64>> {
        self.list()?.iter().map(Self::id).collect()
    }

    pub fn real(&self) -> Result<f64> {
        real(&self.word()?)
    }

    pub fn whole(&self) -> Result<usize> {
        whole(&self.word()?)
    }

    /// Whether this is a certain enumeration, such as `.F.`.
    pub fn is(&self, word: &str) -> bool {
        self.word().is_ok_and(|own| own.eq_ignore_ascii_case(word))
    }

    /// Anything but false counts as true.
    pub fn holds(&self) -> bool {
        !self.is(".F.") && !self.is(".FALSE.")
    }

    /// `None` for `$`.
    pub fn given(&self) -> Option<&Self> {
        (!self.is("$")).then_some(self)
    }

    /// A string's characters, and nothing for any other value.
    pub fn text(&self) -> String {
        if let Self::Text(string) = self { decoded(string) } else { String::new() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn strings_end_and_decode_as_the_standard_says() {
        for (written, meant) in [
            ("it''s", "it's"),
            ("a 2'\n' tube", "a 2' tube"),
            (r"\S\' 12", "§ 12"),
            (r"C:\\S\\", r"C:\S\"),
            (r"Geh\X\E4use \PA\\S\d", "Gehäuse ä"),
            (r"\X2\03B1D83DDE00\X0\S\X4\0001F600\X0\", "α😀S😀"),
        ] {
            let text = format!("/\n* a * comment *\n/'{written}',");
            let mut lexer = Lexer::new(&text, 0);
            assert_eq!((lexer.token(), lexer.token()), (Ok(Token::Text(written)), Ok(Token::Mark(b','))));
            assert_eq!(decoded(written), meant);
        }
    }
}
