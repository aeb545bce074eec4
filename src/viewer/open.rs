//! What is open, and all that the rest of the viewer may ask of it.

use super::part::Selection;
use super::{
    Action, Command, Desk, Edit, EquationCommand, Export, OpenEquation, OpenNet, OpenPart, OpenPiece, OpenPoints,
    Opening, PartCommand, PieceCommand, Screen, Work,
};
use crate::classify::Analysis;
use crate::error::{Error, Result};
use crate::export::{Choice, ExportOptions, Exportable, ExportedFile, Format, export};
use crate::geometry::LocalFrame;
use crate::model::{Document, Measured};
use crate::scene::{Palette, Scene};
use crate::unit::Unit;
use crate::words::{Element, Summary};
use std::ops::{Deref, DerefMut};

/// One thing is open at a time. Each case has a folder, with its state, its commands and its panels.
pub enum Open {
    Net(Box<OpenNet>),
    Equation(Box<OpenEquation>),
    Piece(Box<OpenPiece>),
    Part(Box<OpenPart>),
    Points(Box<OpenPoints>),
}

impl Deref for Open {
    type Target = dyn OpenThing;

    fn deref(&self) -> &Self::Target {
        match self {
            Self::Net(net) => &**net,
            Self::Equation(equation) => &**equation,
            Self::Piece(piece) => &**piece,
            Self::Part(part) => &**part,
            Self::Points(points) => &**points,
        }
    }
}

impl DerefMut for Open {
    fn deref_mut(&mut self) -> &mut Self::Target {
        match self {
            Self::Net(net) => &mut **net,
            Self::Equation(equation) => &mut **equation,
            Self::Piece(piece) => &mut **piece,
            Self::Part(part) => &mut **part,
            Self::Points(points) => &mut **points,
        }
    }
}

/// What undo restores. It is enough to open the same thing again.
#[derive(Clone)]
pub enum Content {
    Document(Work),
    /// With the work that waits behind it.
    Part(Selection, Work),
}

impl Content {
    pub fn open(self) -> Open {
        match self {
            Self::Document(work) => Open::of(work),
            Self::Part(selection, behind) => OpenPart::of(selection, behind),
        }
    }
}

/// What a command of an open thing leads to.
pub enum Next {
    Stay,
    /// The same, and any change belongs to the last step of the history.
    SameStep,
    /// The same work, seen another way.
    Turn(Open),
    /// Another work, as one step of the history.
    Begin(Open),
    /// The same, with the camera turned to the new patch.
    BeginFacing(Open),
    /// Another work, with all that comes of opening it so.
    Open(Box<Opening>),
}

/// The defaults are right for anything that shows a document.
pub trait OpenThing: Screen {
    fn work(&self) -> &Work;

    fn work_mut(&mut self) -> &mut Work;

    /// `lit` is the element that the user is pointing at.
    fn scene(&self, desk: &Desk, palette: Palette, lit: Option<Element>) -> Scene;

    /// Those that only this kind of thing has.
    fn actions(&self, desk: &Desk) -> Vec<Action>;

    /// Where the scene is, and how large.
    fn frame(&self) -> LocalFrame {
        Scene::empty(self.work().analysis().extent, Palette::default()).frame
    }

    /// That of the lengths on screen. Whatever is made from them takes it along.
    fn unit(&self) -> Option<Unit> {
        self.work().document().unit
    }

    /// `None` where no one verdict applies.
    fn verdict<'a>(&'a self, desk: &'a Desk) -> Option<(&'a Analysis, &'a Summary)> {
        Some((self.work().analysis(), self.work().written(desk).summary()))
    }

    fn content(&self) -> Content {
        Content::Document(self.work().at(self.work().document()))
    }

    /// What a link, the working and a lesson's step hold.
    fn shown_document(&self) -> Result<Document> {
        Ok(self.work().document().clone())
    }

    /// The files that can be saved beside pictures, each with what it will hold.
    fn exports(&self) -> Vec<(Export, &'static str)> {
        let purposes = [
            (Format::Document, "the net, as typed"),
            (Format::Report, "the analysis, as JSON"),
            (Format::Step, "the exact surface, for CAD"),
            (Format::Obj, "a mesh"),
        ];
        let bodies = [
            (Export::SOLID, "a body with its wall, in STEP"),
            (Format::ThreeMf.into(), "to print, in millimetres"),
            (Format::Stl.into(), "to print; it has no unit"),
        ];
        purposes.map(|(format, purpose)| (format.into(), purpose)).into_iter().chain(bodies).collect()
    }

    /// In a few words. `None` if no link can be made.
    #[cfg_attr(not(target_arch = "wasm32"), expect(dead_code, reason = "the desktop window has no links"))]
    fn what_a_link_holds(&self) -> Option<&'static str> {
        Some("what is on screen")
    }

    fn export(&self, format: Format, options: ExportOptions, _: &Desk) -> Result<ExportedFile> {
        export(format, Exportable::File(&self.work().analyzed(), Choice::default()), options)
    }

    fn report(&self) -> Result<String> {
        Ok(self.work().analyzed().to_json(None))
    }

    /// The control net, if there is one to edit.
    fn net(&self) -> Option<&OpenNet> {
        None
    }

    fn edit(&mut self, _: Edit, _: &mut Desk) -> Result<()> {
        Ok(())
    }

    /// After any command: brings up to date what it derives for itself.
    fn derive(&mut self, _: &Desk) {}

    /// After a whole step, from the document `before`: what waits until then, such as moving the camera.
    fn settle(&mut self, _before: &Document, _: &mut Desk) {}
}

