//! Which quadric a face lies on.
//!
//! A plane, cylinder, cone or sphere is what its own numbers say. For any other face the whole surface is asked
//! first, since a small piece of a paraboloid could pass for a sphere. If that is no quadric, points inside the
//! trim decide. A torus is no quadric, however small a face of it is.

use super::{BasisSurface, Curve, Path, Source, Sweep, Trimmed, Uv, between};
use crate::classify::{Accuracy, Analysis, analyze_points};
use crate::geometry::{ConicKind, Family, Kind, LocalFrame, Placement, Principal, Quadric, Torus, Vec3};
use std::f64::consts::TAU;

/// Enough to find a quadric and its largest distance. More would only take longer.
const MOST_SAMPLES: usize = 600;
/// Nothing is within this of a torus, in sizes of the face, so the search goes on to the nearest quadric.
const NO_TOLERANCE: f64 = 1e-12;
/// A nearly flat face is also a pair of planes, of which one is far away. Its squares are less than this share of its equation.
const NEAR_CREASE: f64 = 0.1;
/// In tolerances. The nearest quadric that was found may be this many times as far as the nearest of all.
const NEAR_MISS: f64 = 10.0;
/// A tolerance that is no more than this many times another would hardly give another verdict.
const HARDLY_LARGER: f64 = 1.5;
/// In sizes of the face: a torus is meant if it is this near, however many digits the file has.
const EXACT: f64 = 1e-9;

impl Trimmed {
    /// `whole` is the verdict on all of the face's B-spline surface, if it lies on one, and the torus that this is.
    pub fn verdict(&self, whole: Option<(&Analysis, Option<Torus>)>, accuracy: Accuracy) -> (Analysis, Option<Torus>) {
        let surface = self.surface();
        let points: Vec<Vec3> = self.samples.iter().map(|&uv| self.space.at(uv).point).collect();
        let extent = LocalFrame::around(points.iter().copied());
        let tolerance = accuracy.tolerance(&extent);
        if let Some(quadric) = stated(surface, extent) {
            return (Analysis::of_quadric(quadric, extent).tolerating(tolerance), None);
        }
        let stride = points.len().div_ceil(MOST_SAMPLES).max(1);
        let samples: Vec<Vec3> = points.into_iter().step_by(stride).collect();
        let (whole, torus) = (whole.map(|whole| whole.0), surface.stated_torus().or(whole.and_then(|whole| whole.1)));
        // The face's tolerance may be larger than its surface's, by what the file declares.
        let is_far = |whole: &&Analysis| {
            let is_hopeless =
                tolerance <= whole.tolerance * HARDLY_LARGER || whole.deviation() > NEAR_MISS * tolerance * extent.size;
            whole.kind == Kind::NotQuadric && (is_hopeless || torus.is_some()) && self.is_whole()
        };
        if let Some(whole) = whole.filter(is_far) {
            return (whole.without_net().tolerating(tolerance), torus);
        }
        let nearest = || {
            let strict = Accuracy { chosen: Some(NO_TOLERANCE), chosen_length: None, ..accuracy };
            analyze_points(&samples, strict).denied(accuracy)
        };
        if torus.is_some() {
            return (nearest(), torus);
        }
        let swept = points_of_whole_conic(surface)
            .map(|points| analyze_points(&points, Accuracy { declared: 0.0, ..accuracy }));
        if let Some(inherited) = whole.or(swept.as_ref()).and_then(|whole| whole.narrowed(&samples, extent)) {
            return (inherited.tolerating(tolerance), None);
        }
        let inside = analyze_points(&samples, accuracy);
        // Any small face is within the tolerance of some torus, so part of a surface must be one to its last digits.
        let allowed = if self.is_whole() { tolerance } else { accuracy.precision(&extent).max(EXACT).min(tolerance) };
        let parameters: Vec<Uv> = self.samples.iter().step_by(stride).map(|&uv| self.space.inside(uv)).collect();
        match surface.torus_at(&parameters, &inside, allowed) {
            None if !is_creased(&inside, accuracy) => (inside, None),
            torus => (inside.denied(accuracy), torus),
        }
    }
}

