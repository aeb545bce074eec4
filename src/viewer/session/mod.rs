//! The viewer's state, with no window in sight.
//!
//! The session hands each command to the thing that it belongs to, and then does what is the same for
//! all: it keeps the history, puts one thing in the place of another, and brings what is derived up to date.

mod actions;
mod courses;
mod history;
mod opening;
#[cfg(test)]
mod play_tests;
#[cfg(any(test, target_arch = "wasm32"))]
mod saving;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;

#[cfg(target_arch = "wasm32")]
pub use saving::StoredState;

use super::course::{Card, Course};
use super::part::Loader;
use super::{
    Action, Command, Content, CourseCommand, Desk, Edit, EquationCommand, Move, Next, Notice, Open, OpenNet, Running,
    Tour, TourCommand, Work,
};
use crate::classify::{Analysis, Tolerance};
use crate::error::{Error, Result};
use crate::model::Document;
use crate::scene::{Grip, Palette, Scene};
use crate::teach::{GALLERY, Topic};
use crate::words::{Element, Summary, capitalised};
use history::{History, State};
use std::rc::Rc;

pub struct Session {
    pub open: Open,
    pub desk: Desk,
    history: History,
    /// The user's own three, while a lesson or the quiz has their place.
    set_aside: Option<Box<(Open, Desk, History)>>,
    /// The lesson or quiz that was left last, with its lineage.
    left: Option<(u64, Course)>,
    pub loader: Loader,
    /// The ways to read the table that the notice asks about.
    readings: Vec<Document>,
    lineages: Lineages,
    /// Counts the commands after which [`Self::scene`] may give something else.
    pub revision: u64,
    pub actions: Vec<Action>,
}

#[derive(Default)]
struct Lineages {
    last: u64,
    /// Those that are the user's own work from their beginning.
    made: Vec<u64>,
}

impl Lineages {
    fn next(&mut self) -> u64 {
        self.last += 1;
        self.last
    }
}

impl Default for Session {
    fn default() -> Self {
        let mut desk = Desk::default();
        desk.clear();
        desk.rig.turn(GALLERY[0].view);
        let mut session = Self {
            open: Open::of(Work::new(GALLERY[0].document())),
            desk,
            history: History::default(),
            set_aside: None,
            left: None,
            loader: Loader::default(),
            readings: Vec::new(),
            lineages: Lineages::default(),
            revision: 0,
            actions: Vec::new(),
        };
        session.derive();
        session
    }
}

impl Session {
    /// Whatever goes wrong becomes a notice, and what is open stays.
    pub fn apply(&mut self, command: impl Into<Command>) {
        if let Err(error) = self.try_apply(command.into()) {
            let text = format!("{}.", error.to_string().trim_end_matches('.'));
            // A file's name, which comes before a colon, keeps its case.
            let text =
                if text.split(' ').next().is_some_and(|word| word.contains('.')) { text } else { capitalised(&text) };
            self.desk.notice = Some(Notice { text, is_error: true, offers: None });
        }
    }

    pub fn try_apply(&mut self, command: Command) -> Result<()> {
        if command.interrupts() {
            self.release();
            (self.desk.notice, self.readings) = (None, Vec::new());
            if self.desk.running.is_playing() {
                self.desk.running = Running::Nothing;
            }
        }
        let tour = self.desk.running.tour();
        if let (Some(_), Open::Net(net), true) = (tour, &mut self.open, command.ends_tour()) {
            Tour::stop(net, &mut self.desk);
        }
        let only_moves_camera = match command {
            Command::Move(Move::Fit) => false,
            Command::Move(_) => tour.is_none(),
            Command::Tick(_) => !self.desk.running.is_reshaping() && !self.desk.running.is_playing(),
            _ => false,
        };
        let outcome = self.dispatch(command);
        if !only_moves_camera {
            self.derive();
        }
        outcome
    }

    fn dispatch(&mut self, command: Command) -> Result<()> {
        let desk = &mut self.desk;
        match command {
            Command::Open(opening) => self.open(opening)?,
            Command::Course(command) => {
                if matches!(command, CourseCommand::Consult(_)) {
                    self.restore_exercise()?;
                }
                self.steer_course(command);
            }
            Command::Tour(command) => self.steer_tour(command)?,
            Command::Tolerance(text) => self.set_tolerance(&text)?,
            Command::GoToWhole => self.go_to_whole(),
            Command::Look(look) => desk.look(look, self.open.work().document().entries().len()),
            Command::Move(movement) => self.move_camera(movement),
            Command::Undo => self.travel(false),
            Command::Redo => self.travel(true),
            Command::Keep(keep) => desk.rules.keep = keep,
            Command::TogglePin(point) => desk.rules.pinned.iter_mut().skip(point).take(1).for_each(|pin| *pin = !*pin),
            Command::Tick(seconds) => {
                desk.tick(seconds);
                if desk.running.is_playing() {
                    self.step(|open, desk| open.apply(EquationCommand::Advance(seconds).into(), desk))?;
                }
            }
            Command::Inform(text) => desk.inform(text),
            Command::Complain(text) => return Err(Error::new(text)),
            Command::Dismiss => (desk.notice, self.readings) = (None, Vec::new()),
            _ => self.step(|open, desk| open.apply(command, desk))?,
        }
        Ok(())
    }