impl Open {
    /// A document opens on its piece, if it has one.
    pub fn of(work: Work) -> Self {
        if work.document().blueprint.is_some() { OpenPiece::on(OpenNet::new(work)) } else { Self::without_piece(work) }
    }

    /// Its equation or its points, or else its net.
    pub fn without_piece(work: Work) -> Self {
        match work.document().equation().cloned() {
            Some(surface) => OpenEquation::of(work, &surface),
            None if work.document().measured().is_some() => OpenPoints::of(work),
            None => OpenNet::new(work).shown(),
        }
    }

    pub fn equation(&self) -> Option<&OpenEquation> {
        if let Self::Equation(equation) = self { Some(equation) } else { None }
    }

    pub fn piece(&self) -> Option<&OpenPiece> {
        if let Self::Piece(piece) = self { Some(piece) } else { None }
    }

    pub fn part(&self) -> Option<&OpenPart> {
        if let Self::Part(part) = self { Some(part) } else { None }
    }

    pub fn measured(&self) -> Option<&Measured> {
        if let Self::Points(points) = self { points.measured() } else { None }
    }

    /// Hands a command to the case that it belongs to. That of another case does nothing, unless it leads there.
    pub fn apply(&mut self, command: Command, desk: &mut Desk) -> Result<Next> {
        match (command, &mut *self) {
            (Command::Edit(edit), _) if !desk.is_secret() => self.edit(edit, desk)?,
            (Command::Equation(_), _) if desk.is_secret() => {}
            (Command::Equation(command), Self::Equation(equation)) => return equation.apply(command, desk),
            (Command::Equation(EquationCommand::Show), _) => return OpenEquation::come_from(self, desk),
            (Command::Domain(command), Self::Net(net)) if !desk.is_secret() => command.apply(net, desk)?,
            (Command::Pencil(command), Self::Net(net)) => command.apply(net, desk)?,
            (Command::Piece(command), Self::Piece(piece)) => return piece.apply(command, desk),
            (Command::Copies(command), Self::Net(net)) => command.apply(net, desk)?,
            (Command::Copies(command), Self::Piece(piece)) => command.apply(&mut piece.net, desk)?,
            (Command::Unit(unit), Self::Net(_) | Self::Piece(_) | Self::Points(_) | Self::Equation(_)) => {
                let document = self.work().document().clone().in_unit(unit);
                self.work_mut().change(document, desk);
            }
            (Command::Points(command), Self::Points(points)) => return points.apply(command, desk),
            (Command::Part(command), Self::Part(part)) => return part.apply(command, desk),
            (Command::QuadraticPatch, Self::Net(net)) => return Ok(Next::BeginFacing(net.quadratic_patch()?.shown())),
            (Command::Piece(PieceCommand::Show(true)), _) => return self.go_to_dimensions(desk),
            (Command::Part(PartCommand::Show(true)), _) => return Ok(OpenPart::come_from(self.work(), desk)),
            _ => {}
        }
        Ok(Next::Stay)
    }

    /// A surface without an edge gets a piece on the way.
    fn go_to_dimensions(&self, desk: &mut Desk) -> Result<Next> {
        match self {
            Self::Net(net) => OpenPiece::come_from(net, desk),
            Self::Equation(equation) if !desk.is_secret() => equation.cut_piece(),
            Self::Points(points) => points.cut_piece(),
            Self::Part(_) => {
                Err(Error::new("first press Edit a patch on it, which appears when a curved face is chosen"))
            }
            Self::Equation(_) | Self::Piece(_) => Ok(Next::Stay),
        }
    }
}
