//! The paper read backwards: a patch is a flat triangle projected onto its quadric from S.

use crate::geometry::{Form, Patch, Point, Scalar, Shape, across, evaluate, polar};

/// A net is useless with a point beyond this many sizes of the patch, or a weight beyond this factor from 1.
const FARTHEST: f64 = 1e4;
const HEAVIEST: f64 = 1e9;
/// In radians. Turning by it again and again spreads points most evenly.
const GOLDEN_ANGLE: f64 = 2.399_963;
/// In squared sizes of the patch: what a squared logarithm of a weight costs, and any weight that is not positive.
const UNEVEN: f64 = 0.05;
const NEGATIVE: f64 = 10.0;
/// With balanced weights, a denominator that stays above this on a grid is taken to have no zero in between.
const LEAST_DENOMINATOR: f64 = 0.1;

/// The patch on a quadric with these corners, whose boundary conics pass through its point `s`.
/// Changing the sign of a corner takes the other arcs of the conics that end there.
pub fn projected<N: Scalar>(form: &Form<N>, s: &Point<N>, shape: Shape, corners: &[Point<N>]) -> Option<Patch<N>> {
    let tangent = polar(form, s);
    // The line from S through X meets the quadric again at 2·Q(X, S)·X − Q(X, X)·S.
    let image = |a: &Point<N>, b: &Point<N>| a * tangent.at(b) + b * tangent.at(a) - s * polar(form, a).at(b);
    // With equal Q(corner, S), the weights come out normalised as in section 2.
    let size = |value: N| if value < N::zero() { -value } else { value };
    let scaled: Vec<Point<N>> = corners.iter().map(|corner| corner / size(tangent.at(corner))).collect();
    let patch = Patch::quadratic_image(shape, &scaled, image)?;
    let unit = &patch.weights()[0];
    Some(Patch::from_fn(shape, |k| (patch.points()[k].clone(), patch.weights()[k].clone() / unit)))
}

/// Whether a net in local coordinates is of any use.
pub fn is_tame(patch: &Patch) -> bool {
    patch.points().iter().all(|point| point.norm() < FARTHEST)
        && patch.weights().iter().all(|weight| (HEAVIEST.recip()..HEAVIEST).contains(&weight.abs()))
}

/// Of the finite patches with these corners, the one whose net is nearest that of `model`.
/// Each choice of S gives some, and every S is seen from the first corner in some direction.
pub fn likest(form: &Form, corners: &[Point], model: &Patch) -> Option<Patch> {
    const DIRECTIONS: usize = 600;
    let tangent = polar(form, &corners[0]);
    let normal = tangent.xyz().normalize();
    let (first, second) = across(&normal);
    let candidates = (0..DIRECTIONS).flat_map(|n| {
        // A Fibonacci spiral over half the sphere, drawn in towards the tangent plane.
        let (height, angle) = (((n as f64 + 0.5) / DIRECTIONS as f64).powf(1.5), n as f64 * GOLDEN_ANGLE);
        let sideways = (first * angle.cos() + second * angle.sin()) * (1.0 - height * height).sqrt();
        let direction = Point::at_infinity(&(normal * height + sideways));
        let s = corners[0] * evaluate(form, &direction) - direction * (2.0 * tangent.at(&direction));
        (0..1 << (corners.len() - 1)).filter_map(move |signs: usize| {
            let with_sign = |k: usize| if signs << 1 >> k & 1 == 1 { -corners[k] } else { corners[k] };
            let signed: Vec<_> = (0..corners.len()).map(with_sign).collect();
            projected(form, &s, model.shape(), &signed)
        })
    });
    let unlikeness = |patch: &Patch| {
        let distance: f64 =
            patch.points().iter().zip(model.points()).map(|(new, old)| (new - old).norm_squared()).sum();
        let unevenness: f64 = patch.balanced().weights().iter().map(|weight| weight.abs().ln().powi(2)).sum();
        distance + UNEVEN * unevenness + if patch.weights().iter().all(|&weight| weight > 0.0) { 0.0 } else { NEGATIVE }
    };
    let rated = candidates.filter(|patch| is_tame(patch) && is_finite(patch)).map(|patch| (unlikeness(&patch), patch));
    rated.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, patch)| patch)
}

fn is_finite(patch: &Patch) -> bool {
    let balanced = patch.balanced();
    let mut denominators = patch.shape().lattice(8).map(|(u, v)| balanced.at(u, v).w);
    balanced.weights().iter().all(|&weight| weight > 0.0) || denominators.all(|value| value > LEAST_DENOMINATOR)
}
