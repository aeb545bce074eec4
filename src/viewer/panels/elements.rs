//! The right panel: one row for each element that exists, and the tolerance.

use super::Panels;
use super::widgets::{at_the_right, bold, small};
use crate::classify::Tolerance;
use crate::geometry::Kind;
use crate::viewer::{Command, Look, colour};
use crate::words::notation::rough;
use crate::words::{Element, Layers};
use eframe::egui::{Align, FontId, Frame, Id, Margin, Response, RichText, Sense, Shape, Ui, text::LayoutJob, vec2};

impl Panels<'_> {
    pub fn elements_panel(&mut self, ui: &mut Ui) {
        let session = self.session;
        if session.desk.is_secret() {
            ui.label(bold("Elements", 15.0));
            ui.label(small("They appear when you have answered."));
            return;
        }
        self.elements_heading(ui);
        let file = session.open.part().map(|part| &part.selection.file);
        let chosen = file.map_or(session.document().tolerance().map(Tolerance::Share), |file| file.input.tolerance);
        // A net that lies on its quadric to the last digit gives the same verdict at any tolerance.
        let matters = file.is_some() || chosen.is_some() || session.open.work().analysis().is_measurably_off();
        if self.chrome.more_elements || self.held_still(ui, "tolerance row", matters) {
            self.tolerance_row(ui, chosen);
        }
        if let Some((analysis, summary)) = session.verdict() {
            let exists = |element: &Element| *element == Element::Patch || summary.value(*element).is_some();
            let existing = self.held_still(ui, "rows", Layers::of(Element::all().filter(exists)));
            let is_astray = self.held_still(ui, "distance row", analysis.kind == Kind::NotQuadric);
            let of_step = session.desk.reading().map(|reading| reading.lesson.steps[reading.step].layers);
            let is_main = |element: &Element| match (*element, of_step) {
                (Element::Patch | Element::Net, _) => false,
                (_, Some(layers)) => layers.has(*element),
                (Element::Distance, _) => is_astray,
                _ => *element as u8 <= Element::S as u8,
            };
            let (main, rest): (Vec<_>, Vec<_>) =
                Element::all().filter(|&element| existing.has(element)).partition(is_main);
            let rest = rest.into_iter().filter(|_| self.chrome.more_elements).collect::<Vec<_>>();
            main.into_iter().chain(rest).for_each(|element| self.element_row(ui, element));
        } else {
            ui.label(small("Choose a face to see its elements."));
        }
    }

    /// The long list needs the whole panel, so asking for it scrolls the map away.
    fn elements_heading(&mut self, ui: &mut Ui) {
        ui.horizontal(|ui| {
            ui.label(bold("Elements", 15.0));
            if self.session.verdict().is_none() {
                return;
            }
            at_the_right(ui, |ui| {
                let button = self.item(ui, if self.chrome.more_elements { "Fewer elements" } else { "More elements" });
                self.chrome.more_elements ^= button.clicked();
                if button.clicked() {
                    button.scroll_to_me(Some(if self.chrome.more_elements { Align::TOP } else { Align::BOTTOM }));
                }
            });
        });
    }

    pub fn element_row(&mut self, ui: &mut Ui, element: Element) {
        let (session, palette) = (self.session, self.palette());
        let Some((analysis, summary)) = session.verdict() else { return };
        let (value, shown) = (summary.value(element), session.desk.shown_layers().has(element));
        let background = ui.painter().add(Shape::Noop);
        let row = ui.scope(|ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            ui.set_min_width(ui.available_width());
            if value.is_none() && element != Element::Patch {
                ui.multiply_opacity(0.6);
            }
            let name = element.name_in(analysis);
            let is_steiner = element == Element::Quadric && analysis.steiner().is_some();
            let tint = if is_steiner { palette.steiner() } else { palette.element(element, analysis.kind) };
            let switch = self.switch(ui, name, shown, tint);
            // Scripts know it by this name.
            if is_steiner {
                self.announce(ui, element.name(), &switch);
            }
            if switch.on_hover_text(element.explanation()).clicked() {
                self.send(Look::Show(element, !shown));
            }
            Frame::new().inner_margin(Margin { left: 36, ..Margin::ZERO }).show(ui, |ui| {
                let text = value.unwrap_or(if element == Element::Patch { "the chosen face" } else { "none" });
                let label = self.value_label(ui, element, text);
                // A finger cannot hover.
                if label.on_hover_text(element.explanation()).clicked() {
                    self.chrome.explained = Some(element).filter(|_| self.chrome.explained != Some(element));
                }
                if self.chrome.explained == Some(element) {
                    ui.label(RichText::new(element.explanation()).small());
                }
            });
        });
        let rect = row.response.rect.expand2(vec2(6.0, 3.0));
        if ui.rect_contains_pointer(rect) && !ui.input(|input| input.pointer.any_down()) {
            self.outbox.lit = Some(element);
        }
        if self.chrome.lit == Some(element) {
            ui.painter()
                .set(background, Shape::rect_filled(rect, 6, colour(palette.panel().mixed(palette.ink(), 0.08))));
        }
    }

    /// During a drag it keeps the rows that it had, so that those below do not jump.
    fn value_label(&self, ui: &mut Ui, element: Element, text: &str) -> Response {
        let (font, ink) = (FontId::proportional(12.5), ui.visuals().weak_text_color());
        let mut job = LayoutJob::simple(text.into(), font, ink, ui.available_width());
        let whole = ui.painter().layout_job(job.clone());
        let (rows, height) = self.held_still(ui, element.key(), (whole.rows.len(), whole.size().y));
        job.wrap.max_rows = rows;
        let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::CLICK);
        ui.painter().galley(rect.min, ui.painter().layout_job(job), ink);
        response
    }

    /// The value as it was before the drag or the tour, if one is under way.
    fn held_still<T: Copy + Send + Sync + 'static>(&self, ui: &Ui, name: &str, value: T) -> T {
        let id = Id::unique(("held still", name));
        let moving = self.session.is_gesturing() || self.session.desk.running.tour().is_some();
        let value = ui.data(|data| data.get_temp(id)).filter(|_| moving).unwrap_or(value);
        ui.data_mut(|data| data.insert_temp(id, value));
        value
    }

    fn tolerance_row(&mut self, ui: &mut Ui, chosen: Option<Tolerance>) {
        ui.horizontal(|ui| {
            ui.label("Tolerance").on_hover_text(
                "How far a rounded patch may be from a surface and still lie on it: a share of its size, or a length such as 0.01 mm. Clear it to let the digits decide.",
            );
            let (brief, full, factor) = match chosen {
                None => ("auto".into(), String::new(), "× size"),
                Some(Tolerance::Share(share)) => (rough(share), format!("{share:e}"), "× size"),
                Some(Tolerance::Millimetres(length)) => (format!("{} mm", rough(length)), format!("{length} mm"), ""),
            };
            if let Some(text) = self.field(ui, "tolerance", [&brief, &full], 66.0) {
                self.send(Command::Tolerance(text));
            }
            ui.label(small(factor));
        });
    }
}
