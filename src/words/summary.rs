//! An analysis in words: the same text for the viewer, screen readers and the command line.

use super::measures::{anchor, direction_text, named_dimensions, nearly_round, optical_dimensions, too_small};
use super::notation::{Notation, Printable, number, rough};
use super::reduction;
use super::standard_axes::{AXIS_LETTERS, standard_direction, standard_order};
use super::{Element, alternatives, capitalised, counted, obstacle, printed_equation, standard_form, with_article};
use crate::classify::{Accuracy, Analysis, Reduction, StandardPosition, analyze_net_hastily};
use crate::geometry::{ConicKind, Family, Kind, Net, Quadric};
use crate::model::Document;
use crate::paper::{Construction, Frame};

/// A simpler surface within this fraction of the patch's size is probably what the user meant.
const NEAR_MISS: f64 = 1e-3;
/// In the same measure: a patch this close to its quadric is no near miss of anything.
const CLEAN_HIT: f64 = 1e-9;
/// In the same measure: the least and the most that a term of an equation is taken to be noise.
const NOISE: (f64, f64) = (1e-10, 1e-5);

#[derive(Clone, Debug, PartialEq, serde::Serialize)]
pub struct Summary {
    /// "Ellipsoid of revolution"
    pub title: String,
    /// "λ = 207/49 > 0, oval; det Z = 480/49 > 0"
    pub reason: String,
    /// Of the surface that the patch lies on, with the digits that it takes to hold the patch.
    pub equation: Option<String>,
    /// "X²/2.98² + Y²/0.77² + Z²/0.52² = 1"
    pub standard_form: Option<String>,
    /// For a triangle that is no quadric.
    pub steiner_equation: Option<String>,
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
        if let Some(reduction) = &analysis.reduction {
            return Self::of_equation(analysis, reduction, &notation);
        }
        let mut elements = quadric_elements(analysis, &notation, None);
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
        let notes = obstacle(analysis).filter(|_| analysis.kind.is_quadric()).into_iter().chain(rivals(analysis));
        let title = capitalised(analysis.name());
        Self {
            title: analysis.steiner().map_or(title.clone(), |steiner| format!("{title}: a {}", steiner.name())),
            reason,
            steiner_equation: analysis.steiner().map(|steiner| steiner.printed_equation(&notation)),
            equation: analysis.surface().and_then(|_| printed_equation(analysis)),
            standard_form: standard_form(analysis),
            certainty: certainty(analysis),
            notes: notes.chain(nearly_round(analysis)).chain(too_small(analysis)).collect(),
            elements,
        }
    }

    fn of_equation(analysis: &Analysis, reduction: &Reduction, notation: &Notation) -> Self {
        let if_rounded = "Not exact: this is the simplest quadric whose numbers round to those given.";
        let position = StandardPosition::of(analysis);
        let mut elements = quadric_elements(analysis, notation, position.as_ref());
        // The surface is all that an equation has, so it cannot be switched off.
        elements.retain(|(element, _)| *element != Element::Quadric);
        Self {
            title: capitalised(analysis.name()),
            reason: reduction::eigenvalues(reduction),
            equation: Some(reduction::expanded(reduction)),
            steiner_equation: None,
            standard_form: position.as_ref().map(reduction::standard_form),
            certainty: if analysis.exact { certainty(analysis) } else { if_rounded.into() },
            notes: reduction::solutions(analysis, reduction, notation)
                .into_iter()
                .chain(nearly_round(analysis))
                .collect(),
            elements,
        }
    }

    /// The summary of a net's analysis, with what only the net itself can tell.
    pub fn of_document(document: &Document, analysis: &Analysis) -> Self {
        let mut summary = Self::of(analysis);
        document.measured().iter().for_each(|measured| measured.rewrite(&mut summary, document.unit));
        let Some(net) = document.net() else { return summary };
        let vectors = net.weights().iter().filter(|&&weight| weight == 0.0).count();
        let mut counts = counted(net.points().len() - vectors, "point");
        if vectors > 0 {
            counts = format!("{counts} and {}", counted(vectors, "vector"));
        }
        summary.elements.extend([(Element::Patch, net.layout().name()), (Element::Net, counts)]);
        let edges = analysis.findings().into_iter().flat_map(|findings| &findings.edges);
        let kinds: Vec<_> = edges.flatten().map(|kind| kind.name()).collect();
        if !kinds.is_empty() {
            summary.elements.push((Element::BoundaryConics, kinds.join(", ")));
        }
        summary.elements.sort_by_key(|(element, _)| *element as usize);
        summary.notes.extend(near_miss(&net, analysis));
        summary
    }

    pub fn value(&self, element: Element) -> Option<&str> {
        self.elements.iter().find(|(other, _)| *other == element).map(|(_, value)| value.as_str())
    }
}

