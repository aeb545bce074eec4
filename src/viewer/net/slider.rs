//! What the sliders span, and what they would give.

use super::OpenNet;
use crate::edit::{Band, Handle};
use crate::geometry::{LocalFrame, Vec3, WEIGHT, bounding_box};
use crate::model::Document;
use crate::scene::Grip;
use crate::viewer::{Desk, Slider};
use crate::words::notation::decimal;
use std::rc::Rc;

/// The coordinate sliders span so many widths of the net.
const SPAN: f64 = 2.4;
/// They are spanned anew when a knob is further than this from its slider's middle, which is 0.5 from the ends,
const NEAR_END: f64 = 0.48;
/// or when the net has shrunk to this share of them.
const TINY: f64 = 0.05;
/// The square of a narrower net's width would be lost to underflow, so it counts as a point.
const LEAST_WIDTH: f64 = 1e-150;
/// A weight's slider reaches this factor to each side of its middle.
const WEIGHT_RANGE: f64 = 12.0;
/// In decades: a weight this near the end of the slider round 1 gets another, or its knob could hardly move on.
const WEIGHT_MARGIN: f64 = 0.02;

/// Between a slider's positions, from 0 to 1, and its values.
#[derive(Clone, Copy, Debug, PartialEq)]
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

impl OpenNet {
    pub(super) fn slider_of(&self, point: usize, part: usize, desk: &Desk) -> Slider {
        let held = desk.held_slider().filter(|held| (held.point, held.part) == (point, part));
        let scale =
            self.trail_scale(Handle::Number(point, part), desk).unwrap_or_else(|| self.fresh_scale(point, part));
        held.unwrap_or(Slider { point, part, scale })
    }

    fn fresh_scale(&self, point: usize, part: usize) -> Scale {
        if part != WEIGHT {
            // A control vector has a length, but no place.
            return match self.document().net().and_then(|net| net.arrow(point)) {
                Some((_, scale)) => Scale::Linear { middle: 0.0, width: self.reach.size / scale },
                None => Scale::Linear { middle: self.reach.origin[part], width: self.reach.size },
            };
        }
        let weight = Some(self.value(point, part)).filter(|&weight| weight != 0.0).unwrap_or(1.0);
        let decades = weight.abs().log10();
        let middle =
            if decades.abs() < WEIGHT_RANGE.log10() - WEIGHT_MARGIN { 1.0 } else { 10f64.powf(decades.round()) };
        Scale::Logarithmic { middle: middle.copysign(weight) }
    }

    pub fn knob(&self, point: usize, part: usize, desk: &Desk) -> f64 {
        self.slider_of(point, part, desk).scale.position(self.value(point, part))
    }

    /// The slider that is held keeps the band that it had when it was taken.
    pub fn band(&self, point: usize, part: usize, desk: &Desk) -> Option<Rc<Band>> {
        let slider = self.slider_of(point, part, desk);
        let derived = if desk.held_slider() == Some(slider) { self.work.at_rest(desk) } else { &self.work.derived };
        derived.band(slider, self.terms(desk))
    }

    /// Finds a little more of what the selected point's sliders would give, or of the one that is
    /// held. Says whether there was any left to find.
    pub fn survey(&self, desk: &Desk) -> bool {
        let grow = |slider| self.work.at_rest(desk).grow_band(slider, self.terms(desk));
        match (desk.running.gesture(), desk.selected) {
            (Some(_), _) => desk.held_slider().is_some_and(grow),
            (None, Some(Grip::Control(point))) => {
                (0..=WEIGHT).rev().any(|part| grow(self.slider_of(point, part, desk)))
            }
            _ => false,
        }
    }

    pub(super) fn value(&self, point: usize, part: usize) -> f64 {
        self.document().value(point, part)
    }

    pub fn span_sliders(&mut self) {
        self.reach = reach_of(self.document());
    }

    pub(super) fn respan_sliders(&mut self) {
        let (middle, width) = box_of(self.document());
        let LocalFrame { origin, size } = self.reach;
        if (middle - origin).amax() + width / 2.0 > NEAR_END * size || width < TINY * size {
            self.span_sliders();
        }
    }
}

pub fn reach_of(document: &Document) -> LocalFrame {
    let (middle, width) = box_of(document);
    LocalFrame { origin: middle, size: SPAN * width }
}

/// Its middle and its longest side. A net that is all in one point is given a width.
fn box_of(document: &Document) -> (Vec3, f64) {
    let places = document.places();
    let [low, high] = bounding_box(&places);
    let width = (high - low).max();
    ((low + high) / 2.0, if width > LEAST_WIDTH { width } else { places[0].amax().max(1.0) })
}
