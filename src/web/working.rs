//! The derivation, which the page typesets.

use super::Page;
use crate::error::Error;
use crate::teach::{Sheet, Step, derive};
use crate::viewer::Look;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl Page {
    /// The sheet as HTML and as LaTeX.
    pub fn working(&self) -> Result<Vec<String>, JsError> {
        let sheet = Sheet::working(self.steps()?);
        Ok(vec![sheet.steps_html(), Sheet::latex(&[sheet])])
    }

    /// Shows just the objects of one step of the working, or all that the user chose.
    pub fn spotlight(&self, step: Option<usize>) {
        let layers = step.and_then(|step| Some(self.steps().ok()?.get(step)?.layers));
        self.change(|session| session.apply(Look::Spotlight(layers)));
    }
}

impl Page {
    fn steps(&self) -> Result<Vec<Step>, Error> {
        let session = &self.viewer.borrow().session;
        if session.is_secret() {
            return Err(Error::new("the working appears when you have answered"));
        }
        let document = session.shown_document()?;
        Ok(derive(&document, &session.file().map_or_else(|| session.analysis.clone(), |_| document.analyze())))
    }
}
