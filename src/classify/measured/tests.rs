use super::*;
use crate::random::Random;
use nalgebra::Rotation3;
use std::f64::consts::TAU;

const NOISE: f64 = 0.05;

/// A surface by its point for two shares, with what should be found.
type Planted = (fn(f64, f64) -> Vec3, Family, &'static str, &'static [f64]);

fn round(radius: f64, share: f64, z: f64) -> Vec3 {
    Vec3::new(radius * (TAU * share).cos(), radius * (TAU * share).sin(), z)
}

const DISH: Planted =
    (|s, t| round(60.0 * t.sqrt(), s, 30.0 * t), Family::CircularParaboloid, "focal_lengths", &[30.0; 2]);
const PLANTED: [Planted; 8] = [
    DISH,
    (|s, t| round(40.0 * (1.0 - t * t).sqrt(), s, 40.0 * t), Family::Sphere, "semi_axes", &[40.0; 3]),
    (|s, t| round(25.0, s / 2.0, 90.0 * t), Family::CircularCylinder, "semi_axes", &[25.0; 2]),
    (|s, t| round(10.0 + 30.0 * t, s, 10.0 + 30.0 * t), Family::CircularCone, "half_angles", &[45.0; 2]),
    (
        |s, t| round(30.0 * (2.0 * t - 1.0).hypot(1.0), s, 90.0 * t),
        Family::Revolution,
        "semi_axes",
        &[30.0, 30.0, 45.0],
    ),
    (
        |s, t| {
            Vec3::new(
                80.0 * s - 40.0,
                60.0 * t - 30.0,
                (80.0 * s - 40.0).powi(2) / 80.0 - (60.0 * t - 30.0).powi(2) / 120.0,
            )
        },
        Family::Paraboloid,
        "focal_lengths",
        &[20.0, 30.0],
    ),
    (
        |s, t| round((4.0 * t * (1.0 - t)).sqrt(), s, 2.0 * t).component_mul(&Vec3::new(30.0, 40.0, 50.0)),
        Family::General,
        "semi_axes",
        &[30.0, 40.0, 50.0],
    ),
    (|s, t| Vec3::new(100.0 * s, 70.0 * t, 0.0), Family::Plane, "direction", &[]),
];

/// By Box and Muller.
fn normal(random: &mut Random) -> f64 {
    (-2.0 * (1.0 - random.between(0.0, 1.0)).ln()).sqrt() * (TAU * random.between(0.0, 1.0)).cos()
}

/// Turned and moved at random, with noise.
fn survey(surface: impl Fn(f64, f64) -> Vec3, count: usize, seed: u64) -> Vec<Vec3> {
    let random = &mut Random::new(seed);
    let (turn, shift) =
        (Rotation3::new(Vec3::from_fn(|_, _| normal(random))), Vec3::from_fn(|_, _| 1e5 * normal(random)));
    let point = |_| {
        turn * surface(random.between(0.0, 1.0), random.between(0.0, 1.0))
            + shift
            + Vec3::from_fn(|_, _| NOISE * normal(random))
    };
    (0..count).map(point).collect()
}

#[test]
fn the_true_family_is_found_and_the_true_dimensions_lie_within_their_uncertainty_as_often_as_is_claimed() {
    const TRIALS: u64 = 50;
    let (mut hits, mut checks, mut wrong, mut with_strays) = (0, 0, 0, 0);
    for (k, (surface, family, key, truth)) in PLANTED.into_iter().enumerate() {
        for trial in 0..TRIALS {
            let fit =
                PointFit::of(&survey(surface, [40, 150][trial as usize % 2], TRIALS * k as u64 + trial), None, false);
            assert!(!fit.is_open && (fit.rms / NOISE - 1.0).abs() < 0.5, "{family:?} {trial}: {}", fit.rms);
            with_strays += usize::from(!fit.strays.is_empty());
            if fit.analysis.surface().unwrap().family != family {
                wrong += 1;
                continue;
            }
            let estimate = fit.estimates.iter().find(|estimate| estimate.key == key).unwrap();
            let mut found: Vec<_> = estimate.values.iter().zip(&estimate.uncertainties).collect();
            found.sort_by(|a, b| a.0.total_cmp(b.0));
            // One check a trial, so that they are independent.
            if let Some(which) = (trial as usize).checked_rem(truth.len()) {
                hits += usize::from((found[which].0 - truth[which]).abs() <= *found[which].1);
                checks += 1;
            }
        }
    }
    let coverage = hits as f64 / f64::from(checks);
    println!("{hits} of {checks} covered, {wrong} wrong families, {with_strays} with strays");
    // Three standard deviations of a share of 350 are 0.035.
    assert!((coverage - 0.95).abs() < 0.035 && wrong <= 3 && with_strays <= 30);
}

