//! What the sliders span, and what they would give.

use super::Session;
use crate::edit::{Band, Drag, Handle, Keep};
use crate::geometry::{LocalFrame, Vec3, WEIGHT};
use crate::scene::Grip;
use crate::words::notation::decimal;

/// A weight's slider reaches this factor to each side of its middle.
const WEIGHT_RANGE: f64 = 12.0;

/// Between a slider's positions, from 0 to 1, and its values.
#[derive(Clone, Copy, Debug)]
pub enum Scale {
    Linear { middle: f64, width: f64 },
    Logarithmic { middle: f64 },
}

impl Scale {
    pub fn value(self, position: f64) -> f64 {
        match self {
            Self::Linear { middle, width } => middle + (position - 0.5) * width,
            Self::Logarithmic { middle } => middle * WEIGHT_RANGE.powf(2.0 * position - 1.0),
        }
    }

    /// The value with no more digits than a hand can aim at.
    pub fn short_value(self, position: f64) -> f64 {
        let value = self.value(position);
        let scale = if let Self::Linear { width, .. } = self { width } else { value.abs() };
        decimal(value, scale, 4).parse().unwrap_or(value)
    }

    pub fn position(self, value: f64) -> f64 {
        let position = match self {
            Self::Linear { middle, width } => 0.5 + (value - middle) / width,
            Self::Logarithmic { middle } => 0.5 + (value / middle).abs().log(WEIGHT_RANGE) / 2.0,
        };
        position.clamp(0.0, 1.0)
    }
}

impl Session {
    pub(super) fn scale(&self, point: usize, part: usize) -> Scale {
        let held = self.slide_of(point, part).map(|slide| slide.scale);
        if let Some(scale) = held.or_else(|| self.trail_scale(Handle::Number(point, part))) {
            return scale;
        }
        if part != WEIGHT {
            return Scale::Linear { middle: self.reach.origin[part], width: self.reach.size };
        }
        let weight = self.value(point, part);
        let decades = weight.abs().log10();
        let middle = if decades.abs() < WEIGHT_RANGE.log10() - 0.02 { 1.0 } else { 10f64.powf(decades.round()) };
        Scale::Logarithmic { middle: middle.copysign(weight) }
    }

    pub fn knob(&self, point: usize, part: usize) -> f64 {
        self.scale(point, part).position(self.value(point, part))
    }

    pub fn band(&self, point: usize, part: usize) -> Option<&Band> {
        match self.slide_of(point, part) {
            Some(slide) => slide.band.as_ref(),
            None => self.bands[part].as_ref().filter(|_| self.desk.selected == Some(Grip::Control(point))),
        }
    }

    /// Whether edits keep a quadric, so that there are types to show along a slider.
    fn is_constrained(&self) -> bool {
        self.is_editable() && self.desk.rules.keep != Keep::Nothing && self.analysis.kind.is_quadric()
    }

    /// Finds a little more of what the selected point's sliders would give, or of the one that is
    /// held. Says whether there was any left to find.
    pub fn survey(&mut self) -> bool {
        if self.is_gesturing() {
            return self
                .editing
                .grasp
                .as_mut()
                .and_then(|grasp| grasp.slide.as_mut())
                .is_some_and(|slide| grow(&mut slide.band, slide.scale));
        }
        let Some(Grip::Control(point)) = self.desk.selected else { return false };
        (0..=WEIGHT).rev().any(|part| {
            let scale = self.scale(point, part);
            self.bands[part] = self.bands[part].take().or_else(|| self.new_band(point, part));
            grow(&mut self.bands[part], scale)
        })
    }

    pub(super) fn new_band(&self, point: usize, part: usize) -> Option<Band> {
        let handle = Handle::Number(point, part);
        if !self.is_constrained() || self.lock(handle).is_some() {
            return None;
        }
        Some(Band::new(&Drag::begin(&self.constraints(), handle).ok()?, self.knob(point, part)))
    }

    pub(super) fn value(&self, point: usize, part: usize) -> f64 {
        self.document().entries()[point][part].value()
    }

    /// Lets the coordinate sliders reach well beyond the net on every side.
    pub(super) fn span_sliders(&mut self) {
        let (middle, width) = self.net_box();
        self.reach = LocalFrame { origin: middle, size: 2.4 * width };
    }

    /// The sliders stay as they are until a knob nears an end, or the net has become tiny.
    pub(super) fn respan_sliders(&mut self) {
        let (middle, width) = self.net_box();
        if (middle - self.reach.origin).amax() + width / 2.0 > 0.48 * self.reach.size || width < self.reach.size / 20.0
        {
            self.span_sliders();
        }
    }

    fn net_box(&self) -> (Vec3, f64) {
        let patch = self.document().patch();
        let first = patch.points()[0];
        let (low, high) =
            patch.points().iter().fold((first, first), |(low, high), point| (low.inf(point), high.sup(point)));
        let width = (high - low).max();
        ((low + high) / 2.0, if width > 1e-150 { width } else { first.amax().max(1.0) })
    }
}

fn grow(band: &mut Option<Band>, scale: Scale) -> bool {
    band.as_mut().filter(|band| !band.is_complete()).map(|band| band.grow(&|position| scale.value(position))).is_some()
}
