//! A quadric as a designer gives it: a few sizes, and where it stands.

use super::Flaw;
use crate::geometry::{Kind, Principal, Vec3};
use nalgebra::Matrix3;
use std::ops::RangeInclusive;

/// Lengths in this range can be squared, and fit the single precision of STL.
pub const LENGTHS: RangeInclusive<f64> = 1e-15..=1e15;

/// A quadric's equation in its own coordinates, where z is the height along its axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    /// x²/a² + y²/b² + z²/c² = 1
    Ellipsoid,
    /// x²/a² + y²/b² − z²/c² = 1
    OneSheet,
    /// x²/a² + y²/b² − z²/c² = −1
    TwoSheets,
    /// x²/tan²α + y²/tan²β = z², with the half-angles in degrees
    Cone,
    /// x²/4f + y²/4g = z. With focal lengths of opposite signs it is a saddle.
    Paraboloid,
    /// x²/a² + y²/b² = 1
    EllipticCylinder,
    /// x²/a² − y²/b² = 1
    HyperbolicCylinder,
    /// x²/4f = y
    ParabolicCylinder,
    /// x² + y² = 2Rz − (1 + K)z². Measured from the vertex, it keeps its digits as K passes −1
    /// and the centre runs off to infinity.
    Mirror,
}

/// What one of a quadric's sizes is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Size {
    SemiAxis,
    HalfAngle,
    FocalLength,
    VertexRadius,
    ConicConstant,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Dimensioned {
    pub sort: Sort,
    /// Those of [`Sort::sizes`], padded with zeros.
    pub sizes: [f64; 3],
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

impl Sort {
    pub fn sizes(self) -> &'static [Size] {
        match self {
            Self::Ellipsoid | Self::OneSheet | Self::TwoSheets => &[Size::SemiAxis; 3],
            Self::EllipticCylinder | Self::HyperbolicCylinder => &[Size::SemiAxis; 2],
            Self::Cone => &[Size::HalfAngle; 2],
            Self::Paraboloid => &[Size::FocalLength; 2],
            Self::ParabolicCylinder => &[Size::FocalLength],
            Self::Mirror => &[Size::VertexRadius, Size::ConicConstant],
        }
    }
}

impl Size {
    fn allows(self, value: f64) -> bool {
        match self {
            Self::SemiAxis => LENGTHS.contains(&value),
            Self::HalfAngle => (1e-6..=90.0 - 1e-6).contains(&value),
            Self::FocalLength | Self::VertexRadius => LENGTHS.contains(&value.abs()),
            Self::ConicConstant => value.abs() <= *LENGTHS.end(),
        }
    }
}

impl Dimensioned {
    /// At the origin, with its axis along z.
    pub fn upright(sort: Sort, sizes: [f64; 3]) -> Self {
        Self { sort, sizes, origin: Vec3::zeros(), axes: Matrix3::identity() }
    }

