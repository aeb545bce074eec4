//! Lessons, which are data: a few steps that set the scene, and a task that the analysis checks.

use super::Example;
use crate::classify::Analysis;
use crate::geometry::{Place, Vec3};
use crate::model::Document;
use crate::words::{Layers, with_article};
use serde::Deserialize;
use std::sync::LazyLock;

const FILES: [&str; 8] = [
    include_str!("lessons/1-weights.json"),
    include_str!("lessons/2-quadric-test.json"),
    include_str!("lessons/3-tangent-cone.json"),
    include_str!("lessons/4-pencil.json"),
    include_str!("lessons/5-centre.json"),
    include_str!("lessons/6-axes.json"),
    include_str!("lessons/7-cones.json"),
    include_str!("lessons/8-tensor.json"),
];

pub fn lessons() -> &'static [Lesson] {
    static LESSONS: LazyLock<[Lesson; 8]> =
        LazyLock::new(|| FILES.map(|file| serde_json::from_str(file).expect("the tests read every lesson")));
    &*LESSONS
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Lesson {
    pub title: String,
    /// The last one is the task.
    pub steps: Vec<LessonStep>,
    pub hint: String,
    /// Shown when the task is solved.
    pub moral: String,
    goal: Goal,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct LessonStep {
    pub text: String,
    /// The key of an example, or a net in compact form.
    net: String,
    /// The keys of the elements to show.
    show: String,
    /// The camera's yaw and pitch, in degrees.
    pub view: [f64; 2],
    /// The name of the control point whose sliders are open.
    pub select: Option<String>,
    /// Whether Keep quadric is off.
    #[serde(default)]
    pub free: bool,
    /// Whether the pencil's slider is open.
    #[serde(default)]
    pub pencil: bool,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Goal {
    /// The keys of the types that will do; if there are none, any will.
    #[serde(default)]
    types: Vec<String>,
    #[serde(default)]
    sphere: bool,
    /// The type of the conic from P to Q.
    edge: Option<String>,
    #[serde(default)]
    unmoved: Vec<Unmoved>,
}

#[derive(Clone, Copy, Debug, Deserialize)]
enum Unmoved {
    #[serde(rename = "points")]
    Points,
    #[serde(rename = "corners")]
    Corners,
    S,
    T,
}

impl LessonStep {
    pub fn document(&self) -> Document {
        Example::named(&self.net)
            .map_or_else(|| Document::from_compact(&self.net).expect("the tests read every lesson"), Example::document)
    }

    pub fn layers(&self) -> Layers {
        Layers::from_keys(&self.show)
    }
}

impl Lesson {
    /// Whether a net solves the task, and otherwise what is wrong with it.
    pub fn check(&self, document: &Document, analysis: &Analysis) -> Result<(), String> {
        let start = self.steps[self.steps.len() - 1].document();
        let before = start.analyze();
        for unmoved in &self.goal.unmoved {
            let (old, new) = (unmoved.positions(&start, &before), unmoved.positions(document, analysis));
            if old.len() != new.len()
                || old.iter().zip(&new).any(|(old, new)| (old - new).norm() > 1e-6 * before.extent.size)
            {
                return Err(format!("Not yet: {} moved. Start over to try again.", unmoved.subject()));
            }
        }
        let goal = &self.goal;
        if !goal.types.is_empty() && !goal.types.iter().any(|key| key == analysis.kind.key())
            || goal.sphere && !analysis.is_sphere()
        {
            let found = if analysis.surface().is_some() { with_article(analysis.name()) } else { "no quadric".into() };
            return Err(format!("Not yet: this is {found}."));
        }
        let edge =
            analysis.findings().and_then(|findings| findings.edges[0]).map_or("straight line", |kind| kind.name());
        match &goal.edge {
            Some(wanted) if wanted != edge => Err(format!("Not yet: the edge from P to Q is {}.", with_article(edge))),
            _ => Ok(()),
        }
    }
}

impl Unmoved {
    fn positions(self, document: &Document, analysis: &Analysis) -> Vec<Vec3> {
        let (patch, construction) = (document.patch(), analysis.construction());
        match self {
            Self::Points => patch.points().to_vec(),
            Self::Corners => patch.shape().corners().iter().map(|&k| patch.points()[k]).collect(),
            Self::S => construction
                .and_then(|construction| construction.s())
                .into_iter()
                .filter_map(|point| Place::of(point).proper())
                .collect(),
            Self::T => construction
                .and_then(|construction| construction.tetrahedron().t)
                .iter()
                .filter_map(|point| Place::of(point).proper())
                .collect(),
        }
    }

    fn subject(self) -> &'static str {
        match self {
            Self::Points => "a control point has",
            Self::Corners => "a corner has",
            Self::S => "S has",
            Self::T => "T has",
        }
    }
}
