//! The English names of shapes and surfaces.

use crate::classify::Analysis;
use crate::geometry::{ConicKind, Family, Kind, Layout, Quadric};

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
            Self::IntersectingPlanes => "pair of intersecting planes",
            Self::ParallelPlanes => "pair of parallel planes",
            Self::DoublePlane => "double plane",
            Self::Line => "line",
            Self::Point => "point",
            Self::Empty => "empty set",
        }
    }
}

impl std::fmt::Display for Kind {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.pad(self.name())
    }
}

impl Family {
    /// As something to fit.
    pub fn title(self) -> &'static str {
        match self {
            Self::Plane => "plane",
            Self::Sphere => "sphere",
            Self::CircularCylinder => "circular cylinder",
            Self::CircularCone => "circular cone",
            Self::CircularParaboloid => "paraboloid of revolution",
            Self::ParabolicCylinder => "parabolic cylinder",
            Self::Cylinder => "general cylinder",
            Self::Revolution => "quadric of revolution",
            Self::Cone => "general cone",
            Self::Paraboloid => "general paraboloid",
            Self::General => "general quadric",
        }
    }
}

impl Quadric {
    /// The most telling name: "sphere" rather than "ellipsoid".
    pub fn name(&self) -> &'static str {
        match (self.family, self.kind) {
            (Family::Revolution, Kind::Ellipsoid) => "ellipsoid of revolution",
            (Family::Revolution, kind) => kind.name(),
            (family, _) if family.is_revolution() => family.title(),
            (_, kind) => kind.name(),
        }
    }

    /// A name that no other family shares.
    pub fn full_name(&self) -> &'static str {
        match (self.family, self.kind) {
            (Family::Revolution, Kind::HyperboloidOneSheet) => "one-sheeted hyperboloid of revolution",
            (Family::Revolution, Kind::HyperboloidTwoSheets) => "two-sheeted hyperboloid of revolution",
            (Family::Cone, _) => "elliptic cone",
            _ => self.name(),
        }
    }
}

impl Analysis {
    /// The most telling name of the verdict.
    pub(crate) fn name(&self) -> &'static str {
        self.surface().map_or(self.kind.name(), Quadric::name)
    }
}

impl std::fmt::Display for ConicKind {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.pad(self.name())
    }
}

impl ConicKind {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Ellipse => "ellipse",
            Self::Parabola => "parabola",
            Self::Hyperbola => "hyperbola",
        }
    }
}

impl Layout {
    pub fn name(self) -> String {
        const DEGREES: [&str; 5] = ["linear", "quadratic", "cubic", "quartic", "quintic"];
        let word = |degree: usize| DEGREES.get(degree - 1);
        match self {
            Self::Triangle(n) => word(n).map_or(format!("triangle of degree {n}"), |word| format!("{word} triangle")),
            Self::Tensor([p, q]) if let Some(word) = word(p).filter(|_| p == q) => format!("bi{word} patch"),
            Self::Tensor([p, q]) => format!("patch of degree {p} × {q}"),
        }
    }

    /// As whoever looks at its table would say it.
    pub fn by_its_rows(self) -> String {
        match self {
            Self::Triangle(_) => format!("a {}", self.name()),
            Self::Tensor([p, q]) => format!("{} rows of {}", p + 1, q + 1),
        }
    }
}
