//! The pencil's slider, on a card at the bottom of the view.

use crate::viewer::panels::Panels;
use crate::viewer::panels::sliders::{Move, Track};
use crate::viewer::panels::widgets::{bold, small};
use crate::viewer::session::{PencilCommand, Sweep};
use crate::viewer::theme::colour;
use crate::words::capitalised;
use crate::words::notation::number;
use eframe::egui::{Align, Label, Layout, Ui};

impl Panels<'_> {
    pub fn pencil_card(&mut self, ui: &mut Ui, sweep: &Sweep) {
        let (pencil, kind, lock) = (&sweep.pencil, sweep.pencil.kind(sweep.lambda), self.session.pencil_lock());
        ui.horizontal(|ui| {
            ui.label(bold(capitalised(kind.name()), 15.0).color(colour(self.palette().kind(kind))));
            ui.label(format!("λ = {}", number(&sweep.lambda)));
            ui.add(Label::new(small(lock.unwrap_or_default())).truncate());
        });
        let borders: Vec<_> = pencil.special.iter().map(|&(lambda, kind)| (pencil.position_of(lambda), kind)).collect();
        let mut cuts: Vec<_> = borders.iter().map(|border| border.0).chain([0.0, 1.0]).collect();
        cuts.sort_by(f64::total_cmp);
        let stretches =
            cuts.windows(2).map(|cut| (cut[0], cut[1], pencil.kind(pencil.lambda_at((cut[0] + cut[1]) / 2.0))));
        let track = Track { stretches: stretches.collect(), borders, lock: None };
        for action in self.slider(ui, "lambda", ui.available_width(), sweep.position(), &track) {
            match action {
                Move::Grab => {}
                Move::To { position, catch } => self.send(PencilCommand::Slide { position, catch: 2.0 * catch }),
                Move::Nudge { up } => {
                    let position = sweep.position() + if up { 0.02 } else { -0.02 };
                    self.send(PencilCommand::Slide { position, catch: 0.01 });
                }
            }
        }
        ui.horizontal(|ui| {
            if self.button(ui, if sweep.playing { "Pause" } else { "Play" }).clicked() {
                self.send(PencilCommand::Play(!sweep.playing));
            }
            let may_go = sweep.lambda != pencil.own && lock.is_none();
            if ui.add_enabled_ui(may_go, |ui| self.button(ui, "Put the patch here")).inner.clicked() {
                self.send(PencilCommand::PlacePatch);
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if self.item(ui, "Close").clicked() {
                    self.send(PencilCommand::Show(false));
                }
            });
        });
    }
}
