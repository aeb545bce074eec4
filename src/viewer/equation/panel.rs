//! The panels of an equation: its text, its sliders and its traces; and what follows from it.

use super::{EquationCommand, OpenEquation, Quantity};
use crate::geometry::Kind;
use crate::viewer::panels::sliders::{SliderInput, Track};
use crate::viewer::panels::widgets::{Style, at_the_right, bold, small};
use crate::viewer::{Desk, Edit, Panels, Screen};
use crate::words::capitalised;
use crate::words::reduction::{as_typed, as_written, sight};
use crate::words::trace::conic_name;
use eframe::egui::{Label, Rect, RichText, Ui};

/// A window this tall can spare a row for a slider, which in a lesson or an embed may be all that there is to do.
const TALL: f32 = 320.0;
/// With less width than this, a slider goes under its value and its Play button, and the value has more room.
const ONE_ROW: f32 = 330.0;
const VALUE_WIDTHS: [f32; 2] = [52.0, 110.0];
/// The room beside a slider for its Play button.
const PLAY_WIDTH: f32 = 66.0;

impl Screen for OpenEquation {
    fn tab_names(&self) -> [&'static str; 2] {
        ["Equation", "Elements"]
    }

    fn left_panel(&self, panels: &mut Panels, ui: &mut Ui) {
        panels.equation_panel(ui, self);
    }

    fn right_panel(&self, panels: &mut Panels, ui: &mut Ui) {
        if panels.has_both_panels(ui) {
            panels.map_in_the_panel(ui, self);
        }
        panels.reduction_panel(ui);
    }

    fn lone_row(&self, panels: &mut Panels, ui: &mut Ui, height: f32) {
        let desk = &panels.session.desk;
        match self.quantities(desk).first().copied() {
            _ if desk.is_secret() || height < TALL => {}
            Some(quantity) => panels.quantity_row(ui, self, quantity),
            None => _ = panels.offer(ui, "graph/standard position", Style::Switch),
        }
    }

    fn sight(&self) -> Option<&'static str> {
        if self.plot.is_standard() {
            return Some("Turned and moved, so that its own axes X, Y and Z are those of the picture.");
        }
        Some(sight(self.surface().analysis.kind))
    }

    fn typed(&self) -> Option<String> {
        let opening = if self.fault().is_some() { "The last that could be read: " } else { "" };
        Some(format!("{opening}{}", as_typed(&self.surface().equation)))
    }

    fn inset(&self, panels: &mut Panels, ui: &mut Ui, free: Rect) -> Option<Rect> {
        panels.map_in_the_view(ui, self, free)
    }

    fn has_inset(&self, panels: &Panels, ui: &Ui, _: Rect) -> bool {
        self.trace().is_some() && !panels.has_both_panels(ui)
    }
}

impl OpenEquation {
    /// The letter of a quantity on screen.
    pub fn letter_of(&self, quantity: Quantity, desk: &Desk) -> String {
        match (quantity, &desk.graph.trace) {
            (Quantity::Parameter(letter), _) => letter.into(),
            (_, plane) => self.in_shown_letters(plane.as_ref().map_or("c", |plane| plane.letter())),
        }
    }

    /// "A circle", and its equation.
    pub fn trace_in_words(&self) -> Option<[String; 2]> {
        let trace = self.trace()?;
        Some([capitalised(trace.name()), self.in_shown_letters(&trace.equation())])
    }

    /// For the text version: its fault or its warnings, the borders on its sliders, and its trace.
    #[cfg(target_arch = "wasm32")]
    pub fn remarks(&self, desk: &Desk) -> Vec<String> {
        let fault = self.fault().map(|fault| vec![format!("{}.", capitalised(&fault.to_string()))]);
        let mut remarks = fault.unwrap_or_else(|| self.surface().warnings.clone());
        for quantity in self.quantities(desk) {
            let (letter, name) = (self.letter_of(quantity, desk), names_along(quantity));
            let borders = self.sweep(quantity).into_iter().flat_map(|sweep| &sweep.borders);
            remarks.extend(
                borders.map(|(number, kind)| format!("At {letter} = {}: {}.", as_written(number), name(*kind))),
            );
        }
        remarks.extend(
            self.trace_in_words().map(|[name, formula]| format!("The trace is {}: {formula}.", name.to_lowercase())),
        );
        remarks
    }

    /// Those that have a slider now.
    pub fn quantities(&self, desk: &Desk) -> Vec<Quantity> {
        let letters = self.surface().equation.parameters.iter().map(|(letter, _)| Quantity::Parameter(*letter));
        desk.graph.trace.iter().map(|_| Quantity::Level).chain(letters).filter(|_| !desk.is_secret()).collect()
    }

    fn in_shown_letters(&self, text: &str) -> String {
        let is_capital = |sign: char| self.plot.is_standard() && "xyz".contains(sign);
        text.chars().map(|sign| if is_capital(sign) { sign.to_ascii_uppercase() } else { sign }).collect()
    }
}

