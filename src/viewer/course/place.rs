//! The place in a lesson or the quiz, as the key `course` of a link. `docs/lessons.md` has its format.

use super::quiz::Quiz;
use super::{Course, Reading};
use crate::error::{Error, Result};
use crate::geometry::Kind;
use crate::io::link::Link;
use crate::model::Document;
use crate::teach::{Brief, Lesson, lessons};
use serde_json::Value;

pub const KEY: &str = "course";

/// The place that a link names, if it names one, with the link's net as the student's attempt.
pub fn read(link: &Link) -> Result<Option<Course>> {
    let Some(place) = link.get(KEY) else { return Ok(None) };
    let damaged = || Error::new("the link is damaged: it names no step of a lesson, and no exercise");
    let place: Value = serde_json::from_str(place).map_err(|_| damaged())?;
    if let Some(brief) = place["quiz"].as_str() {
        return Ok(Some(Course::Quiz(read_quiz(Brief::parse(brief)?, &place))));
    }
    let number = place["lesson"].as_u64();
    let lesson = match number {
        Some(number) => (1..).zip(lessons()).find(|(own, _)| *own == number).ok_or_else(damaged)?.1.clone(),
        None => Lesson::checked(&place["lesson"]).map_err(|error| error.at("the link's lesson"))?.into(),
    };
    let step = step_numbers(number, &lesson).into_iter().position(|step| place["step"] == step).ok_or_else(damaged)?;
    let earlier_attempt = |net: &str| {
        let mut attempt = Document::from_compact(net).ok()?;
        attempt.set_tolerance(lesson.steps.last()?.document.tolerance()).ok()?;
        Some(attempt)
    };
    let attempt =
        lesson.is_task(step).then(|| link.document.clone()).or_else(|| earlier_attempt(place["attempt"].as_str()?));
    Ok(Some(Course::Lesson(Reading { hinted: place["hinted"] == true, attempt, ..Reading::new(lesson, step) })))
}

/// What links call the steps of the lesson with this number. A step keeps its number when another is put before it.
fn step_numbers(number: Option<u64>, lesson: &Lesson) -> Vec<usize> {
    if number == Some(8) { vec![1, 2, 4, 3] } else { (1..=lesson.steps.len()).collect() }
}

fn read_quiz(brief: Brief, place: &Value) -> Quiz {
    let list = |key: &str| place[key].as_array().into_iter().flatten();
    let mut quiz = Quiz::new(brief);
    quiz.earlier = list("earlier").filter_map(Value::as_str).map(String::from).collect();
    for (reply, written) in quiz.replies.iter_mut().zip(list("replies")) {
        reply.typed = written[0].as_str().unwrap_or_default().into();
    }
    quiz.check(&quiz.exercise.document.analyze());
    for (reply, written) in quiz.replies.iter_mut().zip(list("replies")) {
        reply.tries = written[1].as_u64().and_then(|tries| tries.try_into().ok()).unwrap_or(0);
        reply.typed = written[2].as_str().unwrap_or(&reply.checked).into();
    }
    quiz.answer = Kind::ALL.into_iter().find(|kind| place["type"] == kind.key());
    quiz.helped = place["helped"] == true;
    quiz
}

#[cfg(any(test, target_arch = "wasm32"))]
mod writing {
    use super::*;
    use crate::viewer::course::quiz::Reply;
    use serde_json::json;

    impl Course {
        pub fn add_to(&self, link: &mut Link) {
            let place = match self {
                Self::Lesson(reading) => write_reading(reading),
                Self::Quiz(quiz) => write_quiz(quiz),
            };
            if let Value::Object(mut place) = place {
                place.retain(|_, value| !value.is_null() && *value != false && *value != json!([]));
                link.set(KEY, &Value::Object(place).to_string());
            }
        }
    }

    fn write_reading(reading: &Reading) -> Value {
        let number = reading.number().map(|number| number as u64 + 1);
        let lesson = number.map_or_else(|| reading.lesson.source.clone(), Value::from);
        let step = step_numbers(number, &reading.lesson)[reading.step];
        // At the task, the attempt is the link's own net.
        let attempt =
            reading.attempt.as_ref().filter(|_| !reading.lesson.is_task(reading.step)).map(Document::to_compact);
        json!({"lesson": lesson, "step": step, "hinted": reading.hinted, "attempt": attempt})
    }

