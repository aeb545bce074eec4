//! Which row of a table is which point. A layout is stated, usual or asked about, and never guessed.

use super::cells::Row;
use crate::error::{Error, Result};
use crate::geometry::{Kind, Layout};
use crate::model::{Arrangement, Document};
use crate::words::{alternatives, with_article};

/// The ways in which a table's rows may be meant.
pub struct Doubt {
    /// A sentence on that, without its full stop.
    pub remark: String,
    /// There is one at least.
    pub readings: Vec<Document>,
}

impl Doubt {
    /// More rows than those of any net, also of one that is a degree past the limit.
    pub const LONGEST_NET: usize = 100;

    /// For a table that is no net, for this reason, but could be measured points.
    pub(super) fn of_points(reason: &Error, points: Document, remarks: Vec<String>) -> Self {
        let remark = if is_too_long_for_a_net(&points) {
            format!("The table is too long for a net, so its rows are measured points. {}", remarks.join(" "))
        } else {
            format!("{reason}. The rows may be measured points")
        };
        Self { remark: remark.trim_end_matches(['.', ' ']).into(), readings: vec![points] }
    }

    /// The one reading, if the table is so long that it can only be measured points.
    pub fn plain_points(&self) -> Option<&Document> {
        self.readings.first().filter(|first| is_too_long_for_a_net(first))
    }

    pub(super) fn between(readings: Vec<Document>, lines: &str) -> Self {
        let names: Vec<String> = readings.iter().map(|reading| reading.layout().by_its_rows()).collect();
        let count = readings[0].entries().len();
        let remark = format!(
            "{lines}: the table does not say how its {count} rows are meant. They may be {}",
            alternatives(&names)
        );
        Self { remark, readings }
    }

    /// If a net is no quadric as it is usually read, but is one in some of the `others`.
    pub(super) fn about(usual: &Document, mut others: Vec<Document>) -> Option<Self> {
        others.retain(|other| other.analyze().kind.is_quadric());
        let other = others.first().filter(|_| usual.analyze().kind == Kind::NotQuadric)?;
        let remark = format!(
            "The rows are read as {}. As {} they would lie on {}",
            usual.layout().by_its_rows(),
            other.layout().by_its_rows(),
            with_article(other.analyze().name())
        );
        Some(Self { remark, readings: others })
    }

    /// For where nobody can be asked.
    pub fn with_advice(&self) -> String {
        if self.readings[0].measured().is_some() {
            return format!("{}. To fit a quadric to them, give the command the flag --as points", self.remark);
        }
        let may_be_points = self.readings.iter().any(|reading| reading.measured().is_some());
        let or_points = if may_be_points { ", or --as points for measured points" } else { "" };
        let layout = self.readings[0].layout();
        let (flag, [first, second]) = (Arrangement::of(layout), [0, 1].map(|k| layout.name_of(k)));
        format!(
            "{}. To choose, label the rows {first}, {second} and so on, or give the command a flag such as --as {flag}{or_points}",
            self.remark
        )
    }
}

fn is_too_long_for_a_net(reading: &Document) -> bool {
    reading.measured().is_some_and(|measured| measured.points().len() > Doubt::LONGEST_NET)
}

/// The layout that the user has given, or else the rows' labels.
pub fn stated(data: &[Row], meant: Option<Arrangement>) -> Result<Option<Layout>> {
    if let Some(arrangement) = meant {
        return arrangement.layout(data.len()).map(Some);
    }
    let Some(labels) = data.iter().map(label).collect::<Option<Vec<_>>>() else { return Ok(None) };
    let count = |digit: usize| labels.iter().map(|label| usize::from(label.as_bytes()[digit] - b'0') + 1).max();
    let arrangement = if labels[0].len() > 3 {
        Arrangement::Triangle
    } else {
        Arrangement::Rows([1, 2].map(|digit| count(digit).unwrap_or(0)))
    };
    // Labels that fit no layout are refused later, with their line.
    Ok(arrangement.layout(data.len()).ok())
}

/// The layouts with so many points, the likeliest first.
pub fn candidates(count: usize) -> Result<Vec<Layout>> {
    let mut layouts: Vec<Layout> = Layout::all().filter(|layout| layout.point_count() == count).collect();
    layouts.sort_by_key(|layout| layout.degrees()[0].abs_diff(layout.degrees()[1]));
    if !layouts.is_empty() {
        return Ok(layouts);
    }
    let counts = || Layout::all().map(Layout::point_count);
    let nearest = [counts().filter(|&other| other < count).max(), counts().filter(|&other| other > count).min()];
    let nearest: Vec<String> = nearest.iter().flatten().map(usize::to_string).collect();
    Err(Error::new(format_args!(
        "no net has {count} points, but {} would do. A triangle has 3, 6, 10, 15 … 45, and a tensor patch 2 to 9 rows of 2 to 9",
        alternatives(&nearest)
    )))
}

/// Such as "c01" for "C_{01}".
fn label(row: &Row) -> Option<String> {
    let mut plain = row.cells.iter().map(|cell| cell.to_lowercase().replace(['_', '{', '}', '$', ':', ' '], ""));
    plain.find(|cell| {
        cell.len() >= 3 && cell.strip_prefix('c').is_some_and(|digits| digits.bytes().all(|b| b.is_ascii_digit()))
    })
}

/// For each point of the net, its row: the one labelled with its name, if there are such labels.
pub fn row_order(data: &[Row], names: &[String]) -> Result<Vec<usize>> {
    let labels: Vec<_> = data.iter().map(label).collect();
    if labels.iter().all(Option::is_none) {
        return Ok((0..data.len()).collect());
    }
    let row_of = |name: &String| {
        labels.iter().position(|label| label.as_ref() == Some(name)).ok_or_else(|| {
            let stray = (0..data.len()).find(|&k| {
                labels[..k].contains(&labels[k]) || !labels[k].as_ref().is_some_and(|label| names.contains(label))
            });
            Error::new(format_args!("no row is labelled {name}; the labels are {}", names.join(" ")))
                .at(data[stray.unwrap_or(0)].place())
        })
    };
    names.iter().map(row_of).collect()
}
