//! Which column is which. A header is understood or refused, never skipped.

use super::cells::{Row, number};
use crate::error::{Error, Result};
use crate::geometry::WEIGHT;
use crate::model::{Coordinates, PARTS};
use crate::words::excerpt;

/// The column of each of x, y, z and the weight.
pub type Columns = [Option<usize>; 4];

/// What may stand before or after x, y, z or w in one word, as in "px" or "xcoord".
const AFFIXES: [&str; 16] = [
    "",
    "p",
    "c",
    "b",
    "v",
    "cp",
    "pt",
    "pos",
    "position",
    "point",
    "coord",
    "coordinate",
    "ctrl",
    "control",
    "value",
    "axis",
];
const WEIGHTS: [&str; 11] = ["w", "ω", "omega", "weight", "weights", "wt", "wgt", "gewicht", "peso", "poids", "вес"];
/// Headings of numbers that only say which point a row is.
const INDICES: [&str; 12] = ["i", "j", "k", "u", "v", "n", "id", "no", "index", "row", "col", "column"];

/// `above` are the rows before the numbers: titles, comments, a header, perhaps its units.
pub fn columns(above: &[Row], data: &[Row], warnings: &mut Vec<String>) -> Result<(Columns, Coordinates)> {
    let names_parts = |row: &&Row| headings(row).iter().filter(|heading| !parts_named(heading).is_empty()).count() >= 2;
    let as_wide = |row: &&Row| !row.is_comment && row.cells.len() >= 3 && row.cells.len() + 1 >= data[0].cells.len();
    let names_the_weight =
        |row: &&Row| headings(row).len() >= 4 && headings(row).iter().any(|h| parts_named(h) == [WEIGHT]);
    let last =
        above.last().filter(|row| as_wide(row) && row.cells.len() <= data[0].cells.len() + 1 || names_the_weight(row));
    let (mut columns, coordinates) = match above.iter().rfind(names_parts).or(last) {
        Some(header) => from_header(header, data, warnings)?,
        None => (by_position(data)?, Coordinates::Cartesian),
    };
    columns[WEIGHT] = columns[WEIGHT].filter(|&column| data.iter().any(|row| !row.cell(column).is_empty()));
    Ok((columns, coordinates))
}

/// The columns of x, y and z among measured points. Without a header that names them they are the first three
/// with numbers, after any column that numbers the points.
pub fn columns_of_points(above: &[Row], data: &[Row], warnings: &mut Vec<String>) -> Result<[usize; 3]> {
    let mut numeric: Vec<usize> =
        (0..data[0].cells.len()).filter(|&column| number(data[0].cell(column)).is_ok()).collect();
    let named = |header: &Row| {
        let headings = headings(header);
        // A header may leave the corner above the labels out.
        let shift = data[0].cells.len().saturating_sub(headings.len()).min(usize::from(numeric.first() != Some(&0)));
        let [x, y, z] = [0, 1, 2].map(|part| headings.iter().position(|heading| parts_named(heading) == [part]));
        Some([x? + shift, y? + shift, z? + shift])
    };
    if let Some(columns) = above.iter().rev().find_map(named) {
        return Ok(columns);
    }
    let labels = numeric
        .first()
        .and_then(|&first| data.iter().map(|row| row.cell(first).parse::<u64>().ok()).collect::<Option<Vec<_>>>());
    if numeric.len() > 3 && labels.is_some_and(|labels| labels.is_sorted_by(|a, b| a < b)) {
        numeric.remove(0);
    }
    let &[x, y, z, ref rest @ ..] = &numeric[..] else {
        return Err(Error::new("expected three numbers, for x, y and z").at(data[0].place()));
    };
    if !rest.is_empty() {
        let [x, y, z] = [x + 1, y + 1, z + 1];
        warnings.push(format!("Columns {x}, {y} and {z} were read as x, y and z. To choose others, head them so."));
    }
    Ok([x, y, z])
}

/// A header may have "(mm)" split off by spaces, or be written with other separators than its numbers.
fn headings(header: &Row) -> Vec<&str> {
    let mut headings: Vec<&str> = header.cells.iter().map(String::as_str).collect();
    if let [whole] = headings[..] {
        let words: Vec<&str> = whole.split([' ', ',', ';', '\t', '#']).filter(|word| !word.is_empty()).collect();
        // A sentence that mentions x and y is a title.
        if words.iter().all(|word| !parts_named(word).is_empty() || word.starts_with(['(', '['])) {
            headings = words;
        }
    }
    headings.retain(|cell| !cell.starts_with(['(', '[']));
    headings
}

