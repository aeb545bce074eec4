//! The Design menu, and the left panel while designing: dimensions as fields, and the files made of them.

use super::OpenPiece;
use super::actions::unit_label;
use crate::geometry::Kind;
use crate::piece::{Blueprint, Cut, Dimension, Dimensioned, Job};
use crate::unit::Unit;
use crate::viewer::panels::widgets::{Style, bold, small};
use crate::viewer::{Panels, PieceCommand, Screen, colour};
use crate::words::notation::decimal;
use crate::words::piece::{CORNERS, brief, limit};
use eframe::egui::{Align, Button, Layout, Ui, vec2};

/// Of a row's name, where one field follows it and where several do.
const NAME_WIDTHS: [f32; 2] = [128.0, 66.0];
const FIELD_WIDTHS: [f32; 2] = [84.0, 63.0];

impl Screen for OpenPiece {
    fn tab_names(&self) -> [&'static str; 2] {
        ["Dimensions", "Measure"]
    }

    fn left_panel(&self, panels: &mut Panels, ui: &mut Ui) {
        panels.dimensions_panel(ui, self);
    }

    fn right_panel(&self, panels: &mut Panels, ui: &mut Ui) {
        panels.measure_panel(ui, self);
    }

    fn sight(&self) -> Option<&'static str> {
        self.blueprint().map(|blueprint| blueprint.piece.sight())
    }
}

