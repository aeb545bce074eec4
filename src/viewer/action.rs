//! What the user can do at the moment, as one list that egui, the cards and the text version all draw.

use super::{Command, Export, Request};
use crate::export::Format;
use serde::Serialize;

/// `web/types.d.ts` describes it too.
#[derive(Clone, Serialize)]
pub struct Action {
    /// `group/name`. Panels and scripts know the action by this alone, so its label can be reworded.
    /// The name is also a handle of `window.quadrica`, and so must stay once it is released.
    pub id: String,
    pub label: String,
    /// What a tooltip says.
    pub hint: Option<&'static str>,
    pub enabled: bool,
    /// For a switch or a choice. Carrying it out turns a switch the other way.
    pub on: Option<bool>,
    /// Another handle that a release gave it.
    pub alias: Option<&'static str>,
    #[serde(skip)]
    pub effects: Vec<Effect>,
}

#[derive(Clone)]
pub enum Effect {
    Command(Command),
    Request(Request),
    Export(Export),
}

impl Action {
    pub fn new(id: impl Into<String>, label: impl Into<String>, effect: impl Into<Effect>) -> Self {
        let (id, label, effects) = (id.into(), label.into(), vec![effect.into()]);
        Self { id, label, hint: None, enabled: true, on: None, alias: None, effects }
    }

    /// One for each row of a table, such as the types or the lessons, which is named as its row is.
    pub fn listed(group: &str, label: impl Into<String>, effect: impl Into<Effect>) -> Self {
        let label = label.into();
        Self::new(format!("{group}/{}", label.to_lowercase()), label, effect)
    }

    pub fn hint(self, hint: &'static str) -> Self {
        Self { hint: Some(hint), ..self }
    }

    pub fn enabled(self, enabled: bool) -> Self {
        Self { enabled, ..self }
    }

    pub fn on(self, on: bool) -> Self {
        Self { on: Some(on), ..self }
    }

    /// For a place where the row or the heading says the rest.
    pub fn relabelled(&self, label: impl Into<String>) -> Self {
        Self { label: label.into(), ..self.clone() }
    }

    pub fn name(&self) -> &str {
        self.id.split_once('/').map_or(&self.id, |(_, name)| name)
    }

    /// Whether that is its id, or its group.
    pub fn is(&self, id_or_group: &str) -> bool {
        self.id.strip_prefix(id_or_group).is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
    }
}

impl<T: Into<Command>> From<T> for Effect {
    fn from(command: T) -> Self {
        Self::Command(command.into())
    }
}

impl From<Request> for Effect {
    fn from(request: Request) -> Self {
        Self::Request(request)
    }
}

impl From<Format> for Effect {
    fn from(format: Format) -> Self {
        Self::Export(format.into())
    }
}
