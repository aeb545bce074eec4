//! Nets whose whole working stays in small fractions.
//!
//! The type of a triangle depends on its normalised weights alone. So the weights are picked first,
//! from all small ones of that type, and then whole coordinates for Q, R and S.

use super::{Set, frozen};
use crate::classify::{ToFloats, blur};
use crate::edit::standard_image;
use crate::geometry::{Kind, Number, Patch, Point, Rounding, Shape, Vec3, equation};
use crate::model::Document;
use crate::paper::{Boundary, Construction, Frame, NormalTriangle};
use crate::random::Random;
use nalgebra::Matrix3;

/// The largest numerator or denominator among the results, at first. The net's own numbers are
/// held to a part of it. Some types have no such net, so the bound slowly rises.
const LARGEST: u32 = 24;
const TRIES_FOR_A_RISE: u32 = 100;
/// Halves and whole numbers, in which floats are exact.
const CORNER_WEIGHTS: [f64; 5] = [1.0, 2.0, 3.0, 4.0, 0.5];
const OMEGAS: [f64; 10] = [1.0, 2.0, 3.0, 4.0, 0.5, -1.0, -2.0, -3.0, -4.0, -0.5];

pub fn net(set: Set, kind: Kind, random: &mut Random) -> Document {
    let triangles = small_triangles(kind);
    let mut tries = 0;
    loop {
        tries += 1;
        let bound = LARGEST + tries / TRIES_FOR_A_RISE;
        let patch = match set {
            Set::Revolution => turned(kind, random),
            _ => varied(&placed(random.pick(&triangles), random), set, random),
        };
        let patch = patch.filter(|patch| is_small(patch, bound) && has_small_results(patch, bound));
        let document = patch.and_then(|patch| as_fractions(&patch, bound));
        if let Some(document) = document.filter(|document| belongs(document, set, kind)) {
            return document;
        }
    }
}

/// Those of one type with small positive weights, and with P, Q, R and S at 0, x, y and z.
fn small_triangles(kind: Kind) -> Vec<NormalTriangle> {
    let mut triangles = Vec::new();
    for k in 0..1000 {
        let [a, b, c] = [k / 100, k / 10 % 10, k % 10].map(|digit| OMEGAS[digit]);
        // Its sign is that of λ. Trying that first saves most of the frames.
        let lambda = 2.0 * (a * b + b * c + c * a) - a * a - b * b - c * c;
        if (lambda > 0.0, lambda == 0.0) != (kind.is_oval(), kind.is_degenerate()) {
            continue;
        }
        for n in 0..if a == 1.0 { 50 } else { 25 } {
            let (q, r, s) = (CORNER_WEIGHTS[n % 5], CORNER_WEIGHTS[n / 5 % 5], if n < 25 { 1.0 } else { 0.0 });
            let omegas = [c + q * b - r * a, c - q * b + r * a, q * b + r * a - c];
            if (1.0 + q - s * a).min(1.0 + r - s * b).min(q + r - s * c) <= 0.0
                || omegas.iter().any(|omega| omega.abs() > 5.0)
            {
                continue;
            }
            triangles.push(NormalTriangle {
                p: Point::new(0.0, 0.0, 0.0, 1.0),
                q: Point::new(q, 0.0, 0.0, q),
                r: Point::new(0.0, r, 0.0, r),
                s: Point::new(0.0, 0.0, 1.0, s),
                omega_u: a,
                omega_v: b,
                omega_w: c,
            });
        }
    }
    triangles.retain(|triangle| Frame::of_triangle(triangle).is_some_and(|frame| frame.kind() == kind));
    triangles
}

fn placed(triangle: NormalTriangle, random: &mut Random) -> NormalTriangle {
    let map = Matrix3::from_fn(|_, _| random.pick(&[0.0, 0.0, 0.0, 0.0, 1.0, 1.0, -1.0, 2.0, 2.0, -2.0, 3.0]));
    let [q, r, s] = [triangle.q, triangle.r, triangle.s].map(|point| Point((map * point.xyz()).push(point.w)));
    NormalTriangle { q, r, s, ..triangle }
}

