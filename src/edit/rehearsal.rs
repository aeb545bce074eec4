//! Random gestures as a user makes them, for the tests and the benchmark.

use super::{Constraints, Drag, Handle, Stop};
use crate::geometry::{LocalFrame, Point, Vec3, WEIGHT};
use crate::random::Random;

/// A point moves by this share of the patch's size, and a weight by this factor.
const LENGTH: f64 = 1.0 / 6.0;
const FACTOR: f64 = 1.5;
/// In sizes of the patch: how far away the eye is, and how far S and T can be and still be in view.
const EYE: f64 = 4.0;
const IN_VIEW: f64 = 3.0;

#[derive(Clone, Copy, Debug)]
pub struct Rehearsal {
    pub handle: Handle,
    /// Of a point. A number has its value for x.
    from: Vec3,
    by: Vec3,
    eye: Point,
}

impl Rehearsal {
    /// Six in ten take a point, two a coordinate's slider, one a weight's, and one S or T if it is at hand.
    /// The patch, of this `extent`, is seen from a yaw and a pitch in degrees.
    pub fn random(random: &mut Random, constraints: &Constraints, extent: LocalFrame, view: [f64; 2]) -> Self {
        let (patch, [yaw, pitch]) = (&constraints.start, view.map(f64::to_radians));
        let k = random.below(patch.points().len());
        let is_at_hand = |&handle: &Handle| {
            let is_in_view = |place| extent.local_from_world(&place).norm() < IN_VIEW;
            constraints.lock(handle).is_none() && constraints.place(handle).is_some_and(is_in_view)
        };
        let handle = match random.below(10) {
            0..6 => Handle::Point(k),
            6 | 7 => Handle::Number(k, random.below(WEIGHT)),
            8 => Handle::Number(k, WEIGHT),
            _ => Some(random.pick(&[Handle::S, Handle::T])).filter(is_at_hand).unwrap_or(Handle::Point(k)),
        };
        let back = Vec3::new(pitch.cos() * yaw.cos(), pitch.cos() * yaw.sin(), pitch.sin());
        let right = Vec3::new(-yaw.sin(), yaw.cos(), 0.0);
        let (sin, cos) = f64::from(random.whole(1, 360)).to_radians().sin_cos();
        let length = LENGTH * extent.size;
        let (from, by) = match handle {
            Handle::Number(k, part) => {
                let value = patch.number(k, part);
                let change =
                    if part == WEIGHT { value * (FACTOR.powf(sin.signum()) - 1.0) } else { length.copysign(sin) };
                (Vec3::x() * value, Vec3::x() * change)
            }
            _ => (constraints.place(handle).unwrap_or_default(), (right * cos + back.cross(&right) * sin) * length),
        };
        Self { handle, from, by, eye: Point::proper(&extent.world_from_local(&(back * EYE))) }
    }

    /// Moves the pointer to a share of the way: 0 at the beginning, 1 at the end.
    pub fn point_at(&self, drag: &mut Drag, share: f64) -> Result<(), Stop> {
        let place = self.from + self.by * share;
        match self.handle {
            Handle::Number(..) => drag.move_to_value(place.x),
            _ => drag.move_to_position(place, &self.eye),
        }
    }
}
