//! Sections 3 and 6: the points U, V, W and T, the planes, λ and the forms.

use super::boundary::{Normalised, plane_along, plane_through};
use super::given::GivenNet;
use super::pad::{Pad, Weighted, epsilon};
use super::term::{Term, int};
use crate::paper::Frame;
use crate::teach::Topic;

const CONVENTION: &str = r"For any point $A$, $\epsilon_A$ is 1 if it is proper and 0 at infinity.";

/// All that the later sections take from Theorem 1 or 2.
pub struct Reference {
    /// P, Q, R.
    pub corners: [Term; 3],
    /// Ω_P, Ω_Q, Ω_R.
    pub corner_weights: [Term; 3],
    /// U, V, W.
    pub points: [Weighted; 3],
    pub t: Term,
    /// p, q, r, t.
    pub planes: [Term; 4],
    pub lambda: Term,
}

/// The tangent planes p₀, q₀ and r₀, to any scale, and their common point.
pub struct Tangents {
    planes: [Term; 3],
    t: Term,
}

impl Reference {
    /// (8): the tangent cone, with these three terms for p, q and r.
    pub fn cone(&self, [p, q, r]: &[Term; 3]) -> Term {
        let [u, v, w] = self.points.each_ref().map(|point| &point.omega);
        p.squared() / w.squared() + q.squared() / v.squared() + r.squared() / u.squared()
            - int(2) * p * q / (w * v)
            - int(2) * p * r / (w * u)
            - int(2) * q * r / (v * u)
    }

    /// A form in p, q, r and t, with the planes put in.
    pub fn in_coordinates(&self, pad: &Pad, form: &Term) -> Term {
        let planes: Vec<_> = "pqrt".chars().zip(self.planes.clone()).collect();
        pad.put_in(&form.value[0], &planes)
    }
}

impl Pad {
    /// Theorem 1. `known` says which of the points are at infinity, and whether λ is 0.
    pub fn by_theorem_1(&mut self, net: &GivenNet, normalised: Normalised, known: &Frame) -> Reference {
        let Normalised { weights, s, omega: [omega_u, omega_v, omega_w], tangent_at_q } = normalised;
        let corners = net.corners();
        self.begin_triangle();
        let corner_weights = [
            self.define(r"\Omega_P", &weights[0] * &omega_w),
            self.define(r"\Omega_Q", &weights[1] * &omega_v),
            self.define(r"\Omega_R", &weights[2] * &omega_u),
        ];
        let points = self.the_triangle(&corners, &corner_weights, known);
        let [u, v, w] = &points;

        self.begin_apex();
        self.explain(&format!("Equation (10), with the corners gathered into $U$, $V$ and $W$. {CONVENTION}"));
        let product = int(2) * &omega_u * &omega_v * &omega_w;
        let weight = &omega_u * &u.tilde + &omega_v * &v.tilde + &omega_w * &w.tilde - &product * epsilon(&s);
        let sum = &omega_u * &u.omega * &u.point + &omega_v * &v.omega * &v.point + &omega_w * &w.omega * &w.point
            - product * &s;
        let t = self.weighted_point("T", weight, sum, known.t.is_at_infinity());

        self.begin_planes();
        self.explain("A tangent plane holds its corner and that corner's two neighbours in the net.");
        let by_net = |k: usize| {
            let [corner, first, second] = net.layout.corners_with_neighbours()[k].map(|k| &net.points[k]);
            plane_through(corner, first, second)
        };
        let first = self.define("p_0", by_net(0));
        let second = tangent_at_q.unwrap_or_else(|| self.define("q_0", by_net(1)));
        let third = if net.layout.is_triangle() {
            by_net(2)
        } else {
            // The edge beyond R may be collapsed, as at the pole of a sphere.
            self.explain("That at $R$ also holds $V$ and $T$.");
            let towards = |other: &Weighted| &other.point - &other.epsilon * &corners[2];
            plane_along(&corners[2], towards(v), towards(&t))
        };
        let tangents = Tangents { planes: [first, second, self.define("r_0", third)], t: t.point };
        let planes = self.scale_planes(&corners, &points, &tangents);

        self.begin_lambda();
        self.explain("Equation (12), which is what makes the quadric pass through $S$.");
        let products = &omega_u * &omega_v + &omega_v * &omega_w + &omega_w * &omega_u;
        let numerator = int(2) * products - (omega_u.squared() + omega_v.squared() + omega_w.squared());
        let lambda = self.result(r"\lambda", (numerator / t.omega.squared()).zero_if(known.lambda_hat == 0.0));
        self.say(r"Its sign belongs to the quadric. Its size depends on the scale of the weights; here $P$ keeps its weight.");
        Reference { corners, corner_weights, points, t: tangents.t, planes, lambda }
    }

