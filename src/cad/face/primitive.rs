//! The inner integral of a face's measure: the surface's area and moment along a line of constant u.
//!
//! It is asked for at every point of the boundary, so what all such lines have in common is worked out once.

use super::nurbs::{BasisInV, Isocurve};
use super::sweep::turning;
use super::{Curve, Interval, Jet, ParameterSpace, Sweep, Uv, between};
use crate::geometry::{LocalFrame, Spline, Vec3};
use nalgebra::Vector4;
use std::cell::RefCell;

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
/// As a share of the window's width: values of u that are this near differ only by the rounding of their search.
const SAME_LINE: f64 = 1e-9;

/// G(u, v), the integral of the surface's density from the window's lowest v up to v.
pub struct Primitive<'a> {
    space: &'a ParameterSpace,
    frame: LocalFrame,
    /// The values of v between which the rule is applied.
    lines: Vec<f64>,
    /// [`SAME_LINE`] as a difference in u.
    same_line: f64,
    shortcut: Shortcut<'a>,
}

/// Each gives the same sum as the rule on the surface's own points, with less work.
enum Shortcut<'a> {
    None,
    /// On a plane or an extrusion the line is straight and evenly dense, so its middle tells all.
    Straight,
    /// Every meridian is the profile, turned. `below` has the profile's mass up to each of the lines.
    Meridian {
        revolved: Revolved<'a>,
        below: Vec<Mass>,
    },
    /// The rule's places in the whole panels are the same for every u.
    Spline {
        spline: &'a Spline,
        panels: Vec<[GaussPoint; 4]>,
        latest: RefCell<SummedLine>,
    },
}

#[derive(Clone, Copy)]
struct Revolved<'a> {
    origin: Vec3,
    axis: Vec3,
    profile: &'a Curve,
}

/// A value of v at which the rule looks at a spline, and its weight in the sum.
struct GaussPoint {
    basis: BasisInV,
    weight: f64,
}

/// A line of constant u with its mass up to each panel, as far as that was needed. An edge along v stays on one line.
struct SummedLine {
    u: f64,
    below: Vec<Mass>,
}

/// The values of v and the weights of the rule on a panel.
fn rule(vs: Interval) -> [(f64, f64); 4] {
    GAUSS.map(|(share, weight)| (between(vs, share), weight * (vs[1] - vs[0])))
}

impl<'a> Primitive<'a> {
    pub fn new(space: &'a ParameterSpace, window: &[Interval; 2], frame: LocalFrame) -> Self {
        let same_line = SAME_LINE * (window[0][1] - window[0][0]);
        let mut primitive = Self { space, frame, lines: vec![window[1][0]], same_line, shortcut: Shortcut::None };
        for pair in space.divisions(window, 1, PANEL_TURN, 1).windows(2) {
            primitive.add_panel(window[0], [pair[0], pair[1]], 0);
        }
        primitive.shortcut = primitive.find_shortcut();
        primitive
    }

    fn find_shortcut(&self) -> Shortcut<'a> {
        match &self.space.surface.sweep {
            Sweep::Plane { .. } | Sweep::Extruded { .. } => Shortcut::Straight,
            &Sweep::Revolved { origin, axis, ref profile } => {
                let revolved = Revolved { origin, axis, profile };
                let mut below = vec![Mass::zeros()];
                for (k, vs) in self.panels().enumerate() {
                    below.push(below[k] + self.panel_of_profile(revolved, vs));
                }
                Shortcut::Meridian { revolved, below }
            }
            Sweep::Spline(spline) if spline.degrees.iter().all(|&degree| degree <= Isocurve::MAX_DEGREE) => {
                let panels = self.panels().map(|vs| self.places(spline, vs)).collect();
                let latest = RefCell::new(SummedLine { u: 0.0, below: vec![Mass::zeros()] });
                Shortcut::Spline { spline, panels, latest }
            }
            _ => Shortcut::None,
        }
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

    fn panels(&self) -> impl Iterator<Item = Interval> {
        self.lines.windows(2).map(|pair| [pair[0], pair[1]])
    }

    /// The mass of a unit square of parameters at a point.
    #[inline]
    fn density(&self, jet: &Jet) -> Mass {
        let place = self.frame.local_from_world(&jet.point);
        Mass::new(place.x, place.y, place.z, 1.0) * jet.normal().norm()
    }

    fn panel(&self, u: f64, vs: Interval) -> Mass {
        let mut mass = Mass::zeros();
        for (v, weight) in rule(vs) {
            mass += self.density(&self.space.at(Uv::new(u, v))) * weight;
        }
        mass
    }

    /// The same where u is zero.
    fn panel_of_profile(&self, Revolved { origin, axis, profile }: Revolved, vs: Interval) -> Mass {
        let mut mass = Mass::zeros();
        for (v, weight) in rule(vs) {
            let (point, tangent) = profile.at(self.space.one_inside(1, v));
            mass += self.density(&Jet { point, slopes: [axis.cross(&(point - origin)), tangent] }) * weight;
        }
        mass
    }

    /// The area stays, and the moment about the axis turns.
    fn turned(&self, mass: Mass, Revolved { origin, axis, .. }: Revolved, u: f64) -> Mass {
        let turn = turning(axis, self.space.one_inside(0, u));
        let on_axis = self.frame.local_from_world(&origin) * mass.w;
        (on_axis + turn(mass.xyz() - on_axis)).push(mass.w)
    }

