//! A quadric's dimensions, each with the digits that the input fixes, and enough to tell it from the others.

use super::notation::{Notation, coarse, fixed_digits, tuple_within};
use super::standard_axes::{is_imaginary, standard_order};
use super::with_article;
use crate::classify::Analysis;
use crate::geometry::{Family, Kind, Quadric, Vec3};
use crate::piece::tidied;

/// The digits of a dimension that is known well, and of one in the standard form.
const DIGITS: i32 = 4;
const DIGITS_IN_A_FORMULA: i32 = 3;
/// A smaller difference, as a share of the dimensions, may be the floats' own error.
const FINEST_GAP: f64 = 1e-13;
/// An ellipse whose axes differ by less than this share passes for a circle.
const NEARLY_ROUND: f64 = 0.01;
const UNDETERMINED: &str = "undetermined";

/// A measure of the reported quadric, and how far the input leaves it in doubt.
#[derive(Clone, Copy)]
struct Uncertain {
    value: f64,
    doubt: f64,
    /// With fewer digits it might read the same as a measure from which it differs.
    fewest_digits: i32,
}

impl Uncertain {
    fn exact(value: f64) -> Self {
        Self { value, doubt: 0.0, fewest_digits: 1 }
    }

    fn of(analysis: &Analysis, measure: impl Fn(&Quadric) -> Option<f64>) -> Option<Self> {
        let value = measure(analysis.surface()?).filter(|value| value.is_finite())?;
        let doubt = analysis.doubt(|quadric| measure(quadric).unwrap_or(f64::INFINITY));
        Some(Self { doubt, ..Self::exact(value) })
    }

    /// With the digits that it takes to differ from `other`, unless those are all doubt.
    fn apart_from(self, other: Self) -> Self {
        let (gap, size) = ((self.value - other.value).abs(), self.value.abs());
        if gap <= self.doubt + other.doubt || gap <= FINEST_GAP * size || size == 0.0 {
            return self;
        }
        // Numbers that are more than a unit of the last place apart cannot round to the same.
        let last_place = (0.9 * gap).log10().floor();
        let needed = (size.log10().floor() + 1.0 - last_place) as i32;
        Self { fewest_digits: self.fewest_digits.max(needed), ..self }
    }

    /// Whether the input fixes not even its first digit.
    fn is_open(self) -> bool {
        self.value != 0.0 && self.doubt > self.value.abs() / 2.0
    }

    fn digits(self, most: i32) -> String {
        let digits = fixed_digits(self.value.abs(), self.doubt, most).max(self.fewest_digits);
        // Else the floats' noise would round 7/32 up in one face and down in the next.
        let value = tidied(self.value, self.value.abs());
        coarse(value, value, digits).replace('-', "−")
    }

    /// Zeros that only fill places must not pass for digits, so a short number says that it is one.
    fn text(self) -> String {
        let hedge = match fixed_digits(self.value.abs(), self.doubt, DIGITS) {
            _ if self.value == 0.0 => "",
            _ if self.is_open() => return UNDETERMINED.into(),
            1 | 2 => "about ",
            _ => "",
        };
        format!("{hedge}{}", self.digits(DIGITS))
    }
}

/// What a type of quadric has along an axis.
#[derive(Clone, Copy)]
enum AxisSize {
    SemiAxis,
    HalfAngle,
    FocalLength,
}

impl AxisSize {
    fn of(kind: Kind) -> Self {
        match kind {
            Kind::Cone => Self::HalfAngle,
            Kind::EllipticParaboloid | Kind::HyperbolicParaboloid | Kind::ParabolicCylinder => Self::FocalLength,
            _ => Self::SemiAxis,
        }
    }

    fn along(self, quadric: &Quadric, k: usize) -> Option<f64> {
        match self {
            Self::SemiAxis => quadric.semi_axis(k),
            Self::HalfAngle => (k < 2).then(|| quadric.half_angle(k)),
            Self::FocalLength => {
                let opening = quadric.kind.opening_axis()?;
                (k < opening).then(|| quadric.focal_length(k, &quadric.direction(opening)).abs())
            }
        }
    }

    /// The number under that axis's square in the standard form.
    fn denominator(self, quadric: &Quadric, k: usize) -> Option<f64> {
        let value = self.along(quadric, k)?;
        Some(match self {
            Self::SemiAxis => value,
            Self::HalfAngle => value.to_radians().tan(),
            // The chord through the focus.
            Self::FocalLength => 4.0 * value,
        })
    }

    fn name(self, family: Family) -> &'static str {
        match self {
            Self::SemiAxis if matches!(family, Family::Sphere | Family::CircularCylinder) => "radius",
            Self::SemiAxis => "semi-axis",
            Self::HalfAngle => "half-angle",
            Self::FocalLength => "focal length",
        }
    }

    fn plural(self) -> &'static str {
        match self {
            Self::SemiAxis => "semi-axes",
            Self::HalfAngle => "half-angles",
            Self::FocalLength => "focal lengths",
        }
    }

    fn unit(self) -> &'static str {
        if matches!(self, Self::HalfAngle) { "°" } else { "" }
    }
}

