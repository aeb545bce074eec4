//! Sections 2 and 10: the common point S of the boundary conics, and weights that put it at the
//! parameter ∞ of each.

use super::Obstacle;
use crate::geometry::{Conic, Patch, Plane, Point, Precision, Scalar, Shape, combine, meet};

/// A quadric triangle whose weights are normalised: with `[a, b, c]` for the paper's ωu, ωv, ωw,
///
/// ```text
/// ĉ002 − 2ĉ011 + ĉ020 = a·Ŝ     ĉ002 − 2ĉ101 + ĉ200 = b·Ŝ     ĉ200 − 2ĉ110 + ĉ020 = c·Ŝ
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct NormalTriangle<N: Scalar = f64> {
    /// P̂, Q̂ and R̂.
    pub corners: [Point<N>; 3],
    /// Its last entry is 1. At infinity it is 0, and `a` is 1 instead.
    pub s: Point<N>,
    pub abc: [N; 3],
}

impl<N: Scalar> NormalTriangle<N> {
    /// The six weighted control points, read off the three equations above.
    pub fn control(&self) -> [Point<N>; 6] {
        let ([p, q, r], [a, b, c]) = (&self.corners, self.abc.clone());
        let middle = |start: &Point<N>, end: &Point<N>, omega: N| (start + end - &self.s * omega) / N::int(2);
        [p.clone(), middle(p, q, a), q.clone(), middle(p, r, b), middle(q, r, c), r.clone()]
    }
}

/// The point S where the conics on `u` and `v` meet again, after P.
pub struct CommonPoint<N: Scalar> {
    pub s: Point<N>,
    /// Q̂ and R̂, with the weights that move S to the parameter ∞. P̂ keeps its weight.
    far_corners: [Point<N>; 2],
    /// The factors that did so: a middle weight takes one of them, a far corner's its square.
    factors: [N; 2],
    ab: [N; 2],
}

impl<N: Scalar> CommonPoint<N> {
    /// The first half of the quadric test: every boundary conic of a triangle passes through S.
    pub fn find(patch: &Patch<N>, precision: Precision) -> Result<Self, Obstacle> {
        let [conic_u, conic_v] = [patch.edge(0), patch.edge(1)];
        let (u, v) = (plane_of(&conic_u, precision)?, plane_of(&conic_v, precision)?);
        let (along_u, along_v) = (crossing(&conic_u, &v, precision)?, crossing(&conic_v, &u, precision)?);

        let on_u = precision.settle(conic_u.at(N::one(), -along_u.clone()));
        let on_v = conic_v.at(N::one(), -along_v.clone());
        let a = if on_u[3].is_zero() { N::one() } else { on_u[3].clone() };
        let s = on_u / a.clone();
        let b = precision.ratio(&on_v, &s).ok_or(Obstacle::ConicsMiss)?;

        let far_corners = [&conic_u.0[2] * along_u.squared(), &conic_v.0[2] * along_v.squared()];
        Ok(Self { s, far_corners, factors: [along_u, along_v], ab: [a, b] })
    }

    /// The second half: the conic on `w` has S at its parameter ∞ too, which is to say that the
    /// three tangents at S are coplanar. A tensor patch has no such conic, and is given one.
    pub fn normalise(self, patch: &Patch<N>, precision: Precision) -> Result<NormalTriangle<N>, Obstacle> {
        let Self { s, far_corners: [q, r], factors: [along_u, along_v], ab: [a, b] } = self;
        let c = match patch.shape() {
            Shape::Triangle => {
                let conic_w = patch.edge(2);
                let w = plane_of(&conic_w, precision)?;
                let at_infinity =
                    combine([(N::one(), &q), (N::int(-2) * along_u * along_v, &conic_w.0[1]), (N::one(), &r)]);
                match precision.ratio(&at_infinity, &s) {
                    Some(c) => c,
                    None if passes_through(&conic_w, &w, &s, precision) => return Err(Obstacle::TangentsNotCoplanar),
                    None => return Err(Obstacle::ConicsMiss),
                }
            }
            // Section 10: ĉ110 = (Q̂ + R̂ − c·Ŝ) / 2 must lie in the tangent plane at Q.
            Shape::Tensor => {
                let [_, at_q, _] = patch.shape().corners_with_neighbours();
                let tangent =
                    meet(at_q.map(|k| patch.weighted(k)).each_ref(), precision).ok_or(Obstacle::CollapsedEdge)?;
                if precision.incident(&tangent, &s) {
                    return Err(Obstacle::CornersOnRuling);
                }
                tangent.dot(&r) / tangent.dot(&s)
            }
        };
        Ok(NormalTriangle { corners: [patch.weighted(0), q, r], s, abc: [a, b, c] })
    }
}

fn plane_of<N: Scalar>(conic: &Conic<N>, precision: Precision) -> Result<Plane<N>, Obstacle> {
    let [start, middle, end] = &conic.0;
    conic.plane(precision).ok_or_else(|| {
        let collapsed = [middle, end].iter().all(|point| precision.ratio(point, start).is_some());
        if collapsed { Obstacle::CollapsedEdge } else { Obstacle::StraightEdge }
    })
}

/// The `k` for which a conic that starts in a plane returns to it at the parameter `(1 : −k)`.
fn crossing<N: Scalar>(conic: &Conic<N>, plane: &Plane<N>, precision: Precision) -> Result<N, Obstacle> {
    let [_, middle, end] = &conic.0;
    // S would be one of the corners, or the two conics share their plane.
    if precision.incident(plane, middle) || precision.incident(plane, end) {
        return Err(Obstacle::ConicsMiss);
    }
    Ok(N::int(2) * plane.dot(middle) / plane.dot(end))
}

/// Whether `point = α·start + β·middle + γ·end` with `β² = 4αγ`.
fn passes_through<N: Scalar>(conic: &Conic<N>, plane: &Plane<N>, point: &Point<N>, precision: Precision) -> bool {
    // A plane's own four numbers, read as a point, always lie off that plane.
    let coordinate = |k: usize| {
        let others = meet([&conic.0[(k + 1) % 3], &conic.0[(k + 2) % 3], plane], precision)?;
        Some(others.dot(point) / others.dot(&conic.0[k]))
    };
    precision.incident(plane, point)
        && matches!([0, 1, 2].map(coordinate), [Some(alpha), Some(beta), Some(gamma)]
            if precision.is_zero(&(beta.squared() - N::int(4) * alpha.clone() * gamma.clone()), || 100.0 * beta.squared().as_f64()))
}
