//! A net as a table of 6 or 9 rows, as people save it from a spreadsheet or paste it.

use crate::error::{Error, Result};
use crate::geometry::{Number, Shape, WEIGHT};
use crate::model::{Document, PARTS};
use crate::words::excerpt;

/// A net's table is a few lines; this leaves room for any title and any number of empty rows.
const MAX_SIZE: usize = 1 << 20;

struct Row {
    line: usize,
    cells: Vec<String>,
}

/// The column of each of x, y, z and the weight.
type Columns = [Option<usize>; 4];

pub fn read(text: &str, warnings: &mut Vec<String>) -> Result<Document> {
    if text.len() > MAX_SIZE {
        return Err(Error::new("this is no STEP, IGES or JSON file, and it is past the limit of 1 MB for a table"));
    }
    // The separator is the one that yields the most rows of numbers, and among equals the first.
    let readings = ['\t', ';', ',', ' '].into_iter().rev().map(|separator| (separator, split(text, separator)));
    let (separator, mut rows) =
        readings.max_by_key(|(_, rows)| rows.iter().filter(|row| row.numbers() >= 3).count()).unwrap_or_default();
    let Some(mut start) = rows.iter().position(|row| row.numbers() >= 3) else {
        return Err(Error::new(
            "line 1: this is no STEP, IGES or JSON file, nor a table with rows of x, y, z and an optional weight",
        ));
    };
    // A first row with a slip in it must not pass for a title.
    while start > 0 && rows[start - 1].numbers() == 2 && rows[start - 1].cells.len() >= 3 {
        start -= 1;
    }
    let data = rows.split_off(start);
    let shape = Document::shape_with(data.len()).map_err(|error| match data.iter().find(|row| row.numbers() < 3) {
        Some(row) => {
            Error::new(format_args!("expected a row of numbers, not {}", excerpt(&row.cells.join(" ")))).at(row.place())
        }
        None => error.at(format_args!("lines {} to {}", data[0].line, data[data.len() - 1].line)),
    })?;

    let columns = match rows.last().map(|row| from_header(row, &data, warnings)).transpose()?.flatten() {
        Some(columns) => columns,
        None => by_position(&data)?,
    };
    let order = row_order(&data, shape)?;
    let cells = || data.iter().flat_map(|row| columns.iter().flatten().map(move |&column| (row, row.cell(column))));
    if cells().any(|(_, cell)| cell.contains(','))
        && let Some((row, cell)) =
            cells().find(|(_, cell)| cell.contains('.') || separator == ',' && has_thousands(cell))
    {
        return Err(Error::new(format_args!(
            "{} may have a thousands separator; use one decimal mark and no other",
            excerpt(cell)
        ))
        .at(row.place()));
    }

    let mut line = 0;
    let document = Document::from_fn(shape, |k, part| {
        let row = &data[order[k]];
        let number = columns[part].map_or_else(|| Number::parse("1"), |column| number(row.cell(column)));
        // Remembers the line of the first fault; a zero weight is found by the caller.
        if line == 0
            && number.as_ref().map_or(true, |number| part == WEIGHT && number.value().abs() < Number::LIMIT.recip())
        {
            line = row.line;
        }
        number
    });
    document.map_err(|error| error.at(format_args!("line {line}")))
}

impl Row {
    fn numbers(&self) -> usize {
        self.cells.iter().take(32).filter(|cell| number(cell).is_ok()).count()
    }

    fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    fn place(&self) -> String {
        format!("line {}", self.line)
    }
}

