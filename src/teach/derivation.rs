//! The paper's steps with one patch's numbers.

use super::latex::{self, number, typeset};
use crate::classify::{Analysis, short_construction};
use crate::geometry::{Family, Form, Kind, Patch, Place, Point, Precision, Quadric, Shape, Vec3, equation};
use crate::model::Document;
use crate::paper::{Construction, Frame, NormalTriangle, Obstacle};
use crate::words::notation::{self, Notation, Shown, linear_terms};
use crate::words::summary::{self, conic_on_t, further_mirrors};
use crate::words::{Layers, Summary, with_article};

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
    match (document.literal_patch().filter(|_| analysis.exact), &analysis.fractions) {
        (Some(patch), Some(exact)) => working.run(&patch, &exact.construction, Some(&exact.form)),
        (Some(patch), None) if let Some(construction) = short_construction(&patch) => {
            working.run(&patch, &construction, None)
        }
        _ => working.run(&document.patch(), &analysis.construction, analysis.surface().map(Quadric::form).as_ref()),
    }
    working.steps
}

struct Working<'a> {
    analysis: &'a Analysis,
    notation: Notation,
    steps: Vec<Step>,
}

impl Working<'_> {
    fn run<N: Shown>(&mut self, patch: &Patch<N>, construction: &Construction<N>, form: Option<&Form<N>>) {
        let (kind, obstacle) = (self.analysis.kind, self.analysis.construction.obstacle);
        self.net(patch);
        if matches!(kind, Kind::Plane | Kind::Degenerate) {
            let plane = form.map(|form| self.zero_equals(&equation(form)));
            return self.add("The type", obstacle.map_or("", Obstacle::sentence), plane, "");
        }
        self.common_point(patch, construction.s.as_ref(), obstacle);
        if let Some(triangle) = &construction.triangle {
            self.weights(triangle, patch.shape());
        }
        match (obstacle, form) {
            (Some(Obstacle::ConicsMiss), None) => {}
            (Some(Obstacle::TangentsNotCoplanar), None) => {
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
                match &construction.frame {
                    Some(frame) => self.theorem(frame, construction),
                    None => {
                        let text = "Without the frame, put the patch into a general equation of degree two. Every Bernstein coefficient of the result must vanish, which leaves one solution.";
                        self.add("The equation", text, [self.zero_equals(&equation(form))], "quadric");
                    }
                }
                self.verdict(construction.frame.is_some());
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

    fn common_point<N: Shown>(&mut self, patch: &Patch<N>, s: Option<&Point<N>>, obstacle: Option<Obstacle>) {
        let names = &["u", "v", "w"][..if patch.shape() == Shape::Triangle { 3 } else { 2 }];
        let curved = summary::boundary_conics(&patch.as_f64(), self.analysis);
        let plane = |(k, name): (usize, &&str)| {
            let [a, b, c] = patch.shape().edges()[k].map(|k| &patch.points()[k]);
            let normal = curved[k].as_ref().map(|_| (b - a).cross(&(c - a)))?;
            Some(format!(r"{name}\colon\; {}", self.zero_equals(&linear_terms(&normal.push(-normal.dot(a))))))
        };
        let formulas: Vec<_> =
            names.iter().enumerate().filter_map(plane).chain(s.map(|s| self.named("S", s))).collect();
        let text = match (s, obstacle, patch.shape()) {
            (Some(_), _, Shape::Triangle) => "Each boundary conic lies in the plane of its three control points. The planes $u$, $v$, $w$ meet in one point, and all three conics pass through it.".into(),
            (Some(_), _, Shape::Tensor) => "The conics from $P$ to $Q$ and from $P$ to $R$ lie in planes $u$ and $v$. They meet at $P$ and in one more point.".into(),
            (None, Some(Obstacle::ConicsMiss), _) => format!("{} No cone or cylinder holds the patch either, so it is no quadric.", Obstacle::ConicsMiss.sentence()),
            (None, Some(Obstacle::LeavesQuadric) | None, _) => "The boundary gives no point $S$.".into(),
            (None, Some(obstacle), _) => obstacle.sentence().to_owned(),
        };
        self.add("The common point S", &text, formulas, "conics S");
    }

    fn weights<N: Shown>(&mut self, triangle: &NormalTriangle<N>, shape: Shape) {
        let control = triangle.control();
        let mut text = r"Reparametrise so that $S$ has the parameter $\infty$ on each conic. Then $\omega_u S = \omega_{002} P - 2\omega_{011} c_{011} + \omega_{020} Q$, and likewise for $\omega_v$ and $\omega_w$.".to_owned();
        let [a, b, c] = triangle.abc.each_ref().map(number);
        let weights = control.each_ref().map(|point| number(&point[3]));
        let mut formulas = vec![
            format!(r"\omega &= {}", latex::rows(&weights)),
            format!(r"\omega_u &= {a}, \quad \omega_v = {b}, \quad \omega_w = {c}"),
        ];
        if shape == Shape::Tensor {
            text += " The third conic, from $Q$ to $R$ through $S$, completes a triangle on the same quadric.";
            formulas.push(self.named("c_{110}", &Precision::FULL.settle(control[4].clone())));
        }
        self.add("The normalised weights", &text, formulas, "net conics S");
    }

    fn theorem<N: Shown>(&mut self, frame: &Frame<N>, construction: &Construction<N>) {
        let (points, omega) = (frame.normalised_points(), [0, 1, 2].map(|k| frame.omega(k)));
        let from_weights = construction.triangle.is_some();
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

        let planes = ["p", "q", "r", "t"]
            .into_iter()
            .zip(frame.normalised_planes())
            .map(|(name, plane)| format!("{name} &= {}", latex::linear(&plane, &self.notation)));
        let text = "The tangent planes $p$, $q$, $r$ and the plane $t$ of the corners, scaled so that $p(W) = q(V) = r(U) = t(T) = 1$.";
        self.add("The planes", text, planes.collect::<Vec<_>>(), "p q r t T U V W");

        let lambda = frame.lambda();
        let mut formulas = vec![format!(r"\lambda &= {}", number(&lambda))];
        if let Some(triangle) = construction.triangle.as_ref().filter(|_| !lambda.is_zero()) {
            let [a, b, c] = triangle.abc.clone();
            let squares = a.squared() + b.squared() + c.squared();
            let products = N::int(2) * (a.clone() * b.clone() + (a + b) * c);
            let symbols = r"\lambda &= \frac{2(\omega_u\omega_v + \omega_v\omega_w + \omega_w\omega_u) - (\omega_u^2 + \omega_v^2 + \omega_w^2)}{\Omega_T^2}";
            let values = format!(
                r"&= \frac{{{} - {}}}{{\left({}\right)^2}} = {}",
                number(&products),
                number(&squares),
                number(&frame.omega(3)),
                number(&lambda)
            );
            formulas = vec![symbols.into(), values];
        }
        let text = r"With $C$ the tangent cone, the quadric is $C + \lambda t^2$ for the one $\lambda$ that makes it hold the rest of the patch. $\Omega_T$ is the weight of $T$.";
        self.add("The coefficient λ", text, formulas, "S T cone quadric");

        self.forms(frame, &omega);
        self.at_infinity(frame, construction);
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

    fn at_infinity<N: Shown>(&mut self, frame: &Frame<N>, construction: &Construction<N>) {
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
        let section = conic_on_t(construction)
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
        if let Some(mu) = self.analysis.mu {
            formulas.push(format!(r"\mu &= {}", mu.map(|mu| number(&mu)).join(r",\; ")));
        }
        formulas.extend(quadric.isolated_principal_planes().map(|plane| self.zero_equals(&linear_terms(&plane))));
        if self.analysis.kind.is_paraboloid() {
            let exact = self
                .analysis
                .fractions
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
