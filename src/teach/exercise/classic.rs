//! The nets of the first release. A seed and a type must give the same one for ever, so nothing
//! that decides here may change.

use super::frozen;
use crate::edit::standard_image;
use crate::geometry::{Exact, Kind, Patch, Scalar, Shape};
use crate::model::Document;
use crate::paper::Construction;
use crate::random::Random;
use nalgebra::{Matrix3, Vector3};

/// Nets tried for one exercise, of which the simplest is kept.
const TRIES: usize = 6000;

pub fn net(kind: Kind, random: &mut Random) -> Document {
    loop {
        let mut recipes: Vec<_> = (0..TRIES)
            .map(|_| Recipe::random(random))
            .filter_map(|recipe| Some((recipe.difficulty(kind)?, recipe)))
            .collect();
        recipes.sort_by_key(|(difficulty, _)| *difficulty);
        // Not always the very simplest, or many seeds would share it.
        let skipped = random.below(3).min(recipes.len().saturating_sub(1));
        let mut documents = recipes
            .iter()
            .skip(skipped)
            .filter_map(|(_, recipe)| Document::from_fractions(&recipe.patch::<Exact>(kind)?).ok());
        if let Some(document) = documents
            .find(|document| matches!(document.analyze().construction(), Some(Construction::FromWeights { .. })))
        {
            return document;
        }
    }
}

/// Corners in the parameter plane of a standard quadric, and an affine map for it.
struct Recipe {
    corners: [Vector3<i32>; 3],
    map: Matrix3<i32>,
}

impl Recipe {
    fn random(random: &mut Random) -> Self {
        let corners = [0; 3].map(|_| Vector3::new(random.whole(-2, 2), random.whole(-2, 2), random.whole(1, 3)));
        let mut map = Matrix3::from_diagonal(&Vector3::from_fn(|_, _| random.pick(&[1, 1, 2, 2, 3])));
        // One shear and one exchange of axes keep the answer from showing at a glance.
        map[random.pick(&[(0, 1), (0, 2), (1, 2)])] = random.pick(&[-1, 1]);
        map.swap_rows(2, random.below(3));
        Self { corners, map }
    }

    /// With P at the origin and weight 1, as in the paper's examples.
    fn patch<N: Scalar>(&self, kind: Kind) -> Option<Patch<N>> {
        let standard = standard_image(kind, Shape::Triangle, &self.corners.map(|corner| corner.map(N::int)))?;
        let map = self.map.map(N::int);
        Some(Patch::from_fn(Shape::Triangle, |k| {
            (
                &map * (&standard.points()[k] - &standard.points()[0]),
                standard.weights()[k].clone() / standard.weights()[0].clone(),
            )
        }))
    }

    /// How long the numbers are that a student meets. `None` if the net is unfit.
    fn difficulty(&self, kind: Kind) -> Option<u32> {
        let patch = self.patch::<f64>(kind).filter(|patch| patch.weights().iter().all(|&weight| weight > 0.0))?;
        let length = |x: f64, most: u32| {
            let denominator = frozen::denominator(x, most)?;
            Some(3 * denominator + (x * f64::from(denominator)).abs().round() as u32)
        };
        let given = patch
            .points()
            .iter()
            .flatten()
            .chain(patch.weights())
            .map(|&x| length(x, 6).filter(|_| x.abs() < 9.5))
            .sum::<Option<u32>>()?;
        Some(2 * given + frozen::results(&patch)?.into_iter().map(|x| length(x, 30).unwrap_or(150)).sum::<u32>())
    }
}
