use super::*;
use crate::geometry::{Family, Kind, Vec3};
use crate::io::link::Link;
use crate::scene::{Grip, Palette, Region, Vec2, View};
use crate::viewer::{Command, CourseCommand, Edit, Move, Opening, Outbox, PencilCommand, Session};
use crate::words::Element;

fn at_task(number: usize) -> Session {
    Session::after(CourseCommand::Lesson { lesson: number - 1, step: lessons()[number - 1].steps.len() - 1 })
}

fn is_solved(session: &Session) -> bool {
    session.desk.reading().unwrap().outcome == Some(Ok(()))
}

#[test]
fn each_hint_solves_its_task() {
    for (number, point, text) in [(1, 1, "1"), (2, 4, "2/3"), (8, 4, "1/2")] {
        let mut session = at_task(number);
        session.apply(Edit::typed(point, 3, text));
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
        let mut session = Session::after(CourseCommand::Lesson { lesson, step });
        session.apply(Move::Viewport { size, clear });
        let frame = session.scene(Palette::default(), None).frame;
        let view = View::new(&session.desk.rig.camera, &frame, size);
        let seen = session
            .document()
            .net()
            .unwrap()
            .corners()
            .unwrap()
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
    let mut session = quiz("4,2");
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

fn quiz(brief: &str) -> Session {
    Session::after(CourseCommand::Quiz(Brief::parse(brief).unwrap()))
}

#[test]
fn an_unchecked_answer_is_kept_but_is_no_try() {
    let mut session = quiz("4,2");
    session.apply(CourseCommand::Reply(0, "(1, 2, 3)".into()));
    session.press("onward/check");
    session.apply(CourseCommand::Reply(0, "(1, 2".into()));
    let [_, Some(progress)] = session.progress() else { panic!() };

    let mut later = quiz("4,2");
    later.take_up(&Link::parse(&progress.link).unwrap(), false).unwrap();
    let reply = &later.desk.quiz().unwrap().replies[0];
    assert_eq!((reply.typed.as_str(), reply.checked.as_str(), reply.tries), ("(1, 2", "(1, 2, 3)", 1));
    assert_eq!(later.progress()[1].as_ref().unwrap().content, progress.content);
}

#[test]
fn leaving_or_looking_up_a_lesson_has_a_way_back() {
    let (leave, look_up) = (CourseCommand::Leave, CourseCommand::Lesson { lesson: 2, step: 0 });
    for away in [vec![leave.clone()], vec![look_up.clone()], vec![look_up, leave]] {
        let mut session = quiz("4,2");
        session.press("answer/cone");
        session.press("onward");
        session.apply(CourseCommand::Reply(1, "0 9".into()));
        let [_, Some(before)] = session.progress() else { panic!() };
        away.into_iter().for_each(|command| session.apply(command));
        session.press("return/back to the quiz");
        let [_, Some(after)] = session.progress() else { panic!() };
        assert_eq!((after.lineage, after.link), (before.lineage, before.link));
        assert_eq!((after.title.as_str(), after.subjects.len()), ("Quiz: Level 2, exercise 4 to 5", 2));
    }
}

#[test]
fn a_stored_attempt_waits_at_the_task_and_is_not_handed_out() {
    let mut session = at_task(1);
    session.apply(Edit::typed(1, 3, "1"));
    let link = Link::parse(&session.progress()[1].as_ref().unwrap().link).unwrap();
    let handed_out = session.desk.course.as_ref().unwrap().at_beginning();
    assert!(handed_out.progress(0).is_untouched && !handed_out.progress(0).is_worth_keeping);

    let mut later = Session::after(Opening::Link(handed_out.link().into()));
    later.take_up(&link, false).unwrap();
    assert_eq!(later.card().unwrap().place, "1/3");
    (0..2).for_each(|_| later.press("onward"));
    assert!(is_solved(&later));

    later.apply(CourseCommand::Leave);
    later.forget_left_course();
    assert_eq!(later.offered("return").count(), 0);
}

#[test]
fn no_result_is_dropped_from_a_long_quiz() {
    let mut quiz = Quiz::new(Brief::parse("1,revolution,hyperboloid_two_sheets").unwrap());
    (quiz.answer, quiz.helped) = (Some(Kind::Cone), true);
    quiz.earlier = vec![quiz.results().remove(0); 198];
    let mut last = quiz.next();
    last.answer = Some(Kind::Cone);
    assert_eq!((last.results().len(), last.next().earlier.len()), (200, 0));
    assert!(Link::parse(&Course::Quiz(last).link().to_fragment()).is_ok());
}

#[test]
fn what_is_typed_goes_before_the_click_that_left_its_field() {
    for (text, is_refused) in [("5", false), ("5..", true)] {
        let (mut session, mut outbox) = (Session::default(), Outbox::default());
        session.apply(Edit::typed(1, 2, "7"));
        outbox.send(Command::Undo);
        outbox.send(Edit::typed(1, 2, text));
        assert_eq!(outbox.apply_typed(&mut session), (true, is_refused));
        outbox.apply(&mut session);
        assert_eq!(session.document().entries()[1][2].text(), "7");
    }
}

#[test]
fn the_type_waits_once_for_an_answer_that_cannot_be_read() {
    let mut session = quiz("4,2");
    session.apply(CourseCommand::Reply(3, "x2 + y2 = 1".into()));
    session.press("answer/cone");
    assert!(session.desk.is_secret() && session.desk.notice.is_some());
    session.press("answer/cone");
    assert!(session.card().unwrap().results.unwrap().contains("Equation not readable"));

    let exercise = session.document().clone();
    session.press("type/cone");
    session.press("help");
    assert_eq!(session.open_working().unwrap().0, exercise);
}
