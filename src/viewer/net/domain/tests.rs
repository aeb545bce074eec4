use crate::geometry::{Kind, Layout, Vec3};
use crate::scene::{MarkStyle, Palette, Vec2, parameters_at};
use crate::teach::Example;
use crate::viewer::{Command, CourseCommand, DomainCommand, Edit, Opening, PieceCommand, Session};
use crate::words::{Element, Layers};

fn opened(key: &str) -> Session {
    let mut session = Session::of_example(key);
    session.apply(DomainCommand::Show(true));
    session
}

/// It must succeed.
fn press(session: &mut Session, id: &str) {
    session.commands_of(id).into_iter().for_each(|command| session.try_apply(command).unwrap());
}

fn dots(session: &Session, element: Element) -> Vec<Vec3> {
    let scene = session.scene(Palette::default(), None);
    let marks = scene.marks.iter().filter(|mark| mark.element == element && matches!(mark.style, MarkStyle::Dot(_)));
    marks.map(|mark| scene.frame.world_from_local(&mark.position)).collect()
}

#[test]
fn the_point_has_its_place_and_its_tangent_plane() {
    // Example 3 is (2v, u, 2v² − u²/2), on 2z = x² − y².
    let mut session = opened("3");
    let words = |session: &Session| session.net().surface_point(&session.desk).unwrap();
    assert_eq!([words(&session).place, words(&session).tangent_plane], ["(2/3, 1/3, 1/6)", "4x − 2y − 6z − 1 = 0"]);
    session.apply(DomainCommand::MoveTo([2.004, -0.5]));
    assert_eq!([words(&session).place, words(&session).tangent_plane], ["(−1, 2, −1.5)", "2x + 4y + 2z − 3 = 0"]);
    session.apply(DomainCommand::Type(0, "1e9".into()));
    assert_eq!(session.desk.notice.unwrap().text, "The parameter u: a parameter is from −100 to 100.");
}

#[test]
fn the_last_step_lies_in_the_tangent_plane_and_the_ray_passes_through_the_flat_triangle() {
    let mut session = opened("quartic-octant");
    let (steps, point) = (dots(&session, Element::Casteljau), dots(&session, Element::SurfacePoint)[0]);
    assert_eq!(steps.len(), 10 + 6 + 3);
    assert!(steps[16..].iter().all(|step| (step.dot(&point) - 1.0).abs() < 1e-12));
    press(&mut session, "level/step 2");
    assert_eq!(dots(&session.reopened(), Element::Casteljau), steps[..16]);
    assert!(!session.offers("through/ray from s"));

    // The weights of Example 1 are normalised, and its corners all have the weight 1.
    session.apply(Opening::Example(Example::named("1").unwrap()));
    press(&mut session, "through/ray from s");
    assert!((dots(&session, Element::Ray)[0] - Vec3::new(2.0, 4.0 / 3.0, 2.0 / 3.0) / 3.0).norm() < 1e-12);
}

#[test]
fn a_click_on_the_patch_finds_its_parameters() {
    for key in ["1", "6", "quartic-octant"] {
        let session = opened(key);
        let frame = session.open.frame();
        let (view, net) = (session.desk.rig.view(&frame), session.document().net().unwrap().in_frame(&frame));
        let [u, v] =
            parameters_at(&net.polygon(), &view, view.project(&net.position(0.3, 0.4).unwrap()).unwrap()).unwrap();
        assert!((u - 0.3).abs() + (v - 0.4).abs() < 1e-3, "{key}: {u} {v}");
        assert_eq!(parameters_at(&net.polygon(), &view, Vec2::new(1.0, 1.0)), None);
    }
}

#[test]
fn raising_and_splitting_are_steps_of_the_history_and_travel_in_links() {
    let mut session = opened("1");
    let (whole, equation) = (session.document().clone(), session.analysis().equation());
    press(&mut session, "degree");
    press(&mut session, "through/split here");
    session.apply(DomainCommand::MoveTo([0.0, 0.5]));
    assert_eq!(session.offered("split").count(), 2);
    let other = session.reopened();
    assert_eq!((other.document(), other.offered("split").count()), (session.document(), 2));
    assert!(session.link().unwrap().to_fragment().starts_with("v=2&net=triangle"));

    press(&mut session, "split/edit part 2");
    assert_eq!((session.document().layout(), session.analysis().equation()), (Layout::Triangle(3), equation));
    assert_eq!(session.document().point_at(0.0, 1.0), whole.point_at(0.0, 0.5));
    (0..2).for_each(|_| session.apply(Command::Undo));
    assert_eq!(session.document(), &whole);
    session.apply(DomainCommand::Show(false));
    assert_eq!(session.desk.layers, Layers::default());
    // A piece cannot show the cubic net that redo leads to.
    session.apply(PieceCommand::Show(true));
    session.apply(Command::Redo);
    assert!(session.open.piece().is_none() && session.document().layout() == Layout::Triangle(3));
}

#[test]
fn a_net_of_another_degree_is_dragged_freely_and_has_a_way_to_degree_two() {
    let mut session = opened("quartic-octant");
    let before = session.document().to_numbers();
    session.drag(14, Vec3::z() * 0.25, 0.02);
    session.apply(Edit::Nudge { point: 14, part: 3, up: true });
    let after = session.document().to_numbers();
    assert!(after[..14] == before[..14] && after[14][2] == 0.25 && after[14][3] > before[14][3]);
    assert!(session.analysis().kind == Kind::NotQuadric && !session.offers("snap"));
    (0..2).for_each(|_| session.apply(Command::Undo));
    press(&mut session, "onto");
    assert!(session.document().is_quadratic() && session.analysis().is_sphere());
}

#[test]
fn a_control_vector_is_an_arrow_that_is_dragged_by_its_tip() {
    let mut session = Session::default();
    let table = "wx,wy,wz,w\n4,0,0,2\n0,4,0,0\n-4,0,0,2\n4,0,10,2\n0,4,0,0\n-4,0,10,2\n";
    session.apply(Opening::File { name: String::new(), bytes: table.into() });
    press(&mut session, "reading/2 rows of 3");
    assert!(session.analysis().is_revolution() && !session.offers("reading"));
    assert!((dots(&session, Element::Net)[1] - Vec3::y() * 2.0).norm() < 1e-12);
    for point in [1, 4] {
        session.drag(point, Vec3::y(), 0.0);
    }
    assert_eq!(
        (session.document().point_at(0.0, 0.5), session.analysis().name()),
        (Some([0.0, 3.0, 0.0]), "elliptic cylinder")
    );
    session.apply(Edit::Nudge { point: 1, part: 3, up: true });
    assert!(session.desk.notice.as_ref().unwrap().text.contains("control vector"));
    assert_eq!(session.reopened().document(), session.document());
}

#[test]
fn lesson_12_is_solved_beyond_the_domain_and_stays_so_in_a_link() {
    let mut session = Session::after(CourseCommand::Lesson { lesson: 11, step: 3 });
    session.apply(CourseCommand::Check);
    assert!(session.card().unwrap().outcome.unwrap().text.contains("the point is still"));
    session.apply(DomainCommand::MoveTo([0.625, 0.625]));
    assert!(
        session.card().unwrap().outcome.unwrap().right && session.reopened().card().unwrap().outcome.unwrap().right
    );
}
