//! What the page can read of the viewer.

use super::Page;
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl Page {
    pub fn document(&self) -> String {
        let session = &self.viewer.borrow().session;
        session.open.shown_document().as_ref().unwrap_or(session.document()).to_json()
    }

    pub fn report(&self) -> Result<String, JsError> {
        Ok(self.viewer.borrow().session.open.report()?)
    }

    pub fn fragment(&self) -> Result<String, JsError> {
        Ok(self.viewer.borrow().session.link()?.to_fragment())
    }

    #[wasm_bindgen(js_name = whatALinkHolds)]
    pub fn what_a_link_holds(&self) -> Option<String> {
        self.viewer.borrow().session.open.what_a_link_holds().map(String::from)
    }

    pub fn handles(&self) -> String {
        let controls = &self.viewer.borrow().controls;
        controls
            .iter()
            .map(|control| json!({"name": control.name, "x": control.at.x, "y": control.at.y}))
            .collect::<Value>()
            .to_string()
    }
}
