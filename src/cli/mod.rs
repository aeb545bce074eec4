//! The `quadrica` command.

mod analyze;
mod body;
mod output;
mod piece;

use crate::cad::SpansWanted;
use crate::classify::StandardPosition;
use crate::error::{Error, Result};
use crate::export::{Choice, ExportOptions, Exportable, Format, export};
use crate::geometry::{Kind, Number};
use crate::import::{Import, read_file};
use crate::model::{AnalyzedFile, Arrangement, Document, Face};
use crate::scene;
use crate::teach::{Brief, Set, Sheet, SheetParts};
use crate::words::Layers;
use analyze::finish_with_bar;
use body::BodyFlags;
use clap::builder::PossibleValue;
use clap::{Args, Parser, Subcommand, ValueEnum};
use output::{fail, tell, warn, warn_if_idle, write, wrong_call};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// Says which quadric a rational Bézier patch lies on, and why.
///
/// It reads its own JSON documents, tables of points, equations, STEP, IGES, geomdl, BezierView and OBJ. The
/// content decides the format, and - is standard input. The exit status is 0 when every file was read, 1
/// when one was not, and 2 for a wrong call.
#[derive(Parser)]
#[command(version, args_conflicts_with_subcommands = true)]
struct Call {
    /// A file to open in the viewer
    file: Option<PathBuf>,
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// Name the quadric of each surface, with its elements
    Analyze(analyze::AnalyzeArguments),
    /// Write the paper's steps with one patch's numbers, or the steps from an equation to its standard form, as LaTeX
    Explain {
        /// The file to read, or - for standard input
        #[arg(required_unless_present = "equation")]
        file: Option<PathBuf>,
        /// An equation in x, y and z, in place of a file
        #[arg(long, value_name = "TEXT", conflicts_with_all = ["file", "surface", "span", "rows"], allow_hyphen_values = true)]
        equation: Option<String>,
        #[command(flatten)]
        choice: NamedChoice,
        /// Write a web page instead
        #[arg(long)]
        html: bool,
    },
    /// Write a patch in another format
    Convert {
        #[command(flatten)]
        input: Input,
        /// The file to write, or - for standard output
        output: PathBuf,
        /// The format [default: by the output's ending]
        #[arg(long)]
        to: Option<Format>,
        #[command(flatten)]
        body: BodyFlags,
    },
    /// Write the piece of a quadric: as STEP, STL, 3MF, OBJ, a document, or a section as SVG
    Piece(piece::PieceArguments),
    /// Write exercises with their solutions, as LaTeX
    Exercises {
        /// That of the first exercise; the others count up from it
        #[arg(long, default_value_t = 1)]
        seed: u32,
        /// How many
        #[arg(long, default_value_t = 4, value_parser = clap::value_parser!(u32).range(1..=100))]
        count: u32,
        /// A type's name in the report, such as hyperboloid_one_sheet [default: any]
        #[arg(long = "type", value_name = "TYPE", value_parser = quadric_kind)]
        kind: Option<Kind>,
        /// classic; the levels 1, 2 or 3; no-quadric, no-s, revolution or tensor; for equations squares, mixed-term or principal-axes
        #[arg(long, default_value = "classic", value_parser = Set::named)]
        set: Set,
        /// Write just this part [default: both]
        #[arg(long, value_name = "PART", value_parser = ["questions", "solutions"])]
        only: Option<String>,
        /// Write a web page instead
        #[arg(long)]
        html: bool,
    },
}

#[derive(Args)]
struct Input {
    /// The file to read, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    choice: NamedChoice,
}

#[derive(Args)]
struct NamedChoice {
    /// Of a CAD file, by its name in the report
    #[arg(long, value_name = "NAME")]
    surface: Option<String>,
    /// Of that surface, counting from 1
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    span: Option<u32>,
    /// How a table's rows are meant: triangle, rows and columns such as 2x3, or points for measured points
    #[arg(long = "as", value_name = "LAYOUT", value_parser = Arrangement::parse)]
    rows: Option<Arrangement>,
}

