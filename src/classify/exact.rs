//! The verdict for literal input, in rational arithmetic and without any threshold.

use super::null_space::{Equations, null_space, whole_multiples};
use super::rounded::analyze_offset_patch;
use super::{Accuracy, Analysis, patch_frame};
use crate::geometry::{
    Family, Field, Form, Kind, LocalFrame, Patch, Place, Plane, Precision, Principal, Quadric, Rational, Scalar, Vec3,
    equation, evaluate, plane_at_infinity,
};
use crate::paper::{Construction, Cubic, Frame};
use dashu_int::{IBig, UBig, ops::BitTest, ops::Gcd};
use nalgebra::Vector3;

/// Fractions have no use for a precision, but the formulas that they share with floats take one.
const EXACT: Precision = Precision::FULL;

/// The exact results.
#[derive(Clone, Debug)]
pub struct Fractions {
    pub construction: Construction<Rational>,
    /// To the paper's scale, if the patch has a frame.
    pub form: Form<Rational>,
    pub center: Option<Vector3<Rational>>,
    pub vertex: Option<Vector3<Rational>>,
}

impl Fractions {
    /// The equation in whole numbers without a common factor, the first of them positive.
    pub fn whole_equation(&self) -> Vec<IBig> {
        let whole = whole_multiples(equation(&self.form).iter());
        let mut nonzero = whole.iter().filter(|x| !x.is_zero());
        let divisor = nonzero.clone().fold(UBig::ZERO, |divisor, x| divisor.gcd(x))
            * nonzero.next().map_or(IBig::ONE, IBig::signum);
        whole.iter().map(|x| x / &divisor).collect()
    }

    /// The whole equation if floats can hold it; otherwise one whose largest coefficient is 1.
    pub(super) fn equation_as_f64(&self) -> [f64; 10] {
        let whole: Vec<Rational> = self.whole_equation().into_iter().map(Rational::from).collect();
        let divisor = Some(largest(whole.iter())).filter(|largest| largest.as_f64() > 1e15).unwrap_or(Rational::ONE);
        std::array::from_fn(|k| (&whole[k] / &divisor).as_f64())
    }
}

/// Step 1 of the verdict, followed by steps 2 and 3 if the patch is no quadric.
pub fn analyze_literal(patch: &Patch<Rational>, accuracy: Accuracy) -> Analysis {
    // Subtracting first keeps the digits of a small patch that lies far from the origin.
    let corner = &patch.points()[0];
    let (offsets, origin) = (patch.map_points(|point| point - corner).as_f64(), rounded_point(corner));
    let equations = Equations::of(patch);
    let candidate = (!equations.unsolvable_modulo_a_prime()).then(|| Construction::of_net(patch, EXACT));
    let classified =
        candidate.and_then(|mut construction| Some((classify(patch, &equations, &mut construction)?, construction)));

    let Some(((kind, form, frame), mut construction)) = classified else {
        let mut analysis = analyze_offset_patch(&offsets, origin, accuracy);
        analysis.exact = analysis.kind == Kind::NotQuadric;
        if let Some(mut construction) = analysis.exact.then(|| short_construction(patch)).flatten() {
            construction.conclude(Kind::NotQuadric);
            analysis.construction = rounded_construction(&construction);
        }
        return analysis;
    };
    construction.conclude(kind);

    let offset_extent = patch_frame(&offsets);
    let extent = LocalFrame { origin, size: 1.0 }.nest(&offset_extent);
    let mut analysis = Analysis {
        kind,
        exact: true,
        extent,
        tolerance: accuracy.tolerance(&extent),
        deviation: 0.0,
        quadric: None,
        construction: rounded_construction(&construction),
        mu: None,
        fractions: None,
    };
    if kind == Kind::Degenerate {
        return analysis;
    }

    let proper = |point| Place::of(&point).proper();
    let center = frame.as_ref().and_then(|frame| proper(frame.center()));
    let vertex = match &frame {
        Some(frame) if kind.is_paraboloid() => proper(frame.vertex()),
        _ => center.clone().filter(|_| kind == Kind::Cone),
    };
    let on_axis = frame.filter(|_| kind.is_cylinder()).and_then(|frame| proper(frame.center_on_t()));
    let local = LocalForm::new(&form, corner, &offset_extent);
    let quadric = local.quadric(kind, extent, center.as_ref().or(vertex.as_ref()), on_axis.as_ref());
    if analysis.construction.frame.is_some() {
        let mu = quadric.principal.a * local.eigenvalue_scale();
        analysis.mu = mu.sum().is_finite().then(|| mu.into());
    }
    analysis.quadric = Some(quadric);
    analysis.fractions = Some(Fractions { construction, form, center, vertex }.into());
    analysis
}

