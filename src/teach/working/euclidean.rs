//! Section 8: the cubic for μ, the axes and principal planes, and a paraboloid's vertex.

use super::frame::Reference;
use super::pad::Pad;
use super::polynomial::Polynomial;
use super::real::Real;
use super::term::{Term, int};
use crate::geometry::{Exact, Family, Kind, Quadric};
use crate::teach::Topic;
use crate::words::{AXIS_LETTERS, standard_order, with_article};

const LETTERS: [&str; 3] = ["U", "V", "W"];
/// Beside a root: how far the float that estimates it may be off.
const SAME_ROOT: f64 = 1e-12;

/// A basis of directions, with the two matrices of the cubic.
pub struct Basis {
    /// For T at infinity, which of U, V and W the directions start from.
    origin: Option<usize>,
    gram: Term,
    form: Term,
}

impl Pad {
    /// (25) and (28), and the form in that basis.
    pub fn the_basis(&mut self, reference: &Reference) -> Basis {
        self.step(Topic::Elements, "The eigenvalues", "quadric axes center vertex");
        let Reference { points, t, lambda, .. } = reference;
        let origin = t.at_infinity.then(|| reference.proper_corner());
        let ends: Vec<usize> = (0..3).filter(|&k| Some(k) != origin).collect();
        let start = origin.map_or(t, |k| &points[k].point);
        let mut directions: Vec<Term> = Vec::new();
        for &k in &ends {
            directions
                .push(self.define(&format!(r"\vec{{{}}}", LETTERS[k]), &points[k].point - &points[k].epsilon * start));
        }
        directions.extend(origin.map(|_| self.define(r"\vec{T}", t.clone())));
        self.explain(r"Section 8. Take three directions as a basis. The Gram matrix $G$ holds their dot products, and the matrix $A$ holds the form $\mathcal{Q}$ on them.");
        let letters: Vec<&str> = ends.iter().map(|&k| LETTERS[k]).chain(origin.map(|_| "T")).collect();
        let gram = self.symmetric_matrix("G", "g", &letters, |i, j| &directions[i] * &directions[j]);

        let entry = |i: usize, j: usize| {
            let (Some(a), Some(b)) = (ends.get(i).map(|&k| &points[k]), ends.get(j).map(|&k| &points[k])) else {
                return if i == j { lambda.clone() } else { int(0) };
            };
            match origin.map(|k| &points[k].omega) {
                None if i == j => lambda * &a.epsilon + int(1) / a.omega.squared(),
                None => lambda * &a.epsilon * &b.epsilon - int(1) / (&a.omega * &b.omega),
                Some(own) if i == j => (&a.epsilon / own + int(1) / &a.omega).squared(),
                Some(own) => {
                    &a.epsilon * &b.epsilon / own.squared()
                        + &b.epsilon / (own * &a.omega)
                        + &a.epsilon / (own * &b.omega)
                        - int(1) / (&a.omega * &b.omega)
                }
            }
        };
        Basis { origin, gram, form: self.symmetric_matrix("A", "A", &letters, entry) }
    }

    fn symmetric_matrix(
        &mut self,
        name: &str,
        stem: &str,
        letters: &[&str],
        entry: impl Fn(usize, usize) -> Term,
    ) -> Term {
        let mut entries = vec![int(0); 9];
        for (i, j) in (0..3).flat_map(|i| (i..3).map(move |j| (i, j))) {
            let term = entry(i, j);
            let is_blank = term.symbols.latex == "0";
            let term =
                if is_blank { term } else { self.define(&format!("{stem}_{{{}{}}}", letters[i], letters[j]), term) };
            (entries[3 * i + j], entries[3 * j + i]) = (term.clone(), term);
        }
        self.define(name, Term::table(&entries))
    }