/// The pairs of axes whose dimensions are of one sort, and which the verdict says differ.
fn unequal_pairs(quadric: &Quadric) -> Vec<[usize; 2]> {
    let pairs: &[[usize; 2]] = match quadric.family {
        Family::General => &[[0, 1], [0, 2], [1, 2]],
        Family::Revolution => &[[0, 2], [1, 2]],
        Family::Cylinder | Family::Cone | Family::Paraboloid => &[[0, 1]],
        _ => &[],
    };
    let eigenvalues = quadric.principal.a;
    pairs.iter().copied().filter(|&[i, j]| (eigenvalues[i] > 0.0) == (eigenvalues[j] > 0.0)).collect()
}

/// A measure along X, Y and Z. Two that the verdict says differ do not read the same.
fn along_axes(analysis: &Analysis, measure: impl Fn(&Quadric, usize) -> Option<f64>) -> [Option<Uncertain>; 3] {
    let Some(quadric) = analysis.surface() else { return [None; 3] };
    let mut measures = [0, 1, 2].map(|k| Uncertain::of(analysis, |quadric| measure(quadric, k)));
    for [i, j] in unequal_pairs(quadric) {
        if let (Some(first), Some(second)) = (measures[i], measures[j]) {
            measures[i] = Some(first.apart_from(second));
            measures[j] = Some(second.apart_from(first));
        }
    }
    standard_order(quadric).map(|k| measures[k])
}

/// "2", "0.5 (imaginary)" or "30°", for each of X, Y and Z that has a dimension.
fn dimension_values(analysis: &Analysis, quadric: &Quadric) -> [Option<String>; 3] {
    let (dimension, order) = (AxisSize::of(quadric.kind), standard_order(quadric));
    let measures = along_axes(analysis, |quadric, k| dimension.along(quadric, k));
    [0, 1, 2].map(|letter| {
        let remark = if is_imaginary(quadric, order[letter]) { " (imaginary)" } else { "" };
        let measure = measures[letter]?;
        Some(format!("{}{}{remark}", measure.text(), if measure.is_open() { "" } else { dimension.unit() }))
    })
}

/// The same with their names: "semi-axis 2".
pub fn named_dimensions(analysis: &Analysis, quadric: &Quadric) -> [Option<String>; 3] {
    let name = AxisSize::of(quadric.kind).name(quadric.family);
    dimension_values(analysis, quadric).map(|value| Some(format!("{name} {}", value?)))
}

/// "radius 2", "half-angles 30°, 20°", "focal length 250" and so on: what tells this quadric from others of its type.
pub fn dimensions(analysis: &Analysis) -> Vec<String> {
    let Some(quadric) = analysis.surface() else { return Vec::new() };
    let dimension = AxisSize::of(quadric.kind);
    let mut values: Vec<String> = dimension_values(analysis, quadric).into_iter().flatten().collect();
    if quadric.family.is_revolution() && quadric.family != Family::Revolution {
        values.truncate(1);
    }
    let name = if values.len() == 1 { dimension.name(quadric.family) } else { dimension.plural() };
    let first = (!values.is_empty()).then(|| format!("{name} {}", values.join(", ")));
    first.into_iter().chain(optical_dimensions(analysis, quadric)).collect()
}

/// The same as numbers, along X, Y and Z, with the name that they have together.
pub fn sizes(analysis: &Analysis) -> (&'static str, Vec<f64>) {
    let Some(quadric) = analysis.surface().filter(|quadric| quadric.kind.is_quadric()) else { return ("", Vec::new()) };
    let dimension = AxisSize::of(quadric.kind);
    (dimension.plural(), standard_order(quadric).into_iter().filter_map(|k| dimension.along(quadric, k)).collect())
}

/// The vertex radius and the conic constant, where the other dimensions do not give them at a glance.
pub fn optical_dimensions(analysis: &Analysis, quadric: &Quadric) -> Vec<String> {
    if quadric.family != Family::Revolution {
        return Vec::new();
    }
    let of_a_paraboloid = Uncertain::exact(-1.0);
    let radius =
        Uncertain::of(analysis, Quadric::vertex_radius).map(|radius| format!("vertex radius {}", radius.text()));
    let constant = Uncertain::of(analysis, Quadric::conic_constant)
        .map(|constant| format!("conic constant {}", constant.apart_from(of_a_paraboloid).text()));
    radius.into_iter().chain(constant).collect()
}

