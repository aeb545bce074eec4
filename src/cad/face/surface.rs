//! The surfaces that faces lie on. A cylinder, a cone, a sphere and a torus are each a line or a circle revolved.

use super::{ANYWHERE, COINCIDENT, Curve, ENDLESS, Interval, Jet, Path, Source, Sweep, Uv, between};
use crate::error::{Error, Result};
use crate::geometry::{ConicKind, Placement, Spline, Torus, Vec3};
use std::f64::consts::{FRAC_PI_2, TAU};
use std::sync::Arc;

/// A range that falls short of a whole turn by this fraction is one, printed with five digits.
const WHOLE_TURN: f64 = 2e-5;
/// As a share of the domain. Near the root of the rounding error, a one-sided difference keeps about seven digits.
const DIFFERENCE: f64 = 1e-7;

#[derive(Clone, Debug)]
pub struct BasisSurface {
    pub sweep: Sweep,
    /// The ranges of u and of v, which may be infinite.
    pub domain: [Interval; 2],
    /// What the file says that it is, if it says so.
    pub analytic: Option<Source>,
}

impl BasisSurface {
    pub fn plane(frame: &Placement) -> Self {
        let sweep = Sweep::Plane { origin: frame.shift, a: frame.axis(0), b: frame.axis(1) };
        Self { sweep, domain: [ENDLESS; 2], analytic: Some(Source::Plane) }
    }

    /// The radius is that at the frame's origin, and v is the height above it. An angle of zero makes a cylinder.
    pub fn cone(frame: &Placement, radius: f64, half_angle: f64) -> Result<Self> {
        if half_angle.abs() >= FRAC_PI_2 || radius < 0.0 || radius == 0.0 && half_angle == 0.0 {
            return Err(Error::new("the radius or the angle is out of range"));
        }
        let step = frame.axis(2) + frame.axis(0) * half_angle.tan();
        let profile = Curve::line(frame.shift + frame.axis(0) * radius, step);
        Ok(Self::about(frame, profile, if half_angle == 0.0 { Source::Cylinder } else { Source::Cone }))
    }

    /// A major radius of zero makes a sphere.
    pub fn torus(frame: &Placement, major: f64, minor: f64) -> Result<Self> {
        if minor <= 0.0 {
            return Err(Error::new("the radius is not positive"));
        }
        let (outward, up) = (frame.axis(0), frame.axis(2));
        let mut profile = Curve::conic(ConicKind::Ellipse, frame.shift + outward * major, outward * minor, up * minor);
        if major == 0.0 {
            profile.range = [-FRAC_PI_2, FRAC_PI_2];
        }
        Ok(Self::about(frame, profile, if major == 0.0 { Source::Sphere } else { Source::Torus }))
    }

    fn about(frame: &Placement, profile: Curve, analytic: Source) -> Self {
        Self { analytic: Some(analytic), ..Self::revolved(frame.shift, frame.axis(2), profile) }
    }

    pub fn revolved(origin: Vec3, axis: Vec3, profile: Curve) -> Self {
        Self { domain: [[0.0, TAU], profile.range], sweep: Sweep::Revolved { origin, axis, profile }, analytic: None }
    }

    pub fn extruded(profile: Curve, step: Vec3) -> Self {
        Self { domain: [profile.range, ENDLESS], sweep: Sweep::Extruded { profile, step }, analytic: None }
    }

    /// The rulings join points at equal shares of the rails' lengths, or else of their parameters.
    pub fn ruled(rails: [Curve; 2], by_length: bool) -> Self {
        let [first, second] =
            rails.each_ref().map(|rail| if by_length { even_stations(rail) } else { rail.range.into() });
        let stations = first.into_iter().zip(second).map(Into::into).collect();
        Self { sweep: Sweep::Ruled { rails, stations }, domain: [[0.0, 1.0]; 2], analytic: None }
    }

    /// The spline must have passed its check.
    pub fn spline(spline: Arc<Spline>) -> Self {
        Self { domain: spline.domain(), sweep: Sweep::Spline(spline), analytic: None }
    }

    pub fn source(&self) -> Source {
        self.analytic.unwrap_or(match self.sweep {
            Sweep::Plane { .. } => Source::Plane,
            Sweep::Revolved { .. } => Source::Revolution,
            Sweep::Extruded { .. } => Source::Extrusion,
            Sweep::Ruled { .. } => Source::Ruled,
            Sweep::Offset { .. } => Source::Offset,
            Sweep::Spline(_) => Source::Spline,
        })
    }

    /// If it is a circle revolved about a line in its plane.
    pub(super) fn stated_torus(&self) -> Option<Torus> {
        let Sweep::Revolved { origin, axis, profile } = &self.sweep else { return None };
        let Path::Conic { kind: ConicKind::Ellipse, origin: centre, a, b } = profile.path else { return None };
        let (normal, major, minor) = (a.cross(&b).normalize(), axis.cross(&(centre - origin)).norm(), a.norm());
        let flaws = [b.norm() / minor - 1.0, normal.dot(axis), normal.dot(&(centre - origin)) / (major + minor)];
        let torus =
            Torus { center: origin + axis * axis.dot(&(centre - origin)), direction: *axis, radii: [major, minor] };
        (flaws.iter().all(|flaw| flaw.abs() < COINCIDENT) && major > COINCIDENT * minor).then_some(torus)
    }