/// The exact construction of a net that is no quadric. The verdict does not rest on it, so with
/// fractions too long to read it is not worth the wait.
pub fn short_construction(patch: &Patch<Rational>) -> Option<Construction<Rational>> {
    let bits = |x: &Rational| x.numerator().bit_len() + x.denominator().bit_len();
    let total: usize = patch.points().iter().flatten().chain(patch.weights()).map(bits).sum();
    (total < 2000).then(|| Construction::of_net(patch, EXACT))
}

/// The type and the equation, with some frame on the quadric. `None` if the patch is no quadric.
fn classify(
    patch: &Patch<Rational>,
    equations: &Equations,
    construction: &mut Construction<Rational>,
) -> Option<(Kind, Form<Rational>, Option<Frame<Rational>>)> {
    let candidate = construction.frame.as_ref().map(Frame::form).filter(|form| equations.hold_for(form));
    let form = match candidate {
        Some(form) => form,
        None => match equations.solve().as_slice() {
            [] => return None,
            [form] => {
                construction.rebuild_on(form, patch, EXACT);
                construction.frame.as_ref().map_or_else(|| form.clone(), Frame::form)
            }
            [_, _, _, _] => return Some((Kind::Plane, plane_form(patch)?, None)),
            _ => return Some((Kind::Degenerate, Form::zeros(), None)),
        },
    };
    let frame = construction.frame.clone().or_else(|| frame_on_other_corners(patch, &form))?;
    Some((frame.kind(), form, Some(frame)))
}

/// A frame on three other points of the patch, for when its own corners give none.
fn frame_on_other_corners(patch: &Patch<Rational>, form: &Form<Rational>) -> Option<Frame<Rational>> {
    // Each point rules out a curve of degree two in each parameter, which this grid is too fine for.
    let grid = (0..49).map(|k| patch.at(Rational::int(k / 7), Rational::int(k % 7)));
    let mut corners = Vec::new();
    for point in grid {
        let tangent = form * &point;
        if tangent.iter().any(|x| !x.is_zero()) && corners.iter().all(|corner| !tangent.dot(corner).is_zero()) {
            corners.push(point);
        }
        if let Ok(corners) = corners.as_slice().try_into() {
            return Frame::on_quadric(form, corners, EXACT);
        }
    }
    None
}

fn plane_form(patch: &Patch<Rational>) -> Option<Form<Rational>> {
    let plane: Plane<Rational> = null_space(patch.points().iter().map(|point| point.push(Rational::ONE)), 1).pop()?;
    let half = &plane * plane_at_infinity().transpose();
    Some(half.transpose() + half)
}

/// An exact equation moved to the patch's local coordinates and scaled to size one. Only then is
/// it rounded, so that the axes are as accurate as floats allow.
struct LocalForm {
    form: Form<Rational>,
    origin: Vector3<Rational>,
    size: Rational,
    /// What the equation was divided by.
    scale: Rational,
}

