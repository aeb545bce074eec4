//! Quadrics of every type are planted, disguised, and must be found again.

use crate::classify::null_space::Equations;
use crate::classify::{Accuracy, Analysis, analyze_literal, analyze_patch};
use crate::design::standard_image;
use crate::geometry::{Family, Field, Kind, Number, Patch, Place, Precision, Rational, Shape, Vec3, equation};
use crate::model::Document;
use crate::paper::Construction;
use crate::testing::{Random, SHAPES, apart};
use nalgebra::{Matrix3, Vector3};

fn analyze(patch: &Patch) -> Analysis {
    analyze_patch(patch, Accuracy::default())
}

fn every_kind_and_shape() -> impl Iterator<Item = (Kind, Shape)> + Clone {
    Kind::QUADRICS.into_iter().flat_map(|kind| SHAPES.map(|shape| (kind, shape)))
}

/// The same surface with its corners taken in another order.
fn renumbered(patch: &Patch, random: &mut Random) -> Patch {
    let order: &[usize] = match patch.shape() {
        Shape::Triangle => &random.pick(&[[2, 4, 5, 1, 3, 0], [0, 3, 5, 1, 4, 2], [5, 3, 0, 4, 1, 2]]),
        Shape::Tensor => {
            &random.pick(&[[0, 3, 6, 1, 4, 7, 2, 5, 8], [8, 7, 6, 5, 4, 3, 2, 1, 0], [2, 1, 0, 5, 4, 3, 8, 7, 6]])
        }
    };
    Patch::from_fn(patch.shape(), |k| (patch.points()[order[k]], patch.weights()[order[k]]))
}

/// Each family with a stretch that puts a standard quadric in it and in no narrower one.
fn families() -> Vec<(Kind, Family, Vec3)> {
    let (round, uneven) = (Vec3::new(1.0, 1.0, 1.7), Vec3::new(1.0, 1.4, 1.9));
    let mut families = vec![
        (Kind::Ellipsoid, Family::Sphere, Vec3::repeat(1.0)),
        (Kind::ParabolicCylinder, Family::ParabolicCylinder, uneven),
    ];
    for (kind, of_revolution, other) in [
        (Kind::Ellipsoid, Some(Family::Revolution), Family::General),
        (Kind::HyperboloidOneSheet, Some(Family::Revolution), Family::General),
        (Kind::HyperboloidTwoSheets, Some(Family::Revolution), Family::General),
        (Kind::EllipticParaboloid, Some(Family::CircularParaboloid), Family::Paraboloid),
        (Kind::HyperbolicParaboloid, None, Family::Paraboloid),
        (Kind::Cone, Some(Family::CircularCone), Family::Cone),
        (Kind::EllipticCylinder, Some(Family::CircularCylinder), Family::Cylinder),
        (Kind::HyperbolicCylinder, None, Family::Cylinder),
    ] {
        families.extend(of_revolution.map(|family| (kind, family, round)).into_iter().chain([(kind, other, uneven)]));
    }
    families
}

#[test]
fn the_verdict_survives_moving_turning_scaling_reparametrising_and_renumbering() {
    let mut random = Random::new(3);
    for (kind, family, stretch) in families().into_iter().cycle().take(1600) {
        let shape = random.pick(&SHAPES);
        let (scale, turn) = (10f64.powf(random.between(-9.0, 9.0)), random.rotation());
        let shift = random.vector() * scale * 10f64.powf(random.between(-1.0, 4.0));
        let patch =
            random.standard_patch(kind, shape).map_points(|point| shift + turn * point.component_mul(&stretch) * scale);
        let patch = renumbered(
            &patch.reparametrised(10f64.powf(random.between(-4.0, 4.0)), 10f64.powf(random.between(-4.0, 4.0))),
            &mut random,
        );

        let analysis = analyze(&patch);
        assert_eq!((analysis.kind, analysis.surface().unwrap().family), (kind, family), "{patch:?}");
        if let Some(point) = analysis.center().or(analysis.vertex()) {
            assert!((Vec3::from(point) - shift).norm() < 1e-6 * scale, "{kind}");
        }
        for axis in analysis.axes().unwrap().iter().filter(|_| kind.has_center() && kind != Kind::Cone) {
            assert!(stretch.iter().any(|length| (axis.semi_axis.unwrap() / scale / length - 1.0).abs() < 1e-6));
        }
    }
}

