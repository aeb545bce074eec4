//! The report as plain text, for a terminal.

use super::face_table::FaceRow;
use super::printable;
use crate::classify::Analysis;
use crate::geometry::Kind;
use crate::model::{AnalyzedFile, AnalyzedSurface, Group, Part};
use crate::words::faces::{area, groups};
use crate::words::notation::rough;
use crate::words::{Element, Summary, counted, printed_equation, with_article};
use std::io::{self, Write};

const STRAYS_LISTED: usize = 10;
const SPANS_NAMED: usize = 3;
const NAMES_IN_A_LINE: usize = 12;

impl AnalyzedFile {
    /// The rows under [`super::face_table::HEADER`].
    pub fn write_csv(&self, file: &str, out: &mut dyn Write) -> io::Result<()> {
        let mut write = |row: FaceRow| out.write_all(row.line(file, self.unit.as_deref()).as_bytes());
        if let Some(analysis) = self.verdict_without_net() {
            let source = if self.measured().is_some() { "points" } else { "equation" };
            return write(FaceRow { name: "0", part: None, source, area: None, analysis, torus: None });
        }
        let Some(part) = &self.part else {
            let AnalyzedSurface { name, analysis, .. } = &self.surfaces[0];
            return write(FaceRow { name, part: None, source: "net", area: None, analysis, torus: None });
        };
        part.instances.iter().try_for_each(|instance| {
            let face = &part.faces[instance.face];
            write(FaceRow {
                name: &face.name,
                part: instance.part.map(|k| &*part.names[k]),
                source: face.source.key(),
                area: Some((part.area_of(instance), instance.placement.point(&face.centroid))),
                analysis: &part.analysis_of(instance),
                torus: part.torus_of(instance),
            })
        })
    }

    pub fn write_text(&self, file: &str, out: &mut dyn Write) -> io::Result<()> {
        let file = &printable(file);
        if let Some(document) = &self.document {
            let analysis = self.verdict_without_net().unwrap_or_else(|| &self.surfaces[0].analysis);
            let summary = Summary::of_document(document, analysis);
            write_verdict(file, &summary, out).and_then(|()| write_elements(analysis, &summary, out))?;
            if let Some(measured) = document.measured() {
                for (name, values) in measured.dimensions(document.unit) {
                    writeln!(out, "  {name:<23}{}", values.join(", "))?;
                }
                let advice =
                    if measured.includes_strays() { " Try --without-strays: it may change the type." } else { "" };
                writeln!(out, "  {}{advice}", measured.strays_in_words(document.unit))?;
                for line in measured.worst_strays(STRAYS_LISTED, document.unit) {
                    writeln!(out, "  {line}")?;
                }
            }
        } else if let Some(part) = &self.part {
            let unit = self.unit.as_ref().map(|unit| format!(", lengths in {unit}")).unwrap_or_default();
            let accuracy =
                part.accuracy().map(|length| format!(", declared accurate to {}", rough(length))).unwrap_or_default();
            writeln!(out, "{file}: {}{unit}{accuracy}", counted(part.instances.len(), "face"))?;
            part.write_table(out)?;
            self.write_surfaces(out)?;
        }
        self.warnings.iter().try_for_each(|warning| writeln!(out, "Warning: {}", printable(warning)))
    }

    /// The B-spline surfaces, whole and unplaced: a lone one in full, a few by their verdicts, and many by name.
    fn write_surfaces(&self, out: &mut dyn Write) -> io::Result<()> {
        if self.surfaces.len() > Self::SURFACES_LISTED {
            let names: Vec<_> = self.surfaces.iter().map(|surface| surface.name.as_str()).collect();
            writeln!(out, "\n{}, which --json reports one by one:", counted(names.len(), "B-spline surface"))?;
            return names.chunks(NAMES_IN_A_LINE).try_for_each(|line| writeln!(out, "  {}", line.join(" ")));
        }
        for surface in &self.surfaces {
            let heading = format!("\nSurface {} ({})", surface.name, counted(surface.geometry.spans.len(), "span"));
            if surface.torus.is_some() {
                writeln!(out, "{heading}: Torus")?;
                continue;
            }
            let summary = Summary::of(&surface.analysis);
            write_verdict(&heading, &summary, out)?;
            let (declared, analysis) = (self.part.as_ref().and_then(Part::accuracy), &surface.analysis);
            if analysis.kind == Kind::NotQuadric && declared.is_some_and(|length| analysis.deviation() <= length) {
                writeln!(out, "  That is within the file's declared accuracy, which counts only for its faces.")?;
            }
            if self.surfaces.len() == 1 {
                write_elements(&surface.analysis, &summary, out)?;
            }
            let mut spans =
                surface.span_analyses.iter().zip(1..).filter(|(analysis, _)| analysis.kind != Kind::NotQuadric);
            for (analysis, k) in spans.by_ref().take(SPANS_NAMED) {
                let equation = Summary::of(analysis).equation.unwrap_or_default();
                writeln!(out, "  Span {k} is {}: {equation}", with_article(analysis.name()))?;
            }
            if let more @ 1.. = spans.count() {
                writeln!(out, "  --json also has the quadrics of {}.", counted(more, "more span"))?;
            }
        }
        Ok(())
    }
}

impl Part {
    /// The faces, with equal ones in one row.
    fn write_table(&self, out: &mut dyn Write) -> io::Result<()> {
        const NUMBERS: [usize; 2] = [0, 4];
        let row = |group: &Group| {
            let name = match group.kind {
                Kind::NotQuadric if group.name != group.kind.name() => format!("{} (no quadric)", group.name),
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

/// A few indented lines under a heading.
fn write_verdict(heading: &str, summary: &Summary, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{heading}: {}", summary.title)?;
    for line in [&summary.reason].into_iter().chain(&summary.equation).chain([&summary.certainty]).chain(&summary.notes)
    {
        writeln!(out, "  {line}")?;
    }
    Ok(())
}

fn write_elements(analysis: &Analysis, summary: &Summary, out: &mut dyn Write) -> io::Result<()> {
    let mut row =
        |name: &str, value: &str| writeln!(out, "  {name:<23}{}", value.replace('\n', &format!("\n{:25}", "")));
    if let Some(equation) = analysis.nearest().and_then(|_| printed_equation(analysis)) {
        row("Nearest surface", &equation)?;
    }
    if let Some(form) = &summary.standard_form {
        row("Standard form", form)?;
    }
    if let Some((equation, description)) = summary.steiner_equation.as_ref().zip(summary.value(Element::Quadric)) {
        row(Element::Quadric.name_in(analysis), &format!("{description}\n{equation}"))?;
    }
    let only_drawn = [
        Element::Net,
        Element::Quadric,
        Element::Nearest,
        Element::TangentCone,
        Element::AsymptoticCone,
        Element::Distance,
    ];
    for (element, value) in summary.elements.iter().filter(|(element, _)| !only_drawn.contains(element)) {
        row(element.name(), value)?;
    }
    Ok(())
}
