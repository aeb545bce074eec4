//! Tests of what makes a picture legible.

use super::clip::Bounds;
use super::*;
use crate::edit::{ROUTE, patch_on_route};
use crate::geometry::{Principal, Quadric};
use crate::model::Document;
use crate::teach::GALLERY;
use crate::testing::{Random, SHAPES};

const LAPTOP: Vec2 = Vec2::new(730.0, 660.0);
const PHONE: Vec2 = Vec2::new(390.0, 330.0);

fn scene_of(document: &Document) -> (Scene, Analysis) {
    let (analysis, net) = (document.analyze(), document.net().unwrap());
    let motif = Motif::plain(&analysis, Body::Net(&net), Layers::default());
    (Scene::of(Motif { selected: Some(Grip::Control(1)), ..motif }), analysis)
}

fn fitted(scene: &Scene, [yaw, pitch]: [f64; 2], size: Vec2) -> View {
    scene.fitted_view(Camera { yaw, pitch, ..Camera::default() }, size, 30.0)
}

/// Of the room in which the figure is fitted, the share that the patch spans.
fn share_of_patch(scene: &Scene, view: &View) -> f64 {
    let seen = Region::around(scene.skin.as_ref().unwrap().outline().filter_map(|point| view.project(&point)));
    seen.unwrap().size().component_div(&view.size.add_scalar(-60.0)).max()
}

#[test]
fn each_example_opens_with_its_patch_large_and_no_tangent_plane_edge_on() {
    let mut faults = Vec::new();
    for example in &GALLERY {
        let (scene, _) = scene_of(&example.document());
        let view = fitted(&scene, example.view, LAPTOP);
        let planes =
            scene.faces.iter().filter(|face| Element::PLANES.contains(&face.element) && face.corners.len() == 4);
        let sines = planes.filter_map(|Face { corners, .. }| {
            let normal = (corners[1] - corners[0]).cross(&(corners[2] - corners[0])).try_normalize(1e-9)?;
            Some(normal.dot(&view.towards_eye(&corners[0])).abs())
        });
        let (share, flattest) = (share_of_patch(&scene, &view), sines.fold(1.0, f64::min));
        if share < 0.3 || flattest < 0.2 {
            faults.push((example.key, share, flattest));
        }
    }
    assert_eq!(faults, []);
}

#[test]
fn no_label_lies_on_a_handle_or_across_the_edge_of_the_patch() {
    let mut random = Random::new(5);
    let played = Kind::QUADRICS.into_iter().zip(SHAPES.into_iter().cycle());
    let played: Vec<_> =
        played.map(|(kind, shape)| Document::from_patch(&random.standard_patch(kind, shape))).collect();
    for document in GALLERY[..6].iter().map(|example| example.document()).chain(played.into_iter().flatten()) {
        let (scene, _) = scene_of(&document);
        for size in [LAPTOP, PHONE] {
            let view = fitted(&scene, [random.between(0.0, 360.0), random.between(-30.0, 60.0)], size);
            let (overlay, skin) = (Overlay::of(&scene, &view, &[]), scene.skin.as_ref().unwrap());
            // Found by rays, which know nothing of the outline that the labels were placed by.
            let on_patch = |at: Vec2| {
                let point = view.unproject(at, &view.target);
                skin.last_hit(&point, &view.towards_eye(&point)).is_some()
            };
            let mut labels = 0;
            for glyph in &overlay.glyphs {
                let Glyph::Label { at, text, .. } = glyph else { continue };
                let Region { min, max } = Region::of_label(*at, text);
                let corners = [min, max, Vec2::new(min.x, max.y), Vec2::new(max.x, min.y)];
                assert!(corners.iter().all(|&corner| on_patch(corner) == on_patch(*at)), "{text}");
                let mut gaps = overlay.grips.iter().map(|(_, grip, _)| (grip.sup(&min).inf(&max) - grip).norm());
                assert!(gaps.all(|gap| gap > 7.0), "{text}");
                labels += 1;
            }
            assert!(labels >= 6);
        }
    }
}

