//! One exercise with the student's answers, and the results so far.

use crate::classify::Analysis;
use crate::geometry::Kind;
use crate::teach::{Brief, Exercise, Marking, Topic};

/// So many results still fit in a link. The exercise after them begins another quiz.
const MOST_RESULTS: usize = 200;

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
    /// Whether the student has asked for a clean sheet, so that no stored answers are wanted.
    #[cfg_attr(not(any(test, target_arch = "wasm32")), expect(dead_code, reason = "only the page stores answers"))]
    pub is_anew: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Reply {
    /// What stands in the field.
    pub typed: String,
    /// What was last checked.
    pub checked: String,
    /// The mark, or why the text cannot be read. `None` while it is empty.
    pub outcome: Option<Result<Marking, String>>,
    /// How many answers could be read.
    pub tries: u32,
}

impl Reply {
    fn is_right(&self) -> bool {
        matches!(&self.outcome, Some(Ok(mark)) if mark.astray.is_none())
    }
}

impl Quiz {
    pub fn new(brief: Brief) -> Self {
        let exercise = Exercise::new(brief);
        let replies = vec![Reply::default(); exercise.questions().len()];
        Self { exercise, replies, answer: None, consulted: None, helped: false, earlier: Vec::new(), is_anew: false }
    }

    /// The exercise that it began with.
    pub fn first(&self) -> Brief {
        let brief = self.exercise.brief;
        Brief { seed: brief.seed.wrapping_sub(self.earlier.len() as u32), ..brief }
    }

    pub fn anew(&self) -> Self {
        Self { is_anew: true, ..Self::new(self.first()) }
    }

    pub fn next(&self) -> Self {
        let brief = self.exercise.brief;
        let earlier = Some(self.results()).filter(|results| results.len() < MOST_RESULTS).unwrap_or_default();
        Self { earlier, ..Self::new(Brief { seed: brief.seed.wrapping_add(1), ..brief }) }
    }

    /// Whether the student has answered anything at all.
    pub fn is_begun(&self) -> bool {
        let has_replied = self.replies.iter().any(|reply| !reply.typed.is_empty() || reply.tries > 0);
        has_replied || self.answer.is_some() || !self.earlier.is_empty()
    }

    /// Marks each reply that has changed since it was last checked. Says whether one of those could not be marked.
    pub fn check(&mut self, analysis: &Analysis) -> bool {
        let mut has_failed = false;
        for (question, reply) in self.exercise.questions().iter().zip(&mut self.replies) {
            if reply.typed != reply.checked {
                let mark = || self.exercise.mark(*question, &reply.typed, analysis).map_err(|error| error.to_string());
                let was_right = reply.is_right();
                reply.outcome = (!reply.typed.trim().is_empty()).then(mark);
                // Writing a right answer in another way is no further try.
                let is_try = matches!(reply.outcome, Some(Ok(_))) && !(was_right && reply.is_right());
                reply.tries = reply.tries.saturating_add(is_try.into());
                reply.checked = reply.typed.clone();
                has_failed |= matches!(reply.outcome, Some(Err(_)));
            }
        }
        has_failed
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
                    Some(Err(_)) => format!("{} not readable", question.name()),
                    None => format!("{} not answered", question.name()),
                });
            }
            parts.push(format!("Type {}", word(answer == self.exercise.document.analyze().kind)));
            let brief = self.exercise.brief;
            let asked = brief.kind.map_or(String::new(), |kind| format!(" ({kind} only)"));
            let help = if self.helped { " Looked at the working." } else { "" };
            format!("{}{asked}: {}.{help}", Brief { kind: None, ..brief }.title(), parts.join("; "))
        });
        self.earlier.iter().cloned().chain(own).collect()
    }
}
