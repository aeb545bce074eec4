//! Numbers and points that are exact where the input is.

use crate::geometry::{self, Point, Scalar};
use std::fmt::{self, Display, Formatter};

/// A number, which is also known exactly if the verdict was proved. It prints exactly if it can,
/// unless a precision is asked for.
#[derive(Clone, Debug, PartialEq)]
pub struct Value {
    float: f64,
    exact: Option<String>,
}

impl Value {
    /// The nearest float.
    pub fn to_f64(&self) -> f64 {
        self.float
    }

    /// Such as `207/49` or `1-2*sqrt(3)/9`, in the syntax of a document's numbers.
    pub fn exact(&self) -> Option<&str> {
        self.exact.as_deref()
    }
}

impl Display for Value {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match self.exact() {
            Some(text) if out.precision().is_none() => out.pad(text),
            _ => self.float.fmt(out),
        }
    }
}

/// A point of projective space.
#[derive(Clone, Debug, PartialEq)]
pub enum Place {
    /// A proper point.
    Point([Value; 3]),
    /// The point at infinity in this direction.
    Direction([Value; 3]),
}

impl Place {
    /// The coordinates of a proper point.
    pub fn point(&self) -> Option<[f64; 3]> {
        match self {
            Self::Point(coordinates) => Some(coordinates.each_ref().map(Value::to_f64)),
            Self::Direction(_) => None,
        }
    }
}

impl Display for Place {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let (opening, coordinates) = match self {
            Self::Point(coordinates) => ("(", coordinates),
            Self::Direction(coordinates) => ("∞ along (", coordinates),
        };
        for (before, coordinate) in [opening, ", ", ", "].into_iter().zip(coordinates) {
            out.write_str(before)?;
            coordinate.fmt(out)?;
        }
        out.write_str(")")
    }
}

pub(super) fn value<N: Scalar + Display>(number: &N) -> Value {
    // Adding zero turns −0 into 0.
    Value { float: number.as_f64() + 0.0, exact: N::EXACT.then(|| number.to_string()) }
}

pub(super) fn values<N: Scalar + Display, const D: usize>(vector: &nalgebra::SVector<N, D>) -> [Value; D] {
    std::array::from_fn(|k| value(&vector[k]))
}

pub(super) fn place<N: Scalar + Display>(point: &Point<N>) -> Place {
    match geometry::Place::of(point) {
        geometry::Place::Proper(point) => Place::Point(values(&point)),
        geometry::Place::Infinite(direction) => Place::Direction(values(&direction)),
    }
}
