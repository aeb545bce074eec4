//! The design as lists of fields and of measures, for the panels and for the text version.

use super::OpenPiece;
use crate::geometry::{Kind, Vec3};
use crate::piece::{Blueprint, Cut, Dimension, Job};
use crate::viewer::Desk;
use crate::words::notation::decimal;
use crate::words::piece::quantity;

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

    pub fn cut_fields(&self) -> impl Iterator<Item = Dimension> + use<> {
        let ranges = match self.blueprint().map(|blueprint| blueprint.piece.cut()) {
            Some(Cut::Heights(_)) => 1,
            Some(Cut::Rectangle(_)) => 2,
            _ => 0,
        };
        (0..ranges).flat_map(|range| [0, 1].map(|end| Dimension::End { range, end }))
    }

    /// Every dimension that can be typed now, with its name and its value as the text version gives them.
    #[cfg(target_arch = "wasm32")]
    pub fn fields(&self, desk: &Desk) -> Vec<(Dimension, String, String)> {
        use Dimension::*;
        let trade = (0..self.job().map_or(0, |job| job.start().1.len())).map(Trade);
        let rulings = self.blueprint().filter(|blueprint| blueprint.piece.is_ruled()).map(|_| Rulings);
        let place = (0..3).map(Origin).chain((0..3).map(Axis));
        let all = trade.chain([Wall]).chain(rulings).chain(self.size_fields()).chain(place).chain(self.cut_fields());
        let all = all.chain([KnifeOffset, KnifeTilt, KnifeTurn]);
        let field = |dimension| {
            let value = crate::geometry::Number::from_f64(self.dimension(dimension, desk)?).ok()?;
            let unit = self.document().unit.filter(|_| self.is_length(dimension));
            let unit = unit.map(|unit| format!(" in {}", unit.plural())).unwrap_or_default();
            Some((dimension, self.dimension_name(dimension) + &unit, value.text().into()))
        };
        all.filter_map(field).collect()
    }

    /// The measures and the section, a line for each.
    #[cfg(target_arch = "wasm32")]
    pub fn readings_in_words(&self, desk: &Desk) -> Vec<String> {
        let section = self.section.as_ref().map(|section| section.in_words(self.document().unit));
        self.readings(desk).into_iter().chain(section).map(|(name, value)| format!("{name}: {value}")).collect()
    }

    /// Each measure's name, and its value with the unit.
    pub fn readings(&self, desk: &Desk) -> Vec<(&'static str, String)> {
        let Some(draft) = self.draft(desk) else { return Vec::new() };
        let symbol = draft.unit.map(|unit| format!(" {}", unit.symbol())).unwrap_or_default();
        let listed = |vector: &Vec3, separator: &str| {
            let shown = |x: f64| decimal(x, x.abs().max(draft.region.size / 100.0), 5).replace('-', "−");
            [vector.x, vector.y, vector.z].map(shown).join(separator)
        };
        let mut readings = Vec::new();
        if let Some(measures) = &self.measures {
            let [low, high] = measures.extent;
            readings.push(("Extent in x, y and z", listed(&(high - low), " × ") + &symbol));
            readings.push(("Area", quantity(measures.area, draft.unit, 2)));
            let is_roof = draft.quadric.kind() == Kind::HyperbolicParaboloid;
            let name = if is_roof { "Volume down to z = 0" } else { "Enclosed volume" };
            readings.extend(measures.volume.map(|volume| (name, quantity(volume, draft.unit, 3))));
        }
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
