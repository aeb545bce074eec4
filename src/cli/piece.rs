//! `quadrica piece`: from an equation to a whole piece of its surface.

use super::body::BodyFlags;
use super::output::{tell, warn, warn_if_idle, write};
use super::{announced, exported, format_of, number};
use crate::edit::curved_surface;
use crate::error::{Error, Result};
use crate::export::{Choice, Exportable, Format, export};
use crate::geometry::{Kind, Vec3};
use crate::model::{AnalyzedFile, Document, Equation};
use crate::piece::{Blueprint, Cut, Dimensioned, Flaw, Knife, Piece, Plan, tidied};
use crate::shell::{Copies, Side, Turn};
use crate::unit::Unit;
use crate::words::piece::{LETTERS, brief};
use clap::{Args, ValueEnum};
use nalgebra::Matrix3;
use std::path::PathBuf;

/// Cuts a piece along its axis, at right angles to its own y.
const THROUGH_THE_AXIS: Knife = Knife { tilt: 90.0, turn: -90.0, offset: 0.0 };

#[derive(Args)]
pub struct PieceArguments {
    /// Of degree two, such as "x^2 + y^2 = 1000z"
    #[arg(allow_hyphen_values = true)]
    equation: String,
    /// The file to write, or - for standard output
    output: PathBuf,
    /// The range of the equation's own x. With --y, a rectangle under a surface z = f(x, y)
    #[arg(long, value_name = "A,B", value_parser = numbers::<2>, allow_hyphen_values = true, conflicts_with_all = ["from", "over", "disc"])]
    x: Option<[f64; 2]>,
    /// The range of its y
    #[arg(long, value_name = "A,B", value_parser = numbers::<2>, allow_hyphen_values = true, conflicts_with_all = ["from", "over", "disc"])]
    y: Option<[f64; 2]>,
    /// The range of its z. One range alone cuts all the way round an axis that runs that way
    #[arg(long, value_name = "A,B", value_parser = numbers::<2>, allow_hyphen_values = true, conflicts_with_all = ["from", "over", "disc"])]
    z: Option<[f64; 2]>,
    /// The centre and the radius of a disc under a surface z = f(x, y)
    #[arg(long, value_name = "X,Y,R", value_parser = numbers::<3>, allow_hyphen_values = true, conflicts_with_all = ["from", "over"])]
    disc: Option<[f64; 3]>,
    /// The lower height, along the axis from the centre or vertex, counted towards growing z
    #[arg(long, value_name = "A", value_parser = number, allow_hyphen_values = true, required_unless_present_any = ["over", "x", "y", "z", "disc"])]
    from: Option<f64>,
    /// The upper height. Given once more with a format's name, it chooses that, as in convert
    #[arg(long, value_name = "B", value_parser = height_or_format, allow_hyphen_values = true, required_unless_present_any = ["over", "x", "y", "z", "disc"])]
    to: Vec<To>,
    /// For a saddle, the ranges X0,X1,Y0,Y1 of a rectangle in place of heights. For an open cylinder, the range
    /// S0,S1 across its plane of symmetry
    #[arg(long, value_name = "RANGES", value_parser = number, value_delimiter = ',', allow_hyphen_values = true)]
    over: Vec<f64>,
    #[command(flatten)]
    body: BodyFlags,
    /// So many, turned evenly about the z axis
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=Copies::MOST as i64))]
    copies: Option<u8>,
    /// µm, mm, cm, m, in or ft [default: none, which STEP and SVG take for mm]
    #[arg(long, value_parser = Unit::parse)]
    unit: Option<Unit>,
    /// Write so many straight lines of each family: in STEP alone, and in OBJ beside the surface
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=Blueprint::MOST_RULINGS as i64))]
    rulings: Option<u16>,
    /// The plane of an SVG section: its normal's angles from the axis and about it, and its distance [default: 90,-90,0]
    #[arg(long, value_name = "TILT,TURN,OFFSET", value_parser = knife, allow_hyphen_values = true)]
    section: Option<Knife>,
    /// Write this one of the piece's patches, counting from 1
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    span: Option<u32>,
}

#[derive(Clone, Copy)]
enum To {
    Height(f64),
    Format(Format),
}

