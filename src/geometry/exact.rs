//! Numbers without rounding: fractions, with at most one square root.

use super::Scalar;
use super::scalar::operators;
use dashu_int::ops::{BitTest, SquareRoot};
use dashu_int::{IBig, UBig};
use num_traits::{One, Zero};
use std::cmp::Ordering;
use std::fmt;

/// A fraction of any length.
pub type Rational = dashu_ratio::RBig;

/// Squares of numbers up to this are taken out of a root. That only makes it read well: √8 and √2
/// are known to be akin however large their square factors are.
const LARGEST_FACTOR: u32 = 1000;

/// `a + b·√d`, for fractions `a` and `b` and a whole `d` that is no square.
///
/// Such numbers with one `d` are closed under the four operations. The operands must therefore
/// share their root, which [`Self::with_root_of`] sees to.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Exact {
    rational: Rational,
    /// `b`, which is not zero, and `d`.
    surd: Option<Box<(Rational, UBig)>>,
}

impl Exact {
    fn new(a: Rational, b: Rational, d: &UBig) -> Self {
        Self { rational: a, surd: (!b.is_zero()).then(|| Box::new((b, d.clone()))) }
    }

    /// The fraction that a float stands for, or zero if that is not finite.
    pub fn of_float(value: f64) -> Self {
        Rational::try_from(value).unwrap_or_default().into()
    }

    /// The fractions that come ever nearer to a float: the convergents of its continued fraction.
    pub fn fractions_near(value: f64) -> Vec<Self> {
        /// Longer fractions than these cannot be told from their neighbours by a float.
        const LARGEST: f64 = 1e7;
        let (mut rest, mut last, mut before, mut found) = (value, [1.0, 0.0], [0.0, 1.0], Vec::new());
        loop {
            let whole = rest.round();
            (last, before) = ([0, 1].map(|k| whole * last[k] + before[k]), last);
            if !last.iter().all(|part| part.abs() < LARGEST) {
                return found;
            }
            found.push(Self::int(last[0] as i32) / Self::int(last[1] as i32));
            rest = (rest - whole).recip();
        }
    }

    /// The root of a fraction that is the square of another.
    pub fn rational_sqrt(&self) -> Option<Self> {
        let square = self.as_rational().filter(|square| **square >= Rational::ZERO)?;
        let numerator = whole_root(&square.numerator().clone().into_parts().1)?;
        Some(Rational::from_parts(numerator.into(), whole_root(square.denominator())?).into())
    }

    /// The root of a fraction that is not negative. `None` for any other number.
    pub fn sqrt(&self) -> Option<Self> {
        if let Some(root) = self.rational_sqrt() {
            return Some(root);
        }
        let square = self.as_rational().filter(|square| **square >= Rational::ZERO)?;
        // √(n/m) = √(nm) / m
        let mut d = square.numerator().clone().into_parts().1 * square.denominator();
        let mut b = Rational::from_parts(IBig::ONE, square.denominator().clone());
        for factor in 2..=u32::try_from(d.sqrt()).map_or(LARGEST_FACTOR, |root| root.min(LARGEST_FACTOR)) {
            while &d % (factor * factor) == 0 {
                d /= factor * factor;
                b *= Rational::from(factor);
            }
        }
        Some(Self::new(Rational::ZERO, b, &d))
    }

    /// The same number, written with the root of `other`. `None` if the two roots are not akin.
    pub fn with_root_of(&self, other: &Self) -> Option<Self> {
        let (Some((b, d)), Some((_, wanted))) = (self.surd(), other.surd()) else {
            return Some(self.clone());
        };
        // √d = √(d·wanted) / wanted · √wanted
        let factor = Rational::from_parts(whole_root(&(d * wanted))?.into(), wanted.clone());
        Some(Self::new(self.rational.clone(), b * factor, wanted))
    }

    pub fn as_rational(&self) -> Option<&Rational> {
        self.surd.is_none().then_some(&self.rational)
    }

    /// `a`
    pub fn rational_part(&self) -> &Rational {
        &self.rational
    }

    /// `b` and `d`, unless the number is a fraction.
    pub fn surd(&self) -> Option<(&Rational, &UBig)> {
        self.surd.as_deref().map(|(b, d)| (b, d))
    }

    /// `a`, and `b` if there is a root.
    pub fn fractions(&self) -> impl Iterator<Item = &Rational> + Clone {
        [&self.rational].into_iter().chain(self.surd().map(|(b, _)| b))
    }

    /// How long it is to write, in bits.
    pub fn bit_length(&self) -> usize {
        self.fractions().map(|x| x.numerator().bit_len() + x.denominator().bit_len()).sum()
    }

    pub fn abs(&self) -> Self {
        if self.sign() == Ordering::Less { -self.clone() } else { self.clone() }
    }

    /// `a² − b²d`, the product with `a − b·√d`.
    fn norm(&self) -> Rational {
        self.rational.sqr() - self.surd().map_or(Rational::ZERO, |(b, d)| b.sqr() * d)
    }

