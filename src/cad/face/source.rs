//! What a file says that a face's surface is.

use super::{Analytic, BasisSurface, Path, Section, Sweep};

/// A circle's two arms, and its plane and the axis, agree to this fraction if they are meant to.
const MEANT: f64 = 1e-5;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "tools", derive(serde::Serialize, serde::Deserialize))]
pub enum Source {
    Plane,
    Cylinder,
    Cone,
    Sphere,
    Torus,
    Revolution,
    Extrusion,
    Ruled,
    Offset,
    Spline,
}

impl Source {
    /// The name in a report.
    pub fn key(self) -> &'static str {
        ["plane", "cylinder", "cone", "sphere", "torus", "revolution", "extrusion", "ruled", "offset", "spline"]
            [self as usize]
    }

    /// Whether the file itself names the surface.
    pub fn is_analytic(self) -> bool {
        self <= Self::Torus
    }
}

impl BasisSurface {
    pub fn source(&self) -> Source {
        match (self.analytic, &self.sweep) {
            (Some(Analytic::Cylinder), _) => Source::Cylinder,
            (Some(Analytic::Cone), _) => Source::Cone,
            (Some(Analytic::Sphere), _) => Source::Sphere,
            (Some(Analytic::Torus), _) => Source::Torus,
            (_, Sweep::Plane { .. }) => Source::Plane,
            (_, Sweep::Revolved { .. }) => Source::Revolution,
            (_, Sweep::Extruded { .. }) => Source::Extrusion,
            (_, Sweep::Ruled { .. }) => Source::Ruled,
            (_, Sweep::Offset { .. }) => Source::Offset,
            (_, Sweep::Spline(_)) => Source::Spline,
        }
    }

    /// The major and the minor radius, if it is a circle revolved about a line in its plane.
    pub fn radii_of_torus(&self) -> Option<[f64; 2]> {
        let Sweep::Revolved { origin, axis, profile } = &self.sweep else { return None };
        let Path::Conic { section: Section::Ellipse, origin: centre, a, b } = profile.path else { return None };
        let (normal, major, minor) = (a.cross(&b).normalize(), axis.cross(&(centre - origin)).norm(), a.norm());
        let flaws = [b.norm() / minor - 1.0, normal.dot(axis), normal.dot(&(centre - origin)) / (major + minor)];
        (flaws.iter().all(|flaw| flaw.abs() < MEANT) && major > MEANT * minor).then_some([major, minor])
    }
}
