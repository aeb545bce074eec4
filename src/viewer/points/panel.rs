//! The panels of measured points: how they are fitted, and what comes of it.

use super::{OpenPoints, label};
use crate::model::Measured;
use crate::scene::MOST_DOTS;
use crate::viewer::panels::widgets::{Style, bold, small, title_row};
use crate::viewer::{Panels, Screen, colour};
use crate::words::counted;
use crate::words::notation::rough;
use eframe::egui::{Button, Rect, Sense, Ui, vec2};

const STRAYS_LISTED: usize = 8;

impl Screen for OpenPoints {
    fn tab_names(&self) -> [&'static str; 2] {
        ["Points", "Dimensions"]
    }

    fn left_panel(&self, panels: &mut Panels, ui: &mut Ui) {
        self.measured().into_iter().for_each(|measured| panels.points_panel(ui, measured));
    }

    fn right_panel(&self, panels: &mut Panels, ui: &mut Ui) {
        self.measured().into_iter().for_each(|measured| panels.fit_panel(ui, measured));
    }

    fn typed(&self) -> Option<String> {
        self.measured()?.headline(self.work.document().unit)
    }

    fn sight(&self) -> Option<&'static str> {
        Some(match self.measured()?.sides() {
            _ if self.measured()?.fit().is_open => {
                "The points leave the surface open, so this is only one of many that fit."
            }
            _ if self.measured()?.includes_strays() => {
                "The large points are stray. Leave them out, since they may even change the type."
            }
            ["above", _] => "Red points lie above the surface, and blue ones below. Large ones are stray.",
            _ => "Red points lie outside the surface, and blue ones inside. Large ones are stray.",
        })
    }
}

impl Panels<'_> {
    fn points_panel(&mut self, ui: &mut Ui, measured: &Measured) {
        let (count, unit) = (measured.points().len(), self.session.document().unit);
        self.offer(ui, "back", Style::Plain);
        ui.label(bold(counted(count, "measured point"), 15.0));
        for warning in measured.warnings() {
            self.warning(ui, warning);
        }
        ui.label(small(measured.strays_in_words(unit)));
        self.offer(ui, "strays", Style::Switch);
        ui.horizontal(|ui| {
            ui.label("Type");
            let button = self.control(ui, "type", Button::new(format!("{}…", label(measured.choices().family))));
            self.menu(&button, |this, ui| _ = this.offer(ui, "fit", Style::Item));
        });
        for note in self.session.verdict().iter().flat_map(|(_, summary)| &summary.notes) {
            ui.label(small(note));
        }
        self.unit_row(ui);
        ui.separator();
        ui.horizontal_wrapped(|ui| {
            self.offer(ui, "start/open its equation", Style::Plain);
            self.offer(ui, "from fit", Style::Plain);
        });
        ui.separator();
        ui.label(small("To fit your own, paste or open a table with a row of x, y and z for each point."));
        self.offer(ui, "page/open a file", Style::Plain);
        if count > MOST_DOTS {
            ui.label(small(format!("All the points are fitted. {MOST_DOTS} are drawn, beside the stray ones.")));
        }
    }

    fn fit_panel(&mut self, ui: &mut Ui, measured: &Measured) {
        let unit = self.session.document().unit;
        ui.label(bold("Dimensions", 15.0));
        measured.dimensions(unit).iter().for_each(|(name, values)| self.reading(ui, name, &values.join("\n")));
        ui.label(small("Each ± holds in 95 of 100 surveys."));
        ui.separator();
        self.session.verdict().iter().for_each(|(_, summary)| _ = ui.label(format!("{}.", summary.reason)));
        self.legend(ui, measured);
        measured.worst_strays(STRAYS_LISTED, unit).into_iter().for_each(|line| _ = ui.label(small(line)));
    }

    fn legend(&self, ui: &mut Ui, measured: &Measured) {
        const STEPS: u8 = 21;
        let (bar, _) = ui.allocate_exact_size(vec2(ui.available_width(), 8.0), Sense::hover());
        let size = vec2(bar.width() / f32::from(STEPS), bar.height());
        for k in 0..STEPS {
            let share = 2.0 * f64::from(k) / f64::from(STEPS - 1) - 1.0;
            let cell = Rect::from_min_size(bar.min + vec2(size.x * f32::from(k), 0.0), size);
            ui.painter().rect_filled(cell.expand2(vec2(0.5, 0.0)), 0, colour(self.palette().signed(share)));
        }
        let ([positive, negative], limit) = (measured.sides(), rough(measured.fit().stray_distance));
        title_row(ui, small(format!("{limit} {negative}")), |ui| ui.label(small(format!("{limit} {positive}"))));
    }
}
