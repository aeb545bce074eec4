//! What a slider would give along its range, and the borders between those types.

use super::Drag;
use crate::classify::{Accuracy, analyze_patch};
use crate::geometry::{Family, Form, Kind};
use std::collections::VecDeque;

/// Samples over a whole slider: one for every few pixels.
const SAMPLES: f64 = 36.0;
/// Determinants of a form of length 1. Below the first the sign may be an error of the drag, which is solved
/// to about 1e-13; below the second the value is rounding error.
const NOISE: f64 = 1e-11;
const ZERO: f64 = 1e-14;
/// In lengths of the slider: near enough to a border, far within a pixel, for Newton's method to finish.
const NEAR_BORDER: f64 = 1e-7;
/// The Illinois rule keeps the zero bracketed and converges with order 1.44, so this is seldom reached.
const MOST_STEPS: usize = 14;

/// The types along a slider, whose positions run from 0 to 1. It is found a sample at a time, so
/// that no frame has to wait for all of it.
#[derive(Clone, Debug)]
pub struct Band {
    /// In order: where each begins and ends, and its type. Beyond them the handle stops.
    pub stretches: Vec<(f64, f64, Kind)>,
    pub borders: Vec<TypeBorder>,
    /// The ends that still grow: each one's direction and position, and the gesture as it stands there.
    fronts: VecDeque<(f64, f64, Drag)>,
}

/// Where the patch is exactly a paraboloid or a cone.
#[derive(Clone, Debug)]
pub struct TypeBorder {
    pub position: f64,
    pub kind: Kind,
    /// The gesture as it stands there.
    pub drag: Drag,
}

/// The determinants that are zero for a paraboloid, and for a cone.
const INDICATORS: [Indicator; 2] =
    [(Family::Paraboloid, |form| form.fixed_view::<3, 3>(0, 0).determinant()), (Family::Cone, Form::determinant)];
type Indicator = (Family, fn(&Form) -> f64);

impl Band {
    /// An empty band for a drag that has just begun, at the position `start`.
    pub fn new(drag: &Drag, start: f64) -> Self {
        let fronts = [-1.0, 1.0].map(|side| (side, start, drag.clone())).into();
        Self { stretches: Vec::new(), borders: Vec::new(), fronts }
    }

    pub fn is_complete(&self) -> bool {
        self.fronts.is_empty()
    }

    /// Takes one more sample, on each side in turn. `value` turns positions into the drag's values.
    pub fn grow(&mut self, value: &dyn Fn(f64) -> f64) {
        let Some((side, position, drag)) = self.fronts.pop_front() else { return };
        let (previous, mut next) = ((position, drag.clone()), ((position + side / SAMPLES).clamp(0.0, 1.0), drag));
        if next.0 == position || reach(&mut next.1, value(next.0)).is_none() {
            return;
        }
        let indicators = INDICATORS.iter().filter(|_| next.1.may_change_type());
        let mut borders: Vec<_> = indicators.filter_map(|&zero| border(&previous, &next, zero, value)).collect();
        borders.sort_by(|a, b| (side * a.position).total_cmp(&(side * b.position)));
        let cuts: Vec<f64> =
            [position].into_iter().chain(borders.iter().map(|border| border.position)).chain([next.0]).collect();
        for cut in cuts.windows(2) {
            // The middle of a stretch tells its type, since either end may be a border.
            let mut inside = previous.1.clone();
            if reach(&mut inside, value((cut[0] + cut[1]) / 2.0)).is_some() {
                self.add(cut[0].min(cut[1]), cut[0].max(cut[1]), kind_of(&inside));
            }
        }
        self.borders.extend(borders);
        self.fronts.push_back((side, next.0, next.1));
    }

    fn add(&mut self, from: f64, to: f64, kind: Kind) {
        match self.stretches.iter_mut().find(|other| other.2 == kind && (other.0 == to || other.1 == from)) {
            Some(other) => *other = (other.0.min(from), other.1.max(to), kind),
            None => self.stretches.insert(self.stretches.partition_point(|other| other.0 < from), (from, to, kind)),
        }
    }

    /// The nearest border within `radius` of a position.
    pub fn catch(&self, position: f64, radius: f64) -> Option<&TypeBorder> {
        let distance = |border: &&TypeBorder| (border.position - position).abs();
        let nearest = self.borders.iter().min_by(|a, b| distance(a).total_cmp(&distance(b)));
        nearest.filter(|border| distance(border) <= radius)
    }
}

/// The zero of an indicator between two samples, by false position (the Illinois rule) and then by Newton's method.
fn border(
    from: &(f64, Drag),
    to: &(f64, Drag),
    (family, indicator): Indicator,
    value: &dyn Fn(f64) -> f64,
) -> Option<TypeBorder> {
    // A form counts only up to a factor, whose sign must not pass for a border.
    let reference = from.1.form()?;
    let measure = |drag: &Drag| drag.form().map(|form| indicator(&(form * form.dot(&reference)).normalize()));
    let (mut older, mut newer) = ((from.0, measure(&from.1)?), (to.0, measure(&to.1)?));
    // Along a stretch of cones, say, the indicator is zero throughout and its sign is noise.
    if older.1 * newer.1 >= 0.0 || older.1.abs().min(newer.1.abs()) < NOISE {
        return None;
    }
    let mut drag = from.1.clone();
    for _ in 0..MOST_STEPS {
        let position = (older.0 * newer.1 - newer.0 * older.1) / (newer.1 - older.1);
        drag = from.1.clone();
        reach(&mut drag, value(position))?;
        let next = (position, measure(&drag)?);
        older = if next.1 * newer.1 < 0.0 { newer } else { (older.0, older.1 / 2.0) };
        let moved = (next.0 - std::mem::replace(&mut newer, next).0).abs();
        if newer.1.abs() < ZERO || moved < NEAR_BORDER {
            break;
        }
    }
    drag.settle_on(family);
    let kind = kind_of(&drag);
    let is_border = kind.is_paraboloid() || kind.is_degenerate();
    is_border.then_some(TypeBorder { position: newer.0, kind, drag })
}

fn reach(drag: &mut Drag, value: f64) -> Option<()> {
    drag.move_to_value(value).and_then(|()| drag.finish()).ok()
}

fn kind_of(drag: &Drag) -> Kind {
    analyze_patch(drag.patch(), Accuracy::default()).kind
}
