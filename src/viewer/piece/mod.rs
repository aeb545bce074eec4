//! A quadric open by its dimensions, with the piece that is cut from it, if there is one yet.

mod actions;
mod aids;
mod dimensions;
mod fields;
mod measure_panel;
mod onward;
mod panel;
#[cfg(test)]
mod tests;

pub use aids::read_link;
#[cfg(any(test, target_arch = "wasm32"))]
pub use aids::{write_aids, write_link};
pub use dimensions::Pull;
pub use onward::{Joint, OnwardCommand};

use super::{Action, Derived, Desk, Edit, Held, Next, Open, OpenNet, OpenThing, Running, Work};
use crate::error::{Error, Result};
use crate::export::{ExportOptions, Exportable, ExportedFile, Format, export};
use crate::geometry::{LocalFrame, Vec3};
use crate::model::Document;
use crate::piece::{Blueprint, Continuation, Cut, Dimension, Dimensioned, Job, Knife, Piece, Plan, Section, points_of};
use crate::scene::{Draft, Grip, Palette, Region, Scene};
use crate::words::Element;
use std::rc::Rc;

/// A piece that spans less than this share of the view is framed anew.
const SMALLEST: f64 = 0.25;

#[derive(Clone, Debug)]
pub enum PieceCommand {
    /// From whatever is open to its dimensions, or back to the net.
    Show(bool),
    Type(Dimension, String),
    StandUpright,
    Onward(OnwardCommand),
    /// Cuts a graph over a disc, or over a rectangle, where its piece is now.
    OverPlan {
        is_disc: bool,
    },
    /// Adds a piece round the patch, or removes the piece.
    CutPiece(bool),
    /// One of the piece's nets, for editing.
    OpenNet(usize),
    Grid(bool),
    Nets(bool),
    Knife(bool),
}

pub struct OpenPiece {
    /// It lies on the same quadric, and each follows the other.
    pub net: OpenNet,
    /// The piece's quadric, or else the patch's. It remembers which axis is which from edit to edit.
    pub quadric: Option<Dimensioned>,
    /// The axis as it was typed, which can be changed one coordinate at a time.
    typed_axis: Vec3,
    /// The document and the cutting plane that the rest was derived from.
    basis: Option<(Rc<Derived>, Option<Knife>)>,
    /// That of the piece, and the thickest that it could have.
    pub walls: Option<[f64; 2]>,
    pub section: Option<Section>,
    foci: Vec<Vec3>,
}

impl OpenThing for OpenPiece {
    fn work(&self) -> &Work {
        &self.net.work
    }

    fn work_mut(&mut self) -> &mut Work {
        &mut self.net.work
    }

    fn scene(&self, desk: &Desk, palette: Palette, lit: Option<Element>) -> Scene {
        let mut scene = match self.blueprint() {
            Some(blueprint) if let Some(shell) = self.net.work.derived.shell() => {
                let kinds = |piece: Piece| vec![piece.quadric().kind(); piece.nets().len()];
                let kinds: Vec<_> = blueprint.pieces().into_iter().flat_map(kinds).collect();
                let mut scene = Scene::of_shell(shell, &kinds, palette);
                scene.add_beams(&self.document().rulings(), kinds[0]);
                scene
            }
            Some(blueprint) => Scene::of_piece(blueprint, palette),
            None => self.net.scene_of_patch(desk, palette, lit),
        };
        if let Some(draft) = self.draft(desk) {
            scene.add_draft(&draft);
        }
        scene
    }

    fn actions(&self, desk: &Desk) -> Vec<Action> {
        actions::actions(self, desk)
    }

    fn frame(&self) -> LocalFrame {
        let of_piece = || self.blueprint().map_or_else(|| self.net.frame(), |blueprint| blueprint.piece.frame());
        self.net.work.derived.shell().map_or_else(of_piece, |shell| shell.frame)
    }

    /// While a piece is shown, it is the surface that goes out, and not its net.
    fn export(&self, format: Format, options: ExportOptions, desk: &Desk) -> Result<ExportedFile> {
        let unit = self.document().unit;
        match (self.blueprint(), self.section.as_ref().zip(desk.aids.knife.as_ref())) {
            (Some(_), _) if format.is_geometry() => export(format, Exportable::Design(self.document()), options),
            (_, Some((section, knife))) if format == Format::Svg => {
                export(format, Exportable::Section(section, knife, unit), options)
            }
            _ => self.net.export(format, options, desk),
        }
    }

