//! The equation's text, as it is typed.

use super::OpenEquation;
use crate::error::{Error, Result};
use crate::model::Document;
use crate::viewer::Desk;

/// A text that cannot be read, perhaps because it is not finished. The last picture stays meanwhile.
pub struct Unreadable {
    pub text: String,
    pub fault: Error,
    /// The text of the equation that is shown. The draft goes when that changes, as it does on undo.
    pub instead_of: String,
}

impl OpenEquation {
    /// What stands in the field.
    pub fn text(&self) -> &str {
        self.draft.as_ref().map_or(&self.surface().equation.text, |draft| &draft.text)
    }

    pub fn fault(&self) -> Option<&Error> {
        self.draft.as_ref().map(|draft| &draft.fault)
    }

    pub(super) fn type_text(&mut self, text: String, desk: &mut Desk) -> Result<()> {
        let mut equation = self.surface().equation.clone();
        self.earlier_values.retain(|(letter, _)| equation.value(*letter).is_none());
        self.earlier_values.extend(equation.parameters);
        equation.parameters = self.earlier_values.clone();
        match equation.retyped(&text).and_then(Document::of_equation) {
            Ok(document) => {
                self.draft = None;
                self.change(document, desk);
                Ok(())
            }
            Err(fault) => {
                self.draft = Some(Unreadable { text, fault: fault.clone(), instead_of: equation.text });
                Err(fault)
            }
        }
    }
}
