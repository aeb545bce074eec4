//! Families of surfaces, from those with the fewest free parameters to those with the most.

use super::{Principal, Vec3};
use nalgebra::{Matrix3, SVector};

/// A set of surfaces defined by conditions on their [`Principal`] form. The last axis is the
/// special one: that of revolution, or of a cone, a cylinder or a paraboloid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "tools", derive(serde::Serialize, serde::Deserialize))]
pub enum Family {
    Plane,
    Sphere,
    CircularCylinder,
    CircularCone,
    CircularParaboloid,
    ParabolicCylinder,
    Cylinder,
    Revolution,
    Cone,
    Paraboloid,
    General,
}

/// Numbers that give a member of a family in given axes; every value gives one. They are `a`, `b`
/// and `c` in a row, less those that the family fixes. A cone's are `s` and `k` in
/// `(s₀y₀ + k₀)² + (s₁y₁ + k₁)² − (s₂y₂ + k₂)²`, which stay tame as its apex runs off.
pub type FamilyParameters = SVector<f64, 7>;

impl Family {
    /// The curved families, in groups with equal numbers of free parameters.
    pub const BY_SIMPLICITY: [&[Self]; 6] = [
        &[Self::Sphere],
        &[Self::CircularCylinder],
        &[Self::ParabolicCylinder, Self::CircularParaboloid, Self::CircularCone],
        &[Self::Cylinder, Self::Revolution],
        &[Self::Paraboloid, Self::Cone],
        &[Self::General],
    ];

    /// The plane, and then those.
    pub fn all() -> impl Iterator<Item = Self> {
        [Self::Plane].into_iter().chain(Self::BY_SIMPLICITY.into_iter().flatten().copied())
    }

