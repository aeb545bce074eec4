//! The units of a representation's context (ISO 10303-41).

use super::index::{Entity, Index};
use super::schema::Type;
use crate::cad::contents::FileUnit;
use crate::classify::Accuracy;
use crate::error::{Error, Result};
use crate::io::step_note;

/// A foot may be defined in inches, and those in millimetres. This also ends a circle of definitions.
const MAX_CHAIN: usize = 8;
const PREFIXES: [(&str, i32); 16] = [
    (".EXA.", 18),
    (".PETA.", 15),
    (".TERA.", 12),
    (".GIGA.", 9),
    (".MEGA.", 6),
    (".KILO.", 3),
    (".HECTO.", 2),
    (".DECA.", 1),
    (".DECI.", -1),
    (".CENTI.", -2),
    (".MILLI.", -3),
    (".MICRO.", -6),
    (".NANO.", -9),
    (".PICO.", -12),
    (".FEMTO.", -15),
    (".ATTO.", -18),
];

#[derive(Clone, Debug)]
pub struct Context {
    pub unit: FileUnit,
    /// The size of the unit of angle.
    pub radians: f64,
    /// What one of our own exports declares.
    pub accuracy: Option<Accuracy>,
    /// What any other file does, in the unit of length. It is 0 if there is none.
    pub uncertainty: f64,
    /// The first of its units that is missing, or is a degree that cannot be read.
    pub damaged: Option<u64>,
}

impl Default for Context {
    fn default() -> Self {
        Self { unit: FileUnit::Unstated, radians: 1.0, accuracy: None, uncertainty: 0.0, damaged: None }
    }
}

impl Context {
    /// What cannot be read of it is unstated or unknown.
    pub fn read(index: &Index, id: u64) -> Self {
        let listed = |owner| index.read(id, |context| context.attribute(owner, 0)?.ids()).unwrap_or_default();
        let mut context = Self { damaged: Some(id).filter(|&id| !index.exists(id)), ..Self::default() };
        let is_degree = |unit| index.read(unit, name).is_ok_and(|name| name.to_uppercase().contains("DEG"));
        for unit in listed(Type::UnitContext) {
            match (size(index, unit, MAX_CHAIN), &context.unit) {
                (Ok((UnitKind::Length, millimetres)), FileUnit::Unstated) => {
                    context.unit = FileUnit::of_length(millimetres)
                }
                (Ok((UnitKind::Angle, radians)), _) => context.radians = exact_angle(radians),
                (Err(_), FileUnit::Unstated) if index.is(unit, Type::LengthUnit) => {
                    context.unit = FileUnit::unknown(&index.read(unit, name).unwrap_or_default());
                }
                (Err(_), _) if !index.exists(unit) || is_degree(unit) => {
                    context.damaged = context.damaged.or(Some(unit))
                }
                _ => {}
            }
        }
        let note = |id| index.read(id, |uncertainty| Ok(uncertainty.attribute(Type::Uncertainty, 1)?.text())).ok();
        context.accuracy = listed(Type::UncertaintyContext).into_iter().find_map(|id| step_note::read(&note(id)?));
        let lengths = listed(Type::UncertaintyContext).into_iter().filter_map(|id| context.length(index, id).ok());
        context.uncertainty = lengths.filter(|_| context.accuracy.is_none()).fold(0.0, f64::max);
        context
    }

    /// A measure, which has a unit of its own.
    fn length(&self, index: &Index, id: u64) -> Result<f64> {
        index.read(id, |measure| {
            let [value, unit] = measure.own(Type::Measure)?;
            match (size(index, unit.id()?, MAX_CHAIN)?, self.unit.millimetres()) {
                ((UnitKind::Length, its), Some(own)) => Ok(value.real()? * its / own),
                _ => Err(Error::new("it is no length")),
            }
        })
    }
}

enum UnitKind {
    Length,
    Angle,
}

/// In millimetres or in radians.
fn size(index: &Index, id: u64, links: usize) -> Result<(UnitKind, f64)> {
    let unknown = || Error::new("the unit is unknown");
    index.read(id, |unit| {
        if unit.is(Type::ConvertedUnit) && links > 0 {
            return index.read(unit.attribute(Type::ConvertedUnit, 1)?.id()?, |measure| {
                let [factor, basis] = measure.own(Type::Measure)?;
                let (quantity, basis) = size(index, basis.id()?, links - 1)?;
                Ok((quantity, factor.real()? * basis))
            });
        }
        let [prefix, name] = unit.own(Type::SiUnit)?;
        let exponent = match prefix.given() {
            Some(prefix) => PREFIXES.iter().find(|(name, _)| prefix.is(name)).ok_or_else(unknown)?.1,
            None => 0,
        };
        if name.is(".METRE.") {
            Ok((UnitKind::Length, 10f64.powi(exponent + 3)))
        } else {
            name.is(".RADIAN.").then(|| (UnitKind::Angle, 10f64.powi(exponent))).ok_or_else(unknown)
        }
    })
}

fn name(unit: &Entity) -> Result<String> {
    Ok(unit.attribute(Type::ConvertedUnit, 0).or_else(|_| unit.attribute(Type::LocalUnit, 0))?.text())
}

/// Files cut a degree off after a few digits, and then 360 of them would not close a circle.
fn exact_angle(radians: f64) -> f64 {
    /// Enough for 0.01745, and far less than parts the degree from the grad.
    const CUT_OFF: f64 = 1e-3;
    let degree = 1f64.to_radians();
    if (radians / degree - 1.0).abs() < CUT_OFF { degree } else { radians }
}
