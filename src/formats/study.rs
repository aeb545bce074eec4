//! A file's surfaces with their verdicts.

use super::{Document, counted, report};
use crate::classify::{Accuracy, Analysis, analyze_patch, analyze_spans};
use crate::error::{Error, Result};
use crate::geometry::{Kind, Patch, Point, Span, Spans, with_article};
use serde_json::Value;
use std::io::{self, Write};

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

    /// A span as a document, with the tolerance that the file's digits call for.
    pub fn span_document(&self, k: usize) -> Result<Document> {
        let spans = &self.surface.spans;
        let span = spans
            .get(k)
            .ok_or_else(|| Error::new(format_args!("surface {} has {}", self.name, counted(spans.len(), "span"))))?;
        let degree = span.degrees[0].max(span.degrees[1]);
        let patch = span.to_patch().ok_or_else(|| {
            Error::new(format_args!("a document holds degree 2 at most, and surface {} has degree {degree}", self.name))
        })?;
        let mut document = Document::from_patch(&patch)?;
        // Splitting fills up the digits from which the tolerance would be judged.
        let tolerance = analyze_patch(&patch, self.accuracy).tolerance;
        document.set_tolerance((tolerance != Accuracy::DEFAULT_TOLERANCE).then_some(tolerance))?;
        Ok(document)
    }

    /// A warning if the net is a quadric only when its points are read as multiplied by their weights.
    pub fn premultiplied_warning(name: &str, kind: Kind) -> Option<String> {
        let found = with_article(kind.name());
        kind.is_quadric().then(|| format!("Surface {name} would be {found} if its points were already multiplied by their weights; they are read as not multiplied."))
    }
}

impl Study {
    /// The study of a document whose analysis is at hand.
    pub fn of_document(document: &Document, analysis: Analysis, mut warnings: Vec<String>) -> Self {
        let (patch, accuracy) = (document.patch(), document.accuracy());
        if analysis.kind == Kind::NotQuadric {
            let control: Vec<Point> =
                patch.points().iter().zip(patch.weights()).map(|(point, &weight)| point.push(weight)).collect();
            let divided =
                Patch::from_weighted(patch.shape(), &control).and_then(|patch| Document::from_patch(&patch).ok());
            let kind = divided.map(|divided| analyze_patch(&divided.patch(), accuracy).kind);
            warnings.extend(kind.and_then(|kind| Subject::premultiplied_warning("0", kind)));
        }
        let subject = Subject {
            name: "0".into(),
            surface: Span::from(&patch.balanced()).into(),
            accuracy,
            analysis,
            span_analyses: Vec::new(),
        };
        Self { document: Some(document.clone()), subjects: vec![subject], unit: None, warnings }
    }

    /// The report on one line. It is written surface by surface, so it is never whole in memory.
    pub fn write_json(&self, file: Option<&str>, out: &mut dyn Write) -> io::Result<()> {
        let [file, unit, warnings]: [Value; 3] = [file.into(), self.unit.clone().into(), self.warnings.clone().into()];
        write!(out, "{{\"file\":{file},\"unit\":{unit},\"warnings\":{warnings},\"surfaces\":[")?;
        for (k, subject) in self.subjects.iter().enumerate() {
            let patch = self.document.as_ref().map(Document::patch).or_else(|| subject.surface.spans[0].to_patch());
            let mut keys =
                report::object([("name", subject.name.as_str().into()), ("spans", subject.surface.spans.len().into())]);
            keys.extend(report::json(&subject.analysis, patch.as_ref()));
            let span_report =
                |(analysis, span): (&Analysis, &Span)| Value::from(report::json(analysis, span.to_patch().as_ref()));
            let spans: Vec<_> = subject.span_analyses.iter().zip(&subject.surface.spans).map(span_report).collect();
            keys.insert("span_reports".into(), (!spans.is_empty()).then_some(spans).into());
            out.write_all(if k == 0 { b"" } else { b"," })?;
            out.write_all(&serde_json::to_vec(&keys)?)?;
        }
        out.write_all(b"]}\n")
    }

    pub fn to_json(&self, file: Option<&str>) -> String {
        let mut bytes = Vec::new();
        // Writing to memory cannot fail.
        let _ = self.write_json(file, &mut bytes);
        String::from_utf8(bytes).unwrap_or_default()
    }
}
