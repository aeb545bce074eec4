//! The working as data: steps, and their lines.

use crate::teach::Topic;
use crate::words::Layers;

/// Its texts are plain, with LaTeX between dollar signs.
#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    pub topic: Topic,
    pub title: &'static str,
    /// What the step finds.
    pub text: String,
    /// How it does so. This and the lines are folded away.
    pub method: String,
    pub lines: Vec<Line>,
    /// What the view shows for this step.
    pub layers: Layers,
}

/// A chain of equal things: a name, its formula, that with the numbers put in, and the result.
#[derive(Clone, Debug, PartialEq)]
pub struct Line {
    /// Each in LaTeX, after whether it is rounded.
    pub members: Vec<(bool, String)>,
    /// Plain words after the result.
    pub remark: String,
    /// Whether the name and the result are shown while the step is folded.
    pub is_result: bool,
}

#[cfg(any(test, feature = "typeset"))]
impl Step {
    /// The names and results alone.
    pub fn results(&self) -> impl Iterator<Item = Line> {
        self.lines.iter().filter(|line| line.is_result).map(|line| {
            let ends = [0, line.members.len() - 1].map(|k| line.members[k].clone());
            Line { members: ends.into(), ..line.clone() }
        })
    }

    /// Whether unfolding it shows more.
    pub fn has_detail(&self) -> bool {
        !self.method.is_empty() || self.lines.iter().any(|line| !line.is_result || line.members.len() > 2)
    }
}
