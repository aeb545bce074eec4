//! A piece as triangles, and the walls that it can have.

use super::{Cut, Piece, Walls};
use crate::geometry::{Kind, LocalFrame, Mesh, Principal, Vec3, evenly};

/// Steps along each side of a net. A quarter circle is then within 2e-4 of its radius.
const STEPS: usize = 48;
/// The same in the search for the sharpest bend. That lies on a border or at a vertex, so few will do.
const STEPS_FOR_CURVATURE: usize = 16;
/// At a cone's apex the inner face of a wall ends in a tip of its own, within this share of the height.
const TIP: f64 = 0.5;
/// In sizes of the piece or of its distance from the origin: only rounding parts the points of a pole or a seam.
const WELD: f64 = 1e-13;

impl Piece {
    /// Its triangles share their corners, also along seams and at poles.
    pub fn mesh(&self) -> Mesh {
        self.mesh_with([STEPS; 2])
    }

    pub fn walls(&self) -> Walls {
        let around = evenly(STEPS_FOR_CURVATURE);
        let along = if self.apex_end().is_some() { &[TIP] } else { &around[..] };
        let grid = self.spans().spans.into_iter().flat_map(|span| span.grid(&around, along));
        let points = grid.map(|point| self.quadric.own_from_world(&point.position())).chain(self.sharpest_points());
        let equation = self.quadric.equation();
        Walls::new(self.frame().size, points.map(|point| curvature(&equation, &point)).fold(0.0, f64::max))
    }

    /// The mesh to thicken by one of [`Self::walls`]. At a cone's apex the wall is round outside, and comes to a
    /// point of its own inside. So each point there lies midway between the wall's faces, with its normal stretched to reach them.
    pub fn mesh_for_wall(&self, wall: f64) -> Mesh {
        const RINGS: usize = 5;
        let Some(apex_end) = self.apex_end() else { return self.mesh() };
        let (share, half) = (TIP * wall / self.walls().thickest, wall / 2.0);
        let [alpha, beta, _] = self.quadric.sizes;
        let mut mesh = self.mesh_with([STEPS, RINGS]);
        let ring = |k: usize| if apex_end == 0 { k } else { RINGS - k };
        for (points, normals) in mesh.points.chunks_mut(RINGS + 1).zip(mesh.normals.chunks_mut(RINGS + 1)) {
            let (apex, outwards, normal) = (points[ring(0)], normals[ring(0)], normals[ring(RINGS)]);
            // The wall first fits at the last ring but one.
            let fitting = apex.lerp(&points[ring(RINGS)], share);
            (points[ring(RINGS - 1)], normals[ring(RINGS - 1)]) = (fitting, normal);
            let inner_tip = apex - outwards * (half / alpha.min(beta).to_radians().sin());
            for k in 0..RINGS - 1 {
                let outer = apex + outwards.slerp(&normal, k as f64 / (RINGS - 2) as f64) * half;
                let inner = inner_tip.lerp(&(fitting - normal * half), k as f64 / (RINGS - 1) as f64);
                (points[ring(k)], normals[ring(k)]) = (outer.lerp(&inner, 0.5), (outer - inner) / wall);
            }
        }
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
            (Cut::Corners(_) | Cut::Plan(_), _) if self.bounds().iter().all(|bound| bound.w >= 0.0) => {
                vec![Vec3::zeros()]
            }
            _ => Vec::new(),
        }
    }

    /// With the quadric's own normals, and a row of `steps[1] + 1` points for each step round a band.
    fn mesh_with(&self, steps: [usize; 2]) -> Mesh {
        let (frame, equation) = (self.frame(), self.quadric.equation());
        let grid = Mesh::grid(&self.spans(), &LocalFrame::IDENTITY, steps, f64::INFINITY);
        let mut mesh = grid.welded(WELD * (frame.size + frame.origin.norm()));
        let gradient = |point: &Vec3| self.quadric.axes * equation.normal(&self.quadric.own_from_world(point));
        let agreement: f64 =
            mesh.points.iter().zip(&mesh.normals).map(|(point, normal)| gradient(point).dot(normal)).sum();
        mesh.normals = mesh.points.iter().map(|point| gradient(point).normalize() * agreement.signum()).collect();
        // A cone's gradient is zero at its apex.
        if let Some(end) = self.apex_end() {
            let outwards = self.quadric.axis() * [-1.0, 1.0][end];
            mesh.normals.chunks_mut(steps[1] + 1).for_each(|row| row[end * steps[1]] = outwards);
        }
        mesh
    }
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