    /// The tangent planes from the net or, if it is known, from the equation; and then T.
    pub fn tangents_and_apex(
        &mut self,
        net: &GivenNet,
        corners: &[Term; 3],
        equation: Option<&Term>,
        at_infinity: bool,
    ) -> Tangents {
        self.begin_apex();
        let gradient = equation.map(|equation| self.gradient(equation));
        self.explain(match gradient {
            Some(_) => r"A tangent plane's normal $n$ is the gradient $\nabla F$, the vector of the derivatives of $F$.",
            None => "A tangent plane holds its corner and that corner's two neighbours in the net, which give its normal $n$.",
        });
        let normals: [Term; 3] = std::array::from_fn(|k| {
            let [_, first, second] = net.layout.corners_with_neighbours()[k].map(|k| &net.points[k]);
            let by_net = || (first - &corners[k]).cross(&(second - &corners[k]));
            let normal = gradient.as_ref().map_or_else(by_net, |gradient| self.at(gradient, &corners[k]));
            self.define(["n_p", "n_q", "n_r"][k], normal)
        });
        let planes =
            [0, 1, 2].map(|k| self.define(["p_0", "q_0", "r_0"][k], &normals[k] * (Term::any_point() - &corners[k])));

        self.explain(
            "Cramer's rule gives the point on all three. If its denominator $D$ is 0, they share a direction instead.",
        );
        let ([a, b, c], [p, q, r]) = (&normals, corners);
        let denominator = self.define("D", (a * b.cross(c)).zero_if(at_infinity));
        let sum = self.define("T_0", a * p * b.cross(c) + b * q * c.cross(a) + c * r * a.cross(b));
        let t = if denominator.is_zero() {
            Term { at_infinity: true, ..self.scaled_to_one(sum) }
        } else {
            sum / denominator
        };
        Tangents { planes, t: self.result("T", t) }
    }

    pub fn gradient(&mut self, equation: &Term) -> Term {
        self.state(r"\nabla F", &['x', 'y', 'z'].map(|letter| equation.value[0].derivative(letter)))
    }

