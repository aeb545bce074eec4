//! Wavefront OBJ's free-form surfaces, of the types `bezier` and `bspline`.
//!
//! OBJ lists a surface's points with its `u` running fastest. So its `v` is our `u`, along which the rows follow.

use super::{Knots, ListedPatch, PatchList, check_points, words};
use crate::error::{Error, Result};
use crate::geometry::{Layout, Spline, bezier_knots};
use crate::model::Coordinates;
use crate::words::excerpt;

/// A table may have rows labelled v, but it has neither faces nor surfaces.
pub fn is_meant(text: &str) -> bool {
    let has = |keywords: &[&str]| {
        text.lines().any(|line| line.split_whitespace().next().is_some_and(|word| keywords.contains(&word)))
    };
    has(&["v"]) && has(&["surf", "cstype", "f"])
}

pub fn read(text: &str) -> Result<PatchList<'_>> {
    let (mut reader, mut words) = (ObjState::default(), words(text).peekable());
    while let Some((first_line, keyword)) = words.next() {
        let (mut line, mut arguments) = (first_line, Vec::new());
        while let Some((_, word)) = words.next_if(|(other, _)| *other == line) {
            // A backslash joins the next line on.
            line += usize::from(word.ends_with('\\'));
            arguments.extend(Some(word.trim_end_matches('\\')).filter(|word| !word.is_empty()));
        }
        let outcome = reader.statement(first_line, keyword, &arguments);
        outcome.map_err(|error| error.at(format_args!("line {first_line}")))?;
    }
    let ObjState { mut list, open, trims, polygons, .. } = reader;
    if let Some(surface) = open {
        return Err(Error::new(format_args!("line {}: the surface has no end", surface.line)));
    }
    if list.patches.is_empty() {
        return Err(Error::new(
            "this OBJ file has no free-form surface (surf), and a mesh of polygons cannot be analysed",
        ));
    }
    list.leave_out(trims, "trimming loop", "; surfaces are taken whole");
    list.leave_out(polygons, "polygon", "");
    Ok(list)
}

#[derive(Default)]
struct ObjState<'a> {
    list: PatchList<'a>,
    vertices: Vec<[&'a str; 4]>,
    /// These four hold until a statement changes them.
    group: Option<&'a str>,
    basis: &'a str,
    is_rational: bool,
    degrees: [usize; 2],
    /// The one between `surf` and `end`.
    open: Option<OpenSurface<'a>>,
    points: usize,
    trims: usize,
    polygons: usize,
}

struct OpenSurface<'a> {
    line: usize,
    domain: [[f64; 2]; 2],
    numbers: Vec<[&'a str; 4]>,
    parameters: [Vec<f64>; 2],
}

impl<'a> ObjState<'a> {
    fn statement(&mut self, line: usize, keyword: &str, arguments: &[&'a str]) -> Result<()> {
        match (keyword, arguments, &mut self.open) {
            ("v", &[x, y, z, weight], _) => self.vertices.push([x, y, z, weight]),
            // Some programs write a colour after the point.
            ("v", &[x, y, z, ..], _) => self.vertices.push([x, y, z, "1"]),
            ("cstype", &["rat", basis], _) => (self.is_rational, self.basis) = (true, basis),
            ("cstype", &[basis], _) => (self.is_rational, self.basis) = (false, basis),
            ("deg", &[u, v], _) => self.degrees = [whole(v)?, whole(u)?],
            ("deg", &[_], _) => self.degrees = [0; 2],
            ("surf", &[u_from, u_to, v_from, v_to, ref vertices @ ..], None) => {
                let domain = [[real(v_from)?, real(v_to)?], [real(u_from)?, real(u_to)?]];
                self.points += vertices.len();
                check_points(self.points)?;
                let numbers = vertices.iter().map(|reference| self.vertex(reference)).collect::<Result<_>>()?;
                self.open = Some(OpenSurface { line, domain, numbers, parameters: Default::default() });
            }
            ("surf", _, Some(_)) => return Err(Error::new("the surface above has no end")),
            ("parm", &[direction @ ("u" | "v"), ref values @ ..], Some(surface)) => {
                surface.parameters[usize::from(direction == "u")] =
                    values.iter().map(|text| real(text)).collect::<Result<_>>()?;
            }
            ("end", ..) => {
                // A curve ends so, too.
                let patch = self.open.take().map(|surface| self.finished(surface)).transpose()?;
                self.list.patches.extend(patch);
            }
            ("v" | "cstype" | "deg" | "surf", ..) => {
                return Err(Error::new(format_args!("{keyword} has the wrong number of values")));
            }
            ("g" | "o", ..) => self.group = arguments.first().copied(),
            ("trim" | "hole", ..) => self.trims += 1,
            ("f", ..) => self.polygons += 1,
            _ => {}
        }
        Ok(())
    }

    /// A reference counts from 1, or backwards from the last vertex. Texture and normal may follow it after a slash.
    fn vertex(&self, reference: &str) -> Result<[&'a str; 4]> {
        let index = match reference.split('/').next().and_then(|text| text.parse::<isize>().ok()) {
            Some(back @ ..0) => self.vertices.len().checked_add_signed(back),
            other => other.and_then(|number| number.unsigned_abs().checked_sub(1)),
        };
        let found = index.and_then(|index| self.vertices.get(index));
        let &[x, y, z, weight] =
            found.ok_or_else(|| Error::new(format_args!("there is no vertex {}", excerpt(reference))))?;
        Ok([x, y, z, if self.is_rational { weight } else { "1" }])
    }

    fn finished(&self, OpenSurface { line, domain, numbers, parameters }: OpenSurface<'a>) -> Result<ListedPatch<'a>> {
        let degrees = self.degrees;
        if degrees.contains(&0) {
            return Err(Error::new("a surface needs deg with two degrees from 1"));
        }
        Spline::check_size(degrees, degrees.map(|degree| degree.saturating_add(1)))?;
        let knots = match self.basis {
            "bspline" => parameters,
            "bezier" => [0, 1]
                .map(|k| bezier_knots(if parameters[k].is_empty() { &domain[k] } else { &parameters[k] }, degrees[k])),
            other => {
                return Err(Error::new(format_args!(
                    "only the cstypes bezier and bspline are read, not {}",
                    excerpt(other)
                )));
            }
        };
        let counts @ [rows, columns] = [0, 1].map(|k| knots[k].len().saturating_sub(degrees[k] + 1));
        Spline::check_size(degrees, counts)?;
        if rows * columns != numbers.len() {
            return Err(Error::new(format_args!(
                "deg and parm call for {rows} rows of {columns} points, but surf lists {}",
                numbers.len()
            )));
        }
        let is_one_patch =
            (0..2).all(|k| domain[k][0] < domain[k][1] && knots[k] == bezier_knots(&domain[k], degrees[k]));
        let (layout, knots) =
            (Layout::Tensor([rows - 1, columns - 1]), (!is_one_patch).then_some(Knots { degrees, knots, domain }));
        Ok(ListedPatch { line, group: self.group, layout, coordinates: Coordinates::Cartesian, numbers, knots })
    }
}

fn real(text: &str) -> Result<f64> {
    let value = text.parse().ok().filter(|value: &f64| value.is_finite());
    value.ok_or_else(|| Error::new(format_args!("expected a number, not {}", excerpt(text))))
}

fn whole(text: &str) -> Result<usize> {
    text.parse().map_err(|_| Error::new(format_args!("expected a degree, not {}", excerpt(text))))
}
