//! A Steiner surface in words.

use super::counted;
use super::notation::{Notation, decimal, sign_of_term, significant, sum};
use crate::classify::{Monomial, Steiner, SteinerKind};
use crate::geometry::{Exact, LocalFrame};

/// Those of a rounded coefficient.
const DIGITS: i32 = 9;
/// In its own sizes: a patch this far from the origin costs an equation of degree four about three digits.
const FAR: f64 = 5.0;
/// The bits of a whole coefficient, beyond which decimals are the shorter way to write the equation.
const LONGEST_WHOLE: usize = 110;

impl Steiner {
    /// What follows "a".
    pub fn name(&self) -> &'static str {
        if self.degree() == 4 { "Steiner surface" } else { "ruled cubic" }
    }

    /// Names and pictures in books show one member of each kind. The others are its projective images.
    pub fn kind_name(&self) -> &'static str {
        match self.kind {
            SteinerKind::Roman => "like the Roman surface",
            SteinerKind::TwoPinches => "with just two pinch points",
            SteinerKind::CrossCap => "like the cross-cap",
            SteinerKind::Tacnodal => "of the rare tacnodal kind",
            SteinerKind::Oscnodal => "of the rare oscnodal kind",
            SteinerKind::RuledCubic if self.pinch_points().next().is_some() => "like Whitney’s umbrella",
            SteinerKind::RuledCubic => "like Zindler’s conoid",
            SteinerKind::Cayley => "of Cayley’s rare kind",
        }
    }

    /// A few short lines on its degree and its singularities.
    pub fn description(&self, notation: &Notation) -> String {
        let with_far = |noun: &str, all: usize, far: usize| match far {
            0 => counted(all, noun),
            _ if far == all => format!("{}, at infinity", counted(all, noun)),
            _ => format!("{}, of which {far} at infinity", counted(all, noun)),
        };
        let far_lines = self.double_lines.iter().filter(|line| line.proper().is_none()).count();
        let far_pinches = self.pinch_points().filter(|point| point.is_at_infinity()).count();
        let mut lines = vec![
            format!("degree {}, {}", self.degree(), self.kind_name()),
            with_far("double line", self.double_lines.len(), far_lines),
            with_far("pinch point", self.pinch_points().count(), far_pinches),
        ];
        lines.extend(self.triple_point.iter().map(|point| format!("triple point {}", notation.point(point))));
        lines.join("\n")
    }

    /// In whole numbers if those are short. Far from the origin rounded terms would cancel, so the origin is then moved.
    pub fn printed_equation(&self, Notation { extent, .. }: &Notation) -> String {
        let is_short =
            |terms: &&Vec<Monomial<Exact>>| terms.iter().all(|term| term.coefficient.bit_length() <= LONGEST_WHOLE);
        if let Some(terms) = self.whole_equation.as_ref().filter(is_short) {
            return zero_sum(terms, Exact::with_root_sign);
        }
        let rounded = |coefficient: &f64| significant(*coefficient, DIGITS);
        let step = 10f64.powi(extent.size.log10().floor() as i32);
        let anchor = extent.origin.map(|x| (x / step).round() * step);
        let near = LocalFrame { origin: extent.origin - anchor, ..*extent };
        let Some(terms) = (extent.origin.amax() > FAR * extent.size).then(|| self.equation_for(&near)).flatten() else {
            return zero_sum(&self.equation, rounded);
        };
        let [x, y, z] =
            [0, 1, 2].map(|k| format!("{}{}", sign_of_term(anchor[k] > 0.0, false), decimal(anchor[k].abs(), step, 2)));
        let in_capitals = zero_sum(&terms, rounded).replace('x', "X").replace('y', "Y").replace('z', "Z");
        format!("{in_capitals}, where X = x{x}, Y = y{y}, Z = z{z}")
    }
}

/// "x²yz − 2x = 0"
fn zero_sum<N>(terms: &[Monomial<N>], written: impl Fn(&N) -> String) -> String {
    let power =
        |(letter, &power): (&str, &usize)| (power > 0).then(|| format!("{letter}{}", ["", "²", "³", "⁴"][power - 1]));
    let monomial = |term: &Monomial<N>| ["x", "y", "z"].into_iter().zip(&term.powers).filter_map(power).collect();
    let monomials: Vec<String> = terms.iter().map(monomial).collect();
    let coefficients: Vec<String> = terms.iter().map(|term| written(&term.coefficient)).collect();
    sum(&coefficients, &monomials) + " = 0"
}

#[cfg(test)]
mod tests {
    use crate::geometry::Vec3;
    use crate::model::Document;
    use crate::teach::Example;
    use crate::words::Summary;

    #[test]
    fn an_equation_is_whole_for_a_literal_net_and_moves_its_origin_for_a_far_rounded_one() {
        let printed = |document: &Document| Summary::of(&document.analyze()).steiner_equation.unwrap();
        let roman = Example::named("roman-surface").unwrap().document();
        assert_eq!(printed(&roman), "3x²y² + 3x²z² + 3y²z² − 19xyz = 0");

        let far = roman.patch().map_points(|point| point / 7.0 + Vec3::new(1000.0, -2000.0, 0.0));
        let text = printed(&Document::from_patch(&far).unwrap());
        let (equation, shifts) = text.split_once(" = 0, where ").unwrap();
        assert_eq!(shifts, "X = x − 1000.3, Y = y + 1999.7, Z = z − 0.3");
        let point = far.position(0.2, 0.3).unwrap() - Vec3::new(1000.3, -1999.7, 0.3);
        let term = |term: &str| {
            let (digits, letters) = term.split_at(term.find(['X', 'Y', 'Z']).unwrap_or(term.len()));
            let power = |k: usize| match letters.split_once(['X', 'Y', 'Z'][k]) {
                Some((_, rest)) => ["²", "³", "⁴"].iter().position(|sign| rest.starts_with(sign)).map_or(1, |n| n + 2),
                None => 0,
            };
            let coefficient = digits.trim_end_matches('·').parse().unwrap_or(if digits == "-" { -1.0 } else { 1.0 });
            (0..3).fold(coefficient, |product: f64, k| product * point[k].powi(power(k) as i32))
        };
        let value: f64 = equation.replace(" − ", " + -").replace('−', "-").split(" + ").map(term).sum();
        assert!(value.abs() < 1e-8, "{value} in {text}");
    }
}
