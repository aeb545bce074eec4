//! A construction in other coordinates or other numbers.

use crate::geometry::{LocalFrame, Plane, Point, Scalar};
use crate::paper::{Boundary, Change, Construction, Faces, Gap, Tetrahedron};
use std::cell::Cell;

/// Numbers up to this size can be multiplied in fours without overflow, and those down to its
/// inverse without becoming zero.
const LARGEST: f64 = 1e70;

pub struct ToWorld(pub LocalFrame);

impl Change for ToWorld {
    fn point(&self, point: &Point) -> Point {
        self.0.world_point(point)
    }

    fn plane(&self, plane: &Plane) -> Plane {
        self.0.world_plane(plane)
    }
}

pub struct ToLocal(pub LocalFrame);

impl Change for ToLocal {
    fn point(&self, point: &Point) -> Point {
        self.0.local_point(point)
    }

    fn plane(&self, plane: &Plane) -> Plane {
        self.0.local_plane(plane)
    }
}

/// A point that cannot be told from one at infinity is put exactly there.
pub struct ToFloats;

impl<N: Scalar> Change<N> for ToFloats {
    fn point(&self, point: &Point<N>) -> Point {
        let floats = point.convert(N::as_f64);
        if point.is_at_infinity() { Point::at_infinity(&floats.xyz()) } else { floats }
    }

    fn plane(&self, plane: &Plane<N>) -> Plane {
        plane.convert(N::as_f64)
    }
}

/// Changes nothing, and notes whether all that it has seen is within the range of floats.
struct RangeCheck(Cell<bool>);

impl RangeCheck {
    fn note(&self, size: f64) {
        self.0.set(self.0.get() && (LARGEST.recip().powi(2)..LARGEST.powi(2)).contains(&size));
    }
}

impl Change for RangeCheck {
    fn point(&self, point: &Point) -> Point {
        self.note(point.norm());
        self.note(point.normalised().norm());
        *point
    }

    fn plane(&self, plane: &Plane) -> Plane {
        self.note(plane.norm());
        *plane
    }

    fn number(&self, number: &f64) -> f64 {
        self.note(number.abs() + 1.0);
        *number
    }
}

/// The construction, or an empty one if it has overflowed. That takes weights or sizes near the limits.
pub fn within_range(construction: Construction) -> Construction {
    let check = RangeCheck(Cell::new(true));
    construction.changed(&check);
    if let Some(frame) = construction.frame() {
        check.number(&(frame.det_z() + frame.lambda()));
        check.note(frame.tangential_form().amax());
    }
    if check.0.get() {
        return construction;
    }
    let planes = Faces { p: None, q: None, r: None, t: None };
    let tetrahedron = Tetrahedron { planes, u: None, v: None, w: None, t: None };
    let no_quadric = matches!(construction, Construction::Partial { gap: Gap::NoQuadric, .. });
    let gap = if no_quadric { Gap::NoQuadric } else { Gap::Unsure };
    Construction::Partial { boundary: Boundary::Unsure, tetrahedron, gap }
}
