//! A typed number stands for all the numbers that round to it.

/// Beside the largest number of an answer: how far the true values, which are floats, may be off.
const FLOAT_ERROR: f64 = 1e-9;

/// The numbers within `radius` of `middle`. Whole numbers, fractions and roots have the radius 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Enclosure {
    pub middle: f64,
    pub radius: f64,
}

impl Enclosure {
    pub fn exactly(middle: f64) -> Self {
        Self { middle, radius: 0.0 }
    }

    pub fn holds(self, number: f64) -> bool {
        (number - self.middle).abs() <= self.radius + FLOAT_ERROR * number.abs()
    }
}

/// The values of a linear form on the typed numbers.
pub fn dot(typed: &[Enclosure], factors: &[f64]) -> Enclosure {
    let terms = || typed.iter().zip(factors);
    let middle = terms().map(|(number, factor)| number.middle * factor).sum();
    let radius: f64 = terms().map(|(number, factor)| number.radius * factor.abs()).sum();
    Enclosure { middle, radius: radius + FLOAT_ERROR * largest(middles(typed)) * largest(factors.iter().copied()) }
}

/// Whether some multiple of the true numbers, other than zero, rounds to the typed ones.
pub fn holds_a_multiple(typed: &[Enclosure], truth: &[f64]) -> bool {
    let (size, true_size) = (largest(middles(typed)), largest(truth.iter().copied()));
    if size == 0.0 || true_size == 0.0 {
        return false;
    }
    // Each number allows a range of factors, and all ranges must have one in common.
    let (mut least, mut greatest) = (f64::NEG_INFINITY, f64::INFINITY);
    for (number, &exact) in typed.iter().zip(truth) {
        let radius = number.radius + FLOAT_ERROR * size;
        if exact.abs() > FLOAT_ERROR * true_size {
            let ends = [number.middle - radius, number.middle + radius].map(|end| end / exact);
            least = least.max(ends[0].min(ends[1]));
            greatest = greatest.min(ends[0].max(ends[1]));
        } else if number.middle.abs() > radius {
            return false;
        }
    }
    least <= greatest
}

/// The sine of the angle between the numbers as typed and the true ones.
pub fn sine(typed: &[Enclosure], truth: &[f64]) -> f64 {
    let square = |numbers: &mut dyn Iterator<Item = f64>| numbers.map(|number| number * number).sum::<f64>();
    let lengths_squared = square(&mut middles(typed)) * square(&mut truth.iter().copied());
    (1.0 - dot(typed, truth).middle.powi(2) / lengths_squared).max(0.0).sqrt()
}

fn middles(typed: &[Enclosure]) -> impl Iterator<Item = f64> {
    typed.iter().map(|number| number.middle)
}

pub fn largest(numbers: impl Iterator<Item = f64>) -> f64 {
    numbers.fold(0.0, |largest, number| largest.max(number.abs()))
}
