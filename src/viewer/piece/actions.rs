//! What can be done to a piece by one click.

use super::{OpenPiece, PieceCommand};
use crate::export::Format;
use crate::unit::Unit;
use crate::viewer::{Action, Desk};
use crate::words::capitalised;

pub fn unit_label(unit: Option<Unit>) -> String {
    capitalised(unit.map_or("none", Unit::plural))
}

pub fn actions(piece: &OpenPiece, desk: &Desk) -> Vec<Action> {
    let mut actions = vec![Action::new("piece/edit the net", "Edit the net", PieceCommand::Show(false))];
    let (Some(quadric), aids) = (piece.quadric, desk.aids) else { return actions };
    for unit in Unit::IN_DOCUMENTS.map(Some).into_iter().chain([None]) {
        actions
            .push(Action::listed("unit", unit_label(unit), PieceCommand::Unit(unit)).on(unit == piece.document().unit));
    }
    let is_cutting = aids.knife.is_some();
    actions.extend([
        Action::new("piece/stand upright", "Stand upright", PieceCommand::StandUpright)
            .hint("Moves it to the origin, with its axis along z.")
            .enabled(quadric != quadric.stood_upright()),
        Action::new("aid/ground grid", "Ground grid", PieceCommand::Grid(!aids.grid)).on(aids.grid),
        Action {
            alias: Some(if is_cutting { "remove the plane" } else { "cut with a plane" }),
            ..Action::new("aid/cutting plane", "Cutting plane", PieceCommand::Knife(!is_cutting)).on(is_cutting)
        },
    ]);
    if is_cutting {
        actions
            .push(Action::new("piece/save the section", "Save the section", Format::Svg).hint("As SVG, at true size."));
    }
    let Some(blueprint) = piece.blueprint() else {
        actions.push(Action::new("piece/cut a piece", "Cut a piece", PieceCommand::CutPiece(true)));
        return actions;
    };
    actions.extend([
        Action::new("save/save step", "Save STEP", Format::Step).hint("The exact surface, for CAD."),
        Action::new("save/save stl", "Save STL", Format::Stl).hint("A closed body with this wall, to print."),
        Action::new("nets/control nets", "Control nets", PieceCommand::Nets(!aids.nets)).on(aids.nets),
    ]);
    if blueprint.piece.is_ruled() && blueprint.rulings > 0 {
        let beams = Action::new("piece/save beams", "Save beams", Format::Rulings);
        actions.push(beams.hint("As straight lines, in STEP."));
    }
    if piece.job().is_none() {
        actions.push(Action::new("piece/remove the piece", "Remove the piece", PieceCommand::CutPiece(false)));
    }
    for k in 0..if aids.nets { blueprint.piece.nets().len() } else { 0 } {
        let open = Action::new(format!("open net/net {}", k + 1), format!("#{}", k + 1), PieceCommand::OpenNet(k));
        actions.push(open.hint("Opens this patch of the piece for editing."));
    }
    actions
}
