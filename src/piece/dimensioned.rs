//! A quadric as a designer gives it: a few sizes, and where it stands.

use super::Flaw;
use crate::geometry::{Kind, Principal, Vec3};
use nalgebra::Matrix3;
use std::ops::RangeInclusive;

/// Lengths in this range can be squared, and fit the single precision of STL.
pub const LENGTHS: RangeInclusive<f64> = 1e-15..=1e15;
/// In degrees. Nearer to 0° or 90° than this, a cone is a line or a plane but for rounding.
const LEAST_ANGLE: f64 = 1e-6;
/// What is left of unit vectors that cancel to less than this has lost too many digits to give a direction.
const NO_DIRECTION: f64 = 1e-6;

/// What one of a quadric's sizes is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Size {
    SemiAxis,
    HalfAngle,
    FocalLength,
    VertexRadius,
    ConicConstant,
}

/// A quadric by its sizes. In its own coordinates, where z is the height along its axis, they are the letters in:
///
/// | | |
/// |---|---|
/// | ellipsoid | x²/a² + y²/b² + z²/c² = 1 |
/// | hyperboloids | x²/a² + y²/b² − z²/c² = ±1 |
/// | cone | x²/tan²α + y²/tan²β = z², in degrees |
/// | paraboloids | x²/4f + y²/4g = z |
/// | cylinders | x²/a² ± y²/b² = 1, and x²/4f = y |
/// | a mirror of any type | x² + y² = 2Rz − (1 + K)z² |
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Dimensioned {
    pub(super) kind: Kind,
    /// Measured from its vertex, a mirror keeps its digits as K passes −1 and the centre runs off to infinity.
    pub(super) is_mirror: bool,
    /// Padded with zeros.
    pub(super) sizes: [f64; 3],
    /// The centre, the vertex, or a point on a cylinder's axis.
    pub origin: Vec3,
    /// The directions of its own x, y and z: a rotation.
    pub axes: Matrix3<f64>,
}

/// A quadric whose sections at right angles to its axis are ellipses, all of one shape:
/// at height `z` their semi-axes are `widths·ρ`, where `ρ² = g₀ + g₁z + g₂z²`.
#[derive(Clone, Copy, Debug)]
pub struct Profile {
    pub widths: [f64; 2],
    pub g: [f64; 3],
}

impl Size {
    fn allows(self, value: f64) -> bool {
        match self {
            Self::SemiAxis => LENGTHS.contains(&value),
            Self::HalfAngle => (LEAST_ANGLE..=90.0 - LEAST_ANGLE).contains(&value),
            Self::FocalLength | Self::VertexRadius => LENGTHS.contains(&value.abs()),
            Self::ConicConstant => value.abs() <= *LENGTHS.end(),
        }
    }
}

impl Dimensioned {
    /// At the origin, with its axis along z. The signs of the focal lengths decide between the two paraboloids.
    pub fn upright(kind: Kind, sizes: [f64; 3]) -> Self {
        Self { kind, is_mirror: false, sizes, origin: Vec3::zeros(), axes: Matrix3::identity() }.retyped()
    }

    /// With its vertex at the origin, and its axis along z.
    pub fn mirror(vertex_radius: f64, conic_constant: f64) -> Self {
        Self { is_mirror: true, ..Self::upright(Kind::Ellipsoid, [vertex_radius, conic_constant, 0.0]) }.retyped()
    }

    /// A paraboloid or a mirror may change its type by this.
    pub fn with_size(mut self, k: usize, value: f64) -> Self {
        self.sizes[k] = value;
        self.retyped()
    }

    pub fn placed(self, origin: Vec3, axes: Matrix3<f64>) -> Self {
        Self { origin, axes, ..self }
    }

    /// The same at the origin, with its axis along z.
    pub fn stood_upright(self) -> Self {
        self.placed(Vec3::zeros(), Matrix3::identity())
    }

