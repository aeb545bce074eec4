//! How far the numbers of a file may be off, judged by the digits they show.

/// Fewer significant digits than this look typed (0.707, 12.25) rather than rounded by a program.
const EVIDENT_DIGITS: i32 = 5;

/// The written form of a decimal, without leading and trailing zeros.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Digits {
    pub significant: i32,
    /// The last digit counts `10^−places`.
    pub places: i32,
}

impl Digits {
    /// Of a decimal such as `-1.250E+02`.
    pub fn of(decimal: &str) -> Self {
        let (mantissa, exponent) = decimal.split_once(['e', 'E', 'd', 'D']).unwrap_or((decimal, "0"));
        let exponent = exponent.parse::<f64>().unwrap_or(0.0).clamp(-1e6, 1e6) as i32;
        let (mut significant, mut zeros, mut places, mut after_point) = (0, 0, 0, false);
        for byte in mantissa.bytes() {
            after_point |= byte == b'.';
            places += i32::from(after_point && byte.is_ascii_digit());
            match byte {
                b'1'..=b'9' => (significant, zeros) = (significant + zeros + 1, 0),
                b'0' if significant > 0 => zeros += 1,
                _ => {}
            }
        }
        Self { significant, places: if significant == 0 { 0 } else { places - zeros - exponent } }
    }
}

/// Bounds on the errors in a net's numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rounding {
    /// Of a coordinate, in its unit.
    pub coordinates: f64,
    /// Of a weight, relative to that weight.
    pub weights: f64,
}

impl Rounding {
    /// A program prints a fixed count of significant digits or of decimal places. The longest
    /// numbers show that count, and it bounds the error of every number that uses it.
    pub fn infer(coordinates: &[Digits], weights: &[Digits]) -> Self {
        let longest = |group: &[Digits]| group.iter().map(|digits| digits.significant).max().unwrap_or(0);
        let finest = |group: &[Digits]| group.iter().map(|digits| digits.places).max().unwrap_or(0);
        let significant = longest(coordinates).max(longest(weights));
        if significant < EVIDENT_DIGITS {
            return Self::default();
        }
        let worst = |group: &[Digits], other: &[Digits], relative: bool| {
            // Short numbers beside long ones in the other group are exact, not cut off.
            let cut_off = longest(group) == significant
                || finest(group) >= EVIDENT_DIGITS
                    && (longest(group) >= EVIDENT_DIGITS || finest(group) == finest(other));
            let cut = if cut_off { finest(group) } else { i32::MAX };
            let exponents = group.iter().filter(|digits| digits.significant >= EVIDENT_DIGITS - 1).map(|digits| {
                let leading = digits.significant - digits.places - 1;
                (leading + 1 - significant).max(-cut) - if relative { leading } else { 0 }
            });
            exponents.max().map_or(0.0, |exponent| 0.5 * 10f64.powi(exponent))
        };
        Self { coordinates: worst(coordinates, weights, false), weights: worst(weights, coordinates, true) }
    }

    /// How far this may move a patch of the given size, as a fraction of that size.
    pub fn relative_to(&self, size: f64) -> f64 {
        // A weight pulls mostly along the surface; only a small part of the pull leaves it.
        3f64.sqrt() * self.coordinates / size + self.weights / 4.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn infer(coordinates: &str, weights: &str) -> [String; 2] {
        let digits = |text: &str| text.split(' ').map(Digits::of).collect::<Vec<_>>();
        let rounding = Rounding::infer(&digits(coordinates), &digits(weights));
        [rounding.coordinates, rounding.weights].map(|error| format!("{error:.0e}"))
    }

    #[test]
    fn the_longest_numbers_give_the_error() {
        assert_eq!(infer("13.2447 -9.34812 15.5", "1 0.707107"), ["5e-5", "5e-6"]);
        assert_eq!(infer("0.001234 0.020000", "1.000000 0.707107"), ["5e-7", "5e-6"]);
        assert_eq!(infer("1.32447E-06 2.5D-07", "1"), ["5e-12", "0e0"]);
    }

    #[test]
    fn short_numbers_are_exact_in_any_unit() {
        assert_eq!(infer("0 1 12.25", "1 0.707"), ["0e0", "0e0"]);
        assert_eq!(infer("1e-7 2.5e-7", "1 0.707107"), ["0e0", "5e-6"]);
        assert_eq!(infer("112.25 3", "0.707106781186548"), ["5e-13", "5e-15"]);
    }
}
