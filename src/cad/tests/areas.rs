//! Random trimmed faces against the formulas for their areas, down to the narrowest.

use crate::cad::face::{BasisSurface, Boundary, Curve, Edge, Inside, Trimmed, Uv};
use crate::geometry::{ConicKind, Placement, Vec3};
use crate::testing::seeded;
use crate::testing::strategies::rotation;
use nalgebra::Rotation3;
use proptest::prelude::*;
use std::f64::consts::{PI, TAU};

fn frame(turn: Rotation3<f64>) -> Placement {
    Placement::frame(Vec3::new(30.0, -20.0, 70.0), turn * Vec3::z(), Some(turn * Vec3::x()))
}

/// Anticlockwise about `normal`, from `start` to `end`.
fn arc(centre: Vec3, normal: Vec3, start: Vec3, end: Vec3) -> Edge {
    let circle = Curve::conic(ConicKind::Ellipse, centre, start - centre, normal.normalize().cross(&(start - centre)));
    Edge::between(&circle, start, end).unwrap()
}

/// Along a parallel of a surface of revolution.
fn parallel(frame: &Placement, start: Vec3, end: Vec3) -> Edge {
    let axis = frame.axis(2);
    arc(frame.shift + axis * axis.dot(&(start - frame.shift)), axis, start, end)
}

/// The loops round a rectangle of parameters, as files write them. `meridian` leads upwards at some u.
fn rectangle(
    (surface, frame): (&BasisSurface, &Placement),
    [us, vs]: [[f64; 2]; 2],
    has_seam: bool,
    meridian: impl Fn(f64, Vec3, Vec3) -> Edge,
) -> Vec<Vec<Edge>> {
    let is_round = us[1] - us[0] == TAU;
    let corner = |i: usize, j: usize| surface.at(Uv::new(us[if is_round { 0 } else { i }], vs[j])).point;
    let [bottom, top] = [0, 1].map(|j| parallel(frame, corner(0, j), corner(1, j)));
    let [left, right] = [0, 1].map(|i| meridian(us[i], corner(i, 0), corner(i, 1)));
    if is_round && !has_seam {
        // The two rims need not begin at the same angle.
        let elsewhere = surface.at(Uv::new(us[0] + 1.0, vs[1])).point;
        return vec![vec![bottom], vec![parallel(frame, elsewhere, elsewhere).reversed()]];
    }
    vec![vec![bottom, right, top.reversed(), left.reversed()]]
}

#[track_caller]
fn assert_area(surface: &BasisSurface, loops: Vec<Vec<Edge>>, expected: f64) {
    let face = Trimmed::new(surface, &Boundary { loops, inside: Inside::Left, ..Boundary::default() }).unwrap();
    let off = (face.area - expected).abs();
    assert!(off < 1e-3 * expected, "the area is {}, not {expected}", face.area);
    assert!(off <= face.area_error + 2e-5 * expected, "it is off by {off}, and says {}", face.area_error);
}

/// A range of angles that is often a whole turn.
fn angles() -> impl Strategy<Value = [f64; 2]> {
    (0.0..TAU, 0.02..9.0).prop_map(|(start, length): (f64, f64)| {
        if length > 6.2 { [start.round() - 3.0, start.round() - 3.0 + TAU] } else { [start, start + length] }
    })
}

fn meridian_of_torus(frame: &Placement, major: f64) -> impl Fn(f64, Vec3, Vec3) -> Edge {
    move |u, start, end| {
        let outward = frame.axis(0) * u.cos() + frame.axis(1) * u.sin();
        arc(frame.shift + outward * major, outward.cross(&frame.axis(2)), start, end)
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_piece_of_a_torus(
        turn in rotation(), ratio in 0.1..4.0, us in angles(), v in -PI..PI, height in 0.1..6.0, has_seam: bool,
    ) {
        let (frame, major, vs) = (frame(turn), 10f64.powf(ratio), [v, v + height]);
        let torus = BasisSurface::torus(&frame, major, 1.0).unwrap();
        let loops = rectangle((&torus, &frame), [us, vs], has_seam, meridian_of_torus(&frame, major));
        assert_area(&torus, loops, (us[1] - us[0]) * (major * height + vs[1].sin() - vs[0].sin()));
    }

    #[test]
    fn an_elbow(turn in rotation(), ratio in 0.1..4.0, u in 0.0..TAU, length in 0.01..6.0, v in -PI..PI) {
        let (frame, major) = (frame(turn), 10f64.powf(ratio));
        let torus = BasisSurface::torus(&frame, major, 1.0).unwrap();
        let rim = |u: f64| {
            let start = torus.at(Uv::new(u, v + u)).point;
            meridian_of_torus(&frame, major)(u, start, start)
        };
        assert_area(&torus, vec![vec![rim(u + length)], vec![rim(u).reversed()]], length * major * TAU);
    }

    #[test]
    fn a_piece_of_a_cone(
        turn in rotation(), ratio in -4.0..4.0, half_angle in 0.05..1.5, us in angles(), has_seam: bool,
    ) {
        // From a narrow band to a rim that is nearly the apex.
        let (frame, growth) = (frame(turn), 10f64.powf(ratio));
        let cone = BasisSurface::cone(&frame, 1.0, half_angle).unwrap();
        let straight = |_, start, end| Edge::straight(start, end);
        let loops = rectangle((&cone, &frame), [us, [0.0, growth / half_angle.tan()]], has_seam, straight);
        assert_area(&cone, loops, (us[1] - us[0]) * growth * (2.0 + growth) / (2.0 * half_angle.sin()));
    }

    /// Its axis is not the sphere's, so its rims pass the seam and the poles in every way.
    #[test]
    fn a_cap_or_a_zone_of_a_sphere(
        turn in rotation(), slant in rotation(), from in -4.0..0.45, width in -4.0..0.0, is_cap: bool,
    ) {
        let (sphere, zone) = (BasisSurface::torus(&frame(turn), 0.0, 1.0).unwrap(), frame(slant));
        let inner = 10f64.powf(from);
        let outer = inner + 10f64.powf(width) * inner.min(PI - inner);
        let rim = |angle: f64| {
            let start = zone.shift + zone.axis(2) * angle.cos() + zone.axis(usize::from(angle == inner)) * angle.sin();
            parallel(&zone, start, start)
        };
        // 1 − cos, without its cancellation.
        let cap = |angle: f64| 2.0 * TAU * (angle / 2.0).sin().powi(2);
        if is_cap {
            assert_area(&sphere, vec![vec![rim(outer)]], cap(outer));
        } else {
            assert_area(&sphere, vec![vec![rim(outer)], vec![rim(inner).reversed()]], cap(outer) - cap(inner));
        }
    }

    #[test]
    fn a_flat_ring(turn in rotation(), width in -4.0..1.0, phase in 0.0..TAU) {
        let (frame, outer) = (frame(turn), 1.0 + 10f64.powf(width));
        let starts = [frame.axis(0), (frame.axis(0) * phase.cos() + frame.axis(1) * phase.sin()) * outer];
        let loops = starts.map(|start| vec![parallel(&frame, frame.shift + start, frame.shift + start)]);
        assert_area(&BasisSurface::plane(&frame), loops.into(), PI * (outer * outer - 1.0));
    }
}
