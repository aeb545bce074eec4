//! The pad that the working is written on, a step and a line at a time.

use super::polynomial::Polynomial;
use super::real::{NumberStyle, Real};
use super::step::{Line, Step};
use super::term::{Entries, Term, int};
use super::written::{Written, atom};
use crate::classify::Analysis;
use crate::teach::Topic;
use crate::words::Layers;

/// A net that misses its quadric by some fraction of its size leaves results a few times as uncertain.
const NOISE_OVER_MISFIT: f64 = 30.0;
/// From the rounding of floats, to what the fewest digits that we print still show.
const NOISE: [f64; 2] = [1e-12, 1e-4];

pub struct Pad {
    pub steps: Vec<Step>,
    pub style: NumberStyle,
    /// How far the patch reaches from the origin, which is how large x, y and z get.
    reach: f64,
    /// Beside the largest coordinate or Cartesian term, one below this fraction is only rounding.
    noise: f64,
    /// The largest factor by which a line magnifies the rounding of the decimals above it.
    pub cancellation: f64,
    /// False once a number has overflowed.
    pub is_sound: bool,
}

/// A point with the paper's three numbers for it.
pub struct Weighted {
    pub point: Term,
    /// Its weight, or 1 at infinity.
    pub omega: Term,
    /// Its weight, or 0 at infinity.
    pub tilde: Term,
    /// 1, or 0 at infinity.
    pub epsilon: Term,
}

impl Pad {
    pub fn new(style: NumberStyle, analysis: &Analysis) -> Self {
        let size = analysis.extent.size;
        let reach = size + analysis.extent.origin.amax();
        let misfit = if analysis.exact || analysis.surface().is_none() { 0.0 } else { analysis.deviation() / size };
        // Far from the origin, small coordinates and terms are what tells the patch's points apart.
        let noise = (NOISE_OVER_MISFIT * misfit).clamp(NOISE[0], NOISE[1]) * (size / reach).powi(2);
        Self { steps: Vec::new(), style, reach, noise, cancellation: 1.0, is_sound: true }
    }

    /// Begins a step. `shown` has the keys of what the view shows for it, beside the patch.
    pub fn step(&mut self, topic: Topic, title: &'static str, shown: &str) {
        let layers = Layers::from_keys(&format!("patch {shown}"));
        self.steps.push(Step { topic, title, text: String::new(), method: String::new(), lines: Vec::new(), layers });
    }

    /// Adds to what the step always shows.
    pub fn say(&mut self, sentences: &str) {
        self.steps.last_mut().into_iter().for_each(|step| append(&mut step.text, sentences));
    }

    /// Adds to what the step shows when it is unfolded.
    pub fn explain(&mut self, sentences: &str) {
        self.steps.last_mut().into_iter().for_each(|step| append(&mut step.method, sentences));
    }

    /// Writes `name = formula = numbers = result`. The result goes by that name from then on.
    pub fn define(&mut self, name: &str, term: Term) -> Term {
        let result = self.named(name, &term.value);
        let mut members = vec![
            (false, name.to_owned()),
            (false, term.symbols.latex),
            (has_decimals(&term.value), term.numbers.latex),
            (has_decimals(&term.value) || has_decimals(&result.value), result.numbers.latex.clone()),
        ];
        members.dedup_by(|later, earlier| later.1 == earlier.1);
        self.note_cancellation(&term.value);
        let remark = if term.at_infinity { "at infinity" } else { "" };
        self.write(Line { members, remark: remark.into(), is_result: false });
        Term { at_infinity: term.at_infinity, ..result }
    }

    /// The same for a line whose result is shown while the step is folded.
    pub fn result(&mut self, name: &str, term: Term) -> Term {
        let result = self.define(name, term);
        self.unfold();
        result
    }

    /// Writes `formula = numbers = result`.
    pub fn compute(&mut self, term: Term) -> Term {
        self.define(&term.symbols.latex.clone(), term)
    }

