use super::*;
use crate::geometry::{Point, evaluate};
use crate::model::Document;
use crate::teach::{Example, GALLERY};

const VIEWPORT: Vec2 = Vec2::new(700.0, 600.0);

pub(super) fn example(key: &str) -> Document {
    Example::named(key).unwrap().document()
}

pub(super) fn scene_of(document: &Document, layers: Layers) -> (Scene, Analysis) {
    let (analysis, net) = (document.analyze(), document.net().unwrap());
    (Scene::of(Motif::plain(&analysis, Body::Net(&net), layers)), analysis)
}

fn framed(document: &Document, layers: Layers, yaw: f64) -> (Scene, View) {
    let (scene, _) = scene_of(document, layers);
    let view = scene.fitted_view(Camera { yaw, ..Camera::default() }, VIEWPORT, 40.0);
    (scene, view)
}

#[test]
fn labels_never_overlap_and_none_is_lost() {
    for (example, yaw) in GALLERY.iter().flat_map(|example| (0..12).map(move |k| (example, 30.0 * f64::from(k)))) {
        let (scene, view) = framed(&example.document(), Layers::of(Element::all()), yaw);
        let label = |glyph| {
            if let Glyph::Label { at, text, .. } = glyph { Some((Region::of_label(at, &text), text)) } else { None }
        };
        let labels: Vec<_> = Overlay::of(&scene, &view, &[]).glyphs.into_iter().filter_map(label).collect();
        for (k, (region, text)) in labels.iter().enumerate() {
            assert!(labels[..k].iter().all(|(other, _)| !region.overlaps(other)), "{text} in {}", example.key);
        }
        for mark in scene.marks.iter().filter(|mark| mark.style != MarkStyle::LabelOnly) {
            assert!(labels.iter().any(|(_, text)| text.contains(&mark.label)), "{} in {}", mark.label, example.key);
        }
    }
}

#[test]
fn the_picture_is_the_same_at_any_size_and_place() {
    let places = |document: &Document| {
        let (scene, view) = framed(document, Layers::default(), -50.0);
        Overlay::of(&scene, &view, &[]).grips.into_iter().map(|(_, at, _)| at).collect::<Vec<_>>()
    };
    let original = places(&example("1"));
    assert_eq!(original.len(), 7);
    for (size, shift) in [(1e-7, 0.0), (1e9, 0.0), (1.0, 1e6)] {
        let moved = example("1").patch().map_points(|point| (point * size).add_scalar(shift));
        let moved = places(&Document::from_patch(&moved).unwrap());
        assert!(moved.len() == 7 && original.iter().zip(moved).all(|(a, b)| (a - b).norm() < 1.0), "{size}");
    }
}

#[test]
fn the_matrix_for_the_shaders_agrees_with_the_labels() {
    for orthographic in [false, true] {
        let camera = Camera { orthographic, target: Vec3::new(1.0, -2.0, 0.5), ..Camera::default() };
        let (view, point) = (View::new(&camera, &LocalFrame::IDENTITY, VIEWPORT), Vec3::new(0.3, -1.0, 1.5));
        let (clip, at) = (view.clip_from_scene() * point.push(1.0), view.project(&point).unwrap());
        let by_matrix = Vec2::new(clip.w + clip.x, clip.w - clip.y).component_mul(&VIEWPORT) / (2.0 * clip.w);
        assert!((by_matrix - at).norm() < 1e-9);
        assert!(clip.z.abs() < clip.w && (view.unproject(at, &point) - point).norm() < 1e-12);
    }
}

#[test]
fn rulings_and_conics_lie_on_the_quadric_and_tangent_pieces_in_their_planes() {
    for example in GALLERY.iter().filter(|example| example.document().analyze().kind.is_quadric()) {
        let (scene, analysis) = scene_of(&example.document(), Layers::of(Element::all()));
        let quadric = analysis.surface().unwrap();
        let strokes = |element| scene.strokes.iter().filter(move |stroke| stroke.element == element);
        let ruled = !matches!(analysis.kind, Kind::Ellipsoid | Kind::HyperboloidTwoSheets | Kind::EllipticParaboloid);
        assert_eq!(strokes(Element::Rulings).count() > 5, ruled, "{}", example.key);
        for stroke in strokes(Element::Rulings) {
            let middle = stroke.points[0].lerp(&stroke.points[1], 0.3);
            let value = evaluate(&quadric.principal.form().normalize(), &Point::proper(&middle));
            assert!(value.abs() < 1e-9, "{}", example.key);
        }
        for stroke in [Element::BoundaryConics, Element::ConicOnT, Element::Quadric].into_iter().flat_map(strokes) {
            assert!(stroke.points.iter().all(|point| quadric.principal.distance(point) < 2e-3), "{}", example.key);
        }
        let Some(tetrahedron) = analysis.local_construction().map(|construction| construction.tetrahedron()) else {
            continue;
        };
        for (element, plane) in Element::PLANES.into_iter().zip(tetrahedron.planes.in_order()) {
            let mut corners = scene.faces.iter().filter(|face| face.element == element).flat_map(|face| &face.corners);
            assert!(corners.all(|corner| plane.unwrap().normalize().dot(&corner.push(1.0)).abs() < 1e-9));
        }
    }
}

