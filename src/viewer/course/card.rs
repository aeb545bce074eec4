//! What a lesson or the quiz says and offers at the moment. The page and the window each draw it.

use super::quiz::Quiz;
use super::{Course, CourseCommand, Reading};
use crate::geometry::Kind;
use crate::teach::{Brief, Mark, lessons};
use crate::words::capitalised;

#[derive(Default)]
pub struct Card {
    pub title: String,
    /// "2/4"
    pub place: String,
    pub text: String,
    pub fields: Vec<Field>,
    /// The types to choose from.
    pub choices: Vec<Action>,
    /// Praise, or what is wrong.
    pub outcome: Option<Result<String, String>>,
    pub hint: Option<String>,
    /// The student's results, as plain text to be copied.
    pub results: Option<String>,
    pub aids: Vec<Action>,
    pub back: Option<Action>,
    pub onward: Option<Action>,
}

/// A question whose answer is typed.
pub struct Field {
    pub name: &'static str,
    pub example: &'static str,
    pub text: String,
    pub outcome: Option<Result<String, String>>,
    /// Opens the step of the working at which a wrong answer went astray.
    pub aid: Option<Action>,
    pub is_open: bool,
}

/// Its label is unique on its card.
pub struct Action {
    pub label: String,
    pub command: CourseCommand,
}

fn action(label: &str, command: CourseCommand) -> Action {
    Action { label: label.into(), command }
}

fn outcome_of(mark: &Mark) -> Result<String, String> {
    if mark.astray.is_none() { Ok(mark.text.clone()) } else { Err(mark.text.clone()) }
}

impl Course {
    /// `truth` is the type of the open net.
    pub fn card(&self, truth: Kind) -> Card {
        match self {
            Self::Lesson(reading) => lesson_card(reading),
            Self::Quiz(quiz) => quiz_card(quiz, truth),
        }
    }
}

fn lesson_card(reading: &Reading) -> Card {
    let Reading { lesson, step, hinted, outcome, .. } = reading;
    let is_open_task = lesson.is_task(*step) && *outcome != Some(Ok(()));
    let onward = match reading.number().map(|number| number + 1).filter(|&next| next < lessons().len()) {
        _ if step + 1 < lesson.steps.len() => action("Next", CourseCommand::Step(step + 1)),
        _ if is_open_task => action("Check", CourseCommand::Check),
        Some(next) => action("Next lesson", CourseCommand::Lesson { lesson: next, step: 0 }),
        None => action("Finish", CourseCommand::Leave),
    };
    let hint = (is_open_task && !lesson.hint.is_empty()).then(|| action("Hint", CourseCommand::Hint));
    let again = lesson.is_task(*step).then(|| action("Start over", CourseCommand::StartOver));
    Card {
        title: lesson.title.clone(),
        place: format!("{}/{}", step + 1, lesson.steps.len()),
        text: lesson.steps[*step].text.clone(),
        outcome: outcome.clone().map(|outcome| outcome.map(|()| format!("Solved. {}", lesson.moral))),
        hint: (*hinted && hint.is_some()).then(|| lesson.hint.clone()),
        aids: hint.into_iter().chain(again).collect(),
        back: step.checked_sub(1).map(|back| action("Back", CourseCommand::Step(back))),
        onward: Some(onward),
        ..Card::default()
    }
}

fn quiz_card(quiz: &Quiz, truth: Kind) -> Card {
    let (brief, is_open) = (quiz.exercise.brief, quiz.answer.is_none());
    let aid = |mark: &Mark, name: &str| {
        Some(action(&format!("See the step for {name}"), CourseCommand::Consult(mark.astray?)))
    };
    let fields = quiz.exercise.questions().iter().zip(&quiz.replies).map(|(question, reply)| Field {
        name: question.name(),
        example: question.example(),
        text: reply.text.clone(),
        outcome: reply.outcome.as_ref().map(|outcome| match outcome {
            Ok(mark) => outcome_of(mark),
            Err(fault) => Err(format!("That cannot be read: {fault}.")),
        }),
        aid: reply.outcome.as_ref().and_then(|outcome| aid(outcome.as_ref().ok()?, question.name())),
        is_open,
    });
    let choice = |kind: Kind| action(&capitalised(kind.name()), CourseCommand::Answer(kind));
    let mark = quiz.answer.map(|answer| Mark::of_type(answer, truth));
    let next = action("Next exercise", CourseCommand::Quiz(Brief { seed: brief.seed.wrapping_add(1), ..brief }));
    Card {
        title: brief.title(),
        text: format!("{} Choose the type last, as it ends the exercise.", quiz.exercise.task()),
        fields: fields.collect(),
        choices: Kind::QUADRICS.into_iter().chain([Kind::NotQuadric]).filter(|_| is_open).map(choice).collect(),
        outcome: mark.as_ref().map(outcome_of),
        results: Some(quiz.results().join("\n")).filter(|results| !results.is_empty()),
        aids: mark.and_then(|mark| aid(&mark, "the type")).into_iter().collect(),
        onward: (!is_open).then_some(next),
        ..Card::default()
    }
}
