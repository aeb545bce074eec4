//! A CAD file as the viewer gets it: all that there is to draw and to say, with nothing left to read.
//!
//! This is the border between the page's two programs, so it is made of plain numbers and text.

use super::AnalyzedSurface;
use crate::cad::face::{Placement, Source};
use crate::classify::{Accuracy, Analysis, PackedAnalysis};
use crate::geometry::{Kind, Mesh, Point, Rounding, Span, Spans, Torus, Vec3};
use nalgebra::Matrix3;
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
    pub placed: Vec<Placed>,
    pub groups: Vec<Group>,
}

/// A B-spline surface.
#[derive(Debug, Serialize, Deserialize)]
pub struct ShownSurface {
    pub name: String,
    degrees: [usize; 2],
    columns: usize,
    /// The weighted control points, span by span.
    control: Vec<[f64; 4]>,
    rounding: [f64; 2],
    /// The user's, as a share of its size.
    tolerance: Option<f64>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct ShownFace {
    pub name: String,
    pub source: Source,
    pub area: f64,
    pub verdict: PackedAnalysis,
    /// Its centre, its direction and its radii.
    pub torus: Option<([f64; 3], [f64; 3], [f64; 2])>,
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

/// One face in one place.
#[derive(Debug, Serialize, Deserialize)]
pub struct Placed {
    pub face: usize,
    pub part: Option<usize>,
    pub group: usize,
    pub linear: [[f64; 3]; 3],
    pub shift: [f64; 3],
}

/// Faces of one type, size and source.
#[derive(Debug, Serialize, Deserialize)]
pub struct Group {
    /// An index of [`Kind::ALL`].
    pub kind: usize,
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
    pub fn kind(&self) -> Kind {
        Kind::ALL[self.kind]
    }

    /// Whether these are quadrics that the file does not call so.
    pub fn is_disguised(&self) -> bool {
        self.kind().is_quadric() && !self.source.is_analytic()
    }
}

impl Placed {
    pub fn placement(&self) -> Placement {
        Placement { linear: Matrix3::from(self.linear), shift: self.shift.into() }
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
        Self {
            name: name.clone(),
            degrees: geometry.spans[0].degrees,
            columns: geometry.columns,
            control: geometry.spans.iter().flat_map(|span| &span.control).map(|point| point.0.into()).collect(),
            rounding: [accuracy.rounding.coordinates, accuracy.rounding.weights],
            tolerance: accuracy.is_chosen().then_some(analysis.tolerance),
        }
    }
}

impl MeshedPart {
    /// The verdict on a placed face.
    pub fn analysis(&self, placed: &Placed) -> Analysis {
        let Placement { linear, shift } = placed.placement();
        self.faces[placed.face].verdict.unpacked().moved(&linear, &shift)
    }

    pub fn torus(&self, placed: &Placed) -> Option<Torus> {
        let ((center, direction, radii), Placement { linear, shift }) =
            (self.faces[placed.face].torus?, placed.placement());
        Some(Torus { center: center.into(), direction: direction.into(), radii }.moved(&linear, &shift))
    }

    /// The triangles of a placed face, in that place.
    pub fn mesh(&self, placed: &Placed) -> Mesh {
        let (packed, placement) = (&self.faces[placed.face].mesh, placed.placement());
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
    pub fn surface(&self, placed: &Placed) -> Option<AnalyzedSurface> {
        let ShownSurface { name, degrees, columns, control, rounding, tolerance } =
            &self.surfaces[self.faces[placed.face].surface?];
        let placement = placed.placement();
        let moved = |&[x, y, z, weight]: &[f64; 4]| {
            Point((placement.linear * Vec3::new(x, y, z) + placement.shift * weight).push(weight))
        };
        let span = |control: &[[f64; 4]]| Span { degrees: *degrees, control: control.iter().map(moved).collect() };
        let spans = control.chunks((degrees[0] + 1) * (degrees[1] + 1)).map(span).collect();
        let rounding = Rounding { coordinates: rounding[0] * placement.scale(), weights: rounding[1] };
        let accuracy = Accuracy { rounding, chosen: *tolerance, ..Accuracy::default() };

        let mut surface = AnalyzedSurface::new(name.clone(), Spans { spans, columns: *columns }, accuracy);
        surface.millimetres = self.millimetres;
        surface.set_torus(self.torus(placed).filter(|_| self.faces[placed.face].is_whole));
        if surface.spans_to_judge() <= MOST_SPANS_JUDGED {
            surface.span_analyses = (0..surface.spans_to_judge()).map(|span| surface.judge_span(span)).collect();
        }
        Some(surface)
    }
}
