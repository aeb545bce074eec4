//! What is drawn of a Steiner surface lies on it, and the switches choose between it and the nearest quadric.

use super::tests::{example, scene_of};
use super::{Camera, Vec2, svg};
use crate::geometry::Vec3;
use crate::words::{Element, Layers};

#[test]
fn the_roman_surface_is_drawn_whole_with_its_lines_and_points() {
    let (scene, _) = scene_of(&example("roman-surface"), Layers::of([Element::Quadric]));
    let skin = &scene.sheet.as_ref().unwrap().skin;
    let points: Vec<Vec3> =
        skin.triangles.iter().map(|&[k, ..]| skin.frame.world_from_local(&skin.position(k))).collect();
    for (x, y, z) in points.iter().map(|point| (point.x, point.y, point.z)) {
        assert!((3.0 * (x * x * y * y + x * x * z * z + y * y * z * z) - 19.0 * x * y * z).abs() < 1e-3);
    }
    for signs in [[1.0, 1.0, 1.0], [1.0, -1.0, -1.0], [-1.0, 1.0, -1.0], [-1.0, -1.0, 1.0]] {
        let tip = Vec3::from(signs) * 19.0 / 9.0;
        assert!(points.iter().any(|point| (point - tip).norm() < 0.2), "{tip}");
    }
    let lines = scene.strokes.iter().filter(|stroke| stroke.element == Element::Singularities);
    let ends = lines
        .map(|line| [line.points[0], line.points[line.points.len() - 1]].map(|end| scene.frame.world_from_local(&end)));
    let lengths: Vec<f64> = ends.map(|[from, to]| (to - from).norm()).collect();
    assert!(lengths.len() == 3 && lengths.iter().all(|length| (length - 19.0 / 3.0).abs() < 1e-9), "{lengths:?}");
    assert_eq!(scene.marks.iter().filter(|mark| mark.element == Element::Singularities).count(), 7);
}

#[test]
fn the_nearest_quadric_is_drawn_only_on_request_and_a_figure_has_the_surface() {
    let (usual, _) = scene_of(&example("cross-cap"), Layers::default());
    assert!(usual.sheet.is_some() && usual.ghosts.is_empty());
    let (other, _) = scene_of(&example("cross-cap"), Layers::of([Element::Patch, Element::Nearest]));
    assert!(other.sheet.is_none() && other.veil().is_some());

    let [red, green, blue, _] = usual.palette.steiner().bytes();
    let figure = svg(&usual, &usual.fitted_view(Camera::default(), Vec2::new(400.0, 300.0), 0.0), "");
    assert!(figure.matches(&format!("fill=\"#{red:02x}{green:02x}{blue:02x}\"")).count() > 10);
}
