//! A quadric's dimensions, as a designer or an optician names them. Reports, words and pieces all take them from here.

use super::{Family, Kind, Quadric, Vec3};

impl Quadric {
    /// Along axis `k`, and positive also where it is imaginary. `None` on cones, paraboloids and parabolic
    /// cylinders, and along a cylinder.
    pub fn semi_axis(&self, k: usize) -> Option<f64> {
        let is_central = self.kind.has_center() && self.kind != Kind::Cone
            || matches!(self.kind, Kind::EllipticCylinder | Kind::HyperbolicCylinder);
        let length = (self.level / self.principal.a[k]).abs().sqrt() * self.frame.size;
        (is_central && length.is_finite()).then_some(length)
    }

    /// A cone's half-angle from its axis towards axis `k`, in degrees.
    pub fn half_angle(&self, k: usize) -> f64 {
        let a = self.principal.a.abs();
        a[2].sqrt().atan2(a[k].sqrt()).to_degrees()
    }

    /// That of the principal parabola over axis `k`. It is negative if the parabola opens against `opening`.
    pub fn focal_length(&self, k: usize, opening: &Vec3) -> f64 {
        let along = self.kind.opening_axis().unwrap_or(2);
        let side = self.principal.axes.column(along).dot(opening).signum();
        side * self.focal_offset(k, along) * self.frame.size
    }

    /// A cone's half-angles in its two planes of symmetry, the smaller first.
    pub fn half_angles(&self) -> Option<[f64; 2]> {
        let [first, second] = [0, 1].map(|k| self.half_angle(k));
        (self.kind == Kind::Cone).then_some([first.min(second), first.max(second)])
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

    /// From the vertex to a focus, in local coordinates: `a·x² + 2b·z = 0` has its focus at `z = −b / 2a`.
    fn focal_offset(&self, k: usize, opening_axis: usize) -> f64 {
        -self.principal.b[opening_axis] / (2.0 * self.principal.a[k])
    }

    fn focal_offsets(&self) -> Vec<f64> {
        let Some(along) = self.kind.opening_axis() else { return Vec::new() };
        let mut offsets: Vec<_> = (0..along).map(|k| self.focal_offset(k, along)).collect();
        offsets.sort_by(|first, second| first.abs().total_cmp(&second.abs()));
        offsets
    }
}
