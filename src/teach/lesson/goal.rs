//! What a task asks for, and what it forbids on the way.

use super::fields::Fields;
use crate::classify::{Analysis, Trace};
use crate::error::{Error, Result};
use crate::geometry::{ConicKind, Kind, Point, WEIGHT};
use crate::model::{Document, GraphOptions};
use crate::paper::Construction;
use crate::words::notation::subscripted;
use crate::words::trace::CONICS;
use crate::words::with_article;
use serde_json::Value;
use std::cell::LazyCell;

/// In sizes of the patch: a point that has moved less has only been rounded.
const STILL: f64 = 1e-6;
const EDGES: [ConicKind; 3] = [ConicKind::Ellipse, ConicKind::Parabola, ConicKind::Hyperbola];

#[derive(Debug)]
pub struct Goal {
    /// Those that will do; if there are none, any will.
    types: Vec<Kind>,
    sphere: bool,
    revolution: bool,
    /// The type of the conic from P to Q.
    edge: Option<ConicKind>,
    /// The type of the cylinder over the trace that is shown.
    trace: Option<Kind>,
    /// Whether an equation must stay as it is typed, so that only its sliders move.
    keeps_text: bool,
    unmoved: Vec<Unmoved>,
    /// The one control point whose numbers may change.
    only: Option<usize>,
}

#[derive(Clone, Copy, Debug)]
enum Unmoved {
    Points,
    Corners,
    S,
    T,
    Conic,
}

/// Each with its key, and with what is said when it has moved.
const UNMOVED: [(Unmoved, &str, &str); 5] = [
    (Unmoved::Points, "points", "a control point"),
    (Unmoved::Corners, "corners", "a corner"),
    (Unmoved::S, "S", "S"),
    (Unmoved::T, "T", "T"),
    (Unmoved::Conic, "conic", "the conic through the corners"),
];

impl Goal {
    /// `start` is what the task begins with.
    pub fn read(source: &Value, start: &Document) -> Result<Self> {
        let own_keys: &[&str] =
            if start.equation().is_some() { &["trace", "sliders"] } else { &["edge", "unmoved", "only"] };
        let fields = Fields::of(source, &[&["types", "sphere", "revolution"], own_keys].concat())?;
        let kinds = if start.equation().is_some() { &Kind::OF_EQUATIONS[..] } else { &Kind::ALL };
        let keys: Vec<_> = kinds.iter().map(|kind| kind.key()).collect();
        let goal = Self {
            types: fields.choices("types", &keys)?.into_iter().map(|k| kinds[k]).collect(),
            sphere: fields.flag("sphere")?,
            revolution: fields.flag("revolution")?,
            edge: fields.choice("edge", &EDGES.map(ConicKind::name))?.map(|k| EDGES[k]),
            trace: fields.choice("trace", &CONICS.map(|row| row.1))?.map(|k| CONICS[k].0),
            keeps_text: fields.flag("sliders")?,
            unmoved: fields.choices("unmoved", &UNMOVED.map(|row| row.1))?.into_iter().map(|k| UNMOVED[k].0).collect(),
            only: fields.choice("only", start.shape().names())?,
        };
        if goal.types.is_empty() && !goal.sphere && !goal.revolution && goal.edge.is_none() && goal.trace.is_none() {
            return Err(Error::new(format_args!(
                "it asks for nothing; give types, sphere, revolution or {}",
                own_keys[0]
            )));
        }
        if goal.sphere && !goal.types.is_empty() && !goal.types.contains(&Kind::Ellipsoid) {
            return Err(Error::new("sphere: a sphere is an ellipsoid, which types rules out"));
        }
        Ok(goal)
    }