/// What a set makes of a normalised triangle.
fn varied(triangle: &NormalTriangle, set: Set, random: &mut Random) -> Option<Patch> {
    let mut control = triangle.control();
    match set {
        Set::Level2 => {
            let [along_u, along_v] =
                random.pick(&[[2.0, 1.0], [1.0, 2.0], [0.5, 1.0], [1.0, 0.5], [2.0, 0.5], [2.0, 2.0]]);
            return Some(Patch::from_weighted(Shape::Triangle, &control)?.reparametrised(along_u, along_v));
        }
        Set::Tensor => {
            // The same surface over the square of its parameters.
            let [p, c011, q, c101, c110, r] = control;
            let (c12, c21, c22) = (q + c110 - c011, r + c110 - c101, p + q + r + (c110 - c011 - c101) * 2.0);
            let c11 = (c110 + c011 + c101 - p) / 2.0;
            return Patch::from_weighted(Shape::Tensor, &[p, c011, q, c101, c11, c12, r, c21, c22]);
        }
        Set::NoQuadric => {
            let k = random.pick(&[1, 3]);
            control[k] = control[k] * random.pick(&[0.5, 2.0]);
        }
        Set::NoCommonPoint => {
            // Sliding a control point along its ruling keeps the patch on the cone, and loses S.
            let (k, apex) =
                (random.pick(&[1, 3, 4]), Frame::of_triangle(triangle)?.with_unit_direction().t.normalised());
            control[k] = control[k] + apex * random.pick(&[-1.0, -0.5, 0.5, 1.0]);
        }
        _ => {}
    }
    Patch::from_weighted(Shape::Triangle, &control)
}

/// A triangle on a standard quadric that is stretched only along its axis.
fn turned(kind: Kind, random: &mut Random) -> Option<Patch> {
    // S is where the last parameter is 0, so one value of it normalises the weights.
    let last = f64::from(random.whole(1, 2));
    let corners = [0; 3].map(|_| Vec3::new(random.whole(-2, 2).into(), random.whole(-2, 2).into(), last));
    let standard = standard_image(kind, Shape::Triangle, &corners)?;
    let [across, along] = [0; 2].map(|_| random.pick(&[1.0, 2.0, 3.0, -1.0, -2.0]));
    let mut map = Matrix3::from_diagonal(&Vec3::new(across, across, along));
    map.swap_rows(2, random.below(3));
    let (points, weights) = (standard.points(), standard.weights());
    Some(Patch::from_fn(Shape::Triangle, |k| (map * (points[k] - points[0]), weights[k] / weights[0])))
}

/// The numerator and denominator of a float that is a fraction within these bounds for the two.
fn fraction(x: f64, [top, bottom]: [u32; 2]) -> Option<(f64, u32)> {
    let denominator = frozen::denominator(x, bottom)?;
    Some(((x * f64::from(denominator)).round() + 0.0, denominator))
        .filter(|(numerator, _)| numerator.abs() <= top.into())
}

fn is_small(patch: &Patch, bound: u32) -> bool {
    patch.weights().iter().all(|&weight| weight > 0.0 && fraction(weight, [bound / 3, bound / 6]).is_some())
        && patch.points().iter().flatten().all(|&x| fraction(x, [bound / 4, bound / 10]).is_some())
}

fn has_small_results(patch: &Patch, bound: u32) -> bool {
    let construction = Construction::of_net(&blur(patch, Rounding::default())).map(|found| found.changed(&ToFloats));
    let frame = match &construction {
        Some(Construction::FromWeights { frame, .. }) => frame.clone(),
        Some(Construction::FromTangents { frame, .. }) => frame.clone().with_unit_direction(),
        _ => return false,
    };
    let mut results = vec![frame.lambda(), frame.det_z()];
    for point in [frame.u, frame.v, frame.w, frame.t].iter().chain(construction.as_ref().and_then(Construction::s)) {
        results.extend(point.normalised().iter().chain([&point.w]));
    }
    results.extend(frame.normalised_planes().in_order().into_iter().flat_map(|plane| plane.iter()));
    results.extend(equation(&frame.form()));
    results.into_iter().all(|x| fraction(x, [bound; 2]).is_some())
}

fn as_fractions(patch: &Patch, bound: u32) -> Option<Document> {
    let text = |k: usize, part: usize| match fraction(patch.number(k, part), [bound; 2]) {
        Some((whole, 1)) => format!("{whole}"),
        Some((numerator, denominator)) => format!("{numerator}/{denominator}"),
        None => String::new(),
    };
    Document::from_fn(patch.shape(), |k, part| Number::parse(&text(k, part))).ok()
}

/// Whether the exact verdict is what the set promises.
fn belongs(document: &Document, set: Set, kind: Kind) -> bool {
    let analysis = document.analyze();
    match (set, analysis.construction()) {
        _ if !analysis.exact => false,
        (Set::NoQuadric, Some(construction)) => {
            analysis.kind == Kind::NotQuadric && construction.boundary() == Some(&Boundary::Miss)
        }
        _ if analysis.kind != kind => false,
        (Set::NoCommonPoint, Some(Construction::FromTangents { boundary, .. })) => *boundary == Boundary::Miss,
        (Set::Revolution, Some(Construction::FromWeights { .. })) => analysis.is_revolution() && !analysis.is_sphere(),
        (Set::Level1 | Set::Level2 | Set::Tensor, Some(Construction::FromWeights { .. })) => true,
        _ => false,
    }
}
