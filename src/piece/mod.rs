//! Whole pieces of quadrics, made of exact biquadratic patches: a dish, a dome, a tower, a roof.
//!
//! *Own* coordinates are those of a [`Dimensioned`] quadric: from its centre or vertex, with z
//! along its axis. A *height* is such a z.

mod blueprint;
mod dimensioned;
mod job;
mod measure;
mod mesh;
mod nets;
mod rulings;
mod section;
mod survey;
#[cfg(test)]
mod tests;
mod verdict;
mod wall;

pub use blueprint::{Blueprint, Dimension};
pub use dimensioned::{Dimensioned, Size, frame};
pub use job::Job;
pub use section::{Figure, Knife, Section};
pub use survey::{points_of, tidied};
pub use wall::Walls;

use crate::geometry::{Kind, LocalFrame, Plane, Vec3};
use dimensioned::LENGTHS;

/// A height this near a pole, relative to the piece's height, is meant to be the pole. The hole
/// that it would leave is as wide as the root of this.
const AT_POLE: f64 = 1e-9;
/// A piece narrower than this, relative to its size and its distance from the origin, is lost in rounding.
const SLIVER: f64 = 1e-9;

/// Which part of a quadric is meant.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cut {
    /// All the way round, from one height to another.
    Heights([f64; 2]),
    /// The ranges of the two coordinates that [`Dimensioned::rectangle_axes`] names.
    Rectangle([[f64; 2]; 2]),
    /// Of a saddle, between four of its straight lines. The corners are in the world, and in turn.
    Corners([Vec3; 4]),
}

/// Why there is no such quadric, piece or wall.
#[derive(Clone, Debug, PartialEq)]
pub enum Flaw {
    Size(Size),
    NotPositive,
    TooFar,
    NoDirection,
    /// A range that does not run upwards.
    Backwards([f64; 2]),
    /// With the quadric's [`Dimensioned::stretches`].
    Misses(Vec<[f64; 2]>),
    TwoParts(Vec<[f64; 2]>),
    Sliver,
    FlatCorners,
    /// Heights for a saddle, or a rectangle for an ellipsoid.
    WrongCut(Kind),
    /// Even the thinnest wall would cross itself.
    NoWall,
    ThickWall {
        thickest: f64,
    },
    ThinWall {
        thinnest: f64,
    },
    NarrowBase {
        throat: f64,
        base: f64,
    },
    WideMirror {
        widest: f64,
    },
}

/// A bounded, connected part of a quadric.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Piece {
    quadric: Dimensioned,
    cut: Cut,
}

impl Piece {
    /// Heights beyond a pole are drawn back to it.
    pub fn new(quadric: Dimensioned, cut: Cut) -> Result<Self, Flaw> {
        quadric.check()?;
        let cut = match (cut, quadric.profile()) {
            (Cut::Heights(heights), Some(_)) => Cut::Heights(on_surface(checked(heights)?, quadric.stretches())?),
            (Cut::Rectangle([first, second]), None) => Cut::Rectangle([checked(first)?, checked(second)?]),
            (Cut::Corners(corners), _) => return Self::over_corners(corners),
            _ => return Err(Flaw::WrongCut(quadric.kind())),
        };
        Self { quadric, cut }.unless_lost()
    }

    /// The saddle whose edges are the straight lines from each corner to the next.
    pub fn over_corners(corners: [Vec3; 4]) -> Result<Self, Flaw> {
        if !corners.iter().flatten().all(|x| x.abs() <= *LENGTHS.end()) {
            return Err(Flaw::TooFar);
        }
        let quadric = Dimensioned::through_corners(&corners)?;
        quadric.check()?;
        Self { quadric, cut: Cut::Corners(corners) }.unless_lost()
    }

    /// A piece with round numbers that holds these points, and any pole beyond them.
    pub fn around(quadric: Dimensioned, points: &[Vec3]) -> Result<Self, Flaw> {
        let own: Vec<Vec3> = points.iter().map(|point| quadric.own_from_world(point)).collect();
        let range = |k: usize| rounded_outwards(range_of(own.iter().map(|point| point[k])));
        if quadric.profile().is_none() {
            return Self::new(quadric, Cut::Rectangle(quadric.rectangle_axes().map(range)));
        }
        let [from, to] = range(2);
        let shared = |[low, high]: &[f64; 2]| high.min(to) - low.max(from);
        let stretch = quadric.stretches().into_iter().max_by(|a, b| shared(a).total_cmp(&shared(b)));
        let [low, high] = stretch.unwrap_or([from, to]);
        let end = |pole: f64, otherwise: f64| if pole.is_finite() { pole } else { otherwise };
        Self::new(quadric, Cut::Heights([end(low, from), end(high, to)]))
    }