impl Panels<'_> {
    fn equation_panel(&mut self, ui: &mut Ui, equation: &OpenEquation) {
        let session = self.session;
        self.offer(ui, "back", Style::Plain);
        ui.horizontal(|ui| {
            ui.label(bold("Equation", 15.0));
            if session.offers("textbook") {
                at_the_right(ui, |ui| {
                    let button = self.item(ui, "Try one…");
                    self.menu(&button, |this, ui| _ = this.offer(ui, "textbook", Style::Item));
                });
            }
        });
        if session.desk.is_secret() {
            ui.label(RichText::new(equation.text()).size(16.0));
            ui.label(small("Its surface appears when you have answered."));
            return;
        }
        self.equation_field(ui, equation);
        for &(letter, _) in &equation.surface().equation.parameters {
            self.quantity_row(ui, equation, Quantity::Parameter(letter));
        }
        self.offer(ui, "graph/standard position", Style::Switch);
        if session.offers("unit") {
            self.unit_row(ui);
        }
        ui.separator();
        self.trace_rows(ui, equation);
        ui.separator();
        ui.horizontal_wrapped(|ui| self.offer(ui, "onto", Style::Plain));
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 14.0;
            self.offer(ui, "range", Style::Link);
        });
        if !equation.range.axes_cross_at_the_origin() && !session.desk.graph.standard {
            ui.label(small("The origin is out of sight, so the axes cross at another point."));
        }
    }

    fn trace_rows(&mut self, ui: &mut Ui, equation: &OpenEquation) {
        ui.label(small("Trace in a plane"));
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 3.0;
            self.offer(ui, "traces", Style::Plain);
        });
        let Some([name, formula]) = equation.trace_in_words() else { return };
        self.quantity_row(ui, equation, Quantity::Level);
        self.offer(ui, "graph/contour map", Style::Switch);
        ui.add(Label::new(format!("{name}: {formula}")).selectable(true));
    }

    /// Its value, its slider, and for a letter its Play button.
    fn quantity_row(&mut self, ui: &mut Ui, equation: &OpenEquation, quantity: Quantity) {
        let (session, desk) = (self.session, &self.session.desk);
        let (Some(sweep), Some(number)) = (equation.sweep(quantity), equation.number(quantity, desk)) else { return };
        let (name, play) = match quantity {
            Quantity::Parameter(letter) => {
                (format!("parameter {letter}"), session.offered("run").find(|action| action.id.ends_with(letter)))
            }
            Quantity::Level => ("trace level".into(), None),
        };
        let stretch = |&(from, to, kind)| (sweep.position(from), sweep.position(to), kind);
        let track = Track {
            stretches: sweep.stretches.iter().map(stretch).collect(),
            borders: sweep.borders.iter().map(|(number, kind)| (sweep.position(number.value()), *kind)).collect(),
            names: Some(names_along(quantity)),
            lock: None,
        };
        let slider = |this: &mut Self, ui: &mut Ui, width: f32| {
            for input in this.slider(ui, &name, width, sweep.position(number.value()), &track) {
                match input {
                    SliderInput::Grab => this.send(EquationCommand::Grab(quantity)),
                    SliderInput::To { position, catch } => this.send(Edit::Slide { position, catch }),
                    SliderInput::Nudge { up } => this.send(EquationCommand::Nudge(quantity, up)),
                }
            }
        };
        let has_one_row = play.is_none() || ui.available_width() >= ONE_ROW;
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 4.0;
            ui.label(format!("{} =", equation.letter_of(quantity, desk)));
            let width = VALUE_WIDTHS[usize::from(!has_one_row)];
            if let Some(text) = self.field(ui, &format!("{name} value"), [&as_written(number), number.text()], width) {
                self.send(EquationCommand::TypeNumber(quantity, text));
            }
            if has_one_row {
                slider(self, ui, ui.available_width() - play.map_or(0.0, |_| PLAY_WIDTH));
            }
            if let Some(action) = play {
                let label = action.label.split(' ').next().unwrap_or_default();
                self.draw(ui, &action.relabelled(label), Style::Plain);
            }
        });
        if !has_one_row {
            slider(self, ui, ui.available_width());
        }
    }

    fn reduction_panel(&mut self, ui: &mut Ui) {
        ui.label(bold("Elements", 15.0));
        let Some((_, summary)) = self.session.told_verdict() else {
            ui.label(small("They appear when you have answered."));
            return;
        };
        for sentence in [&summary.reason].into_iter().chain(&summary.notes) {
            ui.add(Label::new(RichText::new(sentence).size(12.5)).selectable(true));
        }
        summary.elements.iter().for_each(|(element, _)| self.element_row(ui, *element));
    }
}

/// What the colours of a slider stand for.
fn names_along(quantity: Quantity) -> fn(Kind) -> &'static str {
    if quantity == Quantity::Level { conic_name } else { Kind::name }
}