    /// Corollary 3: the cubic, its discriminant, and its roots, for which `estimates` are floats.
    /// Those come in the order of the quadric's axes, and the roots in that of X, Y and Z.
    pub fn the_cubic(&mut self, form: &Term, gram: &Term, quadric: &Quadric, estimates: [f64; 3]) -> [Term; 3] {
        self.say(r"Along each of three directions at right angles, its axes, the terms of degree two are a number $\mu$ times the squared length. These numbers are called the eigenvalues. They are the roots of a cubic $f$, whose discriminant $\Delta$ is 0 just when two are equal.");
        self.explain(r"Read $a_2$, $a_1$ and $a_0$ off $f = \mu^3 + a_2\mu^2 + a_1\mu + a_0$. Roots that are no fractions are found numerically; each is checked by putting it in.");
        let volume = self.compute(gram.determinant());
        let mut cubic = -(form - Term::letter('μ') * gram).determinant() / volume;
        let zeros = estimates.iter().filter(|&&root| root == 0.0).count();
        cubic.value[0] = cubic.value[0].map(|letters, x| if letters.len() < zeros { x.settled() } else { x.clone() });
        let cubic = self.result("f", cubic);
        let [a2, a1, a0] =
            [2, 1, 0].map(|k| self.state(&format!("a_{k}"), &[cubic.value[0].coefficient(&['μ'; 2][..k]).into()]));

        let family = quadric.family;
        let discriminant = a2.squared() * a1.squared() + int(18) * &a0 * &a1 * &a2
            - int(4) * a1.power(3)
            - int(4) * a2.power(3) * &a0
            - int(27) * a0.squared();
        self.result(r"\Delta", discriminant.zero_if(family.is_revolution() || family == Family::ParabolicCylinder));
        if family.is_revolution() {
            self.explain("All three are equal just when $a_2^2 - 3a_1 = 0$.");
            self.compute((a2.squared() - int(3) * a1).zero_if(family == Family::Sphere));
        }
        self.say(match family {
            Family::Sphere => "All three are equal, so this is a sphere.",
            Family::ParabolicCylinder => "Two are equal, but they are 0, so this is no surface of revolution.",
            _ if family.is_revolution() => "Two are equal and not 0, so this is a surface of revolution.",
            _ => "They differ, so this is no surface of revolution.",
        });

        self.say(r"The roots $\mu_1$, $\mu_2$ and $\mu_3$ belong to the axes X, Y and Z of the standard form, in that order.");
        let estimates = standard_order(quadric).map(|k| estimates[k]);
        std::array::from_fn(|k| {
            let at = |pad: &Self, root: &Term| pad.put_in(&cubic.value[0], &[('μ', root.clone())]);
            let is_root = |guess: &Real| {
                let value = at(self, &self.named("", &[guess.clone().into()])).number();
                value.is_exact() && value.is_zero()
            };
            // An early convergent may be another root.
            let is_near = |guess: &Real| (guess.value - estimates[k]).abs() <= SAME_ROOT * estimates[k].abs();
            let root = Exact::fractions_near(estimates[k]).into_iter().map(Real::from).filter(is_near).find(is_root);
            let name = format!(r"\mu_{}", k + 1);
            let root = self.state(&name, &[root.unwrap_or(estimates[k].into()).into()]);
            self.unfold();
            self.compute(at(self, &root).called(&format!("f({name})")).zero_if(true));
            root
        })
    }

