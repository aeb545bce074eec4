//! Everything that is read or written as text or bytes.

mod copies_json;
pub mod cores;
#[cfg(all(feature = "tools", not(target_arch = "wasm32")))]
pub mod disk;
pub mod document_json;
pub mod equation_file;
#[cfg(feature = "tools")]
pub mod face_table;
pub mod json;
#[cfg(feature = "tools")]
pub mod link;
mod measured_json;
pub mod patches;
mod piece_json;
pub mod premultiplied;
#[cfg(all(feature = "tools", not(target_arch = "wasm32")))]
mod readable;
#[cfg(feature = "tools")]
mod report;
pub mod step_note;
pub mod table;
mod terse_json;
pub mod text;
mod tolerance;

/// Also right for SVG, and inside attributes.
pub fn escape_html(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// With control characters spelt out, as a terminal would obey them.
#[cfg(feature = "tools")]
pub fn printable(text: &str) -> String {
    text.chars().map(|sign| if sign.is_control() { sign.escape_default().to_string() } else { sign.into() }).collect()
}
