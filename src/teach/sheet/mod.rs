//! Steps laid out as a page. They are written once, in LaTeX, and a library turns that into MathML.

mod latex;
mod mathml;
mod width;

use super::working::{Line, Step, derive};
use super::{Brief, Exercise, Set, SheetParts, Topic};
use crate::io::escape_html;
use crate::model::Document;
use mathml::mathml;
use std::fmt::Write;
use width::narrowed;

/// How many signs fit across the working's panel on a phone, and across a printed page.
#[cfg(any(test, feature = "typeset"))]
const PANEL_LENGTH: usize = 46;
const PAGE_LENGTH: usize = 80;

/// A titled run of steps. Sheets that follow one another start on new pages where they say so.
#[derive(Clone, Debug)]
pub struct Sheet {
    pub title: String,
    pub steps: Vec<Step>,
    pub new_page: bool,
}

impl Sheet {
    pub fn working(document: &Document) -> Self {
        let title = if document.equation().is_some() {
            "From the equation to its standard form"
        } else {
            "Which quadric is this patch on?"
        };
        Self { title: title.into(), steps: derive(document, &document.analyze()), new_page: false }
    }

    /// Without what follows the last step on a topic, if there is such a step.
    pub fn until(mut self, topic: Option<Topic>) -> Self {
        let last = self.steps.iter().rposition(|step| Some(step.topic) == topic);
        self.steps.truncate(last.map_or(usize::MAX, |k| k + 1));
        self
    }

    /// The questions for `count` seeds from that of `first` on, and then their solutions, each from a new page.
    pub fn exercises(first: Brief, count: u32, parts: SheetParts) -> Vec<Self> {
        let (mut questions, mut solutions) = (Vec::new(), Vec::new());
        for k in 0..count {
            let exercise = Exercise::new(Brief { seed: first.seed.wrapping_add(k), ..first });
            let (title, number) = (exercise.brief.title(), exercise.brief.number());
            let mut steps = derive(&exercise.document, &exercise.document.analyze());
            let mut question = steps[0].clone();
            question.title = "Which quadric is it?";
            let given = if first.set.is_of_equations() { "The equation is $F = 0$." } else { &question.text };
            question.text = format!("{given} {}", exercise.task());
            question.text += &format!(
                " ({title}. To check your answers in Quadrica, choose Lessons, Exercises and the seed {number}, or open its page with ?quiz={number},{} as the end of the address.)",
                first.set.key()
            );
            questions.push(question);
            // Apart from the questions, a solution needs its net.
            if parts.questions {
                steps.remove(0);
            }
            let last = if first.set == Set::Revolution { Topic::Axes } else { Topic::Type };
            let (title, new_page) = (format!("Solution {}: {title}", k + 1), parts.questions || k > 0);
            solutions.push(Self { title, steps, new_page }.until(Some(last)));
        }
        let title = if first.set.is_of_equations() { "Exercises on quadrics" } else { "Exercises on quadric patches" };
        let questions = Self { title: title.into(), steps: questions, new_page: false };
        solutions.retain(|_| parts.solutions);
        parts.questions.then_some(questions).into_iter().chain(solutions).collect()
    }

    /// The steps as a list with their detail folded away, for a page that has `sheet.css`.
    /// Only those with these numbers have it written out.
    #[cfg(any(test, feature = "typeset"))]
    pub fn folded_html(&self, unfolded: &[usize]) -> String {
        self.list(|step, number| {
            let (results, summary) = (lines_html(step.results(), PANEL_LENGTH), "<summary>How</summary>");
            match (step.has_detail(), unfolded.contains(&number)) {
                (false, _) => results,
                (true, false) => format!("{results}<details>{summary}</details>"),
                (true, true) => format!("<details open>{summary}{}</details>", detail_html(step, PANEL_LENGTH)),
            }
        })
    }

    /// Whole sheets, for print.
    pub fn body_html(sheets: &[Self]) -> String {
        let section = |sheet: &Self| {
            let class = if sheet.new_page { "sheet new-page" } else { "sheet" };
            let (title, steps) = (escape_html(&sheet.title), sheet.list(|step, _| detail_html(step, PAGE_LENGTH)));
            format!("<section class=\"{class}\">\n<h2>{title}</h2>\n{steps}</section>\n")
        };
        sheets.iter().map(section).collect()
    }

    fn list(&self, rest: impl Fn(&Step, usize) -> String) -> String {
        let mut html = String::from("<ol class=\"steps\">\n");
        for (number, step) in self.steps.iter().enumerate() {
            let (title, text) = (escape_html(step.title), paragraph_html(&step.text));
            let class = if step.topic == Topic::Net { " class=\"net\"" } else { "" };
            let _ = writeln!(html, "<li{class}><h3>{title}</h3>{text}{}</li>", rest(step, number));
        }
        html + "</ol>\n"
    }

