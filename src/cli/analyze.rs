//! `quadrica analyze`: the report on each file, as text, JSON or CSV.

use super::output::{fail, unless_reader_left, warn};
use crate::cad::SpansWanted;
use crate::classify::Tolerance;
use crate::error::{Error, Result};
use crate::import::{Import, read_file};
use crate::io::face_table::HEADER;
use crate::model::{AnalyzedFile, Arrangement, Document, FitChoices};
use clap::Args;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};

#[derive(Args)]
pub struct AnalyzeArguments {
    /// One JSON report a line, for each file
    #[arg(long)]
    json: bool,
    /// One table for all files, with a row for each face
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// Leave out the verdicts on single spans, which take most of the time on free-form parts
    #[arg(long)]
    no_spans: bool,
    /// A fraction of the patch's size, or a length such as 0.01mm [default: 1e-6, or more for coarse digits]
    #[arg(long, value_name = "T", value_parser = Tolerance::parse)]
    tolerance: Option<Tolerance>,
    /// How a table's rows are meant: triangle, rows and columns such as 2x3, or points for measured points
    #[arg(long = "as", value_name = "LAYOUT", value_parser = Arrangement::parse, conflicts_with = "equation")]
    rows: Option<Arrangement>,
    /// Fit measured points without the stray ones
    #[arg(long)]
    without_strays: bool,
    /// An equation in x, y and z, in place of a file
    #[arg(long, value_name = "TEXT", conflicts_with = "files", allow_hyphen_values = true)]
    equation: Option<String>,
    #[arg(required_unless_present = "equation", value_name = "FILE")]
    files: Vec<PathBuf>,
}

impl AnalyzeArguments {
    pub(super) fn fulfil(&self) -> ExitCode {
        let (mut out, mut status) = (BufWriter::new(io::stdout().lock()), ExitCode::SUCCESS);
        let of_files = self.files.iter().map(|path| (path.to_string_lossy(), self.analyzed(path)));
        let of_equation = self.equation.as_deref().map(|text| (text.into(), self.analyzed_equation(text)));
        for (k, (name, analyzed)) in of_files.chain(of_equation).enumerate() {
            let lead = match k {
                0 if self.csv => HEADER,
                1.. if !self.csv && !self.json && analyzed.is_ok() => "\n",
                _ => "",
            };
            let written = out.write_all(lead.as_bytes()).and_then(|()| match analyzed {
                Ok(analyzed) if self.json => analyzed.write_json(Some(&name), &mut out),
                Ok(analyzed) if self.csv => {
                    analyzed.warnings.iter().for_each(|warning| warn(format_args!("{name}: {warning}")));
                    analyzed.write_csv(&name, &mut out)
                }
                Ok(analyzed) => analyzed.write_text(&name, &mut out),
                Err(error) if self.json => {
                    status = ExitCode::FAILURE;
                    writeln!(out, "{}", serde_json::json!({"file": name, "error": error.to_string()}))
                }
                Err(error) => {
                    status = fail(&error.at(&name));
                    Ok(())
                }
            });
            if let Err(error) = unless_reader_left(written.and_then(|()| out.flush())) {
                return fail(&error);
            }
        }
        status
    }

    fn spans_wanted(&self) -> SpansWanted {
        if self.no_spans || self.csv {
            SpansWanted::None
        } else if self.json {
            SpansWanted::All
        } else {
            SpansWanted::ForText
        }
    }

    fn analyzed(&self, path: &Path) -> Result<AnalyzedFile> {
        let mut import = Import::arranged(read_file(path)?, self.tolerance, self.rows)?;
        if let Import::Document { document, .. } = &mut import
            && let Some(measured) = document.measured().filter(|_| self.without_strays)
        {
            **document = document.refitted(FitChoices { without_strays: true, ..measured.choices() });
        }
        finish_with_bar(import, self.spans_wanted())
    }

    fn analyzed_equation(&self, text: &str) -> Result<AnalyzedFile> {
        Import::of_document(Document::of_equation(text.into())?, self.tolerance, Vec::new(), None)?.finish()
    }
}

pub fn finish_with_bar(import: Import, spans: SpansWanted) -> Result<AnalyzedFile> {
    /// A file that is read sooner than this shows no bar.
    const PATIENCE: Duration = Duration::from_millis(300);
    const STEPS: f64 = 1000.0;
    let start = Instant::now();
    // The bar hides itself unless standard error is a terminal.
    let style = ProgressStyle::with_template("{wide_bar} {percent:>3}%").map_err(Error::new)?;
    let bar = ProgressBar::new(STEPS as u64).with_style(style).with_finish(ProgressFinish::AndClear);
    let watcher = |share: f64| {
        if start.elapsed() > PATIENCE {
            bar.set_position((share * STEPS) as u64);
        }
        true
    };
    import.finish_watched(spans, &watcher)
}