/// Which of x, y, z and the weight a heading such as "X (mm)" names. "wx" names two.
fn parts_named(heading: &str) -> Vec<usize> {
    let heading = heading.to_lowercase();
    let name = heading.split(['(', '[']).find(|name| !name.is_empty()).unwrap_or_default();
    let words = name.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).take(3);
    let names = PARTS[..WEIGHT].iter().zip(0..).chain(WEIGHTS.iter().zip([WEIGHT; WEIGHTS.len()]));
    let mut parts = Vec::new();
    for word in words {
        for (name, part) in names.clone() {
            match word.strip_prefix(name).or(word.strip_suffix(name)) {
                Some(rest) if AFFIXES.contains(&rest) => parts.push(part),
                Some("w") if part != WEIGHT => parts.extend([part, WEIGHT]),
                _ => {}
            }
        }
    }
    parts.dedup();
    // "x, y and z" is no heading of one column.
    if parts.iter().filter(|&&part| part != WEIGHT).count() > 1 { Vec::new() } else { parts }
}

fn from_header(header: &Row, data: &[Row], warnings: &mut Vec<String>) -> Result<(Columns, Coordinates)> {
    let refuse = |cause: String| Err(Error::new(cause).at(header.place()));
    let headings = headings(header);
    // A header may leave the corner above the labels out.
    let labelled = data.iter().all(|row| !row.cell(0).is_empty() && number(row.cell(0)).is_err());
    let shift = usize::from(labelled && headings.first().is_some_and(|first| !parts_named(first).is_empty()));

    let (mut columns, mut multiplied) = (Columns::default(), Vec::new());
    for (column, heading) in (shift..).zip(&headings) {
        let parts = parts_named(heading);
        let Some(&part) = parts.iter().min() else { continue };
        if columns[part].replace(column).is_some() {
            return refuse(format!("two columns are headed {}", PARTS[part]));
        }
        multiplied.extend((parts.len() > 1).then_some(heading));
    }
    let coordinates = match multiplied[..] {
        [] => Coordinates::Cartesian,
        [_, _, _] if columns[WEIGHT].is_some() => Coordinates::Homogeneous,
        [heading, ..] => {
            let advice = "head the columns wx, wy, wz and w, or give x, y and z as they are";
            return refuse(format!("{} is multiplied by the weight; {advice}", excerpt(heading)));
        }
    };
    if let Some(part) = columns[..WEIGHT].iter().position(Option::is_none) {
        let advice = "head the columns x, y, z and weight, or put # before a title";
        return refuse(format!("the header has no column {}; {advice}", PARTS[part]));
    }
    if let Some(row) = data.iter().find(|row| row.cells.len() > headings.len() + shift) {
        return Err(Error::new("the row has more cells than the header").at(row.place()));
    }
    for (column, heading) in (shift..).zip(&headings).filter(|(column, _)| !columns.contains(&Some(*column))) {
        if data.iter().all(|row| number(row.cell(column)).is_err()) || counts_rows(data, column) {
            continue;
        }
        if columns[WEIGHT].is_none() && !INDICES.contains(&heading.to_lowercase().as_str()) {
            return refuse(format!("the column {} may hold weights; head it weight, or remove it", excerpt(heading)));
        }
        warnings.push(format!("The column {} was ignored: it is none of x, y, z and weight.", excerpt(heading)));
    }
    Ok((columns, coordinates))
}

fn by_position(data: &[Row]) -> Result<Columns> {
    let width = data.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let mut numeric: Vec<usize> =
        (0..width).filter(|&column| data.iter().any(|row| number(row.cell(column)).is_ok())).collect();
    let numbered = counts_rows(data, numeric[0]);
    if numbered && numeric.len() == 5 {
        numeric.remove(0);
    }
    let cause = match numeric.len() {
        4 if numbered && numeric[0] == 0 => "the first column may be x or the row's number".into(),
        3 | 4 => return Ok([0, 1, 2, 3].map(|part| numeric.get(part).copied())),
        count => format!("there are {count} columns of numbers, not 3 or 4"),
    };
    Err(Error::new(format_args!("{cause}; add a header such as x, y, z, weight")).at(data[0].place()))
}

fn counts_rows(data: &[Row], column: usize) -> bool {
    [0, 1].into_iter().any(|first| data.iter().zip(first..).all(|(row, k)| row.cell(column).parse() == Ok(k)))
}
