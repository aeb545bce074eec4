//! The verdict for literal input, in exact arithmetic and without any threshold.

use super::analysis::LocalPatch;
use super::any_degree::{analyze_offset_net, extent_of};
use super::findings::with_unit_direction;
use super::null_space::{Equations, null_space};
use super::proof::{Proof, largest, rounded_point};
use super::search::Effort;
use super::{Accuracy, Analysis, Findings, Steiner};
use crate::geometry::{
    Exact, Family, Form, Kind, LocalFrame, Net, Patch, Place, Plane, Point, Principal, Quadric, Scalar, Vec3, evaluate,
    polar,
};
use crate::paper::{Boundary, Construction, Cubic, Frame, Tetrahedron};
use nalgebra::{Vector3, Vector4};
use num_traits::{One, Zero};

/// The bits of a whole net, beyond which its fractions are too long to read.
const LONGEST_READABLE_NET: usize = 2000;
/// Beside the largest eigenvalue, one below this fraction has lost half its digits to rounding.
const SMALL_EIGENVALUE: f64 = 1e-8;

/// Step 1 of the verdict, followed by steps 2 and 3 if the patch is no quadric.
pub fn analyze_literal(net: &Net<Exact>, accuracy: Accuracy) -> Analysis {
    // Subtracting first keeps the digits of a small patch that lies far from the origin.
    let corner = &net.first_point();
    let offsets = net.relative_to(corner).as_f64();
    let (origin, patch) = (rounded_point(corner), net.to_patch());
    let by_fit = || analyze_offset_net(&offsets, origin, accuracy, Effort::Thorough);
    // From degree three on, the number of quadrics through it no longer tells a curve from a surface.
    if patch.is_none() && !has_tangent_plane(net) {
        return by_fit();
    }

    let Some(solution) = solve(net, patch.as_ref()) else {
        let mut analysis = by_fit();
        analysis.exact = analysis.kind == Kind::NotQuadric;
        if let Some(patch) = patch.as_ref().filter(|_| analysis.exact)
            && let Some(construction) = short_construction(patch)
        {
            let steiner = Steiner::of_exact(patch, analysis.extent);
            analysis.findings =
                Some(Findings { steiner, ..Findings::of_exact(Some(patch), &construction, None) }.into()).into();
        }
        return analysis;
    };

    let offset_extent = extent_of(&offsets);
    let extent = LocalFrame { origin, size: 1.0 }.nest(&offset_extent);
    let has_root = net.points().iter().flatten().chain(net.weights()).any(|number| number.surd().is_some());
    let mut analysis = Analysis { exact: true, has_root, ..Analysis::degenerate(extent, accuracy) };
    let Solution::Surface(proof, frame) = solution else { return analysis };
    analysis.kind = frame.as_ref().map_or(Kind::Plane, |frame| frame.kind());

    let on_axis =
        frame.filter(|_| analysis.kind.is_cylinder()).and_then(|frame| Place::of(&frame.center_on_t()).proper());
    let local = LocalForm::new(&proof.form, corner, &offset_extent);
    let quadric =
        local.quadric(analysis.kind, extent, proof.center.as_ref().or(proof.vertex.as_ref()), on_axis.as_ref());
    if let Some(construction) = &proof.construction {
        let mu = Some(quadric.principal.a * local.eigenvalue_scale()).filter(|mu| mu.sum().is_finite());
        analysis.findings = Some(Findings::of_exact(patch.as_ref(), construction, mu.map(Into::into)).into()).into();
    }
    analysis.net = offsets.to_patch().map(|patch| LocalPatch { patch, middle: offset_extent.origin });
    analysis.quadric = Some(quadric);
    analysis.proof = Some(proof);
    analysis
}

/// The exact construction of a net that is no quadric. The verdict does not rest on it, so with
/// fractions too long to read it is not worth the wait.
pub fn short_construction(patch: &Patch<Exact>) -> Option<Construction<Exact>> {
    let bits: usize = patch.points().iter().flatten().chain(patch.weights()).map(Exact::bit_length).sum();
    (bits < LONGEST_READABLE_NET).then(|| Construction::without_quadric(patch))
}

enum Solution {
    /// A plane has no frame. A quadric's is that of the construction, or else stands on other points of the patch.
    Surface(Box<Proof>, Option<Box<Frame<Exact>>>),
    /// Or a point.
    Curve,
}

/// What the net lies on. `None` if it is no quadric. `patch` is the same net, if the paper's theorems apply to it.
fn solve(net: &Net<Exact>, patch: Option<&Patch<Exact>>) -> Option<Solution> {
    let equations = Equations::of(net);
    if equations.unsolvable_modulo_a_prime() {
        return None;
    }
    if let Some(construction) = patch.and_then(Construction::of_net)
        && let Some(frame) = construction.frame().filter(|frame| equations.hold_for(&frame.form())).cloned()
    {
        return Some(quadric(Some(construction), frame, true));
    }
    match equations.solve().as_slice() {
        [] => None,
        [form] => {
            let boundary = patch.map_or(Boundary::NotQuadratic, Boundary::of);
            let construction = net.corners().map(|corners| Construction::on_quadric(form, &corners, boundary));
            let own_frame = construction.as_ref().and_then(Construction::frame).cloned();
            Some(quadric(construction, own_frame.or_else(|| frame_on_other_corners(net, form))?, false))
        }
        // A plane times any other plane.
        [_, _, _, _] => {
            let proof =
                Proof { construction: None, form: plane_form(net)?, by_theorem: false, center: None, vertex: None };
            Some(Solution::Surface(proof.into(), None))
        }
        _ => Some(Solution::Curve),
    }
}

