//! An analysis in words: the same text for the viewer, screen readers and the command line.

use super::notation::{Notation, Shown, direction, number, rough};
use super::{Element, capitalised, obstacle, with_article};
use crate::classify::{Accuracy, Analysis, analyze_patch};
use crate::geometry::{ConicKind, Family, Kind, Patch, Point, Quadric, Vec3};
use crate::model::Document;
use crate::paper::{Construction, Frame};

/// A simpler surface within this fraction of the patch's size is probably what the user meant.
const NEAR_MISS: f64 = 1e-3;

#[derive(Clone, Debug, PartialEq, serde::Serialize)]
pub struct Summary {
    /// "Ellipsoid of revolution"
    pub title: String,
    /// "λ = 207/49 > 0, oval; det Z = 480/49 > 0"
    pub reason: String,
    /// Of the surface that the patch lies on.
    pub equation: Option<String>,
    /// Whether the verdict is exact, and otherwise how close.
    pub certainty: String,
    /// Why some elements are missing, and what simpler surface is near.
    pub notes: Vec<String>,
    /// The elements that exist, with their values.
    #[serde(skip)]
    pub elements: Vec<(Element, String)>,
}

impl Summary {
    pub fn of(analysis: &Analysis) -> Self {
        let notation = notation(analysis);
        let mut elements = quadric_elements(analysis, &notation);
        let equation = match &analysis.proof {
            Some(proof) => Some(notation.equation(&proof.form)),
            None => analysis.surface().map(|quadric| notation.equation(&quadric.form())),
        };
        let reason = match analysis.proof.as_ref().and_then(|proof| proof.construction.as_ref()) {
            Some(exact) => {
                construction_elements(exact, &notation, &mut elements);
                reason(analysis, exact.frame())
            }
            None => {
                if let Some(construction) = analysis.construction() {
                    construction_elements(construction, &notation, &mut elements);
                }
                reason(analysis, analysis.frame())
            }
        };
        if let Some(kind) = analysis.findings().and_then(|findings| findings.conic_on_t) {
            elements.push((Element::ConicOnT, kind.name().into()));
        }
        elements.sort_by_key(|(element, _)| *element as usize);
        let notes = obstacle(analysis).filter(|_| analysis.kind.is_quadric()).into_iter().collect();
        Self { title: capitalised(analysis.name()), reason, equation, certainty: certainty(analysis), notes, elements }
    }

    /// The summary of a net's analysis, with what only the net itself can tell.
    pub fn of_document(document: &Document, analysis: &Analysis) -> Self {
        let (mut summary, patch) = (Self::of(analysis), document.patch());
        let shape = format!("{} points", patch.points().len());
        summary.elements.splice(0..0, [(Element::Patch, patch.shape().name().to_owned()), (Element::Net, shape)]);
        let edges = analysis.findings().into_iter().flat_map(|findings| &findings.edges);
        let kinds: Vec<_> = edges.flatten().map(|kind| kind.name()).collect();
        if !kinds.is_empty() {
            let place =
                summary.elements.partition_point(|(element, _)| (*element as usize) < Element::BoundaryConics as usize);
            summary.elements.insert(place, (Element::BoundaryConics, kinds.join(", ")));
        }
        summary.notes.extend(near_miss(&patch, analysis));
        summary
    }

    pub fn value(&self, element: Element) -> Option<&str> {
        self.elements.iter().find(|(other, _)| *other == element).map(|(_, value)| value.as_str())
    }
}

pub fn notation(analysis: &Analysis) -> Notation {
    let misfit = analysis.deviation() / analysis.extent.size;
    Notation { extent: analysis.extent, noise: (10.0 * misfit).clamp(1e-10, 1e-5) }
}

fn reason<N: Shown>(analysis: &Analysis, frame: Option<&Frame<N>>) -> String {
    let kind = analysis.kind;
    let Some(frame) = frame else {
        return match obstacle(analysis) {
            Some(obstacle) if !kind.is_quadric() => obstacle,
            _ if analysis.exact => "The patch satisfies this equation, and no other of degree two.".into(),
            _ => "No simpler surface stays within the tolerance of the patch.".into(),
        };
    };
    let compared = |value: &N| format!("{} {} 0", number(value), if *value > N::zero() { ">" } else { "<" });
    let lambda = frame.lambda();
    let class = if lambda > N::zero() { "oval" } else { "ruled" };
    match kind {
        Kind::Cone => "λ = 0, degenerate; T is a proper point".into(),
        _ if kind.is_cylinder() => {
            let section = match kind {
                Kind::EllipticCylinder => ConicKind::Ellipse,
                Kind::ParabolicCylinder => ConicKind::Parabola,
                _ => ConicKind::Hyperbola,
            };
            format!("λ = 0, degenerate; T is at infinity; the conic on t is {}", with_article(section.name()))
        }
        _ if kind.is_paraboloid() => format!("λ = {}, {class}; det Z = 0, no centre", compared(&lambda)),
        Kind::HyperboloidOneSheet => {
            format!("λ = {}, {class}; det Z = {} ≠ 0", compared(&lambda), number(&frame.det_z()))
        }
        _ => format!("λ = {}, {class}; det Z = {}", compared(&lambda), compared(&frame.det_z())),
    }
}

fn certainty(analysis: &Analysis) -> String {
    let (deviation, tolerance) = (rough(analysis.deviation()), rough(analysis.tolerance * analysis.extent.size));
    match (analysis.kind, &analysis.quadric) {
        (Kind::NotQuadric, nearest) => {
            let nearest = nearest
                .as_ref()
                .map(|quadric| format!(" The nearest is {}, {deviation} away", with_article(quadric.name())));
            let proof = if analysis.exact { "Exact." } else { "Beyond the tolerance." };
            nearest.map_or(proof.into(), |nearest| format!("{proof}{nearest} (tolerance {tolerance})."))
        }
        _ if analysis.exact => "Exact: proved in rational arithmetic.".into(),
        _ => format!("Within the tolerance {tolerance}: the deviation is {deviation}."),
    }
}

