//! The lines of an IGES file in its fixed form: directory entries, and the parameters that they point to.

use super::global::{Global, hollerith};
use crate::cad::format::{iges_line, iges_section};
use crate::cad::numbers::{real, whole};
use crate::cad::work::{Budget, Progress};
use crate::error::{Error, Result};
use std::ops::Range;

/// Progress is told after this many lines.
const STRIDE: usize = 1 << 14;
/// The types whose parameters have a string that we read.
const NAMED: [usize; 2] = [308, 320];

pub struct Directory<'a> {
    pub global: Global,
    pub entries: Vec<Entry>,
    /// Without their numbers.
    parameter_lines: Vec<&'a str>,
    pub budget: Budget,
}

#[derive(Clone, Debug)]
pub struct Entry {
    /// That of its first line, by which others refer to it.
    pub number: usize,
    pub kind: usize,
    pub form: usize,
    /// The entry of its matrix, or 0.
    pub matrix: usize,
    lines: Range<usize>,
}

/// An entity's parameters, to be read one by one.
pub struct Parameters {
    text: String,
    /// `None` after the last.
    position: Option<usize>,
    delimiters: [char; 2],
}

#[derive(Default)]
struct Sections<'a> {
    global: String,
    global_lines: usize,
    /// The first that was skipped by their numbers.
    lost_global_line: Option<usize>,
    directory: Vec<&'a str>,
    parameters: Vec<&'a str>,
}

impl<'a> Directory<'a> {
    pub fn of(text: &'a str, progress: Progress) -> Result<Self> {
        let (mut sections, mut rest) = (Sections::default(), text);
        for number in 1usize.. {
            if number % STRIDE == 0 {
                progress.tell(text.len() - rest.len(), text.len())?;
            }
            if sections.take_line(&mut rest).map_err(|error| error.at(format_args!("line {number}")))? {
                break;
            }
        }
        let entries = sections.directory.chunks(2).zip((1..).step_by(2)).map(|(lines, number)| {
            Entry::read(lines, number).map_err(|error| error.at(format_args!("directory entry {number}")))
        });
        Ok(Self {
            global: Global::read(&sections.global, sections.lost_global_line),
            entries: entries.collect::<Result<_>>()?,
            parameter_lines: sections.parameters,
            budget: Budget::for_file(text.len()),
        })
    }

    pub fn entry(&self, number: usize) -> Result<&Entry> {
        let entry = self.entries.get(number / 2).filter(|entry| entry.number == number);
        entry.ok_or_else(|| Error::new(format_args!("there is no directory entry {number}")))
    }

    /// What `read` makes of an entity. An error names its entry.
    pub fn read<T>(&self, number: usize, read: impl FnOnce(&Entry, &mut Parameters) -> Result<T>) -> Result<T> {
        let entry = self.entry(number)?;
        let result = self.parameters(entry).and_then(|mut parameters| read(entry, &mut parameters));
        result.map_err(|error| error.at(format_args!("entry {number}")))
    }

    /// Those after the type's number.
    pub fn parameters(&self, entry: &Entry) -> Result<Parameters> {
        let lines = self.parameter_lines.get(entry.lines.clone());
        let lines = lines.ok_or_else(|| Error::new("its parameter lines are missing"))?;
        self.budget.check()?;
        self.budget.spend(80 * lines.len());
        let (delimiters, mut text) = (self.global.delimiters, lines.concat());
        if !NAMED.contains(&entry.kind) {
            text.retain(|c| c != ' ');
        }
        if !text.contains(delimiters[1]) {
            return Err(Error::new(format_args!("its parameters do not end with “{}”", delimiters[1])));
        }
        let mut parameters = Parameters { text, position: Some(0), delimiters };
        match parameters.whole() {
            Ok(kind) if kind == entry.kind => Ok(parameters),
            _ => Err(Error::new(format_args!("its parameters do not begin with its type, {}", entry.kind))),
        }
    }
}

impl<'a> Sections<'a> {
    /// Files one line, and says whether it was the last.
    fn take_line(&mut self, rest: &mut &'a str) -> Result<bool> {
        if rest.is_empty() {
            return Err(Error::new("the file is cut off before its closing line, marked T"));
        }
        let line = iges_line(rest);
        *rest = rest[line.len()..].strip_prefix('\n').unwrap_or(&rest[line.len()..]);
        if line.trim_end().is_empty() {
            return Ok(false);
        }
        let (data, letter, number) = iges_section(line)
            .ok_or_else(|| Error::new("the line is cut off, or lacks its section letter in column 73"))?;
        let (lines, width) = match letter {
            'S' => return Ok(false),
            'G' => {
                self.global += data;
                self.global_lines += 1;
                self.lost_global_line = self.lost_global_line.or(Some(self.global_lines).filter(|&line| line < number));
                return Ok(false);
            }
            'T' => return self.check_totals(data).map(|()| true),
            'D' => (&mut self.directory, data.len()),
            // The last eight columns of a parameter line point back at its entry.
            'P' => (&mut self.parameters, data.floor_char_boundary(data.len() - 8)),
            _ => return Err(Error::new("compressed and binary IGES are not read; save the file in the fixed form")),
        };
        lines.push(&data[..width]);
        let expected = lines.len();
        (number == expected)
            .then_some(false)
            .ok_or_else(|| Error::new(format_args!("expected line {letter}{expected} here, not {letter}{number}")))
    }

