//! Steps 2 and 3 of the verdict: the simplest surface within the tolerance, or else the nearest.

use super::fit::{Fit, Moments, minimax};
use super::samples::{Sample, deviation};
use super::screen::{Gaps, Gram, Stretched};
use crate::geometry::{Family, Form, LocalFrame, Principal, Quadric, Vec3};
use nalgebra::Matrix3;

/// A plane times any other plane is a quadric. Those span four dimensions, so near a flat patch
/// some are farther than this from any given quadric.
const GAP_TO_PLANES: f64 = 0.3;

/// A surface with its largest distance from the samples.
pub struct Match {
    pub quadric: Quadric,
    pub deviation: f64,
}

pub enum Finding {
    /// The simplest surface within the tolerance.
    Within(Match),
    /// There is none. This is the nearest, if any fit gave a number.
    Beyond(Option<Match>),
}

impl Fit {
    fn named(&self, frame: LocalFrame) -> Option<Match> {
        Some(Match { quadric: Quadric::new(self.family, &self.quadric, frame)?, deviation: self.deviation })
    }
}

/// The usual case, without fitting or allocating: the patch lies on a quadric to within rounding,
/// and every simpler family can be ruled out. `guess` is the paper's result, if there is one.
pub fn recognise_quickly(
    samples: &[Sample],
    weight_spread: f64,
    guess: Option<&Form>,
    tolerance: f64,
    frame: LocalFrame,
) -> Option<Match> {
    // Between the few samples, the distance can grow by about this factor.
    let negligible = tolerance / (20.0 * weight_spread);
    let gram = Gram::of(samples);
    let attempt = |form: &Form| {
        let form = form / form.norm();
        let general = Principal::of(&form);
        let gaps = Gaps::of(&general);
        let mut nearest_simpler = GAP_TO_PLANES;
        for group in Family::BY_SIMPLICITY {
            for &family in group.iter().filter(|&&family| gaps.to(family) < tolerance) {
                let quadric = family.project(&general.with_last_axis(family.special_axis(&general)));
                let deviation = deviation(samples, &quadric);
                if deviation <= negligible {
                    let confined = gram.confines(&form, negligible, tolerance, nearest_simpler);
                    return confined.then(|| Fit { family, quadric, deviation }.named(frame)).flatten();
                }
            }
            nearest_simpler = group.iter().map(|&family| gaps.to(family)).fold(nearest_simpler, f64::min);
        }
        None
    };
    guess.and_then(attempt).or_else(|| attempt(&gram.null_vector()?))
}

/// Fits the families to a fine grid of samples.
pub struct Search<'a> {
    samples: &'a [Sample],
    frame: LocalFrame,
    moments: Moments,
    general: Principal,
    plane: (Principal, f64),
}

impl<'a> Search<'a> {
    pub fn new(samples: &'a [Sample], frame: LocalFrame) -> Self {
        let plain = Moments::new(samples, |_| 1.0, None);
        let moments = Moments::new(samples, |_| 1.0, Some(&plain.quadric()));
        Self { samples, frame, general: moments.quadric(), moments, plane: plain.plane() }
    }

    pub fn simplest(&self, tolerance: f64) -> Finding {
        let within = |fit: &Fit| fit.deviation <= tolerance;
        // The variance has only half the digits of a distance.
        if self.plane.1 <= tolerance + 1e-7
            && let Some(plane) = Some(self.fit_plane(tolerance)).filter(within).and_then(|fit| fit.named(self.frame))
        {
            return Finding::Within(plane);
        }
        let general = minimax(self.samples, Family::General, self.general, tolerance, 6);
        if !within(&general) {
            return Finding::Beyond(self.nearest(&general));
        }

        let (gram, gaps, form) = (Gram::of(self.samples), Gaps::of(&general.quadric), general.quadric.form());
        let stretched = Stretched::of(self.samples, &form);
        let mut earlier = Vec::new();
        for group in Family::BY_SIMPLICITY {
            let open =
                group.iter().filter(|&&family| !gram.confines(&form, general.deviation, tolerance, gaps.to(family)));
            let fits: Vec<Fit> = open
                .filter(|&&family| !stretched.rules_out(family, general.deviation, tolerance))
                .filter_map(|&family| {
                    if family == Family::General {
                        return Some(Fit {
                            quadric: general.quadric.with_last_axis(family.special_axis(&general.quadric)),
                            ..general
                        });
                    }
                    let (quadric, typical) = self.least_squares(family, &earlier, tolerance);
                    earlier.push((family, quadric));
                    (typical <= 1.5 * tolerance).then(|| minimax(self.samples, family, quadric, tolerance, 0))
                })
                .collect();
            let matches = fits.iter().filter(|fit| within(fit)).filter_map(|fit| fit.named(self.frame));
            if let Some(closest) = matches.min_by(|a, b| a.deviation.total_cmp(&b.deviation)) {
                return Finding::Within(closest);
            }
        }
        Finding::Beyond(self.nearest(&general))
    }

