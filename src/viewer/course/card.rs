//! What a lesson or the quiz says and offers at the moment. The page and the window each draw it.

use super::quiz::Quiz;
use super::{Course, CourseCommand, Reading};
use crate::geometry::{Kind, Number, WEIGHT};
use crate::model::Document;
use crate::teach::{Marking, lessons};
use crate::viewer::net::Misread;
use crate::viewer::{Action, Request};
use crate::words::capitalised;
use serde::Serialize;

/// `web/course.d.ts` describes it too.
#[derive(Default, Serialize)]
pub struct Card {
    pub title: String,
    /// "2/4"
    pub place: String,
    pub text: String,
    pub fields: Vec<Field>,
    pub outcome: Option<Outcome>,
    pub hint: Option<String>,
    /// The student's results, as plain text to be copied.
    pub results: Option<String>,
    /// On a small screen the net's panel is shut, so the card has the numbers that are needed: for an
    /// exercise each point's name and numbers, and for a task the weight that it is about.
    net: Vec<Vec<String>>,
    weight: Option<Weight>,
    /// In the groups `answer`, `help`, `afresh`, `previous` and `onward`, with `course/leave`.
    actions: Vec<Action>,
}

/// A question whose answer is typed.
#[derive(Serialize)]
pub struct Field {
    pub name: &'static str,
    pub example: &'static str,
    pub text: String,
    pub outcome: Option<Outcome>,
    /// Opens the step of the working at which a wrong answer went astray.
    pub aid: Option<Action>,
    pub open: bool,
}

/// Praise, or what is wrong.
#[derive(Debug, PartialEq, Serialize)]
pub struct Outcome {
    pub right: bool,
    pub text: String,
}

#[derive(Serialize)]
struct Weight {
    point: usize,
    name: String,
    text: String,
}

impl Card {
    pub fn into_actions(self) -> impl Iterator<Item = Action> {
        self.actions.into_iter().chain(self.fields.into_iter().filter_map(|field| field.aid))
    }
}

impl Course {
    /// `misread` is a number that was typed into the net and refused.
    pub fn card(&self, document: &Document, misread: Option<&Misread>) -> Card {
        let mut card = match self {
            Self::Lesson(reading) => lesson_card(reading, document, misread),
            Self::Quiz(quiz) => quiz_card(quiz),
        };
        card.actions.push(Action::new("course/leave", "Leave", CourseCommand::Leave).hint("Back to your own work"));
        card
    }
}

fn lesson_card(reading: &Reading, document: &Document, misread: Option<&Misread>) -> Card {
    let Reading { lesson, step, hinted, outcome, .. } = reading;
    let (scene, is_task) = (&lesson.steps[*step], lesson.is_task(*step));
    let is_open_task = is_task && *outcome != Some(Ok(()));
    let has_hint = is_open_task && !lesson.hint.is_empty();
    let onward = match reading.number().map(|number| number + 1).filter(|&next| next < lessons().len()) {
        _ if step + 1 < lesson.steps.len() => Action::new("onward/next", "Next", CourseCommand::Step(step + 1)),
        _ if is_open_task => Action::new("onward/check", "Check", CourseCommand::Check),
        Some(lesson) => Action::new("onward/next lesson", "Next lesson", CourseCommand::Lesson { lesson, step: 0 }),
        None => Action::new("onward/finish", "Finish", CourseCommand::Leave),
    };
    let mut actions = vec![onward];
    actions.extend(step.checked_sub(1).map(|back| Action::new("previous/back", "Back", CourseCommand::Step(back))));
    actions.extend(has_hint.then(|| Action::new("help/hint", "Hint", CourseCommand::Hint)));
    actions.extend(is_task.then(|| Action::new("help/start over", "Start over", CourseCommand::StartOver)));
    let weight = |point: usize| {
        let name = document.layout().names().into_iter().nth(point)?;
        let refused = misread.filter(|misread| (misread.point, misread.part) == (point, WEIGHT));
        let text = refused.map_or(document.entries()[point][WEIGHT].text(), |misread| &misread.text);
        Some(Weight { point, name, text: text.into() })
    };
    let fault = misread.map(|misread| Err(format!("That cannot be read: {}.", misread.cause)));
    Card {
        title: lesson.title.clone(),
        place: format!("{}/{}", step + 1, lesson.steps.len()),
        text: scene.text.clone(),
        outcome: fault.or(outcome.clone()).map(|outcome| match outcome {
            Ok(()) => Outcome { right: true, text: format!("Solved. {}", lesson.moral) },
            Err(text) => Outcome { right: false, text },
        }),
        hint: (*hinted && has_hint).then(|| lesson.hint.clone()),
        weight: scene.select.filter(|_| is_task && scene.free).and_then(weight),
        actions,
        ..Card::default()
    }
}

