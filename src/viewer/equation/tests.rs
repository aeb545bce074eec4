//! An equation as a document: typing, sliders, traces, and the ways to and from it.

use super::{EquationCommand, Quantity};
use crate::geometry::{Kind, Vec3};
use crate::model::Document;
use crate::piece::Job;
use crate::scene::{Grip, Palette};
use crate::teach::{Brief, GALLERY, LessonStep};
use crate::unit::Unit;
use crate::viewer::{Command, CourseCommand, Edit, Opening, PartCommand, Session, Starter};

const K: Quantity = Quantity::Parameter('k');

fn opened(text: &str) -> Session {
    Session::after(Opening::Equation(text.into()))
}

fn type_keys(session: &mut Session, text: &str) {
    for (end, last) in text.char_indices() {
        session.apply(EquationCommand::Type(text[..end + last.len_utf8()].into()));
    }
}

fn kind(session: &Session) -> Kind {
    session.analysis().kind
}

fn picture(session: &Session) -> String {
    format!("{:?}", session.scene(Palette::default(), None))
}

#[test]
fn the_picture_follows_each_keystroke_and_all_of_them_are_one_step() {
    let mut session = opened("z = xy");
    type_keys(&mut session, "x² + y² = (z - ");
    let equation = session.equation();
    assert_eq!((equation.text(), equation.fault().unwrap().character), ("x² + y² = (z - ", Some(15)));
    assert!(kind(&session) == Kind::Line && session.desk.notice.is_none());

    session.apply(EquationCommand::Type("x² + y² = (z - 1)^2".into()));
    session.apply(EquationCommand::EndTyping(false));
    type_keys(&mut session, "x = (");
    session.apply(Command::Undo);
    assert_eq!((session.equation().text(), kind(&session)), ("x² + y² = (z - 1)^2", Kind::Cone));
    session.apply(Command::Undo);
    assert_eq!(session.document().to_compact(), "|z = xy");
    session.apply(Command::Undo);
    assert_eq!(*session.document(), GALLERY[0].document());
}

#[test]
fn playing_is_one_step_however_late_the_field_is_left() {
    let mut session = opened("x^2 + y^2 - z^2 = k");
    let before = session.document().clone();
    session.apply(EquationCommand::Play(Some('k')));
    session.apply(Command::Tick(0.1));
    assert_ne!(*session.document(), before);
    session.apply(EquationCommand::EndTyping(false));
    session.apply(Command::Tick(0.1));
    session.apply(Command::Undo);
    assert_eq!(*session.document(), before);
}

#[test]
fn a_letter_keeps_its_value_while_the_text_changes() {
    let mut session = opened("x^2 + y^2 = k");
    session.apply(EquationCommand::TypeNumber(K, "0".into()));
    session.apply(EquationCommand::Type("x^2 + y^2 = k + a".into()));
    assert_eq!(session.document().to_compact(), "k=0,a=1|x^2 + y^2 = k + a");
    session.apply(EquationCommand::Type("x^2 + y^2/k = a".into()));
    assert_eq!(session.document().to_compact(), "k=1,a=1|x^2 + y^2/k = a");
    session.apply(EquationCommand::TypeNumber(K, "0".into()));
    assert_eq!(session.desk.notice.take().unwrap().text, "The value of k: division by zero.");
}

#[test]
fn one_sheet_pinches_and_parts_while_the_camera_and_the_axes_stand_still() {
    let mut session = opened("x^2 + y^2 - z^2 = k");
    let still = |session: &Session| (session.desk.rig.camera, session.equation().range);
    let (before, mut kinds) = (still(&session), Vec::new());
    session.apply(EquationCommand::Grab(K));
    for position in [0.6, 0.507, 0.1] {
        session.apply(Edit::Slide { position, catch: 0.01 });
        kinds.push(kind(&session));
        assert!(session.analysis().exact);
    }
    session.apply(Edit::Release);
    assert_eq!(kinds, [Kind::HyperboloidOneSheet, Kind::Cone, Kind::HyperboloidTwoSheets]);
    assert_eq!(still(&session), before);
    assert_eq!(picture(&session.reopened()), picture(&session));
    session.apply(Command::Undo);
    assert_eq!(session.document().to_compact(), "k=1|x^2 + y^2 - z^2 = k");
}

