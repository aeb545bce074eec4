//! Everything that is read or written as text or bytes.

mod cad;
mod document;
mod document_json;
pub mod export;
mod import;
pub mod json;
pub mod link;
pub mod mesh_export;
pub mod notation;
#[cfg(not(target_arch = "wasm32"))]
mod readable;
pub mod report;
#[cfg(any(test, target_arch = "wasm32"))]
pub mod shelf;
pub mod step_export;
mod study;
pub mod summary;
mod table;
mod text;

pub use document::{Document, PARTS};
pub use import::Import;
#[cfg(not(target_arch = "wasm32"))]
pub use import::read_file;
#[cfg(target_arch = "wasm32")]
pub use import::{MAX_FILE_SIZE, too_large};
pub use study::{Study, Subject};
pub use summary::Summary;

/// The start of some input, in quotation marks and safe to print in a message.
fn excerpt(text: &str) -> String {
    let shown: String = text.chars().take(40).map(|c| if c.is_control() { ' ' } else { c }).collect();
    format!("“{shown}{}”", if text.chars().nth(40).is_some() { "…" } else { "" })
}

/// "1 span", "3 spans"
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Also right for SVG, and inside attributes.
pub fn escape_html(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
