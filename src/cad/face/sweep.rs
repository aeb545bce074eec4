//! The ways in which two parameters sweep out a surface.

use super::{Curve, Jet, Uv, between, nurbs};
use crate::error::Result;
use crate::geometry::{Placement, Spline, Vec3};
use std::sync::Arc;

/// How the parameters sweep out a surface.
#[derive(Clone, Debug)]
pub enum Sweep {
    /// `origin + u · a + v · b`, where `a` and `b` are at right angles and equally long.
    Plane {
        origin: Vec3,
        a: Vec3,
        b: Vec3,
    },
    /// `profile(v)`, turned by the angle u about the unit vector `axis`.
    Revolved {
        origin: Vec3,
        axis: Vec3,
        profile: Curve,
    },
    /// `profile(u) + v · step`
    Extruded {
        profile: Curve,
        step: Vec3,
    },
    /// Straight from one rail to the other as v goes from 0 to 1. The stations are the rails' parameters
    /// at even steps of u from 0 to 1.
    Ruled {
        rails: [Curve; 2],
        stations: Vec<[f64; 2]>,
    },
    Spline(Arc<Spline>),
    /// At a distance along the normal of a basis that is itself no offset.
    Offset {
        basis: Box<Sweep>,
        distance: f64,
    },
}

impl Sweep {
    /// What an offset is taken from. Any other sweep is its own basis.
    pub(super) fn basis(&self) -> &Self {
        if let Self::Offset { basis, .. } = self { basis } else { self }
    }

    /// The point of the basis.
    pub(super) fn at(&self, uv: Uv) -> Jet {
        match self {
            Self::Plane { origin, a, b } => Jet { point: origin + a * uv.x + b * uv.y, slopes: [*a, *b] },
            Self::Revolved { origin, axis, profile } => {
                let ((point, tangent), turn) = (profile.at(uv.y), turning(*axis, uv.x));
                let arm = turn(point - origin);
                Jet { point: origin + arm, slopes: [axis.cross(&arm), turn(tangent)] }
            }
            Self::Extruded { profile, step } => {
                let (point, tangent) = profile.at(uv.x);
                Jet { point: point + step * uv.y, slopes: [tangent, *step] }
            }
            Self::Ruled { rails, stations } => {
                let steps = (stations.len() - 1) as f64;
                let k = ((uv.x * steps) as usize).min(stations.len() - 2);
                let [(from, from_slope), (to, to_slope)] = [0, 1].map(|rail| {
                    let range = [stations[k][rail], stations[k + 1][rail]];
                    let (point, tangent) = rails[rail].at(between(range, uv.x * steps - k as f64));
                    (point, tangent * ((range[1] - range[0]) * steps))
                });
                Jet { point: from.lerp(&to, uv.y), slopes: [from_slope.lerp(&to_slope, uv.y), to - from] }
            }
            Self::Spline(spline) => nurbs::surface_at(spline, uv),
            Self::Offset { basis, .. } => basis.at(uv),
        }
    }

    /// The values of parameter `k`, in order, where the surface may have a crease.
    pub(super) fn knots(&self, k: usize) -> Vec<f64> {
        match (self.basis(), k) {
            (Self::Spline(spline), _) => spline.knots[k].clone(),
            (Self::Revolved { profile, .. }, 1) | (Self::Extruded { profile, .. }, 0) if profile.is_bounded() => {
                profile.breaks()
            }
            (Self::Ruled { rails, .. }, 0) => {
                let pieces = 2 * rails[0].breaks().len().max(rails[1].breaks().len()) - 2;
                (0..pieces).map(|k| k as f64 / pieces as f64).collect()
            }
            _ => Vec::new(),
        }
    }

    pub(super) fn moved(&self, placement: &Placement) -> Result<Self> {
        let linear = &placement.linear;
        // In a mirror, angles and normals turn the other way.
        let sense = if placement.mirrors() { -1.0 } else { 1.0 };
        Ok(match self {
            Self::Plane { origin, a, b } => {
                let linear = placement.keeping_shapes()?.linear;
                Self::Plane { origin: placement.point(origin), a: linear * a, b: linear * b }
            }
            Self::Revolved { origin, axis, profile } => {
                let placement = placement.keeping_shapes()?;
                let axis = (placement.linear * axis).normalize() * sense;
                Self::Revolved { origin: placement.point(origin), axis, profile: profile.moved(&placement) }
            }
            Self::Extruded { profile, step } => {
                Self::Extruded { profile: profile.moved(placement), step: linear * step }
            }
            Self::Ruled { rails, stations } => {
                Self::Ruled { rails: rails.each_ref().map(|rail| rail.moved(placement)), stations: stations.clone() }
            }
            Self::Spline(spline) => {
                let points = spline.points.iter().map(|point| placement.point(point)).collect();
                Self::Spline(Arc::new(Spline { points, ..Spline::clone(spline) }))
            }
            Self::Offset { basis, distance } => Self::Offset {
                basis: basis.moved(placement)?.into(),
                distance: distance * placement.keeping_shapes()?.scale() * sense,
            },
        })
    }
}

/// The rotation about a unit vector, by Rodrigues' formula.
#[inline]
pub(super) fn turning(axis: Vec3, angle: f64) -> impl Fn(Vec3) -> Vec3 {
    let (sin, cos) = angle.sin_cos();
    move |v| v * cos + axis.cross(&v) * sin + axis * (axis.dot(&v) * (1.0 - cos))
}
