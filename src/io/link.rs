//! What is on screen as the fragment of a URL. Browser storage holds the same text.

use super::json::Json;
use super::{copies_json, measured_json, piece_json};
use crate::error::{Error, Result};
use crate::model::{Document, Measured};
use crate::unit::Unit;
use crate::words::Layers;
use std::fmt::Write;

/// The second has equations, nets of any degree, homogeneous nets and designs of several pieces.
/// Any other link keeps to the first.
const VERSIONS: [&str; 2] = ["1", "2"];
/// The longest that the 324 numbers of the largest net can make it.
const MAX_LENGTH: usize = 1_100_000;
/// Far more optional keys than any version writes.
const MAX_KEYS: usize = 64;
/// Those that this file reads itself.
const OWN_KEYS: &[&str] = &["v", "net", "equation", "points", "show", "tolerance", "unit", "piece", "copies", "camera"];

#[derive(Clone, Debug, PartialEq)]
pub struct Link {
    pub document: Document,
    pub layers: Layers,
    /// The camera's seven numbers, if the link fixes it.
    pub camera: Option<[f64; 7]>,
    /// The optional keys with their values, which the viewer gives their meaning.
    more: Vec<(String, String)>,
}

impl Link {
    pub fn new(document: Document, layers: Layers, camera: Option<[f64; 7]>) -> Self {
        Self { document, layers, camera, more: Vec::new() }
    }

    /// Adds an optional key, whose value may be any text. Versions that do not know the key skip it.
    pub fn set(&mut self, key: &str, value: &str) {
        self.more.retain(|(other, _)| other != key);
        self.more.push((key.into(), value.into()));
    }

    pub fn get(&self, key: &str) -> Option<&str> {
        self.more.iter().find(|(other, _)| other == key).map(|(_, value)| value.as_str())
    }

    /// `v=1&net=…&show=…&camera=…&sum=…`, where the sum tells a link that was cut short or altered.
    pub fn to_fragment(&self) -> String {
        let version = VERSIONS[usize::from(!self.document.fits_format_1())];
        let (key, compact) = match self.document.measured() {
            Some(measured) => {
                ("points", format!("{{{}}}", measured_json::write(measured, Measured::MOST_IN_A_LINK, "")))
            }
            None => (if self.document.has_net() { "net" } else { "equation" }, escaped(&self.document.to_compact())),
        };
        let layers = self.layers.keys().replace(' ', ",");
        let mut text = format!("v={version}&{key}={compact}&show={layers}");
        if let Some(tolerance) = self.document.tolerance() {
            let _ = write!(text, "&tolerance={tolerance:e}");
        }
        if let Some(unit) = self.document.unit {
            let _ = write!(text, "&unit={}", unit.symbol());
        }
        if let Some(blueprint) = &self.document.blueprint {
            let _ = write!(text, "&piece={}", piece_json::write(blueprint));
        }
        if !self.document.copies.is_empty() {
            let _ = write!(text, "&copies={}", copies_json::write(&self.document.copies));
        }
        if let Some(camera) = self.camera {
            let _ = write!(text, "&camera={}", camera.map(|x| format!("{x:?}")).join(","));
        }
        for (key, value) in &self.more {
            let _ = write!(text, "&{key}={}", escaped(value));
        }
        Self::sealed(&text)
    }

    /// The text with its sum, escaped for a URL.
    pub fn sealed(text: &str) -> String {
        let mut fragment = String::new();
        for byte in format!("{text}&sum={}", checksum(text)).bytes() {
            // Brackets and stars would end the link in Markdown.
            let _ = if byte.is_ascii_alphanumeric() || b"=&,;/.-".contains(&byte) {
                fragment.write_char(byte.into())
            } else {
                write!(fragment, "%{byte:02X}")
            };
        }
        fragment
    }

    pub fn parse(fragment: &str) -> Result<Self> {
        let damaged = |cause: &str| Error::new(format_args!("the link is damaged: {cause}"));
        if fragment.len() > MAX_LENGTH {
            return Err(damaged("it is too long"));
        }
        let decoded = |text: &str| unescaped(text).ok_or_else(|| damaged("it has a broken % code"));
        let text = decoded(fragment.trim_start_matches('#'))?;
        let value = |key: &str| text.split('&').find_map(|pair| pair.strip_prefix(key)?.strip_prefix('='));
        match value("v") {
            Some(version) if VERSIONS.contains(&version) => {}
            Some(newer) if newer.parse().is_ok_and(|version: usize| version > VERSIONS.len()) => {
                return Err(Error::new("the link was made by a newer version of Quadrica"));
            }
            _ => return Err(damaged("its beginning is missing")),
        }
        match text.split_once("&sum=") {
            // A full stop or a bracket from the surrounding sentence does no harm.
            Some((body, sum)) if sum.starts_with(&checksum(body)) => {}
            Some((_, sum)) if sum.len() >= 8 => return Err(damaged("some of its characters were changed")),
            _ => return Err(damaged("its end is missing")),
        }

        let compact = decoded(value("net").or(value("equation")).unwrap_or_default())?;
        let of_points = |text: &str| measured_json::read(&Json::parse(text)?.object()?).map(Document::of_measured);
        let document = value("points").map_or_else(|| Document::from_compact(&compact), of_points);
        let mut document = document.map_err(|error| damaged(&error.to_string()))?;
        document.set_tolerance(value("tolerance").map(|text| text.parse().unwrap_or(f64::NAN)))?;
        document.unit = value("unit").map(Unit::parse).transpose()?;
        let piece = value("piece").filter(|_| document.is_quadratic());
        let piece = piece.map(|text| piece_json::read(Json::parse(text)?, &mut Vec::new())).transpose();
        document.blueprint = piece.map_err(|error| damaged(&error.at("piece").to_string()))?.map(Box::new);
        if let Some(text) = value("copies").filter(|_| document.has_net()) {
            let copies = Json::parse(text).and_then(|copies| copies_json::read(copies, &mut Vec::new()));
            document.copies = copies.map_err(|error| damaged(&error.at("copies").to_string()))?;
        }
        let numbers =
            |text: &str| text.split(',').map(|x| x.parse().ok()).collect::<Option<Vec<f64>>>()?.try_into().ok();
        let layers = value("show").map(|keys| Layers::from_keys(&keys.replace(',', " "))).unwrap_or_default();
        let mut link = Self::new(document, layers, value("camera").and_then(numbers));
        let pairs = text.split('&').filter_map(|pair| pair.split_once('=')).take_while(|(key, _)| *key != "sum");
        for (key, value) in pairs.filter(|(key, _)| !OWN_KEYS.contains(key)).take(MAX_KEYS) {
            link.set(key, &decoded(value)?);
        }
        Ok(link)
    }
}