#[test]
fn play_rests_on_the_border_turns_round_and_is_one_step() {
    let mut session = opened("x^2 + y^2 - z^2 = 3k - 1");
    session.press("run");
    let mut kinds: Vec<Kind> = (0..500).map(|_| (session.apply(Command::Tick(0.03)), kind(&session)).1).collect();
    assert!(kinds.iter().filter(|&&kind| kind == Kind::Cone).count() > 40);
    kinds.dedup();
    let [one, two] = [Kind::HyperboloidOneSheet, Kind::HyperboloidTwoSheets];
    assert_eq!(kinds[..5], [one, Kind::Cone, two, Kind::Cone, one]);
    session.apply(Command::Undo);
    assert!(!session.desk.is_animating() && session.document().to_compact().starts_with("k=1|"));
}

#[test]
fn the_plane_of_a_trace_is_dragged_and_catches_where_it_touches() {
    let mut session = opened("x^2 + y^2 + z^2 = 2");
    session.press("traces/z = c");
    session.apply(Edit::Grab(Grip::Trace));
    let names = (0..40).map(|step| {
        session.apply(Edit::Displace { by: Vec3::z() * f64::from(step) * 0.02, catch: 0.015 });
        session.equation().trace().unwrap().name()
    });
    let mut names: Vec<_> = names.collect();
    names.dedup();
    assert_eq!(names, ["a circle", "a point", "empty"]);
}

#[test]
fn a_link_holds_the_trace_the_range_and_the_standard_position() {
    let mut session = opened("5x^2 + 5y^2 + 8z^2 - 6xy + 4x = 8");
    session.desk.rig.calm = true;
    for id in ["traces/y = c", "graph/contour map", "range/longer axes", "graph/standard position"] {
        let before = picture(&session);
        session.press(id);
        assert!(picture(&session) != before && picture(&session.reopened()) == picture(&session), "{id}");
    }
    assert_eq!(session.equation().trace_in_words().unwrap()[1].matches(['X', 'Z']).count(), 2);
}

#[test]
fn an_equation_leads_to_a_net_and_to_a_piece_and_each_leads_back() {
    let text = "x^2 + 4y^2 - z^2 + 2xy - 5 = 0";
    for (id, is_piece) in [("onto/put a patch on it", false), ("onto/cut a piece", true)] {
        let mut session = opened(text);
        session.press(id);
        assert_eq!((kind(&session), session.open.piece().is_some()), (Kind::HyperboloidOneSheet, is_piece));
        assert!(is_piece || session.analysis().exact);
        session.press("start/open its equation");
        assert_eq!(session.equation().text(), text);
    }
}

#[test]
fn every_face_of_a_part_that_is_on_a_quadric_leads_to_its_equation_and_back() {
    let mut session = opened("z = xy");
    session.apply(Opening::sample("parts.step"));
    session.finish_loading().unwrap();
    assert_eq!(session.own_work().0.document.to_compact(), "|z = xy");
    let mut opened = 0;
    for face in 0..session.open.part().unwrap().part().placed.len() {
        session.apply(PartCommand::Choose(Some(face)));
        let Some(name) = session.verdict().unwrap().0.surface().map(|quadric| quadric.name()) else { continue };
        session.press("start/open its equation");
        let equation = session.open.equation().unwrap_or_else(|| panic!("{name}: {:?}", session.desk.notice));
        assert_eq!(equation.surface().analysis.name(), name);
        session.press("back");
        opened += 1;
    }
    assert!(opened > 1);
}