pub fn notation(analysis: &Analysis) -> Notation {
    Notation { extent: analysis.extent, noise: (10.0 * analysis.noise()).max(NOISE.0).min(NOISE.1) }
}

fn reason<N: Printable>(analysis: &Analysis, frame: Option<&Frame<N>>) -> String {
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
            // A cylinder's sections are all of one type.
            let section = kind.section_like(ConicKind::Ellipse);
            format!("λ = 0, degenerate; T is at infinity; the conic on t is {}", with_article(section.name()))
        }
        _ if kind.is_paraboloid() => format!("λ = {}, {class}; det Z = 0, centre at infinity", compared(&lambda)),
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
        _ if analysis.has_root => "Exact: proved without rounding, the square root kept as it is.".into(),
        _ if analysis.exact => "Exact: proved in rational arithmetic.".into(),
        _ => format!("Within the tolerance {tolerance}: the deviation is {deviation}."),
    }
}

/// What else is within the tolerance, and whether the digits speak against it.
fn rivals(analysis: &Analysis) -> Vec<String> {
    let named = |refuted: bool| {
        let others = analysis.also.iter().filter(|other| other.refuted == refuted);
        let names: Vec<String> = others.map(|other| with_article(other.quadric.full_name())).collect();
        (!names.is_empty()).then(|| alternatives(&names))
    };
    let refuted = named(true).map(|names| format!("The tolerance allows {names}, but the net's digits do not."));
    let open = named(false).map(|names| format!("The net's digits cannot tell this surface from {names}."));
    refuted.into_iter().chain(open).collect()
}

/// Tells someone who typed 0.707 for √2/2 how close to a sphere that is.
fn near_miss(net: &Net, analysis: &Analysis) -> Option<String> {
    let misfit = analysis.deviation() / analysis.extent.size;
    if !(CLEAN_HIT..NEAR_MISS).contains(&misfit) || analysis.tolerance >= NEAR_MISS || !analysis.also.is_empty() {
        return None;
    }
    // A family with few parameters lies much farther away than the nearest quadric of all.
    let leeway = (100.0 * misfit).clamp(NEAR_MISS / 10.0, NEAR_MISS);
    let loose = analyze_net_hastily(net, Accuracy { chosen: Some(leeway), ..Accuracy::default() });
    let known = analysis.quadric.as_ref().map_or(Family::General, |quadric| quadric.family);
    let simpler = loose.surface().filter(|quadric| quadric.family.parameters() < known.parameters())?;
    Some(format!("The patch is within {} of {}.", rough(loose.deviation()), with_article(simpler.full_name())))
}

fn construction_elements<N: Printable>(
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
        let cone = if frame.t.is_at_infinity() { "a cylinder, as T is at infinity" } else { "from T" };
        elements.push((Element::TangentCone, cone.into()));
    }
}

