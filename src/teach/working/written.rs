//! Formulas in LaTeX, with no more brackets than they need.

/// The longest numerator, in characters of LaTeX, that goes over a bar. A bar cannot be broken
/// across lines, and a slash can.
const LONGEST_NUMERATOR: usize = 60;
/// The same for matrices between brackets that grow to fit them.
const LONGEST_IN_FITTED_BRACKETS: usize = 200;

/// How tightly a formula holds together.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
enum Bond {
    /// Also whatever starts with a minus.
    Sum,
    Quotient,
    Product,
    Atom,
}

#[derive(Clone, Debug)]
pub struct Written {
    pub latex: String,
    bond: Bond,
}

/// A formula that never needs brackets.
pub fn atom(latex: impl Into<String>) -> Written {
    Written { latex: latex.into(), bond: Bond::Atom }
}

impl Written {
    pub fn number(latex: String) -> Self {
        let bond = if latex.starts_with('-') || latex.contains(" + ") || latex.contains(" - ") {
            Bond::Sum
        } else if latex.contains('\\') {
            Bond::Product
        } else {
            Bond::Atom
        };
        Self { latex, bond }
    }

    /// Three entries as a vector; nine as a matrix, and six as a triangle's rows of 3, 2 and 1.
    pub fn table<'a>(entries: impl IntoIterator<Item = &'a Self>) -> Self {
        let cells: Vec<&str> = entries.into_iter().map(|entry| entry.latex.as_str()).collect();
        if cells.len() == 3 {
            return atom(format!(r"\left({}\right)", cells.join(r",\, ")));
        }
        let second_end = if cells.len() == 6 { 5 } else { 6 };
        let rows = [&cells[..3], &cells[3..second_end], &cells[second_end..]].map(|row| row.join(" & "));
        atom(format!(r"\begin{{bmatrix}} {} \end{{bmatrix}}", rows.join(r" \\ ")))
    }

    pub fn plus(&self, other: &Self) -> Self {
        let second = if other.latex.starts_with('-') { other.bracketed() } else { other.latex.clone() };
        Self { latex: format!("{} + {second}", self.latex), bond: Bond::Sum }
    }

    pub fn minus(&self, other: &Self) -> Self {
        Self { latex: format!("{} - {}", self.latex, other.within(Bond::Quotient)), bond: Bond::Sum }
    }

    pub fn negated(&self) -> Self {
        Self { latex: format!("-{}", self.within(Bond::Quotient)), bond: Bond::Sum }
    }

    pub fn times(&self, other: &Self) -> Self {
        let second = other.within(Bond::Product);
        let is_number = second.starts_with(|c: char| c.is_ascii_digit())
            || [r"\frac", r"\sqrt", "-"].iter().any(|start| other.latex.starts_with(start));
        let sign = if is_number { r" \cdot " } else { r"\," };
        Self { latex: format!("{}{sign}{second}", self.within(Bond::Product)), bond: Bond::Product }
    }

    pub fn dot(&self, other: &Self) -> Self {
        self.between_vectors(r"\cdot", other)
    }

    pub fn cross(&self, other: &Self) -> Self {
        self.between_vectors(r"\times", other)
    }

    fn between_vectors(&self, sign: &str, other: &Self) -> Self {
        Self { latex: format!("{} {sign} {}", self.within(Bond::Atom), other.within(Bond::Atom)), bond: Bond::Quotient }
    }

    pub fn over(&self, other: &Self) -> Self {
        if self.is_tall() || other.is_tall() || self.latex.len() > LONGEST_NUMERATOR {
            let latex = format!("{} / {}", self.within(Bond::Product), other.within(Bond::Atom));
            return Self { latex, bond: Bond::Quotient };
        }
        Self::quotient(&self.latex, &other.latex)
    }

    /// Over a bar, whatever its size.
    pub fn quotient(above: &str, below: &str) -> Self {
        Self { latex: format!(r"\frac{{{above}}}{{{below}}}"), bond: Bond::Product }
    }

    pub fn power(&self, exponent: usize) -> Self {
        // A browser does not enlarge a bracket of fixed size that carries an exponent.
        if self.bond < Bond::Atom && self.is_tall() {
            return Self { latex: format!(r"\left({}\right)^{exponent}", self.latex), bond: Bond::Product };
        }
        Self { latex: format!("{}^{exponent}", self.within(Bond::Atom)), bond: Bond::Product }
    }

    pub fn root(&self) -> Self {
        atom(format!(r"\sqrt{{{}}}", self.latex))
    }

    pub fn determinant(&self) -> Self {
        Self { latex: format!(r"\det {}", self.within(Bond::Atom)), bond: Bond::Quotient }
    }

    fn is_tall(&self) -> bool {
        self.latex.contains(r"\frac") || self.latex.contains("matrix")
    }

    fn within(&self, bond: Bond) -> String {
        if self.bond < bond { self.bracketed() } else { self.latex.clone() }
    }

    /// Brackets of a fixed size let a line break between them.
    fn bracketed(&self) -> String {
        match &self.latex {
            latex if latex.contains("matrix") && latex.len() > LONGEST_IN_FITTED_BRACKETS => {
                format!(r"\Biggl({latex}\Biggr)")
            }
            latex if latex.contains("matrix") => format!(r"\left({latex}\right)"),
            latex if self.is_tall() => format!(r"\Bigl({latex}\Bigr)"),
            latex => format!("({latex})"),
        }
    }
}
