//! What floats at the bottom of the view: a pile of cards, such as progress and notices.

use super::Panels;
use super::widgets::Style;
use crate::geometry::Kind;
use crate::viewer::{Command, Notice, Opening, colour};
use eframe::egui::{self, Align, Align2, Area, Frame, Layout, Order, ProgressBar, Rect, RichText, Ui, pos2};

const CARD_WIDTH: f32 = 620.0;

/// Cards, piled up from the bottom of the stage.
pub struct Pile {
    stage: Rect,
    pub rects: Vec<Rect>,
}

impl Pile {
    pub fn new(stage: Rect) -> Self {
        Self { stage, rects: Vec::new() }
    }

    pub fn top(&self) -> f32 {
        self.rects.last().map_or(self.stage.bottom(), Rect::top)
    }

    pub fn card(&mut self, context: &egui::Context, id: &str, contents: impl FnOnce(&mut Ui)) {
        let (base, width) =
            (pos2(self.stage.center().x, self.top() - 8.0), (self.stage.width() - 16.0).min(CARD_WIDTH));
        let id = egui::Id::unique(id);
        let last_height = context.memory(|memory| memory.area_rect(id)).map_or(0.0, |rect| rect.height());
        let area = Area::new(id).order(Order::Middle).pivot(Align2::CENTER_BOTTOM).fixed_pos(base).fade_in(false);
        let shown = area.show(context, |ui| {
            Frame::popup(ui.style()).inner_margin(egui::Margin::symmetric(12, 8)).show(ui, |ui| {
                ui.set_width((width - 26.0).max(40.0));
                contents(ui);
            });
        });
        // The area was placed by its size in the last frame.
        let rect = Align2::CENTER_BOTTOM.anchor_size(base, shown.response.rect.size());
        if (rect.height() - last_height).abs() > 1.0 {
            context.request_repaint();
        }
        self.rects.push(rect);
    }
}

impl Panels<'_> {
    /// Cards that come and go, and that the camera makes no room for.
    pub fn passing_cards(&mut self, context: &egui::Context, pile: &mut Pile) {
        let session = self.session;
        if let Some((work, progress)) = session.loader.progress() {
            pile.card(context, "progress", |ui| {
                if self.message(ui, RichText::new(work), "Cancel") {
                    self.send(Opening::CancelLoading);
                }
                ui.add(ProgressBar::new(progress).desired_height(6.0).fill(colour(self.palette().accent())));
            });
        }
        if let Some(Notice { text, is_error, offers }) = &session.desk.notice {
            // A table whose layout is in doubt is a question, and no fault.
            let asks = session.offers("reading");
            let ink = if *is_error && !asks { self.palette().warning() } else { self.palette().ink() };
            pile.card(context, "notice", |ui| {
                let button = if *is_error && asks { "Cancel" } else { "OK" };
                if self.message(ui, RichText::new(text).color(colour(ink)), button) {
                    self.send(Command::Dismiss);
                }
                if asks {
                    ui.horizontal_wrapped(|ui| {
                        ui.label("Open it as");
                        self.offer(ui, "reading", Style::Plain);
                    });
                }
                offers.iter().for_each(|group| _ = self.offer(ui, group, Style::Plain));
            });
        } else if let Some(net) = session.editable_net()
            && net.work.analysis().kind == Kind::NotQuadric
            && net.document().is_quadratic()
            && session.desk.course.is_none()
            // A figure in someone's notes is meant as it is, and has no room to spare.
            && !self.chrome.embedded
            && self.is_net_hidden()
        {
            pile.card(context, "offer", |ui| {
                if self.message(ui, RichText::new(net.snap_offer()), "Snap") {
                    self.press("snap/snap");
                }
            });
        }
    }

    fn is_net_hidden(&self) -> bool {
        !self.outbox.controls.iter().any(|(control, _)| control.name == "snap")
    }

    /// A text with one button. Says whether that was clicked.
    fn message(&mut self, ui: &mut Ui, text: RichText, button: &str) -> bool {
        let row = ui.horizontal(|ui| {
            ui.vertical(|ui| {
                ui.set_width((ui.available_width() - 76.0).max(20.0));
                ui.add_space(4.0);
                ui.label(text);
            });
            ui.with_layout(Layout::right_to_left(Align::Min), |ui| self.button(ui, button).clicked()).inner
        });
        row.inner
    }
}
