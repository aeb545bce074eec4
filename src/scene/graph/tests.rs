//! What is drawn satisfies the equation, at the numbers that the axes give it.

use super::*;
use crate::classify::{StandardPosition, Trace};
use crate::geometry::{Kind, Point, evaluate, form_of_equation};
use crate::model::{AnalyzedEquation, TracePlane};
use crate::scene::{Body, MarkStyle, Stroke};
use crate::testing::KINDS_OF_EQUATION;
use crate::words::{Element, Layers, reduction::standard_form};

fn analyzed(text: &str) -> AnalyzedEquation {
    AnalyzedEquation::of(text.into()).unwrap()
}

fn moved(standard: &str) -> AnalyzedEquation {
    analyzed(&standard.replace('X', "(x + y - 1)").replace('Y', "(y - x + z)").replace('Z', "(z + 1/2)"))
}

fn graph(analysis: &Analysis) -> Graph<'_> {
    let rotation = StandardPosition::of(analysis).map(|position| position.rotation());
    Graph::plain(analysis, PlotRange::of(analysis, &[]), rotation)
}

/// The points of an element, in the world.
fn drawn(graph: &Graph, element: Element) -> Vec<Vec3> {
    let scene = Scene::of(Motif::plain(graph.analysis, Body::Graph(graph), Layers::default()));
    let is_curve = |stroke: &&Stroke| stroke.element == element && (element != Element::Trace || stroke.width > 1.5);
    let on_lines = scene.strokes.iter().filter(is_curve).flat_map(|stroke| stroke.points.clone());
    let dots = scene.marks.iter().filter(|mark| mark.element == element).map(|mark| mark.position);
    on_lines.chain(dots).map(|point| graph.cube().world_from_local(&point)).collect()
}

fn satisfy(points: &[Vec3], analysis: &Analysis, reach: f64) -> bool {
    let form = form_of_equation(&analysis.equation().unwrap());
    let size = form.fixed_view::<3, 3>(0, 0).norm() * reach * reach;
    points.iter().all(|point| evaluate(&form, &Point::proper(point)).abs() < 4e-3 * size)
}

#[test]
fn each_kind_is_drawn_where_its_equation_holds_also_in_standard_position() {
    for (standard, kind) in KINDS_OF_EQUATION {
        let analysis = &moved(standard).analysis;
        let mut graph = graph(analysis);
        let points = drawn(&graph, Element::Quadric);
        assert!(
            points.is_empty() == (kind == Kind::Empty) && satisfy(&points, analysis, graph.range.reach),
            "{standard}"
        );
        assert!(points.iter().all(|point| graph.cube().local_from_world(point).norm() < 1.7), "{standard}");

        graph.progress = [1.0; 2];
        let reduced = analyzed(&standard_form(&StandardPosition::of(analysis).unwrap())).analysis;
        assert!(
            reduced.kind == kind && satisfy(&drawn(&graph, Element::Quadric), &reduced, graph.range.reach),
            "{standard}"
        );
    }
}

#[test]
fn a_trace_lies_in_its_plane_and_on_the_surface() {
    for (text, plane, name, equation) in [
        ("x^2 + y^2 - z^2 = 1", "z = 1", "a circle", "x² + y² = 2"),
        ("x^2 + y^2 - z^2 = 1", "x = 1", "two crossing lines", "y² − z² = 0"),
        ("x^2 + y^2 = z^2", "y = -1/2", "a hyperbola", "x² − z² = −0.25"),
        ("z = x^2 - y^2", "y = 1", "a parabola", "z = x² − 1"),
        ("z = xy", "x = 1/3", "a line", "z = (1/3)y"),
        ("x^2 + y^2 = 4", "x = 2", "a double line", "y² = 0"),
        ("x^2 + y^2 + z^2 = 2", "z = sqrt(2)", "a point", "x² + y² = 0"),
        ("x^2 + 2(y - 1)^2 = z", "z = 1", "an ellipse", "x² + 2(y − 1)² = 1"),
        ("2x^2 + 2(y + 30)^2 + 2(z - 1/3)^2 = 2", "x = 0", "a circle", "(y + 30)² + (z − 1/3)² = 1"),
        ("xy + yz + zx = 1", "z = 1", "a hyperbola", "xy + x + y = 1"),
    ] {
        let (surface, plane) = (analyzed(text), TracePlane::parse(plane).unwrap());
        let trace = Trace::of(&surface.expanded, plane.axis, &plane.level);
        assert_eq!(trace.name(), name);
        assert_eq!(trace.equation(), equation);
        let trace = Some(TraceInPlane { plane: &plane, trace: &trace, has_stack: false });
        let graph = Graph { trace, ..graph(&surface.analysis) };
        let points = drawn(&graph, Element::Trace);
        assert!(!points.is_empty() && satisfy(&points, &surface.analysis, graph.range.reach), "{text}");
        assert!(points.iter().all(|point| (point[plane.axis] - plane.level.value()).abs() < 1e-9), "{text}");
    }
}

#[test]
fn the_numbers_on_the_axes_are_true_also_in_survey_coordinates() {
    for text in ["(x - 2)^2 + y^2 = z", "(x - 500000)^2 + (y - 4500000)^2 - z^2 = 1", "x^2 + y^2 + z^2 = 1e-12"] {
        let analysis = &analyzed(text).analysis;
        let graph = graph(analysis);
        let scene = Scene::of(Motif::plain(analysis, Body::Graph(&graph), Layers::default()));
        let mut counts = [0; 3];
        for mark in &scene.marks {
            let MarkStyle::Number(direction) = mark.style else { continue };
            let truth = graph.cube().world_from_local(&mark.position).dot(&direction);
            assert!(
                (mark.label.replace('−', "-").parse::<f64>().unwrap() - truth).abs() < 1e-6 * graph.range.reach,
                "{text}"
            );
            counts[direction.iamax()] += 1;
        }
        assert!(counts.iter().all(|count| (2..=12).contains(count)), "{text}: {counts:?}");
    }
}
