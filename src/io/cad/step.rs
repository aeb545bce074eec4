//! B-spline surfaces in STEP (ISO 10303-42).

use super::step_syntax::{Lexer, Record, Token, Value, joined, unexpected};
use super::{Contents, LeftOut, Precisions, Reader, real, whole};
use crate::error::{Error, Result};
use crate::geometry::{Rounding, Spline, Vec3};
use crate::words::excerpt;
use std::collections::{BTreeSet, HashMap};

const SURFACE_TYPES: [&str; 6] = [
    "B_SPLINE_SURFACE",
    "B_SPLINE_SURFACE_WITH_KNOTS",
    "BEZIER_SURFACE",
    "UNIFORM_SURFACE",
    "QUASI_UNIFORM_SURFACE",
    "RATIONAL_B_SPLINE_SURFACE",
];
/// A point or a unit is read again at each use, so a huge one would multiply the work.
const MAX_REFERENCED_LENGTH: usize = 10_000;

#[derive(Default)]
pub struct Step {
    position: usize,
    /// Where each instance's text lies, after its `=`.
    instances: HashMap<u64, std::ops::Range<usize>>,
    surfaces: Vec<u64>,
    unit_contexts: Vec<u64>,
    left_out: LeftOut,
}

impl Step {
    pub fn recognises(text: &str) -> bool {
        matches!(Lexer { text, position: 0 }.token(), Ok(Token::Word(word)) if word.starts_with("ISO-10303-21"))
    }

    /// Reads one statement, and says whether it was the last.
    fn statement(&mut self, lexer: &mut Lexer) -> Result<bool> {
        let word = match lexer.token()? {
            Token::Word(word) => joined(word),
            other => return Err(unexpected(other, "an entity or END-ISO-10303-21")),
        };
        if !word.starts_with('#') {
            // A section's start or end, or an entry of the header.
            if lexer.peek()? == Token::Mark(b'(') {
                lexer.token()?;
                lexer.list(false, 1)?;
            }
            return if word == "END-ISO-10303-21" { Ok(true) } else { lexer.expect(b';').map(|()| false) };
        }
        let id = reference(&word)?;
        let mut is_surface = false;
        let start = lexer.expect(b'=').map(|()| lexer.position);
        let read = start.and_then(|start| {
            lexer.instance(false, |(name, _)| is_surface |= self.note(id, &joined(name)))?;
            self.instances
                .insert(id, start..lexer.position)
                .map_or(Ok(()), |_| Err(Error::new("this number is used twice")))
        });
        self.surfaces.extend(is_surface.then_some(id));
        read.map(|()| false).map_err(|error| error.at(word))
    }

    /// Counts an instance of a type, and says whether it is a B-spline surface.
    fn note(&mut self, id: u64, name: &str) -> bool {
        let left_out = &mut self.left_out;
        match name {
            "PLANE" | "CYLINDRICAL_SURFACE" | "CONICAL_SURFACE" | "SPHERICAL_SURFACE" => left_out.analytic += 1,
            "TOROIDAL_SURFACE" | "DEGENERATE_TOROIDAL_SURFACE" => left_out.analytic += 1,
            "SURFACE_OF_REVOLUTION" | "SURFACE_OF_LINEAR_EXTRUSION" | "OFFSET_SURFACE" => left_out.procedural += 1,
            "FACE_BOUND" | "FACE_OUTER_BOUND" | "RECTANGULAR_TRIMMED_SURFACE" | "CURVE_BOUNDED_SURFACE" => {
                left_out.trims += 1
            }
            "ITEM_DEFINED_TRANSFORMATION" | "MAPPED_ITEM" => left_out.placements += 1,
            "GLOBAL_UNIT_ASSIGNED_CONTEXT" => self.unit_contexts.push(id),
            _ => return SURFACE_TYPES.iter().any(|surface| surface.eq_ignore_ascii_case(name)),
        }
        false
    }

