//! The whole quadric as a textbook draws it, for when the main view does not show what type it is.

use super::tube::real_axis;
use super::{Builder, Camera, ClipBox, Region, Scene, Skin, View};
use crate::classify::Analysis;
use crate::geometry::{Kind, LocalFrame, Principal, Quadric, Vec3, bounding_box};
use crate::words::Element;
use nalgebra::Matrix3;
use std::sync::Arc;

/// In semi-axes along its axis, how far a hyperboloid is drawn at least and at most. Nearer, it is a ring or two
/// caps; further, it cannot be told from its asymptotic cone.
const ONE_SHEET: [f64; 2] = [1.5, 2.5];
const TWO_SHEETS: [f64; 2] = [2.2, 3.2];
/// In the same semi-axes, where one sheet is a quarter wider than its waist. Drawn shorter, it looks like a cylinder.
const FLARED: f64 = 0.75;
/// The box goes this many times as far as the patch, and clears the surface by the second factor.
const BEYOND_PATCH: f64 = 1.15;
const CLEARANCE: f64 = 1.02;
/// In the overview, no side of the box is shorter than this share of the longest. A needle or a disc has no shape to see.
const LEAST_SIDE: f64 = 0.55;
/// The same for the main view, beyond which the overview is needed.
const LEAST_SIDE_SEEN: f64 = 0.12;
/// Of the viewport's shorter side: a waist or a gap that is narrower on the screen looks like a cone's apex.
const LEAST_FEATURE: f64 = 0.025;
/// The cosines of the angle to the axis between which a tube or a trough shows both its section and its length.
const CYLINDER_TILTS: [f64; 2] = [0.2, 0.95];
/// The eye is well outside the asymptotic cone if the equation's terms across the axis outweigh the third by this share of all.
const OUTSIDE: f64 = 0.3;
/// Nearer to its axis than this cosine, a bowl or a saddle looks flat.
const STEEPEST_TILT: f64 = 0.87;

/// A quadric, and the part of it that shows its type.
#[derive(Clone, Debug)]
pub struct Portrait {
    quadric: Quadric,
    /// The corners of that part's box, along the quadric's axes and from its anchor.
    low: Vec3,
    high: Vec3,
}

pub struct Overview {
    /// With the axis upright.
    pub scene: Scene,
    pub camera: Camera,
    /// Where the patch is, or in which direction if it lies beyond what is drawn.
    pub patch: Vec3,
    pub is_to_scale: bool,
}

impl Portrait {
    /// With the `held` points, as far as the type stays clear. `None` if it is too large for floats.
    pub fn of(quadric: &Quadric, held: &[Vec3]) -> Option<Self> {
        let Principal { a, b, axes, .. } = quadric.principal;
        let own: Vec<_> =
            held.iter().chain([&Vec3::zeros()]).map(|point| axes.tr_mul(&(point - quadric.anchor))).collect();
        let [least, most] = bounding_box(&own);
        let (far, semi_axes) = (least.abs().sup(&most.abs()) * BEYOND_PATCH, semi_axes(quadric));
        let height = |k: usize, [least, most]: [f64; 2]| (far[k] / semi_axes[k]).clamp(least, most);
        // Of a paraboloid's section at the height h above its vertex, the semi-axis is √(chord·h).
        let chord = |k: usize, along: usize| (2.0 * b[along] / a[k]).abs();
        let mut high = match quadric.kind {
            Kind::Ellipsoid | Kind::EllipticCylinder => semi_axes,
            Kind::HyperboloidOneSheet | Kind::HyperboloidTwoSheets => {
                let is_one = quadric.kind == Kind::HyperboloidOneSheet;
                let height = height(2, if is_one { ONE_SHEET } else { TWO_SHEETS });
                let radius = (height * height + if is_one { 1.0 } else { -1.0 }).sqrt();
                semi_axes.component_mul(&Vec3::new(radius, radius, height))
            }
            Kind::HyperbolicCylinder => {
                let real = real_axis(quadric);
                let height = height(real, TWO_SHEETS);
                let width = (height * height - 1.0).sqrt();
                semi_axes.component_mul(&Vec3::from_fn(|k, _| if k == real { height } else { width }))
            }
            Kind::Cone => a.map(|a_k| far[2] * (a[2] / a_k).abs().sqrt()),
            Kind::ParabolicCylinder => {
                let height = far[1].max(chord(0, 1));
                Vec3::new((chord(0, 1) * height).sqrt(), height, 0.0)
            }
            _ => {
                let rise = (0..2).map(|k| far[k] * far[k] / chord(k, 2)).fold(far[2], f64::max);
                let height = rise.max(0.5 * (chord(0, 2) * chord(1, 2)).sqrt());
                Vec3::new((chord(0, 2) * height).sqrt(), (chord(1, 2) * height).sqrt(), height)
            }
        };
        if quadric.kind.is_cylinder() {
            high.z = far.z.max(high.x.max(high.y));
        }
        // Only the sides at which the surface is open cut it.
        let cuts = |k: usize| match quadric.kind {
            Kind::Ellipsoid => false,
            Kind::HyperbolicParaboloid => k < 2,
            Kind::HyperbolicCylinder => k == 2 || k == real_axis(quadric),
            Kind::ParabolicCylinder => k > 0,
            _ => k == 2,
        };
        high = Vec3::from_fn(|k, _| high[k] * if cuts(k) { 1.0 } else { CLEARANCE });
        let mut low = -high;
        // A bowl or a trough lies to one side of its vertex.
        if let Some(k) = quadric.kind.opening_axis().filter(|_| quadric.kind != Kind::HyperbolicParaboloid) {
            let behind_vertex = if b[k] * a[0] < 0.0 { &mut low[k] } else { &mut high[k] };
            *behind_vertex *= CLEARANCE - 1.0;
        }
        let sides = high - low;
        (sides.min() > 0.0 && sides.norm_squared().is_finite()).then(|| Self { quadric: quadric.clone(), low, high })
    }

