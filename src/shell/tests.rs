use super::*;
use crate::geometry::{Kind, Net};
use crate::model::Document;
use crate::piece::{Blueprint, Continuation, Cut, Dimensioned, Job, Piece, Plan};
use crate::testing::{seeded, volume_of_closed};
use proptest::prelude::*;
use std::f64::consts::PI;

fn turned(count: usize) -> Copies {
    Copies { turn: Some(Turn::about_z(count, Vec3::zeros())), reflection: None }
}

fn reflected_in_the_ground() -> Copies {
    Copies { turn: None, reflection: Some(Reflection { point: Vec3::zeros(), normal: Vec3::z() }) }
}

fn saddle() -> Vec<Span> {
    Job::Roof.build(&[0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 1.0, 1.0, 1.0, 0.0, 1.0, 0.0]).unwrap().faces()
}

/// Of a closed mesh. It also checks that each side is run once in each direction.
fn volume(mesh: &Mesh) -> f64 {
    assert_eq!(mesh.border().count(), 0);
    volume_of_closed(&Vec::from_iter(mesh.triangles.iter().map(|triangle| triangle.map(|k| mesh.points[k]))))
}

fn shell_of(blueprint: &Blueprint) -> Shell {
    Shell::new(&blueprint.pieces().iter().flat_map(Piece::faces).collect::<Vec<_>>(), &Copies::default())
}

#[test]
fn four_saddles_are_one_shell_with_the_crease_of_their_normals() {
    // z = |xy|. At (1, 0) the normals are (0, ∓1, 1).
    let inspection = Shell::new(&saddle(), &turned(4)).inspect();
    assert_eq!((inspection.parts, inspection.gap, inspection.crosses), (1, None, false));
    assert!((inspection.crease.unwrap() - 90.0).abs() < 1e-3);
}

#[test]
fn too_few_copies_leave_a_gap_and_too_many_cross() {
    let three = Shell::new(&saddle(), &turned(3)).inspect();
    assert!(three.parts == 3 && !three.crosses);
    assert!((three.gap.unwrap() - 2.0 * 15f64.to_radians().sin()).abs() < 1e-12);
    assert!(Shell::new(&saddle(), &turned(6)).inspect().crosses);
    assert!(Shell::new(&saddle(), &turned(6)).body(Side::Centred).is_err());
    let dish = Job::Dish.build(&[2.0, 1.0]).unwrap().faces();
    assert!([4, 5].into_iter().all(|count| Shell::new(&dish, &turned(count)).inspect().crosses));
}

#[test]
fn a_seam_that_folds_back_gets_no_wall() {
    let error = Shell::new(&saddle(), &reflected_in_the_ground()).body(Side::Centred).err().unwrap();
    assert!(error.to_string().contains("folds back"), "{error}");
}

#[test]
fn a_half_turn_about_a_straight_edge_joins_without_a_crease() {
    let turn = Turn { count: 2, point: Vec3::zeros(), direction: Vec3::x() };
    let inspection = Shell::new(&saddle(), &Copies { turn: Some(turn), reflection: None }).inspect();
    assert_eq!((inspection.parts, inspection.crease), (1, Some(0.0)));
}

#[test]
fn a_reflected_dome_is_a_ball_whose_wall_lies_on_the_side_that_was_asked_for() {
    let ball = Shell::new(&Job::Dome.build(&[2.0, 2.0, 1.0]).unwrap().faces(), &reflected_in_the_ground());
    assert!(ball.inspect().is_closed && (ball.area() - 4.0 * PI).abs() < 1e-9);
    for (side, [inner, outer]) in
        [(Side::Centred, [0.9, 1.1]), (Side::Outside, [1.0, 1.2]), (Side::Inside, [0.8, 1f64])]
    {
        let expected = 4.0 / 3.0 * PI * (outer.powi(3) - f64::powi(inner, 3));
        assert!((volume(&ball.body(side).unwrap().mesh(0.2)) / expected - 1.0).abs() < 2e-3, "{side:?}");
    }
    let thickest = |side| ball.body(side).unwrap().walls().thickest;
    assert!((thickest(Side::Inside) - 0.95).abs() < 1e-3 && thickest(Side::Outside) > 3.0);
}