    pub fn the_principal_planes(&mut self, reference: &Reference, basis: &Basis, quadric: &Quadric, mu: [f64; 3]) {
        let roots = self.the_cubic(&basis.form, &basis.gram, quadric, mu);
        self.step(Topic::Axes, "The principal planes", "quadric axes mirrors");
        self.say("A principal plane is one in which the quadric is its own mirror image.");
        let (simple_roots, further): (&[usize], _) = match quadric.family {
            Family::Sphere => return self.say("For a sphere, every plane through the centre is one."),
            Family::ParabolicCylinder => (&[0], ""),
            family if family.is_revolution() => {
                (&[2], "So is every plane through the axis of revolution, which has the direction $d_3$.")
            }
            _ => (&[0, 1, 2], ""),
        };
        self.say(r"A simple root $\mu$ gives the direction $d$ of an axis, in either sense. Unless that root is 0, the plane $m = 0$ across $d$ is a principal plane.");
        self.say(further);
        if quadric.kind.is_cylinder() {
            self.say("So is every plane at right angles to the cylinder's straight lines.");
        }
        self.explain(r"The coordinates of $d$ in the basis are at right angles to the columns $Be_1$, $Be_2$, $Be_3$ of $B = A - \mu G$, so take the cross product of two, to a handy scale. Then $d = \alpha U + \beta V + \gamma W + \delta T$ with a total weight of 0, and equation (27) gives the plane.");
        for &k in simple_roots {
            self.principal_plane(reference, basis, &roots[k], k + 1);
        }
    }

    fn principal_plane(&mut self, reference: &Reference, basis: &Basis, root: &Term, number: usize) {
        let matrix = self.define(&format!("B_{number}"), &basis.form - root * &basis.gram);
        let column = |k: usize| self.named(&format!(r"(B_{number}\,e_{})", k + 1), &matrix.value[3 * k..3 * k + 3]);
        let size = |term: &Term| term.value.iter().map(|entry| entry.coefficient(&[]).value.abs()).sum::<f64>();
        let products = [(0, 1), (0, 2), (1, 2)].map(|(i, j)| column(i).cross(&column(j)));
        let Some(largest) = products.into_iter().max_by(|a, b| size(a).total_cmp(&size(b))) else { return };

        let names = [r"\alpha", r"\beta", r"\gamma", r"\delta"].map(|letter| format!("{letter}_{number}"));
        let dependent = basis.origin.unwrap_or(3);
        let free: Vec<usize> = (0..4).filter(|&k| k != dependent).collect();
        let tuple =
            format!(r"\left({}\right)", free.iter().map(|&k| names[k].as_str()).collect::<Vec<_>>().join(r",\, "));
        let coordinates = self.define(&tuple, self.scaled_to_one(largest));
        let mut shares = [0; 4].map(int);
        for (&k, entry) in free.iter().zip(&coordinates.value) {
            shares[k] = self.named(&names[k], std::slice::from_ref(entry));
        }
        let weights = free.iter().filter(|&&k| k < 3).map(|&k| &reference.points[k].epsilon * &shares[k]);
        let weight = weights.reduce(|a, b| a + b).unwrap_or(int(0));
        shares[dependent] = self.define(&names[dependent], -weight);

        let ([alpha, beta, gamma, delta], [u, v, w]) = (&shares, &reference.points);
        let direction = alpha * &u.point + beta * &v.point + gamma * &w.point + delta * &reference.t;
        self.result(&format!("d_{number}"), direction);
        self.remark(&format!("the {} axis", AXIS_LETTERS[number - 1]));
        if root.is_zero() {
            return;
        }
        let ([a, b, c], [p, q, r, t]) =
            ([alpha / &u.omega, beta / &v.omega, gamma / &w.omega], ['p', 'q', 'r', 't'].map(Term::letter));
        let plane = (&c - &a - &b) * (p / &w.omega)
            + (&b - &a - &c) * (q / &v.omega)
            + (a - b - c) * (r / &u.omega)
            + &reference.lambda * delta * t;
        let name = format!("m_{number}");
        let plane = self.define(&name, plane);
        self.result(&name, reference.in_coordinates(self, &plane));
    }