fn quadric(construction: Option<Construction<Exact>>, frame: Frame<Exact>, by_theorem: bool) -> Solution {
    let center = Place::of(&frame.center()).proper();
    let apex = center.clone().filter(|_| frame.lambda_hat.is_zero());
    let vertex = apex.or_else(|| Place::of(&frame.vertex()?).proper());
    let construction = construction.map(with_unit_direction);
    let proof = Proof { construction, form: frame.form(), by_theorem, center, vertex };
    Solution::Surface(proof.into(), Some(frame.into()))
}

/// A tangent plane at one point proves that the patch is no curve. Where these few have none, the fit decides.
fn has_tangent_plane(net: &Net<Exact>) -> bool {
    let plane_at = |parameters: [i32; 2]| {
        let [point, along_u, along_v] = net.polygon().tangent_points(&parameters.map(Exact::int));
        Plane::through(&point, &along_u, &along_v)
    };
    Tetrahedron::of_any_net(net).is_some_and(|found| found.planes.in_order()[..3].iter().any(|plane| plane.is_some()))
        || [[2, 3], [-3, 7], [11, -5]].into_iter().any(|parameters| plane_at(parameters).is_some())
}

/// A frame on three other points of the patch, for when its own corners give none.
fn frame_on_other_corners(net: &Net<Exact>, form: &Form<Exact>) -> Option<Frame<Exact>> {
    // Each point rules out a curve of the net's degree in each parameter, which this grid is too fine for.
    let (polygon, side) = (net.polygon(), 3 * net.layout().degree() as i32 + 1);
    let grid = (0..side * side).map(|k| polygon.at(&[k / side, k % side].map(Exact::int)));
    let mut corners = Vec::new();
    for point in grid {
        let tangent = polar(form, &point);
        if !tangent.vanishes() && !corners.iter().any(|corner| tangent.holds(corner)) {
            corners.push(point);
        }
        if let Ok(corners) = corners.as_slice().try_into() {
            return Frame::on_quadric(form, corners);
        }
    }
    None
}

fn plane_form(net: &Net<Exact>) -> Option<Form<Exact>> {
    let plane: Vector4<Exact> = null_space(net.polygon().control.iter().map(|point| point.normalised().0)).pop()?;
    let half = plane * Plane::<Exact>::at_infinity().transpose();
    Some(half.transpose() + half)
}

/// An exact equation moved to the patch's local coordinates and scaled to size one. Only then is
/// it rounded, so that the axes are as accurate as floats allow.
struct LocalForm {
    form: Form<Exact>,
    origin: Vector3<Exact>,
    size: Exact,
    /// What the equation was divided by.
    scale: Exact,
}

impl LocalForm {
    fn new(form: &Form<Exact>, corner: &Vector3<Exact>, extent: &LocalFrame) -> Self {
        let origin = corner + extent.origin.map(Exact::of_float);
        let size = Some(Exact::of_float(extent.size)).filter(|size| !size.is_zero()).unwrap_or(Exact::one());
        let mut world_from_local = Form::from_diagonal_element(size.clone());
        world_from_local.set_column(3, &origin.push(Exact::one()));
        let form = world_from_local.transpose() * form * world_from_local;
        let scale = largest(form.iter());
        Self { form: form / scale.clone(), origin, size, scale }
    }

    fn quadric(
        &self,
        kind: Kind,
        extent: LocalFrame,
        anchor: Option<&Vector3<Exact>>,
        on_axis: Option<&Vector3<Exact>>,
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
            quadric.level = evaluate(&self.form, &Point::proper(&local)).as_f64();
            if anchor.is_some() {
                quadric.anchor = rounded_point(&local);
            }
        }
        quadric
    }

    /// What turns the local eigenvalues into the paper's μ.
    fn eigenvalue_scale(&self) -> f64 {
        (self.scale.clone() / self.size.squared()).as_f64()
    }
}

fn family(kind: Kind, cubic: &Cubic<Exact>) -> Family {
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
pub fn sharpen_small_eigenvalues(eigenvalues: &mut Vec3, cubic: &Cubic<Exact>) {
    let mut order = [0, 1, 2];
    order.sort_by(|&i, &j| eigenvalues[i].abs().total_cmp(&eigenvalues[j].abs()));
    let [small, middle, large] = order;
    let largest = eigenvalues[large];
    if largest == 0.0 {
        return;
    }
    let product = cubic.product.as_f64() / largest;
    if eigenvalues[middle].abs() < SMALL_EIGENVALUE * largest.abs() {
        let half_sum = (cubic.pairs.as_f64() - product) / largest / 2.0;
        eigenvalues[middle] = half_sum + (half_sum * half_sum - product).max(0.0).sqrt().copysign(half_sum);
    }
    eigenvalues[small] = if eigenvalues[middle] == 0.0 { 0.0 } else { product / eigenvalues[middle] };
}