impl ValueEnum for Format {
    fn value_variants<'a>() -> &'a [Self] {
        &[Self::Document, Self::Report, Self::Step, Self::Obj, Self::Stl, Self::ThreeMf, Self::Svg]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(match self {
            Self::Document => PossibleValue::new("document").alias("json"),
            Self::Report => PossibleValue::new("report"),
            Self::Step => PossibleValue::new("step").alias("stp"),
            other => PossibleValue::new(other.ending()),
        })
    }
}

pub fn run() -> ExitCode {
    let Call { file, command } = Call::parse();
    let outcome = match command {
        None => open_window(file.as_deref()),
        Some(Command::Analyze(order)) => return order.fulfil(),
        Some(Command::Explain { file, equation, choice, html }) => {
            let document = match file {
                Some(file) => Input { file, choice }.document(),
                None => Document::of_equation(equation.unwrap_or_default().as_str().into()),
            };
            document
                .and_then(Document::with_working)
                .and_then(|document| write_sheets(&[Sheet::working(&document)], html))
        }
        Some(Command::Exercises { seed, count, kind, set, only, html }) => {
            match (Brief { seed, kind, set }).checked() {
                Ok(first) => {
                    let [questions, solutions] =
                        ["questions", "solutions"].map(|part| only.as_ref().is_none_or(|only| only == part));
                    write_sheets(&Sheet::exercises(first, count, SheetParts { questions, solutions }), html)
                }
                Err(error) => return wrong_call(error),
            }
        }
        Some(Command::Piece(order)) => match order.understood() {
            Ok((format, heights)) => order.fulfil(format, heights),
            Err(error) => return wrong_call(error),
        },
        Some(Command::Convert { input, output, to, body }) => {
            let Some(format) = to.or_else(|| format_of(&output)) else {
                let output = output.display();
                return wrong_call(format!("the ending of {output} names no format; choose one with --to"));
            };
            convert(&input, &output, format, &body)
        }
    };
    outcome.map_or_else(|error| fail(&error), |()| ExitCode::SUCCESS)
}

#[cfg(feature = "viewer")]
use crate::viewer::native::run as open_window;

#[cfg(not(feature = "viewer"))]
fn open_window(_: Option<&Path>) -> Result<()> {
    Err(Error::new("this build has no viewer; try quadrica --help"))
}

fn convert(input: &Input, output: &Path, format: Format, body: &BodyFlags) -> Result<()> {
    // A report lists the verdicts on spans, and a picture is coloured by them.
    let shows_spans = matches!(format, Format::Report | Format::Svg) && input.choice.span.is_none();
    let (mut analyzed, mut choice) = input.read(if shows_spans { SpansWanted::All } else { SpansWanted::None })?;
    let loses_nothing = analyzed.document.is_some() && format == Format::Document;
    if !loses_nothing && is_same_file(&input.file, output) {
        return Err(Error::new("the output would replace the input; give it another name").at(output.display()));
    }
    body.warn_if_idle(format, false);
    let is_trimmed = |face: &Face| !face.is_whole && face.surface == Some(choice.surface.unwrap_or(0));
    if format != Format::Report && analyzed.part.as_ref().is_some_and(|part| part.faces.iter().any(is_trimmed)) {
        analyzed.surface(choice.surface).map_err(|error| input.blame(error))?;
        warn("the surface is written without the trim of its face; the viewer exports a trimmed face as a mesh.");
    }
    if choice.span.is_some() && analyzed.verdict_without_net().is_none() {
        let document = analyzed.chosen_document(choice).map_err(|error| input.blame(error))?;
        let millimetres = analyzed.surface(choice.surface)?.millimetres;
        analyzed = AnalyzedFile::of_document(&document, document.analyze(), Vec::new()).in_unit(millimetres);
        choice = Choice::default();
    }
    let bytes = exported(format, &analyzed, choice, body.options());
    write(output, &bytes.map_err(|error| input.blame(error))?)
}

