//! What can be done to an equation by one click.

use super::{EquationCommand, OpenEquation};
use crate::viewer::{Action, Desk, Open, Opening, PieceCommand, Running};

/// One sheet pinches to a cone and parts in two.
const FIRST: &str = "x^2 + y^2 - z^2 = k";

/// Each with its name in the menu.
const TEXTBOOK: [(&str, &str); 16] = [
    ("Ellipsoid", "x^2/9 + y^2/4 + z^2 = 1"),
    ("Hyperboloid of one sheet", "x^2 + y^2 - z^2 = 1"),
    ("Hyperboloid of two sheets", "z^2 - x^2 - y^2 = 1"),
    ("Cone", "z^2 = x^2 + y^2"),
    ("Elliptic paraboloid", "z = x^2 + y^2/2"),
    ("Hyperbolic paraboloid", "z = y^2 - x^2"),
    ("Elliptic cylinder", "x^2/4 + y^2 = 1"),
    ("Hyperbolic cylinder", "y^2 - x^2 = 1"),
    ("Parabolic cylinder", "z = y^2"),
    ("Two planes", "y^2 = z^2"),
    ("Squares to complete", "4x^2 - y^2 + 2z^2 - 8x + 4y + 4 = 0"),
    ("A mixed term", "5x^2 + 5y^2 + 8z^2 - 6xy = 8"),
    ("Three mixed terms", "xy + yz + zx = 1"),
    ("From one sheet to two", FIRST),
    ("From closed to open", "x^2 + y^2 + kz^2 = 1"),
    ("Confocal quadrics", "x^2/(9 - k) + y^2/(4 - k) + z^2/(2 - k) = 1"),
];

/// The ways to an equation from anything else.
pub fn starting_actions(open: &Open, desk: &Desk) -> Vec<Action> {
    let mut start = Action::new("start/type an equation", "Equation", Opening::EquationAgain(FIRST));
    if open.equation().is_some() && desk.course.is_none() {
        start.effects.clear();
    }
    let mut actions = vec![start.hint("Type an equation in x, y and z, and see its surface.")];
    let has_surface = open.verdict(desk).is_some_and(|(analysis, _)| analysis.surface().is_some());
    if has_surface && open.equation().is_none() && !desk.is_secret() {
        let action = Action::new("start/open its equation", "Open its equation", EquationCommand::Show);
        actions.push(action.hint("The quadric on screen, with numbered axes, traces and its standard form."));
    }
    actions
}

pub fn actions(equation: &OpenEquation, desk: &Desk) -> Vec<Action> {
    let (mut actions, options, surface) = (Vec::new(), &desk.graph, equation.surface());
    if desk.is_secret() {
        return actions;
    }
    for &(letter, _) in &surface.equation.parameters {
        let is_playing = matches!(desk.running, Running::Play(play) if play.letter == letter);
        let label = format!("{} {letter}", if is_playing { "Pause" } else { "Play" });
        let command = EquationCommand::Play((!is_playing).then_some(letter));
        actions.push(Action::new(format!("run/play {letter}"), label, command));
    }
    let axis = options.trace.as_ref().map(|plane| plane.axis);
    actions.push(Action::new("traces/no trace", "None", EquationCommand::Trace(None)).on(axis.is_none()));
    for (k, letter) in ["x", "y", "z"].into_iter().enumerate() {
        let trace = Action::listed("traces", format!("{letter} = c"), EquationCommand::Trace(Some(k)));
        actions.push(trace.on(axis == Some(k)));
    }
    if axis.is_some() {
        let stack = Action::new("graph/contour map", "Contour map", EquationCommand::Stack(!options.stack));
        actions.push(stack.on(options.stack).hint("The traces in a stack of parallel planes."));
    }
    let position = equation.plot.position.as_ref();
    if position.is_some_and(|position| options.standard || position.is_turned() || position.is_moved()) {
        let standard =
            Action::new("graph/standard position", "Standard position", EquationCommand::Standard(!options.standard));
        let hint = "Turns and moves the surface until its own axes are those of the picture.";
        actions.push(standard.on(options.standard).hint(hint));
    }
    actions.extend([
        Action::new("range/longer axes", "Longer axes", EquationCommand::Widen(true)).hint("Shows more of space."),
        Action::new("range/shorter axes", "Shorter axes", EquationCommand::Widen(false)).hint("Shows less of space."),
    ]);
    if desk.course.is_some() {
        return actions;
    }
    actions.extend(
        TEXTBOOK.map(|(name, text)| Action::listed("textbook", name, EquationCommand::Enter(text.into())).hint(text)),
    );
    let is_curved = surface.analysis.kind.is_quadric() && equation.fault().is_none();
    actions.extend([
        Action::new("onto/put a patch on it", "Put a patch on it", EquationCommand::PutPatch)
            .hint("A Bézier triangle on this quadric, with the paper's construction.")
            .enabled(is_curved),
        Action::new("onto/cut a piece", "Cut a piece", PieceCommand::Show(true))
            .hint("To measure it, print it, or take it to CAD.")
            .enabled(is_curved),
    ]);
    actions
}
