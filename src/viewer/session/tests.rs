use super::*;
use crate::edit::{Keep, SNAP_TARGETS, patch_on_standard};
use crate::geometry::{Family, Kind};
use crate::piece::Job;
use crate::scene::{Camera, Palette, Region, Vec2};
use crate::teach::{Brief, lessons};
use crate::testing::{Random, SHAPES, sample};
use crate::viewer::Starter;
use crate::viewer::copies::CopiesCommand;
use crate::viewer::piece::{Joint, OnwardCommand};
use crate::viewer::{
    Command, CourseCommand, DomainCommand, Edit, Look, Move, Opening, PartCommand, PencilCommand, PieceCommand,
};

fn slide(session: &mut Session, positions: &[f64]) {
    session.apply(Edit::GrabSlider { point: 1, part: 2 });
    positions.iter().for_each(|&position| session.apply(Edit::Slide { position, catch: 0.01 }));
    session.apply(Edit::Release);
}

#[test]
fn a_gesture_is_one_step_and_one_that_returns_is_none() {
    let mut session = Session::default();
    let (first, start) = (session.document().clone(), session.net().knob(1, 2, &session.desk));
    slide(&mut session, &[0.6, 0.7, start]);
    assert!(*session.document() == first && !session.can_travel(false));

    slide(&mut session, &[0.5, 0.6, 0.7]);
    let moved = session.document().clone();
    assert!(moved != first && session.analysis().kind.is_quadric());
    session.apply(Command::Undo);
    assert!(*session.document() == first && !session.can_travel(false));
    session.apply(Command::Redo);
    assert_eq!(*session.document(), moved);
}

#[test]
fn a_slider_catches_wherever_it_leaves_the_ellipsoids() {
    let (mut session, mut borders) = (Session::default(), 0);
    for point in 0..6 {
        session.apply(Look::Select(Some(Grip::Control(point))));
        while session.net().survey(&session.desk) {}
        for (part, band) in (0..4).map(|part| (part, session.net().band(point, part, &session.desk).unwrap())) {
            for pair in band.stretches.windows(2).filter(|pair| pair.iter().any(|(.., kind)| *kind == Kind::Ellipsoid))
            {
                assert!(band.catch(pair[0].1, 0.01).is_some(), "number {part} of point {point}: {pair:?}");
                borders += 1;
            }
        }
    }
    assert!(borders >= 12);
}

#[test]
fn a_number_stays_as_typed_and_a_bad_one_changes_nothing() {
    let mut session = Session::default();
    session.apply(Edit::typed(1, 3, "sqrt(2)/2"));
    assert_eq!(session.document().entries()[1][3].text(), "sqrt(2)/2");
    let before = session.document().clone();
    session.apply(Edit::typed(1, 3, "0"));
    assert_eq!(
        session.desk.notice.as_ref().unwrap().text,
        "Weight of c011: a weight cannot be zero. For control vectors, open a table headed wx, wy, wz, w."
    );
    session.apply(Opening::File { name: "part.step".into(), bytes: sample("parts.step")[..900].to_vec() });
    assert!(session.finish_loading().is_err() || session.desk.notice.as_ref().unwrap().is_error);
    assert!(*session.document() == before && session.open.part().is_none());
}

#[test]
fn a_free_edit_leaves_the_quadrics_and_snap_returns() {
    let mut session = Session::after(Command::Keep(Keep::Nothing));
    session.apply(Edit::typed(4, 2, "1.2"));
    assert_eq!(session.analysis().kind, Kind::NotQuadric);
    session.apply(Edit::Snap(Family::General));
    assert!(session.analysis().kind.is_quadric() && session.desk.is_animating());
    session.apply(Command::Tick(1.0));
    assert!(!session.desk.is_animating());
}

#[test]
fn playing_the_pencil_stops_at_each_special_member() {
    let mut session = Session::after(PencilCommand::Show(true));
    for kind in [Kind::EllipticParaboloid, Kind::Cone, Kind::HyperboloidOneSheet, Kind::Cone] {
        session.apply(PencilCommand::Play(true));
        while session.desk.is_animating() {
            session.apply(Command::Tick(0.05));
        }
        assert_eq!(session.desk.pencil.as_ref().unwrap().member().1, kind);
    }
    session.apply(PencilCommand::PlacePatch);
    assert_eq!(session.analysis().kind, Kind::Cone);
}

