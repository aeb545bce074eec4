//! Typing and dragging dimensions. The net and the piece follow, and the other dimensions stay.

use super::aids::FARTHEST_KNIFE;
use super::{Joint, OpenPiece};
use crate::error::{Error, Result};
use crate::geometry::{Number, Vec3};
use crate::model::{Document, ROOF_CORNERS};
use crate::piece::{
    Blueprint, Cut, Dimension, Dimensioned, Flaw, Job, Knife, Piece, Plan, points_of, round_step, tidied,
};
use crate::scene::Knob;
use crate::shell::Hold;
use crate::unit::read_length;
use crate::viewer::{Desk, Held, OpenThing};

/// A knob that points almost at the eye moves as if at least this share of its line were seen.
const LEAST_SEEN: f64 = 0.1;
/// Directions of length one that are this close differ only by rounding.
const SAME_AXIS: f64 = 1e-9;

/// A knob that is held, and how things stood when it was grabbed.
#[derive(Clone, Debug)]
pub struct Pull {
    knob: Knob,
    document: Document,
    quadric: Dimensioned,
    /// With the point that it tilts about, in own coordinates.
    knife: Option<(Knife, Vec3)>,
}

impl OpenPiece {
    /// What its field shows.
    pub fn dimension(&self, dimension: Dimension, desk: &Desk) -> Option<f64> {
        let (quadric, knife) = (self.quadric?, desk.aids.knife);
        let size = self.work().analysis().extent.size;
        let value = match dimension {
            Dimension::Size(k) => quadric.sizes().get(k).map(|size| tidied(*size, size.abs()))?,
            Dimension::Origin(k) => tidied(quadric.origin[k], size),
            Dimension::Axis(k) => tidied(self.axis_as_typed(&quadric)[k], 1.0),
            Dimension::End { range, end } => *ranges(self.blueprint()?.piece.cut()).get(range)?.get(end)?,
            Dimension::Trade(k) => *self.blueprint()?.trade()?.1.get(k)?,
            Dimension::Wall => self.walls?[0],
            Dimension::WorldEnd(end) => self.blueprint()?.piece.slice()?.1[end],
            Dimension::Disc(k) if let Some(Plan::Disc(disc)) = self.plan() => disc[k],
            Dimension::Disc(_) => return None,
            Dimension::Bend { end, number } => Joint { end, number }.bend_and_length(self.blueprint()?)?[0],
            Dimension::Length { end, number } => {
                tidied(Joint { end, number }.bend_and_length(self.blueprint()?)?[1], size)
            }
            Dimension::Rulings => self.blueprint()?.rulings as f64,
            Dimension::KnifeOffset => knife?.offset,
            Dimension::KnifeTilt => knife?.tilt,
            Dimension::KnifeTurn => knife?.turn,
        };
        Some(value + 0.0)
    }

    pub fn dimension_name(&self, dimension: Dimension) -> String {
        self.quadric.map(|quadric| dimension.name(&quadric, self.blueprint())).unwrap_or_default()
    }

    pub fn is_length(&self, dimension: Dimension) -> bool {
        self.quadric.is_some_and(|quadric| dimension.is_length(&quadric, self.job()))
    }

    pub(super) fn type_dimension(&mut self, dimension: Dimension, text: &str, desk: &mut Desk) -> Result<()> {
        let Some(quadric) = self.quadric.filter(|_| self.dimension(dimension, desk).is_some()) else {
            return Ok(());
        };
        let name = self.dimension_name(dimension);
        self.set_typed(&quadric, dimension, text, desk).map_err(|error| error.at(name))
    }