/// An equation has its axes in a `position` of its own.
fn quadric_elements(
    analysis: &Analysis,
    notation: &Notation,
    position: Option<&StandardPosition>,
) -> Vec<(Element, String)> {
    let mut elements = Vec::new();
    elements.extend(analysis.steiner().map(|steiner| (Element::Quadric, steiner.description(notation))));
    if let Some(quadric) = analysis.quadric.as_ref().filter(|quadric| quadric.kind.is_quadric()) {
        elements.push(match analysis.kind {
            _ if analysis.steiner().is_some() => (Element::Nearest, quadric.name().into()),
            Kind::NotQuadric => (Element::Quadric, format!("nearest: {}", quadric.name())),
            _ => (Element::Quadric, quadric.name().into()),
        });
    }
    if analysis.is_measurably_off() {
        elements.push((Element::Distance, format!("0 to {}", rough(analysis.deviation()))));
    }
    let Some(quadric) = analysis.surface().filter(|quadric| quadric.kind.is_quadric()) else {
        return elements;
    };
    if quadric.kind.has_center() {
        elements.push((Element::Center, anchor(analysis, notation)));
    } else if quadric.kind.is_paraboloid() {
        elements.push((Element::Vertex, anchor(analysis, notation)));
        elements
            .push((Element::Center, format!("∞ along {}", direction_text(analysis, |quadric| quadric.direction(2)))));
    }
    let mut axes = position
        .map_or_else(|| axis_lines(analysis, quadric), |position| reduction::axis_lines(analysis, quadric, position));
    // The others start from the centre or the vertex, which has a row of its own.
    if quadric.kind.is_cylinder() {
        axes.push(format!("origin {}", anchor(analysis, notation)));
    }
    axes.extend(optical_dimensions(analysis, quadric));
    elements.push((Element::Axes, axes.join("\n")));
    let across = |k: usize| quadric.isolated_principal_planes().find(|plane| plane.xyz() == quadric.direction(k));
    let mirrors: Vec<_> = (standard_order(quadric).into_iter().filter_map(across).map(|plane| notation.plane(&plane)))
        .chain(further_mirrors(quadric).map(String::from))
        .collect();
    elements.push((Element::PrincipalPlanes, mirrors.join("\n")));
    if !quadric.kind.is_oval() {
        let families = if quadric.kind.is_degenerate() { "one family" } else { "two families" };
        elements.push((Element::Rulings, families.into()));
    }
    if matches!(quadric.kind, Kind::HyperboloidOneSheet | Kind::HyperboloidTwoSheets) {
        elements.push((Element::AsymptoticCone, "from the centre".into()));
    }
    elements
}

/// X, Y and Z, each with its dimension on a line of its own, since the panel is narrow.
fn axis_lines(analysis: &Analysis, quadric: &Quadric) -> Vec<String> {
    let (order, dimensions) = (standard_order(quadric), named_dimensions(analysis, quadric));
    let mut lines = Vec::new();
    for ((letter, k), dimension) in AXIS_LETTERS.into_iter().zip(order).zip(dimensions) {
        lines.push(match (quadric.family, letter) {
            (Family::Sphere, 'X') => "X, Y, Z: any three at right angles".into(),
            (Family::Sphere, _) => continue,
            (family, 'X') if family.is_revolution() => "X, Y: any two across the axis".into(),
            (family, 'Y') if family.is_revolution() => continue,
            _ => format!("{letter} along {}", direction_text(analysis, |quadric| standard_direction(quadric, k))),
        });
        let sense = (quadric.kind.opening_axis() == Some(k)).then_some(match quadric.kind {
            Kind::HyperbolicParaboloid => "the way X’s parabola opens",
            _ => "the way it opens",
        });
        lines.extend(dimension.as_deref().or(sense).map(|detail| format!("  {detail}")));
    }
    lines
}

/// The planes of symmetry that are too many to list.
fn further_mirrors(quadric: &Quadric) -> Option<&'static str> {
    match quadric.family {
        Family::Sphere => Some("every plane through the centre"),
        Family::CircularCylinder => Some("every plane through the axis or square to it"),
        Family::Cylinder | Family::ParabolicCylinder => Some("every plane square to the rulings"),
        family => family.is_revolution().then_some("every plane through the axis"),
    }
}
