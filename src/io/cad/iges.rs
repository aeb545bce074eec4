//! Rational B-spline surfaces (entity 128) in IGES 5.3, in its fixed form of 80 columns.

use super::{Contents, LeftOut, Precisions, Reader, real, whole};
use crate::error::{Error, Result};
use crate::geometry::{Rounding, Spline, Vec3};
use nalgebra::Matrix4;
use std::ops::Range;

const SURFACE: usize = 128;
const TRANSFORMATION: usize = 124;
/// A matrix may have a matrix of its own; this also ends a circle of them.
const MAX_CHAIN: usize = 32;
/// By the unit flag, from 1. Flag 3 leaves it to the unit's name.
const UNITS: [&str; 11] = ["inch", "mm", "", "foot", "mile", "m", "km", "mil", "µm", "cm", "microinch"];

#[derive(Default)]
pub struct Iges {
    position: usize,
    line: usize,
    global: String,
    /// The directory's lines, of which each entry has two, and the parameter lines, without their numbers.
    directory: Vec<Range<usize>>,
    parameters: Vec<Range<usize>>,
    delimiters: [char; 2],
    unit: Option<String>,
    /// The number of each surface's entry.
    surfaces: Vec<usize>,
    left_out: LeftOut,
}

struct Entry {
    kind: usize,
    lines: Range<usize>,
    transformation: usize,
}

impl Iges {
    pub fn recognises(text: &str) -> bool {
        let text = text.trim_start_matches('\n');
        // If the first line is damaged, the start of the directory still tells.
        let has_directory =
            || text.lines().take(50).any(|line| line.len() == 80 && matches!(section(line), Some((_, 'D', 1))));
        matches!(section(next_line(text)), Some((_, 'S' | 'G' | 'C', 1))) || has_directory()
    }

    fn entry(&self, text: &str, number: usize) -> Result<Entry> {
        let lines = self.directory.get(number.wrapping_sub(1)..number.saturating_add(1)).filter(|_| number % 2 == 1);
        let lines = lines.ok_or_else(|| Error::new(format_args!("there is no directory entry {number}")))?;
        let field = |line: usize, k: usize| match text[lines[line].clone()].get(8 * k..8 * k + 8).map(str::trim) {
            Some("") => Ok(0),
            field => {
                whole(field.unwrap_or_default()).map_err(|error| error.at(format_args!("directory entry {number}")))
            }
        };
        let first = field(0, 1)?.saturating_sub(1);
        Ok(Entry { kind: field(0, 0)?, lines: first..first + field(1, 3)?, transformation: field(0, 6)? })
    }

    /// An entity's parameters as one text, without the type's number and the closing delimiter.
    fn parameters_of(&self, text: &str, entry: &Entry) -> Result<String> {
        let lines =
            self.parameters.get(entry.lines.clone()).ok_or_else(|| Error::new("its parameter lines are missing"))?;
        let mut joined = String::new();
        for line in lines {
            let line = &text[line.clone()];
            let end = line.find(self.delimiters[1]);
            joined.extend(line[..end.unwrap_or(line.len())].split(' '));
            if end.is_some() {
                return match joined.split_once(self.delimiters[0]) {
                    Some((kind, rest)) if whole(kind) == Ok(entry.kind) => Ok(rest.to_owned()),
                    _ => Err(Error::new(format_args!("its parameters do not begin with its type, {}", entry.kind))),
                };
            }
        }
        Err(Error::new(format_args!("its parameters do not end with “{}”", self.delimiters[1])))
    }

