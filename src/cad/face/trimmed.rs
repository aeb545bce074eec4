//! A face as a file gives it, and the steps from there to its region.

use super::{BasisSurface, Boundary, Edge, End, Inside, ParameterSpace, Region, Uv, measure, slits, trace};
use crate::error::{Error, Result};
use crate::geometry::{LocalFrame, Mesh, Vec3};

/// An edge at a pole that is shorter than this fraction of its face's size is that pole, printed with six digits.
const COLLAPSED: f64 = 1e-5;
/// Elsewhere it may be the end of a narrow face, unless it is shorter than this.
const POINTLIKE: f64 = 1e-8;
/// Polygons that stray from their curves by more than this share of the face's area are traced again, more finely.
const COARSEST: f64 = 0.1;
/// Each halving of the chords quarters their distance from the curve. So many do for a ring a millionth as wide as it is long.
const MOST_HALVINGS: f64 = 6.0;
/// A face is all of its surface if it leaves out no more than this fraction of each range.
const SLIVER: f64 = 1e-4;

/// A face whose inside is known.
pub struct Trimmed {
    pub(super) space: ParameterSpace,
    region: Region,
    /// Without the seams.
    edges: Vec<Vec<Vec3>>,
    pub area: f64,
    /// An estimate of how far that may be off.
    pub area_error: f64,
    pub centroid: Vec3,
    /// Parameters all over the face, and on its border.
    pub(super) samples: Vec<Uv>,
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
        let frame = LocalFrame::around(border.iter().copied());
        let size = frame.size;

        let is_at_pole = |edge: &Edge| {
            let is_near =
                |end: &End| matches!(end, End::Pole(pole) if (pole - edge.start()).norm() <= COLLAPSED * size);
            space.ends.iter().flatten().any(is_near)
        };
        let is_long = |edge: &&Edge| edge.length() > if is_at_pole(edge) { COLLAPSED } else { POINTLIKE } * size;
        let (mut loops, mut on_slit): (Vec<Vec<&Edge>>, _) =
            (loops.iter().map(|edges| edges.iter().filter(is_long).collect()).collect(), None);
        if space.ends.iter().any(|ends| ends[0] == End::Seam) {
            (loops, on_slit) = slits::without_slits(&loops);
        }
        let witness = on_slit.or(boundary.witness).map(|point| space.locate(&point, None, size).uv);
        let inside = if surface.covers_itself_twice() { Inside::Unstated } else { boundary.inside };
        let cut = |halvings: usize| {
            let polygons = loops.iter().map(|edges| trace::polygon(&space, edges, size, halvings));
            let polygons = polygons.collect::<Result<Vec<_>>>()?;
            let region = Region::new(&space, &polygons, inside, witness)?;
            Ok::<_, Error>((measure::measure(&space, &region, &polygons, frame), region))
        };
        let (mut measured, mut region) = cut(0)?;
        if measured.coarseness > COARSEST {
            (measured, region) = cut((measured.coarseness / COARSEST).log(4.0).ceil().min(MOST_HALVINGS) as usize)?;
        }
        let measure::MassProperties { area, error: area_error, centroid, .. } = measured;
        if !(area > 0.0 && (area + centroid.sum()).is_finite()) {
            return Err(Error::new("it has no area"));
        }

        // An analytic face needs its samples only for their extent, or for the nearest quadric to a torus.
        let stride = if surface.analytic.is_some() { 3 } else { 1 };
        let on_border = region.sides.iter().map(|[start, _]| start.uv);
        let samples = region.cover(&space).into_iter().step_by(stride).chain(on_border).collect();
        let edges = loops.iter().flatten().map(|edge| edge.points.clone()).collect();
        Ok(Self { edges, space, region, area, area_error, centroid, samples })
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
