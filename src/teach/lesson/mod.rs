//! Lessons, which are data: a few steps that set the scene, and a task that the analysis checks.
//! Ours and a teacher's have one format, which `docs/lessons.md` describes.

mod fields;
mod goal;
#[cfg(test)]
mod tests;

use super::Example;
use crate::classify::Analysis;
use crate::error::{Error, Result};
use crate::model::Document;
use crate::words::{Element, Layers, excerpt};
use fields::Fields;
use goal::Goal;
use serde_json::Value;
use std::sync::{Arc, LazyLock};

const FORMAT: u64 = 1;
/// In bytes, without spaces between the keys. Even in a script that a URL must spell out byte by
/// byte, such a lesson fits in a link.
const LARGEST: usize = 32_000;
const MOST_STEPS: usize = 40;
/// In characters.
const LONGEST_TITLE: usize = 120;
const LONGEST_TEXT: usize = 2000;

const FILES: [&str; 8] = [
    include_str!("../lessons/1-weights.json"),
    include_str!("../lessons/2-quadric-test.json"),
    include_str!("../lessons/3-tangent-cone.json"),
    include_str!("../lessons/4-pencil.json"),
    include_str!("../lessons/5-centre.json"),
    include_str!("../lessons/6-axes.json"),
    include_str!("../lessons/7-cones.json"),
    include_str!("../lessons/8-tensor.json"),
];

pub fn lessons() -> &'static [Arc<Lesson>] {
    static LESSONS: LazyLock<[Arc<Lesson>; 8]> = LazyLock::new(|| {
        let read = |file| Lesson::read(&serde_json::from_str(file).ok()?).ok();
        FILES.map(|file| read(file).expect("the tests read every lesson").into())
    });
    &*LESSONS
}

#[derive(Debug)]
pub struct Lesson {
    pub title: String,
    /// There is one at least. With a goal, the last is the task.
    pub steps: Vec<LessonStep>,
    pub hint: String,
    /// Shown when the task is solved.
    pub moral: String,
    goal: Option<Goal>,
    /// As it was read, for links.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub source: Value,
}

#[derive(Clone, Debug)]
pub struct LessonStep {
    pub text: String,
    pub document: Document,
    pub layers: Layers,
    /// The camera's yaw and pitch, in degrees.
    pub view: Option<[f64; 2]>,
    /// The control point whose sliders are open.
    pub select: Option<usize>,
    /// Whether Keep quadric is off.
    pub free: bool,
    /// Whether the pencil's slider is open.
    pub pencil: bool,
}

impl Lesson {
    /// The lesson in a file. `None` if the file is meant as something else.
    pub fn in_file(bytes: &[u8]) -> Option<Result<Self>> {
        /// Far above any lesson, however it is indented. A larger file is not searched.
        const LARGEST_FILE: usize = 100 * LARGEST;
        let text = str::from_utf8(bytes).ok().filter(|text| text.len() <= LARGEST_FILE)?;
        let source: Value = serde_json::from_str(text.trim_start_matches('\u{feff}')).ok()?;
        let has = |keys: &[&str]| keys.iter().any(|key| source.get(key).is_some());
        (has(&["steps", "goal", "title"]) && !has(&["points", "shape"])).then(|| Self::checked(&source))
    }

    /// Reads a teacher's lesson, whose task must leave something to do.
    pub fn checked(source: &Value) -> Result<Self> {
        let lesson = Self::read(source)?;
        let start = &lesson.steps[lesson.steps.len() - 1].document;
        if lesson.goal.is_some() && lesson.check(start, &start.analyze()).is_ok() {
            return Err(Error::new(format_args!("goal: the net of step {} meets it already", lesson.steps.len())));
        }
        Ok(lesson)
    }

