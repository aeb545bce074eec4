//! Sheets as a LaTeX file. TeX breaks no displayed formula, so that is done here.

use super::width::{length, narrowed};
use super::{Sheet, parts, pieces};
use crate::teach::working::Line;
use std::fmt::Write;

/// How many signs fit on a line of the LaTeX page.
const LINE_LENGTH: usize = 64;
/// With more, a part would run into the margin even on a line of its own.
const LONGEST_PART: usize = 80;

impl Sheet {
    /// A whole LaTeX file, for any engine.
    pub fn latex(sheets: &[Self]) -> String {
        let mut latex = String::from(
            "\\documentclass{article}\n\\usepackage[margin=2cm]{geometry}\n\\usepackage{amsmath}\n\\allowdisplaybreaks\n\\begin{document}\n",
        );
        for sheet in sheets {
            let new_page = if sheet.new_page { "\n\\newpage" } else { "" };
            let _ = writeln!(latex, "{new_page}\n\\section*{{{}}}", escape_latex(&sheet.title));
            for (step, number) in sheet.steps.iter().zip(1..) {
                let text: String = pieces(&format!("{} {}", step.text, step.method))
                    .map(|(math, piece)| if math { format!("${piece}$") } else { escape_latex(piece) })
                    .collect();
                let _ = writeln!(latex, "\n\\subsection*{{{number}. {}}}\n{}", escape_latex(step.title), text.trim());
                if !step.lines.is_empty() {
                    let lines: Vec<_> = step.lines.iter().map(line_latex).collect();
                    let _ = writeln!(latex, "\\begin{{align*}}\n  {}\n\\end{{align*}}", lines.join(" \\\\\n  "));
                }
            }
        }
        latex + "\n\\end{document}\n"
    }
}

fn line_latex(line: &Line) -> String {
    let (mut latex, mut used) = (String::from("&"), 0);
    for member in parts(line) {
        let member: Vec<String> = member.into_iter().map(|part| narrowed(part, LONGEST_PART)).collect();
        for (k, part) in member.iter().enumerate() {
            let needed = if k == 0 { member.iter().map(|part| length(part)).sum() } else { length(part) };
            if used > LINE_LENGTH / 6 && used + needed > LINE_LENGTH {
                latex += if k == 0 { r" \\ &\quad" } else { r" \\ &\qquad" };
                used = 0;
            }
            latex += part;
            used += length(part);
        }
    }
    if line.remark.is_empty() { latex } else { format!(r"{latex} \quad \text{{{}}}", line.remark) }
}

fn escape_latex(text: &str) -> String {
    let escape = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => r"\textbackslash{}".into(),
        '^' | '~' => format!("\\{c}{{}}"),
        'λ' => r"$\lambda$".into(),
        '−' => "$-$".into(),
        _ => c.into(),
    };
    text.chars().map(escape).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_vector_that_fits_no_line_becomes_a_column() {
        let written = |entry: &str| {
            let vector = format!(r"\left({entry},\, {entry},\, {entry}\right)");
            let members = vec![(false, "n".into()), (false, vector)];
            line_latex(&Line { members, remark: String::new(), is_result: false })
        };
        assert!(written("1.2345678").contains(r"\left(1.2345678,"));
        let sum = "1.2345678 + 2.3456789 + 3.4567891 + 4.5678912";
        assert!(written(sum).contains(&format!(r"\begin{{pmatrix}} {sum} \\ {sum} \\ {sum} \end{{pmatrix}}")));
    }
}