    /// Both numbers' `b`, and their `d`. `None` if both are fractions.
    fn surds_with<'a>(&'a self, other: &'a Self) -> Option<([Rational; 2], &'a UBig)> {
        let (_, d) = self.surd().or(other.surd())?;
        Some(([self, other].map(|x| x.surd().map_or(Rational::ZERO, |(b, _)| b.clone())), d))
    }

    fn plus(&self, other: &Self) -> Self {
        let a = &self.rational + &other.rational;
        match self.surds_with(other) {
            None => a.into(),
            Some(([first, second], d)) => Self::new(a, first + second, d),
        }
    }

    fn minus(&self, other: &Self) -> Self {
        self.plus(&-other.clone())
    }

    fn product(&self, other: &Self) -> Self {
        let a = &self.rational * &other.rational;
        match self.surds_with(other) {
            None => a.into(),
            Some(([first, second], d)) => {
                Self::new(a + &first * &second * d, first * &other.rational + second * &self.rational, d)
            }
        }
    }

    fn quotient(&self, other: &Self) -> Self {
        let inverse = match other.surd() {
            None => (Rational::ONE / &other.rational).into(),
            Some((b, d)) => {
                let norm = other.norm();
                Self::new(&other.rational / &norm, -b / &norm, d)
            }
        };
        self.product(&inverse)
    }
}

fn whole_root(square: &UBig) -> Option<UBig> {
    Some(square.sqrt()).filter(|root| root.sqr() == *square)
}

operators!(Exact);

impl std::ops::Neg for Exact {
    type Output = Self;

    fn neg(self) -> Self {
        Self { rational: -self.rational, surd: self.surd.map(|surd| Box::new((-surd.0, surd.1))) }
    }
}

impl From<Rational> for Exact {
    fn from(rational: Rational) -> Self {
        Self { rational, surd: None }
    }
}

impl Zero for Exact {
    fn zero() -> Self {
        Self::default()
    }

    fn is_zero(&self) -> bool {
        self.as_rational().is_some_and(Rational::is_zero)
    }
}

impl One for Exact {
    fn one() -> Self {
        Rational::ONE.into()
    }
}

impl Ord for Exact {
    fn cmp(&self, other: &Self) -> Ordering {
        if let (Some(first), Some(second)) = (self.as_rational(), other.as_rational()) {
            return first.cmp(second);
        }
        // Of a and b·√d, the one with the larger square gives the sign.
        let difference = self.minus(other);
        match difference.surd() {
            Some((b, _)) if difference.norm() < Rational::ZERO => b.cmp(&Rational::ZERO),
            _ => difference.rational.cmp(&Rational::ZERO),
        }
    }
}

impl PartialOrd for Exact {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Scalar for Exact {
    const EXACT: bool = true;

    fn int(value: i32) -> Self {
        Rational::from(value).into()
    }

    fn as_f64(&self) -> f64 {
        /// Binary places of √d: more than a float holds.
        const PLACES: usize = 80;
        let Some((b, d)) = self.surd() else {
            return self.rational.to_f64().value();
        };
        let surd = b * Rational::from_parts((d << (2 * PLACES)).sqrt().into(), UBig::ONE << PLACES);
        // Terms of opposite sign could cancel, so they go through a − b·√d, where they add up.
        let opposite = self.rational.sign() != surd.sign();
        let value = if opposite { self.norm() / (&self.rational - surd) } else { &self.rational + surd };
        value.to_f64().value()
    }
}

/// As it can be typed: `-3/4`, `sqrt(2)/2`, `1+4*sqrt(3)/9`.
impl fmt::Display for Exact {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Some((b, d)) = self.surd() else {
            return write!(out, "{}", self.rational);
        };
        let size = b.numerator().clone().into_parts().1;
        if !self.rational.is_zero() {
            write!(out, "{}", self.rational)?;
        }
        if *b < Rational::ZERO {
            out.write_str("-")?;
        } else if !self.rational.is_zero() {
            out.write_str("+")?;
        }
        if !size.is_one() {
            write!(out, "{size}*")?;
        }
        write!(out, "sqrt({d})")?;
        if b.denominator().is_one() { Ok(()) } else { write!(out, "/{}", b.denominator()) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::seeded;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn arithmetic_and_order_agree_with_floats([a, b, c, e] in prop::array::uniform4(-30..30), d in 2..60) {
            let root = Exact::int(d).sqrt().unwrap();
            let (x, y) = (Exact::int(a) + Exact::int(b) * &root, Exact::int(c) + Exact::int(e) * &root);
            let float = |a: i32, b: i32| f64::from(a) + f64::from(b) * f64::from(d).sqrt();
            let (near_x, near_y) = (float(a, b), float(c, e));
            prop_assert!((x.times(&y).as_f64() - near_x * near_y).abs() < 1e-9);
            prop_assert_eq!(x.partial_cmp(&y), near_x.partial_cmp(&near_y));
            prop_assert!(y.is_zero() || x.clone() / &y * &y == x);
        }
    }

    #[test]
    fn terms_that_nearly_cancel_keep_their_digits() {
        let small = Exact::int(2).sqrt().unwrap() - Exact::one();
        let power = (0..6).fold(small, |power, _| power.squared());
        assert!((power.as_f64() / (2f64.sqrt() - 1.0).powi(64) - 1.0).abs() < 1e-13);
    }
}
