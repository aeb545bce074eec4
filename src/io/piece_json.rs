//! The value of a document's key `piece`. Links hold the same text.

use super::json::{Json, Object};
use super::terse_json::{list, number, numbers, object};
use crate::error::{Error, Result};
use crate::geometry::{Kind, Vec3};
use crate::piece::{Blueprint, Continuation, Cut, Dimensioned, Flaw, Job, Piece, Plan, frame};
use crate::words::excerpt;
use nalgebra::Matrix3;

const KEYS: [&str; 15] = [
    "job",
    "quadric",
    "sizes",
    "origin",
    "axis",
    "across",
    "heights",
    "rectangle",
    "corners",
    "plan",
    "disc",
    "below",
    "above",
    "wall",
    "rulings",
];
/// The keys of what follows the lower and the upper rim.
const ENDS: [&str; 2] = ["below", "above"];

/// Axes that are this near to unit length and right angles were written by this program, not typed.
const ORTHONORMAL: f64 = 1e-10;

/// The value of `quadric`: its type's name in a report, but the two paraboloids share one, and a mirror has its own.
fn key(quadric: Dimensioned) -> &'static str {
    match quadric.kind() {
        _ if quadric.is_mirror() => "mirror",
        kind if kind.is_paraboloid() => "paraboloid",
        kind => kind.key(),
    }
}

/// What has its default is left out.
pub fn write(blueprint: &Blueprint) -> String {
    let mut members = Vec::new();
    if let Some(job) = blueprint.job {
        members.push(("job", format!("\"{}\"", job.key())));
    }
    let quadric = blueprint.piece.quadric();
    if !matches!(blueprint.piece.cut(), Cut::Corners(_)) {
        members.push(("quadric", format!("\"{}\"", key(*quadric))));
        members.push(("sizes", numbers(quadric.sizes())));
        if quadric.origin != Vec3::zeros() {
            members.push(("origin", numbers(&quadric.origin)));
        }
        if quadric.axes != Matrix3::identity() {
            members.push(("axis", numbers(&quadric.axis())));
            members.push(("across", numbers(&quadric.direction(0))));
        }
    }
    members.push(match blueprint.piece.cut() {
        Cut::Heights(heights) => ("heights", numbers(heights)),
        Cut::Rectangle(ranges) => ("rectangle", list(ranges.iter().map(numbers))),
        Cut::Corners(corners) => ("corners", list(corners.iter().map(numbers))),
        Cut::Plan(Plan::Rectangle(ranges)) => ("plan", list(ranges.iter().map(numbers))),
        Cut::Plan(Plan::Disc(disc)) => ("disc", numbers(disc)),
    });
    for (key, chain) in ENDS.into_iter().zip(&blueprint.onward).filter(|(_, chain)| chain[0].is_some()) {
        members.push((key, list(chain.iter().flatten().map(write_continuation))));
    }
    if let Some(wall) = &blueprint.wall {
        members.push(("wall", number(wall)));
    }
    if blueprint.rulings > 0 {
        members.push(("rulings", blueprint.rulings.to_string()));
    }
    object(members)
}

fn write_continuation(Continuation { bend, length }: &Continuation) -> String {
    let mut members = vec![("bend", bend.as_ref().map_or("\"cone\"".into(), number))];
    members.extend(length.map(|length| ("length", number(&length))));
    object(members)
}

