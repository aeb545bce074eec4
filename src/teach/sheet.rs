//! Steps laid out as a page. They are written once, in LaTeX, and a library turns that into MathML.

use super::Step;
use super::mathml::mathml;
use crate::io::escape_html;
use std::fmt::Write;

/// A titled run of steps. Sheets that follow one another start on new pages where they say so.
#[derive(Clone, Debug)]
pub struct Sheet {
    pub title: String,
    pub steps: Vec<Step>,
    pub new_page: bool,
}

impl Sheet {
    pub fn working(steps: Vec<Step>) -> Self {
        Self { title: "Which quadric is this patch on?".into(), steps, new_page: false }
    }

    /// The steps as a list, for a page that has `sheet.css`.
    pub fn steps_html(&self) -> String {
        let mut html = String::from("<ol class=\"steps\">\n");
        for step in &self.steps {
            let text: String = pieces(&step.text)
                .map(|(math, piece)| if math { formula(piece, false) } else { escape_html(piece) })
                .collect();
            let _ = writeln!(html, "<li><h3>{}</h3><p>{text}</p>", escape_html(step.title));
            // One line each, so that a narrow page can scroll a long line by itself.
            for line in step.formulas.iter().flat_map(|formula| formula.split(r"\\ &")) {
                let line = if line.contains("matrix") { line.replacen('&', "", 1) } else { line.replace('&', "") };
                let _ = writeln!(html, "<div class=\"formula\" tabindex=\"0\">{}</div>", formula(&line, true));
            }
            html += "</li>\n";
        }
        html + "</ol>\n"
    }

    pub fn body_html(sheets: &[Self]) -> String {
        let section = |sheet: &Self| {
            let class = if sheet.new_page { "sheet new-page" } else { "sheet" };
            format!(
                "<section class=\"{class}\">\n<h2>{}</h2>\n{}</section>\n",
                escape_html(&sheet.title),
                sheet.steps_html()
            )
        };
        sheets.iter().map(section).collect()
    }

    /// A whole HTML file.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn html(sheets: &[Self]) -> String {
        const STYLE: &str = include_str!("sheet.css");
        format!(
            "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width\">\n<title>Quadrica</title>\n\
             <style>\nbody {{ max-width: 44rem; margin: 2rem auto; padding: 0 1rem; font-family: serif }}\n{STYLE}</style>\n{}</html>\n",
            Self::body_html(sheets)
        )
    }

    /// A whole LaTeX file, for any engine.
    pub fn latex(sheets: &[Self]) -> String {
        let mut latex = String::from(
            "\\documentclass{article}\n\\usepackage[margin=2cm]{geometry}\n\\usepackage{amsmath}\n\\allowdisplaybreaks\n\\begin{document}\n",
        );
        for sheet in sheets {
            let _ = writeln!(
                latex,
                "{}\n\\section*{{{}}}",
                if sheet.new_page { "\n\\newpage" } else { "" },
                escape_latex(&sheet.title)
            );
            for (step, number) in sheet.steps.iter().zip(1..) {
                let text: String = pieces(&step.text)
                    .map(|(math, piece)| if math { format!("${piece}$") } else { escape_latex(piece) })
                    .collect();
                let _ = writeln!(latex, "\n\\subsection*{{{number}. {}}}\n{text}", escape_latex(step.title));
                if !step.formulas.is_empty() {
                    let _ =
                        writeln!(latex, "\\begin{{align*}}\n  {}\n\\end{{align*}}", step.formulas.join(" \\\\\n  "));
                }
            }
        }
        latex + "\n\\end{document}\n"
    }
}

/// Text and formulas in turn, each with whether it is a formula.
fn pieces(text: &str) -> impl Iterator<Item = (bool, &str)> {
    [false, true].into_iter().cycle().zip(text.split('$'))
}

/// On the page formulas stay as code, for `web/js/typeset.js` to replace.
fn formula(latex: &str, block: bool) -> String {
    let typeset = if cfg!(target_arch = "wasm32") { None } else { mathml(latex, block) };
    typeset.unwrap_or_else(|| format!("<code>{}</code>", escape_html(latex)))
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