#[test]
fn leaving_a_lesson_gives_the_users_patch_and_history_back() {
    let mut session = Session::default();
    session.apply(Edit::typed(1, 2, "5/4"));
    let own = session.own_work();
    session.apply(CourseCommand::Lesson { lesson: 0, step: 2 });
    session.apply(Edit::GrabSlider { point: 1, part: 3 });
    session.apply(Edit::Slide { position: 0.5, catch: 0.0 });
    session.apply(Edit::Release);
    assert!(session.card().unwrap().outcome.unwrap().right);
    assert_eq!(session.own_work(), own);
    session.apply(CourseCommand::Leave);
    assert_eq!(session.link().unwrap(), own.0);
    session.apply(Command::Undo);
    assert_eq!(*session.document(), GALLERY[0].document());
}

#[test]
fn a_file_can_be_cancelled_browsed_and_opened_span_by_span() {
    let mut session = Session::default();
    session.apply(Opening::sample("parts.step"));
    assert!(session.loader.progress().is_some());
    session.apply(Opening::CancelLoading);
    assert!(session.loader.progress().is_none() && session.open.part().is_none());

    session.apply(Opening::sample("parts.step"));
    session.finish_loading().unwrap();
    assert!(session.verdict().is_none() && session.link().is_err());
    session.apply(PartCommand::Choose(Some(0)));
    assert!(session.link().unwrap().camera.is_none());
    let kind = session.analysis().kind;
    session.apply(PartCommand::EditSpan(0));
    assert!(session.editable_net().is_some() && session.analysis().kind == kind && kind.is_quadric());
}

#[test]
fn a_part_offers_nothing_of_the_work_behind_it_but_the_way_there_and_back() {
    for starter in Starter::ALL {
        let mut session = Session::after(Opening::Starter(starter));
        assert!(session.offers("unit"));
        session.apply(Opening::sample("parts.step"));
        session.finish_loading().unwrap();
        assert!(!session.offers("unit") && !session.offers("copy") && session.open.measured().is_none());
        session.press("part/back to the net");
        assert_eq!(*session.document(), starter.document().unwrap());
        session.press("back/back to the file");
        assert!(session.open.part().is_some() && !session.offers("back"));
    }
}

