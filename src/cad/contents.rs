//! What the reader of any format gives.

use crate::cad::face::assembly::Node;
use crate::cad::face::{BasisSurface, Boundary, Interval, Trimmed};
use crate::classify::Accuracy;
use crate::error::{Error, Result};
use crate::geometry::{Rounding, Spline};
use crate::unit::{Unit, unit_called};
use crate::words::counted;
use std::sync::Arc;

/// From below a picometre to beyond the solar system. Any other factor is a fault of the file.
const UNITS: std::ops::Range<f64> = 1e-20..1e25;

/// An error of one of its surfaces or faces is that one's alone.
pub trait Reader: Sync {
    fn net(&self, k: usize) -> Result<SplineRecord>;

    /// `nets` are all that [`Self::net`] gave. In a format without trims, a face is all of the surface with its number.
    fn face(&self, k: usize, nets: &[Result<SplineRecord>]) -> Result<FaceRecord> {
        let surface = nets[k].as_ref().map_err(Error::clone)?.surface();
        Ok(FaceRecord::new(Trimmed::new(&surface, &Boundary::default())?, Some(k), Rounding::default()))
    }

    /// An error here is the whole file's.
    fn within_budget(&self) -> Result<()> {
        Ok(())
    }
}

#[derive(Default)]
pub struct Contents {
    /// The names of the B-spline surfaces, and of the faces.
    pub nets: Vec<String>,
    pub faces: Vec<String>,
    pub nodes: Vec<Node>,
    pub roots: Vec<usize>,
    pub unit: FileUnit,
    pub warnings: Vec<String>,
}

impl Contents {
    /// Of a file that has nothing but so many B-spline surfaces. Each is a face, and is named by its index.
    pub fn of_whole_surfaces(count: usize) -> Self {
        let names: Vec<String> = (0..count).map(|k| k.to_string()).collect();
        let nodes = (0..count).map(|k| Node { face: Some(k), ..Node::default() }).collect();
        Self { nodes, roots: (0..count).collect(), faces: names.clone(), nets: names, ..Self::default() }
    }

    /// Warns of so many things that are not read, if there are any.
    pub fn leave_out(&mut self, count: usize, noun: &str, remark: &str) {
        if count > 0 {
            self.warnings.push(format!("Left out: {}{remark}.", counted(count, noun)));
        }
    }
}

/// A B-spline surface.
pub struct SplineRecord {
    pub spline: Arc<Spline>,
    /// The parameters that are meant, which may be fewer than the knots allow.
    pub domain: [Interval; 2],
    pub accuracy: Accuracy,
    /// The length of its own unit.
    pub millimetres: Option<f64>,
}

impl SplineRecord {
    pub fn new(spline: Spline, rounding: Rounding) -> Result<Self> {
        spline.check()?;
        let accuracy = Accuracy { rounding, ..Accuracy::default() };
        Ok(Self { domain: spline.domain(), spline: spline.into(), accuracy, millimetres: None })
    }

    pub fn surface(&self) -> BasisSurface {
        BasisSurface { domain: self.domain, ..BasisSurface::spline(self.spline.clone()) }
    }

    /// With just the parameters that lie in these ranges.
    pub fn within(mut self, ranges: [Interval; 2]) -> Result<Self> {
        for ([low, high], [from, to]) in self.domain.iter_mut().zip(ranges) {
            (*low, *high) = (low.max(from.min(to)), high.min(from.max(to)));
        }
        let is_empty = self.domain.iter().any(|[low, high]| low >= high);
        if is_empty { Err(Error::new("the range of the parameters lies outside the knots")) } else { Ok(self) }
    }
}

/// A face, cut out of its surface.
pub struct FaceRecord {
    pub trimmed: Trimmed,
    /// The number of its surface, if that is a B-spline as the file lists it.
    pub net: Option<usize>,
    /// Of its own numbers. Those of a B-spline are its net's.
    pub rounding: Rounding,
    /// The accuracy that the file declares for it, as a length. It is 0 if there is none.
    pub declared: f64,
    /// The length of its own unit.
    pub millimetres: Option<f64>,
}

impl FaceRecord {
    pub fn new(trimmed: Trimmed, net: Option<usize>, rounding: Rounding) -> Self {
        Self { trimmed, net, rounding, declared: 0.0, millimetres: None }
    }
}

/// What a file says about its unit of length.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum FileUnit {
    #[default]
    Unstated,
    /// With the file's name for it.
    Unknown(String),
    Millimetres(f64),
}

impl FileUnit {
    pub fn of_length(millimetres: f64) -> Self {
        let length = Unit::with_length(millimetres).map_or(millimetres, Unit::millimetres);
        if UNITS.contains(&length) { Self::Millimetres(length) } else { Self::unknown("") }
    }

    pub fn unknown(name: &str) -> Self {
        Self::Unknown(
            name.chars().filter(|c| c.is_alphanumeric() || *c == ' ').take(20).collect::<String>().to_lowercase(),
        )
    }

    pub fn millimetres(&self) -> Option<f64> {
        if let Self::Millimetres(length) = self { Some(*length) } else { None }
    }

    pub fn name(&self) -> Option<String> {
        match self {
            Self::Unstated => None,
            Self::Unknown(_) => Some("an unknown unit".into()),
            Self::Millimetres(length) => Some(unit_called(*length, Unit::name)),
        }
    }

    pub fn warning(&self) -> Option<String> {
        let Self::Unknown(name) = self else { return None };
        let name = if name.is_empty() { String::new() } else { format!(", “{name}”,") };
        Some(format!(
            "The file's unit{name} is unknown. Lengths are as it gives them, and an export calls them millimetres."
        ))
    }
}
