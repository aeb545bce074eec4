//! The working: the paper's steps with one patch's numbers, so that each line follows from those above.
//!
//! A formula is written once, as a [`term::Term`], which prints itself with symbols and with numbers
//! and computes its own result. The analysis only chooses the route, and says which numbers of a
//! rounded net are zero. The tests read the printed lines back, and compare them with the report.
//!
//! An equation has another working, which is in `reduction`.

mod affine;
mod boundary;
mod euclidean;
mod frame;
mod given;
mod pad;
mod polynomial;
mod real;
mod reduction;
mod step;
mod term;
#[cfg(test)]
mod tests;
mod written;

pub use step::{Line, Step};

use super::Topic;
use crate::classify::{Analysis, ToFloats, short_construction};
use crate::geometry::{Exact, Kind, Net, Patch, Quadric, Shape};
use crate::model::Document;
use crate::paper::{Boundary, Construction};
use crate::words::{obstacle, printed_terms, with_article};
use boundary::{Return, are_apart};
use frame::Reference;
use given::{GivenNet, moved_onto};
use pad::Pad;
use real::NumberStyle;
use term::Term;

/// The digits of each result that follow from the printed numbers above it.
const SURE_DIGITS: i32 = 3;
/// From four digits to all that a float has.
const DIGITS: [i32; 2] = [4, 15];
/// In bits: about fourteen digits in all, beyond which a fraction says less than its decimal does.
const SHORT_FRACTION: usize = 46;
/// Where no decimal has digits enough, fractions up to this length are printed in full.
const LONG_FRACTION: usize = 400;

pub fn derive(document: &Document, analysis: &Analysis) -> Vec<Step> {
    if let Some(analyzed) = document.equation() {
        return reduction::steps(analyzed);
    }
    let write = |style: NumberStyle| {
        let mut pad = Pad::new(style, analysis);
        let is_whole = Route { pad: &mut pad, document, analysis }.follow().is_some();
        pad.is_sound &= is_whole;
        pad
    };
    // A first pass finds how many digits the worst cancellation costs.
    let mut style = NumberStyle { digits: DIGITS[1], longest_fraction: SHORT_FRACTION };
    let needed = SURE_DIGITS + write(style).cancellation.log10().ceil().min(100.0) as i32;
    style.digits = needed.max(digits_of_equation(analysis)).clamp(DIGITS[0], DIGITS[1]);
    style.longest_fraction = if needed > DIGITS[1] { LONG_FRACTION } else { SHORT_FRACTION };
    let mut pad = write(style);
    if !pad.is_sound {
        pad.steps.truncate(1);
        pad.step(Topic::Type, "The type", "quadric");
        pad.say(&format!(
            "The numbers of this net are too extreme to follow by hand. The verdict is: {}.",
            analysis.name()
        ));
    }
    pad.steps
}

/// Those with which a rounded equation still holds its patch.
fn digits_of_equation(analysis: &Analysis) -> i32 {
    let digits = |text: &String| {
        text.split('e').next().unwrap_or_default().trim_start_matches(['-', '0', '.']).matches(char::is_numeric).count()
    };
    let terms = analysis.surface().filter(|_| !analysis.exact).and_then(|_| printed_terms(analysis));
    terms.iter().flatten().map(digits).max().unwrap_or(0) as i32
}

struct Route<'a> {
    pad: &'a mut Pad,
    document: &'a Document,
    analysis: &'a Analysis,
}

/// What section 2 has found.
#[derive(Default)]
struct Edges {
    planes: [Option<Term>; 3],
    returns: [Option<Return>; 3],
}

