//! What lies along the sliders, and the part of space that has room for it.

use super::{OpenEquation, Quantity};
use crate::edit::Sweep;
use crate::geometry::Number;
use crate::model::AnalyzedEquation;
use crate::scene::PlotRange;
use crate::viewer::Desk;
use std::sync::Arc;

/// The positions of a slider at which the surface is asked how much room it needs.
const PROBES: [f64; 2] = [0.1, 0.9];

pub struct Survey {
    /// The equation as it was when the sliders last stood still.
    surface: Arc<AnalyzedEquation>,
    parameters: Vec<(char, Sweep)>,
    /// With the equation and the axis that it is for.
    levels: Option<(Arc<AnalyzedEquation>, usize, Sweep)>,
    /// Whether a slider has made the last change. The axes then keep their numbers.
    pub was_slid: bool,
}

impl Survey {
    pub fn of(surface: &Arc<AnalyzedEquation>) -> Self {
        let sweep = |(letter, _): &(char, Number)| (*letter, Sweep::of_parameter(&surface.equation, *letter, None));
        let parameters = surface.equation.parameters.iter().map(sweep).collect();
        Self { surface: surface.clone(), parameters, levels: None, was_slid: false }
    }

    pub fn plot_range(&self) -> PlotRange {
        let at = |letter: char, sweep: &Sweep, position: f64| {
            self.surface.equation.with_value(letter, &sweep.number_at(position, 0.0)?).analyze(&mut Vec::new()).ok()
        };
        let probes =
            self.parameters.iter().flat_map(|(letter, sweep)| PROBES.map(|position| at(*letter, sweep, position)));
        PlotRange::of(&self.surface.analysis, &probes.flatten().collect::<Vec<_>>())
    }

    /// Each slider keeps its range, and gets the colours that the other letters' new values give it.
    fn recolour(&mut self, surface: &Arc<AnalyzedEquation>) {
        let (old, new) = (&self.surface.equation, &surface.equation);
        for (letter, sweep) in &mut self.parameters {
            if new.value(*letter).is_none_or(|value| old.with_value(*letter, value) != *new) {
                *sweep = Sweep::of_parameter(new, *letter, Some(sweep.range));
            }
        }
        self.surface = surface.clone();
    }
}

impl OpenEquation {
    pub fn sweep(&self, quantity: Quantity) -> Option<&Sweep> {
        let Survey { parameters, levels, .. } = &self.survey;
        match quantity {
            Quantity::Parameter(letter) => parameters.iter().find(|(own, _)| *own == letter).map(|(_, sweep)| sweep),
            Quantity::Level => levels.as_ref().map(|(.., sweep)| sweep),
        }
    }

    pub(super) fn survey(&mut self, desk: &Desk) {
        let (surface, was_slid) = (self.surface().clone(), std::mem::take(&mut self.survey.was_slid));
        if surface != self.survey.surface && was_slid {
            self.survey.recolour(&surface);
        } else if surface != self.survey.surface {
            self.survey = Survey::of(&surface);
            self.range = self.survey.plot_range();
        }
        let (traced, last) = (&self.plot.traced, self.survey.levels.take());
        self.survey.levels = desk.graph.trace.as_ref().map(|plane| {
            let range = self.levels(plane.axis, desk);
            let same = last.filter(|(of, axis, sweep)| of == traced && *axis == plane.axis && sweep.range == range);
            same.unwrap_or_else(|| (traced.clone(), plane.axis, Sweep::of_traces(&traced.expanded, plane.axis, range)))
        });
    }

    /// Makes room for a plane that was typed or opened, and so may be anywhere.
    pub(super) fn reach_the_plane(&mut self, desk: &Desk) {
        if let Some(plane) = &desk.graph.trace {
            self.range = self.range.reaching(plane, desk.graph.standard && self.plot.position.is_some());
        }
    }

    /// Those that the plane of a trace can be dragged to.
    pub(super) fn levels(&self, axis: usize, desk: &Desk) -> [f64; 2] {
        self.range.levels(axis, desk.graph.standard && self.plot.position.is_some())
    }
}
