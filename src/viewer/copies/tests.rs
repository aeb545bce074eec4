use super::*;
use crate::io::link::Link;
use crate::piece::{Dimension, Job};
use crate::shell::Inspection;
use crate::viewer::piece::{Joint, OnwardCommand};
use crate::viewer::{Command, Edit, Opening, PieceCommand, Session, Starter};

fn measures(session: &Session) -> &Measures {
    session.open.work().derived.measures().unwrap()
}

fn inspection(session: &Session) -> Inspection {
    measures(session).inspection.clone().unwrap()
}

fn is_one_shell(session: &Session) -> bool {
    matches!(inspection(session), Inspection { parts: 1, crosses: false, .. })
}

fn typed(dimension: Dimension, text: &str) -> Command {
    PieceCommand::Type(dimension, text.into()).into()
}

#[test]
fn an_umbrella_stays_joined_through_a_new_count_and_a_raised_corner_and_undo_takes_both_back() {
    let mut session = Session::after(Opening::Starter(Starter::Umbrella));
    let first = session.document().clone();
    for command in [CopiesCommand::Type(CopiesField::Count, "8".into()).into(), typed(Dimension::Trade(5), "4.25")] {
        session.try_apply(command).unwrap();
        assert!(is_one_shell(&session));
    }
    let numbers = session.document().blueprint.as_ref().unwrap().trade().unwrap().1;
    assert_eq!([numbers[5], numbers[11]], [4.25; 2]);
    [Command::Undo, Command::Undo].into_iter().for_each(|undo| session.apply(undo));
    assert_eq!(*session.document(), first);
}

#[test]
fn a_dome_stays_joined_and_on_a_quadric_through_drags_and_a_typed_number_may_open_it() {
    let mut session = Session::after(Opening::Starter(Starter::Triangles));
    for point in 0..6 {
        let before = session.document().clone();
        session.drag(point, Vec3::new(0.3, -0.2, 0.4), 0.0);
        assert!(*session.document() != before && is_one_shell(&session) && session.analysis().kind.is_quadric());
    }
    session.apply(Edit::typed(0, 0, "1"));
    assert!(!is_one_shell(&session));
    session.apply(CopiesCommand::Join);
    assert!(is_one_shell(&session));
}

#[test]
fn any_example_gets_a_mirror_image_that_joins_it_and_stays_joined() {
    let mut session = Session::after(CopiesCommand::Reflect(true));
    session.drag(1, Vec3::repeat(0.1), 0.0);
    assert_eq!(inspection(&session).parts, 1);
}

#[test]
fn the_mirror_image_of_turned_copies_does_not_fall_on_them() {
    for starter in [Starter::Umbrella, Starter::Triangles] {
        let mut session = Session::after(Opening::Starter(starter));
        session.try_apply(CopiesCommand::Reflect(true).into()).unwrap();
        assert!(!inspection(&session).crosses);
    }
}

#[test]
fn heads_follow_their_tank_and_an_impossible_change_loses_nothing() {
    let mut session = Session::after(Opening::Job(Job::Tank));
    session.try_apply(typed(Dimension::Trade(0), "3")).unwrap();
    let volume = std::f64::consts::PI * 1.5f64.powi(2) * (4.0 + 4.0 / 3.0 * 0.75);
    assert!((measures(&session).volume.unwrap() - volume).abs() < 1e-9);
    assert!(inspection(&session).is_closed && inspection(&session).crease == Some(0.0));

    session.try_apply(typed(Dimension::Length { end: 0, number: 0 }, "4")).unwrap();
    assert!(inspection(&session).is_closed && (measures(&session).extent[0].z + 4.0).abs() < 1e-9);

    let top = |number| Joint { end: 1, number };
    for command in [OnwardCommand::Close(top(0), false), OnwardCommand::Add(top(1))] {
        session.try_apply(PieceCommand::Onward(command).into()).unwrap();
    }
    let before = session.document().clone();
    let error = session.try_apply(PieceCommand::Onward(OnwardCommand::Close(top(0), true)).into()).unwrap_err();
    assert!(error.to_string().contains("remove that piece first") && *session.document() == before);
}

#[test]
fn designs_are_stored_and_shared_whole_in_format_2() {
    let starters = Starter::ALL.map(Opening::Starter).into_iter();
    for opening in starters.chain([Job::Tank, Job::OffsetDish].map(Opening::Job)) {
        let document = Session::after(opening).document().clone();
        assert!(document.to_json().contains("\"format\": 2"));
        assert_eq!(Document::parse(&document.to_json()).unwrap(), document);
        let fragment = Link::new(document.clone(), Default::default(), None).to_fragment();
        assert_eq!((&fragment[..3], Link::parse(&fragment).unwrap().document), ("v=2", document));
    }
}
