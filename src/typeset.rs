//! The page's typesetter. It is a program of its own so that the first frame need not wait for it.

#[path = "teach/mathml.rs"]
mod mathml;

/// Called by `web/js/typeset.js`.
#[cfg_attr(target_arch = "wasm32", wasm_bindgen::prelude::wasm_bindgen)]
pub fn typeset(latex: &str, block: bool) -> Option<String> {
    mathml::mathml(latex, block)
}

fn main() {}