impl PieceArguments {
    /// The format and the heights, or what is wrong with the call.
    pub(super) fn understood(&self) -> Result<(Format, Option<[f64; 2]>)> {
        let (mut format, mut heights) = (format_of(&self.output), Vec::from_iter(self.from));
        for to in &self.to {
            match *to {
                To::Height(height) => heights.push(height),
                To::Format(named) => format = Some(named),
            }
        }
        let heights = match (self.from, &heights[..]) {
            (Some(_), &[from, to]) => Some([from, to]),
            (None, []) => None,
            _ => return Err(Error::new("give one height with --from and one with --to")),
        };
        let no_format = || {
            Error::new(format_args!(
                "the ending of {} names no format; choose one with a second --to",
                self.output.display()
            ))
        };
        Ok((format.ok_or_else(no_format)?, heights))
    }

    pub(super) fn fulfil(&self, format: Format, heights: Option<[f64; 2]>) -> Result<()> {
        let mut warnings = Vec::new();
        let analysis = Equation::from(self.equation.as_str()).analyze(&mut warnings)?;
        warnings.iter().for_each(warn);
        let quadric = Dimensioned::of(curved_surface(&analysis)?, &Matrix3::identity());
        let quadric = quadric.ok_or_else(|| Error::new("this equation is a plane"))?;
        let piece = match self.cut_in_world(quadric)? {
            Some(piece) => piece,
            None => self.cut_in_own_coordinates(quadric, heights)?,
        };
        let [low, high] = piece.extent().map(|corner| corner.map(|x| tidied(x, piece.frame().size)));
        let range = |k: usize| format!("{} from {} to {}", LETTERS[k], brief(low[k]), brief(high[k]));
        tell(format_args!("The piece has {}, {} and {}.", range(0), range(1), range(2)));
        self.write(format, piece)
    }

    /// `None` if no flag asks for such a cut.
    fn cut_in_world(&self, quadric: Dimensioned) -> Result<Option<Piece>> {
        let piece = match ([self.x, self.y, self.z], self.disc) {
            (_, Some(disc)) => Piece::new(quadric, Cut::Plan(Plan::Disc(disc))),
            ([Some(x), Some(y), None], _) => Piece::new(quadric, Cut::Plan(Plan::Rectangle([x, y]))),
            (ranges, _) => match (0..3).filter_map(|k| Some((k, ranges[k]?))).collect::<Vec<_>>()[..] {
                [] => return Ok(None),
                [(k, range)] => Piece::sliced(quadric, k, range),
                _ => return Err(Error::new("give --x with --y for a rectangle, or one of --x, --y and --z alone")),
            },
        };
        Ok(Some(piece?))
    }

    fn cut_in_own_coordinates(&self, quadric: Dimensioned, heights: Option<[f64; 2]>) -> Result<Piece> {
        let cut = cut(&quadric, heights, &self.over)?;
        let piece = Piece::new(quadric, cut).map_err(|flaw| match flaw {
            Flaw::Misses(_) => {
                Error::new(format_args!("{}. To cut by the equation's own z, use --z A,B", Error::from(flaw)))
            }
            other => other.into(),
        })?;
        match *piece.cut() {
            Cut::Heights([from, to]) if Cut::Heights([from, to]) != cut => {
                tell(format_args!("The surface ends sooner, so the piece runs from {} to {}.", brief(from), brief(to)));
            }
            Cut::Rectangle(ranges) if self.over.is_empty() => {
                let shown = if quadric.kind() == Kind::HyperbolicParaboloid { &ranges[..] } else { &ranges[..1] };
                let over: Vec<_> = shown.as_flattened().iter().map(|&end| brief(end).replace('−', "-")).collect();
                tell(format_args!("This surface is open, so it is cut as with --over={}.", over.join(",")));
            }
            _ => {}
        }
        Ok(piece)
    }

