//! Whether a surface that is written in some other way is a torus.

use super::{BasisSurface, Uv, between};
use crate::classify::{Accuracy, Analysis, analyze_points, torus_through};
use crate::geometry::{Kind, LocalFrame, Torus, Vec3};

/// Along each parameter. The first are few, as most surfaces fail at once.
const STEPS: [usize; 2] = [6, 23];
/// A sliver of a torus is within the tolerance of a quadric too. It is a torus if that is this many times nearer.
const FAR_NEARER: f64 = 30.0;
/// In sizes of the surface: a quadric that is this near is meant, however many digits the file has.
const NO_RIVAL: f64 = 1e-10;

impl BasisSurface {
    /// The torus that all of a bounded surface lies on. `verdict` is that on its quadric.
    pub fn torus_in_place_of(&self, verdict: &Analysis, accuracy: Accuracy) -> Option<Torus> {
        let grid = |steps: usize| {
            let parameter = |k: usize, step: usize| between(self.domain[k], (step as f64 + 0.5) / steps as f64);
            (0..steps * steps).map(|n| Uv::new(parameter(0, n / steps), parameter(1, n % steps))).collect::<Vec<_>>()
        };
        let tolerance = accuracy.tolerance(&verdict.extent);
        self.torus_at(&grid(STEPS[0]), verdict, tolerance)
            .and_then(|_| self.torus_at(&grid(STEPS[1]), verdict, tolerance))
    }

    /// The same for the points with these parameters. The tolerance is a share of their extent.
    pub(super) fn torus_at(&self, parameters: &[Uv], verdict: &Analysis, tolerance: f64) -> Option<Torus> {
        let LocalFrame { size, .. } = verdict.extent;
        let allowed = match verdict.kind {
            Kind::NotQuadric => tolerance * size,
            Kind::Degenerate | Kind::Plane => return None,
            _ if verdict.deviation() < NO_RIVAL * size => return None,
            _ => (verdict.deviation() / FAR_NEARER).min(tolerance * size),
        };
        let jets = parameters.iter().map(|&uv| self.at(uv));
        let (points, normals): (Vec<Vec3>, Vec<Vec3>) =
            jets.filter_map(|jet| Some((jet.point, jet.normal().try_normalize(0.0)?))).unzip();
        let torus = torus_through(&points, &normals, allowed)?;
        // The verdict is the simplest quadric within the tolerance. Another may be as near as the torus, as a chamfer's cone is.
        let farthest = points.iter().map(|point| torus.distance(point).abs()).fold(0.0, f64::max);
        let as_near = Accuracy { chosen: Some((farthest / size).max(NO_RIVAL)), ..Accuracy::default() };
        (verdict.kind == Kind::NotQuadric || analyze_points(&points, as_near).kind == Kind::NotQuadric).then_some(torus)
    }
}
