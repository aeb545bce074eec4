//! Which part of space the graph of an equation shows.

use crate::classify::Analysis;
use crate::geometry::{Kind, LocalFrame, Number, Principal, Vec3};

/// For a surface that has no size of its own, such as a cone.
const USUAL_REACH: f64 = 3.0;
/// In real semi-axes: how far an ellipsoid, a cylinder and a hyperboloid are followed.
const OF_SEMI_AXIS: [f64; 3] = [1.0, 1.7, 2.3];
/// The same for a bowl and a saddle, in chords through the focus of its widest and its narrowest parabola.
const OF_CHORD: [f64; 2] = [2.0, 1.5];
/// In reaches: how far inside a bowl the focus lies, so that its vertex is at the edge of what is drawn.
const INSIDE_BOWL: f64 = 0.75;
/// The range grows to hold the origin if that is within so many of the surface's own reaches.
const NEAR_ORIGIN: f64 = 30.0;
/// The origin is shown too if it is within this many reaches of the surface.
const ORIGIN_WITHIN: f64 = 3.0;
/// The range grows by this factor at most, for the sake of what a slider leads to.
const MOST_GROWTH: f64 = 3.0;
/// The axes stick out of the surface by this factor.
const OVERHANG: f64 = 1.25;
/// A reach is one of these times a power of ten, so that few keystrokes change it.
const REACHES: [f64; 9] = [1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0];

/// The surface is drawn within about `reach` of `focus`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PlotRange {
    pub focus: Vec3,
    pub reach: f64,
}

impl PlotRange {
    /// For a surface, and as far as it can be for the `others` that its sliders lead to.
    pub fn of(analysis: &Analysis, others: &[Analysis]) -> Self {
        let anchor = analysis.extent.origin;
        let own = own_reach(analysis).unwrap_or(USUAL_REACH);
        let distance = if anchor.amax() <= NEAR_ORIGIN * own { anchor.amax() } else { 0.0 };
        // A slider may turn a bowl over, and then it needs room on both sides.
        if let Some(opening) = opening(analysis).filter(|_| others.is_empty()) {
            // A dome such as z = 16 − x² − y² is followed down to the ground.
            let depth = (-anchor.dot(&opening)).clamp(0.0, distance);
            let reach = rounded_up(own.max(depth / (2.0 * INSIDE_BOWL + 0.1)).max(distance / ORIGIN_WITHIN));
            return Self { focus: anchor + opening * INSIDE_BOWL * reach, reach };
        }
        let needs = others.iter().map(|other| (other.extent.origin - anchor).amax() + own_reach(other).unwrap_or(own));
        let for_sliders =
            needs.filter(|&need| need <= 2.0 * MOST_GROWTH * own).fold(own, f64::max).min(MOST_GROWTH * own);
        let for_origin = (distance / ORIGIN_WITHIN).min(MOST_GROWTH * own);
        Self { focus: anchor, reach: rounded_up(for_sliders.max(for_origin)) }
    }

    /// With the next larger or smaller round reach.
    pub fn stepped(self, up: bool) -> Self {
        let reach = rounded_up(self.reach * if up { 1.3 } else { 0.6 });
        Self::checked(self.focus, reach).unwrap_or(self)
    }

    /// `None` unless floats can tell its points apart.
    pub fn checked(focus: Vec3, reach: f64) -> Option<Self> {
        /// In reaches: farther from the origin, a float has under three digits left for what is drawn.
        const FARTHEST: f64 = 1e13;
        let can_be_typed = (Number::LIMIT.recip()..Number::LIMIT).contains(&reach);
        (can_be_typed && focus.iter().all(|x| x.abs() < FARTHEST * reach)).then_some(Self { focus, reach })
    }

    pub fn has_origin(&self) -> bool {
        self.focus.amax() <= ORIGIN_WITHIN * self.reach
    }

    /// The cube that the axes span: its middle, and half of its side. It has room for the surface in standard position too.
    pub fn cube(&self) -> LocalFrame {
        let aside = if self.has_origin() { self.focus / 2.0 } else { Vec3::zeros() };
        LocalFrame { origin: self.focus - aside, size: OVERHANG * self.reach + 0.7 * aside.amax() }
    }
}

/// How far a surface has to be followed for its shape to show.
fn own_reach(analysis: &Analysis) -> Option<f64> {
    let Principal { a, b, c, .. } = analysis.reduction.as_ref()?.principal;
    let semi_axis = a.iter().filter(|&&a| a * c < 0.0).map(|a| (-c / a).sqrt()).reduce(f64::max);
    match analysis.kind {
        Kind::Ellipsoid => Some(OF_SEMI_AXIS[0] * semi_axis?),
        Kind::EllipticCylinder => Some(OF_SEMI_AXIS[1] * semi_axis?),
        Kind::EllipticParaboloid | Kind::ParabolicCylinder => {
            a.iter().filter(|&&a| a != 0.0).map(|a| OF_CHORD[0] * 2.0 * b.norm() / a.abs()).reduce(f64::max)
        }
        Kind::HyperbolicParaboloid => Some(OF_CHORD[1] * 2.0 * b.norm() / a.amax()),
        _ => Some(OF_SEMI_AXIS[2] * semi_axis?),
    }
}

/// The direction in which a surface opens, if it lies wholly on one side of its vertex.
fn opening(analysis: &Analysis) -> Option<Vec3> {
    let Principal { axes, a, b, .. } = analysis.reduction.as_ref()?.principal;
    matches!(analysis.kind, Kind::EllipticParaboloid | Kind::ParabolicCylinder)
        .then(|| (axes * b).normalize() * -a.sum().signum())
}

fn rounded_up(length: f64) -> f64 {
    let power = 10f64.powi(length.log10().floor() as i32);
    REACHES.map(|factor| factor * power).into_iter().find(|&reach| reach >= 0.999 * length).unwrap_or(length)
}
