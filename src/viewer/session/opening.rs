//! Putting something in the place of what is open: a document, a CAD part, a lesson or the quiz.

use super::Session;
use crate::edit::{Keep, Rules};
use crate::error::{Error, Result};
use crate::import::Import;
use crate::io::equation_file;
use crate::io::link::Link;
use crate::io::table::Doubt;
use crate::model::{Document, Equation, Measured};
use crate::piece::Job;
use crate::scene::Camera;
use crate::teach::Lesson;
use crate::viewer::course::{Course, Reading, place};
use crate::viewer::equation;
use crate::viewer::net::{Domain, blank};
use crate::viewer::part::{CadFile, Selection};
use crate::viewer::piece::{self, first_of};
use crate::viewer::{Open, OpenNet, OpenPart, OpenPiece, Opening, PencilSlider, Work};

/// A link without the key `keep` keeps the quadric.
pub const KEEP_NAMES: [(Keep, &str); 3] =
    [(Keep::Nothing, "nothing"), (Keep::Type, "type"), (Keep::Surface, "surface")];

impl Session {
    pub(super) fn open(&mut self, opening: Opening) -> Result<()> {
        match opening {
            Opening::Example(example) => {
                self.open_document(example.document());
                self.desk.rig.turn(example.view);
            }
            Opening::Reading(document) => self.open_document(*document),
            Opening::Blank(shape) => self.open_document(blank(shape)?),
            Opening::Equation(text) => self.open_document(Document::of_equation(Equation::default().retyped(&text)?)?),
            Opening::EquationAgain(first) => self.open_last_equation(first)?,
            Opening::OnQuadric(document, mut remarks) => {
                self.open_as_own(*document);
                self.desk.rules.keep = Keep::Surface;
                remarks.push(
                    "Drag a corner to slide it over the surface. Choose Keep quadric to reshape the quadric.".into(),
                );
                self.desk.inform(remarks.join(" "));
            }
            Opening::Job(job) => {
                let (document, view) = first_of(job)?;
                self.open_as_own(document);
                self.desk.rig.turn(view);
                // A roof's corners stand on posts, which need a ground.
                self.desk.aids.grid |= job == Job::Roof;
            }
            Opening::Starter(starter) => {
                self.open_as_own(starter.document()?);
                if self.document().is_assembly() {
                    self.desk.rig.turn([-62.0, 28.0]);
                    (self.desk.aids.grid, self.desk.rules.keep) = (true, Keep::Quadric);
                }
            }
            Opening::Link(link) => self.open_link(&link)?,
            Opening::Step(step) => {
                self.open_document(step.document.clone());
                self.set_scene(&step);
            }
            Opening::File { name, bytes } => self.open_file(&name, bytes).map_err(|error| error.in_file(&name))?,
            Opening::CancelLoading => self.loader.cancel(),
        }
        Ok(())
    }

    fn open_last_equation(&mut self, first: &str) -> Result<()> {
        // A course has a history of its own, and may have set an equation aside.
        self.leave_course();
        let last = self.history.last_equation().cloned();
        match last {
            _ if self.open.equation().is_some() => {}
            Some(document) => self.open_document(document),
            None => self.open(Opening::Equation(first.into()))?,
        }
        Ok(())
    }

    pub(super) fn open_document(&mut self, document: Document) {
        self.begin_facing(Open::of(Work::new(document)));
    }

    /// It is the user's work even before any edit.
    fn open_as_own(&mut self, document: Document) {
        self.open_document(document);
        self.lineages.made.push(self.desk.lineage);
    }

    pub(super) fn begin_facing(&mut self, open: Open) {
        self.begin(open);
        self.desk.face(&self.open.work().derived);
    }

    /// One step of the history, which also ends a lesson and any loading.
    pub(super) fn begin(&mut self, open: Open) {
        self.leave_course();
        self.loader.cancel();
        self.history.record(self.state());
        // The document behind a CAD file is still the same work.
        if !matches!(open, Open::Part(_)) {
            self.desk.lineage = self.lineages.next();
        }
        self.open = open;
        self.desk.clear();
    }

    fn open_link(&mut self, link: &Link) -> Result<()> {
        match place::read(link)? {
            None => self.open_document(link.document.clone()),
            Some(course) => {
                self.begin_course(course);
                // Until it is answered, an exercise has its own net, whatever a link says.
                if !self.desk.is_secret() && self.can_change_to(&link.document) {
                    self.step_to(link.document.clone())?;
                }
            }
        }
        self.arrange(link);
        Ok(())
    }

