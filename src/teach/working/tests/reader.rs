//! A student with a pencil: reads the printed LaTeX and nothing else, and shares no arithmetic
//! with the code that wrote it.

use std::collections::{BTreeMap, HashMap};

/// By its sorted letters, each coefficient with the sum of the sizes of the terms that made it.
#[derive(Clone, Debug, Default)]
pub struct Sum(pub BTreeMap<String, (f64, f64)>);

/// One sum for a number or a form, three for a vector, nine for a matrix.
#[derive(Clone, Debug)]
pub struct Quantity {
    pub sums: Vec<Sum>,
    pub at_infinity: bool,
}

impl Sum {
    pub fn term(letters: &str, value: f64) -> Self {
        Self([(letters.into(), (value, value.abs()))].into())
    }

    pub fn get(&self, letters: &str) -> f64 {
        self.0.get(letters).map_or(0.0, |entry| entry.0)
    }

    fn plus(mut self, other: &Self, sign: f64) -> Self {
        for (letters, (value, size)) in &other.0 {
            let entry = self.0.entry(letters.clone()).or_default();
            *entry = (entry.0 + sign * value, entry.1 + size);
        }
        self
    }

    fn times(&self, other: &Self) -> Self {
        let mut product = Self::default();
        for ((first, a), (second, b)) in self.0.iter().flat_map(|a| other.0.iter().map(move |b| (a, b))) {
            let mut letters: Vec<char> = first.chars().chain(second.chars()).collect();
            letters.sort_unstable();
            product = product.plus(&Self([(letters.into_iter().collect(), (a.0 * b.0, a.1 * b.1))].into()), 1.0);
        }
        product
    }

    pub fn with(&self, replace: &dyn Fn(char) -> Option<Self>) -> Self {
        self.0.iter().fold(Self::default(), |sum, (letters, coefficient)| {
            let factor = |letter: char| replace(letter).unwrap_or(Self::term(&letter.to_string(), 1.0));
            let start = Self([(String::new(), *coefficient)].into());
            sum.plus(&letters.chars().fold(start, |product, letter| product.times(&factor(letter))), 1.0)
        })
    }
}

impl Quantity {
    pub fn of(sums: Vec<Sum>) -> Self {
        Self { sums, at_infinity: false }
    }

    pub fn number(value: f64) -> Self {
        Self::of_numbers(&[value])
    }

    pub fn of_numbers(values: &[f64]) -> Self {
        Self::of(values.iter().map(|&value| Sum::term("", value)).collect())
    }

    pub fn numbers(&self) -> Vec<f64> {
        self.sums.iter().map(|sum| sum.get("")).collect()
    }

    fn plus(&self, other: &Self, sign: f64) -> Self {
        assert_eq!(self.sums.len(), other.sums.len());
        Self::of(self.sums.iter().zip(&other.sums).map(|(a, b)| a.clone().plus(b, sign)).collect())
    }

    fn times(&self, other: &Self) -> Self {
        let dot =
            |row: &[Sum]| row.iter().zip(&other.sums).fold(Sum::default(), |sum, (a, b)| sum.plus(&a.times(b), 1.0));
        Self::of(match (&self.sums[..], &other.sums[..]) {
            ([factor], sums) | (sums, [factor]) => sums.iter().map(|sum| sum.times(factor)).collect(),
            (rows, _) => rows.chunks(3).map(dot).collect(),
        })
    }

    fn over(&self, other: &Self) -> Self {
        self.times(&Self::number(other.numbers()[0].recip()))
    }

    fn cross(&self, other: &Self) -> Self {
        let (a, b) = (&self.sums, &other.sums);
        Self::of((1..4).map(|k| a[k % 3].times(&b[(k + 1) % 3]).plus(&a[(k + 1) % 3].times(&b[k % 3]), -1.0)).collect())
    }

    /// A form at a point or a direction, or the cubic at a number.
    pub fn at(&self, point: &Self) -> Self {
        let variables = if point.sums.len() == 3 { "xyz" } else { "m" };
        let put_in = |sum: &Sum| {
            let degree = sum.0.keys().map(String::len).max().unwrap_or(0);
            let mut sum = sum.clone();
            sum.0.retain(|letters, _| !point.at_infinity || letters.len() == degree);
            sum.with(&|letter| Some(point.sums[variables.find(letter)?].clone()))
        };
        Self::of(self.sums.iter().map(put_in).collect())
    }

    /// How far it is from a printed result: beside that result or, if that is 0, beside its own terms.
    pub fn misfit(&self, result: &Self) -> f64 {
        let largest = |quantity: &Self, part: fn(&(f64, f64)) -> f64| {
            quantity
                .sums
                .iter()
                .flat_map(|sum| sum.0.values())
                .map(part)
                .fold(0.0, |a: f64, b| if b.is_nan() { f64::MAX } else { a.max(b.abs()) })
        };
        let scale = [largest(result, |entry| entry.0), largest(self, |entry| entry.1).max(1e-6)]
            .into_iter()
            .find(|&size| size > 0.0);
        largest(&self.plus(result, -1.0), |entry| entry.0) / scale.unwrap()
    }
}

/// Reads one member of a line.
pub struct Reader<'a> {
    pub rest: &'a str,
    pub known: &'a HashMap<String, Quantity>,
    /// The letters that stay letters in this line.
    pub letters: &'a str,
}

