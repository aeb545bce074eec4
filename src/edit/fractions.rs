//! A net in short fractions on the quadric of an equation.
//!
//! A line with a rational direction through one rational point of a quadric meets it in another. So one such point gives
//! any number of them. Three are taken as corners and a fourth as S, and the projection from S keeps all numbers rational.

use super::equation::patch_on;
use super::projection::projected;
use crate::classify::{Accuracy, Analysis, analyze_literal};
use crate::geometry::{Exact, Form, LocalFrame, Patch, Point, Scalar, Shape, Vec3, evaluate, form_of_equation, polar};
use crate::random::Random;
use nalgebra::Vector3;
use num_traits::Zero;

/// The first point is looked for over fractions of up to this numerator, and these denominators.
const LARGEST_NUMERATOR: i32 = 12;
const DENOMINATORS: [i32; 6] = [1, 2, 3, 4, 5, 10];
/// How finely a direction is rounded that aims at a certain point, from coarse to fine.
const FINENESS: [f64; 4] = [4.0, 10.0, 30.0, 300.0];
/// The corners are drawn from so many of the shortest points, then from more, and so on.
const POOLS: [usize; 4] = [10, 24, 60, 200];
const DRAWS: usize = 1200;
/// The shortest net is taken from so many that are well shaped.
const RIVALS: usize = 24;
/// In sizes of a patch that suits the quadric: the sides of the triangle, and how far a corner is from the centre.
const SIDES: std::ops::Range<f64> = 0.5..1.7;
const FARTHEST: f64 = 2.0;
/// No angle of the corners' triangle has a smaller sine, and no balanced weight lies outside the range.
const LEAST_SINE: f64 = 0.5;
const WEIGHTS: std::ops::Range<f64> = 0.45..1.6;

/// A triangle for which the paper's construction works. `None` if no rational point is found, which some quadrics lack.
pub fn patch_in_fractions(analysis: &Analysis) -> Option<Patch<Exact>> {
    let reduction = analysis.reduction.as_ref().filter(|_| !analysis.has_root)?;
    let (form, anchor) = (form_of_equation(&reduction.coefficients), reduction.exact_anchor.as_ref()?);
    let model = patch_on(analysis, Shape::Triangle).ok()?;
    let frame = LocalFrame { origin: analysis.extent.origin, ..LocalFrame::around(model.points().iter().copied()) };
    let points = more_points(&form, &first_point(&form, anchor)?, &model);

    let local_form = analysis.surface()?.seen_from(frame).principal.form();
    let local: Vec<Point> = points.iter().map(|point| frame.local_point(&point.convert(Scalar::as_f64))).collect();
    let is_near = |k: &usize| local[*k].w != 0.0 && local[*k].xyz().norm() < FARTHEST;
    let near: Vec<usize> = (0..points.len()).filter(is_near).collect();
    let mut random = Random::new(1);
    POOLS.into_iter().filter(|_| near.len() >= 3).find_map(|pool| {
        let mut draw = || {
            let corners = [0; 3].map(|_| (near[random.below(near.len().min(pool))], 1 - 2 * random.whole(0, 1)));
            (random.below(points.len().min(pool)), corners)
        };
        let well_shaped = (0..DRAWS).map(|_| draw()).filter(|&(s, corners)| {
            let corners = corners.map(|(k, sign)| local[k] * f64::from(sign));
            is_well_spread(&corners)
                && projected(&local_form, &local[s], Shape::Triangle, &corners).is_some_and(is_even)
        });
        let exactly = |(s, corners): (usize, [(usize, i32); 3])| {
            let corners = corners.map(|(k, sign)| &points[k] * Exact::int(sign));
            let is_off_tangent = |corner: &Point<Exact>| !polar(&form, &points[s]).holds(corner);
            corners.iter().all(is_off_tangent).then(|| projected(&form, &points[s], Shape::Triangle, &corners))?
        };
        let mut rivals: Vec<Patch<Exact>> = well_shaped.filter_map(exactly).take(RIVALS).collect();
        rivals.sort_by_cached_key(|patch| length(patch.points().iter().flatten().chain(patch.weights())));
        rivals.into_iter().find(|patch| {
            let verdict = analyze_literal(&patch.into(), Accuracy::default());
            verdict.kind == analysis.kind && verdict.frame().is_some()
        })
    })
}

fn length<'a>(numbers: impl Iterator<Item = &'a Exact>) -> usize {
    numbers.map(Exact::bit_length).sum()
}