    fn check_totals(&self, totals: &str) -> Result<()> {
        for (letter, name, found) in
            [('D', "directory", self.directory.len()), ('P', "parameter", self.parameters.len())]
        {
            let stated = totals.split_once(letter).and_then(|(_, rest)| rest.get(..7)?.trim().parse::<usize>().ok());
            if let Some(stated) = stated.filter(|&stated| stated > found) {
                return Err(Error::new(format_args!("the file counts {stated} {name} lines, but has {found}")));
            }
        }
        Ok(())
    }
}

impl Entry {
    fn read(lines: &[&str], number: usize) -> Result<Self> {
        let field = |line: usize, k: usize| match lines.get(line).and_then(|line| line.get(8 * k..8 * k + 8)) {
            // Only forms can be negative, and only that of a plane which is a hole.
            Some(field) if field.trim() == "-1" => Ok(usize::MAX),
            Some(field) if field.trim().is_empty() => Ok(0),
            field => whole(field.unwrap_or_default().trim()),
        };
        let first = field(0, 1)?.saturating_sub(1);
        let lines = first..first.saturating_add(field(1, 3)?);
        Ok(Self { number, kind: field(0, 0)?, form: field(1, 4).unwrap_or(0), matrix: field(0, 6)?, lines })
    }

    pub fn is_hole(&self) -> bool {
        self.form == usize::MAX
    }

    /// The error for an entity whose type does not belong where it is used.
    pub fn misplaced(&self) -> Error {
        Error::new(format_args!("type {}, form {}, is not read in this place", self.kind, self.form as isize))
    }
}

impl Parameters {
    /// An empty one means zero.
    pub fn field(&mut self) -> Result<&str> {
        let start = self.position.ok_or_else(|| Error::new("it has too few parameters"))?;
        let rest = &self.text[start..];
        let (field, tail) = rest.split_at(rest.find(self.delimiters).unwrap_or(rest.len()));
        self.position = tail.strip_prefix(self.delimiters[0]).map(|tail| self.text.len() - tail.len());
        Ok(if field.trim_ascii().is_empty() { "0" } else { field.trim_ascii() })
    }

    /// The last parameters of an entity may be left out, which also means zero.
    pub fn optional(&mut self) -> &str {
        self.field().unwrap_or("0")
    }

    pub fn real(&mut self) -> Result<f64> {
        real(self.field()?)
    }

    pub fn reals(&mut self, count: usize) -> Result<Vec<f64>> {
        (0..count).map(|_| self.real()).collect()
    }

    pub fn optional_reals<const N: usize>(&mut self) -> Result<[f64; N]> {
        let mut values = [0.0; N];
        values.iter_mut().try_for_each(|value| real(self.optional()).map(|read| *value = read))?;
        Ok(values)
    }

    /// A count, a flag or a pointer.
    pub fn whole(&mut self) -> Result<usize> {
        whole(self.field()?)
    }

    pub fn optional_wholes<const N: usize>(&mut self) -> Result<[usize; N]> {
        let mut values = [0; N];
        values.iter_mut().try_for_each(|value| whole(self.optional()).map(|read| *value = read))?;
        Ok(values)
    }

    pub fn wholes(&mut self, count: usize) -> Result<Vec<usize>> {
        (0..count).map(|_| self.whole()).collect()
    }

    /// A count, and that many pointers.
    pub fn list(&mut self) -> Result<Vec<usize>> {
        self.whole().and_then(|count| self.wholes(count))
    }

    pub fn skip(&mut self, count: usize) -> Result<()> {
        (0..count).try_for_each(|_| self.field().map(|_| ()))
    }

    pub fn string(&mut self) -> Result<String> {
        let rest = self.position.map_or("", |start| self.text[start..].trim_start());
        let (string, after) = hollerith(rest, self.delimiters).unwrap_or(("", rest));
        let string = string.trim().to_owned();
        self.position = self.position.map(|_| self.text.len() - after.len());
        self.skip(1).map(|()| string)
    }
}
