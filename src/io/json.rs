//! JSON read one level at a time, so that numbers keep their digits and errors know their place.

use super::text::MAX_ITEMS;
use crate::error::{Error, Result};
use crate::geometry::{Number, Vec3};
use crate::words::excerpt;
use serde::de::{Deserialize, Deserializer, IgnoredAny, MapAccess, Visitor};
use serde_json::value::RawValue;

/// A value whose syntax has been checked, but which has not been read yet.
#[derive(Clone, Copy)]
pub struct Json<'a>(&'a str);

/// An object's members, in order.
pub struct Object<'a>(Vec<(String, &'a RawValue)>);

impl<'a> Json<'a> {
    pub fn parse(text: &'a str) -> Result<Self> {
        let value: &RawValue = serde_json::from_str(text).map_err(|error| {
            let message = error.to_string();
            let cause =
                message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause).replace("EOF", "the text ends");
            let cause = familiar_slip(text, error.line(), error.column()).map_or(cause, String::from);
            Error::new(cause).at(format_args!("line {}, column {}", error.line(), error.column()))
        })?;
        Ok(Self(value.get()))
    }

    pub fn text(self) -> &'a str {
        self.0
    }

    pub fn object(self) -> Result<Object<'a>> {
        let object: Object = serde_json::from_str(self.0).map_err(|_| self.mismatch("an object in { }"))?;
        let mut keys: Vec<&str> = object.keys().collect();
        keys.sort_unstable();
        match keys.windows(2).find(|pair| pair[0] == pair[1]) {
            Some(pair) => Err(Error::new(format_args!("the key {:?} appears twice", pair[0]))),
            None => Ok(object),
        }
    }

    pub fn list(self) -> Result<Vec<Self>> {
        // Items without a size are counted without taking memory.
        let count = || serde_json::from_str::<Vec<IgnoredAny>>(self.0).map_or(0, |items| items.len());
        if self.0.len() > MAX_ITEMS && count() > MAX_ITEMS {
            return Err(Error::new(format_args!("the list is past the limit of {MAX_ITEMS} items")));
        }
        let items: Vec<&RawValue> = serde_json::from_str(self.0).map_err(|_| self.mismatch("a list in [ ]"))?;
        Ok(items.into_iter().map(|item| Self(item.get())).collect())
    }

    /// Reads each item of a list. An error names its item, as in "row 2".
    pub fn numbered<T>(self, noun: &str, read: fn(Self) -> Result<T>) -> Result<Vec<T>> {
        let item =
            |(item, number): (Self, usize)| read(item).map_err(|error| error.at(format_args!("{noun} {number}")));
        self.list()?.into_iter().zip(1..).map(item).collect()
    }

    pub fn whole(self) -> Result<usize> {
        let value = self.0.parse::<f64>().ok().filter(|value| value.fract() == 0.0 && *value >= 0.0);
        value.map(|value| value as usize).ok_or_else(|| self.mismatch("a whole number"))
    }

    /// A JSON number, or a string with an expression.
    pub fn number(self) -> Result<Number> {
        match self.0.as_bytes()[0] {
            b'"' => Number::parse(&serde_json::from_str::<String>(self.0).map_err(Error::new)?),
            b'-' | b'0'..=b'9' => Number::parse(self.0),
            _ => Err(self.mismatch("a number")),
        }
    }

    pub fn real(self) -> Result<f64> {
        Ok(self.number()?.value())
    }

    /// A list of exactly `N` items.
    pub fn array<T, const N: usize>(self, read: fn(Self) -> Result<T>) -> Result<[T; N]> {
        let items = self.list()?.into_iter().map(read).collect::<Result<Vec<_>>>()?;
        let count = items.len();
        items.try_into().map_err(|_| Error::new(format_args!("expected a list of {N}, not of {count}")))
    }

    pub fn reals<const N: usize>(self) -> Result<[f64; N]> {
        self.array(Self::real)
    }

    pub fn vector(self) -> Result<Vec3> {
        self.reals::<3>().map(Vec3::from)
    }

    /// The choice whose key this string is.
    pub fn one_of<T: Copy>(self, choices: &[T], key: fn(T) -> &'static str) -> Result<T> {
        let keys: Vec<&str> = choices.iter().copied().map(key).collect();
        let found = keys.iter().position(|key| self.0 == format!("\"{key}\""));
        found.map(|k| choices[k]).ok_or_else(|| Error::new(format_args!("expected one of {}", keys.join(", "))))
    }

    fn mismatch(self, expected: &str) -> Error {
        Error::new(format_args!("expected {expected}, not {}", excerpt(self.0)))
    }
}