#[test]
fn the_two_lessons_are_solved_by_their_sliders_and_not_by_another_equation() {
    let outcome = |session: &Session| session.card().unwrap().outcome.map(|outcome| outcome.text).unwrap_or_default();
    for (lesson, quantity, value, cheat) in [(8, Quantity::Level, "-2", "y^2 = z^2"), (9, K, "-3", "x^2 + y^2 = z^2")] {
        let mut session = Session::after(CourseCommand::Lesson { lesson, step: 4 });
        session.apply(EquationCommand::Enter(cheat.into()));
        session.press("onward/check");
        assert!(outcome(&session).contains("the equation has changed"));
        session.press("help/start over");
        session.apply(EquationCommand::TypeNumber(quantity, value.into()));
        assert!(outcome(&session).starts_with("Solved") && outcome(&session.reopened()).starts_with("Solved"));
    }
}

#[test]
fn an_exercise_shows_no_surface_until_it_is_answered() {
    let mut session = Session::after(CourseCommand::Quiz(Brief::parse("1f,mixed-term").unwrap()));
    session.apply(EquationCommand::Trace(Some(2)));
    let has_surface = |session: &Session| !session.scene(Palette::default(), None).ghosts.is_empty();
    assert!(!has_surface(&session) && !has_surface(&session.reopened()) && session.desk.graph.trace.is_none());
    session.press("answer/cone");
    assert!(has_surface(&session) && session.card().unwrap().outcome.unwrap().right);
}

#[test]
fn a_scene_with_an_equation_becomes_a_step_and_back() {
    let (mut here, mut there) = (opened("x^2 + ky^2 = z"), Session::default());
    here.press("traces/x = c");
    let mut step = here.scene_as_step().unwrap().to_json();
    step["text"] = "Look.".into();
    there.apply(Opening::Step(LessonStep::read(&step).unwrap().into()));
    assert_eq!((there.document(), &there.desk.graph), (here.document(), &here.desk.graph));
}

#[test]
fn a_letter_that_is_typed_again_has_its_old_value() {
    let mut session = opened("x^2/a^2 + y^2 = k");
    session.apply(EquationCommand::TypeNumber(K, "5".into()));
    type_keys(&mut session, "x^2/a^2 - y^2 = k");
    assert_eq!(session.document().to_compact(), "a=1,k=5|x^2/a^2 - y^2 = k");
}

#[test]
fn the_button_leads_back_to_the_last_equation() {
    for id in ["onto/put a patch on it", "onto/cut a piece"] {
        let mut session = opened("z = 4 - x^2 - 2y^2");
        session.press(id);
        session.press("start/type an equation");
        assert_eq!(session.document().to_compact(), "|z = 4 - x^2 - 2y^2");
    }
}

#[test]
fn the_axes_grow_to_reach_a_plane_that_is_typed() {
    let mut session = opened("z = 100 - x^2 - y^2");
    session.press("traces/z = c");
    for command in [EquationCommand::TypeNumber(Quantity::Level, "75".into()), EquationCommand::FitRange] {
        session.apply(command);
        let [low, high] = session.equation().sweep(Quantity::Level).unwrap().range;
        assert!((50.0..=75.0).contains(&low) && high > 100.0, "{low} to {high}");
    }
}

#[test]
fn the_unit_goes_with_a_quadric_through_its_equation() {
    let face = || {
        let mut session = Session::after(Opening::sample("parts.step"));
        session.finish_loading().unwrap();
        session.apply(PartCommand::Choose(Some(0)));
        session
    };
    let starts: [(&dyn Fn() -> Session, Unit); 3] = [
        (&face, Unit::Centimetre),
        (&|| Session::after(Opening::Job(Job::Tower)), Unit::Metre),
        (&|| Session::after(Opening::Starter(Starter::Points)), Unit::Millimetre),
    ];
    for (start, unit) in starts {
        for onward in ["onto/cut a piece", "onto/put a patch on it"] {
            let mut session = start();
            session.press("start/open its equation");
            session.apply(EquationCommand::Enter(format!("{} + 0k", session.equation().text())));
            session.apply(EquationCommand::TypeNumber(K, "2".into()));
            assert_eq!(session.reopened().document(), session.document());
            assert_eq!(&Document::parse(&session.document().to_json()).unwrap(), session.document());
            assert!(session.offers("unit"));
            session.press(onward);
            assert_eq!((session.open.equation().is_some(), session.document().unit), (false, Some(unit)));
        }
    }
    assert!(!opened("z = xy").offers("unit"));
}
