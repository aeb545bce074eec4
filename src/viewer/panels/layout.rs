//! Where the panels go, for a window of any size.

use super::Panels;
use super::widgets::{Style, at_the_right};
use crate::viewer::Request;
use crate::words::capitalised;
use eframe::egui::{self, Frame, Margin, Panel, ScrollArea, Ui};

const LEFT_WIDTH: f32 = 300.0;
const RIGHT_WIDTH: f32 = 290.0;
/// With both side panels, a narrower window would leave the view less than half.
const WIDE: f32 = 1080.0;
/// Below this, even one side panel is too many.
pub const NARROW: f32 = 700.0;
/// A drawer at the side must leave the view this wide.
const LEAST_VIEW: f32 = 240.0;
/// The canvas falls below this share of its area when the page opens a card or the working beside it.
const CROWDED: f32 = 0.85;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Tab {
    #[default]
    /// What the user changes.
    Left,
    /// What follows from it.
    Right,
}

impl Panels<'_> {
    pub fn show_around_stage(&mut self, ui: &mut Ui) {
        self.take_keys(ui.ctx());
        let size = ui.max_rect().size();
        let frame = |x, y| Frame::new().fill(ui.visuals().panel_fill).inner_margin(Margin::symmetric(x, y));
        let (bar, side) = (frame(8, 6), frame(0, 0));
        if !self.chrome.embedded {
            Panel::top("menus").frame(bar).show(ui, |ui| self.menu_bar(ui));
        }
        let area_before = std::mem::replace(&mut self.chrome.area, size.x * size.y);
        let left = Panel::left("left").frame(side).resizable(false).exact_size(LEFT_WIDTH);
        if self.has_drawer(ui) {
            Panel::bottom("tabs").frame(bar).show(ui, |ui| {
                if !self.chrome.drawer_open {
                    self.session.open.lone_row(self, ui, size.y);
                }
                self.tab_bar(ui, true);
            });
            let drawer = Panel::bottom("drawer").frame(side).resizable(false).exact_size((0.4 * size.y).round());
            // A keyboard that rises makes the window small and wide, which must not take the field away.
            if !ui.ctx().text_edit_focused() {
                self.chrome.sideways = size.x > size.y && size.x >= LEFT_WIDTH + LEAST_VIEW;
                // A phone has room for the view and one more thing.
                self.chrome.drawer_open &= self.chrome.area >= CROWDED * area_before;
            }
            let (mut open, tab) = (self.chrome.drawer_open, self.chrome.tab);
            if self.chrome.sideways { left } else { drawer }.show_collapsible(ui, &mut open, |ui| self.tab(ui, tab));
        } else if !self.has_both_panels(ui) {
            left.show(ui, |ui| {
                bar.show(ui, |ui| self.tab_bar(ui, false));
                self.tab(ui, self.chrome.tab);
            });
        } else {
            left.show(ui, |ui| self.tab(ui, Tab::Left));
            Panel::right("right")
                .frame(side)
                .resizable(false)
                .exact_size(RIGHT_WIDTH)
                .show(ui, |ui| self.tab(ui, Tab::Right));
        }
        self.show_dialog(ui.ctx());
    }

    pub fn has_both_panels(&self, ui: &Ui) -> bool {
        !self.chrome.embedded && ui.ctx().content_rect().width() >= WIDE
    }

    /// In place of side panels.
    pub fn has_drawer(&self, ui: &Ui) -> bool {
        self.chrome.embedded || ui.ctx().content_rect().width() < NARROW
    }

    fn tab(&mut self, ui: &mut Ui, tab: Tab) {
        ScrollArea::vertical().id_salt(tab as u8).auto_shrink(false).show(ui, |ui| {
            Frame::new().inner_margin(12).show(ui, |ui| match tab {
                Tab::Left => self.session.open.left_panel(self, ui),
                Tab::Right => self.session.open.right_panel(self, ui),
            });
        });
    }

    /// The tabs of a `drawer` also close it.
    fn tab_bar(&mut self, ui: &mut Ui, drawer: bool) {
        ui.horizontal(|ui| {
            if drawer {
                ui.spacing_mut().button_padding = egui::vec2(12.0, 7.0);
            }
            for (tab, label) in [Tab::Left, Tab::Right].into_iter().zip(self.session.open.tab_names()) {
                let showing = self.chrome.tab == tab && (self.chrome.drawer_open || !drawer);
                if self.option(ui, label, showing).clicked() {
                    (self.chrome.tab, self.chrome.drawer_open) = (tab, !showing);
                    ui.ctx().request_repaint();
                }
            }
            if drawer && !self.chrome.embedded && self.button(ui, "Working").clicked() {
                self.press("page/show the working");
            }
            // The bar along the top has no room for it there.
            if drawer && !self.chrome.embedded && self.session.open.equation().is_none() {
                self.equation_button(ui, Style::Plain);
            }
            if self.chrome.embedded {
                at_the_right(ui, |ui| {
                    if self.item(ui, "Full page").clicked() {
                        self.outbox.requests.push(Request::Expand);
                    }
                    if self.session.can_travel(false) {
                        self.offer(ui, "history/undo", Style::Item);
                    }
                    // An embed has no menus, and its bar has room for one word.
                    for action in self.session.offered("return").filter(|_| self.session.desk.course.is_none()) {
                        let label = capitalised(action.name().rsplit(' ').next().unwrap_or_default());
                        self.draw(ui, &action.relabelled(label), Style::Item);
                    }
                });
            }
        });
    }
}