    /// The parameters one by one. An empty one means zero.
    fn fields<'a>(&self, parameters: &'a str) -> impl FnMut() -> Result<&'a str> + use<'a> {
        let mut fields = parameters.split(self.delimiters[0]).map(|field| if field.is_empty() { "0" } else { field });
        move || fields.next().ok_or_else(|| Error::new("it has too few parameters"))
    }

    /// The product of a chain of matrices, and the relative error that their digits bring.
    fn transformation(&self, text: &str, mut number: usize) -> Result<(Matrix4<f64>, f64)> {
        let (mut product, mut precisions) = (Matrix4::identity(), Precisions::default());
        for _ in 0..MAX_CHAIN {
            if number == 0 {
                return Ok((product, 3.0 * precisions.rounding().coordinates));
            }
            let entry = self.entry(text, number)?;
            let mut read = || {
                if entry.kind != TRANSFORMATION || entry.lines.len() > 100 {
                    return Err(Error::new("it is no transformation matrix"));
                }
                let parameters = self.parameters_of(text, &entry)?;
                let (mut next, mut matrix) = (self.fields(&parameters), Matrix4::identity());
                for k in 0..12 {
                    matrix[(k / 4, k % 4)] = if k % 4 == 3 { real(next()?)? } else { precisions.coordinate(next()?)? };
                }
                Ok(matrix)
            };
            product = read().map_err(|error| error.at(format_args!("entry {number}")))? * product;
            number = entry.transformation;
        }
        Err(Error::new(format_args!("its chain of matrices is past the limit of {MAX_CHAIN}")))
    }

    fn finish(&mut self, text: &str, totals: &str) -> Result<()> {
        for (letter, name, found) in
            [('D', "directory", self.directory.len()), ('P', "parameter", self.parameters.len())]
        {
            let stated = totals.split_once(letter).and_then(|(_, rest)| rest.get(..7)?.trim().parse::<usize>().ok());
            if let Some(stated) = stated.filter(|&stated| stated > found) {
                return Err(Error::new(format_args!("the file counts {stated} {name} lines, but has {found}")));
            }
        }
        let (delimiters, fields) = global_fields(&self.global);
        self.delimiters = delimiters;
        let flag = fields.get(13).and_then(|flag| if flag.is_empty() { Some(1) } else { whole(flag).ok() });
        self.unit = match flag.and_then(|flag| UNITS.get(flag.wrapping_sub(1))) {
            Some(&"") => fields
                .get(14)
                .map(|name| name.chars().filter(|c| c.is_alphanumeric()).take(20).collect::<String>().to_lowercase()),
            unit => unit.map(ToString::to_string),
        };
        for number in (1..=self.directory.len()).step_by(2) {
            let (entry, left_out) = (self.entry(text, number)?, &mut self.left_out);
            match entry.kind {
                SURFACE => self.surfaces.push(number),
                108 | 190 | 192 | 194 | 196 | 198 => left_out.analytic += 1,
                114 | 118 | 120 | 122 | 140 => left_out.procedural += 1,
                141 | 142 | 508 => left_out.trims += 1,
                408 | 412 | 414 | 430 => left_out.placements += 1,
                143 | 144 | 186 | 402 if entry.transformation != 0 => left_out.placements += 1,
                _ => {}
            }
        }
        Ok(())
    }

    /// Files one line, and says whether it was the last.
    fn file_line(&mut self, text: &str) -> Result<bool> {
        let (start, rest) = (self.position, &text[self.position..]);
        if rest.is_empty() {
            return Err(Error::new("the file is cut off before its closing line, marked T"));
        }
        let line = next_line(rest);
        self.position += line.len() + usize::from(rest[line.len()..].starts_with('\n'));
        if line.trim().is_empty() {
            return Ok(false);
        }
        let (data, letter, number) =
            section(line).ok_or_else(|| Error::new("the line is cut off, or lacks its section letter in column 73"))?;
        let (lines, width) = match letter {
            'S' => return Ok(false),
            'G' => {
                self.global += data;
                return Ok(false);
            }
            'T' => return self.finish(text, data).map(|()| true),
            'D' => (&mut self.directory, data.len()),
            // The last eight columns of a parameter line point back at its entry.
            'P' => (&mut self.parameters, data.floor_char_boundary(data.len() - 8)),
            _ => return Err(Error::new("compressed and binary IGES are not read; save the file in the fixed form")),
        };
        lines.push(start..start + width);
        let expected = lines.len();
        (number == expected)
            .then_some(false)
            .ok_or_else(|| Error::new(format_args!("expected line {letter}{expected} here, not {letter}{number}")))
    }
}

