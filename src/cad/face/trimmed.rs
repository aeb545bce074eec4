//! A face as a file gives it, and the steps from there to its region.

use super::{BasisSurface, Boundary, Edge, End, Inside, ParameterSpace, Region, measure, trace};
use crate::error::{Error, Result};
use crate::geometry::{LocalFrame, Mesh, Vec3};

/// An edge that is shorter than this fraction of its face's size is a pole, printed with six digits.
const COLLAPSED: f64 = 1e-5;
/// A face is all of its surface if it leaves out no more than this fraction of each range.
const SLIVER: f64 = 1e-4;

/// A face whose inside is known.
pub struct Trimmed {
    space: ParameterSpace,
    region: Region,
    /// Without the seams.
    edges: Vec<Vec<Vec3>>,
    pub area: f64,
    pub centroid: Vec3,
    /// Points of the surface all over the face, and on its border.
    pub(super) samples: Vec<Vec3>,
}

impl Trimmed {
    pub fn new(surface: &BasisSurface, boundary: &Boundary) -> Result<Self> {
        let points_of = |loops: &[Vec<Edge>]| loops.iter().flatten().flat_map(|edge| &edge.points).copied().collect();
        let natural;
        let mut loops = boundary.loops.as_slice();
        let mut border: Vec<Vec3> = points_of(loops);
        let space = ParameterSpace::new(surface, &border)?;
        if border.is_empty() {
            natural = [Boundary::natural_loop(&space.surface)?];
            (loops, border) = (&natural, points_of(&natural));
        }
        let size = LocalFrame::around(border.iter().copied()).size;

        let is_long = |edge: &&Edge| edge.length() > COLLAPSED * size;
        let (mut loops, mut on_slit): (Vec<Vec<&Edge>>, _) =
            (loops.iter().map(|edges| edges.iter().filter(is_long).collect()).collect(), None);
        if space.ends.iter().any(|ends| ends[0] == End::Seam) {
            (loops, on_slit) = trace::without_slits(&loops);
        }
        let polygons: Vec<_> = loops.iter().map(|edges| trace::polygon(&space, edges, size)).collect::<Result<_>>()?;
        let witness = on_slit.or(boundary.witness).map(|point| space.locate(&point, None, size).uv);
        let inside = if surface.covers_itself_twice() { Inside::Unstated } else { boundary.inside };
        let region = Region::new(&space, &polygons, inside, witness)?;
        let measure::Measure { mut area, centroid, inner } = measure::measure(&space, &region);
        if space.is_flat() {
            area += loops.iter().flatten().map(|edge| measure::beyond_chords(&space, &region, edge, size)).sum::<f64>();
        }
        if !(area > 0.0 && (area + centroid.sum()).is_finite()) {
            return Err(Error::new("it has no area"));
        }

        // An analytic face needs its samples only for their extent, or for the nearest quadric to a torus.
        let stride = if surface.analytic.is_some() { 3 } else { 1 };
        let on_border = region.sides.iter().map(|[start, _]| start.uv);
        let samples = inner.into_iter().step_by(stride).chain(on_border).map(|uv| space.at(uv).point).collect();
        let edges = loops.iter().flatten().map(|edge| edge.points.clone()).collect();
        Ok(Self { edges, space, region, area, centroid, samples })
    }

    /// With a bounded domain that holds the face.
    pub fn surface(&self) -> &BasisSurface {
        &self.space.surface
    }

    /// Whether the face covers all of its surface's parameters.
    pub fn is_whole(&self) -> bool {
        let domain = self.space.domain();
        let near = |k: usize, a: f64, b: f64| (a - b).abs() <= SLIVER * (domain[k][1] - domain[k][0]);
        let window = self.region.window;
        let spans = |k: usize| near(k, window[k][1] - window[k][0], domain[k][1] - domain[k][0]);
        let along_rim = |[start, end]: &[trace::Corner; 2]| {
            let [start, end] = [start, end].map(|corner| self.space.inside(corner.uv));
            (0..2).any(|k| domain[k].iter().any(|&rim| near(k, start[k], rim) && near(k, end[k], rim)))
        };
        spans(0) && spans(1) && self.region.sides.iter().all(along_rim)
    }

    #[cfg(feature = "tools")]
    pub fn mesh(self) -> Result<Mesh> {
        Ok(Mesh { lines: self.edges, ..super::mesh::triangulate(&self.space, &self.region)? })
    }
}
