//! The reduction of an equation, read back as a student reads it.

use super::reader::{Quantity, Reader, Sum, symbol_length};
use crate::geometry::Vec3;
use crate::model::{Document, Equation};
use crate::teach::working::Step;
use crate::teach::{Brief, Exercise, Set, Sheet};
use crate::testing::{KINDS_OF_EQUATION, Random};
use nalgebra::Vector4;
use std::collections::HashMap;

/// How far the members of a line may differ, if the working is exact and if it has decimals.
const MISFIT: [f64; 2] = [1e-9, 1e-2];

fn document(text: &str) -> Document {
    Document::of_equation(Equation::from(text)).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn latex(text: &str) -> String {
    Sheet::latex(&[Sheet::working(&document(text))]).split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Beside the terms of both, since a rounded line may cancel.
fn misfit(first: &Quantity, second: &Quantity) -> f64 {
    let entries = |quantity: &Quantity| quantity.sums.iter().flat_map(|sum| sum.0.clone()).collect::<Vec<_>>();
    let size = [first, second].into_iter().flat_map(entries).map(|(_, (_, size))| size).fold(1e-3, f64::max);
    let differences = first
        .sums
        .iter()
        .zip(&second.sums)
        .flat_map(|(a, b)| a.0.keys().chain(b.0.keys()).map(|letters| (a.get(letters) - b.get(letters)).abs()));
    assert_eq!(first.sums.len(), second.sums.len());
    differences.fold(0.0, |largest: f64, next| if next.is_nan() { f64::MAX } else { largest.max(next) }) / size
}

/// The standard form is no identity, but a multiple of F = 0.
fn misfit_of_multiple([left, right]: [&Quantity; 2], own: &Quantity) -> f64 {
    let points = [[0.3, 7.0, -2.0], [5.0, 1.1, 4.0], [-6.0, 2.0, 9.0], [1.0, -8.0, 0.7]];
    let values = |of: &Quantity| Vector4::from(points.map(|point| of.at(&Quantity::of_numbers(&point)).numbers()[0]));
    let (standard, own) = ((values(left) - values(right)).normalize(), values(own).normalize());
    (standard - own).norm().min((standard + own).norm())
}

/// Every name stands for a number, or for a polynomial in x, y and z. So each way of writing F must give the same.
fn follow(steps: &[Step], text: &str) -> HashMap<String, Quantity> {
    let identity = Quantity::of_numbers(&[1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0]);
    let mut known = HashMap::from([("I".to_owned(), identity)]);
    let lines: Vec<_> = steps.iter().flat_map(|step| &step.lines).collect();
    let standard_form = steps.last().and_then(|step| step.lines.iter().find(|line| line.is_result));
    let mut is_rounded = false;
    for line in lines {
        is_rounded |= line.members.iter().any(|(is_rounded, _)| *is_rounded);
        let limit = MISFIT[usize::from(is_rounded)];
        let name = line.members[0].1.as_str();
        let is_new = symbol_length(name) == name.len() && !known.contains_key(name) && !"xyz".contains(name);
        let read = |(_, rest): &(bool, String)| Reader { rest, known: &known, letters: "xyz" }.read();
        let values: Vec<Quantity> = line.members.iter().skip(is_new.into()).map(read).collect();
        if standard_form.is_some_and(|own| std::ptr::eq(own, line)) {
            assert!(misfit_of_multiple([&values[0], &values[1]], &known["F"]) < limit, "{text}: {line:?}");
            continue;
        }
        for value in &values[1..] {
            assert!(misfit(&values[0], value) < limit, "{text}: {line:?} is off by {}", misfit(&values[0], value));
        }
        if name == "R" {
            let rotation = nalgebra::Matrix3::from_row_slice(&values[0].numbers());
            assert!((rotation.determinant() - 1.0).abs() < limit && rotation.is_orthogonal(limit), "{text}");
            for (k, letter) in ["x'", "y'", "z'"].into_iter().enumerate() {
                let terms = (0..3).flat_map(|i| Sum::term(["x", "y", "z"][i], rotation[(i, k)]).0);
                known.insert(letter.into(), Quantity::of(vec![Sum(terms.collect())]));
            }
        }
        if is_new {
            known.insert(name.into(), values[0].clone());
        }
    }
    known
}

fn check(text: &str) {
    let document = document(text);
    let sheets = [Sheet::working(&document)];
    let known = follow(&sheets[0].steps, text);
    let analysis = document.analyze();
    if let Some(expected) = analysis.center().or(analysis.vertex()) {
        let found = Vec3::from_vec(known["O"].numbers());
        assert!((found - Vec3::from(expected)).norm() <= 1e-3 * found.norm(), "{text}");
    }
    let html = Sheet::html(&sheets);
    assert!(["<merror", "<code>", "NaN", "∞"].iter().all(|fault| !html.contains(fault)), "{text}");
    assert!(Sheet::latex(&sheets).is_ascii() && html.contains(analysis.name()), "{text}");
}

#[test]
fn each_line_of_a_reduction_follows_from_those_above() {
    for text in [
        "x^2 + 4y^2 - z^2 + 2xy = 5",
        "x^2 + 4y^2 - z^2 + 2xy - 3x + z = 5",
        "4x^2 - y^2 + 2z^2 - 8x + 4y + 4 = 0",
        "xy + yz + zx = 1",
        "z = xy",
        "x^2 = 3y + 4z + 2x",
        "x^2 + 2sqrt(3) xy - y^2 + z^2 - 4x = 1",
        "sqrt(2) x^2 + sqrt(8) y^2 + x = z",
        "x^2 + 2y^2 + 5z^2 + 2xy + 4yz + x = 7",
        "0.7500000x^2 + 0.2500000y^2 + z^2 - 0.8660254xy - 3.464102x + 2.000000y = 5.000000",
        "pi x^2 + y^2 + xy = z + 1",
        "(x-500000)^2 + (y-4500000)^2 - z^2 = 1",
        "2x + y = 1",
    ] {
        check(text);
    }
}

#[test]
fn all_seventeen_kinds_are_reduced_wherever_they_are_put() {
    let mut random = Random::new(25);
    for (standard, _) in KINDS_OF_EQUATION.into_iter().cycle().take(170) {
        // A shear is as good as a turn, and gives eigenvalues of every sort.
        let [a, b, c, d, e, f] = [0; 6].map(|_| random.pick(&[-2, -1, 0, 0, 0, 1, 3]));
        let moved = standard.replace('X', &format!("(x + {a}y + {b}z + {d})"));
        check(&moved.replace('Y', &format!("(y + {c}z + {e})")).replace('Z', &format!("(z + {f})")));
    }
}

#[test]
fn the_solutions_of_the_exercises_follow_too_and_need_no_decimals() {
    for (set, seed) in
        Set::all().filter(|set| set.is_of_equations()).flat_map(|set| (1..12).map(move |seed| (set, seed)))
    {
        let text = Exercise::new(Brief { seed, set, kind: None }).document.equation().unwrap().equation.text.clone();
        check(&text);
        let steps = Sheet::working(&document(&text)).steps;
        assert!(
            steps.iter().flat_map(Step::results).all(|line| line.members.iter().all(|(is_rounded, _)| !is_rounded)),
            "{text}"
        );
    }
}

#[test]
fn the_numbers_are_the_students_own_and_exact() {
    let working = latex("x^2 + 4y^2 - z^2 + 2xy = 5");
    for line in [
        r"A = \begin{bmatrix} 1 & 1 & 0 \\ 1 & 4 & 0 \\ 0 & 0 & -1 \end{bmatrix}",
        r"f = (\mu + 1)\,(\mu^2 - 5\,\mu + 3)",
        r"\mu_1 = \frac{5}{2} - \frac{\sqrt{13}}{2}",
        "about 0.6972",
    ] {
        assert!(working.contains(line), "{line} in {working}");
    }
    let working = latex("5x^2 + 5y^2 - 6xy + 8z^2 = 8");
    assert!(working.contains(r"\frac{X^2}{4} + Y^2 + Z^2 = 1") && !working.contains("approx"), "{working}");
    assert!(!latex("x^2/4 + y^2/9 + z^2 - 2z = 0").contains("rotation"));
}
