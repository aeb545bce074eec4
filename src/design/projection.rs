//! The paper read backwards: a patch is a flat triangle projected onto its quadric from S.

use crate::geometry::{Form, LocalFrame, Patch, Point, Shape};

/// The patch on a quadric with these corners, whose boundary conics pass through its point `s`.
/// Changing the sign of a corner takes the other arcs of the conics that end there.
pub fn projected(form: &Form, s: &Point, shape: Shape, corners: &[Point]) -> Option<Patch> {
    let tangent = form * s;
    // The line from S through X meets the quadric again at 2·Q(X, S)·X − Q(X, X)·S.
    let image = |a: &Point, b: &Point| a * tangent.dot(b) + b * tangent.dot(a) - s * (form * a).dot(b);
    // With equal Q(corner, S), the weights come out normalised as in section 2.
    let scaled: Vec<Point> = corners.iter().map(|corner| corner / tangent.dot(corner).abs()).collect();
    let patch = Patch::quadratic_image(shape, &scaled, image)?;
    let unit = patch.weights()[0];
    Some(Patch::from_fn(shape, |k| (patch.points()[k], patch.weights()[k] / unit)))
}

/// Whether no control point is so far out, nor any weight so extreme, that the net is useless.
/// The patch is in local coordinates.
pub fn is_tame(patch: &Patch) -> bool {
    patch.points().iter().all(|point| point.norm() < 1e4)
        && patch.weights().iter().all(|weight| (1e-9..1e9).contains(&weight.abs()))
}

/// `local` in the world, with the corners exactly those of `start` where they have not moved.
pub fn with_corners_of(start: &Patch, frame: &LocalFrame, local: &Patch) -> Patch {
    Patch::from_fn(local.shape(), |k| {
        let (point, old) = (local.points()[k], start.points()[k]);
        let stays = (point - frame.local_from_world(&old)).norm() < 1e-13;
        (if stays { old } else { frame.world_from_local(&point) }, local.weights()[k])
    })
}