#[test]
fn six_or_more_digits_still_give_the_planted_family() {
    let mut random = Random::new(4);
    for (kind, family, stretch) in families().into_iter().cycle().take(320) {
        let (shape, turn, shift, digits) =
            (random.pick(&SHAPES), random.rotation(), random.vector() * 5.0, random.pick(&[6, 6, 7, 9, 12]));
        let patch = random.standard_patch(kind, shape).map_points(|point| shift + turn * point.component_mul(&stretch));
        let analysis =
            Document::from_fn(shape, |k, part| Number::parse(&format!("{:.*e}", digits - 1, patch.number(k, part))))
                .unwrap()
                .analyze();
        assert_eq!((analysis.kind, analysis.surface().unwrap().family), (kind, family), "{digits} digits of {patch:?}");
    }
}

/// A projective map that keeps the origin and its tangent plane, and brings infinity nearer.
fn bent<N: crate::geometry::Scalar>(patch: &Patch<N>, amount: &N) -> Patch<N> {
    let bend = |k: usize| {
        let mut point = patch.weighted(k);
        point[3] = point[3].clone() - amount.clone() * point[2].clone();
        point
    };
    Patch::from_weighted(patch.shape(), &(0..patch.points().len()).map(bend).collect::<Vec<_>>()).unwrap()
}

#[test]
fn near_a_border_the_tolerance_decides_as_a_distance() {
    let mut random = Random::new(5);
    for (shape, exponent) in SHAPES.into_iter().flat_map(|shape| (1..14).map(move |exponent| (shape, exponent))) {
        let (amount, turn) = (10f64.powi(-exponent), random.rotation());
        let mut planted = |kind| {
            random.standard_patch(kind, shape).map_points(|point| point.component_mul(&Vec3::new(1.0, 1.5, 2.0)))
        };
        let (bowl, saddle, tube) =
            (planted(Kind::EllipticParaboloid), planted(Kind::HyperbolicParaboloid), planted(Kind::EllipticCylinder));
        for (border, patch, beyond) in [
            (Kind::EllipticParaboloid, bent(&bowl, &amount), Kind::HyperboloidTwoSheets),
            (Kind::EllipticParaboloid, bent(&bowl, &-amount), Kind::Ellipsoid),
            (Kind::HyperbolicParaboloid, bent(&saddle, &amount), Kind::HyperboloidOneSheet),
            (Kind::EllipticCylinder, bent(&tube, &amount), Kind::Cone),
        ] {
            let analysis = analyze(&patch.map_points(|point| turn * point));
            // The map moves no point by more than twice the amount.
            let allowed = [(exponent <= 6, beyond), (exponent >= 3, border)];
            assert!(allowed.contains(&(true, analysis.kind)), "{} at 1e-{exponent} from a {border}", analysis.kind);
            let grid = (0..65 * 65)
                .map(|k| (f64::from(k / 65) / 64.0, f64::from(k % 65) / 64.0))
                .filter(|(u, v)| shape == Shape::Tensor || u + v <= 1.0);
            let farthest = grid
                .map(|(u, v)| analysis.surface().unwrap().distance(&(turn * patch.position(u, v).unwrap())))
                .fold(0.0, f64::max);
            assert!(farthest <= 1.1e-6 * analysis.extent.size && analysis.deviation <= 1.01 * farthest + 1e-14);
        }
    }
}

fn exact_patch(random: &mut Random, kind: Kind, shape: Shape) -> Patch<Rational> {
    loop {
        let corners = [0; 4].map(|_| Vector3::from_fn(|_, _| random.whole(-5, 5)));
        let flat = Matrix3::from_columns(&corners[..3]).cast::<f64>().determinant().abs() < 0.5;
        if let Some(patch) =
            standard_image(kind, shape, &corners.map(|corner| corner.map(Rational::int))).filter(|_| !flat)
        {
            return patch;
        }
    }
}

