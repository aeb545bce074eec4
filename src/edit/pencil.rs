//! The pencil `C + λt²`: the quadrics that touch the patch's own along the conic on t.

use super::flow::in_world;
use super::projection::likest;
use crate::classify::{Accuracy, Analysis, analyze_patch};
use crate::error::{Error, Result};
use crate::geometry::{Form, Kind, LocalFrame, Patch, Point, Principal, Vec3};
use crate::paper::Frame;

/// The ends of the slider, as angles whose tangent is λ in units of the pencil's own scale.
const SWEEP: f64 = 1.4;
/// Beside the terms that make it, a sum this small is zero; beside the scale, two λ this close are one.
const CANCELLED: f64 = 1e-9;
const SAME_MEMBER: f64 = 1e-12;
/// In sizes of the patch: the sides that are tried for a patch with new corners, until one fits on the sheet.
const SIDES: [f64; 4] = [0.6, 0.3, 0.1, 0.03];

#[derive(Clone, Debug)]
pub struct Pencil {
    start: Patch,
    extent: LocalFrame,
    /// In local coordinates.
    frame: Frame,
    /// The patch's own λ.
    pub own: f64,
    /// The λ of the cone or cylinder, and of the paraboloid if there is one, with their types.
    pub special: Vec<(f64, Kind)>,
}

/// A patch on a member of the pencil.
pub struct PatchOnMember {
    pub patch: Patch,
    /// False if no finite patch joins the old corners on this member.
    pub same_corners: bool,
}

impl Pencil {
    /// `None` if the patch has no frame U, V, W, T.
    pub fn of(patch: &Patch, analysis: &Analysis) -> Option<Self> {
        let extent = analysis.extent;
        let frame = analysis.local_construction()?.frame()?.clone();
        let products = frame.omega_products();
        let scale = [frame.u, frame.v, frame.w].iter().map(|point| point.w * point.w).sum::<f64>();
        let section = if products.abs() < CANCELLED * scale { 0.0 } else { products };
        let mut special = vec![(0.0, Kind::Cone)];
        if frame.t.is_at_infinity() {
            let cylinders = [Kind::HyperbolicCylinder, Kind::ParabolicCylinder, Kind::EllipticCylinder];
            special[0].1 = cylinders[usize::from(section >= 0.0) + usize::from(section > 0.0)];
        } else if section != 0.0 {
            let kind = if section > 0.0 { Kind::EllipticParaboloid } else { Kind::HyperbolicParaboloid };
            special.push((section.recip(), kind));
        }
        Some(Self { start: patch.clone(), extent, own: frame.lambda(), frame, special })
    }

    /// The λ at a position from 0 to 1 of a slider that spreads out the special members.
    pub fn lambda_at(&self, position: f64) -> f64 {
        self.scale() * ((2.0 * position - 1.0) * SWEEP).tan()
    }

    pub fn position_of(&self, lambda: f64) -> f64 {
        ((lambda / self.scale()).atan() / SWEEP + 1.0) / 2.0
    }

    pub fn kind(&self, lambda: f64) -> Kind {
        match self.special.iter().find(|(special, _)| (special - lambda).abs() <= SAME_MEMBER * self.scale()) {
            Some(&(_, kind)) => kind,
            None if self.special[0].1 == Kind::ParabolicCylinder && lambda > 0.0 => Kind::EllipticParaboloid,
            None if self.special[0].1 == Kind::ParabolicCylinder => Kind::HyperbolicParaboloid,
            None => Frame { lambda_hat: self.lambda_hat(lambda), ..self.frame.clone() }.kind(),
        }
    }

    /// The member in the patch's local coordinates.
    pub fn local_form(&self, lambda: f64) -> Form {
        self.frame.pencil(self.lambda_hat(lambda)).normalize()
    }

