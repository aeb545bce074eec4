//! From a net and its quadric to the numbers of a chart.

use super::chart::{Chart, Linearised, Seed, Unknown};
use super::least_squares::{Cost, Row};
use crate::geometry::{Form, Marquardt, Patch, Point, Principal, Shape, Vec3, evaluate, polar};
use crate::random::Random;
use nalgebra::{Matrix4, Vector4};

/// In sizes of the patch: points this close are one.
pub const COINCIDENT: f64 = 1e-9;
/// A renewed chart's net is this near the old one: a tenth of the error that a gesture may end with.
const UNNOTICED: f64 = 1e-11;
/// How many guesses at p and q are compared. Any would do but for those with p·p̄ near zero.
const GUESSES: u64 = 6;
/// Steps of Levenberg and Marquardt. A net of the chart needs none or two, unless p and q share a factor.
const FITTING_STEPS: usize = 25;
/// A fit ends at this share of the misfit that is allowed, or when a step gains less than the second share.
const WELL_WITHIN: f64 = 1e-4;
const SLOW_PROGRESS: f64 = 0.01;
/// The normal equations are singular, with entries of about 1. This lifts them well above their rounding error.
const LEAST_DAMPING: f64 = 1e-12;

/// The three ways in which a patch can lie on its quadric.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ChartKind {
    /// By p and q: every triangle with an S, and nearly every tensor patch.
    Projected,
    /// On a cone or a cylinder, with any heights.
    Conical,
    /// Any other, such as a tensor patch with rulings both ways. Only the map changes.
    Rigid,
}

impl Chart {
    /// The chart of a net, in local coordinates, that lies within `noise` of this quadric. A cone or a
    /// cylinder is `degenerate`, and it stays so if it must `stay` or if it has no S.
    pub fn of(net: &Patch, quadric: &Principal, noise: f64, degenerate: bool, stay: bool) -> Option<Self> {
        let model = NetOnModel::of(net, quadric, degenerate)?;
        let fitting = |kind| {
            let (chart, misfit) = model.chart(kind, degenerate && stay).fitted(net, noise);
            (misfit <= noise).then_some(chart)
        };
        let conical = || degenerate.then(|| fitting(ChartKind::Conical)).flatten();
        Some(fitting(ChartKind::Projected).or_else(conical).unwrap_or_else(|| model.chart(ChartKind::Rigid, true)))
    }

    /// A chart with a net like this one, which need not lie on the quadric.
    pub fn near(net: &Patch, quadric: &Principal, kind: ChartKind) -> Option<Self> {
        Some(NetOnModel::of(net, quadric, kind == ChartKind::Conical)?.chart(kind, false).fitted(net, 0.0).0)
    }

    /// Another chart of the same net. Many charts give one net, and along a drag one of them can drift
    /// towards infinity, as its map takes over a shrinking that κ should do. It would never cross a cone.
    pub fn renewed(&self) -> Option<Self> {
        let state = Linearised::of(self).filter(|_| self.offsets == [[0.0; 4]; 9])?;
        let is_cone = self.apex().is_some();
        let model = NetOnModel::of(&state.net, &Principal::of(&state.form), is_cone)?;
        let (chart, misfit) = model.chart(ChartKind::Projected, is_cone).fitted(&state.net, COINCIDENT);
        (misfit < UNNOTICED && chart.unknowns.len() == self.unknowns.len()).then_some(chart)
    }

    /// With its weighted control points as near those of `net` as they get, and the distance left.
    fn fitted(mut self, net: &Patch, enough: f64) -> (Self, f64) {
        let (goal, mut misfit, mut marquardt) = (net.control(), self.misfit(net), Marquardt { damping: 1.0 });
        for _ in 0..FITTING_STEPS {
            if misfit <= WELL_WITHIN * enough {
                break;
            }
            let (control, rates) = (self.control(), self.control_rates());
            let better = marquardt.step(|damping| {
                // Damping that shrinks with the squared misfit converges quadratically although many charts give
                // one net (Yamashita and Fukushima, "On the rate of convergence of the Levenberg–Marquardt method").
                let mut cost = Cost::new(self.unknowns.len(), damping * misfit * misfit + LEAST_DAMPING);
                for ((point, rates), goal) in control.iter().zip(&rates).zip(&goal) {
                    (0..4).for_each(|entry| cost.add(1.0, &rates[entry], goal[entry] - point[entry]));
                }
                let next = self.moved(1.0, &cost.minimise()?.change());
                Some((next.misfit(net), next)).filter(|next| next.0 < misfit)
            });
            let Some(better) = better else { break };
            let has_stalled = better.0 > (1.0 - SLOW_PROGRESS) * misfit;
            (misfit, self) = better;
            if has_stalled {
                break;
            }
        }
        (self, misfit)
    }

    fn misfit(&self, net: &Patch) -> f64 {
        let squares: f64 = self.control().iter().zip(net.control()).map(|(a, b)| (a - b).norm_squared()).sum();
        if squares.is_nan() { f64::INFINITY } else { squares.sqrt() }
    }
}