/// `X²/2.98² + Y²/0.77² + Z²/0.52² = 1`: the equation along the quadric's own axes.
pub fn standard_form(analysis: &Analysis) -> Option<String> {
    let quadric = analysis.surface()?;
    let short = |measure: Uncertain| match measure.digits(DIGITS_IN_A_FORMULA) {
        text if text.contains('e') => format!("({text})"),
        text => text,
    };
    let dimension = AxisSize::of(quadric.kind);
    let mut letters = ["a", "b", "c"].into_iter();
    // A letter stands for what the input leaves open.
    let [a, b, c] = along_axes(analysis, |quadric, k| dimension.denominator(quadric, k)).map(|found| {
        let letter = letters.next()?;
        found.map(|measure| if measure.is_open() { letter.into() } else { short(measure) })
    });
    Some(match quadric.kind {
        _ if quadric.family == Family::Sphere => format!("X² + Y² + Z² = {}²", a?),
        _ if quadric.family == Family::CircularCylinder => format!("X² + Y² = {}²", a?),
        Kind::Ellipsoid => format!("X²/{}² + Y²/{}² + Z²/{}² = 1", a?, b?, c?),
        Kind::HyperboloidOneSheet => format!("X²/{}² + Y²/{}² − Z²/{}² = 1", a?, b?, c?),
        Kind::HyperboloidTwoSheets => format!("Z²/{}² − X²/{}² − Y²/{}² = 1", c?, a?, b?),
        Kind::EllipticParaboloid => format!("X²/{} + Y²/{} = Z", a?, b?),
        Kind::HyperbolicParaboloid => format!("X²/{} − Y²/{} = Z", a?, b?),
        Kind::Cone => format!("X²/{}² + Y²/{}² = Z²", a?, b?),
        Kind::EllipticCylinder => format!("X²/{}² + Y²/{}² = 1", a?, b?),
        Kind::HyperbolicCylinder => format!("X²/{}² − Y²/{}² = 1", a?, b?),
        Kind::ParabolicCylinder => format!("X²/{} = Y", a?),
        _ => return None,
    })
}

/// If some dimension is undetermined.
pub fn too_small(analysis: &Analysis) -> Option<String> {
    let dimension = AxisSize::of(analysis.surface()?.kind);
    let is_open =
        along_axes(analysis, |quadric, k| dimension.along(quadric, k)).into_iter().flatten().any(Uncertain::is_open);
    is_open.then(|| {
        "This piece is too small to fix its surface: quadrics of quite other dimensions fit it as well.".into()
    })
}

/// "It is nearly a circular cylinder: its semi-axes differ by 0.0003."
pub fn nearly_round(analysis: &Analysis) -> Option<String> {
    let quadric = analysis.surface()?;
    // The eigenvalues go with the inverse squares of a cross-section's axes.
    let flattening = |&[i, j]: &[usize; 2]| (quadric.principal.a[i] / quadric.principal.a[j]).ln().abs() / 2.0;
    let mut pairs = unequal_pairs(quadric);
    pairs.sort_by(|first, second| flattening(first).total_cmp(&flattening(second)));
    let closest = pairs.first().filter(|pair| flattening(pair) < NEARLY_ROUND)?;
    let widest = pairs.last()?;
    let (family, which, &[i, j]) = match quadric.kind {
        Kind::Ellipsoid if flattening(widest) < NEARLY_ROUND => (Family::Sphere, "its", widest),
        Kind::EllipticCylinder => (Family::CircularCylinder, "its", closest),
        Kind::Cone => (Family::CircularCone, "its", closest),
        Kind::EllipticParaboloid => (Family::CircularParaboloid, "its", closest),
        _ => (Family::Revolution, "two", closest),
    };
    let dimension = AxisSize::of(quadric.kind);
    let gap =
        Uncertain::of(analysis, |quadric| Some((dimension.along(quadric, i)? - dimension.along(quadric, j)?).abs()))?;
    let amount = if gap.value > gap.doubt.max(FINEST_GAP * dimension.along(quadric, i)?) {
        format!("by {}{}", gap.digits(2), dimension.unit())
    } else {
        "too little to print".into()
    };
    let name = with_article(Quadric { family, ..quadric.clone() }.full_name());
    Some(format!("It is nearly {name}: {which} {} differ {amount}.", dimension.plural()))
}

/// The centre, the vertex, or a point on a cylinder's axis.
pub fn anchor(analysis: &Analysis, notation: &Notation) -> String {
    let proof = analysis.proof.as_deref();
    let of_equation = analysis.reduction.as_ref().and_then(|reduction| reduction.exact_anchor.as_ref());
    if let Some(exact) = proof.and_then(|proof| proof.center.as_ref().or(proof.vertex.as_ref())).or(of_equation) {
        return notation.position(exact);
    }
    let point = |quadric: &Quadric| quadric.frame.world_from_local(&quadric.anchor);
    notation.position_within(&analysis.surface().map(point).unwrap_or_default(), &doubts(analysis, point))
}

/// A principal direction, with 1 or −1 as its largest coordinate.
pub fn direction_text(analysis: &Analysis, direction: impl Fn(&Quadric) -> Vec3) -> String {
    let own = analysis.surface().map_or(Vec3::z(), &direction);
    let scaled = |quadric: &Quadric| direction(quadric) / direction(quadric)[own.iamax()];
    tuple_within(&(own / own.amax()), 1.0, &doubts(analysis, scaled))
}

fn doubts(analysis: &Analysis, measure: impl Fn(&Quadric) -> Vec3) -> Vec3 {
    Vec3::from_fn(|k, _| analysis.doubt(|quadric| measure(quadric)[k]))
}