impl Panels<'_> {
    pub fn design_menu(&mut self, ui: &mut Ui) {
        ui.label(small("Start from"));
        let is_begun = self.offer(ui, "job", Style::Item);
        ui.separator();
        if self.offer(ui, "design", Style::Item) || is_begun {
            (self.chrome.tab, self.chrome.drawer_open, self.chrome.all_dimensions) = (Default::default(), true, false);
        }
    }

    fn dimensions_panel(&mut self, ui: &mut Ui, piece: &OpenPiece) {
        let (blueprint, job) = (piece.blueprint(), piece.job());
        ui.horizontal(|ui| {
            ui.label(bold(job.map_or("Dimensions", Job::title), 15.0));
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                self.offer(ui, "piece/edit the net", Style::Item);
            });
        });
        let Some(quadric) = &piece.quadric else {
            ui.label(small("This net lies on no curved quadric, so it has no dimensions. Snap it to one, or start from the Design menu."));
            return;
        };
        if piece.net.work.analysis().surface().is_none() {
            ui.label(small("The net has left the quadric. The piece stays as it was."));
        }
        match job {
            Some(job) => self.trade_rows(ui, piece, job),
            None => self.quadric_rows(ui, piece, quadric),
        }
        self.unit_row(ui);
        ui.separator();
        let Some(blueprint) = blueprint else {
            ui.label(small("Cut a whole piece of this quadric to measure it, print it, or take it to CAD."));
            self.offer(ui, "piece/cut a piece", Style::Main);
            return;
        };
        if job.is_none() {
            self.cut_rows(ui, piece, blueprint);
        }
        self.output_rows(ui, piece, blueprint);
        ui.separator();
        if job.is_none() {
            self.offer(ui, "piece/remove the piece", Style::Plain);
            return;
        }
        let all = self.chrome.all_dimensions;
        self.chrome.all_dimensions ^=
            self.button(ui, if all { "Fewer dimensions" } else { "More dimensions" }).clicked();
        if all {
            self.quadric_rows(ui, piece, quadric);
            self.cut_rows(ui, piece, blueprint);
        }
    }

    fn trade_rows(&mut self, ui: &mut Ui, piece: &OpenPiece, job: Job) {
        ui.label(small(job.description()));
        if job == Job::Roof {
            for (corner, letter) in CORNERS.iter().enumerate() {
                self.row_of_fields(
                    ui,
                    piece,
                    &format!("Corner {letter}"),
                    &[0, 1, 2].map(|k| Dimension::Trade(3 * corner + k)),
                );
            }
        } else {
            (0..job.start().1.len()).for_each(|k| self.dimension_row(ui, piece, Dimension::Trade(k)));
        }
    }

    fn quadric_rows(&mut self, ui: &mut Ui, piece: &OpenPiece, quadric: &Dimensioned) {
        piece.size_fields().for_each(|dimension| self.dimension_row(ui, piece, dimension));
        self.row_of_fields(ui, piece, quadric.origin_name(), &[0, 1, 2].map(Dimension::Origin));
        self.row_of_fields(ui, piece, "Axis", &[0, 1, 2].map(Dimension::Axis));
        self.offer(ui, "piece/stand upright", Style::Plain);
    }

    fn cut_rows(&mut self, ui: &mut Ui, piece: &OpenPiece, blueprint: &Blueprint) {
        let quadric = blueprint.piece.quadric();
        let explanation = match (blueprint.piece.cut(), quadric.kind()) {
            (Cut::Heights(_), _) => "between two heights along the axis",
            (Cut::Rectangle(_), Kind::HyperbolicParaboloid) => "over a rectangle in its own x and y",
            (Cut::Rectangle(_), _) => "across and along the axis",
            (Cut::Corners(_), _) => return,
        };
        ui.label(small(format!("The piece, {explanation}, from the {}:", quadric.origin_name().to_lowercase())));
        piece.cut_fields().for_each(|dimension| self.dimension_row(ui, piece, dimension));
    }

    fn output_rows(&mut self, ui: &mut Ui, piece: &OpenPiece, blueprint: &Blueprint) {
        self.dimension_row(ui, piece, Dimension::Wall);
        if let Some(measures) = piece.measures.filter(|measures| measures.wall > measures.thickest_wall) {
            let advice =
                format!("Too thick for these curves. Up to {} would work.", limit(measures.thickest_wall, f64::floor));
            ui.label(small(advice).color(colour(self.palette().warning())));
        }
        if blueprint.piece.is_ruled() {
            self.dimension_row(ui, piece, Dimension::Rulings);
        }
        ui.add_space(2.0);
        ui.horizontal_wrapped(|ui| {
            self.offer(ui, "save", Style::Main);
            self.offer(ui, "piece/save beams", Style::Plain);
        });
    }

    fn unit_row(&mut self, ui: &mut Ui) {
        ui.horizontal(|ui| {
            row_name(ui, "Unit", NAME_WIDTHS[0]);
            let button =
                self.control(ui, "unit", Button::new(format!("{}…", unit_label(self.session.document().unit))));
            self.menu(&button.on_hover_text("It names the numbers, and does not change them."), |this, ui| {
                this.offer(ui, "unit", Style::Item);
            });
        });
    }

    pub fn dimension_row(&mut self, ui: &mut Ui, piece: &OpenPiece, dimension: Dimension) {
        ui.horizontal(|ui| {
            // The right panel is narrower than the left.
            row_name(ui, &piece.dimension_name(dimension), NAME_WIDTHS[0].min(ui.available_width() - 130.0));
            self.dimension_field(ui, piece, dimension, true);
            let symbol = match dimension {
                _ if piece.is_length(dimension) => piece.document().unit.map(Unit::symbol),
                Dimension::KnifeTilt | Dimension::KnifeTurn => Some("°"),
                Dimension::Size(_) => piece.quadric.filter(|quadric| quadric.kind() == Kind::Cone).map(|_| "°"),
                _ => None,
            };
            ui.label(small(symbol.unwrap_or_default()));
        });
    }

    fn row_of_fields(&mut self, ui: &mut Ui, piece: &OpenPiece, name: &str, dimensions: &[Dimension]) {
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 5.0;
            row_name(ui, name, NAME_WIDTHS[1]);
            dimensions.iter().for_each(|&dimension| self.dimension_field(ui, piece, dimension, false));
        });
    }

    fn dimension_field(&mut self, ui: &mut Ui, piece: &OpenPiece, dimension: Dimension, is_wide: bool) {
        let Some(value) = piece.dimension(dimension, &self.session.desk) else { return };
        let short = if is_wide { brief(value) } else { decimal(value, value.abs(), 4).replace('-', "−") };
        let full = crate::geometry::Number::from_f64(value).map_or(short.clone(), |number| number.text().into());
        let (name, width) = (piece.dimension_name(dimension).to_lowercase(), FIELD_WIDTHS[usize::from(!is_wide)]);
        if let Some(text) = self.field(ui, &name, [&short, &full], width) {
            self.send(PieceCommand::Type(dimension, text));
        }
    }
}

fn row_name(ui: &mut Ui, name: &str, width: f32) {
    ui.allocate_ui_with_layout(vec2(width, 24.0), Layout::left_to_right(Align::Center), |ui| {
        ui.set_min_width(width);
        ui.add(eframe::egui::Label::new(name).extend());
    });
}