/// A net in coordinates where its quadric is `x₁² + κx₂² = x₀x₃`.
struct NetOnModel<'a> {
    net: &'a Patch,
    local_from_model: Matrix4<f64>,
    kappa: f64,
    control: [Vector4<f64>; 9],
}

impl<'a> NetOnModel<'a> {
    fn of(net: &'a Patch, quadric: &Principal, degenerate: bool) -> Option<Self> {
        let form = quadric.form().normalize();
        let [first, last] = anchors(net, quadric, &form)?;
        let (first_tangent, last_tangent) = (polar(&form, &first), polar(&form, &last));
        let across = first_tangent.at(&last);

        // The axes of x₁ and x₂ are conjugate points on the line where the anchors' tangent planes meet.
        let on_line = (0..16).map(|pair| {
            let point = Point((Vector4::ith(pair / 4, 1.0) + Vector4::ith(pair % 4, 1.0)).normalize());
            point - first * (last_tangent.at(&point) / across) - last * (first_tangent.at(&point) / across)
        });
        let second = on_line.max_by(|a, b| evaluate(&form, a).abs().total_cmp(&evaluate(&form, b).abs()))?;
        let third = Point::on(&first_tangent, &last_tangent, &polar(&form, &second))?;
        let unit = evaluate(&form, &second);
        let axes = Matrix4::from_columns(&[first.0, second.0, third.0, last.0 * (-unit / (2.0 * across))]);

        // Each coordinate is scaled to about 1 on the net, so that all unknowns are of one size.
        let inverse = axes.try_inverse()?;
        let control = net.control().map(|point| inverse * point.0);
        let [x0, x2, x3] = [0, 2, 3].map(|entry| control.iter().map(|point| point[entry].abs()).fold(0.0, f64::max));
        let scales = Vector4::new(x0, (x0 * x3).sqrt(), x2, x3);
        let kappa = evaluate(&form, &third) / unit * x2 * x2 / (x0 * x3);
        (scales.product().is_normal() && kappa.is_finite()).then(|| Self {
            net,
            local_from_model: axes * Matrix4::from_diagonal(&scales),
            kappa: if degenerate { 0.0 } else { kappa },
            control: control.map(|point| point.component_div(&scales)),
        })
    }

    fn chart(&self, kind: ChartKind, fixed_kappa: bool) -> Chart {
        let shape = self.net.shape();
        let mut unknowns: Vec<_> = (0..16).map(|n| Unknown::Map(n / 4, n % 4)).collect();
        if kind == ChartKind::Projected && !fixed_kappa {
            unknowns.push(Unknown::Kappa);
        }
        let seeds = self.free_seeds(kind);
        unknowns.extend(seeds.iter().map(|&(corner, part)| Unknown::Seed(corner, part)));
        if kind != ChartKind::Projected && self.kappa == 0.0 {
            // A pole stays a point only if it keeps its height, unless it is the apex.
            let is_held = |k: usize| is_pole(self.net, k) && !(self.vanishes(k, 0) && self.vanishes(k, 3));
            unknowns.extend((0..shape.point_count()).filter(|&k| !is_held(k)).map(Unknown::Height));
        }
        let blank = Chart {
            shape,
            local_from_model: self.local_from_model,
            kappa: self.kappa,
            seeds: [[0.0; 4]; 4],
            offsets: [[0.0; 4]; 9],
            unknowns: unknowns.into(),
        };
        if kind == ChartKind::Rigid {
            return Chart { offsets: self.control.map(Into::into), ..blank };
        }
        let guesses = self.guesses(&seeds).into_iter().map(|seeds| self.scaled(Chart { seeds, ..blank.clone() }, kind));
        // Rounding must not decide among guesses that all fit: then the shortest is the best conditioned.
        let flaw = |chart: &Chart| {
            chart.misfit(self.net) + COINCIDENT * chart.seeds.as_flattened().iter().map(|x| x * x).sum::<f64>()
        };
        guesses.min_by(|a, b| flaw(a).total_cmp(&flaw(b))).unwrap_or_else(|| blank.clone())
    }

    /// By corner and part. At a pole p or q is zero, and stays so, which keeps the edge collapsed.
    fn free_seeds(&self, kind: ChartKind) -> Vec<(usize, usize)> {
        let corners = self.net.shape().corners();
        let is_free = |&(corner, part): &(usize, usize)| {
            let k = corners[corner];
            let is_used = kind == ChartKind::Projected || kind == ChartKind::Conical && part % 2 == 0;
            is_used && !(is_pole(self.net, k) && self.vanishes(k, [0, 3][part / 2]))
        };
        (0..4 * corners.len()).map(|n| (n / 4, n % 4)).filter(is_free).collect()
    }

