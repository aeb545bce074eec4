//! What a lesson or the quiz says and offers at the moment, for the panel and for screen readers.

use super::{Activity, CourseCommand};
use crate::geometry::Kind;
use crate::teach::lessons;
use crate::words::{capitalised, with_article};

pub struct Card {
    pub title: String,
    pub text: String,
    /// Praise, or what is wrong.
    pub outcome: Option<Result<String, String>>,
    pub hint: Option<String>,
    pub actions: Vec<Action>,
}

pub struct Action {
    pub label: String,
    /// Whether it is the way onwards.
    pub main: bool,
    pub command: CourseCommand,
}

impl Activity {
    pub fn card(&self) -> Card {
        let action = |label: &str, main, command| Action { label: label.into(), main, command };
        match *self {
            Self::Lesson { lesson, step, hinted, ref outcome } => {
                let (entry, solved) = (&lessons()[lesson], *outcome == Some(Ok(())));
                let go = |lesson, step| CourseCommand::Lesson { lesson, step };
                let mut actions =
                    Vec::from_iter(step.checked_sub(1).map(|back| action("Back", false, go(lesson, back))));
                if step + 1 < entry.steps.len() {
                    actions.push(action("Next", true, go(lesson, step + 1)));
                } else if !solved {
                    actions.push(action("Check", true, CourseCommand::Check));
                    actions.push(action("Hint", false, CourseCommand::Hint));
                    actions.push(action("Start over", false, go(lesson, step)));
                } else if lesson + 1 < lessons().len() {
                    actions.push(action("Next lesson", true, go(lesson + 1, 0)));
                } else {
                    actions.push(action("Finish", true, CourseCommand::Leave));
                }
                Card {
                    title: format!("{} ({}/{})", entry.title, step + 1, entry.steps.len()),
                    text: entry.steps[step].text.clone(),
                    outcome: outcome.clone().map(|outcome| outcome.map(|()| format!("Solved. {}", entry.moral))),
                    hint: (hinted && !solved).then(|| entry.hint.clone()),
                    actions,
                }
            }
            Self::Quiz { ref exercise, asked, answer } => {
                let next = CourseCommand::Quiz { seed: exercise.seed.wrapping_add(1), kind: asked };
                let choices =
                    Kind::QUADRICS.map(|kind| action(&capitalised(kind.name()), false, CourseCommand::Answer(kind)));
                let outcome =
                    answer.map(|answer| match [exercise.kind, answer].map(|kind| with_article(kind.name())) {
                        [truth, guess] if truth == guess => Ok(format!("Right: it is {truth}.")),
                        [truth, guess] => Err(format!("No: it is {truth}, not {guess}.")),
                    });
                Card {
                    title: format!("Exercise {}", exercise.seed),
                    text: "Work out S, T and λ from the numbers of the net. Which type is it?".into(),
                    actions: if answer.is_some() { vec![action("Next exercise", true, next)] } else { choices.into() },
                    outcome,
                    hint: None,
                }
            }
        }
    }
}
