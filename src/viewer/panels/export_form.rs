//! The Export dialog: a row for each file that the open thing can give.

use super::Panels;
use crate::error::{Error, Result};
use crate::export::{ExportOptions, Format};
use crate::unit::{Unit, read_length};
use crate::viewer::{Export, render};
use eframe::egui::{self, RichText, Ui};

impl Panels<'_> {
    /// Returns what came of pressing a button, if that happened. After an error the dialog stays open.
    pub(super) fn export_form(
        &mut self,
        ui: &mut Ui,
        wall: &mut String,
        picture: &mut [String; 2],
    ) -> Option<Result<()>> {
        let pictures =
            [(Export::Png { width: 0, height: 0 }, "in pixels"), (Export::Svg, "a figure for lecture notes")];
        let mut chosen = None;
        for (export, purpose) in self.session.open.exports().into_iter().chain(pictures) {
            ui.horizontal_wrapped(|ui| {
                let button = egui::Button::new(export.label()).min_size(egui::vec2(96.0, 0.0));
                if self.control(ui, export.label(), button).clicked() {
                    chosen = Some(export);
                }
                ui.label(RichText::new(purpose).weak());
                if let Export::Data(Format::Stl, _) = export {
                    self.number_field(ui, "thickness", wall, "auto", 60.0);
                    ui.label(RichText::new(self.unit().map_or("", Unit::symbol)).weak());
                } else if let Export::Png { .. } = export {
                    self.number_field(ui, "width", &mut picture[0], "", 48.0);
                    ui.label("×");
                    self.number_field(ui, "height", &mut picture[1], "", 48.0);
                }
            });
        }
        Some(self.save(chosen?, wall, picture))
    }

    fn unit(&self) -> Option<Unit> {
        let open = &self.session.open;
        open.part().map_or(open.work().document().unit, |part| part.part().millimetres.and_then(Unit::with_length))
    }

    fn save(&mut self, export: Export, wall: &str, [width, height]: &[String; 2]) -> Result<()> {
        let export = match export {
            Export::Png { .. } => {
                // It is drawn after this frame's panels.
                self.outbox.export =
                    Some(Export::Png { width: pixels(width, "width")?, height: pixels(height, "height")? });
                return Ok(());
            }
            Export::Data(Format::Stl, _) if !wall.trim().is_empty() => {
                // A slicer takes numbers without a unit for millimetres.
                let length =
                    read_length(wall, self.unit().or(Some(Unit::Millimetre))).map_err(|error| error.at("wall"))?;
                Export::Data(Format::Stl, ExportOptions { thickness: Some(length) })
            }
            other => other,
        };
        self.outbox.save(export.file(self.session, self.palette(), None)?);
        Ok(())
    }
}

fn pixels(text: &str, name: &str) -> Result<u32> {
    let count =
        text.trim().trim_end_matches("px").trim_end().parse().map_err(|_| Error::new("expected a whole number"));
    count.and_then(render::checked_side).map_err(|error| error.at(name))
}
