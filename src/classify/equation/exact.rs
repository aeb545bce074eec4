//! The pattern of an equation, and its centre or vertex, in exact arithmetic.

use super::pattern::{Pattern, Rest};
use crate::classify::exact::sharpen_small_eigenvalues;
use crate::classify::proof::{largest, rounded_point};
use crate::geometry::{Exact, Form, Principal, Scalar};
use crate::paper::Cubic;
use nalgebra::{Matrix3, Vector3};
use num_traits::Zero;

pub struct Reduced {
    pub pattern: Pattern,
    /// The centre or the vertex. Where there are many, it is the one nearest to the origin.
    pub anchor: Vector3<Exact>,
    /// The equation about that point, in floats.
    pub principal: Principal,
}

/// For `xᵀAx + 2b·x + c`, whose numbers are scaled so that floats can hold their products.
pub fn reduced(form: &Form<Exact>) -> Reduced {
    let (a, b) = (form.fixed_view::<3, 3>(0, 0).into_owned(), form.column(3).xyz());
    let cubic = Cubic::of(form);
    let rank = [&cubic.sum, &cubic.pairs, &cubic.product].iter().rposition(|x| !x.is_zero()).map_or(0, |k| k + 1);
    let equal = match rank {
        3 if cubic.spread().is_zero() => 3,
        2.. if cubic.discriminant().is_zero() => 2,
        _ => 1,
    };

    // This projects onto the axes whose eigenvalue is zero. It is what is left of the cubic, with A put in.
    let identity = Matrix3::<Exact>::identity();
    let kernel = match rank {
        0 => identity,
        1 => identity - &a / cubic.sum.clone(),
        2 => identity + (&a * &a - &a * cubic.sum.clone()) / cubic.pairs.clone(),
        _ => Matrix3::zeros(),
    };
    // Completing the squares removes all of b but the slope along those axes.
    let slope = &kernel * &b;
    let middle = solution(&(a + &kernel), &(&slope - &b));
    let level = b.dot(&middle) + &form[(3, 3)];
    let (rest, anchor) = match slope.dot(&slope) {
        steepness if !steepness.is_zero() => (Rest::Linear, middle - slope * (level / (Exact::int(2) * steepness))),
        _ if level.is_zero() => (Rest::Nothing, middle),
        _ => (Rest::Constant, middle),
    };

    let pattern = Pattern { rank, equal, rest };
    let about_anchor = shifted(form, &anchor);
    let mut principal = Principal::of(&about_anchor);
    sharpen_small_eigenvalues(&mut principal.a, &cubic);
    let mut principal = pattern.ordered(&principal);
    if rank == 2 {
        // Floats cannot tell the axis of a tiny eigenvalue from that of a zero, but the kernel can.
        let longest = (0..3).max_by_key(|&k| &kernel[(k, k)]).unwrap_or_default();
        let flat = rounded_point(&kernel.column(longest).into_owned()).normalize();
        let sure = principal.a.iamax();
        let other = flat.cross(&principal.axes.column(sure));
        principal.axes.set_column(2, &flat);
        principal.axes.set_column(usize::from(sure == 0), &other);
        principal.b = principal.axes.tr_mul(&about_anchor.column(3).xyz());
    }
    Reduced { pattern, anchor, principal }
}

/// By Cramer's rule, for a symmetric matrix that has an inverse.
fn solution(matrix: &Matrix3<Exact>, right_side: &Vector3<Exact>) -> Vector3<Exact> {
    let [x, y, z] = [0, 1, 2].map(|k| matrix.column(k).into_owned());
    Vector3::from([y.cross(&z), z.cross(&x), x.cross(&y)].map(|row| row.dot(right_side))) / x.dot(&y.cross(&z))
}

/// The form with its origin moved. Only then is it rounded, so a surface far away keeps its digits.
pub fn shifted(form: &Form<Exact>, origin: &Vector3<Exact>) -> Form {
    let point = origin.push(Exact::int(1));
    let polar = form * &point;
    let last = rounded_point(&polar.xyz()).push(polar.dot(&point).as_f64());
    let mut moved = form.map(|entry| entry.as_f64());
    moved.set_column(3, &last);
    moved.set_row(3, &last.transpose());
    moved
}

/// The largest entry of the highest degree.
pub fn scale(form: &Form<Exact>) -> Exact {
    let quadratic = largest(form.fixed_view::<3, 3>(0, 0).iter());
    if quadratic.is_zero() { largest(form.column(3).xyz().iter()) } else { quadratic }
}
