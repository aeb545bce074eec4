//! The solids that a wall makes of a shell.

use super::offset::{DEGREE, Offset};
use super::sewing::Border;
use super::{Shell, mesh_of, steps_for};
use crate::error::{Error, Result};
use crate::geometry::{Mesh, Span, Vec3, evenly, grid_triangles, roots};
use crate::piece::Walls;

/// A solid of more faces would be a file of tens of megabytes.
const MOST_FACES: usize = 1200;
/// In degrees. The mitre of such a crease is ten times as long as the wall is thick.
const SHARPEST_CREASE: f64 = 168.0;
/// Steps along a face at which it is tested for folding over.
const STEPS_FOR_FOLDS: usize = 32;

/// Where a wall lies. The outside is away from a piece's axis, the convex side of a patch, or the top of a saddle.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Side {
    #[default]
    Centred,
    Outside,
    Inside,
}

/// Its faces' normals point away from the middle: out of the material, and also out of the cavity.
pub struct Solid {
    pub faces: Vec<Span>,
    /// Those round the hollow of a closed shell.
    pub cavity: Vec<Span>,
}

/// A shell that is ready for a wall to one of its sides.
pub struct OffsetShell<'a> {
    shell: &'a Shell,
    side: Side,
    offsets: Vec<Offset>,
}

impl Side {
    pub const ALL: [Self; 3] = [Self::Centred, Self::Outside, Self::Inside];

    pub fn key(self) -> &'static str {
        ["centred", "outside", "inside"][self as usize]
    }

    /// How far the inner and the outer face of a wall lie outside the surface.
    fn distances(self, wall: f64) -> [f64; 2] {
        [[-0.5, 0.5], [0.0, 1.0], [-1.0, 0.0]][self as usize].map(|share| share * wall)
    }
}

impl Shell {
    pub fn body(&self, side: Side) -> Result<OffsetShell<'_>> {
        if self.faces.len() > MOST_FACES || self.faces.iter().any(|face| face.degrees.iter().any(|&p| p > DEGREE)) {
            return Err(Error::new(format_args!(
                "a solid can be made of up to {MOST_FACES} patches of degree up to {DEGREE}; use fewer copies, or one span"
            )));
        }
        let inspection = self.inspect();
        if inspection.crease.is_some_and(|angle| angle > SHARPEST_CREASE) {
            return Err(Error::new(format_args!(
                "a seam folds back by more than {SHARPEST_CREASE}°, so no wall can follow it; open the fold, or save the surface alone"
            )));
        } else if inspection.crosses {
            return Err(Error::new(
                "the copies cross, so they make no body; join their edges, move them apart, or use fewer",
            ));
        }
        Ok(OffsetShell { shell: self, side, offsets: self.offsets() })
    }
}

impl OffsetShell<'_> {
    /// The thicknesses at which neither face of the wall folds over.
    pub fn walls(&self) -> Walls {
        let shares = self.side.distances(1.0);
        let limits =
            self.offsets[..self.shell.per_copy].iter().flat_map(|offset| shares.map(|share| fold(offset, share)));
        // `Walls` takes the curvature that would limit a centred wall as much.
        Walls::new(self.shell.frame.size, 2.0 / limits.fold(f64::INFINITY, f64::min))
    }

    /// One for each connected part.
    pub fn solids(&self, wall: f64) -> Vec<Solid> {
        let (seams, [inner, outer]) = (&self.shell.seams, self.side.distances(wall));
        let solid = |part: &Vec<usize>| {
            let layer = |distance: f64| part.iter().map(move |&face| self.offsets[face].at(distance));
            if seams.is_closed(part) {
                return Solid { faces: layer(outer).collect(), cavity: layer(inner).collect() };
            }
            let free = seams.sides(part.iter().copied()).filter(|(_, border)| *border == Border::Free);
            let rims = free.map(|(side, _)| {
                let [low, high] = [inner, outer].map(|distance| self.offsets[side.face].at(distance).side(side.side));
                Span { degrees: [DEGREE, 1], control: low.into_iter().zip(high).flat_map(<[_; 2]>::from).collect() }
            });
            let faces = layer(outer).chain(layer(inner).map(|face| face.transposed())).chain(rims).collect();
            Solid { faces, cavity: Vec::new() }
        };
        seams.parts.iter().map(solid).collect()
    }

    /// Closed, with each triangle anticlockwise as seen from outside the material.
    pub fn mesh(&self, wall: f64) -> Mesh {
        let (steps, mut whole) = (steps_for(self.shell.faces.len()), Mesh::default());
        for Solid { mut faces, cavity } in self.solids(wall) {
            faces.extend(cavity.iter().map(Span::transposed));
            whole.append(mesh_of(&faces, steps, self.shell.resolution()));
        }
        whole
    }
}

/// The thickness at which the first triangle of a face turns over, as that moves by this share of it.
fn fold(offset: &Offset, share: f64) -> f64 {
    /// Beside the largest, a triangle with less area than this lies along a side that is collapsed to a pole.
    const NO_AREA: f64 = 1e-9;
    let (steps, width) = (evenly(STEPS_FOR_FOLDS), STEPS_FOR_FOLDS + 1);
    let points = offset.at(0.0).positions(&steps, &steps);
    // Far enough to keep the digits of the moves, whatever the unit.
    let size = (points[points.len() / 2] - points[0]).norm();
    let moved = offset.at(share * size).positions(&steps, &steps);
    let limit = |[a, b, c]: [usize; 3]| {
        let sides = |points: &[Vec3]| [b, c].map(|k| (points[k] - points[a]) / size);
        let ([first, second], [far_first, far_second]) = (sides(&points), sides(&moved));
        let (area, changes) = (first.cross(&second), [far_first - first, far_second - second]);
        // The area along its own normal is quadratic in the distance.
        let linear = (first.cross(&changes[1]) + changes[0].cross(&second)).dot(&area) / 2.0;
        let zeros = roots(changes[0].cross(&changes[1]).dot(&area), linear, area.norm_squared());
        // On a sphere the two zeros are one, and rounding may lose them.
        let zeros = zeros.unwrap_or([-area.norm_squared() / linear; 2]);
        zeros.into_iter().find(|&zero| zero > 0.0).filter(|_| area.norm() > NO_AREA)
    };
    grid_triangles(width, width).filter_map(limit).fold(f64::INFINITY, f64::min) * size
}