/// The lines that are not empty or comments, cut into cells outside quotation marks.
fn split(text: &str, separator: char) -> Vec<Row> {
    let row = |(content, line): (&str, usize)| {
        let (mut cells, mut quoted) = (vec![String::new()], false);
        for c in content.chars() {
            match (c, cells.last_mut()) {
                ('"', _) => quoted = !quoted,
                (c, Some(cell)) if quoted || c != separator && !(separator == ' ' && c.is_whitespace()) => cell.push(c),
                _ => cells.push(String::new()),
            }
        }
        // A spreadsheet user types an apostrophe to keep 1/2 from becoming a date.
        let mut cells: Vec<_> =
            cells.iter().map(|cell| cell.trim().trim_start_matches(['\'', '=']).to_owned()).collect();
        cells.retain(|cell| separator != ' ' || !cell.is_empty());
        if separator == ' ' && cells.first().is_some_and(|cell| cell == "#") {
            cells.remove(0);
        }
        cells.truncate(cells.iter().rposition(|cell| !cell.is_empty())? + 1);
        let row = Row { line, cells };
        (!content.trim_start().starts_with('#') || row.cells.iter().any(|cell| part_named(cell).is_some()))
            .then_some(row)
    };
    text.lines().zip(1..).filter_map(row).collect()
}

fn number(cell: &str) -> Result<Number> {
    let is_date =
        |separator| cell.split(separator).count() == 3 && cell.split(separator).all(|part| part.parse::<u32>().is_ok());
    let inside = cell.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let is_bracketed = inside.is_some_and(|inside| inside.chars().all(|c| c.is_ascii_digit() || ".,/ ".contains(c)));
    match cell {
        "" => Err(Error::new("the cell is empty")),
        _ if is_date('/') || is_date('-') => {
            Err(Error::new(format_args!("{} is a date; format the column as text to keep fractions", excerpt(cell))))
        }
        _ if is_bracketed => Err(Error::new(format_args!(
            "{} may be an accountant's negative; write a minus sign, or no brackets",
            excerpt(cell)
        ))),
        _ => Number::parse(&cell.replace(',', ".")).map_err(|error| error.at(excerpt(cell))),
    }
}

/// Like "1,234", which in a comma-separated file is more likely a thousand than a decimal.
fn has_thousands(cell: &str) -> bool {
    cell.split_once(',').is_some_and(|(whole, rest)| rest.len() == 3 && !whole.trim_start_matches('-').starts_with('0'))
}

/// Which of x, y, z and the weight a heading such as "X (mm)" names.
fn part_named(heading: &str) -> Option<usize> {
    let heading = heading.to_lowercase();
    let mut words = heading.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).take(2);
    words.find_map(|word| match word {
        "w" | "ω" | "omega" | "weights" | "wt" => Some(WEIGHT),
        _ => PARTS.iter().position(|part| *part == word),
    })
}