/// Two planes that meet within a face make a quadric only in the algebraic sense.
/// Only the digits count here. Within a generous tolerance, any narrow strip of a cylinder would pass for such a pair.
fn is_creased(analysis: &Analysis, accuracy: Accuracy) -> bool {
    let by_digits = Accuracy { rounding: accuracy.rounding, ..Accuracy::default() }.tolerance(&analysis.extent);
    let both_are_near = |quadric: &Quadric| quadric.principal.a.amax() > NEAR_CREASE * quadric.principal.norm();
    let is_pair = |quadric: &Quadric| quadric.is_plane_pair(analysis.tolerance.min(by_digits));
    analysis.surface().is_some_and(|quadric| both_are_near(quadric) && is_pair(quadric))
}

/// The quadric of an analytic surface, in a face's frame.
fn stated(surface: &BasisSurface, frame: LocalFrame) -> Option<Quadric> {
    let (origin, axis, profile) = match &surface.sweep {
        &Sweep::Plane { origin, a, b } => (origin, a.cross(&b).normalize(), None),
        Sweep::Revolved { origin, axis, profile } => (*origin, *axis, Some(profile)),
        _ => return None,
    };
    let axes = Placement::frame(Vec3::zeros(), axis, None).linear;
    let at = axes.tr_mul(&frame.local_from_world(&origin));
    let (family, a, b, c) = match (surface.analytic?, profile.map(|profile| &profile.path)) {
        (Source::Plane, _) => (Family::Plane, Vec3::zeros(), Vec3::z() / 2.0, -at.z),
        (Source::Sphere, Some(Path::Conic { a, .. })) => {
            (Family::Sphere, Vec3::repeat(1.0), -at, at.norm_squared() - (a.norm() / frame.size).powi(2))
        }
        (analytic, Some(Path::Line { origin: start, step })) => {
            // x² + y² = (radius + slope · z)², about the axis.
            let spread = if analytic == Source::Cone { *step } else { start - origin };
            let outward = spread.cross(&axis).normalize();
            let slope = if analytic == Source::Cone { step.cross(&axis).dot(&outward) / step.dot(&axis) } else { 0.0 };
            let radius = (start - origin).cross(&axis).dot(&outward) / frame.size - slope * at.z;
            let family = if analytic == Source::Cone { Family::CircularCone } else { Family::CircularCylinder };
            let (a, b) = (Vec3::new(1.0, 1.0, -slope * slope), Vec3::new(-at.x, -at.y, -slope * radius));
            (family, a, b, at.xy().norm_squared() - radius * radius)
        }
        _ => return None,
    };
    let principal = Principal { axes, a, b, c };
    Quadric::new(family, &principal.scaled(principal.norm().recip()), frame)
}

/// Points all over the surface that a conic sweeps out, far beyond the face.
fn points_of_whole_conic(surface: &BasisSurface) -> Option<Vec<Vec3>> {
    const STEPS: usize = 9;
    let (Sweep::Revolved { profile, .. } | Sweep::Extruded { profile, .. }) = &surface.sweep else { return None };
    let &Path::Conic { kind, a, b, .. } = &profile.path else { return None };
    // A parabola has its focus at half of this, and a hyperbola is well on its way to its asymptote.
    let reach = match kind {
        ConicKind::Ellipse => TAU,
        ConicKind::Parabola => b.norm() / a.norm(),
        ConicKind::Hyperbola => 1.5,
    };
    let whole = Curve { range: [-0.1 * reach, 0.85 * reach], ..profile.clone() };
    let (sweep, domain) = match surface.sweep {
        Sweep::Revolved { origin, axis, .. } => {
            (Sweep::Revolved { origin, axis, profile: whole.clone() }, [[0.0, 0.9 * TAU], whole.range])
        }
        Sweep::Extruded { step, .. } => {
            let length = (whole.point(0.5 * reach) - whole.point(0.0)).norm() / step.norm();
            (Sweep::Extruded { profile: whole.clone(), step }, [whole.range, [0.0, length]])
        }
        _ => return None,
    };
    let parameter = |k: usize, step: usize| between(domain[k], step as f64 / (STEPS - 1) as f64);
    let points = (0..STEPS * STEPS).map(|n| sweep.at(Uv::new(parameter(0, n / STEPS), parameter(1, n % STEPS))).point);
    Some(points.collect::<Vec<_>>()).filter(|points| points.iter().all(|point| point.norm_squared().is_finite()))
}
