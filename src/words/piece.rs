//! Pieces, their dimensions and their sections in words.

use super::notation::{decimal, significant};
use super::{capitalised, with_article};
use crate::error::Error;
use crate::piece::{Blueprint, Cut, Dimension, Dimensioned, Figure, Flaw, Job, Piece, Section, Size, tidied};
use crate::unit::Unit;

/// Six significant digits, in a form that can be typed again.
pub fn brief(value: f64) -> String {
    significant(value, 6).replace('-', "−")
}

/// With its unit, to the power 1, 2 or 3.
pub fn quantity(value: f64, unit: Option<Unit>, power: usize) -> String {
    let symbol = unit.map(|unit| format!(" {}{}", unit.symbol(), ["", "²", "³"][power - 1]));
    brief(value) + &symbol.unwrap_or_default()
}

pub fn unit_label(unit: Option<Unit>) -> String {
    capitalised(unit.map_or("none", Unit::plural))
}

/// A limit to three digits, rounded down or up so that it can be typed as it stands.
pub fn limit(value: f64, round: fn(f64) -> f64) -> String {
    let step = 10f64.powf(value.log10().floor() - 2.0);
    brief(round(tidied(value / step, 100.0)) * step)
}

impl Piece {
    /// What the view shows, and what can be done there.
    pub fn sight(&self) -> &'static str {
        match self.nets().len() {
            _ if matches!(self.cut(), Cut::Plan(_)) => "The piece is the part of this surface over a plan in x and y.",
            1 => "The piece is one exact patch. Drag a ring to change a dimension.",
            4 => "The piece is four exact patches. Drag a ring to change a dimension.",
            _ => "The piece is eight exact patches. Drag a ring to change a dimension.",
        }
    }
}

impl Job {
    pub fn title(self) -> &'static str {
        ["Dish", "Dome", "Cooling tower", "Funnel", "Saddle roof", "Optical mirror", "Offset dish", "Tank"]
            [self as usize]
    }

    pub fn description(self) -> &'static str {
        match self {
            Self::Dish => "A paraboloid that gathers parallel rays at its focus.",
            Self::Dome => "Half an ellipsoid, over an oval floor.",
            Self::Tower => "A hyperboloid that can be built of straight beams.",
            Self::Funnel => "An elliptic cone between two heights above its apex.",
            Self::Roof => "The saddle over four corners, given in turn by x, y and z.",
            Self::Mirror => "Conic constant 0 is a sphere, −1 a paraboloid, and less a hyperboloid.",
            Self::OffsetDish => "The part of a paraboloid over a circle beside its axis.",
            Self::Tank => "A cylinder with two heads, which join it without a crease.",
        }
    }

    /// The name of its number `k`.
    fn label(self, k: usize) -> String {
        let labels: &[&str] = match self {
            Self::Dish => &["Diameter", "Focal length"],
            Self::Dome => &["Length", "Width", "Height"],
            Self::Tower => &["Throat radius", "Base radius", "Below the throat", "Above the throat"],
            Self::Funnel => &["Mouth length", "Mouth width", "Mouth height", "Outlet height"],
            Self::Mirror => &["Vertex radius", "Conic constant", "Diameter"],
            Self::OffsetDish => &["Diameter", "Focal length", "Offset of its centre"],
            Self::Tank => &["Diameter", "Straight length"],
            Self::Roof => return format!("Corner {} {}", CORNERS[k / 3], LETTERS[k % 3]),
        };
        labels[k].into()
    }
}

pub const LETTERS: [&str; 3] = ["x", "y", "z"];
pub const CORNERS: [&str; 4] = ["A", "B", "C", "D"];