#[test]
fn fractions_know_no_threshold() {
    let mut random = Random::new(6);
    let tiny = Rational::from(dashu_int::UBig::from(10u8).pow(40)).inverse();
    for shape in SHAPES {
        let bowl = exact_patch(&mut random, Kind::EllipticParaboloid, shape);
        let ball = exact_patch(&mut random, Kind::Ellipsoid, shape);
        let [open, closed] =
            [tiny.clone(), -tiny.clone()].map(|amount| analyze_literal(&bent(&bowl, &amount), Accuracy::default()));
        assert_eq!([open.kind, closed.kind], [Kind::HyperboloidTwoSheets, Kind::Ellipsoid]);
        // x² + y² = z(1 − 1e-40·z) has the semi-axis 1e40 / 2.
        assert!((closed.axes().unwrap()[2].semi_axis.unwrap() / 5e39 - 1.0).abs() < 1e-9);

        let egg = ball
            .map_points(|point| Vector3::new(point[0].clone(), point[1].clone(), &point[2] * (Rational::ONE + &tiny)));
        let [ball, egg] = [ball, egg].map(|patch| analyze_literal(&patch, Accuracy::default()));
        assert!(ball.is_sphere() && !egg.is_sphere() && egg.is_revolution() && egg.exact);
    }
}

#[test]
fn the_closed_formulas_agree_with_the_null_space() {
    let (mut random, mut frames) = (Random::new(7), 0);
    for (kind, shape) in every_kind_and_shape().cycle().take(360) {
        let map = Matrix3::from_fn(|i, j| if i == j { 7 } else { random.whole(-3, 3) }).map(Rational::int);
        let shift = Vector3::from_fn(|_, _| Rational::int(random.whole(-9, 9)));
        let patch = exact_patch(&mut random, kind, shape).map_points(|point| &map * point + &shift);
        let analysis = analyze_literal(&patch, Accuracy::default());
        assert_eq!((analysis.kind, analysis.exact), (kind, true));
        assert!(analysis.fractions.unwrap().center.is_none_or(|center| center == shift));

        let construction = Construction::of_net(&patch, Precision::FULL);
        if let (Some(frame), None) = (construction.frame, construction.obstacle) {
            let [solution] = Equations::of(&patch).solve().try_into().unwrap();
            let (paper, other) = (equation(&frame.form()), equation(&solution));
            assert!((0..100).all(|k| &paper[k / 10] * &other[k % 10] == &paper[k % 10] * &other[k / 10]));
            frames += 1;
        }
    }
    assert!(frames > 250, "{frames}");
}

#[test]
fn the_papers_centre_and_vertex_agree_with_the_eigenvectors() {
    let (mut random, mut frames) = (Random::new(8), 0);
    for (kind, shape) in every_kind_and_shape().cycle().take(180) {
        let map = Matrix3::identity() + Matrix3::from_fn(|_, _| random.between(-0.3, 0.3));
        let analysis = analyze(&random.standard_patch(kind, shape).map_points(|point| map * point + Vec3::x()));
        // Now and then two corners fall on nearly the same ruling.
        let Some(frame) = &analysis.construction.frame else { continue };
        frames += 1;
        let by_paper = if kind.is_paraboloid() { frame.vertex() } else { frame.center() };
        if let Some(point) = analysis.center().or(analysis.vertex()) {
            assert!((Place::of(&by_paper).proper().unwrap() - Vec3::from(point)).norm() < 1e-7);
        }
        assert!(apart(&equation(&frame.form()), &analysis.equation().unwrap()) < 1e-7);
    }
    assert!(frames >= 177, "{frames}");
}

#[test]
fn a_dent_is_noticed_and_measured() {
    let mut random = Random::new(9);
    for kind in Kind::QUADRICS {
        let mut patch = random.standard_patch(kind, Shape::Tensor);
        let normal = analyze(&patch)
            .surface()
            .map(|quadric| {
                quadric.principal.normal(&quadric.frame.local_from_world(&patch.position(0.5, 0.5).unwrap()))
            })
            .unwrap();
        let dented = patch.points()[4] + normal.normalize() * 0.01;
        (0..3).for_each(|part| patch.set_number(4, part, dented[part]));
        let analysis = analyze(&patch);
        assert_eq!(analysis.kind, Kind::NotQuadric);
        // The middle moves by about a quarter of the dent, and the old quadric is still there.
        assert!((1e-5..0.003).contains(&analysis.deviation), "{kind}: {}", analysis.deviation);
    }
}
