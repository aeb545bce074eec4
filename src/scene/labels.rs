//! Finding each label a place of its own.

use super::Vec2;
use std::f64::consts::TAU;

/// The height of a label's font, in points.
pub const LABEL_SIZE: f32 = 20.0;

/// A rectangle on the screen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Region {
    pub min: Vec2,
    pub max: Vec2,
}

impl Region {
    pub fn of_size(size: Vec2) -> Self {
        Self { min: Vec2::zeros(), max: size }
    }

    pub fn centred(centre: Vec2, size: Vec2) -> Self {
        Self { min: centre - size / 2.0, max: centre + size / 2.0 }
    }

    pub fn around(points: impl Iterator<Item = Vec2>) -> Option<Self> {
        let single = points.map(|point| Self { min: point, max: point });
        single.reduce(|a, b| Self { min: a.min.inf(&b.min), max: a.max.sup(&b.max) })
    }

    /// The room that a label's text needs.
    pub fn of_label(centre: Vec2, text: &str) -> Self {
        let width = |letter: char| match letter {
            ' ' => 0.35,
            '₀'..='₉' | 'a'..='z' => 0.5,
            'W' | '∞' => 1.0,
            _ => 0.78,
        };
        Self::centred(centre, Vec2::new(text.chars().map(width).sum(), 0.9) * f64::from(LABEL_SIZE))
    }

    pub fn size(&self) -> Vec2 {
        self.max - self.min
    }

    pub fn centre(&self) -> Vec2 {
        (self.min + self.max) / 2.0
    }

    pub fn shrunk(&self, margin: f64) -> Self {
        Self { min: self.min.add_scalar(margin), max: self.max.add_scalar(-margin) }
    }

    pub fn contains(&self, point: Vec2) -> bool {
        self.min <= point && point <= self.max
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        self.min < other.max && other.min < self.max
    }
}

/// The place nearest to `anchor`, and most nearly towards `outward`, that is inside `bounds` and
/// clear of all that is `taken`. `None` only in a viewport too small for it.
pub fn place(text: &str, anchor: Vec2, outward: Vec2, bounds: &Region, taken: &[Region]) -> Option<Region> {
    let (half, preferred) = (Region::of_label(anchor, text).size() / 2.0, outward.y.atan2(outward.x));
    let turns = [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6].map(|step| preferred + f64::from(step) * TAU / 12.0);
    let candidates = [8.0, 18.0, 32.0, 50.0, 80.0].into_iter().flat_map(|gap| {
        turns.map(|angle| {
            let direction = Vec2::new(angle.cos(), angle.sin());
            // The label's edge, not its middle, is `gap` from the anchor.
            anchor + direction / direction.abs().component_div(&half.add_scalar(gap)).max()
        })
    });
    candidates.map(|centre| Region::of_label(centre, text)).find(|region| {
        bounds.contains(region.min) && bounds.contains(region.max) && !taken.iter().any(|other| region.overlaps(other))
    })
}