fn random_command(random: &mut Random) -> Command {
    let (point, part, position) = (random.below(10), random.below(4), random.between(-0.1, 1.1));
    let grip =
        random.pick(&[Grip::Control(point), Grip::Control(point), Grip::Steer(Element::S), Grip::Steer(Element::T)]);
    let texts = ["0", "1", "-2/3", "sqrt(2)", "1e-7", "1e9", "-1e100", "1e-100", "0.707", "", "1/0", "3.14159265"];
    let viewport = Vec2::new(random.between(1.0, 2000.0), random.between(1.0, 2000.0));
    // Most commands are cheap ones, as in real use, which keeps the run to half a minute.
    match random.below(1200) {
        0..12 => Edit::typed(point, part, random.pick(&texts)).into(),
        12..20 => Edit::Nudge { point, part, up: position > 0.5 }.into(),
        20..30 => Edit::GrabSlider { point, part }.into(),
        30..60 => Edit::Slide { position, catch: 0.02 }.into(),
        60..70 => Edit::Grab(grip).into(),
        70..100 => Edit::Displace { by: random.vector() * position, catch: 0.02 }.into(),
        100..110 => Edit::Release.into(),
        110 => Edit::Snap(random.pick(&SNAP_TARGETS).0).into(),
        111..113 => Command::Tolerance(random.pick(&["", "1e-3", "1e-12", "7"]).into()),
        113..125 => Opening::Example(&GALLERY[random.below(GALLERY.len())]).into(),
        125..128 => Opening::OnQuadric(
            Document::from_patch(
                &patch_on_standard(random.pick(&Kind::QUADRICS), random.pick(&SHAPES), &random.vector()).unwrap(),
            )
            .unwrap()
            .into(),
            Vec::new(),
        )
        .into(),
        128 => {
            let mut bytes = sample(random.pick(&["parts.step", "tube.iges", "example-1.csv", "sphere.geomdl.json"]));
            bytes.truncate(random.below(4 * bytes.len()));
            Opening::File { name: "file".into(), bytes }.into()
        }
        129..131 => Opening::CancelLoading.into(),
        131..140 => random
            .pick(&[
                PartCommand::Choose(Some(part)),
                PartCommand::Choose(None),
                PartCommand::EditSpan(part),
                PartCommand::EditPatch,
                PartCommand::Show(position > 0.7),
            ])
            .into(),
        140..165 => Command::Undo,
        165..180 => Command::Redo,
        180..195 => {
            Command::Keep(random.pick(&[Keep::Nothing, Keep::Quadric, Keep::Quadric, Keep::Type, Keep::Surface]))
        }
        195..200 => Command::TogglePin(point),
        200..220 => Command::Tick(position.abs()),
        220..240 => random
            .pick(&[
                PencilCommand::Show(part > 0),
                PencilCommand::Play(true),
                PencilCommand::Slide { position, catch: 0.02 },
            ])
            .into(),
        240 => PencilCommand::PlacePatch.into(),
        241..244 => CourseCommand::Lesson { lesson: random.below(lessons().len() + 1), step: part }.into(),
        244 if point == 0 && part == 0 => {
            CourseCommand::Quiz(Brief { seed: random.bits() as u32, ..Brief::default() }).into()
        }
        244..255 => random
            .pick(&[CourseCommand::Hint, CourseCommand::Check, CourseCommand::Answer(Kind::Cone), CourseCommand::Leave])
            .into(),
        255..260 => Move::Viewport { size: viewport, clear: Region::of_size(viewport).shrunk(30.0) }.into(),
        260..300 => Look::Show(random.pick(&Element::all().collect::<Vec<_>>()), part > 1).into(),
        300..700 => {
            random.pick(&[Command::Dismiss, Command::Tick(0.01), Edit::Release.into(), Look::Spotlight(None).into()])
        }
        _ => {
            let by = random.vector().xy() * 200.0;
            let moves =
                [Move::Orbit(by), Move::Pan(by), Move::Zoom(position.exp() / 1.6), Move::Fit].map(Command::from);
            let looks = [Look::Select(Some(grip)), Look::Orthographic(part > 1)].map(Command::from);
            random.pick(&[&moves[..], &looks].concat())
        }
    }
}

#[test]
fn a_hundred_thousand_random_commands_do_no_harm_and_can_be_undone() {
    let (mut session, mut random, mut seen) = (Session::default(), Random::new(7), 0);
    for count in 0..100_000 {
        let command = random_command(&mut random);
        session.apply(command.clone());
        if random.below(4) > 0 {
            let _ = session.finish_loading();
        }
        assert!(Camera::from_numbers(session.desk.rig.camera.to_numbers()).is_some(), "after {command:?}");
        if std::mem::replace(&mut seen, session.revision) != session.revision {
            assert!(
                !format!("{:?}{:?}", session.verdict().map(|(_, summary)| summary), session.desk.notice)
                    .contains("NaN"),
                "after {command:?}"
            );
        }
        if count % 100 == 0 {
            session.editable_net().map(|net| net.survey(&session.desk));
            let scene = session.scene(Palette::default(), None);
            let mut points = scene.strokes.iter().flat_map(|stroke| &stroke.points).chain([&scene.ball.centre]);
            assert!(points.all(|point| point.sum().is_finite()), "{}", session.document().to_compact());
        }
    }
    session.apply(CourseCommand::Leave);
    while session.can_travel(false) {
        session.apply(Command::Undo);
    }
    assert_eq!(*session.document(), GALLERY[0].document());
}

