//! A surface as triangles, for the view and for export.

use super::{LocalFrame, Point, Span, Spans, Vec3};

/// In the parameters: how far inside a span's border normals are taken, since at a pole there is none.
const INSET: f64 = 1e-3;
/// Half the step of a difference quotient: near the cube root of a float's precision, where it is best.
const HALF_STEP: f64 = 1e-5;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Mesh {
    pub points: Vec<Vec3>,
    /// Unit vectors, on the side from which the triangles run anticlockwise.
    pub normals: Vec<Vec3>,
    pub triangles: Vec<[usize; 3]>,
    /// Polylines on the surface: a CAD face's edges, or a piece's rulings.
    pub lines: Vec<Vec<Vec3>>,
}

impl Spans {
    /// The numbers of rows and of columns among the points of [`Mesh::grid`].
    pub fn grid_size(&self, steps: usize) -> [usize; 2] {
        [self.spans.len() / self.columns, self.columns].map(|spans| spans * steps + 1)
    }
}

impl Mesh {
    /// In the frame's coordinates, row by row, with `steps` steps along each side of each span. Triangles that
    /// leave the ball of radius `reach` about the frame's origin, or pass through infinity, are left out.
    pub fn grid(surface: &Spans, frame: &LocalFrame, steps: usize, reach: f64) -> Self {
        let [rows, columns] = surface.grid_size(steps);
        let count = rows * columns;
        let mut mesh = Self { points: vec![Vec3::zeros(); count], normals: vec![Vec3::z(); count], ..Self::default() };
        // 1 or −1 by the sign of the denominator, and 0 beyond reach.
        let mut sides = vec![0i8; count];
        for (n, span) in surface.spans.iter().enumerate() {
            let local = Span {
                degrees: span.degrees,
                control: span.control.iter().map(|point| frame.local_point(point)).collect(),
            };
            let first = n / surface.columns * steps * columns + n % surface.columns * steps;
            for (k, (point, normal)) in points_and_normals(&local, steps).enumerate() {
                let (index, position) = (first + k / (steps + 1) * columns + k % (steps + 1), point.xyz() / point.w);
                if position.norm() <= reach {
                    (mesh.points[index], mesh.normals[index], sides[index]) =
                        (position, normal, point.w.signum() as i8);
                }
            }
        }
        for k in (0..count - columns).filter(|k| k % columns != columns - 1) {
            for triangle in [[k, k + columns, k + columns + 1], [k, k + columns + 1, k + 1]] {
                if triangle.iter().map(|&corner| sides[corner]).sum::<i8>().abs() == 3 {
                    mesh.triangles.push(triangle);
                }
            }
        }
        mesh
    }
}

fn points_and_normals(span: &Span, steps: usize) -> impl Iterator<Item = (Point, Vec3)> {
    let even: Vec<f64> = (0..=steps).map(|k| k as f64 / steps as f64).collect();
    let inside = |shift: f64| even.iter().map(|t| t.clamp(INSET, 1.0 - INSET) + shift).collect::<Vec<_>>();
    let (here, ahead) = (inside(-HALF_STEP), inside(HALF_STEP));
    let [base, along_u, along_v] = [(&here, &here), (&ahead, &here), (&here, &ahead)].map(|(us, vs)| span.grid(us, vs));
    span.grid(&even, &even).into_iter().enumerate().map(move |(k, point)| {
        let step = |to: &Point| to.xyz() / to.w - base[k].xyz() / base[k].w;
        let normal = step(&along_u[k]).cross(&step(&along_v[k])).normalize();
        (point, if normal.sum().is_finite() { normal } else { Vec3::z() })
    })
}