#[test]
fn a_dent_and_a_blunder_are_stray_and_the_fit_without_them_is_true() {
    let depth = |s: f64, t: f64| if (0.2..0.35).contains(&s) && t > 0.5 { 1.0 } else { 0.0 };
    for seed in 0..10 {
        let mut points = survey(|s, t| DISH.0(s, t) - Vec3::z() * depth(s, t), 150, seed);
        let dented: Vec<_> =
            survey(DISH.0, 150, seed).iter().zip(&points).map(|(sound, point)| sound != point).collect();
        points[7] += Vec3::new(40.0, -30.0, 55.0);
        let fit = PointFit::of(&points, None, true);
        assert!((0..150).all(|k| !(dented[k] || k == 7) || fit.strays.contains(&k)), "{seed}");
        assert!(fit.used >= 148 - dented.iter().filter(|&&is| is).count(), "{seed}");
        assert!((fit.analysis.surface().unwrap().focal_lengths()[0] - 30.0).abs() < 0.1, "{seed}");
        // The dent is on the convex side.
        assert!((8..150).all(|k| !dented[k] || fit.distances[k] > 0.5));
    }
}

#[test]
fn a_blunder_that_an_ellipsoid_could_reach_round_to_is_stray_all_the_same() {
    for seed in 0..20 {
        let shallow = |s: f64, t: f64| round(300.0 * t.sqrt(), s, 56.25 * t);
        let blunder = survey(|s, t| shallow(s, t) + Vec3::z() * 200.0, 80, seed)[0];
        let points = [&[blunder], &survey(shallow, 80, seed)[1..]].concat();
        let fit = PointFit::of(&points, None, true);
        assert!(
            fit.strays.contains(&0) && (fit.analysis.surface().unwrap().focal_lengths()[0] - 400.0).abs() < 2.0,
            "{seed}"
        );
    }
}

#[test]
fn one_or_two_circles_leave_the_surface_open() {
    assert!(PointFit::of(&survey(|s, _| round(20.0, s, 0.0), 60, 1), None, false).is_open);
    assert!(PointFit::of(&survey(|s, t| round(20.0, s, 30.0 * t.round()), 60, 2), None, false).is_open);
}

#[test]
fn a_chosen_family_is_fitted_even_if_it_is_refuted_and_many_points_narrow_the_uncertainty() {
    let forced = PointFit::of(&survey(DISH.0, 150, 3), Some(Family::Sphere), false);
    assert!(forced.analysis.is_sphere() && !forced.unrefuted.contains(&Family::Sphere) && forced.rms > 5.0 * NOISE);
    let [few, many] =
        [150, 15_000].map(|count| PointFit::of(&survey(DISH.0, count, 4), None, false).estimates.remove(0));
    assert!(
        (few.uncertainties[0] / many.uncertainties[0] / 10.0 - 1.0).abs() < 0.3 && (many.values[0] - 30.0).abs() < 0.01
    );
}

#[test]
fn points_without_noise_get_their_exact_surface() {
    for (surface, family, ..) in PLANTED {
        let points: Vec<_> = (0..49).map(|k| surface(f64::from(k % 7) / 7.0, f64::from(k / 7 + 1) / 8.0)).collect();
        let fit = PointFit::of(&points, None, false);
        assert!(
            fit.analysis.surface().unwrap().family == family && fit.rms < 1e-7 && fit.strays.is_empty(),
            "{family:?}"
        );
    }
}
