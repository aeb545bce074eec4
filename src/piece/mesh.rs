//! A piece as triangles, and the walls that it can have.

use super::{Cut, Piece, Walls};
use crate::geometry::{Kind, Mesh, Principal, Span, Vec3};

/// Steps along each side of a net. A quarter circle is then within 2e-4 of its radius.
const STEPS: usize = 48;
/// The same in the search for the sharpest bend. That lies on a border or at a vertex, so few will do.
const STEPS_FOR_CURVATURE: usize = 16;
/// At a cone's apex the inner face of a wall ends in a tip of its own, within this share of the height.
const TIP: f64 = 0.5;

impl Piece {
    /// Its triangles share their corners, also along seams and at poles.
    pub fn mesh(&self) -> Mesh {
        self.mesh_over(&even(STEPS), &even(STEPS))
    }

    pub fn walls(&self) -> Walls {
        let around = even(STEPS_FOR_CURVATURE);
        let along = if self.apex_end().is_some() { &[TIP] } else { &around[..] };
        let mut points: Vec<Vec3> = self.rows(&around, along).concat();
        points.iter_mut().for_each(|point| *point = self.quadric.own_from_world(point));
        points.extend(self.sharpest_points());
        let equation = self.quadric.equation();
        Walls::new(self.frame().size, points.iter().map(|point| curvature(&equation, point)).fold(0.0, f64::max))
    }

    /// The mesh to thicken by one of [`Self::walls`]. A cone that ends in its apex gets one ring where the wall
    /// first fits, and the apex's normal is stretched to the mitre.
    pub fn mesh_for_wall(&self, wall: f64) -> Mesh {
        let Some(apex_end) = self.apex_end() else { return self.mesh() };
        let share = TIP * wall / self.walls().thickest;
        let mut mesh = self.mesh_over(&even(STEPS), &[0.0, [share, 1.0 - share][apex_end], 1.0]);
        let [alpha, beta, _] = self.quadric.sizes;
        mesh.normals[2 * apex_end] /= alpha.min(beta).to_radians().sin();
        mesh
    }

    /// 0 if the piece begins at a cone's apex, and 1 if it ends there.
    fn apex_end(&self) -> Option<usize> {
        let Cut::Heights(heights) = self.cut else { return None };
        heights.iter().position(|&height| height == 0.0).filter(|_| self.quadric.kind == Kind::Cone)
    }

    /// In own coordinates, the points between those of a grid at which the surface may bend most:
    /// a saddle's or a cylinder's vertex, or a throat, or what comes nearest to them.
    fn sharpest_points(&self) -> Vec<Vec3> {
        let nearest = |[low, high]: [f64; 2]| 0f64.clamp(low, high);
        let [a, b, _] = self.quadric.sizes;
        match (self.cut, self.quadric.kind) {
            (Cut::Rectangle([x, y]), Kind::HyperbolicParaboloid) => vec![Vec3::new(nearest(x), nearest(y), 0.0)],
            (Cut::Rectangle([x, _]), Kind::ParabolicCylinder) => vec![Vec3::new(nearest(x), 0.0, 0.0)],
            (Cut::Rectangle([y, _]), _) => vec![Vec3::new(a * (nearest(y) / b).hypot(1.0), nearest(y), 0.0)],
            (Cut::Heights([from, to]), Kind::HyperboloidOneSheet | Kind::Ellipsoid) if from < 0.0 && to > 0.0 => {
                vec![Vec3::x() * a, Vec3::y() * b]
            }
            (Cut::Corners(_), _) if self.bounds().iter().all(|bound| bound.w >= 0.0) => vec![Vec3::zeros()],
            _ => Vec::new(),
        }
    }

    /// The points over these parameters of each net: a row for each u, joined from band to band.
    /// Round a closed piece the first row is not repeated.
    fn rows(&self, us: &[f64], vs: &[f64]) -> Vec<Vec<Vec3>> {
        let spans = self.spans();
        let us = if spans.spans.len() > 1 { &us[..us.len() - 1] } else { us };
        let mut rows = Vec::new();
        for quarter in spans.spans.chunks(spans.columns) {
            let grids: Vec<_> = quarter.iter().map(|span: &Span| span.grid(us, vs)).collect();
            for i in 0..us.len() {
                let bands = grids.iter().enumerate().map(|(band, grid)| &grid[i * vs.len() + band..(i + 1) * vs.len()]);
                rows.push(bands.flatten().map(|point| point.xyz() / point.w).collect());
            }
        }
        rows
    }

    fn mesh_over(&self, us: &[f64], vs: &[f64]) -> Mesh {
        let rows = self.rows(us, vs);
        let (count, length) = (rows.len(), rows[0].len());
        let (is_closed, poles) = match self.cut {
            Cut::Heights(heights) => (true, heights.map(|height| self.is_pole(height))),
            _ => (false, [false; 2]),
        };
        let is_pole = |j: usize| poles[0] && j == 0 || poles[1] && j == length - 1;
        let index = |i: usize, j: usize| if is_pole(j) { j } else { i % count * length + j };
        let mut triangles = Vec::new();
        for i in 0..count - usize::from(!is_closed) {
            for j in 0..length - 1 {
                let [a, b, c, d] = [index(i, j), index(i + 1, j), index(i + 1, j + 1), index(i, j + 1)];
                triangles.extend([[a, b, c], [a, c, d]].into_iter().filter(|[a, b, c]| a != b && b != c && c != a));
            }
        }

        let (points, equation) = (rows.concat(), self.quadric.equation());
        let gradient = |point: &Vec3| self.quadric.axes * equation.normal(&self.quadric.own_from_world(point));
        let turning = |&[a, b, c]: &[usize; 3]| (points[b] - points[a]).cross(&(points[c] - points[a]));
        let side = triangles.iter().map(|triangle| turning(triangle).dot(&gradient(&points[triangle[0]]))).sum::<f64>();
        let normal = |(k, point): (usize, &Vec3)| match k % length {
            // A cone's gradient is zero at its apex.
            j if is_pole(j) => self.quadric.axis() * if j == 0 { -1.0 } else { 1.0 },
            _ => gradient(point).normalize() * side.signum(),
        };
        Mesh { normals: points.iter().enumerate().map(normal).collect(), points, triangles, lines: Vec::new() }
    }
}

fn even(steps: usize) -> Vec<f64> {
    (0..=steps).map(|k| k as f64 / steps as f64).collect()
}

/// The larger principal curvature in size. The two are the eigenvalues of the Hessian on the
/// tangent plane, over the gradient's length; they follow from their sum and the sum of their squares.
fn curvature(equation: &Principal, point: &Vec3) -> f64 {
    let (a, gradient) = (equation.a, equation.normal(point));
    let normal = gradient.normalize();
    let pulled = a.component_mul(&normal);
    let along_normal = normal.dot(&pulled);
    let sum = a.sum() - along_normal;
    let squares = a.norm_squared() - 2.0 * pulled.norm_squared() + along_normal * along_normal;
    (sum.abs() + (2.0 * squares - sum * sum).max(0.0).sqrt()) / (2.0 * gradient.norm())
}
