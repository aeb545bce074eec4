//! Moves a net as little as it can to put it on a quadric.
//!
//! The unknowns are the net's offsets from where it began (for weights, in their logarithms) and
//! the quadric. The equations say that the quadric is zero at 15 or 25 points of the patch, which
//! makes it zero on all of it. They are too few to fix the unknowns and not independent, so each
//! Gauss–Newton step is the shortest one, and is damped in proportion to the residual.

use crate::classify::{Coefficients, Member, coefficients};
use crate::geometry::{Form, LocalFrame, Patch, Shape, WEIGHT};
use nalgebra::Vector4;
use nalgebra::{DMatrix, DVector, SMatrix, SVector};

/// One column for each control point: x, y and z in sizes of the patch, and the weight's logarithm.
pub type Offsets = SMatrix<f64, 4, 9>;
/// The offsets column by column, and then the quadric's ten moves.
type Unknowns = SVector<f64, 46>;

/// Residuals as small as rounding leaves them.
const SOLVED: f64 = 1e-14;
/// Where the quadric patches cross each other, as at a cylinder, progress ends near here.
const CLOSE_ENOUGH: f64 = 1e-10;
/// Weights give way more readily than points. They are not seen to move, and they decide the type.
pub const WEIGHT_MOBILITY: f64 = 3.0;
/// The quadric is not drawn as part of the net, so it may move this much more freely.
const QUADRIC_MOBILITY: f64 = 10.0;

#[derive(Clone, Copy, Debug)]
pub struct State {
    pub offsets: Offsets,
    pub quadric: Member,
}

#[derive(Clone, Debug)]
pub struct Solver {
    start: Patch,
    frame: LocalFrame,
    /// The start in local coordinates, with balanced weights.
    local: Patch,
    /// The Bernstein polynomials at each sample.
    samples: Vec<[f64; 9]>,
    /// For each point, the first of those that it shares a collapsed edge with.
    leaders: [usize; 9],
    /// How readily each number moves; 0 holds it.
    pub mobility: Offsets,
    pub quadric_moves: bool,
}

impl Solver {
    pub fn new(start: &Patch, frame: LocalFrame) -> Self {
        let shape = start.shape();
        let local = start.map_points(|point| frame.local_from_world(point)).balanced();
        let grid = (0..25).map(|k| (k / 5, k % 5)).filter(|(i, j)| shape == Shape::Tensor || i + j <= 4);
        let samples = grid.map(|(i, j)| shape.basis(f64::from(i) / 4.0, f64::from(j) / 4.0)).collect();
        let mut leaders = std::array::from_fn(|k| k);
        for edge in shape
            .edges()
            .iter()
            .filter(|edge| edge.iter().all(|&k| (local.points()[k] - local.points()[edge[0]]).norm() < 1e-9))
        {
            let joined = edge.map(|k| leaders[k]);
            leaders.iter_mut().filter(|leader| joined.contains(leader)).for_each(|leader| *leader = joined[0]);
        }
        Self {
            start: start.clone(),
            frame,
            local,
            samples,
            leaders,
            mobility: Offsets::from_fn(|part, _| if part == WEIGHT { WEIGHT_MOBILITY } else { 1.0 }),
            quadric_moves: true,
        }
    }

    /// Vector4<f64> `k` and those that are collapsed with it.
    pub fn group(&self, k: usize) -> impl Iterator<Item = usize> + use<> {
        let leaders = self.leaders;
        (0..self.start.points().len()).filter(move |&other| leaders[other] == leaders[k])
    }

    /// Keeps one coordinate of a point, or its weight, from moving.
    pub fn hold(&mut self, k: usize, part: usize) {
        for other in self.group(k).filter(|&other| other == k || part != WEIGHT) {
            self.mobility[(part, other)] = 0.0;
        }
    }

    /// The net in the world. Numbers that have not moved stay exactly as they were.
    pub fn patch(&self, offsets: &Offsets) -> Patch {
        let offsets = offsets.map(|offset| if offset.abs() < 1e-14 { 0.0 } else { offset });
        Patch::from_fn(self.start.shape(), |k| {
            (
                self.start.points()[k] + offsets.column(k).xyz() * self.frame.size,
                self.start.weights()[k] * offsets[(WEIGHT, k)].exp(),
            )
        })
    }

    /// The control points in local coordinates, without their weights.
    pub fn points(&self, offsets: &Offsets) -> Vec<Vector4<f64>> {
        self.local
            .points()
            .iter()
            .zip(offsets.column_iter())
            .map(|(point, offset)| (point + offset.xyz()).push(1.0))
            .collect()
    }

    /// A solution near `state`. Its first step also slides towards the start, by at most `pull`.
    pub fn solve(&self, mut state: State, mut pull: f64, iterations: usize) -> Option<State> {
        let (mut rows, mut residuals) = self.linearise(&state);
        // No step is longer than 1 / (2√caution).
        let mut caution = 4.0;
        for _ in 0..iterations {
            if residuals.amax() < SOLVED && pull == 0.0 {
                break;
            }
            let next = self.step(&state, &rows, &residuals, caution, pull)?;
            let (next_rows, next_residuals) = self.linearise(&next);
            if next_residuals.norm() < residuals.norm() || pull > 0.0 {
                let stalled = next_residuals.norm() > 0.7 * residuals.norm() && pull == 0.0;
                (state, rows, residuals, pull) = (next, next_rows, next_residuals, 0.0);
                caution = f64::max(caution / 4.0, 0.1);
                if stalled && residuals.amax() < CLOSE_ENOUGH {
                    break;
                }
            } else if residuals.amax() < CLOSE_ENOUGH || caution > 1e12 {
                break;
            } else {
                caution *= 16.0;
            }
        }
        residuals.iter().all(|residual| residual.abs() < CLOSE_ENOUGH).then_some(state)
    }

