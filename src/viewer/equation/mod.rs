//! An open equation, with its sliders and its traces.

mod actions;
mod link;
mod map;
mod onward;
mod panel;
mod sliders;
mod survey;
#[cfg(test)]
mod tests;
mod text_field;
mod typing;

pub use actions::starting_actions;
pub use link::read_options;
#[cfg(any(test, target_arch = "wasm32"))]
pub use link::write_options;
pub use sliders::Play;

use super::{Action, Desk, Edit, Export, Next, Open, OpenThing, Running, Work};
use crate::classify::{StandardPosition, Trace};
use crate::error::Result;
use crate::export::Format;
use crate::geometry::{LocalFrame, Number};
use crate::model::{AnalyzedEquation, Document, GraphOptions};
use crate::scene::{Body, Graph, Grip, Motif, Palette, PlotRange, Scene, TraceInPlane};
use crate::words::{Element, reduction};
use std::sync::Arc;

#[derive(Clone, Debug)]
pub enum EquationCommand {
    /// From a net, a piece or a face to the equation of its quadric.
    Show,
    /// The text after a keystroke. Keystrokes in a row are one step of the history.
    Type(String),
    /// The field has been left. If `true`, a text that cannot be read is dropped.
    EndTyping(bool),
    /// A whole text at once.
    Enter(String),
    TypeNumber(Quantity, String),
    /// Its slider, which [`Edit::Slide`] then moves.
    Grab(Quantity),
    Nudge(Quantity, bool),
    /// Runs this letter's slider, or none.
    Play(Option<char>),
    /// Moves the slider that is running on by so many seconds.
    Advance(f64),
    /// Across this axis, or none.
    Trace(Option<usize>),
    Stack(bool),
    Standard(bool),
    /// Shows more of space, or less.
    Widen(bool),
    /// Chooses that anew.
    FitRange,
    PutPatch,
}

/// A number that has a slider.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Quantity {
    Parameter(char),
    /// The c of the plane of a trace.
    Level,
}

pub struct OpenEquation {
    work: Work,
    /// What stands in the field, while that cannot be read.
    draft: Option<typing::Unreadable>,
    /// The last equation of a run of changes that are one step.
    run: Option<Arc<AnalyzedEquation>>,
    /// The values of letters that have left the text, in case they come back.
    earlier_values: Vec<(char, Number)>,
    range: PlotRange,
    survey: survey::Survey,
    plot: Plot,
}

/// What follows from the equation and the desk's options.
struct Plot {
    surface: Arc<AnalyzedEquation>,
    options: GraphOptions,
    position: Option<StandardPosition>,
    /// The equation that the traces are taken from. In standard position, that is the standard form.
    traced: Arc<AnalyzedEquation>,
    trace: Option<Trace>,
}

impl Plot {
    fn of(surface: &Arc<AnalyzedEquation>, options: &GraphOptions) -> Self {
        let position = StandardPosition::of(&surface.analysis);
        let traced = Self::traced(surface, position.as_ref().filter(|_| options.standard && options.trace.is_some()));
        let trace = options.trace.as_ref().map(|plane| Trace::of(&traced.expanded, plane.axis, &plane.level));
        Self { surface: surface.clone(), options: options.clone(), position, traced, trace }
    }

    fn is_standard(&self) -> bool {
        self.options.standard && self.position.is_some()
    }

    fn traced(surface: &Arc<AnalyzedEquation>, position: Option<&StandardPosition>) -> Arc<AnalyzedEquation> {
        let standard =
            position.and_then(|position| AnalyzedEquation::of(reduction::standard_form(position).as_str().into()).ok());
        standard.map_or_else(|| surface.clone(), Arc::new)
    }
}

impl OpenThing for OpenEquation {
    fn work(&self) -> &Work {
        &self.work
    }

    fn work_mut(&mut self) -> &mut Work {
        &mut self.work
    }

    fn scene(&self, desk: &Desk, palette: Palette, lit: Option<Element>) -> Scene {
        let graph = self.graph(desk);
        let motif = Motif::plain(graph.analysis, Body::Graph(&graph), desk.shown_layers());
        Scene::of(Motif { palette, lit, secret: desk.is_secret(), ..motif })
    }

    fn actions(&self, desk: &Desk) -> Vec<Action> {
        actions::actions(self, desk)
    }

    fn frame(&self) -> LocalFrame {
        LocalFrame::IDENTITY
    }

    fn exports(&self) -> Vec<(Export, &'static str)> {
        vec![(Format::Document.into(), "the equation, as typed"), (Format::Report.into(), "the analysis, as JSON")]
    }

    fn edit(&mut self, edit: Edit, desk: &mut Desk) -> Result<()> {
        match edit {
            Edit::Grab(Grip::Trace) => self.grab(Quantity::Level, desk),
            Edit::Slide { position, catch } => self.slide(position, catch, desk),
            Edit::Displace { by, catch } => self.drag_plane(by, catch, desk),
            Edit::Release if desk.running.end_gesture().is_some() => desk.check_task(&self.work.derived, false),
            _ => {}
        }
        Ok(())
    }