/// On a line along a coordinate axis, near the centre or the origin. It is no cone's vertex, from which no other is seen.
fn first_point(form: &Form<Exact>, anchor: &Vector3<Exact>) -> Option<Point<Exact>> {
    let ring = |size: i32| {
        let square = (-size..=size).flat_map(move |i| (-size..=size).map(move |j| (i, j)));
        square.filter(move |(i, j)| i.abs().max(j.abs()) == size)
    };
    let offsets = DENOMINATORS.into_iter().flat_map(|below| {
        (0..=LARGEST_NUMERATOR)
            .flat_map(ring)
            .map(move |(i, j)| [i, j].map(|above| Exact::int(above) / Exact::int(below)))
    });
    let on_line = |axis: usize, start: &Vector3<Exact>, offset: &[Exact; 2]| {
        let mut start = start.clone();
        (0..2).for_each(|k| start[(axis + 1 + k) % 3] += offset[k].clone());
        let (a, start) = (&form[(axis, axis)], Point::proper(&start));
        let tangent = polar(form, &start);
        let (b, c) = (&tangent[axis], tangent.at(&start));
        // Along the line the equation is at² + 2bt + c = 0.
        let t = match (a.is_zero(), b.is_zero()) {
            (true, true) => return None,
            (true, false) => -c / (Exact::int(2) * b),
            (false, _) => ((b.squared() - a.times(&c)).rational_sqrt()? - b) / a,
        };
        let mut point = start;
        point[axis] += t;
        (!polar(form, &point).vanishes()).then_some(point)
    };
    let starts = [anchor.clone(), Vector3::zeros()];
    offsets.into_iter().find_map(|offset| (0..6).find_map(|n| on_line(n % 3, &starts[n / 3], &offset)))
}

/// The shortest first. Some lie in simple directions from the first, and others near the points of a model.
fn more_points(form: &Form<Exact>, first: &Point<Exact>, model: &Patch) -> Vec<Point<Exact>> {
    let simple = (0..7 * 7 * 4).map(|n| Vector3::new(n % 7 - 3, n / 7 % 7 - 3, n / 49));
    let targets = Shape::Triangle.lattice(3).filter_map(|(u, v)| model.position(u, v));
    let ways = targets.map(|target| target - first.xyz().map(|x| x.as_f64()));
    let aimed = ways.flat_map(|way: Vec3| FINENESS.map(|steps| (way * steps / way.amax()).map(|x| x.round() as i32)));
    let (tangent, mut points) = (polar(form, first), vec![first.clone()]);
    for direction in simple.chain(aimed).map(|direction| Point::at_infinity(&direction.map(Exact::int))) {
        let point = first * evaluate(form, &direction) - &direction * (Exact::int(2) * tangent.at(&direction));
        let point = point.normalised();
        if !polar(form, &point).vanishes() && !points.contains(&point) {
            points.push(point);
        }
    }
    points.sort_by_cached_key(|point| length(point.iter()));
    points
}

fn is_well_spread(corners: &[Point; 3]) -> bool {
    let places = corners.map(|corner| corner.position());
    let sides = [0, 1, 2].map(|k| places[(k + 1) % 3] - places[k]);
    let sine = |k: usize| sides[k].normalize().cross(&sides[(k + 1) % 3].normalize()).norm();
    (0..3).all(|k| SIDES.contains(&sides[k].norm()) && sine(k) >= LEAST_SINE)
}

fn is_even(patch: Patch) -> bool {
    let is_positive = patch.weights().iter().all(|&weight| weight > 0.0);
    is_positive
        && patch.balanced().weights().iter().all(|weight| WEIGHTS.contains(weight))
        && patch.points().iter().all(|point| point.norm() < FARTHEST + 1.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Document, Equation};
    use crate::testing::KINDS_OF_EQUATION;

    fn analyze(text: &str) -> Analysis {
        Equation::from(text).analyze(&mut Vec::new()).unwrap()
    }

    #[test]
    fn each_quadric_gets_a_net_in_fractions_that_has_its_equation() {
        let curved = KINDS_OF_EQUATION.into_iter().filter(|(_, kind)| kind.is_quadric()).map(|(text, _)| text);
        let moved = |text: &str| text.replace('X', "(x + y - 1)").replace('Y', "(y - 2z)").replace('Z', "(z + 1/2)");
        let others = ["x^2 + y^2 + z^2 = 1", "z = xy", "x^2/49 + y^2/4 + z^2/9 = 1", "x^2 + 4y^2 - z^2 + 2xy = 5"];
        for text in curved.flat_map(|text| [text.into(), moved(text)]).chain(others.map(String::from)) {
            let analysis = analyze(&text);
            let patch = patch_in_fractions(&analysis).unwrap_or_else(|| panic!("{text}"));
            let verdict = Document::from_fractions(&patch).unwrap().analyze();
            let [given, found] = [&analysis, &verdict].map(|of| form_of_equation(&of.equation().unwrap()).normalize());
            assert!(verdict.exact && (given.dot(&found).abs() - 1.0).abs() < 1e-12, "{text}");
            assert!(patch.points().iter().flatten().all(|number| number.bit_length() < 32), "{text}");
        }
    }

    #[test]
    fn a_sphere_without_rational_points_gets_none() {
        // No three rational squares add up to 7.
        assert!(patch_in_fractions(&analyze("x^2 + y^2 + z^2 = 7")).is_none());
    }
}
