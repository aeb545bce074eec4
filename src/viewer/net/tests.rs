use crate::edit::{Handle, Keep};
use crate::geometry::{Family, Kind, LocalFrame, Vec3};
use crate::scene::{Grip, Palette, Region, Vec2, View};
use crate::teach::{Example, GALLERY};
use crate::viewer::{Command, Edit, Move, Opening, PencilCommand, Session};

const CATCH: f64 = 0.02;

fn is_in_view(session: &Session) -> bool {
    let view = View::new(&session.desk.rig.camera, &LocalFrame::IDENTITY, session.desk.rig.size);
    let is_seen = |point| view.project(point).is_some_and(|at| Region::of_size(view.size).contains(at));
    session.document().patch().points().iter().all(is_seen)
}

#[test]
fn typing_changes_one_number_under_every_switch_and_pin() {
    for keep in [Keep::Nothing, Keep::Quadric, Keep::Type, Keep::Surface] {
        let mut session = Session::default();
        for command in [Command::Keep(keep), Command::TogglePin(4), Edit::typed(4, 2, "１，２５").into()] {
            session.apply(command);
        }
        assert_eq!(
            session.document().to_compact(),
            GALLERY[0].document().to_compact().replace("1,1,1,2/3", "1,1,1.25,2/3")
        );
    }
}

#[test]
fn snap_keeps_the_typed_numbers_or_says_that_it_cannot() {
    let mut session = Session::default();
    session.apply(Edit::typed(4, 2, "6/5"));
    session.apply(Edit::typed(0, 0, "0"));
    session.apply(Edit::Snap(Family::General));
    let texts = [(4, 2), (0, 0)].map(|(point, part)| session.document().entries()[point][part].text());
    assert!(session.analysis().kind.is_quadric() && texts == ["6/5", "0"] && !session.net().is_typed(4, 2));
    session.apply(Command::Undo);
    assert!(session.net().is_typed(4, 2) && session.net().is_typed(0, 0));

    let astray = session.document().clone();
    for n in 0..24 {
        session.apply(Edit::typed(n / 4, n % 4, astray.entries()[n / 4][n % 4].text()));
    }
    session.apply(Edit::Snap(Family::General));
    assert!(*session.document() == astray && session.desk.notice.as_ref().unwrap().text.starts_with("This cannot be"));
    session.apply(Edit::Snap(Family::General));
    assert!(session.analysis().kind.is_quadric());
}

#[test]
fn a_trip_out_and_back_restores_the_net_to_the_letter() {
    for (key, keep) in [("1", Keep::Quadric), ("5", Keep::Type), ("6", Keep::Quadric), ("6", Keep::Surface)] {
        let mut session = Session::of_example(key);
        session.apply(Command::Keep(keep));
        let first = session.document().clone();
        session.drag(2, Vec3::new(0.1, -0.2, 0.15), CATCH);
        let back = first.patch().points()[2] - session.document().patch().points()[2];
        assert!(back.norm() > 0.1);
        session.drag(2, back, CATCH);
        assert_eq!(*session.document(), first, "{key}");
    }
}

#[test]
fn keys_go_back_over_the_borders_that_they_caught_on() {
    let (mut session, mut kinds) = (Session::default(), Vec::new());
    for up in [true, false] {
        for _ in 0..10 {
            session.apply(Edit::Nudge { point: 1, part: 3, up });
            kinds.push(session.analysis().kind);
        }
    }
    assert!(kinds.contains(&Kind::Cone) && kinds[9] == Kind::HyperboloidOneSheet, "{kinds:?}");
    assert_eq!(*session.document(), GALLERY[0].document());
}

#[test]
fn a_camera_that_the_user_has_placed_moves_only_for_a_control_point_that_has_left_the_view() {
    let mut session = Session::of_example("1");
    session.apply(Move::Zoom(1.0));
    let camera = session.desk.rig.camera;
    session.drag(1, Vec3::z() * 0.3, CATCH);
    assert!(!session.desk.is_animating());

    session.apply(Edit::GrabSlider { point: 1, part: 2 });
    session.apply(Edit::Slide { position: 1.0, catch: 0.0 });
    session.apply(Command::Tick(1.0));
    assert!(session.desk.rig.camera == camera && !is_in_view(&session));
    session.apply(Edit::Release);
    session.apply(Command::Tick(0.1));
    assert!(session.desk.rig.camera != camera && session.desk.is_animating());
    session.apply(Command::Tick(1.0));
    assert!(is_in_view(&session) && !session.desk.is_animating());

    session.apply(Edit::typed(0, 0, "-1e6"));
    session.apply(Command::Tick(1.0));
    assert!(is_in_view(&session));
}

