//! The pencil `C + λt²`: the quadrics that touch the patch's own along the conic on t.

use super::projection::{is_tame, projected, with_corners_of};
use crate::analysis::{Analysis, Frame};
use crate::error::{Error, Result};
use crate::geometry::{Form, Kind, LocalFrame, Patch, Point, Principal, Shape, Vec3, evaluate};

/// The ends of the slider, as angles whose tangent is λ in units of the pencil's own scale.
const SWEEP: f64 = 1.4;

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
pub struct Placed {
    pub patch: Patch,
    /// False if no finite patch joins the old corners on this member.
    pub same_corners: bool,
}

impl Pencil {
    /// `None` if the patch has no frame U, V, W, T.
    pub fn of(patch: &Patch, analysis: &Analysis) -> Option<Self> {
        let extent = analysis.extent;
        let frame = analysis.local_construction().frame?;
        let products = frame.omega_products();
        let scale = frame.points[..3].iter().map(|point| point.w * point.w).sum::<f64>();
        let section = if products.abs() < 1e-9 * scale { 0.0 } else { products };
        let mut special = vec![(0.0, Kind::Cone)];
        if frame.points[3].w == 0.0 {
            let cylinders = [Kind::HyperbolicCylinder, Kind::ParabolicCylinder, Kind::EllipticCylinder];
            special[0].1 = cylinders[usize::from(section >= 0.0) + usize::from(section > 0.0)];
        } else if section != 0.0 {
            special.push((
                section.recip(),
                if section > 0.0 { Kind::EllipticParaboloid } else { Kind::HyperbolicParaboloid },
            ));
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
        match self.special.iter().find(|(special, _)| (special - lambda).abs() <= 1e-12 * self.scale()) {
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

    /// A finite patch on the member, as like the present one as can be found.
    pub fn place(&self, lambda: f64) -> Result<Placed> {
        let (form, shape) = (self.local_form(lambda), self.start.shape());
        let local = self.start.map_points(|point| self.extent.local_from_world(point));
        let principal = Principal::of(&form);
        let on_member = |point: &Vec3| principal.foot(point).map(|foot| foot.push(1.0));
        let old: Vec<Vec3> = shape.corners().iter().map(|&k| local.points()[k]).collect();
        let through =
            |corners: Vec<Option<Point>>| likest(&form, &corners.into_iter().collect::<Option<Vec<_>>>()?, &local);

        let same = through(
            old.iter()
                .enumerate()
                .map(|(k, corner)| if k < 3 { Some(corner.push(1.0)) } else { on_member(corner) })
                .collect(),
        );
        let same_corners = same.is_some();
        // Otherwise a square or a triangle in the tangent plane at P, dropped onto P's sheet.
        let near_p = |radius: f64| {
            let normal = principal.normal(&old[0]).normalize();
            let first = normal.cross(&(old[1] - old[0])).try_normalize(0.0)?;
            let offsets = [[0.0, 0.0], [0.1, 1.0], [1.0, 0.3], [1.0, 1.2]]
                .map(|[a, b]| (first * a + normal.cross(&first) * b) * radius);
            through(offsets[..old.len()].iter().map(|offset| on_member(&(old[0] + offset))).collect())
        };
        let found = same.or_else(|| [0.6, 0.3, 0.1, 0.03].into_iter().find_map(near_p));
        let patch = found.map(|local| with_corners_of(&self.start, &self.extent, &local));
        patch
            .map(|patch| Placed { patch, same_corners })
            .ok_or_else(|| Error::new("this member is too thin or too flat to hold a patch"))
    }

    fn lambda_hat(&self, lambda: f64) -> f64 {
        lambda * self.frame.omega(3).powi(2)
    }

    fn scale(&self) -> f64 {
        let paraboloid = self.special.get(1).map_or(0.0, |(lambda, _)| lambda.abs());
        // Failing both, the λ at which the two terms of the pencil weigh the same.
        let balance = || self.frame.pencil(0.0).norm() / (self.frame.planes[3] * self.frame.omega(3)).norm_squared();
        Some((self.own.abs() / 3.0).max(paraboloid)).filter(|&scale| scale > 0.0).unwrap_or_else(balance)
    }
}

/// Of the finite patches with these corners, the one whose net is nearest that of `model`.
/// Each choice of S gives some, and every S is seen from the first corner in some direction.
fn likest(form: &Form, corners: &[Point], model: &Patch) -> Option<Patch> {
    const DIRECTIONS: usize = 600;
    let tangent = form * corners[0];
    let candidates = (0..DIRECTIONS).flat_map(|n| {
        // A Fibonacci spiral over half the sphere, drawn in towards the tangent plane.
        let (height, angle) = (((n as f64 + 0.5) / DIRECTIONS as f64).powf(1.5), n as f64 * 2.399_963);
        let normal = tangent.xyz().normalize();
        let first = normal.cross(&Vec3::ith(normal.iamin(), 1.0)).normalize();
        let direction = (normal * height
            + (first * angle.cos() + normal.cross(&first) * angle.sin()) * (1.0 - height * height).sqrt())
        .push(0.0);
        let s = corners[0] * evaluate(form, &direction) - direction * (2.0 * tangent.dot(&direction));
        (0..1 << (corners.len() - 1)).filter_map(move |signs: usize| {
            let signed: Vec<_> = corners
                .iter()
                .enumerate()
                .map(|(k, corner)| if signs << 1 >> k & 1 == 1 { -corner } else { *corner })
                .collect();
            projected(form, &s, model.shape(), &signed)
        })
    });
    let unlikeness = |patch: &Patch| {
        let distance: f64 =
            patch.points().iter().zip(model.points()).map(|(new, old)| (new - old).norm_squared()).sum();
        let unevenness: f64 = patch.balanced().weights().iter().map(|weight| weight.abs().ln().powi(2)).sum();
        distance + 0.05 * unevenness + if patch.weights().iter().all(|&weight| weight > 0.0) { 0.0 } else { 10.0 }
    };
    let rated = candidates.filter(|patch| is_tame(patch) && is_finite(patch)).map(|patch| (unlikeness(&patch), patch));
    rated.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, patch)| patch)
}

fn is_finite(patch: &Patch) -> bool {
    let (shape, balanced) = (patch.shape(), patch.balanced());
    let mut grid = (0..81).map(|k| (k / 9, k % 9)).filter(|(i, j)| shape == Shape::Tensor || i + j <= 8);
    let denominator = |(i, j)| {
        shape
            .basis(f64::from(i) / 8.0, f64::from(j) / 8.0)
            .iter()
            .zip(balanced.weights())
            .map(|(b, w)| b * w)
            .sum::<f64>()
    };
    balanced.weights().iter().all(|&weight| weight > 0.0) || grid.all(|at| denominator(at) > 0.1)
}
