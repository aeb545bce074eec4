//! The Export dialog: a row for each file that the open thing can give.

use super::{Dialog, Panels};
use crate::error::{Error, Result};
use crate::export::{ExportOptions, Format};
use crate::shell::Side;
use crate::unit::{Unit, read_length};
use crate::viewer::{Export, render};
use crate::words::capitalised;
use eframe::egui::{self, RichText, Ui};

const SIDES: [&str; 3] = [
    "Half of the wall lies to each side of the surface.",
    "The inner or lower face is the exact surface, as in a dish or a mould.",
    "The outer or upper face is the exact surface.",
];

/// What has been filled in.
#[derive(Clone, Default)]
pub struct ExportForm {
    /// Empty text leaves it to the surface.
    pub wall: String,
    pub picture: [String; 2],
    side: Side,
    /// Empty text is true size.
    scale: String,
}

impl Panels<'_> {
    /// Returns what came of pressing a button, if that happened. After an error the dialog stays open.
    pub(super) fn export_form(&mut self, ui: &mut Ui, form: &mut ExportForm) -> Option<Result<()>> {
        let pictures =
            [(Export::Png { width: 0, height: 0 }, "in pixels"), (Export::Svg, "a figure for lecture notes")];
        let (mut chosen, mut is_among_bodies) = (None, false);
        for (export, purpose) in self.session.open.exports().into_iter().chain(pictures) {
            if std::mem::replace(&mut is_among_bodies, export.is_body()) != is_among_bodies {
                ui.separator();
                if is_among_bodies {
                    self.wall_rows(ui, form);
                }
            }
            ui.horizontal_wrapped(|ui| {
                let button = egui::Button::new(export.label()).min_size(egui::vec2(96.0, 0.0));
                if self.control(ui, export.label(), button).clicked() {
                    chosen = Some(export);
                }
                ui.label(RichText::new(purpose).weak());
                if let Export::Png { .. } = export {
                    self.number_field(ui, "width", &mut form.picture[0], "", 48.0);
                    ui.label("×");
                    self.number_field(ui, "height", &mut form.picture[1], "", 48.0);
                }
            });
        }
        Some(self.save(chosen?, form))
    }

    fn wall_rows(&mut self, ui: &mut Ui, form: &mut ExportForm) {
        ui.horizontal_wrapped(|ui| {
            ui.label("Wall");
            self.number_field(ui, "thickness", &mut form.wall, "auto", 60.0);
            // An empty label would send egui back to the start of the row.
            if let Some(unit) = self.session.open.unit() {
                ui.label(RichText::new(unit.symbol()).weak());
            }
            ui.label("Print scale");
            self.number_field(ui, "print scale", &mut form.scale, "1:1", 60.0);
        });
        // A trimmed face is only a mesh, with no exact surface to keep.
        if self.session.open.part().is_none() {
            ui.horizontal_wrapped(|ui| {
                for side in Side::ALL {
                    let button = self.option(ui, &capitalised(side.key()), form.side == side);
                    if button.on_hover_text(SIDES[side as usize]).clicked() {
                        form.side = side;
                    }
                }
            });
        }
    }

    /// Leads from a design's panel to the dialog.
    pub fn body_button(&mut self, ui: &mut Ui) {
        let button = self.button(ui, "Solid or model…");
        if button.on_hover_text("A solid in STEP, or a model to scale in 3MF or STL.").clicked() {
            self.open_dialog(Dialog::Export);
        }
    }

    fn save(&mut self, export: Export, form: &ExportForm) -> Result<()> {
        let ExportForm { wall, picture: [width, height], side, scale } = form;
        let given = |text: &'_ String| Some(text.trim().to_owned()).filter(|text| !text.is_empty());
        match export {
            // It is drawn after this frame's panels.
            Export::Png { .. } => {
                self.outbox.export =
                    Some(Export::Png { width: pixels(width, "width")?, height: pixels(height, "height")? });
            }
            // A part's is written over the next frames.
            Export::Data(Format::Report, _) => self.outbox.export = Some(export),
            Export::Data(format, options) if export.is_body() => {
                // A slicer takes numbers without a unit for millimetres.
                let thickness =
                    given(wall).map(|wall| read_length(&wall, self.session.open.unit().or(Some(Unit::Millimetre))));
                let thickness = thickness.transpose().map_err(|error| error.at("wall"))?;
                let scale = given(scale).filter(|_| format.is_model()).map(|scale| ExportOptions::read_scale(&scale));
                let scale = scale.transpose().map_err(|error| error.at("print scale"))?;
                let body = Export::Data(format, ExportOptions { thickness, side: *side, scale, ..options });
                self.outbox.save(body.file(self.session, self.palette(), None)?);
            }
            _ => self.outbox.save(export.file(self.session, self.palette(), None)?),
        }
        Ok(())
    }
}

fn pixels(text: &str, name: &str) -> Result<u32> {
    let count =
        text.trim().trim_end_matches("px").trim_end().parse().map_err(|_| Error::new("expected a whole number"));
    count.and_then(render::checked_side).map_err(|error| error.at(name))
}
