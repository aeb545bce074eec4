//! Sections 2, 6 and 10: the boundary conics, their common point, and the normalised weights.

use super::given::GivenNet;
use super::pad::{Pad, epsilon};
use super::term::{Term, int};
use crate::geometry::{ConicKind, Shape};
use crate::paper::Boundary;
use crate::teach::Topic;
use crate::words::{boundary_sentence, with_article};

const EDGES: [&str; 3] = ["u", "v", "w"];
const ENDS: [&str; 3] = ["PQ", "PR", "QR"];

/// Where a boundary conic comes back to the plane of its neighbour.
pub struct Return {
    /// `None` if that is at its far end.
    k: Option<Term>,
    point: Term,
}

/// What Theorem 1 starts from.
pub struct Normalised {
    /// Those of P, Q and R.
    pub weights: [Term; 3],
    pub s: Term,
    /// ωu, ωv, ωw.
    pub omega: [Term; 3],
    /// The tangent plane at Q, if section 10 has needed it.
    pub tangent_at_q: Option<Term>,
}

/// The linear form of the plane through `start` that holds two directions.
pub fn plane_along(start: &Term, first: Term, second: Term) -> Term {
    first.cross(&second) * (Term::any_point() - start)
}

pub fn plane_through(start: &Term, first: &Term, second: &Term) -> Term {
    plane_along(start, first - start, second - start)
}

/// Whether the conics on `u` and `v` come back to the line that their planes share in two points.
pub fn are_apart(returns: &[Option<Return>; 3]) -> bool {
    let [Some(Return { k: Some(k), point: first }), Some(Return { k: Some(l), point: second }), _] = returns else {
        return false;
    };
    let difference = if first.at_infinity { first.cross(second) } else { first - second };
    !k.is_zero() && !l.is_zero() && (first.at_infinity != second.at_infinity || !difference.is_zero())
}

impl Pad {
    /// The planes u, v and w of those edges that are curved. `kinds` has each edge's type.
    pub fn the_edges(&mut self, net: &GivenNet, kinds: &[Option<ConicKind>], is_exact: bool) -> [Option<Term>; 3] {
        self.step(Topic::Edges, "The edges", "net conics");
        let count = if net.layout.is_triangle() { 3 } else { 2 };
        self.say(if count == 3 {
            "A curved edge is an arc of a conic, in the plane of its three control points: $u$ from $P$ to $Q$, $v$ from $P$ to $R$, and $w$ from $Q$ to $R$."
        } else {
            "A curved edge is an arc of a conic, in the plane of its three control points. Two are needed: $u$ from $P$ to $Q$, and $v$ from $P$ to $R$."
        });
        self.say("A plane is written as a linear form, a function of $X = (x, y, z)$ that is 0 on it. A point is proper if it has a position; otherwise it is at infinity, and is given by a direction.");
        self.explain(
            r"Section 6: an arc's canonical weight is its middle weight over the geometric mean of the other two.",
        );
        for (kind, rule) in [
            (ConicKind::Ellipse, "A square between 0 and 1 makes the conic an ellipse."),
            (ConicKind::Parabola, "A square of 1 makes the conic a parabola."),
            (ConicKind::Hyperbola, "A square below 0 or above 1 makes the conic a hyperbola."),
        ] {
            if kinds.iter().take(count).any(|edge| *edge == Some(kind)) {
                self.explain(rule);
            }
        }
        std::array::from_fn(|edge| {
            let kind = kinds.get(edge).copied().flatten().filter(|_| edge < count)?;
            let [start, middle, end] = net.layout.quadratic().edges()[edge];
            let plane =
                self.result(EDGES[edge], plane_through(&net.points[start], &net.points[middle], &net.points[end]));
            let square = net.weights[middle].squared() / (&net.weights[start] * &net.weights[end]);
            self.define(&format!(r"\omega_{{{}}}^2", ENDS[edge]), square);
            self.name_conic(kind, is_exact);
            Some(plane)
        })
    }

    pub fn name_conic(&mut self, kind: ConicKind, is_exact: bool) {
        let doubt = if kind == ConicKind::Parabola && !is_exact { ", within the digits given" } else { "" };
        self.remark(&format!("{}{doubt}", with_article(kind.name())));
    }

