//! A quadric or a plane of known type, with its Euclidean elements.

use super::{Family, Form, Kind, LocalFrame, Plane, Principal, Vec3, with_largest_positive};
use nalgebra::Matrix3;

/// A surface in the world, kept in local coordinates for accuracy.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "tools", derive(serde::Serialize, serde::Deserialize))]
pub struct Quadric {
    #[cfg_attr(feature = "tools", serde(with = "super::kind_number"))]
    pub kind: Kind,
    pub family: Family,
    pub frame: LocalFrame,
    /// The equation in local coordinates, with the special axis last.
    pub principal: Principal,
    /// In local coordinates: the centre, the vertex, or a point on a cylinder's axis.
    pub anchor: Vec3,
    /// The equation's value at the centre, or on a cylinder's axis.
    pub level: f64,
}

/// A principal direction of a quadric.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Axis {
    /// A unit vector.
    pub direction: [f64; 3],
    /// The semi-axis, positive also where it is imaginary. `None` on cones, paraboloids and
    /// parabolic cylinders, and along a cylinder.
    pub semi_axis: Option<f64>,
    /// Whether the surface meets this axis, so that the semi-axis is not imaginary. `None` where that is.
    pub real: Option<bool>,
}

/// A straight line.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Line {
    /// A point on it.
    pub point: [f64; 3],
    /// A unit vector along it.
    pub direction: [f64; 3],
}

impl Quadric {
    /// Names a member of a family, given with its special axis last.
    ///
    /// `None` if it has no real surface, is a pair of planes, or belongs to a narrower family.
    pub fn new(family: Family, principal: &Principal, frame: LocalFrame) -> Option<Self> {
        let mut quadric = Self::of_kind(Kind::Plane, family, principal, frame);
        let (a, level) = (quadric.principal.a, quadric.level);
        let definite = a[0] * a[1] > 0.0;
        let (kind, essential) = match family {
            Family::Plane => (Kind::Plane, principal.b.norm()),
            Family::ParabolicCylinder => (Kind::ParabolicCylinder, a[0] * principal.b[1]),
            Family::CircularCone | Family::Cone => (Kind::Cone, a.product()),
            Family::CircularParaboloid | Family::Paraboloid => (
                if definite { Kind::EllipticParaboloid } else { Kind::HyperbolicParaboloid },
                a[0] * a[1] * principal.b[2],
            ),
            Family::CircularCylinder | Family::Cylinder if definite => {
                (Kind::EllipticCylinder, (a[0] * level).min(0.0))
            }
            Family::CircularCylinder | Family::Cylinder => (Kind::HyperbolicCylinder, a[0] * a[1] * level),
            // Each axis with a·level < 0 meets the surface.
            Family::Sphere | Family::Revolution | Family::General => {
                match a.iter().filter(|&a| a * level < 0.0).count() {
                    3 => (Kind::Ellipsoid, 1.0),
                    2 => (Kind::HyperboloidOneSheet, a.product()),
                    1 => (Kind::HyperboloidTwoSheets, a.product()),
                    _ => return None,
                }
            }
        };
        quadric.kind = kind;
        (essential.abs() > 0.0 && (quadric.anchor.norm_squared() + level).is_finite()).then_some(quadric)
    }

    /// A member of a family whose type is known already.
    pub fn of_kind(kind: Kind, family: Family, principal: &Principal, frame: LocalFrame) -> Self {
        let mut principal = *principal;
        if family == Family::Sphere {
            // Any axes will do, and the world's stand still while the patch is edited.
            (principal.b, principal.axes) = (principal.axes * principal.b, Matrix3::identity());
        }
        let Principal { a, b, c, axes } = principal;
        let mut anchor = b.zip_map(&a, |b, a| if a == 0.0 { 0.0 } else { -b / a });
        let level = c + b.dot(&anchor);
        match family {
            Family::CircularParaboloid | Family::Paraboloid => anchor[2] = -level / (2.0 * b[2]),
            Family::ParabolicCylinder => anchor[1] = -level / (2.0 * b[1]),
            _ => {}
        }
        Self { kind, family, frame, principal, anchor: axes * anchor, level }
    }

    pub fn center(&self) -> Option<Vec3> {
        self.kind.has_center().then(|| self.frame.world_from_local(&self.anchor))
    }

    pub fn vertex(&self) -> Option<Vec3> {
        (self.kind.is_paraboloid() || self.kind == Kind::Cone).then(|| self.frame.world_from_local(&self.anchor))
    }

    pub fn axes(&self) -> Option<[Axis; 3]> {
        self.kind.is_quadric().then(|| {
            [0, 1, 2].map(|k| {
                let semi_axis = self.semi_axis(k);
                let real = semi_axis.map(|_| (self.level > 0.0) != (self.principal.a[k] > 0.0));
                Axis { direction: self.direction(k).into(), semi_axis, real }
            })
        })
    }

    /// The axis of a cylinder, a paraboloid, a cone or a quadric of revolution.
    pub fn axis(&self) -> Option<Line> {
        (!matches!(self.family, Family::General | Family::Plane)).then(|| Line {
            point: self.frame.world_from_local(&self.anchor).into(),
            direction: self.direction(2).into(),
        })
    }

    /// The planes of symmetry in the world: one for each axis whose eigenvalue is not zero.
    pub fn principal_planes(&self) -> impl Iterator<Item = Plane> {
        self.principal_planes_from(0)
    }

    /// Without those of a multiple eigenvalue, which are an arbitrary choice among infinitely many.
    pub fn isolated_principal_planes(&self) -> impl Iterator<Item = Plane> {
        self.principal_planes_from(match self.family {
            Family::Sphere => 3,
            family if family.is_revolution() => 2,
            _ => 0,
        })
    }

    fn principal_planes_from(&self, first_axis: usize) -> impl Iterator<Item = Plane> {
        let anchor = self.frame.world_from_local(&self.anchor);
        (first_axis..3)
            .filter(|&k| self.principal.a[k] != 0.0)
            .map(move |k| Plane(self.direction(k).push(-self.direction(k).dot(&anchor))))
    }

    /// The direction of axis number `k`, with its largest coordinate positive.
    pub fn direction(&self, k: usize) -> Vec3 {
        with_largest_positive(self.principal.axes.column(k).into())
    }

    /// The equation in world coordinates, to some scale.
    pub fn form(&self) -> Form {
        self.frame.world_form(&self.principal.form())
    }

    /// The distance from a point in the world.
    pub fn distance(&self, point: &Vec3) -> f64 {
        self.principal.distance(&self.frame.local_from_world(point)) * self.frame.size
    }

    /// Whether two planes pass within about this fraction of the frame's size of the surface.
    pub fn is_plane_pair(&self, tolerance: f64) -> bool {
        let mut sizes: [f64; 4] = self.principal.form().symmetric_eigenvalues().abs().into();
        sizes.sort_by(f64::total_cmp);
        // Near the crease, distance goes with the root of a form's value, so this is generous.
        const LEEWAY: f64 = 100.0;
        sizes[1] <= LEEWAY * tolerance * sizes[3]
    }
}
