//! Measured points, open with the quadric that fits them.

mod example;
mod panel;
#[cfg(test)]
mod tests;

pub use example::dented_dish;

use super::{Action, Desk, Export, Next, Open, OpenThing, Opening, PieceCommand, Work};
use crate::classify::scattered;
use crate::edit::{curved_surface, patch_near};
use crate::error::{Error, Result};
use crate::export::Format;
use crate::geometry::{Family, Vec3};
use crate::model::{Document, FitChoices, Measured};
use crate::piece::{Blueprint, Dimensioned, Piece};
use crate::scene::{Palette, Scene};
use crate::words::{Element, capitalised};
use nalgebra::Matrix3;

#[derive(Clone, Debug)]
pub enum PointsCommand {
    Choose(FitChoices),
    PutPatch,
}

pub struct OpenPoints {
    work: Work,
}

impl OpenThing for OpenPoints {
    fn work(&self) -> &Work {
        &self.work
    }

    fn work_mut(&mut self) -> &mut Work {
        &mut self.work
    }

    fn scene(&self, _: &Desk, palette: Palette, _: Option<Element>) -> Scene {
        self.measured()
            .map_or_else(|| Scene::empty(self.frame(), palette), |measured| Scene::of_points(measured, palette))
    }

    fn actions(&self, _: &Desk) -> Vec<Action> {
        let Some((measured, choices)) = self.measured().map(|measured| (measured, measured.choices())) else {
            return Vec::new();
        };
        let fit_as = |family: Option<Family>| {
            let command = PointsCommand::Choose(FitChoices { family, ..choices });
            Action::listed("fit", label(family), command).on(family == choices.family)
        };
        let mut actions: Vec<_> = [None].into_iter().chain(Family::all().map(Some)).map(fit_as).collect();
        if !measured.fit().strays.is_empty() {
            let command = PointsCommand::Choose(FitChoices { without_strays: !choices.without_strays, ..choices });
            actions.push(
                Action::new("strays/leave out stray points", "Leave out stray points", command)
                    .on(choices.without_strays),
            );
        }
        let is_curved = self.work.analysis().kind.is_quadric();
        actions.extend([
            Action::new("from fit/put a patch on it", "Put a patch on it", PointsCommand::PutPatch).enabled(is_curved),
            Action::new("from fit/cut a piece", "Cut a piece", PieceCommand::Show(true))
                .hint("To measure it, print it, or take it to CAD.")
                .enabled(is_curved),
        ]);
        actions
    }

    fn exports(&self) -> Vec<(Export, &'static str)> {
        vec![(Format::Document.into(), "all the points"), (Format::Report.into(), "the fit, as JSON")]
    }

    fn what_a_link_holds(&self) -> Option<&'static str> {
        let is_thinned = self.measured()?.points().len() > Measured::MOST_IN_A_LINK;
        Some(if is_thinned { "a sample of the points" } else { "what is on screen" })
    }
}

fn label(family: Option<Family>) -> String {
    capitalised(family.map_or("the simplest that fits", Family::title))
}

impl OpenPoints {
    pub fn of(work: Work) -> Open {
        Open::Points(Self { work }.into())
    }

    pub fn measured(&self) -> Option<&Measured> {
        self.work.document().measured()
    }

    pub fn apply(&mut self, command: PointsCommand, desk: &mut Desk) -> Result<Next> {
        match command {
            PointsCommand::Choose(choices) => self.work.change(self.work.document().refitted(choices), desk),
            PointsCommand::PutPatch => return self.put_patch(),
        }
        Ok(Next::Stay)
    }

    pub fn cut_piece(&self) -> Result<Next> {
        let quadric = Dimensioned::of(curved_surface(self.work.analysis())?, &Matrix3::identity());
        let piece = Piece::close_around(quadric.ok_or_else(|| Error::new("the fit is a plane"))?, &self.used_points())?;
        let document = Document::of_blueprint(Blueprint::of(piece), self.work.document().unit)?;
        Ok(Next::Begin(Open::of(Work::new(document))))
    }

    fn put_patch(&self) -> Result<Next> {
        /// So many points show where a patch belongs.
        const FOR_A_PATCH: usize = 500;
        let patch = patch_near(curved_surface(self.work.analysis())?, &scattered(&self.used_points(), FOR_A_PATCH));
        let document = Document::from_patch(&patch.ok_or_else(|| Error::new("no patch fits on this quadric here"))?)?;
        Ok(Next::Open(Opening::OnQuadric(document.in_unit(self.unit()).into(), Vec::new()).into()))
    }

    fn used_points(&self) -> Vec<Vec3> {
        self.measured().into_iter().flat_map(Measured::used_points).collect()
    }
}
