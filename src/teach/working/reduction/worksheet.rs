//! What all steps of a reduction write on, and write from.

use super::numerals::PrintedNumber;
use crate::classify::{Analysis, StandardPosition};
use crate::geometry::{Exact, Form, Radical, Scalar};
use crate::teach::working::pad::Pad;
use crate::teach::working::step::Line;
use crate::teach::working::written::{Written, atom};
use num_traits::Zero;

/// Beside the vector that it is a component of: what floats leave of a zero.
const NOISE: f64 = 1e-11;

/// What the view shows for each step.
pub const SHOWN: &str = "center vertex axes";

pub struct Worksheet<'a> {
    pub pad: Pad,
    pub analysis: &'a Analysis,
    pub form: &'a Form<Exact>,
    pub position: StandardPosition,
}

impl Worksheet<'_> {
    /// One of the equation's own numbers, or one that is computed from those alone.
    pub fn given(&self, number: &Exact) -> PrintedNumber {
        PrintedNumber::of(number, self.analysis.exact, self.pad.style)
    }

    /// Of the equation's matrix. The last is its constant.
    pub fn entry(&self, i: usize, j: usize) -> PrintedNumber {
        self.given(&self.form[(i, j)])
    }

    /// One that depends on the eigenvalues.
    pub fn found(&self, number: impl Into<Radical>) -> PrintedNumber {
        PrintedNumber::of_radical(&number.into(), self.position.has_exact_axes, self.pad.style)
    }

    pub fn eigenvalue(&self, k: usize) -> PrintedNumber {
        self.found(self.position.axes[k].eigenvalue.clone())
    }

    /// The coefficient of the turned coordinate with this number.
    pub fn linear_coefficient(&self, k: usize) -> PrintedNumber {
        match &self.position.linear {
            Some((own, coefficient)) if *own == k => self.found(coefficient.clone()),
            _ if self.position.axes[k].eigenvalue.is_zero() => PrintedNumber::zero(),
            _ => self.component(k, &(self.form.column(3).xyz() * Exact::int(2))),
        }
    }

    /// The turned coordinate of the new origin.
    pub fn shift(&self, k: usize) -> PrintedNumber {
        let is_free = self.position.axes[k].eigenvalue.is_zero() && self.linear_coefficient(k).value == 0.0;
        if is_free { PrintedNumber::zero() } else { self.component(k, &self.position.origin) }
    }

    /// The k-th coordinate after the rotation, if there is one.
    pub fn turned_letter(&self, k: usize) -> Written {
        atom(format!("{}{}", ["x", "y", "z"][k], if self.position.is_turned() { "'" } else { "" }))
    }

    fn component(&self, k: usize, vector: &nalgebra::Vector3<Exact>) -> PrintedNumber {
        let component = self.found(self.position.axes[k].component(vector));
        let is_noise = component.value.abs() < NOISE * vector.map(|x| x.as_f64()).amax();
        if is_noise && !self.position.has_exact_axes { PrintedNumber::zero() } else { component }
    }

    /// A chain of equal things, which is shown only when its step is unfolded.
    pub fn line(&mut self, members: impl IntoIterator<Item = Written>) {
        chain(&mut self.pad, members, false);
    }

    /// One whose two ends are always shown.
    pub fn result(&mut self, members: impl IntoIterator<Item = Written>) {
        chain(&mut self.pad, members, true);
    }

    /// A number, followed by its decimal if it has a root.
    pub fn with_decimal(&self, PrintedNumber { value, written, .. }: PrintedNumber) -> (Written, Option<Written>) {
        let decimal = written.latex.contains(r"\sqrt").then(|| PrintedNumber::decimal(value, self.pad.style).written);
        (written, decimal)
    }
}

pub fn chain(pad: &mut Pad, members: impl IntoIterator<Item = Written>, is_result: bool) {
    let mut members: Vec<String> = members.into_iter().map(|member| member.latex).collect();
    members.dedup();
    let has_decimals = |latex: &String| latex.contains('.') || latex.contains("10^");
    let is_rounded = |k: usize| members[..=k].iter().any(has_decimals);
    let members: Vec<_> = members.iter().enumerate().map(|(k, latex)| (is_rounded(k), latex.clone())).collect();
    if members.len() > 1 {
        pad.write(Line { members, remark: String::new(), is_result });
    }
}
