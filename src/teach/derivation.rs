//! The paper's steps with one patch's numbers.

use super::latex::{self, number, typeset};
use crate::classify::{Analysis, short_construction};
use crate::geometry::{Family, Form, Kind, Patch, Place, Plane, Point, Quadric, Shape, Vec3, equation};
use crate::model::Document;
use crate::paper::{Boundary, Construction, Frame, NormalTriangle};
use crate::words::notation::{self, Notation, Shown, linear_terms};
use crate::words::summary::{self, further_mirrors};
use crate::words::{Layers, Summary, boundary_sentence, obstacle, with_article};

/// One step of the working.
#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    pub title: &'static str,
    /// Plain text, with LaTeX between dollar signs.
    pub text: String,
    /// Lines of LaTeX, each with `&` before its first equals sign.
    pub formulas: Vec<String>,
    /// What the view shows for this step.
    pub layers: Layers,
}

/// For a patch that is no quadric, the last step is the one that fails.
pub fn derive(document: &Document, analysis: &Analysis) -> Vec<Step> {
    let notation = summary::notation(analysis);
    let mut working = Working { analysis, notation, steps: Vec::new() };
    match (document.literal_patch().filter(|_| analysis.exact), &analysis.proof) {
        (Some(patch), Some(proof)) => working.run(&patch, proof.construction.as_ref(), Some(&proof.form)),
        (Some(patch), None) if let Some(construction) = short_construction(&patch) => {
            working.run(&patch, analysis.construction().and(Some(&construction)), None)
        }
        _ => working.run(&document.patch(), analysis.construction(), analysis.surface().map(Quadric::form).as_ref()),
    }
    working.steps
}

struct Working<'a> {
    analysis: &'a Analysis,
    notation: Notation,
    steps: Vec<Step>,
}