    /// Writes `name = value`, for what is given, chosen or read off.
    pub fn state(&mut self, name: &str, value: &[Polynomial]) -> Term {
        let term = self.named(name, value);
        self.define(name, term)
    }

    /// Writes `name = ` and a table of terms that have names of their own.
    pub fn write_table(&mut self, name: &str, entries: &[Term]) {
        let is_rounded = entries.iter().any(|entry| has_decimals(&entry.value));
        let table = Written::table(entries.iter().map(|entry| &entry.numbers));
        let members = vec![(false, name.into()), (is_rounded, table.latex)];
        self.write(Line { members, remark: String::new(), is_result: true });
    }

    /// A distance in LaTeX, to two digits.
    pub fn distance(&self, length: f64) -> String {
        Real::from(length).latex(NumberStyle { digits: 2, ..self.style })
    }

    /// Shows the result of the last line while the step is folded.
    pub fn unfold(&mut self) {
        self.last_line().into_iter().for_each(|line| line.is_result = true);
    }

    /// The same for the lines of this step that define these names.
    pub fn unfold_named(&mut self, names: &[&str]) {
        let lines = self.steps.last_mut().into_iter().flat_map(|step| &mut step.lines);
        lines.for_each(|line| line.is_result |= names.contains(&line.members[0].1.as_str()));
    }

    /// Hides every line of this step while it is folded.
    pub fn fold(&mut self) {
        self.steps.last_mut().into_iter().flat_map(|step| &mut step.lines).for_each(|line| line.is_result = false);
    }

    pub fn remark(&mut self, words: &str) {
        self.last_line().into_iter().for_each(|line| line.remark = words.into());
    }

    /// Writes the weight of a point, and then the point: `sum / weight`, or the direction `sum` at infinity.
    pub fn weighted_point(&mut self, name: &str, weight: Term, sum: Term, at_infinity: bool) -> Weighted {
        let (omega, tilde) = (format!(r"\Omega_{name}"), format!(r"\tilde{{\Omega}}_{name}"));
        let tilde = self.define(&tilde, weight.zero_if(at_infinity));
        let (omega, point) = if tilde.is_zero() {
            (self.define(&omega, int(1)), Term { at_infinity: true, ..sum })
        } else {
            let omega = self.define(&omega, tilde.clone());
            (omega.clone(), sum / omega)
        };
        let point = self.result(name, point);
        Weighted { epsilon: epsilon(&point), point, omega, tilde }
    }

    /// A form in x, y and z at a point: the paper's `p(W)`. Also a vector of such forms.
    pub fn at(&self, form: &Term, point: &Term) -> Term {
        let coordinates: Vec<_> = "xyz".chars().zip(point.value.iter().map(|entry| self.put_in(entry, &[]))).collect();
        let put_in = |entry: &Polynomial| match point.at_infinity {
            true => self.put_in(&entry.leading_part(), &coordinates),
            false => self.put_in(entry, &coordinates),
        };
        let mut entries: Vec<Term> = form.value.iter().map(put_in).collect();
        let term = if entries.len() == 1 { entries.remove(0) } else { Term::table(&entries) };
        term.called(&format!("{}({})", form.symbols.latex, point.symbols.latex))
    }

    /// Writes a line for [`Self::at`].
    pub fn evaluate(&mut self, form: &Term, point: &Term) -> Term {
        self.compute(self.at(form, point))
    }