impl LocalForm {
    fn new(form: &Form<Rational>, corner: &Vector3<Rational>, extent: &LocalFrame) -> Self {
        let fraction = |x: f64| Rational::try_from(x).unwrap_or_default();
        let origin = corner + extent.origin.map(fraction);
        let size = Some(fraction(extent.size)).filter(|size| !size.is_zero()).unwrap_or(Rational::ONE);
        let mut world_from_local = Form::from_diagonal_element(size.clone());
        world_from_local.set_column(3, &origin.push(Rational::ONE));
        let form = world_from_local.transpose() * form * world_from_local;
        let scale = largest(form.iter());
        Self { form: form / scale.clone(), origin, size, scale }
    }

    fn quadric(
        &self,
        kind: Kind,
        extent: LocalFrame,
        anchor: Option<&Vector3<Rational>>,
        on_axis: Option<&Vector3<Rational>>,
    ) -> Quadric {
        let cubic = Cubic::of(&self.form);
        let family = family(kind, &cubic);
        let mut principal = Principal::of(&self.form.map(|x| x.as_f64()));
        sharpen_small_eigenvalues(&mut principal.a, &cubic);
        let member = family.project(&principal.with_last_axis(family.special_axis(&principal)));
        // Projecting may flip the sign, which `level` must follow.
        let sign = member.form().dot(&principal.form()).signum();
        let mut quadric = Quadric::of_kind(kind, family, &member.scaled(sign), extent);
        if let Some(point) = anchor.or(on_axis) {
            let local = (point - &self.origin) / self.size.clone();
            quadric.level = evaluate(&self.form, &local.push(Rational::ONE)).as_f64();
            if anchor.is_some() {
                quadric.anchor = rounded_point(&local);
            }
        }
        quadric
    }

    /// What turns the local eigenvalues into the paper's μ.
    fn eigenvalue_scale(&self) -> f64 {
        (&self.scale / self.size.squared()).as_f64()
    }
}

fn family(kind: Kind, cubic: &Cubic<Rational>) -> Family {
    let (round, other) = match kind {
        Kind::Plane => return Family::Plane,
        Kind::ParabolicCylinder => return Family::ParabolicCylinder,
        _ if cubic.spread().is_zero() => return Family::Sphere,
        Kind::Cone => (Family::CircularCone, Family::Cone),
        _ if kind.is_cylinder() => (Family::CircularCylinder, Family::Cylinder),
        _ if kind.is_paraboloid() => (Family::CircularParaboloid, Family::Paraboloid),
        _ => (Family::Revolution, Family::General),
    };
    if cubic.discriminant().is_zero() { round } else { other }
}

/// An eigenvalue 1e-20 times the largest is lost in rounding, but the exact cubic still has it.
fn sharpen_small_eigenvalues(eigenvalues: &mut Vec3, cubic: &Cubic<Rational>) {
    let mut order = [0, 1, 2];
    order.sort_by(|&i, &j| eigenvalues[i].abs().total_cmp(&eigenvalues[j].abs()));
    let [small, middle, large] = order;
    let largest = eigenvalues[large];
    if largest == 0.0 {
        return;
    }
    let product = cubic.product.as_f64() / largest;
    if eigenvalues[middle].abs() < 1e-8 * largest.abs() {
        let half_sum = (cubic.pairs.as_f64() - product) / largest / 2.0;
        eigenvalues[middle] = half_sum + (half_sum * half_sum - product).max(0.0).sqrt().copysign(half_sum);
    }
    eigenvalues[small] = if eigenvalues[middle] == 0.0 { 0.0 } else { product / eigenvalues[middle] };
}

fn largest<'a>(entries: impl Iterator<Item = &'a Rational>) -> Rational {
    entries.map(|x| x * Rational::signum(x)).max().unwrap_or(Rational::ONE)
}

/// A point beyond the range of floats is put at its edge.
pub(super) fn rounded_point(point: &Vector3<Rational>) -> Vec3 {
    point.map(|x| x.as_f64().clamp(-1e300, 1e300))
}

fn rounded_construction(construction: &Construction<Rational>) -> Construction {
    let round = |vector: &Plane<Rational>| vector.map(|x| x.as_f64());
    let mut rounded = construction.map(round, round, Scalar::as_f64);
    rounded.drop_overflows();
    rounded
}
