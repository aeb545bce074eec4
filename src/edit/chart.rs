//! Coordinates in which every choice of numbers is a patch on a quadric.
//!
//! Take numbers `a + ib` with `i² = −κ`. For any two of them, p and q, the point
//!
//! ```text
//! (x₀, x₁ + ix₂, x₃) = (p·p̄, p·q̄, q·q̄)     lies on the model     x₁² + κx₂² = x₀x₃,
//! ```
//!
//! which is oval for κ > 0, ruled for κ < 0, and a cone for κ = 0. With p and q linear over a
//! triangle, or bilinear over a square, that is a quadratic patch, and a projective map takes it to
//! any quadric. For an oval one p/q is the stereographic projection, and on a triangle all this is
//! the paper's projection from S. Nothing special happens at κ = 0, so an edit passes through a cone
//! as through any other quadric.
//!
//! On a cone x₂ is not bound at all. Adding any *heights* to it gives the cones that have no S.

use super::least_squares::Row;
use crate::geometry::{Form, Patch, Point, Shape, Vec3, WEIGHT};
use nalgebra::{Matrix4, Vector4};
use std::rc::Rc;

/// The two parts of p and then of q, at one corner.
pub type Seed = [f64; 4];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unknown {
    /// By row and column.
    Map(usize, usize),
    Kappa,
    /// By corner and part.
    Seed(usize, usize),
    /// By control point.
    Height(usize),
}

#[derive(Clone, Debug)]
pub struct Chart {
    pub shape: Shape,
    pub local_from_model: Matrix4<f64>,
    pub kappa: f64,
    pub seeds: [Seed; 4],
    /// Added to the control points on the model.
    pub offsets: [[f64; 4]; 9],
    /// Those of the numbers above that may change.
    pub unknowns: Rc<[Unknown]>,
}

impl Chart {
    pub fn moved(&self, factor: f64, change: &Row) -> Self {
        let mut moved = self.clone();
        for (unknown, by) in self.unknowns.iter().zip(change.0) {
            *match *unknown {
                Unknown::Map(row, column) => &mut moved.local_from_model[(row, column)],
                Unknown::Kappa => &mut moved.kappa,
                Unknown::Seed(corner, part) => &mut moved.seeds[corner][part],
                Unknown::Height(k) => &mut moved.offsets[k][2],
            } += factor * by;
        }
        moved
    }

    /// The weighted control points.
    pub fn control(&self) -> [Point; 9] {
        self.on_model().map(|point| Point(self.local_from_model * Vector4::from(point)))
    }

    pub fn net(&self) -> Option<Patch> {
        Patch::from_weighted(self.shape, &self.control()[..self.shape.point_count()])
    }

    /// The apex, if the quadric is bound to stay a cone or a cylinder.
    pub fn apex(&self) -> Option<Vector4<f64>> {
        (self.kappa == 0.0 && !self.unknowns.contains(&Unknown::Kappa)).then(|| self.local_from_model.column(2).into())
    }

    /// The derivatives of each weighted control point's four entries.
    pub fn control_rates(&self) -> [[Row; 4]; 9] {
        let (on_model, corners) = (self.on_model(), self.shape.corners().len());
        let mut rates = [[Row::ZERO; 4]; 9];
        for (n, &unknown) in self.unknowns.iter().enumerate() {
            let mut add = |k: usize, factor: f64, change: [f64; 4]| {
                let change = self.local_from_model * Vector4::from(change);
                (0..4).for_each(|entry| rates[k][entry].0[n] += factor * change[entry]);
            };
            match unknown {
                Unknown::Map(row, column) => (0..9).for_each(|k| rates[k][row].0[n] = on_model[k][column]),
                Unknown::Height(k) => add(k, 1.0, [0.0, 0.0, 1.0, 0.0]),
                Unknown::Seed(corner, part) => {
                    let mut unit = [0.0; 4];
                    unit[part] = 1.0;
                    for other in 0..corners {
                        let (k, share) = self.between(corner, other);
                        add(k, 2.0 * share, product(&unit, &self.seeds[other], self.kappa));
                    }
                }
                Unknown::Kappa => {
                    let imaginary = self.seeds.map(|[_, p, _, q]| [0.0, p, 0.0, q]);
                    for (i, j) in (0..corners * corners).map(|pair| (pair / corners, pair % corners)) {
                        let (k, share) = self.between(i, j);
                        add(k, share, product(&imaginary[i], &imaginary[j], 1.0));
                    }
                }
            }
        }
        rates
    }

