//! Forms that open over everything: From a quadric, Export and Exercises.

use super::export_form::ExportForm;
use super::field::FORM_MARGIN;
use super::widgets::{bold, small, title_row};
use super::{Dialog, Panels};
use crate::edit::{patch_on, patch_on_standard};
use crate::error::{Error, Result};
use crate::geometry::{Kind, MAX_LENGTH, Number, Shape, Vec3};
use crate::model::{Document, Equation};
use crate::teach::{Brief, Set, SheetParts};
use crate::viewer::{CourseCommand, Opening, Request, colour};
use crate::words::capitalised;
use eframe::egui::{self, Frame, Key, Modal, ScrollArea, TextEdit, Ui};

const EXERCISES_ON_A_SHEET: u32 = 4;

/// What has been filled in. It stays when a dialog is closed.
#[derive(Clone)]
pub struct Forms {
    error: Option<Error>,
    shape: Shape,
    equation: String,
    kind: Option<Kind>,
    semi_axes: [String; 3],
    export: ExportForm,
    seed: String,
    exercise_kind: Option<Kind>,
    exercise_set: Set,
}

impl Default for Forms {
    fn default() -> Self {
        Self {
            error: None,
            shape: Shape::Triangle,
            equation: "x^2 + 2y^2 - z = 1".into(),
            kind: Some(Kind::Ellipsoid),
            semi_axes: ["3", "2", "1.5"].map(String::from),
            export: ExportForm::default(),
            seed: "1".into(),
            exercise_kind: None,
            exercise_set: Set::default(),
        }
    }
}

