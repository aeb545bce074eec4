//! The paper's steps in order, as far as a given patch allows.

use super::normalise::CommonPoint;
use super::{Frame, NormalTriangle, Obstacle};
use crate::geometry::{Form, Kind, Patch, Plane, Point, Precision, Scalar, meet};

/// Whichever of the paper's elements exist, and why the others do not.
#[derive(Clone, Debug, PartialEq)]
pub struct Construction<N: Scalar = f64> {
    pub s: Option<Point<N>>,
    /// The triangle with normalised weights; for a tensor patch, the one derived from it.
    pub triangle: Option<NormalTriangle<N>>,
    pub frame: Option<Frame<N>>,
    /// U, V, W, T, with weight 1 or 0.
    pub points: [Option<Point<N>>; 4],
    /// p, q, r, t, normalised as in the paper if there is a frame.
    pub planes: [Option<Plane<N>>; 4],
    pub obstacle: Option<Obstacle>,
}

impl<N: Scalar> Construction<N> {
    pub fn none(obstacle: Obstacle) -> Self {
        Self {
            s: None,
            triangle: None,
            frame: None,
            points: Default::default(),
            planes: Default::default(),
            obstacle: Some(obstacle),
        }
    }

    /// Theorem 1 or else Theorem 2. Both assume a quadric, so the frame is only a candidate until
    /// it has been checked against the whole patch.
    pub fn of_net(patch: &Patch<N>, precision: Precision) -> Self {
        let mut construction = Self::none(Obstacle::CornersOnRuling);
        let triangle = CommonPoint::find(patch, precision).and_then(|common| {
            construction.s = Some(common.s.clone());
            common.normalise(patch, precision)
        });
        match triangle {
            Ok(triangle) => {
                construction.set_frame(Frame::of_triangle(&triangle, precision));
                construction.triangle = Some(triangle);
            }
            Err(Obstacle::ConicsMiss) => (construction.s, construction.obstacle) = (None, Some(Obstacle::ConicsMiss)),
            Err(obstacle) => construction.obstacle = Some(obstacle),
        }
        if construction.frame.is_some() {
            construction.obstacle = None;
        } else {
            let tangents = patch.shape().corners_with_neighbours();
            construction.intersect(
                patch,
                tangents.map(|ks| meet(ks.map(|k| patch.weighted(k)).each_ref(), precision)),
                precision,
            );
            if let [Some(p), Some(q), Some(r), _] = &construction.planes {
                construction.set_frame(Frame::of_cone(&unit_corners(patch), [p, q, r], precision));
            }
        }
        construction
    }

    /// Replaces a candidate frame that failed, or was missing, by that of the true quadric.
    pub fn rebuild_on(&mut self, form: &Form<N>, patch: &Patch<N>, precision: Precision) {
        let corners = unit_corners(patch);
        // A cone has no tangent plane at its apex.
        let tangent =
            |corner: &Point<N>| Some(form * corner).filter(|plane| !plane.iter().all(|x| precision.is_zero(x, || 1.0)));
        self.intersect(patch, corners.each_ref().map(tangent), precision);
        self.triangle = None;
        self.frame = None;
        if self.planes.iter().all(Option::is_some) {
            self.set_frame(Frame::on_quadric(form, &corners, precision));
        }
        if self.frame.is_some() && self.s.is_some() {
            self.obstacle = None;
        } else if self.obstacle.is_none() {
            self.obstacle = Some(Obstacle::IllConditioned);
        }
    }

    /// Rewords the obstacle once the verdict is known, and drops what only a quadric has.
    pub fn conclude(&mut self, kind: Kind) {
        let missed = matches!(self.obstacle, Some(Obstacle::ConicsMiss | Obstacle::TangentsNotCoplanar));
        match kind {
            Kind::Plane => *self = Self::none(Obstacle::Flat),
            Kind::Degenerate => *self = Self::none(Obstacle::Collapsed),
            Kind::NotQuadric => {
                self.frame = None;
                if !missed {
                    self.obstacle = Some(Obstacle::LeavesQuadric);
                }
            }
            _ if self.planes[3].is_none() && self.obstacle != Some(Obstacle::CollapsedEdge) => {
                self.obstacle = Some(Obstacle::CornersInLine);
            }
            _ if missed && self.frame.is_some() => (self.s, self.obstacle) = (None, Some(Obstacle::NoCommonPoint)),
            _ if missed => self.obstacle = Some(Obstacle::CornersOnRuling),
            _ => {}
        }
    }

