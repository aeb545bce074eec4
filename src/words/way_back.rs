//! From the verdict on a net or a face to an equation that can be typed over.

use super::notation::{decimal, equation_text, sign_of_term, sum};
use super::printed_terms;
use crate::classify::Analysis;
use crate::error::{Error, Result};
use crate::geometry::{Exact, Kind, Principal, Quadric, TERMS, Vec3, equation};
use crate::model::Document;

/// Seven digits are read as rounded, and from twelve on the errors of floats are allowed for.
const DIGITS: [i32; 3] = [7, 13, 15];
/// In tolerances: how much farther from the patch the equation may lie than the verdict does.
const LEEWAY: f64 = 2.0;

/// In the fewest digits with which it still has the same name and holds the patch. Four, read exactly, would make a tilted cylinder an ellipsoid.
pub fn equation_of(analysis: &Analysis) -> Result<Document> {
    let quadric =
        analysis.surface().ok_or_else(|| Error::new("this lies on no quadric, so it has no such equation"))?;
    let text = |term: &Exact| if term.surd().is_some() { format!("({term})") } else { term.to_string() };
    let in_full = analysis.proof.as_ref().map(|proof| proof.whole_equation().iter().map(text).collect());
    let coefficients = in_full.into_iter().chain(printed_terms(analysis).map(Vec::from));
    let expanded = coefficients.map(|terms| equation_text(&terms));
    let texts = expanded.chain(DIGITS.into_iter().map(|digits| about_its_centre(quadric, digits)));
    let typed = texts.map(|text| text.replace('−', "-").replace('²', "^2").replace('·', "*"));
    let mut documents = typed.filter_map(|text| Document::of_equation(text.as_str().into()).ok());
    let witnesses: Vec<Vec3> = analysis.witnesses().iter().map(|point| quadric.frame.world_from_local(point)).collect();
    let leeway = LEEWAY * analysis.tolerance * analysis.extent.size;
    let is_same = |found: &Quadric| {
        found.name() == quadric.name()
            && witnesses.iter().all(|point| found.distance(point) <= quadric.distance(point) + leeway)
    };
    let same = documents.find(|document| document.analyze().surface().is_some_and(is_same));
    same.ok_or_else(|| Error::new("no equation of fifteen digits keeps this quadric's type"))
}

/// In x − x₀ and so on, since multiplying that out far from the origin would lose the digits that matter.
fn about_its_centre(quadric: &Quadric, digits: i32) -> String {
    let (Principal { a, b, .. }, size) = (quadric.principal, quadric.frame.size);
    let anchor = quadric.frame.world_from_local(&quadric.anchor);
    let slope = b.zip_map(&a, |b, a| if a == 0.0 { b } else { 0.0 });
    let has_constant = slope == Vec3::zeros() && quadric.kind != Kind::Cone || quadric.kind == Kind::Plane;
    let constant = if has_constant { quadric.level } else { 0.0 };
    let own = Principal { a, b: slope * size, c: constant * size * size, ..quadric.principal };
    let coefficients = equation(&own.scaled(if a.amax() > 0.0 { a.amax() } else { own.b.amax() }.recip()).form());

    let letter = |k: usize| match decimal(anchor[k].abs(), anchor[k].abs().max(size), digits).as_str() {
        "0" => ["x", "y", "z"][k].to_owned(),
        shift => format!("({}{}{shift})", ["x", "y", "z"][k], sign_of_term(anchor[k] > 0.0, false)),
    };
    let monomials = TERMS.map(|(_, place)| match place {
        (3, _) => String::new(),
        (i, 3) => letter(i),
        (i, j) if i == j => letter(i) + "²",
        (i, j) => letter(i) + &letter(j),
    });
    let mut factors = Vec::new();
    for of_one_degree in [&coefficients[..6], &coefficients[6..9], &coefficients[9..]] {
        let largest = of_one_degree.iter().fold(0.0, |largest, x| x.abs().max(largest));
        factors.extend(of_one_degree.iter().map(|&coefficient| decimal(coefficient, largest, digits)));
    }
    sum(&factors, &monomials).replace('·', "") + " = 0"
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::piece::points_of;
    use crate::teach::GALLERY;
    use crate::testing::{Random, SHAPES};
    use nalgebra::Rotation3;

    #[test]
    fn an_exact_net_gives_its_whole_coefficients() {
        let document = equation_of(&GALLERY[0].document().analyze()).unwrap();
        assert_eq!(document.to_compact(), "|2x^2 + 9y^2 + 6z^2 + 5xy - 9yz - 4x - 10y + 4z = 0");
    }

    #[test]
    fn the_equation_of_a_rounded_net_keeps_its_type_and_holds_its_patch() {
        let mut random = Random::new(25);
        for (k, kind) in Kind::QUADRICS.into_iter().cycle().take(90).enumerate() {
            let (turn, shift) = (Rotation3::new(random.vector() * 2.0), random.vector() * 10f64.powi(k as i32 % 4));
            let patch = random.standard_patch(kind, SHAPES[k % 2]).map_points(|point| turn * point + shift);
            let analysis = Document::from_patch(&patch).unwrap().analyze();
            let again = equation_of(&analysis).unwrap().analyze();
            let distance =
                points_of(&patch).iter().map(|point| again.surface().unwrap().distance(point)).fold(0.0, f64::max);
            assert!(again.kind == kind && distance < 1e-4 * analysis.extent.size, "{kind} {k}: {distance}");
        }
    }
}