    fn net(&self) -> Option<&OpenNet> {
        Some(&self.net)
    }

    fn edit(&mut self, edit: Edit, desk: &mut Desk) -> Result<()> {
        match (edit, desk.running.held()) {
            (Edit::Grab(Grip::Dimension(dimension)), _) => self.grab_knob(dimension, desk),
            (Edit::Displace { by, catch }, Some(Held::Knob(pull))) => {
                self.pull_knob(Pull::clone(pull), by, catch, desk)
            }
            (Edit::Slide { position, catch }, Some(&Held::Bend(joint))) => {
                self.slide_bend(joint, position, catch, desk)?
            }
            (edit, _) => self.net.edit(edit, desk)?,
        }
        Ok(())
    }

    fn derive(&mut self, desk: &Desk) {
        let (derived, knife) = (self.net.work.derived.clone(), desk.aids.knife);
        let last = self.basis.replace((derived.clone(), knife)).filter(|(last, _)| Rc::ptr_eq(last, &derived));
        if last.is_none() {
            self.measure();
        }
        if last.is_none_or(|(_, last)| last != knife) {
            self.section = knife.and_then(|knife| self.cut_by(&knife));
        }
    }

    fn settle(&mut self, before: &Document, desk: &mut Desk) {
        if self.blueprint().is_none() {
            return self.net.settle(before, desk);
        }
        self.net.settle_behind_piece();
        if before.net() != self.document().net() || self.document().is_assembly() {
            self.keep_in_view(desk);
        }
    }
}

impl OpenPiece {
    pub fn on(net: OpenNet) -> Open {
        let typed_axis = Vec3::zeros();
        let piece = Self { net, quadric: None, typed_axis, basis: None, walls: None, section: None, foci: Vec::new() };
        Open::Piece(piece.into())
    }

    pub fn come_from(net: &OpenNet, desk: &mut Desk) -> Result<Next> {
        if desk.course.is_some() {
            return Err(Error::new("leave the lesson first"));
        }
        if !net.document().is_quadratic() {
            return Ok(Next::Begin(Self::on(net.quadratic_patch()?)));
        }
        desk.running = Running::Nothing;
        desk.rig.start_framing();
        Ok(Next::Turn(Self::on(net.clone())))
    }

    pub fn document(&self) -> &Document {
        self.net.document()
    }

    pub fn blueprint(&self) -> Option<&Blueprint> {
        self.document().blueprint.as_deref()
    }

    pub fn plan(&self) -> Option<Plan> {
        if let Cut::Plan(plan) = self.blueprint()?.piece.cut() { Some(*plan) } else { None }
    }