impl Route<'_> {
    /// `None` if floats cannot follow the analysis.
    fn follow(&mut self) -> Option<()> {
        let analysis = self.analysis;
        let literal = self.document.literal_net().filter(|_| analysis.exact);
        let net = match &literal {
            Some(net) => self.pad.the_net(net),
            None => self.pad.the_net(&self.document.net()?),
        };
        match (analysis.construction(), analysis.surface()) {
            (None, surface) => {
                if surface.is_some() {
                    self.pad.the_equation(analysis)?;
                }
                self.pad.step(Topic::Type, "The type", "");
                self.pad.say(&obstacle(analysis)?);
                Some(())
            }
            (Some(construction), None) => self.without_quadric(&net, construction, literal.as_ref()),
            (Some(construction), Some(quadric)) => self.on_quadric(net, construction, quadric),
        }
    }

    fn edges(&mut self, net: &GivenNet, construction: &Construction) -> Option<Edges> {
        if !self.document.is_quadratic() {
            self.pad.say(
                "The paper's test of the boundary conics needs degree two and no control vectors, so it is left out.",
            );
            return Some(Edges::default());
        }
        let planes = self.pad.the_edges(net, &self.analysis.findings()?.edges, self.analysis.exact);
        let normalised = construction.triangle().cloned().map(Boundary::Normalised);
        let returns = self.pad.the_common_point(net, &planes, normalised.as_ref().or(construction.boundary())?);
        Some(Edges { planes, returns })
    }

    fn on_quadric(&mut self, mut net: GivenNet, construction: &Construction, quadric: &Quadric) -> Option<()> {
        let analysis = self.analysis;
        let by_theorem = analysis.proof.as_ref().is_some_and(|proof| proof.by_theorem);
        if let (Construction::FromWeights { triangle, frame }, false) = (construction, analysis.exact) {
            self.pad.the_fit(analysis);
            self.pad.say("The paper's steps follow with the net moved onto that surface.");
            net = self.pad.write_net(&Net::from(&moved_onto(&self.document.patch(), triangle, &frame.planes.q)));
            self.pad.fold();
        }
        let edges = self.edges(&net, construction)?;
        let reference = match construction {
            Construction::FromWeights { frame, .. } => {
                let normalised = self.pad.the_normalised_weights(&net, &edges.returns)?;
                self.pad.by_theorem_1(&net, normalised, frame)
            }
            Construction::FromTangents { frame, .. } if by_theorem => {
                self.pad.by_tangents(&net, net.corners(), None, frame)
            }
            Construction::FromTangents { frame, .. } => {
                let equation = self.pad.the_equation(analysis)?;
                let corners = if analysis.exact { net.corners() } else { self.pad.corners_on(frame) };
                self.pad.by_tangents(&net, corners, Some(&equation), frame)
            }
            Construction::Partial { .. } => {
                let equation = self.pad.the_equation(analysis)?;
                self.pad.explain("The theorems need a frame: the four points $U$, $V$, $W$ and $T$ in which three at a time of the tangent planes at the corners and the corners' own plane meet.");
                self.pad.explain(&obstacle(analysis)?);
                self.pad.by_eigenvalues(&equation, quadric);
                return Some(());
            }
        };
        let form = self.pad.the_forms(&reference);
        let is_theorem_1 = matches!(construction, Construction::FromWeights { .. });
        if by_theorem && !(is_theorem_1 && edges.planes[2].is_some()) && self.pad.the_check(&net, &form).is_some() {
            self.pad.say(
                "It lies on the quadric. So does the whole patch, as the program has checked in exact arithmetic.",
            );
        }
        if let ([_, Some(v), Some(w)], false, true) = (&edges.planes, is_theorem_1, analysis.kind.is_degenerate()) {
            self.pad.the_aligned_points(&net, [v, w], &reference.t, &form);
        }
        let method = match (by_theorem, analysis.exact) {
            (true, _) if is_theorem_1 => "Theorem 1 gave this answer, in exact arithmetic.",
            (true, _) => "Theorem 2 gave this answer, in exact arithmetic.",
            (false, true) => "The null space gave this answer, in exact arithmetic.",
            (false, false) => "The fit gave this answer, within the tolerance.",
        };
        self.elements(&reference, quadric, method)
    }

    /// Sections 4 to 8.
    fn elements(&mut self, reference: &Reference, quadric: &Quadric, method: &str) -> Option<()> {
        let findings = self.analysis.findings()?;
        let centre = self.pad.the_centre(reference, quadric.kind);
        self.pad.the_conic_at_infinity(reference, self.analysis, findings.conic_on_t);
        self.pad.the_type(quadric.kind);
        self.pad.say(method);
        let basis = self.pad.the_basis(reference);
        self.pad.the_principal_planes(reference, &basis, quadric, findings.mu?);
        if quadric.kind.is_paraboloid() {
            self.pad.the_vertex(reference, &centre);
        }
        Some(())
    }

    fn without_quadric(
        &mut self,
        net: &GivenNet,
        construction: &Construction,
        literal: Option<&Net<Exact>>,
    ) -> Option<()> {
        let edges = self.edges(net, construction)?;
        let is_refuted = literal.is_some() && are_apart(&edges.returns);
        let candidate = literal.filter(|_| !is_refuted).and_then(|net| candidate(&net.to_patch()?));
        let form = match (&candidate, construction.tetrahedron().t) {
            (Some(Construction::FromWeights { frame, .. }), _) => {
                let normalised = self.pad.the_normalised_weights(net, &edges.returns)?;
                let reference = self.pad.by_theorem_1(net, normalised, frame);
                Some(self.pad.the_forms(&reference))
            }
            (Some(Construction::FromTangents { frame, .. }), _) => {
                let reference = self.pad.by_tangents(net, net.corners(), None, frame);
                Some(self.pad.the_forms(&reference))
            }
            (_, t) => {
                let t = t.filter(|_| self.document.is_quadratic());
                t.iter().for_each(|t| _ = self.pad.tangents_and_apex(net, &net.corners(), None, t.is_at_infinity()));
                None
            }
        };
        if form.is_some() {
            self.pad.say("If the patch lies on any quadric, it is this one.");
        }
        let fails_check = form.and_then(|form| self.pad.the_check(net, &form)) == Some(false);

        self.pad.step(Topic::Type, "The type", "quadric distance conics");
        self.pad.say(&match self.analysis.nearest() {
            _ if is_refuted => "$P$, $S_u$ and $S_v$ are three points of the line that $u$ and $v$ share. A quadric with three points on a line holds all of it, and then $u$ could not cut it in a curved conic.".into(),
            _ if fails_check => "The only quadric that could hold the patch misses its point $M$.".into(),
            _ if literal.is_some() => "The null space gave the answer: put the patch into an equation of degree two with unknown coefficients, and only zeros make it vanish for all parameters.".into(),
            Some(nearest) => format!(
                "A fit gave the answer: the nearest surface is {}, but that is ${}$ away, beyond the tolerance.",
                with_article(nearest.name()),
                self.pad.distance(self.analysis.deviation())
            ),
            None => "A fit gave the answer: it finds no surface within the tolerance.".into(),
        });
        self.pad.say("So the patch is no quadric.");
        (self.analysis.kind == Kind::NotQuadric).then_some(())
    }
}

/// The one quadric that a net could lie on, if a theorem says which. Its T is that of the net.
fn candidate(patch: &Patch<Exact>) -> Option<Construction> {
    let own = short_construction(patch)?;
    let candidate = Construction::of_net(patch)?;
    let is_only = match &candidate {
        Construction::FromWeights { frame, .. } => frame.t.multiple_of(&own.tetrahedron().t?).is_some(),
        // On any other quadric, a triangle's conics meet with coplanar tangents, and on the right arcs.
        _ => {
            let fails =
                matches!(own.boundary()?, Boundary::Miss | Boundary::TangentsNotCoplanar(_) | Boundary::OtherArc(_));
            fails && patch.shape() == Shape::Triangle
        }
    };
    is_only.then(|| candidate.changed(&ToFloats))
}