    /// Lets the open thing act. If its document or the cutting plane has then changed, and no gesture goes on, that is one step.
    fn step(&mut self, act: impl FnOnce(&mut Open, &mut Desk) -> Result<Next>) -> Result<()> {
        let (before, camera) = (self.open.work().at_rest(&self.desk).clone(), self.desk.rig.camera);
        let knife = self.desk.running.gesture().map_or(self.desk.aids.knife, |gesture| gesture.knife);
        let next = act(&mut self.open, &mut self.desk);
        // Switching the plane on or off is no step, as no switch is.
        let has_moved_knife = knife.zip(self.desk.aids.knife).is_some_and(|(old, new)| old != new);
        if !self.is_gesturing() && (before.document != *self.document() || has_moved_knife) {
            if !matches!(next, Ok(Next::SameStep)) {
                let content = Content::Document(self.open.work().at(&before.document));
                self.history.record(State { content, lineage: self.desk.lineage, camera, knife });
            }
            self.settle(&before.document);
        }
        match next? {
            Next::Stay | Next::SameStep => {}
            Next::Open(opening) => self.open(*opening)?,
            Next::Turn(open) => self.open = open,
            Next::Begin(open) => self.begin(open),
            Next::BeginFacing(open) => self.begin_facing(open),
        }
        Ok(())
    }

    fn step_to(&mut self, document: Document) -> Result<()> {
        self.step(|open, desk| {
            open.work_mut().change(document, desk);
            Ok(Next::Stay)
        })
    }

    fn release(&mut self) {
        if self.is_gesturing() {
            // Letting go cannot fail.
            let _ = self.step(|open, desk| open.apply(Edit::Release.into(), desk));
        }
    }

    fn settle(&mut self, before: &Document) {
        self.derive();
        self.open.settle(before, &mut self.desk);
        self.desk.check_task(&self.open.work().derived, false);
    }

    /// The one place where all else catches up with the document. What `Derived` holds needs no such help.
    fn derive(&mut self) {
        self.revision += 1;
        self.open.derive(&self.desk);
        let (desk, derived) = (&mut self.desk, &self.open.work().derived);
        // Undo may bring back a net with fewer points.
        desk.selected
            .take_if(|grip| matches!(grip, Grip::Control(point) if *point >= derived.document.entries().len()));
        let shows_elements = matches!(self.open, Open::Net(_)) && !derived.document.has_copies_of_net();
        if !shows_elements || desk.running.tour().is_some() {
            desk.close_domain();
        }
        if desk.running.gesture().is_none() {
            let pencil = desk.pencil.take().filter(|_| shows_elements);
            desk.pencil = pencil.and_then(|pencil| pencil.following(derived));
            self.actions = self.list_actions();
        }
    }

    fn state(&self) -> State {
        let desk = &self.desk;
        State { content: self.open.content(), lineage: desk.lineage, camera: desk.rig.camera, knife: desk.aids.knife }
    }

    fn travel(&mut self, redo: bool) {
        let Some(State { content, lineage, camera, knife }) = self.history.travel(self.state(), redo) else { return };
        match content {
            // Within one work the camera and the switches stay.
            Content::Document(work) if lineage == self.desk.lineage && self.can_change_to(work.document()) => {
                let left = Rc::clone(&self.open.work().derived);
                if knife.is_some() && (self.desk.aids.knife.is_some() || left.document == *work.document()) {
                    self.desk.aids.knife = knife;
                }
                *self.open.work_mut() = Work { derived: left.clone(), ..work.clone() };
                self.open.work_mut().change(work.document().clone(), &mut self.desk);
                self.settle(&left.document);
            }
            content => {
                self.open = content.open();
                self.desk.clear();
                (self.desk.lineage, self.desk.rig.camera) = (lineage, camera);
            }
        }
        self.desk.rig.stop_framing();
    }