    fn instance<'a>(&self, text: &'a str, id: u64, max_length: usize) -> Result<Instance<'a>> {
        let range = self.instances.get(&id).ok_or_else(|| Error::new("there is no such entity"))?;
        if range.len() > max_length {
            return Err(Error::new(format_args!("past the limit of {max_length} characters for a point or a unit")));
        }
        let mut records = Vec::new();
        Lexer { text, position: range.start }.instance(true, |record| records.push(record))?;
        Ok(Instance(records))
    }

    fn point(&self, text: &str, value: &Value, precisions: &mut Precisions) -> Result<Vec3> {
        let word = value.word()?;
        let mut read = |id| {
            let instance = self.instance(text, id, MAX_REFERENCED_LENGTH)?;
            let coordinates = instance
                .attributes("CARTESIAN_POINT")
                .and_then(<[_]>::last)
                .ok_or_else(|| Error::new("not a CARTESIAN_POINT"))?;
            match coordinates.list()? {
                [x, y, z] => Ok(Vec3::new(
                    precisions.coordinate(&x.word()?)?,
                    precisions.coordinate(&y.word()?)?,
                    precisions.coordinate(&z.word()?)?,
                )),
                other => Err(Error::new(format_args!("a point has 3 coordinates, not {}", other.len()))),
            }
        };
        read(reference(&word)?).map_err(|error| error.at(word))
    }

    fn length_unit(&self, text: &str, value: &Value) -> Option<String> {
        let unit = self.instance(text, reference(&value.word().ok()?).ok()?, MAX_REFERENCED_LENGTH).ok()?;
        unit.attributes("LENGTH_UNIT")?;
        if let Some([Value::Text(name), ..]) = unit.attributes("CONVERSION_BASED_UNIT") {
            return Some(
                name.chars().filter(|c| c.is_alphanumeric() || *c == ' ').take(20).collect::<String>().to_lowercase(),
            );
        }
        Some(match &*unit.attributes("SI_UNIT")?.first()?.word().ok()? {
            "$" => "m".into(),
            ".MILLI." => "mm".into(),
            ".CENTI." => "cm".into(),
            ".MICRO." => "µm".into(),
            ".KILO." => "km".into(),
            other => {
                other.chars().filter(char::is_ascii_alphabetic).take(8).collect::<String>().to_lowercase() + "metre"
            }
        })
    }
}

impl Reader for Step {
    fn index(&mut self, text: &str) -> Result<Option<usize>> {
        let mut lexer = Lexer { text, position: self.position };
        while lexer.position < self.position + (1 << 16) {
            if self.statement(&mut lexer).map_err(|error| error.at(lexer.line()))? {
                return Ok(None);
            }
        }
        self.position = lexer.position;
        Ok(Some(self.position))
    }

    fn contents(&self, text: &str) -> Contents {
        let mut units = BTreeSet::new();
        for context in self.unit_contexts.iter().filter_map(|&id| self.instance(text, id, MAX_REFERENCED_LENGTH).ok()) {
            let assigned = context
                .attributes("GLOBAL_UNIT_ASSIGNED_CONTEXT")
                .and_then(<[_]>::last)
                .and_then(|units| units.list().ok());
            units.extend(assigned.into_iter().flatten().take(8).filter_map(|unit| self.length_unit(text, unit)));
        }
        let (units, mut warnings) = (Vec::from_iter(units), self.left_out.warnings());
        if units.len() > 1 {
            warnings.push(format!("The parts have different units ({}); each keeps its own.", units.join(", ")));
        }
        let unit = units.first().filter(|_| units.len() == 1).cloned();
        Contents { names: self.surfaces.iter().map(|id| format!("#{id}")).collect(), unit, warnings }
    }

