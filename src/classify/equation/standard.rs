//! The coordinates X, Y and Z in which an equation has its standard form, and that form.

use super::eigenvectors::{self, Eigenvector};
use crate::classify::Analysis;
use crate::geometry::{Exact, Point, Radical, Scalar, evaluate, form_of_equation, polar};
use nalgebra::{Matrix3, Vector3};
use num_traits::Zero;

/// In these coordinates the equation is `μ₁X² + μ₂Y² + μ₃Z² + constant = 0`, or has one linear term for the constant.
#[derive(Clone, Debug)]
pub struct StandardPosition {
    /// The directions of X, Y and Z, which are right-handed.
    pub axes: [Eigenvector; 3],
    /// If not, the eigenvalues and eigenvectors are floats.
    pub has_exact_axes: bool,
    /// The centre or the vertex. Where there are many, it is the one nearest to the origin.
    pub origin: Vector3<Exact>,
    pub constant: Exact,
    /// The number of the axis that has the linear term, and its coefficient.
    pub linear: Option<(usize, Radical)>,
}

/// Of a standard form, whose left side is a sum of squares.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum RightSide {
    Number(i32),
    /// X, Y or Z.
    Letter(usize),
}

impl StandardPosition {
    /// `None` unless it is the verdict on an equation of degree two.
    pub fn of(analysis: &Analysis) -> Option<Self> {
        let reduction = analysis.reduction.as_ref().filter(|reduction| reduction.rank > 0)?;
        let (form, principal) = (form_of_equation(&reduction.coefficients), &reduction.principal);
        let (origin, constant, half_slope) = match &reduction.exact_anchor {
            Some(anchor) => {
                let point = Point::proper(anchor);
                (anchor.clone(), evaluate(&form, &point), polar(&form, &point).xyz())
            }
            None => {
                let [origin, half_slope] =
                    [analysis.extent.origin, principal.axes * principal.b].map(|vector| vector.map(Exact::of_float));
                (origin, Exact::of_float(principal.c), half_slope)
            }
        };
        let slope = half_slope * Exact::int(2);
        let exact = analysis.exact.then(|| eigenvectors::exactly(&form, &principal.a, &slope)).flatten();
        let has_exact_axes = exact.is_some();
        let axes = exact.unwrap_or_else(|| eigenvectors::roughly(principal, &slope));
        let flat = (0..3).filter(|&k| axes[k].eigenvalue.is_zero() && !slope.is_zero());
        let linear = flat.map(|k| (k, axes[k].component(&slope)));
        let linear = linear.max_by(|(_, a), (_, b)| a.value().abs().total_cmp(&b.value().abs()));
        Some(Self { axes, has_exact_axes, origin, constant, linear })
    }

    /// Its columns are the unit vectors along X, Y and Z.
    pub fn rotation(&self) -> Matrix3<f64> {
        Matrix3::from_columns(&self.axes.each_ref().map(Eigenvector::direction))
    }

    pub fn is_turned(&self) -> bool {
        self.axes.iter().any(|axis| axis.vector.iter().filter(|x| !x.is_zero()).count() > 1)
    }

    pub fn is_moved(&self) -> bool {
        !self.origin.is_zero()
    }

    /// The coefficients of X², Y² and Z², once the equation is divided so that its right side is as books have it.
    pub fn standard_form(&self) -> ([Radical; 3], RightSide) {
        let eigenvalues = self.axes.each_ref().map(|axis| &axis.eigenvalue);
        let over = |divisor: Exact| eigenvalues.map(|eigenvalue| Radical::from(eigenvalue.clone() / &divisor));
        if let Some((k, Radical { numerator, square })) = &self.linear {
            // To divide by n/√s is to multiply by (s/n)/√s.
            let factor = Radical { numerator: -square.clone() / numerator, square: square.clone() };
            return (eigenvalues.map(|eigenvalue| factor.times(eigenvalue)), RightSide::Letter(*k));
        }
        let with_sign = |sign| eigenvalues.into_iter().filter(move |eigenvalue| eigenvalue.sign() == sign);
        if !self.constant.is_zero() {
            let is_empty = with_sign(self.constant.sign().reverse()).count() == 0;
            let right = if is_empty { -1 } else { 1 };
            return (over(-self.constant.clone() * Exact::int(right)), RightSide::Number(right));
        }
        // Most squares get a plus, and the odd one out, or else the last, gets the coefficient ±1.
        let [negative, positive]: [Vec<&Exact>; 2] =
            [std::cmp::Ordering::Less, std::cmp::Ordering::Greater].map(|sign| with_sign(sign).collect());
        let (few, many) = if negative.len() <= positive.len() { (negative, positive) } else { (positive, negative) };
        let divisor = few.last().map_or_else(|| many[many.len() - 1].clone(), |&odd| -odd.clone());
        (over(divisor), RightSide::Number(0))
    }
}
