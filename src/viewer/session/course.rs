//! Lessons and the quiz, during which the user's own desk is set aside.

use super::quiz::Quiz;
use super::{Content, CourseCommand, Desk, Session};
use crate::edit::{Keep, Rules};
use crate::error::{Error, Result};
use crate::model::Document;
use crate::paper::corners;
use crate::scene::{Camera, Grip, Region, Scene, View};
use crate::teach::{Lesson, LessonStep, Topic, lessons};
use crate::words::Layers;
use std::sync::Arc;

/// Of the view's height, the least that the corners of a lesson's patch span. With the bars above
/// and below, that is 30% of the window even on a phone held sideways.
const LEAST_SPAN: f64 = 0.41;
/// Each try for that span moves in by so little that the picture is cut no more than it must be.
const CLOSER: f64 = 0.95;

pub struct Course {
    pub activity: Activity,
    pub(super) own: Desk,
    /// Whether the camera was still keeping the own net framed.
    was_framing: bool,
}

#[derive(Clone, Debug)]
pub enum Activity {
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

    /// Which of our own lessons it is, from 0.
    pub fn number(&self) -> Option<usize> {
        lessons().iter().position(|lesson| Arc::ptr_eq(lesson, &self.lesson))
    }
}

impl Session {
    /// Whether the verdict is hidden, because the user is to find it.
    pub fn is_secret(&self) -> bool {
        self.quiz().is_some_and(|quiz| quiz.answer.is_none())
    }

    pub fn reading(&self) -> Option<&Reading> {
        if let Activity::Lesson(reading) = &self.course.as_ref()?.activity { Some(reading) } else { None }
    }

    pub fn quiz(&self) -> Option<&Quiz> {
        if let Activity::Quiz(quiz) = &self.course.as_ref()?.activity { Some(quiz) } else { None }
    }

    /// The net whose working may be shown, and the step at which that must stop.
    pub fn open_working(&self) -> Result<(Document, Option<Topic>)> {
        match self.quiz().filter(|_| self.is_secret()).map(|quiz| quiz.consulted) {
            Some(None) => Err(Error::new("the working appears when you have answered")),
            last => Ok((self.shown_document()?, last.flatten())),
        }
    }

    pub(super) fn teach(&mut self, command: CourseCommand) {
        let document = &self.desk.content.document;
        match (command, self.course.as_mut().map(|course| &mut course.activity)) {
            (CourseCommand::Lesson { lesson, step }, _) => {
                lessons().get(lesson).into_iter().for_each(|lesson| self.read(Reading::new(lesson.clone(), step)));
            }
            (CourseCommand::Step(step), Some(Activity::Lesson(reading))) => {
                let attempt =
                    reading.lesson.is_task(reading.step).then(|| document.clone()).or(reading.attempt.clone());
                let reading = Reading { step, attempt, outcome: None, ..reading.clone() };
                self.read(reading);
            }
            (CourseCommand::StartOver, Some(Activity::Lesson(reading))) => {
                let reading = Reading { attempt: None, outcome: None, ..reading.clone() };
                self.read(reading);
            }
            (CourseCommand::Hint, Some(Activity::Lesson(reading))) => reading.hinted = true,
            (CourseCommand::Check, _) => self.check_task(true),
            (CourseCommand::Quiz(brief), activity) => {
                let earlier = if let Some(Activity::Quiz(quiz)) = activity { quiz.results() } else { Vec::new() };
                self.set_quiz(Quiz::new(brief, earlier));
            }
            (CourseCommand::Reply(number, text), Some(Activity::Quiz(quiz))) if quiz.answer.is_none() => {
                quiz.reply(number, text, &self.analysis);
            }
            (CourseCommand::Consult(topic), Some(Activity::Quiz(quiz))) => quiz.consult(topic),
            (CourseCommand::Answer(kind), Some(Activity::Quiz(quiz))) if quiz.answer.is_none() => {
                quiz.answer = Some(kind);
                self.framing.start();
                self.revision += 1;
            }
            (CourseCommand::Leave, _) => self.leave_course(),
            _ => {}
        }
    }