    /// Takes over what a link says beside its net, which must be open already.
    fn arrange(&mut self, link: &Link) {
        if !self.desk.is_secret() {
            self.desk.domain = None;
            (self.desk.layers, self.desk.whole) = (link.layers, link.get("whole").is_some());
        }
        if let Some(camera) = link.camera.and_then(Camera::from_numbers) {
            self.desk.rig.give(camera);
        }
        let keep = KEEP_NAMES.iter().find(|(_, name)| link.get("keep") == Some(name));
        let mut rules = Rules { keep: keep.map_or(Keep::Quadric, |(keep, _)| *keep), ..Rules::default() };
        for (pinned, name) in rules.pinned.iter_mut().zip(self.document().layout().names()) {
            *pinned = link.get("pins").is_some_and(|pins| pins.split(',').any(|pin| pin == name));
        }
        self.desk.rules = rules;
        if self.open.equation().is_some() {
            self.desk.graph = if self.desk.is_secret() { Default::default() } else { equation::read_options(link) };
            self.desk.check_task(&self.open.work().derived, false);
            // The range that the document itself would get is found first, or it would take the place of the link's.
            self.derive();
            if let Open::Equation(equation) = &mut self.open {
                equation.read_range(link);
            }
            return;
        }
        if !self.desk.is_secret() {
            self.desk.domain = Domain::of_link(link);
            self.desk.check_task(&self.open.work().derived, false);
        }
        if link.get("pencil").is_some() || self.desk.course.is_none() {
            let lambda =
                link.get("pencil").and_then(|text| text.parse().ok()).filter(|lambda: &f64| lambda.is_finite());
            self.desk.pencil = lambda.and_then(|lambda| {
                let mut slider = PencilSlider::of(&self.open.work().derived)?;
                slider.go_to(lambda);
                Some(slider)
            });
        }
        if let Some((is_open, aids)) =
            piece::read_link(link).filter(|_| self.desk.course.is_none() && self.document().is_quadratic())
        {
            let net = OpenNet::new(self.open.work().clone());
            self.open = if is_open { OpenPiece::on(net) } else { net.shown() };
            self.desk.aids = aids;
            if let Open::Piece(piece) = &mut self.open {
                piece.read_axes(link);
            }
        }
    }

    fn open_file(&mut self, name: &str, bytes: Vec<u8>) -> Result<()> {
        if let Some(lesson) = Lesson::in_file(&bytes) {
            self.begin_course(Course::Lesson(Reading::new(lesson?.into(), 0)));
            return Ok(());
        }
        // Unlike the command, the viewer can give a letter a value.
        if let Some(text) = equation_file::plain_text(&bytes) {
            self.open(Opening::Equation(text.into()))?;
        } else {
            match Import::new(bytes, None)? {
                Import::Cad { bytes, tolerance } => return self.loader.begin(name.into(), bytes, tolerance),
                Import::Document { document, warnings, doubt } => {
                    self.open_document(*document);
                    self.open.work_mut().warnings = warnings;
                    if let Some(Doubt { remark, readings }) = doubt {
                        self.open.work_mut().warnings.push(remark + ".");
                        self.readings = readings;
                    }
                }
                Import::Unsettled(doubt) if let Some(points) = doubt.plain_points().cloned() => {
                    self.open_as_own(points);
                    let more = doubt.remark.split_once(". ").map(|(_, more)| format!("{more}."));
                    self.open.work_mut().warnings.extend(more);
                }
                // Among measured points, a table that can be more of them is meant so.
                Import::Unsettled(Doubt { readings, .. })
                    if self.open.measured().is_some()
                        && let Some(points) = readings.iter().find(|reading| reading.measured().is_some()).cloned() =>
                {
                    self.open_as_own(points);
                }
                Import::Unsettled(Doubt { remark, readings }) => {
                    self.readings = readings;
                    return Err(Error::new(remark));
                }
            }
        }
        // The analysis may add to the reader's warnings.
        let mut warnings = self.open.work().analyzed().warnings;
        if self.open.measured().is_some_and(|measured| measured.points().len() > Measured::MOST_IN_A_LINK) {
            let most = Measured::MOST_IN_A_LINK;
            warnings.push(format!(
                "A link, and this page after a reload, will hold only {most} of the points. Keep the file."
            ));
        }
        if !warnings.is_empty() {
            self.desk.inform(warnings.join(" "));
        }
        Ok(())
    }

    /// Opens the CAD file that is being read, if that is done. An error ends the loading.
    pub fn poll_loading(&mut self) -> Result<()> {
        self.loader.poll().map_or(Ok(()), |file| file.map(|file| self.open_part(file)))
    }

    /// Reads it now, however long that takes.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn finish_loading(&mut self) -> Result<()> {
        self.loader.finish().map_or(Ok(()), |file| file.map(|file| self.open_part(file)))
    }

    fn open_part(&mut self, file: CadFile) {
        self.release();
        self.leave_course();
        let same = self.open.part().map(|part| part.selection.clone()).filter(|old| old.file.is_same_file(&file));
        let chosen = same.as_ref().map_or((file.part.placed.len() == 1).then_some(0), |old| old.chosen);
        self.begin(OpenPart::of(Selection { file: file.into(), chosen }, self.open.work().clone()));
        if same.is_none() {
            // Parts are mostly square to the axes, and look best from a corner.
            let Camera { yaw, pitch, .. } = Camera::default();
            self.desk.rig.turn([yaw, pitch]);
        }
        self.derive();
    }
}
