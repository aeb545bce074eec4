//! The trace of a quadric in a plane x = c, y = c or z = c.
//!
//! Putting c for that letter leaves the equation of a cylinder over the trace, so the verdict on equations names it too.

use super::{Expanded, analyze_equation};
use crate::classify::Analysis;
use crate::geometry::{Exact, Form, Kind, Number, Scalar, equation};
use num_traits::Zero;

/// Of a level that is not literal: its relative error. A catch is written with thirteen digits.
const LEVEL_ERROR: f64 = 1e-12;

#[derive(Clone, Debug)]
pub struct Trace {
    /// The equation with the level put in, in the order of [`crate::geometry::TERMS`].
    pub coefficients: [Exact; 10],
    /// The verdict on that. `None` if no letter is left in it.
    pub cylinder: Option<Analysis>,
}

impl Expanded {
    /// A level as a number that can be put into this equation, and whether it is literal even so.
    pub fn exact_level(&self, level: &Number) -> (Exact, bool) {
        let akin = |level: Exact, entry: &Exact| level.with_root_of(entry);
        let literal = level.literal().and_then(|level| self.form.iter().try_fold(level.clone(), akin));
        literal.map_or_else(|| (Exact::of_float(level.value()), false), |exact| (exact, true))
    }
}

impl Trace {
    pub fn of(surface: &Expanded, axis: usize, level: &Number) -> Self {
        let (exact, is_literal) = surface.exact_level(level);
        let form = Self::form(&surface.form, axis, &exact);
        let mut leeway: Vec<_> = surface.leeway.iter().map(|change| Self::form(change, axis, &exact)).collect();
        if !is_literal {
            let moved = Exact::of_float(level.value() * (1.0 + LEVEL_ERROR));
            leeway.push(Self::form(&surface.form, axis, &moved) - &form);
        }
        let (coefficients, is_literal) = (equation(&form), surface.is_literal && is_literal);
        let has_letters = coefficients[..9].iter().any(|coefficient| !coefficient.is_zero());
        let cylinder = has_letters.then(|| analyze_equation(&Expanded { form, is_literal, leeway }).ok()).flatten();
        Self { coefficients, cylinder }
    }

    /// A form with a number put for one coordinate.
    pub fn form(form: &Form<Exact>, axis: usize, level: &Exact) -> Form<Exact> {
        let mut form = form.clone();
        form[(3, 3)] = (form[(axis, axis)].times(level) + Exact::int(2) * &form[(axis, 3)]) * level + &form[(3, 3)];
        for k in 0..3 {
            form[(k, 3)] = form[(k, axis)].times(level) + &form[(k, 3)];
            form[(3, k)] = form[(k, 3)].clone();
        }
        form.row_mut(axis).fill(Exact::zero());
        form.column_mut(axis).fill(Exact::zero());
        form
    }

    /// That of the cylinder. If the whole plane belongs to the surface, the trace is no conic.
    pub fn kind(&self) -> Kind {
        match &self.cylinder {
            Some(cylinder) => cylinder.kind,
            None if self.coefficients.iter().all(Zero::is_zero) => Kind::NotQuadric,
            None => Kind::Empty,
        }
    }
}
