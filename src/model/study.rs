//! A file's surfaces with their verdicts.

use super::Document;
use crate::classify::{Accuracy, Analysis, analyze_spans};
use crate::geometry::{Kind, Spans};

/// What was read from one file.
#[derive(Clone, Debug, Default)]
pub struct Study {
    /// The net, if the file is a document or a table and no CAD file.
    pub document: Option<Document>,
    pub subjects: Vec<Subject>,
    pub unit: Option<String>,
    pub warnings: Vec<String>,
}

/// One surface.
#[derive(Clone, Debug)]
pub struct Subject {
    pub name: String,
    pub surface: Spans,
    pub accuracy: Accuracy,
    pub analysis: Analysis,
    /// One for each span, if there are several and together they are no quadric.
    pub span_analyses: Vec<Analysis>,
}

impl Subject {
    /// The verdict on the whole surface. Those on its spans are left to [`Self::analyze_next_span`].
    pub fn new(name: String, surface: Spans, accuracy: Accuracy) -> Self {
        Self { name, analysis: analyze_spans(&surface.spans, accuracy), surface, accuracy, span_analyses: Vec::new() }
    }

    /// Says whether there was a span left that needs a verdict of its own.
    pub fn analyze_next_span(&mut self) -> bool {
        let spans = &self.surface.spans;
        let next =
            spans.get(self.span_analyses.len()).filter(|_| spans.len() > 1 && self.analysis.kind == Kind::NotQuadric);
        self.span_analyses.extend(next.map(|span| analyze_spans(std::slice::from_ref(span), self.accuracy)));
        next.is_some()
    }

    pub fn span_kind(&self, span: usize) -> Kind {
        self.span_analyses.get(span).unwrap_or(&self.analysis).kind
    }
}
