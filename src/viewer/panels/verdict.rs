//! The answer, over the top left of the view.

use super::Panels;
use super::widgets::{bold, small};
use crate::geometry::Kind;
use crate::viewer::session::CadFile;
use crate::viewer::theme::colour;
use crate::words::counted;
use eframe::egui::{Frame, Rect, RichText, Ui, UiBuilder, vec2};

impl Panels<'_> {
    /// Returns the part of the stage that it covers.
    pub(super) fn verdict(&mut self, ui: &mut Ui, stage: Rect) -> Rect {
        let (session, palette) = (self.session, self.palette());
        let tight = stage.width() < 520.0 || stage.height() < 420.0;
        let (title_size, text_size) = if tight { (21.0, 13.0) } else { (28.0, 15.0) };
        let room =
            Rect::from_min_size(stage.min + vec2(8.0, 6.0), vec2((stage.width() - 16.0).min(720.0), stage.height()));
        let frame =
            Frame::new().fill(colour(palette.paper().faded(0.72))).corner_radius(8).inner_margin(vec2(8.0, 4.0));
        let shown = frame.show(&mut ui.new_child(UiBuilder::new().max_rect(room)), |ui| {
            ui.spacing_mut().item_spacing.y = if tight { 1.0 } else { 3.0 };
            let summary = &session.summary;
            if session.is_secret() {
                ui.label(bold("Which quadric is it?", title_size));
            } else if let Some(file) = session.file().filter(|_| session.is_overview()) {
                self.census(ui, file, title_size);
            } else {
                ui.label(bold(&summary.title, title_size).color(colour(palette.kind(session.analysis.kind))));
                ui.label(RichText::new(&summary.reason).size(text_size));
                if let Some(equation) = &summary.equation {
                    ui.label(RichText::new(equation).size(text_size - 1.0));
                }
                ui.label(small(&summary.certainty));
                summary.notes.iter().for_each(|note| _ = ui.label(small(note)));
            }
        });
        shown.response.rect
    }

    /// How many surfaces of each type a file has.
    fn census(&self, ui: &mut Ui, file: &CadFile, title_size: f32) {
        let subjects = &file.study.subjects;
        let count = |kind: Kind| subjects.iter().filter(|subject| subject.analysis.kind == kind).count();
        let quadrics: usize = Kind::QUADRICS.map(count).iter().sum();
        ui.label(bold(
            format!("{} among {}", counted(quadrics, "quadric"), counted(subjects.len(), "surface")),
            title_size,
        ));
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.x = 14.0;
            for (kind, count) in Kind::ALL.map(|kind| (kind, count(kind))).into_iter().filter(|(_, count)| *count > 0) {
                ui.add(
                    eframe::egui::Label::new(
                        RichText::new(format!("{count} × {kind}")).color(colour(self.palette().kind(kind))),
                    )
                    .extend(),
                );
            }
        });
    }
}
