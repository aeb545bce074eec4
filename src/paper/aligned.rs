//! Section 2, the third case: on a cone or a cylinder, three aligned points take the place of S.

use super::Frame;
use crate::geometry::{Patch, Point, Scalar};

impl<N: Scalar> Frame<N> {
    /// Where one ruling meets a triangle's conics on `u`, `v` and `w`. Every ruling meets each of
    /// them once; this one is that through the point at the parameter 2/3 of the first.
    /// `None` if an edge is straight.
    pub fn aligned_points(&self, triangle: &Patch<N>) -> Option<[Point<N>; 3]> {
        let on_u = triangle.edge(0).at(N::one(), N::int(2));
        let on = |edge: usize| {
            let plane = triangle.edge(edge).plane()?;
            Some(&on_u * plane.at(&self.t) - &self.t * plane.at(&on_u))
        };
        let (on_v, on_w) = (on(1)?, on(2)?);
        Some([on_u, on_v, on_w])
    }
}
