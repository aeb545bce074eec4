//! The numbers that the paper prints, with its misprints corrected as `docs/method.md` lists them.

use crate::classify::Analysis;
use crate::geometry::{ConicKind, Exact, Kind, Plane, Point, Scalar, Vec3, equation};
use crate::model::Document;
use crate::paper::{Boundary, Frame};
use crate::teach::{Example, GALLERY};
use crate::testing::apart;

fn example(number: usize) -> Analysis {
    GALLERY[number - 1].document().analyze()
}

fn exact_frame(number: usize) -> Frame<Exact> {
    example(number).proof.unwrap().frame().unwrap().clone()
}

fn over<const N: usize>(numerators: [i32; N], denominator: i32) -> [Exact; N] {
    numerators.map(|numerator| Exact::int(numerator) / Exact::int(denominator))
}

#[test]
fn the_exact_examples_have_the_printed_planes() {
    for (number, planes) in [
        (1, [over([10, 25, -10, 0], 32), over([-1, 0, -1, 2], 8), over([-3, -9, 0, 12], 16), over([0, -7, 14, 0], 32)]),
        (2, [over([1, 3, -1, 0], 4), over([1, 0, 1, -2], 4), over([-4, -6, -5, 12], 8), over([0, 0, 5, 0], 8)]),
        (3, [over([0, 0, -1, 0], 1), over([-4, 0, 2, 4], 3), over([0, 2, 2, -1], 3), over([4, -2, -4, 0], 3)]),
        (4, [over([-1, 2, 0, 2], 2), over([-1, -2, 0, 2], 2), over([1, 0, 0, -1], 1), over([-1, 0, 1, 0], 1)]),
    ] {
        let found = exact_frame(number).normalised_planes();
        assert_eq!(found.in_order().map(Clone::clone), planes.map(|plane| Plane(plane.into())), "Example {number}");
    }
}

#[test]
fn the_examples_with_roots_are_proved() {
    for (number, kind, lambda) in [(5, Kind::Cone, "0"), (6, Kind::Ellipsoid, "2")] {
        let analysis = example(number);
        assert!(analysis.kind == kind && analysis.exact && analysis.is_revolution());
        assert_eq!(exact_frame(number).lambda().to_string(), lambda);
    }
    assert_eq!(
        exact_frame(6).u.normalised().map(|x| x.to_string()).as_slice(),
        ["sqrt(2)/4", "sqrt(2)/4", "3*sqrt(2)/4", "1"]
    );
}

#[test]
fn the_parabolas_of_example_4_meet_at_p() {
    let boundary = Boundary::AtCorner(Point::new(0.0, -1.0, 0.0, 1.0), 0);
    assert_eq!(example(4).construction().unwrap().boundary(), Some(&boundary));
}

#[test]
fn the_examples_with_roots_have_the_printed_planes() {
    let (two, three) = (2f64.sqrt(), 3f64.sqrt());
    let third = two / 3.0;
    for (number, planes) in [
        (
            5,
            [
                [-0.5, 0.0, 0.5, 0.0],
                [-0.25, -three / 4.0, 0.5, 0.0],
                [-0.25, three / 4.0, 0.5, 0.0],
                [1.0, 0.0, -1.5, 1.0],
            ],
        ),
        (
            6,
            [
                [-two / 2.0, 0.0, -two / 2.0, 1.0],
                [0.0, -third, -third, 2.0 / 3.0],
                [-third, 0.0, third, 2.0 / 3.0],
                [third, third, 0.0, -1.0 / 3.0],
            ],
        ),
    ] {
        for (found, printed) in example(number).frame().unwrap().normalised_planes().in_order().into_iter().zip(planes)
        {
            assert!((found.0 - nalgebra::Vector4::from(printed)).norm() < 1e-12, "Example {number}: {found:?}");
        }
    }
}