    fn derive(&mut self, desk: &Desk) {
        let surface = self.surface().clone();
        self.draft.take_if(|draft| draft.instead_of != surface.equation.text);
        if self.plot.surface != surface || self.plot.options != desk.graph {
            let has_new_plane = self.plot.options.trace != desk.graph.trace;
            self.plot = Plot::of(&surface, &desk.graph);
            if has_new_plane && desk.running.gesture().is_none() {
                self.reach_the_plane(desk);
            }
        }
        // The tracks and the axes stand still while a slider moves.
        if !matches!(desk.running, Running::Gesture(_) | Running::Play(_)) {
            self.survey(desk);
        }
    }
}

impl OpenEquation {
    pub fn of(work: Work, surface: &Arc<AnalyzedEquation>) -> Open {
        let survey = survey::Survey::of(surface);
        let (range, plot) = (survey.plot_range(), Plot::of(surface, &GraphOptions::default()));
        Open::Equation(Self { work, draft: None, run: None, earlier_values: Vec::new(), range, survey, plot }.into())
    }

    pub fn surface(&self) -> &Arc<AnalyzedEquation> {
        self.work.document().equation().unwrap_or(&self.plot.surface)
    }

    pub fn trace(&self) -> Option<&Trace> {
        self.plot.trace.as_ref()
    }

    pub fn apply(&mut self, command: EquationCommand, desk: &mut Desk) -> Result<Next> {
        let run = self.run.take().filter(|last| last == self.surface());
        match command {
            EquationCommand::Show => {}
            EquationCommand::Type(text) => return Ok(self.continued(run, |this| _ = this.type_text(text, desk))),
            EquationCommand::Advance(seconds) => return Ok(self.continued(run, |this| this.advance(seconds, desk))),
            EquationCommand::EndTyping(drops) => {
                self.draft.take_if(|_| drops);
                // The click on Play leaves the field, which may say so only after the slider has set out.
                self.run = run.filter(|_| desk.running.is_playing());
            }
            EquationCommand::Enter(text) => self.type_text(text, desk)?,
            EquationCommand::TypeNumber(quantity, text) => self.type_number(quantity, &text, desk)?,
            EquationCommand::Grab(quantity) => self.grab(quantity, desk),
            EquationCommand::Nudge(quantity, up) => self.nudge(quantity, up, desk),
            EquationCommand::Play(letter) => self.play(letter, desk),
            EquationCommand::Trace(axis) => desk.graph.trace = axis.and_then(|axis| self.first_plane(axis, desk)),
            EquationCommand::Stack(stack) => desk.graph.stack = stack,
            EquationCommand::Standard(standard) => self.set_standard(standard, desk),
            EquationCommand::Widen(wider) => self.range = self.range.stepped(wider),
            EquationCommand::FitRange => {
                self.range = self.survey.plot_range();
                self.reach_the_plane(desk);
            }
            EquationCommand::PutPatch => return self.put_patch(),
        }
        Ok(Next::Stay)
    }

    fn change(&mut self, document: Document, desk: &mut Desk) {
        self.work.change(document.in_unit(self.unit()), desk);
    }

    /// A change that is one step with those of the `run` before it, if there is one.
    fn continued(&mut self, run: Option<Arc<AnalyzedEquation>>, change: impl FnOnce(&mut Self)) -> Next {
        let before = self.surface().clone();
        change(self);
        self.run = (run.is_some() || before != *self.surface()).then(|| self.surface().clone());
        if run.is_some() { Next::SameStep } else { Next::Stay }
    }

    fn set_standard(&mut self, standard: bool, desk: &mut Desk) {
        let plane = desk.graph.trace.take();
        desk.graph.standard = standard;
        // Its level counted in other coordinates.
        desk.graph.trace = plane.and_then(|plane| self.first_plane(plane.axis, desk));
        if !desk.rig.calm {
            desk.running = Running::Motion(0.0);
        }
    }

    fn graph(&self, desk: &Desk) -> Graph<'_> {
        let Plot { surface, options, position, trace, .. } = &self.plot;
        let share = match desk.running {
            _ if position.is_none() => 0.0,
            Running::Motion(progress) if !desk.graph.standard => 1.0 - progress,
            Running::Motion(progress) => progress,
            _ => f64::from(desk.graph.standard),
        };
        // As in the working, it is turned first and moved then. Each takes all the time if the other is not needed.
        let stages = match position.as_ref().is_some_and(|position| position.is_turned() && position.is_moved()) {
            true => [2.0 * share, 2.0 * share - 1.0],
            false => [share; 2],
        };
        let plane = options.trace.as_ref().filter(|_| share == 0.0 || share == 1.0);
        let trace =
            plane.zip(trace.as_ref()).map(|(plane, trace)| TraceInPlane { plane, trace, has_stack: options.stack });
        let plain = Graph::plain(&surface.analysis, self.range, position.as_ref().map(StandardPosition::rotation));
        Graph { progress: stages.map(|stage| super::rig::eased(stage.clamp(0.0, 1.0))), trace, ..plain }
    }
}
