//! The document: one control net or one equation, as it was typed.

use super::{AnalyzedEquation, Equation};
use crate::classify::{Accuracy, Analysis, analyze_literal, analyze_patch};
use crate::error::{Error, Result};
use crate::geometry::{Digits, Exact, Number, Patch, Rounding, Scalar, Shape, WEIGHT};
use crate::piece::Blueprint;
use crate::unit::Unit;
use nalgebra::Vector3;
use std::sync::Arc;

/// The names of a control point's four numbers.
pub const PARTS: [&str; 4] = ["x", "y", "z", "weight"];

/// A rational quadratic Bézier triangle or biquadratic patch, or the equation of a quadric.
///
/// ```
/// use quadrica::Document;
///
/// // A quarter of a cylinder. Each entry is x, y, z and the weight.
/// let row = |z| [[1.0, 0.0, z, 1.0], [1.0, 1.0, z, 0.5f64.sqrt()], [0.0, 1.0, z, 1.0]];
/// let document = Document::from_numbers([row(0.0), row(1.0), row(2.0)].as_flattened())?;
/// assert!(document.analyze().is_revolution());
/// assert_eq!(Document::parse(&document.to_json())?, document);
///
/// let document = Document::parse(r#"{"equation": "x^2 + y^2 - z^2 = k", "parameters": {"k": 0}}"#)?;
/// assert_eq!(document.analyze().vertex(), Some([0.0; 3]));
/// # Ok::<(), quadrica::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Document {
    shape: Shape,
    entries: Vec<[Number; 4]>,
    tolerance: Option<f64>,
    /// What the entries' digits say. It is read with them, so that the analysis need not do so.
    digits: Accuracy,
    pub(crate) unit: Option<Unit>,
    /// The piece of its quadric that is to be made.
    pub(crate) blueprint: Option<Box<Blueprint>>,
    /// In place of a net. There are then no entries.
    equation: Option<Arc<AnalyzedEquation>>,
}

impl Document {
    /// A net from its points row by row, each as x, y, z and weight: six for a triangle
    /// (c002 c011 c020 c101 c110 c200), nine for a tensor patch (c00 c01 c02 c10 …).
    ///
    /// # Errors
    /// For any other count, a weight of zero, or a number that is not finite or is beyond 1e100.
    pub fn from_numbers(entries: &[[f64; 4]]) -> Result<Self> {
        let shape = Self::shape_with(entries.len())?;
        Self::from_fn(shape, |k, part| Number::from_f64(entries[k][part]))
    }

    /// The net as [`Self::from_numbers`] takes it. It is empty for an equation.
    pub fn to_numbers(&self) -> Vec<[f64; 4]> {
        self.entries.iter().map(|entry| entry.each_ref().map(Number::value)).collect()
    }

    /// The verdict: exact if every number is an integer, a fraction or a decimal of at most four
    /// places, or is made from those and one square root, and the patch lies on a quadric. Otherwise it
    /// is the simplest surface within the tolerance that the digits do not refute.
    pub fn analyze(&self) -> Analysis {
        self.equation().map_or_else(|| self.by_dimensions(self.analyze_net()), |equation| equation.analysis.clone())
    }

    /// The verdict on the net alone, whatever piece goes with it.
    pub(crate) fn analyze_net(&self) -> Analysis {
        match self.literal_patch() {
            Some(patch) => analyze_literal(&patch, self.accuracy()),
            None => analyze_patch(&self.patch(), self.accuracy()),
        }
    }

    /// The point of the patch with these parameters, or `None` where it lies at infinity. P is at
    /// (0, 0), Q at (0, 1) and R at (1, 0). A triangle has `u + v ≤ 1`. An equation has no such points.
    pub fn point_at(&self, u: f64, v: f64) -> Option<[f64; 3]> {
        self.net()?.position(u, v).map(Into::into)
    }

    /// Sets the tolerance as a fraction of the patch's size. With `None` it is 1e-6, or more where
    /// the numbers' own digits are coarser. It has no effect on an equation.
    ///
    /// # Errors
    /// If it is not between 1e-12 and 0.1.
    pub fn set_tolerance(&mut self, tolerance: Option<f64>) -> Result<()> {
        self.tolerance = tolerance.map(Self::checked_tolerance).transpose()?.filter(|_| self.equation.is_none());
        Ok(())
    }

    pub(crate) fn checked_tolerance(tolerance: f64) -> Result<f64> {
        let allowed = Accuracy::TOLERANCES.contains(&tolerance);
        allowed
            .then_some(tolerance)
            .ok_or_else(|| Error::new("a tolerance is a fraction of the patch's size, from 1e-12 to 0.1"))
    }

    pub(crate) fn checked_number(part: usize, number: Number) -> Result<Number> {
        match number.value().abs() {
            0.0 if part == WEIGHT => Err(Error::new("a weight cannot be zero")),
            size if part == WEIGHT && size < Number::LIMIT.recip() => {
                Err(Error::new("a weight cannot be smaller than 1e-100"))
            }
            _ => Ok(number),
        }
    }

    pub(crate) fn shape_with(points: usize) -> Result<Shape> {
        let shape = [Shape::Triangle, Shape::Tensor].into_iter().find(|shape| shape.point_count() == points);
        shape.ok_or_else(|| {
            Error::new(format_args!("a triangle has 6 points and a tensor patch 9, but there are {points}"))
        })
    }

    /// The net whose point `k` has the numbers `number(k, 0..4)`. Errors are given the point's name.
    pub(crate) fn from_fn(shape: Shape, mut number: impl FnMut(usize, usize) -> Result<Number>) -> Result<Self> {
        let mut entries = Vec::new();
        for k in 0..shape.point_count() {
            let [x, y, z, weight] = [0, 1, 2, 3].map(|part| checked(shape, k, part, number(k, part)));
            entries.push([x?, y?, z?, weight?]);
        }
        Ok(Self::of_entries(shape, entries))
    }