    pub fn draft(&self, desk: &Desk) -> Option<Draft<'_>> {
        let (quadric, section, foci) = (self.quadric.as_ref()?, self.section.as_ref(), &self.foci);
        let (blueprint, unit, region) = (self.blueprint(), self.document().unit, self.region(quadric));
        let shell = self.net.work.derived.shell();
        Some(Draft { quadric, blueprint, shell, region, unit, aids: desk.aids, section, foci })
    }

    pub fn apply(&mut self, command: PieceCommand, desk: &mut Desk) -> Result<Next> {
        match command {
            PieceCommand::Show(true) => desk.rig.start_framing(),
            PieceCommand::Show(false) => {
                desk.rig.start_framing();
                return Ok(Next::Turn(self.net.clone().shown()));
            }
            PieceCommand::Type(dimension, text) => self.type_dimension(dimension, &text, desk)?,
            PieceCommand::StandUpright => self.stand_upright(desk)?,
            PieceCommand::OverPlan { is_disc } => {
                let Some(blueprint) = self.blueprint().copied() else { return Ok(Next::Stay) };
                let piece = blueprint.piece.over_own_plan(is_disc)?;
                let document =
                    self.document().with_blueprint(Blueprint { piece, job: None, ..blueprint }.checked()?)?;
                self.net.replace(document, desk);
                desk.rig.start_framing();
            }
            PieceCommand::Onward(command) => self.go_onward(command, desk)?,
            PieceCommand::CutPiece(wanted) => {
                let points = points_of(&self.document().patch());
                let piece = self.quadric.filter(|_| wanted).map(|quadric| Piece::around(quadric, &points));
                let blueprint = piece.transpose()?.map(|piece| Blueprint::of(piece).into());
                self.amend(desk, |document| document.blueprint = blueprint);
                desk.rig.start_framing();
            }
            PieceCommand::OpenNet(number) => {
                // The piece stays in the document, and follows as its net is edited.
                if let Some(net) = self.blueprint().and_then(|blueprint| blueprint.piece.nets().get(number).cloned()) {
                    let mut document = self.document().moved_to(net)?;
                    if !document.is_quadratic() {
                        document.blueprint = None;
                    }
                    return Ok(Next::BeginFacing(OpenNet::new(Work::new(document)).shown()));
                }
            }
            PieceCommand::Grid(shown) => desk.aids.grid = shown,
            PieceCommand::Nets(shown) => desk.aids.nets = shown,
            PieceCommand::Knife(shown) => {
                desk.aids.knife = self.first_knife().filter(|_| shown);
                desk.rig.start_framing();
            }
        }
        Ok(Next::Stay)
    }

    fn amend(&mut self, desk: &mut Desk, change: impl FnOnce(&mut Document)) {
        let mut document = self.document().clone();
        change(&mut document);
        self.net.replace(document, desk);
    }

    fn measure(&mut self) {
        let (blueprint, analysis) = (self.blueprint().copied(), self.net.work.analysis());
        let of_net = || Dimensioned::under(&self.net.document().patch(), analysis, self.quadric.as_ref());
        self.quadric = blueprint.map(|blueprint| *blueprint.piece.quadric()).or_else(of_net);
        // A roof gathers no rays.
        let is_roof = blueprint.is_some_and(|blueprint| matches!(blueprint.piece.cut(), Cut::Corners(_)));
        // Nor does a sphere at its centre, although that counts as its focus in geometry.
        let surface = analysis.surface().filter(|_| !is_roof && !analysis.is_sphere());
        self.foci = surface.map(|quadric| quadric.foci()).unwrap_or_default();
        if self.foci.is_empty() {
            self.foci.extend(self.quadric.and_then(|quadric| quadric.paraxial_focus()));
        }
        self.walls = blueprint.map(|blueprint| [blueprint.wall(), blueprint.piece.walls().thickest]);
    }

    /// Frames a piece that has outgrown the view or shrunk to a speck.
    fn keep_in_view(&self, desk: &mut Desk) {
        let (scene, size) = (self.scene(desk, Palette::default(), None), desk.rig.size);
        let (view, whole) = (desk.rig.view(&scene.frame), Region::of_size(size));
        let places: Option<Vec<_>> =
            scene.outline().iter().map(|point| view.project(point).filter(|&at| whole.contains(at))).collect();
        let seen = places.and_then(|places| Region::around(places.into_iter()));
        if seen.is_none_or(|seen| seen.size().max() < SMALLEST * size.min()) {
            desk.rig.camera = desk.rig.fitted(desk.rig.camera, &scene);
        }
    }
}

/// What a job begins as, and the camera's yaw and pitch for it.
pub fn first_of(job: Job) -> Result<(Document, [f64; 2])> {
    let (unit, numbers) = job.start();
    let (rulings, view) = match job {
        Job::Tower => (24, [-62.0, 16.0]),
        Job::Roof => (11, [-60.0, 24.0]),
        _ => (0, [-62.0, 22.0]),
    };
    let mut blueprint = Blueprint { job: Some(job), rulings, ..Blueprint::of(job.build(numbers)?) };
    if job == Job::Tank {
        // The usual head is half as deep as its radius.
        blueprint.onward.iter_mut().for_each(|chain| chain[0] = Some(Continuation { bend: Some(-4.0), length: None }));
        blueprint.wall = Some(0.02);
    }
    Ok((Document::of_blueprint(blueprint, Some(unit))?, view))
}