    /// How far the net has moved, each number counting by its stiffness.
    pub fn effort(&self, offsets: &Offsets) -> f64 {
        self.scaled(offsets).norm()
    }

    fn scaled(&self, offsets: &Offsets) -> Offsets {
        offsets.zip_map(&self.mobility, |offset, mobility| if mobility > 0.0 { offset / mobility } else { 0.0 })
    }

    fn step(
        &self,
        state: &State,
        rows: &[Unknowns],
        residuals: &DVector<f64>,
        caution: f64,
        pull: f64,
    ) -> Option<State> {
        let mut step = Unknowns::zeros();
        step.rows_mut(0, 36).copy_from_slice((-self.scaled(&state.offsets)).as_slice());

        // Cholesky reads only the lower triangle.
        let mut normal =
            DMatrix::from_fn(rows.len(), rows.len(), |i, j| if i >= j { rows[i].dot(&rows[j]) } else { 0.0 });
        let damping = caution * residuals.norm_squared() + 1e-15 * normal.trace();
        (0..rows.len()).for_each(|k| normal[(k, k)] += damping);
        let cholesky = normal.cholesky()?;
        let shortest = |values: &DVector<f64>| {
            rows.iter().zip(&cholesky.solve(values)).map(|(row, &factor)| row * factor).sum::<Unknowns>()
        };

        if pull > 0.0 {
            // Only the part of the way home that keeps the equations satisfied.
            step -= shortest(&DVector::from_iterator(rows.len(), rows.iter().map(|row| row.dot(&step))));
        }
        step = step.cap_magnitude(pull) - shortest(residuals);

        let offsets = state.offsets
            + self.shared(Offsets::from_column_slice(&step.as_slice()[..36]).component_mul(&self.mobility));
        let quadric = if self.quadric_moves {
            state.quadric.moved(&(step.fixed_rows::<10>(36) * QUADRIC_MOBILITY))
        } else {
            state.quadric
        };
        (offsets.amax() < 1e3).then_some(State { offsets, quadric })
    }

    /// Gives the points of a collapsed edge the mean of their entries, so that they move as one.
    pub fn shared(&self, mut entries: Offsets) -> Offsets {
        for leader in
            (0..9).filter(|&k| self.leaders[k] == k && self.leaders.iter().filter(|&&leader| leader == k).count() > 1)
        {
            let mean = self.group(leader).map(|k| entries.column(k).xyz()).sum::<nalgebra::Vector3<f64>>()
                / self.group(leader).count() as f64;
            self.group(leader).for_each(|k| entries.fixed_view_mut::<3, 1>(0, k).copy_from(&mean));
        }
        entries
    }

    /// The quadric's values at the samples, and their derivatives by the scaled unknowns.
    fn linearise(&self, state: &State) -> (Vec<Unknowns>, DVector<f64>) {
        let count = self.local.points().len();
        let control: Vec<Vector4<f64>> = (0..count)
            .map(|k| {
                (self.local.points()[k] + state.offsets.column(k).xyz()).push(1.0)
                    * self.local.weights()[k]
                    * state.offsets[(WEIGHT, k)].exp()
            })
            .collect();
        let points: Vec<Vector4<f64>> = self
            .samples
            .iter()
            .map(|basis| control.iter().zip(basis).map(|(point, &factor)| point * factor).sum())
            .collect();
        // Dividing by the length keeps a point at infinity as tame as any other.
        let scale_of = |point: &Vector4<f64>| point.norm_squared().max(1e-12).recip();

        // A unit gradient makes residuals distances. A unit matrix would reward flattening the patch.
        let form = state.quadric.principal().form();
        let moments: Form = points.iter().map(|point| point * scale_of(point) * point.transpose()).sum();
        let mut gradients = form * moments / points.len() as f64;
        gradients.fill_row(3, 0.0);
        let norm = gradients.dot(&form).sqrt();
        let (form, unit) = (form / norm, coefficients(&(gradients + gradients.transpose())) / (2.0 * norm));
        let mobility = if self.quadric_moves { QUADRIC_MOBILITY / norm } else { 0.0 };
        let tangents = state.quadric.tangents() * mobility;
        let collapsed = self.leaders.iter().enumerate().any(|(k, &leader)| k != leader);

        let mut residuals = DVector::zeros(self.samples.len());
        let rows = self.samples.iter().zip(points).zip(&mut residuals).map(|((basis, point), residual)| {
            let scale = scale_of(&point);
            let polar = form * point * scale;
            *residual = polar.dot(&point);
            let slope = (polar - point * (*residual * scale)) * 2.0;

            let mut by_net = Offsets::zeros();
            for (k, weighted) in control.iter().enumerate() {
                by_net.set_column(k, &((slope.xyz() * weighted.w).push(slope.dot(weighted)) * basis[k]));
            }
            let by_net = if collapsed { self.shared(by_net) } else { by_net }.component_mul(&self.mobility);
            let by_form: Coefficients = coefficients(&(point * scale * point.transpose())) - unit * *residual;
            let mut row = Unknowns::zeros();
            row.as_mut_slice()[..36].copy_from_slice(by_net.as_slice());
            row.fixed_rows_mut::<10>(36).copy_from(&tangents.tr_mul(&by_form));
            row
        });
        (rows.collect(), residuals)
    }
}