#[test]
fn every_type_is_cut_across_its_own_axes_and_holds_its_patch() {
    let mut random = Random::new(3);
    for (stop, (kind, _)) in ROUTE.into_iter().enumerate() {
        let (turn, shift) = (random.rotation(), random.vector());
        let patch = patch_on_route(stop, 0.0).unwrap().map_points(|point| turn * point + shift);
        let (scene, analysis) = scene_of(&Document::from_patch(&patch).unwrap());
        let (clip_box, quadric) = (scene.veil().unwrap().clip_box, analysis.surface().unwrap());
        let quadratic_part =
            clip_box.axes.transpose() * quadric.principal.form().fixed_view::<3, 3>(0, 0) * clip_box.axes;
        assert!((quadratic_part.norm() - quadratic_part.diagonal().norm()).abs() < 1e-9, "{kind}");
        assert!(scene.skin.as_ref().unwrap().outline().all(|point| clip_box.contains(&point)), "{kind}");

        let curves = || scene.strokes.iter().filter(|stroke| stroke.element == Element::Quadric);
        let is_on_face = |stroke: &Stroke, k: usize| {
            [clip_box.low[k], clip_box.high[k]]
                .map(|face| stroke.points.iter().all(|point| (clip_box.direction(k).dot(point) - face).abs() < 1e-6))
        };
        let faces_cut = (0..6).filter(|n| curves().any(|stroke| is_on_face(stroke, n / 2)[n % 2])).count();
        let expected = match kind {
            Kind::Ellipsoid => 0,
            Kind::EllipticParaboloid => 1,
            Kind::ParabolicCylinder => 3,
            Kind::HyperbolicCylinder | Kind::HyperbolicParaboloid => 4,
            _ => 2,
        };
        assert_eq!(faces_cut, expected, "{kind}");
        assert_eq!(curves().filter(|stroke| stroke.points.len() == 2).count() > 8, !kind.is_oval(), "{kind}");
    }
}

#[test]
fn the_cut_does_not_jump_where_the_centre_passes_through_infinity() {
    let held = [Vec3::new(0.5, 0.0, 0.25), Vec3::new(-0.3, 0.4, 0.25)];
    let ball = |closing: f64, kind: Kind| {
        let (a, b) = (Vec3::new(1.0, 1.0, closing), Vec3::new(0.0, 0.0, -0.5));
        let quadric: Quadric =
            ghost::quadric_of(&Principal { axes: nalgebra::Matrix3::identity(), a, b, c: 0.0 }.form(), kind);
        ClipBox::of(&quadric, &held).ball()
    };
    let bowl = ball(0.0, Kind::EllipticParaboloid);
    for near in [ball(1e-5, Kind::Ellipsoid), ball(-1e-5, Kind::HyperboloidTwoSheets)] {
        assert!((near.centre - bowl.centre).norm() + (near.radius - bowl.radius).abs() < 1e-3);
    }
}

#[test]
fn the_axis_of_a_cone_is_a_chain_line_and_semi_axes_end_on_the_surface() {
    let (cone, analysis) = scene_of(&GALLERY[4].document());
    let axis = Vec3::from(analysis.axis().unwrap().direction);
    let lines = cone.strokes.iter().filter(|stroke| stroke.element == Element::Axes);
    let (along, across): (Vec<_>, Vec<_>) =
        lines.partition(|line| (line.points[1] - line.points[0]).cross(&axis).norm() < 1e-9);
    assert!(along.len() > 10 && across.len() == 2 && along[0].width > across[0].width);

    let (ellipsoid, analysis) = scene_of(&GALLERY[0].document());
    let ends: Vec<_> = ellipsoid.marks.iter().filter(|mark| mark.element == Element::Axes).collect();
    assert_eq!(ends.len(), 6);
    assert!(ends.iter().all(|end| analysis.surface().unwrap().principal.distance(&end.position) < 1e-9));
}

#[test]
fn a_net_of_ones_own_is_turned_to_where_its_patch_is_large() {
    let mut random = Random::new(8);
    for kind in [Kind::Ellipsoid, Kind::HyperbolicParaboloid, Kind::ParabolicCylinder] {
        let turn = random.rotation();
        let patch = random.standard_patch(kind, SHAPES[0]).map_points(|point| turn * point);
        let (scene, _) = scene_of(&Document::from_patch(&patch).unwrap());
        let mut camera = Camera::default();
        camera.turn_to(&scene);
        let [p, q, r] = [0, 2, 5].map(|k| patch.points()[k]);
        let back = fitted(&scene, [camera.yaw, camera.pitch], LAPTOP).back;
        assert!((q - p).cross(&(r - p)).normalize().dot(&back).abs() > 0.5, "{kind}");
    }
}
