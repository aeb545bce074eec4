//! The English names of shapes and surfaces.

use crate::classify::Analysis;
use crate::geometry::{ConicKind, Family, Kind, Quadric, Shape};
use crate::paper::Obstacle;

impl Kind {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Ellipsoid => "ellipsoid",
            Self::HyperboloidTwoSheets => "hyperboloid of two sheets",
            Self::HyperboloidOneSheet => "hyperboloid of one sheet",
            Self::EllipticParaboloid => "elliptic paraboloid",
            Self::HyperbolicParaboloid => "hyperbolic paraboloid",
            Self::Cone => "cone",
            Self::EllipticCylinder => "elliptic cylinder",
            Self::HyperbolicCylinder => "hyperbolic cylinder",
            Self::ParabolicCylinder => "parabolic cylinder",
            Self::Plane => "plane",
            Self::NotQuadric => "not a quadric",
            Self::Degenerate => "curve or point",
        }
    }
}

impl std::fmt::Display for Kind {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.pad(self.name())
    }
}

impl Quadric {
    /// The most telling name: "sphere" rather than "ellipsoid".
    pub fn name(&self) -> &'static str {
        match (self.family, self.kind) {
            (Family::Sphere, _) => "sphere",
            (Family::CircularCylinder, _) => "circular cylinder",
            (Family::CircularCone, _) => "circular cone",
            (Family::CircularParaboloid, _) => "paraboloid of revolution",
            (Family::Revolution, Kind::Ellipsoid) => "ellipsoid of revolution",
            (_, kind) => kind.name(),
        }
    }
}

impl Analysis {
    /// The most telling name of the verdict.
    pub(crate) fn name(&self) -> &'static str {
        self.surface().map_or(self.kind.name(), Quadric::name)
    }
}

impl ConicKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Ellipse => "ellipse",
            Self::Parabola => "parabola",
            Self::Hyperbola => "hyperbola",
        }
    }
}

impl Shape {
    pub fn name(self) -> &'static str {
        match self {
            Self::Triangle => "quadratic triangle",
            Self::Tensor => "biquadratic patch",
        }
    }
}

impl Obstacle {
    pub fn sentence(self) -> &'static str {
        match self {
            Self::ConicsMiss => "The boundary conics miss each other: they have no common point S.",
            Self::TangentsNotCoplanar => {
                "The three boundary conics meet at S, but their tangents there are not coplanar."
            }
            Self::LeavesQuadric => "No quadric holds both the boundary and the inside of the patch.",
            Self::SpansDiffer => {
                "No one quadric holds all the spans of this surface, so each has a verdict of its own."
            }
            Self::NoCommonPoint => {
                "The boundary conics have no common point S, so the frame comes from the tangent planes."
            }
            Self::CollapsedEdge => {
                "An edge is collapsed to a point, so there is no S, nor any element that needs that edge."
            }
            Self::StraightEdge => {
                "An edge is straight, so there is no S, and the corners on it leave no frame U, V, W, T."
            }
            Self::CornersInLine => "The corners P, Q and R lie in a line, so there is no plane t, nor U, V or W.",
            Self::CornersOnRuling => {
                "Two of the corners P, Q and R lie on one ruling, which leaves no frame U, V, W, T."
            }
            Self::IllConditioned => "The net is too near a special case for its digits to fix every element.",
            Self::Flat => "The patch is flat: its tangent planes coincide and meet in no point.",
            Self::Collapsed => "The patch is collapsed to a curve or a point, which lies on many quadrics.",
            Self::HighDegree => "The construction needs a patch of degree two at most.",
        }
    }
}