/// Names what other languages allow and JSON does not, if the parser stopped at such a thing.
fn familiar_slip(text: &str, line: usize, column: usize) -> Option<&'static str> {
    let line_start: usize = text.split_inclusive('\n').take(line.saturating_sub(1)).map(str::len).sum();
    // The column is that of the offending byte, or of the one before it.
    (column.saturating_sub(1)..=column).find_map(|offset| {
        let (before, after) = text.split_at_checked(line_start + offset)?;
        if ["//", "/*", "#"].iter().any(|mark| after.starts_with(mark)) {
            Some("JSON does not allow a comment; remove it")
        } else if after.starts_with([']', '}']) && before.trim_end().ends_with(',') {
            Some("JSON does not allow a trailing comma; remove the one before this bracket")
        } else {
            None
        }
    })
}

/// As it was typed: bare if JSON allows that, and else in quotation marks.
pub fn json_number(number: &Number) -> String {
    let bare = number.digits().is_some() && Json::parse(number.text()).is_ok();
    if bare { number.text().to_owned() } else { serde_json::Value::from(number.text()).to_string() }
}

/// Whether a text is meant as JSON, even if it wrongly begins with comments.
pub fn looks_like_json(text: &str) -> bool {
    let mut rest = text.trim_start();
    while let Some(end) = [("//", "\n"), ("#", "\n"), ("/*", "*/")].iter().find(|(start, _)| rest.starts_with(start)) {
        rest = rest.split_once(end.1).map_or("", |(_, after)| after).trim_start();
    }
    rest.starts_with(['{', '['])
}

impl<'a> Object<'a> {
    pub fn keys(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|(key, _)| key.as_str())
    }

    pub fn has(&self, wanted: &str) -> bool {
        self.keys().any(|key| key == wanted)
    }

    /// A warning for each key that is not among the `known`.
    pub fn unknown_keys(&self, known: &[&str]) -> impl Iterator<Item = String> {
        let unknown = self.keys().filter(|key| !known.contains(key));
        unknown.map(|key| format!("The unknown key {} was ignored.", excerpt(key)))
    }

    /// Reads a member unless it is absent or null. Its errors are given its key.
    pub fn optional<T>(&self, key: &str, read: impl FnOnce(Json<'a>) -> Result<T>) -> Result<Option<T>> {
        let value = self.0.iter().find(|(name, value)| name == key && value.get() != "null");
        value.map(|(_, value)| read(Json(value.get()))).transpose().map_err(|error| error.at(key))
    }

    pub fn required<T>(&self, key: &str, read: impl FnOnce(Json<'a>) -> Result<T>) -> Result<T> {
        self.optional(key, read)?.ok_or_else(|| Error::new(format_args!("the key “{key}” is missing")))
    }
}

impl<'de> Deserialize<'de> for Object<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Members;
        impl<'de> Visitor<'de> for Members {
            type Value = Object<'de>;

            fn expecting(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
                formatter.write_str("an object")
            }

            fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
                std::iter::from_fn(|| map.next_entry().transpose()).collect::<Result<_, _>>().map(Object)
            }
        }
        deserializer.deserialize_map(Members)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn comments_and_trailing_commas_are_named() {
        for (text, message) in [
            ("{\"a\": [1, 2,]}", "trailing comma"),
            ("{\"a\": 1,\n}", "line 2, column 1: JSON does not allow a trailing comma"),
            ("{\"a\": 1, // é\n\"b\": 2}", "comment"),
            ("{\"a\": [1 /* one */]}", "comment"),
            ("// A net\n{}", "line 1, column 1: JSON does not allow a comment"),
            ("{}\n# done", "comment"),
            ("{\"a\": [1,, 2]}", "expected value"),
        ] {
            let error = Json::parse(text).err().unwrap().to_string();
            assert!(looks_like_json(text) && error.contains(message), "{text}: {error}");
        }
    }
}
