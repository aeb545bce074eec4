//! The names of units of length. A unit is its length in millimetres, and its name follows from that.

const UNITS: [(&str, f64); 13] = [
    ("nm", 1e-6),
    ("µm", 1e-3),
    ("mm", 1.0),
    ("cm", 10.0),
    ("dm", 100.0),
    ("m", 1e3),
    ("km", 1e6),
    ("microinch", 2.54e-5),
    ("mil", 0.0254),
    ("inch", 25.4),
    ("foot", 304.8),
    ("yard", 914.4),
    ("mile", 1_609_344.0),
];
/// Lengths that agree to this fraction differ only by the rounding of a product such as 12 × 25.4.
const SAME_LENGTH: f64 = 1e-12;

/// The name and the exact length of the usual unit that is this long, if there is one.
pub fn usual_unit(millimetres: f64) -> Option<(&'static str, f64)> {
    UNITS.into_iter().find(|(_, length)| (millimetres / length - 1.0).abs() < SAME_LENGTH)
}

/// "inch", or "units of 8 mm"
pub fn unit_name(millimetres: f64) -> String {
    usual_unit(millimetres).map_or_else(|| format!("units of {} mm", millimetres as f32), |(name, _)| name.into())
}