/// 32-bit FNV-1a.
pub fn checksum(text: &str) -> String {
    format!(
        "{:08x}",
        text.bytes().fold(0x811c_9dc5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
    )
}

/// Once more than the URL asks for, so that no value can pass for a key even after that is decoded.
fn escaped(value: &str) -> String {
    value.replace('%', "%25").replace('&', "%26")
}

fn unescaped(text: &str) -> Option<String> {
    let mut pieces = text.split('%');
    let mut bytes = pieces.next()?.as_bytes().to_vec();
    for piece in pieces {
        bytes.push(u8::from_str_radix(piece.get(..2)?, 16).ok()?);
        bytes.extend(&piece.as_bytes()[2..]);
    }
    String::from_utf8(bytes).ok()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::words::Element;

    const RELEASED: &str = include_str!("../../tests/released/link-1.txt").trim_ascii();

    #[test]
    fn a_link_of_version_1_opens_whole() {
        let link = Link::parse(RELEASED).unwrap();
        assert_eq!(
            link.document.to_compact(),
            "0,0,0,1;1,0,1,1/2;2.00,0,0,1;−2,2,3,1/3;1,1,1,2/3;0,4/3,2/3,sqrt(4) * 0.5"
        );
        assert_eq!(link.document.tolerance(), Some(1e-5));
        assert_eq!(link.layers, Layers::of([Element::Patch, Element::T, Element::TangentCone]));
        assert_eq!(link.camera, Some([-60.0, 20.5, 9.0, 0.5, 0.25, 1.0, 1.0]));
        assert_eq!(link.to_fragment(), RELEASED);
        assert_eq!(Link::parse(&format!("#{}).", RELEASED.replace(',', "%2C"))), Ok(link));
    }

    #[test]
    fn a_link_of_version_2_holds_an_equation_as_typed() {
        let released = include_str!("../../tests/released/link-2.txt").trim();
        let link = Link::parse(released).unwrap();
        assert_eq!(link.document.to_compact(), r"a=2.50,k=-1/3|\frac{x²}{a^2} + y^2 - z^2 &= k");
        assert_eq!((link.get("trace"), link.to_fragment()), (Some("z = 1/2"), released.into()));
    }

    #[test]
    fn a_link_of_version_2_holds_a_net_of_any_layout() {
        let released = include_str!("../../tests/released/link-2-net.txt").trim();
        let link = Link::parse(released).unwrap();
        assert_eq!((link.document.point_at(1.0, 0.5), link.get("at")), (Some([0.0, 2.0, 5.0]), Some("1/3,0.25")));
        assert_eq!(link.to_fragment(), released);
    }

    #[test]
    fn an_optional_key_holds_any_text() {
        let (mut link, text) = (Link::parse(RELEASED).unwrap(), "Παράβολα &sum=0&net=1 100% %26 #");
        link.set("note", text);
        let again = Link::parse(&link.to_fragment()).unwrap();
        assert_eq!((again.get("note"), again.get("net")), (Some(text), None));
        assert_eq!(again, link);
    }

    #[test]
    fn no_cut_or_changed_character_goes_unnoticed() {
        for k in 0..RELEASED.len() {
            assert!(Link::parse(&RELEASED[..k]).is_err(), "cut at {k}");
            assert!(Link::parse(&format!("{}~{}", &RELEASED[..k], &RELEASED[k + 1..])).is_err(), "changed at {k}");
        }
        assert!(Link::parse("v=3&net=").unwrap_err().to_string().contains("newer"));
    }

    #[test]
    fn a_net_of_the_longest_floats_fits_in_a_short_link() {
        let document = Document::from_numbers(&[[-1.234_567_890_123_456_7e-77; 4]; 9]).unwrap();
        let link = Link::new(document, Layers::of(Element::all()), Some([-1.234_567_890_123_456_7e-77; 7]));
        assert!(link.to_fragment().len() < 1500);
    }
}
