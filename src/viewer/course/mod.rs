//! Lessons and the quiz. Each has a desk of its own, while the user's is set aside.

mod card;
mod framing;
#[cfg(not(target_arch = "wasm32"))]
mod panel;
pub mod place;
mod quiz;
#[cfg(test)]
mod tests;

pub use card::Card;

use super::{Derived, Desk};
use crate::geometry::Kind;
use crate::model::Document;
use crate::teach::{Brief, Lesson, Topic, lessons};
use quiz::Quiz;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub enum CourseCommand {
    /// One of our own. Both are counted from 0.
    Lesson {
        lesson: usize,
        step: usize,
    },
    /// Of the open lesson.
    Step(usize),
    Hint,
    Check,
    StartOver,
    Quiz(Brief),
    /// The answer to the question with this number.
    Reply(usize, String),
    /// Opens the working as far as this step.
    Consult(Topic),
    Answer(Kind),
    Leave,
}

#[derive(Clone, Debug)]
pub enum Course {
    Lesson(Reading),
    Quiz(Quiz),
}

/// How far a student has got in a lesson.
#[derive(Clone, Debug)]
pub struct Reading {
    pub lesson: Arc<Lesson>,
    pub step: usize,
    pub hinted: bool,
    /// What the last check of the task said.
    pub outcome: Option<Result<(), String>>,
    /// The task's net, while the student looks back at an earlier step.
    pub attempt: Option<Document>,
}

impl Reading {
    pub fn new(lesson: Arc<Lesson>, step: usize) -> Self {
        Self { lesson, step, hinted: false, outcome: None, attempt: None }
    }

    /// Whether the step, or its task's hint, speaks of the control with this name. So a teacher's lesson needs no list of them.
    pub fn uses(&self, control: &str) -> bool {
        let (step, hint) = (&self.lesson.steps[self.step], self.lesson.is_task(self.step).then_some(&self.lesson.hint));
        let mut words = [&step.text].into_iter().chain(hint).flat_map(|text| text.split(|c: char| !c.is_alphabetic()));
        control == "pencil" && step.pencil || words.any(|word| word.eq_ignore_ascii_case(control))
    }

    /// Which of our own lessons it is, from 0.
    pub fn number(&self) -> Option<usize> {
        lessons().iter().position(|lesson| Arc::ptr_eq(lesson, &self.lesson))
    }
}

impl Desk {
    pub fn reading(&self) -> Option<&Reading> {
        if let Some(Course::Lesson(reading)) = &self.course { Some(reading) } else { None }
    }

    pub fn quiz(&self) -> Option<&Quiz> {
        if let Some(Course::Quiz(quiz)) = &self.course { Some(quiz) } else { None }
    }

    /// Success is noticed by itself. A failure is only pointed out when the user has `asked`.
    pub fn check_task(&mut self, net: &Derived, asked: bool) {
        let shows_a_member = self.visited_member().is_some();
        if let Some(Course::Lesson(reading)) = &mut self.course
            && reading.lesson.is_task(reading.step)
        {
            let mut outcome = reading.lesson.check(&net.document, net.analysis());
            if outcome.is_err() && shows_a_member {
                outcome =
                    Err("Not yet: the patch is not on the quadric that the pencil shows. Put it there first.".into());
            }
            reading.outcome = Some(outcome).filter(|outcome| asked || outcome.is_ok());
        }
    }
}

impl CourseCommand {
    /// Returns the step or the exercise to go to, if there is one. Leaving is the session's part.
    pub fn apply(self, net: &Derived, desk: &mut Desk) -> Option<Course> {
        match (self, &mut desk.course) {
            (Self::Lesson { lesson, step }, _) => {
                return Some(Course::Lesson(Reading::new(lessons().get(lesson)?.clone(), step)));
            }
            (Self::Step(step), Some(Course::Lesson(reading))) => {
                let is_task = reading.lesson.is_task(reading.step);
                let attempt = is_task.then(|| net.document.clone()).or(reading.attempt.clone());
                return Some(Course::Lesson(Reading { step, attempt, outcome: None, ..reading.clone() }));
            }
            (Self::StartOver, Some(Course::Lesson(reading))) => {
                return Some(Course::Lesson(Reading { attempt: None, outcome: None, ..reading.clone() }));
            }
            (Self::Quiz(brief), _) => {
                return Some(Course::Quiz(Quiz::new(brief, desk.quiz().map(Quiz::results).unwrap_or_default())));
            }
            (Self::Hint, Some(Course::Lesson(reading))) => reading.hinted = true,
            (Self::Check, _) => desk.check_task(net, true),
            (Self::Reply(number, text), Some(Course::Quiz(quiz))) if quiz.answer.is_none() => {
                quiz.reply(number, text, net.analysis());
            }
            (Self::Consult(topic), Some(Course::Quiz(quiz))) => quiz.consult(topic),
            (Self::Answer(kind), Some(Course::Quiz(quiz))) if quiz.answer.is_none() => {
                quiz.answer = Some(kind);
                desk.rig.start_framing();
            }
            _ => {}
        }
        None
    }
}
