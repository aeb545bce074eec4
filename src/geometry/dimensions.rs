//! A quadric's measures, as a designer or an optician names them.

use super::{Family, Kind, Quadric, Vec3};

impl Quadric {
    /// A cone's half-angles in its two planes of symmetry, in degrees, the smaller first.
    pub fn half_angles(&self) -> Option<[f64; 2]> {
        let a = self.principal.a.abs();
        let angle = |across: f64| a[2].sqrt().atan2(across.sqrt()).to_degrees();
        (self.kind == Kind::Cone).then(|| [angle(a[0].max(a[1])), angle(a[0].min(a[1]))])
    }

    /// Those of a paraboloid's two principal parabolas, the shorter first, or a parabolic cylinder's one.
    pub fn focal_lengths(&self) -> Vec<f64> {
        self.focal_offsets().iter().map(|offset| offset.abs() * self.frame.size).collect()
    }

    /// The points on the axis at which the quadric gathers rays: a sphere's centre, one for each
    /// different focal length of a paraboloid, and two for an egg or two sheets of revolution.
    pub fn foci(&self) -> Vec<Vec3> {
        let a = self.principal.a;
        let mut offsets = match (self.family, self.kind) {
            (Family::Sphere, _) => vec![0.0],
            (Family::CircularParaboloid | Family::Paraboloid, _) => self.focal_offsets(),
            (Family::Revolution, Kind::Ellipsoid | Kind::HyperboloidTwoSheets) => {
                // The semi-axis along the axis squared, less that across it. If negative, the foci form a ring.
                let squared = self.level / a[0] - self.level / a[2];
                if squared > 0.0 { vec![-squared.sqrt(), squared.sqrt()] } else { Vec::new() }
            }
            _ => Vec::new(),
        };
        offsets.dedup();
        let along = self.principal.axes.column(2);
        offsets.iter().map(|&offset| self.frame.world_from_local(&(self.anchor + along * offset))).collect()
    }

    /// The radius of curvature on the axis, of a sphere or an oval quadric of revolution.
    pub fn vertex_radius(&self) -> Option<f64> {
        let (a, b) = (self.principal.a, self.principal.b);
        // Half the gradient at the vertex.
        let slope = if self.kind.is_paraboloid() { b[2].abs() } else { (self.level * a[2]).abs().sqrt() };
        self.is_mirror().then(|| slope / a[0].abs() * self.frame.size)
    }

    /// The K of `r² = 2Rz − (1 + K)z²`, for the same surfaces: 0 for a sphere, −1 for a paraboloid.
    pub fn conic_constant(&self) -> Option<f64> {
        self.is_mirror().then(|| self.principal.a[2] / self.principal.a[0] - 1.0)
    }

    fn is_mirror(&self) -> bool {
        self.kind.is_oval() && self.family.is_revolution()
    }

    /// From the vertex to each focus, in local coordinates: `a·x² + 2b·z = 0` has its focus at `z = −b / 2a`.
    fn focal_offsets(&self) -> Vec<f64> {
        let (a, b) = (self.principal.a, self.principal.b);
        let mut offsets = match self.kind {
            Kind::ParabolicCylinder => vec![-b[1] / (2.0 * a[0])],
            kind if kind.is_paraboloid() => vec![-b[2] / (2.0 * a[0]), -b[2] / (2.0 * a[1])],
            _ => Vec::new(),
        };
        offsets.sort_by(|first, second| first.abs().total_cmp(&second.abs()));
        offsets
    }
}
