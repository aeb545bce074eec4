//! Designing, by commands alone.

use crate::edit::patch_on_standard;
use crate::geometry::{Kind, Shape, Vec3};
use crate::io::link::Link;
use crate::piece::{Cut, Dimension, Figure, Job};
use crate::scene::{Grip, Palette};
use crate::viewer::{Command, Edit, Opening, PieceCommand, Session};

fn started(job: Job) -> Session {
    let mut session = Session::default();
    session.apply(Opening::Job(job));
    session
}

/// Returns what the session has to say.
fn typed(session: &mut Session, dimension: Dimension, text: &str) -> String {
    session.apply(PieceCommand::Type(dimension, text.into()));
    session.desk.notice.clone().map(|notice| notice.text).unwrap_or_default()
}

#[test]
fn on_every_type_a_typed_size_moves_the_patch_and_leaves_the_rest() {
    for kind in Kind::QUADRICS {
        let mut session = Session::default();
        let patch = patch_on_standard(kind, Shape::Triangle, &Vec3::new(3.0, 2.0, 1.5)).unwrap();
        session.apply(Opening::OnQuadric(patch.into()));
        session.apply(PieceCommand::Show(true));
        typed(&mut session, Dimension::Axis(0), "1");
        typed(&mut session, Dimension::Axis(1), "2");
        typed(&mut session, Dimension::Origin(1), "-7");
        let mut expected = session.piece().quadric.unwrap();
        assert!((expected.axis() - Vec3::new(1.0, 2.0, 1.0).normalize()).norm() < 1e-15, "{kind}");
        assert_eq!(typed(&mut session, Dimension::Size(0), "11"), "");
        expected = expected.with_size(0, 11.0);
        assert_eq!((session.piece().quadric, session.analysis().kind), (Some(expected), kind));
        assert!(expected.holds(&session.document().patch(), 1e-9));

        session.apply(PieceCommand::CutPiece(true));
        session.apply(PieceCommand::StandUpright);
        let upright = *session.document().blueprint.as_ref().unwrap().piece.quadric();
        assert_eq!((upright.origin, upright.axis(), upright.sizes()), (Vec3::zeros(), Vec3::z(), expected.sizes()));
        assert!(upright.holds(&session.document().patch(), 1e-9));
    }
}

#[test]
fn the_impossible_is_refused_with_what_would_work() {
    let end = |end| Dimension::End { range: 0, end };
    for (job, dimension, text, advice) in [
        (Job::Dome, Dimension::Wall, "7", "up to 6.15 would work"),
        (Job::Dome, end(0), "12", "must end above where it begins"),
        (Job::Funnel, end(0), "-5", "keep both at or below 0 or both at or above 0"),
        (Job::Tower, Dimension::Trade(1), "20", "larger than the throat's, 30"),
        (Job::Mirror, Dimension::Trade(2), "900", "a diameter up to 848 would work"),
        (Job::Roof, Dimension::Trade(2), "-3", "raise or lower one"),
        (Job::Dish, Dimension::Trade(1), "0", "Focal length: it must be more than 0"),
        (Job::Dish, Dimension::Axis(2), "0", "set another of its coordinates first"),
    ] {
        let mut session = started(job);
        let before = session.document().clone();
        let said = typed(&mut session, dimension, text);
        assert!(said.contains(advice) && *session.document() == before, "{said}");
    }
}

#[test]
fn a_shallow_mirror_and_a_dish_turned_saddle_get_the_right_verdict() {
    let mut session = started(Job::Mirror);
    typed(&mut session, Dimension::Trade(0), "5 m");
    for (conic_constant, kind) in [("-1", Kind::EllipticParaboloid), ("-1,5", Kind::HyperboloidTwoSheets)] {
        assert_eq!(typed(&mut session, Dimension::Trade(1), conic_constant), "");
        assert_eq!((session.analysis().kind, session.analysis().is_revolution()), (kind, true));
    }
    let mut session = started(Job::Dish);
    typed(&mut session, Dimension::Size(1), "-100");
    assert_eq!(session.analysis().kind, Kind::HyperbolicParaboloid);
    assert!(matches!(session.document().blueprint.as_ref().unwrap().piece.cut(), Cut::Rectangle(_)));
}

#[test]
fn each_knob_is_one_step_and_the_piece_is_shared_whole() {
    for job in Job::ALL {
        let mut session = started(job);
        let first = session.document().clone();
        for knob in session.piece().draft(&session.desk).unwrap().knobs() {
            let step = session.piece().draft(&session.desk).unwrap().region.size / 100.0;
            session.apply(Edit::Grab(Grip::Dimension(knob.dimension)));
            for count in [2.0, 4.0] {
                session.apply(Edit::Displace { by: knob.along.normalize() * count * step, catch: step / 2.0 });
            }
            session.apply(Edit::Release);
            assert!(session.piece().dimension(knob.dimension, &session.desk).unwrap() > knob.value, "{job:?} {knob:?}");
            session.apply(Command::Undo);
            assert_eq!(*session.document(), first);
        }
        session.apply(PieceCommand::Knife(true));
        assert!(session.scene(Palette::default(), None).outline().iter().all(|point| point.sum().is_finite()));
        let mut there = Session::default();
        there.apply(Opening::Link(Link::parse(&session.link().unwrap().to_fragment()).unwrap()));
        assert_eq!((there.document(), there.desk.aids), (&first, session.desk.aids));
    }
}

#[test]
fn the_piece_follows_an_edit_of_one_of_its_nets() {
    let mut session = started(Job::Tower);
    session.apply(PieceCommand::OpenNet(1));
    assert_eq!(session.document().patch(), session.document().blueprint.as_ref().unwrap().piece.nets()[1]);
    session.apply(Edit::Grab(Grip::Control(4)));
    session.apply(Edit::Displace { by: Vec3::new(1.0, 0.5, 0.0), catch: 0.0 });
    session.apply(Edit::Release);
    let piece = session.document().blueprint.as_ref().unwrap().piece;
    assert!(piece.quadric().sizes() != [30.0, 30.0, 45.0] && piece.quadric().holds(&session.document().patch(), 1e-5));
}

#[test]
fn undo_leads_from_one_of_its_nets_back_to_the_piece_as_it_was_seen() {
    let mut session = started(Job::Dish);
    let link = session.link().unwrap();
    session.apply(PieceCommand::OpenNet(0));
    assert!(session.open.piece().is_none() && session.link().unwrap().camera != link.camera);
    session.apply(Command::Undo);
    assert_eq!(session.link().unwrap(), link);
}

#[test]
fn a_plane_tilted_like_the_side_of_a_funnel_cuts_a_parabola() {
    let mut session = started(Job::Funnel);
    typed(&mut session, Dimension::Size(1), "30°");
    session.apply(PieceCommand::Knife(true));
    typed(&mut session, Dimension::KnifeOffset, "20");
    let mut figure = |tilt| {
        typed(&mut session, Dimension::KnifeTilt, tilt);
        session.piece().section.as_ref().unwrap().figure
    };
    assert!(matches!(
        ["59", "60", "61"].map(&mut figure),
        [Figure::Ellipse(_), Figure::Parabola(_), Figure::Hyperbola(_)]
    ));
}
