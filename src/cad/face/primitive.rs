//! The inner integral of a face's measure: the surface's area and moment along a line of constant u.

use super::{Interval, ParameterSpace, Uv, between};
use crate::geometry::{LocalFrame, Vec3};
use nalgebra::Vector4;

/// The moment about the face's middle, in its sizes, and last the area.
pub type Mass = Vector4<f64>;

/// The places and weights of Gauss's rule with four points, from 0 to 1. It is exact up to degree 7.
const GAUSS: [(f64, f64); 4] = [
    (0.069_431_844_202_973_71, 0.173_927_422_568_726_92),
    (0.330_009_478_207_571_87, 0.326_072_577_431_273_05),
    (0.669_990_521_792_428_1, 0.326_072_577_431_273_05),
    (0.930_568_155_797_026_3, 0.173_927_422_568_726_92),
];
/// In radians: how far the surface may turn within a panel. The rule then has seven digits on a circle.
const PANEL_TURN: f64 = 1.0;
/// A panel is halved if that changes its area by more than this share.
const PANEL_ERROR: f64 = 1e-5;
const MOST_HALVINGS: usize = 6;

/// G(u, v), the integral of the surface's density from the window's lowest v up to v.
pub struct Primitive<'a> {
    space: &'a ParameterSpace,
    frame: LocalFrame,
    /// The values of v between which the rule is applied.
    lines: Vec<f64>,
}

impl<'a> Primitive<'a> {
    pub fn new(space: &'a ParameterSpace, window: &[Interval; 2], frame: LocalFrame) -> Self {
        let mut primitive = Self { space, frame, lines: vec![window[1][0]] };
        for pair in space.divisions(window, 1, PANEL_TURN, 1).windows(2) {
            primitive.add_panel(window[0], [pair[0], pair[1]], 0);
        }
        primitive
    }

    /// A spline may speed up without turning, which only a trial shows.
    fn add_panel(&mut self, us: Interval, vs: Interval, halvings: usize) {
        let middle = between(vs, 0.5);
        let is_rough = |share: f64| {
            let area = |vs| self.panel(between(us, share), vs).w;
            let halved = area([vs[0], middle]) + area([middle, vs[1]]);
            (area(vs) - halved).abs() > PANEL_ERROR * halved
        };
        if halvings < MOST_HALVINGS && [0.1, 0.5, 0.9].into_iter().any(is_rough) {
            self.add_panel(us, [vs[0], middle], halvings + 1);
            self.add_panel(us, [middle, vs[1]], halvings + 1);
        } else {
            self.lines.push(vs[1]);
        }
    }

    fn panel(&self, u: f64, vs: Interval) -> Mass {
        let weighed = |&(share, weight): &(f64, f64)| {
            let jet = self.space.at(Uv::new(u, between(vs, share)));
            self.frame.local_from_world(&jet.point).push(1.0) * (weight * jet.normal().norm())
        };
        if vs[0] == vs[1] { Mass::zeros() } else { GAUSS.iter().map(weighed).sum::<Mass>() * (vs[1] - vs[0]) }
    }

    /// Where the window goes all round in v, that may lie any number of rounds away.
    pub fn at(&self, uv: Uv) -> Mass {
        let [low, high] = [self.lines[0], self.lines[self.lines.len() - 1]];
        let rounds = if self.goes_round() { ((uv.y - low) / (high - low)).floor() } else { 0.0 };
        let rest = self.up_to(uv.x, uv.y - rounds * (high - low));
        if rounds == 0.0 { rest } else { rest + self.up_to(uv.x, high) * rounds }
    }

    fn up_to(&self, u: f64, v: f64) -> Mass {
        let whole = self.lines[1..].partition_point(|&line| line <= v);
        let panels = self.lines[..=whole].windows(2).map(|pair| self.panel(u, [pair[0], pair[1]]));
        panels.sum::<Mass>() + self.panel(u, [self.lines[whole], v])
    }

    pub fn goes_round(&self) -> bool {
        let height = self.lines[self.lines.len() - 1] - self.lines[0];
        self.space.period(1).is_some_and(|period| height > period * (1.0 - 1e-9))
    }

    pub fn centroid(&self, mass: &Mass) -> Vec3 {
        self.frame.world_from_local(&(mass.xyz() / mass.w))
    }
}
