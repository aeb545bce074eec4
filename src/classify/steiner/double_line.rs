//! The lines along which a Steiner surface passes through itself.

use super::pencil::{KernelPencil, Roots, adjugate};
use crate::geometry::{Line, LocalFrame, Patch, Point, Vec3, symmetric_eigen, with_largest_positive};
use nalgebra::Matrix3;

/// Of a unit point in local coordinates: a smaller weight is a rounded zero.
const AT_INFINITY: f64 = 1e-11;
/// In sizes of the patch: the same for a coordinate of such a point in the world.
const NOISE: f64 = 1e-14;

#[derive(Clone, Copy, Debug)]
pub struct DoubleLine {
    /// Two that span it.
    pub points: [Point; 2],
    /// So many of those are pinch points, where the two sheets end in each other. With two, the surface has only the
    /// points `s·first + t·second` of the line for which s and t have the same sign.
    pub pinches: usize,
}

impl DoubleLine {
    pub(super) fn all_of(patch: &Patch, pencil: &KernelPencil<f64>) -> Vec<Self> {
        match pencil.base_point {
            Some(base_point) if pencil.roots == Roots::Triple => vec![Self::of_cayley(patch, pencil, &base_point)],
            _ => pencil.members_of_rank_two().iter().map(|member| Self::of_member(patch, member)).collect(),
        }
    }

    /// The member is `a·bᵀ + b·aᵀ` for two parameters, so their blossom is zero. The parameter `s·a + t·b` then goes
    /// to `s²·A + t²·B`, as `s·a − t·b` does. If a and b are complex, so are the pinch points A and B.
    fn of_member(patch: &Patch, member: &Matrix3<f64>) -> Self {
        let (values, vectors) = symmetric_eigen(member);
        let [i, j] = [1, 2].map(|step| (values.iamin() + step) % 3);
        let [first, second] = [i, j].map(|k| Vec3::from(vectors.column(k)));
        if values[i] * values[j] < 0.0 {
            let [first, second] = [first * values[i].abs().sqrt(), second * values[j].abs().sqrt()];
            return Self::through([first + second, first - second].map(|t| patch.blossom(&t, &t)), 2);
        }
        let weaker = if values[i].abs() < values[j].abs() { first } else { second };
        Self::through([patch.blossom(&weaker, &weaker), patch.blossom(&first, &second)], 0)
    }

    /// Its line is where the parameters next to the base point go. One direction from there leads to the pinch point.
    fn of_cayley(patch: &Patch, pencil: &KernelPencil<f64>, base_point: &Vec3) -> Self {
        let polar = adjugate(&pencil.second) * base_point;
        Self::through([polar.cross(base_point), polar].map(|t| patch.blossom(base_point, &t)), 1)
    }

    fn through(points: [Point; 2], pinches: usize) -> Self {
        let tidy = |point: Point| (point / point.norm()).convert(|&x| if x.abs() < AT_INFINITY { 0.0 } else { x });
        Self { points: points.map(tidy), pinches }
    }

    pub(super) fn in_world(&self, extent: &LocalFrame) -> Self {
        let moved = |local: Point| {
            let world = extent.world_point(&local);
            Point(world.xyz().map(|x| if x.abs() < NOISE * extent.size { 0.0 } else { x }).push(world.w))
        };
        Self { points: self.points.map(moved), ..*self }
    }

    /// `None` if it lies at infinity.
    pub fn proper(&self) -> Option<Line> {
        let [a, b] = self.points;
        let nearer = if a.w.abs() > b.w.abs() { a } else { b };
        let direction = with_largest_positive((a.xyz() * b.w - b.xyz() * a.w).try_normalize(0.0)?);
        Some(Line { point: nearer.position().into(), direction: direction.into() })
    }
}