/// A session for each kind of screen, between them offering every action that has a name in the sources.
fn every_screen() -> Vec<Session> {
    let scripts: [Vec<Command>; 20] = [
        vec![],
        vec![PencilCommand::Show(true).into()],
        vec![DomainCommand::Show(true).into(), Look::Show(Element::Parts, true).into()],
        vec![DomainCommand::Raise.into(), DomainCommand::Show(true).into()],
        vec![Opening::File { name: String::new(), bytes: "2 0 0\n2 2 0\n0 2 0\n2 0 5\n2 2 5\n0 2 5\n".into() }.into()],
        vec![PieceCommand::Show(true).into(), PieceCommand::Knife(true).into()],
        vec![PieceCommand::Show(true).into(), PieceCommand::CutPiece(true).into()],
        vec![Opening::Job(Job::Tower).into(), PieceCommand::Nets(true).into()],
        vec![Opening::Job(Job::Dish).into(), PieceCommand::Show(false).into()],
        vec![
            Opening::Job(Job::Tank).into(),
            PieceCommand::Onward(OnwardCommand::Close(Joint { end: 1, number: 0 }, false)).into(),
        ],
        vec![Opening::Job(Job::OffsetDish).into()],
        vec![CopiesCommand::Turn(true).into()],
        vec![Opening::Starter(Starter::Points).into()],
        vec![Opening::sample("parts.step").into(), PartCommand::Choose(Some(0)).into()],
        vec![Opening::sample("parts.step").into(), PartCommand::Show(false).into()],
        vec![Opening::Equation("xy = k".into()).into(), EquationCommand::Trace(Some(2)).into()],
        vec![CourseCommand::Lesson { lesson: 0, step: 2 }.into()],
        vec![CourseCommand::Quiz(Brief::default()).into()],
        vec![CourseCommand::Quiz(Brief::default()).into(), CourseCommand::Reply(0, "none".into()).into()],
        vec![CourseCommand::Quiz(Brief::default()).into(), CourseCommand::Leave.into()],
    ];
    let play = |script: Vec<Command>| {
        let mut session = Session::default();
        for command in script {
            session.try_apply(command).and_then(|()| session.finish_loading()).unwrap();
        }
        session
    };
    scripts.map(play).into()
}

#[test]
fn no_two_actions_share_an_id() {
    for session in every_screen() {
        for action in &session.actions {
            assert_eq!(session.offered(&action.id).count(), 1, "{}", action.id);
        }
    }
}

/// A mistyped id would silently draw nothing.
#[test]
fn every_id_that_a_panel_asks_for_is_offered_somewhere() {
    let (sessions, mut asked) = (every_screen(), 0);
    let mut paths = vec![std::path::PathBuf::from(concat!(env!("CARGO_MANIFEST_DIR"), "/src/viewer"))];
    while let Some(path) = paths.pop() {
        paths.extend(std::fs::read_dir(&path).into_iter().flatten().map(|entry| entry.unwrap().path()));
        let code = std::fs::read_to_string(path).unwrap_or_default();
        for call in [".offer(ui, \"", ".offered(\"", ".offers(\"", ".press(\""] {
            for id in code.split(call).skip(1).filter_map(|rest| rest.split('"').next()) {
                let needs_page = ["page/share", "author"].contains(&id);
                assert!(needs_page || sessions.iter().any(|session| session.offers(id)), "{id}");
                asked += 1;
            }
        }
    }
    assert!(asked > 40, "the calls were not found");
}

#[test]
fn a_lesson_gives_the_desk_back_as_it_was() {
    for mut session in every_screen().into_iter().filter(|session| session.desk.course.is_none()) {
        let ids = |session: &Session| {
            session
                .actions
                .iter()
                .filter(|action| !action.is("return") && !action.is("reading"))
                .map(|action| action.id.clone())
                .collect::<Vec<_>>()
        };
        let before = (session.own_work(), ids(&session));
        session.press("lesson");
        assert_eq!(session.own_work(), before.0);
        session.press("course/leave");
        assert_eq!((session.own_work(), ids(&session)), before);
        assert_eq!(session.offered("return").count(), 1);
    }
}
