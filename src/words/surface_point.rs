//! The point of a patch with given parameters, in words.

use super::notation::{Notation, Printable, number};
use super::summary::notation;
use crate::classify::Analysis;
use crate::geometry::{Exact, Number, Parameters, Plane, Point, Polygon};
use crate::model::Document;

/// With more points than this, exact results are too long to read.
const MOST_EXACT_POINTS: usize = 25;
/// Of the terms that it is the sum of: a result below this is their rounding error.
const ROUNDING: f64 = 1e-11;

#[derive(Clone, Debug, PartialEq)]
pub struct SurfacePoint {
    /// A triangle's third parameter.
    pub w: Option<String>,
    pub place: String,
    pub tangent_plane: String,
}

impl SurfacePoint {
    /// Parameters that are fractions or whole numbers give exact results, and decimals give decimals.
    pub fn of(document: &Document, analysis: &Analysis, at: &Parameters<Number>) -> Option<Self> {
        let fraction =
            |number: &Number| number.literal().filter(|x| x.surd().is_none() && !number.text().contains('.')).cloned();
        let exact = fraction(&at[0]).zip(fraction(&at[1])).filter(|_| document.entries().len() <= MOST_EXACT_POINTS);
        match exact.and_then(|(u, v)| Some((document.literal_net()?, [u, v]))) {
            Some((net, at)) => Some(Self::of_exact(&net.polygon(), &at, &notation(analysis))),
            None => {
                let local = document.net()?.in_frame(&analysis.extent).polygon();
                Some(Self::of_rounded(&local, &at.each_ref().map(Number::value), &notation(analysis)))
            }
        }
    }

    fn of_exact(polygon: &Polygon<Exact>, at: &Parameters<Exact>, notation: &Notation) -> Self {
        let [point, along_u, along_v] = polygon.tangent_points(at);
        Self::in_words(polygon, at, &point, Plane::through(&point, &along_u, &along_v), notation)
    }

    /// The polygon is in the notation's frame, which keeps the digits of a patch far from the origin.
    fn of_rounded(polygon: &Polygon, at: &Parameters, notation: &Notation) -> Self {
        let (extent, [mut point, along_u, along_v]) = (notation.extent, polygon.tangent_points(at));
        let size = point.norm().max(along_u.norm()).max(along_v.norm());
        if !size.is_normal() {
            let first = extent.origin.push(1.0);
            return Self::in_words(polygon, at, &Point(first), None, notation);
        }
        point.apply(|x| *x = if x.abs() > ROUNDING * size { *x } else { 0.0 });
        let plane = Plane::through(&(point / size), &(along_u / size), &(along_v / size));
        let plane = plane.filter(|plane| plane.xyz().norm() > ROUNDING).map(|plane| extent.world_plane(&plane));
        Self::in_words(polygon, at, &extent.world_point(&point), plane, notation)
    }

    fn in_words<N: Printable>(
        polygon: &Polygon<N>,
        [u, v]: &Parameters<N>,
        point: &Point<N>,
        plane: Option<Plane<N>>,
        notation: &Notation,
    ) -> Self {
        let w = N::one() - u - v;
        let w = if w.as_f64().abs() < ROUNDING { N::zero() } else { w };
        let plane = plane.filter(|plane| plane.xyz().iter().any(|x| !x.is_zero()));
        Self {
            w: polygon.layout.is_triangle().then(|| number(&w)),
            place: if point.vanishes() { "none: a base point".into() } else { notation.point(point) },
            tangent_plane: plane.map_or("none here".into(), |plane| notation.plane(&plane)),
        }
    }
}
