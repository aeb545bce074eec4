//! What a slider would give along its range, and the borders between those types.

use super::Drag;
use crate::analysis::{Accuracy, analyze_patch};
use crate::geometry::{Form, Kind};

/// Samples over a whole slider: one for every few pixels.
const SAMPLES: usize = 40;

/// The types along a slider, whose positions run from 0 to 1.
#[derive(Clone, Debug, Default)]
pub struct Band {
    /// In order, each with the type from there to the next. Beyond `reach` the handle stops.
    pub stretches: Vec<(f64, Kind)>,
    pub reach: [f64; 2],
    pub borders: Vec<Border>,
}

/// Where the patch is exactly a paraboloid or a cone.
#[derive(Clone, Debug)]
pub struct Border {
    pub position: f64,
    pub kind: Kind,
    /// The gesture as it stands there.
    pub drag: Drag,
}

/// The determinants that are zero for a paraboloid, and for a cone.
const INDICATORS: [fn(&Form) -> f64; 2] = [|form| form.fixed_view::<3, 3>(0, 0).determinant(), Form::determinant];

impl Band {
    /// `drag` has just begun, at the position `start`. `value` turns positions into its values.
    pub fn sweep(drag: &Drag, start: f64, value: &dyn Fn(f64) -> f64) -> Self {
        let mut band = Self { reach: [start; 2], ..Self::default() };
        for (side, end) in [0.0, 1.0].into_iter().enumerate() {
            let steps = ((end - start).abs() * SAMPLES as f64).ceil() as usize;
            let mut previous = (start, drag.clone());
            for k in 1..=steps {
                let mut next = (start + (end - start) * k as f64 / steps as f64, previous.1.clone());
                if next.1.to_value(value(next.0)).is_err() {
                    break;
                }
                let mut borders: Vec<_> =
                    INDICATORS.iter().filter_map(|indicator| border(&previous, &next, *indicator, value)).collect();
                borders.sort_by(|a, b| (a.position - start).abs().total_cmp(&(b.position - start).abs()));
                // Each part of the step has the type of the sample that it touches.
                let cuts: Vec<f64> = [previous.0]
                    .into_iter()
                    .chain(borders.iter().map(|border| border.position))
                    .chain([next.0])
                    .collect();
                for (n, cut) in cuts.windows(2).enumerate() {
                    let mut inside = previous.1.clone();
                    let inside = if n + 2 == cuts.len() || inside.to_value(value((cut[0] + cut[1]) / 2.0)).is_err() {
                        &next.1
                    } else {
                        &inside
                    };
                    band.stretches.push((cut[0].min(cut[1]), kind(inside)));
                }
                band.borders.extend(borders);
                band.reach[side] = next.0;
                previous = next;
            }
        }
        band.stretches.sort_by(|a, b| a.0.total_cmp(&b.0));
        band.stretches.dedup_by_key(|(_, kind)| *kind);
        band
    }

    /// The nearest border within `radius` of a position.
    pub fn catch(&self, position: f64, radius: f64) -> Option<&Border> {
        let distance = |border: &&Border| (border.position - position).abs();
        self.borders
            .iter()
            .filter(|border| distance(border) <= radius)
            .min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }
}

fn kind(drag: &Drag) -> Kind {
    analyze_patch(drag.patch(), Accuracy::default()).kind
}

/// The zero of an indicator between two samples, by the secant method.
fn border(
    from: &(f64, Drag),
    to: &(f64, Drag),
    indicator: fn(&Form) -> f64,
    value: &dyn Fn(f64) -> f64,
) -> Option<Border> {
    let measure = |drag: &Drag| drag.form().map(|form| indicator(&form.normalize()));
    let (mut older, mut newer) = ((from.0, measure(&from.1)?), (to.0, measure(&to.1)?));
    // Along a stretch of cones, say, the indicator is zero throughout and its sign is noise.
    if older.1 * newer.1 >= 0.0 || older.1.abs().min(newer.1.abs()) < 1e-11 {
        return None;
    }
    let mut drag = from.1.clone();
    for _ in 0..12 {
        let position = (older.0 * newer.1 - newer.0 * older.1) / (newer.1 - older.1);
        let position = position.clamp(from.0.min(to.0), from.0.max(to.0));
        drag = from.1.clone();
        drag.to_value(value(position)).ok()?;
        (older, newer) = (newer, (position, measure(&drag)?));
        if newer.1.abs() < 1e-14 || newer.1 == older.1 {
            break;
        }
    }
    let kind = kind(&drag);
    (kind.is_paraboloid() || kind == Kind::Cone || kind.is_cylinder()).then_some(Border {
        position: newer.0,
        kind,
        drag,
    })
}