    fn places(&self, spline: &Spline, vs: Interval) -> [GaussPoint; 4] {
        let place = |(v, weight)| GaussPoint { basis: BasisInV::at(spline, self.space.one_inside(1, v)), weight };
        rule(vs).map(place)
    }

    /// The mass of some whole panels, and of the part of one that comes last.
    fn along_spline(&self, spline: &Spline, line: &mut SummedLine, whole: &[[GaussPoint; 4]], last: Interval) -> Mass {
        let unsummed = whole.get(line.below.len() - 1..).unwrap_or_default();
        let last = (last[0] != last[1]).then(|| self.places(spline, last));
        let bases = unsummed.iter().chain(&last).flatten().map(|place| &place.basis);
        let curve = Isocurve::new(spline, self.space.one_inside(0, line.u), bases);
        for places in unsummed {
            let sum = line.below[line.below.len() - 1] + self.panel_of_curve(&curve, places);
            line.below.push(sum);
        }
        line.below[whole.len()] + last.as_ref().map_or(Mass::zeros(), |places| self.panel_of_curve(&curve, places))
    }

    fn panel_of_curve(&self, curve: &Isocurve, places: &[GaussPoint; 4]) -> Mass {
        let mut mass = Mass::zeros();
        for GaussPoint { basis, weight } in places {
            mass += self.density(&curve.at(basis)) * *weight;
        }
        mass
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
        let last = [self.lines[whole], v];
        match &self.shortcut {
            _ if v == self.lines[0] => Mass::zeros(),
            Shortcut::None => self.panels().take(whole).chain([last]).map(|vs| self.panel(u, vs)).sum(),
            Shortcut::Straight => {
                let middle = Uv::new(u, between([self.lines[0], v], 0.5));
                self.density(&self.space.at(middle)) * (v - self.lines[0])
            }
            &Shortcut::Meridian { revolved, ref below } => {
                self.turned(below[whole] + self.panel_of_profile(revolved, last), revolved, u)
            }
            Shortcut::Spline { spline, panels, latest } => {
                let mut line = latest.borrow_mut();
                if (u - line.u).abs() > self.same_line {
                    line.u = u;
                    line.below.truncate(1);
                }
                self.along_spline(spline, &mut line, &panels[..whole], last)
            }
        }
    }

    pub fn goes_round(&self) -> bool {
        self.space.goes_round(1, [self.lines[0], self.lines[self.lines.len() - 1]])
    }

    pub fn centroid(&self, mass: &Mass) -> Vec3 {
        self.frame.world_from_local(&(mass.xyz() / mass.w))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cad::face::BasisSurface;
    use crate::geometry::{ConicKind, Placement};
    use crate::random::Random;

    fn random_spline(degrees: [usize; 2], random: &mut Random) -> BasisSurface {
        let counts = degrees.map(|degree| degree + 4);
        let knots = [0, 1].map(|k| (0..=counts[k] + degrees[k]).map(|i| i as f64).collect());
        let on_grid = |k: usize| Vec3::new((k / counts[1]) as f64, (k % counts[1]) as f64, 0.0);
        let points: Vec<Vec3> = (0..counts[0] * counts[1]).map(|k| on_grid(k) + random.vector() * 0.3).collect();
        let weights = points.iter().map(|_| random.between(0.7, 1.4)).collect();
        BasisSurface::spline(Spline { degrees, counts, points, weights, knots }.into())
    }

    #[test]
    fn every_shortcut_gives_the_sum_of_the_plain_rule() {
        let mut random = Random::new(5);
        let placement = Placement::frame(Vec3::new(3.0, -2.0, 1.0), Vec3::new(2.0, 3.0, 6.0) / 7.0, None);
        let ellipse = Curve::conic(ConicKind::Ellipse, Vec3::z(), Vec3::x() * 2.0, Vec3::y());
        let border = [Vec3::zeros(), Vec3::repeat(4.0)];
        for surface in [
            BasisSurface::plane(&placement),
            BasisSurface::cone(&placement, 2.0, 0.3).unwrap(),
            BasisSurface::torus(&placement, 3.0, 1.0).unwrap(),
            BasisSurface::extruded(ellipse, Vec3::new(0.2, 0.1, 1.0)),
            random_spline([3, 2], &mut random),
            random_spline([1, Isocurve::MAX_DEGREE], &mut random),
        ] {
            let space = ParameterSpace::new(&surface, &border).unwrap();
            let (window, frame) = (space.domain(), LocalFrame::around(border.into_iter()));
            let quick = Primitive::new(&space, &window, frame);
            let plain = Primitive { shortcut: Shortcut::None, ..Primitive::new(&space, &window, frame) };
            assert!(!matches!(quick.shortcut, Shortcut::None));
            // Each line is visited up and down, as along an edge. A range that goes round is left at both ends.
            for across in [0.3, 0.0, -0.2, 1.0, 0.7] {
                let beyond = if quick.goes_round() { [-0.4, 1.6] } else { [0.1, 0.9] };
                for along in [0.4, 0.0, 0.8, 0.2, 1.0].into_iter().chain(beyond) {
                    let uv = Uv::new(between(window[0], across), between(window[1], along));
                    let expected = plain.at(uv);
                    assert!((quick.at(uv) - expected).norm() <= 1e-12 * expected.norm(), "{surface:?} at {uv}");
                }
            }
        }
    }
}
