//! A net as a table of 4, 6 or 9 rows, as people save it from a spreadsheet or paste it.

mod cells;
mod header;
#[cfg(test)]
mod tests;

use crate::error::{Error, Result};
use crate::geometry::{Number, Shape, WEIGHT};
use crate::model::{Document, PARTS};
use crate::words::excerpt;
use cells::{Row, check_decimal_marks, number, split};

/// A net's table is a few lines; this leaves room for any title and any number of empty rows.
const MAX_SIZE: usize = 1 << 20;
/// The points of a bilinear patch, row by row.
const FOUR_CORNERS: [&str; 4] = ["c00", "c01", "c10", "c11"];

pub fn read(text: &str, warnings: &mut Vec<String>) -> Result<Document> {
    if text.len() > MAX_SIZE {
        return Err(Error::new("this is no STEP, IGES or JSON file, and it is past the limit of 1 MB for a table"));
    }
    // The separator is the one that yields the most rows of numbers, and among equals the first.
    let readings = ['\t', ';', ',', ' '].into_iter().rev().map(|separator| (separator, split(text, separator)));
    let (separator, mut rows) =
        readings.max_by_key(|(_, rows)| rows.iter().filter(|row| row.numbers() >= 3).count()).unwrap_or_default();
    let data = take_data(&mut rows)?;
    let lines = format!("lines {} to {}", data[0].line, data[data.len() - 1].line);
    let shape = match (data.len(), data.iter().find(|row| row.numbers() < 3)) {
        (4, None) => None,
        (count, stray) => Some(Document::shape_with(count).map_err(|error| {
            match stray {
                Some(row) => {
                    Error::new(format_args!("expected a row of numbers, not {}", excerpt(&row.cells.join(" "))))
                        .at(row.place())
                }
                None => error.at(&lines),
            }
        })?),
    };
    let names = shape.map_or(&FOUR_CORNERS[..], Shape::names);

    let columns = header::columns(&rows, &data, warnings)?;
    let cells = data.iter().flat_map(|row| columns.iter().flatten().map(move |&column| (row, row.cell(column))));
    check_decimal_marks(&cells.collect::<Vec<_>>(), separator)?;

    let mut entries = Vec::new();
    for (name, k) in names.iter().zip(row_order(&data, names)?) {
        let [x, y, z, weight] = [0, 1, 2, WEIGHT].map(|part| {
            let read = columns[part].map_or_else(|| Number::parse("1"), |column| number(data[k].cell(column)));
            let checked = read.and_then(|number| Document::checked_number(part, number));
            checked.map_err(|error| error.at(format_args!("{} of {name}", PARTS[part])).at(data[k].place()))
        });
        entries.push([x?, y?, z?, weight?]);
    }
    match shape {
        Some(shape) => Document::from_fn(shape, |k, part| Ok(entries[k][part].clone())),
        None => {
            warnings
                .push("Four points are a bilinear patch; the first and the last were read as opposite corners.".into());
            Document::from_corners(&entries).map_err(|error| error.at(&lines))
        }
    }
}

/// Leaves the rows above the numbers, and returns the others.
fn take_data(rows: &mut Vec<Row>) -> Result<Vec<Row>> {
    let Some(mut start) = rows.iter().position(|row| row.numbers() >= 3) else {
        return Err(Error::new(
            "line 1: this is no STEP, IGES or JSON file, nor a table with rows of x, y, z and an optional weight",
        ));
    };
    // A first row with a slip in it must not pass for a title.
    while start > 0 && rows[start - 1].numbers() == 2 && rows[start - 1].cells.len() >= 3 {
        start -= 1;
    }
    Ok(rows.drain(start..).filter(|row| !row.is_comment).collect())
}

/// For each point of the net, its row: the one labelled with its name, if there are such labels.
fn row_order(data: &[Row], names: &[&str]) -> Result<Vec<usize>> {
    let label = |row: &Row| {
        let plain = row.cells.iter().map(|cell| cell.to_lowercase().replace(['_', '{', '}', '$', ':', ' '], ""));
        plain.into_iter().find(|cell| {
            cell.len() >= 3 && cell.strip_prefix('c').is_some_and(|digits| digits.bytes().all(|b| b.is_ascii_digit()))
        })
    };
    let labels: Vec<_> = data.iter().map(label).collect();
    if labels.iter().all(Option::is_none) {
        return Ok((0..data.len()).collect());
    }
    let row_of = |name: &&str| {
        labels.iter().position(|label| label.as_deref() == Some(*name)).ok_or_else(|| {
            let stray = (0..data.len()).find(|&k| {
                labels[..k].contains(&labels[k]) || !labels[k].as_deref().is_some_and(|label| names.contains(&label))
            });
            Error::new(format_args!("no row is labelled {name}; the labels are {}", names.join(" ")))
                .at(data[stray.unwrap_or(0)].place())
        })
    };
    names.iter().map(row_of).collect()
}
