//! A table's rows and cells, and the numbers in them.

use crate::error::{Error, Result};
use crate::geometry::Number;
use crate::words::excerpt;

/// No more of a row is searched for numbers.
const MOST_COLUMNS: usize = 32;

pub struct Row {
    pub line: usize,
    pub cells: Vec<String>,
    pub is_comment: bool,
}

impl Row {
    pub fn numbers(&self) -> usize {
        let cells = self.cells.iter().take(MOST_COLUMNS);
        if self.is_comment { 0 } else { cells.filter(|cell| number(cell).is_ok()).count() }
    }

    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub fn place(&self) -> String {
        format!("line {}", self.line)
    }
}

/// The lines that are not empty, cut into cells outside quotation marks.
pub fn split(text: &str, separator: char) -> Vec<Row> {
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
        Some(Row { line, cells, is_comment: content.trim_start().starts_with('#') })
    };
    text.lines().zip(1..).filter_map(row).collect()
}

pub fn number(cell: &str) -> Result<Number> {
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

/// Refuses a table in which a comma or a point may group thousands, as in "1,500" beside "500".
pub fn check_decimal_marks(cells: &[(&Row, &str)], separator: char) -> Result<()> {
    let any = |test: &dyn Fn(&str) -> bool| cells.iter().any(|(_, cell)| test(cell));
    let whole = |cell: &str| cell.trim_start_matches(['-', '−', '+']).parse::<u64>().ok();
    let has_wholes = any(&|cell| whole(cell).is_some());
    // A program that groups thousands leaves hundreds as they are, but no thousand.
    let has_hundreds = any(&|cell| whole(cell).is_some_and(|size| size >= 100));
    let has_thousands = any(&|cell| whole(cell).is_some_and(|size| size >= 1000));

    let is_doubtful = |cell: &str, mark: char| {
        let may_group = groups_thousands(cell, mark);
        let is_decimal = any(&|other| other.contains(mark) && !groups_thousands(other, mark));
        // Whoever writes 2 without decimals would not write 1,500 for one and a half.
        let padded = has_wholes && cell.ends_with('0');
        match mark {
            ',' if any(&|other| other.contains('.')) => may_group,
            ',' if separator == ',' => may_group,
            ',' => may_group && !is_decimal && !has_thousands && (has_hundreds || padded),
            _ if any(&|other| other.contains(',')) => cell.contains('.'),
            _ => may_group && !is_decimal && !has_thousands && has_hundreds && (padded || separator == ';'),
        }
    };
    match [',', '.'].iter().find_map(|&mark| cells.iter().find(|(_, cell)| is_doubtful(cell, mark))) {
        Some((row, cell)) => Err(Error::new(format_args!(
            "{} may have a thousands separator; use one decimal mark and no other",
            excerpt(cell)
        ))
        .at(row.place())),
        None => Ok(()),
    }
}

/// Whether the cell could be "1,234" or "1,234,567.8" with this mark between its thousands.
fn groups_thousands(cell: &str, mark: char) -> bool {
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    cell.trim_start_matches(['-', '−', '+']).split_once(mark).is_some_and(|(first, rest)| {
        (1..=3).contains(&first.len()) && digits(first) == first.len() && !first.starts_with('0') && digits(rest) == 3
    })
}