    /// Goes to a step of a lesson, if it has that step.
    pub(super) fn read(&mut self, mut reading: Reading) {
        let lesson = reading.lesson.clone();
        let Some(scene) = lesson.steps.get(reading.step) else { return };
        let attempt = reading.attempt.take_if(|_| lesson.is_task(reading.step));
        self.begin(Activity::Lesson(reading), attempt.unwrap_or_else(|| scene.document.clone()));
        self.set_scene(scene);
        self.check_task(false);
    }

    pub(super) fn set_quiz(&mut self, quiz: Quiz) {
        let document = quiz.exercise.document.clone();
        self.begin(Activity::Quiz(quiz), document);
        self.desk.selected = None;
        self.face_patch();
    }

    /// All of a step but its net, which must be open already.
    fn set_scene(&mut self, scene: &LessonStep) {
        (self.desk.layers, self.desk.selected) = (scene.layers, scene.select.map(Grip::Control));
        self.desk.rules.keep = if scene.free { Keep::Nothing } else { Keep::Quadric };
        match scene.view {
            Some(view) => [self.desk.camera.yaw, self.desk.camera.pitch] = view,
            None => self.face_patch(),
        }
        self.sweep = scene.pencil.then(|| self.new_sweep()).flatten();
    }

    /// A fitted camera, moved in until the patch is large enough. What surrounds the patch is the
    /// first to be cut off, and the points that can be dragged are the last.
    pub(super) fn close_enough(&self, mut camera: Camera, scene: &Scene) -> Camera {
        let (size, outline) = (self.viewport(), scene.outline());
        let corners = corners(&self.document().patch()).map(|corner| scene.frame.local_from_world(&corner.xyz()));
        let seen = |camera: &Camera| {
            let view = View::new(camera, &scene.frame, size);
            Region::around(corners.iter().filter_map(|corner| view.project(corner)))
        };
        for step in 1..60 {
            let Some(small) = seen(&camera).filter(|seen| seen.size().max() < LEAST_SPAN * size.y) else { break };
            if step < 20 {
                // The scene's origin is the middle of the patch.
                let grips = scene.marks.iter().filter(|mark| mark.grip.is_some()).map(|mark| mark.position);
                let points: Vec<_> = outline.iter().map(|point| point * CLOSER.powi(step)).chain(grips).collect();
                camera.fit(&points, &scene.frame, size, self.clear_region());
            } else {
                camera.pan(self.clear_region().centre() - small.centre(), size);
                camera.distance *= CLOSER;
            }
        }
        camera
    }

    /// Success is noticed by itself. A failure is only pointed out when the user asks.
    pub(super) fn check_task(&mut self, asked: bool) {
        if let Some(Course { activity: Activity::Lesson(reading), .. }) = &mut self.course
            && reading.lesson.is_task(reading.step)
        {
            let outcome = reading.lesson.check(&self.desk.content.document, &self.analysis);
            reading.outcome = Some(outcome).filter(|outcome| asked || outcome.is_ok());
        }
    }

    pub(super) fn leave_course(&mut self) {
        if let Some(Course { own, was_framing, .. }) = self.course.take() {
            (self.desk.content, self.sweep) = (own.content.clone(), None);
            self.arrive();
            self.desk = own;
            if !was_framing {
                self.framing.stop();
            }
        }
    }

    fn begin(&mut self, activity: Activity, document: Document) {
        let was_framing = self.course.as_ref().map_or(self.framing.is_active(), |course| course.was_framing);
        let own = self.course.take().map_or_else(|| self.desk.clone(), |course| course.own);
        let content = Content { document, file: None, browsing: false, chosen: None, warnings: Vec::new(), lineage: 0 };
        let layers = Layers::default();
        self.desk = Desk { content, history: Default::default(), layers, rules: Rules::default(), ..self.desk };
        (self.course, self.sweep, self.loading) = (Some(Course { activity, own, was_framing }), None, None);
        self.arrive();
    }
}

