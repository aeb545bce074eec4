//! How far the numbers of a file may be off, judged by the digits they show.

/// Fewer significant digits than this look typed (0.707, 12.25) rather than rounded by a program.
const EVIDENT_DIGITS: i32 = 5;
/// Beside evident digits in the other group, this many different numbers that all stop at one
/// place were cut off there, even if they are short: 0.266, 1.221, 1.285 …
const EVIDENT_COUNT: usize = 6;
/// Nobody types several numbers of this length that are meant exactly.
const UNTYPED_DIGITS: i32 = 8;
/// Short numbers are not taken to be cut off before this place.
const COARSEST_PLACE: i32 = 3;
/// A 32-bit float needs nine digits, so only longer numbers give it away one by one.
const DIGITS_OF_A_SINGLE: i32 = 9;
/// Numbers are 32-bit floats if the chance of their only looking so is below this.
const COINCIDENCE: f64 = 1e-4;

/// A decimal as it is written, without leading and trailing zeros.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Digits {
    pub significant: i32,
    /// The last digit counts `10^−places`.
    pub places: i32,
    /// Without its sign.
    size: f64,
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
        let size = mantissa.parse::<f64>().unwrap_or(0.0).abs() * 10f64.powi(exponent);
        Self { significant, places: if significant == 0 { 0 } else { places - zeros - exponent }, size }
    }

    /// Whether it is too short to have been rounded by a program.
    pub fn looks_typed(&self) -> bool {
        self.significant < EVIDENT_DIGITS
    }

    /// How far one of an equation's decimals may be off. A program prints a fixed count of significant digits or of
    /// places, which the longest of `all` show. It may have dropped zeros from the end of the others.
    pub fn rounding_error(decimal: &str, all: &[Self]) -> f64 {
        let fractional: Vec<Self> = all.iter().copied().filter(|digits| digits.places > 0).collect();
        let (own, group) = (Self::of(decimal), Numbers(&fractional));
        // A zero shows its precision only by the places that it is written with.
        let written = decimal.split_once('.').map_or(0, |(_, places)| places.len() as i32);
        let place = match own.significant {
            _ if group.longest() < EVIDENT_DIGITS => return 0.0,
            0 if written < group.finest() || decimal.contains(['e', 'E']) => return 0.0,
            0 => -written,
            _ => (own.leading() + 1 - group.longest()).max(-group.finest()).min(-own.places),
        };
        0.5 * 10f64.powi(place)
    }

    /// The first digit counts `10^leading`.
    fn leading(&self) -> i32 {
        self.significant - self.places - 1
    }

    /// The chance that a number with these digits is a 32-bit float. `None` if this one is not.
    fn chance_of_a_single(&self) -> Option<f64> {
        // Reading the number back is good to a few units of a double.
        let slack = 0.5 * 10f64.powi(-self.places) + 8.0 * f64::EPSILON * self.size;
        let single = self.size as f32;
        let spacing = f64::from(single.next_up() - single);
        ((f64::from(single) - self.size).abs() <= slack).then(|| (2.0 * slack / spacing).min(1.0))
    }
}

/// Bounds on the errors in a net's numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "tools", derive(serde::Serialize, serde::Deserialize))]
pub struct Rounding {
    /// Of a coordinate, in its unit.
    pub coordinates: f64,
    /// Of a weight, relative to that weight.
    pub weights: f64,
}

impl Rounding {
    /// Coordinates and weights are judged apart, since either may have been rounded without the other.
    pub fn infer(coordinates: &[Digits], weights: &[Digits]) -> Self {
        let (coordinates, weights) = (Numbers(coordinates), Numbers(weights));
        Self { coordinates: coordinates.error(weights, false), weights: weights.error(coordinates, true) }
    }

    /// With neither error below `floor`.
    pub fn at_least(&self, floor: f64) -> Self {
        Self { coordinates: self.coordinates.max(floor), weights: self.weights.max(floor) }
    }

    /// How far this may move a patch of the given size, as a fraction of that size.
    pub fn relative_to(&self, size: f64) -> f64 {
        // A weight pulls mostly along the surface; only a small part of the pull leaves it.
        3f64.sqrt() * self.coordinates / size + self.weights / 4.0
    }
}

/// The coordinates, or the weights.
#[derive(Clone, Copy)]
struct Numbers<'a>(&'a [Digits]);