    /// The nearest member of one family.
    pub fn nearest_in(&self, family: Family) -> Option<Match> {
        minimax(self.samples, family, self.least_squares(family, &[], 0.0).0, 0.0, 4).named(self.frame)
    }

    fn fit_plane(&self, goal: f64) -> Fit {
        minimax(self.samples, Family::Plane, self.plane.0, goal, 0)
    }

    /// The general fit, named by a narrower family where symmetry has made it a member of one.
    fn nearest(&self, general: &Fit) -> Option<Match> {
        let gaps = Gaps::of(&general.quadric);
        let close = Family::BY_SIMPLICITY.into_iter().flatten().filter(|&&family| gaps.to(family) < 1e-4);
        let fits = close.map(|&family| {
            let quadric = family.project(&general.quadric.with_last_axis(family.special_axis(&general.quadric)));
            let deviation =
                if family == Family::General { general.deviation } else { deviation(self.samples, &quadric) };
            Fit { family, quadric, deviation }
        });
        let quadric =
            fits.filter(|fit| fit.deviation <= 1.01 * general.deviation).find_map(|fit| fit.named(self.frame));
        let plane = self.fit_plane(0.0).named(self.frame);
        [plane, quadric].into_iter().flatten().min_by(|a, b| a.deviation.total_cmp(&b.deviation))
    }

    /// The best of several descents. They start from each axis of the general fit; from each axis
    /// of its osculating paraboloid, as a shallow patch determines little else; and from the fits
    /// of the families that this one contains.
    fn least_squares(&self, family: Family, earlier: &[(Family, Principal)], tolerance: f64) -> (Principal, f64) {
        let turns = if family == Family::Sphere { 1 } else { 3 };
        let around = |quadric: Principal| {
            (0..turns).map(move |k| quadric.with_last_axis((family.special_axis(&quadric) + k) % 3))
        };
        let inherited = earlier.iter().filter(|(narrower, _)| family.contains(*narrower)).map(|&(_, quadric)| quadric);
        let mut best = (self.general, f64::INFINITY);
        for start in around(self.general).chain(inherited).chain(around(self.osculating())) {
            let next = self.moments.descend(family, &start);
            if next.1 < best.1 {
                best = next;
            }
            if best.1 < tolerance / 10.0 {
                break;
            }
        }
        best
    }

    /// The paraboloid with the general fit's curvatures at the middle of the patch.
    fn osculating(&self) -> Principal {
        let points = self.samples.iter().map(|sample| sample.point);
        let middle = points.min_by(|a, b| a.norm_squared().total_cmp(&b.norm_squared())).unwrap_or_default();
        let slope = self.general.normal(&middle);
        let normal = slope.try_normalize(0.0).unwrap_or(Vec3::z());
        let onto_tangent = Matrix3::identity() - normal * normal.transpose();
        let mut form = (onto_tangent * self.general.form().fixed_view::<3, 3>(0, 0) * onto_tangent).to_homogeneous();
        form.set_column(3, &slope.push(0.0));
        form.set_row(3, &slope.push(0.0).transpose());
        Principal::of(&LocalFrame { origin: middle, size: 1.0 }.world_form(&form))
    }
}
