//! Finding each label a place of its own.

use super::Vec2;
use std::f64::consts::TAU;

/// The height of a label's font, in points.
pub const LABEL_SIZE: f32 = 20.0;
/// The same for the numbers on an axis.
pub const NUMBER_SIZE: f32 = 12.0;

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
            '0'..='9' => 0.62,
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

    /// Its part inside another. If there is none, that has no area.
    pub fn within(&self, other: &Self) -> Self {
        let min = self.min.sup(&other.min).inf(&other.max);
        Self { min, max: self.max.inf(&other.max).sup(&min) }
    }

    pub fn is_crossed_by(&self, [from, to]: &[Vec2; 2]) -> bool {
        let spans = |k: usize| from[k].max(to[k]) > self.min[k] && from[k].min(to[k]) < self.max[k];
        let passes =
            |along: Vec2| along.perp(&(self.centre() - from)).abs() <= self.size().dot(&along.yx().abs()) / 2.0;
        spans(0) && spans(1) && passes(to - from)
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        self.min < other.max && other.min < self.max
    }
}

/// What a label has to keep clear of.
pub struct Obstacles {
    /// It stays inside this.
    pub bounds: Region,
    /// It never lies on these: handles, other labels, the verdict.
    pub taken: Vec<Region>,
    /// Nor on these, the outline of the patch.
    pub outline: Vec<[Vec2; 2]>,
    /// It lies on these only to stay near its point.
    pub lines: Vec<[Vec2; 2]>,
}

/// Where a label stands from its point: which of the gaps, and which of the directions.
pub type Slot = (usize, u32);

/// Between a point and the edge of its label, in points.
const GAPS: [f64; 7] = [9.5, 14.0, 22.0, 32.0, 46.0, 66.0, 96.0];
const DIRECTIONS: u32 = 16;
// The faults of a place, each as the gap that is as bad.
const FACING_INWARDS: f64 = 7.0;
const ON_A_LINE: f64 = 7.0;
const HAVING_MOVED: f64 = 9.0;

impl Obstacles {
    /// The free place that is nearest to `anchor`, most nearly `outward`, and crossed by the fewest
    /// lines. A label keeps its `last` slot unless another is clearly better. `None` if no place is free.
    pub fn place(&self, text: &str, anchor: Vec2, outward: Vec2, last: Option<Slot>) -> Option<(Region, Slot)> {
        let (half, outward) =
            (Region::of_label(anchor, text).size() / 2.0, outward.try_normalize(0.0).unwrap_or_default());
        let (mut best, mut least) = (None, f64::INFINITY);
        for slot in (0..GAPS.len()).flat_map(|gap| (0..DIRECTIONS).map(move |turn| (gap, turn))) {
            let (gap, (sin, cos)) = (GAPS[slot.0], (TAU * f64::from(slot.1) / f64::from(DIRECTIONS)).sin_cos());
            let mut cost = gap + FACING_INWARDS * (1.0 - cos * outward.x - sin * outward.y) / 2.0;
            cost += if last == Some(slot) { 0.0 } else { HAVING_MOVED };
            if cost >= least {
                continue;
            }
            let direction = Vec2::new(cos, sin);
            // The label's edge, not its middle, is `gap` from the anchor.
            let region =
                Region::of_label(anchor + direction / direction.abs().component_div(&half.add_scalar(gap)).max(), text);
            if self.is_free(&region) {
                cost += ON_A_LINE * self.lines.iter().filter(|line| region.is_crossed_by(line)).take(3).count() as f64;
                if cost < least {
                    (best, least) = (Some((region, slot)), cost);
                }
            }
        }
        best
    }

    pub fn is_free(&self, region: &Region) -> bool {
        // The outline is drawn with some width.
        let padded = region.shrunk(-2.0);
        self.bounds.contains(region.min)
            && self.bounds.contains(region.max)
            && !self.taken.iter().any(|other| region.overlaps(other))
            && !self.outline.iter().any(|line| padded.is_crossed_by(line))
    }
}