    pub fn is_angle(&self, k: usize) -> bool {
        match (self.sweep.basis(), k) {
            (Sweep::Revolved { .. }, 0) => true,
            (Sweep::Revolved { profile, .. }, _) | (Sweep::Extruded { profile, .. }, 0) => profile.is_ellipse(),
            _ => false,
        }
    }

    /// Whether the two ends of parameter `k` give the same points.
    pub fn is_closed(&self, k: usize) -> bool {
        let across = Some(between(self.domain[1 - k], ANYWHERE)).filter(|across| across.is_finite()).unwrap_or(1.0);
        let point = |share| self.at(Uv::ith(k, between(self.domain[k], share)) + Uv::ith(1 - k, across)).point;
        (point(1.0) - point(0.0)).norm() <= WHOLE_TURN * (point(ANYWHERE) - point(0.0)).norm()
    }

    /// A whole ellipse revolved about its own axis passes each point twice, with opposite normals. A face's flags
    /// then tell nothing, since its edges do not say which of the two is meant.
    pub(super) fn covers_itself_twice(&self) -> bool {
        let Sweep::Revolved { origin, axis, profile } = self.sweep.basis() else { return false };
        let Path::Conic { origin: centre, a, .. } = profile.path else { return false };
        self.is_closed(1) && axis.cross(&(centre - origin)).norm() <= WHOLE_TURN * a.norm()
    }

    /// Keeps parameter `k` to a range, as far as the surface goes.
    pub fn restrict(&mut self, k: usize, [from, to]: Interval) {
        let [low, high] = self.domain[k];
        self.domain[k] = match self.is_angle(k) && high - low >= TAU * (1.0 - WHOLE_TURN) {
            true if to - from >= TAU * (1.0 - WHOLE_TURN) => [from, from + TAU],
            true => [from, to],
            false => [from.max(low), to.min(high)],
        };
    }

    /// Lets a face's edges end it where the surface itself could go on, since they may overshoot its stated range.
    pub fn unrestrict(&mut self) {
        match self.sweep.basis() {
            Sweep::Plane { .. } => self.domain = [ENDLESS; 2],
            Sweep::Extruded { .. } => self.domain[1] = ENDLESS,
            Sweep::Spline(spline) => self.domain = spline.domain(),
            _ => {}
        }
    }

    pub fn offset(self, distance: f64) -> Self {
        let sweep = match self.sweep {
            Sweep::Offset { basis, distance: first } => Sweep::Offset { basis, distance: first + distance },
            basis => Sweep::Offset { basis: basis.into(), distance },
        };
        Self { sweep, domain: self.domain, analytic: None }
    }

    pub fn moved(&self, placement: &Placement) -> Result<Self> {
        Ok(Self { sweep: self.sweep.moved(placement)?, ..*self })
    }

    pub fn at(&self, uv: Uv) -> Jet {
        match &self.sweep {
            Sweep::Offset { basis, distance } => self.offset_at(basis, *distance, uv),
            sweep => sweep.at(uv),
        }
    }

    /// The normal's derivatives are differences, taken towards the middle of the domain.
    fn offset_at(&self, basis: &Sweep, distance: f64, uv: Uv) -> Jet {
        let inward = |k: usize| {
            let [low, high] = self.domain[k];
            let size = DIFFERENCE * if (high - low).is_finite() { high - low } else { 1.0 };
            Uv::ith(k, if uv[k] > between([low, high], 0.5) { -size } else { size })
        };
        let steps = [inward(0), inward(1)];
        let unit_normal = |jet: Jet| jet.normal().try_normalize(0.0).unwrap_or_default();
        let mut jet = basis.at(uv);
        // At a pole the normal is that of the points beside it.
        let beside = uv + steps[0] + steps[1];
        let [here, near] = [jet, basis.at(beside)];
        let at_pole = here.normal().norm() < 0.5 * near.normal().norm();
        jet.point += unit_normal(if at_pole { near } else { here }) * distance;
        for (k, step) in steps.into_iter().enumerate() {
            jet.slopes[k] += (unit_normal(basis.at(beside + step)) - unit_normal(near)) * (distance / step[k]);
        }
        jet
    }
}

/// Parameters at even steps along a curve's length.
fn even_stations(curve: &Curve) -> Vec<f64> {
    const STATIONS: usize = 256;
    const CHORDS: usize = 4 * STATIONS;
    let parameter = |k: f64| between(curve.range, k / CHORDS as f64);
    let mut lengths = vec![0.0];
    for k in 0..CHORDS {
        lengths.push(lengths[k] + (curve.point(parameter(k as f64 + 1.0)) - curve.point(parameter(k as f64))).norm());
    }
    let station = |n: usize| {
        let length = lengths[CHORDS] * n as f64 / STATIONS as f64;
        let k = lengths[1..CHORDS].partition_point(|&before| before <= length);
        let chord = lengths[k + 1] - lengths[k];
        parameter(k as f64 + if chord > 0.0 { (length - lengths[k]) / chord } else { 0.0 })
    };
    (0..=STATIONS).map(station).collect()
}