    fn read(source: &Value) -> Result<Self> {
        // First, since a newer format may differ in everything else.
        match source.get("format").map_or(Some(FORMAT), Value::as_u64) {
            Some(FORMAT) => {}
            None | Some(0) => return Err(Error::new("format: expected a whole number from 1")),
            Some(newer) => {
                return Err(Error::new(format_args!(
                    "format: lesson format {newer} is newer than this version of Quadrica, which reads format {FORMAT}"
                )));
            }
        }
        let fields = Fields::of(source, &["format", "title", "steps", "hint", "moral", "goal"])?;
        let title = fields.required_text("title", LONGEST_TITLE)?;
        let listed = fields.list("steps")?;
        if !(1..=MOST_STEPS).contains(&listed.len()) {
            return Err(Error::new(format_args!("steps: a lesson has 1 to {MOST_STEPS} steps, not {}", listed.len())));
        }
        let mut steps = Vec::new();
        for (step, number) in listed.iter().zip(1..) {
            steps.push(LessonStep::read(step).map_err(|error| error.at(format_args!("step {number}")))?);
        }
        let shape = steps[steps.len() - 1].document.shape();
        let goal =
            fields.get("goal").map(|goal| Goal::read(goal, shape).map_err(|error| error.at("goal"))).transpose()?;
        let (hint, moral) = (fields.text("hint", LONGEST_TEXT)?, fields.text("moral", LONGEST_TEXT)?);
        if source.to_string().len() > LARGEST {
            return Err(Error::new(format_args!(
                "the lesson is larger than the limit of {LARGEST} bytes; split it in two"
            )));
        }
        Ok(Self {
            title,
            steps,
            hint,
            moral,
            goal,
            #[cfg(any(test, target_arch = "wasm32"))]
            source: source.clone(),
        })
    }

    pub fn is_task(&self, step: usize) -> bool {
        self.goal.is_some() && step + 1 == self.steps.len()
    }

    /// Whether a net solves the task, and otherwise what is wrong with it.
    pub fn check(&self, document: &Document, analysis: &Analysis) -> Result<(), String> {
        let start = &self.steps[self.steps.len() - 1].document;
        self.goal.as_ref().map_or(Ok(()), |goal| goal.check(start, document, analysis))
    }
}

impl LessonStep {
    pub fn read(source: &Value) -> Result<Self> {
        let fields = Fields::of(source, &["text", "net", "tolerance", "show", "view", "select", "free", "pencil"])?;
        let net = fields.required_text("net", LARGEST)?;
        let mut document = match Example::named(&net) {
            Some(example) => example.document(),
            None if net.contains(',') => Document::from_compact(&net).map_err(|error| error.at("net"))?,
            None => return Err(Error::new(format_args!("net: there is no example {}", excerpt(&net)))),
        };
        let tolerance = fields.get("tolerance").map(|value| value.as_f64().unwrap_or(f64::NAN));
        document.set_tolerance(tolerance).map_err(|error| error.at("tolerance"))?;

        let shown = fields.text("show", LONGEST_TEXT)?;
        if let Some(key) = shown.split_whitespace().find(|key| !Element::all().any(|element| element.key() == *key)) {
            return Err(Error::new(format_args!("show: there is no element {}", excerpt(key))));
        }
        let view = match fields.list("view")?.iter().map(Value::as_f64).collect::<Vec<_>>()[..] {
            [] => None,
            [Some(yaw), Some(pitch)] if yaw.abs() <= 360.0 && pitch.abs() <= 90.0 => Some([yaw, pitch]),
            _ => return Err(Error::new("view: expected a yaw of up to ±360 and a pitch of up to ±90 degrees")),
        };
        let select = match fields.text("select", LONGEST_TITLE)?.as_str() {
            "" => None,
            _ => fields.choice("select", document.shape().names())?,
        };
        Ok(Self {
            text: fields.required_text("text", LONGEST_TEXT)?,
            layers: fields.get("show").map_or_else(Layers::default, |_| Layers::from_keys(&shown)),
            free: fields.flag("free")?,
            pencil: fields.flag("pencil")?,
            document,
            view,
            select,
        })
    }

    /// As [`Self::read`] reads it.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn to_json(&self) -> Value {
        let mut step =
            serde_json::json!({"text": self.text, "net": self.document.to_compact(), "show": self.layers.keys()});
        let optional = [
            ("tolerance", self.document.tolerance().map(Value::from)),
            ("view", self.view.map(Value::from)),
            ("select", self.select.map(|point| self.document.shape().names()[point].into())),
            ("free", self.free.then_some(true.into())),
            ("pencil", self.pencil.then_some(true.into())),
        ];
        for (key, value) in optional {
            value.into_iter().for_each(|value| step[key] = value);
        }
        step
    }
}