    /// A polynomial with terms in place of some of its letters.
    pub fn put_in(&self, polynomial: &Polynomial, terms: &[(char, Term)]) -> Term {
        let factor = |letter: char| terms.iter().find(|(own, _)| *own == letter).map(|(_, term)| term.clone());
        let mut sum: Option<Term> = None;
        for (letters, coefficient) in polynomial.terms().iter().filter(|(_, coefficient)| !coefficient.is_zero()) {
            let is_negative = coefficient.value < 0.0;
            let size = if is_negative { coefficient.negated() } else { coefficient.clone() };
            let written = Written::number(size.latex(self.style));
            let size = Term::new(written.clone(), written, vec![size.into()]);
            let powers = letters.chunk_by(|a, b| a == b).map(|run| {
                let base = factor(run[0]).unwrap_or_else(|| Term::letter(run[0]));
                if run.len() > 1 { base.power(run.len()) } else { base }
            });
            let size = (letters.is_empty() || size.numbers.latex != "1").then_some(size);
            let product = size.into_iter().chain(powers).reduce(|a, b| a * b).unwrap_or(int(1));
            sum = Some(match (sum, is_negative) {
                (None, false) => product,
                (None, true) => -product,
                (Some(sum), false) => sum + product,
                (Some(sum), true) => sum - product,
            });
        }
        sum.unwrap_or(int(0))
    }

    /// A value that goes by a name, with its numbers as they are printed.
    pub fn named(&self, name: &str, value: &[Polynomial]) -> Term {
        let sizes = numbers(value).map(|(letters, number)| self.weight(letters) * number.value.abs());
        let is_cartesian = value.len() == 3 || numbers(value).any(|(letters, _)| letters.contains(&'x'));
        let floor = if is_cartesian { self.noise * sizes.fold(0.0, f64::max) } else { 0.0 };
        let printed = |letters: &[char], number: &Real| {
            let is_noise = self.weight(letters) * number.value.abs() < floor;
            if is_noise { number.settled() } else { number.clone() }.as_printed(self.style)
        };
        let value: Entries = value.iter().map(|entry| entry.map(printed)).collect();
        let entries: Vec<Written> = value.iter().map(|entry| self.put_in(entry, &[]).numbers).collect();
        let written = match &entries[..] {
            [entry] => entry.clone(),
            _ => Written::table(&entries),
        };
        Term::new(atom(name), written, value)
    }

    /// A direction divided by its largest coordinate.
    pub fn scaled_to_one(&self, direction: Term) -> Term {
        let sizes = direction.value.iter().map(|entry| entry.coefficient(&[]));
        let largest = sizes.reduce(|best, next| if next.value.abs() > best.value.abs() { next } else { best });
        direction / self.put_in(&largest.unwrap_or(1.into()).as_printed(self.style).into(), &[])
    }

    pub fn write(&mut self, line: Line) {
        if let Some(step) = self.steps.last_mut() {
            step.lines.push(line);
        }
    }

    fn last_line(&mut self) -> Option<&mut Line> {
        self.steps.last_mut()?.lines.last_mut()
    }

    /// How much a coefficient of these letters counts.
    fn weight(&self, letters: &[char]) -> f64 {
        letters.iter().map(|letter| if "xyz".contains(*letter) { self.reach } else { 1.0 }).product()
    }

    fn note_cancellation(&mut self, value: &Entries) {
        let (mut size, mut slack) = (0.0_f64, 0.0_f64);
        for (letters, number) in numbers(value) {
            self.is_sound &= number.value.is_finite();
            size = size.max(self.weight(letters) * number.value.abs());
            slack = slack.max(self.weight(letters) * number.slack);
        }
        if size > 0.0 {
            self.cancellation = self.cancellation.max(slack / size);
        }
    }
}

/// The paper's ε of a point.
pub fn epsilon(point: &Term) -> Term {
    int((!point.at_infinity).into()).called(&format!(r"\epsilon_{}", point.symbols.latex))
}

fn numbers(value: &[Polynomial]) -> impl Iterator<Item = (&[char], &Real)> {
    value.iter().flat_map(Polynomial::terms).map(|(letters, number)| (&letters[..], number))
}

fn has_decimals(value: &Entries) -> bool {
    numbers(value).any(|(_, number)| number.slack > 0.0)
}

fn append(text: &mut String, sentences: &str) {
    if !text.is_empty() && !sentences.is_empty() {
        text.push(' ');
    }
    text.push_str(sentences);
}