/// Tells someone who typed 0.707 for √2/2 how close to a sphere that is.
fn near_miss(patch: &Patch, analysis: &Analysis) -> Option<String> {
    if !(1e-9..NEAR_MISS).contains(&(analysis.deviation() / analysis.extent.size)) || analysis.tolerance >= NEAR_MISS {
        return None;
    }
    let leeway = (100.0 * analysis.deviation() / analysis.extent.size).clamp(1e-4, NEAR_MISS);
    let loose = analyze_patch(patch, Accuracy { chosen: Some(leeway), ..Accuracy::default() });
    let known = analysis.quadric.as_ref().map(|quadric| quadric.family);
    let simpler = loose.surface().filter(|quadric| ![Some(Family::General), known].contains(&Some(quadric.family)))?;
    Some(format!("The patch is within {} of {}.", rough(loose.deviation()), with_article(simpler.name())))
}

fn construction_elements<N: Shown>(
    construction: &Construction<N>,
    notation: &Notation,
    elements: &mut Vec<(Element, String)>,
) {
    let tetrahedron = construction.tetrahedron();
    let points = Element::POINTS.into_iter().zip(tetrahedron.points().map(Option::as_ref));
    for (element, point) in points.chain([(Element::S, construction.s())]) {
        elements.extend(point.map(|point| (element, notation.point(point))));
    }
    for (element, plane) in Element::PLANES.into_iter().zip(tetrahedron.planes.in_order()) {
        elements.extend(plane.as_ref().map(|plane| (element, notation.plane(plane))));
    }
    if let Some(frame) = construction.frame() {
        elements.push((
            Element::TangentCone,
            if frame.t.is_at_infinity() { "a cylinder, as T is at infinity" } else { "from T" }.into(),
        ));
    }
}

fn quadric_elements(analysis: &Analysis, notation: &Notation) -> Vec<(Element, String)> {
    let mut elements = Vec::new();
    if let Some(quadric) = analysis.quadric.as_ref().filter(|quadric| quadric.kind.is_quadric()) {
        let prefix = if analysis.kind == Kind::NotQuadric { "nearest: " } else { "" };
        elements.push((Element::Quadric, format!("{prefix}{}", quadric.name())));
    }
    if analysis.is_measurably_off() {
        elements.push((Element::Distance, format!("0 to {}", rough(analysis.deviation()))));
    }
    let Some(quadric) = analysis.surface().filter(|quadric| quadric.kind.is_quadric()) else {
        return elements;
    };
    let exact = analysis.proof.as_deref();
    if let Some(center) = quadric.center() {
        let exact = exact.and_then(|exact| exact.center.as_ref());
        elements.push((
            Element::Center,
            exact.map_or_else(|| notation.position(&center), |center| notation.position(center)),
        ));
    } else if let Some(vertex) = quadric.vertex() {
        let exact = exact.and_then(|exact| exact.vertex.as_ref());
        elements.push((
            Element::Vertex,
            exact.map_or_else(|| notation.position(&vertex), |vertex| notation.position(vertex)),
        ));
        elements.push((Element::Center, notation.point(&Point::at_infinity(&quadric.direction(2)))));
    }
    elements.push((Element::Axes, axes(quadric)));
    let mirrors: Vec<_> = (quadric.isolated_principal_planes().map(|plane| notation.plane(&plane)))
        .chain(further_mirrors(quadric).map(String::from))
        .collect();
    elements.push((Element::PrincipalPlanes, mirrors.join("\n")));
    match quadric.kind {
        Kind::HyperboloidOneSheet | Kind::HyperbolicParaboloid => {
            elements.push((Element::Rulings, "two families".into()))
        }
        kind if kind == Kind::Cone || kind.is_cylinder() => elements.push((Element::Rulings, "one family".into())),
        _ => {}
    }
    if matches!(quadric.kind, Kind::HyperboloidOneSheet | Kind::HyperboloidTwoSheets) {
        elements.push((Element::AsymptoticCone, "from the centre".into()));
    }
    elements
}

/// The planes of symmetry that are too many to list.
pub fn further_mirrors(quadric: &Quadric) -> Option<&'static str> {
    match quadric.family {
        Family::Sphere => Some("every plane through the centre"),
        family => family.is_revolution().then_some("every plane through the axis"),
    }
}

fn axes(quadric: &Quadric) -> String {
    let mut lengths: Vec<_> = quadric.axes().into_iter().flatten().filter_map(|axis| axis.semi_axis).collect();
    lengths.sort_by(|a, b| b.total_cmp(a));
    let lengths: Vec<_> = lengths.iter().map(number).collect();
    let along = quadric.axis().map(|axis| format!("axis along {}", direction(&Vec3::from(axis.direction))));
    let size = match quadric.family {
        Family::Sphere => return format!("radius {}", lengths.first().map_or("∞", String::as_str)),
        Family::CircularCylinder => lengths.first().map(|radius| format!("radius {radius}")),
        Family::CircularCone => {
            let a = quadric.principal.a;
            Some(format!("half-angle {}°", number(&a[2].abs().sqrt().atan2(a[0].abs().sqrt()).to_degrees())))
        }
        _ => (!lengths.is_empty()).then(|| format!("semi-axes {}", lengths.join(", "))),
    };
    size.into_iter().chain(along).collect::<Vec<_>>().join("\n")
}