    /// The place within `radius` of `position`, if there is one, where S makes the quadric exactly
    /// a cone or a paraboloid. S then lies on that member.
    pub fn catch(&self, position: &Vec3, radius: f64) -> Option<Vec3> {
        let local = self.extent.local_from_world(position);
        let feet = self.special.iter().filter_map(|&(lambda, _)| Principal::of(&self.local_form(lambda)).foot(&local));
        let near =
            feet.map(|foot| self.extent.world_from_local(&foot)).filter(|foot| (foot - position).norm() <= radius);
        near.min_by(|a, b| (a - position).norm().total_cmp(&(b - position).norm()))
    }

    /// A finite patch on the member, as like the present one as can be found.
    pub fn place(&self, lambda: f64) -> Result<PatchOnMember> {
        let (form, shape) = (self.local_form(lambda), self.start.shape());
        let local = self.start.map_points(|point| self.extent.local_from_world(point));
        let principal = Principal::of(&form);
        let on_member = |point: &Vec3| principal.foot(point).map(|foot| Point::proper(&foot));
        let old: Vec<Vec3> = shape.corners().iter().map(|&k| local.points()[k]).collect();
        let through =
            |corners: Vec<Option<Point>>| likest(&form, &corners.into_iter().collect::<Option<Vec<_>>>()?, &local);

        // Every member passes through P, Q and R, but not through a fourth corner.
        let kept = |k: usize| if k < 3 { Some(Point::proper(&old[k])) } else { on_member(&old[k]) };
        let same = through((0..old.len()).map(kept).collect());
        let same_corners = same.is_some();
        // Otherwise a square or a triangle in the tangent plane at P, dropped onto P's sheet.
        let near_p = |radius: f64| {
            let normal = principal.normal(&old[0]).normalize();
            let first = normal.cross(&(old[1] - old[0])).try_normalize(0.0)?;
            let offsets = [[0.0, 0.0], [0.1, 1.0], [1.0, 0.3], [1.0, 1.2]]
                .map(|[a, b]| (first * a + normal.cross(&first) * b) * radius);
            through(offsets[..old.len()].iter().map(|offset| on_member(&(old[0] + offset))).collect())
        };
        let found = same.or_else(|| SIDES.into_iter().find_map(near_p));
        let found = found.ok_or_else(|| Error::new("this member is too thin or too flat to hold a patch"))?;
        Ok(PatchOnMember {
            patch: with_lambda(in_world(&found, &local, &self.extent, &self.start), lambda),
            same_corners,
        })
    }

    fn lambda_hat(&self, lambda: f64) -> f64 {
        lambda * self.frame.t.omega().powi(2)
    }

    fn scale(&self) -> f64 {
        let paraboloid = self.special.get(1).map_or(0.0, |(lambda, _)| lambda.abs());
        // Failing both, the λ at which the two terms of the pencil weigh the same.
        let balance = || self.frame.pencil(0.0).norm() / (self.frame.planes.t * self.frame.t.omega()).norm_squared();
        Some((self.own.abs() / 3.0).max(paraboloid)).filter(|&scale| scale > 0.0).unwrap_or_else(balance)
    }
}

/// The same patch, with its weights scaled so that its own λ is that of the member which it lies on.
///
/// Only the sign of λ belongs to the quadric. A common factor k of the weights multiplies it by a power of k,
/// which is k⁻⁴ unless S or T is at infinity.
fn with_lambda(patch: Patch, lambda: f64) -> Patch {
    let scaled = |factor: f64| Patch::from_fn(patch.shape(), |k| (patch.points()[k], patch.weights()[k] * factor));
    let lambda_at = |factor: f64| Some(analyze_patch(&scaled(factor), Accuracy::default()).frame()?.lambda());
    let Some((now, doubled)) = lambda_at(1.0).zip(lambda_at(2.0)) else { return patch };
    let factor = (lambda / now).powf((doubled / now).log2().round().recip());
    if factor.is_normal() { scaled(factor) } else { patch }
}