    /// The same for a surface that has no net of degree two.
    pub fn conclude_without_net(&mut self, kind: Kind) {
        *self = Self::none(Obstacle::HighDegree);
        if !kind.is_quadric() {
            self.conclude(kind);
        }
    }

    pub fn set_frame(&mut self, frame: Option<Frame<N>>) {
        if let Some(frame) = &frame {
            (self.points, self.planes) = (frame.normalised_points().map(Some), frame.normalised_planes().map(Some));
        }
        self.frame = frame;
    }

    /// U, V, W and T by their definitions, each of which may hold while the others fail.
    fn intersect(&mut self, patch: &Patch<N>, [p, q, r]: [Option<Plane<N>>; 3], precision: Precision) {
        self.planes = [p, q, r, meet(unit_corners(patch).each_ref(), precision)];
        self.points = [[0, 1, 3], [0, 2, 3], [1, 2, 3], [0, 1, 2]].map(|faces| {
            let [a, b, c] = faces.map(|k| self.planes[k].as_ref());
            let point = precision.settle(meet([a?, b?, c?], precision)?);
            Some(if point[3].is_zero() { point } else { &point / point[3].clone() })
        });
    }

    /// The construction in other coordinates or numbers. Weights and values must not change.
    pub fn map<M: Scalar>(
        &self,
        point: impl Fn(&Point<N>) -> Point<M>,
        plane: impl Fn(&Plane<N>) -> Plane<M>,
        number: impl Fn(&N) -> M,
    ) -> Construction<M> {
        Construction {
            s: self.s.as_ref().map(&point),
            triangle: self.triangle.as_ref().map(|triangle| NormalTriangle {
                corners: triangle.corners.each_ref().map(&point),
                s: point(&triangle.s),
                abc: triangle.abc.each_ref().map(&number),
            }),
            frame: self.frame.as_ref().map(|frame| Frame {
                points: frame.points.each_ref().map(&point),
                planes: frame.planes.each_ref().map(&plane),
                lambda_hat: number(&frame.lambda_hat),
            }),
            points: self.points.each_ref().map(|entry| entry.as_ref().map(&point)),
            planes: self.planes.each_ref().map(|entry| entry.as_ref().map(&plane)),
            obstacle: self.obstacle,
        }
    }
}

impl Construction {
    /// Drops whatever has overflowed, which takes weights or sizes near the limits of a float.
    pub fn drop_overflows(&mut self) {
        let finite = |vector: &Point| vector.norm_squared() < 1e280;
        let mut complete = self.frame.as_ref().is_none_or(|frame| {
            frame.points.iter().chain(&frame.planes).all(finite) && (frame.det_z() + frame.lambda()).is_finite()
        });
        complete &= self.triangle.as_ref().is_none_or(|triangle| {
            triangle.corners.iter().chain([&triangle.s]).all(finite) && triangle.abc.iter().all(|x| x.abs() < 1e140)
        });
        for entry in self.points.iter_mut().chain(&mut self.planes).chain([&mut self.s]) {
            complete &= entry.take_if(|vector| !finite(vector)).is_none();
        }
        if !complete {
            (self.frame, self.triangle) = (None, None);
            self.obstacle.get_or_insert(Obstacle::IllConditioned);
        }
    }
}

fn unit_corners<N: Scalar>(patch: &Patch<N>) -> [Point<N>; 3] {
    patch.shape().corners_with_neighbours().map(|[corner, ..]| patch.points()[corner].push(N::one()))
}
