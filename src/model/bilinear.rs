//! Four corners as a document: their bilinear patch, with its degree raised to two.

use super::Document;
use crate::error::Result;
use crate::geometry::{Exact, Number, Patch, Scalar, Shape, WEIGHT};
use nalgebra::{Vector3, Vector4};

/// For each of the nine points, the corners that it lies midway between.
const MIDWAY: [&[usize]; 9] = [&[0], &[0, 1], &[1], &[0, 2], &[0, 1, 2, 3], &[1, 3], &[2], &[2, 3], &[3]];

impl Document {
    /// `corners` are two rows of two. They keep their text, and the new points are exact if they are.
    pub(crate) fn from_corners(corners: &[[Number; 4]]) -> Result<Self> {
        let scaffold = Self::from_fn(Shape::Tensor, |k, part| Ok(corners[MIDWAY[k][0]][part].clone()))?;
        let (exact, rounded) = (scaffold.literal_patch().map(|patch| raised(&patch)), raised(&scaffold.patch()));
        Self::from_fn(Shape::Tensor, |k, part| match (MIDWAY[k], &exact) {
            (&[corner], _) => Ok(corners[corner][part].clone()),
            (_, Some(exact)) => Number::parse(&Exact::to_string(&exact.number(k, part))),
            (_, None) => Number::from_f64(rounded.number(k, part)),
        })
    }
}

/// Each point becomes the mean of its weighted corners.
fn raised<N: Scalar>(patch: &Patch<N>) -> Patch<N> {
    Patch::from_fn(Shape::Tensor, |k| {
        let weighted = MIDWAY[k].iter().map(|&corner| patch.weighted([0, 2, 6, 8][corner]).0);
        let sum = weighted.fold(Vector4::<N>::zeros(), |sum, corner| sum + corner);
        let weight = sum[WEIGHT].clone();
        // The document refuses a weight of zero, with the point's name.
        let point = if weight.is_zero() { Vector3::zeros() } else { sum.xyz() / weight.clone() };
        (point, weight / N::int(MIDWAY[k].len() as i32))
    })
}
