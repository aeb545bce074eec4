//! Designing by dimensions: what is shown and measured. The changes are in `dimensions.rs`.

use super::dimensions::Pull;
use super::{DesignCommand, Session};
use crate::error::{Error, Result};
use crate::geometry::{LocalFrame, Patch, Plane, Vec3};
use crate::io::link::Link;
use crate::model::Document;
use crate::piece::{Blueprint, Cut, Dimensioned, Job, Knife, Piece, Section, Sort, points_of, round_step, tidied};
use crate::scene::{Aids, Draft, Grip, Palette, Region, Scene, View};

/// Without a piece, a plane cuts this many sizes of the patch out of its quadric.
const CUT_REGION: f64 = 2.5;
/// A piece that spans less than this share of the view is framed anew.
const SMALLEST: f64 = 0.25;

#[derive(Clone, Debug, Default)]
pub struct Drafting {
    /// Whether the designer's panels and picture stand in for the net's.
    pub(super) open: bool,
    pub aids: Aids,
    /// The piece's quadric, or else the patch's.
    pub quadric: Option<Dimensioned>,
    /// The axis as it was typed, which can be changed one coordinate at a time.
    pub(super) typed_axis: Vec3,
    /// The knob that was grabbed last.
    pub(super) pull: Option<Pull>,
    pub measures: Option<Measures>,
    pub section: Option<Section>,
    pub foci: Vec<Vec3>,
}

/// Of the piece, found once for each change.
#[derive(Clone, Copy, Debug)]
pub struct Measures {
    pub area: f64,
    pub volume: Option<f64>,
    pub extent: [Vec3; 2],
    pub wall: f64,
    pub thickest_wall: f64,
}

impl Session {
    pub fn is_designing(&self) -> bool {
        self.drafting.open && self.course.is_none() && self.is_editable()
    }

    pub fn blueprint(&self) -> Option<&Blueprint> {
        self.document().blueprint.as_deref()
    }

    /// The piece, if that is what is shown.
    pub fn shown_blueprint(&self) -> Option<&Blueprint> {
        self.blueprint().filter(|_| self.is_designing())
    }

