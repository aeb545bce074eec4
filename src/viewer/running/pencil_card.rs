//! The pencil's slider, on a card at the bottom of the view.

use super::PencilSlider;
use crate::viewer::panels::sliders::{SliderInput, Track};
use crate::viewer::panels::widgets::{Style, at_the_right, small};
use crate::viewer::{Panels, PencilCommand, colour};
use crate::words::notation::number;
use eframe::egui::{Label, RichText, Ui};

/// Of the slider's length: one step of an arrow key. It catches on a special member within half of that.
const NUDGE: f64 = 0.02;

impl Panels<'_> {
    pub fn pencil_card(&mut self, ui: &mut Ui, slider: &PencilSlider) {
        let pencil = &slider.pencil;
        if let Some(lock) = slider.lock(self.session.desk.rules) {
            ui.label(small(lock));
        }
        let borders: Vec<_> = pencil.special.iter().map(|&(lambda, kind)| (pencil.position_of(lambda), kind)).collect();
        let mut cuts: Vec<_> = borders.iter().map(|border| border.0).chain([0.0, 1.0]).collect();
        cuts.sort_by(f64::total_cmp);
        let stretches =
            cuts.windows(2).map(|cut| (cut[0], cut[1], pencil.kind(pencil.lambda_at((cut[0] + cut[1]) / 2.0))));
        let track = Track { stretches: stretches.collect(), borders, ..Track::default() };
        for action in self.slider(ui, "lambda", ui.available_width(), slider.position(), &track) {
            match action {
                SliderInput::Grab => {}
                SliderInput::To { position, catch } => self.send(PencilCommand::Slide { position, catch: 2.0 * catch }),
                SliderInput::Nudge { up } => {
                    let position = slider.position() + if up { NUDGE } else { -NUDGE };
                    self.send(PencilCommand::Slide { position, catch: NUDGE / 2.0 });
                }
            }
        }
        ui.horizontal(|ui| {
            self.offer(ui, "play", Style::Plain);
            self.offer(ui, "pencil/put the patch here", Style::Plain);
            at_the_right(ui, |ui| {
                self.offer(ui, "pencil/close", Style::Item);
                let lambda = RichText::new(format!("λ = {}", number(&slider.lambda)));
                ui.add(Label::new(lambda.color(colour(self.palette().kind(pencil.kind(slider.lambda))))).truncate());
            });
        });
    }
}