    /// Its name in documents.
    pub fn key(self) -> &'static str {
        const KEYS: [&str; 11] = [
            "plane",
            "sphere",
            "circular_cylinder",
            "circular_cone",
            "circular_paraboloid",
            "parabolic_cylinder",
            "cylinder",
            "revolution",
            "cone",
            "paraboloid",
            "quadric",
        ];
        KEYS[self as usize]
    }

    /// How many numbers fix a member.
    pub fn parameters(self) -> usize {
        Self::BY_SIMPLICITY.iter().position(|group| group.contains(&self)).map_or(3, |group| 4 + group)
    }

    pub fn is_revolution(self) -> bool {
        matches!(
            self,
            Self::Sphere | Self::CircularCylinder | Self::CircularCone | Self::CircularParaboloid | Self::Revolution
        )
    }

    pub fn is_cone(self) -> bool {
        matches!(self, Self::CircularCone | Self::Cone)
    }

    /// Whether the members of a simpler family are members of this one, or limits of members.
    pub fn contains(self, simpler: Self) -> bool {
        match self {
            Self::CircularCone | Self::CircularParaboloid => simpler == Self::CircularCylinder,
            Self::Cylinder => matches!(simpler, Self::CircularCylinder | Self::ParabolicCylinder),
            Self::Revolution => simpler.is_revolution(),
            Self::Cone => matches!(simpler, Self::CircularCone | Self::Cylinder) || Self::Cylinder.contains(simpler),
            Self::Paraboloid => {
                matches!(simpler, Self::CircularParaboloid | Self::Cylinder) || Self::Cylinder.contains(simpler)
            }
            _ => self == Self::General,
        }
    }

    /// The member with these axes and parameters. It is at most quadratic in the parameters.
    #[inline]
    pub fn member(self, axes: Matrix3<f64>, parameters: &FamilyParameters) -> Principal {
        let (mut a, mut b, mut c) = (parameters.xyz(), parameters.fixed_rows::<3>(3).into_owned(), parameters[6]);
        if self.is_revolution() {
            a[1] = a[0];
        }
        match self {
            Self::Plane => a = Vec3::zeros(),
            Self::Sphere => a[2] = a[0],
            Self::CircularCylinder | Self::Cylinder => (a[2], b[2]) = (0.0, 0.0),
            Self::ParabolicCylinder => (a[1], a[2], b[2]) = (0.0, 0.0, 0.0),
            Self::CircularParaboloid | Self::Paraboloid => a[2] = 0.0,
            Self::CircularCone | Self::Cone => {
                let (s, k, signs) = (a, b, Vec3::new(1.0, 1.0, -1.0));
                let signed = s.component_mul(&signs);
                (a, b, c) = (signed.component_mul(&s), signed.component_mul(&k), k.component_mul(&signs).dot(&k));
            }
            Self::Revolution | Self::General => {}
        }
        Principal { axes, a, b, c }
    }

    /// The axes and parameters of a member near `quadric`, whose last axis stays the special one.
    /// For a member, that is the member itself.
    pub fn approach(self, quadric: &Principal) -> (Matrix3<f64>, FamilyParameters) {
        let Principal { mut axes, mut a, mut b, c } = quadric.scaled((quadric.a[0] + quadric.a[1]).signum());
        if self == Self::Sphere {
            a[0] = a.mean();
        } else if self.is_revolution() {
            a[0] = (a[0] + a[1]) / 2.0;
            a[1] = a[0];
        }
        if self == Self::ParabolicCylinder {
            if a[1].abs() > a[0].abs() {
                axes.swap_columns(0, 1);
                a.swap_rows(0, 1);
                b.swap_rows(0, 1);
            }
            // Any pair of axes spans the eigenvalue 0, but only one has the rulings as its last.
            let slope = b[1].hypot(b[2]);
            if slope > 0.0 {
                let opening = (axes.column(1) * b[1] + axes.column(2) * b[2]) / slope;
                axes = Matrix3::from_columns(&[axes.column(0).into_owned(), opening, axes.column(0).cross(&opening)]);
                b[1] = slope;
            }
        }
        if self.is_cone() {
            (a, b) = cone_parameters(&a, &b, c);
        }
        (axes, [a[0], a[1], a[2], b[0], b[1], b[2], c].into())
    }

    /// A member near `quadric`, whose last axis stays the special one.
    pub fn project(self, quadric: &Principal) -> Principal {
        let (axes, parameters) = self.approach(quadric);
        self.member(axes, &parameters)
    }

    /// Which of the axes of `quadric` is most like this family's special one.
    pub fn special_axis(self, quadric: &Principal) -> usize {
        let Principal { a, b, .. } = quadric;
        let misfit = |k: usize| {
            let (first, second) = (a[(k + 1) % 3], a[(k + 2) % 3]);
            match self {
                Self::CircularCylinder | Self::CircularParaboloid => a[k].abs() + (first - second).abs(),
                Self::Cylinder => a[k].abs() + b[k].abs(),
                Self::ParabolicCylinder | Self::Paraboloid => a[k].abs(),
                Self::Revolution | Self::CircularCone => (first - second).abs(),
                // The axis whose sign is the odd one out, or else an ellipsoid's longest.
                Self::Cone | Self::General | Self::Sphere | Self::Plane => {
                    if first * second > 0.0 {
                        a[k] * first.signum()
                    } else {
                        f64::INFINITY
                    }
                }
            }
        };
        (0..3).min_by(|&i, &j| misfit(i).total_cmp(&misfit(j))).unwrap_or(2)
    }
}

/// `s` and `k` of a cone near the quadric with these `a`, `b` and `c`.
fn cone_parameters(a: &Vec3, b: &Vec3, c: f64) -> (Vec3, Vec3) {
    // Any tiny number will do for a zero, which only must not be divided by.
    let mut s = a.map(|a| a.abs().sqrt().max(f64::EPSILON * f64::EPSILON));
    let mut k = Vec3::new(b[0] / s[0], b[1] / s[1], -b[2] / s[2]);
    let radius_squared = k[0] * k[0] + k[1] * k[1] - c;
    // With the apex far along the axis, a₂ is tiny and mostly noise, while c is sound.
    if (b[2].abs() > a[2].abs() || a[2] > 0.0) && radius_squared > 0.0 {
        k[2] = radius_squared.sqrt();
        s[2] = -b[2] / k[2];
    }
    (s, k)
}
