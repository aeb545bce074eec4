//! The Design menu, and the left panel while designing: dimensions as fields, and the files made of them.

use crate::export::piece::PieceFormat;
use crate::piece::{Blueprint, Cut, Dimension, Dimensioned, Job, Sort};
use crate::unit::Unit;
use crate::viewer::export::Export;
use crate::viewer::panels::Panels;
use crate::viewer::panels::widgets::{bold, small};
use crate::viewer::session::DesignCommand;
use crate::viewer::theme::colour;
use crate::words::capitalised;
use crate::words::notation::decimal;
use crate::words::piece::{CORNERS, brief, limit};
use eframe::egui::{Align, Button, Layout, Ui, vec2};

/// Of a row's name, where one field follows it and where several do.
const NAME_WIDTHS: [f32; 2] = [128.0, 66.0];
const FIELD_WIDTHS: [f32; 2] = [84.0, 63.0];

impl Panels<'_> {
    pub fn design_menu(&mut self, ui: &mut Ui) {
        ui.label(small("Start from"));
        let mut chosen = None;
        for job in Job::ALL {
            if self.item(ui, job.title()).on_hover_text(job.description()).clicked() {
                chosen = Some(DesignCommand::Start(job));
            }
        }
        ui.separator();
        let own =
            self.item(ui, "This quadric").on_hover_text("Type its dimensions, measure it, and cut a piece of it.");
        if let Some(command) = chosen.or(own.clicked().then_some(DesignCommand::Show(true))) {
            (self.chrome.tab, self.chrome.drawer_open, self.chrome.all_dimensions) = (Default::default(), true, false);
            self.send(command);
        }
    }

    /// Over the net's panel, while the net belongs to a piece.
    pub fn way_back_to_design(&mut self, ui: &mut Ui) {
        if self.session.blueprint().is_some() && self.button(ui, "Back to the piece").clicked() {
            self.send(DesignCommand::Show(true));
        }
    }

    pub fn design_panel(&mut self, ui: &mut Ui) {
        let (session, blueprint) = (self.session, self.session.blueprint());
        let job = session.job();
        ui.horizontal(|ui| {
            ui.label(bold(job.map_or("Dimensions", Job::title), 15.0));
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if self.item(ui, "Edit the net").clicked() {
                    self.send(DesignCommand::Show(false));
                }
            });
        });
        let Some(quadric) = &session.drafting.quadric else {
            ui.label(small("This net lies on no curved quadric, so it has no dimensions. Snap it to one, or start from the Design menu."));
            return;
        };
        if session.analysis.surface().is_none() {
            ui.label(small("The net has left the quadric. The piece stays as it was."));
        }
        match job {
            Some(job) => self.trade_rows(ui, job),
            None => self.quadric_rows(ui, quadric),
        }
        self.unit_row(ui);
        ui.separator();
        let Some(blueprint) = blueprint else {
            ui.label(small("Cut a whole piece of this quadric to measure it, print it, or take it to CAD."));
            if self.main_button(ui, "Cut a piece").clicked() {
                self.send(DesignCommand::CutPiece(true));
            }
            return;
        };
        if job.is_none() {
            self.cut_rows(ui, blueprint);
        }
        self.output_rows(ui, blueprint);
        ui.separator();
        if job.is_none() {
            if self.button(ui, "Remove the piece").clicked() {
                self.send(DesignCommand::CutPiece(false));
            }
            return;
        }
        let all = self.chrome.all_dimensions;
        self.chrome.all_dimensions ^=
            self.button(ui, if all { "Fewer dimensions" } else { "More dimensions" }).clicked();
        if all {
            self.quadric_rows(ui, quadric);
            self.cut_rows(ui, blueprint);
        }
    }

    fn trade_rows(&mut self, ui: &mut Ui, job: Job) {
        ui.label(small(job.description()));
        if job == Job::Roof {
            for (corner, letter) in CORNERS.iter().enumerate() {
                self.row_of_fields(
                    ui,
                    &format!("Corner {letter}"),
                    &[0, 1, 2].map(|k| Dimension::Trade(3 * corner + k)),
                );
            }
        } else {
            (0..job.start().1.len()).for_each(|k| self.dimension_row(ui, Dimension::Trade(k)));
        }
    }

    fn quadric_rows(&mut self, ui: &mut Ui, quadric: &Dimensioned) {
        self.session.size_fields().for_each(|dimension| self.dimension_row(ui, dimension));
        self.row_of_fields(ui, quadric.origin_name(), &[0, 1, 2].map(Dimension::Origin));
        self.row_of_fields(ui, "Axis", &[0, 1, 2].map(Dimension::Axis));
        let leans = *quadric != Dimensioned::upright(quadric.sort, quadric.sizes);
        let button = ui.add_enabled_ui(leans, |ui| self.button(ui, "Stand upright")).inner;
        if button.on_hover_text("Moves it to the origin, with its axis along z.").clicked() {
            self.send(DesignCommand::StandUpright);
        }
    }

    fn cut_rows(&mut self, ui: &mut Ui, blueprint: &Blueprint) {
        let quadric = blueprint.piece.quadric();
        let explanation = match (blueprint.piece.cut(), quadric.sort) {
            (Cut::Heights(_), _) => "between two heights along the axis",
            (Cut::Rectangle(_), Sort::Paraboloid) => "over a rectangle in its own x and y",
            (Cut::Rectangle(_), _) => "across and along the axis",
            (Cut::Corners(_), _) => return,
        };
        ui.label(small(format!("The piece, {explanation}, from the {}:", quadric.origin_name().to_lowercase())));
        self.session.cut_fields().for_each(|dimension| self.dimension_row(ui, dimension));
    }

    fn output_rows(&mut self, ui: &mut Ui, blueprint: &Blueprint) {
        self.dimension_row(ui, Dimension::Wall);
        if let Some(measures) = self.session.drafting.measures.filter(|measures| measures.wall > measures.thickest_wall)
        {
            let advice =
                format!("Too thick for these curves. Up to {} would work.", limit(measures.thickest_wall, f64::floor));
            ui.label(small(advice).color(colour(self.palette().warning())));
        }
        if blueprint.piece.is_ruled() {
            self.dimension_row(ui, Dimension::Rulings);
        }
        ui.add_space(2.0);
        ui.horizontal_wrapped(|ui| {
            let mut buttons = vec![
                (self.main_button(ui, "Save STEP").on_hover_text("The exact surface, for CAD."), PieceFormat::Step),
                (
                    self.main_button(ui, "Save STL").on_hover_text("A closed body with this wall, to print."),
                    PieceFormat::Stl,
                ),
            ];
            if blueprint.piece.is_ruled() && blueprint.rulings > 0 {
                buttons.push((
                    self.button(ui, "Save beams").on_hover_text("As straight lines, in STEP."),
                    PieceFormat::Rulings,
                ));
            }
            if let Some((_, format)) = buttons.iter().find(|(button, _)| button.clicked()) {
                self.outbox.export = Some(Export::Piece(*format));
            }
        });
    }

    fn unit_row(&mut self, ui: &mut Ui) {
        let chosen = self.session.document().unit;
        let name = |unit: Option<Unit>| capitalised(unit.map_or("none", Unit::plural));
        ui.horizontal(|ui| {
            row_name(ui, "Unit", NAME_WIDTHS[0]);
            let button = self.control(ui, "unit", Button::new(format!("{}…", name(chosen))));
            self.menu(&button.on_hover_text("It names the numbers, and does not change them."), |this, ui| {
                for unit in Unit::all().map(Some).into_iter().chain([None]) {
                    if this.choice(ui, &name(unit), unit == chosen).clicked() {
                        this.send(DesignCommand::Unit(unit));
                    }
                }
            });
        });
    }

    pub fn dimension_row(&mut self, ui: &mut Ui, dimension: Dimension) {
        let session = self.session;
        ui.horizontal(|ui| {
            // The right panel is narrower than the left.
            row_name(ui, &session.dimension_name(dimension), NAME_WIDTHS[0].min(ui.available_width() - 130.0));
            self.dimension_field(ui, dimension, true);
            let symbol = match dimension {
                _ if session.is_length(dimension) => session.document().unit.map(Unit::symbol),
                Dimension::KnifeTilt | Dimension::KnifeTurn => Some("°"),
                Dimension::Size(_) => {
                    session.drafting.quadric.filter(|quadric| quadric.sort == Sort::Cone).map(|_| "°")
                }
                _ => None,
            };
            ui.label(small(symbol.unwrap_or_default()));
        });
    }

    fn row_of_fields(&mut self, ui: &mut Ui, name: &str, dimensions: &[Dimension]) {
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 5.0;
            row_name(ui, name, NAME_WIDTHS[1]);
            dimensions.iter().for_each(|&dimension| self.dimension_field(ui, dimension, false));
        });
    }

    fn dimension_field(&mut self, ui: &mut Ui, dimension: Dimension, is_wide: bool) {
        let Some(value) = self.session.dimension(dimension) else { return };
        let short = if is_wide { brief(value) } else { decimal(value, value.abs(), 4).replace('-', "−") };
        let full = crate::geometry::Number::from_f64(value).map_or(short.clone(), |number| number.text().into());
        let (name, width) =
            (self.session.dimension_name(dimension).to_lowercase(), FIELD_WIDTHS[usize::from(!is_wide)]);
        if let Some(text) = self.field(ui, &name, [&short, &full], width) {
            self.send(DesignCommand::Type(dimension, text));
        }
    }
}

fn row_name(ui: &mut Ui, name: &str, width: f32) {
    ui.allocate_ui_with_layout(vec2(width, 24.0), Layout::left_to_right(Align::Center), |ui| {
        ui.set_min_width(width);
        ui.add(eframe::egui::Label::new(name).extend());
    });
}
