//! Designing, by commands alone.

use crate::edit::patch_on_standard;
use crate::geometry::{Kind, Shape, Vec3};
use crate::model::Document;
use crate::piece::{Cut, Dimension, Figure, Job, Section};
use crate::scene::{Grip, Palette};
use crate::teach::GALLERY;
use crate::viewer::{Command, Edit, Opening, PieceCommand, Session};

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
        session.apply(Opening::OnQuadric(Document::from_patch(&patch).unwrap().into(), Vec::new()));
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
        let mut session = Session::after(Opening::Job(job));
        let before = session.document().clone();
        let said = typed(&mut session, dimension, text);
        assert!(said.contains(advice) && *session.document() == before, "{said}");
    }
}

#[test]
fn a_shallow_mirror_and_a_dish_turned_saddle_get_the_right_verdict() {
    let mut session = Session::after(Opening::Job(Job::Mirror));
    typed(&mut session, Dimension::Trade(0), "5 m");
    for (conic_constant, kind) in [("-1", Kind::EllipticParaboloid), ("-1,5", Kind::HyperboloidTwoSheets)] {
        assert_eq!(typed(&mut session, Dimension::Trade(1), conic_constant), "");
        assert_eq!((session.analysis().kind, session.analysis().is_revolution()), (kind, true));
    }
    let mut session = Session::after(Opening::Job(Job::Dish));
    typed(&mut session, Dimension::Size(1), "-100");
    assert_eq!(session.analysis().kind, Kind::HyperbolicParaboloid);
    assert!(matches!(session.document().blueprint.as_ref().unwrap().piece.cut(), Cut::Plan(_)));
}

#[test]
fn each_knob_is_one_step_and_the_piece_is_shared_whole() {
    for job in Job::ALL {
        let mut session = Session::after(Opening::Job(job));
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
        let there = session.reopened();
        assert_eq!((there.document(), there.desk.aids), (&first, session.desk.aids));
    }
}

#[test]
fn the_piece_follows_an_edit_of_one_of_its_nets() {
    let mut session = Session::after(Opening::Job(Job::Tower));
    session.apply(PieceCommand::OpenNet(1));
    assert_eq!(session.document().net().unwrap(), session.document().blueprint.as_ref().unwrap().piece.nets()[1]);
    session.drag(4, Vec3::new(1.0, 0.5, 0.0), 0.0);
    let piece = session.document().blueprint.as_ref().unwrap().piece;
    assert!(piece.quadric().sizes() != [30.0, 30.0, 45.0] && piece.quadric().holds(&session.document().patch(), 1e-5));
}

#[test]
fn undo_leads_from_one_of_its_nets_back_to_the_piece_as_it_was_seen() {
    let mut session = Session::after(Opening::Job(Job::Dish));
    let link = session.link().unwrap();
    session.apply(PieceCommand::OpenNet(0));
    assert!(session.open.piece().is_none() && session.link().unwrap().camera != link.camera);
    session.apply(Command::Undo);
    assert_eq!(session.link().unwrap(), link);
}

