//! A part's faces as a table for a terminal, with equal faces in one row.

use crate::geometry::Kind;
use crate::model::{Group, Part};
use crate::words::faces::{area, groups};
use std::io::{self, Write};

impl Part {
    pub fn write_table(&self, out: &mut dyn Write) -> io::Result<()> {
        const NUMBERS: [usize; 2] = [0, 4];
        let row = |group: &Group| {
            let name = match group.kind() {
                Kind::NotQuadric if group.name != group.kind().name() => format!("{} (no quadric)", group.name),
                _ => group.name.clone(),
            };
            let first = &self.faces[self.instances[group.members[0]].face].name;
            let count = group.members.len().to_string();
            [count, name, group.size.clone(), group.source.name().into(), area(group.area), first.clone()]
        };
        let mut rows = vec![["Faces", "Type", "Dimensions", "Written as", "Area", "First"].map(String::from)];
        rows.extend(groups(self).iter().map(row));
        let widths: [usize; 6] =
            std::array::from_fn(|k| rows.iter().map(|row| row[k].chars().count()).max().unwrap_or(0));
        for row in rows.iter().filter(|_| rows.len() > 1) {
            let cell = |k: usize| match NUMBERS.contains(&k) {
                true => format!("  {:>1$}", row[k], widths[k]),
                false => format!("  {:<1$}", row[k], widths[k]),
            };
            writeln!(out, "{}", (0..row.len()).map(cell).collect::<String>().trim_end())?;
        }
        Ok(())
    }
}