    /// Whether what is open can show this document, too.
    fn can_change_to(&self, document: &Document) -> bool {
        match self.open {
            Open::Net(_) => document.has_net(),
            Open::Points(_) => document.measured().is_some(),
            Open::Equation(_) => document.equation().is_some(),
            Open::Piece(_) => document.is_quadratic(),
            Open::Part(_) => false,
        }
    }

    fn steer_tour(&mut self, command: TourCommand) -> Result<()> {
        match (command, self.desk.running.tour(), &mut self.open) {
            (TourCommand::Start, ..) => {
                self.open_document(Tour::first_document()?);
                Tour::start(&mut self.desk);
            }
            (TourCommand::Advance(seconds), Some(tour), Open::Net(net)) => {
                tour.advance(seconds, net, &mut self.desk)?
            }
            (TourCommand::Stop, Some(_), Open::Net(net)) => Tour::stop(net, &mut self.desk),
            _ => {}
        }
        Ok(())
    }

    fn go_to_whole(&mut self) {
        let scene = self.scene(Palette::default(), None);
        let Some(portrait) = &scene.portrait else { return };
        self.desk.whole = true;
        let whole = self.scene(Palette::default(), None);
        let camera = self.desk.fitted(self.desk.rig.camera.facing(&portrait.best_side()), &whole, self.document());
        self.desk.rig.let_go();
        self.desk.rig.glide_to(camera);
    }

    fn move_camera(&mut self, movement: Move) {
        self.desk.whole &= !matches!(movement, Move::Fit);
        let before = self.desk.rig;
        self.desk.rig.steer(movement, self.open.frame().size);
        if self.desk.rig.needs_framing(&before) && !self.is_gesturing() {
            let scene = self.scene(Palette::default(), None);
            let fitted = self.desk.fitted(self.desk.rig.camera, &scene, self.document());
            self.desk.rig.frame(fitted, &scene, &before);
        }
    }

    fn set_tolerance(&mut self, text: &str) -> Result<()> {
        let given = Some(text).filter(|text| !["", "auto"].contains(&text.trim()));
        let tolerance = given.map(|text| Tolerance::parse(text).map_err(|error| error.at("tolerance"))).transpose()?;
        if let Open::Part(part) = &self.open {
            self.loader.begin_again(&part.selection.file, tolerance);
            return Ok(());
        }
        let mut document = self.document().clone();
        if matches!(tolerance, Some(Tolerance::Millimetres(_))) && document.unit.is_none() {
            return Err(Error::new("tolerance: this net has no unit, so give a share of its size, such as 1e-4"));
        }
        document.set_tolerance(tolerance.map(|tolerance| tolerance.share_for(&document)))?;
        self.step_to(document)
    }

    pub fn document(&self) -> &Document {
        self.open.work().document()
    }

    pub fn verdict(&self) -> Option<(&Analysis, &Summary)> {
        self.open.verdict(&self.desk)
    }

    /// The same, unless the quiz keeps it secret.
    pub fn told_verdict(&self) -> Option<(&Analysis, &Summary)> {
        self.verdict().filter(|_| !self.desk.is_secret())
    }

    pub fn card(&self) -> Option<Card> {
        let misread = self.open.net().and_then(|net| net.misreads().next());
        Some(self.desk.course.as_ref()?.card(self.document(), misread))
    }

    pub fn scene(&self, palette: Palette, lit: Option<Element>) -> Scene {
        self.open.scene(&self.desk, palette, lit)
    }

    /// The net, if the user may change it.
    pub fn editable_net(&self) -> Option<&OpenNet> {
        self.open.net().filter(|_| !self.desk.is_secret())
    }

    /// Whether the points in the view can be dragged.
    pub fn has_grips(&self) -> bool {
        self.editable_net().is_some() || self.open.equation().is_some()
    }

    pub fn is_gesturing(&self) -> bool {
        self.desk.running.gesture().is_some()
    }

    pub fn can_travel(&self, redo: bool) -> bool {
        self.history.can_travel(redo)
    }

    /// Whether the text tells of an earlier moment of the gesture.
    pub fn text_lags(&self) -> bool {
        !Rc::ptr_eq(self.open.work().written(&self.desk), &self.open.work().derived)
    }

    pub fn write_text(&mut self) {
        if let Some(gesture) = self.desk.running.gesture_mut() {
            gesture.written = self.open.work().derived.clone();
        }
    }

    /// The net whose working may be shown, and the step at which that must stop.
    pub fn open_working(&self) -> Result<(Document, Option<Topic>)> {
        match self.desk.quiz().filter(|_| self.desk.is_secret()).map(|quiz| quiz.consulted) {
            Some(None) => Err(Error::new("the working appears when you have answered")),
            last => Ok((self.open.shown_document()?.with_working()?, last.flatten())),
        }
    }
}
