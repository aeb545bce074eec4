//! The possible answers.

use super::ConicKind;

/// The type of surface that a patch lies on, or that an equation describes.
///
/// ```
/// use quadrica::Kind;
///
/// assert_eq!(Kind::HyperboloidOneSheet.key(), "hyperboloid_one_sheet");
/// assert_eq!(Kind::HyperboloidOneSheet.to_string(), "hyperboloid of one sheet");
/// assert!(!Kind::Plane.is_quadric());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// x² + y² + z² = 1, up to an affine map; spheres included.
    Ellipsoid,
    /// x² + y² − z² = −1
    HyperboloidTwoSheets,
    /// x² + y² − z² = 1
    HyperboloidOneSheet,
    /// x² + y² = z
    EllipticParaboloid,
    /// x² − y² = z
    HyperbolicParaboloid,
    /// x² + y² = z²
    Cone,
    /// x² + y² = 1
    EllipticCylinder,
    /// x² − y² = 1
    HyperbolicCylinder,
    /// x² = y
    ParabolicCylinder,
    /// The patch is flat.
    Plane,
    /// No quadric contains the patch.
    NotQuadric,
    /// The patch is collapsed to a curve or a point.
    Degenerate,
    /// x² = y². Only an equation can have this type, or one of those that follow.
    IntersectingPlanes,
    /// x² = 1
    ParallelPlanes,
    /// x² = 0
    DoublePlane,
    /// x² + y² = 0
    Line,
    /// x² + y² + z² = 0
    Point,
    /// No real point satisfies the equation.
    Empty,
}

impl Kind {
    /// Those that a patch can have, in the order of the declaration.
    pub(crate) const ALL: [Self; 12] = {
        let [a, b, c, d, e, f, g, h, i] = Self::QUADRICS;
        [a, b, c, d, e, f, g, h, i, Self::Plane, Self::NotQuadric, Self::Degenerate]
    };

    /// Those that an equation can have.
    pub(crate) const OF_EQUATIONS: [Self; 16] = {
        let [a, b, c, d, e, f, g, h, i] = Self::QUADRICS;
        let [j, k, l, m] = [Self::Plane, Self::IntersectingPlanes, Self::ParallelPlanes, Self::DoublePlane];
        [a, b, c, d, e, f, g, h, i, j, k, l, m, Self::Line, Self::Point, Self::Empty]
    };

    pub(crate) const QUADRICS: [Self; 9] = [
        Self::Ellipsoid,
        Self::HyperboloidTwoSheets,
        Self::HyperboloidOneSheet,
        Self::EllipticParaboloid,
        Self::HyperbolicParaboloid,
        Self::Cone,
        Self::EllipticCylinder,
        Self::HyperbolicCylinder,
        Self::ParabolicCylinder,
    ];

    /// The name in a JSON report.
    pub fn key(self) -> &'static str {
        match self {
            Self::Ellipsoid => "ellipsoid",
            Self::HyperboloidTwoSheets => "hyperboloid_two_sheets",
            Self::HyperboloidOneSheet => "hyperboloid_one_sheet",
            Self::EllipticParaboloid => "elliptic_paraboloid",
            Self::HyperbolicParaboloid => "hyperbolic_paraboloid",
            Self::Cone => "cone",
            Self::EllipticCylinder => "elliptic_cylinder",
            Self::HyperbolicCylinder => "hyperbolic_cylinder",
            Self::ParabolicCylinder => "parabolic_cylinder",
            Self::Plane => "plane",
            Self::NotQuadric => "not_quadric",
            Self::Degenerate => "degenerate",
            Self::IntersectingPlanes => "intersecting_planes",
            Self::ParallelPlanes => "parallel_planes",
            Self::DoublePlane => "double_plane",
            Self::Line => "line",
            Self::Point => "point",
            Self::Empty => "empty",
        }
    }

    pub(crate) fn quadric_with_key(key: &str) -> Option<Self> {
        Self::QUADRICS.into_iter().find(|kind| kind.key() == key)
    }

    /// Whether this is one of the nine curved quadrics.
    pub fn is_quadric(self) -> bool {
        Self::QUADRICS.contains(&self)
    }

    pub(crate) fn is_paraboloid(self) -> bool {
        matches!(self, Self::EllipticParaboloid | Self::HyperbolicParaboloid)
    }

    /// Whether it is a paraboloid or a parabolic cylinder.
    pub(crate) fn is_parabolic(self) -> bool {
        self.opening_axis().is_some()
    }

    /// The number of the axis along which the principal parabolas open. Each axis before it has one of them.
    pub(crate) fn opening_axis(self) -> Option<usize> {
        if self == Self::ParabolicCylinder { Some(1) } else { self.is_paraboloid().then_some(2) }
    }

    pub(crate) fn is_cylinder(self) -> bool {
        matches!(self, Self::EllipticCylinder | Self::HyperbolicCylinder | Self::ParabolicCylinder)
    }

    /// Whether λ = 0.
    pub(crate) fn is_degenerate(self) -> bool {
        self == Self::Cone || self.is_cylinder()
    }

    /// Whether λ > 0.
    pub(crate) fn is_oval(self) -> bool {
        matches!(self, Self::Ellipsoid | Self::EllipticParaboloid | Self::HyperboloidTwoSheets)
    }

    /// Of the conics that a plane can cut from this quadric, the nearest in type to the given one.
    pub(crate) fn section_like(self, conic: ConicKind) -> ConicKind {
        match (self, conic) {
            (Self::Ellipsoid | Self::EllipticCylinder, _) => ConicKind::Ellipse,
            (Self::HyperbolicCylinder, _) => ConicKind::Hyperbola,
            (Self::ParabolicCylinder, _)
            | (Self::EllipticParaboloid, ConicKind::Hyperbola)
            | (Self::HyperbolicParaboloid, ConicKind::Ellipse) => ConicKind::Parabola,
            _ => conic,
        }
    }

    pub(crate) fn has_center(self) -> bool {
        matches!(self, Self::Ellipsoid | Self::HyperboloidTwoSheets | Self::HyperboloidOneSheet | Self::Cone)
    }
}

/// How the page's two programs tell each other a patch's type. A derived `Serialize` would be public, and so promised.
#[cfg(feature = "tools")]
pub mod kind_number {
    use super::Kind;
    use serde::{Deserialize, Deserializer, Serializer, de::Error};

    pub fn serialize<S: Serializer>(kind: &Kind, to: S) -> Result<S::Ok, S::Error> {
        to.serialize_u8(*kind as u8)
    }

    pub fn deserialize<'a, D: Deserializer<'a>>(from: D) -> Result<Kind, D::Error> {
        Kind::ALL.get(usize::from(u8::deserialize(from)?)).copied().ok_or_else(|| Error::custom("no such type"))
    }
}
