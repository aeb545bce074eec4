//! LaTeX to MathML, by a library.

use pulldown_latex::config::{DisplayMode, RenderConfig};
use pulldown_latex::{Parser, Storage, push_mathml};

/// A `block` stands on a line of its own.
pub fn mathml(latex: &str, block: bool) -> Option<String> {
    let display_mode = if block { DisplayMode::Block } else { DisplayMode::Inline };
    let (storage, mut mathml) = (Storage::new(), String::new());
    let config = RenderConfig { display_mode, ..RenderConfig::default() };
    push_mathml(&mut mathml, Parser::new(latex, &storage), config).ok()?;
    // The library leaves a less-than sign bare, and writes \mu as the micro sign.
    Some(mathml.replace("><<", ">&lt;<").replace('\u{b5}', "μ"))
}