    /// In the scene's coordinates.
    pub fn clip_box(&self) -> ClipBox {
        let (axes, anchor) = (self.quadric.principal.axes, self.quadric.principal.axes.tr_mul(&self.quadric.anchor));
        ClipBox { axes, low: anchor + self.low, high: anchor + self.high }
    }

    /// The direction towards an eye that sees its shape and the patch, in the scene's coordinates.
    pub fn best_side(&self) -> Vec3 {
        let (upright, _) = self.upright();
        self.quadric.principal.axes * upright.component_mul(&self.side_when_upright())
    }

    /// Whether a picture that draws the quadric within `drawn`, and is free to see within `room`, shows its type.
    fn is_evident(&self, drawn: &ClipBox, view: &View, room: Region) -> bool {
        let Quadric { kind, anchor, principal: Principal { a, axes, .. }, .. } = self.quadric;
        let is_seen = |own: &Vec3| {
            let point = anchor + axes * own;
            drawn.with_slack().contains(&point) && view.project(&point).is_some_and(|at| room.contains(at))
        };
        let back = axes.tr_mul(&view.towards_eye(&anchor));
        let is_from_a_good_side = match kind {
            Kind::Ellipsoid => true,
            _ if kind.is_cylinder() => (CYLINDER_TILTS[0]..=CYLINDER_TILTS[1]).contains(&back.z.abs()),
            _ if kind.is_paraboloid() => back.z.abs() <= STEEPEST_TILT,
            // From within the asymptotic cone, one half hides the other and the outline is an oval.
            _ => a.component_mul(&back).dot(&back) * a[0].signum() > OUTSIDE * a.abs().component_mul(&back).dot(&back),
        };
        let sides = drawn.high - drawn.low;
        let narrowest =
            semi_axes(&self.quadric).iter().filter(|&&length| length > 0.0).fold(f64::INFINITY, |a, &b| a.min(b));
        let is_wide_enough = narrowest * view.scale_at(&anchor) >= LEAST_FEATURE * view.size.min();
        is_from_a_good_side
            && is_wide_enough
            && sides.min() >= LEAST_SIDE_SEEN * sides.max()
            && self.landmarks().iter().all(is_seen)
    }