    pub fn check(
        &self,
        start: &Document,
        document: &Document,
        analysis: &Analysis,
        graph: &GraphOptions,
    ) -> Result<(), String> {
        if let Some(change) = self.forbidden_change(start, document, analysis) {
            return Err(format!("Not yet: {change}. Undo that, or start over."));
        }
        if !self.types.is_empty() && !self.types.contains(&analysis.kind) || self.sphere && !analysis.is_sphere() {
            let found = if analysis.surface().is_some() || document.equation().is_some() {
                with_article(analysis.name())
            } else {
                "no quadric".into()
            };
            return Err(format!("Not yet: this is {found}."));
        }
        if self.revolution && !analysis.is_revolution() {
            return Err("Not yet: this is no quadric of revolution.".into());
        }
        let edge = analysis.findings().and_then(|findings| findings.edges[0]);
        if self.edge.is_some() && edge != self.edge {
            let found = edge.map_or("no curve in a curved patch".into(), |kind| with_article(kind.name()));
            return Err(format!("Not yet: the edge from P to Q is {found}."));
        }
        let (Some(wanted), Some(surface)) = (self.trace, document.equation()) else { return Ok(()) };
        let plane = graph
            .trace
            .as_ref()
            .filter(|_| !graph.standard)
            .ok_or("Not yet: show a trace of the surface as it is typed.")?;
        let trace = Trace::of(&surface.expanded, plane.axis, &plane.level);
        if trace.kind() == wanted { Ok(()) } else { Err(format!("Not yet: the trace is {}.", trace.name())) }
    }

    fn forbidden_change(&self, start: &Document, document: &Document, analysis: &Analysis) -> Option<String> {
        if let (Some(before), Some(now)) = (start.equation(), document.equation()) {
            return (self.keeps_text && before.equation.text != now.equation.text)
                .then(|| "the equation has changed".into());
        }
        // Within a wide enough tolerance, any patch is any quadric.
        if document.tolerance() != start.tolerance() {
            return Some("the tolerance has changed".into());
        }
        if document.shape() != start.shape() {
            return Some("this is another net".into());
        }
        let (before, extent) = (LazyCell::new(|| start.analyze()), analysis.extent);
        // As unit vectors, points are compared alike near the patch and at infinity.
        let has_moved = |old: &Point, new: &Point| {
            let [old, new] = [old, new].map(|point| extent.local_point(point).normalize());
            (old - new).norm().min((old + new).norm()) > STILL
        };
        for &unmoved in &self.unmoved {
            let (old, new) = (
                unmoved.points(start, &|| before.construction()),
                unmoved.points(document, &|| analysis.construction()),
            );
            if old.len() != new.len() || old.iter().zip(&new).any(|(old, new)| has_moved(old, new)) {
                return Some(format!("{} has moved", UNMOVED[unmoved as usize].2));
            }
        }
        let (only, old, new) = (self.only?, start.patch(), document.patch());
        let has_changed = |k: usize| {
            let ratio = new.number(k, WEIGHT) / old.number(k, WEIGHT);
            (ratio - 1.0).abs() > STILL || (new.points()[k] - old.points()[k]).norm() > STILL * extent.size
        };
        let other = (0..old.points().len()).find(|&k| k != only && has_changed(k))?;
        let [other, only] = [other, only].map(|k| subscripted(start.shape().names()[k]));
        Some(format!("{other} has changed, and only {only} may"))
    }
}

impl Unmoved {
    /// The construction is asked for only if it is needed, as it may take a fit.
    fn points<'a>(self, document: &Document, construction: &dyn Fn() -> Option<&'a Construction>) -> Vec<Point> {
        let (patch, tetrahedron) = (document.patch(), || construction().map(Construction::tetrahedron));
        match self {
            Self::Points => patch.points().iter().map(Point::proper).collect(),
            Self::Corners => patch.shape().corners().iter().map(|&k| Point::proper(&patch.points()[k])).collect(),
            Self::S => construction().and_then(|construction| construction.s().copied()).into_iter().collect(),
            Self::T => tetrahedron().and_then(|tetrahedron| tetrahedron.t).into_iter().collect(),
            // Its tangents at the corners fix it.
            Self::Conic => tetrahedron().into_iter().flat_map(|found| [found.u, found.v, found.w]).flatten().collect(),
        }
    }
}