fn quiz_card(quiz: &Quiz) -> Card {
    // Once the type is chosen the net may be edited, but the card is about the exercise as it was set.
    let (brief, document) = (quiz.exercise.brief, &quiz.exercise.document);
    let fields = quiz.exercise.questions().iter().zip(&quiz.replies).map(|(question, reply)| Field {
        name: question.name(),
        example: question.example(),
        text: reply.typed.clone(),
        outcome: reply.outcome.as_ref().and_then(|outcome| match outcome {
            // A clue stays while the answer is mended, but praise is only for what was checked.
            Ok(mark) => Some(outcome_of(mark)).filter(|outcome| !outcome.right || reply.typed == reply.checked),
            Err(fault) => Some(Outcome { right: false, text: format!("{fault}.") }),
        }),
        aid: reply.outcome.as_ref().and_then(|outcome| aid("step", outcome.as_ref().ok()?, question.name())),
        open: quiz.answer.is_none(),
    });
    let mark = quiz.answer.map(|answer| quiz.exercise.mark_type(answer));
    let choice = |kind: Kind| Action::listed("answer", capitalised(kind.name()), CourseCommand::Answer(kind));
    let mut actions: Vec<_> = match &mark {
        None => quiz.exercise.choices().map(choice).collect(),
        Some(mark) => aid("help", mark, "the type").into_iter().collect(),
    };
    actions.push(match mark {
        None => Action::new("onward/check", "Check", CourseCommand::Check),
        Some(_) => Action::new("onward/next exercise", "Next exercise", CourseCommand::NextExercise),
    });
    if quiz.is_begun() {
        let action = Action::new("afresh/start the quiz again", "Start the quiz again", CourseCommand::StartOver);
        actions.push(action.hint("With no answers. These stay under Your work."));
    }
    let row = |(name, entry): (String, &[Number; 4])| {
        [name].into_iter().chain(entry.iter().map(|number| number.text().into())).collect()
    };
    let equation = document.equation().map(|analyzed| format!("{}\n", analyzed.equation.text)).unwrap_or_default();
    Card {
        title: brief.title(),
        text: format!("{equation}{} Choose the type last, as it ends the exercise.", quiz.exercise.task()),
        fields: fields.collect(),
        outcome: mark.as_ref().map(outcome_of),
        results: Some(quiz.results().join("\n")).filter(|results| !results.is_empty()),
        net: document.layout().names().into_iter().zip(document.entries()).map(row).collect(),
        actions,
        ..Card::default()
    }
}

fn outcome_of(mark: &Marking) -> Outcome {
    Outcome { right: mark.astray.is_none(), text: mark.text.clone() }
}

fn aid(group: &str, mark: &Marking, question: &str) -> Option<Action> {
    let id = format!("{group}/see the step for {}", question.to_lowercase());
    let mut action = Action::new(id, format!("See the step for {question}"), CourseCommand::Consult(mark.astray?));
    action.effects.push(Request::ConsultWorking.into());
    Some(action)
}