impl Working<'_> {
    fn run<N: Shown>(&mut self, patch: &Patch<N>, construction: Option<&Construction<N>>, form: Option<&Form<N>>) {
        self.net(patch);
        let Some(construction) = construction else {
            let plane = form.map(|form| self.zero_equals(&equation(form)));
            return self.add("The type", &obstacle(self.analysis).unwrap_or_default(), plane, "");
        };
        self.common_point(patch, construction.s());
        if let Some(triangle) = construction.triangle() {
            self.weights(triangle, patch.shape());
        }
        match (construction.boundary(), form) {
            (Some(Boundary::Miss), None) => {}
            (Some(Boundary::TangentsNotCoplanar(_)), None) => {
                let text = "No weights put $S$ at the parameter $\\infty$ of all three conics at once, because their tangents at $S$ are not coplanar. So the patch is no quadric.";
                self.add("The normalised weights", text, None, "conics S");
            }
            (_, None) => self.add(
                "The check",
                "A quadric must hold the whole patch, not just its edges, and none does. So the patch is no quadric.",
                None,
                "quadric distance",
            ),
            (_, Some(form)) => {
                match construction.frame() {
                    Some(frame) => self.theorem(frame, construction),
                    None => {
                        let text = "Without the frame, put the patch into a general equation of degree two. Every Bernstein coefficient of the result must vanish, which leaves one solution.";
                        self.add("The equation", text, [self.zero_equals(&equation(form))], "quadric");
                    }
                }
                self.verdict(construction.frame().is_some());
                self.axes();
            }
        }
    }

    fn add(&mut self, title: &'static str, text: &str, formulas: impl IntoIterator<Item = String>, shown: &str) {
        let layers = Layers::from_keys(&format!("patch {shown}"));
        self.steps.push(Step { title, text: text.into(), formulas: formulas.into_iter().collect(), layers });
    }

    fn named<N: Shown>(&self, name: &str, point: &Point<N>) -> String {
        format!("{name} &= {}", latex::point(point, &self.notation))
    }

    fn zero_equals<N: Shown>(&self, terms: &[N; 10]) -> String {
        format!("0 &= {}", latex::tidy(terms, &self.notation))
    }

    fn net<N: Shown>(&mut self, patch: &Patch<N>) {
        let corners = if patch.shape() == Shape::Triangle { ["002", "020", "200"] } else { ["00", "02", "20"] };
        let text = format!(
            "A {} with corners $P = c_{{{}}}$, $Q = c_{{{}}}$ and $R = c_{{{}}}$.",
            patch.shape().name(),
            corners[0],
            corners[1],
            corners[2]
        );
        let points: Vec<_> = patch.points().iter().map(|point| typeset(&self.notation.position(point))).collect();
        let weights: Vec<_> = patch.weights().iter().map(number).collect();
        self.add(
            "The net",
            &text,
            [format!("c &= {}", latex::rows(&points)), format!(r"\omega &= {}", latex::rows(&weights))],
            "net",
        );
    }

    fn common_point<N: Shown>(&mut self, patch: &Patch<N>, s: Option<&Point<N>>) {
        let names = &["u", "v", "w"][..if patch.shape() == Shape::Triangle { 3 } else { 2 }];
        let curved = self.analysis.findings().map_or(&[][..], |findings| &findings.edges);
        let plane = |(k, name): (usize, &&str)| {
            let [a, b, c] = patch.shape().edges()[k].map(|k| &patch.points()[k]);
            let normal = curved.get(k)?.map(|_| (b - a).cross(&(c - a)))?;
            Some(format!(r"{name}\colon\; {}", self.zero_equals(&linear_terms(&Plane(normal.push(-normal.dot(a)))))))
        };
        let formulas: Vec<_> =
            names.iter().enumerate().filter_map(plane).chain(s.map(|s| self.named("S", s))).collect();
        let text = match (s, self.analysis.construction().and_then(Construction::boundary), patch.shape()) {
            (Some(_), _, Shape::Triangle) => "Each boundary conic lies in the plane of its three control points. The planes $u$, $v$, $w$ meet in one point, and all three conics pass through it.".into(),
            (Some(_), _, Shape::Tensor) => "The conics from $P$ to $Q$ and from $P$ to $R$ lie in planes $u$ and $v$. They meet at $P$ and in one more point.".into(),
            (None, Some(Boundary::Miss), _) if self.analysis.kind == Kind::NotQuadric => format!("{} No cone or cylinder holds the patch either, so it is no quadric.", obstacle(self.analysis).unwrap_or_default()),
            (None, boundary, _) => boundary.and_then(boundary_sentence).unwrap_or_default(),
        };
        self.add("The common point S", &text, formulas, "conics S");
    }

    fn weights<N: Shown>(&mut self, triangle: &NormalTriangle<N>, shape: Shape) {
        let control = triangle.control();
        let mut text = r"Reparametrise so that $S$ has the parameter $\infty$ on each conic. Then $\omega_u S = \omega_{002} P - 2\omega_{011} c_{011} + \omega_{020} Q$, and likewise for $\omega_v$ and $\omega_w$.".to_owned();
        let [a, b, c] = [&triangle.omega_u, &triangle.omega_v, &triangle.omega_w].map(number);
        let weights = control.each_ref().map(|point| number(&point[3]));
        let mut formulas = vec![
            format!(r"\omega &= {}", latex::rows(&weights)),
            format!(r"\omega_u &= {a}, \quad \omega_v = {b}, \quad \omega_w = {c}"),
        ];
        if shape == Shape::Tensor {
            text += " The third conic, from $Q$ to $R$ through $S$, completes a triangle.";
            formulas.push(self.named("c_{110}", &control[4]));
        }
        self.add("The normalised weights", &text, formulas, "net conics S");
    }

    fn theorem<N: Shown>(&mut self, frame: &Frame<N>, construction: &Construction<N>) {
        let points = [&frame.u, &frame.v, &frame.w, &frame.t].map(Point::normalised);
        let omega = [&frame.u, &frame.v, &frame.w].map(Point::omega);
        let from_weights = construction.triangle().is_some();
        let text = if from_weights {
            r"The tangents to the conic through $P$, $Q$, $R$ form a triangle, with $\Omega_U U = \omega_{002}\omega_w P + \omega_{020}\omega_v Q - \omega_{200}\omega_u R$. For $V$ the minus sign moves to $Q$, and for $W$ to $P$. A point at infinity has $\Omega = 1$."
        } else {
            r"The tangent planes cut the plane of the corners in a triangle. Its weights make $\Omega_U U + \Omega_V V$ a multiple of $P$, and likewise for $Q$ and $R$. A point at infinity has $\Omega = 1$."
        };
        let corners = ["U", "V", "W"]
            .into_iter()
            .enumerate()
            .map(|(k, name)| format!(r"{}, \quad \Omega_{name} = {}", self.named(name, &points[k]), number(&omega[k])));
        self.add("The points U, V, W", text, corners.collect::<Vec<_>>(), "U V W t conic");
        let text = "The three tangent planes meet at the vertex of the cone that touches the quadric along the conic through $P$, $Q$, $R$.";
        self.add("The cone vertex T", text, [self.named("T", &points[3])], "p q r T cone");

        let faces = frame.normalised_planes();
        let planes = ["p", "q", "r", "t"]
            .into_iter()
            .zip(faces.in_order())
            .map(|(name, plane)| format!("{name} &= {}", latex::linear(plane, &self.notation)));
        let text = "The tangent planes $p$, $q$, $r$ and the plane $t$ of the corners, scaled so that $p(W) = q(V) = r(U) = t(T) = 1$.";
        self.add("The planes", text, planes.collect::<Vec<_>>(), "p q r t T U V W");

        let lambda = frame.lambda();
        let mut formulas = vec![format!(r"\lambda &= {}", number(&lambda))];
        if let Some(triangle) = construction.triangle().filter(|_| !lambda.is_zero()) {
            let [a, b, c] = [&triangle.omega_u, &triangle.omega_v, &triangle.omega_w].map(N::clone);
            let squares = a.squared() + b.squared() + c.squared();
            let products = N::int(2) * (a.clone() * b.clone() + (a + b) * c);
            let symbols = r"\lambda &= \frac{2(\omega_u\omega_v + \omega_v\omega_w + \omega_w\omega_u) - (\omega_u^2 + \omega_v^2 + \omega_w^2)}{\Omega_T^2}";
            let values = format!(
                r"&= \frac{{{} - {}}}{{\left({}\right)^2}} = {}",
                number(&products),
                number(&squares),
                number(&frame.t.omega()),
                number(&lambda)
            );
            formulas = vec![symbols.into(), values];
        }
        let text = r"With $C$ the tangent cone, the quadric is $C + \lambda t^2$ for the one $\lambda$ that makes it hold the rest of the patch. $\Omega_T$ is the weight of $T$.";
        self.add("The coefficient λ", text, formulas, "S T cone quadric");

        self.forms(frame, &omega);
        self.at_infinity(frame);
    }

    fn forms<N: Shown>(&mut self, frame: &Frame<N>, [u, v, w]: &[N; 3]) {
        let over = |factor: i32, a: &N, b: &N| notation::number(&(N::int(factor) / (a.clone() * b.clone())));
        let times = |a: &N, b: &N| notation::number(&(a.clone() * b.clone()));
        let lambda = frame.lambda();
        let squares = [
            (over(1, w, w), "p^2"),
            (over(1, v, v), "q^2"),
            (over(1, u, u), "r^2"),
            (notation::number(&lambda), "t^2"),
        ];
        let point_form = latex::sum(squares.into_iter().chain([
            (over(-2, w, v), "pq"),
            (over(-2, w, u), "pr"),
            (over(-2, v, u), "qr"),
        ]));
        let mut formulas = vec![
            format!(r"\mathcal{{Q}} &= {point_form}"),
            format!("&= {}", latex::quadratic(&frame.form(), &self.notation)),
        ];
        if !lambda.is_zero() {
            let terms = [
                (times(u, v), "UV"),
                (times(u, w), "UW"),
                (times(v, w), "VW"),
                (notation::number(&-lambda.inverse()), "T^2"),
            ];
            formulas.push(format!(r"\tilde{{\mathcal{{Q}}}} &= {}", latex::sum(terms)));
        }
        let text = if lambda.is_zero() {
            r"The point form $\mathcal{Q}$ vanishes on the quadric, and on the whole patch. With $\lambda = 0$ there is no tangential form."
        } else {
            r"The point form $\mathcal{Q}$ vanishes on the quadric, and on the whole patch. The tangential form $\tilde{\mathcal{Q}}$ vanishes on its tangent planes."
        };
        self.add("The two forms", text, formulas, "quadric");
    }

    fn at_infinity<N: Shown>(&mut self, frame: &Frame<N>) {
        let kind = self.analysis.kind;
        let mut center = frame.center();
        if kind.is_paraboloid() {
            center[3] = N::zero();
        }
        let (text, formula) = match Place::of(&center) {
            _ if kind.is_cylinder() => ("A cylinder has no single centre. Its rulings run towards $T$.", None),
            Place::Infinite(along) => (
                "The centre is the pole of the plane at infinity. Here it lies in that plane, and gives the direction of the axis.",
                Some(format!(r"Z &= {} \;\text{{at infinity}}", typeset(&notation::direction(&along)))),
            ),
            Place::Proper(_) => ("The centre is the pole of the plane at infinity.", Some(self.named("Z", &center))),
        };
        self.add("The centre", text, formula, "quadric center T");

        let det_z = if kind.is_paraboloid() { N::zero() } else { frame.det_z() };
        let section = self
            .analysis
            .findings()
            .and_then(|findings| findings.conic_on_t)
            .map_or(String::new(), |conic| format!(" The conic on $t$ is {}.", with_article(conic.name())));
        let text = format!(
            r"It holds the directions in which the quadric runs off. $\tilde\Omega$ is $\Omega$ and $\epsilon_T$ is 1 for a proper point; both are 0 at infinity.{section}"
        );
        let symbols = r"\det\mathcal{Z} &= \lambda(\tilde\Omega_U\tilde\Omega_V + \tilde\Omega_V\tilde\Omega_W + \tilde\Omega_W\tilde\Omega_U) - \epsilon_T";
        self.add(
            "The conic at infinity",
            &text,
            [symbols.into(), format!("&= {}", number(&det_z))],
            "quadric asymptotes conic center",
        );
    }

    fn verdict(&mut self, by_lambda: bool) {
        let kind = self.analysis.kind;
        let reason = match kind {
            _ if !by_lambda => "By the signs of its eigenvalues",
            Kind::Ellipsoid => {
                r"It is oval, as $\lambda > 0$, and has no real points at infinity, as $\det\mathcal{Z} > 0$. So"
            }
            Kind::HyperboloidTwoSheets => {
                r"It is oval, as $\lambda > 0$, and has a real conic at infinity, as $\det\mathcal{Z} < 0$. So"
            }
            Kind::EllipticParaboloid => {
                r"It is oval, as $\lambda > 0$, and has no proper centre, as $\det\mathcal{Z} = 0$. So"
            }
            Kind::HyperboloidOneSheet => {
                r"It is ruled, as $\lambda < 0$, and has a proper centre, as $\det\mathcal{Z} \neq 0$. So"
            }
            Kind::HyperbolicParaboloid => {
                r"It is ruled, as $\lambda < 0$, and has no proper centre, as $\det\mathcal{Z} = 0$. So"
            }
            Kind::Cone => r"It is degenerate, as $\lambda = 0$, and $T$ is a proper point. So",
            _ => r"It is degenerate, as $\lambda = 0$, with $T$ at infinity. By the conic on $t$",
        };
        let text =
            format!("{reason} the quadric is {}. {}", with_article(kind.name()), Summary::of(self.analysis).certainty);
        self.add("The type", &text, None, "quadric rulings");
    }

    fn axes(&mut self) {
        let Some(quadric) = self.analysis.surface() else {
            return;
        };
        let mut formulas = Vec::new();
        if let Some(mu) = self.analysis.findings().and_then(|findings| findings.mu) {
            formulas.push(format!(r"\mu &= {}", mu.map(|mu| number(&mu)).join(r",\; ")));
        }
        formulas.extend(quadric.isolated_principal_planes().map(|plane| self.zero_equals(&linear_terms(&plane))));
        if self.analysis.kind.is_paraboloid() {
            let exact = self
                .analysis
                .proof
                .as_ref()
                .and_then(|exact| exact.vertex.as_ref())
                .map(|vertex| self.notation.position(vertex));
            formulas.extend(
                exact
                    .or(quadric.vertex().map(|vertex: Vec3| self.notation.position(&vertex)))
                    .map(|vertex| format!("O &= {}", typeset(&vertex))),
            );
        }
        let symmetry = match quadric.family {
            Family::Sphere => "All three are equal, so this is a sphere.",
            Family::ParabolicCylinder => "Two of them are zero, which leaves one such plane.",
            family if family.is_revolution() => "Two of them are equal, so this is a quadric of revolution.",
            _ => "They differ, so this is no quadric of revolution.",
        };
        let further =
            further_mirrors(quadric).map(|planes| format!(" It is symmetric about {planes}.")).unwrap_or_default();
        let text = format!(
            r"The axes are the eigenvectors of the conic at infinity, and the planes of symmetry are their polar planes. The eigenvalues are called $\mu$. {symmetry}{further}"
        );
        self.add("The axes", &text, formulas, "quadric axes center vertex mirrors");
    }
}
