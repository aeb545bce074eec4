//! The one error type.

use std::fmt::Display;

/// Why some input was refused, and where in it the fault lies.
///
/// ```
/// let error = quadrica::Document::parse(r#"{"points": 1}"#).unwrap_err();
/// assert!(error.to_string().starts_with("points: "));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    message: String,
    /// In a typed equation, the character that is at fault, counted from 1.
    pub(crate) character: Option<usize>,
}

impl Error {
    pub(crate) fn new(cause: impl Display) -> Self {
        Self { message: cause.to_string(), character: None }
    }

    /// Names the place: a line, an entity, a point. Outer places go in front of inner ones.
    pub(crate) fn at(self, place: impl Display) -> Self {
        Self { message: format!("{place}: {}", self.message), ..self }
    }

    /// The message is to name that character itself.
    pub(crate) fn marking(self, character: usize) -> Self {
        Self { character: Some(character), ..self }
    }

    /// Pasted text has no name.
    #[cfg(feature = "viewer")]
    pub(crate) fn in_file(self, name: &str) -> Self {
        if name.is_empty() { self } else { self.at(name) }
    }
}

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;