    pub fn draft(&self) -> Option<Draft<'_>> {
        let Drafting { quadric, aids, section, foci, .. } = &self.drafting;
        let quadric = quadric.as_ref().filter(|_| self.is_designing())?;
        let (blueprint, unit, region) = (self.blueprint(), self.document().unit, self.region(quadric));
        Some(Draft { quadric, blueprint, region, unit, aids: *aids, section: section.as_ref(), foci })
    }

    pub(super) fn design(&mut self, command: DesignCommand) -> Result<()> {
        match command {
            DesignCommand::Start(job) => self.start_job(job)?,
            DesignCommand::Show(open) => self.show_design(open)?,
            DesignCommand::Remark(text) => self.inform(text),
            _ if !self.is_designing() => {}
            DesignCommand::Type(dimension, text) => self.type_dimension(dimension, &text)?,
            DesignCommand::StandUpright => self.stand_upright()?,
            DesignCommand::Unit(unit) => self.amend(|document| document.unit = unit),
            DesignCommand::CutPiece(wanted) => {
                let points = points_of(&self.document().patch());
                let piece = self.drafting.quadric.filter(|_| wanted).map(|quadric| Piece::around(quadric, &points));
                let blueprint = piece.transpose()?.map(|piece| Blueprint::of(piece).into());
                self.amend(|document| document.blueprint = blueprint);
                self.framing.start();
            }
            DesignCommand::OpenNet(number) => self.open_net(number)?,
            DesignCommand::Grid(shown) => self.set_aids(Aids { grid: shown, ..self.drafting.aids }),
            DesignCommand::Nets(shown) => self.set_aids(Aids { nets: shown, ..self.drafting.aids }),
            DesignCommand::Knife(shown) => {
                self.set_aids(Aids { knife: self.first_knife().filter(|_| shown), ..self.drafting.aids });
                self.framing.start();
            }
        }
        Ok(())
    }

    /// For new content, which opens on its piece if it has one.
    pub(super) fn reset_drafting(&mut self) {
        let aids = Aids { grid: self.drafting.aids.grid, ..Aids::default() };
        self.drafting = Drafting { open: self.blueprint().is_some(), aids, ..Drafting::default() };
    }

    /// Carries the piece along with the net, and measures it anew.
    pub(super) fn refresh_drafting(&mut self) {
        if self.file().is_some() {
            return;
        }
        self.desk.content.document.carry_piece(&self.analysis);
        // A job's new net may have had more points than the one that undo brings back.
        let count = self.document().entries().len();
        self.desk.selected.take_if(|grip| matches!(grip, Grip::Control(point) if *point >= count));
        if !self.drafting.open {
            return;
        }
        let blueprint = self.blueprint().copied();
        let of_net = || Dimensioned::under(&self.document().patch(), &self.analysis, self.drafting.quadric.as_ref());
        self.drafting.quadric = blueprint.map(|blueprint| *blueprint.piece.quadric()).or_else(of_net);
        // A roof gathers no rays.
        let is_roof = blueprint.is_some_and(|blueprint| matches!(blueprint.piece.cut(), Cut::Corners(_)));
        self.drafting.foci =
            self.analysis.surface().filter(|_| !is_roof).map(|quadric| quadric.foci()).unwrap_or_default();
        self.drafting.measures = blueprint.map(|blueprint @ Blueprint { piece, .. }| Measures {
            area: piece.area(),
            volume: piece.volume(),
            extent: piece.extent(),
            wall: blueprint.wall(),
            thickest_wall: piece.walls()[1],
        });
        self.set_aids(self.drafting.aids);
    }

    pub(super) fn set_aids(&mut self, aids: Aids) {
        self.drafting.aids = aids;
        self.drafting.section = aids.knife.and_then(|knife| self.cut_by(&knife));
        self.revision += 1;
    }

    /// `of_net` gives the picture of the patch, for when that is what is shown.
    pub(super) fn drafted_scene(&self, palette: Palette, of_net: impl FnOnce() -> Scene) -> Scene {
        let mut scene = self.shown_blueprint().map_or_else(of_net, |blueprint| Scene::of_piece(blueprint, palette));
        match (self.draft(), self.blueprint()) {
            (Some(draft), _) => scene.add_draft(&draft),
            (None, Some(Blueprint { piece, .. })) if self.file().is_none() => {
                scene.add_rims(piece, 1.5, palette.accent())
            }
            _ => {}
        }
        scene
    }

    /// After a step that changed its shape, frames a piece that has outgrown the view or shrunk to a speck.
    pub(super) fn keep_piece_in_view(&mut self, before: &Patch) {
        if *before == self.document().patch() {
            return;
        }
        let (scene, size) = (self.scene(Palette::default(), None), self.viewport());
        let (view, outline, whole) =
            (View::new(&self.desk.camera, &scene.frame, size), scene.outline(), Region::of_size(size));
        let places: Option<Vec<_>> =
            outline.iter().map(|point| view.project(point).filter(|&at| whole.contains(at))).collect();
        if places
            .and_then(|places| Region::around(places.into_iter()))
            .is_none_or(|seen| seen.size().max() < SMALLEST * size.min())
        {
            let clear = self.clear_region();
            self.desk.camera.fit(&outline, &scene.frame, size, clear);
        }
    }

    /// Adds the key `design`, unless a link without it opens the same way.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(super) fn with_drafting(&self, mut link: Link) -> Link {
        let Aids { knife, grid, nets } = self.drafting.aids;
        let mut words: Vec<String> = Vec::new();
        if self.is_designing() {
            words.extend(
                [("open", true), ("grid", grid), ("nets", nets)].iter().filter(|flag| flag.1).map(|flag| flag.0.into()),
            );
            words.extend(knife.iter().flat_map(|knife| [knife.tilt, knife.turn, knife.offset]).map(|x| x.to_string()));
        } else if link.document.blueprint.is_some() {
            words.push("closed".into());
        }
        if !words.is_empty() {
            link.set("design", &words.join(","));
        }
        link
    }

    pub(super) fn read_drafting(&mut self, link: &Link) {
        let Some(words) = link.get("design").map(|text| text.split(',').collect::<Vec<_>>()) else { return };
        let numbers: Vec<f64> =
            words.iter().filter_map(|word| word.parse().ok()).filter(|x: &f64| x.abs() <= 1e15).collect();
        let knife = <[f64; 3]>::try_from(numbers).ok().map(|[tilt, turn, offset]| Knife { tilt, turn, offset });
        self.drafting.open = words.contains(&"open");
        self.drafting.aids = Aids { knife, grid: words.contains(&"grid"), nets: words.contains(&"nets") };
        self.refresh_drafting();
    }

    fn start_job(&mut self, job: Job) -> Result<()> {
        let (unit, numbers) = job.start();
        // Beams in each family, and the camera's yaw and pitch.
        let (rulings, view) = match job {
            Job::Tower => (24, [-62.0, 16.0]),
            Job::Roof => (11, [-60.0, 24.0]),
            _ => (0, [-62.0, 22.0]),
        };
        let blueprint = Blueprint { job: Some(job), rulings, ..Blueprint::of(job.build(numbers)?) };
        self.open_document(Document::of_blueprint(blueprint, Some(unit))?, Vec::new());
        [self.desk.camera.yaw, self.desk.camera.pitch] = view;
        // A roof's corners stand on posts, which need a ground.
        self.drafting.aids.grid |= job == Job::Roof;
        self.mark_as_made();
        Ok(())
    }

    fn show_design(&mut self, open: bool) -> Result<()> {
        if self.file().is_some() {
            return Err(Error::new("open one of the file's spans for editing first"));
        }
        if self.course.is_some() {
            return Err(Error::new("leave the lesson first"));
        }
        self.drafting.open = open;
        self.sweep = None;
        self.refresh();
        self.framing.start();
        Ok(())
    }

    /// The piece stays, and follows as its net is edited.
    fn open_net(&mut self, number: usize) -> Result<()> {
        let Some(net) = self.blueprint().and_then(|blueprint| blueprint.piece.nets().get(number).cloned()) else {
            return Ok(());
        };
        self.open_document(self.document().moved_to(&net)?, Vec::new());
        self.show_design(false)
    }

    pub(super) fn amend(&mut self, change: impl FnOnce(&mut Document)) {
        let mut document = self.document().clone();
        change(&mut document);
        self.commit(document);
    }

    fn region(&self, quadric: &Dimensioned) -> LocalFrame {
        match (self.blueprint(), quadric.sort) {
            (Some(blueprint), _) => blueprint.piece.frame(),
            (_, Sort::Ellipsoid) => LocalFrame { origin: quadric.origin, size: 3.0 * Vec3::from(quadric.sizes).max() },
            _ => LocalFrame { size: CUT_REGION * self.analysis.extent.size, ..self.analysis.extent },
        }
    }

    /// Upright through the middle, which gives the profile that a template is cut to.
    fn first_knife(&self) -> Option<Knife> {
        let quadric = self.drafting.quadric?;
        let (knife, region) = (Knife { tilt: 90.0, turn: -90.0, offset: 0.0 }, self.region(&quadric));
        let (offset, step) =
            (knife.normal().dot(&quadric.own_from_world(&region.origin)), round_step(region.size / 10.0));
        Some(Knife { offset: tidied((offset / step).round() * step, region.size), ..knife })
    }

    fn cut_by(&self, knife: &Knife) -> Option<Section> {
        if let Some(blueprint) = self.blueprint() {
            return Some(blueprint.piece.section(knife));
        }
        let quadric = self.drafting.quadric?;
        let LocalFrame { origin, size } = self.region(&quadric);
        let middle = quadric.own_from_world(&origin);
        // The curve ends at the edges of the plane as it is drawn.
        let sides = [0, 1].map(|k| Vec3::from(knife.axes().column(k)));
        let bounds =
            [sides[0], -sides[0], sides[1], -sides[1]].map(|side| Plane(side.push(0.4 * size - side.dot(&middle))));
        Some(Section::of(&quadric, knife, &bounds, &LocalFrame { origin: middle, size }))
    }
}
