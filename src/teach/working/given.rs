//! What the working starts from: the net, and an equation where the theorems did not give it.

use super::pad::Pad;
use super::polynomial::Polynomial;
use super::real::Real;
use super::term::Term;
use crate::classify::Analysis;
use crate::geometry::{Layout, Net, Patch, Plane, Point, Scalar, Shape, TERMS, Vec3};
use crate::paper::{Frame, NormalTriangle};
use crate::teach::Topic;
use crate::words::with_article;

/// The control points and their weights, by the numbers that [`Layout`] gives them.
pub struct GivenNet {
    pub layout: Layout,
    pub points: Vec<Term>,
    pub weights: Vec<Term>,
}

impl GivenNet {
    /// P, Q and R.
    pub fn corners(&self) -> [Term; 3] {
        self.layout.corners_with_neighbours().map(|[corner, ..]| self.points[corner].clone())
    }

    /// "011" for c011.
    pub fn index(&self, k: usize) -> String {
        self.layout.name_of(k).split_off(1)
    }
}

impl Pad {
    pub fn the_net<N: Scalar + Into<Real>>(&mut self, net: &Net<N>) -> GivenNet {
        self.step(Topic::Net, "The net", "net");
        let layout = net.layout();
        let name = |k: usize| format!("c_{{{}}}", &layout.name_of(k)[1..]);
        let [p, q, r] = layout.corners_with_neighbours().map(|[corner, ..]| name(corner));
        let (kind, corners) =
            (layout.name().replace('×', "by"), format!("Its corners are $P = {p}$, $Q = {q}$ and $R = {r}$."));
        let order = match net.to_patch().map(|patch| patch.shape()) {
            Some(Shape::Triangle) => r"$c_{002}, c_{011}, c_{020}$; $c_{101}, c_{110}$; $c_{200}$",
            Some(Shape::Tensor) => r"$c_{00}, c_{01}, c_{02}$; $c_{10}, c_{11}, c_{12}$; $c_{20}, c_{21}, c_{22}$",
            None => {
                self.say(&format!("A {kind} with {} control points. {corners}", layout.point_count()));
                return self.write_corners(net);
            }
        };
        self.say(&format!(r"A {kind} with the control points {order} and their weights $\omega$. {corners}"));
        self.write_net(net)
    }

    /// Once its quadric is known, the steps need no more of a net that is not quadratic.
    fn write_corners<N: Scalar + Into<Real>>(&mut self, given: &Net<N>) -> GivenNet {
        let mut net = self.name_net(given);
        for (name, [corner, ..]) in ["P", "Q", "R"].into_iter().zip(net.layout.corners_with_neighbours()) {
            net.points[corner] = self.state(name, &[0, 1, 2].map(|k| Polynomial::from(given.number(corner, k))));
            self.unfold();
        }
        net
    }

    pub fn write_net<N: Scalar + Into<Real>>(&mut self, given: &Net<N>) -> GivenNet {
        let net = self.name_net(given);
        self.write_table("c", &net.points);
        self.write_table(r"\omega", &net.weights);
        net
    }

    fn name_net<N: Scalar + Into<Real>>(&mut self, given: &Net<N>) -> GivenNet {
        let layout = given.layout();
        let mut net = GivenNet { layout, points: Vec::new(), weights: Vec::new() };
        for (k, (point, weight)) in given.points().iter().zip(given.weights()).enumerate() {
            let name = layout.corner_letter(k).map_or(format!("c_{{{}}}", net.index(k)), String::from);
            net.points.push(self.named(&name, &[0, 1, 2].map(|k| Polynomial::from(point[k].clone()))));
            net.weights.push(self.named(&format!(r"\omega_{{{}}}", net.index(k)), &[Polynomial::from(weight.clone())]));
        }
        net
    }

    pub fn the_fit(&mut self, analysis: &Analysis) {
        self.step(Topic::Method, "The fit", "quadric distance");
        self.say(&format!(
            "Taken exactly as they stand, these numbers give no proof, so a fit gave the answer: the simplest surface that stays within the tolerance of the whole patch is {}, at most ${}$ away.",
            with_article(analysis.name()),
            self.distance(analysis.deviation())
        ));
    }

    /// The equation `F = 0`, which the null space or the fit has given.
    pub fn the_equation(&mut self, analysis: &Analysis) -> Option<Term> {
        let coefficients: Vec<Real> = match &analysis.proof {
            Some(proof) => {
                self.step(Topic::Method, "The null space", "quadric");
                self.say("The paper's theorems do not give this surface, so the null space did. Put the patch into an equation of degree two with unknown coefficients. What results must vanish for all parameters, and that is a system of linear equations. Its simplest solution is $F = 0$.");
                proof.whole_equation().into_iter().map(Real::from).collect()
            }
            None => {
                self.the_fit(analysis);
                self.say("Its equation is $F = 0$.");
                let terms = analysis.equation()?;
                let leading = if analysis.kind.is_quadric() { &terms[..6] } else { &terms[6..9] };
                let unit = leading.iter().copied().max_by(|a, b| a.abs().total_cmp(&b.abs()))?;
                terms.map(|term| Real::from(term / unit)).into()
            }
        };
        let letters = TERMS.map(|(name, _)| name.chars().filter(char::is_ascii_lowercase).collect());
        let equation = self.state("F", &[Polynomial::of_terms(letters.into_iter().zip(coefficients))]);
        self.unfold();
        Some(equation)
    }

    /// The corners of a rounded net, as they lie on the quadric of the fit.
    pub fn corners_on(&mut self, frame: &Frame) -> [Term; 3] {
        self.explain("From here on, the corners are moved onto that surface.");
        [("P", frame.u + frame.v), ("Q", frame.u + frame.w), ("R", frame.v + frame.w)]
            .map(|(name, corner)| self.state(name, &[0, 1, 2].map(|k| Polynomial::from(corner[k] / corner.w))))
    }
}

/// A rounded net, with the points that the paper reads moved onto the quadric of the fit.
pub fn moved_onto(patch: &Patch, triangle: &NormalTriangle, tangent_at_q: &Plane) -> Patch {
    let (shape, control) = (patch.shape(), triangle.control());
    let [along_u, along_v] = [1, 3].map(|k| control[k].w / patch.weights()[k]);
    let moved = |point: &Point, k: usize| {
        let (row, column) = shape.degrees()[k];
        // A coordinate that the fit leaves alone is not to turn from 0 into 1e-16.
        let (given, size) = (patch.points()[k], patch.points().iter().map(Vec3::amax).fold(0.0, f64::max));
        let kept = |new: f64, old: f64| if (new - old).abs() < 4.0 * f64::EPSILON * size { old } else { new };
        (point.position().zip_map(&given, kept), point.w / along_v.powi(row as i32) / along_u.powi(column as i32))
    };
    Patch::from_fn(shape, |k| match (shape, k) {
        (Shape::Triangle, _) | (_, 0..=3) => moved(&control[k], k),
        (_, 6) => moved(&control[5], k),
        (_, 5) => {
            let (point, normal): (Vec3, Vec3) = (patch.points()[k], tangent_at_q.xyz());
            (point - normal * (tangent_at_q.at(&Point::proper(&point)) / normal.norm_squared()), patch.weights()[k])
        }
        _ => (patch.points()[k], patch.weights()[k]),
    })
}