    fn write(&self, format: Format, piece: Piece) -> Result<()> {
        self.warn_of_idle_flags(format, &piece);
        let rulings = self.rulings.filter(|_| piece.is_ruled()).map_or(0, usize::from);
        let options = self.body.options();
        // A wall to one side has other limits, which the export finds.
        if let (Some(wall), Side::Centred) = (options.thickness, options.side) {
            piece.walls().check(wall)?;
        }
        let mut design =
            Document::of_blueprint(Blueprint { wall: options.thickness, rulings, ..Blueprint::of(piece) }, self.unit)?;
        design.copies.turn =
            self.copies.filter(|&count| count > 1).map(|count| Turn::about_z(count.into(), Vec3::zeros()));
        if design.is_assembly() {
            let inspection = design.shell()?.inspect();
            tell(format_args!("{}.", inspection.in_words()));
            inspection.fault(self.unit).iter().for_each(warn);
        }

        let whole = Exportable::Design(&design);
        let bytes = match (self.span, format) {
            (Some(span), _) => {
                let nets = piece.nets();
                let net = nets
                    .get(span as usize - 1)
                    .ok_or_else(|| Error::new(format_args!("the piece's spans are 1 to {}", nets.len())))?;
                let mut document = Document::from_net(net)?;
                document.unit = self.unit;
                let analyzed = AnalyzedFile::of_document(&document, document.analyze(), Vec::new());
                exported(format, &analyzed, Choice::default(), options)?
            }
            (_, Format::Document) => design.to_json().into_bytes(),
            (_, Format::Report) => {
                let step = export(Format::Step, whole, options)?.bytes;
                AnalyzedFile::read(step)?.to_json(None).into_bytes()
            }
            (_, Format::Svg) => {
                let knife = self.section.unwrap_or(THROUGH_THE_AXIS);
                announced(format, Exportable::Section(&piece.section(&knife), &knife, self.unit), options)?
            }
            (_, Format::Step) if rulings > 0 && !options.solid => announced(Format::Rulings, whole, options)?,
            _ => announced(format, whole, options)?,
        };
        write(&self.output, &bytes)
    }

    fn warn_of_idle_flags(&self, format: Format, piece: &Piece) {
        let is_whole = self.span.is_none();
        self.body.warn_if_idle(format, is_whole && format == Format::Document);
        warn_if_idle(
            self.copies.is_some() && (!is_whole || format == Format::Svg),
            "--copies",
            "one patch or one section is written",
        );
        warn_if_idle(
            self.section.is_some() && !(is_whole && format == Format::Svg),
            "--section",
            "no section is written",
        );
        if self.rulings.is_some() {
            let has_lines = is_whole && matches!(format, Format::Step | Format::Obj | Format::Document);
            warn_if_idle(!piece.is_ruled(), "--rulings", "no straight line lies on this quadric");
            warn_if_idle(
                piece.is_ruled() && !has_lines,
                "--rulings",
                "only the STEP and OBJ of a whole piece hold lines",
            );
        }
    }
}

/// Heights alone leave a saddle and an open cylinder unbounded. A saddle then gets the rectangle
/// over which it just spans them, and a cylinder the width of the chord through its focus.
fn cut(quadric: &Dimensioned, heights: Option<[f64; 2]>, over: &[f64]) -> Result<Cut> {
    let sizes = quadric.sizes();
    let about_zero = |half: f64| [-half, half];
    match (quadric.kind(), heights, over) {
        (_, Some(heights), []) if quadric.profile().is_some() => Ok(Cut::Heights(heights)),
        _ if quadric.profile().is_some() => {
            Err(Error::new("this quadric is cut by --from and --to alone, without --over"))
        }
        (Kind::HyperbolicParaboloid, None, &[x0, x1, y0, y1]) => Ok(Cut::Rectangle([[x0, x1], [y0, y1]])),
        (Kind::HyperbolicParaboloid, Some([from, to]), []) if from < 0.0 && to > 0.0 => Ok(Cut::Rectangle(
            [sizes[0], sizes[1]].map(|f| about_zero((4.0 * f * if f > 0.0 { to } else { from }).sqrt())),
        )),
        (Kind::HyperbolicParaboloid, ..) => Err(Error::new(
            "a saddle needs either a rectangle, as in --over=-2,2,-1,1, or heights on both sides of its vertex, as in --from=-1 --to 1",
        )),
        (_, Some(heights), &[s0, s1]) => Ok(Cut::Rectangle([[s0, s1], heights])),
        (Kind::ParabolicCylinder, Some(heights), []) => Ok(Cut::Rectangle([about_zero(2.0 * sizes[0].abs()), heights])),
        (_, Some(heights), []) => Ok(Cut::Rectangle([about_zero(sizes[1] * sizes[1] / sizes[0]), heights])),
        _ => Err(Error::new("an open cylinder needs heights and one range across, as in --from 0 --to 5 --over=-2,2")),
    }
}

fn height_or_format(text: &str) -> Result<To> {
    Format::from_str(text, true).map(To::Format).or_else(|_| number(text).map(To::Height))
}

fn knife(text: &str) -> Result<Knife> {
    numbers(text).map(|[tilt, turn, offset]| Knife { tilt, turn, offset })
}

fn numbers<const N: usize>(text: &str) -> Result<[f64; N]> {
    let found = text.split(',').map(number).collect::<Result<Vec<_>>>()?;
    found.try_into().map_err(|_| Error::new(format_args!("expected {N} numbers, with commas between them")))
}