    /// Theorem 2, or its frame on a quadric whose equation is known.
    pub fn by_tangents(
        &mut self,
        net: &GivenNet,
        corners: [Term; 3],
        equation: Option<&Term>,
        known: &Frame,
    ) -> Reference {
        let tangents = self.tangents_and_apex(net, &corners, equation, known.t.is_at_infinity());
        self.begin_triangle();
        self.explain(&format!(r"Section 6 needs no $S$: with $\Omega_R = 1$, the other two weights put $W$ on $q_0$ and $U$ on $p_0$. {CONVENTION}"));
        let ([p, q, _], [at_p, at_q, at_r]) = (&tangents.planes, &corners);
        let first = self.evaluate(q, at_r) / self.evaluate(q, at_p);
        let first = self.define(r"\Omega_P", first);
        let second = self.evaluate(p, at_r) / self.evaluate(p, at_q);
        let corner_weights = [first, self.define(r"\Omega_Q", second), self.define(r"\Omega_R", int(1))];
        let points = self.the_triangle(&corners, &corner_weights, known);

        self.begin_planes();
        let planes = self.scale_planes(&corners, &points, &tangents);

        self.begin_lambda();
        let lambda = if let Some(equation) = equation {
            self.explain(r"$F$ is a multiple of $C + \lambda t^2$, which is $\lambda$ at $T$ and $1/\Omega_U^2$ at $U$. In a direction, only the terms of degree two count.");
            let at_t = self.compute(self.at(equation, &tangents.t).zero_if(known.lambda_hat == 0.0));
            let at_u = self.evaluate(equation, &points[0].point);
            self.result(r"\lambda", at_t / (points[0].omega.squared() * at_u))
        } else {
            self.say("There are no normalised weights to give $\\lambda$, so try Theorem 2: if the patch lies on a cone or a cylinder, that is $C$ itself.");
            self.result(r"\lambda", int(0))
        };
        Reference { corners, corner_weights, points, t: tangents.t, planes, lambda }
    }

    fn begin_triangle(&mut self) {
        self.step(Topic::Triangle, "The points U, V, W", "U V W t conic");
        self.say(r"The tangent planes at the corners cut the plane through $P$, $Q$ and $R$ in a triangle $UVW$. Each point has a weight $\tilde{\Omega}$. $\Omega$ is the same, except at infinity, where $\tilde{\Omega} = 0$ and $\Omega = 1$.");
    }

    /// (5) and (6).
    fn the_triangle(&mut self, [p, q, r]: &[Term; 3], [a, b, c]: &[Term; 3], known: &Frame) -> [Weighted; 3] {
        [
            self.weighted_point("U", a + b - c, a * p + b * q - c * r, known.u.is_at_infinity()),
            self.weighted_point("V", a - b + c, a * p - b * q + c * r, known.v.is_at_infinity()),
            self.weighted_point("W", b + c - a, b * q + c * r - a * p, known.w.is_at_infinity()),
        ]
    }

    fn begin_apex(&mut self) {
        self.step(Topic::Apex, "The point T", "p q r T cone");
        self.say("The tangent planes at $P$, $Q$ and $R$ meet in $T$.");
    }

    fn begin_planes(&mut self) {
        self.step(Topic::Planes, "The planes", "p q r t T U V W");
        self.say("The tangent planes $p$, $q$, $r$ and the plane $t$ of the corners, scaled so that $p(W) = q(V) = r(U) = t(T) = 1$.");
        self.explain("The index 0 marks a form to any scale. In a direction, a form is taken without its constant.");
    }

    /// (4).
    fn scale_planes(&mut self, [p, q, r]: &[Term; 3], [u, v, w]: &[Weighted; 3], tangents: &Tangents) -> [Term; 4] {
        let ([first, second, third], fourth) = (&tangents.planes, self.define("t_0", plane_through(p, q, r)));
        [("p", first, &w.point), ("q", second, &v.point), ("r", third, &u.point), ("t", &fourth, &tangents.t)].map(
            |(name, plane, opposite)| {
                let value = self.evaluate(plane, opposite);
                self.result(name, plane / value)
            },
        )
    }

    fn begin_lambda(&mut self) {
        self.step(Topic::Lambda, "The coefficient λ", "S T cone quadric");
        self.say(r"The lines from $T$ that touch a quadric form a cone $C = 0$. Every quadric that touches this cone along the same conic on $t$ is $C + \lambda t^2 = 0$, for some number $\lambda$.");
    }

