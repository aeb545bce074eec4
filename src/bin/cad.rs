//! The page's CAD reader. It is a program of its own so that only those who open a CAD file download it.
//!
//! `web/js/cad-program.js` calls it. Only numbers cross, so it needs no script of its own, and can be
//! started at once when a caller cannot wait.

#[cfg(target_arch = "wasm32")]
mod exports {
    use std::cell::RefCell;
    use wasm_bindgen::prelude::*;

    thread_local! {
        /// The file, and afterwards the answer.
        static BUFFER: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
    }

    #[wasm_bindgen]
    extern "C" {
        fn progress(share: f64);
    }

    #[wasm_bindgen]
    pub fn resize(length: usize) {
        BUFFER.set(vec![0; length]);
    }

    #[wasm_bindgen]
    pub fn address() -> usize {
        BUFFER.with_borrow_mut(|buffer| buffer.as_mut_ptr().expose_provenance())
    }

    #[wasm_bindgen]
    pub fn length() -> usize {
        BUFFER.with_borrow(Vec::len)
    }

    /// Says whether the file could be read. If not, the answer is the error.
    #[wasm_bindgen]
    pub fn read(for_viewer: bool, tolerance: f64, is_length: bool) -> bool {
        let watcher = |share| {
            progress(share);
            true
        };
        let answer = quadrica::unstable::cad_reader::read(BUFFER.take(), for_viewer, tolerance, is_length, &watcher);
        let is_read = answer.is_ok();
        BUFFER.set(answer.unwrap_or_else(|error| error.to_string().into_bytes()));
        is_read
    }
}

fn main() {}