    pub fn on_model(&self) -> [[f64; 4]; 9] {
        let (mut points, corners) = (self.offsets, self.shape.corners().len());
        for i in 0..corners {
            for j in 0..corners {
                let ((k, share), term) = (self.between(i, j), product(&self.seeds[i], &self.seeds[j], self.kappa));
                (0..4).for_each(|entry| points[k][entry] += share * term[entry]);
            }
        }
        points
    }

    /// The control point halfway between two corners, and the share that this pair has in it.
    fn between(&self, i: usize, j: usize) -> (usize, f64) {
        let k = match self.shape {
            Shape::Triangle => [[0, 1, 3], [1, 2, 4], [3, 4, 5]][i][j],
            Shape::Tensor => [[0, 1, 3, 4], [1, 2, 4, 5], [3, 4, 6, 7], [4, 5, 7, 8]][i][j],
        };
        let pairs = match (self.shape, k) {
            _ if i == j => 1.0,
            (Shape::Tensor, 4) => 4.0,
            _ => 2.0,
        };
        (k, 1.0 / pairs)
    }
}

/// The symmetric bilinear form of `(p·p̄, p·q̄, q·q̄)`.
fn product(a: &Seed, b: &Seed, kappa: f64) -> [f64; 4] {
    [
        a[0] * b[0] + kappa * a[1] * b[1],
        (a[0] * b[2] + b[0] * a[2] + kappa * (a[1] * b[3] + b[1] * a[3])) / 2.0,
        (a[1] * b[2] + b[1] * a[2] - a[0] * b[3] - b[0] * a[3]) / 2.0,
        a[2] * b[2] + kappa * a[3] * b[3],
    ]
}

/// A chart's net and quadric, with their derivatives by its unknowns.
pub struct Linearised<'a> {
    pub chart: &'a Chart,
    pub net: Patch,
    /// Of each point's x, y and z, and of the logarithm of its weight.
    pub rates: [[Row; 4]; 9],
    /// Of length 1.
    pub form: Form,
    model_from_local: Matrix4<f64>,
    form_length: f64,
}

impl<'a> Linearised<'a> {
    /// `None` if the net is flat, or a control point lies at infinity.
    pub fn of(chart: &'a Chart) -> Option<Self> {
        let (net, mut rates) = (chart.net()?, chart.control_rates());
        for ((point, weight), rates) in net.points().iter().zip(net.weights()).zip(&mut rates) {
            let growth = Row::sum(&[(weight.recip(), &rates[WEIGHT])]);
            for axis in 0..3 {
                rates[axis] = Row::sum(&[(weight.recip(), &rates[axis]), (-point[axis], &growth)]);
            }
            rates[WEIGHT] = growth;
        }
        let model_from_local = chart.local_from_model.try_inverse()?;
        let mut model = Form::from_diagonal(&Vector4::new(0.0, 1.0, chart.kappa, 0.0));
        (model[(0, 3)], model[(3, 0)]) = (-0.5, -0.5);
        let form = model_from_local.transpose() * model * model_from_local;
        let form_length = form.norm();
        Some(Self { chart, net, rates, form: form / form_length, model_from_local, form_length })
    }

    /// The derivatives of `direction · point`, for control point number `k`.
    pub fn point_rate(&self, k: usize, direction: &Vec3) -> Row {
        let [x, y, z, _] = &self.rates[k];
        Row::sum(&[(direction.x, x), (direction.y, y), (direction.z, z)])
    }

    /// The derivatives of `gradient · form`, where the dot sums over all entries.
    pub fn form_rate(&self, gradient: &Form) -> Row {
        // The form keeps its length.
        let gradient = gradient - self.form * self.form.dot(gradient);
        let by_map = self.form * gradient * self.model_from_local.transpose() * -2.0;
        let x2 = self.model_from_local.row(2).transpose();
        let mut row = Row::ZERO;
        for (rate, unknown) in row.0.iter_mut().zip(self.chart.unknowns.iter()) {
            match *unknown {
                Unknown::Map(i, j) => *rate = by_map[(i, j)],
                Unknown::Kappa => *rate = x2.dot(&(gradient * x2)) / self.form_length,
                Unknown::Seed(..) | Unknown::Height(_) => {}
            }
        }
        row
    }
}