#[test]
fn the_pencil_obeys_the_switches_and_pins() {
    let (oval, ruled) = (0.97, 0.1);
    for (command, position, may_go) in [
        (Command::Keep(Keep::Type), oval, true),
        (Command::Keep(Keep::Type), ruled, false),
        (Command::Keep(Keep::Surface), oval, false),
        (Command::TogglePin(1), oval, false),
        (Command::TogglePin(0), oval, true),
    ] {
        let mut session = Session::default();
        session.apply(command.clone());
        for step in [PencilCommand::Show(true), PencilCommand::Slide { position, catch: 0.0 }] {
            session.apply(step);
        }
        assert_eq!(session.desk.pencil.as_ref().unwrap().lock(session.desk.rules).is_none(), may_go, "{command:?}");
        session.apply(PencilCommand::PlacePatch);
        assert_eq!(session.can_travel(false), may_go, "{command:?}");
    }
}

#[test]
fn a_pinned_point_is_locked_but_for_its_weight() {
    let mut session = Session::after(Command::TogglePin(1));
    assert!(
        session.net().lock(Handle::Number(1, 0), &session.desk).is_some()
            && session.net().lock(Handle::Number(1, 3), &session.desk).is_none()
    );
    session.drag(1, Vec3::z(), CATCH);
    assert!(*session.document() == GALLERY[0].document() && session.desk.notice.unwrap().text.contains("pinned"));
}

#[test]
fn the_map_reaches_each_type_through_the_same_corners_with_the_net_in_view() {
    for key in ["1", "6", "steiner"] {
        let mut session = Session::calm();
        session.apply(Opening::Example(Example::named(key).unwrap()));
        let own = session.document().clone();
        for kind in Kind::QUADRICS.into_iter().rev() {
            session.apply(Edit::Become(kind));
            assert_eq!((session.analysis().kind, &session.desk.notice), (kind, &None), "{key}");
            let (patch, scene) = (session.document().patch(), session.scene(Palette::default(), None));
            assert!(patch.shape().corners()[..3].iter().all(|&k| patch.points()[k] == own.patch().points()[k]));
            let view = View::new(&session.desk.rig.camera, &scene.frame, session.desk.rig.size);
            let places = patch.points().iter().map(|point| view.project(&scene.frame.local_from_world(point)).unwrap());
            assert!(places.into_iter().all(|at| Region::of_size(view.size).shrunk(-2.0).contains(at)), "{key}: {kind}");
        }
        (0..9).for_each(|_| session.apply(Command::Undo));
        assert_eq!(*session.document(), own);
    }
}

#[test]
fn the_map_disturbs_neither_the_present_type_nor_a_pinned_point() {
    let mut session = Session::default();
    session.apply(Edit::Become(Kind::Ellipsoid));
    session.apply(Command::TogglePin(1));
    session.apply(Edit::Become(Kind::Cone));
    assert!(!session.can_travel(false) && session.desk.notice.is_some_and(|notice| notice.text.contains("unpin")));
}

/// Of the patch and its quadric: the share of the outline that is in the viewport, and the patch's span.
fn seen(session: &Session) -> (f64, f64) {
    let (scene, rig) = (session.scene(Palette::default(), None), session.desk.rig);
    let (view, outline) = (rig.view(&scene.frame), scene.outline());
    let is_seen = |point: &&Vec3| view.project(point).is_some_and(|at| Region::of_size(rig.size).contains(at));
    let patch = Region::around(scene.skin.as_ref().unwrap().outline().filter_map(|point| view.project(&point)));
    (outline.iter().filter(is_seen).count() as f64 / outline.len() as f64, patch.unwrap().size().max() / rig.size.min())
}

#[test]
fn after_each_drag_the_surface_is_framed_as_far_as_leaves_the_patch_a_fair_size() {
    let (mut session, mut random) = (Session::of_example("1"), crate::testing::Random::new(4));
    for count in 0..30 {
        session.drag(random.below(6), random.vector() * 0.5, CATCH);
        session.apply(Command::Tick(1.0));
        let (share, span) = seen(&session);
        assert!(span > 0.15, "drag {count}: patch {span}");
        // From further back, with the patch at a third of the view, no more than a fringe would come into it.
        let camera = session.desk.rig.camera;
        session.desk.rig.camera.distance *= (3.0 * span).max(1.0);
        let (most, _) = seen(&session);
        assert!(share > most - 0.04, "drag {count}: {share} in view of {most}, patch {span}");
        session.desk.rig.camera = camera;
    }
}

#[test]
fn a_smaller_view_frames_an_edited_net_anew_but_not_one_that_the_user_has_zoomed() {
    let size = Vec2::new(390.0, 380.0);
    let drawer = Move::Viewport { size, clear: Region { min: Vec2::new(25.0, 130.0), max: Vec2::new(365.0, 330.0) } };
    for zooms in [false, true] {
        let mut session = Session::of_example("1");
        session.drag(1, Vec3::z() * 0.1, CATCH);
        session.apply(if zooms { Move::Zoom(2.0) } else { Move::Orbit(Vec2::x()) });
        let camera = session.desk.rig.camera;
        session.apply(drawer.clone());
        let (scene, rig) = (session.scene(Palette::default(), None), session.desk.rig);
        let is_clear = |point: &Vec3| rig.clear.shrunk(-2.0).contains(rig.view(&scene.frame).project(point).unwrap());
        assert!(if zooms { rig.camera == camera } else { scene.outline().iter().all(is_clear) });
    }
}