    fn set_typed(&mut self, quadric: &Dimensioned, dimension: Dimension, text: &str, desk: &mut Desk) -> Result<()> {
        if dimension == Dimension::Wall && text.trim().is_empty() {
            self.amend(desk, |document| document.blueprint.iter_mut().for_each(|blueprint| blueprint.wall = None));
            return Ok(());
        }
        let value = match self.is_length(dimension) {
            true => read_length(text, self.document().unit)?,
            false => Number::typed(text.trim_end().trim_end_matches('°'))?.value(),
        };
        // 26.57 stands for the tilt of the parabola if that rounds to it.
        let places = text.split_once(['.', ',']).map_or(0, |(_, rest)| rest.matches(char::is_numeric).count());
        let slack = if places >= 2 { 0.5 * 0.1f64.powi(places as i32) } else { 0.0 };
        let value = caught_tilt(quadric, desk.aids.knife, dimension, value, slack).unwrap_or(value);
        if let Some(knife) = desk.aids.knife.and_then(|knife| turned(knife, dimension, value)) {
            desk.aids.knife = Some(knife);
            return Ok(());
        }
        let (document, quadric) = if let Dimension::Axis(k) = dimension {
            let mut axis = self.axis_as_typed(quadric);
            axis[k] = value;
            let moved = quadric.with_axis(&axis)?;
            self.typed_axis = axis;
            (reshaped(self.document(), quadric, &moved)?, moved)
        } else {
            changed(self.document(), quadric, dimension, value)?
        };
        self.quadric = Some(quadric);
        self.net.replace(document, desk);
        if !matches!(dimension, Dimension::Wall | Dimension::Rulings) {
            desk.rig.start_framing();
        }
        if matches!(dimension, Dimension::End { .. } | Dimension::WorldEnd(_) | Dimension::Length { .. })
            && self.dimension(dimension, desk).is_some_and(|made| tidied(made - value, value.abs()) != 0.0)
        {
            desk.inform("The surface ends sooner, and so does the piece.");
        }
        Ok(())
    }

    pub(super) fn stand_upright(&mut self, desk: &mut Desk) -> Result<()> {
        let Some(quadric) = self.quadric else { return Ok(()) };
        let upright = quadric.stood_upright();
        let document = reshaped(self.document(), &quadric, &upright)?;
        self.quadric = Some(upright);
        self.net.replace(document, desk);
        desk.rig.start_framing();
        Ok(())
    }

    pub(super) fn grab_knob(&mut self, dimension: Dimension, desk: &mut Desk) {
        let Some(draft) = self.draft(desk) else { return };
        let Some(knob) = draft.knobs().into_iter().find(|knob| knob.dimension == dimension) else { return };
        let knife = draft.aids.knife.zip(draft.blade().map(|[middle, ..]| middle));
        let pull = Pull { knob, document: self.document().clone(), quadric: *draft.quadric, knife };
        self.net.begin_gesture(Held::Knob(pull.into()), desk);
    }

    /// `by` lies in the plane of the screen. The value moves in round steps of about `catch`.
    pub(super) fn pull_knob(&mut self, pull: Pull, by: Vec3, catch: f64, desk: &mut Desk) {
        let Knob { dimension, value: start, along, .. } = pull.knob;
        let back = desk.rig.view(&self.frame()).back;
        let seen = (along - back * back.dot(&along)).norm().max(LEAST_SEEN * along.norm());
        let (change, step) = (by.dot(&along) / (seen * seen), round_step(catch / seen));
        let rounded = ((start + change) / step).round() * step;
        let value = if change.abs() < step / 2.0 { start } else { tidied(rounded, rounded.abs()) };
        let caught = caught_tilt(&pull.quadric, desk.aids.knife, dimension, start + change, catch / seen);
        let value = caught.filter(|_| change.abs() >= step / 2.0).unwrap_or(value);
        desk.notice = None;
        desk.rig.stop_framing();

        if let Some((knife, pivot)) =
            pull.knife.and_then(|(knife, pivot)| Some((turned(knife, dimension, value)?, pivot)))
        {
            let offset = if dimension == Dimension::KnifeTilt { knife.normal().dot(&pivot) } else { knife.offset };
            desk.aids.knife = Some(Knife { offset, ..knife });
            return;
        }
        let unchanged = || Ok((pull.document.clone(), pull.quadric));
        match if value == start { unchanged() } else { changed(&pull.document, &pull.quadric, dimension, value) } {
            Ok((document, quadric)) => {
                self.quadric = Some(quadric);
                self.net.work.change(document, desk);
            }
            // The piece stays as it last could be.
            Err(error) => desk.inform(format!("{}.", error.at(self.dimension_name(dimension)))),
        }
    }