    /// The points, from the anchor, without which the surface could be of another type.
    fn landmarks(&self) -> Vec<Vec3> {
        let (kind, semi_axes) = (self.quadric.kind, semi_axes(&self.quadric));
        // A second sheet or nappe must be more than a tip.
        let reach = match kind {
            Kind::HyperboloidOneSheet => semi_axes.component_mul(&Vec3::new(1.0, 1.0, FLARED)),
            Kind::HyperboloidTwoSheets => Vec3::z() * 1.1 * semi_axes.z,
            Kind::HyperbolicCylinder => Vec3::ith(real_axis(&self.quadric), 1.05).component_mul(&semi_axes),
            Kind::Cone => Vec3::z() * 0.2 * self.high.z,
            _ => semi_axes,
        };
        (0..3).flat_map(|k| [-1.0, 1.0].map(|side| Vec3::ith(k, side * reach[k]))).collect()
    }

    /// The signs that turn the patch, or a bowl's opening, upwards; and the patch's middle once turned so.
    fn upright(&self) -> (Vec3, Vec3) {
        let middle = self.quadric.principal.axes.tr_mul(&-self.quadric.anchor);
        let up =
            if self.quadric.kind == Kind::EllipticParaboloid { self.high.z + self.low.z } else { middle.z }.signum();
        let signs = Vec3::new(1.0, up, up);
        (signs, middle.component_mul(&signs))
    }

    /// In the quadrant of the patch.
    fn side_when_upright(&self) -> Vec3 {
        // In degrees: from the quadric's own x towards its y, and above the plane of those two.
        let [turn, pitch]: [f64; 2] = match self.quadric.kind {
            Kind::HyperbolicCylinder => [if real_axis(&self.quadric) == 0 { 72.0 } else { 18.0 }, 42.0],
            Kind::ParabolicCylinder => [35.0, 48.0],
            Kind::HyperbolicParaboloid => [62.0, 24.0],
            Kind::HyperboloidTwoSheets | Kind::Cone => [40.0, 13.0],
            _ => [40.0, 20.0],
        };
        let (middle, level) = (self.upright().1, pitch.to_radians().cos());
        let (sin, cos) = turn.to_radians().sin_cos();
        Vec3::new((cos * level).copysign(middle.x), (sin * level).copysign(middle.y), pitch.to_radians().sin())
    }
}

/// Real or not, in the scene's coordinates. It is 0 along an axis that has none.
fn semi_axes(quadric: &Quadric) -> Vec3 {
    Vec3::from_fn(|k, _| quadric.semi_axis(k).map_or(0.0, |length| length / quadric.frame.size))
}

impl Scene {
    /// Whether its quadric is drawn, but so that its type cannot be told.
    pub fn needs_overview(&self, view: &View, room: Region) -> bool {
        let (Some(portrait), Some(drawn)) = (&self.portrait, self.veil()) else { return false };
        !portrait.is_evident(&drawn.clip_box, view, room)
    }

