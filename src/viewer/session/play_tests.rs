//! Random play with the whole list of actions, where features meet.

use super::Session;
use crate::geometry::{Kind, LocalFrame, Principal, Quadric};
use crate::scene::{Grip, Palette, Region, Scene, Vec2};
use crate::testing::Random;
use crate::viewer::{
    Command, DomainCommand, Edit, EquationCommand, Look, Move, Opening, PartCommand, PencilCommand, Quantity,
    TourCommand,
};
use crate::words::Element;

const ACTIONS: usize = 3000;

/// One thing that a user does. The group is drawn first, or the many examples and pins would crowd out the rest.
fn play(session: &mut Session, random: &mut Random) -> String {
    let point = random.below(6);
    let commands: Vec<Command> = match random.below(60) {
        0..4 => {
            let grip = random.pick(&[Grip::Control(point), Grip::Steer(Element::S), Grip::Steer(Element::T)]);
            let by = random.vector() * 0.2 * session.open.frame().size;
            vec![Edit::Grab(grip).into(), Edit::Displace { by, catch: 0.0 }.into(), Edit::Release.into()]
        }
        4 => vec![Edit::Type { point, part: random.below(4), text: random.pick(&["2", "1/3", "x"]).into() }.into()],
        5..8 => vec![PencilCommand::Slide { position: random.between(0.0, 1.0), catch: 0.02 }.into()],
        8 => vec![Look::Show(random.pick(&Element::all().collect::<Vec<_>>()), point > 1).into()],
        9 => vec![Move::Orbit(random.vector().xy() * 60.0).into()],
        10 if point == 0 => vec![Opening::sample("parts.step").into()],
        10 | 11 => vec![PartCommand::Choose(Some(point)).into(), TourCommand::Advance(2.0).into()],
        12 => {
            let text = random.pick(&["x^2 + ky^2 = az", "x^2 + (", "xy = k^2 + z", "(x - 9)^2 = 1/k", ""]);
            vec![EquationCommand::Type(text.into()).into(), EquationCommand::EndTyping(point < 3).into()]
        }
        13 => {
            let grab = EquationCommand::Grab(random.pick(&[Quantity::Parameter('k'), Quantity::Level]));
            vec![
                grab.into(),
                Edit::Slide { position: random.between(0.0, 1.0), catch: 0.05 }.into(),
                Edit::Release.into(),
            ]
        }
        14 => vec![DomainCommand::MoveTo([random.between(-0.2, 0.8), random.between(-0.2, 0.8)]).into()],
        _ => {
            let group = |id: &str| id.split('/').next().map(String::from);
            let mut groups: Vec<_> = session.actions.iter().filter_map(|action| group(&action.id)).collect();
            groups.sort();
            groups.dedup();
            // These open something else. Done as often as the rest, they would leave no time to work on anything.
            groups.retain(|group| {
                point == 0 || !["example", "job", "lesson", "exercise", "new", "start"].contains(&group.as_str())
            });
            let group = random.pick(&groups);
            let action = random.pick(&session.offered(&group).cloned().collect::<Vec<_>>());
            session.commands_of(&action.id)
        }
    };
    let told = format!("{commands:?}").chars().take(160).collect();
    commands.into_iter().for_each(|command| session.apply(command));
    session.finish_loading().unwrap();
    settle(session);
    told
}

fn settle(session: &mut Session) {
    let size = Vec2::new(700.0, 600.0);
    session.apply(Move::Viewport { size, clear: Region::of_size(size).shrunk(40.0) });
    session.apply(Command::Tick(3.0));
}

/// The see-through surface has the type that is named, and unless it is a member of the pencil it holds the patch.
fn check_verdict(session: &Session, scene: &Scene, told: &str) {
    let (Some((analysis, _)), Some(drawn)) = (session.told_verdict(), scene.veil()) else { return };
    let member = session.desk.visited_member().map(|(kind, _)| kind);
    let named = member.unwrap_or(analysis.kind);
    if session.open.part().is_none() {
        assert_eq!(analysis.kind, session.document().analyze().kind, "{told}");
    }
    let principal = Principal::of(&drawn.form);
    // These three can be told from the form's signs alone. The rest lie on their borders, where rounding decides.
    if matches!(named, Kind::Ellipsoid | Kind::HyperboloidOneSheet | Kind::HyperboloidTwoSheets) {
        let of_form = Quadric::new(crate::geometry::Family::General, &principal, LocalFrame::IDENTITY);
        assert_eq!(of_form.map(|quadric| quadric.kind), Some(named), "{told}");
    }
    if let Some(skin) = scene.skin.as_ref().filter(|_| member.is_none() && named.is_quadric()) {
        assert!(skin.outline().step_by(97).all(|point| principal.distance(&point) < 1e-2), "{told}");
    }
}

fn check_link(session: &Session, scene: &Scene, told: &str) {
    // A link holds one patch of a CAD face, and says so.
    let Some(link) = session.link().ok().filter(|_| session.open.part().is_none()) else { return };
    let there = Session::of_link(&link);
    let shown = |session: &Session, scene: &Scene| {
        let counts = [scene.strokes.len(), scene.faces.len(), scene.ghosts.len()];
        let card = session.card().map(|card| (card.title, card.place));
        let title = session.told_verdict().map(|(_, summary)| summary.title.clone());
        (counts, card, title, session.desk.visited_member(), session.desk.rules, session.open.piece().is_some())
    };
    assert_eq!(there.document().to_compact(), session.document().to_compact(), "{told}");
    assert_eq!(shown(&there, &there.scene(Palette::default(), None)), shown(session, scene), "{told}");
    assert!(link.camera.is_none() || there.link().unwrap().camera == link.camera, "{told}");
}

#[test]
fn after_any_action_the_verdict_is_that_of_the_picture_and_undo_and_a_link_hold() {
    let (mut session, mut random, mut undone) = (Session::default(), Random::new(22), 0);
    for count in 0..ACTIONS {
        let (before, was_own) =
            (session.document().clone(), session.desk.course.is_none() && session.desk.running.tour().is_none());
        let told = format!("action {count}: {}", play(&mut session, &mut random));
        let scene = session.scene(Palette::default(), None);
        check_verdict(&session, &scene, &told);
        check_link(&session, &scene, &told);

        let after = session.document().clone();
        if was_own && session.desk.course.is_none() && after != before && !told.contains("Undo") {
            session.apply(Command::Undo);
            assert!(*session.document() == before, "{told}");
            session.apply(Command::Redo);
            assert!(*session.document() == after, "{told}");
            undone += 1;
        }
    }
    assert!(undone > ACTIONS / 20, "only {undone} actions changed the document");
}