    pub fn check(&self) -> Result<(), Flaw> {
        if let Some((size, _)) = self.sort.sizes().iter().zip(self.sizes).find(|(size, value)| !size.allows(*value)) {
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
        let across = (from + to).try_normalize(1e-6).map_or(x, |middle| x - middle * (2.0 * middle.dot(&x)));
        Ok(Self { axes: frame(&to, &across), ..*self })
    }

    pub fn kind(&self) -> Kind {
        let [first, second, _] = self.sizes;
        match self.sort {
            Sort::Ellipsoid => Kind::Ellipsoid,
            Sort::OneSheet => Kind::HyperboloidOneSheet,
            Sort::TwoSheets => Kind::HyperboloidTwoSheets,
            Sort::Cone => Kind::Cone,
            Sort::Paraboloid if first * second > 0.0 => Kind::EllipticParaboloid,
            Sort::Paraboloid => Kind::HyperbolicParaboloid,
            Sort::EllipticCylinder => Kind::EllipticCylinder,
            Sort::HyperbolicCylinder => Kind::HyperbolicCylinder,
            Sort::ParabolicCylinder => Kind::ParabolicCylinder,
            Sort::Mirror if second > -1.0 => Kind::Ellipsoid,
            Sort::Mirror if second == -1.0 => Kind::EllipticParaboloid,
            Sort::Mirror => Kind::HyperboloidTwoSheets,
        }
    }

    /// `None` for a saddle or an open cylinder, whose sections never close.
    pub fn profile(&self) -> Option<Profile> {
        let [a, b, c] = self.sizes;
        let (widths, g) = match self.sort {
            Sort::Ellipsoid => ([a, b], [1.0, 0.0, -1.0 / (c * c)]),
            Sort::OneSheet => ([a, b], [1.0, 0.0, 1.0 / (c * c)]),
            Sort::TwoSheets => ([a, b], [-1.0, 0.0, 1.0 / (c * c)]),
            Sort::Cone => ([a, b].map(|angle| angle.to_radians().tan()), [0.0, 0.0, 1.0]),
            Sort::EllipticCylinder => ([a, b], [1.0, 0.0, 0.0]),
            Sort::Paraboloid if a * b > 0.0 => ([1.0, (b / a).sqrt()], [0.0, 4.0 * a, 0.0]),
            Sort::Mirror => ([1.0, 1.0], [0.0, 2.0 * a, -(1.0 + b)]),
            Sort::Paraboloid | Sort::HyperbolicCylinder | Sort::ParabolicCylinder => return None,
        };
        Some(Profile { widths, g })
    }

    /// The ranges of heights over which the surface is in one piece. It closes at each finite end.
    pub fn stretches(&self) -> Vec<[f64; 2]> {
        const FAR: f64 = f64::INFINITY;
        let [a, b, c] = self.sizes;
        let from_vertex = |reach: f64| vec![if a > 0.0 { [0.0, reach] } else { [-reach, 0.0] }];
        match self.sort {
            Sort::Ellipsoid => vec![[-c, c]],
            Sort::TwoSheets => vec![[-FAR, -c], [c, FAR]],
            Sort::Cone => vec![[-FAR, 0.0], [0.0, FAR]],
            Sort::Paraboloid if a * b > 0.0 => from_vertex(FAR),
            Sort::Mirror => from_vertex(if b > -1.0 { 2.0 * a.abs() / (1.0 + b) } else { FAR }),
            _ => vec![[-FAR, FAR]],
        }
    }

    /// In its own coordinates.
    pub fn equation(&self) -> Principal {
        let [first, second, _] = self.sizes;
        let inverse_square = |length: f64| 1.0 / (length * length);
        let (a, b, c) = match (self.profile(), self.sort) {
            (Some(Profile { widths: [x, y], g }), _) => {
                ([inverse_square(x), inverse_square(y), -g[2]], [0.0, 0.0, -g[1] / 2.0], -g[0])
            }
            (_, Sort::HyperbolicCylinder) => ([inverse_square(first), -inverse_square(second), 0.0], [0.0; 3], -1.0),
            (_, Sort::ParabolicCylinder) => ([0.25 / first, 0.0, 0.0], [0.0, -0.5, 0.0], 0.0),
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
        let stretch = match self.sort {
            _ if self.sort != other.sort => return None,
            _ if self.sizes == other.sizes => Vec3::repeat(1.0),
            Sort::Ellipsoid | Sort::OneSheet | Sort::TwoSheets => Vec3::new(ratio(0), ratio(1), ratio(2)),
            Sort::EllipticCylinder | Sort::HyperbolicCylinder => Vec3::new(ratio(0), ratio(1), 1.0),
            Sort::Cone => {
                let (old, new) = (self.profile()?.widths, other.profile()?.widths);
                Vec3::new(new[0] / old[0], new[1] / old[1], 1.0)
            }
            Sort::Paraboloid if ratio(0) * ratio(1) > 0.0 => {
                Vec3::new(ratio(0).abs().sqrt(), ratio(1).abs().sqrt(), ratio(0).signum())
            }
            Sort::ParabolicCylinder => Vec3::new(1.0, ratio(0).recip(), 1.0),
            Sort::Paraboloid | Sort::Mirror => return None,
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
    let flattened = |direction: Vec3| (direction - axis * axis.dot(&direction)).try_normalize(1e-6);
    let x = flattened(*across).or_else(|| flattened(Vec3::ith(axis.iamin(), 1.0))).unwrap_or(Vec3::x());
    // Adding zero turns −0 into 0.
    Matrix3::from_columns(&[x, axis.cross(&x), *axis]).add_scalar(0.0)
}