    fn of_entries(shape: Shape, entries: Vec<[Number; 4]>) -> Self {
        let digits = accuracy_of(&entries);
        Self { shape, digits, entries, tolerance: None, unit: None, blueprint: None, equation: None }
    }

    pub(crate) fn of_equation(equation: Equation) -> Result<Self> {
        let equation = Some(AnalyzedEquation::of(equation)?.into());
        Ok(Self { equation, ..Self::of_entries(Shape::Triangle, Vec::new()) })
    }

    pub(crate) fn equation(&self) -> Option<&Arc<AnalyzedEquation>> {
        self.equation.as_ref()
    }

    /// From the compact form of links and lessons: `x,y,z,weight` for each point, with `;` between.
    /// An equation has [a form of its own](Equation::to_compact).
    pub(crate) fn from_compact(text: &str) -> Result<Self> {
        if let Some(equation) = Equation::from_compact(text) {
            return Self::of_equation(equation?);
        }
        let points: Vec<Vec<&str>> = text.split(';').take(100).map(|point| point.splitn(4, ',').collect()).collect();
        Self::from_fn(Self::shape_with(points.len())?, |k, part| Number::parse(points[k].get(part).unwrap_or(&"")))
    }

    pub(crate) fn to_compact(&self) -> String {
        if let Some(analyzed) = &self.equation {
            return analyzed.equation.to_compact();
        }
        self.entries.iter().map(|entry| entry.each_ref().map(Number::text).join(",")).collect::<Vec<_>>().join(";")
    }

    pub(crate) fn from_patch(patch: &Patch) -> Result<Self> {
        Self::from_fn(patch.shape(), |k, part| Number::from_f64(patch.number(k, part)))
    }

    pub(crate) fn from_fractions(patch: &Patch<Exact>) -> Result<Self> {
        Self::from_fn(patch.shape(), |k, part| Number::parse(&patch.number(k, part).to_string()))
    }

    /// This document with the numbers of `patch`. Those that have not changed keep their text.
    pub(crate) fn moved_to(&self, patch: &Patch) -> Result<Self> {
        let moved = Self::from_fn(patch.shape(), |k, part| {
            let kept = self.entries.get(k).map(|entry| &entry[part]).filter(|old| old.value() == patch.number(k, part));
            kept.cloned().map_or_else(|| Number::from_f64(patch.number(k, part)), Ok)
        });
        Ok(Self { tolerance: self.tolerance, unit: self.unit, blueprint: self.blueprint.clone(), ..moved? })
    }

    pub(crate) fn shape(&self) -> Shape {
        self.shape
    }

    pub(crate) fn entries(&self) -> &[[Number; 4]] {
        &self.entries
    }

    pub(crate) fn tolerance(&self) -> Option<f64> {
        self.tolerance
    }

    pub(crate) fn set(&mut self, k: usize, part: usize, number: Result<Number>) -> Result<()> {
        self.entries[k][part] = checked(self.shape, k, part, number)?;
        self.digits = accuracy_of(&self.entries);
        Ok(())
    }

    /// `None` for an equation.
    pub(crate) fn net(&self) -> Option<Patch> {
        self.equation.is_none().then(|| self.patch())
    }

    /// For where the document is known to be a net. That of an equation has collapsed to the origin.
    pub(crate) fn patch(&self) -> Patch {
        self.patch_of(Number::value)
    }

    /// The patch in exact numbers, if all are literal and share one root at most.
    pub(crate) fn literal_patch(&self) -> Option<Patch<Exact>> {
        let root = self.digits.literal.then(|| common_root(&self.entries))??;
        Some(self.patch_of(|number| number.literal().and_then(|x| x.with_root_of(&root)).unwrap_or_default()))
    }

    pub(crate) fn accuracy(&self) -> Accuracy {
        Accuracy { chosen: self.tolerance, ..self.digits }
    }

    fn patch_of<N: Scalar>(&self, value: impl Fn(&Number) -> N) -> Patch<N> {
        Patch::from_fn(self.shape, |k| {
            let Some(entry) = self.entries.get(k) else { return (Vector3::zeros(), N::one()) };
            let [x, y, z, weight] = entry.each_ref().map(&value);
            (Vector3::new(x, y, z), weight)
        })
    }
}

fn accuracy_of(entries: &[[Number; 4]]) -> Accuracy {
    let digits = |parts: std::ops::Range<usize>| -> Vec<Digits> {
        entries.iter().flat_map(|entry| &entry[parts.clone()]).filter_map(Number::digits).collect()
    };
    let literal = common_root(entries).is_some();
    // No program that rounds its output writes fractions.
    let typed = literal && entries.iter().flatten().any(|number| number.digits().is_none());
    let rounding = if typed { Rounding::default() } else { Rounding::infer(&digits(0..WEIGHT), &digits(WEIGHT..4)) };
    Accuracy { rounding, literal, ..Accuracy::default() }
}

/// A number with the root that all share, which is zero if they are fractions. `None` unless the net is literal.
fn common_root(entries: &[[Number; 4]]) -> Option<Exact> {
    let mut root = Exact::default();
    for number in entries.iter().flatten() {
        let literal = number.literal()?;
        if literal.surd().is_some() {
            root = literal.with_root_of(&root)?;
        }
    }
    Some(root)
}

fn checked(shape: Shape, k: usize, part: usize, number: Result<Number>) -> Result<Number> {
    let number = number.and_then(|number| Document::checked_number(part, number));
    number.map_err(|error| error.at(format_args!("{} of {}", PARTS[part], shape.names()[k])))
}