impl Dimension {
    /// The label of its field.
    pub fn name(self, quadric: &Dimensioned, blueprint: Option<&Blueprint>) -> String {
        let job = blueprint.and_then(Blueprint::trade).map(|(job, _)| job);
        match self {
            Self::Size(k) => quadric.size_name(k),
            Self::Origin(k) => format!("{} {}", quadric.origin_name(), LETTERS[k]),
            Self::Axis(k) => format!("Axis {}", LETTERS[k]),
            Self::WorldEnd(end) => format!("{} {}", ["From", "To"][end], LETTERS[quadric.world_axis().unwrap_or(2)]),
            Self::Disc(k) => ["Disc centre x", "Disc centre y", "Disc radius"][k].into(),
            Self::Bend { end, number } => format!("{} bend", continuation_name(end, number)),
            Self::Length { end, number } => format!("{} length", continuation_name(end, number)),
            Self::End { range, end }
                if blueprint.is_some_and(|blueprint| matches!(blueprint.piece.cut(), Cut::Plan(_))) =>
            {
                format!("{} {}", ["From", "To"][end], LETTERS[range])
            }
            Self::End { range, end } => {
                let k = if quadric.profile().is_some() { 2 } else { quadric.rectangle_axes()[range] };
                format!("{} {}", ["From", "To"][end], ["x", "y", "height"][k])
            }
            Self::Trade(k) => job.map(|job| job.label(k)).unwrap_or_default(),
            Self::Wall => "Wall".into(),
            Self::Rulings => "Beams".into(),
            Self::KnifeOffset => "Offset".into(),
            Self::KnifeTilt => "Tilt".into(),
            Self::KnifeTurn => "Turn".into(),
        }
    }
}

/// “Top”, and then “Top 2”.
pub fn continuation_name(end: usize, number: usize) -> String {
    let place = ["Bottom", "Top"][end];
    if number == 0 { place.into() } else { format!("{place} {}", number + 1) }
}

impl Dimensioned {
    /// The name of its size number `k`.
    fn size_name(&self, k: usize) -> String {
        match self.size_meanings()[k] {
            Size::SemiAxis => format!("Semi-axis {}", ["a", "b", "c"][k]),
            Size::HalfAngle => format!("Half-angle {}", k + 1),
            Size::FocalLength if self.sizes().len() == 1 => "Focal length".into(),
            Size::FocalLength => format!("Focal length {}", k + 1),
            Size::VertexRadius => "Vertex radius".into(),
            Size::ConicConstant => "Conic constant".into(),
        }
    }

    pub fn origin_name(&self) -> &'static str {
        let has_vertex = self.size_meanings()[0] != Size::SemiAxis;
        if has_vertex { "Vertex" } else { "Centre" }
    }
}

impl Section {
    /// What it is, and its dimensions. Only a piece can leave nothing of a curve.
    pub fn in_words(&self, unit: Option<Unit>) -> (&'static str, String) {
        let (name, dimensions) = self.figure.in_words(unit);
        match self.figure {
            Figure::Nothing | Figure::Point => (name, dimensions),
            _ if self.curves.is_empty() => ("Nothing", "the plane misses the piece".into()),
            _ if self.is_arc => (name, format!("{dimensions}; only part of it is on the piece")),
            _ => (name, dimensions),
        }
    }
}

impl Figure {
    fn in_words(self, unit: Option<Unit>) -> (&'static str, String) {
        let length = |value: f64| quantity(value, unit, 1);
        let axes = |a: f64, b: f64, eccentricity: f64| {
            format!("semi-axes {} and {}, eccentricity {}", brief(a), length(b), decimal(eccentricity, 1.0, 5))
        };
        match self {
            Self::Nothing => ("Nothing", "the plane misses the quadric".into()),
            Self::Point => ("A point", "the plane touches the quadric".into()),
            Self::Ellipse([a, b]) if a == b => ("Circle", format!("radius {}", length(a))),
            Self::Ellipse([a, b]) => ("Ellipse", axes(a, b, (1.0 - (b / a).powi(2)).sqrt())),
            Self::Parabola(focal_length) => ("Parabola", format!("focal length {}", length(focal_length))),
            Self::Hyperbola([a, b]) => ("Hyperbola", axes(a, b, (b / a).hypot(1.0))),
            Self::Line => ("A straight line", "one of the quadric's rulings".into()),
            Self::ParallelLines(gap) => ("Two parallel lines", format!("{} apart", length(gap))),
            Self::CrossingLines(angle) => ("Two straight lines", format!("crossing at {}°", brief(angle))),
        }
    }
}