    /// The same cut of another quadric. An end at a pole stays at that pole, and corners move with the surface.
    pub fn moved_to(&self, quadric: Dimensioned) -> Result<Self, Flaw> {
        quadric.check()?;
        let cut = match self.cut {
            Cut::Heights(heights) => {
                let (old, new) = (self.quadric.stretches().concat(), quadric.stretches().concat());
                let pole = |height: f64| new.get(old.iter().position(|&pole| pole == height)?).copied();
                Cut::Heights(heights.map(|height| pole(height).filter(|pole| pole.is_finite()).unwrap_or(height)))
            }
            Cut::Corners(corners) => {
                let map = self.quadric.map_onto(&quadric).ok_or(Flaw::WrongCut(quadric.kind()))?;
                Cut::Corners(corners.each_ref().map(map))
            }
            rectangle => rectangle,
        };
        Self::new(quadric, cut)
    }

    pub fn quadric(&self) -> &Dimensioned {
        &self.quadric
    }

    pub fn cut(&self) -> &Cut {
        &self.cut
    }

    /// The piece is the part of its quadric where none of these is negative. They are in own
    /// coordinates, with normals of length one.
    pub fn bounds(&self) -> Vec<Plane> {
        let between = |k: usize, [low, high]: [f64; 2]| {
            [Plane(Vec3::ith(k, 1.0).push(-low)), Plane(Vec3::ith(k, -1.0).push(high))]
        };
        match self.cut {
            Cut::Heights(heights) => between(2, heights).to_vec(),
            Cut::Rectangle(ranges) => {
                let [first, second] = self.quadric.rectangle_axes();
                let mut bounds = [between(first, ranges[0]), between(second, ranges[1])].concat();
                bounds.extend((self.quadric.kind == Kind::HyperbolicCylinder).then_some(Plane(Vec3::x().push(0.0))));
                bounds
            }
            Cut::Corners(corners) => {
                let own = corners.map(|corner| self.quadric.own_from_world(&corner));
                let side = |k: usize| {
                    let normal = (own[(k + 1) % 4] - own[k]).cross(&Vec3::z()).normalize();
                    let inwards = normal * normal.dot(&(own[(k + 2) % 4] - own[k])).signum();
                    Plane(inwards.push(-inwards.dot(&own[k])))
                };
                (0..4).map(side).collect()
            }
        }
    }

    pub fn section(&self, knife: &Knife) -> Section {
        let frame = self.frame();
        let region = LocalFrame { origin: self.quadric.own_from_world(&frame.origin), ..frame };
        Section::of(&self.quadric, knife, &self.bounds(), &region)
    }

    /// Whether the surface closes at this height.
    fn is_pole(&self, height: f64) -> bool {
        self.quadric.stretches().concat().contains(&height)
    }

    fn unless_lost(self) -> Result<Self, Flaw> {
        let frame = self.frame();
        let shortest = self.nets().iter().flat_map(nets::widths).fold(f64::INFINITY, f64::min);
        match frame.size {
            size if size.is_nan() || size > *LENGTHS.end() => Err(Flaw::TooFar),
            size if shortest <= SLIVER * (size + frame.origin.norm()) || size < *LENGTHS.start() => Err(Flaw::Sliver),
            _ => Ok(self),
        }
    }
}

impl Dimensioned {
    /// The own coordinates that a rectangle limits: x and y on a saddle, and on an open cylinder
    /// the one along its curve and the height.
    pub fn rectangle_axes(&self) -> [usize; 2] {
        match self.kind {
            Kind::ParabolicCylinder => [0, 2],
            Kind::HyperbolicCylinder => [1, 2],
            _ => [0, 1],
        }
    }
}

fn checked([from, to]: [f64; 2]) -> Result<[f64; 2], Flaw> {
    if !(from.abs() <= *LENGTHS.end() && to.abs() <= *LENGTHS.end()) {
        return Err(Flaw::TooFar);
    }
    if from < to { Ok([from, to]) } else { Err(Flaw::Backwards([from, to])) }
}

/// The heights, cut back to the one stretch that they meet.
fn on_surface([from, to]: [f64; 2], stretches: Vec<[f64; 2]>) -> Result<[f64; 2], Flaw> {
    let shared = |&[low, high]: &[f64; 2]| {
        let slack = AT_POLE * (to.min(high) - from.max(low));
        [if from < low + slack { low } else { from }, if to > high - slack { high } else { to }]
    };
    let met: Vec<_> = stretches.iter().map(shared).filter(|[from, to]| from < to).collect();
    match met[..] {
        [] => Err(Flaw::Misses(stretches)),
        [heights] => Ok(heights),
        _ => Err(Flaw::TwoParts(stretches)),
    }
}

fn range_of(values: impl Iterator<Item = f64>) -> [f64; 2] {
    values.fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], value| [low.min(value), high.max(value)])
}

fn rounded_outwards([low, high]: [f64; 2]) -> [f64; 2] {
    /// In steps. An end that is round but for this stays where it is.
    const NOISE: f64 = 1e-6;
    let step = round_step((high - low) / 4.0);
    [(low / step + NOISE).floor(), (high / step - NOISE).ceil()].map(|count| tidied(count * step, high - low))
}

/// The largest of 1, 2 and 5 times a power of ten that is at most `length`.
pub fn round_step(length: f64) -> f64 {
    let power = 10f64.powi(length.log10().floor() as i32);
    tidied([5.0, 2.0].into_iter().map(|factor| factor * power).find(|&step| step <= length).unwrap_or(power), length)
}
