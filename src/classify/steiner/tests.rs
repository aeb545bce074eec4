//! Surfaces with known singularities, under random maps of space and of the parameters.

use super::*;
use crate::classify::{Accuracy, Analysis, analyze_literal, analyze_patch};
use crate::random::Random;
use nalgebra::{Matrix3, Vector3};

/// A surface's x, y, z and weight, each as its coefficients of r², rs, s², rt, st and t².
type Formula = [[i32; 6]; 4];

const SUM_OF_SQUARES: [i32; 6] = [1, 0, 1, 0, 0, 1];
const RS: [i32; 6] = [0, 1, 0, 0, 0, 0];
const RT: [i32; 6] = [0, 0, 0, 1, 0, 0];
const ST: [i32; 6] = [0, 0, 0, 0, 1, 0];
const RR: [i32; 6] = [1, 0, 0, 0, 0, 0];
const SS: [i32; 6] = [0, 0, 1, 0, 0, 0];
const TT: [i32; 6] = [0, 0, 0, 0, 0, 1];
const ROMAN: Formula = [ST, RT, RS, SUM_OF_SQUARES];

/// Each with its numbers of real double lines and pinch points.
const PLANTED: [(SteinerKind, Formula, usize, usize); 9] = [
    (SteinerKind::Roman, ROMAN, 3, 6),
    (SteinerKind::TwoPinches, [ST, RT, RS, [1, 0, 1, 0, 0, -1]], 3, 2),
    (SteinerKind::CrossCap, [ST, RS, [1, 0, -1, 0, 0, 0], SUM_OF_SQUARES], 1, 2),
    (SteinerKind::Tacnodal, [RR, RS, ST, [0, 0, 1, 0, 0, -1]], 2, 2),
    (SteinerKind::Tacnodal, [RR, SS, TT, [0, 1, 0, 1, 0, 0]], 2, 4),
    (SteinerKind::Oscnodal, [RR, RS, TT, [0, 0, 1, 1, 0, 0]], 1, 2),
    // Whitney's umbrella, Zindler's conoid, and Cayley's z = xy − x³.
    (SteinerKind::RuledCubic, [RS, RT, SS, TT], 1, 2),
    (SteinerKind::RuledCubic, [RS, RT, ST, [0, 0, 1, 0, 0, -1]], 1, 0),
    (SteinerKind::Cayley, [RT, [1, 0, 0, 0, 1, 0], RS, TT], 1, 1),
];

/// With the corners at the parameters in the columns of `corners`. `None` if a weight is zero.
fn net(formula: &Formula, space: &Matrix4<i32>, corners: &Matrix3<i32>) -> Option<Patch<Exact>> {
    let blossom = |a: &Vector3<i32>, b: &Vector3<i32>| {
        let products = [(0, 0), (0, 1), (1, 1), (0, 2), (1, 2), (2, 2)].map(|(i, j)| a[i] * b[j] + a[j] * b[i]);
        let point = formula.map(|row| row.iter().zip(products).map(|(a, b)| a * b).sum());
        Point((space * nalgebra::Vector4::from(point)).map(Exact::int))
    };
    Patch::quadratic_image(Shape::Triangle, &[0, 1, 2].map(|k| corners.column(k).into_owned()), blossom)
}

fn random_net(formula: &Formula, random: &mut Random) -> Patch<Exact> {
    loop {
        let mut small = || (random.bits() % 7) as i32 - 3;
        let (space, corners) = (Matrix4::from_fn(|_, _| small()), Matrix3::from_fn(|_, _| small()));
        let is_regular =
            space.cast::<f64>().determinant().abs() > 0.5 && corners.cast::<f64>().determinant().abs() > 0.5;
        if let Some(patch) = net(formula, &space, &corners).filter(|_| is_regular) {
            return patch;
        }
    }
}

/// Whether the equation is zero at a point, after it is differentiated by each of the `letters`.
fn vanishes(steiner: &Steiner, point: &Point, letters: &[usize]) -> bool {
    let point = point / point.norm();
    let value = |term: &Monomial<f64>| {
        let [x, y, z] = term.powers;
        let (mut powers, mut coefficient) = ([x, y, z, steiner.degree() - term.degree()], term.coefficient);
        for &letter in letters {
            coefficient *= powers[letter] as f64;
            powers[letter] = powers[letter].saturating_sub(1);
        }
        (0..4).fold(coefficient, |product, k| product * point[k].powi(powers[k] as i32))
    };
    steiner.equation.iter().map(value).sum::<f64>().abs() < 1e-7
}