impl From<Flaw> for Error {
    /// Each says what would work.
    fn from(flaw: Flaw) -> Self {
        Self::new(match flaw {
            Flaw::Size(Size::SemiAxis) => "a semi-axis must be positive, from 1e-15 to 1e15".into(),
            Flaw::Size(Size::HalfAngle) => "a half-angle must lie between 0° and 90°".into(),
            Flaw::Size(Size::FocalLength) => "a focal length must be from 1e-15 to 1e15, of either sign".into(),
            Flaw::Size(Size::VertexRadius) => "a vertex radius must be from 1e-15 to 1e15, of either sign".into(),
            Flaw::Size(Size::ConicConstant) | Flaw::TooFar => "numbers and the piece must stay below 1e15".into(),
            Flaw::NotPositive => "it must be more than 0".into(),
            Flaw::NoDirection => "the axis cannot be (0, 0, 0), so set another of its coordinates first".into(),
            Flaw::Backwards([from, to]) => {
                format!("the piece would run from {} to {}, and must end above where it begins", brief(from), brief(to))
            }
            Flaw::Misses(stretches) => {
                const FROM_WHERE: &str = "heights count from its centre or vertex";
                format!("these heights miss the surface, which lies {}; {FROM_WHERE}", listed(&stretches, "and"))
            }
            Flaw::MissesSlice(k, stretches) => {
                format!("this range misses the surface, whose {} lies {}", LETTERS[k], listed(&stretches, "and"))
            }
            Flaw::NoRadius => "a disc's radius must be more than 0".into(),
            Flaw::NoGraph => "a rectangle or a disc in x and y cuts only a surface z = f(x, y): a paraboloid or a parabolic cylinder that opens up or down. Cut others along their axis".into(),
            Flaw::NoSlice(k) => format!(
                "the surface has no axis along {} with closed sections across it. Cut a surface z = f(x, y) over a rectangle or a disc, and any other by heights along its own axis",
                LETTERS[k]
            ),
            Flaw::NoRim => "another piece goes on from this rim, so it must stay open; remove that piece first".into(),
            Flaw::TwoParts(stretches) => {
                format!("these heights give two separate parts; keep both {}", listed(&stretches, "or both"))
            }
            Flaw::Sliver => {
                "the piece would be thinner than a billionth of its size or its distance from the origin".into()
            }
            Flaw::FlatCorners => "the four corners would lie in one plane; raise or lower one of them".into(),
            Flaw::WrongCut(kind) => {
                format!("this would be {}, and the piece is cut as for another type", with_article(kind.name()))
            }
            Flaw::NoWall => "the surface bends too sharply for any wall; cut its sharpest part off".into(),
            Flaw::ThickWall { thickest } => format!(
                "the surface bends too sharply, or is too small, for so thick a wall; up to {} would work",
                limit(thickest, f64::floor)
            ),
            Flaw::ThinWall { thinnest } => {
                format!(
                    "on a surface of this size, the wall's thickness must be at least {}",
                    limit(thinnest, f64::ceil)
                )
            }
            Flaw::NarrowBase { throat, base } => format!(
                "the base radius, {}, must be larger than the throat's, {}, so change the other one first",
                brief(base),
                brief(throat)
            ),
            Flaw::WideMirror { widest } => {
                format!(
                    "such a mirror curls back before it is that wide; a diameter up to {} would work",
                    limit(widest, f64::floor)
                )
            }
        })
    }
}

fn listed(stretches: &[[f64; 2]], conjunction: &str) -> String {
    let one = |&[low, high]: &[f64; 2]| match (low.is_finite(), high.is_finite()) {
        (true, true) => format!("between {} and {}", brief(low), brief(high)),
        (true, false) => format!("at or above {}", brief(low)),
        _ => format!("at or below {}", brief(high)),
    };
    stretches.iter().map(one).collect::<Vec<_>>().join(&format!(" {conjunction} "))
}
