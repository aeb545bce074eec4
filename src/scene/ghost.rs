//! A translucent quadric, with the curves that show its shape.

use super::clip::{self, Bounds};
use super::{Body, Builder, ClipBox, Colour, Region, TINY, View, rulings};
use crate::geometry::{Family, Form, Kind, LocalFrame, Point, Principal, Quadric, Vec3, across, polar};
use crate::words::Element;

/// How many rulings of each family show a surface's shape without hiding the patch.
const RULINGS: usize = 16;
/// Parallels cut a surface that has no rulings into this many slices.
const SLICES: u32 = 8;
/// A point on the surface does not lie behind itself. In sizes of the patch.
const OWN_SHEET: f64 = 0.03;
/// A surface that is drawn for its own sake is this much more opaque.
const SUBJECT_DENSITY: f64 = 1.7;

#[derive(Clone, Debug)]
pub struct Ghost {
    pub element: Element,
    pub form: Form,
    pub clip_box: ClipBox,
    pub colour: Colour,
    /// How opaque each sheet is, beside one that has to let a patch show.
    pub density: f64,
}

impl Ghost {
    /// Where the line `point + t·direction` meets the part that is drawn.
    pub fn crossings(&self, point: Vec3, direction: Vec3) -> impl Iterator<Item = f64> {
        clip::crossings(&self.form, &point, &direction)
            .filter(move |&t| self.clip_box.contains(&(point + direction * t)))
    }

    /// Whether a sheet lies between a point and the eye.
    pub fn veils(&self, view: &View, point: &Vec3) -> bool {
        self.crossings(*point, view.towards_eye(point)).any(|t| t > OWN_SHEET)
    }

    /// How opaque its sheets are together, seen through a point. `ghost.frag` has the same formula.
    pub fn opacity(&self, view: &View, point: &Vec3) -> f64 {
        let towards_eye = view.towards_eye(point);
        let sheet = |t: f64| {
            let normal = polar(&self.form, &Point::proper(&(point + towards_eye * t))).xyz().normalize();
            let facing = normal.dot(&towards_eye);
            let shade = 0.5 - 0.5 * facing.signum() * normal.dot(&view.light());
            self.density * (0.06 + 0.16 * shade + 0.16 * (1.0 - facing.abs()).powi(2))
        };
        1.0 - self.crossings(*point, towards_eye).map(|t| 1.0 - sheet(t)).product::<f64>()
    }

    /// A part of the viewport that holds it.
    pub fn region(&self, view: &View) -> Region {
        let whole = Region::of_size(view.size);
        let corners: Option<Vec<_>> = self.clip_box.corners().iter().map(|corner| view.project(corner)).collect();
        corners.and_then(|corners| Region::around(corners.into_iter())).map_or(whole, |seen| seen.within(&whole))
    }

    /// Points spread over the part that is drawn.
    pub fn points(&self) -> impl Iterator<Item = Vec3> {
        const STEPS: usize = 17;
        let ClipBox { axes, low, high } = self.clip_box;
        (0..3 * STEPS * STEPS).flat_map(move |n| {
            let (along, steps) = (n / (STEPS * STEPS), [0, n % STEPS, n / STEPS % STEPS]);
            let shares = Vec3::from_fn(|k, _| (steps[(k + 3 - along) % 3] as f64 + 0.5) / STEPS as f64);
            let (point, direction) =
                (axes * (low + (high - low).component_mul(&shares)), self.clip_box.direction(along));
            self.crossings(point, direction).map(move |t| point + direction * t)
        })
    }
}

impl Builder<'_> {
    /// The surface alone, with the edges at which it is cut.
    pub(super) fn ghost(&mut self, element: Element, quadric: &Quadric, clip_box: ClipBox, colour: Colour) {
        let form = quadric.principal.form().normalize();
        if !(form.sum() + clip_box.ball().radius).is_finite() {
            return;
        }
        let faces = (0..3).flat_map(|k| [clip_box.plane(k, clip_box.low[k]), clip_box.plane(k, clip_box.high[k])]);
        self.stroke(element, faces.flat_map(|face| clip::section(&form, &face, clip_box.with_slack())), 1.4, colour);
        let colour = colour.faded(if self.is_lit(element) { 1.5 } else { 1.0 });
        let is_subject = element == Element::Quadric && matches!(self.motif.body, Body::Graph(_));
        let density = if is_subject { SUBJECT_DENSITY } else { 1.0 };
        self.scene.ghosts.push(Ghost { element, form, clip_box, colour, density });
    }

    /// Rulings where the surface has them, and otherwise sections.
    pub(super) fn add_shape_curves(&mut self, quadric: &Quadric, clip_box: ClipBox, colour: Colour) {
        let (form, anchor) = (quadric.principal.form(), clip_box.axes.tr_mul(&quadric.anchor));
        let mirrors: &[usize] = match quadric.kind {
            kind if kind.is_degenerate() => &[],
            Kind::HyperboloidOneSheet => &[2],
            Kind::Ellipsoid => &[0, 1, 2],
            _ => &[0, 1],
        };
        let sections = mirrors.iter().flat_map(|&k| clip::section(&form, &clip_box.plane(k, anchor[k]), clip_box));
        self.stroke(Element::Quadric, sections, 1.1, colour.faded(0.75));

        let mut fine = Vec::new();
        if quadric.kind.is_oval() {
            // The mirror in the middle of an ellipsoid is one of the parallels already.
            let steps = (1..SLICES).filter(|&n| quadric.kind != Kind::Ellipsoid || n % 2 == 0 && 2 * n != SLICES);
            let heights = steps.map(|n| clip_box.low.lerp(&clip_box.high, f64::from(n) / f64::from(SLICES))[2]);
            fine.extend(heights.flat_map(|height| clip::section(&form, &clip_box.plane(2, height), clip_box)));
        } else if !self.shows(Element::Rulings) || self.motif.member.is_some() {
            fine = rulings::of(quadric, clip_box, RULINGS);
        }
        self.stroke(Element::Quadric, fine, 0.9, colour.faded(0.5));
    }
}

/// A quadric of known type that is given by its form alone, with its special axis last.
pub fn quadric_of(form: &Form, kind: Kind) -> Quadric {
    let family = match kind {
        Kind::ParabolicCylinder => Family::ParabolicCylinder,
        kind if kind.is_cylinder() => Family::Cylinder,
        kind if kind.is_paraboloid() => Family::Paraboloid,
        _ => Family::General,
    };
    let principal = Principal::of(form);
    let principal = family.project(&principal.with_last_axis(family.special_axis(&principal)));
    Quadric::of_kind(kind, family, &principal, LocalFrame::IDENTITY)
}

/// About an axis of revolution any two directions would do, and the computed ones are noise.
/// This points one of them at the patch.
pub fn steadied(quadric: &Quadric) -> Quadric {
    let Principal { axes: old, b, .. } = quadric.principal;
    if !quadric.family.is_revolution() || quadric.family == Family::Sphere {
        return quadric.clone();
    }
    let axis = Vec3::from(old.column(2));
    let first = axis.cross(&quadric.anchor).try_normalize(TINY).unwrap_or_else(|| across(&axis).0);
    let axes = nalgebra::Matrix3::from_columns(&[first, axis.cross(&first), axis]);
    Quadric { principal: Principal { axes, b: axes.tr_mul(&(old * b)), ..quadric.principal }, ..quadric.clone() }
}