/// `None` if the row is a title and no header.
fn from_header(header: &Row, data: &[Row], warnings: &mut Vec<String>) -> Result<Option<Columns>> {
    // A header may leave the corner above the labels out, or have "(mm)" split off by spaces.
    let headings: Vec<&str> =
        header.cells.iter().map(String::as_str).filter(|cell| !cell.starts_with(['(', '['])).collect();
    let shift = usize::from(
        headings.first().is_some_and(|first| part_named(first).is_some())
            && data.iter().all(|row| number(row.cell(0)).is_err()),
    );
    let mut columns = Columns::default();
    for (column, heading) in headings.iter().enumerate() {
        if let Some(part) = part_named(heading)
            && columns[part].replace(column + shift).is_some()
        {
            return Err(Error::new(format_args!("two columns are headed {}", PARTS[part])).at(header.place()));
        }
    }
    match columns[..WEIGHT].iter().position(Option::is_none) {
        _ if columns.iter().flatten().count() < 2 => return Ok(None),
        Some(part) => {
            return Err(Error::new(format_args!("the header has no column {}", PARTS[part])).at(header.place()));
        }
        None => {}
    }
    if let Some(row) = data.iter().find(|row| row.cells.len() > headings.len() + shift) {
        return Err(Error::new("the row has more cells than the header").at(row.place()));
    }
    for (column, heading) in (shift..).zip(&headings).filter(|(column, _)| !columns.contains(&Some(*column))) {
        if data.iter().any(|row| number(row.cell(column)).is_ok()) && !counts_rows(data, column) {
            warnings.push(format!("The column {} was ignored: it is none of x, y, z and weight.", excerpt(heading)));
        }
    }
    Ok(Some(columns))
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

/// For each point of the net, its row: the one labelled with its name, if there are such labels.
fn row_order(data: &[Row], shape: Shape) -> Result<Vec<usize>> {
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
                labels[..k].contains(&labels[k])
                    || !labels[k].as_deref().is_some_and(|label| shape.names().contains(&label))
            });
            Error::new(format_args!("no row is labelled {name}; the labels are {}", shape.names().join(" ")))
                .at(data[stray.unwrap_or(0)].place())
        })
    };
    shape.names().iter().map(row_of).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    const PLAIN: &str = "0,0,0,1\n1,0,1,0.5\n2,0,0,1\n-2,2,3,1/3\n1,1,1,2/3\n0,4/3,2/3,1\n";

    fn patch(text: &str) -> Result<crate::geometry::Patch> {
        read(text, &mut Vec::new()).map(|document| document.patch())
    }

    #[test]
    fn a_table_reads_the_same_however_it_was_saved() {
        let labelled = |name: &str, row: &str| format!("{name}\t{}\n", row.replace(',', "\t"));
        let shuffled: String = Shape::Triangle
            .names()
            .iter()
            .zip(PLAIN.lines())
            .map(|(name, row)| labelled(name, row))
            .collect::<Vec<_>>()
            .into_iter()
            .rev()
            .collect();
        let reversed: String = PLAIN.lines().map(|row| row.rsplit(',').collect::<Vec<_>>().join(",") + "\n").collect();
        let numbered: String = PLAIN.lines().zip(1..).map(|(row, k)| format!("{k},{row}\n")).collect();
        for text in [
            PLAIN.replace(',', ";").replace('.', ","),
            PLAIN.replace(',', "   ").replace('.', ",").replace('-', "−"),
            PLAIN.replace(',', ", ").replace('\n', ",,\n,,,,,\n\n"),
            PLAIN.replace("0.5", "\"0,5\""),
            format!("Homework 3, 2026\n\nX (mm),Y (mm),Z (mm),Weight\n{PLAIN}"),
            format!("# a comment with 1 2 3\n# x y z w\n{}", PLAIN.replace(',', " ")),
            format!("w,z,y,x\n{reversed}"),
            format!("x\ty\tz\tω\n{shuffled}"),
            format!("point\tx\ty\tz\tweight\n{}", shuffled.replace('c', "C_")),
            shuffled,
            numbered,
        ] {
            assert_eq!(patch(&text), patch(PLAIN), "{text}");
        }
        assert_eq!(patch(PLAIN).unwrap().weights(), [1.0, 0.5, 1.0, 1.0 / 3.0, 2.0 / 3.0, 1.0]);
        assert_eq!(patch(&"1 2 3\n".repeat(9)).unwrap().weights(), [1.0; 9]);
    }

    #[test]
    fn a_doubtful_table_is_refused_with_its_line() {
        for (text, message) in [
            (PLAIN.replace("1/3\n", "\n"), "line 4: weight of c101: the cell is empty"),
            (PLAIN.replace("0.5", "0"), "line 2: weight of c011: a weight cannot be zero"),
            (PLAIN.replace("0.5", "01/02/2026"), "is a date"),
            (PLAIN.replace("-2", "(2)"), "line 4: x of c101: “(2)” may be an accountant's negative"),
            (PLAIN.replace("0.5", "\"1,500\""), "thousands"),
            (PLAIN.replace("0,0,0,1", "0,O,O,1"), "line 1: y of c002"),
            (PLAIN.replace(',', ";").replace("1/3", "0,3"), "line 2: “0.5” may have a thousands separator"),
            (format!("{PLAIN}1,1,1,1"), "lines 1 to 7: a triangle has 6 points"),
            (format!("{PLAIN}Total"), "line 7: expected a row of numbers"),
            (format!("x,y,w,n\n{PLAIN}"), "line 1: the header has no column z"),
            ((1..7).map(|k| format!("{k} 0 1 2\n")).collect(), "add a header"),
            ("c002 1 2 3\n".repeat(6), "line 2: no row is labelled c011"),
        ] {
            let error = patch(&text).unwrap_err().to_string();
            assert!(error.contains(message), "{text}\n{error}");
        }
    }
}
