//! The Design menu, and the left panel while designing: dimensions as fields, and the files made of them.

use super::OpenPiece;
use crate::geometry::Kind;
use crate::piece::{Blueprint, Cut, Dimension, Dimensioned, Job};
use crate::unit::Unit;
use crate::viewer::panels::widgets::{FIELD_WIDTHS, NAME_WIDTHS, Style, bold, row_name, small, title_row, vector_row};
use crate::viewer::{Panels, PieceCommand, Screen};
use crate::words::piece::{CORNERS, limit};
use eframe::egui::Ui;

const NARROW_MENU: f32 = 290.0;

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
        match self.blueprint() {
            Some(_) if !self.document().copies.is_empty() => {
                Some("Drag a ring to change a dimension. The copies follow.")
            }
            Some(blueprint) if blueprint.is_continued() => {
                Some("That is the first piece. Each of the others joins it without a crease.")
            }
            Some(blueprint) => Some(blueprint.piece.sight()),
            None => self.net.sight(),
        }
    }
}

impl Panels<'_> {
    pub fn design_menu(&mut self, ui: &mut Ui) {
        // On a phone these are part of a longer menu, so they stand side by side.
        let is_narrow = self.has_drawer(ui);
        let offer = |this: &mut Self, ui: &mut Ui, groups: &[&str]| {
            let mut items = |ui: &mut Ui| groups.iter().filter(|group| this.offer(ui, group, Style::Item)).count() > 0;
            if !is_narrow {
                return items(ui);
            }
            ui.set_max_width(NARROW_MENU);
            ui.horizontal_wrapped(items).inner
        };
        let mut is_chosen = offer(self, ui, &["design", "copy", "continue"]);
        ui.separator();
        ui.label(small("Start a design from"));
        is_chosen |= offer(self, ui, &["job", "assembly"]);
        if is_chosen {
            (self.chrome.tab, self.chrome.drawer_open, self.chrome.all_dimensions) = (Default::default(), true, false);
        }
    }

    fn dimensions_panel(&mut self, ui: &mut Ui, piece: &OpenPiece) {
        let (blueprint, job) = (piece.blueprint(), piece.job());
        self.offer(ui, "back", Style::Plain);
        let title = bold(job.map_or("Dimensions", Job::title), 15.0);
        title_row(ui, title, |ui| self.offer(ui, "piece/edit the net", Style::Item));
        self.copies_rows(ui);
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
        self.onward_rows(ui, piece, blueprint);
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
                self.row_of_fields(ui, piece, &format!("Corner {letter}"), |k| Dimension::Trade(3 * corner + k));
            }
        } else {
            (0..job.start().1.len()).for_each(|k| self.dimension_row(ui, piece, Dimension::Trade(k)));
        }
    }

    fn quadric_rows(&mut self, ui: &mut Ui, piece: &OpenPiece, quadric: &Dimensioned) {
        piece.size_fields().for_each(|dimension| self.dimension_row(ui, piece, dimension));
        self.row_of_fields(ui, piece, quadric.origin_name(), Dimension::Origin);
        self.row_of_fields(ui, piece, "Axis", Dimension::Axis);
        self.offer(ui, "piece/stand upright", Style::Plain);
    }

    fn cut_rows(&mut self, ui: &mut Ui, piece: &OpenPiece, blueprint: &Blueprint) {
        let quadric = blueprint.piece.quadric();
        let from = quadric.origin_name().to_lowercase();
        let explanation = match (blueprint.piece.cut(), quadric.kind()) {
            (Cut::Heights(_), _) => format!("between two heights along the axis, from the {from}"),
            (Cut::Rectangle(_), Kind::HyperbolicParaboloid) => {
                format!("over a rectangle in its own x and y, from the {from}")
            }
            (Cut::Rectangle(_), _) => format!("across and along the axis, from the {from}"),
            (Cut::Plan(_), _) => "in your own x and y".into(),
            (Cut::Corners(_), _) => return,
        };
        let in_world = piece.world_fields();
        if !in_world.is_empty() {
            ui.label(small("The piece, in your own coordinates:"));
            in_world.iter().for_each(|&dimension| self.dimension_row(ui, piece, dimension));
        }
        ui.label(small(format!("{}, {explanation}:", if in_world.is_empty() { "The piece" } else { "The same" })));
        piece.cut_fields().into_iter().for_each(|dimension| self.dimension_row(ui, piece, dimension));
        if quadric.is_graph() {
            ui.horizontal_wrapped(|ui| self.offer(ui, "plan", Style::Plain));
        }
    }

    fn output_rows(&mut self, ui: &mut Ui, piece: &OpenPiece, blueprint: &Blueprint) {
        self.dimension_row(ui, piece, Dimension::Wall);
        if let Some([_, thickest]) = piece.walls.filter(|[wall, thickest]| wall > thickest) {
            let advice = format!("Too thick for these curves. Up to {} would work.", limit(thickest, f64::floor));
            self.warning(ui, advice);
        }
        if blueprint.piece.is_ruled() {
            self.dimension_row(ui, piece, Dimension::Rulings);
        }
        ui.add_space(2.0);
        ui.horizontal_wrapped(|ui| {
            self.offer(ui, "save", Style::Main);
            self.offer(ui, "piece/save beams", Style::Plain);
            self.body_button(ui);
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

    fn row_of_fields(&mut self, ui: &mut Ui, piece: &OpenPiece, name: &str, dimension: impl Fn(usize) -> Dimension) {
        vector_row(ui, name, |ui, k| self.dimension_field(ui, piece, dimension(k), false));
    }

    pub(super) fn dimension_field(&mut self, ui: &mut Ui, piece: &OpenPiece, dimension: Dimension, is_wide: bool) {
        let Some(value) = piece.dimension(dimension, &self.session.desk) else { return };
        let (name, width) = (piece.dimension_name(dimension), FIELD_WIDTHS[usize::from(!is_wide)]);
        if let Some(text) = self.value_field(ui, &name, value, width) {
            self.send(PieceCommand::Type(dimension, text));
        }
    }
}