#[test]
fn lambda_det_z_and_the_forms_are_the_printed_fractions() {
    for (number, lambda, det_z, form) in [
        (1, "207/49", "480/49", over([18, 81, 54, 45, 0, -81, -36, -90, 36, 0], 64)),
        (2, "3/25", "-16/25", over([4, 12, -1, 12, 0, 6, -8, -24, 8, 0], 48)),
        (3, "-1", "0", over([-4, 4, 0, 0, 0, 0, 0, 0, 8, 0], 3)),
        (4, "0", "0", over([0, 4, 0, 0, 0, 0, 4, 0, 0, -4], 1)),
    ] {
        let frame = exact_frame(number);
        assert_eq!([frame.lambda().to_string(), frame.det_z().to_string()], [lambda, det_z]);
        assert_eq!(equation(&frame.form()), form);
    }
    assert_eq!(example(1).proof.unwrap().center, Some(over([15, 12, -1], 30).into()));
    assert_eq!(example(3).proof.unwrap().vertex, Some(over([0, 0, 0], 1).into()));
    let Frame { u, v, w, .. } = exact_frame(4);
    assert_eq!([u, v, w].map(|point| point.omega()), over([-1, 2, 2], 2));
}

#[test]
fn the_principal_planes_are_the_printed_ones() {
    for (number, printed) in [
        (1, &[[0.39, 1.67, -1.13, -0.90], [-1.32, 0.72, 0.60, 0.39], [-5.32, -3.67, -7.25, 3.88]][..]),
        (2, &[[0.97, 1.87, 0.34, -1.60], [-0.05, 0.05, -0.13, 0.43], [0.75, -0.32, -0.39, -0.51]]),
        (3, &[[0.0, 1.0, 0.0, 0.0], [1.0, 0.0, 0.0, 0.0]]),
        (4, &[[0.0, 1.0, 0.0, 0.0]]),
    ] {
        let analysis = example(number);
        let planes: Vec<_> = analysis.surface().unwrap().principal_planes().collect();
        assert_eq!(planes.len(), printed.len());
        for printed in printed {
            // Each printed coefficient is good to half a hundredth.
            let slack = 0.01 / nalgebra::Vector4::from(*printed).norm();
            let plane = planes.iter().find(|plane| apart(plane.as_slice(), printed) < slack).unwrap();
            let diametral = analysis.frame().unwrap().diametral_plane(&plane.xyz());
            assert!(apart(diametral.as_slice(), plane.as_slice()) < 1e-12);
        }
    }
    let cone = example(5);
    assert!(
        cone.surface().unwrap().principal_planes().any(|plane| apart(plane.as_slice(), &[0.0, 0.0, 1.0, 0.0]) < 1e-12)
    );
    assert!((Vec3::from(cone.axis().unwrap().direction) - Vec3::z()).norm() < 1e-12);
}

#[test]
fn the_triangle_derived_from_example_6_has_the_printed_weights() {
    let triangle = example(6).construction().unwrap().triangle().unwrap().clone();
    assert!(
        (Vec3::new(triangle.omega_u, triangle.omega_v, triangle.omega_w) - Vec3::new(1.0, 0.5, 1.5)).norm() < 1e-12
    );
    assert!((triangle.control()[4].w - 0.5).abs() < 1e-12);
}

#[test]
fn four_elliptic_sections_do_not_make_an_ellipsoid() {
    let net = "6,1,0,1; 5/4,-3/2,-3,6/5; -15/17,-13/17,24/17,17/5; -3/4,-11/4,-3/2,2; -15/13,-53/52,57/26,26/5; -9/8,-7/8,3,8";
    let document = Document::from_compact(net).unwrap();
    let analysis = document.analyze();
    let findings = analysis.findings().unwrap();
    assert_eq!(
        (&findings.edges[..], findings.conic_on_t),
        (&[Some(ConicKind::Ellipse); 3][..], Some(ConicKind::Ellipse))
    );
    assert_eq!(analysis.kind, Kind::EllipticParaboloid);
}

#[test]
fn a_steiner_surface_says_which_condition_fails() {
    let [steiner, roman] = ["steiner", "roman"].map(|key| Example::named(key).unwrap().document().analyze());
    assert_eq!([steiner.kind, roman.kind], [Kind::NotQuadric; 2]);
    assert_eq!(steiner.construction().unwrap().boundary(), Some(&Boundary::Miss));
    assert!(matches!(roman.construction().unwrap().boundary(), Some(Boundary::TangentsNotCoplanar(_))));
}