#[test]
fn a_wall_to_one_side_has_the_exact_quadric_as_one_face_and_keeps_its_thickness() {
    let paraboloid = Dimensioned::upright(Kind::EllipticParaboloid, [1.0, 2.0, 0.0]);
    let dish = Piece::new(paraboloid, Cut::Plan(Plan::Disc([1.5, 0.5, 1.0]))).unwrap();
    let shell = Shell::new(&dish.faces(), &Copies::default());
    let solids = shell.body(Side::Outside).unwrap().solids(0.1);
    for (k, face) in solids[0].faces[..8].iter().enumerate() {
        for point in face.positions(&evenly(7), &evenly(7)) {
            let (distance, is_below) =
                (paraboloid.equation().distance(&point), point.z < point.x.powi(2) / 4.0 + point.y.powi(2) / 8.0);
            assert!(
                if k < 4 { (distance - 0.1).abs() < 1e-5 && is_below } else { distance < 1e-12 },
                "{k}: {distance}"
            );
        }
    }
}

#[test]
fn a_wall_follows_creases_and_an_apex() {
    let roof = Shell::new(&saddle(), &turned(4));
    assert!((volume(&roof.body(Side::Centred).unwrap().mesh(0.02)) / (0.02 * roof.area()) - 1.0).abs() < 2e-3);
    let mut arches = Document::from_compact("0,0,5,1; 6,0,5,0.7; 6,0,0,1; 0,6,5,0.7; 6,6,6,0.7; 0,6,0,1").unwrap();
    arches.copies = turned(6);
    let arches = arches.joined(true).unwrap().shell().unwrap();
    assert!((volume(&arches.body(Side::Centred).unwrap().mesh(0.05)) / (0.05 * arches.area()) - 1.0).abs() < 2e-3);
    // By Pappus: the wall's section is a trapezium between two parallel rulings.
    let cone = Piece::new(Dimensioned::upright(Kind::Cone, [45.0, 45.0, 0.0]), Cut::Heights([0.0, 1.0])).unwrap();
    let (wall, slant) = (0.1, 2f64.sqrt());
    let expected = PI * slant * (wall + wall * wall / slant + wall.powi(3) / 6.0);
    let body = volume(&shell_of(&Blueprint::of(cone)).body(Side::Outside).unwrap().mesh(wall));
    assert!((body / expected - 1.0).abs() < 2e-3, "{body} {expected}");
}

#[test]
fn a_cone_gets_the_sphere_that_touches_it_along_the_rim() {
    let cone = Piece::new(Dimensioned::upright(Kind::Cone, [30.0, 30.0, 0.0]), Cut::Heights([3.0, 9.0])).unwrap();
    let nose = cone.rim(0).unwrap().continued(&Continuation::SPHERE).unwrap();
    assert!(nose.quadric().sizes().iter().all(|radius| (radius - 2.0).abs() < 1e-12));
    assert!((nose.quadric().origin.z - 4.0).abs() < 1e-12 && nose.rim(0).is_none());
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn any_member_of_the_pencil_joins_any_rim_without_a_crease(
        job in prop::sample::select(vec![Job::Dish, Job::Dome, Job::Tower, Job::Funnel, Job::Tank, Job::Mirror]),
        bend in prop_oneof![Just(None), Just(Some(0.0)), Just(Some(-1.0)), (-16.0..8.0f64).prop_map(Some)],
        axis in prop::array::uniform3(0.1..1.0f64),
    ) {
        let upright = job.build(job.start().1).unwrap();
        let mut blueprint = Blueprint::of(upright.moved_to(upright.quadric().with_axis(&axis.into()).unwrap()).unwrap());
        for end in 0..2 {
            blueprint.onward[end][0] = blueprint.piece.rim(end).map(|_| Continuation { bend, length: None });
        }
        let inspection = shell_of(&blueprint.checked().unwrap()).inspect();
        prop_assert_eq!((inspection.parts, inspection.crease), (1, Some(0.0)));
    }

    #[test]
    fn a_fan_stays_joined_and_on_a_quadric_whichever_point_moves(
        count in 3..13usize,
        moves in prop::collection::vec((0..6usize, prop::array::uniform3(-0.4..0.4f64)), 1..6),
    ) {
        let mut document = Document::from_compact("0,0,5,1; 6,0,5,0.7; 6,0,0,1; 0,6,5,0.7; 6,6,3,0.7; 0,6,0,1").unwrap();
        document.copies = turned(count);
        document = document.joined(true).unwrap();
        for (point, by) in moves {
            let mut net: Net = document.net().unwrap();
            net.set_point(point, net.points()[point] + Vec3::from(by));
            document = document.kept_joined(document.moved_to(net).unwrap(), Hold::Point(point), true).unwrap();
            prop_assert_eq!(document.shell().unwrap().inspect().parts, 1);
            prop_assert!(document.analyze().kind.is_quadric() && document.analyze().deviation() < 1e-5);
        }
    }
}
