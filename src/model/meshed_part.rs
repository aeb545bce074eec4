//! A CAD file as the viewer gets it: all that there is to draw and to say, with nothing left to read.
//!
//! This is the border between the page's two programs, so all of it can be serialised.

use super::AnalyzedSurface;
use crate::cad::face::Source;
use crate::cad::face::assembly::Instance;
use crate::classify::{Accuracy, Analysis, PackedAnalysis};
use crate::geometry::{Kind, Mesh, Point, Rounding, Spans, Torus, Vec3, kind_number};
use serde::{Deserialize, Serialize};

/// A chosen surface's spans get their own verdicts if there are no more than this. Each takes a moment.
const MOST_SPANS_JUDGED: usize = 200;

#[derive(Debug, Default, Serialize, Deserialize)]
pub struct MeshedPart {
    pub unit: Option<String>,
    pub millimetres: Option<f64>,
    /// What the file declares, as a length.
    pub accuracy: Option<f64>,
    pub warnings: Vec<String>,
    /// The names of the parts.
    pub parts: Vec<String>,
    pub surfaces: Vec<ShownSurface>,
    pub faces: Vec<ShownFace>,
    pub placed: Vec<Instance>,
    pub groups: Vec<Group>,
    /// One for each placed face.
    pub group_numbers: Vec<usize>,
}

/// A B-spline surface.
#[derive(Debug, Serialize, Deserialize)]
pub struct ShownSurface {
    pub name: String,
    geometry: Spans,
    rounding: Rounding,
    /// The user's, as a share of its size.
    tolerance: Option<f64>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct ShownFace {
    pub name: String,
    pub source: Source,
    pub area: f64,
    pub verdict: PackedAnalysis,
    pub torus: Option<Torus>,
    pub surface: Option<usize>,
    pub is_whole: bool,
    pub mesh: PackedMesh,
}

/// A [`Mesh`] in single precision, which is enough about a point of the face itself.
#[derive(Debug, Default, Serialize, Deserialize)]
pub struct PackedMesh {
    pub origin: [f64; 3],
    pub points: Vec<[f32; 3]>,
    pub normals: Vec<[f32; 3]>,
    pub triangles: Vec<[u32; 3]>,
    pub lines: Vec<Vec<[f32; 3]>>,
}

/// Faces of one type, size and source.
#[derive(Debug, Serialize, Deserialize)]
pub struct Group {
    #[serde(with = "kind_number")]
    pub kind: Kind,
    /// "circular cylinder", "torus"
    pub name: String,
    /// "radius 2"
    pub size: String,
    pub source: Source,
    pub area: f64,
    /// The numbers of the placed faces.
    pub members: Vec<usize>,
}

impl Group {
    /// Whether these are quadrics that the file does not call so.
    pub fn is_disguised(&self) -> bool {
        self.kind.is_quadric() && !self.source.is_analytic()
    }
}

impl PackedMesh {
    pub fn of(mesh: &Mesh, origin: Vec3) -> Self {
        let singles = |vectors: &[Vec3], origin: Vec3| {
            vectors.iter().map(|vector| (vector - origin).cast::<f32>().into()).collect()
        };
        Self {
            origin: origin.into(),
            points: singles(&mesh.points, origin),
            normals: singles(&mesh.normals, Vec3::zeros()),
            triangles: mesh.triangles.iter().map(|triangle| triangle.map(|k| k as u32)).collect(),
            lines: mesh.lines.iter().map(|line| singles(line, origin)).collect(),
        }
    }

    pub fn position(&self, point: &[f32; 3]) -> Vec3 {
        Vec3::from(self.origin) + Vec3::from(point.map(f64::from))
    }
}

impl ShownSurface {
    pub fn of(AnalyzedSurface { name, geometry, accuracy, analysis, .. }: &AnalyzedSurface) -> Self {
        let tolerance = accuracy.is_chosen().then_some(analysis.tolerance);
        Self { name: name.clone(), geometry: geometry.clone(), rounding: accuracy.rounding, tolerance }
    }
}

impl MeshedPart {
    /// The group of the placed face with this number.
    pub fn group_of(&self, placed: usize) -> &Group {
        &self.groups[self.group_numbers[placed]]
    }

    /// The verdict on a placed face.
    pub fn analysis(&self, placed: &Instance) -> Analysis {
        self.faces[placed.face].verdict.unpacked().moved(&placed.placement)
    }

    pub fn torus(&self, placed: &Instance) -> Option<Torus> {
        Some(self.faces[placed.face].torus?.moved(&placed.placement))
    }

    /// The triangles of a placed face, in that place.
    pub fn mesh(&self, placed: &Instance) -> Mesh {
        let (packed, placement) = (&self.faces[placed.face].mesh, placed.placement);
        let turned = |normal: &[f32; 3]| (placement.linear * Vec3::from(normal.map(f64::from))).normalize();
        // In a mirror, triangles run the other way round.
        let corners =
            |&[a, b, c]: &[u32; 3]| if placement.mirrors() { [c, b, a] } else { [a, b, c] }.map(|k| k as usize);
        Mesh {
            points: packed.points.iter().map(|point| placement.point(&packed.position(point))).collect(),
            normals: packed.normals.iter().map(turned).collect(),
            triangles: packed.triangles.iter().map(corners).collect(),
            lines: Vec::new(),
        }
    }

    /// The whole B-spline surface of a placed face, in that place.
    pub fn surface(&self, placed: &Instance) -> Option<AnalyzedSurface> {
        let ShownSurface { name, geometry, rounding, tolerance } = &self.surfaces[self.faces[placed.face].surface?];
        let (placement, mut geometry) = (placed.placement, geometry.clone());
        for point in geometry.spans.iter_mut().flat_map(|span| &mut span.control) {
            *point = Point((placement.linear * point.xyz() + placement.shift * point.w).push(point.w));
        }
        let rounding = Rounding { coordinates: rounding.coordinates * placement.scale(), ..*rounding };
        let accuracy = Accuracy { rounding, chosen: *tolerance, ..Accuracy::default() };

        let mut surface = AnalyzedSurface::new(name.clone(), geometry, accuracy);
        surface.millimetres = self.millimetres;
        surface.set_torus(self.torus(placed).filter(|_| self.faces[placed.face].is_whole));
        if surface.spans_to_judge() <= MOST_SPANS_JUDGED {
            surface.span_analyses = (0..surface.spans_to_judge()).map(|span| surface.judge_span(span)).collect();
        }
        Some(surface)
    }
}
