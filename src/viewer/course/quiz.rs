//! One exercise with the student's answers, and the results so far.

use crate::classify::Analysis;
use crate::geometry::Kind;
use crate::teach::{Brief, Exercise, Mark, Topic};

/// The results of older exercises are dropped, so that a link stays short.
const MOST_RESULTS: usize = 50;

#[derive(Clone, Debug)]
pub struct Quiz {
    pub exercise: Exercise,
    /// One for each of its questions.
    pub replies: Vec<Reply>,
    /// The type, which ends the exercise.
    pub answer: Option<Kind>,
    /// The step of the working that the student has last asked to see.
    pub consulted: Option<Topic>,
    /// Whether that was before the end.
    pub helped: bool,
    /// A line for each exercise before this one.
    pub earlier: Vec<String>,
}

#[derive(Clone, Debug, Default)]
pub struct Reply {
    pub text: String,
    /// The mark, or why the text cannot be read. `None` while it is empty.
    pub outcome: Option<Result<Mark, String>>,
    /// How many answers could be read.
    pub tries: u32,
}

impl Quiz {
    pub fn new(brief: Brief, earlier: Vec<String>) -> Self {
        let exercise = Exercise::new(brief);
        let replies = vec![Reply::default(); exercise.questions().len()];
        Self { exercise, replies, answer: None, consulted: None, helped: false, earlier }
    }

    pub fn reply(&mut self, number: usize, text: String, analysis: &Analysis) {
        let Some(reply) = self.replies.get_mut(number).filter(|reply| reply.text != text) else { return };
        let mark = || self.exercise.questions()[number].mark(&text, &self.exercise.document.patch(), analysis);
        reply.outcome = (!text.trim().is_empty()).then(|| mark().map_err(|error| error.to_string()));
        reply.tries = reply.tries.saturating_add(matches!(reply.outcome, Some(Ok(_))).into());
        reply.text = text;
    }

    pub fn consult(&mut self, topic: Topic) {
        self.consulted = Some(topic);
        self.helped |= self.answer.is_none();
    }

    /// A line for each exercise that has been ended.
    pub fn results(&self) -> Vec<String> {
        let own = self.answer.map(|answer| {
            let word = |is_right: bool| if is_right { "right" } else { "wrong" };
            let mut parts = Vec::new();
            for (question, reply) in self.exercise.questions().iter().zip(&self.replies) {
                let tries = if reply.tries > 1 { format!(" after {} tries", reply.tries) } else { String::new() };
                parts.push(match &reply.outcome {
                    Some(Ok(mark)) => format!("{} {}{tries}", question.name(), word(mark.astray.is_none())),
                    _ => format!("{} not answered", question.name()),
                });
            }
            parts.push(format!("Type {}", word(answer == self.exercise.document.analyze().kind)));
            let brief = self.exercise.brief;
            let asked = brief.kind.map_or(String::new(), |kind| format!(" ({kind} only)"));
            let help = if self.helped { " Looked at the working." } else { "" };
            format!("{}{asked}: {}.{help}", Brief { kind: None, ..brief }.title(), parts.join("; "))
        });
        let lines: Vec<_> = self.earlier.iter().cloned().chain(own).collect();
        lines[lines.len().saturating_sub(MOST_RESULTS)..].into()
    }
}
