//! A quadric's dimensions, each with the digits that the input fixes.

use super::notation::{Notation, coarse, fixed_digits, tuple_within};
use crate::classify::Analysis;
use crate::geometry::{Family, Kind, Quadric, Vec3};

/// The digits of a dimension that is known well, and of one in the standard form.
const DIGITS: i32 = 4;
const DIGITS_IN_A_FORMULA: i32 = 3;

/// A measure of the reported quadric, and how far the input leaves it in doubt.
#[derive(Clone, Copy)]
struct Measure {
    value: f64,
    doubt: f64,
}

impl Measure {
    fn of(analysis: &Analysis, measure: impl Fn(&Quadric) -> Option<f64>) -> Option<Self> {
        let value = measure(analysis.surface()?).filter(|value| value.is_finite())?;
        Some(Self { value, doubt: analysis.doubt(|quadric| measure(quadric).unwrap_or(f64::INFINITY)) })
    }

    fn digits(self, most: i32) -> String {
        let digits = fixed_digits(self.value.abs(), self.doubt, most);
        coarse(self.value, self.value, digits).replace('-', "−")
    }

    /// Zeros that only fill places must not pass for digits, so a short number says that it is one.
    fn text(self) -> String {
        let hedge = match fixed_digits(self.value.abs(), self.doubt, DIGITS) {
            _ if self.value == 0.0 => "",
            _ if self.doubt > self.value.abs() / 2.0 => "very roughly ",
            1 | 2 => "about ",
            _ => "",
        };
        format!("{hedge}{}", self.digits(DIGITS))
    }
}

/// The semi-axes that exist, each with the number of its axis and whether it is real. The real ones
/// come first, and among them the longer.
fn semi_axes(analysis: &Analysis) -> Vec<(usize, Measure, bool)> {
    let Some(axes) = analysis.axes() else { return Vec::new() };
    let semi_axis = |k: usize| Some((k, Measure::of(analysis, |quadric| quadric.semi_axis(k))?, axes[k].real?));
    let mut lengths: Vec<_> = (0..3).filter_map(semi_axis).collect();
    lengths.sort_by(|a, b| b.2.cmp(&a.2).then(b.1.value.total_cmp(&a.1.value)));
    lengths
}

fn semi_axis_text(length: Measure, real: bool) -> String {
    format!("{}{}", length.text(), if real { "" } else { " (imaginary)" })
}

/// "radius 2", "half-angles 20°, 30°", "focal length 250" and so on: what tells this quadric from others of its type.
pub fn dimensions(analysis: &Analysis) -> Vec<String> {
    let Some(quadric) = analysis.surface() else { return Vec::new() };
    let round = quadric.family.is_revolution();
    let (one, several, mut values): (_, _, Vec<String>) = match quadric.kind {
        Kind::Cone => {
            let angle = |k: usize| Measure::of(analysis, |quadric| Some(quadric.half_angles()?[k]));
            ("half-angle", "half-angles", (0..2).filter_map(angle).map(|angle| angle.text() + "°").collect())
        }
        Kind::EllipticParaboloid | Kind::HyperbolicParaboloid | Kind::ParabolicCylinder => {
            ("focal length", "focal lengths", focal_lengths(analysis).into_iter().map(Measure::text).collect())
        }
        _ => {
            let lengths = semi_axes(analysis).into_iter().map(|(_, length, real)| semi_axis_text(length, real));
            ("radius", "semi-axes", lengths.collect())
        }
    };
    if round && quadric.family != Family::Revolution {
        values.truncate(1);
    }
    let name = if values.len() == 1 { one } else { several };
    let mut lines: Vec<String> =
        (!values.is_empty()).then(|| format!("{name} {}", values.join(", "))).into_iter().collect();
    if quadric.family == Family::Revolution {
        let radius = Measure::of(analysis, Quadric::vertex_radius);
        lines.extend(radius.map(|radius| format!("vertex radius {}", radius.text())));
        let constant = Measure::of(analysis, Quadric::conic_constant);
        lines.extend(constant.map(|constant| format!("conic constant {}", constant.text())));
    }
    lines
}

fn focal_lengths(analysis: &Analysis) -> Vec<Measure> {
    (0..2).filter_map(|k| Measure::of(analysis, |quadric| quadric.focal_lengths().get(k).copied())).collect()
}

