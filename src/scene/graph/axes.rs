//! The numbered axes of x, y and z.

use super::PlotRange;
use crate::geometry::{LocalFrame, Vec3};
use crate::piece::round_step;
use crate::scene::{Builder, Mark, MarkStyle, Stroke};
use crate::words::Element;
use crate::words::notation::decimal;

/// Half an axis has at least so many steps, and fewer where the numbers are long.
const STEPS: [f64; 2] = [2.0, 1.0];
/// In steps: numbers beyond this have four digits or more.
const LONG_NUMBER: f64 = 1000.0;
/// No number stands nearer to the end of its axis than this, where the arrow is.
const LAST_NUMBER: f64 = 0.9;
/// Where the origin is out of sight, the axes cross this far from the middle of the picture.
const ASIDE: f64 = 0.6;

/// The multiples of a step that lie within a range.
pub fn multiples(step: f64, [low, high]: [f64; 2]) -> impl Iterator<Item = f64> {
    let (first, count) = ((low / step).ceil(), (high / step).floor() - (low / step).ceil());
    (0..=count as i32).map(move |k| (first + f64::from(k)) * step + 0.0)
}

impl PlotRange {
    pub fn axes_cross_at_the_origin(&self) -> bool {
        self.cube().local_from_world(&Vec3::zeros()).amax() < LAST_NUMBER
    }
}

impl Builder<'_> {
    /// `shown` has the coordinate that runs along each of the scene's directions. Far from the origin, the axes cross
    /// behind the surface. In standard position they have capitals.
    pub(super) fn add_coordinate_axes(&mut self, cube: LocalFrame, shown: &[usize], has_capitals: bool) {
        let (element, palette) = (Element::Coordinates, self.motif.palette);
        let origin = cube.local_from_world(&Vec3::zeros());
        let crossing = |k: usize| if origin[k].abs() < LAST_NUMBER { origin[k] } else { -ASIDE };
        let crossing = Vec3::from_fn(|place, _| shown.get(place).map_or(0.0, |&k| crossing(k)));
        let is_long = cube.origin.amax() > LONG_NUMBER * cube.size;
        let step = round_step(LAST_NUMBER * cube.size / STEPS[usize::from(is_long)]);
        for (place, &k) in shown.iter().enumerate() {
            let (direction, colour) = (Vec3::ith(place, 1.0), palette.faint_ink().mixed(palette.ink(), 0.4));
            let at = |along: f64| crossing + direction * (along - crossing[place]);
            self.scene.strokes.push(Stroke { element, points: vec![at(-1.0), at(1.0)], colour, width: 1.3 });
            let letter = if has_capitals { ["X", "Y", "Z"] } else { ["x", "y", "z"] }[k];
            self.scene.marks.push(Mark::new(element, at(1.0), MarkStyle::Arrow(at(0.999)), letter, colour));
            for value in multiples(step, [-LAST_NUMBER, LAST_NUMBER].map(|end| cube.origin[k] + end * cube.size)) {
                let position = at((value - cube.origin[k]) / cube.size);
                if position != crossing && value != 0.0 {
                    let label = decimal(value, step, 2).replace('-', "−");
                    self.scene.marks.push(Mark::new(element, position, MarkStyle::Number(direction), &label, colour));
                }
            }
        }
    }
}