pub fn read(value: Json, warnings: &mut Vec<String>) -> Result<Blueprint> {
    let object = value.object()?;
    let unknown = object.keys().filter(|key| !KEYS.contains(key));
    warnings.extend(unknown.map(|key| format!("The piece's unknown key {} was ignored.", excerpt(key))));

    let heights = object.optional("heights", Json::reals)?.map(Cut::Heights);
    let rectangle = object.optional("rectangle", |ranges| ranges.array(Json::reals))?.map(Cut::Rectangle);
    let plan = object.optional("plan", |ranges| ranges.array(Json::reals))?.map(Plan::Rectangle).map(Cut::Plan);
    let disc = object.optional("disc", Json::reals)?.map(Plan::Disc).map(Cut::Plan);
    let corners = object.optional("corners", |corners| corners.array(Json::vector))?.map(Cut::Corners);
    let piece = match [heights, rectangle, corners, plan, disc].into_iter().flatten().collect::<Vec<_>>()[..] {
        [Cut::Corners(corners)] => Piece::over_corners(corners)?,
        [cut] => Piece::new(quadric(&object)?, cut)?,
        _ => return Err(Error::new("it needs one of the keys “heights”, “rectangle”, “corners”, “plan” and “disc”")),
    };
    let [below, above] = ENDS.map(|key| object.optional(key, chain).map(Option::unwrap_or_default));
    let wall = object.optional("wall", positive)?;
    let rulings = object.optional("rulings", |count| match count.whole()? {
        count @ ..=Blueprint::MOST_RULINGS => Ok(count),
        _ => Err(Error::new(format_args!("there can be {} at most", Blueprint::MOST_RULINGS))),
    })?;
    let job = object.optional("job", |job| job.one_of(&Job::ALL, Job::key))?;
    Ok(Blueprint { piece, job, wall, rulings: rulings.unwrap_or(0), onward: [below?, above?] }.checked()?)
}

fn chain(list: Json) -> Result<[Option<Continuation>; Continuation::MOST]> {
    let continuation = |item: Json| {
        let object = item.object()?;
        let bend = |bend: Json| (bend.text() != "\"cone\"").then(|| bend.real()).transpose();
        Ok(Continuation { bend: object.required("bend", bend)?, length: object.optional("length", positive)? })
    };
    let items = list.list()?.into_iter().map(continuation).collect::<Result<Vec<_>>>()?;
    if items.len() > Continuation::MOST {
        return Err(Error::new(format_args!("there can be {} at most", Continuation::MOST)));
    }
    Ok(std::array::from_fn(|k| items.get(k).copied()))
}

fn positive(length: Json) -> Result<f64> {
    Ok(Some(length.real()?).filter(|&length| length > 0.0).ok_or(Flaw::NotPositive)?)
}

fn quadric(object: &Object) -> Result<Dimensioned> {
    let of_each_type = Kind::QUADRICS.map(|kind| Dimensioned::upright(kind, [1.0; 3]));
    let mut choices = [&of_each_type[..], &[Dimensioned::mirror(1.0, 0.0)]].concat();
    choices.dedup_by_key(|quadric| key(*quadric));
    let mut upright = object.required("quadric", |name| name.one_of(&choices, key))?;
    let sizes = object.required("sizes", |sizes| match upright.sizes().len() {
        1 => sizes.reals().map(|[a]| [a, 0.0, 0.0]),
        2 => sizes.reals().map(|[a, b]| [a, b, 0.0]),
        _ => sizes.reals(),
    })?;
    for (k, size) in sizes.into_iter().enumerate() {
        upright = upright.with_size(k, size);
    }
    let origin = object.optional("origin", Json::vector)?.unwrap_or_default();
    let axis = object.optional("axis", Json::vector)?.unwrap_or(Vec3::z());
    let across = object.optional("across", Json::vector)?.unwrap_or(Vec3::x());
    let axes = frame(&axis.try_normalize(0.0).ok_or_else(|| Error::new("it cannot be (0, 0, 0)").at("axis"))?, &across);
    // Normalising again would change the last digits of what this program wrote.
    let as_written = Matrix3::from_columns(&[across, axis.cross(&across), axis]).add_scalar(0.0);
    Ok(upright.placed(origin, if (axes - as_written).amax() < ORTHONORMAL { as_written } else { axes }))
}

#[cfg(test)]
mod tests {
    use crate::geometry::{Kind, Vec3};
    use crate::model::{AnalyzedFile, Document};
    use crate::piece::{Blueprint, Job};
    use crate::unit::Unit;

    const SAMPLE: &str = include_str!("../../tests/released/document-with-piece.json");