fn assert_sound(analysis: &Analysis, patch: &Patch) {
    let steiner = analysis.steiner().unwrap();
    let points = Shape::Triangle.lattice(7).map(|(u, v)| patch.at(u + 0.013, v + 0.007));
    assert!(points.into_iter().all(|point| vanishes(steiner, &point, &[])), "{patch:?}");
    for [a, b] in steiner.double_lines.iter().map(|line| line.points) {
        assert!(
            [a, b, a + b, a - b * 2.0].iter().all(|point| (0..4).all(|k| vanishes(steiner, point, &[k]))),
            "{patch:?}"
        );
    }
    assert!(steiner.triple_point.iter().all(|point| (0..16).all(|n| vanishes(steiner, point, &[n / 4, n % 4]))));
}

#[test]
fn every_kind_is_found_again_from_fractions_and_from_floats() {
    let mut random = Random::new(26);
    for (kind, formula, lines, pinches) in PLANTED {
        for _ in 0..12 {
            let exact = random_net(&formula, &mut random);
            let rounded = exact.as_f64().map_points(|point| point / std::f64::consts::PI);
            let literal = analyze_literal(&(&exact).into(), Accuracy::default());
            for (analysis, patch) in
                [(literal, exact.as_f64()), (analyze_patch(&rounded, Accuracy::default()), rounded)]
            {
                let steiner = analysis.steiner().unwrap_or_else(|| panic!("{kind:?}: {}", analysis.kind));
                let found = (steiner.kind, steiner.double_lines.len(), steiner.pinch_points().count());
                assert_eq!(found, (kind, lines, pinches), "{formula:?}");
                assert_sound(&analysis, &patch);
            }
        }
    }
}

#[test]
fn the_roman_surface_has_the_equation_of_the_books() {
    let patch = net(&ROMAN, &Matrix4::identity(), &Matrix3::new(2, 1, 1, 1, 2, 1, 1, 1, 2)).unwrap();
    let analysis = analyze_literal(&(&patch).into(), Accuracy::default());
    let steiner = analysis.steiner().unwrap();
    // x²y² + x²z² + y²z² − xyz
    let terms = [([2, 2, 0], 1), ([2, 0, 2], 1), ([0, 2, 2], 1), ([1, 1, 1], -1)];
    assert_eq!(
        steiner.whole_equation,
        Some(terms.map(|(powers, n)| Monomial { powers, coefficient: Exact::int(n) }).into())
    );
    assert_eq!(steiner.triple_point, Some(Point::proper(&Vec3::zeros())));
    for pinch in steiner.pinch_points().map(|point| point.position()) {
        assert!((pinch.amax() - 0.5).abs() < 1e-12 && (pinch.norm() - 0.5).abs() < 1e-12, "{pinch}");
    }
}

#[test]
fn next_to_a_quadric_a_double_line_closes_in_on_s() {
    let example = crate::teach::GALLERY[0].document().literal_net().unwrap().to_patch().unwrap();
    for power in [3, 5, 7] {
        let mut patch = example.clone();
        patch.set_number(4, 3, patch.number(4, 3) + Exact::int(1) / Exact::int(10i32.pow(power)));
        let analysis = analyze_literal(&(&patch).into(), Accuracy { chosen: Some(1e-12), ..Accuracy::default() });
        assert_sound(&analysis, &patch.as_f64());
        let line = analysis.steiner().unwrap().double_lines[0].proper().unwrap();
        let distance = (Vec3::from(line.point) - Vec3::new(1.0, 0.0, -1.0)).cross(&Vec3::from(line.direction)).norm();
        assert!(distance < 10f64.powi(2 - power as i32), "{distance}");
    }
}

#[test]
fn neither_a_quadric_nor_a_tensor_patch_has_one() {
    let mut tensor = crate::teach::GALLERY[5].document().patch();
    tensor.set_number(4, 3, 7.0);
    assert!(analyze_patch(&tensor, Accuracy::default()).steiner().is_none());
    assert!(crate::teach::GALLERY[0].document().analyze().steiner().is_none());
}
