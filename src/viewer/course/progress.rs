//! A lesson or a quiz as one of the user's works, and as it is handed out.

use super::quiz::Quiz;
use super::{Course, Reading, place};
use crate::io::link::{Link, checksum};
use crate::viewer::equation::write_options;
use crate::words::Layers;
use serde::Serialize;

/// `web/storage.d.ts` describes it too.
#[derive(Debug, Serialize)]
pub struct Progress {
    /// Steps and further exercises keep this number, and another course gets a new one.
    pub lineage: u64,
    pub title: String,
    /// Reopens it. It has no camera, so it changes only when the student gets on.
    pub link: String,
    /// Changes just when something that the student made does.
    pub content: String,
    /// What is handed out to lead here: a lesson, or the first and the present exercise of a quiz.
    pub subjects: Vec<String>,
    /// Whether the menu could not open it as it is.
    pub is_worth_keeping: bool,
    /// Whether it stands as it was handed out, so that stored progress may take its place.
    pub is_untouched: bool,
}

impl Course {
    /// The lesson's first step or the present exercise, with nothing of what the student did.
    pub fn at_beginning(&self) -> Self {
        match self {
            Self::Lesson(reading) => Self::Lesson(Reading::new(reading.lesson.clone(), 0)),
            Self::Quiz(quiz) => Self::Quiz(Quiz::new(quiz.exercise.brief)),
        }
    }

    /// It leaves the camera to fit each screen.
    pub fn link(&self) -> Link {
        let mut link = match self {
            Self::Lesson(reading) => {
                let step = &reading.lesson.steps[reading.step];
                let attempt = reading.attempt.as_ref().filter(|_| reading.lesson.is_task(reading.step));
                let mut link = Link::new(attempt.unwrap_or(&step.document).clone(), step.layers, None);
                write_options(&mut link, &step.graph);
                if step.free {
                    link.set("keep", "nothing");
                }
                link
            }
            Self::Quiz(quiz) => Link::new(quiz.exercise.document.clone(), Layers::default(), None),
        };
        self.add_to(&mut link);
        link
    }

    pub fn progress(&self, lineage: u64) -> Progress {
        let link = self.link();
        let (title, content, subjects, is_untouched) = match self {
            Self::Lesson(reading) => {
                let lesson = &reading.lesson;
                let name =
                    reading.number().map_or_else(|| checksum(&lesson.source.to_string()), |k| (k + 1).to_string());
                let start = &lesson.steps[lesson.steps.len() - 1].document;
                let attempt = reading.attempt.as_ref().filter(|attempt| *attempt != start);
                let content = format!("lesson {name} {}", attempt.map(|net| net.to_compact()).unwrap_or_default());
                let is_untouched = reading.step == 0 && attempt.is_none();
                (format!("Lesson: {}", lesson.title), content, vec![format!("lesson {name}")], is_untouched)
            }
            Self::Quiz(quiz) => {
                let (first, present) = (quiz.first(), quiz.exercise.brief);
                let range = if first == present { String::new() } else { format!(" to {}", present.number()) };
                let subjects = [first, present].map(|brief| format!("quiz {}", brief.to_text()));
                let content = link.get(place::KEY).unwrap_or_default().into();
                (format!("Quiz: {}{range}", first.title()), content, subjects.into(), !quiz.is_begun())
            }
        };
        Progress {
            lineage,
            title,
            link: link.to_fragment(),
            content,
            subjects,
            is_worth_keeping: !is_untouched || self.is_easily_lost(),
            is_untouched: is_untouched && !matches!(self, Self::Quiz(quiz) if quiz.is_anew),
        }
    }
}