    #[test]
    fn every_job_is_read_back_as_it_was_written_also_when_tilted() {
        for job in Job::ALL {
            let upright = job.build(job.start().1).unwrap();
            let tilted = upright.moved_to(upright.quadric().with_axis(&Vec3::new(1.0, 2.0, -3.0)).unwrap());
            // A piece over a plan cannot be tilted.
            assert_eq!(tilted.is_err(), job == Job::OffsetDish);
            for piece in tilted.into_iter().chain([upright]) {
                let blueprint = Blueprint { job: Some(job), wall: Some(1e-7), rulings: 3, ..Blueprint::of(piece) };
                let document = Document::of_blueprint(blueprint, Some(Unit::Inch)).unwrap();
                assert_eq!(Document::parse(&document.to_json()), Ok(document));
            }
        }
    }

    #[test]
    fn every_released_name_of_a_quadric_is_read_and_written() {
        let (heights, rectangle) = (r#""heights":[4,5]"#, r#""rectangle":[[0,1],[0,1]]"#);
        for (name, sizes, cut, kind) in [
            ("ellipsoid", "1,2,6", heights, Kind::Ellipsoid),
            ("hyperboloid_one_sheet", "1,2,3", heights, Kind::HyperboloidOneSheet),
            ("hyperboloid_two_sheets", "1,2,3", heights, Kind::HyperboloidTwoSheets),
            ("cone", "10,20", heights, Kind::Cone),
            ("paraboloid", "1,2", heights, Kind::EllipticParaboloid),
            ("paraboloid", "1,-2", rectangle, Kind::HyperbolicParaboloid),
            ("elliptic_cylinder", "1,2", heights, Kind::EllipticCylinder),
            ("hyperbolic_cylinder", "1,2", rectangle, Kind::HyperbolicCylinder),
            ("parabolic_cylinder", "1", rectangle, Kind::ParabolicCylinder),
            ("mirror", "9,-0.5", heights, Kind::Ellipsoid),
            ("mirror", "9,-1", heights, Kind::EllipticParaboloid),
            ("mirror", "9,-2", heights, Kind::HyperboloidTwoSheets),
        ] {
            let text = format!(r#"{{"quadric":"{name}","sizes":[{sizes}],{cut}}}"#);
            let blueprint = super::read(super::Json::parse(&text).unwrap(), &mut Vec::new()).unwrap();
            assert_eq!((blueprint.piece.quadric().kind(), super::write(&blueprint)), (kind, text));
        }
    }

    #[test]
    fn the_released_sample_opens_whole() {
        let document = Document::parse(SAMPLE).unwrap();
        let blueprint = document.blueprint.as_deref().unwrap();
        assert_eq!(blueprint.trade(), Some((Job::Dish, vec![8.0, 1.0])));
        assert_eq!((document.unit, blueprint.wall), (Some(Unit::Centimetre), Some(0.2)));
        assert_eq!(document.to_json(), SAMPLE.replace("\r\n", "\n"));
    }

    #[test]
    fn faults_are_named_with_their_place() {
        for (from, to, message) in [
            ("\"cm\"", "\"ell\"", "unit: the units are µm, mm"),
            ("[0,4]", "[-4,0]", "piece: these heights miss the surface, which lies at or above 0"),
            ("[1,1]", "[1]", "piece: sizes: expected a list of 2, not of 1"),
            ("\"heights\"", "\"height\"", "piece: it needs one of the keys"),
            ("\"paraboloid\"", "3", "piece: quadric: expected one of ellipsoid"),
            ("0.2", "-1", "piece: wall: it must be more than 0"),
        ] {
            let error = Document::parse(&SAMPLE.replace(from, to)).unwrap_err().to_string();
            assert!(error.contains(message), "{error}");
        }
    }

    #[test]
    fn a_piece_that_disagrees_with_the_net_follows_it_with_a_warning() {
        let analyzed = AnalyzedFile::read(SAMPLE.replace("[1,1]", "[2,2]")).unwrap();
        assert_eq!(analyzed.document, Document::parse(SAMPLE).ok());
        assert!(analyzed.warnings[0].contains("follows the net"));
    }
}