impl Numbers<'_> {
    fn longest(self) -> i32 {
        self.0.iter().map(|digits| digits.significant).max().unwrap_or(0)
    }

    fn finest(self) -> i32 {
        self.0.iter().map(|digits| digits.places).max().unwrap_or(0)
    }

    /// A program prints a fixed count of significant digits or of decimal places. The longest
    /// numbers show that count, and it bounds the error of every number that uses it.
    fn error(self, other: Self, relative: bool) -> f64 {
        let overall = self.longest().max(other.longest());
        if overall < EVIDENT_DIGITS {
            return 0.0;
        }
        // Short numbers beside long ones in the other group are exact, unless they show otherwise.
        let cut_off = self.longest() == overall || self.looks_cut_off(other);
        let (significant, places) = if cut_off { (self.longest(), self.finest()) } else { (overall, i32::MAX) };
        let shortest = EVIDENT_DIGITS.min(significant) - 1;
        let exponents = self.0.iter().filter(|digits| digits.significant >= shortest).map(|digits| {
            (digits.leading() + 1 - significant).max(-places) - if relative { digits.leading() } else { 0 }
        });
        let exponents = exponents.chain(self.cut_of_the_largest().filter(|_| !relative));
        let printed = exponents.max().map_or(0.0, |exponent| 0.5 * 10f64.powi(exponent));

        let largest = if relative { 1.0 } else { self.0.iter().map(|digits| digits.size).fold(0.0, f64::max) };
        if self.is_single() { printed.max(f64::from(f32::EPSILON) * largest) } else { printed }
    }

    /// Some programs give large numbers an exponent, and fewer digits than small ones. This is the
    /// power of ten at which the largest stop, if they are too long and too many to stop there by chance.
    fn cut_of_the_largest(self) -> Option<i32> {
        let leading = self.0.iter().filter(|digits| digits.significant > 0).map(Digits::leading).max()?;
        let largest = |digits: &Digits| digits.leading() == leading && digits.significant >= UNTYPED_DIGITS;
        let finest = self.0.iter().filter(|digits| largest(digits)).map(|digits| digits.places).max()?;
        (self.distinct(largest) >= EVIDENT_COUNT / 2).then_some(-finest)
    }

    fn looks_cut_off(self, other: Self) -> bool {
        let finest = self.finest();
        let at_finest = self.distinct(|digits| digits.places == finest);
        let at_longest = self.distinct(|digits| digits.significant == self.longest());
        self.longest() > EVIDENT_DIGITS && finest >= COARSEST_PLACE
            || finest >= EVIDENT_DIGITS && (self.longest() >= EVIDENT_DIGITS || finest == other.finest())
            || self.longest() >= EVIDENT_DIGITS && at_longest >= EVIDENT_COUNT / 2
            || finest >= COARSEST_PLACE && self.longest() >= COARSEST_PLACE && at_finest >= EVIDENT_COUNT
    }

    /// How many different numbers pass a test, counted up to [`EVIDENT_COUNT`]. Halves, quarters and
    /// eighths do not count: they end where they do because they are exact.
    fn distinct(self, test: impl Fn(&Digits) -> bool) -> usize {
        let mut seen = Vec::new();
        for digits in self.0.iter().filter(|digits| test(digits)) {
            let dyadic = digits.places > 0 && (digits.size * 2f64.powi(digits.places)).fract() == 0.0;
            if !dyadic && !seen.contains(&digits.size) && seen.len() < EVIDENT_COUNT {
                seen.push(digits.size);
            }
        }
        seen.len()
    }

    /// Whether these are 32-bit floats, printed with more digits than they have.
    fn is_single(self) -> bool {
        let mut chance = 1.0;
        for digits in self.0.iter().filter(|digits| digits.significant > 0) {
            match digits.chance_of_a_single() {
                None => return false,
                Some(own) if digits.significant >= DIGITS_OF_A_SINGLE => chance *= own,
                Some(_) => {}
            }
        }
        chance < COINCIDENCE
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
        let mixed = "1.200023318E+04 1.199981592E+04 1.200002455E+04 150.566369379";
        assert_eq!(infer(mixed, "1"), ["5e-6", "0e0"]);
        assert_eq!(infer("1.32447E-06 2.5D-07", "1"), ["5e-12", "0e0"]);
    }

    #[test]
    fn short_numbers_are_exact_in_any_unit() {
        assert_eq!(infer("0 1 12.25", "1 0.707"), ["0e0", "0e0"]);
        assert_eq!(infer("1e-7 2.5e-7", "1 0.707107"), ["0e0", "5e-6"]);
        assert_eq!(infer("112.25 3", "0.707106781186548"), ["5e-13", "5e-15"]);
    }

    #[test]
    fn either_group_may_be_the_rounded_one() {
        assert_eq!(infer("1.2210 -1.3169 1.0385 2.1673 0.0890", "0.707106781186548"), ["5e-5", "5e-15"]);
        assert_eq!(infer("0.266 1.221 1.285 0.649 0.555 0.636", "0.707106781186548"), ["5e-4", "5e-15"]);
        assert_eq!(infer("1.41421356237310", "1 0.707107"), ["5e-14", "5e-6"]);
    }

    #[test]
    fn singles_are_seen_through_however_they_are_printed() {
        let singles = [1098.5895_f32, 299.94882, 49.49213, 48.1883, 300.05807, 298.72397, 0.7];
        for print in [|x: f64| format!("{x}"), |x: f64| format!("{x:.10}"), |x: f64| format!("{x:.9e}")] {
            assert_eq!(infer(&singles.map(|x| print(x.into())).join(" "), "1"), ["1e-4", "0e0"]);
        }
    }
}