    /// With the type that its sizes give it.
    fn retyped(self) -> Self {
        let [first, second, _] = self.sizes;
        let kind = match self.kind {
            _ if self.is_mirror && second > -1.0 => Kind::Ellipsoid,
            _ if self.is_mirror && second == -1.0 => Kind::EllipticParaboloid,
            _ if self.is_mirror => Kind::HyperboloidTwoSheets,
            kind if !kind.is_paraboloid() => kind,
            _ if first * second > 0.0 => Kind::EllipticParaboloid,
            _ => Kind::HyperbolicParaboloid,
        };
        Self { kind, ..self }
    }

    pub fn kind(&self) -> Kind {
        self.kind
    }

    pub fn is_mirror(&self) -> bool {
        self.is_mirror
    }

    /// Where a mirror gathers the rays that come in close to its axis: half its vertex radius from the vertex.
    pub fn paraxial_focus(&self) -> Option<Vec3> {
        self.is_mirror.then(|| self.origin + self.axis() * (self.sizes[0] / 2.0))
    }

    pub fn sizes(&self) -> &[f64] {
        &self.sizes[..self.size_meanings().len()]
    }

    pub fn size_meanings(&self) -> &'static [Size] {
        match self.kind {
            _ if self.is_mirror => &[Size::VertexRadius, Size::ConicConstant],
            Kind::Cone => &[Size::HalfAngle; 2],
            Kind::EllipticParaboloid | Kind::HyperbolicParaboloid => &[Size::FocalLength; 2],
            Kind::ParabolicCylinder => &[Size::FocalLength],
            Kind::EllipticCylinder | Kind::HyperbolicCylinder => &[Size::SemiAxis; 2],
            _ => &[Size::SemiAxis; 3],
        }
    }

    /// Whether the two differ only in their sizes and places, so that a height means the same on both.
    pub fn is_like(&self, other: &Self) -> bool {
        (self.kind, self.is_mirror) == (other.kind, other.is_mirror)
    }

    pub fn check(&self) -> Result<(), Flaw> {
        if let Some((size, _)) = self.size_meanings().iter().zip(self.sizes).find(|(size, value)| !size.allows(*value))
        {
            return Err(Flaw::Size(*size));
        }
        if self.origin.iter().all(|x| x.abs() <= *LENGTHS.end()) { Ok(()) } else { Err(Flaw::TooFar) }
    }

    pub fn axis(&self) -> Vec3 {
        self.direction(2)
    }

    /// That of its own x, y or z.
    pub fn direction(&self, k: usize) -> Vec3 {
        self.axes.column(k).into()
    }

    /// The same quadric, turned about its origin by the least angle that gives it this axis.
    pub fn with_axis(&self, axis: &Vec3) -> Result<Self, Flaw> {
        let (from, to) = (self.axis(), axis.try_normalize(0.0).ok_or(Flaw::NoDirection)?);
        // Mirroring in the plane at right angles to the bisector turns x as the rotation does.
        let x = self.direction(0);
        let across = (from + to).try_normalize(NO_DIRECTION).map_or(x, |middle| x - middle * (2.0 * middle.dot(&x)));
        Ok(Self { axes: frame(&to, &across), ..*self })
    }

    /// `None` for a saddle or an open cylinder, whose sections never close.
    pub fn profile(&self) -> Option<Profile> {
        let [a, b, c] = self.sizes;
        let (widths, g) = match self.kind {
            _ if self.is_mirror => ([1.0, 1.0], [0.0, 2.0 * a, -(1.0 + b)]),
            Kind::Ellipsoid => ([a, b], [1.0, 0.0, -1.0 / (c * c)]),
            Kind::HyperboloidOneSheet => ([a, b], [1.0, 0.0, 1.0 / (c * c)]),
            Kind::HyperboloidTwoSheets => ([a, b], [-1.0, 0.0, 1.0 / (c * c)]),
            Kind::Cone => ([a, b].map(|angle| angle.to_radians().tan()), [0.0, 0.0, 1.0]),
            Kind::EllipticCylinder => ([a, b], [1.0, 0.0, 0.0]),
            Kind::EllipticParaboloid => ([1.0, (b / a).sqrt()], [0.0, 4.0 * a, 0.0]),
            _ => return None,
        };
        Some(Profile { widths, g })
    }

    /// The ranges of heights over which the surface is in one piece. It closes at each finite end.
    pub fn stretches(&self) -> Vec<[f64; 2]> {
        const FAR: f64 = f64::INFINITY;
        let [a, b, c] = self.sizes;
        let from_vertex = |reach: f64| vec![if a > 0.0 { [0.0, reach] } else { [-reach, 0.0] }];
        match self.kind {
            _ if self.is_mirror => from_vertex(if b > -1.0 { 2.0 * a.abs() / (1.0 + b) } else { FAR }),
            Kind::Ellipsoid => vec![[-c, c]],
            Kind::HyperboloidTwoSheets => vec![[-FAR, -c], [c, FAR]],
            Kind::Cone => vec![[-FAR, 0.0], [0.0, FAR]],
            Kind::EllipticParaboloid => from_vertex(FAR),
            _ => vec![[-FAR, FAR]],
        }
    }

    /// In its own coordinates.
    pub fn equation(&self) -> Principal {
        let [first, second, _] = self.sizes;
        let inverse_square = |length: f64| 1.0 / (length * length);
        let (a, b, c) = match (self.profile(), self.kind) {
            (Some(Profile { widths: [x, y], g }), _) => {
                ([inverse_square(x), inverse_square(y), -g[2]], [0.0, 0.0, -g[1] / 2.0], -g[0])
            }
            (_, Kind::HyperbolicCylinder) => ([inverse_square(first), -inverse_square(second), 0.0], [0.0; 3], -1.0),
            (_, Kind::ParabolicCylinder) => ([0.25 / first, 0.0, 0.0], [0.0, -0.5, 0.0], 0.0),
            _ => ([0.25 / first, 0.25 / second, 0.0], [0.0, 0.0, -0.5], 0.0),
        };
        Principal { axes: Matrix3::identity(), a: a.into(), b: b.into(), c }
    }

    pub fn world_from_own(&self, point: &Vec3) -> Vec3 {
        self.origin + self.axes * point
    }

    pub fn own_from_world(&self, point: &Vec3) -> Vec3 {
        self.axes.tr_mul(&(point - self.origin))
    }

    /// The map that takes this quadric onto another by stretching it along its own axes and
    /// moving it. There is none between different types.
    pub fn map_onto(&self, other: &Self) -> Option<impl Fn(&Vec3) -> Vec3 + use<>> {
        let ratio = |k: usize| other.sizes[k] / self.sizes[k];
        let stretch = match self.kind {
            _ if !self.is_like(other) => return None,
            _ if self.sizes == other.sizes => Vec3::repeat(1.0),
            _ if self.is_mirror => return None,
            Kind::EllipticCylinder | Kind::HyperbolicCylinder => Vec3::new(ratio(0), ratio(1), 1.0),
            Kind::Cone => {
                let (old, new) = (self.profile()?.widths, other.profile()?.widths);
                Vec3::new(new[0] / old[0], new[1] / old[1], 1.0)
            }
            Kind::EllipticParaboloid | Kind::HyperbolicParaboloid => {
                Vec3::new(ratio(0).abs().sqrt(), ratio(1).abs().sqrt(), ratio(0).signum())
            }
            Kind::ParabolicCylinder => Vec3::new(1.0, ratio(0).recip(), 1.0),
            _ => Vec3::new(ratio(0), ratio(1), ratio(2)),
        };
        let (from, to) = (*self, *other);
        Some(move |point: &Vec3| to.world_from_own(&from.own_from_world(point).component_mul(&stretch)))
    }
}

impl Profile {
    pub fn squared_at(&self, height: f64) -> f64 {
        self.g[0] + (self.g[1] + self.g[2] * height) * height
    }
}

/// The rotation whose z is the unit vector `axis`, and whose x is as near to `across` as it can be.
pub fn frame(axis: &Vec3, across: &Vec3) -> Matrix3<f64> {
    let flattened = |direction: Vec3| (direction - axis * axis.dot(&direction)).try_normalize(NO_DIRECTION);
    let x = flattened(*across).or_else(|| flattened(Vec3::ith(axis.iamin(), 1.0))).unwrap_or(Vec3::x());
    // Adding zero turns −0 into 0.
    Matrix3::from_columns(&[x, axis.cross(&x), *axis]).add_scalar(0.0)
}
