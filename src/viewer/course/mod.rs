//! Lessons and the quiz.

#[cfg(not(target_arch = "wasm32"))]
mod panel;