    /// Section 2: whether the conics pass through one point.
    pub fn the_common_point(
        &mut self,
        net: &GivenNet,
        planes: &[Option<Term>; 3],
        boundary: &Boundary,
    ) -> [Option<Return>; 3] {
        self.step(Topic::CommonPoint, "The common point S", "conics S");
        let followed = |edge: usize| match boundary {
            Boundary::AtCorner(_, corner) => edge == 2 - corner,
            _ => boundary.s().is_some() || *boundary == Boundary::Miss,
        };
        let at_infinity = boundary.s().is_some_and(|s| s.is_at_infinity());
        let mut meetings = Vec::new();
        let returns: [Option<Return>; 3] = std::array::from_fn(|edge| {
            planes[edge].as_ref().filter(|_| followed(edge))?;
            let (other, plane) = (0..3).filter(|&other| other != edge).find_map(|k| Some((k, planes[k].as_ref()?)))?;
            let found = self.follow_conic(net, [edge, other], plane, at_infinity)?;
            meetings.push(format!("that on ${0}$ meets ${1}$ again in $S_{0}$", EDGES[edge], EDGES[other]));
            Some(found)
        });

        if !meetings.is_empty() {
            self.say(&format!("Continue the conics beyond the patch: {}.", meetings.join(", ")));
            self.explain(r"A conic with the points $A, B, C$ and the weights $a, b, c$ runs through $(aA - 2kbB + k^2cC) / (a - 2kb + k^2c)$ for all $k$; the arc has $k \le 0$. It starts in the other plane at $k = 0$, and the plane's form is 0 for just one more $k$. Where the denominator $\sigma$ is 0, the numerator is the direction of a point at infinity.");
        }
        if *boundary == Boundary::Miss && !meetings.is_empty() {
            self.say("A common point would be all of these.");
        }
        match boundary_sentence(boundary) {
            Some(sentence) => self.say(&sentence),
            None => self.say("These are one point $S$, so the conics pass through it."),
        }
        match (&returns, boundary.s()) {
            ([Some(first), ..] | [_, Some(first), _] | [.., Some(first)], Some(_)) => {
                self.result("S", first.point.clone());
            }
            _ if let Boundary::AtCorner(_, corner) = boundary => _ = self.result("S", net.corners()[*corner].clone()),
            _ => self.unfold_named(&["S_u", "S_v", "S_w"]),
        }
        if let [Some(Return { k: Some(u), .. }), Some(_), Some(Return { k: Some(w), .. })] = &returns
            && boundary.s().is_some()
        {
            self.explain("The three tangents at $S$ lie in a plane just when $k_u k_w$ is $k_v$ or $-k_v$. In the second case one edge takes the other arc of its conic.");
            self.compute(u * w);
        }
        returns
    }

    fn follow_conic(
        &mut self,
        net: &GivenNet,
        [edge, other]: [usize; 2],
        plane: &Term,
        at_infinity: bool,
    ) -> Option<Return> {
        // It starts at the corner that the two edges share.
        let (letter, mut numbers) = (EDGES[edge], net.layout.quadratic().edges()[edge]);
        if !net.layout.quadratic().edges()[other].contains(&numbers[0]) {
            numbers.reverse();
        }
        let ([start, middle, end], [a, b, c]) = (numbers.map(|k| &net.points[k]), numbers.map(|k| &net.weights[k]));
        let (at_middle, at_end) = (self.evaluate(plane, middle), self.evaluate(plane, end));
        if at_end.is_zero() {
            return (!at_middle.is_zero())
                .then(|| Return { k: None, point: self.define(&format!("S_{letter}"), end.clone()) });
        }
        let k = self.define(&format!("k_{letter}"), int(2) * b * at_middle / (c * at_end));
        let sigma = (a - int(2) * &k * b + k.squared() * c).zero_if(at_infinity);
        let sigma = self.define(&format!(r"\sigma_{letter}"), sigma);
        let sum = a * start - int(2) * &k * b * middle + k.squared() * c * end;
        Some(Return { k: Some(k), point: self.define(&format!("S_{letter}"), sum.point_with_weight(sigma)) })
    }

