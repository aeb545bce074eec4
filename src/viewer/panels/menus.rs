//! The bar along the top.

use super::Dialog;
use super::Panels;
use super::layout::NARROW;
use super::widgets::{Style, bold};
use eframe::egui::{Align, Layout, ThemePreference, Ui};

impl Panels<'_> {
    pub fn menu_bar(&mut self, ui: &mut Ui) {
        let width = ui.available_width();
        let roomy = width > 930.0;
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            if width > 480.0 {
                ui.add_space(4.0);
                ui.label(bold("Quadrica", 17.0));
                ui.add_space(12.0);
            } else {
                ui.spacing_mut().button_padding.x = 5.0;
                ui.spacing_mut().item_spacing.x = 0.0;
                if width > 335.0 {
                    ui.label(bold("Quadrica", 15.0));
                    ui.add_space(4.0);
                }
            }
            self.bar_menu(ui, "Examples", Self::gallery);
            if ui.ctx().content_rect().width() >= NARROW {
                self.equation_button(ui, Style::Item);
            }
            if roomy {
                self.bar_menu(ui, "Open", Self::open_menu);
                self.bar_menu(ui, "Design", Self::design_menu);
                self.output_items(ui);
            }
            self.bar_menu(ui, "Lessons", Self::lessons_menu);
            if roomy {
                self.offer(ui, "page/show the working", Style::Item);
            } else {
                self.bar_menu(ui, "More", |this, ui| {
                    this.open_menu(ui);
                    ui.separator();
                    this.output_items(ui);
                    this.offer(ui, "page/show the working", Style::Item);
                    this.domain_switch(ui);
                    this.dialog_item(ui, "Help", Dialog::Help);
                    ui.separator();
                    this.design_menu(ui);
                    ui.separator();
                    this.view_menu(ui);
                });
            }
            // Laid out from the left all the same, so that the Tab key visits them in order.
            let last = if roomy { 232.0 } else { 76.0 + 4.0 * ui.spacing().button_padding.x };
            ui.add_space((ui.available_width() - last).max(0.0));
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                self.offer(ui, "history", Style::Item);
                if roomy {
                    self.bar_menu(ui, "View", |this, ui| {
                        ui.spacing_mut().item_spacing.y = 6.0;
                        this.domain_switch(ui);
                        this.view_menu(ui);
                    });
                    self.dialog_item(ui, "Help", Dialog::Help);
                }
            });
        });
    }

    /// Opens an equation, ready to be typed over. A finger would only get a keyboard that hides the picture.
    pub fn equation_button(&mut self, ui: &mut Ui, style: Style) {
        if self.offer(ui, "start/type an equation", style) {
            self.chrome.wants_equation_field = !ui.input(|input| input.has_touch_screen());
            (self.chrome.tab, self.chrome.drawer_open) = (Default::default(), true);
            ui.ctx().request_repaint();
        }
    }

    fn bar_menu(&mut self, ui: &mut Ui, label: &str, contents: impl FnOnce(&mut Self, &mut Ui)) {
        let button = self.item(ui, label);
        self.menu(&button, contents);
    }

    fn open_menu(&mut self, ui: &mut Ui) {
        self.offer(ui, "page/open a file", Style::Item);
        self.dialog_item(ui, "From a quadric…", Dialog::FromQuadric);
        self.offer(ui, "start/open its equation", Style::Item);
        #[cfg(target_arch = "wasm32")]
        self.earlier_work(ui);
    }

    fn output_items(&mut self, ui: &mut Ui) {
        self.offer(ui, "page/share", Style::Item);
        self.dialog_item(ui, "Export", Dialog::Export);
    }

    fn dialog_item(&mut self, ui: &mut Ui, label: &str, dialog: Dialog) {
        if self.item(ui, label).clicked() {
            self.open_dialog(dialog);
        }
    }

    fn lessons_menu(&mut self, ui: &mut Ui) {
        /// The height of a window that has room for the whole menu.
        const ROOMY: f32 = 610.0;
        // Where the menu has to be scrolled, the list of lessons comes last, since it visibly goes on.
        if ui.ctx().content_rect().height() < ROOMY {
            self.course_items(ui);
            ui.separator();
            self.offer(ui, "lesson", Style::Item);
        } else {
            self.offer(ui, "lesson", Style::Item);
            ui.separator();
            self.course_items(ui);
        }
    }

    fn course_items(&mut self, ui: &mut Ui) {
        self.dialog_item(ui, "Exercises…", Dialog::Exercises);
        self.offer(ui, "author", Style::Item);
        self.offer(ui, "return", Style::Item);
        #[cfg(target_arch = "wasm32")]
        if self.item(ui, "Your work…").clicked() {
            self.outbox.requests.push(crate::viewer::Request::EarlierWork(None));
        }
    }

    fn domain_switch(&mut self, ui: &mut Ui) {
        if self.offer(ui, "domain", Style::Switch) {
            (self.chrome.tab, self.chrome.drawer_open) = Default::default();
        }
    }

    fn view_menu(&mut self, ui: &mut Ui) {
        let accent = self.palette().accent();
        ui.spacing_mut().item_spacing.y = 6.0;
        ui.set_min_width(150.0);
        self.offer(ui, "view/orthographic", Style::Switch);
        self.chrome.presenting ^= self.switch(ui, "Presentation", self.chrome.presenting, accent).clicked();
        let dark = self.palette().dark;
        if self.switch(ui, "Dark theme", dark, accent).clicked() {
            self.chrome.theme = if dark { ThemePreference::Light } else { ThemePreference::Dark };
        }
    }
}