    fn axis_as_typed(&self, quadric: &Dimensioned) -> Vec3 {
        let typed = self.typed_axis;
        if (typed.normalize() - quadric.axis()).norm() < SAME_AXIS { typed } else { quadric.axis() }
    }
}

/// The nearest tilt of a parabola or a circle, if the dimension is the tilt and that is within reach of the value.
fn caught_tilt(
    quadric: &Dimensioned,
    knife: Option<Knife>,
    dimension: Dimension,
    value: f64,
    reach: f64,
) -> Option<f64> {
    let tilts = quadric.special_tilts(knife.filter(|_| dimension == Dimension::KnifeTilt)?.turn);
    let nearby = tilts.into_iter().map(|tilt| tilt + 180.0 * ((value - tilt) / 180.0).round());
    nearby.filter(|tilt| (tilt - value).abs() <= reach).min_by(|a, b| (a - value).abs().total_cmp(&(b - value).abs()))
}

/// `None` if the dimension is not the knife's.
fn turned(knife: Knife, dimension: Dimension, value: f64) -> Option<Knife> {
    match dimension {
        Dimension::KnifeOffset => Some(Knife { offset: value.clamp(-FARTHEST_KNIFE, FARTHEST_KNIFE), ..knife }),
        Dimension::KnifeTilt => Some(Knife { tilt: value % 360.0, ..knife }),
        Dimension::KnifeTurn => Some(Knife { turn: value % 360.0, ..knife }),
        _ => None,
    }
}

pub fn ranges(cut: &Cut) -> &[[f64; 2]] {
    match cut {
        Cut::Heights(heights) => std::slice::from_ref(heights),
        Cut::Rectangle(ranges) | Cut::Plan(Plan::Rectangle(ranges)) => ranges,
        Cut::Corners(_) | Cut::Plan(Plan::Disc(_)) => &[],
    }
}

