//! From an equation such as `x^2 + 2y^2 - z = 1` to a patch on its surface.

use super::standard::{SIZES, patch_on_standard};
use crate::error::{Error, Result};
use crate::geometry::{Expression, Family, Form, Kind, LocalFrame, Number, Patch, Principal, Quadric, Shape, Vec3};
use std::collections::BTreeMap;

/// Higher terms may cancel, so they are carried this far before the degree is refused.
const MAX_DEGREE: u32 = 8;
/// A result this small beside the terms that made it is a rounded zero.
const CANCELLED: f64 = 1e-13;

/// Coefficients by the exponents of x, y and z.
type Polynomial = BTreeMap<[u32; 3], f64>;

/// A patch with positive weights on the quadric. A missing right-hand side is zero.
pub fn patch_on_equation(text: &str, shape: Shape) -> Result<Patch> {
    let quadric = Quadric::of_equation(text)?;
    let Principal { mut axes, a, b, .. } = quadric.principal;
    let root = |numerator: f64| a.map(|a| (numerator / a).abs().sqrt());
    let stretch = match quadric.kind {
        Kind::Cone => root(a.amin()),
        Kind::EllipticCylinder | Kind::HyperbolicCylinder => {
            // The standard hyperbola has its vertices on the first axis.
            let mut semi = root(quadric.level);
            if a[0] * quadric.level > 0.0 {
                axes.swap_columns(0, 1);
                semi.swap_rows(0, 1);
            }
            Vec3::new(semi[0], semi[1], semi[0].max(semi[1]))
        }
        Kind::ParabolicCylinder => Vec3::repeat(-2.0 * b[1] / a[0]),
        Kind::EllipticParaboloid | Kind::HyperbolicParaboloid => {
            let height = (2.0 * b[2] / a.amax()).abs().copysign(-b[2] * a[0]);
            let semi = root(2.0 * b[2] * height);
            Vec3::new(semi[0], semi[1], height)
        }
        _ => root(quadric.level),
    };
    Ok(patch_on_standard(quadric.kind, shape, &stretch)?.map_points(|point| quadric.anchor + axes * point))
}

impl Quadric {
    /// A missing right-hand side is zero.
    pub fn of_equation(text: &str) -> Result<Self> {
        classify(&form(text)?)
    }
}

fn form(text: &str) -> Result<Form> {
    let (left, right) = text.split_once('=').unwrap_or((text, "0"));
    let side =
        |text, name| Expression::parse(text).and_then(|expression| expand(&expression)).map_err(|error| error.at(name));
    let polynomial = sum([side(left, "left of “=”")?, product(&constant(-1.0), &side(right, "right of “=”")?)?]);
    if !polynomial.values().all(|coefficient| SIZES.contains(&coefficient.abs())) {
        return Err(Error::new("a coefficient is outside the limits of 1e-50 and 1e50"));
    }
    match degree(&polynomial) {
        0 => return Err(Error::new("x, y and z drop out of this equation")),
        1 => return Err(Error::new("this equation has degree 1: it is a plane")),
        2 => {}
        higher => {
            return Err(Error::new(format_args!("this equation has degree {higher}, and a quadric has degree 2")));
        }
    }
    let mut form = Form::zeros();
    for (exponents, coefficient) in polynomial {
        let mut places = (0..3).flat_map(|k| std::iter::repeat_n(k, exponents[k] as usize));
        let (i, j) = (places.next().unwrap_or(3), places.next().unwrap_or(3));
        form[(i, j)] += coefficient / 2.0;
        form[(j, i)] += coefficient / 2.0;
    }
    Ok(form)
}

