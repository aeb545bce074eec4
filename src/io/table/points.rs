//! A table of measured points. It may be long, so only its head is searched for how it is written.

use super::cells::{check_decimal_marks, number, split};
use super::{header, separated, take_data};
use crate::error::Result;
use crate::geometry::Vec3;
use crate::model::{Document, FitChoices, Measured, PARTS};

const LINES_OF_THE_HEAD: usize = 200;
/// No row of a table is as long, and searching it for numbers would take minutes.
const LONGEST_LINE: usize = 10_000;

/// Whether the text begins as such a table does.
pub fn begins(text: &str) -> bool {
    take_data(&mut separated(head(text)).1).is_ok()
}

fn head(text: &str) -> &str {
    let lengths = text.split_inclusive('\n').take(LINES_OF_THE_HEAD).map(str::len);
    &text[..lengths.take_while(|&length| length < LONGEST_LINE).sum()]
}

pub fn read(text: &str, warnings: &mut Vec<String>) -> Result<Document> {
    let (separator, mut above) = separated(head(text));
    let data = take_data(&mut above)?;
    let columns = header::columns_of_points(&above, &data, warnings)?;
    let cells = data.iter().flat_map(|row| columns.map(|column| (row, row.cell(column))));
    check_decimal_marks(&cells.collect::<Vec<_>>(), separator)?;

    let mut points = Vec::new();
    for (line, count) in text.lines().zip(1..).skip(data[0].line - 1) {
        let Some(row) = split(line, separator).pop().filter(|row| !row.is_comment) else { continue };
        let [x, y, z] = [0, 1, 2].map(|k| {
            let cell = row.cell(columns[k]);
            let plain = cell.parse().ok().filter(|value: &f64| value.is_finite());
            let value = plain.map_or_else(|| number(cell).map(|number| number.value()), Ok);
            value.map_err(|error| error.at(PARTS[k]).at(format_args!("line {count}")))
        });
        points.push(Vec3::new(x?, y?, z?));
        if points.len() > Measured::MOST {
            break;
        }
    }
    Ok(Document::of_measured(Measured::new(points, FitChoices::default())?))
}
