//! Sums of products of letters, which are what the working's numbers, planes and forms all are.

use super::real::Real;

/// In the order in which they are written.
const LETTERS: &str = "xyzpqrtUVWTμ";

/// The terms in the order in which they are written: each one's letters, and its coefficient.
#[derive(Clone, Debug, Default)]
pub struct Polynomial(Vec<(Vec<char>, Real)>);

impl<T: Into<Real>> From<T> for Polynomial {
    fn from(number: T) -> Self {
        Self(vec![(Vec::new(), number.into())])
    }
}

impl Polynomial {
    /// Gathers like terms.
    pub fn of_terms(terms: impl IntoIterator<Item = (Vec<char>, Real)>) -> Self {
        let place = |letter: &char| LETTERS.find(*letter);
        let mut gathered: Vec<(Vec<char>, Real)> = Vec::new();
        for (mut letters, coefficient) in terms {
            letters.sort_by_key(place);
            match gathered.iter_mut().find(|(other, _)| *other == letters) {
                Some((_, sum)) => *sum = sum.plus(&coefficient),
                None => gathered.push((letters, coefficient)),
            }
        }
        // The highest degree first, and squares before mixed products.
        gathered.sort_by_key(|(letters, _)| {
            let places: Vec<_> = letters.iter().map(place).collect();
            (std::cmp::Reverse(letters.len()), letters.first() != letters.last(), places)
        });
        Self(gathered)
    }

    pub fn terms(&self) -> &[(Vec<char>, Real)] {
        &self.0
    }

    pub fn coefficient(&self, letters: &[char]) -> Real {
        self.0.iter().find(|(other, _)| other == letters).map_or(0.into(), |(_, coefficient)| coefficient.clone())
    }

    pub fn is_zero(&self) -> bool {
        self.0.iter().all(|(_, coefficient)| coefficient.is_zero())
    }

    pub fn map(&self, change: impl Fn(&[char], &Real) -> Real) -> Self {
        Self(self.0.iter().map(|(letters, coefficient)| (letters.clone(), change(letters, coefficient))).collect())
    }

    pub fn plus(&self, other: &Self) -> Self {
        Self::of_terms(self.0.iter().chain(&other.0).cloned())
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.plus(&other.map(|_, coefficient| coefficient.negated()))
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut products = Vec::new();
        for (first, a) in &self.0 {
            products.extend(other.0.iter().map(|(second, b)| ([&first[..], second].concat(), a.times(b))));
        }
        Self::of_terms(products)
    }

    pub fn derivative(&self, by: char) -> Self {
        let mut terms = Vec::new();
        for (letters, coefficient) in &self.0 {
            for k in (0..letters.len()).filter(|&k| letters[k] == by) {
                terms.push(([&letters[..k], &letters[k + 1..]].concat(), coefficient.clone()));
            }
        }
        Self::of_terms(terms)
    }

    /// The terms of the highest degree, which are all that a point at infinity feels.
    pub fn leading_part(&self) -> Self {
        let degree = self.0.first().map_or(0, |(letters, _)| letters.len());
        Self(self.0.iter().filter(|(letters, _)| letters.len() == degree).cloned().collect())
    }
}