fn classify(form: &Form) -> Result<Quadric> {
    let mut general = Principal::of(form);
    let (largest, slope) = (general.a.amax(), general.b.amax());
    general.a.apply(|a| *a = if a.abs() < CANCELLED * largest { 0.0 } else { *a });
    let flat = |k: &usize| general.a[*k] == 0.0;
    let sloped = (0..3).filter(flat).any(|k| general.b[k].abs() > CANCELLED * slope);
    let shifts = (0..3).filter(|k| !flat(k)).map(|k| general.b[k].powi(2) / general.a[k]);
    let level = general.c - shifts.clone().sum::<f64>();
    let level = if level.abs() <= CANCELLED * shifts.map(f64::abs).sum::<f64>() { 0.0 } else { level };
    let definite = general.a.min() >= 0.0 || general.a.max() <= 0.0;

    let family = match (3 - (0..3).filter(flat).count(), sloped, level == 0.0) {
        (2, true, _) => Ok(Family::Paraboloid),
        (1, true, _) => Ok(Family::ParabolicCylinder),
        _ if definite && level * general.a.sum() > 0.0 => Err("no real point satisfies it"),
        (3, _, true) if definite => Err("only one real point satisfies it"),
        (2, _, true) if definite => Err("only one real line satisfies it"),
        (3, _, true) => Ok(Family::Cone),
        (3, _, false) => Ok(Family::General),
        (2, _, false) => Ok(Family::Cylinder),
        (2, _, true) => return Err(Error::new("this equation is a pair of intersecting planes")),
        (_, _, false) => return Err(Error::new("this equation is a pair of parallel planes")),
        (_, _, true) => return Err(Error::new("this equation is a pair of planes that coincide")),
    };
    let family = family.map_err(|cause| Error::new(format_args!("this equation has no real surface: {cause}")))?;
    let member = family.project(&general.with_last_axis(family.special_axis(&general)));
    Quadric::new(family, &member, LocalFrame { origin: Vec3::zeros(), size: 1.0 })
        .ok_or_else(|| Error::new("the coefficients differ too much in size"))
}

fn expand(expression: &Expression) -> Result<Polynomial> {
    let of_constant = |inner: &Expression, cause: &str| match expand(inner)? {
        inner if degree(&inner) > 0 => Err(Error::new(format_args!("x, y and z cannot stand {cause}"))),
        inner => Ok(inner.values().sum::<f64>()),
    };
    Ok(match expression {
        Expression::Decimal(_) => constant(Number::evaluate(expression)?.0),
        Expression::Variable(axis) => [([0, 1, 2].map(|k| u32::from(k == *axis)), 1.0)].into(),
        Expression::Negative(inner) => product(&constant(-1.0), &expand(inner)?)?,
        Expression::Reciprocal(inner) => match of_constant(inner, "in a denominator")? {
            0.0 => return Err(Error::new("division by zero")),
            value => constant(value.recip()),
        },
        Expression::SquareRoot(inner) => match of_constant(inner, "under a root")? {
            ..0.0 => return Err(Error::new("square root of a negative number")),
            value => constant(value.sqrt()),
        },
        Expression::Power(base, exponent) => {
            let base = expand(base)?;
            (0..*exponent).try_fold(constant(1.0), |power, _| product(&power, &base))?
        }
        Expression::Sum(terms) => sum(terms.iter().map(expand).collect::<Result<Vec<_>>>()?),
        Expression::Product(factors) => {
            factors.iter().try_fold(constant(1.0), |so_far, factor| product(&so_far, &expand(factor)?))?
        }
    })
}

fn constant(value: f64) -> Polynomial {
    [([0; 3], value)].into()
}

fn degree(polynomial: &Polynomial) -> u32 {
    polynomial.keys().map(|exponents| exponents.iter().sum()).max().unwrap_or(0)
}

fn sum(terms: impl IntoIterator<Item = impl IntoIterator<Item = ([u32; 3], f64)>>) -> Polynomial {
    let mut totals = BTreeMap::<_, (f64, f64)>::new();
    for (exponents, coefficient) in terms.into_iter().flatten() {
        let (total, size) = totals.entry(exponents).or_default();
        (*total, *size) = (*total + coefficient, *size + coefficient.abs());
    }
    totals.retain(|_, (total, size)| total.abs() > CANCELLED * *size || !size.is_finite());
    totals.into_iter().map(|(exponents, (total, _))| (exponents, total)).collect()
}

fn product(first: &Polynomial, second: &Polynomial) -> Result<Polynomial> {
    if degree(first) + degree(second) > MAX_DEGREE {
        return Err(Error::new(format_args!("the degree is above {MAX_DEGREE}, and a quadric has degree 2")));
    }
    Ok(sum(first.iter().map(|(i, a)| second.iter().map(move |(j, b)| ([0, 1, 2].map(|k| i[k] + j[k]), a * b)))))
}