/// The document with one dimension changed, and its quadric.
fn changed(
    document: &Document,
    old: &Dimensioned,
    dimension: Dimension,
    value: f64,
) -> Result<(Document, Dimensioned)> {
    let (mut quadric, mut document) = (*old, document.clone());
    match (dimension, document.blueprint.as_deref_mut()) {
        (Dimension::Size(k), _) => quadric = quadric.with_size(k, value),
        (Dimension::Origin(k), _) => quadric.origin[k] = value,
        (Dimension::End { range, end }, Some(blueprint)) => {
            let mut cut = *blueprint.piece.cut();
            match &mut cut {
                Cut::Heights(heights) => heights[end] = value,
                Cut::Rectangle(ranges) | Cut::Plan(Plan::Rectangle(ranges)) => ranges[range][end] = value,
                Cut::Corners(_) | Cut::Plan(Plan::Disc(_)) => {}
            }
            blueprint.piece = Piece::new(quadric, cut)?;
        }
        (Dimension::WorldEnd(end), Some(blueprint)) if let Some((k, mut range)) = blueprint.piece.slice() => {
            range[end] = value;
            blueprint.piece = Piece::sliced(quadric, k, range)?;
        }
        (Dimension::Disc(k), Some(blueprint)) if let Cut::Plan(Plan::Disc(mut disc)) = *blueprint.piece.cut() => {
            disc[k] = value;
            blueprint.piece = Piece::new(quadric, Cut::Plan(Plan::Disc(disc)))?;
        }
        (Dimension::Bend { end, number }, Some(blueprint)) => {
            *blueprint = Joint { end, number }.changed(blueprint, |continuation| continuation.bend = Some(value))?;
        }
        (Dimension::Length { .. }, _) if value <= 0.0 => return Err(Flaw::NotPositive.into()),
        (Dimension::Length { end, number }, Some(blueprint)) => {
            *blueprint = Joint { end, number }.with_length(blueprint, value)?;
        }
        (Dimension::Trade(k), Some(blueprint)) => {
            let Some((job, mut numbers)) = blueprint.trade() else { return Ok((document, quadric)) };
            numbers[k] = value;
            let blueprint = *blueprint;
            let document = if job == Job::Roof {
                let edited = document.with_blueprint(Blueprint { piece: job.build(&numbers)?, ..blueprint })?;
                document.kept_joined_as_typed(edited, Hold::Point(ROOF_CORNERS[k / 3]))
            } else {
                let piece = job.build(&numbers)?;
                let axes = if job == Job::OffsetDish { piece.quadric().axes } else { old.axes };
                let piece = piece.moved_to(piece.quadric().placed(old.origin, axes))?;
                document.with_blueprint(Blueprint { piece, ..blueprint }.checked()?)?
            };
            let quadric = document.blueprint.as_ref().map_or(quadric, |blueprint| *blueprint.piece.quadric());
            return Ok((document, quadric));
        }
        (Dimension::Wall, Some(blueprint)) => {
            blueprint.piece.walls().check(value)?;
            blueprint.wall = Some(value);
        }
        (Dimension::Rulings, Some(blueprint)) => {
            if value.fract() != 0.0 || !(0.0..=Blueprint::MOST_RULINGS as f64).contains(&value) {
                return Err(Error::new(format_args!("give a whole number from 0 to {}", Blueprint::MOST_RULINGS)));
            }
            blueprint.rulings = value as usize;
        }
        _ => {}
    }
    if let Some(blueprint) = document.blueprint.as_deref().copied() {
        blueprint.checked()?;
        // Its net has the corners of its plan.
        if matches!((blueprint.piece.cut(), dimension), (Cut::Plan(_), Dimension::End { .. } | Dimension::Disc(_))) {
            document = document.with_blueprint(blueprint)?;
        }
    }
    Ok((reshaped(&document, old, &quadric)?, quadric))
}

/// The net and the piece, carried from one quadric to another.
fn reshaped(document: &Document, old: &Dimensioned, new: &Dimensioned) -> Result<Document> {
    new.check()?;
    if old == new {
        return Ok(document.clone());
    }
    let (patch, blueprint) = (document.patch(), document.blueprint.as_deref().copied());
    let same_cut = blueprint.filter(|blueprint| {
        matches!(blueprint.piece.cut(), Cut::Plan(_)) || old.profile().is_some() == new.profile().is_some()
    });
    let carried = same_cut.map(|blueprint| blueprint.piece.moved_to(*new)).transpose()?;
    if let Some((blueprint, piece)) = blueprint.zip(carried) {
        let blueprint = Blueprint { piece, ..blueprint }.checked()?;
        if matches!(piece.cut(), Cut::Plan(_)) {
            return document.with_blueprint(blueprint);
        }
    }
    if let Some(map) = old.map_onto(new) {
        let mut document = document.moved_to(patch.map_points(map))?;
        document.blueprint = blueprint.zip(carried).map(|(blueprint, piece)| Blueprint { piece, ..blueprint }.into());
        return Ok(document);
    }

    // No stretching leads to another type, so the net is made anew, about as large as the old one.
    let both_sides = |point: &Vec3| {
        let own = old.own_from_world(point);
        [own, -own].map(|own| new.world_from_own(&own))
    };
    let points: Vec<_> = points_of(&patch).iter().flat_map(both_sides).collect();
    let piece = carried.map_or_else(|| Piece::around(*new, &points), Ok)?;
    let mut document =
        document.with_blueprint(Blueprint { piece, ..blueprint.unwrap_or(Blueprint::of(piece)) }.checked()?)?;
    document.blueprint.take_if(|_| blueprint.is_none());
    Ok(document)
}