impl<'a> Reader<'a> {
    pub fn read(mut self) -> Quantity {
        let value = self.sum();
        assert_eq!(self.rest.trim(), "", "left unread");
        value
    }

    fn take(&mut self, token: &str) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn closed_by(&mut self, token: &str) -> Quantity {
        let inside = self.sum();
        assert!(self.take(token), "expected {token} at {}", self.rest);
        inside
    }

    fn sum(&mut self) -> Quantity {
        let mut sum = if self.take("-") { self.product().times(&Quantity::number(-1.0)) } else { self.product() };
        loop {
            sum = match () {
                () if self.take("+") => sum.plus(&self.product(), 1.0),
                () if self.take("-") => sum.plus(&self.product(), -1.0),
                () => return sum,
            };
        }
    }

    fn product(&mut self) -> Quantity {
        let mut product = self.power();
        loop {
            product = match () {
                () if self.rest.starts_with(r"\sqrt") || self.take(r"\cdot") || self.take(r"\,") => {
                    product.times(&self.power())
                }
                () if self.take(r"\times") => product.cross(&self.power()),
                () if self.take("/") => product.over(&self.power()),
                () => return product,
            };
        }
    }

    fn power(&mut self) -> Quantity {
        let base = self.atom();
        match () {
            () if self.take("^2") => base.times(&base),
            () if self.take("^3") => base.times(&base).times(&base),
            () if self.take("^{") => Quantity::number(base.numbers()[0].powf(self.closed_by("}").numbers()[0])),
            () => base,
        }
    }

    /// The entries of a vector or a matrix, in a row.
    fn entries(&mut self, end: &str) -> Quantity {
        let mut sums = self.sum().sums;
        while self.take(r",\,") || self.take("&") || self.take(r"\\") {
            sums.extend(self.sum().sums);
        }
        assert!(self.take(end), "expected {end} at {}", self.rest);
        Quantity::of(sums)
    }

    fn atom(&mut self) -> Quantity {
        self.rest = self.rest.trim_start();
        let digits = self.rest.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(self.rest.len());
        match () {
            () if digits > 0 => {
                let (number, rest) = self.rest.split_at(digits);
                self.rest = rest;
                Quantity::number(number.parse().unwrap())
            }
            () if self.take("(") => self.closed_by(")"),
            () if self.take(r"\Bigl(") => self.closed_by(r"\Bigr)"),
            () if self.take(r"\Biggl(") => self.closed_by(r"\Biggr)"),
            () if self.take(r"\left(") => self.entries(r"\right)"),
            () if self.take(r"\begin{bmatrix}") => self.entries(r"\end{bmatrix}"),
            () if self.take(r"\frac{") => self.closed_by("}{").over(&self.closed_by("}")),
            () if self.take(r"\sqrt{") => Quantity::number(self.closed_by("}").numbers()[0].sqrt()),
            () if self.take(r"\det") => {
                let matrix = self.atom();
                let [a, b, c] = [0, 3, 6].map(|k| Quantity::of(matrix.sums[k..k + 3].into()));
                a.times(&b.cross(&c))
            }
            () => self.symbol(),
        }
    }

    fn symbol(&mut self) -> Quantity {
        let start = self.rest;
        let name;
        (name, self.rest) = start.split_at(symbol_length(start));
        if name == r"\mu" || name.len() == 1 && self.letters.contains(name) && !self.rest.starts_with('(') {
            return Quantity::of(vec![Sum::term(&name.replace(r"\mu", "m"), 1.0)]);
        }
        let known = self.known;
        let lookup = |name: &str| known.get(name).unwrap_or_else(|| panic!("{name} is used before it is given"));
        if let Some(point) = name.strip_prefix(r"\epsilon_") {
            return Quantity::number(if lookup(point).at_infinity { 0.0 } else { 1.0 });
        }
        if let Some(rest) = self.rest.strip_prefix('(') {
            self.rest = rest;
            let point = self.closed_by(")");
            // A value that has had a line of its own is taken from there.
            return known
                .get(&start[..start.len() - self.rest.len()])
                .cloned()
                .unwrap_or_else(|| lookup(name).at(&point));
        }
        let planes = |letter: char| {
            ("pqrt".contains(letter) && !self.letters.contains(letter))
                .then(|| lookup(&letter.to_string()).sums[0].clone())
        };
        Quantity { sums: lookup(name).sums.iter().map(|sum| sum.with(&planes)).collect(), ..lookup(name).clone() }
    }
}

/// Of a name such as `k_u`, `\omega'_{011}`, `\tilde{\Omega}_U` or `\nabla F`, at the start of a text.
pub fn symbol_length(text: &str) -> usize {
    let group = |text: &str| {
        let mut depth = 0;
        1 + text
            .find(|c| {
                depth += i32::from(c == '{') - i32::from(c == '}');
                depth == 0
            })
            .unwrap()
    };
    let mut end = match text.strip_prefix('\\') {
        Some(command) if command.starts_with("nabla F") => 8,
        Some(command) => 1 + command.find(|c: char| !c.is_alphabetic()).unwrap_or(command.len()),
        None => 1,
    };
    end += if text[end..].starts_with('{') { group(&text[end..]) } else { 0 };
    end += usize::from(text[end..].starts_with('\''));
    end + text[end..].strip_prefix('_').map_or(0, |index| 1 + group(index))
}