#[test]
fn a_patch_through_infinity_has_no_stray_triangles() {
    let document = Document::from_patch(&example("2").patch().reparametrised(-1.0, 1.0)).unwrap();
    let (scene, analysis) = scene_of(&document, Layers::default());
    let skin = scene.skin.unwrap();
    let middles = skin.triangles.iter().map(|triangle| triangle.iter().map(|&k| skin.position(k)).sum::<Vec3>() / 3.0);
    let drawn: Vec<_> = middles.filter(|middle| middle.norm() <= Skin::REACH).collect();
    assert!(drawn.len() > 1000 && skin.triangles.len() < 2 * 72 * 72);
    assert!(drawn.iter().all(|middle| analysis.surface().unwrap().principal.distance(middle) < 0.01));
}

#[test]
fn normals_are_right_at_a_pole() {
    let skin = scene_of(&example("octant"), Layers::default()).0.skin.unwrap();
    for (k, normal) in skin.normals.iter().enumerate() {
        let radius = skin.frame.world_from_local(&skin.position(k as u32));
        assert!(nalgebra::Vector3::from(*normal).cast().dot(&radius).abs() > 0.9999);
    }
}

#[test]
fn a_failing_condition_is_drawn_and_a_point_at_infinity_is_an_arrow() {
    let marks = |key, label: &str| {
        let (scene, _) = scene_of(&example(key), Layers::default());
        scene.marks.into_iter().filter(|mark| mark.label == label).collect::<Vec<_>>()
    };
    assert_eq!((marks("steiner", "S?").len(), marks("roman", "S").len(), marks("1", "S?").len()), (3, 1, 0));
    assert!(matches!(marks("4", "T ∞")[0].style, MarkStyle::Arrow(_)));
}

#[test]
fn pointing_finds_the_small_things_first() {
    let (scene, view) = framed(&example("dome"), Layers::default(), -70.0);
    let overlay = Overlay::of(&scene, &view, &[]);
    let (grip, at, _) = overlay.grips[0];
    assert_eq!((grip, scene.element_at(&view, &overlay, at)), (Grip::Steer(Element::T), Some(Element::T)));
    assert_eq!(overlay.grip_at(at.add_scalar(5.0), 12.0, None).map(|(grip, ..)| grip), Some(grip));
    assert_eq!(scene.element_at(&view, &overlay, Vec2::repeat(3.0)), None);
}

#[test]
fn the_figure_has_its_labels_and_escapes_its_title() {
    let (scene, view) = framed(&example("1"), Layers::default(), -50.0);
    let figure = svg(&scene, &view, "<b> & co");
    assert!(["P", "Q", "R", "T", "Z", "p", "q", "r"].iter().all(|label| figure.contains(&format!(">{label}</text>"))));
    assert!(figure.contains("<title>&lt;b&gt; &amp; co</title>") && !figure.contains("NaN"));
}

#[test]
fn semi_axes_that_differ_have_different_labels() {
    let net = "1,0,0,1; 1,1,0,w; 0,1,0,1; 1,0,1,1; 1,1,1,w; 0,1,1,1; 1,0,2,1; 1,1,2,w; 0,1,2,1";
    let document = Document::from_compact(&net.replace('w', "0.707")).unwrap();
    let (analysis, net) = (document.analyze(), document.net().unwrap());
    let motif = Motif::plain(&analysis, Body::Net(&net), Layers::of(Element::all()));
    let scene = Scene::of(Motif { lit: Some(Element::Axes), ..motif });
    // With the weight w, the semi-axes are 1/√(2 − 2w²) and w/(√2·(1 − w²)).
    for length in ["0.9998", "0.9995"] {
        assert!(scene.marks.iter().any(|mark| mark.label == length), "{length}");
    }
}
