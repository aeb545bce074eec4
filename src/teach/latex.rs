//! Numbers, points and equations in LaTeX. Only numbers go in, so nothing needs escaping.

use crate::geometry::{Form, Place, Plane, Point, equation};
use crate::words::notation::{self, Notation, Shown};

const MONOMIALS: [&str; 10] = ["x^2", "y^2", "z^2", "xy", "xz", "yz", "x", "y", "z", ""];

/// From the plain notation: `−3/4`, `1.5e−7` or `(1/2, 0, 1)`.
pub fn typeset(plain: &str) -> String {
    if let Some(inside) = plain.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) {
        return format!(r"\left({}\right)", inside.split(", ").map(typeset).collect::<Vec<_>>().join(r",\, "));
    }
    let plain = plain.replace('−', "-").replace('∞', r"\infty");
    // a + b√d
    if let Some(k) = plain.rfind(['+', '-']).filter(|&k| k > 0 && plain.contains('√')) {
        return format!(r"\left({} {} {}\right)", typeset(&plain[..k]), &plain[k..=k], typeset(&plain[k + 1..]));
    }
    let plain = match plain.split_once('√') {
        Some((before, after)) => {
            let (radicand, rest) = after.split_at(after.find('/').unwrap_or(after.len()));
            format!(r"{before}\sqrt{{{radicand}}}{rest}")
        }
        None => plain,
    };
    let (sign, size) = plain.strip_prefix('-').map_or(("", &*plain), |size| ("-", size));
    match (size.split_once('/'), size.split_once('e')) {
        (Some((numerator, denominator)), _) => format!(r"{sign}\frac{{{numerator}}}{{{denominator}}}"),
        (_, Some((mantissa, exponent))) => format!(r"{sign}{mantissa} \cdot 10^{{{exponent}}}"),
        _ => format!("{sign}{size}"),
    }
}

pub fn number<N: Shown>(value: &N) -> String {
    typeset(&notation::number(value))
}

pub fn point<N: Shown>(point: &Point<N>, notation: &Notation) -> String {
    match Place::of(point) {
        Place::Proper(position) => typeset(&notation.position(&position)),
        Place::Infinite(along) => {
            let scale = along.map(|x| x.as_f64()).amax();
            format!(r"{} \;\text{{at infinity}}", typeset(&notation::tuple(&along, scale)))
        }
    }
}

/// `Σ coefficient·symbol`, without its zero terms. Long sums break after four terms.
pub fn sum<'a>(terms: impl IntoIterator<Item = (String, &'a str)>) -> String {
    let mut text = String::new();
    let terms = terms.into_iter().filter(|(coefficient, _)| coefficient != "0");
    for (k, (coefficient, symbol)) in terms.enumerate() {
        let coefficient = typeset(&coefficient);
        let size = coefficient.trim_start_matches('-');
        text += if k > 0 && k % 4 == 0 { r" \\ &\quad" } else { "" };
        text += if size.len() < coefficient.len() {
            " - "
        } else if k > 0 {
            " + "
        } else {
            ""
        };
        text += if size == "1" && !symbol.is_empty() { "" } else { size };
        text += symbol;
    }
    if text.is_empty() { "0".into() } else { text.trim_start().into() }
}

/// A linear form in x, y and z, to its own scale.
pub fn linear<N: Shown>(plane: &Plane<N>, notation: &Notation) -> String {
    polynomial(&notation::linear_terms(plane), notation)
}

/// A quadratic form in x, y and z, to its own scale.
pub fn quadratic<N: Shown>(form: &Form<N>, notation: &Notation) -> String {
    polynomial(&equation(form), notation)
}

/// The side of an equation that is not zero, scaled to small whole numbers where it can be.
pub fn tidy<N: Shown>(terms: &[N; 10], notation: &Notation) -> String {
    sum(notation.tidy(terms).into_iter().zip(MONOMIALS))
}

/// Rows of 3, 2 and 1 entries, or of 3, 3 and 3.
pub fn rows(entries: &[String]) -> String {
    let lengths = if entries.len() == 6 { [3, 2, 1] } else { [3, 3, 3] };
    let mut entries = entries.iter().map(String::as_str);
    let rows = lengths.map(|length| entries.by_ref().take(length).collect::<Vec<_>>().join(" & "));
    format!(r"\begin{{bmatrix}} {} \end{{bmatrix}}", rows.join(r" \\ "))
}

fn polynomial<N: Shown>(terms: &[N; 10], notation: &Notation) -> String {
    sum(notation.without_noise(terms).iter().map(notation::number).zip(MONOMIALS))
}