/// A document's pieces and copies if it has any and the format can hold them, and else what was chosen of the file.
fn exported(format: Format, analyzed: &AnalyzedFile, choice: Choice, options: ExportOptions) -> Result<Vec<u8>> {
    match &analyzed.document {
        Some(document) if format.is_geometry() && (document.blueprint.is_some() || document.is_assembly()) => {
            announced(format, Exportable::Design(document), options)
        }
        _ if format == Format::Svg => picture(analyzed, choice).map(String::into_bytes),
        _ => announced(format, Exportable::File(analyzed, choice), options),
    }
}

/// As SVG.
fn picture(analyzed: &AnalyzedFile, choice: Choice) -> Result<String> {
    if let Some(measured) = analyzed.measured() {
        return Ok(scene::svg_of_points(measured));
    }
    if let Some(analysis) = analyzed.verdict_without_net() {
        let rotation = StandardPosition::of(analysis).map(|position| position.rotation());
        let graph = scene::Graph::plain(analysis, scene::PlotRange::of(analysis, &[]), rotation);
        return Ok(scene::framed_svg(scene::Motif::plain(analysis, scene::Body::Graph(&graph), Layers::default())));
    }
    let (surface, net) = (analyzed.surface(choice.surface)?, analyzed.document.as_ref().and_then(Document::net));
    let body = net.as_ref().map_or(scene::Body::Surface(surface), scene::Body::Net);
    Ok(scene::framed_svg(scene::Motif::plain(&surface.analysis, body, Layers::default())))
}

/// The file's bytes. The remark on them goes to standard error.
fn announced(format: Format, what: Exportable, options: ExportOptions) -> Result<Vec<u8>> {
    let file = export(format, what, options)?;
    file.remark.iter().for_each(tell);
    Ok(file.bytes)
}

fn write_sheets(sheets: &[Sheet], html: bool) -> Result<()> {
    write(Path::new("-"), if html { Sheet::html(sheets) } else { Sheet::latex(sheets) }.as_bytes())
}

impl Input {
    fn document(&self) -> Result<Document> {
        let (analyzed, choice) = self.read(SpansWanted::None)?;
        analyzed.chosen_document(choice).map_err(|error| self.blame(error))
    }

    fn read(&self, spans: SpansWanted) -> Result<(AnalyzedFile, Choice)> {
        let import = read_file(&self.file).and_then(|bytes| Import::arranged(bytes, None, self.choice.rows));
        let analyzed = import.and_then(|import| finish_with_bar(import, spans)).map_err(|error| self.blame(error))?;
        analyzed.warnings.iter().for_each(warn);
        let is_net = analyzed.document.is_some();
        warn_if_idle(is_net && self.choice.span.is_some(), "--span", "the file holds one patch");
        let find = |name: &String| {
            let mut names = analyzed.surfaces.iter().map(|surface| surface.name.trim_start_matches('#'));
            let missing = || Error::new(format_args!("there is no surface {name}; quadrica analyze lists them"));
            names.position(|own| own == name.trim_start_matches('#')).ok_or_else(|| self.blame(missing()))
        };
        let NamedChoice { surface, span, .. } = &self.choice;
        let (surface, span) = (surface.as_ref().map(find).transpose()?, span.map(|span| span as usize - 1));
        Ok((analyzed, Choice { surface, span }))
    }

    fn blame(&self, error: Error) -> Error {
        let hint = if error.to_string().ends_with("choose one") { " with --surface and --span" } else { "" };
        Error::new(format_args!("{error}{hint}")).at(self.file.display())
    }
}

fn is_same_file(first: &Path, second: &Path) -> bool {
    first != Path::new("-")
        && first.canonicalize().is_ok_and(|first| second.canonicalize().is_ok_and(|second| first == second))
}

fn format_of(path: &Path) -> Option<Format> {
    let is_report = path.to_string_lossy().ends_with(Format::Report.ending());
    if is_report { Some(Format::Report) } else { Format::from_str(path.extension()?.to_str()?, true).ok() }
}

fn number(text: &str) -> Result<f64> {
    Number::parse(text).map(|number| number.value())
}

fn quadric_kind(text: &str) -> Result<Kind> {
    let found = Kind::quadric_with_key(text);
    found.ok_or_else(|| Error::new(format_args!("the types are {}", Kind::QUADRICS.map(Kind::key).join(", "))))
}
