//! JSON read one level at a time, so that numbers keep their digits and errors know their place.

use crate::error::{Error, Result};
use crate::geometry::Number;
use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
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
        let items: Vec<&RawValue> = serde_json::from_str(self.0).map_err(|_| self.mismatch("a list in [ ]"))?;
        Ok(items.into_iter().map(|item| Self(item.get())).collect())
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

    fn mismatch(self, expected: &str) -> Error {
        Error::new(format_args!("expected {expected}, not {}", crate::words::excerpt(self.0)))
    }
}

impl<'a> Object<'a> {
    pub fn keys(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|(key, _)| key.as_str())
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
