//! Which sides of which faces are one edge.

use crate::geometry::{Point, Span, Vec3, are_proportional, first_near};
use std::collections::BTreeMap;

/// A side of a face. The four run anticlockwise in (u, v), each from the corner with its own number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FaceSide {
    pub face: usize,
    pub side: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Border {
    Free,
    /// To a pole or an apex.
    Collapsed,
    /// With the neighbour's side, which runs the other way.
    Seam(FaceSide),
}

#[derive(Clone, Debug)]
pub struct Seams {
    /// Of each face, for each side.
    pub borders: Vec<[Border; 4]>,
    /// Of each face, for each corner: a number that all corners at that place share.
    pub vertices: Vec<[usize; 4]>,
    /// The faces of each connected part.
    pub parts: Vec<Vec<usize>>,
}

impl FaceSide {
    /// The parameters at the share `t` of the way along it.
    pub fn parameters(self, t: f64) -> [f64; 2] {
        [[t, 0.0], [1.0, t], [1.0 - t, 1.0], [0.0, 1.0 - t]][self.side]
    }
}

impl Seams {
    /// Turns faces over where that makes them agree with their neighbours, or a closed part face outwards.
    pub fn orienting(faces: &mut [Span], resolution: f64) -> Self {
        let (parts, mut is_wrong) = walk(&partners(faces, resolution));
        let seams = Self::after_turning(faces, &is_wrong, resolution, parts);
        for part in &seams.parts {
            let is_inside_out = seams.is_closed(part) && rough_volume(faces, part) < 0.0;
            part.iter().for_each(|&face| is_wrong[face] = is_inside_out);
        }
        if is_wrong.contains(&true) { Self::after_turning(faces, &is_wrong, resolution, seams.parts) } else { seams }
    }

    fn after_turning(faces: &mut [Span], is_wrong: &[bool], resolution: f64, parts: Vec<Vec<usize>>) -> Self {
        for (face, _) in faces.iter_mut().zip(is_wrong).filter(|(_, is_wrong)| **is_wrong) {
            *face = face.turned_over();
        }
        // A seam that still runs the same way on both sides is that of a Möbius band, and stays open.
        let border = |(border, is_opposite): (Border, bool)| if is_opposite { border } else { Border::Free };
        let borders = partners(faces, resolution).into_iter().map(|sides| sides.map(border)).collect();
        let corner = |face: &Span, side: usize| face.side(side)[0].position();
        let corners: Vec<Vec3> = faces.iter().flat_map(|face| [0, 1, 2, 3].map(|side| corner(face, side))).collect();
        Self { borders, vertices: first_near(&corners, resolution).as_chunks().0.to_vec(), parts }
    }

    pub fn is_closed(&self, part: &[usize]) -> bool {
        part.iter().all(|&face| !self.borders[face].contains(&Border::Free))
    }

    /// Every side of these faces, with what lies beyond it.
    pub fn sides(&self, faces: impl Iterator<Item = usize>) -> impl Iterator<Item = (FaceSide, Border)> {
        faces.flat_map(move |face| (0..4).map(move |side| (FaceSide { face, side }, self.borders[face][side])))
    }
}

/// What lies beyond each side, and whether it runs the opposite way. Two sides are one curve
/// if they have the same control points, and weights in the same ratios.
fn partners(faces: &[Span], resolution: f64) -> Vec<[(Border, bool); 4]> {
    let sides: Vec<Vec<Point>> = faces.iter().flat_map(|face| [0, 1, 2, 3].map(|side| face.side(side))).collect();
    let points: Vec<Vec3> = sides.iter().flatten().map(Point::position).collect();
    let mut numbers = first_near(&points, resolution).into_iter();
    let mut found = vec![[(Border::Free, true); 4]; faces.len()];
    let mut waiting = BTreeMap::<Vec<usize>, (FaceSide, Vec<f64>)>::new();
    for (k, control) in sides.iter().enumerate() {
        let this = FaceSide { face: k / 4, side: k % 4 };
        let forwards: Vec<usize> = numbers.by_ref().take(control.len()).collect();
        if forwards.iter().all(|&number| number == forwards[0]) {
            found[this.face][this.side].0 = Border::Collapsed;
            continue;
        }
        let weights: Vec<f64> = control.iter().map(|point| point.w).collect();
        let backwards = (forwards.iter().rev().copied().collect(), weights.iter().rev().copied().collect(), true);
        let fits = |(points, weights, _): &(Vec<usize>, Vec<f64>, bool)| {
            waiting.get(points).is_some_and(|(_, theirs)| are_proportional(weights, theirs))
        };
        let matched = [backwards, (forwards.clone(), weights.clone(), false)].into_iter().find(fits);
        match matched.and_then(|(points, _, is_opposite)| Some((waiting.remove(&points)?.0, is_opposite))) {
            Some((other, is_opposite)) => {
                found[this.face][this.side] = (Border::Seam(other), is_opposite);
                found[other.face][other.side] = (Border::Seam(this), is_opposite);
            }
            None => _ = waiting.insert(forwards, (this, weights)),
        }
    }
    found
}

/// The connected parts, and for each face whether it disagrees with the first of its part.
fn walk(partners: &[[(Border, bool); 4]]) -> (Vec<Vec<usize>>, Vec<bool>) {
    let (mut parts, mut is_wrong) = (Vec::new(), vec![None; partners.len()]);
    for first in 0..partners.len() {
        if is_wrong[first].is_some() {
            continue;
        }
        is_wrong[first] = Some(false);
        let (mut part, mut next) = (vec![first], 0);
        while let Some(&face) = part.get(next) {
            for (border, is_opposite) in partners[face] {
                if let Border::Seam(other) = border
                    && is_wrong[other.face].is_none()
                {
                    is_wrong[other.face] = is_wrong[face].map(|is_wrong| is_wrong == is_opposite);
                    part.push(other.face);
                }
            }
            next += 1;
        }
        parts.push(part);
    }
    (parts, is_wrong.into_iter().map(|is_wrong| is_wrong == Some(true)).collect())
}

/// Of a closed part, by the divergence theorem and up to a positive factor. Only its sign is of use.
fn rough_volume(faces: &[Span], part: &[usize]) -> f64 {
    const MIDDLES: [f64; 3] = [1.0 / 6.0, 0.5, 5.0 / 6.0];
    let origin = faces[part[0]].control[0].position();
    let elements = part.iter().flat_map(|&face| faces[face].elements(&MIDDLES, &MIDDLES));
    elements.map(|element| (element.point - origin).dot(&element.normal)).sum()
}
