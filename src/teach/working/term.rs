//! A formula that is written once and gives all three parts of a line: its symbols, the same with
//! the numbers put in, and its value. Its operators are those of the paper.

use super::polynomial::Polynomial;
use super::real::Real;
use super::written::{Written, atom};
use std::ops::{Add, Div, Mul, Neg, Sub};

/// One entry for a number or a form, three for a vector, and nine for a matrix, row by row.
pub type Entries = Vec<Polynomial>;

#[derive(Clone, Debug)]
pub struct Term {
    pub symbols: Written,
    pub numbers: Written,
    pub value: Entries,
    /// Whether it is a direction that stands for a point at infinity.
    pub at_infinity: bool,
}

impl Term {
    pub fn new(symbols: Written, numbers: Written, value: Entries) -> Self {
        Self { symbols, numbers, value, at_infinity: false }
    }

    fn verbatim(latex: &str, value: Entries) -> Self {
        Self::new(atom(latex), atom(latex), value)
    }

    /// A letter that stays one when the numbers are put in.
    pub fn letter(letter: char) -> Self {
        let value = vec![Polynomial::of_terms([(vec![letter], 1.into())])];
        Self::verbatim(&if letter == 'μ' { r"\mu".into() } else { letter.to_string() }, value)
    }

    /// The point `X = (x, y, z)`.
    pub fn any_point() -> Self {
        Self::table(&['x', 'y', 'z'].map(Self::letter)).called("X")
    }

    /// Three numbers as a vector, or nine as a matrix.
    pub fn table(entries: &[Self]) -> Self {
        let written = |part: fn(&Self) -> &Written| Written::table(entries.iter().map(part));
        let value = entries.iter().map(|entry| entry.value[0].clone()).collect();
        Self::new(written(|entry| &entry.symbols), written(|entry| &entry.numbers), value)
    }

    pub fn called(self, name: &str) -> Self {
        Self { symbols: atom(name), ..self }
    }

    /// The value of a term that is a plain number.
    pub fn number(&self) -> Real {
        self.value[0].coefficient(&[])
    }

    pub fn is_zero(&self) -> bool {
        self.value.iter().all(Polynomial::is_zero)
    }

    /// With the value 0 if the verdict says so. On a rounded net the arithmetic only comes near it.
    pub fn zero_if(self, is_zero: bool) -> Self {
        let zero = |_: &[char], old: &Real| old.settled();
        if is_zero { Self { value: self.value.iter().map(|entry| entry.map(zero)).collect(), ..self } } else { self }
    }

    /// The point that this weighted sum stands for. If its weight is 0, that is the direction of the sum.
    pub fn point_with_weight(self, weight: Self) -> Self {
        if weight.is_zero() { Self { at_infinity: true, ..self } } else { self / weight }
    }

    pub fn squared(&self) -> Self {
        self.power(2)
    }

    pub fn power(&self, exponent: usize) -> Self {
        let value = (1..exponent).fold(self.value.clone(), |power, _| product(&power, &self.value));
        Self::new(self.symbols.power(exponent), self.numbers.power(exponent), value)
    }

    pub fn cross(&self, other: &Self) -> Self {
        self.joined(other, Written::cross, cross(&self.value, &other.value))
    }

    pub fn determinant(&self) -> Self {
        let value = product(&self.value[..3], &cross(&self.value[3..6], &self.value[6..]));
        Self::new(self.symbols.determinant(), self.numbers.determinant(), value)
    }

    fn joined(&self, other: &Self, write: fn(&Written, &Written) -> Written, value: Entries) -> Self {
        Self::new(write(&self.symbols, &other.symbols), write(&self.numbers, &other.numbers), value)
    }

    fn plus(&self, other: &Self) -> Self {
        self.joined(other, Written::plus, self.value.iter().zip(&other.value).map(|(a, b)| a.plus(b)).collect())
    }

    fn minus(&self, other: &Self) -> Self {
        self.joined(other, Written::minus, self.value.iter().zip(&other.value).map(|(a, b)| a.minus(b)).collect())
    }

    /// Of two vectors, the dot product.
    fn times(&self, other: &Self) -> Self {
        let are_vectors = self.value.len() == 3 && other.value.len() == 3;
        self.joined(other, if are_vectors { Written::dot } else { Written::times }, product(&self.value, &other.value))
    }

    fn over(&self, other: &Self) -> Self {
        let divisor = other.number();
        let value = self.value.iter().map(|entry| entry.map(|_, coefficient| coefficient.over(&divisor)));
        self.joined(other, Written::over, value.collect())
    }
}

fn product(first: &[Polynomial], second: &[Polynomial]) -> Entries {
    let dot =
        |row: &[Polynomial]| row.iter().zip(second).fold(Polynomial::default(), |sum, (a, b)| sum.plus(&a.times(b)));
    match (first, second) {
        ([factor], entries) | (entries, [factor]) => entries.iter().map(|entry| factor.times(entry)).collect(),
        _ => first.chunks(3).map(dot).collect(),
    }
}

fn cross(a: &[Polynomial], b: &[Polynomial]) -> Entries {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| a[i].times(&b[j]).minus(&a[j].times(&b[i]))).into()
}

impl Neg for Term {
    type Output = Self;

    fn neg(self) -> Self {
        let value = self.value.iter().map(|entry| entry.map(|_, coefficient| coefficient.negated()));
        Self::new(self.symbols.negated(), self.numbers.negated(), value.collect())
    }
}

/// Each operator takes terms or references to them.
macro_rules! operators {
    ($($operator:ident $name:ident $method:ident),*) => {$(
        impl<T: std::borrow::Borrow<Term>> $operator<T> for Term {
            type Output = Term;
            fn $name(self, other: T) -> Term {
                self.$method(other.borrow())
            }
        }
        impl<T: std::borrow::Borrow<Term>> $operator<T> for &Term {
            type Output = Term;
            fn $name(self, other: T) -> Term {
                self.$method(other.borrow())
            }
        }
    )*};
}
operators!(Add add plus, Sub sub minus, Mul mul times, Div div over);

/// A whole number as a term.
pub fn int(whole: i32) -> Term {
    Term::verbatim(&whole.to_string(), vec![whole.into()])
}
