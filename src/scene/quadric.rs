//! The whole quadric with its centre, axes and planes of symmetry.

use super::clip::Bounds;
use super::ghost::{quadric_of, steadied};
use super::{Ball, Builder, ClipBox, MarkStyle, Portrait, rulings};
use crate::geometry::{Family, Kind, Principal, Quadric, Vec3};
use crate::words::Element;
use crate::words::notation::significant;
use std::collections::HashSet;

/// How many rulings of each family are drawn on request.
const RULINGS: usize = 24;
/// A label in the picture has no room for more.
const MOST_DIGITS: i32 = 7;
/// How far an axis sticks out of the surface, in sizes of the patch.
const OVERHANG: f64 = 0.12;
/// Half the length of a principal direction that has no semi-axis to show.
const STUB: f64 = 0.2;
/// Draughtsmen give an axis a long dash and a dot. Each is a part of one period.
const CHAIN_LINE: [[f64; 2]; 2] = [[0.0, 0.66], [0.79, 0.87]];
const CHAIN_PERIOD: f64 = 0.16;

impl Builder<'_> {
    /// The scene's coordinates are those of the analysis's quadric.
    pub(super) fn add_quadric(&mut self) {
        let (analysis, palette) = (self.motif.analysis, self.motif.palette);
        let (quadric, colour) = match (self.motif.member, &analysis.quadric) {
            (Some((form, kind)), _) => (quadric_of(form, kind), palette.kind(kind).faded(0.8)),
            (None, Some(own)) if own.kind.is_quadric() => {
                let strength = if analysis.kind.is_quadric() { 0.8 } else { 0.3 };
                (steadied(own), self.colour(Element::Quadric).faded(strength))
            }
            _ => return,
        };
        let switch = if analysis.steiner().is_some() { Element::Nearest } else { Element::Quadric };
        let is_drawn = self.shows(switch) || self.motif.member.is_some();
        self.scene.portrait = Portrait::of(&quadric, &self.held).filter(|_| is_drawn && analysis.kind.is_quadric());
        let whole = self.scene.portrait.as_ref().filter(|_| self.motif.whole).map(Portrait::clip_box);
        let clip_box = whole.unwrap_or_else(|| ClipBox::of(&quadric, &self.held));
        let Ball { centre, radius } = clip_box.ball();
        // The surface seldom reaches into the corners of its box.
        self.scene.ball = Ball { centre, radius: (0.8 * radius).max(centre.norm() + 0.7).max(1.0) };

        if is_drawn {
            self.ghost(Element::Quadric, &quadric, clip_box, colour);
            self.add_shape_curves(&quadric, clip_box, colour);
        }
        if analysis.kind.is_quadric() && self.motif.member.is_none() {
            self.add_centre(&quadric, clip_box);
            self.add_axes(&quadric, clip_box);
            self.add_principal_planes(&quadric, clip_box);
            self.add_straight_lines(&quadric, clip_box);
        }
    }

    fn add_centre(&mut self, quadric: &Quadric, clip_box: ClipBox) {
        if quadric.kind.is_paraboloid() {
            if self.shows(Element::Vertex) {
                self.mark(Element::Vertex, quadric.anchor, MarkStyle::Dot(4.0), "O", None);
            }
            if self.shows(Element::Center) {
                // The centre has left along the axis. On a saddle either end will do, and the upper looks better.
                let Principal { a, b, .. } = quadric.principal;
                let sense = if quadric.kind.is_oval() { -b[2] * a[0] } else { clip_box.direction(2).z }.signum();
                let mut tail = clip_box.axes.tr_mul(&quadric.anchor).sup(&clip_box.low).inf(&clip_box.high);
                tail[2] = if sense > 0.0 { clip_box.high[2] } else { clip_box.low[2] };
                let (tail, step) = (clip_box.axes * tail, clip_box.direction(2) * sense * 2.0 * OVERHANG);
                self.mark(Element::Center, tail + step, MarkStyle::Arrow(tail + step / 2.0), "Z ∞", None);
            }
        } else if quadric.kind.has_center() && self.shows(Element::Center) {
            self.mark(Element::Center, quadric.anchor, MarkStyle::Dot(4.0), "Z", None);
        }
    }

    /// Lines run to both sides, so none can be seen to flip.
    fn add_axes(&mut self, quadric: &Quadric, clip_box: ClipBox) {
        if !self.shows(Element::Axes) {
            return;
        }
        let (anchor, ink) = (quadric.anchor, self.colour(Element::Axes));
        let place = clip_box.axes.tr_mul(&anchor);
        for k in 0..3 {
            let direction = clip_box.direction(k);
            // From the anchor, the box lies between these.
            let [from, to] = [clip_box.low[k] - place[k], clip_box.high[k] - place[k]];
            let segment = |from: f64, to: f64| vec![anchor + direction * from, anchor + direction * to];
            let is_the_axis = k == 2 && !matches!(quadric.family, Family::General | Family::Sphere);
            let semi_axis = quadric.semi_axis(k).map(|length| length / quadric.frame.size);
            if is_the_axis {
                let (start, length) = (from - OVERHANG, to - from + 2.0 * OVERHANG);
                let periods = (length / CHAIN_PERIOD).ceil();
                let along =
                    |n: u32, part: f64| start + length * (f64::from(n) + part) / (periods - (1.0 - CHAIN_LINE[0][1]));
                let dashes =
                    (0..periods as u32).flat_map(|n| CHAIN_LINE.map(|[a, b]| segment(along(n, a), along(n, b))));
                self.stroke(Element::Axes, dashes.take((2 * periods as usize).saturating_sub(1)), 1.8, ink);
            } else if semi_axis.is_none() {
                self.stroke(Element::Axes, [segment(-STUB, STUB)], 1.1, ink.faded(0.7));
            }
            if let Some(length) = semi_axis {
                let [first, last] = [(-length).clamp(from, to), length.clamp(from, to)];
                if !is_the_axis {
                    let with_overhang = segment(from.max(first - OVERHANG), to.min(last + OVERHANG));
                    self.stroke(Element::Axes, [with_overhang], 0.9, ink.faded(0.45));
                    self.stroke(Element::Axes, [segment(first, last)], 1.5, ink.faded(0.8));
                }
                let ends = [-length, length].into_iter().filter(|end| (from..=to).contains(end));
                self.mark_semi_axis(quadric, ends.map(|end| anchor + direction * end), length);
            }
        }
    }

    /// A dot at each end. Pointing at the axes adds the length.
    fn mark_semi_axis(&mut self, quadric: &Quadric, ends: impl Iterator<Item = Vec3>, length: f64) {
        let length = length * quadric.frame.size;
        let digits = self.is_lit(Element::Axes).then(|| digits_of_semi_axes(quadric));
        let mut label = digits.map(|digits| significant(length, digits)).unwrap_or_default();
        for end in ends {
            self.mark(Element::Axes, end, MarkStyle::Dot(2.9), &std::mem::take(&mut label), None);
        }
    }

    pub(super) fn add_principal_planes(&mut self, quadric: &Quadric, clip_box: ClipBox) {
        if !self.shows(Element::PrincipalPlanes) {
            return;
        }
        for k in (0..3).filter(|&k| quadric.principal.a[k] != 0.0) {
            let (normal, [first, second]) = (clip_box.direction(k), [1 << ((k + 1) % 3), 1 << ((k + 2) % 3)]);
            let corners = [0, first, first + second, second].map(|n| clip_box.corners()[n]);
            let in_mirror = corners.map(|corner| corner + normal * normal.dot(&(quadric.anchor - corner)));
            self.face(Element::PrincipalPlanes, in_mirror.to_vec(), self.colour(Element::PrincipalPlanes));
        }
    }

    pub(super) fn add_straight_lines(&mut self, quadric: &Quadric, clip_box: ClipBox) {
        if self.shows(Element::Rulings) {
            let colour = self.colour(Element::Rulings).faded(0.85);
            self.stroke(Element::Rulings, rulings::of(quadric, clip_box, RULINGS), 1.2, colour);
        }
        let hyperboloid = matches!(quadric.kind, Kind::HyperboloidOneSheet | Kind::HyperboloidTwoSheets);
        if self.shows(Element::AsymptoticCone) && hyperboloid {
            let colour = self.colour(Element::AsymptoticCone).faded(0.4);
            let principal = Principal { c: quadric.principal.c - quadric.level, ..quadric.principal };
            let cone = Quadric { kind: Kind::Cone, principal, level: 0.0, ..quadric.clone() };
            // It ends in the same two planes as the hyperboloid.
            let mut own = ClipBox::of(&cone, &clip_box.corners());
            (own.low[2], own.high[2]) = (clip_box.low[2], clip_box.high[2]);
            self.ghost(Element::AsymptoticCone, &cone, own, colour);
            self.stroke(Element::AsymptoticCone, rulings::of(&cone, own, RULINGS), 0.8, colour);
        }
    }
}

/// Three, or as many as it takes for unequal semi-axes to read differently.
fn digits_of_semi_axes(quadric: &Quadric) -> i32 {
    let lengths: Vec<f64> = (0..3).filter_map(|k| quadric.semi_axis(k)).collect();
    let readings = |digits| lengths.iter().map(|&length| significant(length, digits)).collect::<HashSet<_>>().len();
    (3..MOST_DIGITS).find(|&digits| readings(digits) >= readings(MOST_DIGITS)).unwrap_or(MOST_DIGITS)
}
