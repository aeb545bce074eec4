//! What a file says that a face's surface is.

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
