//! The left panel for a CAD file: its surfaces, the chosen one's spans, and what was left out.

use super::Panels;
use super::widgets::{bold, small};
use crate::geometry::Kind;
use crate::model::Subject;
use crate::viewer::session::Open;
use crate::viewer::theme::colour;
use crate::words::{capitalised, counted};
use eframe::egui::{Align2, FontId, Label, Response, ScrollArea, Sense, Ui, vec2};

const ROW_HEIGHT: f32 = 26.0;

impl Panels<'_> {
    pub(super) fn surfaces_panel(&mut self, ui: &mut Ui) {
        let Some(file) = self.session.file() else { return };
        let (subjects, chosen) = (&file.study.subjects, self.session.desk.content.chosen);
        ui.add(Label::new(bold(if file.name.is_empty() { "Surfaces" } else { &file.name }, 15.0)).truncate());
        let unit = file.study.unit.as_ref().map_or("no unit given".into(), |unit| format!("lengths in {unit}"));
        ui.label(small(format!("{}, {unit}", counted(subjects.len(), "B-spline surface"))));
        self.list(ui, "surfaces", subjects.len(), 10.0, |this, ui, k| {
            let Subject { name, analysis, .. } = &subjects[k];
            let row =
                this.row(ui, &format!("Surface {name}"), [name, analysis.name()], analysis.kind, chosen == Some(k));
            if row.clicked() {
                this.send(Open::Surface(Some(k)));
            }
        });
        ui.horizontal(|ui| {
            if chosen.is_some() && subjects.len() > 1 && self.button(ui, "Show all").clicked() {
                self.send(Open::Surface(None));
            }
            if self.button(ui, "Back to the net").clicked() {
                self.send(Open::Browse(false));
            }
        });
        if let Some(subject) = self.session.subject() {
            ui.separator();
            self.spans(ui, subject);
        }
        if !file.study.warnings.is_empty() {
            ui.separator();
            ui.label(bold("Notes on the file", 14.0));
            file.study.warnings.iter().for_each(|warning| _ = ui.label(small(warning)));
        }
    }

    fn spans(&mut self, ui: &mut Ui, subject: &Subject) {
        let spans = &subject.surface.spans;
        let [u, v] = spans[0].degrees;
        let editable = u.max(v) <= 2;
        ui.label(bold(format!("{} of degree {u} × {v}", counted(spans.len(), "span")), 14.0));
        ui.label(small(if editable {
            "Click one to edit it as a net."
        } else {
            "Only spans of degree two at most can be edited."
        }));
        if editable || !subject.span_analyses.is_empty() {
            self.list(ui, "spans", spans.len(), 5.0, |this, ui, k| {
                let (title, analysis) =
                    (format!("Span {}", k + 1), subject.span_analyses.get(k).unwrap_or(&subject.analysis));
                if this.row(ui, &title, [&title, analysis.name()], analysis.kind, false).clicked() {
                    this.send(Open::Span(k));
                }
            });
        }
    }

    /// Only the rows in sight are laid out, so it may have thousands.
    fn list(&mut self, ui: &mut Ui, id: &str, count: usize, rows_shown: f32, row: impl Fn(&mut Self, &mut Ui, usize)) {
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            let height = (rows_shown + 0.5) * ROW_HEIGHT;
            let area = ScrollArea::vertical().id_salt(id).max_height(height).min_scrolled_height(height);
            area.show_rows(ui, ROW_HEIGHT, count, |ui, rows| rows.for_each(|k| row(self, ui, k)));
        });
    }

    fn row(&mut self, ui: &mut Ui, label: &str, [name, verdict]: [&str; 2], kind: Kind, chosen: bool) -> Response {
        let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::click());
        let (painter, palette, visuals) = (ui.painter(), self.palette(), ui.visuals());
        if chosen || response.hovered() || response.has_focus() {
            painter.rect_filled(
                rect,
                6,
                if chosen { visuals.selection.bg_fill } else { visuals.widgets.hovered.bg_fill },
            );
        }
        painter.circle_filled(rect.left_center() + vec2(11.0, 0.0), 5.0, colour(palette.surface(kind)));
        let font = FontId::proportional(13.5);
        painter.text(
            rect.left_center() + vec2(23.0, 0.0),
            Align2::LEFT_CENTER,
            capitalised(verdict),
            font.clone(),
            visuals.text_color(),
        );
        painter.text(
            rect.right_center() - vec2(10.0, 0.0),
            Align2::RIGHT_CENTER,
            name,
            font,
            visuals.weak_text_color(),
        );
        self.announce(ui, label, &response);
        response
    }
}