    fn surface(&self, text: &str, k: usize) -> Result<(Spline, Rounding)> {
        let instance = self.instance(text, self.surfaces[k], usize::MAX)?;
        let [degree_u, degree_v, net, ..] = instance.common()? else {
            return Err(Error::new("the surface lacks its degrees or its control points"));
        };
        let degrees = [whole(&degree_u.word()?)?, whole(&degree_v.word()?)?];
        let (counts, net) = grid(net)?;
        Spline::check_size(degrees, counts)?;

        let mut precisions = Precisions::default();
        let points = net.map(|value| self.point(text, value, &mut precisions)).collect::<Result<_>>()?;
        let weights = match instance.own("RATIONAL_B_SPLINE_SURFACE") {
            Some([weights]) => match grid(weights)? {
                (found, weights) if found == counts => {
                    weights.map(|weight| precisions.weight(&weight.word()?)).collect::<Result<_>>()?
                }
                _ => return Err(Error::new("the weights are not laid out like the control points")),
            },
            Some(_) => return Err(Error::new("a rational surface has one list of weights")),
            None => Vec::new(),
        };
        let knots = [instance.knots(0, degrees[0], counts[0])?, instance.knots(1, degrees[1], counts[1])?];
        Ok((Spline { degrees, counts, points, weights, knots }, precisions.rounding()))
    }
}

struct Instance<'a>(Vec<Record<'a>>);

impl<'a> Instance<'a> {
    fn attributes(&self, name: &str) -> Option<&[Value<'a>]> {
        self.0.iter().find(|(found, _)| joined(found).eq_ignore_ascii_case(name)).map(|(_, values)| values.as_slice())
    }

    /// The seven attributes of B_SPLINE_SURFACE. A simple instance has them after its name.
    fn common(&self) -> Result<&[Value<'a>]> {
        let common =
            if let [(_, values)] = self.0.as_slice() { values.get(1..) } else { self.attributes("B_SPLINE_SURFACE") };
        common.ok_or_else(|| Error::new("the B_SPLINE_SURFACE part is missing"))
    }

    /// The attributes that a subtype adds to those.
    fn own(&self, name: &str) -> Option<&[Value<'a>]> {
        self.attributes(name).map(|values| if self.0.len() == 1 { values.get(8..).unwrap_or_default() } else { values })
    }

    fn knots(&self, direction: usize, degree: usize, count: usize) -> Result<Vec<f64>> {
        let all = 0..count + degree + 1;
        let clamped = |k: usize| k.clamp(degree, count) - degree;
        if let Some(attributes) = self.own("B_SPLINE_SURFACE_WITH_KNOTS") {
            let lists = attributes
                .get(direction)
                .zip(attributes.get(2 + direction))
                .ok_or_else(|| Error::new("the knots are missing"))?;
            let (multiplicities, values) = (lists.0.list()?, lists.1.list()?);
            let mut knots = Vec::new();
            for (multiplicity, value) in multiplicities.iter().zip(values) {
                let total = knots.len() + whole(&multiplicity.word()?)?;
                knots.resize(total.min(2 * all.len()), real(&value.word()?)?);
            }
            let paired = multiplicities.len() == values.len();
            paired.then_some(knots).ok_or_else(|| Error::new("there are not as many multiplicities as knots"))
        } else if self.attributes("UNIFORM_SURFACE").is_some() {
            Ok(all.map(|k| k as f64).collect())
        } else if self.attributes("QUASI_UNIFORM_SURFACE").is_some() || count == degree + 1 {
            Ok(all.map(|k| clamped(k) as f64).collect())
        } else if self.attributes("BEZIER_SURFACE").is_some() && (count - 1).is_multiple_of(degree) {
            Ok(all.map(|k| clamped(k).div_ceil(degree) as f64).collect())
        } else {
            Err(Error::new("the knots are neither given nor implied"))
        }
    }
}

/// The size and the entries of a list of equally long lists.
fn grid<'b, 'a>(value: &'b Value<'a>) -> Result<([usize; 2], impl Iterator<Item = &'b Value<'a>>)> {
    let rows: Vec<_> = value.list()?.iter().map(Value::list).collect::<Result<_>>()?;
    let columns = rows.first().map_or(0, |row| row.len());
    if rows.iter().any(|row| row.len() != columns) {
        return Err(Error::new("the rows of the net differ in length"));
    }
    Ok(([rows.len(), columns], rows.into_iter().flatten()))
}

fn reference(word: &str) -> Result<u64> {
    let id = word.strip_prefix('#').and_then(|digits| digits.parse().ok());
    id.ok_or_else(|| Error::new(format_args!("expected a reference such as #12, not {}", excerpt(word))))
}