    fn write_quiz(quiz: &Quiz) -> Value {
        let written = |Reply { typed, checked, tries, .. }: &Reply| {
            if typed == checked { json!([checked, tries]) } else { json!([checked, tries, typed]) }
        };
        let replies: Value = quiz.replies.iter().map(written).collect();
        let has_replies = replies.as_array().into_iter().flatten().any(|reply| *reply != json!(["", 0]));
        json!({
            "quiz": quiz.exercise.brief.to_text(),
            "replies": has_replies.then_some(replies),
            "type": quiz.answer.map(Kind::key),
            "helped": quiz.helped,
            "earlier": quiz.earlier,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::teach::Topic;
    use crate::viewer::course::card::Outcome;
    use crate::viewer::{Command, CourseCommand, Edit, Opening, Session};

    const LESSON: &str = include_str!("../../../tests/released/lesson-1.json");

    fn weigh(text: &str) -> Edit {
        Edit::typed(1, 3, text)
    }

    #[test]
    fn a_released_link_to_the_task_of_lesson_8_still_leads_to_the_task() {
        let mut link = Link::new(lessons()[7].steps[3].document.clone(), Default::default(), None);
        link.set(KEY, r#"{"lesson":8,"step":3}"#);
        assert_eq!(Session::of_link(&link).card().unwrap().place, "4/4");
        for step in 0..4 {
            let session = Session::after(CourseCommand::Lesson { lesson: 7, step });
            assert_eq!(session.reopened().desk.reading().unwrap().step, step);
        }
    }

    #[test]
    fn an_attempt_survives_going_back_and_a_link() {
        let mut session = Session::after(CourseCommand::Lesson { lesson: 0, step: 2 });
        session.apply(weigh("3/4"));
        let attempt = session.document().clone();
        assert_eq!(*session.reopened().document(), attempt);
        session.apply(CourseCommand::Step(1));
        for mut session in [session.reopened(), session] {
            assert_eq!(session.card().unwrap().place, "2/3");
            session.apply(CourseCommand::Step(2));
            assert_eq!(*session.document(), attempt);
            session.apply(CourseCommand::StartOver);
            assert_eq!(*session.document(), lessons()[0].steps[2].document);
        }
    }

    #[test]
    fn a_teachers_lesson_opens_as_a_file_or_a_link_and_leaves_the_own_work_alone() {
        let by_file = Session::after(Opening::File { name: "a.json".into(), bytes: LESSON.into() });
        let by_link = Session::of_link(&by_file.desk.course.as_ref().unwrap().at_beginning().link());
        let released =
            Session::of_link(&Link::parse(include_str!("../../../tests/released/lesson-link-1.txt").trim()).unwrap());
        for mut session in [by_file.reopened(), by_link, released, by_file] {
            assert!(session.desk.pencil.is_some() && session.own_work() == Session::default().own_work());
            session.apply(CourseCommand::Step(1));
            assert_eq!(session.card().unwrap().text, "غيّر الوزن & \"ω\" 100%");
            session.apply(weigh("1"));
            assert_eq!(session.card().unwrap().outcome, Some(Outcome { right: true, text: "Solved. ¡Bien!".into() }));
        }
    }

    #[test]
    fn an_attempt_keeps_the_tolerance_of_its_task() {
        let mut session = Session::default();
        session.apply(Opening::File { name: String::new(), bytes: LESSON.into() });
        session.press("onward");
        session.apply(weigh("1"));
        session.press("previous");
        let mut later = session.reopened();
        later.press("onward");
        assert!(later.card().unwrap().outcome.is_some_and(|outcome| outcome.right));
    }

    #[test]
    fn a_scene_becomes_a_step_and_back() {
        let (mut here, mut there) = (Session::default(), Session::default());
        here.apply(Command::Keep(crate::edit::Keep::Nothing));
        here.apply(weigh("sqrt(2)"));
        there.apply(Opening::Step(here.scene_as_step().unwrap().into()));
        assert_eq!(there.scene_as_step().unwrap().to_json(), here.scene_as_step().unwrap().to_json());
    }

    #[test]
    fn a_damaged_place_changes_nothing() {
        for place in ["", "{}", r#"{"lesson":99,"step":1}"#, r#"{"lesson":1,"step":4}"#, r#"{"quiz":"x"}"#] {
            let (mut session, mut link) = (Session::default(), Session::default().link().unwrap());
            link.set(KEY, place);
            assert!(
                session.try_apply(Opening::Link(link.into()).into()).is_err() && session.desk.course.is_none(),
                "{place}"
            );
        }
    }

    #[test]
    fn a_quiz_keeps_its_secret_its_answers_and_its_results() {
        let mut session = Session::after(CourseCommand::Quiz(Brief::parse("1,no-quadric").unwrap()));
        for text in ["(1, 2, 3)", "(1, 2", "none"] {
            session.apply(CourseCommand::Reply(0, text.into()));
            session.press("onward/check");
        }
        assert!(session.open_working().is_err());
        session.apply(CourseCommand::Consult(Topic::CommonPoint));
        assert_eq!(session.open_working().unwrap().1, Some(Topic::CommonPoint));

        let mut session = session.reopened();
        assert!(session.desk.is_secret());
        session.apply(CourseCommand::Answer(Kind::NotQuadric));
        session.press("onward");
        assert_eq!(
            session.reopened().card().unwrap().results.unwrap(),
            "No quadric, exercise 1: S right after 2 tries; T not answered; Type right. Looked at the working."
        );
    }
}