    /// Stretching along the axes changes no type, so the overview is stretched to good proportions.
    pub fn overview(&self, analysis: &Analysis) -> Option<Overview> {
        let portrait = self.portrait.as_ref()?;
        let Portrait { quadric, low, high } = portrait;
        let (Principal { a, b, axes, .. }, sides) = (quadric.principal, high - low);
        let (signs, middle) = portrait.upright();
        // The lengths in the scene that make a unit of the overview.
        let units = sides.map(|side| side / (side / sides.max()).max(LEAST_SIDE));
        let turned = units.component_mul(&signs);

        let slopes = b.zip_map(&a, |b, a| if a == 0.0 { b } else { 0.0 });
        let level = if slopes == Vec3::zeros() && quadric.kind != Kind::Cone { quadric.level } else { 0.0 };
        let (a, b) = (a.component_mul(&units).component_mul(&units), slopes.component_mul(&turned));
        let principal = Principal { axes: Matrix3::identity(), a, b, c: level }.scaled(a.amax().recip());
        let upright = Quadric::of_kind(quadric.kind, quadric.family, &principal, LocalFrame::IDENTITY);
        let [from, to] = [low, high].map(|corner| corner.component_div(&turned));
        let clip_box = ClipBox { axes: Matrix3::identity(), low: from.inf(&to), high: from.sup(&to) };

        let place = |point: &Vec3| axes.tr_mul(&(point - quadric.anchor)).component_div(&turned);
        let skin =
            self.skin.as_ref().map(|skin| skin.mapped(place, |normal| axes.tr_mul(normal).component_mul(&turned)));
        let fits = |skin: &Skin| skin.outline().all(|point| clip_box.with_slack().contains(&point));
        let scene = Self { skin: skin.filter(fits).map(Arc::new), ..Self::empty(LocalFrame::IDENTITY, self.palette) };
        let (mut builder, colour) = (Builder::bare(analysis, scene), self.palette.kind(quadric.kind));
        builder.ghost(Element::Quadric, &upright, clip_box, colour);
        builder.add_shape_curves(&upright, clip_box, colour.faded(0.7));

        let patch = middle.component_div(&units);
        let beyond = patch.abs().component_div(&clip_box.high.sup(&-clip_box.low)).max().max(1.0);
        let camera = Camera::default().facing(&portrait.side_when_upright());
        Some(Overview {
            scene: builder.scene,
            camera,
            patch: patch / beyond,
            is_to_scale: sides.min() >= LEAST_SIDE * sides.max(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Document;
    use crate::scene::Vec2;
    use crate::scene::ghost::quadric_of;
    use crate::scene::tests::{example, scene_of};
    use crate::teach::GALLERY;
    use crate::testing::{Random, SHAPES};
    use crate::words::Layers;

    const SIZE: Vec2 = Vec2::new(700.0, 660.0);

    fn fitted(camera: Camera, scene: &Scene) -> View {
        scene.fitted_view(camera, SIZE, 40.0)
    }

    #[test]
    fn no_example_needs_one() {
        let needs = |example: &&crate::teach::Example| {
            let ((scene, _), [yaw, pitch]) = (scene_of(&example.document(), Layers::default()), example.view);
            scene.needs_overview(&fitted(Camera { yaw, pitch, ..Camera::default() }, &scene), Region::of_size(SIZE))
        };
        assert_eq!(GALLERY.iter().filter(needs).map(|example| example.key).collect::<Vec<_>>(), [""; 0]);
    }

    #[test]
    fn two_sheets_need_one_when_seen_along_their_axis() {
        let (scene, analysis) = scene_of(&GALLERY[1].document(), Layers::default());
        let along = Camera::default().facing(&analysis.surface().unwrap().direction(2));
        assert!(
            analysis.kind == Kind::HyperboloidTwoSheets
                && scene.needs_overview(&fitted(along, &scene), Region::of_size(SIZE))
        );
    }

    #[test]
    fn one_sheet_is_not_evident_from_the_band_round_its_waist() {
        let (scene, _) = scene_of(&example("one-sheet"), Layers::default());
        let portrait = scene.portrait.as_ref().unwrap();
        let (view, whole) = (fitted(Camera::default().facing(&portrait.best_side()), &scene), portrait.clip_box());
        let is_evident_up_to = |share: f64| {
            let (mut band, height) = (whole, share * semi_axes(&portrait.quadric).z);
            let waist = (whole.low.z + whole.high.z) / 2.0;
            (band.low.z, band.high.z) = (waist - height, waist + height);
            portrait.is_evident(&band, &view, Region::of_size(SIZE))
        };
        assert!(is_evident_up_to(1.0) && !is_evident_up_to(0.5));
    }

    #[test]
    fn however_a_quadric_is_stretched_its_overview_shows_its_type_with_the_patch_on_it() {
        let mut random = Random::new(11);
        for (kind, shape) in Kind::QUADRICS.into_iter().flat_map(|kind| SHAPES.map(|shape| (kind, shape))) {
            let (turn, stretch) = (random.rotation(), random.vector().map(|x| 10f64.powf(x)));
            let patch = random.standard_patch(kind, shape).map_points(|point| turn * point.component_mul(&stretch));
            let (scene, analysis) = scene_of(&Document::from_patch(&patch).unwrap(), Layers::default());
            let overview = scene.overview(&analysis).unwrap();
            let drawn = overview.scene.veil().unwrap();
            let quadric = quadric_of(&drawn.form, kind);
            if let Some(skin) = &overview.scene.skin {
                assert!(skin.outline().all(|point| quadric.principal.distance(&point) < 1e-4), "{kind}");
            }
            let portrait = Portrait::of(&quadric, &[overview.patch * 0.8]).unwrap();
            let clip_box =
                ClipBox { low: drawn.clip_box.low * 1.01, high: drawn.clip_box.high * 1.01, ..drawn.clip_box };
            assert!(
                portrait.is_evident(&clip_box, &fitted(overview.camera, &overview.scene), Region::of_size(SIZE)),
                "{kind}"
            );
        }
    }
}