impl Reader for Iges {
    fn index(&mut self, text: &str) -> Result<Option<usize>> {
        for _ in 0..2000 {
            self.line += 1;
            if self.file_line(text).map_err(|error| error.at(format_args!("line {}", self.line)))? {
                return Ok(None);
            }
        }
        Ok(Some(self.position))
    }

    fn contents(&self, _: &str) -> Contents {
        Contents {
            names: self.surfaces.iter().map(ToString::to_string).collect(),
            unit: self.unit.clone(),
            warnings: self.left_out.warnings(),
        }
    }

    fn surface(&self, text: &str, k: usize) -> Result<(Spline, Rounding)> {
        let entry = self.entry(text, self.surfaces[k])?;
        let parameters = self.parameters_of(text, &entry)?;
        let mut next = self.fields(&parameters);
        let counts = [whole(next()?)? + 1, whole(next()?)? + 1];
        let degrees = [whole(next()?)?, whole(next()?)?];
        Spline::check_size(degrees, counts)?;
        // Whether it is closed, polynomial or periodic: the numbers that follow say the same.
        for _ in 0..5 {
            whole(next()?)?;
        }
        let mut knots = |k: usize| (0..=counts[k] + degrees[k]).map(|_| real(next()?)).collect::<Result<Vec<_>>>();
        let knots = [knots(0)?, knots(1)?];

        let (total, mut precisions) = (counts[0] * counts[1], Precisions::default());
        let weights: Vec<_> = (0..total).map(|_| precisions.weight(next()?)).collect::<Result<_>>()?;
        let coordinates: Vec<_> = (0..3 * total).map(|_| precisions.coordinate(next()?)).collect::<Result<_>>()?;
        let (matrix, matrix_error) = self.transformation(text, entry.transformation)?;

        // IGES runs through its first index fastest, and we through the last.
        let order = (0..total).map(|k| k % counts[1] * counts[0] + k / counts[1]);
        let points = order
            .clone()
            .map(|k| (matrix * Vec3::from_column_slice(&coordinates[3 * k..3 * k + 3]).push(1.0)).xyz())
            .collect();
        let mut rounding = precisions.rounding();
        rounding.coordinates *= matrix.column(0).norm();
        rounding.weights += 4.0 * matrix_error;
        Ok((Spline { degrees, counts, points, weights: order.map(|k| weights[k]).collect(), knots }, rounding))
    }
}

/// Some programs write records of 80 characters with nothing between them.
fn next_line(text: &str) -> &str {
    let near = &text[..text.floor_char_boundary(150)];
    let end = near.find('\n').or_else(|| text.char_indices().nth(80).map(|(end, _)| end));
    &text[..end.unwrap_or(text.len())]
}

/// A line's data, section letter and number. They are found from its end, since a program may
/// have counted the columns in bytes or in characters.
fn section(line: &str) -> Option<(&str, char, usize)> {
    let line = line.trim_end();
    let (data, tail) = line.split_at_checked(line.len().checked_sub(8)?).filter(|(data, _)| data.len() >= 64)?;
    let letter = tail.chars().next().filter(|letter| "SGDPTCB".contains(*letter))?;
    Some((data, letter, tail[1..].trim_start().parse().ok()?))
}

/// The delimiters of parameters and of records, which the section's first two fields define, and all its fields.
fn global_fields(global: &str) -> ([char; 2], Vec<&str>) {
    let (mut delimiters, mut fields, mut rest) = ([',', ';'], Vec::new(), global);
    while fields.len() < 15 && !rest.is_empty() {
        rest = rest.trim_start();
        // A string is its length, an H, and that many characters.
        let string = rest
            .split_once('H')
            .and_then(|(length, tail)| Some(tail.split_at(tail.char_indices().nth(length.parse().ok()?)?.0)));
        if let (Some((text, _)), Some(delimiter)) = (string, delimiters.get_mut(fields.len())) {
            *delimiter = text.chars().next().unwrap_or(*delimiter);
        }
        let after = string.map_or(rest, |(_, after)| after);
        let (plain, tail) = after.split_once(delimiters[0]).unwrap_or((after, ""));
        fields.push(string.map_or(plain.trim(), |(text, _)| text));
        rest = tail;
    }
    (delimiters, fields)
}
