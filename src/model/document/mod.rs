//! The document: one control net or one equation, as it was typed, or measured points.

mod net;

use super::{AnalyzedEquation, Coordinates, Equation, FitChoices, Measured};
use crate::classify::{Accuracy, Analysis, analyze_literal, analyze_net, analyze_patch};
use crate::error::{Error, Result};
use crate::geometry::{Layout, Number, Shape, WEIGHT};
use crate::piece::Blueprint;
use crate::shell::Copies;
use crate::unit::Unit;
use std::sync::Arc;

/// A rational Bézier triangle or tensor patch of degree 1 to 8, the equation of a quadric, or measured points.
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
    layout: Layout,
    coordinates: Coordinates,
    entries: Vec<[Number; 4]>,
    tolerance: Option<f64>,
    /// What the entries' digits say. It is read with them, so that the analysis need not do so.
    digits: Accuracy,
    pub(crate) unit: Option<Unit>,
    /// The piece of its quadric that is to be made.
    pub(crate) blueprint: Option<Box<Blueprint>>,
    /// Of the piece or, without one, of the patch.
    pub(crate) copies: Copies,
    /// In place of a net. There are then no entries.
    equation: Option<Arc<AnalyzedEquation>>,
    /// Likewise.
    measured: Option<Measured>,
}

impl Document {
    /// A net from its points row by row, each as x, y, z and weight: six for a triangle
    /// (c002 c011 c020 c101 c110 c200), nine for a tensor patch (c00 c01 c02 c10 …).
    /// Nets of other degrees come from [`Self::parse`].
    ///
    /// # Errors
    /// For any other count, a weight of zero, or a number that is not finite or is beyond 1e100.
    pub fn from_numbers(entries: &[[f64; 4]]) -> Result<Self> {
        let shape = Self::shape_with(entries.len())?;
        Self::from_fn(shape, |k, part| Number::from_f64(entries[k][part]))
    }

    /// The net as [`Self::from_numbers`] takes it, with the weight 0 for a control vector. It is empty unless there is a net.
    pub fn to_numbers(&self) -> Vec<[f64; 4]> {
        (0..self.entries.len()).map(|k| [0, 1, 2, WEIGHT].map(|part| self.value(k, part))).collect()
    }

    /// The verdict: exact if every number is an integer, a fraction or a decimal of at most four
    /// places, or is made from those and one square root, and the patch lies on a quadric. Otherwise it
    /// is the simplest surface within the tolerance that the digits do not refute.
    pub fn analyze(&self) -> Analysis {
        self.verdict_without_net().cloned().unwrap_or_else(|| self.by_dimensions(self.analyze_net()))
    }

    /// That of an equation, or the fit to measured points.
    pub(crate) fn verdict_without_net(&self) -> Option<&Analysis> {
        self.equation().map(|equation| &equation.analysis).or_else(|| Some(&self.measured()?.fit().analysis))
    }

    /// The verdict on the net alone, whatever piece goes with it.
    pub(crate) fn analyze_net(&self) -> Analysis {
        match self.literal_net() {
            Some(net) => analyze_literal(&net, self.accuracy()),
            // A patch, unlike a net, needs no heap.
            None if let Some(patch) = self.quadratic() => analyze_patch(&patch, self.accuracy()),
            None => analyze_net(&self.net_of(Number::value), self.accuracy()),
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
        self.tolerance = tolerance.map(Self::checked_tolerance).transpose()?.filter(|_| self.has_net());
        Ok(())
    }

    pub(crate) fn checked_tolerance(tolerance: f64) -> Result<f64> {
        let allowed = Accuracy::TOLERANCES.contains(&tolerance);
        allowed
            .then_some(tolerance)
            .ok_or_else(|| Error::new("a tolerance is a fraction of the patch's size, from 1e-12 to 0.1"))
    }

    fn without_entries(layout: Layout, coordinates: Coordinates) -> Self {
        let (entries, digits, tolerance, unit, blueprint, copies, equation, measured) = Default::default();
        Self { layout, coordinates, entries, digits, tolerance, unit, blueprint, copies, equation, measured }
    }

    pub(crate) fn of_equation(equation: Equation) -> Result<Self> {
        let equation = Some(AnalyzedEquation::of(equation)?.into());
        Ok(Self { equation, ..Self::without_entries(Shape::Triangle.into(), Coordinates::Cartesian) })
    }

    pub(crate) fn equation(&self) -> Option<&Arc<AnalyzedEquation>> {
        self.equation.as_ref()
    }

    pub(crate) fn of_measured(measured: Measured) -> Self {
        Self { measured: Some(measured), ..Self::without_entries(Shape::Triangle.into(), Coordinates::Cartesian) }
    }

    /// Its measured points with other choices.
    pub(crate) fn refitted(&self, choices: FitChoices) -> Self {
        Self { measured: self.measured.as_ref().map(|measured| measured.with(choices)), ..self.clone() }
    }

    pub(crate) fn measured(&self) -> Option<&Measured> {
        self.measured.as_ref()
    }

    /// It names the numbers, and does not change them. The rarer units of CAD files cannot be written in a document.
    pub(crate) fn in_unit(self, unit: Option<Unit>) -> Self {
        Self { unit: unit.filter(|unit| Unit::IN_DOCUMENTS.contains(unit)), ..self }
    }

    /// Refuses measured points, which have no steps to show.
    pub(crate) fn with_working(self) -> Result<Self> {
        match self.measured {
            Some(_) => {
                Err(Error::new("a fit to measured points has no working and makes no lesson; open its equation first"))
            }
            None => Ok(self),
        }
    }

    pub(crate) fn has_net(&self) -> bool {
        self.equation.is_none() && self.measured.is_none()
    }

    /// Whether it uses nothing that format 2 of documents, links and lessons has added.
    pub(crate) fn fits_format_1(&self) -> bool {
        let has_plain_design = self.copies.is_empty() && self.blueprint.as_deref().is_none_or(Blueprint::fits_format_1);
        self.has_classic_net() && has_plain_design
    }

    /// Whether format 1 could hold its net.
    pub(crate) fn has_classic_net(&self) -> bool {
        self.is_quadratic() && self.coordinates == Coordinates::Cartesian
    }

    pub(crate) fn tolerance(&self) -> Option<f64> {
        self.tolerance
    }

    pub(crate) fn accuracy(&self) -> Accuracy {
        Accuracy { chosen: self.tolerance, ..self.digits }
    }
}
