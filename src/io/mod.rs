//! Everything that is read or written as text or bytes.

pub mod cad;
mod cores;
mod document_json;
#[cfg(feature = "tools")]
pub mod export;
#[cfg(all(feature = "tools", not(target_arch = "wasm32")))]
mod face_table;
#[cfg(feature = "tools")]
mod faces;
mod import;
pub mod json;
#[cfg(feature = "tools")]
pub mod link;
#[cfg(feature = "tools")]
pub mod mesh_export;
#[cfg(feature = "tools")]
pub mod piece_export;
mod piece_json;
#[cfg(feature = "tools")]
mod piece_step;
mod premultiplied;
#[cfg(all(feature = "tools", not(target_arch = "wasm32")))]
mod readable;
#[cfg(feature = "tools")]
pub mod report;
#[cfg(feature = "tools")]
pub mod step_export;
mod step_note;
mod step_writer;
mod table;
mod text;

pub use import::Import;
#[cfg(not(target_arch = "wasm32"))]
pub use import::read_file;
#[cfg(target_arch = "wasm32")]
pub use {import::too_large, text::MAX_FILE_SIZE};

/// Also right for SVG, and inside attributes.
pub fn escape_html(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