#[test]
fn the_patch_stays_large_when_s_catches_on_the_cone() {
    let mut session = Session::of_example("1");
    session.apply(crate::viewer::CourseCommand::Lesson { lesson: 3, step: 2 });
    session.apply(Edit::Grab(Grip::Steer(crate::words::Element::S)));
    for step in 1..=45 {
        if session.analysis().kind != Kind::Cone {
            session.apply(Edit::Displace { by: Vec3::x() * 0.2 * f64::from(step), catch: 0.15 });
        }
    }
    session.apply(Edit::Release);
    session.apply(Command::Tick(1.0));
    assert!(session.analysis().kind == Kind::Cone && seen(&session).1 > 0.25, "{:?}", seen(&session));
}

#[test]
fn the_overview_leads_to_both_sheets_however_far_apart_and_fit_leads_back() {
    let mut session = Session::of_example("1");
    for _ in 0..40 {
        if session.analysis().kind != Kind::HyperboloidTwoSheets {
            session.apply(Edit::Nudge { point: 1, part: 0, up: false });
        }
    }
    session.apply(Command::Tick(1.0));
    let is_needed = |session: &Session| {
        let (scene, rig) = (session.scene(Palette::default(), None), session.desk.rig);
        scene.needs_overview(&rig.view(&scene.frame), Region::of_size(rig.size))
    };
    assert!(session.analysis().kind == Kind::HyperboloidTwoSheets && is_needed(&session));
    session.press("view/overview");
    session.apply(Command::Tick(1.0));
    let scene = session.scene(Palette::default(), None);
    let (ghost, view) = (scene.veil().unwrap(), session.desk.rig.view(&scene.frame));
    let (quadric, room) = (session.analysis().surface().unwrap(), session.desk.rig.clear.shrunk(-2.0));
    let upper = ghost.points().filter(|point| (point - quadric.anchor).dot(&quadric.direction(2)) > 0.0).count();
    assert_eq!(2 * upper, ghost.points().count());
    assert!(ghost.points().all(|point| room.contains(view.project(&point).unwrap())));
    session.press("view/fit");
    session.apply(Move::Viewport { size: session.desk.rig.size, clear: session.desk.rig.clear });
    assert!(seen(&session).1 > 0.2);
}

#[test]
fn the_map_obeys_keep_type_and_keep_surface() {
    for keep in [Keep::Type, Keep::Surface] {
        let mut session = Session::after(Command::Keep(keep));
        session.press("type/cone");
        assert!(!session.can_travel(false) && session.desk.notice.unwrap().text.contains("forbids"));
    }
}

#[test]
fn a_refused_entry_stays_marked_until_it_is_mended() {
    let mut session = Session::default();
    let marked = |session: &Session| session.net().misreads().map(|misread| misread.text.clone()).collect::<Vec<_>>();
    for edit in [Edit::typed(1, 0, "1 1/2"), Edit::typed(1, 1, "2"), Edit::typed(2, 3, "0")] {
        session.apply(edit);
    }
    assert_eq!(marked(&session), ["1 1/2", "0"]);
    session.apply(Edit::typed(1, 0, "3/2"));
    assert_eq!(marked(&session), ["0"]);
}

#[test]
fn a_member_of_the_pencil_is_named_shared_and_keeps_its_lambda() {
    for (key, step) in ["1", "2", "6"].into_iter().flat_map(|key| (0..=12).map(move |step| (key, step))) {
        let mut session = Session::of_example(key);
        session.apply(PencilCommand::Show(true));
        session.apply(PencilCommand::Slide { position: f64::from(step) / 12.0, catch: 0.0 });
        let ((kind, _), lambda) =
            (session.desk.visited_member().unwrap(), session.desk.pencil.as_ref().unwrap().lambda);
        assert_eq!(session.reopened().desk.visited_member(), session.desk.visited_member());

        session.apply(PencilCommand::PlacePatch);
        let own = session.desk.pencil.as_ref().unwrap().lambda;
        assert_eq!(session.analysis().kind, kind);
        assert!((own - lambda).abs() < 1e-6 * (1.0 + lambda.abs()), "{key}: {lambda} became {own}");
    }
}

#[test]
fn typing_a_coordinate_of_t_moves_it_there_in_one_step() {
    use crate::words::Element::T;
    let mut session = Session::of_example("1");
    let from = session.net().place_of(T, &session.desk).unwrap();
    session.apply(Edit::Place { element: T, axis: 2, text: (from.z + 0.5).to_string() });
    assert!((session.net().place_of(T, &session.desk).unwrap() - from - Vec3::z() * 0.5).norm() < 1e-4);
    session.apply(Command::Undo);
    assert_eq!(*session.document(), GALLERY[0].document());
}
