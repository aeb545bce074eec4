//! The eigenvalues and eigenvectors of an equation's quadratic part, as a student would choose them.

use crate::geometry::{Exact, Form, ORDERS, Principal, Radical, Rational, Scalar, Vec3};
use crate::paper::Cubic;
use nalgebra::{Matrix3, Vector3};
use num_traits::Zero;

/// Of a unit vector in floats: a smaller coordinate is a rounded zero.
const NOISE: f64 = 1e-13;
/// A turn by 45° is as near to no turn one way as the other. This much decides for anticlockwise.
const ANTICLOCKWISE: f64 = 1e-6;

#[derive(Clone, Debug)]
pub struct Eigenvector {
    pub eigenvalue: Exact,
    /// Its length is whatever keeps its numbers whole and small.
    pub vector: Vector3<Exact>,
}

impl Eigenvector {
    /// The component of another vector in this direction.
    pub fn component(&self, other: &Vector3<Exact>) -> Radical {
        Radical { numerator: self.vector.dot(other), square: self.vector.dot(&self.vector) }
    }

    pub fn direction(&self) -> Vec3 {
        self.vector.map(|x| x.as_f64()).normalize()
    }
}

/// `None` if an eigenvalue needs more than one square root. `slope` is the gradient at the vertex, or else zero.
pub fn exactly(form: &Form<Exact>, estimates: &Vec3, slope: &Vector3<Exact>) -> Option<[Eigenvector; 3]> {
    let eigenvalues = exact_eigenvalues(form, estimates)?;
    let of_simple = |k: usize| {
        // It is at right angles to each row of A − μI.
        let matrix = form.fixed_view::<3, 3>(0, 0) - Matrix3::identity() * eigenvalues[k].clone();
        let products = [(0, 1), (0, 2), (1, 2)].map(|(i, j)| matrix.column(i).cross(&matrix.column(j)));
        products.into_iter().find(|product| !product.is_zero()).unwrap_or_default()
    };
    let whole = |axis: Eigenvector| Eigenvector { vector: in_whole_numbers(&axis.vector), ..axis };
    Some(nearest_to_the_axes(basis(&eigenvalues, of_simple, slope).map(whole)))
}

/// The same in floats, each taken as the fraction that it stands for.
pub fn roughly(principal: &Principal, slope: &Vector3<Exact>) -> [Eigenvector; 3] {
    let unit = |vector: Vec3| vector.normalize().map(|x| Exact::of_float(if x.abs() < NOISE { 0.0 } else { x }));
    let eigenvalues = [0, 1, 2].map(|k| Exact::of_float(principal.a[k]));
    let axes = basis(&eigenvalues, |k| unit(principal.axes.column(k).into()), slope);
    nearest_to_the_axes(axes.map(|axis| Eigenvector { vector: unit(axis.direction()), ..axis }))
}

/// A root is guessed, as by hand, and divided out. What is left is quadratic.
fn exact_eigenvalues(form: &Form<Exact>, estimates: &Vec3) -> Option<[Exact; 3]> {
    let Cubic { sum, pairs, product } = Cubic::of(form);
    let is_root = |guess: &Exact| ((guess.clone() - &sum) * guess + &pairs) * guess == product;
    let diagonal = (0..3).map(|k| form[(k, k)].clone());
    let mut roots = diagonal.chain(estimates.iter().flat_map(|&value| Exact::fractions_near(value))).filter(is_root);
    let first = roots.next()?;
    let sum_of_rest = sum.clone() - &first;
    let discriminant = sum_of_rest.squared() - Exact::int(4) * (pairs.clone() - first.times(&sum_of_rest));
    let by_formula = || {
        let root = form.iter().try_fold(discriminant.sqrt()?, |root, entry| root.with_root_of(entry))?;
        Some((sum_of_rest.clone() + root) / Exact::int(2))
    };
    let second = by_formula().or_else(|| roots.find(|root| *root != first))?;
    Some([first, second.clone(), sum_of_rest - second])
}

/// Three eigenvectors at right angles. `of_simple` gives that of an eigenvalue which occurs once.
fn basis(
    eigenvalues: &[Exact; 3],
    of_simple: impl Fn(usize) -> Vector3<Exact>,
    slope: &Vector3<Exact>,
) -> [Eigenvector; 3] {
    let unit = |k: usize| Vector3::from_fn(|i, _| Exact::int((i == k).into()));
    let vectors = match (0..3).find(|k| eigenvalues[(k + 1) % 3] == eigenvalues[(k + 2) % 3]) {
        None => [0, 1, 2].map(of_simple),
        Some(_) if eigenvalues.iter().all(|value| *value == eigenvalues[0]) => [0, 1, 2].map(unit),
        // For a double eigenvalue, any two directions across the third will do.
        Some(lone) => {
            let axis = of_simple(lone);
            let second = match axis.iter().position(Zero::is_zero) {
                // That way a parabolic cylinder opens, and just one linear term is left.
                _ if eigenvalues[(lone + 1) % 3].is_zero() && !slope.is_zero() => slope.clone(),
                Some(k) => unit(k),
                None => axis.cross(&unit(2)),
            };
            let mut vectors = [axis.clone(), second.clone(), axis.cross(&second)];
            vectors.rotate_right(lone);
            vectors
        }
    };
    std::array::from_fn(|k| Eigenvector { eigenvalue: eigenvalues[k].clone(), vector: vectors[k].clone() })
}

/// The shortest multiple that has no denominators.
fn in_whole_numbers(vector: &Vector3<Exact>) -> Vector3<Exact> {
    let cleared = |divisor: &Exact| {
        let ratios = vector / divisor.clone();
        let parts = ratios.iter().flat_map(Exact::fractions);
        let common = parts.fold(Rational::ONE, |common, part| (part * &common).denominator() * common);
        &ratios * Exact::from(common)
    };
    let multiples = vector.iter().filter(|entry| !entry.is_zero()).map(cleared);
    multiples.min_by_key(|multiple| multiple.iter().map(Exact::bit_length).sum::<usize>()).unwrap_or_default()
}

/// In the order and with the signs that make the smallest rotation. An axis that needs no turning so keeps its letter.
fn nearest_to_the_axes(axes: [Eigenvector; 3]) -> [Eigenvector; 3] {
    let directions = axes.each_ref().map(Eigenvector::direction);
    let (mut best, mut greatest) = ((ORDERS[0], 0), f64::NEG_INFINITY);
    let is_reversed = |signs: usize, k: usize| signs >> k & 1 == 1;
    for (order, signs) in ORDERS.into_iter().flat_map(|order| (0..8).map(move |signs| (order, signs))) {
        let columns = [0, 1, 2].map(|k| directions[order[k]] * if is_reversed(signs, k) { -1.0 } else { 1.0 });
        let rotation = Matrix3::from_columns(&columns);
        // The trace of a rotation by θ is 1 + 2 cos θ.
        let nearness = rotation.trace() + ANTICLOCKWISE * (rotation[(1, 0)] + rotation[(2, 0)] + rotation[(2, 1)]);
        if columns[0].cross(&columns[1]).dot(&columns[2]) > 0.0 && nearness > greatest {
            (best, greatest) = ((order, signs), nearness);
        }
    }
    let (order, signs) = best;
    std::array::from_fn(|k| {
        let Eigenvector { eigenvalue, vector } = axes[order[k]].clone();
        Eigenvector { eigenvalue, vector: if is_reversed(signs, k) { -vector } else { vector } }
    })
}