impl Panels<'_> {
    pub fn open_wanted_dialog(&mut self, context: &egui::Context, is_cancelled: bool) {
        let Some(dialog) = self.chrome.wanted_dialog.take().filter(|_| !is_cancelled) else { return };
        context.request_repaint();
        let (forms, viewport) = (&mut self.chrome.forms, self.session.desk.rig.size);
        forms.export.picture =
            [viewport.x, viewport.y].map(|side| (side * 2400.0 / viewport.max()).round().to_string());
        let wall =
            self.session.open.piece().and_then(|piece| piece.blueprint()).map(|blueprint| blueprint.wall().to_string());
        forms.export.wall = wall.unwrap_or_default();
        (forms.error, self.chrome.dialog) = (None, Some(dialog));
    }

    pub fn show_dialog(&mut self, context: &egui::Context) {
        let Some(dialog) = self.chrome.dialog else { return };
        let (room, mut forms) = (context.content_rect().size(), self.chrome.forms.clone());
        let title = ["From a quadric", "Export", "Exercises", "Help"][dialog as usize];
        let modal = Modal::new(egui::Id::unique(title))
            .frame(Frame::popup(&context.global_style()).inner_margin(16))
            .show(context, |ui| {
                ui.set_width((room.x - 56.0).clamp(100.0, 470.0));
                let closed = title_row(ui, bold(title, 18.0), |ui| self.item(ui, "Close").clicked());
                let height = room.y - 130.0;
                let outcome =
                    ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, |ui| match dialog {
                        Dialog::FromQuadric => self.quadric_form(ui, &mut forms),
                        Dialog::Export => self.export_form(ui, &mut forms.export),
                        Dialog::Exercises => self.exercise_form(ui, &mut forms),
                        Dialog::Help => {
                            self.help(ui);
                            None
                        }
                    });
                if let Some(error) = &forms.error {
                    ui.colored_label(colour(self.palette().warning()), format!("{}.", capitalised(&error.to_string())));
                }
                forms.error = outcome.inner.clone().map_or(forms.error.take(), Result::err);
                closed || outcome.inner == Some(Ok(()))
            });
        if modal.inner || modal.should_close() {
            self.chrome.dialog = None;
        }
        self.chrome.forms = forms;
    }

    /// Each form returns what came of submitting it, if that happened.
    fn quadric_form(&mut self, ui: &mut Ui, forms: &mut Forms) -> Option<Result<()>> {
        ui.horizontal(|ui| {
            for (shape, label) in [(Shape::Triangle, "Triangle"), (Shape::Tensor, "Tensor patch")] {
                if self.option(ui, label, forms.shape == shape).clicked() {
                    forms.shape = shape;
                }
            }
        });
        ui.separator();
        ui.label(
            "For a patch, type an equation of degree two. To study the equation itself, close this and press Equation.",
        );
        let field = TextEdit::singleline(&mut forms.equation).desired_width(f32::INFINITY).margin(FORM_MARGIN);
        let field = self.control(ui, "equation", field.char_limit(MAX_LENGTH));
        let entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        let by_equation = self.main_button(ui, "Use the equation").clicked() || entered;
        ui.separator();
        ui.label("Or pick a type, and its semi-axes along x, y and z:");
        ui.horizontal_wrapped(|ui| {
            self.kind_menu(ui, &mut forms.kind, false);
            for (text, axis) in forms.semi_axes.iter_mut().zip(["x", "y", "z"]) {
                self.number_field(ui, &format!("semi-axis {axis}"), text, "", 48.0);
            }
        });
        let by_type = self.button(ui, "Use the type").clicked();

        let (shape, kind) = (forms.shape, forms.kind?);
        let mut warnings = Vec::new();
        let mut patch = || {
            if by_equation {
                return patch_on(&Equation::from(forms.equation.as_str()).analyze(&mut warnings)?, shape);
            }
            let [x, y, z] = forms.semi_axes.each_ref().map(|text| value(text, "semi-axis"));
            patch_on_standard(kind, shape, &Vec3::new(x?, y?, z?))
        };
        let patch = (by_equation || by_type).then(&mut patch)?;
        let document = patch.and_then(|patch| Document::from_patch(&patch));
        Some(document.map(|document| self.send(Opening::OnQuadric(document.into(), warnings))))
    }

    fn exercise_form(&mut self, ui: &mut Ui, forms: &mut Forms) -> Option<Result<()>> {
        for (heading, of_equations) in [("On nets", false), ("On equations", true)] {
            ui.horizontal_wrapped(|ui| {
                ui.label(small(heading));
                for set in Set::all().filter(|set| set.is_of_equations() == of_equations) {
                    if self.option(ui, set.name(), forms.exercise_set == set).clicked() {
                        (forms.exercise_set, forms.exercise_kind) =
                            (set, forms.exercise_kind.filter(|&kind| set.has(kind)));
                    }
                }
            });
        }
        ui.label(forms.exercise_set.description());
        ui.horizontal_wrapped(|ui| {
            ui.label("Seed");
            self.number_field(ui, "seed", &mut forms.seed, "", 70.0);
            self.kind_menu(ui, &mut forms.exercise_kind, true);
        });
        let labels = ["Print the questions", "Print the solutions"];
        let buttons =
            |ui: &mut Ui| (self.main_button(ui, "Start the quiz"), labels.map(|label| self.button(ui, label)));
        let (quiz, [questions, solutions]) = ui.horizontal_wrapped(buttons).inner;
        self.announce(ui, "Print a sheet", &questions);
        ui.label(small("The same set, seed and type give everyone the same exercises."));
        let parts = SheetParts { questions: questions.clicked(), solutions: solutions.clicked() };
        (quiz.clicked() || parts.questions || parts.solutions).then(|| {
            let unreadable = || Error::new("expected a whole number, or one with a letter from a sheet").at("seed");
            let (seed, lettered) = Brief::read_number(&forms.seed).ok_or_else(unreadable)?;
            let first = Brief { seed, kind: lettered.or(forms.exercise_kind), set: forms.exercise_set }.checked()?;
            if quiz.clicked() {
                self.send(CourseCommand::Quiz(first));
            } else {
                self.outbox.requests.push(Request::PrintExercises { first, count: EXERCISES_ON_A_SHEET, parts });
            }
            Ok(())
        })
    }

    fn kind_menu(&mut self, ui: &mut Ui, chosen: &mut Option<Kind>, allow_any: bool) {
        let name = |kind: Option<Kind>| kind.map_or("Any type".into(), |kind| capitalised(kind.name()));
        let button = self.control(ui, "type", egui::Button::new(format!("{}…", name(*chosen))));
        self.menu(&button, |this, ui| {
            for kind in allow_any.then_some(None).into_iter().chain(Kind::QUADRICS.map(Some)) {
                if this.choice(ui, &name(kind), kind == *chosen).clicked() {
                    *chosen = kind;
                }
            }
        });
    }
}

fn value(text: &str, name: &str) -> Result<f64> {
    Number::typed(text).map(|number| number.value()).map_err(|error| error.at(name))
}
