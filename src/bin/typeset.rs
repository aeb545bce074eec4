//! The page's second program, which writes and typesets the working and sheets of exercises. It
//! is built without the viewer, and the first frame does not wait for it. `web/js/typeset.js` calls it.

#[cfg(target_arch = "wasm32")]
mod exports {
    use quadrica::unstable::typesetter;
    use wasm_bindgen::prelude::*;

    #[wasm_bindgen]
    pub fn working(source: &str, unfolded: &[usize]) -> Result<String, JsError> {
        Ok(typesetter::working(source, unfolded)?)
    }

    #[wasm_bindgen]
    pub fn whole_working(source: &str, as_latex: bool) -> Result<String, JsError> {
        Ok(typesetter::whole_working(source, as_latex)?)
    }

    #[wasm_bindgen]
    pub fn exercises(first: &str, count: u32, solutions: bool) -> Result<String, JsError> {
        Ok(typesetter::exercises(first, count, solutions)?)
    }
}

fn main() {}
