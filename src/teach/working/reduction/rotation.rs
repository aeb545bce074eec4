//! The first half of a reduction: from the matrix to the rotation that removes the mixed terms.

use super::numerals::{PrintedNumber, column, sum, table};
use super::worksheet::{SHOWN, Worksheet};
use crate::geometry::{Exact, Radical, Scalar};
use crate::paper::Cubic;
use crate::teach::Topic;
use crate::teach::working::written::{Written, atom};
use num_traits::Zero;

const PAIRS: [(usize, usize); 3] = [(0, 1), (0, 2), (1, 2)];

impl Worksheet<'_> {
    pub fn the_matrix(&mut self) {
        self.pad.step(Topic::Polynomial, "The matrix", SHOWN);
        self.pad.say("The terms of degree two make the symmetric matrix $A$. The coefficients of the squares stand on its diagonal, and half of each mixed coefficient on either side of it. The vector $b$ has the coefficients of $x$, $y$ and $z$, and $c$ is the constant.");
        let entries: Vec<PrintedNumber> = (0..9).map(|k| self.entry(k / 3, k % 3)).collect();
        let linear = [0, 1, 2].map(|k| self.given(&self.form[(k, 3)].times(&Exact::int(2))));
        self.result([atom("A"), table(&entries)]);
        self.result([atom("b"), table(&linear)]);
        self.result([atom("c"), self.entry(3, 3).written]);
    }

    pub fn the_diagonal(&mut self) {
        self.pad.step(Topic::Eigenvalues, "The eigenvalues", SHOWN);
        self.pad.say("There is no mixed term, so the eigenvalues of $A$ stand on its diagonal, and the surface need not be turned.");
        (0..3).for_each(|k| self.result([atom(format!(r"\mu_{}", k + 1)), self.eigenvalue(k).written]));
    }

    pub fn the_characteristic_polynomial(&mut self) {
        self.pad.step(Topic::Polynomial, "The characteristic polynomial", SHOWN);
        self.pad.say(r"The eigenvalues of $A$ are the roots of $f(\mu) = \det(\mu I - A)$.");
        self.pad.explain("Its coefficients are the trace $s_1$, the sum $s_2$ of the three minors along the diagonal, and the determinant $s_3$.");
        let entry = |i: usize, j: usize| self.entry(i, j).written;
        let minor = |[i, j]: [usize; 2], [k, l]: [usize; 2]| {
            entry(i, k).times(&entry(j, l)).minus(&entry(i, l).times(&entry(j, k)))
        };
        let trace = entry(0, 0).plus(&entry(1, 1)).plus(&entry(2, 2));
        let [first, second, third] = PAIRS.map(|(i, j)| minor([i, j], [i, j]));
        let along_first_row = |k: usize, others: [usize; 2]| entry(0, k).times(&minor([1, 2], others));
        let determinant =
            along_first_row(0, [1, 2]).minus(&along_first_row(1, [0, 2])).plus(&along_first_row(2, [0, 1]));

        let Cubic { sum: s1, pairs: s2, product: s3 } = Cubic::of(self.form);
        let [s1, s2, s3] = [s1, s2, s3].map(|coefficient| self.given(&coefficient));
        let cubic = self.polynomial(&[s1.negated(), s2.clone(), s3.negated()]);
        self.line([atom("s_1"), trace, s1.written]);
        self.line([atom("s_2"), first.plus(&second).plus(&third), s2.written]);
        self.line([atom("s_3"), atom("A").determinant(), determinant, s3.written]);
        self.result([atom("f"), atom(r"\mu^3 - s_1\,\mu^2 + s_2\,\mu - s_3"), cubic]);
    }

    pub fn the_eigenvalues(&mut self) {
        self.pad.step(Topic::Eigenvalues, "The eigenvalues", SHOWN);
        if self.position.has_exact_axes {
            self.pad.say("Find one root by trial, and divide it out. What is left is a quadratic equation.");
            self.result([atom("f"), self.factors()]);
        } else {
            self.pad.say("These roots are not short fractions or square roots, so they are found numerically.");
        }
        for k in 0..3 {
            let (eigenvalue, decimal) = self.with_decimal(self.eigenvalue(k));
            self.result([atom(format!(r"\mu_{}", k + 1)), eigenvalue]);
            if let Some(plain) = decimal.filter(|decimal| !decimal.latex.contains('\\')) {
                self.pad.remark(&format!("about {}", plain.latex));
            }
        }
    }

    pub fn the_axes(&mut self) {
        self.pad.step(Topic::Axes, "The axes", SHOWN);
        self.pad.say(r"Each eigenvalue $\mu$ has a direction $v$ with $(A - \mu I)\,v = 0$. These three are at right angles, and are the axes of the surface.");
        let eigenvalues = self.position.axes.each_ref().map(|axis| &axis.eigenvalue);
        let double = PAIRS.iter().find(|&&(i, j)| eigenvalues[i] == eigenvalues[j]).map(|&(i, _)| eigenvalues[i]);
        if let Some(double) = double {
            self.pad.say(r"A double eigenvalue has a whole plane of such directions: all that are at right angles to the rows of $A - \mu I$.");
            self.pad.say(match double.is_zero() && self.position.linear.is_some() {
                true => "Take one of the two at right angles to $b$ as well, so that it gets no linear term.",
                false => "Any two of them at right angles will do.",
            });
        }
        self.pad.explain(r"For an eigenvalue that occurs once, the cross product of two rows of $A - \mu I$ that are not parallel gives $v$, at any handy scale. Each $v$ is checked here, and its length $l$ is found.");
        for (k, axis) in self.position.axes.clone().iter().enumerate() {
            let (number, vector) = (k + 1, [0, 1, 2].map(|i| self.found(axis.vector[i].clone())));
            let entry = |i: usize, j: usize| match i == j {
                true => self.found(self.form[(i, j)].clone() - &axis.eigenvalue),
                false => self.entry(i, j),
            };
            let matrix = table(&(0..9).map(|n| entry(n / 3, n % 3)).collect::<Vec<_>>());
            let square = axis.vector.dot(&axis.vector);
            let root = self.found(square.clone()).written.root();
            let simple = if self.position.has_exact_axes { square.sqrt() } else { Some(Exact::int(1)) };
            self.result([atom(format!("v_{number}")), table(&vector)]);
            let product = atom(format!(r"(A - \mu_{number}\,I)\,v_{number}"));
            self.line([product, matrix.times(&column(&vector)), column(&[0; 3].map(|_| PrintedNumber::zero()))]);
            let names = [atom(format!("l_{number}")), atom(format!(r"\sqrt{{v_{number} \cdot v_{number}}}")), root];
            self.line(names.into_iter().chain(simple.map(|length| self.found(length).written)));
        }
    }

    pub fn the_rotation(&mut self) {
        self.pad.step(Topic::Axes, "The rotation", SHOWN);
        self.pad.say("Divided by their lengths, the axes are the columns of a rotation $R$. It leads from new coordinates $x'$, $y'$, $z'$ to the old ones, and in those $F$ has no mixed term.");
        self.pad.explain("The squares get the eigenvalues, and the linear terms get the components $p$ of $b$ along the axes. The constant stays.");
        let entry = |n: usize| {
            let vector = &self.position.axes[n % 3].vector;
            self.found(Radical { numerator: vector[n / 3].clone(), square: vector.dot(vector) })
        };
        let entries: Vec<PrintedNumber> = (0..9).map(entry).collect();
        self.result([atom("R"), table(&entries)]);
        for (row, letter) in entries.chunks(3).zip(["x", "y", "z"]) {
            self.line([atom(letter), sum((0..3).map(|k| (row[k].clone(), Some(self.turned_letter(k)))))]);
        }
        for k in (0..3).filter(|_| !self.form.column(3).xyz().is_zero()) {
            let formula = Written::quotient(&format!(r"b \cdot v_{}", k + 1), &format!("l_{}", k + 1));
            self.line([atom(format!("p_{}", k + 1)), formula, self.linear_coefficient(k).written]);
        }
        let squares = (0..3).map(|k| (self.eigenvalue(k), Some(self.turned_letter(k).power(2))));
        let linear = (0..3).map(|k| (self.linear_coefficient(k), Some(self.turned_letter(k))));
        self.result([atom("F"), sum(squares.chain(linear).chain([(self.entry(3, 3), None)]))]);
    }

    /// In μ, with the coefficients that follow its leading 1.
    fn polynomial(&self, coefficients: &[PrintedNumber]) -> Written {
        let power = |exponent: usize| match exponent {
            0 => None,
            1 => Some(atom(r"\mu")),
            _ => Some(atom(r"\mu").power(exponent)),
        };
        let all = [self.given(&Exact::int(1))].into_iter().chain(coefficients.iter().cloned());
        sum(all.zip((0..=coefficients.len()).rev().map(power)))
    }

    /// A factor for each root, but one for two roots that need a square root.
    fn factors(&self) -> Written {
        let roots = self.position.axes.each_ref().map(|axis| &axis.eigenvalue);
        let (whole, others): (Vec<&Exact>, Vec<&Exact>) = roots.into_iter().partition(|root| root.surd().is_none());
        let linear = |root: &&Exact| self.polynomial(&[self.given(root).negated()]);
        let mut factors: Vec<Written> = whole.iter().map(linear).collect();
        match others[..] {
            [first, second] => {
                let (total, product) = (first.clone() + second, first.times(second));
                factors.push(self.polynomial(&[self.given(&total).negated(), self.given(&product)]));
            }
            _ => factors.extend(others.iter().map(linear)),
        }
        factors[1..].iter().fold(factors[0].clone(), |product, factor| product.times(factor))
    }
}