#[test]
fn a_plane_tilted_like_the_side_of_a_funnel_cuts_a_parabola() {
    let mut session = Session::after(Opening::Job(Job::Funnel));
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

/// Example 5, with a cutting plane.
fn cut_cone() -> Session {
    let mut session = Session::after(Opening::Example(&GALLERY[4]));
    session.press("design/this quadric");
    session.press("aid/cutting plane");
    typed(&mut session, Dimension::KnifeOffset, "1");
    session
}

fn section(session: &Session) -> &Section {
    session.piece().section.as_ref().unwrap()
}

#[test]
fn a_section_of_the_whole_quadric_is_a_closed_ellipse_or_has_both_branches() {
    let mut session = cut_cone();
    for tilt in (0..=90).step_by(10) {
        typed(&mut session, Dimension::KnifeTilt, &tilt.to_string());
        let Section { figure, curves, is_arc } = section(&session);
        assert!(curves.len() == 2 && !is_arc, "{tilt}");
        let gap = (curves[0][0] - curves[1][0]).norm();
        match *figure {
            Figure::Ellipse(_) => assert!(gap < 1e-9, "{tilt}"),
            Figure::Hyperbola([real, _]) => assert!(gap > 2.0 * real, "{tilt}"),
            other => panic!("{other:?}"),
        }
    }
}

#[test]
fn a_plane_beside_the_piece_cuts_nothing() {
    let mut session = Session::after(Opening::Job(Job::Dish));
    session.press("aid/cutting plane");
    for (tilt, offset, name, remark) in
        [("0", "30", "Circle", "radius"), ("0", "100", "Nothing", "misses"), ("20", "50", "Ellipse", "only part")]
    {
        typed(&mut session, Dimension::KnifeTilt, tilt);
        typed(&mut session, Dimension::KnifeOffset, offset);
        let words = section(&session).in_words(None);
        assert!(words.0 == name && words.1.contains(remark), "{words:?}");
    }
}

#[test]
fn the_tilt_catches_at_the_parabola_and_each_move_is_a_step_of_undo() {
    let mut session = cut_cone();
    let (document, upright) = (session.document().clone(), session.desk.aids.knife);
    let knobs = session.piece().draft(&session.desk).unwrap().knobs();
    let along = knobs.iter().find(|knob| knob.dimension == Dimension::KnifeTilt).unwrap().along;
    let back = session.desk.rig.view(&session.open.frame()).back;
    let seen = along - back * back.dot(&along);
    session.apply(Edit::Grab(Grip::Dimension(Dimension::KnifeTilt)));
    let mut names = Vec::new();
    for degrees in 1..=75 {
        session.apply(Edit::Displace { by: seen * (0.3 - f64::from(degrees)), catch: 1.5 * seen.norm() });
        names.push(section(&session).in_words(None).0);
    }
    session.apply(Edit::Release);
    names.dedup();
    assert_eq!(names[names.len() - 3..], ["Hyperbola", "Parabola", "Ellipse"]);

    let mut later = Session::default();
    let (link, lineage) = session.own_work();
    later.resume((lineage, link), session.own_steps());
    for session in [&mut session, &mut later] {
        session.apply(Command::Undo);
        assert_eq!((session.document(), session.desk.aids.knife), (&document, upright));
    }
}

#[test]
fn a_dome_has_its_circular_sections_at_two_typed_places() {
    let mut session = Session::after(Opening::Job(Job::Dome));
    session.press("aid/cutting plane");
    typed(&mut session, Dimension::KnifeTurn, "0");
    // Through the middle axis, tan² of the tilt is (1/b² − 1/a²) / (1/c² − 1/b²), for the semi-axes 25, 18 and 9.
    typed(&mut session, Dimension::KnifeTilt, "21.83");
    assert_eq!(section(&session).in_words(None).0, "Circle");
    typed(&mut session, Dimension::KnifeTilt, "21.84");
    assert_eq!(section(&session).in_words(None).0, "Ellipse");
}

#[test]
fn a_tiny_dish_is_a_paraboloid_and_a_doubtful_comma_is_asked_about() {
    let mut session = Session::after(Opening::Job(Job::Dish));
    assert!(typed(&mut session, Dimension::Trade(0), "1,200").contains("type 1200 or 1.2"));
    for diameter in ["1,2", "0.01"] {
        typed(&mut session, Dimension::Trade(0), diameter);
        assert_eq!(session.summary().title, "Paraboloid of revolution");
        assert!((session.analysis().surface().unwrap().focal_lengths()[0] - 250.0).abs() < 1e-6);
    }
}

#[test]
fn a_spherical_mirror_has_its_focus_at_half_its_radius() {
    let mut session = Session::after(Opening::Job(Job::Mirror));
    typed(&mut session, Dimension::Trade(1), "0");
    let readings = session.piece().readings(&session.desk);
    let foci: Vec<_> = readings.iter().filter(|(name, _)| name.starts_with("Foc")).map(|(_, value)| value).collect();
    assert_eq!(foci, ["(0, 0, 150) mm"]);
}
