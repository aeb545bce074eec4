//! The bar along the top.

use super::Panels;
use super::dialogs::Dialog;
use super::widgets::bold;
use crate::teach::lessons;
use crate::viewer::command::{Command, CourseCommand, Look};
use crate::viewer::platform::Request;
use eframe::egui::{Align, Layout, ThemePreference, Ui};

/// Links need a page to lead to.
const CAN_SHARE: bool = cfg!(target_arch = "wasm32");

impl Panels<'_> {
    pub fn menu_bar(&mut self, ui: &mut Ui) {
        let width = ui.available_width();
        let roomy = width > 850.0;
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            if width > 480.0 {
                ui.add_space(4.0);
                ui.label(bold("Quadrica", 17.0));
                ui.add_space(12.0);
            }
            self.bar_menu(ui, "Examples", Self::gallery);
            if roomy {
                self.bar_menu(ui, "Open", Self::open_menu);
                self.bar_menu(ui, "Design", Self::design_menu);
                self.output_items(ui);
            }
            self.bar_menu(ui, "Lessons", Self::lessons_menu);
            if roomy {
                self.working_item(ui);
            } else {
                self.bar_menu(ui, "More", |this, ui| {
                    this.open_menu(ui);
                    ui.separator();
                    this.output_items(ui);
                    this.working_item(ui);
                    this.help_item(ui);
                    ui.separator();
                    this.design_menu(ui);
                    ui.separator();
                    this.view_menu(ui);
                });
            }
            // Laid out from the left all the same, so that the Tab key visits them in order.
            ui.add_space((ui.available_width() - if roomy { 232.0 } else { 116.0 }).max(0.0));
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                for (label, redo, command) in [("Undo", false, Command::Undo), ("Redo", true, Command::Redo)] {
                    if ui.add_enabled_ui(self.session.can_travel(redo), |ui| self.item(ui, label)).inner.clicked() {
                        self.send(command);
                    }
                }
                if roomy {
                    self.bar_menu(ui, "View", Self::view_menu);
                    self.help_item(ui);
                }
            });
        });
    }

    fn bar_menu(&mut self, ui: &mut Ui, label: &str, contents: impl FnOnce(&mut Self, &mut Ui)) {
        let button = self.item(ui, label);
        self.menu(&button, contents);
    }

    fn open_menu(&mut self, ui: &mut Ui) {
        if self
            .item(ui, "Open a file…")
            .on_hover_text("A document, a table, STEP, IGES or geomdl. You can also drop or paste one.")
            .clicked()
        {
            self.outbox.requests.push(Request::PickFile);
        }
        if self.item(ui, "From a quadric…").clicked() {
            self.open_dialog(Dialog::FromQuadric);
        }
        #[cfg(target_arch = "wasm32")]
        self.earlier_work(ui);
    }

    fn output_items(&mut self, ui: &mut Ui) {
        if CAN_SHARE && self.item(ui, "Share").clicked() {
            self.outbox.requests.push(Request::Share);
        }
        if self.item(ui, "Export").clicked() {
            self.open_dialog(Dialog::Export);
        }
    }

    fn working_item(&mut self, ui: &mut Ui) {
        if self.item(ui, "Show the working").clicked() {
            self.outbox.requests.push(Request::ToggleWorking);
        }
    }

    fn help_item(&mut self, ui: &mut Ui) {
        if self.item(ui, "Help").clicked() {
            self.open_dialog(Dialog::Help);
        }
    }

    fn lessons_menu(&mut self, ui: &mut Ui) {
        for (lesson, entry) in lessons().iter().enumerate() {
            if self.item(ui, &format!("{}. {}", lesson + 1, entry.title)).clicked() {
                self.send(CourseCommand::Lesson { lesson, step: 0 });
            }
        }
        ui.separator();
        if self.item(ui, "Exercises…").clicked() {
            self.open_dialog(Dialog::Exercises);
        }
        #[cfg(target_arch = "wasm32")]
        for (label, from_open) in [("Write a lesson…", false), ("Change this lesson…", true)] {
            if (!from_open || self.session.desk.reading().is_some()) && self.item(ui, label).clicked() {
                self.outbox.requests.push(Request::WriteLesson { from_open });
            }
        }
    }

    fn view_menu(&mut self, ui: &mut Ui) {
        let (orthographic, accent) = (self.session.desk.rig.camera.orthographic, self.palette().accent());
        ui.spacing_mut().item_spacing.y = 6.0;
        ui.set_min_width(150.0);
        if self.switch(ui, "Orthographic", orthographic, accent).clicked() {
            self.send(Look::Orthographic(!orthographic));
        }
        self.chrome.presenting ^= self.switch(ui, "Presentation", self.chrome.presenting, accent).clicked();
        let dark = self.palette().dark;
        if self.switch(ui, "Dark theme", dark, accent).clicked() {
            self.chrome.theme = if dark { ThemePreference::Light } else { ThemePreference::Dark };
        }
    }
}