    /// Section 2: the weights that put S at the parameter ∞. For a tensor patch, section 10 too.
    pub fn the_normalised_weights(&mut self, net: &GivenNet, returns: &[Option<Return>; 3]) -> Option<Normalised> {
        let [Some(Return { k: Some(k_u), point: s_u }), Some(Return { k: Some(k_v), point: s_v }), third] = returns
        else {
            return None;
        };
        self.step(Topic::Weights, "The normalised weights", "net conics S");
        let s = s_u.clone().called("S");
        let mut weights = net.weights.clone();
        let [[p, c011, q], [_, c101, r]] = [0, 1].map(|edge| net.layout.quadratic().edges()[edge]);
        if (k_u - int(1)).is_zero() && (k_v - int(1)).is_zero() {
            self.say(r"As $k_u = k_v = 1$, the weights are normalised as they stand: $S$ has the parameter $\infty$ on each conic.");
        } else {
            self.say(r"Reparametrise so that $S$ has $k = 1$ on each conic, which is the parameter $\infty$. The surface stays the same, and the new weights $\omega'$ are called normalised.");
            self.explain("The weight of $P$ stays. Each step in the net towards $Q$ multiplies a weight by $k_u$, and each step towards $R$ by $k_v$.");
            let mut factors = vec![(c011, k_u.clone()), (q, k_u.squared()), (c101, k_v.clone()), (r, k_v.squared())];
            factors.extend((net.layout.is_triangle()).then(|| (4, k_u * k_v)));
            for (k, factor) in factors {
                weights[k] = self.define(&format!(r"\omega'_{{{}}}", net.index(k)), factor * &net.weights[k]);
            }
        }

        self.say(r"On the conics, $S$ then has the weights $\omega_u$, $\omega_v$ and $\omega_w$.");
        let denominator = |[a, b, c]: [usize; 3]| &weights[a] - int(2) * &weights[b] + &weights[c];
        let share = |other: &Term| other * &s / (&s * &s);
        let (omega_u, omega_v) = if s.at_infinity {
            self.explain(r"At infinity the three sums are multiples of one direction. Take the first as $S$, so that $\omega_u = 1$; the others are the factors.");
            (self.result(r"\omega_u", int(1)), self.result(r"\omega_v", share(s_v)))
        } else {
            (self.result(r"\omega_u", denominator([p, c011, q])), self.result(r"\omega_v", denominator([p, c101, r])))
        };
        let (omega_w, tangent_at_q) = match net.layout.quadratic() {
            Shape::Triangle if s.at_infinity => {
                (self.result(r"\omega_w", k_u.squared() * share(&third.as_ref()?.point)), None)
            }
            Shape::Triangle => (self.result(r"\omega_w", denominator([q, 4, r])), None),
            Shape::Tensor => {
                let (omega_w, tangent) = self.the_third_conic(net, [&weights[q], &weights[r]], &s);
                (omega_w, Some(tangent))
            }
        };
        let weights = [p, q, r].map(|k| weights[k].clone());
        Some(Normalised { weights, s, omega: [omega_u, omega_v, omega_w], tangent_at_q })
    }

    /// Section 10. Returns ωw, and the tangent plane at Q.
    fn the_third_conic(&mut self, net: &GivenNet, [weight_q, weight_r]: [&Term; 2], s: &Term) -> (Term, Term) {
        self.step(Topic::Weights, "The third conic", "net conics S q");
        self.say(r"No edge joins $Q$ to $R$, so $\omega_w$ needs a conic through $Q$, $S$ and $R$. Its middle point $c_{110}$ must lie in the tangent plane $q_0$ at $Q$. It completes a triangle.");
        self.explain(r"Section 10. As on the other conics, $\omega_w S$ is the weighted $Q$, less twice the weighted $c_{110}$, plus the weighted $R$. Apply $q_0$ to this: it is 0 at $Q$ and at $c_{110}$. In a direction, a form is taken without its constant. For any point $A$, $\epsilon_A$ is 1 if it is proper and 0 at infinity.");
        let [_, q, r] = &net.corners();
        let tangent = self.define("q_0", plane_through(q, &net.points[1], &net.points[5]));
        let (at_r, at_s) = (self.evaluate(&tangent, r), self.evaluate(&tangent, s));
        let omega_w = self.result(r"\omega_w", weight_r * at_r / at_s);
        let weight = self.define(r"\omega_{110}", (weight_q + weight_r - epsilon(s) * &omega_w) / int(2));
        let sum = weight_q * q + weight_r * r - &omega_w * s;
        self.result("c_{110}", sum.point_with_weight(int(2) * weight));
        (omega_w, tangent)
    }
}