    /// (11) and (13). Returns the point form in x, y and z.
    pub fn the_forms(&mut self, reference: &Reference) -> Term {
        self.step(Topic::Equation, "The equation", "quadric");
        self.say(r"This gives the quadric $\mathcal{Q} = 0$, where $\mathcal{Q}$ is called its point form.");
        let cone = self.define("C", reference.cone(&['p', 'q', 'r'].map(Term::letter)));
        let form = self.result(r"\mathcal{Q}", cone + &reference.lambda * Term::letter('t').squared());
        let form = self.result(r"\mathcal{Q}", reference.in_coordinates(self, &form));
        if !reference.lambda.is_zero() {
            self.explain(r"The tangential form $\tilde{\mathcal{Q}}$ is 0 just for the tangent planes, if $U$, $V$, $W$ and $T$ stand for a plane's values at those points.");
            let [u, v, w] = reference.points.each_ref().map(|point| &point.omega);
            let [at_u, at_v, at_w, at_t] = ['U', 'V', 'W', 'T'].map(Term::letter);
            let conic = u * v * &at_u * &at_v + u * w * at_u * &at_w + v * w * at_v * at_w;
            self.define(r"\tilde{\mathcal{Q}}", conic - at_t.squared() / &reference.lambda);
        }
        form
    }

    /// Whether the form is 0 in the middle of the patch. `None` if that is at infinity.
    pub fn the_check(&mut self, net: &GivenNet, form: &Term) -> Option<bool> {
        // The Bernstein polynomials there, without their common denominator.
        let factors: &[i32] = if net.layout.is_triangle() { &[1, 2, 1, 2, 2, 1] } else { &[1, 2, 1, 2, 4, 2, 1, 2, 1] };
        let weights =
            factors.iter().zip(&net.weights).map(|(&k, weight)| if k == 1 { weight.clone() } else { int(k) * weight });
        let total = weights.clone().reduce(|a, b| a + b).filter(|total| !total.is_zero())?;
        let sum = weights.zip(&net.points).map(|(weight, point)| weight * point).reduce(|a, b| a + b)?;
        self.step(Topic::Equation, "The check", "quadric distance");
        self.say("So far the working has taken on trust that the patch is a quadric. Try the point $M$ in the middle of its parameters.");
        let total = self.define(r"\omega_M", total);
        let middle = self.result("M", sum / total);
        let value = self.evaluate(form, &middle);
        self.unfold();
        Some(value.is_zero())
    }

    /// Section 2, the third case: on a cone or a cylinder, a ruling takes the place of S.
    pub fn the_aligned_points(&mut self, net: &GivenNet, [v, w]: [&Term; 2], t: &Term, form: &Term) {
        let ([p, middle, q], [a, b, c]) = ([0, 1, 2].map(|k| &net.points[k]), [0, 1, 2].map(|k| &net.weights[k]));
        let weight = a + int(4) * b + int(4) * c;
        let sum = a * p + int(4) * b * middle + int(4) * c * q;
        let start = self.named("L_u", &(&sum / &weight).value);
        let is_proper = |plane: &Term| !(self.at(plane, t) - epsilon(t) * self.at(plane, &start)).is_zero();
        if weight.is_zero() || !is_proper(v) || !is_proper(w) {
            return;
        }
        self.step(Topic::Equation, "Three aligned points", "quadric conics T");
        self.say("A straight line on a quadric is called a ruling. Here the rulings run through $T$, and the tangent plane is the same all along each. A ruling meets the three conics in three aligned points $L_u$, $L_v$ and $L_w$, and that is why the patch can do without normalised weights.");
        self.explain("Section 2. Take any point of the first conic, here that with $k = -2$, and follow its line through $T$ to the planes $v$ and $w$. The points there lie on the quadric, and so on the conics.");
        let start = self.result("L_u", sum / weight);
        for (name, plane) in [("L_v", v), ("L_w", w)] {
            let (at_t, at_start) = (self.evaluate(plane, t), self.evaluate(plane, &start));
            let point = self.result(name, (&at_t * &start - &at_start * t) / (at_t - epsilon(t) * at_start));
            self.compute(self.at(form, &point).zero_if(true));
        }
    }
}
