//! The outlines of the regions of a picture in which some quantity exceeds a level.

use super::{Region, Vec2, distance_to_segment};

/// The side of the grid's cells, in points. A feature thinner than this may be lost.
const CELL: f64 = 3.0;
/// How far a simplified line may stray, in points.
const FLATNESS: f64 = 0.3;

/// A quantity sampled on a grid. It may jump, as at the edge of a surface.
pub struct ScalarField<'a> {
    value_at: &'a dyn Fn(Vec2) -> f64,
    origin: Vec2,
    columns: usize,
    values: Vec<f64>,
}

impl<'a> ScalarField<'a> {
    pub fn sample(region: Region, value_at: &'a dyn Fn(Vec2) -> f64) -> Self {
        let [columns, rows] = [0, 1].map(|k| (region.size()[k] / CELL) as usize + 4);
        let mut field = Self { value_at, origin: region.min.add_scalar(-CELL), columns, values: Vec::new() };
        // A border of zeros closes every outline.
        let inner =
            |node: usize| (1..columns - 1).contains(&(node % columns)) && (1..rows - 1).contains(&(node / columns));
        field.values =
            (0..columns * rows).map(|node| if inner(node) { value_at(field.place(node)) } else { 0.0 }).collect();
        field
    }

    /// Closed lines around all that is above a positive level, by marching squares.
    pub fn outlines(&self, level: f64) -> Vec<Vec<Vec2>> {
        let columns = self.columns;
        // Side 2n runs rightwards from node n, and side 2n + 1 downwards.
        let mut next_side = vec![None; 2 * self.values.len()];
        for node in (0..self.values.len() - columns).filter(|node| node % columns + 1 < columns) {
            let inside = [node, node + 1, node + columns + 1, node + columns].map(|corner| self.values[corner] > level);
            let sides = [2 * node, 2 * node + 3, 2 * (node + columns), 2 * node + 1];
            for entry in (0..4).filter(|&k| !inside[k] && inside[(k + 1) % 4]) {
                let exit = (entry + 1..entry + 4).find(|k| !inside[(k + 1) % 4]);
                next_side[sides[entry]] = exit.map(|k| sides[k % 4]);
            }
        }
        let mut outlines = Vec::new();
        for start in 0..next_side.len() {
            let (mut side, mut points) = (start, Vec::new());
            while let Some(next) = next_side[side].take() {
                points.push(self.crossing(side, level));
                side = next;
            }
            if points.len() > 4 {
                outlines.push(simplified(&points));
            }
        }
        outlines
    }

    fn place(&self, node: usize) -> Vec2 {
        self.origin + Vec2::new((node % self.columns) as f64, (node / self.columns) as f64) * CELL
    }

    /// To a tenth of a point by bisection, since interpolating across a jump would give steps.
    fn crossing(&self, side: usize, level: f64) -> Vec2 {
        let (start, starts_inside) = (self.place(side / 2), self.values[side / 2] > level);
        let mut ends = [start, start + Vec2::ith(side % 2, CELL)];
        for _ in 0..4 {
            let middle = (ends[0] + ends[1]) / 2.0;
            ends[usize::from(((self.value_at)(middle) > level) != starts_inside)] = middle;
        }
        (ends[0] + ends[1]) / 2.0
    }
}

/// A polyline without the points that make no visible difference, by Douglas and Peucker's method. No point
/// that is left out is farther than [`FLATNESS`] from it.
pub fn simplified(points: &[Vec2]) -> Vec<Vec2> {
    let mut kept = Vec::from_iter(points.first().copied());
    let mut pending = Vec::from_iter((points.len() > 1).then(|| (0, points.len() - 1)));
    while let Some((first, last)) = pending.pop() {
        let strays = (first + 1..last).map(|k| (distance_to_segment(points[k], points[first], points[last]), k));
        match strays.max_by(|a, b| a.0.total_cmp(&b.0)).filter(|(distance, _)| *distance > FLATNESS) {
            Some((_, farthest)) => pending.extend([(farthest, last), (first, farthest)]),
            None => kept.push(points[last]),
        }
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_ring_has_two_outlines_on_its_circles() {
        let radius = |at: Vec2| (at - Vec2::repeat(50.0)).norm();
        let ring = |at: Vec2| f64::from((20.0..40.0).contains(&radius(at)));
        let outlines = ScalarField::sample(Region::of_size(Vec2::repeat(100.0)), &ring).outlines(0.5);
        assert_eq!(outlines.len(), 2);
        for (outline, expected) in outlines.iter().zip([40.0, 20.0]) {
            assert!((12..60).contains(&outline.len()));
            assert!(outline.iter().all(|&point| (radius(point) - expected).abs() < 0.1));
        }
    }
}