    /// Whether an entry is zero but for the errors of a net that was saved with few digits.
    fn vanishes(&self, k: usize, entry: usize) -> bool {
        const FOUR_DIGITS: f64 = 1e-4;
        self.control[k][entry].abs() < FOUR_DIGITS * self.control[k].norm()
    }

    /// Solutions of `x₃·p = (x₁ + ix₂)·q` and `x₀·q = (x₁ − ix₂)·p`, which are linear in p and q. Inverse
    /// iteration from a random start finds one, or the nearest thing to one.
    fn guesses(&self, free: &[(usize, usize)]) -> Vec<[Seed; 4]> {
        let (shape, kappa) = (self.net.shape(), self.kappa);
        let has_imaginary_parts = free.iter().any(|(_, part)| part % 2 == 1);
        let mut cost = Cost::new(free.len(), LEAST_DAMPING);
        for (u, v) in shape.lattice(3) {
            let x: Vector4<f64> = self.control.iter().zip(shape.basis(u, v)).map(|(point, share)| point * share).sum();
            let shares = match shape {
                Shape::Triangle => [1.0 - u - v, v, u, 0.0],
                Shape::Tensor => [(1.0 - u) * (1.0 - v), (1.0 - u) * v, u * (1.0 - v), u * v],
            };
            let equations = [
                [x[3], 0.0, -x[1], kappa * x[2]],
                [x[1], kappa * x[2], -x[0], 0.0],
                [0.0, x[3], -x[2], -x[1]],
                [-x[2], x[1], 0.0, -x[0]],
            ];
            for equation in &equations[..if has_imaginary_parts { 4 } else { 2 }] {
                let mut row = Row::ZERO;
                for (entry, &(corner, part)) in row.0.iter_mut().zip(free) {
                    *entry = shares[corner] * equation[part];
                }
                cost.add(1.0, &row, 0.0);
            }
        }
        let Some(minimum) = cost.minimise() else { return Vec::new() };
        let guess = |seed| {
            let mut random = Random::new(seed);
            let mut solution = Row([0.0; _].map(|_| f64::from(random.whole(-99, 99))));
            // Each round shrinks the rest by the ratio of the least eigenvalue, which is nearly 0, to the next.
            for _ in 0..3 {
                solution = minimum.yielding_to(&solution);
                solution = Row::sum(&[(solution.dot(&solution).sqrt().recip(), &solution)]);
            }
            let mut seeds = [[0.0; 4]; 4];
            for (&(corner, part), value) in free.iter().zip(solution.0) {
                seeds[corner][part] = value;
            }
            seeds
        };
        (0..GUESSES).map(guess).collect()
    }

    /// The equations fix p and q only up to a factor, which the net's weights then give.
    fn scaled(&self, mut chart: Chart, kind: ChartKind) -> Chart {
        let (mut along, mut square) = (0.0, 0.0);
        for (found, wanted) in chart.on_model().into_iter().map(Vector4::from).zip(&self.control) {
            (along, square) = (along + found.dot(wanted), square + found.norm_squared());
        }
        let factor = along / square;
        chart.seeds = chart.seeds.map(|seed| seed.map(|part| part * factor.abs().sqrt()));
        chart.local_from_model *= factor.signum();
        if kind == ChartKind::Conical {
            chart.offsets = self.control.map(|point| [0.0, 0.0, point[2] * factor.signum(), 0.0]);
        }
        chart
    }
}

/// Two points of the quadric that share no ruling, for q = 0 and p = 0: poles if there are any, and
/// otherwise the corners or middles of edges that lie farthest from each other's tangent plane.
fn anchors(net: &Patch, quadric: &Principal, form: &Form) -> Option<[Point; 2]> {
    /// It lets a pole win over any other point, unless it is an apex.
    const FAVOUR: f64 = 1e2;
    let shape = net.shape();
    let corners = shape.corners().iter().map(|&k| (net.points()[k], if is_pole(net, k) { FAVOUR } else { 1.0 }));
    let middles =
        [(0.0, 0.5), (0.5, 0.0), (0.5, 0.5)].into_iter().filter_map(|(u, v)| Some((net.position(u, v)?, 1.0)));
    let on_quadric = |(point, favour): (Vec3, f64)| Some((Point::proper(&quadric.foot(&point)?), favour));
    let points: Vec<_> = corners.chain(middles).filter_map(on_quadric).collect();
    let pairs = points.iter().flat_map(|(a, a_favour)| {
        let merit = move |b: &Point| polar(form, a).at(b).abs() / (a.norm_squared() * b.norm_squared());
        points.iter().map(move |(b, b_favour)| (merit(b) * a_favour * b_favour, [*a, *b]))
    });
    pairs.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, pair)| pair)
}

/// Whether control point number `k` belongs to an edge that is collapsed to a point.
pub fn is_pole(net: &Patch, k: usize) -> bool {
    let is_here = |&other: &usize| (net.points()[other] - net.points()[k]).norm() < COINCIDENT;
    net.shape().edges().iter().any(|edge| edge.contains(&k) && edge.iter().all(is_here))
}