    /// Corollary 4, in a form that holds for T at infinity too.
    pub fn the_vertex(&mut self, reference: &Reference, centre: &Term) {
        self.step(Topic::Elements, "The vertex", "quadric axes vertex");
        self.say("The axis meets a paraboloid in its vertex $O$. The tangent plane there is at right angles to $Z$.");
        self.explain(r"That plane is $Z \cdot X + h = 0$ for some $h$. The tangential form gives each plane a point, its pole; that of a tangent plane is where it touches. The plane $Z \cdot X = 0$ has the values $a$, $b$, $c$, $d$ at $W$, $V$, $U$, $T$, and the weighted pole $K$. Adding $h$ adds $2hZ$ to the pole, which must then lie in the plane.");
        let Reference { points: [u, v, w], t, lambda, .. } = reference;
        let [a, b, c, d] = [("a", &w.point), ("b", &v.point), ("c", &u.point), ("d", t)]
            .map(|(name, point)| self.define(name, centre * point));
        let pole = (&b * &v.omega + &a * &w.omega) * &u.omega * &u.point
            + (&c * &u.omega + &a * &w.omega) * &v.omega * &v.point
            + (&c * &u.omega + &b * &v.omega) * &w.omega * &w.point
            - int(2) * d / lambda * t;
        let pole = self.define("K", pole);
        let shift = self.define("h", -(centre * &pole) / (int(4) * (centre * centre)));
        self.result("O", (pole + int(2) * shift * centre) / (int(2) * (centre * centre)));
    }

    /// The type of a quadric without a frame, from its equation in x, y and z.
    pub fn by_eigenvalues(&mut self, equation: &Term, quadric: &Quadric) {
        self.step(Topic::Elements, "The eigenvalues", "quadric axes center vertex");
        self.explain("Section 8, in the directions of $x$, $y$ and $z$. Their Gram matrix $G$ of dot products is the identity, and $A$ holds half the second derivatives of $F$.");
        let half = Polynomial::from(Real::from(1).over(&2.into()));
        let entry = |k: usize| {
            equation.value[0].derivative(['x', 'y', 'z'][k / 3]).derivative(['x', 'y', 'z'][k % 3]).times(&half)
        };
        let form = self.state("A", &(0..9).map(entry).collect::<Vec<_>>());
        let gram = self.state("G", &(0..9).map(|k| i32::from(k % 4 == 0).into()).collect::<Vec<_>>());
        let floats = nalgebra::Matrix3::from_fn(|i, j| form.value[3 * i + j].coefficient(&[]).value);
        let estimate = |k: usize| quadric.direction(k).dot(&(floats * quadric.direction(k)));
        let estimates = [0, 1, 2].map(|k| if quadric.principal.a[k] == 0.0 { 0.0 } else { estimate(k) });
        self.the_cubic(&form, &gram, quadric, estimates);

        self.step(Topic::Type, "The type", "quadric rulings");
        let gradient = self.gradient(equation);
        let anchor = quadric.frame.world_from_local(&quadric.anchor);
        let origin = self.state("O", &[0, 1, 2].map(|k| Polynomial::from(anchor[k])));
        self.explain(r"$\nabla F$ is the vector of the derivatives of $F$.");
        self.explain(if quadric.kind.is_parabolic() {
            r"It is nowhere 0. Solve for a point $O$ of the surface where it is at right angles to the axes with $\mu \neq 0$."
        } else {
            r"Solve $\nabla F = 0$ for a point $O$."
        });
        self.compute(self.at(&gradient, &origin).zero_if(!quadric.kind.is_parabolic()));
        self.unfold();
        self.compute(self.at(equation, &origin).zero_if(quadric.kind.is_parabolic() || quadric.kind == Kind::Cone));
        self.unfold();
        let rest = if quadric.kind.is_parabolic() {
            "$, plus a linear term along an axis whose $\\mu$ is 0"
        } else {
            " + F(O)$"
        };
        self.say(&format!(
            r"Measured from the point $O$ along the axes, $F$ is $\mu_1 \mathrm{{X}}^2 + \mu_2 \mathrm{{Y}}^2 + \mu_3 \mathrm{{Z}}^2{rest}. By the signs, the quadric is {}.",
            with_article(quadric.kind.name())
        ));
    }
}
