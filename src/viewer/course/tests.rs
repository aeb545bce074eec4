use super::*;
use crate::geometry::{Family, Kind, Vec3};
use crate::paper::corners;
use crate::scene::{Grip, Palette, Region, Vec2, View};
use crate::viewer::{Command, CourseCommand, Edit, Move, PencilCommand, Session};
use crate::words::Element;

fn at_task(number: usize) -> Session {
    let mut session = Session::default();
    session.apply(CourseCommand::Lesson { lesson: number - 1, step: lessons()[number - 1].steps.len() - 1 });
    session
}

fn is_solved(session: &Session) -> bool {
    session.desk.reading().unwrap().outcome == Some(Ok(()))
}

#[test]
fn each_hint_solves_its_task() {
    for (number, point, text) in [(1, 1, "1"), (2, 4, "2/3"), (8, 4, "1/2")] {
        let mut session = at_task(number);
        session.apply(Edit::Type { point, part: 3, text: text.into() });
        assert!(is_solved(&session), "lesson {number}");
    }
    for (number, element, way, wanted) in [
        (3, Element::T, Vec3::z() * -2.5, Kind::HyperboloidTwoSheets),
        (4, Element::S, Vec3::x() * 9.0, Kind::HyperboloidOneSheet),
        (5, Element::S, Vec3::x() * 9.0, Kind::EllipticParaboloid),
    ] {
        let mut session = at_task(number);
        session.apply(Edit::Grab(Grip::Steer(element)));
        for step in 1..=45 {
            if session.analysis().kind != wanted {
                session.apply(Edit::Displace { by: way * f64::from(step) / 45.0, catch: 0.15 });
            }
        }
        session.apply(Edit::Release);
        session.apply(CourseCommand::Check);
        assert_eq!(session.desk.reading().unwrap().outcome, Some(Ok(())), "lesson {number}");
    }
    let slide = PencilCommand::Slide { position: 0.505, catch: 0.02 };
    let others: [(usize, Vec<Command>); 2] =
        [(6, vec![Edit::Snap(Family::Sphere).into()]), (7, vec![slide.into(), PencilCommand::PlacePatch.into()])];
    for (number, commands) in others {
        let mut session = at_task(number);
        commands.into_iter().for_each(|command| session.apply(command));
        assert!(is_solved(&session), "lesson {number}");
    }
}

/// In what a phone held sideways leaves between the verdict and the pencil's card.
#[test]
fn the_corners_keep_their_span_in_the_least_room() {
    let size = Vec2::new(590.0, 305.0);
    let clear = Region { min: Vec2::new(23.0, 114.0), max: Vec2::new(567.0, 160.0) };
    for (lesson, step) in (0..8).flat_map(|lesson| (0..lessons()[lesson].steps.len()).map(move |step| (lesson, step))) {
        let mut session = Session::default();
        session.apply(CourseCommand::Lesson { lesson, step });
        session.apply(Move::Viewport { size, clear });
        let frame = session.scene(Palette::default(), None).frame;
        let view = View::new(&session.desk.rig.camera, &frame, size);
        let seen = corners(&session.document().patch())
            .map(|corner| view.project(&frame.local_from_world(&corner.xyz())).unwrap());
        assert!(seen.iter().all(|&corner| Region::of_size(size).contains(corner)), "{lesson} {step}");
        assert!(Region::around(seen.into_iter()).unwrap().size().max() >= 0.3 * 390.0, "{lesson} {step}");
    }
}

#[test]
fn a_step_wants_the_controls_that_it_speaks_of() {
    let wanted =
        |number| ["Snap", "pencil", "Keep", "map"].map(|control| at_task(number).desk.reading().unwrap().uses(control));
    assert_eq!([1, 6, 7].map(wanted), [[false; 4], [true, false, false, false], [false, true, false, false]]);
}

#[test]
fn a_mark_stays_when_the_answered_net_is_edited() {
    let mut session = Session::default();
    session.apply(CourseCommand::Quiz(crate::teach::Brief::parse("4,2").unwrap()));
    session.apply(CourseCommand::Answer(session.analysis().kind));
    session.press("type/cone");
    assert!(session.analysis().kind == Kind::Cone && session.card().unwrap().outcome.unwrap().right);
}

#[test]
fn a_check_does_not_contradict_the_member_that_the_pencil_shows() {
    let mut session = at_task(7);
    session.apply(PencilCommand::Slide { position: 0.505, catch: 0.02 });
    session.apply(CourseCommand::Check);
    let outcome = session.card().unwrap().outcome.unwrap();
    assert!(!outcome.right && outcome.text.ends_with("Put it there first."), "{}", outcome.text);
}
