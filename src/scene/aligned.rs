//! On a cone or a cylinder, the three aligned points that take the place of S.

use super::{Builder, MarkStyle, NEAR, clip};
use crate::geometry::{Patch, Place, Shape};
use crate::paper::Construction;
use crate::words::Element;

impl Builder<'_> {
    /// One ruling, with a dot where it meets each boundary conic. The patch is in local coordinates.
    pub(super) fn add_aligned_points(&mut self, patch: &Patch) {
        let analysis = self.motif.analysis;
        if !analysis.kind.is_degenerate() || patch.shape() != Shape::Triangle {
            return;
        }
        let Some(Construction::FromTangents { frame, .. }) = analysis.local_construction() else { return };
        let Some(points) = frame.aligned_points(patch) else { return };
        let Some(start) = Place::of(&points[0]).proper() else { return };
        let along = frame.t.xyz() - start * frame.t.w;
        let ruling = clip::line(&start, &along, self.scene.ball);
        self.stroke(Element::S, ruling, 2.2, self.colour(Element::S));
        for position in points.iter().filter_map(|point| Place::of(point).proper()).filter(|point| NEAR.contains(point))
        {
            self.mark(Element::S, position, MarkStyle::Dot(4.0), "", None);
        }
    }
}