    /// A whole HTML file.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn html(sheets: &[Self]) -> String {
        const STYLE: &str = include_str!("../sheet.css");
        format!(
            "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width\">\n<title>Quadrica</title>\n\
             <style>\nbody {{ max-width: 44rem; margin: 2rem auto; padding: 0 1rem; font-family: serif }}\n{STYLE}</style>\n{}</html>\n",
            Self::body_html(sheets)
        )
    }
}

/// Text and formulas in turn, each with whether it is a formula.
fn pieces(text: &str) -> impl Iterator<Item = (bool, &str)> {
    [false, true].into_iter().cycle().zip(text.split('$'))
}

/// Each member of a line with its equals sign, cut before each plus and minus where it may break.
fn parts(line: &Line) -> Vec<Vec<String>> {
    let member = |(k, (is_rounded, latex)): (usize, &(bool, String))| {
        let mut parts = vec![String::new()];
        let mut depth = 0;
        let sign = (k > 0).then_some(if *is_rounded { r"\approx" } else { "=" });
        for word in sign.into_iter().chain(latex.split(' ')) {
            if depth == 0 && ["+", "-", r"\times", "/"].contains(&word) {
                parts.push(String::new());
            }
            let count = |marks: [&str; 3]| marks.iter().map(|mark| word.matches(mark).count() as i32).sum::<i32>();
            depth += count(["{", r"\left", r"\begin"]) - count(["}", r"\right", r"\end"]);
            parts.last_mut().into_iter().for_each(|part| *part += &format!(" {word}"));
        }
        parts
    };
    line.members.iter().enumerate().map(member).collect()
}

fn detail_html(step: &Step, longest: usize) -> String {
    paragraph_html(&step.method) + &lines_html(step.lines.iter().cloned(), longest)
}

fn paragraph_html(text: &str) -> String {
    let html: String =
        pieces(text).map(|(math, piece)| if math { formula(piece, false) } else { escape_html(piece) }).collect();
    if html.is_empty() { html } else { format!("<p>{html}</p>") }
}

/// Each part is a formula of its own, so that the browser can break the line between them.
fn lines_html(lines: impl Iterator<Item = Line>, longest: usize) -> String {
    let mut html = String::new();
    for line in lines {
        html += "<div class=\"formula\" tabindex=\"0\">";
        for member in parts(&line) {
            // The empty group lets a leading sign keep the spaces round it.
            let parts = member.into_iter().map(|part| formula(&format!("{{}}{}", narrowed(part, longest)), true));
            let parts: String = parts.collect();
            let _ = write!(html, "<span>{parts}</span>");
        }
        if !line.remark.is_empty() {
            let _ = write!(html, "<em>{}</em>", escape_html(&line.remark));
        }
        html += "</div>\n";
    }
    html
}

fn formula(latex: &str, block: bool) -> String {
    mathml(latex, block).unwrap_or_else(|| format!("<code>{}</code>", escape_html(latex)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::teach::GALLERY;

    #[test]
    fn every_formula_becomes_mathml_and_the_latex_is_ascii() {
        for example in &GALLERY {
            let document = example.document();
            let sheets = [Sheet::working(&document)];
            let html = Sheet::html(&sheets);
            assert!(html.contains("<mtable"));
            for fault in ["<merror", "<code>", "nbsp", "<<", "\u{b5}"] {
                assert!(!html.contains(fault), "{fault} in example {}", example.key);
            }
            assert!(Sheet::latex(&sheets).is_ascii());
        }
    }

    #[test]
    fn a_question_names_what_reopens_it_but_not_its_type() {
        let first = Brief::parse("7,2,cone").unwrap();
        let only = |questions| Sheet::exercises(first, 2, SheetParts { questions, solutions: !questions });
        let (questions, solutions) = (Sheet::html(&only(true)), Sheet::html(&only(false)));
        let named = questions.rsplit("?quiz=").next().unwrap().split(' ').next().unwrap();
        assert_eq!((named, Brief::parse(named)), ("8f,2", Ok(Brief { seed: 8, ..first })));
        assert!(!questions.contains("cone") && !questions.contains("Solution"));
        assert!(solutions.contains("Solution 2: Level 2, exercise 8f") && !solutions.contains("Which quadric is it"));
    }

    #[test]
    fn folding_leaves_a_short_sheet_of_results() {
        let document = GALLERY[0].document();
        let sheet = Sheet::working(&document);
        let lines = |unfolded: &[usize]| sheet.folded_html(unfolded).matches("class=\"formula\"").count();
        assert!(lines(&[]) < 40 && lines(&Vec::from_iter(0..20)) > 100, "{}", lines(&[]));
    }
}
