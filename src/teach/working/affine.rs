//! Sections 4 to 7: the centre, the conic at infinity, and the type.

use super::frame::Reference;
use super::pad::{Pad, epsilon};
use super::term::{Term, int};
use crate::classify::Analysis;
use crate::geometry::{ConicKind, Kind};
use crate::teach::Topic;
use crate::words::with_article;

impl Reference {
    /// The last of U, V and W that is proper. With T at infinity there is one.
    pub fn proper_corner(&self) -> usize {
        self.points.iter().rposition(|point| !point.point.at_infinity).unwrap_or(2)
    }
}

impl Pad {
    /// (17): the centre Z. For a cylinder, that of the conic on t.
    pub fn the_centre(&mut self, reference: &Reference, kind: Kind) -> Term {
        self.step(Topic::Elements, "The centre", "quadric center T");
        let Reference { corners: [p, q, r], corner_weights: [a, b, c], points: [u, v, w], t, lambda, .. } = reference;
        if kind == Kind::Cone {
            self.say("A cone is symmetric about its vertex, so that is its centre $Z$.");
            return self.result("Z", t.clone());
        }
        let mut weight = &w.tilde * a + &v.tilde * b + &u.tilde * c;
        let mut sum = &w.tilde * a * p + &v.tilde * b * q + &u.tilde * c * r;
        if !kind.is_cylinder() {
            self.explain("Equation (17). If the weight of $Z$ is 0, it lies at infinity.");
            weight = weight - epsilon(t) / lambda;
            sum = sum - epsilon(t) / lambda * t;
        }
        self.say(match kind {
            Kind::ParabolicCylinder => "This cylinder has no centre and no axis: the centre $Z$ of the conic on $t$ is at infinity.",
            _ if kind.is_cylinder() => "A cylinder has a whole line of centres, its axis. That runs towards $T$ through the centre $Z$ of the conic on $t$.",
            _ if kind.is_paraboloid() => "The formula for the centre $Z$ gives a point at infinity, so there is no centre of symmetry. $Z$ is the direction of the axis.",
            _ => "The quadric is symmetric about its centre $Z$.",
        });
        self.weighted_point("Z", weight, sum, kind.is_parabolic()).point
    }

    /// (20), (21) and (22).
    pub fn the_conic_at_infinity(&mut self, reference: &Reference, analysis: &Analysis, on_t: Option<ConicKind>) {
        self.step(Topic::Elements, "The conic at infinity", "quadric asymptotes conic center");
        self.say(r"The directions in which the quadric runs off, if there are any, form its conic at infinity $\mathcal{Z} = 0$. The number $\det \mathcal{Z}$ is the determinant of that form, up to a positive factor.");
        let Reference { corner_weights: [a, b, _], points: [u, v, w], t, lambda, .. } = reference;
        self.explain(r"A direction has $\epsilon_W p + \epsilon_V q + \epsilon_U r + \epsilon_T t = 0$. Use that to remove one letter from $\mathcal{Q}$.");
        let mut letters = ['p', 'q', 'r'].map(Term::letter);
        let parts = [&w.epsilon * &letters[0], &v.epsilon * &letters[1], &u.epsilon * &letters[2]];
        let form = if t.at_infinity {
            let removed = 2 - reference.proper_corner();
            letters[removed] = -(&parts[(removed + 1) % 3] + &parts[(removed + 2) % 3]);
            reference.cone(&letters) + lambda * Term::letter('t').squared()
        } else {
            let cone = self.named("C", &reference.cone(&letters).value);
            cone + lambda * (&parts[0] + &parts[1] + &parts[2]).squared()
        };
        self.define(r"\mathcal{Z}", form);
        let products = &u.tilde * &v.tilde + &v.tilde * &w.tilde + &w.tilde * &u.tilde;
        self.result(r"\det \mathcal{Z}", (lambda * products - epsilon(t)).zero_if(analysis.kind.is_paraboloid()));

        let Some(kind) = on_t else { return };
        self.say(&format!("The conic on $t$ is {}.", with_article(kind.name())));
        self.explain(r"Its arc with the control points $P$, $U$, $Q$ has the weights $\Omega_P$, $\tilde{\Omega}_U / 2$, $\Omega_Q$, and so the canonical weight $\omega_{PUQ}$.");
        self.define(r"\omega_{PUQ}^2", u.tilde.squared() / (int(4) * a * b));
        self.name_conic(kind, analysis.exact);
    }

    /// Section 7.
    pub fn the_type(&mut self, kind: Kind) {
        self.step(Topic::Type, "The type", "quadric rulings");
        self.say(match kind {
            _ if kind.is_oval() => r"As $\lambda > 0$ the quadric is oval: no straight line lies on it.",
            _ if kind.is_degenerate() => r"As $\lambda = 0$ the quadric is degenerate: it is the cone $C$ itself.",
            _ => r"As $\lambda < 0$ the quadric is ruled: two straight lines on it run through each of its points.",
        });
        let reason = match kind {
            Kind::Ellipsoid => r"As $\det \mathcal{Z} > 0$ it runs off in no direction",
            Kind::HyperboloidTwoSheets => r"As $\det \mathcal{Z} < 0$ it runs off in a whole cone of directions",
            Kind::HyperboloidOneSheet => r"As $\det \mathcal{Z} \neq 0$ its centre is a proper point",
            Kind::Cone => "Its vertex $T$ is a proper point",
            Kind::EllipticCylinder => "Its vertex $T$ is at infinity, and the conic on $t$ is an ellipse",
            Kind::ParabolicCylinder => "Its vertex $T$ is at infinity, and the conic on $t$ is a parabola",
            Kind::HyperbolicCylinder => "Its vertex $T$ is at infinity, and the conic on $t$ is a hyperbola",
            _ => r"As $\det \mathcal{Z} = 0$ its centre is at infinity",
        };
        self.say(&format!("{reason}. So it is {}.", with_article(kind.name())));
    }
}
