//! The slider for one number of the selected point.

use super::OpenNet;
use crate::edit::Handle;
use crate::geometry::WEIGHT;
use crate::model::PARTS;
use crate::viewer::panels::sliders::{SliderInput, Track};
use crate::viewer::{Edit, Panels, colour};
use eframe::egui::{Align2, FontId, Sense, Ui, pos2, vec2};

/// The room for the number beside a slider.
const READING_WIDTH: f32 = 58.0;

impl Panels<'_> {
    pub fn number_row(&mut self, ui: &mut Ui, net: &OpenNet, point: usize, part: usize) {
        let session = self.session;
        let name = format!("{}.{}", session.document().layout().name_of(point), PARTS[part]);
        self.outbox.shows_bands = session.desk.running.tour().is_none();
        let mut track = Track { lock: net.lock(Handle::Number(point, part), &session.desk), ..Track::default() };
        if let Some(band) = net.band(point, part, &session.desk) {
            track.stretches = band.stretches.clone();
            track.borders = band.borders.iter().map(|border| (border.position, border.kind)).collect();
        }
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 4.0;
            let (rect, _) = ui.allocate_exact_size(vec2(12.0, 24.0), Sense::hover());
            let (letter, ink) =
                if part == WEIGHT { ("ω", self.palette().ink()) } else { (PARTS[part], self.palette().axis(part)) };
            ui.painter().text(rect.left_center(), Align2::LEFT_CENTER, letter, FontId::proportional(14.0), colour(ink));
            let width = ui.available_width() - READING_WIDTH - 4.0;
            for action in self.slider(ui, &name, width, net.knob(point, part, &session.desk), &track) {
                self.send(match action {
                    SliderInput::Grab => Edit::GrabSlider { point, part },
                    SliderInput::To { position, catch } => Edit::Slide { position, catch },
                    SliderInput::Nudge { up } => Edit::Nudge { point, part, up },
                });
            }
            let (end, ink) = (ui.max_rect().right_center(), ui.visuals().weak_text_color());
            let end = pos2(end.x, rect.center().y);
            // In a homogeneous net the table has wx, and the slider moves x.
            let value = session.document().value(point, part);
            let is_written = value == session.document().entries()[point][part].value();
            let reading = if is_written { self.brief(point, part, 6) } else { self.rounded(value, part) };
            ui.painter().text(end, Align2::RIGHT_CENTER, reading, FontId::proportional(13.0), ink);
        });
    }
}