/// `X²/2.98² + Y²/0.77² + Z²/0.52² = 1`: the equation along the quadric's own axes.
pub fn standard_form(analysis: &Analysis) -> Option<String> {
    let quadric = analysis.surface()?;
    let short = |measure: Measure| match measure.digits(DIGITS_IN_A_FORMULA) {
        text if text.contains('e') => format!("({text})"),
        text => text,
    };
    // The chord through the focus.
    let chord = |k: usize| {
        let Measure { value, doubt } = *focal_lengths(analysis).get(k)?;
        Some(short(Measure { value: 4.0 * value, doubt: 4.0 * doubt }))
    };
    let slope =
        |k: usize| Measure::of(analysis, |quadric| Some(quadric.half_angles()?[k].to_radians().tan())).map(short);
    let lengths = semi_axes(analysis);
    Some(match quadric.kind {
        Kind::Cone => format!("X²/{}² + Y²/{}² = Z²", slope(1)?, slope(0)?),
        Kind::EllipticParaboloid => format!("X²/{} + Y²/{} = Z", chord(1)?, chord(0)?),
        Kind::HyperbolicParaboloid => format!("X²/{} − Y²/{} = Z", chord(1)?, chord(0)?),
        Kind::ParabolicCylinder => format!("X²/{} = Y", chord(0)?),
        _ if quadric.family == Family::Sphere => format!("X² + Y² + Z² = {}²", short(lengths.first()?.1)),
        _ if quadric.family == Family::CircularCylinder => format!("X² + Y² = {}²", short(lengths.first()?.1)),
        _ => {
            let term = |((_, length, real), letter): (&(usize, Measure, bool), char)| {
                format!(" {} {letter}²/{}²", if *real { '+' } else { '−' }, short(*length))
            };
            let terms: String = lengths.iter().zip(['X', 'Y', 'Z']).map(term).collect();
            format!("{} = 1", terms.strip_prefix(" + ")?)
        }
    })
}

/// The centre, the vertex, or a point on a cylinder's axis.
pub fn anchor(analysis: &Analysis, notation: &Notation) -> String {
    let proof = analysis.proof.as_deref();
    if let Some(exact) = proof.and_then(|proof| proof.center.as_ref().or(proof.vertex.as_ref())) {
        return notation.position(exact);
    }
    let point = |quadric: &Quadric| quadric.frame.world_from_local(&quadric.anchor);
    notation.position_within(&analysis.surface().map(point).unwrap_or_default(), &doubts(analysis, point))
}

/// The direction of axis number `k`, with 1 as its largest coordinate.
pub fn axis_direction(analysis: &Analysis, k: usize) -> String {
    let own = analysis.surface().map_or(Vec3::z(), |quadric| quadric.direction(k));
    let scaled = |quadric: &Quadric| quadric.direction(k) / quadric.direction(k)[own.iamax()];
    tuple_within(&(own / own.amax()), 1.0, &doubts(analysis, scaled))
}

/// "through (0, 0, 1) along (1, 0, 0), semi-axis 2", for each axis that the quadric singles out.
#[cfg(not(target_arch = "wasm32"))]
pub fn axis_lines(analysis: &Analysis, notation: &Notation) -> Vec<String> {
    let Some(quadric) = analysis.surface().filter(|quadric| quadric.kind.is_quadric()) else { return Vec::new() };
    let lengths = semi_axes(analysis);
    let mut order: Vec<usize> = lengths.iter().map(|length| length.0).collect();
    order.extend((0..3).rev().filter(|k| lengths.iter().all(|length| length.0 != *k)));
    order.retain(|&k| quadric.family != Family::Sphere && (k == 2 || !quadric.family.is_revolution()));
    let line = |k: usize| {
        let length = lengths.iter().find(|length| length.0 == k);
        let length = length.map(|&(_, length, real)| format!(", semi-axis {}", semi_axis_text(length, real)));
        format!(
            "through {} along {}{}",
            anchor(analysis, notation),
            axis_direction(analysis, k),
            length.unwrap_or_default()
        )
    };
    order.into_iter().map(line).collect()
}

fn doubts(analysis: &Analysis, measure: impl Fn(&Quadric) -> Vec3) -> Vec3 {
    Vec3::from_fn(|k, _| analysis.doubt(|quadric| measure(quadric)[k]))
}
