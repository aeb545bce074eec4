//! The format of SurfLab's BezierView: a stream of patches, each a number for its kind, its degrees and its points.

use super::{ListedPatch, PatchList, check_points, words};
use crate::error::{Error, Result};
use crate::geometry::{Layout, Span};
use crate::model::Coordinates;
use crate::words::excerpt;
use std::iter::Peekable;

const POLYHEDRON: usize = 1;
const TRIANGLE: usize = 3;
const EQUAL_DEGREES: usize = 4;
const TENSOR: usize = 5;
/// BezierView divides x, y and z by the fourth number, so they are multiplied by the weight.
const RATIONAL: usize = 8;
/// These two have a second net, of normals.
const TRIANGLE_WITH_NORMALS: usize = 9;
const TENSOR_WITH_NORMALS: usize = 10;

/// A table's rows have three numbers or more, so shorter lines at the start tell the two apart.
pub fn read_if_meant(text: &str) -> Option<Result<PatchList<'_>>> {
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
    let mut lines = lines.filter(|line| !line.split_whitespace().next().is_some_and(is_group));
    let mut whole_numbers =
        || lines.next()?.split_whitespace().map(|word| word.parse().ok()).collect::<Option<Vec<usize>>>();
    let is_number = |word: &&str| word.parse::<f64>().is_ok() || word.contains('/');
    let is_row = |line: &&str| line.split([' ', '\t', ',', ';']).filter(is_number).count() >= 3;
    match (whole_numbers()?.as_slice(), whole_numbers().map(|numbers| numbers.len())) {
        ([_], Some(1 | 2)) => Some(read(text)),
        // This may also be the title of a table of the usual length.
        ([TRIANGLE | EQUAL_DEGREES, _], _) | ([TENSOR_WITH_NORMALS], Some(4)) => {
            Some(read(text)).filter(|list| list.is_ok() || ![4, 6, 9].contains(&text.lines().filter(is_row).count()))
        }
        // This may also be a table's first point. It is not if the rest is more than one patch, or has a column more.
        (&[kind @ (TENSOR | RATIONAL), _, _], _) => {
            read(text).ok().filter(|list| list.patches.len() > 1 || kind == RATIONAL).map(Ok)
        }
        _ => None,
    }
}

fn is_group(word: &str) -> bool {
    word.eq_ignore_ascii_case("group")
}

fn read(text: &str) -> Result<PatchList<'_>> {
    let mut stream = Stream { words: words(text).peekable(), line: 1 };
    let (mut list, mut group, mut polyhedra, mut points) = (PatchList::default(), None, 0, 0);
    while let Some(&(line, word)) = stream.words.peek() {
        if is_group(word) {
            // Its number, and then its name if it has one.
            group =
                std::iter::from_fn(|| stream.words.next_if(|(other, _)| *other == line)).last().map(|(_, name)| name);
            continue;
        }
        let Some(patch) = stream.patch(group).map_err(|error| error.at(format_args!("line {}", stream.line)))? else {
            polyhedra += 1;
            continue;
        };
        points += patch.numbers.len();
        check_points(points)?;
        list.patches.push(patch);
    }
    if list.patches.is_empty() {
        return Err(Error::new("this BezierView file has only polygons, and no Bézier patch"));
    }
    list.leave_out(polyhedra, "polygon net", "");
    Ok(list)
}

struct Stream<Words: Iterator> {
    words: Peekable<Words>,
    /// That of the last word.
    line: usize,
}

impl<'a, Words: Iterator<Item = (usize, &'a str)>> Stream<Words> {
    /// `None` for a polyhedron.
    fn patch(&mut self, group: Option<&'a str>) -> Result<Option<ListedPatch<'a>>> {
        let (kind, line) = (self.whole("the kind of a patch")?, self.line);
        let layout = match kind {
            POLYHEDRON => return self.skip_polyhedron().map(|()| None),
            TRIANGLE | TRIANGLE_WITH_NORMALS => Layout::Triangle(self.degree()?),
            EQUAL_DEGREES => Layout::Tensor([self.degree()?; 2]),
            TENSOR | RATIONAL | TENSOR_WITH_NORMALS => Layout::Tensor([self.degree()?, self.degree()?]),
            _ => {
                return Err(Error::new(format_args!(
                    "BezierView's kinds of patch are 1, 3, 4, 5, 8, 9 and 10, not {kind}"
                )));
            }
        };
        let normals = match kind {
            TRIANGLE_WITH_NORMALS => Layout::Triangle(self.degree()?).point_count(),
            TENSOR_WITH_NORMALS => Layout::Tensor([self.degree()?, self.degree()?]).point_count(),
            _ => 0,
        };
        let mut numbers = Vec::new();
        for _ in 0..layout.point_count() {
            let [x, y, z] = [self.number()?, self.number()?, self.number()?];
            numbers.push([x, y, z, if kind == RATIONAL { self.number()? } else { "1" }]);
        }
        self.skip_numbers(3 * normals)?;
        let coordinates = if kind == RATIONAL { Coordinates::Homogeneous } else { Coordinates::Cartesian };
        Ok(Some(ListedPatch { line, group, layout, coordinates, numbers, knots: None }))
    }

    fn skip_polyhedron(&mut self) -> Result<()> {
        let (vertices, faces) = (self.whole("a count of vertices")?, self.whole("a count of faces")?);
        self.skip_numbers(vertices.saturating_mul(3))?;
        for _ in 0..faces {
            let corners = self.whole("a count of corners")?;
            self.skip_numbers(corners)?;
        }
        Ok(())
    }

    fn skip_numbers(&mut self, count: usize) -> Result<()> {
        (0..count).try_for_each(|_| self.number().map(drop))
    }

    fn next(&mut self, what: &str) -> Result<&'a str> {
        let (line, word) =
            self.words.next().ok_or_else(|| Error::new(format_args!("the file ends where {what} is expected")))?;
        self.line = line;
        Ok(word)
    }

    fn number(&mut self) -> Result<&'a str> {
        let word = self.next("a coordinate")?;
        if is_group(word) { Err(Error::new("the patch above has too few points")) } else { Ok(word) }
    }

    fn whole(&mut self, what: &str) -> Result<usize> {
        let word = self.next(what)?;
        word.parse().map_err(|_| Error::new(format_args!("expected {what}, not {}", excerpt(word))))
    }

    fn degree(&mut self) -> Result<usize> {
        match self.whole("a degree")? {
            degree @ 1..=Span::MAX_DEGREE => Ok(degree),
            other => Err(Error::new(format_args!("a degree is from 1 to {}, not {other}", Span::MAX_DEGREE))),
        }
    }
}