/// For a teacher who writes a lesson.
#[cfg(any(test, target_arch = "wasm32"))]
impl Session {
    /// What is on screen, as a step without text.
    pub fn scene_as_step(&self) -> Result<LessonStep> {
        let tenths = |angle: f64| (angle * 10.0).round() / 10.0;
        let yaw = (self.desk.camera.yaw + 180.0).rem_euclid(360.0) - 180.0;
        Ok(LessonStep {
            text: String::new(),
            document: self.shown_document()?,
            layers: self.layers(),
            view: Some([yaw, self.desk.camera.pitch].map(tenths)),
            select: if let (Some(Grip::Control(point)), None) = (self.desk.selected, self.file()) {
                Some(point)
            } else {
                None
            },
            free: self.desk.rules.keep == Keep::Nothing,
            pencil: self.sweep.is_some(),
        })
    }

    /// Puts a step's scene on the user's own desk, to be changed.
    pub fn open_step(&mut self, step: &LessonStep) {
        self.open_document(step.document.clone(), Vec::new());
        self.set_scene(step);
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Command, Edit, Look, PencilCommand};
    use super::*;
    use crate::geometry::{Family, Kind, Vec3};
    use crate::scene::{Palette, Vec2};
    use crate::words::Element;

    fn at_task(number: usize) -> Session {
        let mut session = Session::default();
        session.apply(CourseCommand::Lesson { lesson: number - 1, step: lessons()[number - 1].steps.len() - 1 });
        session
    }

    fn is_solved(session: &Session) -> bool {
        session.reading().unwrap().outcome == Some(Ok(()))
    }

    #[test]
    fn each_hint_solves_its_task() {
        for (number, point, text) in [(1, 1, "1"), (2, 4, "2/3"), (8, 4, "1/2")] {
            let mut session = at_task(number);
            session.apply(Edit::Type { point, part: 3, text: text.into() });
            assert!(is_solved(&session), "lesson {number}");
        }
        for (number, element, way, wanted) in [
            (3, Element::T, Vec3::z() * -2.5, Kind::HyperboloidTwoSheets),
            (4, Element::S, Vec3::x() * 9.0, Kind::HyperboloidOneSheet),
            (5, Element::S, Vec3::x() * 9.0, Kind::EllipticParaboloid),
        ] {
            let mut session = at_task(number);
            session.apply(Edit::Grab(Grip::Steer(element)));
            for step in 1..=45 {
                if session.analysis.kind != wanted {
                    session.apply(Edit::Displace { by: way * f64::from(step) / 45.0, catch: 0.15 });
                }
            }
            session.apply(Edit::Release);
            session.apply(CourseCommand::Check);
            assert_eq!(session.reading().unwrap().outcome, Some(Ok(())), "lesson {number}");
        }
        let slide = PencilCommand::Slide { position: 0.505, catch: 0.02 };
        let others: [(usize, Vec<Command>); 2] =
            [(6, vec![Edit::Snap(Family::Sphere).into()]), (7, vec![slide.into(), PencilCommand::PlacePatch.into()])];
        for (number, commands) in others {
            let mut session = at_task(number);
            commands.into_iter().for_each(|command| session.apply(command));
            assert!(is_solved(&session), "lesson {number}");
        }
    }

    /// In what a phone held sideways leaves between the verdict and the pencil's card.
    #[test]
    fn the_corners_keep_their_span_in_the_least_room() {
        let size = Vec2::new(590.0, 305.0);
        let clear = Region { min: Vec2::new(23.0, 114.0), max: Vec2::new(567.0, 160.0) };
        for (lesson, step) in
            (0..8).flat_map(|lesson| (0..lessons()[lesson].steps.len()).map(move |step| (lesson, step)))
        {
            let mut session = Session::default();
            session.apply(CourseCommand::Lesson { lesson, step });
            session.apply(Look::Viewport { size, clear });
            let frame = session.scene(Palette::default(), None).frame;
            let view = View::new(&session.desk.camera, &frame, size);
            let seen = corners(&session.document().patch())
                .map(|corner| view.project(&frame.local_from_world(&corner.xyz())).unwrap());
            assert!(seen.iter().all(|&corner| Region::of_size(size).contains(corner)), "{lesson} {step}");
            assert!(Region::around(seen.into_iter()).unwrap().size().max() >= 0.3 * 390.0, "{lesson} {step}");
        }
    }
}
