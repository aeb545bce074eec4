//! The Help dialog.

use super::Panels;
use super::widgets::{bold, small};
use crate::viewer::Open;
use eframe::egui::{Grid, Label, RichText, Ui};

const OF_NETS: &str = "Quadrica says which quadric a rational Bézier patch lies on, and why. Move a point or a slider: the \
    rest of the net follows so that it stays on a quadric. A slider's colours are the types that it would give. A number \
    that you type changes nothing else, and Snap then finds a quadric that keeps it. You can paste or drop a net of any degree up to 8, as a table or a file. To see how the patch is made, \
    switch on Parameter domain, under View or More.";

const OF_EQUATIONS: &str = "Type an equation of degree two in x, y and z, such as z = x^2 - y^2/4. LaTeX is read too. Any \
    other letter gets a slider, whose colours are the types that it would give. A trace is the curve in which a plane \
    cuts the surface: choose one, and drag its ring. The working leads to the standard form, step by step.";

const OF_POINTS: &str = "Paste or open a table with a row of x, y and z for each measured point. The surface is the \
    simplest that their noise does not refute, unless you choose a type. Large points are stray: they show a dent or a slip, \
    and spoil the fit until you leave them out.";

const OF_PARTS: &str = "Drop or open a STEP or IGES file to see what its faces are. Faces of one type and size are listed \
    together. Click a row or a face to see its whole quadric, and then edit a patch on that or open its equation. The file \
    itself never changes.";

/// So many of the first rows of the two tables are only for nets.
const FOR_NETS: [usize; 2] = [2, 4];

const POINTER: [(&str, &str); 5] = [
    ("Drag a point", "move it; S and T reshape the whole patch"),
    ("Drag its arrows", "move it along x, y or z"),
    ("Drag the background", "turn the view"),
    ("Right or Shift drag", "pan; or two fingers"),
    ("Wheel or pinch", "zoom"),
];

const KEYS: [(&str, &str); 11] = [
    ("1 to 9", "select a control point"),
    ("X, Y, Z, W", "raise its x, y, z or weight; with Shift, lower it"),
    ("K", "Keep quadric on or off"),
    ("N", "snap to the nearest quadric"),
    ("Arrows", "turn the view; with Shift, pan"),
    ("+ and −", "zoom"),
    ("F, O, P", "fit, orthographic, presentation"),
    ("Ctrl+Z, Ctrl+Y", "undo, redo"),
    ("Ctrl+O, Ctrl+S", "open, export"),
    ("Tab, Enter, Esc", "go through the controls, press one, leave them"),
    ("F6", "between the view and its text version"),
];

impl Panels<'_> {
    pub fn help(&mut self, ui: &mut Ui) {
        let introduction = match self.session.open {
            Open::Net(_) | Open::Piece(_) => OF_NETS,
            Open::Equation(_) => OF_EQUATIONS,
            Open::Points(_) => OF_POINTS,
            Open::Part(_) => OF_PARTS,
        };
        let [pointer, keys] = if self.session.open.net().is_some() { [0; 2] } else { FOR_NETS };
        ui.label(introduction);
        for (heading, rows) in [("Pointer", &POINTER[pointer..]), ("Keyboard", &KEYS[keys..])] {
            ui.add_space(4.0);
            ui.label(bold(heading, 14.0));
            Grid::new(heading).num_columns(2).min_col_width(124.0).min_row_height(0.0).spacing([8.0, 4.0]).show(
                ui,
                |ui| {
                    for (action, effect) in rows {
                        ui.label(RichText::new(*action).size(13.0));
                        ui.add(Label::new(RichText::new(*effect).size(13.0).weak()).wrap());
                        ui.end_row();
                    }
                },
            );
        }
        ui.add_space(4.0);
        ui.label(small(concat!(
            "The method is from A. Cantón, L. Fernández-Jambrina, E. Rosado María and M. J. Vázquez-Gallo, “Geometric ",
            "elements and classification of quadrics in rational Bézier form”. This is version ",
            env!("CARGO_PKG_VERSION"),
            ". Your work never leaves this device."
        )));
    }
}
