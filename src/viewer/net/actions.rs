//! What can be done to a net by one click.

use super::OpenNet;
use crate::edit::{Keep, SNAP_TARGETS};
use crate::geometry::{Family, Kind};
use crate::viewer::{Action, Command, Desk, Edit, PencilCommand, PieceCommand, TourCommand};

/// Each choice includes those before it.
const KEEPS: [(Keep, &str, &str, &str); 4] = [
    (
        Keep::Nothing,
        "keep/keep nothing",
        "Keep nothing",
        "A drag moves one point alone, and the patch leaves the quadrics.",
    ),
    (
        Keep::Quadric,
        "keep/keep quadric",
        "Keep quadric",
        "While you drag, the rest of the net moves as little as it can to stay on a quadric.",
    ),
    (Keep::Type, "keep/keep type", "Keep type", "A sphere stays a sphere, a cone a cone, and so on."),
    (Keep::Surface, "keep/keep surface", "Keep surface", "The quadric stays as it is, and the corners slide over it."),
];

/// The rules of editing and the ways back to a quadric. They also serve the net behind a piece.
pub fn rule_actions(net: Option<&OpenNet>, desk: &Desk) -> Vec<Action> {
    if net.is_some_and(|net| !net.document().is_quadratic()) {
        return Vec::new();
    }
    // The rules that tie a net to its copies leave no room for pins, or for a type to keep.
    let is_joined = net.is_some_and(|net| net.document().moves_freely());
    let keeps = match net.filter(|_| is_joined) {
        Some(net) => &KEEPS[..if net.document().is_fan() { 2 } else { 0 }],
        None => &KEEPS,
    };
    let snap = Action::new("snap/snap", "Snap", Edit::Snap(Family::General)).enabled(net.is_some());
    let mut actions = vec![snap.hint("Moves the net to the nearest one on a quadric.")];
    let mut weaker = Keep::Nothing;
    for &(keep, id, label, hint) in keeps {
        // Choosing the present one again goes back to the one before it, as switching it off would.
        let is_on = desk.rules.keep == keep;
        actions.push(Action::new(id, label, Command::Keep(if is_on { weaker } else { keep })).hint(hint).on(is_on));
        weaker = keep;
    }
    let Some(net) = net else { return actions };
    actions.extend(SNAP_TARGETS.map(|(family, label)| Action::listed("snap to", label, Edit::Snap(family))));
    actions.extend(Kind::QUADRICS.map(|kind| Action::listed("type", kind.name(), Edit::Become(kind))));
    for (point, name) in net.document().layout().names().iter().enumerate().filter(|_| !is_joined) {
        let pin = Action::listed("pin", format!("Pin {name}"), Command::TogglePin(point)).on(desk.rules.pinned[point]);
        actions.push(pin.hint("A pinned point stays where it is, whatever you drag."));
    }
    actions
}

/// Those of the net's own screen.
pub fn own_actions(net: &OpenNet, desk: &Desk) -> Vec<Action> {
    let mut actions = Vec::new();
    if net.document().blueprint.is_some() {
        actions.push(Action::new("back/back to the piece", "Back to the piece", PieceCommand::Show(true)));
    }
    if net.document().has_copies_of_net() {
        return actions;
    }
    let pencil = Action::new("net/pencil", "Pencil", PencilCommand::Show(desk.pencil.is_none()))
        .hint("Sweeps through the quadrics C + λt² that share this one's tangent cone.");
    if net.document().is_quadratic() {
        actions.extend((!desk.is_secret()).then_some(pencil.on(desk.pencil.is_some())));
    } else if desk.course.is_none() {
        let onto = Action::new(
            "onto/put a quadratic triangle on it",
            "Put a quadratic triangle on it",
            Command::QuadraticPatch,
        )
        .hint("Opens a triangle of degree two on the same quadric, which can keep a quadric while you drag.");
        actions.push(onto.enabled(net.work.analysis().kind.is_quadric()));
    }
    if !desk.is_secret() {
        actions.extend(net.domain_actions(desk));
    }
    if desk.running.tour().is_none() {
        let overview = Action::new("view/overview", "Overview", Command::GoToWhole);
        actions.push(
            overview.hint("The whole quadric, with a dot where the patch is. Click to go there; Fit comes back."),
        );
    }
    actions.extend(desk.running.tour().map(|_| Action::new("tour/stop the tour", "Stop the tour", TourCommand::Stop)));
    match &desk.pencil {
        Some(slider) => actions.extend(slider.actions(desk)),
        None if desk.course.is_none() => actions.push(
            Action::new("net/tour", "Tour", TourCommand::Start).hint("Watch one patch pass through all nine types"),
        ),
        None => {}
    }
    actions
}
