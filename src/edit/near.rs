//! A patch on a given quadric, at a given place.

use crate::geometry::{Patch, Point, Quadric, Shape, Vec3, across, evaluate, polar};

/// Round the place, in the tangent plane. No side is likely to follow a ruling, where the paper's frame would fail.
const CORNERS: [[f64; 2]; 3] = [[-0.93, -0.37], [0.14, 0.99], [0.78, -0.62]];
/// The patch reaches at least this many radii of curvature, so that its digits tell its quadric.
const LEAST_BEND: f64 = 0.3;
/// In sizes of the face: how far it reaches if the surface allows.
const REACH: f64 = 0.4;
/// It is shrunk until its smallest weight is this share of its largest, which keeps its net close to it.
const TAME: f64 = 0.7;

/// A triangle on the quadric round the middle of a face, of which some points are given.
///
/// It is a triangle of the tangent plane, projected onto the quadric from the far end S of the normal.
pub fn patch_near(quadric: &Quadric, face: &[Vec3]) -> Option<Patch> {
    let (principal, form) = (&quadric.principal, quadric.principal.form());
    let mut points: Vec<Vec3> = face.iter().map(|point| quadric.frame.local_from_world(point)).collect();
    // Of the points near the middle, the one where the surface bends least, which keeps away from a cone's apex.
    points.sort_by(|a, b| a.norm().total_cmp(&b.norm()));
    let near = &points[..points.len().div_ceil(2)];
    let steepest = near.iter().map(|point| principal.normal(point).norm()).fold(0.0, f64::max);
    let place = principal.closest(near.iter().find(|point| principal.normal(point).norm() >= steepest / 2.0)?);

    let slope = principal.normal(&place);
    let normal = slope.try_normalize(0.0)?;
    let (first, second) = across(&normal);
    let outward = Point::at_infinity(&normal);
    let s = Point::proper(&place) * evaluate(&form, &outward) - outward * (2.0 * slope.norm());
    let tangent_at_s = polar(&form, &s);
    let project = |a: &Point, b: &Point| s * polar(&form, a).at(b) - *b * tangent_at_s.at(a) - *a * tangent_at_s.at(b);

    let widest = REACH.max(LEAST_BEND * slope.norm() / principal.a.amax());
    // A tenth smaller each time, down to 1/30000.
    (0..100).find_map(|shrinking| {
        let radius = widest * 0.9f64.powi(shrinking);
        let corners = CORNERS.map(|[x, y]| Point::proper(&(place + (first * x + second * y) * radius)));
        let patch = Patch::quadratic_image(Shape::Triangle, &corners, project)?;
        let largest = patch.weights().iter().copied().fold(0.0, f64::max);
        let is_tame = patch.weights().iter().all(|&weight| weight >= TAME * largest);
        is_tame.then(|| patch.map_points(|point| quadric.frame.world_from_local(point)).balanced())
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::classify::{Accuracy, analyze_patch};
    use crate::edit::patch_on_standard;
    use crate::geometry::Kind;

    #[test]
    fn the_patch_lies_on_each_kind_of_quadric_and_at_the_face() {
        for kind in Kind::QUADRICS {
            let face = patch_on_standard(kind, Shape::Tensor, &Vec3::new(3.0, 2.0, 1.0)).unwrap();
            let before = analyze_patch(&face, Accuracy::default());
            let points = [(0.5, 0.5), (0.0, 0.0), (1.0, 0.0), (1.0, 1.0)]
                .map(|(u, v)| face.at(u, v))
                .map(|point| point.position());
            let patch = patch_near(before.surface().unwrap(), &points).unwrap();
            let after = analyze_patch(&patch, Accuracy::default());
            assert_eq!(after.kind, kind);
            assert!(points.iter().all(|point| after.surface().unwrap().distance(point) < 1e-8), "{kind}");
            assert!((after.extent.origin - before.extent.origin).norm() < before.extent.size, "{kind}");
        }
    }
}
