//! Lessons and the quiz, during which the user's own desk is set aside.

use super::{Content, CourseCommand, Desk, Session};
use crate::design::{Keep, Rules};
use crate::geometry::Kind;
use crate::model::Document;
use crate::scene::Grip;
use crate::teach::{Exercise, lessons};
use crate::words::Layers;

pub struct Course {
    pub activity: Activity,
    pub(super) own: Desk,
}

#[derive(Clone, Debug)]
pub enum Activity {
    /// `outcome` is what the last check of the task said.
    Lesson { lesson: usize, step: usize, hinted: bool, outcome: Option<Result<(), String>> },
    /// `asked` is the type that the exercises are limited to.
    Quiz { exercise: Exercise, asked: Option<Kind>, answer: Option<Kind> },
}

impl Session {
    /// Whether the verdict is hidden, because the user is to find it.
    pub fn is_secret(&self) -> bool {
        matches!(self.course, Some(Course { activity: Activity::Quiz { answer: None, .. }, .. }))
    }

    pub(super) fn teach(&mut self, command: CourseCommand) {
        match (command, self.course.as_mut().map(|course| &mut course.activity)) {
            (CourseCommand::Lesson { lesson, step }, _) => {
                let Some(scene) = lessons().get(lesson).and_then(|lesson| lesson.steps.get(step)) else { return };
                self.begin(
                    Activity::Lesson { lesson, step, hinted: false, outcome: None },
                    scene.document(),
                    scene.layers(),
                );
                let names = self.document().shape().names();
                self.desk.selected =
                    names.iter().position(|&name| scene.select.as_deref() == Some(name)).map(Grip::Control);
                self.desk.rules.keep = if scene.free { Keep::Nothing } else { Keep::Quadric };
                [self.desk.camera.yaw, self.desk.camera.pitch] = scene.view;
                self.sweep = scene.pencil.then(|| self.new_sweep()).flatten();
            }
            (CourseCommand::Quiz { seed, kind }, _) => {
                let exercise = Exercise::new(seed, kind);
                let document = exercise.document.clone();
                self.begin(Activity::Quiz { exercise, asked: kind, answer: None }, document, Layers::default());
                self.desk.selected = None;
                self.face_patch();
            }
            (CourseCommand::Hint, Some(Activity::Lesson { hinted, .. })) => *hinted = true,
            (CourseCommand::Check, _) => self.check_task(true),
            (CourseCommand::Answer(kind), Some(Activity::Quiz { answer: answer @ None, .. })) => {
                *answer = Some(kind);
                self.framing.start();
                self.revision += 1;
            }
            (CourseCommand::Leave, _) => self.leave_course(),
            _ => {}
        }
    }

    /// Success is noticed by itself. A failure is only pointed out when the user asks.
    pub(super) fn check_task(&mut self, asked: bool) {
        if let Some(Course { activity: Activity::Lesson { lesson, step, outcome, .. }, .. }) = &mut self.course
            && *step + 1 == lessons()[*lesson].steps.len()
        {
            *outcome = Some(lessons()[*lesson].check(&self.desk.content.document, &self.analysis))
                .filter(|result| asked || result.is_ok());
        }
    }

    pub(super) fn leave_course(&mut self) {
        if let Some(Course { own, .. }) = self.course.take() {
            (self.desk.content, self.sweep) = (own.content.clone(), None);
            self.arrive();
            self.desk = own;
            self.framing.stop();
        }
    }

    fn begin(&mut self, activity: Activity, document: Document, layers: Layers) {
        let own = self.course.take().map_or_else(|| self.desk.clone(), |course| course.own);
        let content = Content { document, file: None, browsing: false, chosen: None, warnings: Vec::new(), lineage: 0 };
        self.desk = Desk { content, history: Default::default(), layers, rules: Rules::default(), ..self.desk };
        (self.course, self.sweep, self.loading) = (Some(Course { activity, own }), None, None);
        self.arrive();
    }
}
