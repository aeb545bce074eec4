//! The design as lists of fields and of measures, for the panels and for the text version.

use super::OpenPiece;
use super::dimensions::ranges;
use crate::geometry::Vec3;
use crate::piece::{Blueprint, Cut, Dimension, Job, Piece, Plan};
use crate::unit::Unit;
use crate::viewer::{Desk, Measures};
use crate::words::notation::decimal;

impl OpenPiece {
    /// The job whose numbers describe the piece.
    pub fn job(&self) -> Option<Job> {
        self.blueprint().and_then(Blueprint::trade).map(|(job, _)| job)
    }

    /// The quadric's sizes, but for a mirror's, which are among the job's own numbers.
    pub fn size_fields(&self) -> impl Iterator<Item = Dimension> + use<> {
        let quadric = self.quadric.filter(|_| self.job() != Some(Job::Mirror));
        (0..quadric.map_or(0, |quadric| quadric.sizes().len())).map(Dimension::Size)
    }

    /// Those in the quadric's own coordinates, and those of a plan.
    pub fn cut_fields(&self) -> Vec<Dimension> {
        let count = match self.blueprint().map(|blueprint| blueprint.piece.cut()) {
            Some(Cut::Plan(Plan::Disc(_))) => return (0..3).map(Dimension::Disc).collect(),
            cut => cut.map_or(0, |cut| ranges(cut).len()),
        };
        (0..count).flat_map(|range| [0, 1].map(|end| Dimension::End { range, end })).collect()
    }

    /// The heights in the world's coordinates, where those are others than the quadric's own.
    pub fn world_fields(&self) -> Vec<Dimension> {
        let piece = self.blueprint().map(|blueprint| blueprint.piece);
        let differs = |piece: Piece| piece.slice().is_some_and(|(_, range)| Cut::Heights(range) != *piece.cut());
        (0..2).map(Dimension::WorldEnd).filter(|_| piece.is_some_and(differs)).collect()
    }

    /// Every dimension that can be typed now, with its name and its value as the text version gives them.
    #[cfg(target_arch = "wasm32")]
    pub fn fields(&self, desk: &Desk) -> Vec<(Dimension, String, String)> {
        use Dimension::*;
        let trade = (0..self.job().map_or(0, |job| job.start().1.len())).map(Trade);
        let rulings = self.blueprint().filter(|blueprint| blueprint.piece.is_ruled()).map(|_| Rulings);
        let place = (0..3).map(Origin).chain((0..3).map(Axis));
        let all = trade.chain([Wall]).chain(rulings).chain(self.size_fields()).chain(place).chain(self.world_fields());
        let onward = super::Joint::all().flat_map(super::Joint::dimensions);
        let all = all.chain(self.cut_fields()).chain(onward).chain([KnifeOffset, KnifeTilt, KnifeTurn]);
        let field = |dimension| {
            let value = crate::geometry::Number::from_f64(self.dimension(dimension, desk)?).ok()?;
            let unit = self.document().unit.filter(|_| self.is_length(dimension));
            let unit = unit.map(|unit| format!(" in {}", unit.plural())).unwrap_or_default();
            Some((dimension, self.dimension_name(dimension) + &unit, value.text().into()))
        };
        all.filter_map(field).collect()
    }

    /// Each measure's name, and its value with the unit.
    pub fn readings(&self, desk: &Desk) -> Vec<(&'static str, String)> {
        let Some(draft) = self.draft(desk) else { return Vec::new() };
        let symbol = Unit::suffix(draft.unit);
        let listed = |vector: &Vec3, separator: &str| {
            let shown = |x: f64| decimal(x, x.abs().max(draft.region.size / 100.0), 5).replace('-', "−");
            [vector.x, vector.y, vector.z].map(shown).join(separator)
        };
        let measures = self.net.work.written(desk).measures();
        let mut readings = measures.map(Measures::readings).unwrap_or_default();
        let place = |point: &Vec3| format!("({}){symbol}", listed(point, ", "));
        let (foci, paraxial) = (draft.foci.iter().map(place).collect::<Vec<_>>(), draft.quadric.paraxial_focus());
        match &foci[..] {
            [] => {}
            [focus] if paraxial.is_some() && !draft.quadric.kind().is_paraboloid() => {
                readings.push(("Focus F, for rays near the axis", focus.clone()));
            }
            [focus] => readings.push(("Focus F", focus.clone())),
            _ => {
                readings.push(("Foci F", foci.join("\n")));
                readings.extend(paraxial.map(|focus| ("Focus for parallel rays near the axis", place(&focus))));
            }
        }
        readings
    }
}
