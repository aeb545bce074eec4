//! Files and text that the page hands over.

use super::Page;
use crate::io::{Import, MAX_FILE_SIZE, too_large};
use crate::viewer::Open;
use serde_json::json;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl Page {
    pub fn analyze(bytes: Vec<u8>) -> String {
        let study = Import::new(bytes, None).and_then(Import::finish);
        study.map_or_else(
            |error| json!({"file": null, "error": error.to_string()}).to_string(),
            |study| study.to_json(None),
        )
    }

    /// Opens a file at once.
    pub fn load(&self, bytes: Vec<u8>) -> Result<(), JsError> {
        Ok(self.change(|session| {
            session.try_apply(Open::File { name: String::new(), bytes }.into())?;
            session.load_while(|| true)
        })?)
    }

    /// Opens a file over the next frames.
    pub fn open(&self, name: String, bytes: Vec<u8>) {
        self.change(|session| session.apply(Open::File { name, bytes }));
    }

    /// Says whether a file is small enough to be read, and tells the user if it is not.
    pub fn admits(&self, name: &str, size: f64) -> bool {
        let admitted = size <= MAX_FILE_SIZE as f64;
        if !admitted {
            self.complain(too_large().at(name).to_string());
        }
        admitted
    }
}
